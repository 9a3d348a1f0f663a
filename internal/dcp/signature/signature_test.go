package signature_test

import (
	"crypto/x509"
	"encoding/base64"
	"os/exec"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/dcp/signature"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
)

const template = `<?xml version="1.0" encoding="UTF-8"?>
<?tool a="b"?>
<!-- before -->
<PackingList xmlns="http://www.smpte-ra.org/schemas/429-8/2007/PKL" xmlns:unused="urn:unused"
  xml:lang="en" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:a="urn:z" xmlns:z="urn:a" xmlns:ds="http://www.w3.org/2000/09/xmldsig#">
  <Issuer z='1' a="two
 lines">Café &amp; "Sons" &#13;<![CDATA[<x>]]></Issuer><!-- within --><Empty/>
  <Creator xml:lang="fr" xsi:type="t" b="&#9;&#10;&lt;'">&gt;</Creator><Sorted a:x="1" z:y="2" z:x="3"/>
  <ds:Signature><ds:SignedInfo>
    <ds:CanonicalizationMethod Algorithm="CANONICAL"/><ds:SignatureMethod Algorithm="METHOD"/>
    <ds:Reference URI=""><ds:Transforms><ds:Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/></ds:Transforms>
    <ds:DigestMethod Algorithm="http://www.w3.org/2000/09/xmldsig#sha1"/><ds:DigestValue/></ds:Reference></ds:SignedInfo>
    <ds:SignatureValue/><ds:KeyInfo><ds:KeyName>CHAIN</ds:KeyName></ds:KeyInfo></ds:Signature>
</PackingList>
`

func listed(chain ...*x509.Certificate) (text string) {
	for _, cert := range chain {
		text += "<ds:X509Data><ds:X509Certificate>" + base64.StdEncoding.EncodeToString(cert.Raw) + "</ds:X509Certificate></ds:X509Data>"
	}
	return text
}

func TestWeAgreeWithXmlsec(t *testing.T) {
	Slow(t, "it starts xmlsec1 for each document")
	Need(t, "xmlsec1")
	key, chain, err := keys.NewChain("Tests", "CS", time.Now())
	OK(err)
	_, strangers, err := keys.NewChain("Tests", "CS", time.Now())
	OK(err)
	dir := t.TempDir()
	keyPath := Write(dir, "key.pem", sample.PEM(key))
	for _, form := range []*strings.Replacer{
		strings.NewReplacer("CANONICAL", "http://www.w3.org/TR/2001/REC-xml-c14n-20010315", "METHOD", "http://www.w3.org/2000/09/xmldsig#rsa-sha1"),
		strings.NewReplacer("CANONICAL", "http://www.w3.org/TR/2001/REC-xml-c14n-20010315#WithComments",
			"METHOD", "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256", "xmlns:ds", "xmlns:sig", "ds:", "sig:"),
		strings.NewReplacer("CANONICAL", "http://www.w3.org/2001/10/xml-exc-c14n#", "METHOD", "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
			"<ds:Signature>", `<Signature xmlns="http://www.w3.org/2000/09/xmldsig#">`, "ds:", ""),
	} {
		signed := string(
			Must(exec.Command("xmlsec1", "--sign", "--privkey-pem:CHAIN", keyPath, Write(dir, "in.xml", form.Replace(template))).Output()),
		)
		with := func(text string, chain ...*x509.Certificate) []byte {
			return []byte(strings.Replace(text, form.Replace("<ds:KeyName>CHAIN</ds:KeyName>"), form.Replace(listed(chain...)), 1))
		}
		for _, change := range [][2]string{
			{"", ""}, {"\n", "\r\n"}, {"<Empty/>", "<Empty></Empty >"}, {"within", "inside"}, {"two  lines", "two\n\tlines"}, {"<?xml v", "\uFEFF<?xml v"},
			{"Café", "Cafe"}, {"<Empty/>", " <Empty/>"}, {"urn:unused", "urn:other"}, {`a="b"`, `a="c"`}, {"\n    <", "\n   <"},
		} {
			text := strings.ReplaceAll(signed, change[0], change[1])
			theirs := exec.Command("xmlsec1", "--verify", "--privkey-pem:CHAIN", keyPath, Write(dir, "out.xml", text)).Run() == nil
			if ours := signature.Verify(with(text, chain...)); theirs != (ours.Fault+ours.Unjudged == "") {
				t.Errorf("after %q xmlsec1 verifies: %v; we say %+v", change, theirs, ours)
			}
		}
		shuffled := signature.Verify(with(signed, chain[2], chain[0], chain[1]))
		Equal(t, "signer", shuffled.Signer+shuffled.Fault, "CS.rpl-editor (Tests)")
		Equal(t, "expiry", shuffled.Expires, chain[0].NotAfter)
		Contains(t, signature.Verify(with(signed, chain[0], strangers[1], strangers[2])).Fault, "was not issued by the next")
		Contains(t, signature.Verify(with(signed, strangers...)).Fault, "SignatureValue")
	}
}

func FuzzVerify(f *testing.F) {
	f.Add([]byte(template))
	f.Fuzz(func(t *testing.T, data []byte) {
		if o := signature.Verify(data); o.Fault+o.Unjudged == "" {
			t.Error("a document that nobody signed verifies")
		}
	})
}
