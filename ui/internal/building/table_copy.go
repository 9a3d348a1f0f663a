package building

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// CopyRows puts the selected rows, or without any all, on the clipboard in the form that a spreadsheet pastes into columns.
func (t *TableTab) CopyRows() {
	rows := slices.DeleteFunc(slices.Clone(t.rows), func(node model.Node) bool { return !t.selected(node) })
	if len(rows) == 0 {
		rows = t.rows
	}
	var out strings.Builder
	out.WriteString("Composition")
	for _, c := range columns {
		out.WriteString("\t" + c.name)
	}
	for _, node := range rows {
		out.WriteString("\n" + asText(node.Item.Name()) + "\t" + strconv.Itoa(node.Number))
		for c := offsetColumn; c < columnCount; c++ {
			out.WriteString("\t" + t.copied(node, c))
		}
	}
	fyne.CurrentApp().Clipboard().SetContent(out.String() + "\n")
	t.Announce("Copied " + words.Count(len(rows), "row") + " for a spreadsheet.")
}

// copied leaves empty what the RPL leaves out.
func (t *TableTab) copied(node model.Node, c column) string {
	switch v := t.value(node, c); {
	case v.absent:
		return ""
	case !v.isFigure:
		return asText(v.text)
	case t.timecode:
		return v.inTimecode(t.layout.Clock, node, c)
	default:
		return v.figure.String()
	}
}

// notText is what a spreadsheet would take as a formula, a quoted cell, a number, a date or a truth value.
var notText = regexp.MustCompile(`^\s*([=+\-@"']|[\d\s.,:/%()eE+-]*\d[\s.,:/%()]*$|(?i:true|false)\s*$)`)

// asText keeps text in its one cell, and has a spreadsheet leave it as it is.
func asText(text string) string {
	if notText.MatchString(text) {
		text = "'" + text
	}
	return words.Inert(text, "")
}
