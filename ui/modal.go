package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
)

// choice is one button of a dialog. Enter takes the primary one, and Escape the one that cancels.
type choice struct {
	label           string
	run             func() // after the dialog has closed; may be nil
	primary, cancel bool
	allowed         func() bool // keeps the dialog open if false; may be nil
}

var (
	cancelChoice = choice{label: "Cancel", cancel: true}
	closeChoice  = choice{label: "Close", primary: true, cancel: true}
)

// modal is a dialog within the window. Fyne's own do not answer to Enter and Escape.
type modal struct {
	editor  *editor
	popUp   *widget.PopUp
	title   string
	body    fyne.CanvasObject
	choices []choice
}

func (e *editor) showModal(title string, body fyne.CanvasObject, choices ...choice) *modal {
	e.player.stop()
	e.timeline.CancelDrag()
	m := &modal{editor: e, title: title, body: body, choices: choices}
	buttons := container.NewHBox(layout.NewSpacer())
	for _, c := range choices {
		b := e.button(c.label, nil, func() { m.take(c) })
		if c.primary {
			b.Importance = widget.HighImportance
		}
		buttons.Add(atLeast(b, 84, 0))
	}
	heading := inset(newLine(title, theme.Title, plain), 4, 6)
	content := inset(container.NewBorder(heading, inset(buttons, 4, 4), nil, nil, inset(body, 4, 0)), 10, 12)
	m.popUp = widget.NewModalPopUp(content, e.win.Canvas())
	e.modals = append(e.modals, m)
	m.popUp.Show()
	m.fit()
	return m
}

// fit sizes the dialog twice, since wrapped text knows its height only once it has a width.
func (m *modal) fit() {
	const width = 540
	for range 2 {
		m.popUp.Resize(fyne.NewSize(width, 0).Max(m.popUp.MinSize()))
	}
}

// close leaves the dialogs above it open. Fyne would drop those overlays, so they are shown again.
func (m *modal) close() {
	e := m.editor
	if i := slices.Index(e.modals, m); i >= 0 {
		e.modals = slices.Delete(e.modals, i, i+1)
		for _, above := range slices.Backward(e.modals[i:]) {
			above.popUp.Hide()
		}
		m.popUp.Hide()
		for _, above := range e.modals[i:] {
			above.popUp.Show()
		}
	}
}

func (m *modal) take(c choice) {
	if c.allowed != nil && !c.allowed() {
		return
	}
	if m.close(); c.run != nil {
		c.run()
	}
}

// dialogKey gives Enter and Escape to the top dialog. It reports whether that took the key.
func (e *editor) dialogKey(key *fyne.KeyEvent) bool {
	if len(e.modals) > 0 {
		m := e.modals[len(e.modals)-1]
		for _, c := range m.choices {
			if (c.primary && isEnter(key)) || (c.cancel && key.Name == fyne.KeyEscape) {
				m.take(c)
				return true
			}
		}
	}
	return false
}

func (e *editor) tell(title, text string) { e.showModal(title, paragraph(text), closeChoice) }

func (e *editor) fail(title string, err error) {
	lines := strings.Split(err.Error(), "\n")
	for i, text := range lines {
		lines[i] = words.Sentence(strings.TrimSuffix(strings.TrimSpace(text), ":"))
	}
	if len(lines) <= 2 {
		e.tell(title, strings.Join(lines, "\n"))
		return
	}
	lead := ""
	if first, _, _ := strings.Cut(err.Error(), "\n"); strings.HasSuffix(first, ":") {
		lead, lines = strings.TrimSuffix(lines[0], ".")+":\n", lines[1:]
	}
	e.showModal(title, atLeast(paragraph(lead+bullets(lines)), 900, 0), closeChoice)
}

func bullets(lines []string) string {
	const most = 8
	if len(lines) > most {
		lines = append(lines[:most:most], "and "+words.Number(len(lines)-most)+" more")
	}
	return "• " + strings.Join(lines, "\n• ")
}

// ask asks for one value. accept may refuse it, and the dialog then stays open with the reason.
func (e *editor) ask(title, help, text, verb string, accept func(text string) (then func(), err error)) {
	input, problem := newEntry("", e.dialogKey), newLine("", theme.Small, alarm)
	input.SetText(text)
	var then func()
	e.showModal(title, container.NewVBox(paragraph(help), inset(input, 0, 6), inset(problem, 0, 6)), cancelChoice, choice{
		label: verb, primary: true, run: func() { then() }, allowed: func() bool {
			var err error
			if then, err = accept(input.Text); err != nil {
				problem.set(words.Sentence(err.Error()))
			}
			return err == nil
		},
	})
	e.focusInDialog(input)
	input.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// focusInDialog keeps out the character of the key that opened the dialog, which is yet to arrive.
func (e *editor) focusInDialog(field *entry) {
	field.deaf = true
	e.win.Canvas().Focus(field)
	e.spawn(func() func() { return func() { field.deaf = false } })
}
