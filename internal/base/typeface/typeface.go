// Package typeface parses a font once, and answers quick questions on it from any goroutine.
package typeface

import (
	"bytes"
	"errors"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/font/gofont/goregular"
)

// Font is a parsed TrueType or OpenType font.
type Font struct {
	*font.Font
	// Ascent and Descent are ems above and below the baseline, both positive.
	Ascent, Descent float32

	latin [0x180]Metrics
	mu    sync.Mutex // guards face and other
	face  *font.Face
	other map[rune]Metrics
}

// Metrics are a character's measures in ems, without shaping.
type Metrics struct {
	Present     bool
	Advance     float32
	Top, Bottom float32 // of its ink, up from the baseline
}

// ErrDamaged is given where a font's tables make its reader fail.
var ErrDamaged = errors.New("its tables are damaged")

var errNoFont = errors.New("it is not a TrueType or OpenType font that can be read")

// Parse reads a font, or the first of a collection. It keeps no reference to a file.
func Parse(data []byte) (f *Font, err error) {
	defer func() {
		if recover() != nil { // the library panics on some damaged tables
			f, err = nil, ErrDamaged
		}
	}()
	if err := checkDirectory(data); err != nil {
		return nil, err
	}
	loaders, err := opentype.NewLoaders(bytes.NewReader(firstOnly(data)))
	if err != nil || len(loaders) == 0 {
		return nil, errNoFont
	}
	first, err := font.NewFont(loaders[0])
	if err != nil {
		return nil, errNoFont
	}
	f = &Font{Font: first, face: font.NewFace(first), other: map[rune]Metrics{}, Ascent: 0.8, Descent: 0.2}
	if e, ok := f.face.FontHExtents(); ok && e.Ascender > 0 {
		f.Ascent, f.Descent = e.Ascender/float32(f.Upem()), max(e.Descender, -e.Descender)/float32(f.Upem())
	}
	for r := range f.latin {
		f.latin[r] = f.measure(rune(r))
	}
	return f, nil
}

// Metrics measures one character. One that the font lacks has the measures of its mark for those.
func (f *Font) Metrics(r rune) Metrics {
	if int(r) < len(f.latin) {
		return f.latin[r]
	}
	return f.rare(r)
}

func (f *Font) rare(r rune) (m Metrics) {
	f.mu.Lock()
	defer f.mu.Unlock()
	defer func() { _ = recover() }() // a glyph that cannot be read is missing
	m, known := f.other[r]
	if !known {
		m = f.measure(r)
		f.other[r] = m
	}
	return m
}

func (f *Font) measure(r rune) Metrics {
	glyph, present := f.NominalGlyph(r)
	em := float32(f.Upem())
	ink, _ := f.face.GlyphExtents(glyph)
	return Metrics{
		Present: present && glyph != 0,
		Advance: f.face.HorizontalAdvance(glyph) / em,
		Top:     ink.YBearing / em,
		Bottom:  (ink.YBearing + ink.Height) / em,
	}
}

// StandIn is the font for text that has none.
var StandIn = sync.OnceValue(func() *Font {
	f, err := Parse(goregular.TTF)
	if err != nil {
		panic(err)
	}
	return f
})

// Invisible reports a character that takes no glyph: a control, a direction mark, a joiner or a variation selector.
func Invisible(r rune) bool {
	if r < 0xA0 {
		return r < ' ' || r >= 0x7F
	}
	return unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
}
