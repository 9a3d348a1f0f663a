package report

import (
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model/check"
)

// verdictBox is the verdict with all that qualifies it. The report says none of that again.
type verdictBox struct {
	Lead       string
	Also       string // the checks that were asked for
	Shall      string
	NotChecked []string
	NotAsked   []string
}

func (v *view) verdict() {
	r := v.Result
	v.Counts, v.Box.Lead = r.Counts(), words.Sentence(r.Counts())
	switch {
	case r.Verdict == check.Failed:
		v.Verdict, v.Class = "Failed", "error"
		v.Counts = r.Findings[0].Title() + "; " + v.Counts
	case r.Verdict == check.Incomplete:
		v.Verdict, v.Class = "Incomplete", "warning"
		v.Counts = r.Skipped[0].Cause + "; " + v.Counts
	case check.Count(r.Findings)[check.Warning] > 0:
		v.Verdict, v.Class = "Passed with warnings", "warning"
	case v.Standing.Rejected(): // which is never green
		v.Verdict, v.Class = "Passed", "quiet"
	default:
		v.Verdict, v.Class = "Passed", "passed"
	}
	for _, skip := range r.Skipped {
		v.Box.NotChecked = append(v.Box.NotChecked, v.Titles.Shorten(skip.Brief()))
	}
	for _, skip := range r.NotAsked {
		if !r.CountsTell(skip) {
			v.Box.NotAsked = append(v.Box.NotAsked, skip.Reason)
		}
	}
	v.Box.Also, v.Box.Shall = v.also(), v.shall()
}

func (v *view) also() string {
	opts := v.Subject.Options
	var parts []string
	add := func(on bool, what string) {
		if on {
			parts = append(parts, what)
		}
	}
	add(len(opts.Hashes) > 0 && !opts.NoEssence, "the hash of each file")
	add(opts.Heard != nil, "sync against the speech")
	add(opts.Cuts != nil, "the cuts in the picture")
	add(v.Result.Rules != nil, "the house rules below")
	if parts == nil {
		return ""
	}
	return "The check includes " + strings.Join(parts, ", ") + "."
}

// Then gives the verdict that was signed, where that is not the present one.
func (v *view) Then() string {
	then, _, _ := strings.Cut(v.Standing.Verdict, "; profile ")
	if then == v.Result.Summary() {
		return ""
	}
	return then
}

// shall says whether the profile's requirements are met. An accepted finding still breaks one.
func (v *view) shall() string {
	if v.Subject.Options.Profile != check.RDD52 {
		return ""
	}
	var broken []string
	for _, f := range v.Result.Findings {
		source := f.Source()
		if f.Code == check.MissingTrack || f.Code == check.DuplicateID || f.Code == check.MismatchedWrapping {
			source += ", shall" // these run in every profile
		}
		if clause, isShall := strings.CutSuffix(source, ", shall"); isShall && !slices.Contains(broken, clause) {
			broken = append(broken, clause)
		}
	}
	unlooked := slices.ContainsFunc(slices.Concat(v.Result.Skipped, v.Result.NotAsked), func(s check.Skip) bool {
		return slices.ContainsFunc(s.Codes, func(c check.Code) bool { return c.Rule().Family == check.Delivery })
	})
	switch {
	case broken != nil:
		return "Not every “shall” of RDD 52 is met: see " + words.List(broken) + "."
	case unlooked:
		return "No “shall” of RDD 52 was found broken, but not all could be checked."
	}
	return "Every “shall” of RDD 52 that this program checks is met."
}
