// Package check holds the rules that turn a show into findings, and the fixes
// for those whose remedy is certain. It does no I/O.
package check

import (
	"fmt"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// Code names a kind of finding. Codes never change between releases.
type Code string

// Severity says how much a finding matters. The gravest is the smallest.
type Severity uint8

const (
	// Error is invalid, or will not play as meant.
	Error Severity = iota
	// Warning may misbehave, or breaks a delivery profile.
	Warning
	// Info is worth knowing.
	Info
)

// String gives "error", "warning" or "info".
func (s Severity) String() string { return [...]string{"error", "warning", "info"}[s] }

// Finding is one fault, or one thing worth knowing, at one place.
type Finding struct {
	Code    Code
	Message string // one sentence
	Line    int    // in the file that the show was read from, or zero
	// Key is the reel or resource that it is about, and zero for the whole show.
	// Run fills in Node and Position from it.
	Key      model.Key
	Node     model.Node
	Position model.Value[model.Position]
	Length   model.Units // of the faulty stretch, where it is less than the node
	Fix      *model.Edit // the remedy, where it is certain
}

// Severity gives the severity of the finding's code.
func (f Finding) Severity() Severity { return f.Code.Rule().Severity }

// Tally counts findings by severity.
type Tally [Info + 1]int

// Count tallies findings.
func Count(findings []Finding) (t Tally) {
	for i := range findings {
		t[findings[i].Severity()]++
	}
	return t
}

// String gives "1 error, 2 warnings and 1 note".
func (t Tally) String() string {
	var parts []string
	for severity, noun := range [...]string{"error", "warning", "note"} {
		if t[severity] > 0 {
			parts = append(parts, words.Count(t[severity], noun))
		}
	}
	if parts == nil {
		return "no findings"
	}
	return words.List(parts)
}

// note is a finding that a rule is still describing.
type note struct{ *Finding }

func (c *checker) add(code Code, at model.Node, format string, args ...any) note {
	c.findings = append(c.findings, Finding{Code: code, Message: fmt.Sprintf(format, args...)})
	f := &c.findings[len(c.findings)-1]
	f.place(at)
	return note{f}
}

func (n note) fix(e model.Edit) { n.Fix = &e }

func (f *Finding) place(at model.Node) {
	f.Key, f.Node = at.Key(), at
	if f.Key != 0 && (at.Reel == nil || at.Reel.Offset.IsValid()) {
		f.Position = model.Valid(at.Start)
	}
	switch {
	case f.Line != 0:
	case at.Resource != nil:
		f.Line = at.Resource.Line
	case at.Reel != nil:
		f.Line = at.Reel.Line
	}
}

func reelNode(p model.Placed) model.Node { return model.Node{Placed: p} }

func changeResource(name string, res *model.Resource, change func(*model.Resource)) model.Edit {
	return model.ChangeResources(name, []model.Key{res.Key}, change)
}
