package main

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/qc/foldercheck"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/model/check"
)

// gutter is the room for a severity, a verdict or "not checked", with its margins.
const gutter = 15

var severityStyles = [...]style{check.Error: red, check.Warning: yellow, check.Info: cyan}

func verdictStyle(row verdictRow) style {
	switch {
	case row.rejected || row.verdict == string(check.Failed):
		return red
	case row.verdict == string(check.Passed):
		return green
	}
	return yellow
}

func (s *screen) entry(label string, st style, body ...span) {
	s.paragraph(span{text: "  " + label, style: st}, gutter, body...)
}

// onTerminal gives one input under its title, with each finding under its composition. What the user did not ask
// for is left to the caller where there are several inputs, since it is the same for all.
func (v *validation) onTerminal(t terminal, e foldercheck.Entry, judged *verdict.Verdict, row verdictRow) string {
	s := &screen{terminal: t}
	show := judged.Layout.Show
	titles := review.TitlesOf(show)
	if e.Title != filepath.Base(e.Path) {
		s.paragraph(span{}, 0, span{text: e.Title, style: bold})
		s.line(e.Path, faint)
	} else {
		s.line(e.Path, bold)
	}
	byItem := map[*model.Item][]check.Finding{}
	for _, f := range judged.Findings {
		item := f.Node.Item
		if titles.Of(item) == "" {
			item = nil
		}
		byItem[item] = append(byItem[item], f)
	}
	headed := false
	for _, item := range append([]*model.Item{nil}, show.Items...) {
		if item != nil && byItem[item] != nil {
			s.WriteByte('\n')
			s.paragraph(span{}, 2, span{text: titles.Of(item), style: bold})
			headed = true
		}
		for _, entry := range folded(byItem[item], v.all) {
			s.finding(judged.Layout, titles, entry)
		}
	}
	if headed {
		s.WriteByte('\n')
	}
	for _, skip := range judged.Skipped {
		skip.Reason = titles.Shorten(skip.Brief())
		s.entry("not checked", yellow, span{text: withFlag(skip)})
	}
	s.notAsked(slices.DeleteFunc(slices.Clone(judged.NotAsked), func(skip check.Skip) bool { return v.several && isFlag(skip) }))
	if v.reusesHashes(show) {
		s.entry("hashes", faint, span{text: keptHashes, style: faint})
	}
	if standing := judged.Standing; standing.Rejected() {
		s.entry("sign-off", red, span{text: standing.String(), style: red})
	} else if standing.SignOff != nil {
		s.entry("sign-off", bold, span{text: standing.String()})
	}
	counts := words.Sentence(judged.Counts())
	if judged.Mended {
		counts += " The captions were checked as edited, not as delivered."
	}
	s.entry(strings.ToUpper(row.verdict), verdictStyle(row), span{text: counts, style: bold})
	if v.several {
		s.WriteByte('\n')
	}
	return s.String()
}

func (s *screen) finding(layout *model.Layout, titles review.Titles, entry []check.Finding) {
	f := &entry[0]
	var place []string
	if f.Node.Reel != nil {
		times := review.TimesOf(layout, f)
		place = append(place, f.Node.Label(), times.Show, times.Local())
	}
	if f.Line > 0 {
		place = append(place, "line "+strconv.Itoa(f.Line))
	}
	place = slices.DeleteFunc(place, func(part string) bool { return part == "" })
	label, st := review.SeverityName(f.Severity()), severityStyles[f.Severity()]
	reason := ""
	if f.Accepted != "" {
		label, st, reason = "accepted", faint, "This "+label+" was accepted: "+words.Quote(f.Accepted)
	}
	s.entry(label, st, span{text: f.Title() + ".", style: bold}, span{text: strings.Join(place, ", "), style: faint})
	s.entry("", plain, span{text: titles.Shorten(f.Message)}, span{text: check.Repeats(entry, layout.Clock)}, span{text: reason},
		span{text: "[" + string(f.Code) + ", " + f.Source() + "]", style: faint})
}

// isFlag tells a check that a flag switches on for all inputs from a CPL or an OV, which only some of them lack.
func isFlag(skip check.Skip) bool {
	return skip.Option != "" && skip.Option != check.CPLOption && skip.Option != check.OVOption
}

func (s *screen) notAsked(skips []check.Skip) {
	var reasons []string
	for _, skip := range skips {
		if !slices.Contains(reasons, withFlag(skip)) {
			reasons = append(reasons, withFlag(skip))
		}
	}
	if reasons != nil {
		s.entry("not asked", faint, span{text: strings.Join(reasons, " "), style: faint})
	}
}

// closing lists the verdicts of several inputs.
func closing(t terminal, results []validated) string {
	s := &screen{terminal: t}
	var rows []verdictRow
	var titles []string
	var notAsked []check.Skip
	for _, r := range results {
		rows, titles = append(rows, r.row), append(titles, r.row.title)
		notAsked = append(notAsked, slices.DeleteFunc(r.notAsked, func(skip check.Skip) bool { return !isFlag(skip) })...)
	}
	alike := map[string]int{}
	for _, title := range titles {
		alike[title]++
	}
	s.line("Summary", bold)
	for i, label := range isdcf.Labels(titles) {
		row, name := rows[i], label.String()
		if alike[row.title] > 1 {
			name += " (" + filepath.Dir(row.path) + ")"
		}
		s.entry(row.verdict, verdictStyle(row), span{text: name + ":"}, span{text: row.counts, style: faint})
	}
	s.notAsked(notAsked)
	s.line(totalsOf(rows), bold)
	return s.String()
}
