package keys

import (
	"errors"
	"time"

	"rpleditor/internal/mxf/triplet"
	"rpleditor/model/dcml"
)

// Key is a content key. It opens nothing outside the validity window of its KDM.
type Key struct {
	id, cpl dcml.UUID
	kind    Type // empty in the Interop form
	window  Window
	now     func() time.Time
	cipher  *triplet.Cipher // nil where only the public part of its KDM was read
}

// ErrOutsideWindow is given by a key that is no longer valid.
var ErrOutsideWindow = errors.New("the KDM's validity window has ended")

// NewKey makes a key that has no window, for sealing what this program writes itself.
func NewKey(secret [16]byte) *Key { return &Key{cipher: triplet.NewCipher(secret)} }

// String keeps the key out of anything that prints it by mistake.
func (k *Key) String() string { return "key " + k.id.String() }

// Valid reports whether the key's window holds the present.
func (k *Key) Valid() bool { return k.now == nil || k.window.Holds(k.now()) }

// Open decrypts the value of a triplet into new memory.
func (k *Key) Open(value []byte, place triplet.Place) ([]byte, error) {
	if !k.Valid() {
		return nil, ErrOutsideWindow
	}
	return k.cipher.Open(value, place)
}

// OpenStart decrypts at least the first bytes of a triplet, without checking its integrity code.
func (k *Key) OpenStart(value []byte, count int) ([]byte, error) {
	if !k.Valid() {
		return nil, ErrOutsideWindow
	}
	return k.cipher.OpenStart(value, count)
}

// Seal makes the value of a triplet of the packet that has some label.
func (k *Key) Seal(label [16]byte, plain []byte, asset dcml.UUID, sequence uint64) []byte {
	return k.cipher.Seal(label, plain, asset, sequence)
}
