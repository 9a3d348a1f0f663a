package mend

import (
	"cmp"
	"slices"

	"rpleditor/internal/base/reorder"
	"rpleditor/internal/caption"
	"rpleditor/internal/caption/cinema"
	"rpleditor/model"
)

// shaper gives cues their place on the screen. Equal styles share one value.
type shaper map[caption.Style]*model.Style

func (v *Vendor) rows(i int, styles shaper, closed bool) []model.Row {
	if v.source != nil {
		rows := slices.Clone(v.cinema[i].Rows)
		for r := range rows {
			rows[r] = cinema.OnBaseline(rows[r], v.source.Text)
			rows[r].Number, rows[r].Broken, rows[r].Stray = r+1, false, false
		}
		return rows
	}
	var top, bottom [][]model.Run
	for _, line := range v.Cues[i].Lines {
		// The lines of a closed caption share one Valign.
		if runs := styles.runs(line); line.Top && (!closed || v.Cues[i].Top()) {
			top = append(top, runs)
		} else {
			bottom = append(bottom, runs)
		}
	}
	const topLine = 10_000 // to its baseline
	rows := append(model.Stack([]model.Row{{VAlign: model.AlignStart, VPos: topLine}}, top), model.Stack(nil, bottom)...)
	for r := range rows {
		rows[r].Number = r + 1
		if reorder.Base([]rune(rows[r].Words())).RightToLeft() {
			rows[r].Direction = model.RightToLeft
		}
	}
	return rows
}

func (s shaper) runs(line caption.Line) []model.Run {
	runs := make([]model.Run, len(line.Spans))
	for i, span := range line.Spans {
		if s[span.Style] == nil {
			style := model.PlainStyle
			style.Italic, style.Bold, style.Underline, style.Colour = span.Italic, span.Bold, span.Underline, cmp.Or(
				span.Colour,
				style.Colour,
			)
			s[span.Style] = &style
		}
		if runs[i] = (model.Run{Text: span.Text, Style: s[span.Style]}); span.Ruby != "" {
			runs[i].Inline = &model.Inline{Kind: model.Ruby, Size: 500, Annotation: span.Ruby}
		}
	}
	return runs
}
