package model

import (
	"slices"
	"sync/atomic"
	"time"
)

// Mend is what a show has changed in a resource's cues. The file itself is never changed:
// Sources.Main gives it with the changes made.
//
// Edits holds each change once, with the resource that the cue came from. Changes is derived after every edit,
// from the Edits of the whole track: it is what they come to on this reel, with the parts of other reels' cues.
// A Mend that is given Changes and no Edits, as by a show file of version 3, gets its Edits from them.
type Mend struct {
	Rate    Rate         // that the changes' times count in
	Changes []*CueChange // in order of Number
	Own     *OwnText     // set where there is no file, and the changes are all of the cues
	Edits   *CueEdits

	track *trackLayout // nil until an edit has placed the cues
	reel  int          // the resource's index in track

	made     atomic.Pointer[mendedText]
	borrowed atomic.Pointer[[]File]
	sum      atomic.Pointer[string]
}

// OwnText describes text that only the show holds.
type OwnText struct {
	Standard Standard
	From     string // the name of the file that it was imported from, if any
	Issued   time.Time
	// Font is a font, or a text whose font is used, and Images the text that has the images which its cues name.
	Font, Images File
	// CaptionsSum is set of open captions: it is the WordsSum of the closed track that From names, when they were made of it.
	CaptionsSum string
}

// BuiltInFont stands for the program's own font.
var BuiltInFont = File{URL: "built-in:font"}

// FirstAdded is the least Number of a cue that is not from its resource's own file.
const FirstAdded = 10_000_001

// numbersPerReel is more than the Number of any cue in a CueEdits. On another reel than its own,
// a cue has this added to its Number once for its own reel and once for each before that.
const numbersPerReel = 2 * FirstAdded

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
	// CutOff marks a cue of which the resource cuts off some or all. What is cut off goes to no other reel.
	CutOff bool
	Join   Join

	// before and after are how much of the cue lies on other reels, where this is a part of it.
	before, after Exact
}

// Join ties together the cues that have been made one. It holds only while all of them are there.
type Join struct {
	// Takes is the Count cues' Into, whose words this cue has.
	Takes uint64
	Count int
	// Into is the Takes of the cue that has this one's words.
	Into uint64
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
	Import     *OwnText // likewise
	// At is the cue's edit units in its file, which find it in a file of another standard. It is zero where they are not known.
	At Span
}

func (o *CueOrigin) imported() bool { return o.Import != nil || o.Rows != nil }
func (o *CueOrigin) inFile() bool   { return o.Number > 0 && !o.imported() }

// sameCue reports the origins of one cue, as of the halves of a split. A cue that was added by hand has none.
func (o *CueOrigin) sameCue(other *CueOrigin) bool {
	return o.Number != 0 && o.Number == other.Number && o.File == other.File && o.Import == other.Import
}

// canComeBack reports a cue that its resource's file or import still has when its change is gone.
func (o *CueOrigin) canComeBack() bool {
	return o.inOwnFile() || (o.imported() && o.Number < FirstAdded)
}

// inOwnFile reports a cue of the file of the resource that holds the change.
func (o *CueOrigin) inOwnFile() bool { return o.inFile() && o.File.URL == "" }

// CueRef names a cue.
type CueRef struct {
	Resource Key
	Number   int
}

// Ref names the cue that shows.
func (s Showing) Ref() CueRef { return CueRef{s.Resource.Key, s.Cue.Number} }

// CueID names the cue with a Number by the resource that it came from. That name is the same
// for all the parts of a cue, on whichever reels they are, and every edit of a cue takes it.
func (r *Resource) CueID(number int) CueRef {
	if m := r.Mend; m != nil && m.track != nil && number >= numbersPerReel {
		if home := number/numbersPerReel - 1; home < len(m.track.reels) && m.track.reels[home].res != nil {
			return CueRef{m.track.reels[home].res.Key, number % numbersPerReel}
		}
	}
	return CueRef{r.Key, number}
}

// Needs lists the files that a resource's cues are made from.
func (r *Resource) Needs() []File {
	if r.Mend == nil {
		return r.Files
	}
	if known := r.Mend.borrowed.Load(); known != nil {
		return slices.Concat(r.Files, *known)
	}
	files := appendFiles(lendersOf(r.Mend.Own, r.Mend.Changes), r.Look().Font)
	if track := r.Mend.track; track != nil {
		for _, reel := range track.reels {
			if reel.edited() && reel.res.Off { // its cues may have been moved here
				files = appendFiles(files, reel.res.Files...)
			}
		}
		files = appendFiles(files, lendersOf(nil, r.Mend.Edits.Changes)...)
	}
	r.Mend.borrowed.Store(&files)
	return slices.Concat(r.Files, files)
}

// lendersOf lists the files, other than a resource's own, that its cues take their words, images or font from.
func lendersOf(own *OwnText, changes []*CueChange) (files []File) {
	if own != nil {
		files = appendFiles(files, own.Font, own.Images)
	}
	for _, c := range changes {
		if c.Origin.File.URL != "" {
			files = appendFiles(files, c.Origin.File)
		} else if from := c.Origin.Import; from != nil && from != own {
			files = appendFiles(files, from.Images)
		}
	}
	return files
}

func appendFiles(files []File, more ...File) []File {
	for _, f := range more {
		if f.URL != "" && !slices.Contains(files, f) {
			files = append(files, f)
		}
	}
	return files
}

// Changed counts the cues that are not as their file or their import had them.
func (m *Mend) Changed() int { return countChanged(m.Changes) }

func countChanged(parts []*CueChange) (n int) {
	for _, c := range parts {
		if c.Fate != MovedAway && !c.Imported && !c.Continues {
			n++
		}
	}
	return n
}

// Mended reports whether any resource that is switched on has cues which no file holds.
func (s *Show) Mended() bool {
	return s.hasResource(func(res *Resource) bool { return res.Mend != nil && !res.Off })
}

func (s *Show) hasResource(wanted func(*Resource) bool) bool {
	return slices.ContainsFunc(s.Items, func(it *Item) bool { return it.hasResource(wanted) })
}

func (it *Item) hasResource(wanted func(*Resource) bool) bool {
	return slices.ContainsFunc(it.Reels, func(r *Reel) bool { return slices.ContainsFunc(r.Resources, wanted) })
}

func isMended(res *Resource) bool { return res.Mend != nil }

func byNumber(a, b *CueChange) int { return a.Number - b.Number }

// findNumber gives the change with a Number, of some that are in order, or nil.
func findNumber(changes []*CueChange, number int) *CueChange {
	i, found := slices.BinarySearchFunc(changes, number, func(c *CueChange, n int) int { return c.Number - n })
	if !found {
		return nil
	}
	return changes[i]
}

func (c *CueChange) equal(o *CueChange) bool {
	if c == o {
		return true
	}
	sameOrigin := c.Origin.Number == o.Origin.Number && c.Origin.Sum == o.Origin.Sum && c.Origin.File == o.Origin.File &&
		c.Origin.Import == o.Origin.Import && c.Origin.Fades == o.Origin.Fades && sameSlice(c.Origin.Rows, o.Origin.Rows)
	sameTimes := c.Timed == o.Timed && c.In == o.In && c.Out == o.Out && c.before == o.before && c.after == o.after
	return sameOrigin && sameTimes && c.Number == o.Number && c.Fate == o.Fate && c.Continues == o.Continues &&
		c.Imported == o.Imported && c.CutOff == o.CutOff && c.Join == o.Join &&
		(c.Rows == nil) == (o.Rows == nil) && sameRows(c.Rows, o.Rows)
}

// sameSlice reports two slices of the very same elements. Those of a show are never written to.
func sameSlice[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }
