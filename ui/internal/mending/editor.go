package mending

import (
	"cmp"
	"fmt"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/review"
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
	times  [2]*controls.Entry
	facts  *controls.Line
	leave  func()

	ref    model.CueRef
	shown  [2]string      // in times
	typing model.Revision // of the run of typing so far
	busy   bool           // with its own edit
}

func newEditor(e panel.Env, a *panel.Actions, leave func()) *editor {
	d := &editor{Env: e, facts: controls.NewLine("", theme.Small, controls.Quiet), leave: leave}
	d.Words = e.Kit.NewTextBox("", 2, func(key *fyne.KeyEvent) bool {
		if controls.IsEnter(key) || key.Name == fyne.KeyEscape {
			d.typing = 0
			leave()
			d.refresh()
		}
		return true
	})
	d.Words.OnChanged, d.Words.MayChange = d.typed, d.mayType
	row := container.NewHBox()
	for i := range d.times {
		d.times[i] = controls.NewEntry("", func(key *fyne.KeyEvent) bool {
			if key.Name == fyne.KeyEscape {
				d.times[i].SetText(d.shown[i])
			} else if !controls.IsEnter(key) {
				return false
			}
			leave()
			return true
		})
		d.times[i].TextStyle.Monospace, d.times[i].OnLeave = true, func() { d.takeTime(i) }
		row.Add(controls.AtLeast(d.times[i], 104, 0))
	}
	more := e.Kit.MenuButton("Cue", func() []*fyne.MenuItem { return a.PopUpItems(a.OfCue...) })
	d.object = controls.Inset(container.NewVBox(container.NewBorder(nil, nil, row, more, controls.Inset(d.facts, 0, 4)), d.Words), 3, 6)
	d.object.Hide()
	e.Playhead.OnForm = append(e.Playhead.OnForm, d.refresh)
	return d
}

// Commit takes in a time that is being typed.
func (d *editor) Commit() {
	d.takeTime(0)
	d.takeTime(1)
}

func (d *editor) refresh() {
	cue, selected := d.Doc.Cue()
	if !selected {
		if d.Words.Focused() {
			d.leave()
		}
		d.ref = model.CueRef{}
		d.Words.SetText("")
		controls.SetVisible(d.object, false)
		return
	}
	if !d.busy {
		d.Words.Face = theme.Body.With(d.Doc.Sources().FontOf(cue.Resource))
		d.Words.SetText(cue.Cue.Markup())
	}
	if cue.Ref() != d.ref {
		d.ref, d.typing = cue.Ref(), 0
	}
	for i, at := range [...]model.Position{cue.Start, cue.End} {
		d.shown[i] = d.Playhead.PositionIn(*cue.Reel, at)
		if d.times[i].Text != d.shown[i] {
			d.times[i].SetText(d.shown[i])
		}
	}
	longest := 0
	for _, line := range cue.Cue.Lines() {
		longest = max(longest, utf8.RuneCountInString(line))
	}
	facts := fmt.Sprintf("%.1f a second · longest line %d", speedOf(cue), longest)
	if d.Words.Focused() {
		facts += " · Shift+Enter starts a line"
	}
	d.facts.Set(cmp.Or(words.Capital(d.Words.Face.Lacking(cue.Cue.Label())), facts))
	controls.SetVisible(d.object, true)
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
	edit := d.Doc.Sources().TypeWords(d.ref, markup)
	var err error
	d.typing, err = d.Doc.Amend(d.typing, edit)
	d.Edited(edit, err)
}

func (d *editor) takeTime(which int) {
	cue, selected := d.Doc.Cue()
	typed := d.times[which].Text
	if !selected || cue.Ref() != d.ref || typed == d.shown[which] {
		return
	}
	d.shown[which] = typed
	was := [...]model.Position{cue.Start, cue.End}[which]
	at, err := review.Enter(d.Doc.Layout(), d.Playhead.Base, typed, was)
	var by [2]model.Units
	by[which] = at.Since(was)
	if which == 0 && at >= cue.End { // so that a cue can be retyped start first
		by[1] = by[0]
	}
	edit := d.Doc.Sources().MoveCue("Change the cue's time", d.ref, by[0], by[1])
	if err == nil {
		err = d.Doc.Do(edit)
	}
	d.Edited(edit, err)
	d.refresh()
}
