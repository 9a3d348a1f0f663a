package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestThePlantedFaultsCanAllBeMended(t *testing.T) {
	r := newRig(t)
	r.menu("Apply the RDD 52 profile")
	r.menu("Open the demo show")
	Same(t, "findings of the clean demo", r.codes())
	r.menu("Open the demo with faults")
	list := r.tabs.findings.list
	Contains(t, textOf(list), "12 edit units (0.5 s) late", `"English"`, "was not found")
	r.keys(fyne.KeyN, fyne.KeyN, "+N")
	Equal(t, "selected", r.selection.last().Label(), "Reel 1 · Closed caption · en")
	r.pressButton(list, 0)
	Equal(t, "undo", r.doc.UndoName(), "Take the timing from the CPL")
	r.menu("Fix all that is certain")
	Same(t, "findings that need a choice", r.codes(), "missing-file")
	r.menu("Relink missing files from folder…", r.path("data/demo"))
	Same(t, "findings", r.codes())

	OK(os.Mkdir(r.path("bundle"), 0o777))
	r.menu("Export bundle…", r.path("bundle"))
	r.keys(fyne.KeyReturn)
	r.menu("Export QC report…", r.path("report"))
	Contains(t, Read(r.path("report.html")), "<b>Passed</b>")
	r.menu("Compare with…", r.path("data/demo/faulty.xml"))
	Contains(t, textOf(r.tabs.compare.list), "moved|00:05:05:00|", "12 edit units (0.5 s) earlier")
	Equal(t, "reels of the bundle", len(Offsets(r.saved("bundle/rpl.xml"))), 5)
}

func TestFindingsFoldAndFilter(t *testing.T) {
	r := newRig(t)
	show := LargeShow(100)
	for _, reel := range show.Items[0].Reels {
		reel.Resources[1].Intrinsic = model.Valid(model.Units(0))
	}
	r.setDocument(&document{History: model.NewHistory(show)})
	r.settle()
	tab := r.tabs.findings
	Contains(t, textOf(tab.list), "100 × invalid-play-range", "Fix 100", "1,000 × unchecked-file")
	r.clickRow(tab.list, 0, 100)
	Equal(t, "rows with one group open", tab.list.count, 102)
	tab.severityMenu()[1].Action()
	tab.trackMenu()[1].Action()
	Equal(t, "header", tab.header.Text, "Findings (100 of 1,100)")
	tab.search.SetText("reel42/")
	Equal(t, "rows", tab.list.count, 1)
}

func TestAStaleResultIsDropped(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480, 480))
	r.do(model.MoveReel(r.node(0, 1).Key(), 492, false))
	r.undo()
	r.waiting[0]()() // the check of the show that was undone
	r.waiting = r.waiting[1:]
	Same(t, "findings", r.codes())
}

func TestDroppedCPLsAttachToAnRPL(t *testing.T) {
	r := newRig(t)
	r.openRPL()
	r.menu("XML")
	before := r.tabs.xml.text
	Equal(t, "XML tab", before, Read(r.path("rpl.xml")))
	r.drop(r.path("Film"))
	Equal(t, "title", r.show().Items[0].Name(), "Film")
	Equal(t, "XML", r.tabs.xml.text, before)
	r.menu("Findings")
	r.fill("PlayoutID", "1")
	Equal(t, "XML while it is out of view", r.tabs.xml.text, before)
}

func TestLocatingARemoteFileProposesAMapping(t *testing.T) {
	r := newRig(t)
	r.openRPL()
	r.drop(Write(r.dir, "server.xml", strings.ReplaceAll(Read(r.path("rpl.xml")), ">Film/", ">http://server.invalid/cc/")))
	r.pressButton(r.tabs.findings.list, 0, r.path("Film/reel1-caption-en.xml"))
	Equal(t, "prefix", r.win.Canvas().Focused().(*entry).Text, "http://server.invalid/cc/")
	r.keys(fyne.KeyReturn)
	Same(t, "findings", r.codes())
}

func TestCuesAndThePreviewFollowThePlayheadAndTheFiles(t *testing.T) {
	r := newRig(t)
	dir := r.film("Film", 480, 480)
	r.drop(dir)
	showing := func() string {
		var labels []string
		for _, s := range r.preview.screens[:len(r.preview.tracks())] {
			for _, cue := range s.cues {
				labels = append(labels, cue.Label())
			}
		}
		return fmt.Sprint(r.playhead, labels)
	}
	for _, step := range []struct {
		key  fyne.KeyName
		want string
	}{
		{fyne.KeyC, "120 [Good morning. Déjà vu.]"}, {fyne.KeyLeft, "119 []"}, {"+Right", "143 [Good morning. Déjà vu.]"}, {fyne.KeyC, "240 [Two / lines]"},
		{fyne.KeyDown, "480 []"}, {"+C", "240 [Two / lines]"}, {fyne.KeyEnd, "960 []"}, {fyne.KeyUp, "480 []"}, {fyne.KeyI, "480 []"}, {fyne.KeyHome, "0 []"}, {fyne.KeyO, "0 []"},
	} {
		r.keys(step.key)
		Equal(t, string(step.key), showing(), step.want)
	}
	Contains(t, r.chrome.measure.text, "480 edit units (20 s)")
	r.menu("Cues")
	r.tabs.cues.search.SetText("déjà")
	r.settle()
	r.clickRow(r.tabs.cues.list, 2, 300)
	Equal(t, "after a click on a cue", showing(), "600 [Déjà vu.]")

	Replace(filepath.Join(dir, "reel2-caption-fr.xml"), "Déjà vu.", "Déjà fini.")
	r.analysis.nextWatch = time.Time{}
	r.everySecond()
	r.settle()
	Equal(t, "after the file changed", showing(), "600 [Déjà fini.]")
	r.menu("Go to…")
	r.enter("-1 s")
	Equal(t, "playhead", r.playhead, 576)
}

func TestPlayingFollowsEachReelsOwnRate(t *testing.T) {
	r := newRig(t)
	fast := Film("Fast", 4800)
	fast.Rate = model.Rate{Num: 48, Den: 1}
	r.drop(r.film("Slow", 480), Put(r.dir, fast))
	r.keys(fyne.KeySpace)
	r.seek(0)
	r.player.owed = 0.001
	for range 2100 {
		r.player.advance(10 * time.Millisecond)
	}
	Equal(t, "after 21 s", r.playhead, 480+48)
	r.keys(fyne.KeyJ, fyne.KeyJ)
	r.seek(528)
	r.player.advance(time.Second + time.Millisecond)
	Equal(t, "after 1 s back at twice the speed", r.playhead, 456)
	r.player.advance(time.Hour)
	Same(t, "stopped at the start", []float64{float64(r.playhead), r.player.speed}, 0, 0)
}

func TestCancelledReadingIsNeverShownAsClean(t *testing.T) {
	r := newRig(t)
	r.setDocument(&document{History: model.NewHistory(Must(r.library.Open(r.film("Film", 480))).Show)})
	r.stopLoading()
	r.settle()
	Contains(t, r.chrome.tally.text+r.tabs.findings.list.empty, "cancelled", "Not every file")
	r.keys(fyne.KeyF5)
	Equal(t, "status", r.chrome.tally.text, "no findings")
}

func TestAnEncryptedFileShowsItsDescriptorAndLabels(t *testing.T) {
	r := newRig(t)
	r.drop(Shared(t, "corpus/clairmeta/ECL30"))
	r.click(0, 0, 0, 0)
	var text strings.Builder
	for _, row := range r.inspector.rows {
		text.WriteString(row.text + "\n")
	}
	Contains(t, text.String(), "cues cannot be read", "24 edit units at 24 1", "Encrypted triplet", "Timed text descriptor")
	Contains(t, r.preview.screens[0].caption.text, "encrypted")
}

// BenchmarkEdit is what the UI goroutine does for one edit: the edit, and every panel's redraw up to the pixels.
func BenchmarkEdit(b *testing.B) {
	for _, reels := range []int{5_000, 50_000} {
		b.Run(fmt.Sprint("resources=", reels*10), func(b *testing.B) {
			r := newRig(b)
			r.setDocument(&document{History: model.NewHistory(LargeShow(reels))})
			r.settle()
			r.click(0, 0, reels/2, 0)
			key, length := r.selection.last().Key(), model.Units(0)
			for b.Loop() {
				length++
				r.do(model.Trim(key, length))
			}
			heap := func() float64 {
				var stats runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&stats)
				return float64(stats.HeapAlloc)
			}
			const edits = 500
			before := heap()
			for i := range model.Units(edits) {
				OK(r.doc.Do(model.Trim(key, length+1+i)))
			}
			r.changed()
			b.ReportMetric((heap()-before)/edits, "undo-B/edit")
			r.doc = nil
		})
	}
}
