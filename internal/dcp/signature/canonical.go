package signature

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/beevik/etree"
	dsig "github.com/russellhaering/goxmldsig"
)

func canonicalizer(method *etree.Element) (dsig.Canonicalizer, error) {
	prefixes := ""
	if list := method.SelectElement("InclusiveNamespaces"); list != nil {
		prefixes = list.SelectAttrValue("PrefixList", "")
	}
	switch name := method.SelectAttrValue("Algorithm", ""); dsig.AlgorithmID(name) {
	case dsig.CanonicalXML10RecAlgorithmId, dsig.CanonicalXML11AlgorithmId:
		return dsig.MakeC14N10RecCanonicalizer(), nil
	case dsig.CanonicalXML10WithCommentsAlgorithmId, dsig.CanonicalXML11WithCommentsAlgorithmId:
		return dsig.MakeC14N10WithCommentsCanonicalizer(), nil
	case dsig.CanonicalXML10ExclusiveAlgorithmId:
		return dsig.MakeC14N10ExclusiveCanonicalizerWithPrefixList(prefixes), nil
	case dsig.CanonicalXML10ExclusiveWithCommentsAlgorithmId:
		return dsig.MakeC14N10ExclusiveWithCommentsCanonicalizerWithPrefixList(prefixes), nil
	default:
		return nil, unsupported(name)
	}
}

// detached gives a copy of an element that declares all the namespaces in its scope.
// The inclusive forms also hand it the xml: attributes of the elements above (Canonical XML 1.0 §2.4).
func detached(e *etree.Element, inclusive bool) *etree.Element {
	alone := e.Copy()
	for above := e.Parent(); above != nil; above = above.Parent() {
		for _, a := range above.Attr {
			inherited := isDeclaration(a) || (inclusive && a.Space == "xml")
			if inherited && !slices.ContainsFunc(alone.Attr, func(own etree.Attr) bool { return own.FullKey() == a.FullKey() }) {
				alone.CreateAttr(a.FullKey(), a.Value)
			}
		}
	}
	return alone
}

// wholeDocument adds the processing instructions round the root, which the library leaves out.
func wholeDocument(doc *etree.Document, c dsig.Canonicalizer) (out []byte, err error) {
	var parts [][]byte
	for _, token := range doc.Child {
		switch token := token.(type) {
		case *etree.ProcInst:
			if token.Target != "xml" {
				parts = append(parts, []byte("<?"+strings.TrimSuffix(token.Target+" "+token.Inst, " ")+"?>"))
			}
		case *etree.Element:
			out, err = canonicalize(c, token.Copy())
			parts = append(parts, out)
		}
	}
	return bytes.Join(parts, []byte("\n")), err
}

// canonicalize mends the library's order of attributes. Canonical XML 1.0 §2.2 sorts them by the URIs of their
// namespaces, and the library knows only those that the same element declares.
func canonicalize(c dsig.Canonicalizer, e *etree.Element) ([]byte, error) {
	out, err := c.Canonicalize(e)
	if err != nil || !hasSeveralPrefixed(e) {
		return out, err
	}
	doc := etree.NewDocument()
	if err := doc.ReadFromBytes(out); err != nil {
		return nil, err
	}
	sortAttributes(doc.Root())
	doc.WriteSettings = etree.WriteSettings{CanonicalAttrVal: true, CanonicalEndTags: true, CanonicalText: true}
	return doc.WriteToBytes()
}

func isDeclaration(a etree.Attr) bool { return a.Space == "xmlns" || a.FullKey() == "xmlns" }

func isPrefixed(a etree.Attr) bool { return a.Space != "" && !isDeclaration(a) }

func hasSeveralPrefixed(e *etree.Element) bool {
	first := slices.IndexFunc(e.Attr, isPrefixed)
	return slices.ContainsFunc(e.Attr[first+1:], isPrefixed) || slices.ContainsFunc(e.ChildElements(), hasSeveralPrefixed)
}

func sortAttributes(e *etree.Element) {
	uri := func(a etree.Attr) string {
		if a.Space == "xml" {
			return "http://www.w3.org/XML/1998/namespace"
		}
		return a.NamespaceURI()
	}
	others := slices.DeleteFunc(slices.Clone(e.Attr), isDeclaration)
	slices.SortFunc(others, func(a, b etree.Attr) int {
		return cmp.Or(strings.Compare(uri(a), uri(b)), strings.Compare(a.Key, b.Key))
	})
	copy(e.Attr[len(e.Attr)-len(others):], others) // the declarations come first, and are in order
	for _, child := range e.ChildElements() {
		sortAttributes(child)
	}
}
