package mending

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// editor is the fields of the selected cue, below the list.
type editor struct {
	panel.Env
	object *fyne.Container
	Words  *controls.TextBox
	Times  [2]*controls.Entry
	facts  *controls.Line
	leave  func()

	id     model.CueRef
	markup string         // of the cue when it was last looked at, which lacks the spaces and empty lines that are being typed
	shown  [2]string      // in Times
	typing model.Revision // of the run of typing so far
	busy   bool           // with its own edit
}

func newEditor(e panel.Env, more fyne.CanvasObject, leave func()) *editor {
	d := &editor{Env: e, facts: controls.NewLine("", theme.Small, controls.Quiet), leave: leave}
	d.Words = e.Kit.NewTextBox("", 2, d.wordsKey)
	d.Words.OnChanged, d.Words.MayChange, d.Words.OnFocus = d.typed, d.mayType, d.describe
	row := container.NewHBox()
	for i := range d.Times {
		d.Times[i] = controls.NewEntry("", func(key *fyne.KeyEvent) bool { return d.timeKey(i, key) })
		d.Times[i].TextStyle.Monospace, d.Times[i].OnLeave = true, func() { d.leaveTime(i) }
		row.Add(controls.AtLeast(d.Times[i], 112, 0))
	}
	d.object = controls.Inset(container.NewVBox(container.NewBorder(nil, nil, row, more, controls.Inset(d.facts, 0, 4)), d.Words), 3, 6)
	d.object.Hide()
	e.Playhead.OnForm = append(e.Playhead.OnForm, d.refresh)
	return d
}

// wordsKey lets through only the keys that play, since those are wanted while typing and type nothing.
func (d *editor) wordsKey(key *fyne.KeyEvent) bool {
	switch key.Name {
	case fyne.KeyEscape:
		d.typing = 0
		d.leave()
		d.refresh()
	case fyne.KeyF1, fyne.KeyF6, fyne.KeyF7:
		d.Kit.OnKey(key)
	}
	return true
}

// timeKey keeps a time that cannot be taken in its field, to be put right.
func (d *editor) timeKey(which int, key *fyne.KeyEvent) bool {
	switch {
	case key.Name == fyne.KeyEscape:
		d.Times[which].SetText(d.shown[which])
		d.leave()
	case !controls.IsEnter(key):
		return false
	case d.takeTime(which):
		d.leave()
	}
	return true
}

func (d *editor) leaveTime(which int) {
	if !d.takeTime(which) {
		d.Times[which].SetText(d.shown[which])
	}
}

// Commit takes in a time that is being typed.
func (d *editor) Commit() {
	d.leaveTime(0)
	d.leaveTime(1)
}

func (d *editor) hasFocus() bool {
	focused := d.Kit.Window.Canvas().Focused()
	return d.Words.Focused() || focused == d.Times[0] || focused == d.Times[1]
}

func (d *editor) refresh() {
	cue, selected := d.Doc.Cue()
	if !selected {
		d.id = model.CueRef{}
		if d.hasFocus() { // not to the list, where the rest of a word would be taken for commands
			d.Kit.Window.Canvas().Unfocus()
		}
		d.Words.SetText("")
		controls.SetVisible(d.object, false)
		return
	}
	id, markup := document.CueID(cue), cue.Cue.Markup()
	if !d.busy && (id != d.id || markup != d.markup || !d.Words.Focused()) {
		d.Words.Face = theme.Body.With(d.Doc.Sources().FontOf(cue.Resource))
		d.Words.SetText(markup)
	}
	if id != d.id {
		d.typing = 0
	}
	for i, at := range [...]model.Position{cue.Start, cue.End} {
		if now := d.Playhead.PositionIn(*cue.Reel, at); now != d.shown[i] || id != d.id {
			d.shown[i] = now
			d.Times[i].SetText(now)
		}
	}
	d.id, d.markup = id, markup
	d.describe()
	controls.SetVisible(d.object, true)
}

func (d *editor) describe() {
	cue, selected := d.Doc.Cue()
	if !selected {
		return
	}
	var lengths []string
	for _, line := range cue.Cue.Lines() {
		lengths = append(lengths, strconv.Itoa(utf8.RuneCountInString(line)))
	}
	facts := fmt.Sprintf("%s characters · %.1f a second", cmp.Or(strings.Join(lengths, " + "), "No"), speedOf(cue))
	if n := len(d.Doc.CueIDs()); d.Words.Focused() {
		facts += " · Tab: next cue · Esc: leave"
	} else if n > 1 {
		facts = words.Count(n, "cue") + " selected · " + facts
	}
	d.facts.Set(cmp.Or(words.Capital(d.Words.Face.Lacking(cue.Cue.Label())), facts))
}

// speedOf gives the characters a second.
func speedOf(cue model.Showing) float64 {
	rate := cue.Reel.Rate
	return float64(check.Characters(cue.Cue)) * float64(rate.Num) / float64(rate.Den) / float64(max(1, cue.End.Since(cue.Start)))
}

func (d *editor) mayType() (allowed bool) {
	if cue, selected := d.Doc.Cue(); selected {
		d.MayReword(func() {
			allowed = true
			d.Kit.Focus(d.Words)
		}, cue.Resource)
	}
	return allowed
}

func (d *editor) typed(markup string) {
	d.busy = true
	defer func() { d.busy = false }()
	edit := d.Doc.Sources().TypeWords(d.id, markup)
	var err error
	d.typing, err = d.Doc.Amend(d.typing, edit)
	d.Edited(edit, err)
}

// ToggleItalics acts on the selected words of the field, or on all of them.
func (d *editor) ToggleItalics() {
	from, to := d.Words.Selection()
	d.Words.Retype(toggleItalics(d.Words.Text(), from, to))
}

// takeTime reports false, and says why, for a time that cannot be taken.
func (d *editor) takeTime(which int) bool {
	cue, selected := d.Doc.Cue()
	typed := d.Times[which].Text
	if !selected || document.CueID(cue) != d.id || typed == d.shown[which] {
		return true
	}
	was := [...]model.Position{cue.Start, cue.End}[which]
	at, err := review.Enter(d.Doc.Layout(), d.Playhead.Base, typed, was)
	var by [2]model.Units
	by[which] = at.Since(was)
	if which == 0 && at >= cue.End { // so that a cue can be retyped start first
		by[1] = by[0]
	}
	edit := d.Doc.Sources().MoveCue("Change the cue's time", d.id, by[0], by[1])
	if err == nil {
		err = d.Doc.Do(edit)
	}
	if err == nil {
		d.Times[which].SetText(d.shown[which])
	}
	return d.Edited(edit, err)
}
