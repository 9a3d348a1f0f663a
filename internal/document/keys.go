package document

import (
	"crypto/rsa"
	"errors"
	"maps"
	"slices"

	"rpleditor/internal/base/background"
	"rpleditor/internal/keys"
	"rpleditor/model"
	"rpleditor/model/check"
)

// keyState outlives each show, until the user forgets the keys. None of it is ever written.
type keyState struct {
	kdms      []*keys.KDM
	private   *rsa.PrivateKey
	keyPath   string
	ring      *keys.Ring
	validKeys []bool
	opener    background.Queue
	forgotten int // counts the times, so that work begun before one is dropped
}

// Keys gives the KDMs, which may be nil, and the path of the private key, which may be empty.
func (d *Document) Keys() (ring *keys.Ring, keyPath string) { return d.ring, d.keyPath }

// AddKDMs reads KDMs, and folders of them.
func (d *Document) AddKDMs(paths []string, done func(added int, err error)) {
	forgotten := d.forgotten
	d.opener.Add(d.run, func() func() {
		var all []*keys.KDM
		var problems error
		for _, path := range paths {
			found, err := keys.Find(path)
			all, problems = append(all, found...), errors.Join(problems, err)
		}
		return func() {
			if forgotten != d.forgotten {
				return
			}
			for _, kdm := range all {
				d.kdms = append(slices.DeleteFunc(slices.Clone(d.kdms), func(k *keys.KDM) bool { return k.Path == kdm.Path }), kdm)
			}
			d.openKDMs(func() { done(len(all), problems) })
		}
	})
}

// SetKey reads the private key. passphrase is nil until one has been asked for.
func (d *Document) SetKey(path string, passphrase []byte, done func(error)) {
	forgotten := d.forgotten
	d.opener.Add(d.run, func() func() {
		private, err := keys.OpenPrivate(path, passphrase)
		clear(passphrase)
		return func() {
			switch {
			case forgotten != d.forgotten:
			case err != nil:
				done(err)
			default:
				d.private, d.keyPath = private, path
				d.openKDMs(func() { done(nil) })
			}
		}
	})
}

func (d *Document) openKDMs(done func()) {
	private, kdms, forgotten := d.private, d.kdms, d.forgotten
	d.opener.Add(d.run, func() func() {
		ring := keys.NewRing(private, kdms, d.now)
		return func() {
			if forgotten == d.forgotten {
				d.useRing(ring)
				done()
			}
		}
	})
}

// ForgetKeys drops the keys, and all that was decrypted with them.
func (d *Document) ForgetKeys() {
	d.forgotten++
	d.kdms, d.private, d.keyPath = nil, nil, ""
	d.useRing(nil)
}

// useRing takes what was decrypted off the screen at once, without waiting for any disk.
func (d *Document) useRing(ring *keys.Ring) {
	d.ring, d.validKeys = ring, ring.ValidKeys()
	d.Library.SetKeys(ring)
	d.shelf.Forget()
	d.resetMedia()
	d.sources = maps.Clone(d.sources)
	maps.DeleteFunc(d.sources, func(_ model.File, src *model.Source) bool { return src.Decrypted })
	d.result, d.readFor, d.checked = &check.Result{}, nil, nil
	d.endReading()
	d.check()
	d.notify(KeysChanged | FilesRead | Checked | MediaFound)
}

// watchKeys notices a window that opens or ends.
func (d *Document) watchKeys() {
	if !slices.Equal(d.validKeys, d.ring.ValidKeys()) {
		d.useRing(new(*d.ring))
	}
}

// HasDecrypted reports whether any of the show's text was read with a key.
func (d *Document) HasDecrypted() bool {
	for _, src := range d.sources {
		if src.Decrypted {
			return true
		}
	}
	return false
}
