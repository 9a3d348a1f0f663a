package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/document"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

func TestThePlantedFaultsCanAllBeMended(t *testing.T) {
	r := newRig(t)
	r.menu("Apply the RDD 52 profile")
	r.menu("Open the demo show")
	Same(t, "findings of the clean demo", r.codes())
	r.menu("Open the demo with faults")
	list := r.findings.List
	Contains(t, textOf(list), "12 edit units (0.5 s) late", `"English"`, "was not found")
	r.keys(fyne.KeyN, fyne.KeyN, "+N")
	Equal(t, "selected", r.Doc.Selection().Last().Label(), "Reel 1 · Closed caption · en")
	r.pressButton(list, 0)
	Equal(t, "undo", r.Doc.UndoName(), "Take the timing from the CPL")
	r.menu("Fix all that is certain")
	r.keys(fyne.KeyReturn)
	Same(t, "findings that need a choice", r.codes(), "missing-file")
	r.menu("Relink missing files or an OV from folder…", r.path("data/demo"))
	Same(t, "findings", r.codes())

	OK(os.Mkdir(r.path("bundle"), 0o777))
	r.menu("Export bundle…", r.path("bundle"))
	r.keys(fyne.KeyReturn)
	r.menu("Export QC report…", r.path("report"))
	Contains(t, Read(r.path("report.html")), ">Passed<")
	r.menu("Compare with…", r.path("data/demo/faulty.xml"))
	Contains(t, textOf(r.compare.List), "moved|00:03:33:00|", "12 edit units (0.5 s) earlier")
	Equal(t, "reels of the bundle", len(Offsets(r.saved("bundle/rpl.xml"))), 5)
}

func TestFindingsFoldAndFilter(t *testing.T) {
	r := newRig(t)
	show := LargeShow(100)
	for _, reel := range show.Items[0].Reels {
		reel.Resources[1].Intrinsic = model.Valid(model.Units(0))
	}
	r.Doc.Replace(&document.Opened{Show: show})
	r.settle()
	tab := r.findings
	Contains(t, textOf(tab.List), "100 × Plays past its end", "Fix all", "1,000 × File not checked")
	folded := tab.List.Count
	tab.List.OnFold(0)
	Equal(t, "rows that opening a group adds", tab.List.Count-folded, 100)
	tab.FilterMenu()[2].Action() // no notes
	tab.FilterMenu()[slices.IndexFunc(tab.FilterMenu(), func(item *fyne.MenuItem) bool { return item.Label == "Closed caption · fr" })].Action()
	Equal(t, "header", tab.Header.Text, "Findings (100 of 1,100)")
	tab.Search.SetText("reel42/")
	Equal(t, "rows", tab.List.Count, 1)
}

func TestAStaleResultIsDropped(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480, 480))
	r.Edit(model.MoveReel(r.node(0, 1).Key(), 492, false))
	r.Doc.Undo()
	r.runOne() // the check of the show that was undone
	Same(t, "findings", r.codes())
}

func TestDroppedCPLsAttachToAnRPL(t *testing.T) {
	r := newRig(t)
	r.openRPL()
	r.menu("XML")
	before := r.xml.Text
	Equal(t, "XML tab", before, Read(r.path("rpl.xml")))
	r.drop(r.path("Film"))
	Equal(t, "title", r.Doc.Show().Items[0].Name(), "Film")
	Equal(t, "XML", r.xml.Text, before)
	r.menu("Findings")
	r.fill("PlayoutID", "1")
	Equal(t, "XML while it is out of view", r.xml.Text, before)
}

func TestLocatingARemoteFileProposesAMapping(t *testing.T) {
	r := newRig(t)
	r.openRPL()
	r.drop(Write(r.dir, "server.xml", strings.ReplaceAll(Read(r.path("rpl.xml")), ">Film/", ">http://server.invalid/cc/")))
	r.pressButton(r.findings.List, 0, r.path("Film/reel1-caption-en.xml"))
	Equal(t, "prefix", r.win.Canvas().Focused().(*controls.Entry).Text, "http://server.invalid/cc/")
	r.keys(fyne.KeyReturn)
	Same(t, "findings", r.codes())
}

func TestCuesAndThePreviewFollowThePlayheadAndTheFiles(t *testing.T) {
	r := newRig(t)
	dir := r.film("Film", 480, 480)
	r.drop(dir)
	showing := func() string { return fmt.Sprint(r.Playhead.At(), r.captions()) }
	for _, step := range []struct {
		key  fyne.KeyName
		want string
	}{
		{fyne.KeyC, "120 [Good morning. Déjà vu.]"}, {fyne.KeyLeft, "119 []"}, {"+Right", "143 [Good morning. Déjà vu.]"}, {fyne.KeyC, "240 [Two lines]"},
		{fyne.KeyDown, "480 []"}, {"+C", "240 [Two lines]"}, {fyne.KeyEnd, "960 []"}, {fyne.KeyUp, "480 []"}, {fyne.KeyI, "480 []"}, {fyne.KeyHome, "0 []"}, {fyne.KeyO, "0 []"},
	} {
		r.keys(step.key)
		Equal(t, string(step.key), showing(), step.want)
	}
	Contains(t, r.timeline.Measure.Text, "480 edit units (20 s)")
	r.menu("Cues")
	r.cues.Search.SetText("déjà")
	r.settle()
	Contains(t, r.cues.List.Empty, "Closed caption · fr has them")
	r.menu("List the next track")
	r.keys(fyne.KeyDown)
	Equal(t, "after picking a cue", showing(), "600 [Déjà vu.]")

	Replace(filepath.Join(dir, "reel2-caption-fr.xml"), "Déjà vu.", "Déjà fini.")
	r.pass(time.Minute)
	Equal(t, "after the file changed", showing(), "600 [Déjà fini.]")
	r.menu("Go to…")
	r.enter("-1 s")
	Equal(t, "playhead", r.Playhead.At(), 576)
}

func TestASelectedSubtitleLeavesTheClosedCaptionsInView(t *testing.T) {
	r := newRig(t)
	film := Film("Film", 480)
	subtitle := sample.Track{Type: model.MainSubtitle, Language: "de", Cues: []sample.Cue{{In: 130, Out: 160, Text: "Guten Morgen."}}}
	film.Reels[0].Tracks = append(film.Reels[0].Tracks, subtitle)
	r.drop(Put(r.dir, film))
	r.Doc.SelectTrack(model.Track{Type: model.MainSubtitle, Language: "de"})
	r.keys(fyne.KeyC)
	Equal(t, "the selected track's next cue", r.Playhead.At(), 130)
	Contains(t, fmt.Sprint(r.captions()), "Good morning.", "Déjà vu.")
}

func TestPlayingFollowsEachReelsOwnRateAndGoesOnUnderADialog(t *testing.T) {
	r := newRig(t)
	fast := Film("Fast", 4800)
	fast.Rate = model.Rate{Num: 48, Den: 1}
	r.drop(r.film("Slow", 480), Put(r.dir, fast))
	r.keys(fyne.KeySpace, fyne.KeyF1)
	r.pass(21 * time.Second)
	Equal(t, "after 21 s", r.Playhead.At(), 480+48)
	Contains(t, r.dialog(), "Zoom at the pointer")
	Equal(t, "percent watched", r.Doc.Watched().Percent(r.Doc.Layout()), 17)
	r.keys(fyne.KeyEscape, fyne.KeyJ, fyne.KeyJ)
	r.pass(time.Second)
	Equal(t, "after 1 s back at twice the speed", r.Playhead.At(), 456)
	r.pass(time.Hour)
	Same(t, "stopped at the start", []int{int(r.Playhead.At()), r.Playhead.Shown.Speed}, 0, 0)
}

func TestCancelledReadingIsNeverShownAsClean(t *testing.T) {
	r := newRig(t)
	film := Film("Film", 480)
	film.Wrapped = true
	r.Doc.Replace(&document.Opened{Show: Must(r.Doc.Library.Open(Put(r.dir, film))).Show})
	r.Doc.StopReading()
	r.settle()
	Contains(t, r.status(), "Incomplete", "cancelled")
	r.keys(fyne.KeyF5)
	Contains(t, r.status(), "Passed: no findings")
}

func TestAnEncryptedFileShowsItsDescriptorAndLabels(t *testing.T) {
	r := newRig(t)
	r.drop(Shared(t, "corpus/clairmeta/ECL30"))
	r.click(0, 0, 0, 0)
	var text strings.Builder
	for _, row := range r.inspector.Form.Rows {
		text.WriteString(row.Text + "\n")
	}
	Contains(t, text.String(), "cues cannot be read", "24 edit units at 24 1", "Encrypted triplet", "Timed text descriptor")
	Contains(t, r.preview.Stage.Displays[0].Title, "encrypted")
}
