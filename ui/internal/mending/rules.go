package mending

import (
	"context"
	"io"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/internal/qc/houserules"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// rulesForm edits the figures of one scope at a time.
type rulesForm struct {
	rules  *houserules.Rules
	scope  houserules.Scope
	fields map[houserules.Key]*controls.Entry
	advice *widget.Label // how to fill the form in, or why a figure is refused
	focus  func(*controls.Entry)
}

const rulesAdvice = `Type "off" to switch a rule off. Leave a field empty to use the figure for all tracks.`

// EditRules picks and edits the show's house rules.
func (m *Mender) EditRules() {
	rules, _ := houserules.Parse(m.Doc.Show().Rules, houserules.BuiltInName) // whatever set them has read them
	m.editRules(rules)
}

// figureNames are what the form calls the keys of a rules file, and what follows each figure.
var figureNames = map[houserules.Key]struct{ name, unit string }{
	houserules.FastCue:      {"Fastest reading", "characters a second"},
	houserules.ShortCue:     {"Shortest cue", "seconds"},
	houserules.LongCue:      {"Longest cue", "seconds"},
	houserules.ShortGap:     {"Shortest gap", "frames between two cues"},
	houserules.LongLine:     {"Longest line", "characters"},
	houserules.TooManyLines: {"Most lines", "in one cue"},
	houserules.NearCut:      {"Clear of a cut", "seconds on each side, unless the cue is on the cut"},
	houserules.BeforeCut:    {"Ending on a cut", "frames before it still count as on the cut"},
	houserules.SilentCue:    {"Silence is below", "dBFS; a cue over silence is reported"},
	houserules.MissingCue:   {"Missing cues", "in a row, which other tracks have, are reported"},
}

func (m *Mender) editRules(rules *houserules.Rules) {
	f := &rulesForm{
		rules:  rules,
		fields: map[houserules.Key]*controls.Entry{},
		advice: controls.Paragraph(rulesAdvice),
		focus:  m.Kit.FocusInDialog,
	}
	body := container.NewVBox(rulesLine("Figures for", m.scopeButton(f)))
	for _, key := range houserules.Keys {
		f.fields[key] = controls.NewEntry("", m.Kit.DialogKey)
		unit := controls.Inset(controls.NewLine(figureNames[key].unit, theme.Small, controls.Quiet), 0, 6)
		body.Add(rulesLine(figureNames[key].name, container.NewBorder(nil, nil, controls.AtLeast(f.fields[key], 80, 0), nil, unit)))
	}
	body.Add(controls.AtLeast(f.advice, 0, 3*controls.RowHeight)) // room for a refusal, so that the dialog keeps its size
	f.fill()
	use := func(text string) {
		m.Edit(model.ChangeSettings("Change house rules", func(s *model.Settings) { s.Rules = text }))
	}
	var dialog *controls.Modal
	replace := func(other *houserules.Rules) {
		dialog.Close()
		m.editRules(other)
	}
	// These leave the dialog open, so that a file dialog which is cancelled loses nothing.
	open := controls.Choice{Label: "Open file…", Allowed: func() bool {
		m.openRules(replace)
		return false
	}}
	save := controls.Choice{Label: "Save as file…", Allowed: func() bool {
		if f.taken() {
			m.saveRules(f.rules)
		}
		return false
	}}
	builtIn, _ := houserules.Open(houserules.BuiltInName)
	dialog = m.Kit.ShowModal(
		"House rules: "+rules.Name,
		controls.Inset(body, 0, 6),
		controls.Choice{Label: "Use none", Run: func() { use("") }},
		controls.Choice{Label: "Built-in", Run: func() { m.editRules(builtIn) }},
		open,
		save,
		controls.Cancel,
		controls.Choice{Label: "Apply", Primary: true, Allowed: f.taken, Run: func() { use(f.rules.String()) }},
	)
	m.Kit.FocusInDialog(f.fields[houserules.Keys[0]])
}

func rulesLine(name string, field fyne.CanvasObject) fyne.CanvasObject {
	return container.NewBorder(nil, nil, controls.AtLeast(controls.NewLine(name, theme.Body, controls.Plain), 124, 0), nil, field)
}

// scopeButton stays on a scope while one of its figures is refused.
func (m *Mender) scopeButton(f *rulesForm) *controls.Button {
	scopes := f.rules.Scopes(m.Doc.Layout().Tracks())
	var b *controls.Button
	b = m.Kit.MenuButton(f.scope.String(), func() (items []*fyne.MenuItem) {
		for _, scope := range scopes {
			items = append(items, controls.Ticked(scope.String(), scope == f.scope, func() {
				if f.taken() {
					f.scope = scope
					b.SetFitted(scope.String(), 300)
					f.fill()
				}
			}))
		}
		return items
	})
	b.Alignment = widget.ButtonAlignLeading
	return b
}

func (f *rulesForm) fill() {
	for key, field := range f.fields {
		field.SetPlaceHolder(f.rules.Figure(houserules.Scope{}, key))
		field.SetText(f.rules.Figure(f.scope, key))
	}
}

// taken takes in what was typed, or says which figure it refuses, and selects that.
func (f *rulesForm) taken() bool {
	for _, key := range houserules.Keys {
		if typed := f.fields[key].Text; typed != f.rules.Figure(f.scope, key) {
			rules, err := f.rules.With(f.scope, key, typed)
			if err != nil {
				inFormWords := strings.NewReplacer(string(key), "it", "or false", `or "off"`)
				f.say(widget.DangerImportance, words.Sentence(figureNames[key].name+": "+inFormWords.Replace(err.Error())))
				f.focus(f.fields[key])
				f.fields[key].TypedShortcut(&fyne.ShortcutSelectAll{})
				return false
			}
			f.rules = rules
		}
	}
	f.say(widget.MediumImportance, rulesAdvice)
	return true
}

func (f *rulesForm) say(importance widget.Importance, text string) {
	f.advice.Importance = importance
	f.advice.SetText(text)
}

func (m *Mender) openRules(then func(*houserules.Rules)) {
	m.Files.Pick(panel.PickFile, "Open house rules", "", func(path string) {
		var rules *houserules.Rules
		m.Kit.Busy("Reading the rules", func(context.Context) (err error) {
			rules, err = houserules.Open(path)
			return err
		}, func() { then(rules) })
	})
}

func (m *Mender) saveRules(rules *houserules.Rules) {
	m.Files.PickNamed("Save the house rules", rules.Name, ".toml", func(path string) {
		m.Kit.Busy("Saving the rules", m.Doc.ExportFile(path, func(_ context.Context, w io.Writer) error {
			_, err := io.WriteString(w, rules.String())
			return err
		}), func() { m.Announce("Saved the house rules as " + path) })
	})
}
