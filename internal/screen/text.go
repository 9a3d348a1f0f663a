package screen

import (
	"bytes"
	"image"
	"io"
	"log"
	"slices"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
	"golang.org/x/text/unicode/bidi"

	"rpleditor/model"
)

const (
	slant       = 0.2 // of an italic, in width per height
	longestLine = 400 // characters; no screen holds more
)

// typesetter picks for each character the first font that has it: the package's, the fallback, the system's.
type typesetter struct {
	own, fallback *font.Face
	system        *fontscan.FontMap
	shaper        shaping.HarfbuzzShaper
	segmenter     shaping.Segmenter
}

// ResolveFace implements shaping.Fontmap.
func (t *typesetter) ResolveFace(r rune) *font.Face {
	for _, face := range []*font.Face{t.own, t.fallback} {
		if face != nil {
			if _, ok := face.NominalGlyph(r); ok {
				return face
			}
		}
	}
	if t.system == nil {
		t.system = fontscan.NewFontMap(log.New(io.Discard, "", 0))
		_ = t.system.UseSystemFonts("") // without them, a missing character shows as a box
		t.system.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}})
	}
	if face := t.system.ResolveFace(r); face != nil {
		return face
	}
	return t.fallback
}

// line is a shaped row, in points, with its pieces from left to right.
type line struct {
	model.Row
	pieces      []piece
	width, size float32
}

type piece struct {
	shaping.Output
	style *model.Style
}

func points(v fixed.Int26_6) float32 { return float32(v) / 64 }

func (t *typesetter) shape(row model.Row, faceOf func(id string) *font.Face, fallback []byte) line {
	if t.fallback == nil {
		t.fallback, _ = font.ParseTTF(bytes.NewReader(fallback))
	}
	var text []rune
	ends := make([]int, len(row.Runs))
	for i, run := range row.Runs {
		text = append(text, []rune(run.Text)...)
		text = text[:min(len(text), longestLine)]
		ends[i] = len(text)
	}
	l, base, start := line{Row: row}, direction(text), 0
	for i, run := range row.Runs {
		if t.own = faceOf(run.Font); start == ends[i] {
			continue
		}
		input := shaping.Input{Text: text, RunStart: start, RunEnd: ends[i], Direction: base, Size: fixed.I(run.Size)}
		for _, part := range t.segmenter.Split(input, t) {
			out := t.shaper.Shape(part)
			l.pieces, l.width = append(l.pieces, piece{out, run.Style}), l.width+points(out.Advance)
		}
		l.size, start = max(l.size, float32(run.Size)), ends[i]
	}
	// Pieces that run against the line keep their own order within it (UAX #9, rule L2).
	for i := 0; i < len(l.pieces); i++ {
		from := i
		for i < len(l.pieces) && l.pieces[i].Direction.Progression() != base.Progression() {
			i++
		}
		slices.Reverse(l.pieces[from:i])
	}
	if base == di.DirectionRTL {
		slices.Reverse(l.pieces)
	}
	return l
}

// direction is that of the first letter that has one.
func direction(text []rune) di.Direction {
	for _, r := range text {
		switch properties, _ := bidi.LookupRune(r); properties.Class() {
		case bidi.L:
			return di.DirectionLTR
		case bidi.R, bidi.AL:
			return di.DirectionRTL
		default:
		}
	}
	return di.DirectionLTR
}

// paintLines enlarges all lines together, about the edge that they are near, so that they keep their spacing.
func paintLines(dst *image.RGBA, lines []line, minText float32) {
	width, height := float32(dst.Rect.Dx()), float32(dst.Rect.Dy())
	scale, zoom := height/screenPoints, float32(mostZoom)
	baseline := func(l line) float32 { return float32(l.Top()) / wholeScreen * height }
	edge := func(l line) float32 { return float32(min(2, max(0, l.Top()/(wholeScreen/3)))) * height / 2 }
	for _, l := range lines {
		if l.size > 0 {
			zoom = min(zoom, minText/(l.size*scale), 0.96*width/(l.width*scale))
		}
		if edge(l) != edge(lines[0]) && max(edge(l), edge(lines[0]))-min(edge(l), edge(lines[0])) < height {
			zoom = 1 // neighbours would move towards each other
		}
	}
	zoom = max(1, zoom)
	for _, l := range lines {
		x := align(l.HAlign, l.HPos, l.width*scale*zoom, width)
		y := max(edge(l)+(baseline(l)-edge(l))*zoom, l.size*scale*zoom*0.8)
		for _, p := range l.pieces {
			x = p.paint(dst, x, y, scale*zoom)
		}
	}
}

// paint draws the piece from x on a baseline, and gives where it ends. scale is pixels per point.
func (p piece) paint(dst *image.RGBA, x, y, scale float32) float32 {
	pen := vector.NewRasterizer(dst.Rect.Dx(), dst.Rect.Dy())
	size, left := points(p.Size)*scale, x
	perUnit, lean, strokes := size/float32(p.Face.Upem()), float32(0), []float32{0}
	if p.style.Italic {
		lean = slant
	}
	if p.style.Bold {
		strokes = append(strokes, size/24)
	}
	for _, g := range p.Glyphs {
		outline, _ := p.Face.GlyphData(g.GlyphID).(font.GlyphOutline)
		for _, thicken := range strokes {
			trace(pen, outline, func(at ot.SegmentPoint) (float32, float32) {
				up := points(g.YOffset)*scale + at.Y*perUnit
				return x + thicken + points(g.XOffset)*scale + at.X*perUnit + lean*up, y - up
			})
		}
		x += points(g.XAdvance) * scale
	}
	if top, bottom := y+size/8, y+size/8+max(1, size/16); p.style.Underline {
		pen.MoveTo(left, top)
		pen.LineTo(x, top)
		pen.LineTo(x, bottom)
		pen.LineTo(left, bottom)
		pen.ClosePath()
	}
	pen.Draw(dst, dst.Rect, image.NewUniform(colourOf(p.style)), image.Point{})
	return x
}

func trace(pen *vector.Rasterizer, outline font.GlyphOutline, place func(ot.SegmentPoint) (x, y float32)) {
	for _, s := range outline.Segments {
		ax, ay := place(s.Args[0])
		bx, by := place(s.Args[1])
		switch cx, cy := place(s.Args[2]); s.Op {
		case ot.SegmentOpMoveTo:
			pen.ClosePath()
			pen.MoveTo(ax, ay)
		case ot.SegmentOpLineTo:
			pen.LineTo(ax, ay)
		case ot.SegmentOpQuadTo:
			pen.QuadTo(ax, ay, bx, by)
		case ot.SegmentOpCubeTo:
			pen.CubeTo(ax, ay, bx, by, cx, cy)
		}
	}
	pen.ClosePath()
}
