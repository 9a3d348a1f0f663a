package ui

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/qc/review"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/ui/internal/shared/panel"
)

// statusBar says, from left to right, what the network does, what was last changed, a message, and the verdict.
type statusBar struct {
	status                 *fyne.Container
	network, edit, message *controls.Line
	takeBack, verdict      *controls.Link
	wholeVerdict           string // of which verdict is the short form
}

func (w *window) buildStatusBar() {
	s := &w.chrome.statusBar
	s.network = controls.NewLine("", theme.Small, controls.OnAir)
	s.edit = controls.NewLine("", theme.Small, controls.Plain)
	s.message = controls.NewLine("", theme.Small, controls.Quiet)
	s.takeBack = controls.NewLink("", controls.Accent, nil)
	s.verdict = controls.NewLink("", controls.Quiet, func() { w.actions.Run(w.actions.Explain) })
	s.status = container.New(s, s.network, s.edit, s.takeBack, s.message, s.verdict)
}

func (s *statusBar) MinSize([]fyne.CanvasObject) fyne.Size { return s.message.MinSize() }

// Layout gives each part the width of its text. Where they do not all fit, the message and the verdict share what is left.
func (s *statusBar) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	const gap, mostForPart = 16, 300
	var x float32
	place := func(o fyne.CanvasObject, width, after float32) {
		o.Move(fyne.NewPos(x, 0))
		o.Resize(fyne.NewSize(max(width, 0), size.Height))
		if width > 0 {
			x += width + after
		}
	}
	place(s.network, min(s.network.TextWidth(), mostForPart), gap)
	place(s.edit, min(s.edit.TextWidth(), mostForPart), gap/2)
	place(s.takeBack, s.takeBack.TextWidth(), gap)
	room := size.Width - x - gap
	verdict := min(s.verdict.TextWidth(), max(room/2, room-s.message.TextWidth()))
	place(s.message, room-verdict, gap)
	x = size.Width - verdict
	place(s.verdict, verdict, 0)
}

func (s *statusBar) layOut() { s.Layout(nil, s.status.Size()) }

// setMessage shows the show's summary for an empty message.
func (w *window) setMessage(message string) {
	if message == "" && len(w.Doc.Show().Items) > 0 {
		message = w.Doc.Layout().Summary()
	}
	w.chrome.message.Set(message)
	w.chrome.layOut()
}

// nameEdit says what has just changed, beside the command that takes it back. Empty text says nothing.
func (w *window) nameEdit(text string, takeBack *panel.Action) {
	s, label := &w.chrome.statusBar, ""
	if text != "" {
		label = fmt.Sprintf("%s (%s)", takeBack.Label, takeBack.Key.Text(panel.OnMac))
	}
	s.edit.Set(text)
	s.takeBack.Set(label)
	s.takeBack.OnTapped = func() { w.actions.Run(takeBack) }
	s.layOut()
}

func (w *window) undo() {
	w.Doc.Undo()
	w.nameEdit("Undone: "+w.Doc.RedoName(), w.actions.Redo)
}

func (w *window) refreshStatusBar(network string) {
	s := &w.chrome.statusBar
	text, ink := panel.VerdictLine(w.Doc)
	if step := panel.FirstStep(w.Doc); step != "" {
		text, ink = step, controls.Plain
	}
	s.verdict.Ink = ink
	if text != s.wholeVerdict { // a file's long name would push the counts out
		s.wholeVerdict = text
		s.verdict.Set(review.TitlesOf(w.Doc.Show()).Shorten(text))
	}
	s.network.Set(network)
	s.layOut()
}
