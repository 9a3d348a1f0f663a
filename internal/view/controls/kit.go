// Package controls is the general widgets: buttons, fields, lists, forms and dialogs. It knows nothing of shows.
package controls

import (
	"time"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/background"
)

// Kit makes the controls of one window, and keeps its dialogs. Its owner sets every field.
type Kit struct {
	Window    fyne.Window
	Runner    background.Runner
	Modifiers func() fyne.KeyModifier
	// Every calls a function on the UI goroutine until it is stopped.
	Every func(period time.Duration, f func()) (stop func())
	// OnKey gets the keys that a control has no use for.
	OnKey func(*fyne.KeyEvent)
	// BeforeAction is called before a button acts, and BeforeDialog before a dialog opens.
	BeforeAction, BeforeDialog func()
	// OnDialogs is called after a dialog has opened or closed. It may be nil.
	OnDialogs func()

	modals  []*Modal
	waiting []func()
}

// Focus gives a control the keyboard.
func (k *Kit) Focus(control fyne.Focusable) { k.Window.Canvas().Focus(control) }
