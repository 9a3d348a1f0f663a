package ui

import (
	"os"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/ui/internal/shared/panel"
)

// unlock opens an encrypted film with its KDM and key, and goes to its first cue.
func (r *rig) unlock() sample.Package {
	film := Film("Locked", 480)
	film.Secret = "a secret"
	r.drop(Put(r.dir, film))
	Contains(r.t, r.status(), "Incomplete")
	r.drop(Write(r.dir, "kdm.xml", KDMFor(film, -1)))
	r.choose("Choose key…", Write(r.t.TempDir(), "key.pem", sample.PEM(Recipient())))
	r.keys(fyne.KeyC)
	Same(r.t, "captions", r.captions(), "Good morning.", "Déjà vu.")
	return film
}

func TestAKDMOpensTheCaptionsUntilItIsForgotten(t *testing.T) {
	r := newRig(t)
	r.unlock()
	Contains(t, r.status(), "Passed")
	Contains(t, textOf(r.tabs.Current.List), "Locked|kdm.xml", "Valid now", "Opens Closed caption · en, Closed caption · fr")
	r.menu("Cues")
	r.menu("Forget KDMs and private key")
	Same(t, "captions", r.captions())
	Equal(t, "cues", textOf(r.cues.List), "")
	Equal(t, "the remembered key", r.prefs.String(panel.PrefKey), "")
	Contains(t, r.status(), "Incomplete")
}

func TestAKDMThatEndsWhileTheShowIsOpenLocksIt(t *testing.T) {
	r := newRig(t)
	r.unlock()
	r.devices.Port.SetText("0")
	r.menu("Add a test device")
	r.choose("Play in the clear")
	r.await("the device to load", func() bool { return len(r.devices.Sentences()) == 1 })
	r.pass(2 * time.Hour)
	Same(t, "captions", r.captions())
	Contains(t, textOf(r.findings.List), "expired")
	r.await("the show to be withdrawn", func() bool { return r.devices.Tests[0].Client.State().Playing == nil })
}

func TestNothingDecryptedIsWrittenWithoutConsent(t *testing.T) {
	r := newRig(t)
	film := r.unlock()
	r.menu("Apply the RDD 52 profile")
	r.menu("New PlayoutID")
	r.pass(time.Minute) // for an autosave
	for _, asks := range []string{"Export bundle…", "Start or stop playout"} {
		r.menu(asks)
		Contains(t, r.dialog(), "in the clear", "Locked · Closed caption · en")
		r.keys(fyne.KeyReturn)
		Contains(t, r.dialog(), "in the clear")
		r.keys(fyne.KeyEscape)
	}
	Equal(t, "listening", r.devices.Status(), "")
	r.menu("Export QC report…")
	r.choose(r.Kit.Top().Choices[1].Label, r.path("report"))
	Contains(t, Read(r.path("report.html")), "Locked")
	Same(t, "leaks", Leaks(r.dir, film, "Good morning", "Déjà"))

	OK(os.Mkdir(r.path("bundle"), 0o777))
	r.menu("Export bundle…")
	r.choose("Export in the clear", r.path("bundle"))
	Equal(t, "files in the clear", len(Leaks(r.dir, film, "Good morning")), 1)
}
