package model

import (
	"encoding/base64"
	"image"

	"rpleditor/internal/base/typeface"
	"rpleditor/model/dcml"
)

// Digest identifies the bytes of a file, as they were read. It is zero for a file that was not.
type Digest struct {
	Size   int64
	SHA1   [20]byte // as packing lists have it (ST 429-8 §6.3)
	SHA256 [32]byte // as reports give it
}

// Known reports whether the file was read.
func (d Digest) Known() bool { return d != Digest{} }

// Base64 gives the SHA-1 as a packing list writes it.
func (d Digest) Base64() string { return base64.StdEncoding.EncodeToString(d.SHA1[:]) }

// Packing is what a file's package says of it. It is zero for a file in no package.
type Packing struct {
	InPackage bool
	InMap     bool      // the asset map lists it
	ID        dcml.UUID // under which it does
	NoPKL     string    // why no packing list could be read, if none could
	InPKL     bool
	Hash      string // Base64, as written
	Size      Value[Units]
	// LineEnds is set where the Hash is that of the same text with other line ends.
	LineEnds bool
}

// Attachment is a font or an image, told by its content.
type Attachment struct {
	Digest  Digest  // of a file of its own
	Packing Packing // likewise
	Content uint32  // a checksum, also of one inside a track file
	Font    *typeface.Font
	// Width and Height are those of a PNG, and Ink the part of it that is not transparent.
	Width, Height int
	Ink           image.Rectangle
	Problem       string // why it is neither
	Unread        string // why it could not be looked into
}

// Media is a reel's picture or sound, as its CPL gives it.
type Media struct {
	ID                              Value[dcml.UUID]
	Rate                            Value[Rate]
	EntryPoint, Duration, Intrinsic Value[Units]
	// Width and Height are the picture's ScreenAspectRatio: pixels in SMPTE, and only a ratio in Interop.
	Width, Height int
}

// Length gives the number of edit units that play.
func (m *Media) Length() Units { return m.Duration.Or(max(0, m.Intrinsic.Or(0)-m.EntryPoint.Or(0))) }

// Asset is one entry of a reel's AssetList, of any kind.
type Asset struct {
	Media
	Element string // such as MainSound
	Reel    int    // its index
	Line    int
}

// CPLFile is what is known of a CPL only while its file is at hand. A show file does not hold it.
type CPLFile struct {
	Digest  Digest
	Packing Packing
	Kind    string               // ContentKind
	Hashes  map[dcml.UUID]string // of the assets that have the element
	KeyIDs  map[dcml.UUID]string // of the assets that are encrypted
	Assets  []Asset
}

// OnDisk is the file at a CPL's path, as it is now.
type OnDisk struct {
	CPL     *CPL
	Problem string // why there is no CPL
	Spoilt  bool   // the file is there and is no CPL, as against being out of reach
}

// Playlists holds the CPLs of a show as they are on disk, by path.
type Playlists map[string]OnDisk

// Current gives a CPL as it is on disk, or as the show holds it where that is not known.
func (p Playlists) Current(cpl *CPL) *CPL {
	if cpl != nil && p[cpl.Path].CPL != nil {
		return p[cpl.Path].CPL
	}
	return cpl
}

// CPLs lists the CPLs that the show plays or is checked against, each once.
func (s *Show) CPLs() []*CPL {
	var all []*CPL
	seen := map[*CPL]bool{nil: true}
	add := func(cpl *CPL) {
		if !seen[cpl] {
			seen[cpl], all = true, append(all, cpl)
		}
	}
	for _, item := range s.Items {
		add(item.CPL)
	}
	for _, cpl := range s.Attached {
		add(cpl)
	}
	return all
}

// Expected gives the reel of the CPL on disk that a reel plays, and where it should start.
func (p Playlists) Expected(reel Placed) (*Reel, Position) {
	return reel.expectedIn(p.Current(reel.Item.CPL))
}

// LockCause is why an encrypted file was not read.
type LockCause uint8

// The causes.
const (
	NoKDM       LockCause = iota
	WrongKDM              // for another CPL, track or certificate
	KDMOutdated           // today is outside its window
	Damaged               // the check value or the integrity code is wrong
)

// Lock says why an encrypted file was not read.
type Lock struct {
	Cause  LockCause
	Reason string // a clause, such as "no KDM was given"
}
