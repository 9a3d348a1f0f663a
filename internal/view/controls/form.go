package controls

import (
	"image/color"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/words"
	"rpleditor/internal/view/theme"
)

type partKind uint8

const (
	fieldKind partKind = iota // so that a Part is a field unless it is made otherwise
	headingKind
	noteKind
	buttonKind
)

// Part describes one line of a Form. The form keeps its widgets, and so
// the focus and half-typed text, for as long as the lines keep their kinds and labels.
type Part struct {
	kind        partKind
	Label       string // of a field
	Text        string
	Hint        string // the value in its other form
	Placeholder string
	Problem     string
	Wide        bool   // a field without room for a hint
	Long        bool   // a field of the whole width below its label, which wraps its text
	Tip         string // of the button after a field
	Importance  widget.Importance
	Commit      func(text string) error
	Icon        fyne.Resource // of a button, or of the one after a field
	Tapped      func(from fyne.CanvasObject)
}

// Heading makes a title.
func Heading(text string) Part { return Part{kind: headingKind, Text: text} }

// Note makes a remark.
func Note(text string, importance widget.Importance) Part {
	return Part{kind: noteKind, Text: text, Importance: importance}
}

// PushButton makes a button.
func PushButton(text string, icon fyne.Resource, run func()) Part {
	return Part{kind: buttonKind, Text: text, Icon: icon, Tapped: func(fyne.CanvasObject) { run() }}
}

// Form turns parts into widgets.
type Form struct {
	// OnCommit is called after a field has been left or entered, and OnEscape when the user gives one up. Both must be set.
	OnCommit, OnEscape func()
	kit                *Kit
	box                *fyne.Container
	scroll             *container.Scroll
	Rows               []*FormRow
}

// FormRow is the widgets of one Part.
type FormRow struct {
	Part
	object  fyne.CanvasObject
	Line    *Line         // a heading, or a field's hint
	Prose   *widget.Label // a note, or what is wrong with a field
	Input   *Entry
	alert   *canvas.Rectangle
	Button  *Button
	lines   int    // of a long field
	refused string // why the typed text was not taken
}

// Set shows parts. With fresh set they are of another thing, and typed text is dropped.
func (f *Form) Set(parts []Part, fresh bool) {
	old, changed := f.Rows, len(parts) != len(f.Rows)
	f.Rows = make([]*FormRow, len(parts))
	spare := slices.Clone(old)
	for i, p := range parts {
		at := slices.IndexFunc(spare, func(r *FormRow) bool {
			return r != nil && r.kind == p.kind && r.Label == p.Label && r.Wide == p.Wide && r.Long == p.Long &&
				(r.Icon == nil) == (p.Icon == nil)
		})
		if at >= 0 {
			f.Rows[i], spare[at] = spare[at], nil
		} else {
			f.Rows[i] = f.newRow(p)
		}
		changed = f.Rows[i].update(p, fresh) || changed || f.Rows[i] != old[i]
	}
	for _, gone := range spare {
		if focused := f.kit.Window.Canvas().Focused(); gone != nil && focused != nil && (focused == gone.Input || focused == gone.Button) {
			gone.Commit = nil
			f.kit.Window.Canvas().Unfocus()
		}
	}
	if changed {
		f.relayOut()
	}
}

// relayOut lays out twice, since wrapped text knows its height only once it has a width.
func (f *Form) relayOut() {
	f.box.Objects = f.box.Objects[:0]
	for _, row := range f.Rows {
		f.box.Objects = append(f.box.Objects, row.object)
		f.fitLines(row)
	}
	for range 2 {
		f.box.Layout.Layout(f.box.Objects, f.box.Size())
	}
	f.scroll.Refresh()
}

// fitLines gives a long field as many lines as its text takes, and reports whether that has changed.
func (f *Form) fitLines(r *FormRow) bool {
	const margins, mostLines = 2*formMargin + 16, 8
	if !r.Long {
		return false
	}
	lines := min(max(1, int(math.Ceil(float64(theme.Body.Width(r.Input.Text)/max(100, f.scroll.Size().Width-margins))))), mostLines)
	if lines == r.lines {
		return false
	}
	r.lines = lines
	r.Input.SetMinRowsVisible(lines)
	return true
}

func (f *Form) newRow(p Part) *FormRow {
	r := &FormRow{Part: Part{kind: p.kind}}
	if p.kind == buttonKind || p.Icon != nil {
		r.Button = f.kit.Button("", p.Icon, func() { r.Tapped(r.Button) })
	}
	switch p.kind {
	case headingKind:
		r.Line = NewLine("", theme.Bold, Plain)
		r.object = Inset(r.Line, 3, 0)
	case noteKind:
		r.Prose = Paragraph("")
		r.Prose.SizeName = fynetheme.SizeNameCaptionText
		r.object = Inset(r.Prose, -5, -6)
	case buttonKind:
		r.Button.Alignment = widget.ButtonAlignLeading
		r.object = r.Button
	case fieldKind:
		f.newField(r, p)
	}
	return r
}

func (f *Form) newField(r *FormRow, p Part) {
	commit := func() {
		r.refused = ""
		if r.Commit != nil && r.Input.Text != r.Text {
			typed := r.Text
			r.Text = r.Input.Text // so that what the edit makes of it replaces it
			if err := r.Commit(r.Input.Text); err != nil {
				r.Text, r.refused = typed, words.Sentence(err.Error())
			}
		}
		f.OnCommit()
	}
	r.Input = NewEntry("", func(key *fyne.KeyEvent) bool {
		switch {
		case IsEnter(key):
			commit()
			r.Input.TypedShortcut(&fyne.ShortcutSelectAll{})
		case key.Name == fyne.KeyEscape:
			r.Input.SetText(r.Text)
			f.OnEscape()
		default:
			return false
		}
		return true
	})
	r.Input.OnLeave = commit
	r.Input.OnEnter = func() { f.reveal(r.object) }
	r.Line, r.Prose = NewLine("", theme.Mono, Quiet), Paragraph("")
	r.Line.Trailing, r.Prose.SizeName, r.Prose.Importance = true, fynetheme.SizeNameCaptionText, widget.DangerImportance
	r.alert = &canvas.Rectangle{FillColor: color.Transparent, StrokeWidth: 2, CornerRadius: 5}
	if p.Long {
		f.layOutLong(r, p)
		return
	}
	after := container.NewHBox()
	if r.Button != nil {
		after.Add(r.Button)
	}
	if !p.Wide && r.Button != nil {
		after.Add(AtLeast(r.Line, 53, 0))
	} else if !p.Wide {
		after.Add(AtLeast(r.Line, 84, 0))
	}
	r.object = container.NewVBox(Labelled(p.Label, container.NewStack(r.Input, r.alert), after), r.Prose)
}

func (f *Form) layOutLong(r *FormRow, p Part) {
	r.Input.MultiLine, r.Input.Wrapping = true, fyne.TextWrapBreak
	r.Input.OnChanged = func(string) {
		if f.fitLines(r) && !slices.Contains(f.Rows, nil) { // which Set is still filling in
			f.relayOut()
		}
	}
	head := container.NewBorder(nil, nil, nil, nil, NewLine(p.Label, theme.Body, Quiet))
	if r.Button != nil {
		r.Button.Importance = widget.LowImportance
		head = container.NewBorder(nil, nil, nil, r.Button, head)
	}
	r.object = container.NewVBox(
		container.New(layout.NewCustomPaddedLayout(-3, -3, 0, 0), head),
		container.NewStack(r.Input, r.alert),
		r.Prose,
	)
}

// reveal scrolls to a row that the keyboard has reached.
func (f *Form) reveal(row fyne.CanvasObject) {
	top, room := row.Position().Y, f.scroll.Size().Height
	f.scroll.ScrollToOffset(fyne.NewPos(0, min(max(f.scroll.Offset.Y, top+row.Size().Height+12-room), top)))
}

// update reports whether the row's height may have changed.
func (r *FormRow) update(p Part, fresh bool) (resized bool) {
	old := r.Part
	r.Part = p
	switch p.kind {
	case headingKind:
		r.Line.Set(p.Text)
	case buttonKind:
		r.Button.Set(r.Button.Text, p.Icon, p.Importance)
		r.Button.SetFitted(p.Text, 230)
	case noteKind:
		resized = r.Prose.Text != p.Text || r.Prose.Importance != p.Importance
		if resized {
			r.Prose.Importance = p.Importance
			r.Prose.SetText(p.Text)
		}
	case fieldKind:
		if fresh {
			r.refused = ""
		}
		if r.Button != nil {
			r.Button.Tip = p.Tip
		}
		lines := r.lines
		if typing := r.Input.Text != old.Text; r.Input.Text != p.Text && (fresh || !typing) {
			r.Input.SetText(p.Text)
		}
		if r.Input.PlaceHolder != p.Placeholder {
			r.Input.SetPlaceHolder(p.Placeholder)
		}
		r.Line.Set(p.Hint)
		if r.refused != "" {
			p.Problem = r.refused
		}
		resized = r.Prose.Text != p.Problem || r.lines != lines
		if resized {
			r.Prose.SetText(p.Problem)
		}
		r.alert.StrokeColor = theme.Colours().Error
		SetVisible(r.alert, p.Problem != "")
		SetVisible(r.Prose, p.Problem != "")
	}
	return resized
}

// NewForm makes an empty form, and gives it with the object that shows it.
func (k *Kit) NewForm() (*Form, fyne.CanvasObject) {
	f := &Form{kit: k, box: container.NewVBox()}
	f.scroll = container.NewVScroll(Inset(f.box, 6, formMargin))
	return f, container.New(formLayout{f}, f.scroll)
}

const formMargin = 10

// formLayout has the long fields follow the form's width.
type formLayout struct{ *Form }

func (l formLayout) MinSize([]fyne.CanvasObject) fyne.Size { return l.scroll.MinSize() }

func (l formLayout) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	wider := size.Width != l.scroll.Size().Width
	l.scroll.Resize(size)
	if wider {
		l.relayOut()
	}
}

// typing gives the field that has the focus and text that is not yet committed, or nil.
func (f *Form) typing() *FormRow {
	for _, r := range f.Rows {
		if r.Input != nil && f.kit.Window.Canvas().Focused() == r.Input && r.Input.Text != r.Text {
			return r
		}
	}
	return nil
}

// Commit takes in what is being typed.
func (f *Form) Commit() {
	if r := f.typing(); r != nil {
		r.Input.OnLeave()
	}
}

// FocusFirst puts the keyboard in the first field, with its text selected.
func (f *Form) FocusFirst() {
	if i := slices.IndexFunc(f.Rows, func(r *FormRow) bool { return r.Input != nil }); i >= 0 {
		f.kit.Focus(f.Rows[i].Input)
		f.Rows[i].Input.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
}
