// Package signature verifies the enveloped XML signature of a CPL or a packing list (ST 429-7, ST 429-8),
// that each of its certificates was issued by the next, and that they are of the form of ST 430-2.
// It does not judge whom to trust.
package signature

import (
	"bytes"
	"crypto"
	"crypto/rsa"
	_ "crypto/sha1" // the digests that signatures name
	_ "crypto/sha256"
	_ "crypto/sha512"
	"crypto/x509"
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/beevik/etree"
	dsig "github.com/russellhaering/goxmldsig"

	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
)

// Outcome is what a signature turned out to be.
type Outcome struct {
	Signer string
	// Fault says why it does not verify, and Unjudged why that cannot be told. Both are empty for one that does.
	Fault, Unjudged string
	// Expires is when the first of its certificates does.
	Expires time.Time
	// Objections are the clauses on why a server may refuse one that verifies (ST 430-2).
	Objections []string
	// Past2038 is set where a certificate lasts beyond what a 32-bit clock can count.
	Past2038 bool
}

// unsupported is a method that the standards do not use, and that this program does not have.
type unsupported string

func (u unsupported) Error() string {
	return "it uses " + words.Quote(string(u)) + ", which this program cannot check"
}

// Verify checks a document that has a signature.
func Verify(data []byte) Outcome {
	var o Outcome
	err := o.verify(data)
	if _, unknown := errors.AsType[unsupported](err); unknown {
		o.Unjudged = err.Error()
	} else if err != nil {
		o.Fault = err.Error()
	}
	return o
}

func (o *Outcome) verify(data []byte) error {
	doc, err := xmlin.Tree(data)
	if err != nil {
		return err
	}
	signature := doc.Root().SelectElement("Signature")
	if signature == nil || signature.SelectElement("SignedInfo") == nil {
		return errors.New("it has no SignedInfo")
	}
	chain, err := certificates(signature)
	if err != nil {
		return err
	}
	info := signature.SelectElement("SignedInfo")
	signer, err := signerOf(signature, info, chain)
	o.Signer, o.Expires = nameOf(signer), signer.NotAfter
	if err != nil {
		return err
	}
	references := info.SelectElements("Reference")
	if len(references) == 0 {
		return errors.New("it signs nothing")
	}
	doc.Root().RemoveChild(signature)
	for _, reference := range references {
		if err := checkReference(doc, reference); err != nil {
			return err
		}
	}
	path, err := pathToRoot(signer, chain)
	if err != nil {
		return err
	}
	for _, cert := range path {
		if cert.NotAfter.Before(o.Expires) {
			o.Expires = cert.NotAfter
		}
		o.Past2038 = o.Past2038 || cert.NotAfter.Unix() > math.MaxInt32
	}
	o.Objections = objectionsTo(doc.Root(), signature, path)
	return nil
}

func binaryOf(e *etree.Element) []byte {
	if e == nil {
		return nil
	}
	data, _ := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(e.Text()), "")) // what is damaged then fails to verify
	return data
}

func algorithm(parent *etree.Element, name string) string {
	if e := parent.SelectElement(name); e != nil {
		return e.SelectAttrValue("Algorithm", "")
	}
	return ""
}

func certificates(signature *etree.Element) (chain []*x509.Certificate, err error) {
	const most = 32
	for i, e := range signature.FindElements("./KeyInfo/X509Data/X509Certificate") {
		if i == most {
			return nil, fmt.Errorf("it has more than the limit of %d certificates", most)
		}
		cert, err := x509.ParseCertificate(binaryOf(e))
		if err != nil {
			return nil, fmt.Errorf("its certificate %d cannot be read: %s", i+1, strings.TrimPrefix(err.Error(), "x509: "))
		}
		chain = append(chain, cert)
	}
	if chain == nil {
		return nil, errors.New("it carries no certificate")
	}
	return chain, nil
}

func nameOf(cert *x509.Certificate) string {
	if len(cert.Subject.Organization) == 0 {
		return cert.Subject.CommonName
	}
	return cert.Subject.CommonName + " (" + cert.Subject.Organization[0] + ")"
}

func digestOf(method string, data []byte) (crypto.Hash, []byte, error) {
	_, name, _ := strings.Cut(method, "#")
	kind, known := map[string]crypto.Hash{
		"sha1": crypto.SHA1, "sha256": crypto.SHA256, "sha384": crypto.SHA384, "sha512": crypto.SHA512,
	}[strings.TrimPrefix(name, "rsa-")]
	if !known {
		return 0, nil, unsupported(method)
	}
	h := kind.New()
	h.Write(data)
	return kind, h.Sum(nil), nil
}

// signerOf finds the certificate whose key made the signature. With an error it gives the first.
func signerOf(signature, info *etree.Element, chain []*x509.Certificate) (*x509.Certificate, error) {
	method := info.SelectElement("CanonicalizationMethod")
	if method == nil {
		return chain[0], errors.New("it has no CanonicalizationMethod")
	}
	c, err := canonicalizer(method)
	if err != nil {
		return chain[0], err
	}
	canonical, err := canonicalize(c, detached(info, !strings.Contains(method.SelectAttrValue("Algorithm", ""), "exc-c14n")))
	if err != nil {
		return chain[0], err
	}
	kind, sum, err := digestOf(algorithm(info, "SignatureMethod"), canonical)
	if err != nil {
		return chain[0], err
	}
	value := binaryOf(signature.SelectElement("SignatureValue"))
	for _, cert := range chain {
		if key, ok := cert.PublicKey.(*rsa.PublicKey); ok && rsa.VerifyPKCS1v15(key, kind, sum, value) == nil {
			return cert, nil
		}
	}
	return chain[0], errors.New("its SignatureValue was not made by that certificate's key, or SignedInfo was changed")
}

// checkReference is given the document without its signature.
func checkReference(doc *etree.Document, reference *etree.Element) (err error) {
	if target := reference.SelectAttrValue("URI", ""); target != "" {
		return unsupported(target)
	}
	c := dsig.MakeC14N10RecCanonicalizer()
	for _, transform := range reference.FindElements("./Transforms/Transform") {
		name := transform.SelectAttrValue("Algorithm", "")
		if name == string(dsig.EnvelopedSignatureAltorithmId) {
			continue
		}
		transform = transform.Copy() // a reference to the whole document leaves out its comments
		plain := strings.NewReplacer("exc-c14n#WithComments", "exc-c14n#", "#WithComments", "")
		transform.CreateAttr("Algorithm", plain.Replace(name))
		c, err = canonicalizer(transform)
		if err != nil {
			return err
		}
	}
	canonical, err := wholeDocument(doc, c)
	if err != nil {
		return err
	}
	_, sum, err := digestOf(algorithm(reference, "DigestMethod"), canonical)
	if err == nil && !bytes.Equal(sum, binaryOf(reference.SelectElement("DigestValue"))) {
		return errors.New("the document was changed after it was signed")
	}
	return err
}

// pathToRoot follows the issuers, in whatever order they are listed. A chain may stop before its root.
func pathToRoot(cert *x509.Certificate, chain []*x509.Certificate) ([]*x509.Certificate, error) {
	path, rest := []*x509.Certificate{cert}, slices.DeleteFunc(slices.Clone(chain), cert.Equal)
	issued := func(by *x509.Certificate) bool {
		return by.CheckSignature(cert.SignatureAlgorithm, cert.RawTBSCertificate, cert.Signature) == nil
	}
	for len(rest) > 0 {
		i := slices.IndexFunc(rest, issued)
		if i < 0 {
			return nil, fmt.Errorf("the certificate of %s was not issued by the next in its chain, %s", nameOf(cert), nameOf(rest[0]))
		}
		cert = rest[i]
		path, rest = append(path, cert), slices.DeleteFunc(rest, cert.Equal)
	}
	if isRoot(cert) && !issued(cert) {
		return nil, fmt.Errorf("the root certificate, of %s, is damaged", nameOf(cert))
	}
	return path, nil
}

func isRoot(cert *x509.Certificate) bool { return bytes.Equal(cert.RawIssuer, cert.RawSubject) }
