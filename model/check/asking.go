package check

import (
	"slices"

	"rpleditor/internal/base/words"
)

// Option is something that the user chooses or gives, without which some rules do not run.
// The command line and the window each know the flag or the command that asks for it.
type Option string

// The options.
const (
	HashOption    Option = "hash"
	SyncOption    Option = "sync"
	CutsOption    Option = "cuts"
	RulesOption   Option = "rules"
	ProfileOption Option = "profile"
	EssenceOption Option = "essence" // picture and sound, which a check of the text alone leaves out
	CPLOption     Option = "cpl"
	OVOption      Option = "ov"
)

// notChosenCauses say what was not checked, for an option that is off.
var notChosenCauses = map[Option]string{
	HashOption:    "picture and sound were not hashed, so damage inside a frame would not be found",
	SyncOption:    "the cues were not compared with the speech",
	CutsOption:    "the cues were not compared with the cuts in the picture",
	RulesOption:   "no house rules were chosen",
	ProfileOption: "the RDD 52 profile was not chosen",
	EssenceOption: "picture and sound were left out",
	CPLOption:     "no CPL was given for some of the reels",
	OVOption:      "some picture or sound is in an OV that was not given",
}

// awaitedCauses say so for one that is on, and whose result is not at hand.
var awaitedCauses = map[Option]string{
	HashOption: "some files have changed, or have yet to be hashed",
	SyncOption: "the cues have yet to be compared with the speech",
	CutsOption: "the cuts in the picture have yet to be found",
}

// without records that some groups lack what an option gives. That makes the verdict incomplete only if the option is on.
func (c *checker) without(option Option, all ...*group) {
	if (option == SyncOption && c.WantsSync) || (option == CutsOption && c.WantsCuts) {
		c.awaits(option, "", all...)
		return
	}
	for _, g := range all {
		c.gap(gapKey{group: g, cause: notChosenCauses[option], chosen: true}).option = option
	}
}

// awaits records that an option is on, and that its result for a thing is not at hand.
func (l *ledger) awaits(option Option, name string, all ...*group) {
	l.skip(name, awaitedCauses[option], all...)
	for _, g := range all {
		l.byCause[gapKey{group: g, cause: awaitedCauses[option]}].option = option
	}
}

// caveat says what a pass does not cover of picture and sound, or gives nothing.
func (r *Result) caveat() string {
	lacks := func(option Option) bool {
		return slices.ContainsFunc(r.NotAsked, func(s Skip) bool { return s.Option == option })
	}
	switch {
	case lacks(EssenceOption):
		return "picture and sound left out"
	case lacks(HashOption) && lacks(OVOption):
		return "picture and sound not hashed, and the OV not given"
	case lacks(HashOption):
		return "picture and sound not hashed"
	case lacks(OVOption):
		return "the OV's picture and sound not checked"
	}
	return ""
}

// Counts is Summary without the verdict and its causes. Of a pass, it says if picture and sound were not hashed.
func (r *Result) Counts() string {
	counts := Count(r.Findings).String()
	accepted := r.Accepted()
	if accepted > 0 && Count(r.Findings) == (Tally{}) {
		counts = "no open findings"
	}
	if accepted > 0 {
		counts += "; " + words.Number(accepted) + " accepted"
	}
	if r.Verdict == Passed && r.caveat() != "" {
		counts += "; " + r.caveat()
	}
	return counts
}

// CountsTell reports whether Counts already says what one of NotAsked does.
func (r *Result) CountsTell(s Skip) bool {
	return r.Verdict == Passed && (s.Option == EssenceOption || s.Option == HashOption || s.Option == OVOption)
}
