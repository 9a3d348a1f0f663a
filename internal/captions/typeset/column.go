package typeset

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"rpleditor/internal/base/typeface"
	"rpleditor/model"
)

// verticalForms are the characters that have another form in a column (Unicode, blocks FE10 and FE30).
var verticalForms = map[rune]rune{
	'、': '︑', '。': '︒', '，': '︐', '「': '﹁', '」': '﹂', '『': '﹃', '』': '﹄', '（': '︵', '）': '︶', '…': '︙',
}

// turnedInColumns are turned where the font has no such form.
const turnedInColumns = "ー〜～—―「」『』（）…"

// cell sets characters about the middle of one square of a column, turned if kind says so.
func (s *Setter) cell(text string, style *model.Style, size float32, kind model.InlineKind) []Glyph {
	p := s.words(text, style, size)
	glyphs := moved(p.glyphs, -p.advance/2, size*0.38)
	if kind != model.RotateLeft && kind != model.RotateRight {
		return glyphs
	}
	sin := float32(1)
	if kind == model.RotateLeft {
		sin = -1
	}
	for i := range glyphs {
		m := glyphs[i].Matrix
		glyphs[i].Matrix = Matrix{XX: -sin * m.YX, XY: -sin * m.YY, X: -sin * m.Y, YX: sin * m.XX, YY: sin * m.XY, Y: sin * m.X}
		glyphs[i] = inked(glyphs[i])
	}
	return glyphs
}

// stack sets characters one below another from y, or above if way is -1, and gives where they end.
func (s *Setter) stack(line *Line, text string, style *model.Style, size, x, y, way float32, kind model.InlineKind) float32 {
	cells := []string{text}
	if kind != model.HGroup {
		cells = strings.Split(norm.NFC.String(string(drawn(text))), "")
	}
	for _, cell := range cells[:min(len(cells), max(0, longestLine-len(line.Glyphs)))] {
		r, _ := utf8.DecodeRuneInString(cell)
		turn := kind
		switch form := verticalForms[r]; {
		case kind != model.Ruby:
		case typeface.Invisible(r):
			continue
		case form != 0 && cmp.Or(s.current, typeface.StandIn()).Metrics(form).Present:
			cell = string(form)
		case strings.ContainsRune(turnedInColumns, r):
			turn = model.RotateRight
		}
		line.Glyphs = append(line.Glyphs, moved(s.cell(cell, style, size, turn), x, y+way*size/2)...)
		y += way * size * (1 + ems(style.Spacing))
	}
	return y
}

// column sets a row that runs down or up. It is placed by its box in every version.
func (s *Setter) column(row *model.Row, page Page) (line Line) {
	var y, width float32
	way := float32(1)
	if row.Direction == model.BottomToTop {
		way = -1
	}
	for _, run := range row.Runs {
		s.current = page.Font(run.Font)
		size, in, from := float32(run.Size), cmp.Or(run.Inline, &model.Inline{Kind: model.Ruby}), y
		width = max(width, size)
		if in.Kind == model.Space {
			y += way * size * ems(in.Size)
			continue
		}
		y = s.stack(&line, run.Text, run.Style, size, 0, y, way, in.Kind)
		if in.Annotation == "" {
			continue
		}
		small := size * ems(in.Size)
		x := size*(0.5+ems(in.Offset)) + small/2
		if in.After {
			x = -x
		}
		length := float32(utf8.RuneCountInString(in.Annotation)) * small * (1 + ems(in.Spacing))
		s.stack(&line, in.Annotation, annotationStyle(run), small, x, (from+y-way*length)/2, way, model.Ruby)
	}
	line.move(Align(row.HAlign, row.HPos, width, page.Width)+width/2, Align(row.VAlign, row.VPos, y*way, Height)-min(y, 0))
	return line
}
