package markup_test

import (
	"fmt"
	"testing"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
	. "rpleditor/internal/test/testkit"
)

func TestABlockIsSplitIntoItsCodes(t *testing.T) {
	var all []string
	for o := range markup.Overrides(`note\an8\t(0,9,\i1\b1)\\fnBig Font\rAlt\is it\`) {
		all = append(all, fmt.Sprint(o.Name, "=", o.Value, " ", o.IsCode()))
	}
	Same(t, "codes", all, "=note false", "an=8 true", `t=0,9,\i1\b1 true`, "fn=Big Font true", "r=Alt true", "i=s it false")
	Equal(t, "a number without a name", markup.Override{Value: "1"}.IsCode(), false)
}

func TestACodeWithoutAValueGoesBackToTheBaseStyle(t *testing.T) {
	all := captions.Style{Italic: true, Bold: true, Underline: true}
	for _, c := range []struct {
		block      string
		base, want captions.Style
	}{
		{block: `\i1\b1\u1`, want: all},
		{block: `\i0\b0\u0`, base: all},
		{block: `\i0\b0\u0\i\b\u`, base: all, want: all},
		{block: `\i1\b1\u1\i\b\u`},
	} {
		var b captions.Builder
		for o := range markup.Overrides(c.block) {
			o.Apply(&b, c.base)
		}
		Equal(t, c.block, b.Style, c.want)
	}
}

func TestBoldIsASwitchOrAWeightFrom600(t *testing.T) {
	for n, want := range map[int]bool{-1: true, 0: false, 1: true, 599: false, 600: true} {
		Equal(t, fmt.Sprint(n), markup.IsBold(n), want)
	}
}

func TestAnAlignmentIsAKeyOfTheKeypad(t *testing.T) {
	for key, want := range map[string]string{
		"1": "100 false", "2": "100 true", "3": "100 false", "5": "50 true", "7": "0 false", "9": "0 false",
	} {
		a, ok := markup.ParseAlignment(key, false)
		Equal(t, key, fmt.Sprint(ok, a.Down(), a.IsCentred()), "true "+want)
	}
	for _, key := range []string{"0", "10"} {
		_, ok := markup.ParseAlignment(key, false)
		Equal(t, key, ok, false)
	}
}
