package render

import (
	"io"
	"log"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
)

// system is the computer's fonts. Only the parsed fonts are shared, since a face is for one goroutine.
var system struct {
	sync.Mutex
	fonts  *fontscan.FontMap
	byRune map[rune]*font.Font
}

// IndexSystemFonts lists the computer's fonts, which takes seconds the first time. Whatever needs one would wait for it.
func IndexSystemFonts() { systemFont('A') }

func systemFont(r rune) *font.Font {
	system.Lock()
	defer system.Unlock()
	if system.fonts == nil {
		system.fonts, system.byRune = fontscan.NewFontMap(log.New(io.Discard, "", 0)), map[rune]*font.Font{}
		_ = system.fonts.UseSystemFonts("") // without them, such a character shows as a box
		system.fonts.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}})
	}
	found, known := system.byRune[r]
	if !known {
		if face := system.fonts.ResolveFace(r); face != nil {
			if _, has := face.NominalGlyph(r); has {
				found = face.Font
			}
		}
		system.byRune[r] = found
	}
	return found
}

// systemFaces gives faces of the computer's fonts, for one goroutine.
type systemFaces map[*font.Font]*font.Face

// of gives nil where no font has the character.
func (s systemFaces) of(r rune) *font.Face {
	f := systemFont(r)
	if f != nil && s[f] == nil {
		s[f] = font.NewFace(f)
	}
	return s[f]
}
