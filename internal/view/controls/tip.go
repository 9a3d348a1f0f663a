package controls

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/view/theme"
)

const (
	tipDelay      = 350 * time.Millisecond
	tipWidth      = 560
	tipPad        = 8
	tipLineHeight = 17
	mostTipBytes  = 4000
)

// tipLayer draws the tip of what the pointer rests on. It lies over the window's content, or a dialog's.
// An overlay of Fyne's would take the pointer and the keys from what is below it.
type tipLayer struct {
	widget.BaseWidget
	kit     *Kit
	text    string
	pointer fyne.Position // on the canvas
	shown   bool
	cancel  func() // of the delay; nil while none runs
}

// WithTips lets the controls within content show tips. It is for the whole content of a window.
func (k *Kit) WithTips(content fyne.CanvasObject) *fyne.Container {
	layer := &tipLayer{kit: k}
	layer.ExtendBaseWidget(layer)
	return container.NewStack(content, layer)
}

// frontTipLayer gives the layer of what is in front on a canvas, or nil.
func frontTipLayer(c fyne.Canvas) *tipLayer {
	if c == nil {
		return nil
	}
	front := c.Content()
	if dialog, ok := c.Overlays().Top().(*widget.PopUp); ok {
		front = dialog.Content
	}
	stack, ok := front.(*fyne.Container)
	if !ok || len(stack.Objects) != 2 {
		return nil
	}
	layer, _ := stack.Objects[1].(*tipLayer)
	return layer
}

// showTip shows text beside a point of the canvas once the pointer has rested. Empty text hides the tip.
func showTip(owner fyne.CanvasObject, pointer fyne.Position, text string) {
	if layer := frontTipLayer(fyne.CurrentApp().Driver().CanvasForObject(owner)); layer != nil {
		layer.set(text, pointer)
	}
}

func hideTip(owner fyne.CanvasObject) { showTip(owner, fyne.Position{}, "") }

// HideTip takes away any tip.
func (k *Kit) HideTip() {
	if layer := frontTipLayer(k.Window.Canvas()); layer != nil {
		layer.set("", fyne.Position{})
	}
}

// Tip gives the tip that is shown, or nothing.
func (k *Kit) Tip() string {
	if layer := frontTipLayer(k.Window.Canvas()); layer != nil && layer.shown {
		return layer.text
	}
	return ""
}

func (l *tipLayer) set(text string, pointer fyne.Position) {
	if text == l.text {
		return
	}
	l.stopWaiting()
	l.text, l.pointer = text, pointer
	switch {
	case l.shown: // one tip follows another at once
		l.shown = text != ""
		l.Refresh()
	case text != "":
		l.cancel = l.kit.Every(tipDelay, func() {
			l.stopWaiting()
			l.shown = true
			l.Refresh()
		})
	}
}

func (l *tipLayer) stopWaiting() {
	if l.cancel != nil {
		l.cancel()
		l.cancel = nil
	}
}

func (l *tipLayer) CreateRenderer() fyne.WidgetRenderer {
	var texts theme.Texts
	back := &canvas.Rectangle{CornerRadius: 5, StrokeWidth: 1}
	return Drawn(l, fyne.Size{}, func(objects []fyne.CanvasObject) []fyne.CanvasObject {
		if !l.shown {
			return objects
		}
		room, colours := l.kit.Window.Canvas().Size(), theme.Colours()
		lines := theme.Small.Wrap(l.text[:min(len(l.text), mostTipBytes)], min(tipWidth, room.Width-4*tipPad))
		size := fyne.NewSize(0, float32(len(lines))*tipLineHeight+tipPad)
		for _, line := range lines {
			size.Width = max(size.Width, theme.Small.Width(line)+2*tipPad+1)
		}
		corner := placeTip(l.pointer, size, room).Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(l))
		back.FillColor, back.StrokeColor = colours.Chrome, colours.Faint
		back.Move(corner)
		back.Resize(size)
		texts.Reset()
		for i, line := range lines {
			texts.Add(line, theme.Small, colours.Text, corner.X+tipPad, corner.Y+tipPad/2+(float32(i)+0.5)*tipLineHeight)
		}
		return texts.AppendTo(append(objects, back))
	})
}

// placeTip puts a tip below the pointer, or above it where the window ends.
func placeTip(pointer fyne.Position, tip, room fyne.Size) fyne.Position {
	const margin, clear = 4, 20
	at := fyne.NewPos(max(margin, min(pointer.X, room.Width-tip.Width-margin)), pointer.Y+clear)
	if at.Y+tip.Height > room.Height-margin {
		at.Y = max(margin, pointer.Y-clear-tip.Height)
	}
	return at
}
