package panel

import (
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/model/check"
)

// VerdictLine never says "passed" of a show whose check is not finished, and never gives a rejection in green.
func VerdictLine(doc *document.Document) (string, controls.Ink) {
	result := doc.Result()
	switch {
	case !doc.IsOpen():
		return "", controls.Quiet
	case doc.Stopped():
		return "Incomplete: reading was cancelled (F5 resumes) · " + check.Count(result.Findings).String(), controls.Caution
	case !doc.Current():
		return "Checking…", controls.Quiet
	}
	var parts []string
	summary, ink, s := words.Capital(result.Summary()), VerdictInk(result.Verdict), doc.Standing()
	switch {
	case s.Outdated != "":
		parts = append(parts, "Sign-off out of date (was "+string(s.Decision)+")")
	case s.SignOff != nil:
		parts = append(parts, words.Capital(string(s.Decision))+" by "+s.Name)
	}
	switch {
	case s.Rejected():
		summary, ink = "Checks "+result.Summary(), controls.Alarm
	case s.Outdated != "" && result.Verdict == check.Passed:
		ink = controls.Caution
	}
	parts = append(parts, summary)
	if doc.Profile() == check.RDD52 {
		parts = append(parts, "RDD 52")
	}
	if doc.Show().Rules != "" {
		parts = append(parts, "House rules")
	}
	if doc.Asked().NoEssence && result.Verdict != check.Passed { // a pass says so itself
		parts = append(parts, "Text only")
	}
	return strings.Join(parts, " · "), ink
}

// VerdictInk gives the colour of a verdict.
func VerdictInk(v check.Verdict) controls.Ink {
	switch v {
	case check.Passed:
		return controls.Good
	case check.Failed:
		return controls.Alarm
	}
	return controls.Caution
}
