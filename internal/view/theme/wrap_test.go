package theme

import (
	"testing"

	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
)

// columns gives the width of some characters of Mono.
func columns(t *testing.T, n int) float32 {
	test.NewTempApp(t).Settings().SetTheme(Theme{})
	return (float32(n) + 0.1) * Mono.Width("0")
}

func TestWrappingLosesNothing(t *testing.T) {
	Same(t, "lines", Mono.Wrap("one two three\n\ndir/file.xml 0123456789ab", columns(t, 8)),
		"one two", "three", "", "dir/", "file.xml", "01234567", "89ab")
	Same(t, "without room", Mono.Wrap("ab", 0), "a", "b")
}

func TestAPathKeepsItsEnd(t *testing.T) {
	Equal(t, "cut", Mono.FitEnd("a/long/path/file.xml", columns(t, 13)), "…/file.xml")
	Equal(t, "cut within a name", Mono.FitEnd("a/long-name.xml", columns(t, 8)), "…me.xml")
	Equal(t, "whole", Mono.FitEnd("file.xml", columns(t, 8)), "file.xml")
}

func TestATextIsCutBeforeItsBriefestTail(t *testing.T) {
	tails := []string{"feature, version file", "VF"}
	head, tail := Mono.FitWithTail("Harbour Lights", tails, columns(t, 40))
	Same(t, "with room", []string{head, tail}, "Harbour Lights", tails[0])
	head, tail = Mono.FitWithTail("Harbour Lights", tails, columns(t, 12))
	Same(t, "without", []string{head, tail}, "Harbou…", "VF")
}
