// Package model is the show: its compositions, reels, resources and cues, exact
// time, and the edits that change it. It does no I/O.
//
// A Show and all that it points to are never changed once they are shared. An
// Edit makes a new Show that shares every untouched part with the old one, so
// other goroutines may go on checking or saving the show that they were given.
package model

import (
	"cmp"
	"slices"
	"strings"
	"sync/atomic"

	"rpleditor/model/dcml"
)

// Key names an item, reel or resource through all edits. UUIDs cannot: they may
// be invalid, and the same CPL may play twice. Keys are not saved.
type Key uint64

var lastKey atomic.Uint64

// NewKey gives a key that nothing else has.
func NewKey() Key { return Key(lastKey.Add(1)) }

// Show is everything that plays, in order.
type Show struct {
	Settings
	Start Position // of the first item
	Items []*Item
	// Attached are the CPLs that the show is checked against, besides those it was built from.
	Attached []*CPL
	// FileOrder is the order in which an opened RPL listed its reels, where
	// attaching CPLs has grouped them in another.
	FileOrder []Key
	Accepted  []Acceptance
	SignOff   *SignOff // nil until a reviewer signs
	Subject   Subject
	// Playlist is the running order of a server, where the show is checked against one.
	Playlist []Playing
	Options  ReviewOptions
	// Hashes has the files that the review has read to their ends, by path.
	Hashes map[string]FileHash
}

// Settings are the parts of a show that have no place on the timeline.
type Settings struct {
	PlayoutID      Value[PlayoutID]
	SchemaLocation string // the xsi:schemaLocation of an opened RPL
	URLs           URLSettings
	Mappings       []Mapping
	// Packages are the folders of other packages whose assets the show plays, such as a VF's OV.
	Packages []string
	// Rules are the house rules that the show is held to, as TOML with every figure. Empty is none.
	Rules string
	// LeftOut has a sentence for each part of a server's playlist that the show does not follow.
	LeftOut []string
}

// ItemKind tells the entries of a show apart.
type ItemKind uint8

const (
	// Loose is a run of reels with no CPL: an RPL opened alone, or reels made by hand.
	Loose ItemKind = iota
	// Composition is one playing of a CPL.
	Composition
	// Gap is time in which nothing plays.
	Gap
)

// Item is one entry of a show, which takes up [Start, End) of the timeline.
type Item struct {
	Key        Key
	Kind       ItemKind
	Title      string
	Start, End Position
	Reels      []*Reel
	CPL        *CPL // of a Composition
	// Awaited is the Id of the CPL that a Gap stands in for. Its length is zero while that is not known.
	Awaited dcml.UUID
}

// CPL is a Composition Playlist as it was read: what will be projected.
type CPL struct {
	ID       dcml.UUID
	Title    string
	Standard Standard
	Path     string
	Reels    []*Reel // with offsets from the composition's start
	Length   Units
	File     *CPLFile // nil for one that a show file holds
}

// Standard is a family of D-Cinema formats.
type Standard string

// The two families.
const (
	SMPTE   Standard = "SMPTE"
	Interop Standard = "Interop"
)

// Reel is a ReelResources element (ST 430-11 §6.3.2), or a reel without
// resources, which takes time but is not written.
type Reel struct {
	Key       Key
	ID        Value[dcml.UUID]
	Rate      Value[Rate]
	Offset    Value[Position]
	Length    Value[Units] // of the picture; an RPL does not hold it
	Markers   []Marker
	Resources []*Resource
	Line      int // in the file that it was read from
	// Picture and Sound are set on the reels of a CPL that has them.
	Picture, Sound *Media
	Notes          []Note
	Watched        []Span // in order, as a show file holds them
	// WatchedOf has the digest of each file as it was watched, by the Id of its asset.
	WatchedOf map[string]string
}

// Marker is a named place in a reel, such as FFEC.
type Marker struct {
	Label  string
	Offset Units // from the reel's start
}

// Resource is a ReelResource (ST 430-11 §6.3.3). It starts with its reel and
// has no position of its own.
type Resource struct {
	Key        Key
	ID         Value[dcml.UUID]
	Type       Value[ResourceType]
	Language   Value[Language]
	EntryPoint Value[Units]
	Duration   Value[Units]
	Intrinsic  Value[Units]
	Files      []File
	Off        bool        // shown, but not written
	AssetRate  Value[Rate] // the CPL asset's rate, where the timing was converted from it
	DataType   string      // the CPL asset's Universal Label
	Mend       *Mend       // nil while its cues are those of its file
	Line       int
}

// Entry gives the first edit unit of the file that plays.
func (r *Resource) Entry() Units { return r.EntryPoint.Or(0) }

// Length gives the number of edit units that play: the resource plays
// [Entry, Entry+Length) of its file.
func (r *Resource) Length() Units {
	return r.Duration.Or(max(0, r.Intrinsic.Or(0)-r.Entry()))
}

// Track gives the type and language.
func (r *Resource) Track() Track {
	return Track{ResourceType(r.Type.String()), Language(r.Language.String())}
}

// Written reports whether the reel has a resource that is switched on.
func (r *Reel) Written() bool {
	return slices.ContainsFunc(r.Resources, func(res *Resource) bool { return !res.Off })
}

// Extent gives the reel's length: the picture's, or else the longest resource's.
func (r *Reel) Extent() Units {
	length, known := r.Length.Get()
	if !known {
		for _, res := range r.Resources {
			length = max(length, res.Length())
		}
	}
	return length
}

// Reel gives the first reel with an Id, or nil.
func (c *CPL) Reel(id Value[dcml.UUID]) *Reel {
	if i := slices.IndexFunc(c.Reels, func(r *Reel) bool { return id.IsValid() && r.ID == id }); i >= 0 {
		return c.Reels[i]
	}
	return nil
}

// Name gives the item's title, or its kind where it has none.
func (it *Item) Name() string {
	if it.IsAwaited() {
		return "Not found: " + cmp.Or(strings.Join(strings.Fields(it.Title), " "), it.Awaited.Bare())
	} else if it.Kind == Gap {
		return "Gap"
	}
	return cmp.Or(strings.Join(strings.Fields(it.Title), " "), "Untitled")
}

// NewComposition makes one playing of a CPL, starting at zero.
func NewComposition(cpl *CPL) *Item {
	item := &Item{Kind: Composition, Title: cpl.Title, End: Position(cpl.Length), Reels: cpl.Reels, CPL: cpl}
	return item.copyWithNewKeys()
}

// NewLoose makes an item of reels that have no CPL, starting at zero.
func NewLoose(title string, reels []*Reel) *Item {
	item := &Item{Key: NewKey(), Title: title, Reels: reels}
	item.fit()
	return item
}

// NewGap makes a gap.
func NewGap(length Units) *Item { return &Item{Key: NewKey(), Kind: Gap, End: Position(length)} }

// fit makes the item end with its last reel.
func (it *Item) fit() {
	it.End = it.Start
	for _, reel := range it.Reels {
		it.End = max(it.End, reel.Offset.Or(it.End).Plus(reel.Extent()))
	}
}

func (it *Item) copyWithNewKeys() *Item {
	item := *it
	item.Key, item.Reels = NewKey(), nil
	for _, reel := range it.Reels {
		item.Reels = append(item.Reels, reel.copyWithNewKeys())
	}
	return &item
}

func (r *Reel) copyWithNewKeys() *Reel {
	reel := *r
	reel.Key, reel.Resources = NewKey(), nil
	reel.Picture, reel.Sound, reel.Notes, reel.Watched, reel.WatchedOf = nil, nil, nil, nil, nil
	for _, res := range r.Resources {
		reel.Resources = append(reel.Resources, res.copyWithNewKey())
	}
	return &reel
}

func (r *Resource) copyWithNewKey() *Resource {
	res := *r
	res.Key = NewKey()
	return &res
}

// HasStructure reports whether the show holds anything that an RPL cannot.
func (s *Show) HasStructure() bool {
	return len(s.Items) > 1 || slices.ContainsFunc(s.Items, func(it *Item) bool {
		return it.Kind != Loose || slices.ContainsFunc(it.Reels, func(r *Reel) bool {
			return len(r.Resources) == 0 || slices.ContainsFunc(r.Resources, func(res *Resource) bool { return res.Off })
		})
	})
}
