package rplio

import "testing"

func TestWindowsDrivesAndShares(t *testing.T) {
	for path, want := range map[string]string{
		"C:/Shows/a b#1.xml": "file:///C:/Shows/a%20b%231.xml", "//nas/dcp/é.xml": "file://nas/dcp/%C3%A9.xml", "/srv/a:b.xml": "file:///srv/a%3Ab.xml",
	} {
		if got := fileURL(path); got != want {
			t.Errorf("fileURL(%q) = %q, want %q", path, got, want)
		}
	}
	// What follows "file:", and the path that it gives on Windows and elsewhere.
	for text, want := range map[string][2]string{
		"///C:/a": {"C:/a", ""}, "//C:/a": {"C:/a", ""}, "C:/a": {"C:/a", ""}, "//localhost/C:/a": {"C:/a", ""}, "///srv/a": {"", "/srv/a"},
		"//nas/a": {}, "////nas/a": {}, "//localhost2/a": {}, "///%5C%5Cnas/a": {"", "/%5C%5Cnas/a"},
	} {
		for i, windows := range []bool{true, false} {
			if got, ok := localPath(text, windows); ok != (want[i] != "") || (ok && got != want[i]) {
				t.Errorf("localPath(%q, %v) = %q, %v; want %q", text, windows, got, ok, want[i])
			}
		}
	}
}
