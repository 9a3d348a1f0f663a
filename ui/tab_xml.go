package ui

import (
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
	"rpleditor/rplio"
)

// xmlTab shows what saving would write.
type xmlTab struct {
	tab
	*editor
	text  string
	lines []string
}

func newXMLTab(e *editor) *xmlTab {
	t := &xmlTab{editor: e}
	t.list = e.newTable(func(i int) tableRow { return tableRow{cells: []cell{{text: t.lines[i], face: theme.Mono}}} })
	t.tab.rebuild = t.rebuild
	t.tools = container.NewHBox(layout.NewSpacer(), e.button("Copy", nil, func() {
		e.app.Clipboard().SetContent(t.text)
		e.say("Copied " + words.Bytes(int64(len(t.text))) + " of XML.")
	}))
	return t
}

func (t *xmlTab) rebuild() {
	show, dir := t.show(), t.folder()
	columns := max(60, int((t.list.Size().Width-2*barWidth-8)/theme.Mono.Width("0")))
	t.queue(&t.worker, func() func() {
		var out strings.Builder
		var lines []string
		problem := ""
		if err := rplio.WriteRPL(&out, show, dir); err != nil {
			problem = words.Sentence(err.Error())
		}
		for text := range strings.Lines(out.String()) {
			lines = wrap(lines, strings.TrimSuffix(text, "\n"), columns)
		}
		return func() {
			t.text, t.lines, t.list.empty = out.String(), lines, problem
			t.list.setCount(len(lines))
		}
	})
}

// wrap breaks a line of XML between attributes where it can, and indents what follows.
func wrap(lines []string, text string, columns int) []string {
	const indent = "          "
	for runes := []rune(text); ; {
		if len(runes) <= columns {
			return append(lines, string(runes))
		}
		cut := columns
		for i := columns; i > columns/2 && cut == columns; i-- {
			if runes[i] == ' ' && runes[i-1] == '"' {
				cut = i
			}
		}
		lines, runes = append(lines, string(runes[:cut])), []rune(indent+strings.TrimLeft(string(runes[cut:]), " "))
	}
}
