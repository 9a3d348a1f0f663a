package controls

import (
	"errors"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	. "rpleditor/internal/test/testkit"
)

func (w *testWindow) showForm(parts ...Part) *Form {
	form, object := w.NewForm()
	form.OnCommit, form.OnEscape = func() {}, func() {}
	w.show(object)
	form.Set(parts, true)
	return form
}

func TestAFormKeepsTheWidgetsOfALineThatKeepsItsShape(t *testing.T) {
	form := newTestWindow(t).showForm()
	icon := fynetheme.FolderIcon()
	for name, c := range map[string]struct {
		before, after Part
		kept          bool
	}{
		"other text":    {Part{Label: "A", Text: "1"}, Part{Label: "A", Text: "2"}, true},
		"the same icon": {Part{Icon: icon}, Part{Icon: icon}, true},
		"another label": {Part{Label: "A"}, Part{Label: "B"}, false},
		"another kind":  {Part{}, Heading("A"), false},
		"wide":          {Part{}, Part{Wide: true}, false},
		"long":          {Part{}, Part{Long: true}, false},
		"a new icon":    {Part{}, Part{Icon: icon}, false},
	} {
		form.Set([]Part{c.before}, true)
		row := form.Rows[0]
		form.Set([]Part{c.after}, true)
		Equal(t, name, form.Rows[0] == row, c.kept)
		Same(t, name+", shown", form.box.Objects, form.Rows[0].object)
	}
}

func TestHalfTypedTextOutlastsAnUpdateButNotAnotherThing(t *testing.T) {
	w := newTestWindow(t)
	form := w.showForm(Heading("Reel"), Part{Text: "1"})
	after := func(text string, fresh bool) string {
		form.Set([]Part{Heading("Reel"), {Text: text}}, fresh)
		return form.Rows[1].Input.Text
	}
	Equal(t, "untouched", after("2", false), "2")
	form.FocusFirst()
	w.typeText("typed")
	Equal(t, "half typed", after("3", false), "typed")
	Equal(t, "of another thing", after("4", true), "4")
	w.typeText("5")
	w.keys(fyne.KeyReturn) // of a field that commits nothing
	Equal(t, "the keyboard stays", w.Window.Canvas().Focused(), fyne.Focusable(form.Rows[1].Input))
}

func TestAFieldCommitsWhatHasChanged(t *testing.T) {
	w, escapes := newTestWindow(t), 0
	var taken []string
	field := func(label string) Part {
		return Part{Label: label, Text: "old", Commit: func(text string) error {
			taken = append(taken, label+" "+text)
			return nil
		}}
	}
	form := w.showForm(Heading("Reel"), field("A"), field("B"))
	form.OnEscape = func() { escapes++ }
	form.FocusFirst()
	w.keys(fyne.KeyReturn)
	w.typeText("entered")
	w.keys(fyne.KeyReturn)
	w.typeText("asked")
	form.Commit()
	w.typeText("dropped")
	w.keys(fyne.KeyEscape)
	Equal(t, "after Escape", form.Rows[1].Input.Text, "asked")
	Equal(t, "escapes", escapes, 1)
	form.FocusFirst()
	w.typeText("left")
	w.Focus(form.Rows[2].Input)
	Same(t, "taken", taken, "A entered", "A asked", "A left")
	form.OnCommit = func() { t.Error("committed with nothing typed") }
	form.Commit()
}

func TestARefusedValueIsExplainedUnderItsField(t *testing.T) {
	w := newTestWindow(t)
	parts := []Part{{Text: "1", Commit: func(string) error { return errors.New("not a number") }}, Note("Below", widget.LowImportance)}
	form := w.showForm(parts...)
	form.OnCommit = func() { form.Set(parts, false) }
	row, below := form.Rows[0], form.Rows[1].object.Position().Y
	form.FocusFirst()
	w.typeText("x")
	w.keys(fyne.KeyReturn)
	Same(t, "field and reason", []string{row.Input.Text, row.Prose.Text}, "x", "Not a number.")
	Same(t, "reason, outline, and room for them",
		[]bool{row.Prose.Visible(), row.alert.Visible(), form.Rows[1].object.Position().Y > below}, true, true, true)
	form.Set(parts, true)
	Same(t, "for another thing", []bool{row.Prose.Visible(), row.alert.Visible()}, false, false)
}

func TestALineThatGoesGivesUpTheKeyboardAndCommitsNothing(t *testing.T) {
	w := newTestWindow(t)
	field := Part{Commit: func(text string) error {
		t.Errorf("committed %q", text)
		return nil
	}}
	button := PushButton("Go", nil, func() {})
	form := w.showForm(field, button, Heading("Reel"))
	focused := func(parts ...Part) bool {
		form.Set(parts, false)
		return w.Window.Canvas().Focused() != nil
	}
	form.FocusFirst()
	w.typeText("x")
	Equal(t, "when another line goes", focused(field, button), true)
	Equal(t, "when the field goes", focused(button), false)
	w.Focus(form.Rows[0].Button)
	Equal(t, "when the button goes", focused(), false)
}

func TestANoteFollowsItsTextAndItsImportance(t *testing.T) {
	form := newTestWindow(t).showForm()
	for _, p := range []Part{Note("A", widget.LowImportance), Note("B", widget.LowImportance), Note("B", widget.DangerImportance)} {
		form.Set([]Part{p}, false)
		Equal(t, "text", form.Rows[0].Prose.Text, p.Text)
		Equal(t, "importance", form.Rows[0].Prose.Importance, p.Importance)
	}
}

func TestAFieldMakesRoomForItsHintAndItsButton(t *testing.T) {
	icon, tapped := fynetheme.FolderIcon(), false
	form := newTestWindow(t).showForm(
		Part{}, Part{Icon: icon, Tapped: func(fyne.CanvasObject) { tapped = true }}, Part{Wide: true}, Part{Wide: true, Icon: icon})
	var hints []float32
	var buttons []bool
	for _, row := range form.Rows {
		hints, buttons = append(hints, row.Line.Size().Width), append(buttons, row.Button != nil)
	}
	Same(t, "room for hints", hints, 84, 53, 0, 0)
	Same(t, "buttons", buttons, false, true, false, true)
	form.Rows[1].Button.OnTapped()
	Equal(t, "tapped", tapped, true)
}

func TestALongFieldGrowsWithItsTextUpToEightLines(t *testing.T) {
	form := newTestWindow(t).showForm()
	// A line has room for 364 pixels, and ten figures take 74.
	last := float32(0)
	for _, c := range []struct{ tens, lines int }{{1, 1}, {6, 2}, {12, 3}, {60, 8}} {
		form.Set([]Part{{Long: true, Text: strings.Repeat("0123456789", c.tens)}}, true)
		row := form.Rows[0]
		Equal(t, "lines", row.lines, c.lines)
		Equal(t, "taller", row.Input.Size().Height > last, true)
		last = row.Input.Size().Height
	}
}
