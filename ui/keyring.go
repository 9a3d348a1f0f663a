package ui

import (
	"errors"
	"path/filepath"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/keys"
	"rpleditor/internal/view/controls"
)

// keyring is the dialogs by which the user gives and takes back KDMs and the private key.
type keyring struct {
	env
	files   *fileChooser
	prefs   preferences
	onAdded func()
}

func (k *keyring) holdsAny() bool {
	ring, _ := k.doc.Keys()
	return ring != nil || k.prefs.String(prefKey) != "" || k.prefs.String(prefKDMFolder) != ""
}

// restore reads what the user has had remembered. A key with a passphrase waits until a KDM needs it.
func (k *keyring) restore() {
	if dir := k.prefs.String(prefKDMFolder); dir != "" {
		k.doc.AddKDMs([]string{dir}, func(int, error) {})
	}
	if path := k.prefs.String(prefKey); path != "" {
		k.doc.SetKey(path, nil, func(error) {})
	}
}

func (k *keyring) asksKDM(kind pickKind) func() {
	return func() {
		k.files.pick(kind, "Add KDMs", "", func(path string) {
			if kind == pickFolder {
				k.prefs.SetString(prefKDMFolder, path)
			}
			k.add([]string{path}, "")
		})
	}
}

func (k *keyring) askKey() {
	k.files.pick(pickFile, "Choose the private key that the KDMs were issued to", "", func(path string) {
		k.setKey(path, nil, func() { k.prefs.SetString(prefKey, path) })
	})
}

// add takes KDMs, a key, or both.
func (k *keyring) add(kdms []string, key string) {
	if key != "" {
		k.setKey(key, nil, func() {})
	}
	if kdms == nil {
		return
	}
	k.doc.AddKDMs(kdms, func(added int, err error) {
		if err != nil {
			k.kit.Fail("Not every KDM could be read", err)
		}
		if added == 0 {
			return
		}
		k.announce("Added " + words.Count(added, "KDM") + ".")
		k.onAdded()
		if _, have := k.doc.Keys(); have == "" && key == "" {
			k.kit.AfterDialogs(k.needKey)
		}
	})
}

func (k *keyring) needKey() {
	if remembered := k.prefs.String(prefKey); remembered != "" {
		k.setKey(remembered, nil, func() {})
		return
	}
	k.kit.ShowModal(
		"The KDM needs its private key",
		controls.Paragraph(
			"Choose the PEM file of the key that it was issued to. Only its path is remembered, until you choose Forget keys.",
		),
		controls.Choice{Label: "Later", Cancel: true},
		controls.Choice{Label: "Choose key…", Primary: true, Run: k.askKey},
	)
}

func (k *keyring) setKey(path string, passphrase []byte, done func()) {
	k.doc.SetKey(path, passphrase, func(err error) {
		switch {
		case err == nil:
			done()
			k.announce("The private key is " + filepath.Base(path) + ".")
		case errors.Is(err, keys.ErrNeedsPassphrase), errors.Is(err, keys.ErrWrongPassphrase):
			k.askPassphrase(path, err, done)
		default:
			k.kit.Fail("The key was not taken", err)
		}
	})
}

func (k *keyring) askPassphrase(path string, why error, done func()) {
	field := controls.NewEntry("Passphrase", k.kit.DialogKey)
	field.Password = true
	open := func() { k.setKey(path, append([]byte{}, field.Text...), done) }
	k.kit.ShowModal("Passphrase", container.NewVBox(controls.Paragraph(words.Sentence(why.Error())), controls.Inset(field, 0, 6)),
		controls.Cancel, controls.Choice{Label: "Open", Primary: true, Run: open})
	k.kit.FocusInDialog(field)
}

func (k *keyring) forget() {
	k.prefs.RemoveValue(prefKey)
	k.prefs.RemoveValue(prefKDMFolder)
	k.doc.ForgetKeys()
	k.announce("The keys, their paths and all that was decrypted have been dropped.")
}
