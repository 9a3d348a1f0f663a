package render

import (
	"errors"
	"image"
	"image/color"
	"image/draw"
	"slices"

	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/vector"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/captions/typeset"
	"rpleditor/model"
)

// The effects, in points of a picture that is 792 high.
const (
	shadowOffset = 3
	borderWidth  = 2
)

// lineLayer draws the effects of a line first, so that none covers a neighbour's letters.
func lineLayer(line *typeset.Line, scale float32, bounds image.Rectangle) (l layer, err error) {
	area := line.Ink
	for _, g := range line.Glyphs {
		area = area.Union(missingBox(g))
	}
	for _, u := range line.Underlines {
		area = area.Union(u.Box)
	}
	l = layer{image.NewRGBA(pixels(area, scale).Inset(-int(24*scale) - 2).Intersect(bounds))}
	if l.Rect.Empty() {
		return l, nil
	}
	defer func() {
		if recover() != nil { // the font library panics on some damaged tables
			err = typeface.ErrDamaged
		}
	}()
	var styles []*model.Style
	for _, g := range line.Glyphs {
		if !slices.Contains(styles, g.Style) {
			styles = append(styles, g.Style)
		}
	}
	masks := make([]*image.Alpha, len(styles))
	for i, style := range styles {
		var whole bool
		masks[i], whole = maskOf(line, style, scale, l.Rect)
		if !whole {
			err = errors.New("the font has some characters as bitmaps alone, which cannot be drawn")
		}
		switch style.Effect {
		case model.Shadow:
			by := max(1, int(shadowOffset*scale+0.5))
			l.fill(masks[i], style.EffectColour, image.Pt(by, by))
		case model.Border:
			l.fill(spread(masks[i], max(1, int(borderWidth*scale+0.5))), style.EffectColour, image.Point{})
		}
	}
	for i, style := range styles {
		l.fill(masks[i], style.Colour, image.Point{})
	}
	return l, err
}

func (l layer) fill(mask *image.Alpha, argb uint32, by image.Point) {
	colour := image.NewUniform(color.NRGBA{R: uint8(argb >> 16), G: uint8(argb >> 8), B: uint8(argb), A: uint8(argb >> 24)})
	draw.DrawMask(l.RGBA, l.Rect.Add(by), colour, image.Point{}, mask, image.Point{}, draw.Over)
}

// spread thickens a mask by a radius.
func spread(mask *image.Alpha, radius int) *image.Alpha {
	out := image.NewAlpha(mask.Rect)
	for at, a := range mask.Pix {
		if a == 0 {
			continue
		}
		x, y := at%mask.Stride, at/mask.Stride
		for dy := max(-radius, -y); dy <= min(radius, mask.Rect.Dy()-1-y); dy++ {
			for dx := max(-radius, -x); dx <= min(radius, mask.Stride-1-x); dx++ {
				to := at + dy*mask.Stride + dx
				if dx*dx+dy*dy <= radius*(radius+1) {
					out.Pix[to] = max(out.Pix[to], a)
				}
			}
		}
	}
	return out
}

// missingBox stands for a character that the font lacks, where the font's own mark for that is blank.
func missingBox(g typeset.Glyph) typeset.Box {
	if g.ID != 0 || !g.Ink.Empty() {
		return typeset.Box{}
	}
	return typeset.Box{X0: g.Matrix.X + g.Size*0.05, Y0: g.Matrix.Y - g.Size*0.7, X1: g.Matrix.X + g.Size*0.45, Y1: g.Matrix.Y}
}

// outlineOf looks inside a bitmap or a drawing, which the library gives first where a font has both.
func outlineOf(data font.GlyphData) (outline font.GlyphOutline, found bool) {
	switch data := data.(type) {
	case font.GlyphOutline:
		return data, true
	case font.GlyphSVG:
		return data.Outline, true
	case font.GlyphBitmap:
		if data.Outline != nil {
			return *data.Outline, true
		}
		return outline, false
	}
	return outline, true
}

// maskOf gives the coverage of the glyphs that have one style, from the corner of an area, and whether each had an outline.
func maskOf(line *typeset.Line, style *model.Style, scale float32, area image.Rectangle) (mask *image.Alpha, whole bool) {
	pen, whole := pen{vector.NewRasterizer(area.Dx(), area.Dy()), scale, area.Min}, true
	for _, g := range line.Glyphs {
		if g.Style != style {
			continue
		}
		if b := missingBox(g); !b.Empty() {
			edge := g.Size / 20
			pen.box(b)
			pen.box(typeset.Box{X0: b.X1 - edge, Y0: b.Y0 + edge, X1: b.X0 + edge, Y1: b.Y1 - edge}) // wound the other way
		}
		outline, found := outlineOf(g.Face.GlyphData(g.ID))
		whole = whole && found
		pen.trace(outline, g.Matrix)
		if style.Bold {
			g.Matrix.X += g.Size / 24
			pen.trace(outline, g.Matrix)
		}
	}
	mask = image.NewAlpha(image.Rectangle{Max: area.Size()})
	pen.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	for _, u := range line.Underlines {
		r := pixels(u.Box, scale).Sub(area.Min)
		if u.Style == style {
			r.Max.Y = max(r.Max.Y, r.Min.Y+1)
			draw.Draw(mask, r, image.Opaque, image.Point{}, draw.Src)
		}
	}
	return mask, whole
}

type pen struct {
	*vector.Rasterizer
	scale  float32
	origin image.Point
}

func (p pen) at(x, y float32) (float32, float32) {
	return x*p.scale - float32(p.origin.X), y*p.scale - float32(p.origin.Y)
}

func (p pen) box(b typeset.Box) {
	p.MoveTo(p.at(b.X0, b.Y0))
	p.LineTo(p.at(b.X1, b.Y0))
	p.LineTo(p.at(b.X1, b.Y1))
	p.LineTo(p.at(b.X0, b.Y1))
	p.ClosePath()
}

func (p pen) trace(outline font.GlyphOutline, m typeset.Matrix) {
	for _, s := range outline.Segments {
		ax, ay := p.at(m.Apply(s.Args[0].X, s.Args[0].Y))
		bx, by := p.at(m.Apply(s.Args[1].X, s.Args[1].Y))
		cx, cy := p.at(m.Apply(s.Args[2].X, s.Args[2].Y))
		switch s.Op {
		case ot.SegmentOpMoveTo:
			p.ClosePath()
			p.MoveTo(ax, ay)
		case ot.SegmentOpLineTo:
			p.LineTo(ax, ay)
		case ot.SegmentOpQuadTo:
			p.QuadTo(ax, ay, bx, by)
		case ot.SegmentOpCubeTo:
			p.CubeTo(ax, ay, bx, by, cx, cy)
		}
	}
	p.ClosePath()
}
