// Package inventory is what was found of a show's packages on disk: their documents, their lists of files,
// and the headers of their picture and sound. It holds facts, which model/check judges, and does no I/O.
package inventory

import (
	"time"

	"rpleditor/internal/base/disk"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// Inventory is all that a show's verdict rests on, besides its text.
type Inventory struct {
	// Packages are those of the show's CPLs, in order, and then those from which it only takes files.
	Packages []*Package
	// CPLs has each CPL that could be read, by path.
	CPLs map[string]*CPL
	// KDMs are those that were given for the show's CPLs.
	KDMs []KDM
}

// Package is a folder with an asset map, or one that has lost it.
type Package struct {
	Dir    string
	Own    bool      // it holds a CPL of the show, and so is checked whole
	Map    *Document // nil where there is none
	Lists  []*Document
	Volume *Document // the VOLINDEX, or nil
	// Risks are faults of its layout that only some servers mind, each a sentence without its full stop.
	Risks []string
	// Misnamed is an asset map that no server looks for.
	Misnamed string
	Entries  []*Entry
	Strays   []Stray
}

// Document is a CPL, a packing list, an asset map or a VOLINDEX.
type Document struct {
	Path      string
	Digest    model.Digest
	Standard  model.Standard
	Problem   string // why it cannot be read
	Faults    []Fault
	Signature *Signature // nil for an unsigned one

	ID         dcml.UUID
	Annotation string
	Playlist   *Playlist   // of a CPL
	Assets     []dcml.UUID // of a packing list
}

// Fault is a place where a document is against its schema.
type Fault struct {
	Line    int
	Message string
	Slip    bool // released films have it
	Refused bool // it is a slip, and the trade's checkers refuse it
	Risk    bool // only some servers mind it
}

// Signature is what verifying one gave.
type Signature struct {
	Signer          string
	Fault, Unjudged string
	Expired         time.Time // zero unless one of its certificates has
	// Objections are the clauses on why a server may refuse one that verifies (ST 430-2).
	Objections []string
	Past2038   bool // a certificate lasts beyond what a 32-bit clock can count
}

// CPL is a playlist's file, with the files of its assets.
type CPL struct {
	Document
	Home *Package // nil for one that lies in no package
	// Files has each picture, sound and auxiliary data asset that some package lists.
	Files map[dcml.UUID]*Entry
	// Locks says why no KDM that was given has the key of an asset. It is nil where none was given.
	Locks map[dcml.UUID]model.Lock
}

// Entry is one asset of an asset map, a packing list, or both.
type Entry struct {
	ID           dcml.UUID
	Path         string // empty where the asset map gives none that can be followed
	Name         string // for people
	Written      string // its path as the asset map has it
	InMap, InPKL bool
	NoPKL        bool                     // no packing list could be read
	Length, Size model.Value[model.Units] // by the asset map, and by the packing list
	Hash         model.Value[Hash]
	Type         string     // by the packing list
	Stamp        disk.Stamp // zero for a file that is absent
	IsEssence    bool
	Essence      *Essence // of one that is there
	// Promisers are the CPLs that play it as sound, and promise HI or VI-N.
	Promisers []dcml.UUID
}

// Hash is a SHA-1 in Base64.
type Hash string

func (h Hash) String() string { return string(h) }

// Present reports whether the file is on disk.
func (e *Entry) Present() bool { return e.Stamp != disk.Stamp{} }

// Stray is a file that no asset map lists.
type Stray struct {
	Name string
	ID   dcml.UUID // inside it, if it has one
}

// Kind is what a track file holds.
type Kind string

// The kinds.
const (
	Picture Kind = "picture"
	Sound   Kind = "sound"
	Text    Kind = "timed text"
	Data    Kind = "auxiliary data"
)

// Essence is what the header and index of a track file say.
type Essence struct {
	Problem string // why it is no MXF, or ends too soon
	Unread  string // why the system would not let it be read
	Sum     [32]byte

	ID                dcml.UUID
	Kind              Kind
	Standard          model.Standard // empty where it does not say
	Rate              model.Rate
	Duration, Indexed model.Units // Indexed is -1 without an index
	KeyID             model.Value[dcml.UUID]

	Width, Height, Eyes int
	MPEG, PQ            bool
	Heaviest            model.Units // the largest edit unit
	HeaviestBytes       int64
	Codestream          *Codestream // of the first frame; nil where that was not read
	Damage              string      // why that frame does not decrypt with the key that was given

	Channels         []string
	Labelled         bool // by ST 377-4
	SampleRate, Bits int
	Assignment       int // of ST 429-2 Annex A, or zero
	BlockAlign       int // zero where it is absent

	MostChannels, MostObjects int      // of immersive sound
	DataCoding                [16]byte // the label of auxiliary data; zero where it is absent
}

// MegabitsAt gives the bit rate of the largest edit unit, in Mbit/s.
func (e *Essence) MegabitsAt(rate model.Rate) float64 {
	return float64(e.HeaviestBytes) * 8 * float64(rate.Num) / float64(rate.Den) / 1e6
}

// KDM is what anyone can read of one.
type KDM struct{ Name, Window, Status, Signer string }

// Hashed is what reading every byte of a file gave.
type Hashed struct {
	Stamp   disk.Stamp
	Hash    Hash
	Problem string
	Levels  *Levels // nil unless the file is sound that was listened to
}

// Hashes has the files that were read, by path.
type Hashes map[string]Hashed

// Of gives a file's hash, unless the file has changed since.
func (h Hashes) Of(e *Entry) (Hashed, bool) {
	hashed, known := h[e.Path]
	return hashed, known && hashed.Stamp == e.Stamp
}

// Checked lists the entries that a verdict rests on, each once: all of the show's own packages, and the essence that it takes from others.
func (inv *Inventory) Checked() (all []*Entry) {
	if inv == nil {
		return nil
	}
	played := map[*Entry]bool{}
	for _, cpl := range inv.CPLs {
		for _, e := range cpl.Files {
			played[e] = true
		}
	}
	for _, p := range inv.Packages {
		for _, e := range p.Entries {
			if p.Own || played[e] {
				all = append(all, e)
			}
		}
	}
	return all
}

// KindOf gives the essence that an element of a CPL's AssetList names, or nothing for one that has none.
func KindOf(element string) Kind {
	return map[string]Kind{"MainPicture": Picture, "MainStereoscopicPicture": Picture, "MainSound": Sound, "AuxData": Data}[element]
}
