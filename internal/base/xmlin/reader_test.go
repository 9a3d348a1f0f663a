package xmlin

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/base/limit"
)

func TestAFileThatDoesNotStartWithATagIsNotXML(t *testing.T) {
	for document, want := range map[string]bool{
		"": true, " \n": true, "words <a/>": true, " <a/>": false, strings.Repeat(" ", 5000) + "<a/>": false,
	} {
		if err := parse(document); errors.Is(err, ErrNotXML) != want {
			t.Errorf("%.20q gives %v", document, err)
		}
	}
}

func TestADeclarationIsLateOnlyAfterWhiteSpace(t *testing.T) {
	for document, want := range map[string]bool{"\n<?xml version='1.0'?><a/>": true, "<?xml version='1.0'?><a/>": false, "\n<a/>": false} {
		r, err := openText(document)
		if err != nil || r.LateDeclaration != want {
			t.Errorf("%q gives %v, and should be late: %v", document, err, want)
		}
	}
}

func TestContentIsTheChildrenAndTheTextOfOneElement(t *testing.T) {
	r, err := openText("<r>a<b>c<d/>e</b>f<x:g xmlns:x='urn:x'/></r>")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	r.Content(
		func(e Element) { got = append(got, "<"+e.Name.Space+" "+e.Name.Local+">") },
		func(text []byte) { got = append(got, string(text)) },
	)
	if want := []string{"a", "< b>", "f", "<urn:x g>"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestANameThatEndsInAColonHasNoPrefix(t *testing.T) {
	r, err := openText("<a: />")
	if err != nil || r.Root.Name.Local != "a:" {
		t.Errorf("got %+v and %v", r, err)
	}
}

func TestACharacterMayLieAcrossTheEndOfAChunk(t *testing.T) {
	for pad := range 4 {
		if err := parse("<a>" + strings.Repeat(" ", pad) + strings.Repeat("😀", 17<<10) + "</a>"); err != nil {
			t.Errorf("after %d spaces: %v", pad, err)
		}
	}
}

func TestATextMayBeAsLongAsTheLimit(t *testing.T) {
	for length, refused := range map[int]bool{limit.XMLTokenBytes: false, limit.XMLTokenBytes + 1: true} {
		_, err := openText("<a>" + strings.Repeat("x", length-len("a>")) + "</a>")
		if strings.Contains(fmt.Sprint(err), "longer than the limit") != refused {
			t.Errorf("%d bytes give %v", length, err)
		}
	}
}
