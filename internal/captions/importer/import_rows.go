package importer

import (
	"cmp"
	"slices"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/model"
)

// shaper gives cues their place on the screen. Equal styles share one value.
type shaper struct {
	styles map[captions.Style]*model.Style
	closed bool
	said   *captions.File
}

// cinemaRows gives the rows of a cue of cinema text, which have their places.
func (s shaper) cinemaRows(cue model.Cue) []model.Row {
	rows := slices.Clone(cue.Rows)
	if s.closed && slices.ContainsFunc(rows, cinema.IsImage) {
		s.said.Fail(cue.Line, "a closed caption cannot hold an image")
		rows = slices.DeleteFunc(rows, cinema.IsImage)
	}
	for r := range rows {
		rows[r].Number, rows[r].Broken, rows[r].Stray = r+1, false, false
	}
	return rows
}

func (s shaper) rows(cue captions.Cue) []model.Row {
	var top, bottom [][]model.Run
	allAtTop := cue.Top()
	for _, line := range cue.Lines {
		if line.Top && (!s.closed || allAtTop) {
			top = append(top, s.runs(line, cue.Place))
		} else {
			bottom = append(bottom, s.runs(line, cue.Place))
		}
	}
	if s.closed && !allAtTop && cue.Lines[0].Top { // the lines of a closed caption share one Valign
		s.said.NoteAt(cue.Place, "A line at the top joined the others at the bottom, since a closed caption has one place")
	}
	rows := model.Stack(nil, bottom)
	if top != nil {
		rows = append(model.Stack([]model.Row{{VAlign: model.AlignStart, VPos: cinema.TopLine}}, top), rows...)
	}
	for r := range rows {
		rows[r].Number = r + 1
		if cinema.IsRightToLeft(&rows[r]) {
			rows[r].Direction = model.RightToLeft
		}
	}
	return rows
}

func (s shaper) runs(line captions.Line, place int) []model.Run {
	const mostStyles = 1000 // the show file lists each
	runs := make([]model.Run, len(line.Spans))
	for i, span := range line.Spans {
		if len(s.styles) >= mostStyles && s.styles[span.Style] == nil && span.Colour != 0 {
			span.Colour = 0
			s.said.NoteAt(place, "Dropped: colours past the limit of %d", mostStyles)
		}
		runs[i] = model.Run{Text: span.Text, Style: s.style(span.Style)}
		if span.Ruby != "" {
			runs[i].Inline = &model.Inline{Kind: model.Ruby, Size: 500, Annotation: span.Ruby}
		}
	}
	return runs
}

func (s shaper) style(of captions.Style) *model.Style {
	if known := s.styles[of]; known != nil {
		return known
	}
	style := model.PlainStyle
	style.Italic, style.Bold, style.Underline = of.Italic, of.Bold, of.Underline
	style.Colour = cmp.Or(of.Colour, style.Colour)
	s.styles[of] = &style
	return &style
}
