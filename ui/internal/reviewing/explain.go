package reviewing

import (
	"strings"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/controls"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// optionCommands has the command of the Check menu that bears on each option.
var optionCommands = map[check.Option]string{
	check.HashOption: "Hash picture and sound", check.SyncOption: "Check sync against speech", check.CutsOption: "Find cuts",
	check.RulesOption: "House rules", check.ProfileOption: "Apply the RDD 52 profile", check.EssenceOption: "Leave picture and sound out",
	check.CPLOption: "Attach DCP", check.OVOption: "Relink",
}

// Explain says what was not checked, and names the command that checks it.
func Explain(skip check.Skip) string {
	if skip.Option == "" {
		return skip.Reason
	}
	return strings.TrimSuffix(skip.Reason, ".") + " (Check menu: " + optionCommands[skip.Option] + ")."
}

// ExplainVerdict says what is under review, what was not checked and why, and what passed.
func (r *Reviewer) ExplainVerdict() {
	v := r.Doc.Verdict()
	title := "Checking…"
	if r.Doc.Current() {
		title = words.Capital(string(v.Verdict)) + ": " + v.Counts()
	} else if r.Doc.Stopped() {
		title = "Incomplete: reading was cancelled"
	}
	if v.Standing.Rejected() {
		title = "Rejected · " + title
	}
	parts := []string{"Under review: " + subjectOf(r.Doc) + ". " + words.Sentence(v.Standing.String())}
	if v.Mended {
		parts[0] += " The captions were checked with your edits, which are in no DCP yet."
	}
	section := func(heading string, skips []check.Skip) {
		var lines []string
		for _, skip := range skips {
			lines = append(lines, Explain(skip))
		}
		if lines != nil {
			parts = append(parts, heading+"\n"+controls.Bullets(lines))
		}
	}
	section("Could not be checked:", v.Skipped)
	section("Not asked for, so no part of the verdict:", v.NotAsked)
	passed := v.Passed()
	list := r.Kit.NewTable(func(i int) controls.Row {
		return controls.Row{Cells: []controls.Cell{{Text: passed[i].Code.Assurance()}, panel.Small(string(passed[i].Code), 170)}}
	})
	list.Count = len(passed)
	head := controls.Paragraph(strings.Join(append(parts, words.Count(len(passed), "check")+" passed:"), "\n\n"))
	r.Kit.ShowModal(title, container.NewBorder(head, nil, nil, nil, controls.AtLeast(list, 800, 7*controls.RowHeight)), controls.Close)
	r.Kit.Focus(list)
}
