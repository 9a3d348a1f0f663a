package render

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"slices"

	"github.com/go-text/typesetting/font"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/captions/typeset"
	"rpleditor/model"
)

// Labeller draws single lines for the window, in any script. It is for one goroutine at a time.
type Labeller struct {
	// Plain is the window's own font. It comes after a track's, and before the system's.
	Plain *typeface.Font

	setter typeset.Setter
	plain  *font.Face
}

// Label is a line that has been shaped, with its origin at the left end of its baseline.
type Label struct {
	typeset.Line
	Width float32
	// Lacking has the characters that no font has. They are drawn as boxes.
	Lacking []rune
	length  int
}

// labelSize is the size in points at which labels are set. Their measures are in ems.
const labelSize = 100

// Set shapes a line. own may be nil.
func (l *Labeller) Set(text string, own *typeface.Font, bold bool) *Label {
	if l.plain == nil {
		l.plain = font.NewFace(l.Plain.Font)
		system := systemFaces{}
		l.setter.Helped, l.setter.StandIn = true, func(r rune) *font.Face {
			if l.Plain.Metrics(r).Present {
				return l.plain
			}
			return system.of(r)
		}
	}
	style := &model.Style{Size: labelSize, Bold: bold}
	page := typeset.Page{Font: func(string) *typeface.Font { return cmp.Or(own, l.Plain) }}
	line, err := l.setter.Set(
		&model.Row{Runs: []model.Run{{Text: text, Style: style}}, HAlign: model.AlignStart, VAlign: model.AlignStart},
		page,
	)
	if err != nil && own != nil {
		return l.Set(text, nil, bold)
	}
	runes := []rune(text)
	label := &Label{Line: line, length: len(runes)}
	for _, g := range line.Glyphs {
		label.Width += g.Advance / labelSize
		if r := runes[min(g.Cluster, len(runes)-1)]; g.ID == 0 && !typeface.Invisible(r) && !slices.Contains(label.Lacking, r) {
			label.Lacking = append(label.Lacking, r)
		}
	}
	return label
}

// Extent gives where a character starts and ends, in the order of reading: in a right-to-left run it starts further right.
func (l *Label) Extent(index int) (start, end float32) {
	cluster, next := 0, l.length
	for _, g := range l.Glyphs {
		if g.Cluster <= index {
			cluster = max(cluster, g.Cluster)
		} else {
			next = min(next, g.Cluster)
		}
	}
	x, left, width, backward := float32(0), float32(-1), float32(0), false
	for _, g := range l.Glyphs {
		if g.Cluster == cluster {
			if left < 0 {
				left = x
			}
			width, backward = width+g.Advance/labelSize, g.Backward
		}
		x += g.Advance / labelSize
	}
	// The characters of a ligature share its width.
	left, width = max(left, 0), width/float32(max(1, next-cluster))
	if backward {
		start = left + width*float32(next-index)
		return start, start - width
	}
	start = left + width*float32(index-cluster)
	return start, start + width
}

// Draw gives the line at so many pixels to the em, with its baseline so far down. The picture's width is the line's.
func (l *Label) Draw(em float32, baseline, height int, ink color.Color) (img *image.RGBA) {
	img = image.NewRGBA(image.Rect(0, 0, int(l.Width*em)+2, height))
	defer func() { _ = recover() }() // the font library panics on some damaged tables, which the checks report
	if len(l.Glyphs) > 0 {
		mask, _ := maskOf(&l.Line, l.Glyphs[0].Style, em/labelSize, img.Rect.Sub(image.Pt(0, baseline)))
		draw.DrawMask(img, img.Rect, image.NewUniform(ink), image.Point{}, mask, image.Point{}, draw.Over)
	}
	return img
}
