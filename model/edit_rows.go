package model

import (
	"errors"
	"slices"
)

// EachCue makes one step of an edit of each of some cues. A cue is edited once, however many of its parts are named.
func (s Sources) EachCue(name string, refs []CueRef, edit func(CueRef) Edit) Edit {
	return Edit{name, func(d *draft) error {
		done := map[CueRef]bool{}
		for _, ref := range refs {
			e, c, err := d.take(s, ref)
			if errors.Is(err, errDone) || (errors.Is(err, errNoCue) && len(done) > 0) { // a part of one that has been edited by now
				continue
			}
			if err != nil {
				return err
			}
			whole := CueRef{e.reels[c.reel].res.Key, c.Number}
			if done[whole] {
				continue
			}
			done[whole] = true
			if err := edit(ref).change(d); err != nil {
				return err
			}
		}
		return nil
	}}
}

// SetItalics sets all the words of a cue in italics, or upright.
func (s Sources) SetItalics(ref CueRef, italic bool) Edit {
	return s.editCue("Set italics", ref, func(e *trackEditor, c editedCue) error {
		rows := cloneRows(e.rows(c))
		for _, row := range rows {
			for i, run := range row.Runs {
				if run.Italic != italic {
					row.Runs[i].Style = new(*run.Style)
					row.Runs[i].Italic, row.Runs[i].LeansLeft = italic, false
				}
			}
		}
		return e.reword(c, rows)
	})
}

// The places of a cue that is put at an edge, in the units of VPos. They are those that an import gives.
const (
	topLinePos    = 10_000 // to the first baseline
	bottomLinePos = 8_000
	screenMiddle  = 50_000
)

// PlaceCue puts a cue's lines at the top of the screen, or at the bottom. One that came from there goes back to where it was.
// Columns and images stay where they are.
func (s Sources) PlaceCue(ref CueRef, top bool) Edit {
	return s.editCue("Place cue", ref, func(e *trackEditor, c editedCue) error {
		rows := e.rows(c)
		lines := slices.DeleteFunc(slices.Clone(rows), staysPut)
		switch {
		case len(lines) == 0:
			return errors.New("only lines of words can be put at the top or the bottom, and this cue is an image or in columns")
		case allAt(lines, top):
			return nil
		}
		places := e.placesAt(c, top)
		runs := make([][]Run, len(lines))
		for i := range lines {
			runs[i] = lines[i].Runs
		}
		if len(places) == 1 {
			places[0].Runs = lines[0].Runs // whose size spaces the lines
		}
		for i, place := range Stack(places, runs) {
			lines[i].VAlign, lines[i].VPos = place.VAlign, place.VPos
		}
		others := slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return !staysPut(r) })
		rows = slices.Concat(lines, others)
		slices.SortStableFunc(rows, func(a, b Row) int { return int(a.Top() - b.Top()) })
		for i := range rows {
			rows[i].Number = i + 1
		}
		return e.reword(c, rows)
	})
}

func staysPut(r Row) bool { return len(r.Runs) == 0 || r.Direction >= TopToBottom }

func allAt(lines []Row, top bool) bool {
	return len(lines) > 0 && !slices.ContainsFunc(lines, func(r Row) bool { return (r.Top() < screenMiddle) != top })
}

// placesAt gives rows at an edge of the screen: those that the cue came with, or those of another cue of its reel, or the usual.
func (e *trackEditor) placesAt(c editedCue, top bool) []Row {
	if own := slices.DeleteFunc(slices.Clone(e.originalRows(c)), staysPut); allAt(own, top) {
		return own
	}
	if src := e.open[c.reel].src; src.hasText() {
		for i := range src.Text.Cues {
			if rows := src.Text.Cues[i].Rows; allAt(rows, top) && !slices.ContainsFunc(rows, staysPut) && atEdge(rows, top) {
				return slices.Clone(rows)
			}
		}
	}
	if top {
		return []Row{{VAlign: AlignStart, VPos: topLinePos}}
	}
	return []Row{{VAlign: AlignEnd, VPos: bottomLinePos}}
}

// atEdge is false of rows that were placed for something in the picture, and so are no example.
func atEdge(rows []Row, top bool) bool {
	const reach = 16_000
	if top {
		return rows[0].Top() <= reach
	}
	return rows[len(rows)-1].Top() >= 2*screenMiddle-reach
}

// PasteCue adds a cue to a track of an item, with the rows that another has. The fades are in edit units.
func (s Sources) PasteCue(item Key, track Track, start, end Position, like *Cue, fades [2]Units) Edit {
	rows := like.ownRows()
	return Edit{"Paste cue", func(d *draft) error {
		i, err := d.findReeledItem(item)
		switch {
		case err != nil:
			return err
		case end <= start:
			return errNoLength
		case slices.ContainsFunc(rows, func(r Row) bool { return r.Image != "" }):
			return errors.New("a cue that is an image cannot be copied")
		case (&Cue{Rows: rows}).Blank():
			return errNoWords
		}
		in, out := start.Since(d.Items[i].Start), end.Since(d.Items[i].Start)
		d.sources = s
		e, reel, err := d.editorOf(s, d.resourceAt(i, track, in))
		if err == nil {
			err = e.openReel(reel)
		}
		if err != nil {
			return err
		}
		origin := e.reels[reel].origin()
		e.add(
			editedCue{CueChange{In: (in - origin).Exact(), Out: (out - origin).Exact(), Rows: rows, Origin: CueOrigin{Fades: fades}}, reel},
		)
		return nil
	}}
}
