package controls

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	. "rpleditor/internal/test/testkit"
)

func TestAButtonTakesEnterAndSpaceAndPassesOnTheRest(t *testing.T) {
	w, taps := newTestWindow(t), 0
	b := w.Button("Go", nil, func() { taps++ })
	w.show(b)
	w.Focus(b)
	w.keys(fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace, fyne.KeyEscape)
	Equal(t, "taps", taps, 3)
	Same(t, "passed on", w.passedOn, fyne.KeyEscape)
}

func TestAButtonFollowsEachChangeOfItsState(t *testing.T) {
	b := newTestWindow(t).Button("Go", nil, func() {})
	b.Set("Stop", nil, widget.MediumImportance)
	Equal(t, "label", b.Text, "Stop")
	b.Set("Stop", nil, widget.HighImportance)
	Equal(t, "importance", b.Importance, widget.HighImportance)
	for _, icon := range []fyne.Resource{fynetheme.MediaPlayIcon(), fynetheme.MediaStopIcon(), nil} {
		b.Set("Stop", icon, widget.HighImportance)
		Equal(t, "icon", b.Icon, icon)
	}
	for _, enabled := range []bool{true, false, false, true} {
		b.SetEnabled(enabled)
		Equal(t, "enabled", !b.Disabled(), enabled)
	}
	b.SetFitted("A label that is too long", 60)
	Equal(t, "the tip of a cut label", b.Tip, "A label that is too long")
	b.SetFitted("Short", 60)
	Equal(t, "the tip of a whole one", b.Tip, "")
}

func TestAChooserTicksWhatIsChosen(t *testing.T) {
	w, chosen := newTestWindow(t), -1
	b := w.Chooser([]string{"One", "Two", "Three"}, 1, func(i int) { chosen = i }).(*Button)
	w.show(container.NewVBox(b))
	w.Focus(b)
	w.keys(fyne.KeyReturn, fyne.KeySpace)
	Same(t, "Enter is left to the dialog", w.passedOn, fyne.KeyReturn)
	menu := w.Window.Canvas().Focused().(*widget.PopUpMenu)
	var ticked []bool
	for _, item := range menu.Items {
		ticked = append(ticked, slices.ContainsFunc(test.LaidOutObjects(item), func(o fyne.CanvasObject) bool {
			_, icon := o.(*canvas.Image)
			return icon && o.Visible()
		}))
	}
	Same(t, "ticks", ticked, false, true, false)
	test.Tap(menu.Items[2].(fyne.Tappable))
	Equal(t, "told", chosen, 2)
	Equal(t, "label", b.Text, "Three")
}

func TestTheArrowsGoThroughAlternativesAndStopAtTheEnds(t *testing.T) {
	w := newTestWindow(t)
	var told []int
	radio := w.NewRadio([]string{"One", "Two", "Three"}, 0, func(i int) { told = append(told, i) })
	w.show(radio.In(container.NewVBox()))
	radio.Focus()
	w.keys(fyne.KeyUp, fyne.KeyDown, fyne.KeyRight, fyne.KeyDown, fyne.KeyLeft, fyne.KeyReturn)
	Same(t, "choices", told, 1, 2, 1)
	Same(t, "passed on", w.passedOn, fyne.KeyReturn)
	var on []bool
	for _, b := range radio.buttons {
		on = append(on, b.Icon.Name() == fynetheme.RadioButtonCheckedIcon().Name())
	}
	Same(t, "marks", on, false, true, false)
}
