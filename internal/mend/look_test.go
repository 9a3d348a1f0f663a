package mend_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gobold"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/internal/dcp/vf"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/mend"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func TestALookIsReadAsItIsTyped(t *testing.T) {
	typed := mend.LookFlags{Size: "48 pt", Colour: "#ffff00", Effect: "None", Bottom: "8,25%", Fade: "0"}
	look := Must(typed.Over(model.Look{}))
	Equal(t, "flags", mend.FlagsOf(look), mend.LookFlags{Size: "48", Colour: "FFFF00", Effect: "none", Bottom: "8.25", Fade: "0"})
	Equal(t, "what is not named stays", Must(mend.LookFlags{}.Over(look)), look)
	Equal(t, "a whole number", Must(mend.LookFlags{Bottom: "10"}.Over(look)).Bottom.String(), "10")
	for flags, cause := range map[mend.LookFlags]string{
		{Size: "7"}: "size", {Size: "201"}: "size", {Colour: "FFF"}: "colour", {Colour: "GG0000"}: "colour", {Effect: "glow"}: "effect",
		{Bottom: "-1"}: "height", {Bottom: "50.5"}: "height", {Fade: "-1"}: "fade", {Fade: "193"}: "fade", {Font: "look_test.go"}: "as a font",
	} {
		_, err := flags.Over(model.Look{})
		Fails(t, err, cause)
	}
}

// drawn gives all that a projector takes from a text's cues.
func drawn(text *model.Text) (all []string) {
	for _, cue := range text.Cues {
		for _, row := range cue.Rows {
			for _, run := range row.Runs {
				if strings.TrimSpace(run.Text) != "" {
					all = append(
						all,
						fmt.Sprint(cue.In, cue.FadeUp, row.Top(), row.ZPos, run.Size, run.Colour, run.Effect, run.Italic, run.Text),
					)
				}
			}
		}
	}
	return all
}

func TestALookIsWrittenIntoPublicFiles(t *testing.T) {
	font, count := Write(t.TempDir(), "bold.ttf", string(gobold.TTF)), 0
	flags := mend.LookFlags{Font: font, Size: "50", Colour: "FFFF00", Effect: "border", Bottom: "9", Fade: "3"}
	disk.Walk(Shared(t, "corpus"), func(path string, isDir bool) {
		var library rplio.Library
		doc, err := library.Open(path)
		if isDir || err != nil || doc.Kind != rplio.KindText {
			return
		}
		o := open(path)
		item, cues := o.show.Items[0], o.cues()
		if len(cues) == 0 || cues[0].Cue.Lines() == nil || cues[0].Resource.Track().Type.IsClosed() {
			return
		}
		count++
		before := Must(rplio.ReadBlob(o.sources()[cues[0].Resource.Files[0]].XML))
		o.do(Must(flags.Edit(o.sources(), item, cues[0].Resource.Track())))
		reel := o.show.Layout().Reels[0]
		job := Must(cinema.JobFor(reel, reel.Reel.Resources[0], o.sources(), rplio.ReadBlob))
		written := Must(cinema.Write(job))
		if text := job.Source.Text; text.Standard == model.SMPTE { // Interop rounds a fade to its ticks
			Same(t, path, drawn(library.ParseSource(written.XML).Text), drawn(text)...)
		} else {
			Equal(t, path, len(drawn(library.ParseSource(written.XML).Text)), len(drawn(text)))
		}
		Equal(t, path+": its font", written.Parts[0].Blob.Size, int64(len(gobold.TTF)))
		if valid, _ := ValidXML(t, Write(t.TempDir(), "in.xml", string(before))); valid {
			valid, output := ValidXML(t, Write(t.TempDir(), "out.xml", string(written.XML)))
			Equal(t, path+": "+output, valid, true)
		}
	})
	Equal(t, fmt.Sprint(count, " files were tried"), count > 5, true)
}

func captionedFilm(subtitles ...sample.Cue) sample.Package {
	film := Film("Film_FTR_F_EN-XX-CCAP_US_51_2K_20260101_SMPTE_OV", 480, 480)
	film.Wrapped = true
	film.Reels[0].Tracks[0].Cues = []sample.Cue{
		{In: 120, Out: 168, Text: "One"}, {In: 200, Out: 260, Text: "[speaks French]\n*and goes on\nfor three lines"},
		{In: 300, Out: 400, Text: strings.TrimSpace(strings.Repeat("WIDE WORDS ", 7))},
	}
	if subtitles != nil {
		film.Reels[0].Tracks = append(film.Reels[0].Tracks, sample.Track{Type: model.MainSubtitle, Language: "de", Cues: subtitles})
	}
	return film
}

func (o *opened) openCaptions() (*mend.Opening, error) {
	opening, err := mend.OpenCaptions(o.show.Items[0], english, o.sources(), mend.LookFlags{})
	if err == nil {
		o.do(opening.Edit)
	}
	return opening, err
}

func TestOpenCaptionsFitThePictureWithSubtitlesAboveThem(t *testing.T) {
	forced := []sample.Cue{{In: 150, Out: 220, Text: "Erst\nzwei"}, {In: 420, Out: 460, Text: "Allein"}}
	for _, flags := range []mend.LookFlags{{}, {Size: "60", Colour: "FFFF00", Bottom: "12"}} {
		for _, interop := range []bool{false, true} {
			dir, film := t.TempDir(), captionedFilm(forced...)
			film.Interop, film.Wrapped = interop, !interop
			o := open(Put(dir, film))
			closed := english
			closed.Type = mend.TrackLike(o.show.Items[0], english).Type
			opening := Must(mend.OpenCaptions(o.show.Items[0], closed, o.sources(), flags))
			o.do(opening.Edit)
			tops := map[string]int32{}
			for _, c := range o.cues() {
				for _, row := range c.Cue.Rows {
					if c.Resource.Track() == opening.Track {
						tops[row.Words()] = row.Top()
					}
				}
			}
			Equal(t, "the subtitle is above", tops["zwei"] < tops["[speaks French]"] && tops["Erst"] < tops["zwei"], true)
			Equal(t, "one by itself is not raised", tops["Allein"], tops["One"])
			Contains(t, strings.Join(opening.Notes, " "), "takes the place of Subtitle · de, and has its 2 cues", "Broken again")
			for _, f := range check.Run(o.show, check.Options{Sources: o.sources()}) {
				if f.Node.Resource != nil && f.Node.Resource.Track() == opening.Track && f.Code != check.MendedTrack {
					t.Errorf("%v: %s", flags, f.Message)
				}
			}
			OK(rplio.SaveShow(filepath.Join(dir, "a.rplshow"), o.show))
			again := open(filepath.Join(dir, "a.rplshow"))
			Same(t, "reopened", again.listing(opening.Track), o.listing(opening.Track)...)
			Equal(t, "look", mend.FlagsOf(mend.LookOf(again.show.Items[0], opening.Track)), flags)
			plan := Must(vf.Prepare(t.Context(), &again.library, again.show, again.show.Items[0]))
			Contains(t, plan.Title, "_EN-EN-OCAP_")
		}
	}
}

func TestOpenCaptionsThatOverlapTakeTheLowestFreePlace(t *testing.T) {
	film := captionedFilm(sample.Cue{In: 400, Out: 440, Text: "Low"}, sample.Cue{In: 410, Out: 440, Text: "High\n "})
	film.Reels[0].Tracks[0].Cues = []sample.Cue{
		{In: 100, Out: 154, Text: "A"}, {In: 150, Out: 204, Text: "B"}, {In: 200, Out: 254, Text: "C"}, {In: 400, Out: 440, Text: "D"},
	}
	dir := t.TempDir()
	film.Wrapped = false
	o := open(Put(dir, film))
	opening := Must(o.openCaptions())
	var heights []string
	for _, c := range o.cues() {
		if c.Resource.Track() == opening.Track && c.Start < 480 {
			heights = append(heights, fmt.Sprint(c.Cue.Label(), " ", c.Cue.Rows[0].VPos))
		}
	}
	Same(t, "heights", heights, "A 8000", "B 14500", "C 8000", "D 8000", "Low 14500", "High 21000")

	changed := func() bool {
		return slices.ContainsFunc(check.Run(o.show, check.Options{Sources: o.sources()}), func(f check.Finding) bool {
			return f.Code == check.ChangedText
		})
	}
	o.do(o.sources().Retime("", o.show.Items[0].Key, english, model.WholeTrack(model.Fraction(1, 1), model.Fraction(50, 1))))
	Equal(t, "stale after a shift", changed(), false)
	Replace(filepath.Join(dir, film.Title, "reel2-caption-en.xml"), "Good morning.", "Good evening!!")
	Equal(t, "stale after a correction", changed(), true)
}

func TestACaptionThatWasRaisedStaysAtTheTop(t *testing.T) {
	o := open(Put(t.TempDir(), captionedFilm()))
	o.do(o.sources().PlaceCue(o.cues()[0].Ref(), true))
	opening := Must(o.openCaptions())
	cues := slices.DeleteFunc(o.cues(), func(c model.Showing) bool { return c.Resource.Track() != opening.Track })
	Same(t, "lowest lines", []int32{cues[0].Cue.Rows[0].Top(), cues[1].Cue.Rows[2].Top()}, 10_000, 92_000)
}

func TestOpenCaptionsAreRefusedWithTheirReason(t *testing.T) {
	o := open(Put(t.TempDir(), captionedFilm()))
	opening := Must(o.openCaptions())
	_, err := o.openCaptions()
	Fails(t, err, "already has open captions")
	_, err = mend.OpenCaptions(o.show.Items[0], opening.Track, o.sources(), mend.LookFlags{})
	Fails(t, err, "already on the screen")
	_, err = mend.LookFlags{Size: "50"}.Edit(o.sources(), o.show.Items[0], english)
	Fails(t, err, "each viewer's device")

	film := captionedFilm()
	film.Reels[1].Tracks[0].Cues[0].Text = "日本"
	_, err = open(Put(t.TempDir(), film)).openCaptions()
	Fails(t, err, "none at hand has", "日本")
}
