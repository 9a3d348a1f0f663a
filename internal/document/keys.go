package document

import (
	"context"
	"crypto/rsa"
	"errors"
	"slices"

	"rpleditor/internal/base/background"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

// keyState outlives each show, until the user forgets the keys. None of it is ever written.
type keyState struct {
	kdms      []*keys.KDM
	private   *rsa.PrivateKey
	keyPath   string
	ring      *keys.Ring
	keysFor   []dcml.UUID // the CPLs that validKeys is of
	validKeys []bool
	opener    background.Queue
	held      background.Scope // until the keys are forgotten
}

// Keys gives the KDMs, which may be nil, and the path of the private key, which may be empty.
func (d *Document) Keys() (ring *keys.Ring, keyPath string) { return d.ring, d.keyPath }

// AddKDMs reads KDMs, and folders of them.
func (d *Document) AddKDMs(paths []string, done func(added int, err error)) {
	d.opener.Add(d.run, background.While(d.held.Context(), func() func() {
		var all []*keys.KDM
		var problems error
		for _, path := range paths {
			found, err := keys.Find(path)
			all, problems = append(all, found...), errors.Join(problems, err)
		}
		return func() {
			for _, kdm := range all {
				d.kdms = append(slices.DeleteFunc(slices.Clone(d.kdms), func(k *keys.KDM) bool { return k.Path == kdm.Path }), kdm)
			}
			d.openKDMs(func() { done(len(all), problems) })
		}
	}))
}

// SetKey reads the private key. passphrase is nil until one has been asked for.
func (d *Document) SetKey(path string, passphrase []byte, done func(error)) {
	d.opener.Add(d.run, background.While(d.held.Context(), func() func() {
		private, err := keys.OpenPrivate(path, passphrase)
		clear(passphrase)
		return func() {
			if err != nil {
				done(err)
				return
			}
			d.private, d.keyPath = private, path
			d.openKDMs(func() { done(nil) })
		}
	}))
}

func (d *Document) openKDMs(done func()) {
	private, kdms := d.private, d.kdms
	d.opener.Add(d.run, background.While(d.held.Context(), func() func() {
		ring := keys.NewRing(private, kdms, d.now)
		return func() {
			d.useRing(ring)
			done()
		}
	}))
}

// ForgetKeys drops the keys, and all that was decrypted with them.
func (d *Document) ForgetKeys() {
	d.held.Renew(context.Background())
	d.kdms, d.private, d.keyPath = nil, nil, ""
	d.useRing(nil)
}

// useRing takes what was decrypted off the screen at once, without waiting for any disk.
func (d *Document) useRing(ring *keys.Ring) {
	d.ring = ring
	d.noteKeys()
	d.Library.SetKeys(ring)
	d.shelf.Forget()
	d.resetMedia()
	d.evidence, d.readFor = d.evidence.WithoutDecrypted(), nil
	d.resuming, d.verdict = d.asked.Long(), &verdict.Verdict{Result: &check.Result{}}
	d.endReading()
	d.check()
	d.notify(KeysChanged | FilesRead | Checked | MediaFound)
}

func (d *Document) noteKeys() {
	d.keysFor = review.CPLIDs(d.Show())
	d.validKeys = d.ring.ValidKeys(d.keysFor...)
}

// watchKeys notices a window that opens or ends, of a KDM for this show.
func (d *Document) watchKeys() {
	switch {
	case !slices.Equal(d.validKeys, d.ring.ValidKeys(d.keysFor...)):
		d.useRing(new(*d.ring))
	case d.ring != nil:
		d.noteKeys()
	}
}

// HasDecrypted reports whether any of the show's text was read with a key.
func (d *Document) HasDecrypted() bool {
	for _, src := range d.Sources() {
		if src.Decrypted {
			return true
		}
	}
	return false
}
