package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"rpleditor/internal/document"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

func TestAReviewGoesFromNotesToASignedReport(t *testing.T) {
	r := newRig(t)
	r.menu("Open the demo with faults")
	r.keys(fyne.KeyF3, fyne.KeyN, fyne.KeyA)
	r.enter("")
	Contains(t, r.dialog(), "Type a reason")
	r.enter("Agreed <by> phone")
	Contains(t, r.status(), "Failed: 3 errors", "1 accepted")
	Contains(t, textOf(r.findings.List), "Accepted|\n")

	r.keys(fyne.KeyC, fyne.KeyI, "+Right", fyne.KeyO, fyne.KeyM)
	r.enter("=Covers the clock")
	Contains(t, textOf(r.notes.List), "00:01:10:00|=Covers the clock|Closed caption · en")
	r.menu("Composition timecode")
	Contains(t, textOf(r.notes.List), "00:00:05:00|")

	r.menu("Sign off…")
	r.choose("Sign and save")
	Contains(t, r.dialog(), "Type your name")
	r.enter("QC desk")
	Contains(t, r.dialog(), "Type the reason")
	r.answers = []string{r.path("review")}
	r.enter("Reel 3 is <late>")
	Contains(t, r.status(), "Rejected by QC desk · Checks failed")
	r.menu("Export QC report…", r.path("report"))
	Contains(
		t,
		Read(r.path("report.html")),
		"Rejected by QC desk",
		"Reel 3 is &lt;late&gt;",
		"Agreed &lt;by&gt; phone",
		"=Covers the clock",
		"data:image/",
	)
	r.menu("Export findings and notes as CSV…", r.path("list"))
	Contains(t, Read(r.path("list.csv")), "'=Covers the clock", "Agreed <by> phone")

	r.menu("Close show")
	r.drop(r.path("review.rplshow"))
	Contains(t, r.status(), "Rejected by QC desk", "1 accepted")
	r.menu("New PlayoutID")
	Contains(t, r.status(), "Sign-off out of date")
	r.Doc.Undo()
	r.settle()
	Contains(t, r.status(), "Rejected by")
	Replace(r.path("data/demo/captions/reel01-ClosedCaption-en/reel1-caption-en.xml"), "</Text>", ".</Text>")
	r.pass(time.Minute)
	Contains(t, r.status(), "Sign-off out of date")
}

func TestTimeIsTypedInTheFormThatIsShown(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("A", 480), r.film("B", 600, 720))
	for _, step := range []struct {
		form string
		want model.Position
	}{{"Show timecode", 48}, {"Composition timecode", 528}, {"Reel timecode", 1128}} {
		r.Playhead.GoTo(1200)
		r.menu(step.form)
		r.menu("Go to…")
		r.enter("00:00:02:00")
		Equal(t, step.form, r.Playhead.At(), step.want)
		Equal(t, step.form+" as shown", r.preview.Timecode.Text, "00:00:02:00")
	}
}

func TestASyncFindingLeadsToACueOfTheLateReel(t *testing.T) {
	r := newRig(t)
	r.menu("Open the demo with faults")
	r.menu("Check sync against speech")
	Contains(t, r.dialog(), "Reel 3 seems to be 12 edit units (0.5 s) late", "cannot tell")
	r.pressButton(r.win.Canvas().Focused().(*controls.Table), 3)
	reel, _ := r.Doc.Layout().ReelAt(r.Playhead.At())
	Equal(t, "reel", reel.Name(), "Reel 3")
	Equal(t, "a cue shows", len(r.captions()) > 0, true)
	Equal(t, "the waveform is hidden", r.timeline.View.Lanes().Hidden["Sound"], false)
}

func TestAFolderIsCheckedSortedAndOpened(t *testing.T) {
	r := newRig(t)
	able, baker := Film("Able", 480), Film("Baker", 480)
	able.Wrapped, baker.Wrapped = true, true
	Put(r.dir, able)
	OK(os.Remove(filepath.Join(Put(r.dir, baker), "reel1-caption-en.mxf")))
	r.menu("Check a folder of DCPs…", r.dir)
	Contains(t, r.dialog(), "1 passed, 0 incomplete, 1 failed")
	list := r.win.Canvas().Focused().(*controls.Table)
	Contains(t, textOf(list), "Failed|Baker|Baker|00:00:20:00|1 error|", "reel1-caption-en.mxf", "\nPassed|Able|Able|")
	list.OnHeader(1)
	Equal(t, "the first by title", list.Row(0).Cells[1].Text, "Able")
	list.OnHeader(1)
	Equal(t, "and the other way round", list.Row(0).Cells[1].Text, "Baker")
	r.keys(fyne.KeySpace)
	Equal(t, "open", r.Doc.Show().Items[0].Name(), "Baker")
	Same(t, "findings", r.codes(), "missing-file")
}

// damaged gives a package that only its hashes show to be damaged.
func (r *rig) damaged(title string) string {
	dir := Put(r.dir, WholeFilm(title, 480))
	path := filepath.Join(dir, "reel1-sound.mxf")
	data := Must(os.ReadFile(path))
	data[len(data)/2] ^= 1
	OK(os.WriteFile(path, data, 0o666))
	return dir
}

func (r *rig) statusIsIn(ink controls.Ink) bool {
	return r.chrome.verdict.Ink(theme.Colours()) == ink(theme.Colours())
}

func TestARowOfAHashedFolderOpensWithItsVerdictAndKeepsIt(t *testing.T) {
	r := newRig(t)
	r.damaged("Film")
	r.menu("Check a folder of DCPs…", r.dir)
	Contains(t, r.dialog(), "1 passed", "not hashed")
	r.choose("Hash every file")
	Contains(t, r.dialog(), "1 failed", "reel1-sound.mxf")
	r.choose("Open")
	Contains(t, r.status(), "Failed: 1 error")
	Equal(t, "unsaved", r.Doc.Dirty(), false)

	r.menu("Sign off…")
	Contains(t, r.dialog(), "with all of the picture and sound")
	r.enter("QC")
	r.answers = []string{r.path("review")}
	r.enter("Damaged sound")
	r.menu("Close show")
	r.drop(r.path("review.rplshow"))
	Contains(t, r.status(), "Rejected by QC · Checks failed: 1 error")
}

func TestARejectionIsNeverGreenAndKeepsWhatWasTyped(t *testing.T) {
	r := newRig(t)
	r.drop(r.damaged("Film"))
	Contains(t, r.status(), "Passed", "picture and sound not hashed")
	Equal(t, "green", r.statusIsIn(controls.Good), true)
	r.menu("Explain the verdict")
	Contains(t, r.dialog(), "were not hashed", "(Check menu: Hash picture and sound)")
	Equal(t, "a flag is quoted", strings.Contains(r.dialog(), "--"), false)
	r.choose("Close")

	r.menu("Sign off…")
	Contains(t, r.dialog(), "Picture and sound are not hashed")
	r.tapInDialog("Reject")
	r.enter("QC")
	Replace(r.path("Film/ASSETMAP.xml"), "</AssetMap>", "</AssetMap> ")
	r.enter("Wrong version")
	Contains(t, r.dialog(), "Nothing was signed")
	r.keys(fyne.KeyEscape)
	r.choose("Go on typing")
	r.choose("Sign and save", r.path("review"))
	Contains(t, r.Doc.Standing().String(), "Rejected by QC", "Wrong version")
	Contains(t, r.status(), "Rejected by QC · Checks passed")
	Equal(t, "red", r.statusIsIn(controls.Alarm), true)
	r.menu("New PlayoutID")
	Contains(t, r.status(), "Sign-off out of date (was rejected)")
	Equal(t, "red when out of date", r.statusIsIn(controls.Alarm), true)
}

func (r *rig) tapInDialog(label string) {
	for _, o := range test.LaidOutObjects(r.Kit.Top().Body) {
		if b, isButton := o.(*controls.Button); isButton && b.Text == label {
			test.Tap(b)
			r.Kit.Focus(r.firstEntry())
			return
		}
	}
	r.t.Fatalf("the dialog has no button %q", label)
}

func (r *rig) firstEntry() *controls.Entry {
	for _, o := range test.LaidOutObjects(r.Kit.Top().Body) {
		if entry, isEntry := o.(*controls.Entry); isEntry {
			return entry
		}
	}
	return nil
}

func TestANoteThatIsRefusedIsNotLost(t *testing.T) {
	r := newRig(t)
	r.Doc.Replace(&document.Opened{Show: &model.Show{}})
	r.menu("Add note…")
	r.enter("Ask for reel 1")
	Contains(t, r.dialog(), "no reel")
	r.keys(fyne.KeyEscape)
	r.choose("Go on typing")
	Equal(t, "the note", r.firstEntry().Text, "Ask for reel 1")
}
