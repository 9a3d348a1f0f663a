package xmlin

import (
	"slices"
	"testing"
)

func TestUTF16WithoutAMarkIsToldByItsZeros(t *testing.T) {
	for head, want := range map[string]string{
		"<\x00a\x00":         "<a",
		"\x00<\x00a":         "<a",
		"<\x00ab":            "<\x00ab",
		"<ab\x00c":           "<ab\x00c",
		"\x00<ab":            "\x00<ab",
		"<a\x00b":            "<a\x00b",
		"\x00\x00a\x00b":     "\x00\x00a\x00b",
		"\x00\x00\x00<":      "\x00\x00\x00<",
		"<\x00a":             "<\x00a",
		"\x00<":              "\x00<",
		"\xFF\xFE<\x00a\x00": "<a",
	} {
		got, err := Decoded([]byte(head))
		if err != nil || string(got) != want {
			t.Errorf("%q gives %q and %v, want %q", head, got, err, want)
		}
	}
}

func TestATreeHasSpacesForTheLineFeedsAndTabsOfAttributesAlone(t *testing.T) {
	doc, err := Tree([]byte("<r a='1>\n2' b=\"'\t3\">x\ny<!-- <c d='\n --><e f='\n'/>z\tz</r>"))
	if err != nil {
		t.Fatal(err)
	}
	r := doc.Root()
	e := r.SelectElement("e")
	got := []string{r.SelectAttrValue("a", ""), r.SelectAttrValue("b", ""), r.Text(), e.SelectAttrValue("f", ""), e.Tail()}
	if want := []string{"1> 2", "' 3", "x\ny", " ", "z\tz"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
