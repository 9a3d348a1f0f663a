package ui

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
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
	r.answers = []string{r.path("review")}
	r.enter("QC desk")
	Contains(t, r.status(), "Signed off, rejected")
	r.menu("Export QC report…", r.path("report"))
	Contains(t, Read(r.path("report.html")), "Rejected by QC desk", "Agreed &lt;by&gt; phone", "=Covers the clock", "data:image/")
	r.menu("Export findings and notes as CSV…", r.path("list"))
	Contains(t, Read(r.path("list.csv")), "'=Covers the clock", "Agreed <by> phone")

	r.menu("Close show")
	r.drop(r.path("review.rplshow"))
	Contains(t, r.status(), "Signed off, rejected", "1 accepted")
	r.menu("New PlayoutID")
	Contains(t, r.status(), "Sign-off out of date")
	r.Doc.Undo()
	r.settle()
	Contains(t, r.status(), "Signed off")
	Replace(r.path("data/demo/trailer1/reel1-caption-en.xml"), "</Text>", ".</Text>")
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
	r.film("Able", 480)
	OK(os.Remove(filepath.Join(r.film("Baker", 480), "reel1-caption-en.xml")))
	r.menu("Check a folder of DCPs…", r.dir)
	Contains(t, r.dialog(), "1 passed, 0 incomplete, 1 failed")
	list := r.win.Canvas().Focused().(*controls.Table)
	Equal(t, "the gravest", list.Row(1).Cells[1].Text, "Baker")
	r.clickRow(list, 0, 200)
	Equal(t, "the first by title", list.Row(1).Cells[1].Text, "Able")
	r.clickRow(list, 2, 200)
	Equal(t, "open", r.Doc.Show().Items[0].Name(), "Baker")
	Same(t, "findings", r.codes(), "missing-file")
}
