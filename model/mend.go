package model

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash/fnv"
	"slices"
	"sync/atomic"
	"time"
)

// Mend is what a show has changed in a resource's cues. The file itself is never changed:
// Sources.Main gives it with the changes made.
type Mend struct {
	Rate    Rate         // that the changes' times count in
	Changes []*CueChange // in order of Number
	Own     *OwnText     // set where there is no file, and the changes are all of the cues

	made atomic.Pointer[mended]
	sum  atomic.Pointer[string]
}

// OwnText describes text that only the show holds.
type OwnText struct {
	Standard Standard
	From     string // the name of the file that it was imported from, if any
	Issued   time.Time
	// Font is a font, or a text whose font is used, and Images the text that has the images which its cues name.
	Font, Images File
}

// BuiltInFont stands for the program's own font.
var BuiltInFont = File{URL: "built-in:font"}

// FirstAdded is the least Number of a cue that is not from its resource's own file.
const FirstAdded = 10_000_001

// CueChange is one cue that is not as its resource's file has it.
type CueChange struct {
	Number int // its place in that file, or from FirstAdded on
	Origin CueOrigin
	Fate   Fate
	// In and Out are edit units from the file's start, where Timed is set.
	In, Out Exact
	Timed   bool
	Rows    []Row // nil where the words are the origin's
	// Continues marks a part of a cue that was split at the end of the reel before.
	Continues bool
	// Imported marks a cue that is still as it was imported.
	Imported bool
}

// Fate says whether a cue is still in its resource.
type Fate uint8

// The fates.
const (
	Stays Fate = iota
	Deleted
	MovedAway // another reel has it
)

// CueOrigin is the cue that a change started from. It is zero for one that was added by hand.
type CueOrigin struct {
	File   File // where it is not the resource's own
	Number int  // its place in that file, or in its import
	// In and Out are ticks as the file has them, or for an import edit units from the composition's start.
	In, Out Exact
	// Sum tells the file's version, and Words the cue's words unless those are secret. They find the cue again in a changed file.
	Sum, Words uint64
	Rows       []Row    // of an import
	Fades      [2]Units // likewise
}

// CueRef names a cue.
type CueRef struct {
	Resource Key
	Number   int
}

// Ref names the cue that shows.
func (s Showing) Ref() CueRef { return CueRef{s.Resource.Key, s.Cue.Number} }

// Needs lists the files that a resource's cues are made from.
func (r *Resource) Needs() []File {
	if r.Mend == nil {
		return r.Files
	}
	return slices.Concat(r.Files, r.Mend.borrowed())
}

func (m *Mend) borrowed() (files []File) {
	add := func(f File) {
		if f.URL != "" && !slices.Contains(files, f) {
			files = append(files, f)
		}
	}
	if made := m.made.Load(); made != nil {
		return made.borrowed
	}
	if m.Own != nil {
		add(m.Own.Font)
		add(m.Own.Images)
	}
	for _, c := range m.Changes {
		add(c.Origin.File)
	}
	return files
}

// relinked gives the mend with another file in place of one that it borrows from.
func (m *Mend) relinked(from, to File) *Mend {
	if m == nil || !slices.Contains(m.borrowed(), from) {
		return m
	}
	moved := &Mend{Rate: m.Rate, Changes: slices.Clone(m.Changes)}
	swap := func(f *File) {
		if *f == from {
			*f = to
		}
	}
	if m.Own != nil {
		moved.Own = new(*m.Own)
		swap(&moved.Own.Font)
		swap(&moved.Own.Images)
	}
	for i, c := range moved.Changes {
		moved.Changes[i] = new(*c)
		swap(&moved.Changes[i].Origin.File)
	}
	return moved
}

// Changed counts the cues that are not as their file or their import had them.
func (m *Mend) Changed() (n int) {
	for _, c := range m.Changes {
		if c.Fate != MovedAway && !c.Imported && !c.Continues {
			n++
		}
	}
	return n
}

// Mended reports whether any resource that is switched on has cues which no file holds.
func (s *Show) Mended() bool {
	return slices.ContainsFunc(s.Items, func(it *Item) bool {
		return slices.ContainsFunc(it.Reels, func(r *Reel) bool {
			return slices.ContainsFunc(r.Resources, func(res *Resource) bool { return res.Mend != nil && !res.Off })
		})
	})
}

func (s *Source) sum() uint64 { return binary.BigEndian.Uint64(s.Digest.SHA256[:]) }

func (s *Source) wordsOf(cue *Cue) uint64 {
	if s.Decrypted {
		return 0
	}
	sum := fnv.New64a()
	for i := range cue.Rows {
		for _, run := range cue.Rows[i].Runs {
			_, _ = sum.Write([]byte(run.Text))
		}
		_, _ = sum.Write([]byte(cue.Rows[i].Image + "\n"))
	}
	return sum.Sum64()
}

func (s *Source) originOf(cue *Cue) CueOrigin {
	return CueOrigin{Number: cue.Number, In: cue.In.Exact(), Out: cue.Out.Exact(), Sum: s.sum(), Words: s.wordsOf(cue)}
}

// Numbered gives the cue with a Number, or nil.
func (t *Text) Numbered(number int) *Cue {
	t.indexed.Do(func() {
		t.index = make(map[int]int32, len(t.Cues))
		for i := range t.Cues {
			t.index[t.Cues[i].Number] = int32(i)
		}
	})
	if i, ok := t.index[number]; ok {
		return &t.Cues[i]
	}
	return nil
}

// refinder finds the cues of changes in a file that may have changed since.
type refinder struct {
	src     *Source
	byWords map[uint64][]*Cue
}

// find gives the cue that a change still applies to, or nil. A change of times needs the old times, and one of words the old words.
func (r *refinder) find(c *CueChange) *Cue {
	text, was := r.src.Text, c.Origin
	if was.Sum == r.src.sum() {
		return text.Numbered(was.Number)
	}
	from, _ := slices.BinarySearchFunc(text.Cues, was.In.Round(), func(cue Cue, in Units) int { return cmp.Compare(cue.In, in) })
	var timed []*Cue
	for i := from; i < len(text.Cues) && text.Cues[i].In == was.In.Round(); i++ {
		if cue := &text.Cues[i]; cue.Out == was.Out.Round() {
			timed = append(timed, cue)
		}
	}
	same := slices.DeleteFunc(slices.Clone(timed), func(cue *Cue) bool { return was.Words == 0 || r.src.wordsOf(cue) != was.Words })
	switch {
	case len(same) > 1 && c.Fate == Deleted:
		return same[len(same)-1]
	case len(same) > 0:
		return same[0]
	case len(timed) == 1 && c.Rows == nil && c.Fate != Deleted:
		return timed[0]
	case c.Timed || c.Fate != Stays || was.Words == 0:
		return nil
	}
	if r.byWords == nil {
		r.byWords = map[uint64][]*Cue{}
		for i := range text.Cues {
			sum := r.src.wordsOf(&text.Cues[i])
			r.byWords[sum] = append(r.byWords[sum], &text.Cues[i])
		}
	}
	if worded := r.byWords[was.Words]; len(worded) == 1 {
		return worded[0]
	}
	return nil
}

// rebased gives the changes as they apply to the files now, and those that no longer do. own may be nil.
func (m *Mend) rebased(s Sources, own *Source) (changes, lapsed []*CueChange, stale bool) {
	finders, taken := map[*Source]*refinder{}, map[int]bool{}
	changes = make([]*CueChange, 0, len(m.Changes))
	for _, c := range m.Changes {
		src := own
		if c.Number >= FirstAdded {
			src = s[c.Origin.File]
		}
		switch {
		case c.Number >= FirstAdded && c.Origin.File.URL == "":
			changes = append(changes, c)
			continue
		case src == nil || src.Text == nil:
			lapsed = append(lapsed, c)
			continue
		case c.Origin.Sum == src.sum() && src.Text.Numbered(c.Origin.Number) != nil:
			changes = append(changes, c)
			continue
		}
		if finders[src] == nil {
			finders[src], stale = &refinder{src: src}, true
		}
		cue := finders[src].find(c)
		if cue == nil || (c.Number < FirstAdded && taken[cue.Number]) {
			lapsed = append(lapsed, c)
			continue
		}
		found := *c
		found.Origin = src.originOf(cue)
		found.Origin.File = c.Origin.File
		if c.Number < FirstAdded {
			found.Number, taken[cue.Number] = cue.Number, true
		}
		changes = append(changes, &found)
	}
	if stale {
		slices.SortFunc(changes, func(a, b *CueChange) int { return a.Number - b.Number })
	}
	return changes, lapsed, stale
}

// Sum is a fingerprint of the changes.
func (m *Mend) Sum() string {
	if known := m.sum.Load(); known != nil {
		return *known
	}
	sum := sha256.New()
	var line []byte
	for _, c := range m.Changes {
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
				line = fmt.Appendf(line, "%q%v", run.Text, *run.Style)
			}
		}
		sum.Write(append(line, '\n'))
	}
	text := hex.EncodeToString(sum.Sum(nil))
	m.sum.Store(&text)
	return text
}
