package signature

import (
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/hex"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/beevik/etree"
	dsig "github.com/russellhaering/goxmldsig"

	"rpleditor/internal/base/words"
)

// objections gathers why a server may refuse a signature that verifies.
type objections struct {
	smpte, isCPL bool
	path         []*x509.Certificate // from the signer's up
	clauses      []string
}

func objectionsTo(root, signature *etree.Element, path []*x509.Certificate) []string {
	o := &objections{smpte: !strings.Contains(root.NamespaceURI(), "digicine"), isCPL: root.Tag == "CompositionPlaylist", path: path}
	o.issueDate(textOf(root, "IssueDate"))
	o.signer(root.SelectElement("Signer"))
	if top := path[len(path)-1]; !isRoot(top) {
		o.add("the chain has no root, and ends with %s", top.Subject.CommonName)
	}
	o.role()
	o.methods(signature.SelectElement("SignedInfo"))
	o.listing(signature)
	o.certificates()
	return o.clauses
}

func (o *objections) add(format string, args ...any) {
	if clause := fmt.Sprintf(format, args...); !slices.Contains(o.clauses, clause) {
		o.clauses = append(o.clauses, clause)
	}
}

func textOf(parent *etree.Element, path string) string {
	if e := parent.FindElement(path); e != nil {
		return strings.TrimSpace(e.Text())
	}
	return ""
}

// issueDate is what a server holds the certificates' dates against (ST 430-2 §6.2, rule 9).
func (o *objections) issueDate(text string) {
	var doubt time.Duration
	issued, err := time.Parse(time.RFC3339, text)
	if err != nil {
		doubt = 14 * time.Hour // of a time that names no zone
		issued, err = time.Parse(time.RFC3339, text+"Z")
	}
	for _, cert := range o.path {
		if err == nil && (issued.Add(doubt).Before(cert.NotBefore) || issued.Add(-doubt).After(cert.NotAfter)) {
			const form = "2006-01-02 15:04"
			o.add("the IssueDate, %s UTC, is outside the dates of the certificate %s, %s to %s", issued.UTC().Format(form),
				cert.Subject.CommonName, cert.NotBefore.Format(form), cert.NotAfter.Format(form))
			return
		}
	}
}

func (o *objections) signer(e *etree.Element) {
	if e == nil {
		o.add("there is no Signer element")
		return
	}
	if data := e.SelectElement("X509Data"); data != nil && !names(data, o.path[0]) {
		o.add("the Signer element names another certificate than the one that signed")
	}
}

// listing holds each certificate against the issuer and serial number that stand beside it.
func (o *objections) listing(signature *etree.Element) {
	for _, data := range signature.FindElements("./KeyInfo/X509Data") {
		listed := data.SelectElements("X509Certificate")
		if len(listed) != 1 {
			continue
		}
		if cert, err := x509.ParseCertificate(binaryOf(listed[0])); err == nil && !names(data, cert) {
			o.add("KeyInfo gives the certificate %s another issuer or serial number than its own", cert.Subject.CommonName)
		}
	}
}

// names reports whether all that an X509Data says is true of a certificate.
func names(data *etree.Element, cert *x509.Certificate) bool {
	serial, given := new(big.Int).SetString(textOf(data, "X509IssuerSerial/X509SerialNumber"), 10)
	return (!given || serial.Cmp(cert.SerialNumber) == 0) && sameName(textOf(data, "X509IssuerSerial/X509IssuerName"), cert.Issuer) &&
		sameName(textOf(data, "X509SubjectName"), cert.Subject)
}

var (
	escaped = regexp.MustCompile(`\\([0-9A-Fa-f]{2}|.)`)
	inHex   = regexp.MustCompile(`=#([0-9A-Fa-f]{2})+`)
)

// sameName looks for each value of a name in its written form (RFC 4514), since tools differ in order, keys and quoting.
func sameName(written string, name pkix.Name) bool {
	plain := inHex.ReplaceAllStringFunc(written, func(match string) string {
		der, _ := hex.DecodeString(match[2:])
		var value asn1.RawValue
		_, _ = asn1.Unmarshal(der, &value) // what is damaged then matches nothing
		return "=" + string(value.Bytes)
	})
	plain = escaped.ReplaceAllStringFunc(plain, func(match string) string {
		if b, err := hex.DecodeString(match[1:]); err == nil {
			return string(b)
		}
		return match[1:]
	})
	return written == "" || !slices.ContainsFunc(name.Names, func(part pkix.AttributeTypeAndValue) bool {
		return !strings.Contains(plain, fmt.Sprint(part.Value))
	})
}

// rolesOf gives the words before the first full stop of the common name (ST 430-2 §5.3.4).
func rolesOf(cert *x509.Certificate) []string {
	roles, _, _ := strings.Cut(cert.Subject.CommonName, ".")
	return strings.Fields(roles)
}

func (o *objections) role() {
	switch roles := rolesOf(o.path[0]); {
	case !o.smpte || !o.isCPL || slices.Equal(roles, []string{"CS"}):
	case len(roles) == 0:
		o.add("the signer has no role, and needs CS")
	default:
		o.add("the signer's role is %s, and must be CS alone", words.Quote(strings.Join(roles, " ")))
	}
}

// methods are fixed by ST 429-7 §6.13 and ST 429-8 §5.10. Interop signs with SHA-1.
func (o *objections) methods(info *etree.Element) {
	want := func(parent *etree.Element, element, method string) {
		if used := algorithm(parent, element); used != method {
			o.add("the %s is %s, and must be %s", element, shortName(used), shortName(method))
		}
	}
	want(info, "CanonicalizationMethod", string(dsig.CanonicalXML10RecAlgorithmId))
	if o.smpte {
		want(info, "SignatureMethod", dsig.RSASHA256SignatureMethod)
	} else {
		want(info, "SignatureMethod", dsig.RSASHA1SignatureMethod)
	}
	for _, reference := range info.SelectElements("Reference") {
		want(reference, "DigestMethod", "http://www.w3.org/2000/09/xmldsig#sha1")
		transforms := reference.FindElements("./Transforms/Transform")
		if len(transforms) != 1 || transforms[0].SelectAttrValue("Algorithm", "") != string(dsig.EnvelopedSignatureAltorithmId) {
			o.add("enveloped-signature must be the one Transform")
		}
	}
}

func shortName(method string) string {
	name := strings.TrimSuffix(method[strings.LastIndex(method, "/")+1:], "#")
	return strings.TrimPrefix(strings.TrimPrefix(name, "xmldsig#"), "xmldsig-more#")
}
