package model

import (
	"cmp"
	"slices"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/base/words"
	"rpleditor/model/dcml"
)

// FileState is what was found behind a URL.
type FileState uint8

const (
	// Found is a file that was read.
	Found FileState = iota
	// Missing is a local file that is not there.
	Missing
	// Remote is a location that no mapping leads to, and so was not looked at.
	Remote
	// Encrypted is a timed-text track file whose cues cannot be read.
	Encrypted
	// Foreign is a file that is there, but is not timed text that can be read.
	Foreign
)

// Source is what the readers found behind one File.
type Source struct {
	State     FileState
	Path      string
	Size      int64
	Problem   string // why it is Missing, Remote or Foreign
	NearMatch string // the path of a Missing file in another letter case
	Text      *Text
	XML       Blob              // the bytes of Text
	Refs      []string          // Text.Refs
	Ancillary map[string]Blob   // those of Refs that were found
	Refused   map[string]string // why each of the other Refs cannot be used, if it is there
	// AssetID is the Id by which a CPL knows the file: the MXF's, or the asset map's.
	AssetID Value[dcml.UUID]
	Wrapper *Wrapper // of an MXF file

	Digest      Digest
	Packing     Packing
	Attachments map[string]*Attachment // what each of Ancillary is
	Attachment  *Attachment            // what a Foreign file is
	Lock        Lock                   // of an Encrypted file
	// Decrypted marks a file that was read with a key. Its words are secret.
	Decrypted bool
	// Fetchable is the URL by which a device would get the file, where the one that was given leads it elsewhere.
	Fetchable string
	// Mending is set where Text is not the file's, but has a show's changes. XML and Digest are still the file's.
	Mending *Mending
}

// Wrapper is the header of an MXF track file. Only Labels is set where it is not timed text.
type Wrapper struct {
	ResourceID Value[dcml.UUID]
	Rate       Value[Rate]
	Duration   Units
	Namespace  string
	Resources  int              // fonts and images
	Labels     [][16]byte       // Universal Labels
	KeyID      Value[dcml.UUID] // of an encrypted file
}

// Blob is a run of bytes in a local file, or what was decrypted from one.
type Blob struct {
	Path         string
	Offset, Size int64
	Memory       *[]byte // the bytes, where the file does not hold them in the clear
}

// Sources holds what is known of a show's files. One that has not been read has no entry.
type Sources map[File]*Source

// Main gives the file that holds a resource's cues, or else its first file.
// The Source is nil while that file is unread. Its Text has the show's changes.
func (s Sources) Main(r *Resource) (File, *Source) {
	f, src := s.unmended(r)
	switch {
	case r.Mend != nil && r.Mend.Own != nil:
		return File{URL: cmp.Or(r.Mend.Own.From, "added cues"), Origin: Located}, r.Mend.of(s, r, nil)
	case r.Mend != nil && src != nil && src.Text != nil:
		return f, r.Mend.of(s, r, src)
	}
	return f, src
}

func (s Sources) unmended(r *Resource) (File, *Source) {
	for _, f := range r.Files {
		if src := s[f]; src != nil && (src.Text != nil || src.State == Encrypted) {
			return f, src
		}
	}
	if len(r.Files) == 0 {
		return File{}, nil
	}
	return r.Files[0], s[r.Files[0]]
}

// Text gives a resource's timed text, or nil.
func (s Sources) Text(r *Resource) *Text {
	if _, src := s.Main(r); src != nil {
		return src.Text
	}
	return nil
}

// Listed gives the file that a resource lists for a font or image, by its
// ResourceID (ST 430-11 §6.3.4.1).
func (r *Resource) Listed(ref string) (File, bool) {
	if id, _ := ParseUUID(ref); id.IsValid() {
		if i := slices.IndexFunc(r.Files, func(f File) bool { return f.ID == id }); i >= 0 {
			return r.Files[i], true
		}
	}
	return File{}, false
}

// Ancillary finds a font or image that a resource's text names.
func (s Sources) Ancillary(r *Resource, ref string) (Blob, bool) {
	if f, ok := r.Listed(ref); ok {
		if src := s[f]; src != nil && src.State == Foreign && src.Size > 0 {
			return Blob{Path: src.Path, Size: src.Size}, true
		}
	}
	if _, src := s.Main(r); src != nil {
		blob, ok := src.Ancillary[ref]
		return blob, ok
	}
	return Blob{}, false
}

// Attachment tells what a font or image is that one of a resource's texts names. It is nil where that was not found.
func (s Sources) Attachment(r *Resource, text *Source, ref string) *Attachment {
	if f, ok := r.Listed(ref); ok && s[f] != nil && s[f].Attachment != nil {
		return s[f].Attachment
	}
	return text.Attachments[ref]
}

// Showing is a cue where it shows: TimelineOffset + cue time − EntryPoint,
// clipped to its resource.
type Showing struct {
	Reel       *Placed
	Resource   *Resource
	Cue        *Cue
	Start, End Position
	InFile     Units // where it starts in its file
}

// Showings lists the cues that show in [from, to), in order of start.
func (l *Layout) Showings(sources Sources, from, to Position) []Showing {
	var all []Showing
	for i := range l.Reels {
		p := &l.Reels[i]
		for _, res := range p.Reel.Resources {
			if res.Off || p.Start >= to || p.Start.Plus(res.Length()) <= from {
				continue
			}
			text := sources.Text(res)
			if text == nil {
				continue
			}
			timing, entry := text.At(p.Rate), res.Entry()
			exit := entry.Plus(res.Length())
			first, last := timing.Between(entry.Plus(from.Since(p.Start)), entry.Plus(to.Since(p.Start)))
			for k := first; k < last; k++ {
				in, out := max(timing.In[k], entry), min(timing.Out[k], exit)
				if in < out && p.Start.Plus(out-entry) > from {
					all = append(all, Showing{p, res, &text.Cues[k], p.Start.Plus(in - entry), p.Start.Plus(out - entry), timing.In[k]})
				}
			}
		}
	}
	slices.SortStableFunc(all, func(a, b Showing) int { return cmp.Compare(a.Start, b.Start) })
	return all
}

// CueOf places the cue with a Number of a resource, with all its length,
// even where the resource hides some of that, or other reels have it.
func (s Sources) CueOf(node Node, number int) (Showing, bool) {
	text := s.Text(node.Resource)
	if text == nil || text.Numbered(number) == nil {
		return Showing{}, false
	}
	cue, origin := text.Numbered(number), node.Resource.Entry()
	in, out := node.Rate.Convert(cue.In, text.Timebase), node.Rate.Convert(cue.Out, text.Timebase)
	if part := cue.Change; part != nil && part.Continues {
		in = part.In.Minus(part.before).Round()
	}
	if part := cue.Change; part != nil && part.after != (Exact{}) {
		out = part.Out.Plus(part.after).Round()
	}
	return Showing{&node.Placed, node.Resource, cue, node.Start.Plus(in - origin), node.Start.Plus(out - origin), in}, true
}

// FontOf gives the first font of a resource's text, or nil.
func (s Sources) FontOf(r *Resource) *typeface.Font {
	if _, src := s.Main(r); src != nil && src.Text != nil && len(src.Text.Fonts) > 0 {
		if a := s.Attachment(r, src, src.Text.Fonts[0].Ref); a != nil {
			return a.Font
		}
	}
	return nil
}

// Status says in a few words what was found. The Source may be nil.
func (s *Source) Status() string {
	switch {
	case s == nil:
		return "not read"
	case s.State == Missing:
		return "file not found"
	case s.State == Encrypted:
		return "encrypted, so its cues cannot be read: " + cmp.Or(s.Lock.Reason, "no KDM was given")
	case s.Mending != nil:
		return words.Count(len(s.Text.Cues), "cue") + " · " + string(s.Text.Standard) + " · with this show's changes"
	case s.State == Found:
		return words.Count(len(s.Text.Cues), "cue") + " · " + string(s.Text.Standard) + " · " + words.Bytes(s.Size)
	}
	return s.Problem
}
