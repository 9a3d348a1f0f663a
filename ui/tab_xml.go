package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/rplio"
)

// xmlTab shows what saving would write.
type xmlTab struct {
	tab
	env
	text   string
	lines  []string
	folder func() string
	queue  background.Queue
}

func newXMLTab(e env, folder func() string) *xmlTab {
	t := &xmlTab{env: e, folder: folder}
	t.list = e.kit.NewTable(func(i int) controls.Row {
		return controls.Row{Cells: []controls.Cell{{Text: t.lines[i], Face: theme.Mono}}}
	})
	t.name, t.tab.rebuild, t.rebuildOn = "XML", t.rebuild, document.Edited|document.Saved
	t.tools = container.NewHBox(layout.NewSpacer(), e.kit.Button("Copy", nil, func() {
		fyne.CurrentApp().Clipboard().SetContent(t.text)
		e.announce("Copied " + words.Bytes(int64(len(t.text))) + " of XML.")
	}))
	return t
}

func (t *xmlTab) rebuild() {
	show, dir := t.doc.Show(), t.folder()
	columns := max(60, int((t.list.Size().Width-2*controls.BarWidth-8)/theme.Mono.Width("0")))
	t.queue.Replace(t.kit.Runner, func() func() {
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
			t.text, t.lines, t.list.Empty = out.String(), lines, problem
			t.list.SetCount(len(lines))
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
