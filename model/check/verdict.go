package check

import (
	"maps"
	"path"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/qc/houserules"
	"rpleditor/model"
)

// Verdict is the outcome of a check.
type Verdict string

const (
	// Passed is no error, and every rule that applies ran on everything.
	Passed Verdict = "passed"
	// Failed is an error.
	Failed Verdict = "failed"
	// Incomplete is no error, but a rule that applies could not run on something.
	Incomplete Verdict = "incomplete"
)

// Skip is one reason for which some rules did not run on everything.
type Skip struct {
	Codes  []Code
	Reason string // one sentence
	Option Option // that would let them run, if there is one
	// Cause is Reason without the things that it concerns.
	Cause string

	extent string // "3 of 12 files"
	toldBy string // the title of a finding that gives the same cause
}

// Brief is Reason for a reader who has the findings too: where one of them gives the cause, it only points there.
func (s Skip) Brief() string {
	if s.toldBy == "" {
		return s.Reason
	}
	return "The contents of " + s.extent + "; see “" + s.toldBy + "”."
}

// Result is what a check found, and what it did not look at.
type Result struct {
	Findings []Finding
	Verdict  Verdict
	Skipped  []Skip            // each makes the verdict incomplete
	NotAsked []Skip            // a profile, CPLs or a sync check that the user left out
	Mended   bool              // it is of cues that no file holds
	Rules    *houserules.Rules // that it was held to, if any
	ran      map[Code]bool
	lead     string // the first cause of Skipped, with its file
}

// Unread gives the result for something that could not be looked into at all.
func Unread(cause, name string) *Result {
	l := newLedger()
	l.skip(name, cause, presenceRules)
	return l.result(nil)
}

// Passed lists the rules that looked at something, skipped nothing and found nothing.
func (r *Result) Passed() []Rule {
	passed := maps.Clone(r.ran)
	for i := range r.Findings {
		delete(passed, r.Findings[i].Code)
	}
	for _, skip := range slices.Concat(r.Skipped, r.NotAsked) {
		for _, code := range skip.Codes {
			delete(passed, code)
		}
	}
	return slices.DeleteFunc(Rules(), func(rule Rule) bool { return !passed[rule.Code] })
}

// Accepted counts the findings that a reviewer has let stand.
func (r *Result) Accepted() (n int) {
	for i := range r.Findings {
		if r.Findings[i].Accepted != "" {
			n++
		}
	}
	return n
}

// Summary gives the verdict with its counts, and an incomplete one with its cause first:
// "incomplete: the file was not found (reel2.xml); 1 warning".
func (r *Result) Summary() string {
	counts := r.Counts()
	switch {
	case r.Verdict == Incomplete && len(r.Skipped) > 1:
		counts = r.lead + ", and " + words.Count(len(r.Skipped)-1, "more cause") + "; " + counts
	case r.Verdict == Incomplete:
		counts = r.lead + "; " + counts
	case len(r.Skipped) > 0:
		counts += "; not everything could be checked"
	}
	if r.Mended {
		counts += "; captions as edited, not as delivered"
	}
	return string(r.Verdict) + ": " + counts
}

// Unchecked says, for each rule that could not look at the whole show, why not.
// Such a rule has not passed, even if it found nothing. OutOfSync, which only
// advises, is there only if it was asked for, and so are the rules on picture and sound.
func Unchecked(show *model.Show, opts Options) map[Code]string {
	r := Judge(show, opts)
	why := map[Code]string{}
	for _, skip := range slices.Concat(r.Skipped, r.NotAsked) {
		for _, code := range skip.Codes {
			needsEssence := code.Rule().Family == Packages || skip.Option == OVOption || skip.Option == EssenceOption
			leftOut := (needsEssence || code.Rule().Family == House) &&
				!slices.ContainsFunc(r.Skipped, func(s Skip) bool { return s.Reason == skip.Reason })
			if why[code] == "" && !leftOut && (code != OutOfSync || opts.Heard != nil) {
				why[code] = skip.Reason
			}
		}
	}
	return why
}

// group is rules that run together, on one kind of thing. Each declares its
// group beside its code, and calls ran or skip for every thing that it meets.
type group struct {
	index int
	thing string
	codes []Code
}

var groups []*group

func newGroup(thing string, codes ...Code) *group {
	groups = append(groups, &group{len(groups), thing, codes})
	return groups[len(groups)-1]
}

// ledger is the record of what the rules looked at.
type ledger struct {
	met, looked []int // by group
	gaps        []*gap
	byCause     map[gapKey]*gap
}

type gapKey struct {
	group  *group
	cause  string
	chosen bool
}

// gap is the things that one group passed over for one cause.
type gap struct {
	gapKey
	option Option
	count  int
	names  []string
}

func newLedger() ledger {
	return ledger{met: make([]int, len(groups)), looked: make([]int, len(groups)), byCause: map[gapKey]*gap{}}
}

func (l *ledger) ran(g *group) {
	l.met[g.index]++
	l.looked[g.index]++
}

// skip records that some groups could not look at a thing.
func (l *ledger) skip(name, cause string, all ...*group) {
	const named = 3
	for _, g := range all {
		entry := l.gap(gapKey{g, cause, false})
		if len(entry.names) < named && name != "" && !slices.Contains(entry.names, name) {
			entry.names = append(entry.names, name)
		}
	}
}

// notAsked records that some groups did not run, for a cause that leaves the verdict alone.
func (l *ledger) notAsked(cause string, all ...*group) {
	for _, g := range all {
		l.gap(gapKey{g, cause, true})
	}
}

func (l *ledger) gap(key gapKey) *gap {
	entry := l.byCause[key]
	if entry == nil {
		entry = &gap{gapKey: key}
		l.byCause[key], l.gaps = entry, append(l.gaps, entry)
	}
	entry.count++
	l.met[key.group.index]++
	return entry
}

func (l *ledger) result(findings []Finding) *Result {
	r := &Result{Findings: findings, Verdict: Passed, ran: map[Code]bool{}}
	for _, g := range groups {
		for _, code := range g.codes {
			r.ran[code] = r.ran[code] || l.looked[g.index] > 0
		}
	}
	// One cause is one entry, in the words of the first group that met it.
	entries := map[gapKey]int{}
	for _, entry := range l.gaps {
		list := &r.Skipped
		if entry.chosen {
			list = &r.NotAsked
		}
		if !entry.chosen && r.lead == "" {
			r.lead = entry.lead()
		}
		key := gapKey{cause: entry.cause, chosen: entry.chosen}
		if _, seen := entries[key]; !seen {
			entries[key], *list = len(*list), append(*list, Skip{
				Reason: l.reason(entry), Option: entry.option, Cause: entry.cause, extent: l.extent(entry), toldBy: entry.toldBy(findings),
			})
		}
		skip := &(*list)[entries[key]]
		for _, code := range entry.group.codes {
			if !slices.Contains(skip.Codes, code) {
				skip.Codes = append(skip.Codes, code)
			}
		}
	}
	switch {
	case Count(findings)[Error] > 0:
		r.Verdict = Failed
	case len(r.Skipped) > 0:
		r.Verdict = Incomplete
	}
	return r
}

func (l *ledger) reason(g *gap) string {
	onlyComposition := g.group.thing == "composition" && l.met[g.group.index] == 1 // whose title the reader has
	if g.chosen || onlyComposition || (g.option != "" && g.names == nil) {
		return words.Sentence(g.cause)
	}
	extent := l.extent(g)
	if g.names != nil {
		extent += ": " + strings.Join(g.names, ", ")
	}
	if g.names != nil && g.count > len(g.names) {
		extent += ", …"
	}
	return words.Sentence(g.cause + " (" + extent + ")")
}

func (l *ledger) extent(g *gap) string {
	return words.Number(g.count) + " of " + words.Count(l.met[g.group.index], g.group.thing)
}

// toldBy gives the title of the finding for which a file could not be looked into at all, if the gap is of such files.
func (g *gap) toldBy(findings []Finding) string {
	holds := func(code Code) bool { return slices.Contains(g.group.codes, code) }
	if g.names == nil || !slices.ContainsFunc([]Code{UnreadableEssence, UnreadableFile, InvalidCueTime, MissingFile}, holds) {
		return ""
	}
	for i := range findings {
		switch f := &findings[i]; f.Code {
		case MissingEssence, UnreadableEssence, MissingFile, UnreadableFile, UncheckedFile:
			if f.File == path.Base(g.names[0]) || strings.Contains(f.Message, g.names[0]) {
				return f.Title()
			}
		}
	}
	return ""
}

func (g *gap) lead() string {
	switch {
	case g.names == nil:
		return g.cause
	case g.count > 1:
		return g.cause + " (" + g.names[0] + " and " + words.Number(g.count-1) + " more)"
	}
	return g.cause + " (" + g.names[0] + ")"
}
