package ui

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

func (r *rig) cuesOf(language model.Language) (all []string) {
	for _, c := range r.Doc.Layout().Showings(r.Doc.Sources(), 0, model.MaxPosition) {
		if c.Resource.Track().Language == language {
			all = append(all, fmt.Sprint(c.Start, "-", c.End, " ", c.Cue.Label()))
		}
	}
	return all
}

func (r *rig) typeWords(text string) {
	for _, c := range text {
		r.win.Canvas().Focused().TypedRune(c)
		r.settle()
	}
}

func TestCaptionsAreImportedMendedSavedAndPackaged(t *testing.T) {
	r := newRig(t)
	r.drop(Put(r.dir, WholeFilm("Film", 480, 480)))
	r.keys(fyne.KeyF3)
	r.drop(Write(r.dir, "film.es.srt", "01:00:05,000 --> 01:00:07,000\nUno\n\n01:00:19,000 --> 01:00:19,950\nDos\n\n01:0x --> 2\nTres\n"))
	Contains(t, r.dialog(), "2 cues of SRT become Closed caption · es", "01:00:00:00", "UTF-8", "line 7")
	r.choose("Import")
	r.menu("Timeline")
	r.keys(fyne.KeyE)
	r.typeWords("Sí")
	Same(t, "the display, while it is typed", r.captions(), "Sí")
	r.keys(fyne.KeyEscape, fyne.KeyC, "+.", "+.", fyne.KeyPeriod)
	Same(t, "a cue stays selected into the next reel", r.cuesOf("es"), "120-168 Sí", "505-528 Dos")
	r.keys(fyne.KeyDelete, fyne.KeyDelete)
	Same(t, "one is deleted", r.cuesOf("es"), "120-168 Sí")
	r.Doc.Undo()
	r.keys("+Q")
	Contains(t, textOf(r.cues.List), "reworded|Uno", "retimed|00:00:19:00–00:00:19:23  Dos")
	r.cues.List.MoveTo(1)
	r.keys(fyne.KeyReturn)
	Same(t, "reverted", r.cuesOf("es"), "120-168 Sí", "456-479 Dos")

	r.menu("Shift or stretch a track…")
	r.enter("-1 s")
	r.menu("Save", r.path("work.rplshow"))
	r.menu("Export version file…")
	Contains(t, r.dialog(), "added")
	r.choose("Write…", r.path("vf"))
	r.choose("Open it")
	Equal(t, "the version's first cue", r.cuesOf("es")[0][len(r.cuesOf("es")[0])-3:], "Sí")
	Contains(t, r.status(), "Passed")

	other := newRig(t)
	other.drop(r.path("vf"))
	Contains(t, other.status(), "Failed")
	other.menu("Relink missing files or an OV from folder…", r.path("Film"))
	Contains(t, other.status(), "Passed")
	Same(t, "the picture's package", other.Doc.Show().Packages, r.path("Film"))
}

func TestAFieldOutOfSightGivesUpTheKeys(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	for _, hide := range []string{"Inspector", "Play"} {
		r.keys(fyne.KeyReturn)
		Equal(t, "a field has the keys", r.win.Canvas().Focused() != nil, true)
		r.menu(hide)
		Equal(t, "the focus after "+hide, r.win.Canvas().Focused(), nil)
	}
}

func TestARunOfTypingIsOneUndo(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.keys(fyne.KeyF3, fyne.KeyC)
	r.menu("Timeline")
	r.keys(fyne.KeyE)
	before := slices.Concat(r.cuesOf("en"), r.cuesOf("fr"))
	r.typeWords("Three words here")
	r.keys(fyne.KeyBackspace, fyne.KeyEscape)
	Contains(t, strings.Join(slices.Concat(r.cuesOf("en"), r.cuesOf("fr")), "|")+"|", "Three words her|")
	r.Doc.Undo()
	Same(t, "cues", slices.Concat(r.cuesOf("en"), r.cuesOf("fr")), before...)
	Equal(t, "more to undo", r.Doc.UndoName(), "")
}

func TestHouseRulesFindWhatFixAllMendsAndCompareShows(t *testing.T) {
	r := newRig(t)
	film := Film("Film", 480)
	film.Reels[0].Tracks[0].Cues[0].Out = 130
	dir := Put(r.dir, film)
	r.drop(dir)
	r.menu("House rules…")
	r.enter("fast")
	Contains(t, r.dialog(), "Fastest reading: ")
	r.enter("17")
	Contains(t, strings.Join(r.codes(), " "), "short-cue", "fast-cue")
	r.menu("Fix all that is certain")
	r.keys(fyne.KeyReturn)
	Equal(t, "the cue", r.cuesOf("en")[0], "120-140 Good morning.")
	r.menu("Compare with…", dir)
	r.keys(fyne.KeyP)
	Contains(t, r.chrome.message.Text, "ends 10 edit units")
	Contains(t, strings.Join(r.timeline.View.LaneNames(), "|"), "Closed caption · en|Closed caption · en (earlier)|Closed caption · fr")
}

func TestAPlaylistAsksForItsLibraryAndSavesNoRPLUntilItIsWhole(t *testing.T) {
	r := newRig(t)
	Put(r.path("one"), Film("A", 400))
	Put(r.path("two"), Film("B", 480))
	playlist := Write(
		r.dir,
		"spl.xml",
		fmt.Sprintf("<ShowPlaylist><ShowTitleText>Evening</ShowTitleText><CompositionPlaylistId>%s</CompositionPlaylistId>"+
			"<CompositionPlaylistId>%s</CompositionPlaylistId></ShowPlaylist>", sample.ID("B"), sample.ID("A")),
	)
	r.drop(playlist)
	Contains(t, r.dialog(), "2 CPLs", sample.ID("A").Bare(), sample.ID("B").Bare())
	r.choose("Choose folder…", r.path("one"))
	r.choose("Go on without them")
	Contains(t, r.Doc.Show().Items[0].Name(), "Not found")
	r.menu("Save RPL as…")
	Contains(t, r.dialog(), "not a valid RPL", sample.ID("B").Bare())
	r.choose("Cancel")
	r.menu("Find the playlist's CPLs…", r.path("two"))
	r.offsets(0, 480)
	Same(t, "title and folder", []string{r.Doc.Origin().Name, r.prefs.String(panel.PrefLibrary)}, "Evening", r.path("two"))
}

// BenchmarkCues has a feature of 24,000 cues, with its cue list in view.
func BenchmarkCues(b *testing.B) {
	for _, reels := range []int{8, 80} {
		r := newRig(b)
		r.drop(Put(r.dir, Feature(reels)))
		r.keys(fyne.KeyF3, fyne.KeyC)
		r.tabs.Focus("Cues")
		r.settle()
		cue, _ := r.Doc.Cue()
		by := model.Units(1)
		edits := map[string]func(){
			"edit": func() { r.mender.Nudge(by, false) },
			"shift": func() {
				r.Edit(
					r.Doc.Sources().Retime("", cue.Reel.Item.Key, cue.Resource.Track(), model.WholeTrack(model.Fraction(1, 1), by.Exact())),
				)
			},
		}
		for _, name := range []string{"edit", "shift"} {
			b.Run(fmt.Sprint(name, "/cues=", reels*3000), func(b *testing.B) {
				var drawn time.Duration
				for b.Loop() {
					start := time.Now()
					edits[name]()
					drawn, by = drawn+time.Since(start), -by
					r.settle() // the findings and the list, which follow in the background
				}
				b.ReportMetric(drawn.Seconds()*1000/float64(b.N), "drawn-ms")
			})
		}
	}
}
