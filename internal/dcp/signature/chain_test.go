package signature_test

import (
	"crypto/rand"
	"crypto/x509"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/dcp/signature"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
)

func TestASignedPackageVerifiesWithItsWholeChain(t *testing.T) {
	signer := Must(sample.NewSigner("CS", time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)))
	film := Film("Film", 24)
	film.Signer = signer
	cpl := film.Files()["cpl.xml"]
	good := signature.Verify([]byte(cpl))
	Same(t, "fault, and what was not judged", []string{good.Fault, good.Unjudged}, "", "")
	Same(t, "objections", good.Objections)
	Equal(t, "signer", good.Signer, "CS.rpl-editor ("+signer.Chain[0].Subject.Organization[0]+")")
	Equal(t, "a chain that ends in 2036 lasts past 2038", good.Past2038, false)

	Contains(t, signature.Verify([]byte(strings.Replace(cpl, "feature", "short", 1))).Fault, "changed after it was signed")
	Contains(t, signature.Verify([]byte(strings.Replace(cpl, "<ds:SignedInfo>", "<ds:SignedInfo> ", 1))).Fault, "SignedInfo was changed")

	lasting := *signer.Chain[0]
	lasting.NotAfter = time.Date(2040, 1, 1, 0, 0, 0, 0, time.UTC)
	der := Must(x509.CreateCertificate(rand.Reader, &lasting, &lasting, &signer.Key.PublicKey, signer.Key))
	signer.Chain = []*x509.Certificate{Must(x509.ParseCertificate(der))}
	alone := signature.Verify([]byte(film.Files()["cpl.xml"]))
	Equal(t, "one that ends in 2040 does", alone.Past2038, true)
}
