package model

import (
	"cmp"
	"errors"
	"slices"
	"time"
)

// Grade is how much a reviewer's note matters.
type Grade string

// The grades, which are those of findings.
const (
	GradeError   Grade = "error"
	GradeWarning Grade = "warning"
	GradeInfo    Grade = "info"
)

// Note is a reviewer's remark. It belongs to a reel, and so moves with its composition.
type Note struct {
	Key    Key
	Offset Units // from the reel's start
	Length Units // zero for one edit unit
	Grade  Grade
	Track  Track // zero for none
	Text   string
}

// Span is [From, To) of a reel.
type Span struct{ From, To Units }

// Acceptance is a reviewer's reason to let a finding stand.
type Acceptance struct {
	Finding string // its fingerprint
	Reason  string
}

// Decision is what a reviewer signs.
type Decision string

// The decisions.
const (
	Approved Decision = "approved"
	Rejected Decision = "rejected"
)

// SignOff is a reviewer's word on one state of a show and its files.
type SignOff struct {
	Name     string
	Time     time.Time
	Decision Decision
	Verdict  string // of the checks, at that time
	State    string // the fingerprint of all that was signed
	Files    []SignedFile
	// Whole is false of a sign-off from a show file of version 2, which covers only the CPLs and the text.
	Whole bool
	// Hashes has the SHA-1 of picture and sound in Base64, by the Id of the asset, where they were hashed.
	Hashes map[string]string
	Reason string // for the decision; a rejection in a show file before version 4 has none
}

// SubjectKind says what a verdict is of.
type SubjectKind string

// The kinds.
const (
	OfShow    SubjectKind = ""        // with its edits, as an RPL to deliver
	OfPackage SubjectKind = "package" // one DCP by itself
	OfRPL     SubjectKind = "rpl"     // a file, whose markup counts too
)

// Subject is what is under review. Saving and signing leave it as it is.
type Subject struct {
	Kind SubjectKind
	// Path is that of the RPL, and SHA256 its digest, in hexadecimal, when the show took it.
	Path, SHA256 string
}

// SetSubject changes what is under review.
func SetSubject(name string, subject Subject) Edit {
	return Edit{name, func(d *draft) error {
		d.Subject = subject
		return nil
	}}
}

// TakeRPL takes the reels of a later version of the RPL under review. The CPLs stay attached, and the notes keep their times.
func TakeRPL(later *Show) Edit {
	return Edit{"Take the changed RPL", func(d *draft) error {
		d.placeCues()
		earlier := d.Layout()
		notes, cpls := earlier.Notes(), d.CPLs()
		d.PlayoutID, d.SchemaLocation, d.Subject = later.PlayoutID, later.SchemaLocation, later.Subject
		d.Start, d.Items, d.Attached, d.FileOrder = later.Start, nil, nil, nil
		for _, item := range later.Items {
			d.Items = append(d.Items, item.copyWithNewKeys())
		}
		d.reshaped()
		edits := []Edit{Attach(cpls...), keepMends(earlier.Reels)}
		for _, n := range notes {
			edits = append(edits, AddNote(n.Start, n.Note))
		}
		return Batch("", edits...).change(d)
	}}
}

// SignedFile is a file that was checked, with its SHA-256 in hexadecimal.
type SignedFile struct{ Name, SHA256 string }

// PlacedNote is a note on the timeline.
type PlacedNote struct {
	Note
	Reel       Placed
	Start, End Position
}

// Notes lists the show's notes in order of time.
func (l *Layout) Notes() []PlacedNote {
	var all []PlacedNote
	for _, p := range l.Reels {
		for _, n := range p.Reel.Notes {
			start := p.Start.Plus(n.Offset)
			all = append(all, PlacedNote{Note: n, Reel: p, Start: start, End: start.Plus(max(1, n.Length))})
		}
	}
	slices.SortStableFunc(all, func(a, b PlacedNote) int { return cmp.Compare(a.Start, b.Start) })
	return all
}

// AddNote puts a note at a position. In a gap it goes with the reel before, or else the first.
func AddNote(at Position, note Note) Edit {
	return Edit{"Add note", func(d *draft) error {
		layout := d.Layout()
		if len(layout.Reels) == 0 {
			return errors.New("the show has no reel to put a note on")
		}
		home, inReel := layout.ReelAt(at)
		if !inReel {
			after := slices.IndexFunc(layout.Reels, func(p Placed) bool { return p.Start > at })
			if after < 0 {
				after = len(layout.Reels)
			}
			home = layout.Reels[max(0, after-1)]
		}
		added := note
		added.Offset = at.Since(home.Start)
		return ChangeReel("", home.Reel.Key, func(r *Reel) { r.Notes = append(slices.Clone(r.Notes), added) }).change(d)
	}}
}

// ChangeNote replaces the note that has the same key.
func ChangeNote(note Note) Edit {
	return editNote("Change note", note.Key, func(notes []Note, i int) []Note { return slices.Replace(notes, i, i+1, note) })
}

// RemoveNote deletes a note.
func RemoveNote(key Key) Edit {
	return editNote("Remove note", key, func(notes []Note, i int) []Note { return slices.Delete(notes, i, i+1) })
}

func editNote(name string, key Key, change func(notes []Note, i int) []Note) Edit {
	return Edit{name, func(d *draft) error {
		for _, p := range d.Layout().Reels {
			if i := slices.IndexFunc(p.Reel.Notes, func(n Note) bool { return n.Key == key }); i >= 0 {
				return ChangeReel("", p.Reel.Key, func(r *Reel) { r.Notes = change(slices.Clone(r.Notes), i) }).change(d)
			}
		}
		return errGone
	}}
}

// adoptNotes takes over the notes of a reel that is going, and that starts some way after r.
func (r *Reel) adoptNotes(from *Reel, after Units) {
	for _, n := range from.Notes {
		n.Offset = n.Offset.Plus(after)
		r.Notes = append(slices.Clip(r.Notes), n)
	}
}

// Accept lets findings stand, by their fingerprints. An empty reason takes that back.
func Accept(reason string, fingerprints ...string) Edit {
	name := "Accept finding"
	if reason == "" {
		name = "Reopen finding"
	}
	return Edit{name, func(d *draft) error {
		d.Accepted = slices.DeleteFunc(slices.Clone(d.Accepted),
			func(a Acceptance) bool { return slices.Contains(fingerprints, a.Finding) })
		for _, finding := range fingerprints {
			if reason != "" {
				d.Accepted = append(d.Accepted, Acceptance{finding, reason})
			}
		}
		return nil
	}}
}

// Sign records a sign-off.
func Sign(signOff *SignOff) Edit {
	return Edit{"Sign off", func(d *draft) error {
		d.SignOff = signOff
		return nil
	}}
}

// HasReview reports whether a reviewer has written anything into the show.
func (s *Show) HasReview() bool {
	return s.SignOff != nil || len(s.Accepted) > 0 || slices.ContainsFunc(s.Items, func(it *Item) bool {
		return slices.ContainsFunc(it.Reels, func(r *Reel) bool { return len(r.Notes) > 0 })
	})
}

// NeedsShowFile reports work that no RPL can hold: a review, house rules, or the changes to cues.
func (s *Show) NeedsShowFile() bool { return s.HasReview() || s.Rules != "" || s.hasResource(isMended) }
