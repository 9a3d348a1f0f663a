package mending

import (
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/model"
)

// editSelected makes one undo of an edit of each selected cue. It is named "Delete cue" or "Delete 3 cues".
func (m *Mender) editSelected(verb string, edit func(model.CueRef) model.Edit) bool {
	cues := m.Doc.Cues()
	return m.Edit(m.Doc.Sources().EachCue(verb+" "+cuesNamed(len(cues)), document.CueIDsOf(cues), edit))
}

func cuesNamed(n int) string {
	if n == 1 {
		return "cue"
	}
	return words.Count(n, "cue")
}

func resourcesOf(cues []model.Showing) (all []*model.Resource) {
	for _, cue := range cues {
		if !slices.Contains(all, cue.Resource) {
			all = append(all, cue.Resource)
		}
	}
	return all
}

func (m *Mender) Delete() {
	m.editSelected("Delete", func(ref model.CueRef) model.Edit { return m.Doc.Sources().DeleteCue("", ref) })
}

// Revert takes back what was done to the selected cues themselves.
func (m *Mender) Revert() {
	cues, before := m.Doc.Cues(), m.Doc.Show()
	var edits []model.Edit
	for _, id := range document.CueIDsOf(cues) {
		edits = append(edits, m.Doc.Sources().RevertCue(id))
	}
	if m.Edit(model.Batch("Revert "+cuesNamed(len(cues)), edits...)) && m.Doc.Show() == before {
		m.Announce("There is nothing to revert. A move of the whole track is taken back by Undo, or by moving it again.")
	}
}

// ToggleItalics sets the selected cues in italics, or upright if all their words are in italics already.
func (m *Mender) ToggleItalics() {
	cues := m.Doc.Cues()
	italic, verb := slices.ContainsFunc(cues, func(c model.Showing) bool { return !allItalic(c.Cue) }), "Italicise"
	if !italic {
		verb = "Take the italics off"
	}
	m.MayReword(func() {
		m.editSelected(verb, func(ref model.CueRef) model.Edit { return m.Doc.Sources().SetItalics(ref, italic) })
	}, resourcesOf(cues)...)
}

func allItalic(cue *model.Cue) bool {
	return !slices.ContainsFunc(cue.Rows, func(row model.Row) bool {
		return slices.ContainsFunc(row.Runs, func(run model.Run) bool { return !run.Italic })
	})
}

// ToggleTop puts the selected cues at the top, or at the bottom if all of them are at the top already.
func (m *Mender) ToggleTop() {
	cues := m.Doc.Cues()
	top, verb := slices.ContainsFunc(cues, func(c model.Showing) bool { return !atTop(c.Cue) }), "Raise"
	if !top {
		verb = "Lower"
	}
	m.MayReword(func() {
		placed := m.editSelected(verb, func(ref model.CueRef) model.Edit { return m.Doc.Sources().PlaceCue(ref, top) })
		if placed && top && cues[0].Resource.Track().Type.IsClosed() {
			m.Announce("The file now says the top, though a caption device shows every cue in its one place.")
		}
	}, resourcesOf(cues)...)
}

func atTop(cue *model.Cue) bool {
	const middle = 50_000
	return !slices.ContainsFunc(cue.Rows, func(row model.Row) bool { return row.Top() >= middle })
}
