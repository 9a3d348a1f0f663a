package signature

import (
	"cmp"
	"crypto/rsa"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/beevik/etree"

	"rpleditor/internal/dcp/keys"
)

const document = `<CompositionPlaylist xmlns="http://www.smpte-ra.org/schemas/429-7/2006/CPL"><IssueDate>2026-01-01T00:00:00Z</IssueDate>
<Signer><X509Data><X509IssuerSerial><X509IssuerName>%s</X509IssuerName><X509SerialNumber>%s</X509SerialNumber></X509IssuerSerial>
</X509Data></Signer><Signature><SignedInfo><CanonicalizationMethod Algorithm="http://www.w3.org/TR/2001/REC-xml-c14n-20010315"/>
<SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
<Reference><Transforms><Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/></Transforms>
<DigestMethod Algorithm="http://www.w3.org/2000/09/xmldsig#sha1"/></Reference></SignedInfo></Signature></CompositionPlaylist>`

func TestEachObjectionHasItsCause(t *testing.T) {
	_, good, err := keys.NewChain("Tests", "CS", time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC))
	if err != nil {
		t.Fatal(err)
	}
	type chain = []*x509.Certificate
	role := func(name string) func(chain) { return func(c chain) { c[0].Subject.CommonName = name } }
	interop := []string{"www.smpte-ra.org/schemas/429-7/2006/CPL", "www.digicine.com/PROTO-ASDCP-CPL-20040511#"}
	sha1 := []string{"2001/04/xmldsig-more#rsa-sha256", "2000/09/xmldsig#rsa-sha1"}
	for _, c := range []struct {
		want   string
		edits  []string
		change func(chain)
		links  int
	}{
		{},
		{edits: []string{"2026-01-01T00:00:00Z", "2025-12-31T00:00:00Z"}},
		{edits: []string{"2026-01-01T00:00:00Z", "2025-12-30T12:00:00"}},
		{edits: []string{"2026-01-01T00:00:00Z", "2036-01-01T12:00:00"}},
		{edits: []string{"2026-01-01T00:00:00Z", "2025-12-30T23:59:59Z"}, want: "is outside the dates of the certificate CS.rpl-editor"},
		{edits: []string{"2026-01-01T00:00:00Z", "2036-01-01T00:00:01Z"}, want: "is outside the dates"},
		{edits: []string{"Signer>", "Other>"}, want: "no Signer"},
		{edits: []string{"<X509SerialNumber>", "<X509SerialNumber>1"}, want: "names another certificate"},
		{edits: []string{".intermediate", ".other"}, want: "names another certificate"},
		{edits: []string{".intermediate", `\2Eintermediate`}},
		{links: 2, want: "no root"},
		{change: role("SM.leaf"), want: `role is "SM"`},
		{change: role("CS SM.leaf"), want: "CS alone"},
		{change: role(".leaf"), want: "no role"},
		{change: role("SM.leaf"), edits: []string{"CompositionPlaylist", "PackingList"}},
		{change: role("SM.leaf"), edits: slices.Concat(interop, sha1)},
		{edits: sha1, want: "is rsa-sha1, and must be rsa-sha256"},
		{edits: interop, want: "is rsa-sha256, and must be rsa-sha1"},
		{edits: []string{"#sha1", "#sha256"}, want: "DigestMethod is sha256"},
		{edits: []string{"20010315", "20010315#WithComments"}, want: "CanonicalizationMethod"},
		{edits: []string{"</Transforms>", "<Transform/></Transforms>"}, want: "one Transform"},
		{change: func(c chain) { c[0].Version = 1 }, want: "version 3"},
		{change: func(c chain) { c[2].SignatureAlgorithm = x509.SHA1WithRSA }, want: ".root is signed with SHA1-RSA"},
		{change: func(c chain) { c[2].SignatureAlgorithm = x509.SHA1WithRSA }, edits: slices.Concat(interop, sha1)},
		{change: func(c chain) { c[0].RawSubject, _ = asn1.Marshal(pkix.Name{CommonName: "é"}.ToRDNSequence()) }, want: "PrintableString"},
		{change: func(c chain) { c[0].PublicKey = nil }, want: "RSA of 2048"},
		{change: func(c chain) { c[0].PublicKey = c[1].PublicKey.(*rsa.PublicKey) }, want: "thumbprint"},
		{change: func(c chain) { c[0].Extensions, c[1].Extensions = nil, nil }, want: "each of the certificates CS.rpl-editor and .int"},
		{change: func(c chain) { c[0].Extensions, c[1].Extensions, c[2].Extensions = nil, nil, nil }, want: "every certificate has no"},
		{change: func(c chain) { c[0].UnhandledCriticalExtensions = []asn1.ObjectIdentifier{{1, 2}} }, want: "critical"},
		{change: func(c chain) { c[0].BasicConstraintsValid = false }, want: "no BasicConstraints"},
		{change: func(c chain) { c[0].IsCA = true }, want: "is an authority's"},
		{change: func(c chain) { c[1].IsCA = false }, want: "is no authority's"},
		{change: func(c chain) { c[1].MaxPathLen, c[2].MaxPathLen = 0, 1 }},
		{change: func(c chain) { c[2].MaxPathLen = 0 }, want: "path length"},
		{change: func(c chain) { c[0].KeyUsage = x509.KeyUsageDigitalSignature }, want: "another KeyUsage"},
		{change: func(c chain) { c[1].KeyUsage = 0 }, want: "no KeyUsage"},
		{change: func(c chain) { c[0].RawIssuer = c[2].RawSubject }, want: "another issuer"},
		{change: func(c chain) { c[0].Subject.Organization = []string{"Others"} }, want: "another organization"},
		{change: func(c chain) { c[0].NotAfter = c[1].NotAfter.Add(time.Second) }, want: "outside its issuer's"},
	} {
		var path chain
		for _, cert := range good[:cmp.Or(c.links, len(good))] {
			path = append(path, new(*cert))
		}
		if c.change != nil {
			c.change(path)
		}
		doc := etree.NewDocument()
		text := strings.NewReplacer(c.edits...).Replace(fmt.Sprintf(document, good[0].Issuer, good[0].SerialNumber))
		if err := doc.ReadFromString(text); err != nil {
			t.Fatal(err)
		}
		got := objectionsTo(doc.Root(), doc.Root().SelectElement("Signature"), path)
		if len(got) != min(1, len(c.want)) || !strings.Contains(strings.Join(got, ""), c.want) {
			t.Errorf("after %q, want %q, and got %q", c.edits, c.want, got)
		}
	}
}
