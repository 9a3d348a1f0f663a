package filing

import (
	"path/filepath"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/ui/internal/shared/panel"
)

func locked() sample.Package {
	film := WholeFilm("Locked", 480)
	film.Secret = "a secret"
	return film
}

func (r *rig) lockedFilm() string { return Put(r.dir, locked()) }
func (r *rig) kdm() string        { return Write(r.path("kdms"), "kdm.xml", KDMFor(locked(), -1)) }
func (r *rig) key() string        { return Write(r.dir, "key.pem", sample.PEM(Recipient())) }

func TestAFolderOfKDMsIsRememberedAndAFileIsNot(t *testing.T) {
	r := newRig(t)
	r.run(r.keyring.AsksKDM(panel.PickFile), r.kdm())
	Equal(t, "the message", r.said, "Added 1 KDM.")
	Equal(t, "remembered", r.prefs.String(panel.PrefKDMFolder), "")
	r.choose("Later", "")
	r.run(r.keyring.AsksKDM(panel.PickFolder), filepath.Dir(r.kdm()))
	Equal(t, "remembered", r.prefs.String(panel.PrefKDMFolder), r.path("kdms"))
}

func TestAKDMSaysWhatItOpensInTheShow(t *testing.T) {
	r := newRig(t)
	a := panel.NewActions(r.Kit)
	act := panel.Always("", panel.Key{}, func() {})
	a.AddKDM, a.ChooseKey, a.NewKey, a.ForgetKeys = act, act, act, act
	tab := NewKeysTab(r.Env, a)
	opens := func() string {
		tab.Rebuild()
		return tab.List.Row(3).Cells[0].Text
	}
	r.open(Opening, r.film("Clear"), r.kdm(), r.key())
	Equal(t, "of a clear film", opens(), "Opens nothing in this show")
	r.open(Opening, r.lockedFilm())
	Equal(t, "of its own film", opens(), "Opens Closed caption · en, Closed caption · fr, picture, sound")

	other := Film("Other", 480)
	other.Secret = "another"
	r.open(Opening, Put(r.dir, other), Write(r.dir, "other.xml", KDMFor(other, -1)))
	Equal(t, "of a film that another opens", opens(), "Opens nothing in this show")
	r.run(r.keyring.Forget, "")
	tab.Rebuild()
	Equal(t, "rows once they are forgotten", tab.List.Count, 0)
}
