package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"rpleditor/internal/verdict"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

func (w *window) captionsMenu() panel.Menu {
	a, m := w.actions, w.mender
	onCue := func(label string, k panel.Key, act func(model.Showing)) *panel.Action {
		return panel.When(m.HasText, label, k, m.OnCue(act)).Edits()
	}
	inList := func(run func()) func() {
		return func() {
			w.tabs.Focus("Cues")
			run()
		}
	}
	a.OfCue = []*panel.Action{
		onCue("Edit the cue's words", panel.Bare(fyne.KeyE), func(model.Showing) { m.EditWords() }),
		panel.When(m.HasText, "Add a cue at the playhead", panel.Bare(fyne.KeyW), m.Add).Edits(),
		onCue("Start the cue at the playhead", panel.Shift(fyne.KeyI), m.SetStart),
		onCue("End the cue at the playhead", panel.Shift(fyne.KeyO), m.SetEnd),
		onCue("Split the cue at the playhead", panel.Bare(fyne.KeyB), m.Split),
		onCue("Join the cue with the next", panel.Shift(fyne.KeyB), m.Join),
		onCue("Delete the cue", panel.Key{}, m.Delete),
		onCue("Revert the cue", panel.Shift(fyne.KeyR), m.Revert),
	}
	return panel.Menu{Name: "Captions", Actions: slices.Concat([]*panel.Action{
		panel.When(m.HasReels, "Import captions…", panel.Ctrl(fyne.KeyU), m.AskImport).Keep(&a.Import, "Import…", nil),
		panel.When(m.HasText, "Export a track…", panel.CtrlShift(fyne.KeyU), m.Export), nil,
		panel.When(m.HasText, "Select the cue at the playhead", panel.Bare(fyne.KeyQ), func() { m.SelectAtPlayhead() }),
	}, a.OfCue, []*panel.Action{
		nil,
		panel.When(m.HasText, "Shift or stretch a track…", panel.Ctrl(fyne.KeyJ), m.Retime),
		panel.When(m.HasText, "Find and replace…", panel.CtrlShift(fyne.KeyJ), m.Replace), nil,
		panel.When(w.Doc.IsOpen, "List only the changed cues", panel.Shift(fyne.KeyQ), inList(func() { w.cues.ToggleChanged() })).
			Ticked(func() bool { return w.cues.OnlyChanged() }),
		panel.When(w.Doc.IsOpen, "List the fastest cues first", panel.Shift(fyne.KeyF), inList(func() { w.cues.ToggleOrder() })).
			Ticked(func() bool { return w.cues.FastestFirst() }),
	})}
}

// nudge moves the selected cue, or else whatever is selected.
func (w *window) nudge(direction model.Units, bySecond bool) func() {
	return func() {
		if !w.mender.Nudge(direction, bySecond) {
			w.editing.Nudge(direction, bySecond)
		}
	}
}

func (w *window) remove() {
	if cue, selected := w.Doc.Cue(); selected {
		w.mender.Delete(cue)
	} else {
		w.editing.Remove()
	}
}

// toCue steps through the cues. In Review it selects each too.
func (w *window) toCue(forward bool) func() {
	return func() {
		w.Playhead.ToCue(w.preview.Followed(), forward)
		if w.Doc.Reviewing {
			w.mender.SelectAtPlayhead()
		}
	}
}

func (w *window) editWords() {
	if w.win.FullScreen() {
		w.toggleFullScreen()
	}
	w.Playhead.Stop()
	if cue, _ := w.Doc.Cue(); w.Playhead.At() < cue.Start || w.Playhead.At() >= cue.End {
		w.timeline.GoToCue(cue.Ref(), cue.Start)
	}
	w.tabs.Choose(&w.cues.Tab)
	w.cues.Editor.Words.Take()
	w.cues.Editor.Words.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// toggleCuts finds the cuts, or takes them out of the verdict again.
func (w *window) toggleCuts() {
	if w.mender.HasCuts() {
		w.Doc.Ask(func(o *verdict.Options) { o.Cuts = false }, nil)
	} else {
		w.mender.FindCuts()
	}
}
