package opencaptions

import (
	"cmp"
	"slices"
	"unicode"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/model"
)

// openLayout places captions, and the subtitles that share the screen with them.
type openLayout struct {
	style     model.Style // of the captions, but for their own italics and colours
	font      *typeface.Font
	drawnSize int     // in points, with the look
	width     float32 // of the picture, in points
	broken    int     // lines that were too long for it
}

// styleOf gives the style in which captions match some subtitles: that of most of their lines.
func styleOf(subtitles []model.ImportedCue) model.Style {
	usual, counts := model.PlainStyle, map[model.Style]int{}
	for _, cue := range subtitles {
		for _, row := range cue.Rows {
			from, style := row.Runs[0], model.PlainStyle
			style.Size, style.Colour, style.Effect, style.EffectColour = from.Size, from.Colour, from.Effect, from.EffectColour
			counts[style]++
			if counts[style] > counts[usual] {
				usual = style
			}
		}
	}
	return usual
}

// merge gives the captions at the foot of the picture and the subtitles clear of them, in order of start.
func (l *openLayout) merge(captions, subtitles []model.ImportedCue) []model.ImportedCue {
	styles := map[model.Style]*model.Style{}
	all := make([]model.ImportedCue, 0, len(captions)+len(subtitles))
	var showing []model.ImportedCue
	place := func(cue model.ImportedCue, under []model.ImportedCue) {
		showing = slices.DeleteFunc(showing, func(c model.ImportedCue) bool { return !share(c, cue) })
		raise(cue.Rows, under, showing)
		showing, all = append(showing, cue), append(all, cue)
	}
	// Where most captions are at the top, that was only their order on a device. A few were put there.
	atTop := slices.DeleteFunc(slices.Clone(subtitles), isAtFoot)
	keepsTop := 2*len(slices.DeleteFunc(slices.Clone(captions), isAtFoot)) < len(captions)
	for _, cue := range captions {
		top := keepsTop && !isAtFoot(cue) && !slices.ContainsFunc(atTop, func(other model.ImportedCue) bool { return share(other, cue) })
		if top {
			atTop = append(atTop, cue)
		}
		cue.Rows = l.captionRows(cue.Rows, top, styles)
		place(cue, nil)
	}
	placed, first := slices.Clip(all), 0
	showing = nil
	for _, cue := range subtitles {
		for first < len(placed) && placed[first].Out.Compare(cue.In) <= 0 {
			first++
		}
		var under []model.ImportedCue
		for i := first; i < len(placed) && placed[i].In.Compare(cue.Out) < 0; i++ {
			if share(placed[i], cue) {
				under = append(under, placed[i])
			}
		}
		cue.Rows = numbered(cue.Rows)
		place(cue, under)
	}
	slices.SortStableFunc(all, func(a, b model.ImportedCue) int { return a.In.Compare(b.In) })
	return all
}

func isAtFoot(cue model.ImportedCue) bool { return cue.Rows[0].Top() >= middleOfPicture }

func share(a, b model.ImportedCue) bool { return a.In.Compare(b.Out) < 0 && b.In.Compare(a.Out) < 0 }

func numbered(rows []model.Row) []model.Row {
	rows = slices.Clone(rows)
	for i := range rows {
		rows[i].Number, rows[i].Broken, rows[i].Stray = i+1, false, false
	}
	return rows
}

// captionRows stacks a caption's lines at the foot of the picture, or at its top.
func (l *openLayout) captionRows(from []model.Row, top bool, styles map[model.Style]*model.Style) []model.Row {
	var lines [][]model.Run
	for _, row := range from {
		runs := slices.Clone(row.Runs)
		for i, run := range runs {
			style := l.style
			style.Italic, style.Bold, style.Underline, style.Script = run.Italic, run.Bold, run.Underline, run.Script
			if run.Colour != model.PlainStyle.Colour {
				style.Colour = run.Colour
			}
			styles[style] = cmp.Or(styles[style], &style)
			runs[i].Style = styles[style]
		}
		runs = model.TrimRuns(runs)
		if len(runs) > 0 {
			lines = append(lines, l.fit(runs)...)
		}
	}
	edge := model.Stack(nil, lines[:1])
	if top {
		edge[0].VAlign, edge[0].VPos = model.AlignStart, cinema.TopLine
	}
	rows := model.Stack(edge, lines)
	for i := range rows {
		if cinema.IsRightToLeft(&rows[i]) {
			rows[i].Direction = model.RightToLeft
		}
	}
	return rows
}

// fit breaks a line that would not stay well inside the picture, near its middle, and at a space where it has one.
func (l *openLayout) fit(runs []model.Run) [][]model.Run {
	type place struct {
		run, at int
		before  float32 // ems
		isSpace bool
	}
	var places []place
	var ems float32
	for i, run := range runs {
		for at, r := range run.Text {
			if ems > 0 && (run.Inline == nil || at == 0) && !unicode.IsMark(r) {
				places = append(places, place{run: i, at: at, before: ems, isSpace: r == ' '})
			}
			ems += l.font.Metrics(r).Advance
		}
	}
	if ems*float32(l.drawnSize) <= 0.9*l.width || places == nil {
		return [][]model.Run{runs}
	}
	if spaces := slices.DeleteFunc(slices.Clone(places), func(p place) bool { return !p.isSpace }); len(spaces) > 0 {
		places = spaces
	}
	fromMiddle := func(p place) float32 { return max(p.before-ems/2, ems/2-p.before) }
	cut := slices.MinFunc(places, func(a, b place) int { return cmp.Compare(fromMiddle(a), fromMiddle(b)) })
	first, second := slices.Clone(runs[:cut.run+1]), slices.Clone(runs[cut.run:])
	first[cut.run].Text, second[0].Text = runs[cut.run].Text[:cut.at], runs[cut.run].Text[cut.at:]
	l.broken++
	return append(l.fit(model.TrimRuns(first)), l.fit(model.TrimRuns(second))...)
}

// Heights, in the units of model.Row.Top.
const (
	middleOfPicture = 50_000
	footOfPicture   = 100_000
)

func isLow(r model.Row) bool { return r.Top() >= middleOfPicture && r.Direction < model.TopToBottom }

// lowBand gives the heights that the lines in the lower half of the picture take up, down to the lowest one's baseline.
func lowBand(rows []model.Row) (top, bottom int32) {
	top = footOfPicture
	for _, row := range rows {
		if isLow(row) {
			top, bottom = min(top, row.Top()-model.LineStep(row.Runs[0].Size)), max(bottom, row.Top())
		}
	}
	return top, bottom
}

// raise moves the lines in the lower half of the picture up by the least that puts them above some cues, and clear of others.
// Lines at the top, and columns, stay.
func raise(rows []model.Row, under, others []model.ImportedCue) {
	const slack = 1_000 // for lines that came a little closer than a step
	top, bottom := lowBand(rows)
	by := int32(0)
	for _, other := range under {
		otherTop, _ := lowBand(other.Rows)
		by = max(by, bottom-otherTop)
	}
	for moved := true; moved && bottom > 0; {
		moved = false
		for _, other := range others {
			if otherTop, otherBottom := lowBand(other.Rows); bottom-by > otherTop+slack && otherBottom > top-by+slack {
				by, moved = bottom-otherTop, true
			}
		}
	}
	for i, row := range rows {
		if isLow(row) && by > 0 {
			rows[i].VAlign, rows[i].VPos = model.AlignEnd, footOfPicture-row.Top()+by
		}
	}
}
