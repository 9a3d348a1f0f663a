package check

import (
	"cmp"
	"maps"
	"slices"
)

// Family groups the rules by what they look at.
type Family string

// The families, in the order of the manual.
const (
	Blocking Family = "The document: errors that block saving as an RPL"
	Opening  Family = "The document: found on opening, and mended by saving"
	Timing   Family = "Timing and tracks"
	Files    Family = "Files"
	Packages Family = "The package"
	Content  Family = "Inside a text file"
	Against  Family = "Against the CPLs"
	Cues     Family = "Cues"
	House    Family = "House rules"
	Delivery Family = "Profile rdd52"
)

var families = []Family{Blocking, Opening, Timing, Files, Packages, Content, Against, Cues, House, Delivery}

// Rule describes a code.
type Rule struct {
	Code     Code
	Family   Family
	Severity Severity
	Source   string // the clause that it rests on
	When     string
	Fix      string // what the one-click fix does, if there is one

	title  string // the fault, in a few words
	passed string // what holds where the rule has passed
}

var rulesByCode = map[Code]*Rule{}

// define makes a rule known. It is called once for each code, in the group that stands beside the rule's logic.
func define(rule Rule) Code {
	if rulesByCode[rule.Code] != nil {
		panic("check: two rules have the code " + rule.Code)
	}
	rulesByCode[rule.Code] = &rule
	return rule.Code
}

// Rules lists every rule, by family and then by code.
func Rules() []Rule {
	var all []Rule
	for _, code := range slices.Sorted(maps.Keys(rulesByCode)) {
		all = append(all, *rulesByCode[code])
	}
	slices.SortStableFunc(all, func(a, b Rule) int { return slices.Index(families, a.Family) - slices.Index(families, b.Family) })
	return all
}

// Rule describes the code.
func (c Code) Rule() Rule {
	if rule := rulesByCode[c]; rule != nil {
		return *rule
	}
	return Rule{Code: c}
}

// Title names the fault in a few words.
func (c Code) Title() string { return cmp.Or(c.Rule().title, string(c)) }

// Assurance says in a plain sentence what holds where the rule has passed.
func (c Code) Assurance() string { return c.Rule().passed + "." }
