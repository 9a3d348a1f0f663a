package sample

import (
	"crypto"
	"crypto/rsa"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/base64"
	"fmt"
	"strings"
	"time"

	"github.com/beevik/etree"
	dsig "github.com/russellhaering/goxmldsig"

	"rpleditor/internal/dcp/keys"
)

// Signer is a private key with its certificates (ST 430-2), the leaf first.
type Signer struct {
	Key   *rsa.PrivateKey
	Chain []*x509.Certificate
	Time  time.Time // of signing
}

// NewSigner makes a key for a role: CS signs packages, and SM receives KDMs.
func NewSigner(role string, now time.Time) (*Signer, error) {
	key, chain, err := keys.NewChain(keys.DefaultOrganization, role, now.AddDate(0, -1, 0)) // ClairMeta wants an end within ten years
	return &Signer{Key: key, Chain: chain, Time: now}, err
}

const (
	dateForm       = "2006-01-02T15:04:05-07:00"
	signatureSpace = `xmlns:ds="http://www.w3.org/2000/09/xmldsig#"`
)

var base64Of = base64.StdEncoding.EncodeToString

// nameOf writes a certificate's subject or issuer as RFC 2253 has it, in the certificate's own order.
func nameOf(raw []byte) string {
	var name pkix.RDNSequence
	_, _ = asn1.Unmarshal(raw, &name) // it is of a certificate that was parsed
	var parts []string
	for _, set := range name {
		kind := map[int]string{3: "CN", 10: "O", 11: "OU", 46: "dnQualifier"}[set[0].Type[len(set[0].Type)-1]]
		parts = append([]string{kind + "=" + strings.ReplaceAll(fmt.Sprint(set[0].Value), "+", `\+`)}, parts...)
	}
	return strings.Join(parts, ",")
}

func issuerAndSerial(cert *x509.Certificate) string {
	return fmt.Sprintf("<ds:X509IssuerName>%s</ds:X509IssuerName><ds:X509SerialNumber>%d</ds:X509SerialNumber>",
		nameOf(cert.RawIssuer), cert.SerialNumber)
}

// canonical gives an element of a document that this package wrote, with the namespaces in its scope.
func canonical(document, path string) []byte {
	doc := etree.NewDocument()
	if err := doc.ReadFromString(document); err != nil {
		panic(err)
	}
	data, err := dsig.MakeC14N10RecCanonicalizer().Canonicalize(doc.FindElement(path))
	if err != nil {
		panic(err)
	}
	return data
}

// appended gives a document with some XML at the end of its root.
func appended(document, more string) string {
	end := strings.LastIndex(document, "</")
	return document[:end] + more + document[end:]
}

// signWhole adds the Signer and the enveloped signature of a CPL or a packing list (ST 429-7, ST 429-8), unless s is nil.
func (s *Signer) signWhole(document string) string {
	if s == nil {
		return document
	}
	document = appended(document, fmt.Sprintf("  <Signer %s><ds:X509Data><ds:X509IssuerSerial>%s</ds:X509IssuerSerial>"+
		"<ds:X509SubjectName>%s</ds:X509SubjectName></ds:X509Data></Signer>\n",
		signatureSpace, issuerAndSerial(s.Chain[0]), nameOf(s.Chain[0].RawSubject)))
	sum := sha1.Sum(canonical(document, "/*"))
	return s.sign(document, dsig.CanonicalXML10RecAlgorithmId, fmt.Sprintf(
		`<ds:Reference URI=""><ds:Transforms><ds:Transform Algorithm=%q/></ds:Transforms>`+
			`<ds:DigestMethod Algorithm="http://www.w3.org/2000/09/xmldsig#sha1"/><ds:DigestValue>%s</ds:DigestValue></ds:Reference>`,
		dsig.EnvelopedSignatureAltorithmId, base64Of(sum[:])))
}

// signMessage signs the two parts of a KDM (ST 430-3).
func (s *Signer) signMessage(document string) string {
	references := ""
	for _, part := range []string{"AuthenticatedPublic", "AuthenticatedPrivate"} {
		sum := sha256.Sum256(canonical(document, "//"+part))
		references += fmt.Sprintf(`<ds:Reference URI="#ID_%s"><ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>`+
			"<ds:DigestValue>%s</ds:DigestValue></ds:Reference>", part, base64Of(sum[:]))
	}
	return s.sign(document, dsig.CanonicalXML10WithCommentsAlgorithmId, references)
}

func (s *Signer) sign(document string, method dsig.AlgorithmID, references string) string {
	certificates := ""
	for _, cert := range s.Chain {
		certificates += fmt.Sprintf("    <ds:X509Data><ds:X509IssuerSerial>%s</ds:X509IssuerSerial>"+
			"<ds:X509Certificate>%s</ds:X509Certificate></ds:X509Data>\n", issuerAndSerial(cert), base64Of(cert.Raw))
	}
	const form = `<ds:Signature %s>
    <ds:SignedInfo><ds:CanonicalizationMethod Algorithm=%q/><ds:SignatureMethod Algorithm=%q/>%s</ds:SignedInfo>
    <ds:SignatureValue>%s</ds:SignatureValue>
    <ds:KeyInfo>
%s    </ds:KeyInfo>
  </ds:Signature>`
	with := func(value []byte) string {
		signature := fmt.Sprintf(form, signatureSpace, method, dsig.RSASHA256SignatureMethod, references, base64Of(value), certificates)
		return appended(document, signature)
	}
	sum := sha256.Sum256(canonical(with(nil), "//SignedInfo"))
	value, err := rsa.SignPKCS1v15(nil, s.Key, crypto.SHA256, sum[:])
	if err != nil {
		panic(err) // a key of 2,048 bits takes any digest
	}
	return with(value)
}
