package captions_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"
	"pgregory.net/rapid"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/internal/captions/importer"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func TestAnImportFindsItsHourAndSplitsAtAReel(t *testing.T) {
	dir := t.TempDir()
	o := showtest.Open(Put(dir, Film("Film", 480, 480, 480)))
	vendor := Write(dir, "es.srt", "1\n01:00:04,000 --> 01:00:06,000\nUno\n\n2\n01:00:19,000 --> 01:00:20,000\nDos\n")
	plan := o.Take(vendor, importer.Request{Track: showtest.Spanish, Rate: model.Rate{Num: 25, Den: 1}})
	Same(t, "cues", o.Listing(showtest.Spanish), "100-150 Uno", "475-480 Dos", "480-500 Dos")
	Equal(t, "start", plan.Start, "01:00:00:00")
	o.Do(o.Sources().Retime("", o.Show.Items[0].Key, showtest.Spanish, model.WholeTrack(model.Fraction(1, 1), model.Fraction(10, 1))))
	Same(t, "whole again", o.Listing(showtest.Spanish), "110-160 Uno", "485-510 Dos")
}

func TestEditsOfCues(t *testing.T) {
	o := showtest.Open(Put(t.TempDir(), Film("Film", 480, 480)))
	ref := func(n int) model.CueRef {
		return slices.DeleteFunc(o.Cues(), func(c model.Showing) bool { return c.Resource.Track() != showtest.English })[n].Ref()
	}
	o.Do(o.Sources().SplitCue(ref(1), 270, 2))
	o.Do(o.Sources().TypeWords(ref(0), "Good <i>night</i>."))
	o.Do(o.Sources().MoveCue("", ref(3), -300, -280))
	o.Do(o.Sources().DeleteCue("", ref(4)))
	Same(
		t,
		"cues",
		o.Listing(showtest.English),
		"120-168 Good <i>night</i>.",
		"240-268 <i>Two</i>",
		"270-300 lines",
		"300-368 Good morning.",
	)
	o.Do(o.Sources().JoinCues(ref(1), ref(2)))
	Equal(t, "joined", o.Listing(showtest.English)[1], "240-300 <i>Two</i>/lines")
	for _, m := range o.Show.Layout().MendedCues(o.Sources()) {
		o.Do(o.Sources().RevertCue(m.Ref))
	}
	Equal(t, "mended after each is reverted", o.Show.Mended(), false)
}

// TestAnyEditsComeOutAsTheyShow holds the show against its show file, its saved RPL and each export.
func TestAnyEditsComeOutAsTheyShow(t *testing.T) {
	Slow(t, "it writes each format after each run of random edits")
	Property(t, func(rt *rapid.T) {
		dir, film := t.TempDir(), Film("Film", 480, 400, 480)
		film.Interop, film.Rate = rapid.Bool().
			Draw(rt, "Interop"),
			model.Rate{
				Num: rapid.SampledFrom([]int64{24, 25, 48}).Draw(rt, "rate"),
				Den: 1,
			}
		o := showtest.Open(Put(dir, film))
		for range rapid.IntRange(1, 5).Draw(rt, "edits") {
			cues, s, item := o.Cues(), o.Sources(), o.Show.Items[0].Key
			cue, by := cues[rapid.IntRange(0, len(cues)-1).Draw(rt, "cue")], model.Units(rapid.IntRange(-500, 500).Draw(rt, "by"))
			edit := []model.Edit{
				s.MoveCue("", cue.Ref(), by, by), s.MoveCue("", cue.Ref(), 0, by/10), s.TypeWords(cue.Ref(), "<a> & <i>b</i>\n--> c"),
				s.SplitCue(cue.Ref(), cue.Start+10, 2), s.RevertCue(cue.Ref()), s.AddCue(item, showtest.English, cue.End, cue.End+30, "New", cue.Cue),
				s.Retime("", item, showtest.English, model.WholeTrack(model.Fraction(25, 24), (by/5).Exact())),
			}[rapid.IntRange(0, 6).Draw(rt, "edit")]
			if next, err := edit.Apply(o.Show); err == nil {
				o.Show = next
			}
		}
		want := slices.Sorted(slices.Values(o.Listing(showtest.English)))
		same := func(what string, got *showtest.Opened) {
			if listing := slices.Sorted(slices.Values(got.Listing(showtest.English))); !slices.Equal(listing, want) {
				rt.Fatalf("%s has %q, want %q", what, listing, want)
			}
		}
		OK(rplio.SaveShow(dir+"/a.rplshow", o.Show))
		same("the show file", showtest.Open(dir+"/a.rplshow"))
		OK(o.Library.SaveRPL(t.Context(), dir+"/a.xml", o.Show, keys.KeepSecret))
		same("the RPL", showtest.Open(dir+"/a.xml"))
		if len(want) == 0 {
			return
		}
		for _, format := range exporter.Formats {
			e, back := exporter.Export{Item: o.Show.Items[0], Track: showtest.English, Sources: o.Sources()}, showtest.Open(dir+"/Film")
			out := filepath.Join(dir, string(format))
			if !format.ByReel() {
				var text strings.Builder
				Must(e.WriteFile(&text, format))
				back.Take(Write(dir, string(format), text.String()), importer.Request{Track: showtest.English, Replace: true, Start: "0"})
				same(string(format), back)
				continue
			}
			OK(e.WriteFolder(t.Context(), out, format))
			var got []string
			for i, reel := range o.Show.Layout().Reels {
				src := o.Library.ParseSource([]byte(Read(fmt.Sprintf("%s/reel%02d.xml", out, i+1))))
				timing := src.Text.At(reel.Rate)
				for n, c := range src.Text.Cues {
					if !c.Blank() {
						got = append(
							got,
							fmt.Sprint(
								reel.Start.Plus(timing.In[n]),
								"-",
								reel.Start.Plus(timing.Out[n]),
								" ",
								strings.ReplaceAll(c.Markup(), "\n", "/"),
							),
						)
					}
				}
			}
			if slices.Sort(got); !slices.Equal(got, want) {
				rt.Fatalf("%s has %q, want %q", format, got, want)
			}
		}
	})
}

// subtitles gives each Subtitle element as it is written, with the attributes of the Font elements around it.
func subtitles(xml []byte) (all []string) {
	for _, e := range Must(xmlin.Tree(xml)).FindElements("//Subtitle") {
		doc := etree.NewDocument()
		doc.SetRoot(e.Copy())
		text := Must(doc.WriteToString())
		for font := e.Parent(); font.Tag == "Font"; font = font.Parent() {
			for _, a := range font.Attr {
				text += " " + a.Key + "=" + a.Value
			}
		}
		all = append(all, text)
	}
	return all
}

func TestWhatWasNotChangedComesOutAsItWentIn(t *testing.T) {
	Slow(t, "it writes every public text file again")
	count, random := 0, rand.New(rand.NewPCG(1, 2))
	disk.Walk(Shared(t, "corpus"), func(path string, isDir bool) {
		var library rplio.Library
		doc, err := library.Open(path)
		if isDir || err != nil || doc.Kind != rplio.KindText || len(showtest.Open(path).Cues()) == 0 {
			return
		}
		count++
		for kind := range 3 {
			o := showtest.Open(path)
			cues := o.Cues()
			cue := cues[random.IntN(len(cues))]
			_, src := o.Sources().Main(cue.Resource)
			before := Must(rplio.ReadBlob(src.XML))
			o.Do([]model.Edit{
				o.Sources().MoveCue("", cue.Ref(), 0, 3), o.Sources().TypeWords(cue.Ref(), "New <i>words</i> & more"), o.Sources().DeleteCue("", cue.Ref()),
			}[kind])
			reel := o.Show.Layout().Reels[0]
			written := Must(cinema.Write(Must(cinema.JobFor(reel, reel.Reel.Resources[0], o.Sources(), rplio.ReadBlob))))
			after := subtitles(written.XML)
			lost := slices.DeleteFunc(subtitles(before), func(s string) bool { return slices.Contains(after, s) })
			Equal(t, fmt.Sprint(path, ", edit ", kind, ": cues that differ ", lost), len(lost) <= 1, true)
			again := library.ParseSource(written.XML).Text
			Same(
				t,
				path,
				[]bool{again.ID != src.Text.ID, again.Namespace == src.Text.Namespace, slices.Equal(again.Fonts, src.Text.Fonts)},
				true,
				true,
				true,
			)
			if valid, _ := ValidXML(t, Write(t.TempDir(), "in.xml", string(before))); valid {
				valid, output := ValidXML(t, Write(t.TempDir(), "out.xml", string(written.XML)))
				Equal(t, path+": "+output, valid, true)
			}
		}
	})
	Equal(t, fmt.Sprint(count, " files were tried"), count > 15, true)
}
