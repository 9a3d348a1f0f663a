package keys

import (
	"cmp"
	"crypto/rsa"
	"crypto/sha1"
	"crypto/x509"
	"encoding/base64"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// Ring holds what one private key opens of some KDMs. It never changes, and a nil Ring is empty.
type Ring struct {
	Entries []Entry
	now     func() time.Time
}

// Entry is a KDM, with its CPL and window taken from the encrypted blocks where those could be opened.
type Entry struct {
	KDM
	Problem model.Lock // why it gives no key, if it has a Reason
	sealed  bool       // no private key was given, so only its public part is known
	keys    []*Key
}

// NewRing opens KDMs with a private key, which may be nil. now is the clock that their windows are held against.
func NewRing(private *rsa.PrivateKey, kdms []*KDM, now func() time.Time) *Ring {
	r := &Ring{now: now}
	for _, kdm := range kdms {
		r.Entries = append(r.Entries, r.open(private, kdm))
	}
	return r
}

func (r *Ring) open(private *rsa.PrivateKey, kdm *KDM) Entry {
	entry := Entry{KDM: *kdm}
	name := filepath.Base(kdm.Path)
	if private == nil {
		entry.sealed = true
		entry.Problem = model.Lock{Cause: model.WrongKDM, Reason: "the private key for " + name + " was not given"}
		return entry
	}
	for _, sealed := range kdm.blocks {
		block, _ := rsa.DecryptOAEP(sha1.New(), nil, private, sealed, nil) // a failure gives no block
		if key := parseBlock(block, r.now); key != nil {
			entry.keys = append(entry.keys, key)
			entry.CPL, entry.Window = key.cpl, key.window
		}
		clear(block)
	}
	ours := strings.Contains(strings.ReplaceAll(kdm.Recipient, `\`, ""), Thumbprint(&private.PublicKey))
	switch {
	case len(entry.keys) == len(kdm.blocks):
	case ours || entry.keys != nil:
		entry.Problem = model.Lock{Cause: model.WrongKDM, Reason: name + " is damaged: a key in it does not decrypt"}
	default:
		entry.Problem = model.Lock{Cause: model.WrongKDM, Reason: name + " was issued to another certificate than that of the private key"}
	}
	return entry
}

// Thumbprint gives the dnQualifier of a key's certificate.
func Thumbprint(public *rsa.PublicKey) string {
	sum := sha1.Sum(x509.MarshalPKCS1PublicKey(public))
	return base64.StdEncoding.EncodeToString(sum[:])
}

// StructureID starts every key block (ST 430-1 §6.1.2).
const StructureID = "\xf1\xdc\x12\x44\x60\x16\x9a\x0e\x85\xbc\x30\x06\x42\xf8\x66\xab"

// parseBlock gives nil for anything but a key block.
func parseBlock(block []byte, now func() time.Time) *Key {
	const smpte, interop, cplAt, dateSize = 138, 134, 36, 25
	if (len(block) != smpte && len(block) != interop) || string(block[:16]) != StructureID {
		return nil
	}
	tail := block[len(block)-16-2*dateSize-16:] // the forms differ only before this
	from, errFrom := time.Parse(time.RFC3339, string(tail[16:16+dateSize]))
	until, errUntil := time.Parse(time.RFC3339, string(tail[16+dateSize:16+2*dateSize]))
	if errFrom != nil || errUntil != nil {
		return nil
	}
	key := NewKey([16]byte(tail[16+2*dateSize:]))
	if len(block) == smpte {
		key.kind = Type(block[cplAt+16 : cplAt+20])
	}
	key.id, key.cpl, key.window, key.now = dcml.UUID(tail), dcml.UUID(block[cplAt:]), Window{from, until}, now
	return key
}

// Key finds a key of a type that is valid now, or says why there is none. cpls are those
// that play the file; without any, a KDM for any CPL will do.
func (r *Ring) Key(kind Type, id dcml.UUID, cpls ...dcml.UUID) (*Key, model.Lock) {
	key, lock, _ := r.search(kind, id, cpls)
	return key, lock
}

// Fits says why no KDM gives a key, or gives a Lock without a Reason. It needs no private key:
// without one it goes by the KDMs' public parts.
func (r *Ring) Fits(kind Type, id dcml.UUID, cpls ...dcml.UUID) model.Lock {
	_, lock, fits := r.search(kind, id, cpls)
	if fits {
		return model.Lock{}
	}
	return lock
}

// Given reports whether there is any KDM.
func (r *Ring) Given() bool { return r != nil && len(r.Entries) > 0 }

func (r *Ring) search(kind Type, id dcml.UUID, cpls []dcml.UUID) (key *Key, lock model.Lock, fits bool) {
	if !r.Given() {
		return nil, model.Lock{Cause: model.NoKDM, Reason: "no KDM was given"}, false
	}
	// Of several reasons, that of the KDM which came nearest is the most use.
	nearest := 0
	because := func(nearness int, cause model.LockCause, reason string) {
		if nearness > nearest {
			nearest, lock = nearness, model.Lock{Cause: cause, Reason: reason}
		}
	}
	for i := range r.Entries {
		e := &r.Entries[i]
		name, offer := filepath.Base(e.Path), e.offer(id)
		ours := offer != nil && (len(cpls) == 0 || slices.Contains(cpls, offer.cpl))
		switch {
		case offer == nil && slices.Contains(cpls, e.CPL):
			because(2, model.WrongKDM, name+" is for this CPL, but has no key for this track")
		case offer == nil && len(r.Entries) > 1:
			because(1, model.WrongKDM, "each of the "+words.Count(len(r.Entries), "KDM")+" is for another CPL")
		case !ours:
			nearness := 1
			if offer != nil {
				nearness = 3
			}
			because(nearness, model.WrongKDM, fmt.Sprintf("%s is for another CPL, %s (%s)", name, words.Quote(e.Title), e.CPL))
		case offer.cipher == nil && !e.sealed:
			because(4, model.WrongKDM, cmp.Or(e.Problem.Reason, name+" lists a key for this track, and does not hold it"))
		case !kind.takes(offer.kind):
			because(5, model.WrongKDM, fmt.Sprintf("%s gives this track's key the type %s, and it must be %s", name, offer.kind, kind))
		case r.now().Before(offer.window.From):
			because(7, model.KDMOutdated, name+" is not valid yet: it runs from "+offer.window.String())
		case !offer.window.Holds(r.now()):
			because(6, model.KDMOutdated, name+" has expired: it ran from "+offer.window.String())
		case offer.cipher == nil:
			fits = true
			because(8, e.Problem.Cause, e.Problem.Reason)
		default:
			return offer, model.Lock{}, true
		}
	}
	return nil, lock, fits
}

// offer gives the key of some Id, or else what the public part says of it, in a Key that opens nothing.
func (e *Entry) offer(id dcml.UUID) *Key {
	if i := slices.IndexFunc(e.keys, func(k *Key) bool { return k.id == id }); i >= 0 {
		return e.keys[i]
	}
	if i := slices.IndexFunc(e.Keys, func(k TypedKey) bool { return k.ID == id }); i >= 0 {
		return &Key{id: id, cpl: e.CPL, kind: Type(e.Keys[i].Type), window: e.Window}
	}
	return nil
}

// Status says whether an entry gives keys now.
func (r *Ring) Status(e *Entry) string {
	return cmp.Or(e.Problem.Reason, e.Window.Status(r.now()))
}

// Opens reports whether an entry holds the key of some Id, and may use it now.
func (e *Entry) Opens(id dcml.UUID) bool {
	return slices.ContainsFunc(e.keys, func(k *Key) bool { return k.id == id && k.Valid() })
}

// ValidKeys marks, for the KDMs of some CPLs, each that is valid now and each of its keys. It changes when one of their
// windows opens or ends. Without CPLs it covers every KDM.
func (r *Ring) ValidKeys(cpls ...dcml.UUID) (marks []bool) {
	if r == nil {
		return nil
	}
	for _, e := range r.Entries {
		if len(cpls) > 0 && !slices.Contains(cpls, e.CPL) {
			continue
		}
		marks = append(marks, e.Window.Holds(r.now()))
		for _, k := range e.keys {
			marks = append(marks, k.Valid())
		}
	}
	return marks
}
