package mending

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// column is one of a track's list.
type column int

const (
	numberColumn column = iota
	startColumn
	endColumn
	lengthColumn
	gapColumn
	speedColumn
	changedColumn
	topColumn
	textColumn
	besideColumn
)

const speedHeader = "Chars/s"

var (
	columnNames  = [...]string{"#", "Start", "End", "Length", "Gap", speedHeader, "", "", "Text"}
	columnWidths = [...]float32{44, 90, 86, 56, 52, 58, 10, 20, 0}
	// faultColumns has the figure that breaks each rule. Other findings mark the cue's number.
	faultColumns = map[check.Code]column{
		check.ShortCue: lengthColumn, check.LongCue: lengthColumn, check.FastCue: speedColumn,
		check.ShortGap: gapColumn, check.OverlappingCues: gapColumn, check.EarlyFirstCue: startColumn,
		check.LongLine: textColumn, check.TooManyLines: textColumn, check.MissingGlyph: textColumn, check.InvalidCharacter: textColumn,
	}
)

// The widths that the text of one track wants: to have its longest line whole, and to have two lines in one.
const roomyText, wideText = 230, 540

// fault is a finding about a cue.
type fault struct {
	column   column
	severity check.Severity
	message  string
}

func faultsOf(findings []check.Finding) map[model.CueRef][]fault {
	faults := map[model.CueRef][]fault{}
	for i := range findings {
		if f := &findings[i]; f.Cue > 0 && f.Node.Resource != nil && f.Accepted == "" {
			id := f.Node.Resource.CueID(f.Cue)
			faults[id] = append(faults[id], fault{column: faultColumns[f.Code], severity: f.Severity(), message: f.Message})
		}
	}
	return faults
}

// textRoom gives the width of each column of text. Where that would be too little, a cue's end stands below its start.
func (t *CuesTab) textRoom() (width float32, stacked bool) {
	width = t.List.Size().Width - controls.BarWidth - 10
	for _, w := range columnWidths {
		width -= w
	}
	columns := float32(1)
	if t.besideTrack != (model.Track{}) {
		columns = 2
	}
	if width/columns >= roomyText {
		return width / columns, false
	}
	return max(0, width+columnWidths[endColumn]) / columns, true
}

// arranged gives the cells that a row has at the list's width.
func (t *CuesTab) arranged(cells [besideColumn + 1]controls.Cell, between string) []controls.Cell {
	for c, width := range columnWidths {
		cells[c].Width = width
	}
	for _, c := range []column{numberColumn, lengthColumn, gapColumn, speedColumn} {
		cells[c].Trailing = true
	}
	room, stacked := t.textRoom()
	shown := cells[:besideColumn]
	if t.besideTrack != (model.Track{}) {
		shown, cells[textColumn].Width = cells[:], max(1, room)
	}
	if !stacked {
		return shown
	}
	cells[startColumn].Text, cells[startColumn].Wrap = cells[startColumn].Text+between+cells[endColumn].Text, true
	return append(shown[:endColumn], shown[endColumn+1:]...)
}

func (t *CuesTab) head() controls.Row {
	switch t.what {
	case ChangedCues:
		return controls.Row{Cells: []controls.Cell{
			panel.Small("Start", 92), panel.Small("Track", 126), panel.Small("Change", 76), panel.Small("It was", 0),
		}}
	case UnshownCues:
		return controls.Row{Cells: []controls.Cell{
			panel.Small("Start", 92), panel.Small("Track", 126), panel.Small("Why", 120), panel.Small("Text", 0),
		}}
	case TrackCues:
	}
	var cells [besideColumn + 1]controls.Cell
	for c, name := range columnNames {
		cells[c] = panel.Small(name, 0)
	}
	cells[besideColumn] = panel.Small(t.besideTrack.String(), 0)
	cells[lengthColumn].Tip, cells[gapColumn].Tip = "In seconds and frames", "Since the cue before it ended"
	cells[speedColumn].Tip = "Characters a second. Click to list the fastest first."
	if t.fastestFirst {
		cells[speedColumn].Sorted = controls.Descending
	}
	return controls.Row{Cells: t.arranged(cells, ", ")}
}

func (t *CuesTab) row(i int) controls.Row {
	switch t.what {
	case ChangedCues:
		return t.changedRow(i)
	case UnshownCues:
		return t.unshownRow(i)
	case TrackCues:
	}
	r, figure := &t.cues[i], func(text string) controls.Cell {
		return controls.Cell{Text: text, Face: theme.Mono, Ink: controls.Quiet}
	}
	cells := [besideColumn + 1]controls.Cell{
		numberColumn: figure(strconv.Itoa(r.number)),
		startColumn:  figure(t.Playhead.PositionIn(*r.Reel, r.Start)),
		endColumn:    figure(t.Playhead.PositionIn(*r.Reel, r.End)),
		lengthColumn: figure(t.briefLength(r.End.Since(r.Start), r.Reel.Rate)),
		speedColumn:  figure(fmt.Sprintf("%.1f", speedOf(r.Showing))),
		textColumn:   t.textCell(r.Showing),
		besideColumn: t.textCell(r.beside...),
	}
	if change := r.Cue.Change; change != nil && !change.Imported {
		cells[changedColumn] = controls.Cell{Text: "•", Face: theme.Bold, Ink: controls.Accent, Tip: "Changed"}
	}
	if atTop(r.Cue) {
		cells[topColumn] = controls.Cell{Icon: atTopIcon, Tip: "At the top"}
	}
	if gap, has := r.gap.Get(); has {
		cells[gapColumn] = figure(t.briefLength(gap, r.Reel.Rate))
	}
	cells[startColumn].Ink, cells[besideColumn].Ink = controls.Plain, controls.Quiet
	cells[startColumn].Tip = r.Reel.Name() + " · " + r.Reel.Rate.Timecode(r.InFile) + " in its file"
	if t.playing.shows && t.playing.row == i {
		cells[numberColumn].Mark, cells[numberColumn].Ink = controls.Accent, controls.Accent
	}
	for _, f := range t.faults[r.id] { // gravest first
		c := &cells[f.column]
		if c.Mark == nil {
			c.Mark, c.Ink = panel.SeverityInks[f.severity], controls.Plain
		}
		c.Tip = strings.TrimSpace(c.Tip + "\n" + f.message)
	}
	return controls.Row{Selected: t.selected[r.id], Cells: t.arranged(cells, "\n")}
}

// briefLength writes a length as seconds and frames, which is all that a cue needs, and a long gap in minutes.
func (t *CuesTab) briefLength(n model.Units, rate model.Rate) string {
	if n < 0 {
		return "-" + t.briefLength(-n, rate)
	}
	second := max(1, rate.Nominal())
	switch {
	case t.Playhead.EditUnits:
		return n.String()
	case n >= 100*second:
		return fmt.Sprintf("%dm", n/second/60)
	}
	return fmt.Sprintf("%d:%02d", n/second, n%second)
}

var italicFace = &theme.Face{Size: theme.Body.Size, Style: fyne.TextStyle{Italic: true}}

func atTopIcon(p *theme.Palette) fyne.Resource { return theme.SortIcon(true, p.Text) }

// textCell has every line of some cues. A wide list sets them in one.
func (t *CuesTab) textCell(cues ...model.Showing) controls.Cell {
	cell := controls.Cell{Face: theme.Body, Wrap: true}
	var lines []string
	for _, c := range cues {
		cell.Face = theme.Body.With(t.Doc.Sources().FontOf(c.Resource))
		switch text := c.Cue.Markup(); {
		case len(c.Cue.Lines()) == 0:
			lines = append(lines, c.Cue.Label())
		case len(cues) == 1 && allItalic(c.Cue) && !theme.Scripted(text):
			cell.Face, lines = italicFace, c.Cue.Lines()
		default:
			lines = append(lines, strings.Split(text, "\n")...)
		}
	}
	between := "\n"
	if room, _ := t.textRoom(); room >= wideText {
		between = " / "
	}
	cell.Text = strings.Join(lines, between)
	return cell
}

func (t *CuesTab) wordsCell(text string, node model.Node) controls.Cell {
	return controls.Cell{Text: text, Wrap: true, Face: theme.Body.With(t.Doc.Sources().FontOf(node.Resource))}
}

func (t *CuesTab) changedRow(i int) controls.Row {
	m := t.changed[i]
	was := cmp.Or(m.Was.Cue, m.Now.Cue, &model.Cue{}).Label()
	if m.Was.Cue != nil && (m.Was.Start != m.Now.Start || m.Was.End != m.Now.End) {
		at := func(n model.Units) string { return t.Playhead.Position(m.Node.Item.Start.Plus(n)) }
		was = at(m.Was.Start) + "–" + at(m.Was.End) + "  " + was
	}
	kind, button := panel.Small(m.Kind(), 76), "Revert"
	kind.Wrap = true
	if m.WithTrack {
		kind.Text, button = "moved with its track", ""
	}
	return controls.Row{Selected: i == t.List.Cursor, Button: button, Cells: []controls.Cell{
		panel.TimeCell(t.Playhead.Position(m.At())), panel.Small(m.Node.Resource.Track().String(), 126), kind, t.wordsCell(was, m.Node),
	}}
}

func (t *CuesTab) unshownRow(i int) controls.Row {
	u := t.unshown[i]
	at := t.Playhead.Position(u.At())
	if u.Start < 0 {
		at = "-" + u.Node.Rate.Timecode(-u.Start)
	}
	why := panel.Small(words.Capital(string(u.Why)), 120)
	why.Wrap = true
	return controls.Row{
		Selected: i == t.List.Cursor,
		Button:   map[model.WhyUnshown]string{model.CueDeleted: "Restore", model.ChangeLapsed: "Drop…"}[u.Why],
		Cells: []controls.Cell{
			panel.TimeCell(at), panel.Small(u.Node.Resource.Track().String(), 126), why,
			t.wordsCell(cmp.Or(u.Cue.Label(), "(no words)"), u.Node),
		},
	}
}
