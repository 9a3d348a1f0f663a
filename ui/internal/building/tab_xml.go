package building

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// XMLTab shows what saving would write, with the element of what is selected marked.
type XMLTab struct {
	panel.Tab
	panel.Env
	Text   string
	lines  []xmlLine
	folder func() string
	queue  background.Queue
	listed xmlSource
}

// xmlSource is all that the lines depend on.
type xmlSource struct {
	layout  *model.Layout
	path    string
	columns int
}

// xmlLine is a line as it is shown, with the keys of what it lies within. Those are zero outside such an element.
type xmlLine struct {
	text                 string
	item, reel, resource model.Key
}

// NewXMLTab takes the function that brings a thing into view on the timeline.
func NewXMLTab(e panel.Env, folder func() string, reveal func(model.Node)) *XMLTab {
	t := &XMLTab{Env: e, folder: folder}
	t.List = e.Kit.NewTable(func(i int) controls.Row {
		return controls.Row{Selected: t.selected(t.lines[i]), Cells: []controls.Cell{{Text: t.lines[i].text, Face: theme.Mono}}}
	})
	t.List.OnPress = func(i int, _ fyne.KeyModifier) {
		if line := t.lines[i]; line.resource != 0 {
			e.SelectKeys(line.resource)
		} else {
			e.SelectKeys(line.reel)
		}
		if node := e.Doc.Selection().Last(); node.Key() != 0 {
			reveal(node)
		}
	}
	t.List.OnResize = func() {
		if t.Body != nil && t.Body.Visible() {
			t.rebuild()
		}
	}
	t.Name, t.Rebuild, t.RebuildOn = "XML", t.rebuild, document.Edited|document.Saved|document.Selected
	t.Tools = container.NewHBox(layout.NewSpacer(), e.Kit.Button("Copy", nil, func() {
		fyne.CurrentApp().Clipboard().SetContent(t.Text)
		e.Announce("Copied " + words.Bytes(int64(len(t.Text))) + " of XML.")
	}))
	return t
}

func (t *XMLTab) selected(line xmlLine) bool {
	keys := t.Doc.Selection().Keys
	return keys[line.resource] || keys[line.reel] || keys[line.item]
}

// followSelection brings as much of the selected element into view as there is room for.
func (t *XMLTab) followSelection() {
	first := slices.IndexFunc(t.lines, t.selected)
	if at := t.List.Cursor; first < 0 || (at >= 0 && t.selected(t.lines[at]) && t.List.HasFocus()) {
		t.List.Refresh()
		return
	}
	last := first
	for last+1 < len(t.lines) && last+1-first < t.List.RowsInView() && t.selected(t.lines[last+1]) {
		last++
	}
	t.List.MoveTo(last)
	t.List.MoveTo(first)
}

func (t *XMLTab) rebuild() {
	folder, name, library := t.folder(), t.Doc.Origin().Name, t.Doc.Library
	source := xmlSource{
		layout:  t.Doc.Layout(),
		path:    filepath.Join(folder, name),
		columns: max(60, int((t.List.Size().Width-2*controls.BarWidth-8)/theme.Mono.Width("0"))),
	}
	if source == t.listed {
		t.followSelection()
		return
	}
	t.listed = source
	t.queue.Replace(t.Kit.Runner, func() func() {
		var out strings.Builder
		problem := ""
		path := filepath.Join(panel.SavingFolder(folder), filepath.Base(source.path))
		if err := library.PreviewRPL(context.Background(), &out, path, source.layout.Show); err != nil {
			problem = words.Sentence(err.Error())
		}
		lines := source.lines(out.String())
		return func() {
			t.Text, t.lines, t.List.Empty = out.String(), lines, problem
			t.List.SetCount(len(lines))
			t.followSelection()
		}
	})
}

// lines pairs the elements with the show by their order. The writer starts a line with each tag, and escapes every other "<".
func (s xmlSource) lines(xml string) (lines []xmlLine) {
	reels := s.layout.Written()
	var resources []*model.Resource
	var within xmlLine
	for text := range strings.Lines(xml) {
		tag := strings.TrimSpace(text)
		switch {
		case strings.HasPrefix(tag, "<ReelResources ") && len(reels) > 0:
			within = xmlLine{item: reels[0].Item.Key, reel: reels[0].Reel.Key}
			resources = slices.DeleteFunc(slices.Clone(reels[0].Reel.Resources), func(r *model.Resource) bool { return r.Off })
			reels = reels[1:]
		case strings.HasPrefix(tag, "<ReelResource ") && len(resources) > 0:
			within.resource, resources = resources[0].Key, resources[1:]
		}
		for _, within.text = range wrap(strings.TrimSuffix(text, "\n"), s.columns) {
			lines = append(lines, within)
		}
		switch tag {
		case "</ReelResource>":
			within.resource = 0
		case "</ReelResources>":
			within = xmlLine{}
		}
	}
	return lines
}

// wrap breaks a line of XML between attributes where it can, and indents what follows.
func wrap(text string, columns int) (lines []string) {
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
