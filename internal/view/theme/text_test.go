package theme

import (
	"testing"

	. "rpleditor/internal/test/testkit"
)

func TestTextIsCutInStepsOfThreeCharacters(t *testing.T) {
	column := columns(t, 1) / 1.1
	for _, c := range []struct {
		text    string
		columns float32
		want    string
	}{
		{"abcdefgh", 8, "abcdefgh"},
		{"abcdefgh", 7, "abcdef…"},
		{"abcdefgh", 6, "abc…"},
		{"abcdefgh", 3, ""},
		{"åéîøüßçñ", 6, "åéî…"},
		{"abc\nd", 20, "abc…"},
	} {
		Equal(t, c.text, Mono.Fit(c.text, (c.columns+0.1)*column), c.want)
	}
}

func TestAWidthAddsUpItsCharactersAndNoneForAnAccent(t *testing.T) {
	room := columns(t, 2)
	face := &Face{Size: Mono.Size, Style: Mono.Style}
	for range 2 { // as measured, and as remembered
		Equal(t, "two columns", face.Width("aé") < room && face.Width("aé") > 0.9*room, true)
		Equal(t, "with a combining accent", face.Width("e\u0301"), face.Width("e"))
	}
}
