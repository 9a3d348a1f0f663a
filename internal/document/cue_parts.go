package document

import (
	"slices"

	"rpleditor/model"
)

// A cue that a reel's end splits is one cue to the user, whether the show split it or the tool that made the files.

// goesOn reports that a cue at the start of a reel is the rest of one that ends with the reel before.
func goesOn(before, after model.Showing) bool {
	if after.Cue.Change != nil || before.Cue.Change != nil {
		return CueID(before) == CueID(after)
	}
	return before.Reel.Item == after.Reel.Item && before.Resource != after.Resource &&
		before.Resource.Track().Folded() == after.Resource.Track().Folded() &&
		len(after.Cue.Lines()) > 0 && before.Cue.Label() == after.Cue.Label()
}

// WholeCues picks one track's cues from some Showings, with the parts of each as one. Fillers are left out.
func WholeCues(showings []model.Showing, track model.Track) (cues []model.Showing) {
	var ending []int // with a reel
	ofTrack := map[*model.Resource]bool{}
	for _, part := range showings {
		wanted, known := ofTrack[part.Resource]
		if !known {
			wanted = part.Resource.Track().Folded() == track.Folded()
			ofTrack[part.Resource] = wanted
		}
		if !wanted || part.Cue.Blank() {
			continue
		}
		begun := -1
		if part.Start == part.Reel.Start {
			begun = slices.IndexFunc(ending, func(i int) bool { return cues[i].End == part.Start && goesOn(cues[i], part) })
		}
		if begun >= 0 {
			cues[ending[begun]].End = part.End
			continue
		}
		if part.End == part.Reel.End() {
			ending = append(ending, len(cues))
		}
		cues = append(cues, part)
	}
	return cues
}

// firstPiece gives the start of a cue that the files have in pieces, since an edit of any piece is kept with that one.
func (d *Document) firstPiece(cue model.Showing) model.Showing {
	for cue.Cue.Change == nil && cue.Start <= cue.Reel.Start && cue.Reel.Start > 0 {
		before := d.layout.Showings(d.Sources(), cue.Reel.Start-1, cue.Reel.Start)
		i := slices.IndexFunc(before, func(c model.Showing) bool { return c.Reel.Start < cue.Reel.Start && goesOn(c, cue) })
		if i < 0 {
			break
		}
		cue = before[i]
	}
	return cue
}

// withLaterPieces gives such a cue the end of its last piece.
func (d *Document) withLaterPieces(cue model.Showing) model.Showing {
	for last := cue; last.Cue.Change == nil && last.End >= last.Reel.End(); {
		end := last.Reel.End()
		after := d.layout.Showings(d.Sources(), end, end.Plus(1))
		i := slices.IndexFunc(after, func(c model.Showing) bool { return c.Start == end && c.Reel.End() > end && goesOn(last, c) })
		if i < 0 {
			break
		}
		last, cue.End = after[i], after[i].End
	}
	return cue
}
