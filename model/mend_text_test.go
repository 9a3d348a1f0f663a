package model_test

import (
	"fmt"
	"maps"
	"testing"

	"rpleditor/internal/base/typeface"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// giveFont has a file's text load a font, which is known by its path.
func giveFont(src *model.Source, path string) {
	src.Text.Fonts = []model.Font{{ID: "theirs", Ref: "a.ttf"}}
	src.Ancillary = map[string]model.Blob{"a.ttf": {Path: path}}
	src.Attachments = map[string]*model.Attachment{"a.ttf": {Font: &typeface.Font{}}}
}

// fontFile adds a font to the film's files.
func (f *film) fontFile(url string) model.File {
	f.sources[model.File{URL: url}] = &model.Source{XML: model.Blob{Path: url}, Attachment: &model.Attachment{Font: &typeface.Font{}}}
	return model.File{URL: url}
}

// fonts gives the ID and the path of each font that a reel's text loads.
func (f *film) fonts(reel int) (all []string) {
	src := f.source(reel)
	for _, font := range src.Text.Fonts {
		all = append(all, font.ID+" "+src.Ancillary[font.Ref].Path)
	}
	return all
}

func TestAnOpenCueBringsItsFontToTextThatHasNone(t *testing.T) {
	for kind, want := range map[model.ResourceType][]string{model.MainSubtitle: {"font first"}, model.ClosedCaption: nil} {
		f := newFilm("10-20 A, 30-40 B", "", "")
		for reel := range 3 {
			f.change(reel+1, func(r *model.Resource) { r.Type = model.Valid(kind) })
		}
		giveFont(f.source(1), "first")
		giveFont(f.source(3), "third")
		f.move(1, 200)
		f.move(0, 100)
		Same(t, "without a font of its own", f.fonts(2), want...)
		Same(t, "with one", f.fonts(3), "theirs third")
		Equal(t, "the font that the words name", f.showings()[1].Cue.Rows[0].Runs[0].Font, "theirs")
		Equal(t, "and in their own file", f.cue(1, 1).Rows[0].Runs[0].Font, model.OwnFontID)
	}
}

func TestAnImportLoadsItsFontAndNotThatOfItsImages(t *testing.T) {
	for _, kind := range []model.ResourceType{model.MainSubtitle, model.ClosedCaption} {
		f := newFilm("")
		f.change(1, func(r *model.Resource) { r.Type = model.Valid(kind) })
		giveFont(f.source(1), "beside the images")
		text := model.OwnText{Images: f.resource(1).Files[0]}
		f.do(f.sources.Import(f.show.Items[0].Key, f.resource(1).Track(), text, 0, nil))
		Same(t, "with no font", f.fonts(1))
		Equal(t, "its font", f.sources.FontOf(f.resource(1)), nil)
		text.Font = f.fontFile("mine.ttf")
		f.do(f.sources.Import(f.show.Items[0].Key, f.resource(1).Track(), text, 0, nil))
		Same(t, "with one", f.fonts(1), "font mine.ttf")
		Equal(t, "its font", f.sources.FontOf(f.resource(1)), f.sources[text.Font].Attachment.Font)

		f.sources = maps.Clone(f.sources)
		for _, src := range []*model.Source{{State: model.Missing}, {Attachment: &model.Attachment{Width: 1}}} {
			f.sources[text.Font] = src
			Same(t, "unread", f.source(1).Mending.Unread, text.Font)
		}
	}
}

func TestALooksFontStandsForEachThatTheTextNames(t *testing.T) {
	f := newFilm("10-20 A", "10-20 B")
	giveFont(f.source(1), "first")
	f.setLook(model.Look{Font: f.fontFile("look.ttf")})
	Same(t, "fonts", append(f.fonts(1), f.fonts(2)...), "theirs look.ttf", "font look.ttf")
	f.setLook(model.Look{Font: f.resource(2).Files[0]})
	Same(t, "from a text without one", f.fonts(1), "theirs first")
}

func TestAMovedImageTakesAnotherNameOnlyWhereItsOwnIsTaken(t *testing.T) {
	for name, renamed := range map[string]bool{"a.png": true, "b.png": false} {
		f := newFilm("10-20 Image", "")
		f.cue(1, 0).Rows = []model.Row{{Image: name}}
		f.source(1).Ancillary = map[string]model.Blob{name: {Path: "moved"}}
		f.source(2).Ancillary = map[string]model.Blob{"a.png": {Path: "own"}}
		f.move(0, 100)
		image := f.showings()[0].Cue.Rows[0].Image
		Equal(t, "renamed", image != name, renamed)
		Same(t, "images", []string{f.source(2).Ancillary[image].Path, f.source(2).Ancillary["a.png"].Path}, "moved", "own")
	}
}

func TestAFillerMakesWayForOtherCues(t *testing.T) {
	f := newFilm("10-20 One", "10-20 ", "10-20 , 30-40 ")
	count := func() []int { return []int{len(f.source(2).Text.Cues), len(f.source(3).Text.Cues)} }
	f.shift(1)
	Same(t, "by itself", count(), 1, 2)
	f.add(150, 160, "Mine")
	f.add(250, 260, "Mine")
	Same(t, "with another", count(), 1, 3)
}

func TestAFaultGoesWithTheWordsThatItIsIn(t *testing.T) {
	f := newFilm("10-20 Moved, 30-40 Reworded, 50-60 Deleted, 70-80 Untouched")
	for cue := range 5 {
		f.source(1).Text.Faults = append(f.source(1).Text.Faults, model.TextFault{Cue: cue})
	}
	f.do(f.sources.MoveCue("", f.ref(0), 1, 1), f.sources.TypeWords(f.ref(1), "New"), f.sources.DeleteCue("", f.ref(2)))
	Same(t, "faults", f.source(1).Text.Faults, model.TextFault{}, model.TextFault{Cue: 1}, model.TextFault{Cue: 4})
}

func TestAnExactTimeIsRoundedOnceToItsFilesTicks(t *testing.T) {
	f := newFilm("20-40 Fine")
	f.source(1).Text.Timebase = fps(48)
	f.retime(model.WholeTrack(model.Fraction(1, 1), model.Fraction(2, 5)))
	Equal(t, "10.4 edit units at twice the rate", f.source(1).Text.Cues[0].In, 21)

	// An Interop tick is 4 ms. 0.49 edit units are 20.4 ms, and 0.5 are 20.8 ms; but 20 ms are nearer to edit unit 0 than to 1.
	for shift, want := range map[string]model.Units{"0.49": 20_000, "0.5": 24_000, "1.499": 60_000, "3": 124_000} {
		f := newFilm("0-1000000 Interop")
		f.source(1).Text.Standard, f.source(1).Text.Timebase = model.Interop, fps(1_000_000)
		f.retime(model.WholeTrack(model.Fraction(1, 1), exact(shift)))
		Equal(t, shift, f.source(1).Text.Cues[0].In, want)
	}
}

func TestNewTextHasTheStandardOfTheTextAroundIt(t *testing.T) {
	f := newFilm("10-20 One", "none")
	f.source(1).Text.Standard = model.Interop
	f.show.Items[0].CPL = nil
	plain := f.show
	for name, before := range map[string]func(){
		"a file": func() {}, "a mended file": func() { f.move(0, 1) }, "an import": func() { f.importCues(0, "10-20 New") },
	} {
		f.show = plain
		before()
		f.do(f.sources.AddCue(f.show.Items[0].Key, model.Track{Type: model.MainSubtitle}, 110, 120, "Mine", nil))
		Equal(t, name, f.showings()[1].Resource.Mend.Own.Standard, model.Interop)
	}
}

func TestTheSumOfATracksWordsLeavesOutTheirTimesAndOtherTracks(t *testing.T) {
	sum := func(f *film) string { return f.sources.WordsSum(f.show.Items[0], f.track) }
	f := newFilm("10-20 One", "10-20 Two", "10-20 Other")
	f.change(3, func(r *model.Resource) { r.Type = model.Valid(model.MainSubtitle) })
	Equal(t, "at other times", sum(f), sum(newFilm("1-2 Two, 3-4 One")))
	Equal(t, "with other words", sum(f) == sum(newFilm("10-20 One", "10-20 Too")), false)
	delete(f.sources, f.resource(2).Files[0])
	Equal(t, "with an unread file", sum(f), "")
}

func TestSecondsStaySecondsWhenAReelsRateIsChanged(t *testing.T) {
	f := newFilm("10-20 Own, 30-40 With the track")
	f.move(0, 2)
	f.retime(shiftOf(25, 35, 4))
	f.do(model.ChangeReel("", f.show.Items[0].Reels[0].Key, func(r *model.Reel) { r.Rate = model.Valid(fps(48)) }))
	Equal(t, "cues", fmt.Sprint(f.typed()), "[24-44 Own 68-88 With the track]")
}
