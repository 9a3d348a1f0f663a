package mending

import (
	"context"
	"io"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/house"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// rulesForm edits the figures of one scope at a time.
type rulesForm struct {
	rules   *house.Rules
	scope   house.Scope
	fields  map[house.Key]*controls.Entry
	problem *controls.Line
}

// EditRules picks and edits the show's house rules.
func (m *Mender) EditRules() {
	rules, _ := house.Parse(m.Doc.Show().Rules, house.BuiltInName) // whatever set them has read them
	m.editRules(rules)
}

func (m *Mender) editRules(rules *house.Rules) {
	f := &rulesForm{rules: rules, fields: map[house.Key]*controls.Entry{}, problem: problemLine()}
	scopes := rules.Scopes(m.Doc.Layout().Tracks())
	var names []string
	for _, s := range scopes {
		names = append(names, s.String())
	}
	body := container.NewVBox(controls.Labelled("Figures for", m.Kit.Chooser(names, 0, func(i int) {
		if err := f.take(); err != nil {
			f.problem.Set(words.Sentence(err.Error()))
		}
		f.scope = scopes[i]
		f.fill()
	}), nil))
	for _, key := range house.Keys {
		f.fields[key] = controls.NewEntry("", m.Kit.DialogKey)
		body.Add(container.NewBorder(
			nil,
			nil,
			controls.AtLeast(controls.NewLine(string(key), theme.Body, controls.Plain), 110, 0),
			controls.AtLeast(
				controls.NewLine(" "+key.Meaning(), theme.Small, controls.Quiet),
				330,
				0,
			),
			controls.AtLeast(f.fields[key], 80, 0),
		))
	}
	body.Add(controls.Paragraph(`Type "off" to switch a rule off. An empty figure is that for all tracks.`))
	body.Add(f.problem)
	f.fill()
	use := func(text string) {
		m.Edit(model.ChangeSettings("Change house rules", func(s *model.Settings) { s.Rules = text }))
	}
	apply, save := checked("Apply", f.problem, f.take), checked("Save as file…", f.problem, f.take)
	apply.Run = func() { use(f.rules.String()) }
	save.Primary, save.Run = false, func() { m.saveRules(f.rules) }
	builtIn, _ := house.Open(house.BuiltInName)
	m.Kit.ShowModal(
		"House rules: "+rules.Name,
		controls.Inset(body, 0, 6),
		controls.Choice{
			Label: "Use none",
			Run:   func() { use("") },
		},
		controls.Choice{Label: "Built-in", Run: func() { m.editRules(builtIn) }},
		controls.Choice{Label: "Open file…", Run: m.openRules},
		save,
		controls.Cancel,
		apply,
	)
	m.Kit.FocusInDialog(f.fields[house.Keys[0]])
}

func (f *rulesForm) fill() {
	for key, field := range f.fields {
		field.SetPlaceHolder(f.rules.Figure(house.Scope{}, key))
		field.SetText(f.rules.Figure(f.scope, key))
	}
}

func (f *rulesForm) take() error {
	for _, key := range house.Keys {
		if typed := f.fields[key].Text; typed != f.rules.Figure(f.scope, key) {
			rules, err := f.rules.With(f.scope, key, typed)
			if err != nil {
				return err
			}
			f.rules = rules
		}
	}
	return nil
}

func (m *Mender) openRules() {
	m.Files.Pick(panel.PickFile, "Open house rules", "", func(path string) {
		var rules *house.Rules
		m.Kit.Busy("Reading the rules", func(context.Context) (err error) {
			rules, err = house.Open(path)
			return err
		}, func() { m.editRules(rules) })
	})
}

func (m *Mender) saveRules(rules *house.Rules) {
	m.Files.PickNamed("Save the house rules", rules.Name, ".toml", func(path string) {
		m.Kit.Busy("Saving the rules", m.Doc.ExportFile(path, func(_ context.Context, w io.Writer) error {
			_, err := io.WriteString(w, rules.String())
			return err
		}), func() { m.editRules(rules) })
	})
}
