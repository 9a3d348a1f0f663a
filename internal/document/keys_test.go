package document

import (
	"fmt"
	"testing"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func secret(title string) sample.Package {
	film := Film(title, 480)
	film.Secret, film.Reels[0].Tracks[0].Cues[0].Text = title, "Rosebud…"
	return film
}

func TestKDMsAddUpAndOutliveTheShow(t *testing.T) {
	k := newDesk(t)
	first, second := secret("First"), secret("Second")
	key, kdm := Write(k.dir, "key", sample.PEM(Recipient())), Write(k.dir, "first.xml", KDMFor(first, -1))
	var outcomes []string
	add := func(paths ...string) {
		k.AddKDMs(paths, func(n int, err error) { outcomes = append(outcomes, fmt.Sprint(n, err != nil)) })
		k.settle()
	}
	k.SetKey(kdm, nil, func(err error) { outcomes = append(outcomes, fmt.Sprint(err != nil)) })
	passphrase := []byte("sesame")
	k.SetKey(key, passphrase, func(err error) { outcomes = append(outcomes, fmt.Sprint(err != nil)) })
	k.settle()
	add(kdm)
	add(key, Write(k.dir, "second.xml", KDMFor(second, -1)), kdm)
	Same(t, "outcomes", outcomes, "true", "false", "1 false", "2 true")
	Equal(t, "the passphrase", string(passphrase), "\x00\x00\x00\x00\x00\x00")
	ring, keyPath := k.Keys()
	Equal(t, "KDMs and key", fmt.Sprint(len(ring.Entries), keyPath), fmt.Sprint(2, key))
	for _, film := range []sample.Package{first, second} {
		k.open(Put(k.dir, film))
		k.settle()
		Equal(t, film.Title, fmt.Sprint(k.HasDecrypted(), k.Result().Verdict), "truepassed")
	}

	for _, name := range []string{"key", "first.xml"} {
		_, err := k.save(name, rplio.KindRPL)
		Fails(t, err, "would be lost")
	}
	k.SetProfile(check.RDD52)
	OK(k.ExportCSV(k.path("a.csv"), keys.Decrypt)(t.Context()))
	Contains(t, Read(k.path("a.csv")), "U+2026")

	heard := k.hears()
	k.ForgetKeys()
	ring, keyPath = k.Keys()
	Equal(t, "forgotten at once", fmt.Sprint(ring == nil, keyPath, k.Result().Verdict, k.Current(), k.Programme() == nil), "truefalse true")
	Equal(t, "told", heard()&^Progressed, KeysChanged|FilesRead|Checked|MediaFound)
	add(k.path("second.xml"))
	Equal(t, "decrypted without the private key", k.HasDecrypted(), false)
}

func TestForgettingDropsKeysThatAreStillBeingRead(t *testing.T) {
	film := secret("Film")
	for jobs := range 8 {
		k := deskIn(t.TempDir())
		k.open(Put(k.dir, film))
		k.settle()
		k.AddKDMs([]string{Write(k.dir, "kdm.xml", KDMFor(film, -1))}, func(int, error) {})
		k.SetKey(Write(k.dir, "key", sample.PEM(Recipient())), nil, OK)
		for range jobs {
			k.runOne(0)
		}
		k.ForgetKeys()
		k.Listen(FilesRead, func() { Equal(t, "decrypted for a moment", k.HasDecrypted(), false) })
		k.settle()
		ring, keyPath := k.Keys()
		Equal(t, fmt.Sprint("after ", jobs, " jobs"), fmt.Sprint(ring == nil, keyPath, k.Result().Verdict), "trueincomplete")
		k.Close()
	}
}
