package theme

import (
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

// Texts is a pool of labels, for a widget that draws itself afresh each time.
// The widget must ask for the repaint.
type Texts struct {
	all          []*canvas.Text
	used         int
	scripted     []*drawnLabel
	scriptedUsed int
}

// Reset frees every label for reuse.
func (t *Texts) Reset() { t.used, t.scriptedUsed = 0, 0 }

// Add places a label by its left end and its middle, on whole pixels so that it stays sharp.
func (t *Texts) Add(text string, face *Face, colour color.Color, x, middle float32) {
	if text == "" {
		return
	}
	if Scripted(text) {
		if t.scriptedUsed == len(t.scripted) {
			t.scripted = append(t.scripted, &drawnLabel{Image: &canvas.Image{ScaleMode: canvas.ImageScalePixels}})
		}
		t.scripted[t.scriptedUsed].set(face.Label(text), face, colour, x, middle)
		t.scriptedUsed++
		return
	}
	if t.used == len(t.all) {
		t.all = append(t.all, &canvas.Text{})
	}
	if face.height == 0 {
		face.height = fyne.MeasureText("M", face.Size, face.Style).Height
	}
	o := t.all[t.used]
	t.used++
	o.Text, o.Color, o.TextSize, o.TextStyle = text, colour, face.Size, face.Style
	o.Move(fyne.NewPos(float32(math.Round(float64(x))), float32(math.Round(float64(middle-face.height/2)))))
}

// AppendTo adds the labels in use to a renderer's objects.
func (t *Texts) AppendTo(objects []fyne.CanvasObject) []fyne.CanvasObject {
	for _, o := range t.all[:t.used] {
		objects = append(objects, o)
	}
	for _, o := range t.scripted[:t.scriptedUsed] {
		objects = append(objects, o.Image)
	}
	return objects
}
