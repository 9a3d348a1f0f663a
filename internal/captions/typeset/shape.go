package typeset

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"

	"rpleditor/internal/base/bidi"
	"rpleditor/internal/base/typeface"
	"rpleditor/model"
)

const (
	longestLine = 400  // characters; no picture holds more
	shapingSize = 1000 // glyphs are shaped at one size, and scaled
	slant       = 0.2  // of an italic, in width per height
	scriptSize  = 0.6  // of a superscript or subscript
)

// Setter shapes and places rows. It is for one goroutine at a time, and its zero value is ready.
type Setter struct {
	// StandIn, if set, gives a face for a character of a text without a font, where the stand-in lacks it.
	StandIn func(rune) *font.Face
	// Helped lets StandIn help out a text's own font too, for words that no projector draws.
	Helped bool

	faces     map[*typeface.Font]*font.Face
	current   *typeface.Font // nil for the stand-in
	shaper    shaping.HarfbuzzShaper
	segmenter shaping.Segmenter
}

// piece is glyphs of one run, face and direction, from an origin on their baseline.
type piece struct {
	glyphs          []Glyph
	advance         float32
	ascent, descent float32
	level           bidi.Level
	style           *model.Style
}

// ResolveFace implements shaping.Fontmap. A package's font is never helped
// out by another, since a projector has no other.
func (s *Setter) ResolveFace(r rune) *font.Face {
	f := cmp.Or(s.current, typeface.StandIn())
	if (s.current == nil || s.Helped) && s.StandIn != nil && !f.Metrics(r).Present {
		if face := s.StandIn(r); face != nil {
			return face
		}
	}
	if s.faces[f] == nil {
		if s.faces == nil || len(s.faces) > 16 {
			s.faces = map[*typeface.Font]*font.Face{}
		}
		s.faces[f] = font.NewFace(f.Font)
	}
	return s.faces[f]
}

// Set places a row of words.
func (s *Setter) Set(row *model.Row, page Page) (line Line, err error) {
	defer func() {
		if recover() != nil { // the library panics on some damaged tables
			*s = Setter{StandIn: s.StandIn, Helped: s.Helped}
			line, err = Line{}, typeface.ErrDamaged
		}
	}()
	if row.Direction >= model.TopToBottom {
		return s.column(row, page), nil
	}
	var text []rune
	ends := make([]int, len(row.Runs))
	for i, run := range row.Runs {
		text = append(text, drawn(run.Text)...)
		text = text[:min(len(text), longestLine)]
		ends[i] = len(text)
	}
	base := bidi.Base(text)
	if row.Direction == model.RightToLeft {
		base = 1
	}
	ordered := paragraph{text, bidi.Levels(text, base)}
	var pieces []piece
	start := 0
	for i, run := range row.Runs {
		s.current = page.Font(run.Font)
		pieces = append(pieces, s.run(run, ordered, start, ends[i])...)
		start = ends[i]
	}
	whole := joined(pieces, &line)
	line.Glyphs = whole.glyphs
	line.move(Align(row.HAlign, row.HPos, whole.advance, page.Width), page.baseline(row, whole.ascent, whole.descent))
	return line, nil
}

// drawn leaves out control characters, which have their own finding.
func drawn(text string) []rune {
	return []rune(strings.Map(func(r rune) rune {
		if r == '\t' {
			return ' '
		}
		if unicode.IsControl(r) {
			return -1
		}
		return r
	}, text))
}

// paragraph is the characters of a row, with their levels by UAX #9.
type paragraph struct {
	text   []rune
	levels []bidi.Level
}

// joined sets pieces side by side, in the order in which they are seen. line, if not nil, gets the underlines.
func joined(pieces []piece, line *Line) (whole piece) {
	bidi.Visual(pieces, func(p piece) bidi.Level { return p.level })
	for _, p := range pieces {
		size := float32(p.style.Size)
		if p.style.Underline && line != nil {
			line.Underlines = append(line.Underlines,
				Underline{Box{whole.advance, size / 8, whole.advance + p.advance, size * 3 / 16}, p.style})
		}
		whole.glyphs = append(whole.glyphs, moved(p.glyphs, whole.advance, 0)...)
		whole.advance += p.advance
		whole.ascent, whole.descent = max(whole.ascent, p.ascent), max(whole.descent, p.descent)
		whole.style, whole.level = p.style, p.level
	}
	return whole
}

func moved(glyphs []Glyph, x, y float32) []Glyph {
	for i := range glyphs {
		g := &glyphs[i]
		g.Matrix.X, g.Matrix.Y, g.Ink = g.Matrix.X+x, g.Matrix.Y+y, g.Ink.moved(x, y)
	}
	return glyphs
}

// move puts a line that was set at the origin in its place, and works out its ink.
func (l *Line) move(x, y float32) {
	for _, g := range moved(l.Glyphs, x, y) {
		l.Ink = l.Ink.Union(g.Ink)
	}
	for i := range l.Underlines {
		l.Underlines[i].Box = l.Underlines[i].moved(x, y)
	}
}

// run shapes text[from:to], which is one run of a row that goes across.
func (s *Setter) run(run model.Run, row paragraph, from, to int) []piece {
	size := float32(run.Size)
	switch in := run.Inline; {
	case from == to:
		return nil
	case in == nil || in.Kind == model.HGroup:
		return s.shape(row, from, to, run.Style, size)
	case in.Kind == model.Space:
		return []piece{{advance: ems(in.Size) * size, style: run.Style, level: row.levels[from]}}
	case in.Kind == model.Ruby:
		base := joined(s.shape(row, from, to, run.Style, size), nil)
		small := size * ems(in.Size)
		annotation := s.words(in.Annotation, annotationStyle(run), small)
		y := -size*(0.88+ems(in.Offset)) - small*0.15
		if in.After {
			y = size*(0.15+ems(in.Offset)) + small*0.88
		}
		base.glyphs = append(base.glyphs, moved(annotation.glyphs, (base.advance-annotation.advance)/2, y)...)
		return []piece{base}
	}
	turned := piece{style: run.Style, level: row.levels[from], ascent: size * 0.88, descent: size * 0.12}
	for _, r := range row.text[from:to] {
		turned.glyphs = append(
			turned.glyphs,
			moved(s.cell(string(r), run.Style, size, run.Inline.Kind), turned.advance+size/2, -size*0.38)...)
		turned.advance += size * (1 + ems(run.Spacing))
	}
	return []piece{turned}
}

func annotationStyle(run model.Run) *model.Style {
	style := *run.Style
	style.Spacing, style.Aspect, style.Underline = run.Inline.Spacing, run.Inline.Aspect, false
	return &style
}

// words shapes a few characters by themselves.
func (s *Setter) words(text string, style *model.Style, size float32) piece {
	runes := drawn(text)
	runes = runes[:min(len(runes), longestLine)]
	return joined(s.shape(paragraph{runes, bidi.Levels(runes, bidi.Base(runes))}, 0, len(runes), style, size), nil)
}

// parts splits some of a row where its level, script or face changes.
func (s *Setter) parts(row paragraph, from, to int) (all []shaping.Input) {
	for end := from; from < to; from = end {
		for end < to && row.levels[end] == row.levels[from] {
			end++
		}
		direction := di.DirectionLTR
		if row.levels[from].RightToLeft() {
			direction = di.DirectionRTL
		}
		for _, part := range s.segmenter.Split(shaping.Input{Text: row.text, RunStart: from, RunEnd: end, Direction: direction, Size: fixed.I(shapingSize)}, s) {
			part.Direction = direction // the library's own guess sees only this stretch
			all = append(all, part)
		}
	}
	return all
}

func (s *Setter) shape(row paragraph, from, to int, style *model.Style, size float32) (pieces []piece) {
	metrics := cmp.Or(s.current, typeface.StandIn())
	ascent, descent, rise := metrics.Ascent*size, metrics.Descent*size, float32(0)
	if style.Script != model.NormalScript {
		rise, size = size*(0.1+0.25*float32(style.Script)), size*scriptSize
	}
	var lean float32
	if style.Italic {
		lean = slant
	}
	if style.LeansLeft {
		lean = -slant
	}
	stretch := ratio(style.Aspect)
	points := func(v fixed.Int26_6) float32 { return float32(v) / 64 * size / shapingSize }
	for _, part := range s.parts(row, from, to) {
		out := s.shaper.Shape(part)
		p := piece{style: style, level: row.levels[part.RunStart], ascent: ascent, descent: descent}
		unit := size / float32(out.Face.Upem())
		for _, g := range out.Glyphs {
			m := Matrix{
				XX: unit * stretch, XY: unit * lean, YY: -unit, X: p.advance + points(g.XOffset)*stretch,
				Y: -points(g.YOffset) - rise,
			}
			glyph := Glyph{
				Face:     out.Face,
				ID:       g.GlyphID,
				Matrix:   m,
				Size:     size,
				Style:    style,
				Cluster:  g.ClusterIndex,
				Backward: p.level.RightToLeft(),
			}
			if g.XAdvance != 0 {
				glyph.Advance = points(g.XAdvance)*stretch + ems(style.Spacing)*size
			}
			p.glyphs, p.advance = append(p.glyphs, inked(glyph)), p.advance+glyph.Advance
		}
		pieces = append(pieces, p)
	}
	return pieces
}

// inked works out a glyph's ink from its matrix.
func inked(g Glyph) Glyph {
	e, _ := g.Face.GlyphExtents(g.ID)
	x0, y0 := g.Matrix.Apply(e.XBearing, e.YBearing+e.Height)
	x1, y1 := g.Matrix.Apply(e.XBearing+e.Width, e.YBearing)
	g.Ink = Box{min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)}
	return g
}
