package importer_test

import (
	"testing"

	"rpleditor/internal/captions/importer"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
)

func TestAVendorsFileIsToldByItsStart(t *testing.T) {
	dir := t.TempDir()
	for text, want := range map[string]bool{
		someSRT:                        true,
		someTTML:                       true,
		"WEBVTT\n":                     true,
		"[Script Info]\n":              true,
		"850STL25.01 and the rest":     true,
		"1\n00:00:01,0x0 00:00:02,":    true,
		"a\n0:01 → 0:02\n":             true,
		"Scenarist_SCC V1.0\n":         true,
		"some notes\n":                 false,
		`{"words": "` + "\n" + someSRT: false,
		showtest.Interop(1):            false,
	} {
		Equal(t, text, importer.IsVendors(Write(dir, "in", text)), want)
	}
}

func TestLinesThatCouldBeSprucesAreATableByTheFilesName(t *testing.T) {
	for name, want := range map[string]string{"a.txt": "Spruce STL", "a.csv": "a spreadsheet"} {
		_, err := read(Write(t.TempDir(), name, "00:00:01:00 , 00:00:02:00 , Words\n"))
		Fails(t, err, "this is "+want)
	}
}
