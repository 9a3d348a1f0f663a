package controls

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/view/theme"
)

// Button passes on the keys that it has no use for, so that Escape and the
// window's keys work while it has the focus.
type Button struct {
	widget.Button
	Tip       string // shown on hovering. A button that is an icon alone must have one.
	onKey     func(*fyne.KeyEvent)
	spaceOnly bool // Enter belongs to its dialog
}

// Button makes a button.
func (k *Kit) Button(label string, icon fyne.Resource, tapped func()) *Button {
	b := &Button{onKey: k.OnKey}
	b.Text, b.Icon, b.OnTapped = label, icon, func() {
		k.BeforeAction()
		tapped()
	}
	b.ExtendBaseWidget(b)
	return b
}

// IconButton makes a button that has an icon, and its name as its tip.
func (k *Kit) IconButton(name string, icon fyne.Resource, tapped func()) *Button {
	b := k.Button("", icon, tapped)
	b.Tip = name
	return b
}

// MouseIn is called by Fyne.
func (b *Button) MouseIn(ev *desktop.MouseEvent) {
	b.Button.MouseIn(ev)
	showTip(b, ev.AbsolutePosition, b.Tip)
}

// MouseOut is called by Fyne.
func (b *Button) MouseOut() {
	b.Button.MouseOut()
	hideTip(b)
}

// SetFitted shows as much of a label as a width has room for, and the whole of one that is cut as the tip.
func (b *Button) SetFitted(label string, width float32) {
	b.Set(theme.Body.Fit(label, width), b.Icon, b.Importance)
	b.Tip = ""
	if b.Text != label {
		b.Tip = label
	}
}

// TypedKey is called by Fyne.
func (b *Button) TypedKey(key *fyne.KeyEvent) {
	if (IsEnter(key) && !b.spaceOnly) || key.Name == fyne.KeySpace {
		b.Tapped(nil)
	} else {
		b.onKey(key)
	}
}

// IsEnter is true of both Enter keys.
func IsEnter(key *fyne.KeyEvent) bool { return key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter }

// Set refreshes the button only if it changes.
func (b *Button) Set(label string, icon fyne.Resource, importance widget.Importance) {
	if b.Text != label || b.Importance != importance || (b.Icon == nil) != (icon == nil) || (icon != nil && b.Icon.Name() != icon.Name()) {
		b.Text, b.Icon, b.Importance = label, icon, importance
		b.Refresh()
	}
}

// SetOn shows the icon of a state.
func (b *Button) SetOn(on bool, onIcon, offIcon fyne.Resource) {
	if on {
		offIcon = onIcon
	}
	b.Set(b.Text, offIcon, b.Importance)
}

// SetEnabled refreshes the button only if that changes.
func (b *Button) SetEnabled(enabled bool) {
	if enabled && b.Disabled() {
		b.Enable()
	} else if !enabled && !b.Disabled() {
		b.Disable()
	}
}

// MenuButton opens a menu below itself.
func (k *Kit) MenuButton(label string, items func() []*fyne.MenuItem) *Button {
	var b *Button
	b = k.Button(label, fynetheme.MenuDropDownIcon(), func() { k.PopUp(items(), k.Below(b)) })
	b.IconPlacement = widget.ButtonIconTrailingText
	return b
}

// Below gives the place on the canvas under an object.
func (k *Kit) Below(o fyne.CanvasObject) fyne.Position {
	return fyne.CurrentApp().Driver().AbsolutePositionForObject(o).AddXY(0, o.Size().Height)
}

// PopUp opens a menu.
func (k *Kit) PopUp(items []*fyne.MenuItem, at fyne.Position) {
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), k.Window.Canvas(), at)
}

// Ticked makes a menu item that has a state.
func Ticked(label string, on bool, run func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Checked: on, Action: run}
}

// Option is one line of a list of switches or alternatives. SetOn gives it its mark.
func (k *Kit) Option(label string, tapped func()) *Button {
	b := k.Button(label, nil, tapped)
	b.Alignment, b.Importance = widget.ButtonAlignLeading, widget.LowImportance
	return b
}

// Chooser makes a button that shows one of many alternatives, and opens a menu of them.
func (k *Kit) Chooser(labels []string, chosen int, changed func(int)) fyne.CanvasObject {
	var b *Button
	b = k.MenuButton("", func() (items []*fyne.MenuItem) {
		for i, label := range labels {
			items = append(items, Ticked(theme.Body.Fit(label, 800), i == chosen, func() {
				chosen = i
				b.SetFitted(label, 300)
				changed(i)
			}))
		}
		return items
	})
	b.SetFitted(labels[chosen], 300)
	b.Alignment, b.spaceOnly = widget.ButtonAlignLeading, true
	return b
}
