package controls

import (
	"context"
	"errors"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	. "rpleditor/internal/test/testkit"
)

// holdJobs keeps the work for the background, and gives a function that runs it.
func (w *testWindow) holdJobs() (run func()) {
	var jobs []background.Job
	w.Runner.Spawn = func(job background.Job) { jobs = append(jobs, job) }
	return func() {
		for len(jobs) > 0 {
			job := jobs[0]
			jobs = jobs[1:]
			job()()
		}
	}
}

func TestResultsWaitUntilNoDialogIsOpen(t *testing.T) {
	w := newTestWindow(t)
	run := w.holdJobs()
	var done []string
	w.AfterDialogs(func() { done = append(done, "at once") })
	w.Tell("First", "")
	w.AfterDialogs(func() { w.Tell("Second", "") })
	w.AfterDialogs(func() { done = append(done, "last") })
	w.Top().Close()
	run()
	Equal(t, "dialog", w.Top().Title, "Second")
	Same(t, "under it", done, "at once")
	w.Top().Close()
	run()
	Same(t, "after it", done, "at once", "last")
}

func TestAskStaysOpenUntilItsValueIsAccepted(t *testing.T) {
	w, taken := newTestWindow(t), ""
	run := w.holdJobs()
	w.Ask("Rename", "", "old", "Rename", func(text string) (func(), error) {
		if text == "bad" {
			return nil, errors.New("refused")
		}
		return func() { taken = text }, nil
	})
	w.typeText("r") // the key that opened it
	run()
	w.typeText("bad")
	w.keys(fyne.KeyReturn)
	Equal(t, "still open", w.Top().Title, "Rename")
	w.typeText("ge")
	w.keys(fyne.KeyReturn)
	Equal(t, "closed", w.Top(), nil)
	Equal(t, "taken", taken, "badge")
}

func TestSlowWorkEndsInItsResultItsErrorOrNothing(t *testing.T) {
	w, done := newTestWindow(t), 0
	run := w.holdJobs()
	start := func(err error) { w.Busy("Saving", func(context.Context) error { return err }, func() { done++ }) }
	start(nil)
	w.DialogKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	run()
	Equal(t, "done when cancelled", done, 0)
	start(nil)
	run()
	Equal(t, "done", done, 1)
	Equal(t, "dialog", w.Top(), nil)
	start(errors.New("no room"))
	run()
	Same(t, "failure", []string{w.Top().Title, w.Top().Body.(*widget.Label).Text}, "Saving failed", "No room.")
	Equal(t, "done after a failure", done, 1)
}

func TestAListOfErrorsStopsAtEight(t *testing.T) {
	Equal(t, "few", Bullets([]string{"a", "b"}), "• a\n• b")
	Equal(t, "many", Bullets(strings.Fields("a b c d e f g h i j")), "• a\n• b\n• c\n• d\n• e\n• f\n• g\n• h\n• and 2 more")
}
