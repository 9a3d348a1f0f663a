package model

import "slices"

// A mastering tool splits a cue at a reel's end, or leaves it in the files of both reels. Either way
// it is one cue to the user, so an edit of any piece first joins them all.

// cuePlace is a cue of a reel's file.
type cuePlace struct{ reel, number int }

// reelLinks ties each piece of a cue to the one on the reel before, and after.
type reelLinks struct {
	previous, next map[cuePlace]cuePlace
	heads          []cuePlace // the first pieces
}

// headOf gives the first piece of a cue.
func (l *reelLinks) headOf(piece cuePlace) cuePlace {
	for before, more := l.previous[piece]; more; before, more = l.previous[piece] {
		piece = before
	}
	return piece
}

// linked finds the cues of the files that go on from one reel to the next.
func (e *trackEditor) linked() *reelLinks {
	if e.links != nil {
		return e.links
	}
	e.links = &reelLinks{previous: map[cuePlace]cuePlace{}, next: map[cuePlace]cuePlace{}}
	for reel := 1; reel < len(e.reels); reel++ {
		ending := map[string][]int{}
		for _, cue := range e.cuesAt(reel-1, e.reels[reel].start-1, true) {
			ending[cue.Label()] = append(ending[cue.Label()], cue.Number)
		}
		if len(ending) == 0 {
			continue
		}
		for _, cue := range e.cuesAt(reel, e.reels[reel].start, false) {
			label := cue.Label()
			if len(ending[label]) == 0 {
				continue
			}
			first, second := cuePlace{reel - 1, ending[label][0]}, cuePlace{reel, cue.Number}
			ending[label] = ending[label][1:]
			e.links.next[first], e.links.previous[second] = second, first
			if _, continued := e.links.previous[first]; !continued {
				e.links.heads = append(e.links.heads, first)
			}
		}
	}
	return e.links
}

// cuesAt gives the cues of a reel's file that show at a time of the item. With last, that must be the last which the file plays.
// Images are left out, since files of different reels use the same names for different ones.
func (e *trackEditor) cuesAt(reel int, at Units, last bool) (cues []*Cue) {
	r := &e.reels[reel]
	if r.res == nil || r.own != nil {
		return nil
	}
	_, src := e.sources.unmended(r.res)
	at -= r.origin()
	if plays := r.plays(false); !src.hasText() || at < plays.From || at >= plays.To || (last && at+1 != plays.To) {
		return nil
	}
	timing := src.Text.At(r.rate)
	first, end := timing.Between(at, at+1)
	for i := first; i < end; i++ {
		if cue := &src.Text.Cues[i]; timing.Out[i] > at && len(cue.Lines()) > 0 {
			cues = append(cues, cue)
		}
	}
	return cues
}

// pieces gives the pieces of the cue that starts at head, and the times that their files give the whole, in the first one's.
func (e *trackEditor) pieces(head cuePlace) (pieces []editedCue, in, out Exact) {
	for at, more := head, true; more && e.openReel(at.reel) == nil; at, more = e.linked().next[at] {
		r, src := &e.reels[at.reel], e.open[at.reel].src
		from, to := e.shownOrWhole(editedCue{r.fileCue(src, src.Text.Numbered(at.number)), at.reel})
		if pieces == nil {
			in = from
		}
		c, _ := e.unedited(at.reel, at.number)
		pieces, out = append(pieces, c), to.Plus((r.origin() - e.reels[head.reel].origin()).Exact())
	}
	return pieces, in, out
}

// joinAcrossReels gives the whole of the cue that c is a piece of, and the pieces that it has joined for that.
func (e *trackEditor) joinAcrossReels(c editedCue) (editedCue, []editedCue) {
	if c.Number >= FirstAdded || e.open[c.reel].changes[c.Number] != nil {
		return c, nil
	}
	pieces, in, out := e.pieces(e.linked().headOf(cuePlace{c.reel, c.Number}))
	if len(pieces) < 2 || pieces[len(pieces)-1].reel < c.reel {
		return c, nil
	}
	for _, piece := range pieces {
		if e.open[piece.reel].changes[piece.Number] != nil {
			return c, nil
		}
	}
	whole := pieces[0]
	for _, piece := range pieces[1:] {
		whole = e.join(whole, piece)
		text := e.open[piece.reel].src.Text
		whole.Origin.Fades[1] = e.reels[whole.reel].rate.Convert(text.Numbered(piece.Number).FadeDown, text.Timebase)
	}
	whole.In, whole.Out = in, out
	e.reels[whole.reel].followMoves(&whole.CueChange, e.open[whole.reel].Moves)
	e.put(whole)
	return whole, pieces
}

// joinAtReelEnds joins the pieces of every cue, so that they move as one.
func (e *trackEditor) joinAtReelEnds() {
	for _, head := range e.linked().heads {
		if e.openReel(head.reel) == nil {
			c, _ := e.cue(head.reel, head.number)
			e.joinAcrossReels(c)
		}
	}
}

// rejoinMoved joins again the pieces that have lost their join in a track that was moved.
func (e *trackEditor) rejoinMoved() {
	if slices.ContainsFunc(e.reels, func(r trackReel) bool { return len(r.edits.Moves) > 0 }) {
		e.joinAtReelEnds()
	}
}

// partAtReelEnds takes back each such join that has come to change nothing.
func (e *trackEditor) partAtReelEnds() {
	if !e.touched {
		return
	}
	for _, head := range e.linked().heads {
		if e.open[head.reel] == nil {
			continue
		}
		c := e.open[head.reel].changes[head.number]
		pieces, in, out := e.pieces(head)
		if c == nil || c.Fate != Stays || c.Rows != nil || c.Join.Count != len(pieces)-1 || c.Join.Count == 0 || c.Join.Into != 0 {
			continue
		}
		last := pieces[len(pieces)-1]
		taken := e.open[last.reel].changes[last.Number]
		if c.In != in || c.Out != out || pieces[0].Timed || last.Timed || taken == nil || taken.Join.Into != c.Join.Takes {
			continue
		}
		for _, piece := range pieces {
			e.drop(piece.reel, piece.Number)
		}
	}
}
