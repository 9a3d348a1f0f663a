package ttml_test

import (
	"testing"

	"rpleditor/internal/captions/formats/ttml"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestHTMLsHabitsAreReadAndSaid(t *testing.T) {
	document := func(words string) []byte {
		return []byte("<tt><body><!-- & -->\n<p begin='1s' end='2s'>" + words + "</p></body></tt>")
	}
	f := Must(ttml.Read(document("Tom & Zo&euml;&nbsp;&amp;&#65;<br>b<br></br><![CDATA[&nbsp;<br>]]>"), model.Rate{}))
	Equal(t, "words", f.Cues[0].Text(), "Tom & Zoë\u00a0&A\nb\n&nbsp;<br>")
	Contains(t, f.Notes[0].Sentence(), "HTML", "4 times", "line 2")
	_, err := ttml.Read(document("& &unknown;"), model.Rate{})
	Fails(t, err, "line 2", "&unknown;")
}

func TestPartsInSeveralLanguagesAreNamed(t *testing.T) {
	part := func(language string) string {
		return "<div xml:lang='" + language + "'><p begin='1s' end='2s'>a</p></div>\n"
	}
	f := Must(ttml.Read([]byte("<tt><body>"+part("en")+part("EN")+part("de")+"</body></tt>"), model.Rate{}))
	Equal(t, "fault", f.Faults[0].String(), `line 3: this part is in "de" and an earlier one in "en"; both came into the one track`)
}
