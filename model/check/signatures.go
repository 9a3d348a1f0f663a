package check

import (
	"cmp"
	"path/filepath"
	"slices"
	"time"

	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
)

// The codes of the rules below.
const (
	InvalidSignature   Code = "invalid-signature"
	InvalidCertificate Code = "invalid-certificate"
)

var signatureRules = newGroup("signature",
	define(Rule{
		Code: InvalidSignature, Family: Packages, Severity: Error, Source: "ST 429-7, ST 429-8, ST 430-2",
		title: "Signature at fault", passed: "Every signature verifies",
		When: "A signature does not verify, or a certificate was not issued by the next. One that has expired since is a note. " +
			"Trust is not judged.",
	}),
)

var certificateRules = newGroup("signature",
	define(Rule{
		Code: InvalidCertificate, Family: Packages, Severity: Warning, Source: "ST 430-2 §6.2",
		title: "A server may refuse the signer", passed: "Every signer's certificates are as servers want them",
		When: "The signature verifies, but IssueDate is outside a certificate's dates; Signer names another; the chain has no root; " +
			"a SMPTE CPL's signer has another role than CS; or a name, key, extension or algorithm is not the standard's. " +
			"Dates past 2038 are a note.",
	}),
)

func (c *checker) signature(at model.Node, doc *inventory.Document) {
	s, name := doc.Signature, filepath.Base(doc.Path)
	switch {
	case s == nil:
		return
	case s.Unjudged != "":
		c.skip(name, "a signature was not verified: "+s.Unjudged, signatureRules, certificateRules)
		return
	case s.Fault != "":
		c.about(InvalidSignature, at, name, "The signature of %s, by %s, does not verify: %s.", theFile(name),
			cmp.Or(s.Signer, "an unknown signer"), s.Fault)
		c.ran(signatureRules)
		return
	}
	c.ran(signatureRules)
	c.ran(certificateRules)
	if s.Objections != nil {
		c.inFile(InvalidCertificate, at, name, "The signature verifies, but %s; the signer is %s", clauses(s.Objections), s.Signer)
	}
	// A CPL and its packing list have one signer, and get one note.
	remark := func(code Code, title, what string) {
		message := "The signature by " + s.Signer + " verifies; a certificate of its chain " + what + "."
		if !slices.ContainsFunc(c.findings, func(f Finding) bool { return f.Message == message }) {
			n := c.about(code, at, name, "%s", message)
			n.lowered, n.title = true, title
		}
	}
	if !s.Expired.IsZero() {
		remark(InvalidSignature, "Certificate has since expired", "expired on "+s.Expired.UTC().Format(time.DateOnly))
	}
	if s.Past2038 {
		remark(InvalidCertificate, "Certificate lasts past 2038", "lasts past January 2038, which an old server's clock cannot count")
	}
}
