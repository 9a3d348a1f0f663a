package mend_test

import (
	"context"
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
	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/mend"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

type opened struct {
	library rplio.Library
	show    *model.Show
}

func open(path string) *opened {
	o := &opened{}
	o.show = Must(o.library.Open(path)).Show
	return o
}

func (o *opened) sources() model.Sources { return o.library.Load(context.Background(), o.show, nil) }
func (o *opened) do(edit model.Edit)     { o.show = Must(edit.Apply(o.show)) }

func (o *opened) cues() []model.Showing {
	return slices.DeleteFunc(
		o.show.Layout().Showings(o.sources(), 0, model.MaxPosition),
		func(c model.Showing) bool { return c.Cue.Blank() },
	)
}

func (o *opened) listing(track model.Track) (all []string) {
	for _, c := range o.cues() {
		if c.Resource.Track().Language == track.Language {
			all = append(all, fmt.Sprint(c.Start, "-", c.End, " ", strings.ReplaceAll(c.Cue.Markup(), "\n", "/")))
		}
	}
	return all
}

func (o *opened) take(path string, req mend.Request) *mend.Plan {
	plan := Must(o.plan(path, req))
	o.do(plan.Edit)
	return plan
}

var (
	english = model.Track{Type: model.ClosedCaption, Language: "en"}
	spanish = model.Track{Type: model.MainSubtitle, Language: "es"}
)

func TestAnImportFindsItsHourAndSplitsAtAReel(t *testing.T) {
	dir := t.TempDir()
	o := open(Put(dir, Film("Film", 480, 480, 480)))
	vendor := Write(dir, "es.srt", "1\n01:00:04,000 --> 01:00:06,000\nUno\n\n2\n01:00:19,000 --> 01:00:20,000\nDos\n")
	plan := o.take(vendor, mend.Request{Track: spanish, Rate: model.Rate{Num: 25, Den: 1}})
	Same(t, "cues", o.listing(spanish), "100-150 Uno", "475-480 Dos", "480-500 Dos")
	Equal(t, "start", plan.Start, "01:00:00:00")
	o.do(o.sources().Retime("", o.show.Items[0].Key, spanish, model.WholeTrack(model.Fraction(1, 1), model.Fraction(10, 1))))
	Same(t, "whole again", o.listing(spanish), "110-160 Uno", "485-510 Dos")
}

func TestEditsOfCues(t *testing.T) {
	o := open(Put(t.TempDir(), Film("Film", 480, 480)))
	ref := func(n int) model.CueRef {
		return slices.DeleteFunc(o.cues(), func(c model.Showing) bool { return c.Resource.Track() != english })[n].Ref()
	}
	o.do(o.sources().SplitCue(ref(1), 270, 2))
	o.do(o.sources().TypeWords(ref(0), "Good <i>night</i>."))
	o.do(o.sources().MoveCue("", ref(3), -300, -280))
	o.do(o.sources().DeleteCue("", ref(4)))
	Same(t, "cues", o.listing(english), "120-168 Good <i>night</i>.", "240-268 <i>Two</i>", "270-300 lines", "300-368 Good morning.")
	o.do(o.sources().JoinCues(ref(1), ref(2)))
	Equal(t, "joined", o.listing(english)[1], "240-300 <i>Two</i>/lines")
	for _, m := range o.show.Layout().MendedCues(o.sources()) {
		o.do(o.sources().RevertCue(m.Ref))
	}
	Equal(t, "mended after each is reverted", o.show.Mended(), false)
}

// TestAnyEditsComeOutAsTheyShow holds the show against its show file, its saved RPL and each export.
func TestAnyEditsComeOutAsTheyShow(t *testing.T) {
	Property(t, func(rt *rapid.T) {
		dir, film := t.TempDir(), Film("Film", 480, 400, 480)
		film.Interop, film.Rate = rapid.Bool().
			Draw(rt, "Interop"),
			model.Rate{
				Num: rapid.SampledFrom([]int64{24, 25, 48}).Draw(rt, "rate"),
				Den: 1,
			}
		o := open(Put(dir, film))
		for range rapid.IntRange(1, 5).Draw(rt, "edits") {
			cues, s, item := o.cues(), o.sources(), o.show.Items[0].Key
			cue, by := cues[rapid.IntRange(0, len(cues)-1).Draw(rt, "cue")], model.Units(rapid.IntRange(-500, 500).Draw(rt, "by"))
			edit := []model.Edit{
				s.MoveCue("", cue.Ref(), by, by), s.MoveCue("", cue.Ref(), 0, by/10), s.TypeWords(cue.Ref(), "<a> & <i>b</i>\n--> c"),
				s.SplitCue(cue.Ref(), cue.Start+10, 2), s.RevertCue(cue.Ref()), s.AddCue(item, english, cue.End, cue.End+30, "New", cue.Cue),
				s.Retime("", item, english, model.WholeTrack(model.Fraction(25, 24), (by/5).Exact())),
			}[rapid.IntRange(0, 6).Draw(rt, "edit")]
			if next, err := edit.Apply(o.show); err == nil {
				o.show = next
			}
		}
		want := slices.Sorted(slices.Values(o.listing(english)))
		same := func(what string, got *opened) {
			if listing := slices.Sorted(slices.Values(got.listing(english))); !slices.Equal(listing, want) {
				rt.Fatalf("%s has %q, want %q", what, listing, want)
			}
		}
		OK(rplio.SaveShow(dir+"/a.rplshow", o.show))
		same("the show file", open(dir+"/a.rplshow"))
		OK(o.library.SaveRPL(t.Context(), dir+"/a.xml", o.show, keys.KeepSecret))
		same("the RPL", open(dir+"/a.xml"))
		if len(want) == 0 {
			return
		}
		for _, format := range mend.Formats {
			e, back := mend.Export{Item: o.show.Items[0], Track: english, Sources: o.sources()}, open(dir+"/Film")
			out := filepath.Join(dir, string(format))
			if !format.ByReel() {
				var text strings.Builder
				Must(e.WriteFile(&text, format))
				back.take(Write(dir, string(format), text.String()), mend.Request{Track: english, Replace: true, Start: "0"})
				same(string(format), back)
				continue
			}
			OK(e.WriteFolder(t.Context(), out, format))
			var got []string
			for i, reel := range o.show.Layout().Reels {
				src := o.library.ParseSource([]byte(Read(fmt.Sprintf("%s/reel%02d.xml", out, i+1))))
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
	count, random := 0, rand.New(rand.NewPCG(1, 2))
	disk.Walk(Shared(t, "corpus"), func(path string, isDir bool) {
		var library rplio.Library
		doc, err := library.Open(path)
		if isDir || err != nil || doc.Kind != rplio.KindText || len(open(path).cues()) == 0 {
			return
		}
		count++
		for kind := range 3 {
			o := open(path)
			cues := o.cues()
			cue := cues[random.IntN(len(cues))]
			_, src := o.sources().Main(cue.Resource)
			before := Must(rplio.ReadBlob(src.XML))
			o.do([]model.Edit{
				o.sources().MoveCue("", cue.Ref(), 0, 3), o.sources().TypeWords(cue.Ref(), "New <i>words</i> & more"), o.sources().DeleteCue("", cue.Ref()),
			}[kind])
			reel := o.show.Layout().Reels[0]
			written := Must(cinema.Write(Must(cinema.JobFor(reel, reel.Reel.Resources[0], o.sources(), rplio.ReadBlob))))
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
