// Package typeset places the glyphs of a row of timed text as a projector does.
// The checks measure with it and the preview draws from it, so they agree.
//
// Measures are points from the top left of a picture that is 11 inches high.
package typeset

import (
	"slices"

	"github.com/go-text/typesetting/font"

	"rpleditor/internal/base/typeface"
	"rpleditor/model"
)

// Height is the picture's, in points.
const Height = 11 * 72

const wholePicture = 100_000 // in the units of a row's position

// Box is a rectangle. The zero Box is empty.
type Box struct{ X0, Y0, X1, Y1 float32 }

// Empty reports a box without area.
func (b Box) Empty() bool { return b.X0 >= b.X1 || b.Y0 >= b.Y1 }

// Union gives the least box that holds both.
func (b Box) Union(o Box) Box {
	switch {
	case o.Empty():
		return b
	case b.Empty():
		return o
	}
	return Box{min(b.X0, o.X0), min(b.Y0, o.Y0), max(b.X1, o.X1), max(b.Y1, o.Y1)}
}

// Meets reports whether two boxes share some area.
func (b Box) Meets(o Box) bool {
	return !Box{max(b.X0, o.X0), max(b.Y0, o.Y0), min(b.X1, o.X1), min(b.Y1, o.Y1)}.Empty()
}

func (b Box) moved(x, y float32) Box { return Box{b.X0 + x, b.Y0 + y, b.X1 + x, b.Y1 + y} }

// Matrix takes a point of a glyph, in font units, to the picture.
type Matrix struct{ XX, XY, YX, YY, X, Y float32 }

// Apply transforms a point.
func (m Matrix) Apply(x, y float32) (float32, float32) {
	return m.XX*x + m.XY*y + m.X, m.YX*x + m.YY*y + m.Y
}

// Glyph is one placed glyph. ID 0 marks a character that the font lacks.
type Glyph struct {
	Face   *font.Face
	ID     font.GID
	Matrix Matrix
	Ink    Box
	Size   float32 // of the em
	Style  *model.Style
	// Cluster is the index in its row of the first character that it stands for.
	Cluster  int
	Advance  float32
	Backward bool // it is in a run that goes right to left
}

// Underline is a placed rule.
type Underline struct {
	Box
	Style *model.Style
}

// Line is a placed row.
type Line struct {
	Glyphs     []Glyph
	Underlines []Underline
	Ink        Box
}

// Meets reports whether a glyph of one line touches one of the other.
func (l *Line) Meets(o *Line) bool {
	if !l.Ink.Meets(o.Ink) {
		return false
	}
	for i := range l.Glyphs {
		if ink := l.Glyphs[i].Ink; ink.Meets(o.Ink) && slices.ContainsFunc(o.Glyphs, func(g Glyph) bool { return g.Ink.Meets(ink) }) {
			return true
		}
	}
	return false
}

// Page is what the rows of one text are set on, and with.
type Page struct {
	Width float32
	// ByBox is set where Vposition reaches a line's box and not its baseline: in ST 428-7 of 2007 and 2010.
	ByBox bool
	// Font gives the font of a Font element's ID, or nil for a stand-in.
	Font func(id string) *typeface.Font
}

// NewPage describes a resource's text on a picture of some aspect ratio.
func NewPage(sources model.Sources, res *model.Resource, src *model.Source, aspect float32) Page {
	text := src.Text
	fonts := make([]*typeface.Font, len(text.Fonts))
	for i, f := range text.Fonts {
		if a := sources.Attachment(res, src, f.Ref); a != nil {
			fonts[i] = a.Font
		}
	}
	return Page{Width: Height * aspect, ByBox: text.Edition == 2007 || text.Edition == 2010, Font: func(id string) *typeface.Font {
		if len(fonts) == 0 {
			return nil
		}
		if text.Standard == model.Interop {
			return fonts[0] // projectors load only the first
		}
		return fonts[max(0, slices.IndexFunc(text.Fonts, func(f model.Font) bool { return f.ID == id }))]
	}}
}

// Align gives where a thing of some size starts, along one side of the picture.
func Align(edge model.Align, position int32, size, side float32) float32 {
	distance := float32(position) / wholePicture * side
	switch edge {
	case model.AlignStart:
		return distance
	case model.AlignEnd:
		return side - distance - size
	}
	return (side-size)/2 + distance
}

// baseline gives where a row's baseline is, from how far its fonts reach above and below it.
func (p Page) baseline(row *model.Row, ascent, descent float32) float32 {
	if p.ByBox {
		return Align(row.VAlign, row.VPos, ascent+descent, Height) + ascent
	}
	return Align(row.VAlign, row.VPos, 0, Height)
}

// Picture is the size in pixels of what text is projected on.
type Picture struct{ Width, Height int }

// The two usual pictures, at 2K.
var (
	Flat  = Picture{1998, 1080}
	Scope = Picture{2048, 858}
)

// PictureOf gives the size that a CPL implies, or else a fallback. reel may be nil.
func PictureOf(reel *model.Reel, fallback Picture) Picture {
	if reel == nil || reel.Picture == nil || reel.Picture.Width <= 0 || reel.Picture.Height <= 0 {
		return fallback
	}
	given := Picture{reel.Picture.Width, reel.Picture.Height}
	switch {
	case given.Width >= 1280 && given.Width <= 4096 && given.Height >= 720:
		return given
	case given.Aspect() > 2.1:
		return Scope
	case given.Aspect() > 1.87:
		return Picture{2048, 1080}
	}
	return Flat // a narrower image is usually stored with black sides
}

// Aspect gives the width over the height.
func (p Picture) Aspect() float32 { return float32(p.Width) / float32(p.Height) }

// ImageBox places a PNG of some size, one of its pixels to one of the picture's.
// One that is too large for 2K was made for 4K.
func (p Picture) ImageBox(row *model.Row, width, height int) Box {
	scale := float32(Height) / float32(p.Height)
	if p.Width <= 2048 && (width > 2048 || height > 1080) {
		scale /= 2
	}
	w, h := float32(width)*scale, float32(height)*scale
	x, y := Align(row.HAlign, row.HPos, w, Height*p.Aspect()), Align(row.VAlign, row.VPos, h, Height)
	return Box{x, y, x + w, y + h}
}

func ratio(m model.Milli) float32 {
	if m == 0 {
		return 1
	}
	return ems(m)
}

func ems(m model.Milli) float32 { return float32(m) / 1000 }

// Bound gives a box that surely holds a row's ink, without shaping it. That takes
// a hundredth of the time of Set. It gives false for a row that needs shaping.
func (p Page) Bound(row *model.Row) (Box, bool) {
	if row.Direction >= model.TopToBottom {
		return Box{}, false
	}
	var width, top, bottom, ascent, descent, largest, slack float32
	for _, run := range row.Runs {
		f := p.Font(run.Font)
		if f == nil || run.Inline != nil || run.Script != model.NormalScript {
			return Box{}, false
		}
		size, stretch, spacing := float32(run.Size), ratio(run.Aspect), max(0, ems(run.Spacing))
		var advance, high, low float32
		for _, r := range run.Text {
			m := f.Metrics(r)
			advance += m.Advance*stretch + spacing
			high, low = max(high, m.Top), min(low, m.Bottom)
			if r >= 0x300 && !plainScript(r) {
				slack = 0.4 // marks stack, and letters change their forms
			}
		}
		width, largest = width+advance*size, max(largest, size)
		top, bottom = max(top, high*size), min(bottom, low*size)
		ascent, descent = max(ascent, f.Ascent*size), max(descent, f.Descent*size)
	}
	width *= 1.05 + slack // for kerning
	x, y := Align(row.HAlign, row.HPos, width, p.Width), p.baseline(row, ascent, descent)
	side, above := largest/2, largest*(0.02+slack)
	return Box{x - side, y - top - above, x + width + side, y - bottom + above}, true
}

// plainScript is true of Greek, Cyrillic, punctuation and CJK, whose glyphs shaping leaves as they are.
func plainScript(r rune) bool {
	return r >= 0x370 && r < 0x483 || r >= 0x2010 && r < 0x20D0 || r >= 0x2100 && r < 0x2800 || r >= 0x3000 && r < 0xA000
}
