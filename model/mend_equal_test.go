package model

import "testing"

// An edit that is taken for the one before it would be lost, and text that is taken for new would be checked again.
func TestChangesAreEqualOnlyIfAllThatShowsOfThemIs(t *testing.T) {
	rows := func(words string) []Row { return []Row{{Runs: []Run{{Text: words, Style: &PlainStyle}}}} }
	one := Fraction(1, 1)
	was := CueChange{Origin: CueOrigin{Rows: rows("a")}, Rows: rows("b")}
	same := was
	same.Rows = rows("b")
	if !was.equal(&same) {
		t.Error("a copy differs")
	}
	for name, change := range map[string]func(*CueChange){
		"Number":        func(c *CueChange) { c.Number++ },
		"Fate":          func(c *CueChange) { c.Fate = Deleted },
		"In":            func(c *CueChange) { c.In = one },
		"Out":           func(c *CueChange) { c.Out = one },
		"Timed":         func(c *CueChange) { c.Timed = true },
		"Rows":          func(c *CueChange) { c.Rows = rows("c") },
		"no Rows":       func(c *CueChange) { c.Rows = nil },
		"Continues":     func(c *CueChange) { c.Continues = true },
		"Imported":      func(c *CueChange) { c.Imported = true },
		"CutOff":        func(c *CueChange) { c.CutOff = true },
		"Join":          func(c *CueChange) { c.Join.Count++ },
		"before":        func(c *CueChange) { c.before = one },
		"after":         func(c *CueChange) { c.after = one },
		"Origin.Number": func(c *CueChange) { c.Origin.Number++ },
		"Origin.Sum":    func(c *CueChange) { c.Origin.Sum++ },
		"Origin.File":   func(c *CueChange) { c.Origin.File.URL = "a.xml" },
		"Origin.Import": func(c *CueChange) { c.Origin.Import = &OwnText{} },
		"Origin.Fades":  func(c *CueChange) { c.Origin.Fades[0]++ },
		"Origin.Rows":   func(c *CueChange) { c.Origin.Rows = rows("c") },
	} {
		other := was
		change(&other)
		if was.equal(&other) {
			t.Errorf("a change of %s is not seen", name)
		}
	}
}
