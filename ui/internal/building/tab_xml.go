package building

import (
	"context"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/ui/internal/shared/panel"
)

// XMLTab shows what saving would write.
type XMLTab struct {
	panel.Tab
	panel.Env
	Text   string
	lines  []string
	folder func() string
	queue  background.Queue
}

func NewXMLTab(e panel.Env, folder func() string) *XMLTab {
	t := &XMLTab{Env: e, folder: folder}
	t.List = e.Kit.NewTable(func(i int) controls.Row {
		return controls.Row{Cells: []controls.Cell{{Text: t.lines[i], Face: theme.Mono}}}
	})
	t.Name, t.Rebuild, t.RebuildOn = "XML", t.rebuild, document.Edited|document.Saved
	t.Tools = container.NewHBox(layout.NewSpacer(), e.Kit.Button("Copy", nil, func() {
		fyne.CurrentApp().Clipboard().SetContent(t.Text)
		e.Announce("Copied " + words.Bytes(int64(len(t.Text))) + " of XML.")
	}))
	return t
}

func (t *XMLTab) rebuild() {
	show, path, library := t.Doc.Show(), filepath.Join(t.folder(), t.Doc.Origin().Name), t.Doc.Library
	columns := max(60, int((t.List.Size().Width-2*controls.BarWidth-8)/theme.Mono.Width("0")))
	t.queue.Replace(t.Kit.Runner, func() func() {
		var out strings.Builder
		var lines []string
		problem := ""
		if err := library.PreviewRPL(context.Background(), &out, path, show); err != nil {
			problem = words.Sentence(err.Error())
		}
		for text := range strings.Lines(out.String()) {
			lines = wrap(lines, strings.TrimSuffix(text, "\n"), columns)
		}
		return func() {
			t.Text, t.lines, t.List.Empty = out.String(), lines, problem
			t.List.SetCount(len(lines))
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
