package keys_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/mxf/triplet"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model/dcml"
)

func TestANewKeyIsAcceptedByOpenSSLAndReadInEveryForm(t *testing.T) {
	Need(t, "openssl")
	t.Chdir(t.TempDir())
	OK(keys.WriteIdentity(".", "Harbour Post", time.Now()))
	Fails(t, keys.WriteIdentity(".", "Harbour Post", time.Now()), "exists")
	Fails(t, keys.WriteIdentity("other", "Café", time.Now()), "unaccented")
	openssl := func(line string) string {
		return string(Must(exec.Command("openssl", strings.Fields(line)...).Output()))
	}
	Contains(t, openssl("verify -x509_strict -CAfile chain.pem certificate.pem"), "OK")
	key := Must(keys.OpenPrivate(keys.KeyFile, nil))
	Contains(
		t,
		openssl("x509 -in certificate.pem -noout -subject -nameopt show_type"),
		"dnQualifier=PRINTABLESTRING:"+keys.Thumbprint(&key.PublicKey),
	)
	if runtime.GOOS != "windows" {
		Equal(t, "mode", Must(os.Stat(keys.KeyFile)).Mode().Perm(), 0o600)
	}
	for line, locked := range map[string]bool{
		"rsa -in private-key.pem -outform der -out key":                                           false,
		"pkcs8 -topk8 -in private-key.pem -outform der -passout pass:word -out key":               true,
		"pkcs12 -export -inkey private-key.pem -in chain.pem -name k -passout pass:word -out key": true,
		"pkcs12 -export -inkey private-key.pem -in certificate.pem -passout pass: -out key":       false,
	} {
		openssl(line)
		read, err := keys.OpenPrivate("key", nil)
		if locked {
			Fails(t, err, "needs a passphrase")
			_, err = keys.OpenPrivate("key", []byte("wrong"))
			Fails(t, err, "does not open")
			read, err = keys.OpenPrivate("key", []byte("word"))
		}
		Equal(t, line, err == nil && read.Equal(key), true)
	}
}

func TestATripletIsHeldToItsPlace(t *testing.T) {
	key, asset := keys.NewKey([16]byte{1}), sample.ID("asset")
	sealed := key.Seal([16]byte{}, []byte("words"), asset, 3)
	const micItems = 20 + 12 + 24
	bare := append(slices.Clone(sealed[:len(sealed)-micItems]), 0, 0, 0)
	for _, c := range []struct {
		value []byte
		place triplet.Place
		want  error
	}{
		{sealed, triplet.Place{Context: asset, Asset: asset, Sequence: 3, MIC: true}, nil},
		{sealed, triplet.Place{Context: sample.ID("other")}, triplet.ErrContext},
		{sealed, triplet.Place{Asset: sample.ID("other")}, triplet.ErrTrackFile},
		{sealed, triplet.Place{Sequence: 4}, triplet.ErrSequence},
		{bare, triplet.Place{Asset: asset, Sequence: 4}, nil},
		{bare, triplet.Place{MIC: true}, triplet.ErrNoMIC},
	} {
		_, err := key.Open(c.value, c.place)
		Equal(t, fmt.Sprint(c.place), err, c.want)
	}
}

func TestAKDMIsJudgedWithoutAPrivateKey(t *testing.T) {
	film := secretFilm()
	cpl, id := sample.ID(film.Title), film.Key("MDIK").ID
	fits := func(text string, kind keys.Type, cpl dcml.UUID) string {
		var archive bytes.Buffer
		w := zip.NewWriter(&archive)
		Must(Must(w.Create("screens/1.xml")).Write([]byte(text)))
		OK(w.Close())
		return keys.NewRing(nil, Must(keys.Find(Write(t.TempDir(), "k.zip", archive.String()))), time.Now).Fits(kind, id, cpl).Reason
	}
	Equal(t, "the right one", fits(KDMFor(film, -1), keys.PictureType, cpl), "")
	Contains(t, fits(KDMFor(film, -1), keys.PictureType, sample.ID("other")), "1.xml is for another CPL")
	Contains(t, fits(KDMFor(film, -1), keys.SoundType, cpl), "the type MDIK, and it must be MDAK")
	Contains(t, fits(regexp.MustCompile(`[-+]\d\d:\d\d<`).ReplaceAllString(KDMFor(film, -50), "<"), keys.PictureType, cpl), "has expired")
}
