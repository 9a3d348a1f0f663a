package stl

import (
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"rpleditor/internal/caption"
)

// table gives the character of a byte.
type table func(byte) rune

var tables = map[string]table{
	"00": latin, "01": charmap.ISO8859_5.DecodeByte, "02": charmap.ISO8859_6.DecodeByte,
	"03": charmap.ISO8859_7.DecodeByte, "04": charmap.ISO8859_8.DecodeByte,
}

// upper is ISO 6937 from 0xA0 on. Its row 0xC0 holds accents, which come before their letters.
var upper = []rune("\u00a0¡¢£$¥#§¤‘“«←↑→↓" + "°±²³×µ¶·÷’”»¼½¾¿" +
	"\ufffd\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0327\u0332\u030b\u0328\u030c" +
	"―¹®©™♪¬¦\ufffd\ufffd\ufffd\ufffd⅛⅜⅝⅞" + "\u2126ÆĐªĦ\ufffdĲĿŁØŒºÞŦŊŉ" + "ĸæđðħıĳŀłøœßþŧŋ\u00ad")

func latin(b byte) rune {
	if b >= 0xA0 {
		return upper[b-0xA0]
	}
	return rune(b)
}

var colours = [8]string{"black", "red", "lime", "yellow", "blue", "magenta", "cyan", "white"}

// The control codes of a text field, besides teletext's.
const (
	newBackground = 0x1D
	italicOn      = 0x80
	italicOff     = 0x81
	underlineOn   = 0x82
	underlineOff  = 0x83
	newLine       = 0x8A
)

func (r *reader) lines(text []byte, top bool) []caption.Line {
	b := caption.Builder{Top: top}
	accent, spaced, boxed := "", false, false
	for _, c := range text {
		switch {
		case c == newLine:
			b.Break()
			if r.teletext {
				b.Style, boxed = caption.Style{}, false
			}
		case c == italicOn || c == italicOff:
			b.Italic = c == italicOn
		case c == underlineOn || c == underlineOff:
			b.Underline = c == underlineOn
		case c <= ' ': // each of teletext's codes takes the room of a space
			if !spaced {
				b.Write(" ")
			}
			spaced, boxed = true, boxed || c == newBackground
			if boxed { // a colour that was chosen against a background may not be legible without it
				b.Colour = 0
			} else if c < byte(len(colours)) {
				b.Colour = caption.Colour(colours[c])
			}
		case c >= 0x7F && c < 0xA0:
		case r.table(c) >= 0x300 && r.table(c) < 0x370:
			accent = string(r.table(c))
		default:
			b.Write(norm.NFC.String(string(r.table(c)) + accent))
			accent, spaced = "", false
		}
	}
	return b.Lines()
}
