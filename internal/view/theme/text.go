package theme

import (
	"unicode"

	"rpleditor/internal/base/typeface"

	"fyne.io/fyne/v2"
)

// Face is a size and style of text. Use it on the UI goroutine only.
type Face struct {
	Size  float32
	Style fyne.TextStyle
	// Fyne keeps the measure of every string for a minute, so widths are added up from single characters.
	ascii  [128]float32
	other  map[rune]float32
	height float32
	font   *typeface.Font // a track's own, for scripted text
}

// The faces of the window.
var (
	Body   = &Face{Size: textSize}
	Bold   = &Face{Size: textSize, Style: Strong}
	Title  = &Face{Size: 15, Style: Strong}
	Banner = &Face{Size: 22, Style: Strong}
	Small  = &Face{Size: smallSize}
	Mono   = &Face{Size: smallSize, Style: fyne.TextStyle{Monospace: true}}
)

func (f *Face) advance(r rune) float32 {
	if r < 128 && f.ascii[r] > 0 {
		return f.ascii[r]
	}
	width, known := f.other[r]
	if !known {
		if !unicode.IsMark(r) {
			width = fyne.MeasureText(string(r), f.Size, f.Style).Width
		}
		if f.other == nil {
			f.other = map[rune]float32{}
		}
		f.other[r] = width
		if r < 128 {
			f.ascii[r] = width
		}
	}
	return width
}

// Width estimates the width of a line of text.
func (f *Face) Width(text string) (width float32) {
	if Scripted(text) {
		return f.Label(text).Width * f.Size
	}
	for _, r := range text {
		width += f.advance(r)
	}
	return width
}

// Fit shortens text to a width, or to nothing. It cuts in steps of three
// characters, because Fyne keeps a texture for each string that it draws.
func (f *Face) Fit(text string, room float32) string {
	if Scripted(text) {
		return f.fitScripted(text, room)
	}
	var width float32
	cut, count, dots := 0, 0, f.advance('…')
	for i, r := range text {
		if count%3 == 0 && width+dots <= room {
			cut = i
		}
		width += f.advance(r)
		if width > room || r == '\n' {
			if cut == 0 {
				return ""
			}
			return text[:cut] + "…"
		}
		count++
	}
	return text
}
