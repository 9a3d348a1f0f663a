package keys_test

import (
	"io"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/mxf/triplet"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func secretFilm() sample.Package {
	film := Film("Film", 480)
	film.Secret = "secret"
	return film
}

var textKey, cpl = sample.ID("FilmMDSK"), sample.ID("Film")

func TestOfManyKDMsOneThatIsValidNowIsTaken(t *testing.T) {
	var clock Clock
	ring := Ring(clock.Now, KDMFor(secretFilm(), -5), KDMFor(secretFilm(), 3), KDMFor(secretFilm(), -1))
	key, _ := ring.Key(keys.TextType, textKey, cpl)
	sealed := key.Seal([16]byte{}, []byte("words"), cpl, 1)
	Equal(t, "opened", string(Must(key.Open(sealed, triplet.Place{}))), "words")

	clock.Advance(2 * time.Hour)
	_, err := key.Open(sealed, triplet.Place{})
	Fails(t, err, "window has ended")
	_, lock := ring.Key(keys.TextType, textKey, cpl)
	Contains(t, lock.Reason, "not valid yet")

	clock.Advance(2 * time.Hour)
	key, _ = ring.Key(keys.TextType, textKey, cpl)
	Equal(t, "opened by the later KDM", string(Must(key.Open(sealed, triplet.Place{}))), "words")
}

func TestThePublicPartOfAKDMIsNotTrusted(t *testing.T) {
	extended := regexp.MustCompile(`NotValidAfter>\d{4}`).ReplaceAllString(KDMFor(secretFilm(), -5), "NotValidAfter>2999")
	_, lock := Ring(time.Now, extended).Key(keys.TextType, textKey, cpl)
	Equal(t, "cause", lock.Cause, model.KDMOutdated)

	other := sample.ID("Other")
	_, lock = Ring(time.Now, strings.Replace(KDMFor(secretFilm(), -1), cpl.String(), other.String(), 1)).Key(keys.TextType, textKey, other)
	Contains(t, lock.Reason, "another CPL")
}

func TestEachFormOfPrivateKey(t *testing.T) {
	Need(t, "openssl")
	dir := t.TempDir()
	plain := Write(dir, "plain", sample.PEM(Recipient()))
	for _, form := range []string{
		"pkcs8 -topk8 -nocrypt", "pkcs8 -topk8 -v2 aes-256-cbc", "pkcs8 -topk8 -v2 aes-128-cbc -v2prf hmacWithSHA1",
		"pkcs8 -topk8 -v2 des3", "rsa -traditional -aes256", "rsa -traditional -des3",
	} {
		args := append(strings.Fields(form), "-in", plain, "-passout", "pass:sesame")
		path := Write(dir, "key", "a remark\n"+string(Must(exec.Command("openssl", args...).Output())))
		Equal(t, form, Must(keys.OpenPrivate(path, []byte("sesame"))).Equal(Recipient()), true)
		if !strings.Contains(form, "nocrypt") {
			_, err := keys.OpenPrivate(path, nil)
			Fails(t, err, "needs a passphrase")
			_, err = keys.OpenPrivate(path, []byte("barley"))
			Fails(t, err, "does not open")
		}
	}
	_, err := keys.OpenPrivate(Write(dir, "notes", "no key"), nil)
	Fails(t, err, "notes", "not a private key")
}

func TestAPrivateKeyAsEditorsSaveIt(t *testing.T) {
	plain := sample.PEM(Recipient())
	for name, text := range map[string]string{
		"UTF-16":   Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(plain, "\n", "\r\n"))),
		"CR":       strings.ReplaceAll(plain, "\n", "\r"),
		"indented": "\uFEFF  " + strings.ReplaceAll(plain, "\n", "\n  "),
	} {
		Equal(t, name, Must(keys.OpenPrivate(Write(t.TempDir(), "key", text), nil)).Equal(Recipient()), true)
	}
}

func FuzzKDM(f *testing.F) {
	f.Add(KDMFor(secretFilm(), 0))
	f.Fuzz(func(t *testing.T, text string) {
		if kdm, err := keys.Parse(io.NewSectionReader(strings.NewReader(text), 0, int64(len(text)))); err == nil {
			if key, lock := keys.NewRing(nil, []*keys.KDM{kdm}, time.Now).Key(keys.TextType, textKey); key != nil || lock.Reason == "" {
				t.Error("a key without a private key, or no reason")
			}
		}
	})
}

func FuzzTriplet(f *testing.F) {
	key := keys.NewKey([16]byte{1})
	f.Add(key.Seal([16]byte{}, []byte("more than sixteen bytes"), cpl, 1))
	f.Fuzz(func(t *testing.T, value []byte) {
		if plain, _ := key.Open(value, triplet.Place{}); cap(plain) > 2*len(value) {
			t.Errorf("%d bytes came of %d", cap(plain), len(value))
		}
	})
}
