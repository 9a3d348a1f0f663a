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
	key.id, key.cpl, key.window, key.now = dcml.UUID(tail), dcml.UUID(block[cplAt:]), Window{from, until}, now
	return key
}

// Key finds a key that is valid now, or says why there is none. cpls are those
// that play the file; without any, a KDM for any CPL will do.
func (r *Ring) Key(id dcml.UUID, cpls ...dcml.UUID) (*Key, model.Lock) {
	if r == nil || len(r.Entries) == 0 {
		return nil, model.Lock{Cause: model.NoKDM, Reason: "no KDM was given"}
	}
	// Of several reasons, that of the KDM which came nearest is the most use.
	var lock model.Lock
	nearest := 0
	because := func(nearness int, cause model.LockCause, reason string) {
		if nearness > nearest {
			nearest, lock = nearness, model.Lock{Cause: cause, Reason: reason}
		}
	}
	for i := range r.Entries {
		e := &r.Entries[i]
		name := filepath.Base(e.Path)
		otherCPL := fmt.Sprintf("%s is for another CPL, %s (%s)", name, words.Quote(e.Title), e.CPL)
		at := slices.IndexFunc(e.keys, func(k *Key) bool { return k.id == id })
		switch {
		case at >= 0 && len(cpls) > 0 && !slices.Contains(cpls, e.keys[at].cpl):
			because(3, model.WrongKDM, otherCPL)
		case at >= 0 && e.keys[at].window.Holds(r.now()):
			return e.keys[at], model.Lock{}
		case at >= 0 && r.now().Before(e.keys[at].window.From):
			because(6, model.KDMOutdated, name+" is not valid yet: it runs from "+e.keys[at].window.String())
		case at >= 0:
			because(5, model.KDMOutdated, name+" has expired: it ran from "+e.keys[at].window.String())
		case e.Problem.Reason != "" && slices.ContainsFunc(e.Keys, func(k TypedKey) bool { return k.ID == id }):
			because(4, e.Problem.Cause, e.Problem.Reason)
		case slices.Contains(cpls, e.CPL):
			because(2, model.WrongKDM, name+" is for this CPL, but has no key for this track")
		case len(r.Entries) > 1:
			because(1, model.WrongKDM, "each of the "+words.Count(len(r.Entries), "KDM")+" is for another CPL")
		default:
			because(1, model.WrongKDM, otherCPL)
		}
	}
	return nil, lock
}

// Status says whether an entry gives keys now.
func (r *Ring) Status(e *Entry) string {
	return cmp.Or(e.Problem.Reason, e.Window.Status(r.now()))
}

// Opens reports whether an entry holds the key of some Id, and may use it now.
func (e *Entry) Opens(id dcml.UUID) bool {
	return slices.ContainsFunc(e.keys, func(k *Key) bool { return k.id == id && k.Valid() })
}

// ValidKeys marks each key that may be used now. It changes when a window opens or ends.
func (r *Ring) ValidKeys() (marks []bool) {
	if r == nil {
		return nil
	}
	for _, e := range r.Entries {
		for _, k := range e.keys {
			marks = append(marks, k.Valid())
		}
	}
	return marks
}
