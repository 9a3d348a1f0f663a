package building

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// widths shares out what a wide window has to spare, and shrinks the columns alike in a narrow one. The URL takes the rest.
func (t *TableTab) widths() (widths [columnCount]float32) {
	const timecodeWidth, leastForURL, roomyURL = 96, 120, 190
	var total float32
	for c := range urlColumn {
		widths[c] = columns[c].width
		if t.timecode && columns[c].figure {
			widths[c] = max(widths[c], timecodeWidth)
		}
		total += widths[c]
	}
	room := t.List.Size().Width - 2*controls.BarWidth
	spare, scale := max(0, room-total-roomyURL), min(max(room-leastForURL, total/2)/total, 1)
	for c := range urlColumn {
		widths[c] = widths[c]*scale + min(spare/32, 20)
	}
	if len(t.layout.Show.Items) == 1 { // so the column has no title
		widths[reelColumn] = 76
	} else {
		widths[reelColumn] += min(spare/4, 150)
	}
	return widths
}

func (t *TableTab) head() (row controls.Row) {
	widths := t.widths()
	for c := range columnCount {
		cell := panel.Small(columns[c].name, widths[c])
		cell.Trailing, cell.Tip = columns[c].figure, "Click to sort"
		if c == t.sortedBy && (c != reelColumn || t.reversed) {
			cell.Ink, cell.Sorted = controls.Plain, controls.Ascending
			if t.reversed {
				cell.Sorted = controls.Descending
			}
		}
		row.Cells = append(row.Cells, cell)
	}
	return row
}

func (t *TableTab) row(i int) controls.Row {
	node := t.rows[i]
	row := controls.Row{Selected: t.selected(node), Cells: make([]controls.Cell, columnCount)}
	found, widths := t.findingsByColumn(node), t.widths()
	sameReel := i > 0 && t.rows[i-1].Reel == node.Reel
	for c := range columnCount {
		cell := t.cell(node, c)
		cell.Width = widths[c]
		if node.Resource.Off || (sameReel && c <= offsetColumn) {
			cell.Ink = controls.Quiet
		}
		if found[c] != nil {
			cell.Mark = panel.SeverityInks[found[c][0].Severity()]
			cell.Tip = strings.TrimSpace(cell.Tip + "\n" + t.explain(node, c, found[c]))
		}
		row.Cells[c] = cell
	}
	return row
}

func (t *TableTab) cell(node model.Node, c column) controls.Cell {
	if c == reelColumn {
		return t.reelCell(node)
	}
	v := t.value(node, c)
	cell := controls.Cell{Text: v.text, Face: theme.Small, Trailing: columns[c].figure, KeepEnd: c == urlColumn}
	if v.isFigure {
		units, timecode := v.inUnits(), v.inTimecode(t.layout.Clock, node, c)
		cell.Text, cell.Face, cell.Whole = units, theme.Mono, words.Count(v.figure, "edit unit")+" · "+timecode
		if t.timecode {
			cell.Text = timecode
		}
	}
	switch files := len(node.Resource.Files); {
	case v.absent && v.isFigure:
		cell.Text, cell.Ink, cell.Tip = "("+cell.Text+")", controls.Quiet, "The RPL leaves this out, which means the same."
	case v.absent:
		cell.Text, cell.Ink = "none", controls.Quiet
	case c == languageColumn:
		cell.Tip = node.Resource.Language.Or("").Name()
	case c == typeColumn && node.Resource.Off:
		cell.Text, cell.Tip = "Off: "+cell.Text, "This track is switched off, so it is not in the RPL."
	case c == urlColumn && files > 1:
		cell.Tip = "The inspector lists " + words.Count(files-1, "further file") + "."
	}
	return cell
}

func (t *TableTab) reelCell(node model.Node) controls.Cell {
	cell := controls.Cell{Text: node.Name(), Face: theme.Small, Whole: node.Name() + " of " + node.Item.Name() + " · " + node.Rate.FPS()}
	if len(t.layout.Show.Items) > 1 {
		title := t.titles[node.Item.Key]
		cell.Text = strconv.Itoa(title.number) + "  " + title.Film
		cell.Tails = []string{strings.TrimSpace(title.Brief + " " + node.Name()), node.Name(), "R" + strconv.Itoa(node.Number)}
	}
	return cell
}

// findingsByColumn sorts out the open findings of a resource and of its reel, gravest first.
func (t *TableTab) findingsByColumn(node model.Node) (found [columnCount][]*check.Finding) {
	const mostOfOne = 50 // a file may have thousands
	if t.findings == nil && t.result != nil {
		t.findings = map[model.Key][]*check.Finding{}
		for i := range t.result.Findings {
			if f := &t.result.Findings[i]; f.Accepted == "" && len(t.findings[f.Key]) < mostOfOne {
				t.findings[f.Key] = append(t.findings[f.Key], f)
			}
		}
	}
	all := slices.Concat(t.findings[node.Reel.Key], t.findings[node.Key()])
	slices.SortStableFunc(all, func(a, b *check.Finding) int { return cmp.Compare(a.Severity(), b.Severity()) })
	for _, f := range all {
		for _, c := range columnsOf(f, t.playlists(), node) {
			found[c] = append(found[c], f)
		}
	}
	return found
}

func (t *TableTab) playlists() model.Playlists { return t.Doc.Verdict().Options.Playlists }

// explain gives the CPL's value of a cell, where it has one, and then the cell's first findings, a line each.
func (t *TableTab) explain(node model.Node, c column, found []*check.Finding) string {
	const most = 3
	var lines []string
	if want, known := cplValue(t.playlists(), node, c); known {
		value := want.inUnits()
		if t.timecode {
			value = want.inTimecode(t.layout.Clock, node, c)
		}
		verb := "has "
		if want == valueOf(node, c) {
			verb = "also has "
		}
		lines = append(lines, "The CPL "+verb+cmp.Or(value, "none")+".")
	}
	for _, f := range found[:min(len(found), most)] {
		lines = append(lines, f.Title()+". "+f.Message)
	}
	if len(found) > most {
		lines = append(lines, "Findings lists more.")
	}
	return strings.Join(lines, "\n")
}

// describeCell says beside the tabs what hovering would say of the cell at the cursor.
func (t *TableTab) describeCell() {
	node, c := t.cursorNode(), column(t.List.Column)
	text, ink := words.Count(len(t.rows), "resource"), controls.Ink(controls.Quiet)
	if node.Resource != nil {
		cell := t.cell(node, c)
		text = cmp.Or(cell.Whole, cell.Text)
		if found := t.findingsByColumn(node)[c]; found != nil {
			text, ink = strings.ReplaceAll(t.explain(node, c, found), "\n", " "), panel.SeverityInks[found[0].Severity()]
		}
	}
	t.about.Ink = ink
	t.about.Set(text)
}
