package signature

import (
	"strings"
	"testing"

	"github.com/beevik/etree"
	dsig "github.com/russellhaering/goxmldsig"
)

func TestAnElementIsCanonicalWithWhatItInheritsAndItsAttributesByNamespace(t *testing.T) {
	const text = `<Root xmlns:a="urn:z" xmlns:z="urn:a" xml:lang="en" xml:space="preserve" plain="1">` +
		`<Part xml:lang="fr"><Inner a:x="1" z:y="2"/></Part></Root>`
	doc := etree.NewDocument()
	if err := doc.ReadFromString(text); err != nil {
		t.Fatal(err)
	}
	c := dsig.MakeC14N10RecCanonicalizer()
	part, err := canonicalize(c, detached(doc.FindElement("//Part"), true))
	const want = `<Part xmlns:a="urn:z" xmlns:z="urn:a" xml:lang="fr" xml:space="preserve"><Inner z:y="2" a:x="1"></Inner></Part>`
	if err != nil || string(part) != want {
		t.Errorf("got %s, %v; want %s", part, err, want)
	}
	part, err = canonicalize(c, detached(doc.FindElement("//Part"), false))
	if err != nil || !strings.Contains(string(part), `<Inner z:y="2" a:x="1">`) {
		t.Errorf("without the xml: attributes from above, got %s, %v", part, err)
	}
}
