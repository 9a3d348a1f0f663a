package mending

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
)

func TestATypedTimeIsTakenOnEnterAndDroppedOnEscape(t *testing.T) {
	r := newRig(t, talk())
	r.selectCues(english, 0)
	end := r.tab.Editor.Times[1]
	enter := func(text string, key fyne.KeyName) {
		r.Kit.Focus(end)
		end.SetText(text)
		r.press(key)
	}
	enter("00:00:08:00", fyne.KeyEscape)
	Equal(t, "the field after Escape", end.Text, "00:00:07:00")
	enter("00:00:08:00", fyne.KeyReturn)
	r.hasSelected("120-192 One")
	Equal(t, "the list has the keys", r.tab.List.HasFocus(), true)
	enter("soon", fyne.KeyReturn)
	Equal(t, "a refused time stays to be put right", end.Text, "soon")
	r.press(fyne.KeyEscape)
	r.Nudge(1, false)
	Equal(t, "the field after a nudge", end.Text, "00:00:08:01")
}

func TestTimesThatWereNotTypedChangeNothing(t *testing.T) {
	r := newRig(t, talk())
	r.selectCues(english, 0)
	r.tab.Editor.Commit()
	r.tab.Editor.Times[0].SetText("00:00:06:00")
	r.Doc.Select()
	r.tab.Editor.Commit()
	Same(t, "the edit and the message", []string{r.Doc.UndoName(), r.said}, "", "")
}

func TestTheEditorKnowsWhenOneOfItsFieldsHasTheKeys(t *testing.T) {
	r := newRig(t, talk())
	r.selectCues(english, 0)
	d := r.tab.Editor
	for i, control := range []fyne.Focusable{r.tab.List, d.Words, d.Times[0], d.Times[1]} {
		r.Kit.Focus(control)
		Equal(t, fmt.Sprint("typing in control ", i), r.tab.Typing(), i > 0)
	}
	r.SelectKeys()
	Equal(t, "the focus once no cue is selected", r.Kit.Window.Canvas().Focused(), nil)
}

func TestTheWordsFieldKeepsATypedSpaceAndFollowsUndo(t *testing.T) {
	r := newRig(t, talk())
	r.selectCues(english, 0)
	field := r.tab.Editor.Words
	test.Type(field, "! ")
	r.mark(10) // which has the editor look at the cue again
	r.hasSelected("120-168 One!")
	Equal(t, "the field", field.Text(), "One! ")
	r.Doc.Undo()
	Equal(t, "the field after Undo", field.Text(), "One")
	test.Type(field, " ")
	r.press(fyne.KeyEscape)
	Equal(t, "the field once it is left", field.Text(), "One")
}

func TestTheEditorCountsCharactersAndSelectedCues(t *testing.T) {
	r := newRig(t, filmOf("Film", trackOf(english, "120-168 Four", "240-264 Three")))
	r.selectCues(english, 0)
	Equal(t, "of one", r.tab.Editor.facts.Text, "4 characters · 2.0 a second")
	r.selectCues(english, 0, 1)
	Equal(t, "of two", r.tab.Editor.facts.Text, "2 cues selected · 5 characters · 5.0 a second")
}
