package theme

import (
	"fmt"
	"image/color"
	"math"
	"sort"
	"strings"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/captions/render"

	fynetheme "fyne.io/fyne/v2/theme"
)

// Fyne neither orders right-to-left text nor finds a font for every script, so such text is shaped and drawn here.

// Scripted reports text that Fyne cannot be trusted to draw: all beyond Latin, Greek, Cyrillic and common punctuation.
func Scripted(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool {
		return r >= 0x530 && (r < 0x2010 || r > 0x2027) && r != '−' && r != '€' && (r < 0x1E00 || r > 0x1EFF)
	})
}

var labeller = sync.OnceValue(func() *render.Labeller {
	plain, err := typeface.Parse(fynetheme.DefaultTextFont().Content())
	if err != nil {
		plain = typeface.StandIn()
	}
	return &render.Labeller{Plain: plain}
})

type labelKey struct {
	text string
	font *typeface.Font
	bold bool
}

var (
	labels = map[labelKey]*render.Label{}
	fonted = map[fontedKey]*Face{}
)

// ForgetLabels drops the shaped text that is kept, since some may have been decrypted.
func ForgetLabels() {
	clear(labels)
	clear(fonted)
}

// With gives the face with a track's own font first, for scripted text. font may be nil.
func (f *Face) With(font *typeface.Font) *Face {
	if font == nil {
		return f
	}
	key := fontedKey{f, font}
	if fonted[key] == nil {
		if len(fonted) > 64 {
			clear(fonted)
		}
		fonted[key] = &Face{Size: f.Size, Style: f.Style, font: font}
	}
	return fonted[key]
}

type fontedKey struct {
	face *Face
	font *typeface.Font
}

// Label shapes a line of any script.
func (f *Face) Label(text string) *render.Label {
	key := labelKey{text, f.font, f.Style.Bold}
	if labels[key] == nil {
		if len(labels) > 4000 {
			clear(labels)
		}
		labels[key] = labeller().Set(text, f.font, key.bold)
	}
	return labels[key]
}

// Lacking says which character of a text no font has, or gives nothing.
func (f *Face) Lacking(text string) string {
	if !Scripted(text) || f.Label(text).Lacking == nil {
		return ""
	}
	return fmt.Sprintf("no font has U+%04X", f.Label(text).Lacking[0])
}

// fitScripted shortens by whole characters, from the end of the reading.
func (f *Face) fitScripted(text string, room float32) string {
	line, _, more := strings.Cut(text, "\n")
	if lacking := f.Lacking(line); lacking != "" {
		line = "(" + lacking + ") " + line
	}
	if !more && f.Width(line) <= room {
		return line
	}
	runes := []rune(line)
	runes = runes[:min(len(runes), 300)]
	steps := sort.Search(len(runes)/3+1, func(n int) bool { return f.Label(string(runes[:3*n])+"…").Width*f.Size > room }) - 1
	if steps < 1 {
		return ""
	}
	return string(runes[:3*steps]) + "…"
}

// drawnLabel is a picture of a line, with what it is a picture of.
type drawnLabel struct {
	*canvas.Image
	label  *render.Label
	em     float32
	colour color.Color
}

func (d *drawnLabel) set(label *render.Label, face *Face, colour color.Color, x, middle float32) {
	scale := float32(1)
	if windows := fyne.CurrentApp().Driver().AllWindows(); len(windows) > 0 {
		c := windows[0].Canvas()
		pixels, _ := c.PixelCoordinateForPosition(fyne.NewPos(1000, 0))
		scale = max(0.5, float32(pixels)/1000)
	}
	em := face.Size * scale
	baseline, height := int(em*1.25), int(em*1.8)
	if d.label != label || d.em != em || d.colour != colour {
		img := label.Draw(em, baseline, height, colour)
		d.label, d.em, d.colour, d.Image.Image = label, em, colour, img
		d.Resize(fyne.NewSize(float32(img.Rect.Dx())/scale, float32(height)/scale))
		d.Refresh()
	}
	onPixel := func(v float32) float32 { return float32(math.Round(float64(v*scale))) / scale }
	d.Move(fyne.NewPos(onPixel(x), onPixel(middle+face.Size*0.39-float32(baseline)/scale)))
}
