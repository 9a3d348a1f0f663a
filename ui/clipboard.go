package ui

// These commands act on the selected cues if there are any, and otherwise on what else is selected.
// The clipboard holds cues or resources, whichever were copied last.

// lacksCue reports, and says, that the keyboard is in the list of cues with none selected. A resource is then not meant.
func (w *window) lacksCue() bool {
	lacks := w.cues.List.HasFocus() && !w.mender.HasCue()
	if lacks {
		w.Announce("Select a cue first.")
	}
	return lacks
}

func (w *window) cut() {
	switch {
	case w.lacksCue():
	case !w.mender.HasCue():
		w.mender.ForgetCopied()
		w.editing.Cut()
	case w.mender.Cut():
		w.editing.Clipboard = nil
	}
}

// copy also gives other programs the rows of the table, while that has the focus.
func (w *window) copy() {
	if w.mender.HasCue() && !w.table.List.HasFocus() {
		if w.mender.Copy() {
			w.editing.Clipboard = nil
		}
		return
	}
	w.mender.ForgetCopied()
	w.editing.Copy()
	if w.table.List.HasFocus() {
		w.table.CopyRows()
	}
}

func (w *window) canPaste() bool {
	return w.mender.HasCopied() || (w.editing.Clipboard != nil && w.hasReel())
}

func (w *window) paste() {
	if w.mender.HasCopied() {
		w.mender.Paste()
	} else {
		w.editing.Paste()
	}
}

func (w *window) duplicate() {
	if w.mender.HasCue() {
		w.mender.Duplicate()
	} else if !w.lacksCue() {
		w.editing.Duplicate()
	}
}

func (w *window) remove() {
	if w.mender.HasCue() {
		w.mender.Delete()
	} else if !w.lacksCue() {
		w.editing.Remove()
	}
}
