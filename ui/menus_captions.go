package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/ui/internal/mending"
	"rpleditor/ui/internal/shared/panel"
)

func (w *window) captionsMenu() panel.Menu {
	a, m := w.actions, w.mender
	onCue := func(label string, k panel.Key, act func(model.Showing)) *panel.Action {
		return panel.When(m.HasText, label, k, m.OnCue(act)).Edits()
	}
	a.OfCue = []*panel.Action{
		onCue("Edit the cue's words", panel.Bare(fyne.KeyE), func(model.Showing) { m.EditWords() }),
		panel.When(m.HasText, "Add a cue at the playhead", panel.Bare(fyne.KeyW), m.Add).Edits(),
		onCue("Start the cue at the playhead", panel.Shift(fyne.KeyI), m.SetStart),
		onCue("End the cue at the playhead", panel.Shift(fyne.KeyO), m.SetEnd),
		onCue("Split the cue at the playhead", panel.Bare(fyne.KeyB), m.Split),
		onCue("Join the cue with the next", panel.Shift(fyne.KeyB), m.Join),
		onCue("Italics on or off", panel.Ctrl(fyne.KeyI), func(model.Showing) { w.toggleItalics() }).Borrows(m.HasCue),
		onCue("Put at the top or the bottom", panel.Shift(fyne.KeyT), func(model.Showing) { m.ToggleTop() }),
		onCue("Delete the cue", panel.Key{}, func(model.Showing) { m.Delete() }),
		onCue("Revert the cue", panel.Shift(fyne.KeyR), func(model.Showing) { m.Revert() }),
	}
	listing := func(label string, k panel.Key, what mending.Listing) *panel.Action {
		return panel.When(w.Doc.IsOpen, label, k, w.inCues(func() { w.cues.Toggle(what) })).
			Ticked(func() bool { return w.cues.Listing() == what })
	}
	return panel.Menu{Name: "Captions", Actions: slices.Concat([]*panel.Action{
		panel.When(m.HasReels, "Import captions…", panel.Ctrl(fyne.KeyU), m.AskImport).Keep(&a.Import, "Import…", nil),
		panel.When(m.HasText, "Export a track…", panel.CtrlShift(fyne.KeyU), m.Export), nil,
		panel.When(m.HasText, "Select the cue at the playhead", panel.Bare(fyne.KeyQ), func() { m.SelectAtPlayhead() }),
	}, a.OfCue, []*panel.Action{
		nil,
		panel.When(m.HasText, "Shift or stretch a track…", panel.Ctrl(fyne.KeyJ), m.Retime),
		panel.When(m.HasText, "Find and replace…", panel.CtrlShift(fyne.KeyJ), m.Replace),
		panel.When(m.HasText, "Change a track's look…", panel.CtrlShift(fyne.KeyV), m.ChangeLook),
		panel.When(m.HasText, "Make open captions…", panel.CtrlShift(fyne.KeyC), m.MakeOpen),
		nil,
		panel.Submenu("List",
			panel.When(m.HasText, "List the next track", panel.CtrlShift(fyne.KeyN), w.inCues(func() { w.cues.NextTrack() })),
			panel.When(m.HasText, "List another track beside it", panel.CtrlShift(fyne.KeyB), w.inCues(func() { w.cues.NextBeside() })),
			listing("List only the changed cues", panel.Shift(fyne.KeyQ), mending.ChangedCues),
			listing("List the cues that do not show", panel.Shift(fyne.KeyU), mending.UnshownCues),
			panel.When(w.Doc.IsOpen, "List the fastest cues first", panel.Shift(fyne.KeyF), w.inCues(func() { w.cues.ToggleOrder() })).
				Ticked(func() bool { return w.cues.FastestFirst() })),
	})}
}

// inCues gives an action that first puts the keyboard in the list of cues.
func (w *window) inCues(run func()) func() {
	return func() {
		w.tabs.Focus("Cues")
		run()
	}
}

func (w *window) toggleItalics() {
	if w.cues.Editor.Words.Focused() {
		w.cues.Editor.ToggleItalics()
	} else {
		w.mender.ToggleItalics()
	}
}

func (w *window) lendPicture() panel.Picture {
	if w.win.FullScreen() {
		w.toggleFullScreen()
	}
	stage := w.preview.Stage
	w.preview.Lend(true)
	stage.Object.Move(fyne.Position{})
	return panel.Picture{Object: stage.Object, Try: stage.Try, GiveBack: func() {
		w.preview.Lend(false)
		stage.Try(nil)
	}}
}

// nudge moves the selected cue, or else whatever is selected.
func (w *window) nudge(direction model.Units, bySecond bool) func() {
	return func() {
		if !w.mender.Nudge(direction, bySecond) && !w.lacksCue() {
			w.editing.Nudge(direction, bySecond)
		}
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
	if !w.mender.Looping() {
		w.Playhead.Stop()
	}
	cue, _ := w.Doc.Cue()
	if w.Playhead.At() < cue.Start || w.Playhead.At() >= cue.End {
		w.timeline.GoToCue(cue.Ref(), cue.Start)
	}
	w.tabs.Choose(&w.cues.Tab)
	w.cues.Editor.Words.Take()
	w.cues.Editor.Words.SelectAll()
}

// toggleCuts finds the cuts, or takes them out of the verdict again.
func (w *window) toggleCuts() {
	if w.mender.HasCuts() {
		w.Doc.Ask(func(o *verdict.Options) { o.Cuts = false }, nil)
	} else {
		w.mender.FindCuts()
	}
}
