package controls

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
)

// Choice is one button of a dialog. Enter takes the primary one, and Escape the one that cancels.
type Choice struct {
	Label           string
	Run             func() // after the dialog has closed; may be nil
	Primary, Cancel bool
	Allowed         func() bool // keeps the dialog open if false; may be nil
}

// The usual ways out of a dialog.
var (
	Cancel = Choice{Label: "Cancel", Cancel: true}
	Close  = Choice{Label: "Close", Primary: true, Cancel: true}
)

// Modal is a dialog within the window. Fyne's own do not answer to Enter and Escape.
type Modal struct {
	kit     *Kit
	popUp   *widget.PopUp
	Title   string
	Body    fyne.CanvasObject
	Choices []Choice

	unsaved     func() bool // nil where Escape never asks
	unsavedName string
}

// ShowModal opens a dialog above any others.
func (k *Kit) ShowModal(title string, body fyne.CanvasObject, choices ...Choice) *Modal {
	k.HideTip()
	k.BeforeDialog()
	m := &Modal{kit: k, Title: title, Body: body, Choices: choices}
	buttons := container.NewHBox(layout.NewSpacer())
	for _, c := range choices {
		b := k.Button(c.Label, nil, func() { m.Take(c) })
		if c.Primary {
			b.Importance = widget.HighImportance
		}
		buttons.Add(AtLeast(b, 84, 0))
	}
	heading := Inset(NewLine(title, theme.Title, Plain), 4, 6)
	content := Inset(container.NewBorder(heading, Inset(buttons, 4, 4), nil, nil, Inset(body, 4, 0)), 10, 12)
	m.popUp = widget.NewModalPopUp(k.WithTips(content), k.Window.Canvas())
	k.modals = append(k.modals, m)
	m.popUp.Show()
	m.fit()
	k.dialogsChanged()
	return m
}

func (k *Kit) dialogsChanged() {
	if k.OnDialogs != nil {
		k.OnDialogs()
	}
}

// fit sizes the dialog twice, since wrapped text knows its height only once it has a width.
func (m *Modal) fit() {
	const width = 540
	for range 2 {
		m.popUp.Resize(fyne.NewSize(width, 0).Max(m.popUp.MinSize()))
	}
}

// Close leaves the dialogs above it open. Fyne would drop those overlays, so they are shown again.
func (m *Modal) Close() {
	k := m.kit
	if i := slices.Index(k.modals, m); i >= 0 {
		k.modals = slices.Delete(k.modals, i, i+1)
		for _, above := range slices.Backward(k.modals[i:]) {
			above.popUp.Hide()
		}
		m.popUp.Hide()
		for _, above := range k.modals[i:] {
			above.popUp.Show()
		}
		k.dialogsChanged()
		if k.waiting != nil {
			k.Runner.Spawn(func() func() { return k.resume }) // after the choice has run, which may open another
		}
	}
}

// Take does what a choice's button does.
func (m *Modal) Take(c Choice) {
	if c.Allowed != nil && !c.Allowed() {
		return
	}
	m.Close()
	if c.Run != nil {
		c.Run()
	}
}

// DialogKey gives Enter and Escape to the top dialog. It reports whether that took the key.
func (k *Kit) DialogKey(key *fyne.KeyEvent) bool {
	if len(k.modals) > 0 {
		m := k.modals[len(k.modals)-1]
		for _, c := range m.Choices {
			switch escapes := c.Cancel && key.Name == fyne.KeyEscape; {
			case escapes && m.unsaved != nil && m.unsaved():
				m.confirmEscape(c)
				return true
			case escapes || (c.Primary && IsEnter(key)):
				m.Take(c)
				return true
			}
		}
	}
	return false
}

// AskBeforeEscape has Escape ask before it drops what was typed, such as "note", while unsaved holds.
func (m *Modal) AskBeforeEscape(name string, unsaved func() bool) {
	m.unsavedName, m.unsaved = name, unsaved
}

func (m *Modal) confirmEscape(cancel Choice) {
	m.kit.ShowModal("Drop this "+m.unsavedName+"?", Paragraph("What you have typed will be lost."),
		Choice{Label: "Drop it", Run: func() { m.Take(cancel) }},
		Choice{Label: "Go on typing", Primary: true, Cancel: true})
}

// Tell shows a message.
func (k *Kit) Tell(title, text string) { k.ShowModal(title, Paragraph(text), Close) }

// flagHint is how an error that a command shares names its option, which means nothing in a window.
var flagHint = regexp.MustCompile(` \(--[a-z-]+\)`)

// Fail shows an error, or a list of them.
func (k *Kit) Fail(title string, err error) {
	lines := strings.Split(flagHint.ReplaceAllString(err.Error(), ""), "\n")
	for i, text := range lines {
		lines[i] = words.Sentence(strings.TrimSuffix(strings.TrimSpace(text), ":"))
	}
	if len(lines) <= 2 {
		k.Tell(title, strings.Join(lines, "\n"))
		return
	}
	lead := ""
	if first, _, _ := strings.Cut(err.Error(), "\n"); strings.HasSuffix(first, ":") {
		lead, lines = strings.TrimSuffix(lines[0], ".")+":\n", lines[1:]
	}
	k.ShowModal(title, AtLeast(Paragraph(lead+Bullets(lines)), 900, 0), Close)
}

// Bullets lists the first few of some lines.
func Bullets(lines []string) string {
	const most = 8
	if len(lines) > most {
		lines = append(lines[:most:most], "and "+words.Number(len(lines)-most)+" more")
	}
	return "• " + strings.Join(lines, "\n• ")
}

// Ask asks for one value. accept may refuse it, and the dialog then stays open with the reason.
func (k *Kit) Ask(title, help, text, verb string, accept func(text string) (then func(), err error)) {
	input, problem := NewEntry("", k.DialogKey), NewLine("", theme.Small, Alarm)
	input.SetText(text)
	var then func()
	k.ShowModal(title, container.NewVBox(Paragraph(help), Inset(input, 0, 6), Inset(problem, 0, 6)), Cancel, Choice{
		Label: verb, Primary: true, Run: func() { then() }, Allowed: func() bool {
			var err error
			then, err = accept(input.Text)
			if err != nil {
				problem.Set(words.Sentence(err.Error()))
			}
			return err == nil
		},
	})
	k.FocusInDialog(input)
	input.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// FocusInDialog keeps out the character of the key that opened the dialog, which is yet to arrive.
func (k *Kit) FocusInDialog(field *Entry) {
	field.deaf = true
	k.Window.Canvas().Focus(field)
	k.Runner.Spawn(func() func() { return func() { field.deaf = false } })
}

// Top gives the dialog that is in front, or nil.
func (k *Kit) Top() *Modal {
	if len(k.modals) == 0 {
		return nil
	}
	return k.modals[len(k.modals)-1]
}

// AfterDialogs calls a function once no dialog is open, so that the result of slow work changes nothing under one.
func (k *Kit) AfterDialogs(then func()) {
	k.waiting = append(k.waiting, then)
	k.resume()
}

func (k *Kit) resume() {
	for len(k.modals) == 0 && len(k.waiting) > 0 {
		next := k.waiting[0]
		k.waiting = k.waiting[1:]
		next()
	}
	if len(k.waiting) == 0 {
		k.waiting = nil
	}
}

// Busy runs work behind a dialog that can cancel it, and then calls done unless it failed or was cancelled.
func (k *Kit) Busy(title string, work func(context.Context) error, done func()) {
	ctx, cancel := context.WithCancel(context.Background())
	wait := k.ShowModal(title+"…", Paragraph("This may take a moment."), Choice{Label: "Cancel", Cancel: true, Run: cancel})
	k.Runner.Spawn(func() func() {
		err := work(ctx)
		return func() {
			defer cancel()
			wait.Close()
			switch {
			case ctx.Err() != nil:
			case err != nil:
				k.Fail(title+" failed", err)
			default:
				done()
			}
		}
	})
}
