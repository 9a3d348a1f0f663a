package mending

import (
	"slices"
	"sort"

	"fyne.io/fyne/v2"

	"rpleditor/internal/document"
	"rpleditor/model"
)

// playingRow is where the playhead is in the list.
type playingRow struct {
	row   int  // the last that has started, or else the first
	shows bool // it has not ended
	run   uint64
}

// press selects the cue of a row, and takes the picture there. Ctrl adds or takes away, and Shift selects a range of rows.
func (t *CuesTab) press(i int, held fyne.KeyModifier) {
	nav := t.mender.Nav
	switch {
	case t.what == ChangedCues:
		nav.GoToCue(t.changed[i].Ref, t.changed[i].At())
	case t.what == UnshownCues:
		u := t.unshown[i]
		at := max(u.Node.Item.Start, min(u.At(), u.Node.Item.End.Plus(-1)))
		if _, canBeMoved := t.Doc.Layout().FindCue(t.Doc.Sources(), u.ID); canBeMoved {
			t.SelectCue(t.refOf(u.ID))
		} else {
			t.SelectKeys() // and not its resource, which Delete would remove
		}
		t.Playhead.GoTo(at)
	case held&fyne.KeyModifierShift != 0:
		first, last := t.List.Range()
		t.selectRows(i, t.cues[first:last+1])
		t.Playhead.GoTo(t.SeenAt(t.cues[i].Showing))
	case held != 0:
		t.SelectCueByClick(t.refOf(t.cues[i].id), held)
	default:
		t.goToCue(t.cues[i].id)
	}
}

// enter types in the cue of a row, which is not selected yet where the one before it has been deleted.
func (t *CuesTab) enter(i int) {
	if !t.mender.HasCue() {
		t.press(i, 0)
	}
	if t.mender.HasCue() {
		t.mender.EditWords()
	}
}

// refOf finds a cue afresh, since the rows follow an edit only a moment later.
func (t *CuesTab) refOf(id model.CueRef) model.CueRef {
	if cue, there := t.Doc.Layout().FindCue(t.Doc.Sources(), id); there {
		return cue.Ref()
	}
	return id
}

func (t *CuesTab) goToCue(id model.CueRef) bool {
	cue, there := t.Doc.Layout().FindCue(t.Doc.Sources(), id)
	if there {
		t.mender.Nav.GoToCue(cue.Ref(), cue.Start)
	}
	return there
}

func (t *CuesTab) selectRows(current int, rows []cueRow) {
	ids := make([]model.CueRef, len(rows))
	for n := range rows {
		ids[n] = rows[n].id
	}
	t.Kit.BeforeAction()
	t.Doc.SelectCues(t.refOf(t.cues[current].id), ids)
}

// SelectAll selects the cues that are listed, which after a search are those that were found.
func (t *CuesTab) SelectAll() {
	if t.what == TrackCues && len(t.cues) == 0 { // it has only now come into view
		t.show(t.list(t.Doc.Layout(), t.Doc.Sources()))
	}
	if len(t.cues) > 0 {
		t.selectRows(max(0, t.List.Cursor), t.cues)
	}
}

func (t *CuesTab) followSelection() {
	t.selected = t.Doc.CueIDs()
	if nodes := t.Doc.Selection().Nodes; len(nodes) == 1 && nodes[0].Resource != nil {
		if res := nodes[0].Resource; !res.Off && res.Track().Type.Meant().IsText() {
			t.listTrack(res.Track())
		}
	}
	was := t.Footer.Visible()
	t.Editor.refresh()
	if t.Footer.Visible() != was {
		t.fitEditor()
	}
	t.scrollToSelected()
}

// scrollToSelected leaves the list where it is unless another cue has been selected, or this one has changed its row.
func (t *CuesTab) scrollToSelected() {
	var id model.CueRef
	if cue, selected := t.Doc.Cue(); selected {
		id = document.CueID(cue)
	}
	i, listed := t.index[id]
	if !listed {
		if id != t.followed {
			t.followed, t.neighbours = model.CueRef{}, [2]model.CueRef{}
		}
		t.refreshList()
		return
	}
	if id != t.followed || !t.Editor.Words.Focused() {
		t.neighbours = [2]model.CueRef{t.idAt(i - 1), t.idAt(i + 1)}
	}
	if id != t.followed || i != t.List.Cursor {
		t.followed = id
		t.List.MoveTo(i)
	} else {
		t.refreshList()
	}
}

func (t *CuesTab) idAt(i int) model.CueRef {
	if i < 0 || i >= len(t.cues) {
		return model.CueRef{}
	}
	return t.cues[i].id
}

// typeNext takes the field to the next cue of the list, or the one before. At an end the keyboard stays where it is.
func (t *CuesTab) typeNext(step int) {
	cue, selected := t.Doc.Cue()
	if !selected {
		return
	}
	next := t.neighbours[max(step, 0)]
	if t.what != TrackCues || (t.search == "" && !t.fastestFirst) {
		cues := document.WholeCues(t.Doc.Layout().Showings(t.Doc.Sources(), 0, model.MaxPosition), cue.Resource.Track())
		next = model.CueRef{}
		if i := indexOfCue(cues, document.CueID(cue)); i >= 0 && i+step >= 0 && i+step < len(cues) {
			next = document.CueID(cues[i+step])
		}
	}
	if !t.goToCue(next) {
		t.Announce("There is no further cue. Escape leaves the field.")
		return
	}
	t.Editor.Words.SelectAll()
	if ahead := t.List.Cursor + 2*step; ahead >= 0 && ahead < t.List.Count && !t.List.InView(ahead) {
		t.List.First += step // so that what comes next can be read
		t.List.Refresh()
	}
}

// rowAt gives the row for a position, and whether its cue shows there.
func (t *CuesTab) rowAt(at model.Position) (row int, shows bool) {
	if t.inSpeedOrder {
		row = slices.IndexFunc(t.cues, func(c cueRow) bool { return c.Start <= at && at < c.End })
		return max(row, 0), row >= 0
	}
	row = sort.Search(len(t.cues), func(i int) bool { return t.cues[i].Start > at }) - 1
	return max(row, 0), row >= 0 && at < t.cues[row].End
}

// followPlayhead keeps the playhead's row in view. A user who has scrolled that out of view is left alone
// until they scroll back, or move the playhead themselves.
func (t *CuesTab) followPlayhead() {
	if !t.inView() || len(t.cues) == 0 {
		return
	}
	was, now := t.playing, playingRow{run: t.Playhead.Shown.Run}
	now.row, now.shows = t.rowAt(t.Playhead.At())
	if now == was {
		return
	}
	t.playing = now
	movedByUser := now.run != was.run && !t.mender.Looping()
	follows := (movedByUser || t.List.InView(was.row)) && !t.Editor.hasFocus() && !t.inSpeedOrder
	if follows && !t.List.InView(now.row) {
		const rowsAbove = 2
		t.List.First = now.row - min(rowsAbove, t.List.RowsInView()/3)
	} else if now.row == was.row && now.shows == was.shows {
		return
	}
	t.List.Refresh()
}
