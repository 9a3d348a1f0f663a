package ui

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
)

type partKind uint8

const (
	headingPart partKind = iota
	fieldPart
	notePart
	buttonPart
)

// part describes one line of the inspector. The form keeps its widgets, and so
// the focus and half-typed text, for as long as the lines keep their kinds and labels.
type part struct {
	kind        partKind
	label       string // of a field
	text        string
	hint        string // the value in its other form
	placeholder string
	problem     string
	wide        bool // a field without room for a hint
	importance  widget.Importance
	commit      func(text string) error
	icon        fyne.Resource // of a button, or of the one after a field
	tapped      func(from fyne.CanvasObject)
}

func heading(text string) part { return part{kind: headingPart, text: text} }

func note(text string, importance widget.Importance) part {
	return part{kind: notePart, text: text, importance: importance}
}

func pushButton(text string, icon fyne.Resource, run func()) part {
	return part{kind: buttonPart, text: text, icon: icon, tapped: func(fyne.CanvasObject) { run() }}
}

// form turns parts into widgets.
type form struct {
	*editor
	box    *fyne.Container
	scroll *container.Scroll
	rows   []*formRow
}

type formRow struct {
	part
	object  fyne.CanvasObject
	line    *line         // a heading, or a field's hint
	prose   *widget.Label // a note, or what is wrong with a field
	input   *entry
	alert   *canvas.Rectangle
	button  *button
	refused string // why the typed text was not taken
}

// set shows parts. With fresh set they are of another thing, and typed text is dropped.
func (f *form) set(parts []part, fresh bool) {
	old, changed := f.rows, len(parts) != len(f.rows)
	f.rows = make([]*formRow, len(parts))
	spare := slices.Clone(old)
	for i, p := range parts {
		at := slices.IndexFunc(spare, func(r *formRow) bool {
			return r != nil && r.kind == p.kind && r.label == p.label && r.wide == p.wide && (r.icon == nil) == (p.icon == nil)
		})
		if at >= 0 {
			f.rows[i], spare[at] = spare[at], nil
		} else {
			f.rows[i] = f.newRow(p)
		}
		changed = f.rows[i].update(p, fresh) || changed || f.rows[i] != old[i]
	}
	for _, gone := range spare {
		if focused := f.win.Canvas().Focused(); gone != nil && focused != nil && (focused == gone.input || focused == gone.button) {
			gone.commit = nil
			f.win.Canvas().Unfocus()
		}
	}
	if changed {
		f.relayOut()
	}
}

// relayOut lays out twice, since wrapped text knows its height only once it has a width.
func (f *form) relayOut() {
	f.box.Objects = f.box.Objects[:0]
	for _, row := range f.rows {
		f.box.Objects = append(f.box.Objects, row.object)
	}
	for range 2 {
		f.box.Layout.Layout(f.box.Objects, f.box.Size())
	}
	f.scroll.Refresh()
}

func (f *form) newRow(p part) *formRow {
	r := &formRow{part: part{kind: p.kind}}
	if p.kind == buttonPart || p.icon != nil {
		r.button = f.button("", p.icon, func() { r.tapped(r.button) })
	}
	switch p.kind {
	case headingPart:
		r.line = newLine("", theme.Bold, plain)
		r.object = inset(r.line, 3, 0)
	case notePart:
		r.prose = paragraph("")
		r.prose.SizeName = fynetheme.SizeNameCaptionText
		r.object = inset(r.prose, -5, -6)
	case buttonPart:
		r.button.Alignment = widget.ButtonAlignLeading
		r.object = r.button
	case fieldPart:
		f.newField(r, p)
	}
	return r
}

func (f *form) newField(r *formRow, p part) {
	commit := func() {
		if r.refused = ""; r.commit != nil && r.input.Text != r.text {
			typed := r.text
			r.text = r.input.Text // so that what the edit makes of it replaces it
			if err := r.commit(r.input.Text); err != nil {
				r.text, r.refused = typed, words.Sentence(err.Error())
			}
		}
		f.inspector.refresh()
	}
	r.input = newEntry("", func(key *fyne.KeyEvent) bool {
		switch {
		case isEnter(key):
			commit()
			r.input.TypedShortcut(&fyne.ShortcutSelectAll{})
		case key.Name == fyne.KeyEscape:
			r.input.SetText(r.text)
			f.win.Canvas().Focus(f.timeline)
		default:
			return false
		}
		return true
	})
	r.input.onLeave = commit
	r.input.onEnter = func() { f.reveal(r.object) }
	r.line, r.prose = newLine("", theme.Mono, quiet), paragraph("")
	r.line.trailing, r.prose.SizeName, r.prose.Importance = true, fynetheme.SizeNameCaptionText, widget.DangerImportance
	r.alert = &canvas.Rectangle{FillColor: color.Transparent, StrokeWidth: 2, CornerRadius: 5}
	after := container.NewHBox()
	if r.button != nil {
		after.Add(r.button)
	}
	if !p.wide && r.button != nil {
		after.Add(atLeast(r.line, 53, 0))
	} else if !p.wide {
		after.Add(atLeast(r.line, 84, 0))
	}
	r.object = container.NewVBox(labelled(p.label, container.NewStack(r.input, r.alert), after), r.prose)
}

// reveal scrolls to a row that the keyboard has reached.
func (f *form) reveal(row fyne.CanvasObject) {
	top, room := row.Position().Y, f.scroll.Size().Height
	f.scroll.ScrollToOffset(fyne.NewPos(0, min(max(f.scroll.Offset.Y, top+row.Size().Height+12-room), top)))
}

// update reports whether the row's height may have changed.
func (r *formRow) update(p part, fresh bool) (resized bool) {
	old := r.part
	switch r.part = p; p.kind {
	case headingPart:
		r.line.set(p.text)
	case buttonPart:
		r.button.set(theme.Body.Fit(p.text, 230), p.icon, p.importance)
	case notePart:
		if resized = r.prose.Text != p.text || r.prose.Importance != p.importance; resized {
			r.prose.Importance = p.importance
			r.prose.SetText(p.text)
		}
	case fieldPart:
		if fresh {
			r.refused = ""
		}
		if typing := r.input.Text != old.text; r.input.Text != p.text && (fresh || !typing) {
			r.input.SetText(p.text)
		}
		if r.input.PlaceHolder != p.placeholder {
			r.input.SetPlaceHolder(p.placeholder)
		}
		r.line.set(p.hint)
		if r.refused != "" {
			p.problem = r.refused
		}
		if resized = r.prose.Text != p.problem; resized {
			r.prose.SetText(p.problem)
		}
		r.alert.StrokeColor = theme.Colours().Error
		setVisible(r.alert, p.problem != "")
		setVisible(r.prose, p.problem != "")
	}
	return resized
}

// typing gives the field that has the focus and text that is not yet committed, or nil.
func (f *form) typing() *formRow {
	for _, r := range f.rows {
		if r.input != nil && f.win.Canvas().Focused() == r.input && r.input.Text != r.text {
			return r
		}
	}
	return nil
}

// commitField takes in what is being typed, before anything else acts on the show.
func (e *editor) commitField() {
	if r := e.inspector.typing(); r != nil {
		r.input.onLeave()
	}
}
