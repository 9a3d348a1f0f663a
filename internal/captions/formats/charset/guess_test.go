package charset_test

import (
	"strings"
	"testing"

	"rpleditor/internal/captions/formats/charset"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestAByteOrderMarkIsNamedOnlyWhereItOverruledAChoice(t *testing.T) {
	for _, c := range []struct{ text, chosen, how string }{
		{"é", "", "UTF-8"},
		{"\xe9", "windows-1252", "windows-1252, as was asked"},
		{"\uFEFFé", "windows-1252", "UTF-8, as its byte-order mark says"},
	} {
		Equal(t, c.text, Must(charset.Decode([]byte(c.text), "fr", c.chosen)).How, c.how)
	}
}

func TestOddWordsAreNotDoubtedInUnicode(t *testing.T) {
	for _, chosen := range []string{"", "utf-8"} {
		Same(t, "chosen: "+chosen, Must(charset.Decode([]byte("aб"), "en", chosen)).Doubts)
	}
}

func TestFourAccentsInARowAreDoubtedIfOneIsForeign(t *testing.T) {
	for word, want := range map[string]int{"éåé": 0, "éåéé": 1, "éééé": 0} {
		Equal(t, word, len(Must(charset.Decode(saved(word, "windows-1252"), "fr", "windows-1252")).Doubts), want)
	}
}

func TestALineThatCouldBeEitherGoesWithMostOfItsFileUnlessOneReadingIsPlainlyBetter(t *testing.T) {
	const french = "d\xe9j\xe0\nd\xe9j\xe0\n"
	for _, c := range []struct{ before, line, want string }{
		{french, "été", "été"},
		{french, "\xc9\xa0!", "É\u00a0!"},
		{french, "caf\xc3\xa5", "cafÃ¥"},
		{"d\xe9j\xe0\n", "cafå", "cafå"},
	} {
		lines := strings.Split(Must(charset.Decode([]byte(c.before+c.line), "fr", "")).Text, "\n")
		Equal(t, c.line, lines[len(lines)-1], c.want)
	}
}

func TestALanguageOfTwoScriptsIsKnownByItsLongTagToo(t *testing.T) {
	const text = "Кућа је још далеко. Дођи."
	for _, tag := range []model.Language{"bos", "cnr"} {
		Equal(t, string(tag), Must(charset.Decode(saved(text, "windows-1251"), tag, "")).Text, text)
	}
}
