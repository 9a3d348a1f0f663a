package opencaptions_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/captions/opencaptions"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/dcp/vf"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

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

func openCaptions(o *showtest.Opened) (*opencaptions.Plan, error) {
	opening, err := opencaptions.Make(o.Show.Items[0], showtest.English, o.Sources(), texttrack.LookFlags{})
	if err == nil {
		o.Do(opening.Edit)
	}
	return opening, err
}

func TestOpenCaptionsFitThePictureWithSubtitlesAboveThem(t *testing.T) {
	forced := []sample.Cue{{In: 150, Out: 220, Text: "Erst\nzwei"}, {In: 420, Out: 460, Text: "Allein"}}
	for _, flags := range []texttrack.LookFlags{{}, {Size: "60", Colour: "FFFF00", Bottom: "12"}} {
		for _, interop := range []bool{false, true} {
			dir, film := t.TempDir(), captionedFilm(forced...)
			film.Interop, film.Wrapped = interop, !interop
			o := showtest.Open(Put(dir, film))
			closed := showtest.English
			closed.Type = texttrack.TrackLike(o.Show.Items[0], showtest.English).Type
			opening := Must(opencaptions.Make(o.Show.Items[0], closed, o.Sources(), flags))
			o.Do(opening.Edit)
			tops := map[string]int32{}
			for _, c := range o.Cues() {
				for _, row := range c.Cue.Rows {
					if c.Resource.Track() == opening.Track {
						tops[row.Words()] = row.Top()
					}
				}
			}
			Equal(t, "the subtitle is above", tops["zwei"] < tops["[speaks French]"] && tops["Erst"] < tops["zwei"], true)
			Equal(t, "one by itself is not raised", tops["Allein"], tops["One"])
			Contains(t, strings.Join(opening.Notes, " "), "takes the place of Subtitle · de, and has its 2 cues", "Broken again")
			for _, f := range check.Run(o.Show, check.Options{Sources: o.Sources()}) {
				if f.Node.Resource != nil && f.Node.Resource.Track() == opening.Track && f.Code != check.MendedTrack {
					t.Errorf("%v: %s", flags, f.Message)
				}
			}
			OK(rplio.SaveShow(filepath.Join(dir, "a.rplshow"), o.Show))
			again := showtest.Open(filepath.Join(dir, "a.rplshow"))
			Same(t, "reopened", again.Listing(opening.Track), o.Listing(opening.Track)...)
			Equal(t, "look", texttrack.FlagsOf(texttrack.LookOf(again.Show.Items[0], opening.Track)), flags)
			plan := Must(vf.Prepare(t.Context(), &again.Library, again.Show, again.Show.Items[0]))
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
	o := showtest.Open(Put(dir, film))
	opening := Must(openCaptions(o))
	var heights []string
	for _, c := range o.Cues() {
		if c.Resource.Track() == opening.Track && c.Start < 480 {
			heights = append(heights, fmt.Sprint(c.Cue.Label(), " ", c.Cue.Rows[0].VPos))
		}
	}
	Same(t, "heights", heights, "A 8000", "B 14500", "C 8000", "D 8000", "Low 14500", "High 21000")

	changed := func() bool {
		return slices.ContainsFunc(check.Run(o.Show, check.Options{Sources: o.Sources()}), func(f check.Finding) bool {
			return f.Code == check.ChangedText
		})
	}
	o.Do(o.Sources().Retime("", o.Show.Items[0].Key, showtest.English, model.WholeTrack(model.Fraction(1, 1), model.Fraction(50, 1))))
	Equal(t, "stale after a shift", changed(), false)
	Replace(filepath.Join(dir, film.Title, "reel2-caption-en.xml"), "Good morning.", "Good evening!!")
	Equal(t, "stale after a correction", changed(), true)
}

func TestACaptionThatWasRaisedStaysAtTheTop(t *testing.T) {
	o := showtest.Open(Put(t.TempDir(), captionedFilm()))
	o.Do(o.Sources().PlaceCue(o.Cues()[0].Ref(), true))
	opening := Must(openCaptions(o))
	cues := slices.DeleteFunc(o.Cues(), func(c model.Showing) bool { return c.Resource.Track() != opening.Track })
	Same(t, "lowest lines", []int32{cues[0].Cue.Rows[0].Top(), cues[1].Cue.Rows[2].Top()}, 10_000, 92_000)
}

func TestOpenCaptionsAreRefusedWithTheirReason(t *testing.T) {
	o := showtest.Open(Put(t.TempDir(), captionedFilm()))
	opening := Must(openCaptions(o))
	_, err := openCaptions(o)
	Fails(t, err, "already has open captions")
	_, err = opencaptions.Make(o.Show.Items[0], opening.Track, o.Sources(), texttrack.LookFlags{})
	Fails(t, err, "already on the screen")
	_, err = texttrack.LookFlags{Size: "50"}.Edit(o.Sources(), o.Show.Items[0], showtest.English)
	Fails(t, err, "each viewer's device")

	film := captionedFilm()
	film.Reels[1].Tracks[0].Cues[0].Text = "日本"
	_, err = openCaptions(showtest.Open(Put(t.TempDir(), film)))
	Fails(t, err, "none at hand has", "日本")
}

func TestOpenCaptionsAreRefusedByATitleOnlyForSubtitlesInTheirLanguage(t *testing.T) {
	const plain, open = "Film_FTR_F_EN-EN_US_51_2K_20260101_SMPTE_OV", "Film_FTR_F_EN-EN-OCAP_US_51_2K_20260101_SMPTE_OV"
	for _, c := range []struct {
		title, language string
		refused         bool
	}{{open, "en", true}, {open, "de", false}, {plain, "en", false}} {
		film := captionedFilm(sample.Cue{In: 420, Out: 460, Text: "Sign"})
		film.Title, film.Wrapped, film.Reels[0].Tracks[2].Language = c.title, false, c.language
		o := showtest.Open(Put(t.TempDir(), film))
		_, err := openCaptions(o)
		if c.refused {
			Fails(t, err, "by its title")
			continue
		}
		OK(err)
		tracks := 0
		for _, res := range o.Show.Items[0].Reels[0].Resources {
			if res.Track().Type == model.MainSubtitle {
				Equal(t, c.language+" is switched off", res.Off, res.Track().Language == "de")
				tracks++
			}
		}
		Equal(t, "tracks of subtitles", tracks, map[string]int{"en": 1, "de": 2}[c.language])
	}
}

func TestOpenCaptionsAreNotMadeOfTextThatWasNotRead(t *testing.T) {
	item := showtest.Open(Put(t.TempDir(), Film("Film", 480))).Show.Items[0]
	for _, sources := range []model.Sources{nil, {item.Reels[0].Resources[0].Files[0]: {State: model.Missing}}} {
		_, err := opencaptions.Make(item, showtest.English, sources, texttrack.LookFlags{})
		Fails(t, err, "cannot be read")
	}
}
