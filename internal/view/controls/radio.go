package controls

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
)

// Radio is some alternatives, of which one is on. The arrow keys go from one to the next, and Enter is left to their dialog.
type Radio struct {
	kit     *Kit
	buttons []*Button
	chosen  int
}

// NewRadio makes alternatives. changed is told of the user's choices.
func (k *Kit) NewRadio(labels []string, chosen int, changed func(int)) *Radio {
	r := &Radio{kit: k}
	steps := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyLeft: -1, fyne.KeyDown: 1, fyne.KeyRight: 1}
	for i, label := range labels {
		b := k.Option(label, func() {
			r.Mark(i)
			changed(i)
		})
		b.spaceOnly, b.onKey = true, func(key *fyne.KeyEvent) {
			if next := i + steps[key.Name]; next == i {
				k.OnKey(key)
			} else if next >= 0 && next < len(labels) {
				r.buttons[next].OnTapped()
				r.Focus()
			}
		}
		r.buttons = append(r.buttons, b)
	}
	r.Mark(chosen)
	return r
}

// Mark switches one on, and tells nobody.
func (r *Radio) Mark(chosen int) {
	r.chosen = chosen
	for i, b := range r.buttons {
		b.SetOn(i == chosen, fynetheme.RadioButtonCheckedIcon(), fynetheme.RadioButtonIcon())
	}
}

// Focus gives the keyboard to the one that is on.
func (r *Radio) Focus() { r.kit.Focus(r.buttons[r.chosen]) }

// In adds the alternatives to a box, and gives that.
func (r *Radio) In(box *fyne.Container) *fyne.Container {
	for _, b := range r.buttons {
		box.Add(b)
	}
	return box
}

// Options makes a row of alternatives.
func (k *Kit) Options(labels []string, chosen int, changed func(int)) fyne.CanvasObject {
	return k.NewRadio(labels, chosen, changed).In(container.NewHBox())
}
