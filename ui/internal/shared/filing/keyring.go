package filing

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"time"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/view/controls"
	"rpleditor/ui/internal/shared/panel"
)

// Keyring is the dialogs by which the user gives and takes back KDMs and the private key.
type Keyring struct {
	panel.Env
	Files   *panel.FileChooser
	Prefs   panel.Preferences
	OnAdded func()
}

func (k *Keyring) HoldsAny() bool {
	ring, _ := k.Doc.Keys()
	return ring != nil || k.Prefs.String(panel.PrefKey) != "" || k.Prefs.String(panel.PrefKDMFolder) != ""
}

// Restore reads what the user has had remembered. A key with a passphrase waits until a KDM needs it.
func (k *Keyring) Restore() {
	if dir := k.Prefs.String(panel.PrefKDMFolder); dir != "" {
		k.Doc.AddKDMs([]string{dir}, func(int, error) {})
	}
	if path := k.Prefs.String(panel.PrefKey); path != "" {
		k.Doc.SetKey(path, nil, func(error) {})
	}
}

func (k *Keyring) AsksKDM(kind panel.PickKind) func() {
	return func() {
		k.Files.Pick(kind, "Add KDMs", "", func(path string) {
			if kind == panel.PickFolder {
				k.Prefs.SetString(panel.PrefKDMFolder, path)
			}
			k.Add([]string{path}, "")
		})
	}
}

func (k *Keyring) AskKey() {
	k.Files.Pick(panel.PickFile, "Choose the private key that the KDMs were issued to", "", func(path string) {
		k.setKey(path, nil, func() { k.Prefs.SetString(panel.PrefKey, path) })
	})
}

// Add takes KDMs, a key, or both.
func (k *Keyring) Add(kdms []string, key string) {
	if key != "" {
		k.setKey(key, nil, func() {})
	}
	if kdms == nil {
		return
	}
	k.Doc.AddKDMs(kdms, func(added int, err error) {
		if err != nil {
			k.Kit.Fail("Not every KDM could be read", err)
		}
		if added == 0 {
			return
		}
		k.Announce("Added " + words.Count(added, "KDM") + ".")
		k.OnAdded()
		if _, have := k.Doc.Keys(); have == "" && key == "" {
			k.Kit.AfterDialogs(k.needKey)
		}
	})
}

func (k *Keyring) needKey() {
	if remembered := k.Prefs.String(panel.PrefKey); remembered != "" {
		k.setKey(remembered, nil, func() {})
		return
	}
	k.Kit.ShowModal(
		"The KDM needs its private key",
		controls.Paragraph(
			"Choose the file of the key that it was issued to. Only its path is remembered, until you press Forget all in the KDMs tab. "+
				"Without it the verdict still says whether the KDM fits, but nothing is decrypted.",
		),
		controls.Choice{Label: "Later", Cancel: true},
		controls.Choice{Label: "Choose key…", Primary: true, Run: k.AskKey},
	)
}

func (k *Keyring) setKey(path string, passphrase []byte, done func()) {
	k.Doc.SetKey(path, passphrase, func(err error) {
		switch {
		case err == nil:
			done()
			k.Announce("The private key is " + filepath.Base(path) + ".")
		case errors.Is(err, keys.ErrNeedsPassphrase), errors.Is(err, keys.ErrWrongPassphrase):
			k.askPassphrase(path, err, done)
		default:
			k.Kit.Fail("The key was not taken", err)
		}
	})
}

func (k *Keyring) askPassphrase(path string, why error, done func()) {
	field := controls.NewEntry("Passphrase", k.Kit.DialogKey)
	field.Password = true
	open := func() { k.setKey(path, append([]byte{}, field.Text...), done) }
	k.Kit.ShowModal("Passphrase", container.NewVBox(controls.Paragraph(words.Sentence(why.Error())), controls.Inset(field, 0, 6)),
		controls.Cancel, controls.Choice{Label: "Open", Primary: true, Run: open})
	k.Kit.FocusInDialog(field)
}

func (k *Keyring) Forget() {
	k.Prefs.RemoveValue(panel.PrefKey)
	k.Prefs.RemoveValue(panel.PrefKDMFolder)
	k.Doc.ForgetKeys()
	k.Announce("The KDMs, the private key and all that was decrypted have been forgotten.")
}

// MakeKey writes a new key with its certificates, and takes it as the private key.
func (k *Keyring) MakeKey() {
	const help = "A KDM is issued to a certificate. This makes one, with its private key. Type the name of your organization."
	k.Kit.Ask("Make a private key and certificates", help, keys.DefaultOrganization, "Choose folder…", func(name string) (func(), error) {
		name = strings.TrimSpace(name)
		return func() {
			k.Files.Pick(panel.PickOutputFolder, "Choose a folder for the key", "", func(dir string) {
				write := func(context.Context) error { return keys.WriteIdentity(dir, name, time.Now()) }
				k.Kit.Busy("Making the key", write, func() { k.madeKey(dir) })
			})
		}, keys.CheckOrganization(name)
	})
}

func (k *Keyring) madeKey(dir string) {
	path := filepath.Join(dir, keys.KeyFile)
	use := func() { k.setKey(path, nil, func() { k.Prefs.SetString(panel.PrefKey, path) }) }
	k.Kit.ShowModal("The key is made", controls.Paragraph("Send "+keys.LeafFile+" to whoever issues the KDM, or "+keys.ChainFile+
		" if they ask for the whole chain. Keep "+keys.KeyFile+" to yourself. All three are in "+dir+"."),
		controls.Close, controls.Choice{Label: "Use it as my private key", Run: use})
}
