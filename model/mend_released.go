package model

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"
)

// A show file of version 3, like a program that makes a Mend itself, gives each reel's parts and not the edits behind them.

func hasOnlyChanges(res *Resource) bool {
	return res != nil && res.Mend != nil && res.Mend.Edits == nil && (res.Mend.Own == nil || len(res.Mend.Changes) > 0)
}

// joinedParts is a cue that has been put together from its parts. Its times are from the item's start.
type joinedParts struct {
	CueChange
	reel, lastReel int // of its first part and its last
	fileReel       int // whose file has the cue, or -1
	// isFileCue is set where one of the parts had the file's Number for it.
	isFileCue bool
}

// takeChanges gives the track the edits that come to the Changes of its resources.
func (t *trackLayout) takeChanges(resources []*Resource) {
	edits := make([]map[int]*CueChange, len(t.reels))
	var cues []*joinedParts
	var gone []joinedParts
	for i, res := range resources {
		edits[i] = map[int]*CueChange{}
		if res == nil || res.Mend == nil {
			continue
		}
		r := &t.reels[i]
		r.edits = &CueEdits{Released: res.Mend.Sum(), OfReel: !importedWhole(resources)}
		var reaching []*joinedParts
		for _, c := range cues {
			// A part that a short resource cuts off stays by itself, since the next one shows.
			if c.Out == r.start.Exact() && c.lastReel < i && !t.reels[c.lastReel].shortOfReel() {
				reaching = append(reaching, c)
			}
		}
		for _, c := range (&CueEdits{Changes: res.Mend.Changes}).atRate(res.Mend.Rate, r.rate).Changes {
			part := t.partOf(c, i, resources)
			if c.Number < FirstAdded {
				r.edits.FileSum = c.Origin.Sum
			}
			earlier := -1
			if c.Continues {
				earlier = slices.IndexFunc(reaching, part.continues)
			}
			switch {
			case c.Number < FirstAdded && (c.Fate != Stays || !c.Timed):
				edits[i][c.Number] = &CueChange{Number: c.Number, Origin: c.Origin, Fate: c.Fate, Rows: c.Rows}
			case c.Fate != Stays:
				gone = append(gone, part)
			case earlier >= 0:
				whole := reaching[earlier]
				whole.Out, whole.lastReel, whole.isFileCue = part.Out, i, whole.isFileCue || part.isFileCue
				reaching = slices.Delete(reaching, earlier, earlier+1)
			default:
				cues = append(cues, &part)
			}
		}
	}
	for i := range gone {
		cues = append(cues, &gone[i])
	}
	t.keepImports(cues, edits)
	slices.SortStableFunc(cues, func(a, b *joinedParts) int { return cmp.Compare(rank(a.isFileCue), rank(b.isFileCue)) })
	for _, c := range cues {
		t.keepCue(c, edits)
	}
	for i := range t.reels {
		for _, c := range edits[i] {
			if c.Fate == MovedAway { // and no reel has it
				c.Fate = Deleted
			}
			t.reels[i].edits.Changes = append(t.reels[i].edits.Changes, c)
		}
		if len(edits[i]) > 1 {
			slices.SortFunc(t.reels[i].edits.Changes, byNumber)
		}
	}
}

// noteLengthened finds the resources that were made as long as their reels to reach a moved cue. All of their files played.
func (t *trackLayout) noteLengthened(item *Item) {
	for i := range t.reels {
		r := &t.reels[i]
		if r.res == nil || r.own != nil || r.edits == noEdits || r.res.Length() != r.length {
			continue
		}
		want, _ := Placed{Item: item, Reel: item.Reels[r.index], Number: r.index + 1}.Expected()
		if want == nil {
			continue
		}
		if asset := twinOf(want.Resources, r.res); asset != nil && asset.Length() < r.length {
			r.edits.Lengthened = &Lengthening{Duration: asset.Duration, Intrinsic: asset.Intrinsic, Plays: r.length, To: r.length}
		}
	}
}

func rank(first bool) int {
	if first {
		return 0
	}
	return 1
}

// importedWhole reports a track whose every reel has the text of one import.
func importedWhole(resources []*Resource) bool {
	return !slices.ContainsFunc(resources, func(res *Resource) bool {
		if res == nil || res.Mend == nil || res.Mend.Own == nil {
			return true
		}
		first := resources[0].Mend.Own
		return res.Mend.Own.From != first.From || !res.Mend.Own.Issued.Equal(first.Issued)
	})
}

func (t *trackLayout) partOf(c *CueChange, reel int, resources []*Resource) joinedParts {
	origin := t.reels[reel].origin().Exact()
	part := joinedParts{CueChange: *c, reel: reel, lastReel: reel, fileReel: -1, isFileCue: c.Number < FirstAdded}
	part.In, part.Out, part.Continues = c.In.Plus(origin), c.Out.Plus(origin), false
	part.before, part.after = Exact{}, Exact{}
	if c.Origin.imported() && c.Origin.Import == nil {
		part.Origin.Import = cmp.Or(t.reels[reel].own, &OwnText{Standard: SMPTE})
	}
	if part.isFileCue {
		part.fileReel = reel
		return part
	}
	for i, res := range resources {
		if res == nil || res.Mend == nil || res.Mend.Own != nil || !slices.Contains(res.Files, c.Origin.File) {
			continue
		}
		// Of the reels that share a file, the cue is from the one that has a change to it.
		if findNumber(res.Mend.Changes, c.Origin.Number) != nil && (part.fileReel < 0 || i <= reel) {
			part.fileReel = i
		}
	}
	return part
}

func (c *joinedParts) continues(earlier *joinedParts) bool {
	return earlier.Out == c.In && earlier.Origin.Number == c.Origin.Number && earlier.fileReel == c.fileReel &&
		(c.fileReel >= 0 || earlier.Origin.File == c.Origin.File) && sameRows(earlier.Rows, c.Rows)
}

// keepImports gives each imported cue to the reel of its first part, and notes its Number there.
func (t *trackLayout) keepImports(cues []*joinedParts, edits []map[int]*CueChange) {
	type importedCue struct { // a program that makes its own Mends may number each import from 1
		number  int
		in, out Exact
	}
	seen := map[importedCue]bool{}
	for _, c := range cues {
		c.Number = 0
		cue := importedCue{c.Origin.Number, c.Origin.In, c.Origin.Out}
		if !c.Origin.imported() || seen[cue] {
			continue
		}
		seen[cue] = true
		r := &t.reels[c.reel]
		in, out, origin := c.Origin.In, c.Origin.Out, r.start.Exact()
		if c.Imported {
			in, out, origin = c.In, c.Out, r.origin().Exact()
		}
		c.Number = r.edits.nextNumber()
		imported := &CueChange{
			Number:   c.Number,
			Origin:   c.Origin,
			In:       in.Minus(origin),
			Out:      out.Minus(origin),
			Timed:    true,
			Imported: true,
		}
		r.edits.Imported = append(r.edits.Imported, imported)
		edits[c.reel][c.Number] = &CueChange{Number: c.Number, Origin: c.Origin, Fate: MovedAway}
	}
}

// keepCue notes a cue's change with the reel that it came from, if it then shows where it did.
func (t *trackLayout) keepCue(c *joinedParts, edits []map[int]*CueChange) {
	home, last := c.reel, c.lastReel == len(t.reels)-1
	cut := (c.reel > 0 && c.In.Round() < t.reels[c.reel].start) || (!last && c.Out.Round() > t.reels[c.lastReel+1].start)
	cut = cut && c.reel == c.lastReel
	if c.fileReel >= 0 && (!cut || c.fileReel == c.reel) {
		home, c.Origin.File = c.fileReel, File{}
		if old := edits[home][c.Origin.Number]; c.isFileCue || (old != nil && old.Fate == MovedAway) {
			c.Number = c.Origin.Number
		}
	}
	r := &t.reels[home]
	if c.Number == 0 && c.Fate != Stays {
		return // a half of a cue, whose other half is still there
	}
	if c.Number == 0 {
		c.Number = FirstAdded + len(r.edits.Imported)
		for edits[home][c.Number] != nil {
			c.Number++
		}
	}
	change, origin := c.CueChange, r.origin().Exact()
	change.In, change.Out, change.CutOff, change.Imported = c.In.Minus(origin), c.Out.Minus(origin), cut, false
	edits[home][c.Number] = &change
	imported, spills := r.edits.imported(c.Number), c.lastReel != c.reel && r.plays(true).To != endless
	if imported != nil && imported.In == change.In && imported.Out == change.Out && !cut && !spills {
		change.Timed = false
		if change.Rows == nil && change.Fate == Stays {
			delete(edits[home], c.Number)
		}
	}
}

// releasedSum is the Sum of a Mend that has only Changes. Sign-offs in show files of version 3 rest on it.
func releasedSum(changes []*CueChange) string {
	sum := sha256.New()
	var line []byte
	for _, c := range changes {
		line = line[:0]
		for _, n := range [...]int64{int64(c.Number), int64(c.Fate), int64(c.Origin.Number)} {
			line = binary.AppendVarint(line, n)
		}
		if c.Timed {
			line = append(line, c.In.String()+" "+c.Out.String()...)
		}
		for _, row := range slices.Concat(c.Origin.Rows, c.Rows) {
			line = fmt.Append(line, row.Image, row.VAlign, row.VPos, row.HAlign, row.HPos)
			for _, run := range row.Runs {
				line = fmt.Appendf(line, "%q{%s %d %d %t %t %t %t %d %d %d %d %d}", run.Text, run.Font, run.Size, run.Colour,
					run.Italic, run.Bold, run.Underline, run.LeansLeft, run.Effect, run.EffectColour, run.Script, run.Aspect, run.Spacing)
			}
		}
		sum.Write(append(line, '\n'))
	}
	return hex.EncodeToString(sum.Sum(nil))
}
