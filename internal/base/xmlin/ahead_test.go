package xmlin

import (
	"flag"
	"io"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rpleditor/internal/base/limit"
)

func openText(document string) (*Reader, error) {
	return Open(io.NewSectionReader(strings.NewReader(document), 0, int64(len(document))))
}

func parse(document string) error {
	r, err := openText(document)
	if err != nil {
		return err
	}
	return r.Close()
}

func TestALateFaultInALargeFileIsRefusedBeforeParsing(t *testing.T) {
	const head = "<!DOCTYPE r [<!ENTITY a 'x'><!ENTITY b '<c>&a;</c>'>]>\r\n<r\r\n>"
	line := "<a>" + strings.Repeat(" ", 1<<10) + "</a>"
	filler := strings.Repeat(line, lookAheadFrom/len(line)+1)
	for _, tail := range []string{"\n" + strings.Repeat("<a>\n", limit.XMLDepth), "<!-- \n<a> -->\n&b;</r>", "<a\nb='&b;'/></r>"} {
		_, err := openText(head + filler + tail)
		if want := parse(head + tail); err == nil || err.Error() != want.Error() {
			t.Errorf("%v, want %v", err, want)
		}
	}
	if err := parse(head + filler + "</r>"); err != nil {
		t.Error(err)
	}
}

func TestLookingAheadRefusesNothingThatParses(t *testing.T) {
	deep := strings.Repeat("<a>", limit.XMLDepth) + "&b;"
	harmless := rapid.SampledFrom([]string{
		"<a/>", "<a b='>' c='/>'>/></a>", "&amp;&lt;&gt;&quot;&apos;&#65;&#x41;", "\n", "-->", "?>",
		"<!--" + deep + "-->", "<!-->" + deep + "-->", "<![CDATA[" + deep + "<!--]]>", "<?p " + deep + "?>", "<!ENTITY c '" + deep + "'>",
	})
	_ = flag.Set("rapid.seed", "43011")
	rapid.Check(t, func(t *rapid.T) {
		inside := strings.Join(rapid.SliceOf(harmless).Draw(t, "inside"), "")
		rest := inside + strings.Repeat("<a>", limit.XMLDepth-2) + inside + strings.Repeat("</a>", limit.XMLDepth-2) + "</r>"
		if err := parse("<r>" + rest); err != nil {
			t.Fatal(err)
		}
		var r Reader
		r.lookAhead(strings.NewReader(rest))
		if r.err != nil {
			t.Fatal(r.err)
		}
	})
}
