// Package check holds the rules that turn a show into findings, and the fixes
// for those whose remedy is certain. It does no I/O.
package check

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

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
	// Offer is a remedy that is the user's choice, and so no part of fixing all.
	Offer *model.Edit
	// Mend is a certain remedy that changes cues, which Fix never does.
	Mend *model.Edit

	// File is the name of the text file or CPL that it is about, FileLine the line
	// in that, and Cue the cue's place among those of the file, from 1.
	File          string
	FileLine, Cue int
	// Edited marks a difference from the CPL that was made on purpose in this show.
	Edited bool
	// Accepted is a reviewer's reason to let it stand. It then counts for nothing.
	Accepted string
	// Unlisted counts the repeats that this one stands for, where there were too many to keep each.
	Unlisted int

	lowered  bool   // to a note
	softened bool   // from an error to a warning
	title    string // in place of the rule's
	clause   string // in place of the rule's Source
	unquoted string // what Fingerprint takes for Message, where that quotes the file or has had a name moved
	source   *model.Source
	touches  *[]model.CueRef // the cues that Mend changes or rests on
}

// Severity gives that of the finding's code, or a lesser one for a case of it that does less harm.
func (f Finding) Severity() Severity {
	if f.lowered {
		return Info
	}
	if f.softened {
		return Warning
	}
	return f.Code.Rule().Severity
}

// Source gives the clause that the finding rests on. That of a profile ends in "shall" or "should".
func (f Finding) Source() string { return cmp.Or(f.clause, f.Code.Rule().Source) }

// Title names the kind of finding in a few words.
func (f Finding) Title() string {
	if f.Edited {
		return "Edited here, so not as in the CPL"
	}
	return cmp.Or(f.title, f.Code.Title())
}

// Acceptable is false of a finding that stops the RPL from being written.
func (f Finding) Acceptable() bool { return f.Code.Rule().Family != Blocking || f.lowered }

// Fingerprint stays the same for as long as the finding and the file that it is about do.
func (f Finding) Fingerprint() string {
	about := []string{string(f.Code), cmp.Or(f.unquoted, f.Message)}
	if f.Node.Item != nil && f.Node.Item.CPL != nil {
		about = append(about, f.Node.Item.CPL.ID.String())
	}
	if f.Node.Reel != nil {
		about = append(about, f.Node.Reel.ID.String())
	}
	if res := f.Node.Resource; res != nil {
		about = append(about, res.ID.String(), res.Track().String(), res.Entry().String(), res.Length().String())
	}
	if f.source != nil {
		digest := f.source.TextDigest()
		about = append(about, string(digest.SHA256[:]))
	}
	sum := sha256.Sum256([]byte(strings.Join(about, "\x00")))
	return hex.EncodeToString(sum[:16])
}

// Tally counts findings by severity.
type Tally [Info + 1]int

// Count tallies the findings that have not been accepted.
func Count(findings []Finding) (t Tally) {
	for i := range findings {
		if findings[i].Accepted == "" {
			t[findings[i].Severity()] += max(1, findings[i].Unlisted)
		}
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
	if slices.ContainsFunc(args, func(arg any) bool { _, is := arg.(named); return is }) {
		f.unquoted, f.Message = f.Message, pointFirst(format, args) // show files know accepted findings by the first
	}
	f.place(at)
	return note{f}
}

// named is a file in a sentence: its name, and the few words that stand for it.
type named struct{ name, as string }

func theFile(name string) named { return named{name, "the file"} }

func someFiles(names []string) named {
	return named{words.List(names), words.Count(len(names), "file")}
}

func (n named) String() string { return n.name }

// pointFirst moves the names of files, which may fill a line, to the end of a sentence.
func pointFirst(format string, args []any) string {
	var names []string
	args = slices.Clone(args)
	for i, arg := range args {
		if file, isNamed := arg.(named); isNamed {
			names, args[i] = append(names, file.name), file.as
		}
	}
	return words.Capital(strings.TrimSuffix(fmt.Sprintf(format, args...), ".")) + " (" + strings.Join(names, ", ") + ")."
}

func (n note) fix(e model.Edit) { n.Fix = &e }

func (n note) choice(e model.Edit) { n.Offer = &e }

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

func (n note) lower() { n.lowered = true }

func (n note) cite(clause string) { n.clause = clause }

func itemNode(item *model.Item) model.Node {
	return model.Node{Placed: model.Placed{Item: item, Start: item.Start}}
}

// clauses gathers the faults of one thing for one sentence, each once.
type clauses []string

func (c *clauses) addIf(is bool, format string, args ...any) {
	if !is {
		return
	}
	if clause := fmt.Sprintf(format, args...); !slices.Contains(*c, clause) {
		*c = append(*c, clause)
	}
}

func (c clauses) String() string { return strings.Join(c, "; ") }
