package typeface_test

import (
	"fmt"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/base/typeface"
	. "rpleditor/internal/test/testkit"
)

func TestAFontIsMeasuredInEms(t *testing.T) {
	f := Must(typeface.Parse(goregular.TTF))
	// Its hhea table has 1935 and -432, of 2048 to the em.
	Same(t, "ascent and descent", []float32{f.Ascent, f.Descent}, 1935.0/2048, 432.0/2048)
	for _, r := range "HН" { // Latin and Cyrillic
		m := f.Metrics(r)
		Equal(t, string(r)+" stands on the baseline", m.Present && m.Bottom == 0 && m.Top > 0.7 && m.Top < 0.75, true)
	}
	Equal(t, "g hangs below it", f.Metrics('g').Bottom < -0.1, true)
	Equal(t, "港 is present", f.Metrics('港').Present, false)
}

func TestWhatIsNoFontIsRefused(t *testing.T) {
	_, err := typeface.Parse([]byte("these are words"))
	Fails(t, err, "not a TrueType or OpenType font")
}

func TestControlsAndJoinersTakeNoGlyph(t *testing.T) {
	for r, want := range map[rune]bool{
		0x1F: true, ' ': false, '~': false, 0x7F: true, 0x9F: true, 0xA0: false, 0x200D: true, 0xFE0F: true,
	} {
		Equal(t, fmt.Sprintf("%U", r), typeface.Invisible(r), want)
	}
}
