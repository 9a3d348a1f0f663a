package charset

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"rpleditor/model"
)

// guess reads a file that is not UTF-8 throughout. It has line feeds.
func guess(data []byte, tag model.Language) Decoded {
	const sampleBytes = 64 << 10
	var sample []byte
	good, bad, first, n := 0, 0, 0, 0
	for line := range bytes.Lines(data) {
		n++
		switch {
		case isASCII(line):
		case utf8.Valid(line):
			good++
		default:
			bad++
			first = cmp.Or(first, n)
			sample = append(sample, line[:min(len(line), sampleBytes-len(sample))]...)
		}
	}
	h := habitsOf(tag)
	name := h.bestPage(sample)
	page, _ := Named(name) // the name is from this package's tables
	var text strings.Builder
	mixed := false
	// Two programs may have edited the file. But a short line of a code page may also be UTF-8 by chance.
	for line := range bytes.Lines(data) {
		switch {
		case isASCII(line):
			text.Write(line)
		case utf8.Valid(line) && h.isUTF8(string(line), decodeWith(page, line), good >= bad):
			text.Write(line)
			mixed = true
		case good >= bad && !utf8.Valid(line) && isBrokenUTF8(line):
			text.WriteString(strings.ToValidUTF8(string(line), "\uFFFD"))
		default:
			text.WriteString(decodeWith(page, line))
		}
	}
	how := fmt.Sprintf("%s, which fits its bytes best, since line %d is not UTF-8", name, first)
	switch {
	case mixed:
		how = fmt.Sprintf("UTF-8, but %s where that fails, first on line %d", name, first)
	case name == h.pages[0] && tag != "":
		how = fmt.Sprintf("%s, the Windows code page for %s, since line %d is not UTF-8", name, tag, first)
	}
	return Decoded{Text: text.String(), How: how}
}

// isBrokenUTF8 reports a line with more characters of UTF-8 than bytes that are not, as one that was cut within a character has.
func isBrokenUTF8(line []byte) bool {
	balance := 0
	for _, r := range string(line) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0
}

// isUTF8 chooses between two readings of a line. Where neither is plainly better, most of the file decides.
func (h habits) isUTF8(asUTF8, asPage string, mostly bool) bool {
	if mostly {
		return !h.likelier(asPage, asUTF8)
	}
	return h.likelier(asUTF8, asPage)
}

// likelier reports that one reading of a line is plainly better than another.
func (h habits) likelier(one, other string) bool {
	a, b := h.judge(one), h.judge(other)
	return a.flaws() == 0 && a.other == 0 && (b.flaws() > 0 || a.points() > b.points())
}

// bestPage gives the code page that fits some bytes. The language's first stays unless another is plainly better.
func (h habits) bestPage(sample []byte) string {
	first := h.judge(decodeAs(h.pages[0], sample))
	name, best := h.pages[0], first
	for _, page := range h.pages[1:] {
		f := h.judge(decodeAs(page, sample))
		cleaner := 4*f.flaws() < first.flaws() && f.usual > 0 && 4*f.usual >= f.other
		commoner := f.flaws() <= first.flaws() && 2*f.usual >= 3*first.usual+6
		// Twins share most letters, so the few that differ decide, however many the others are.
		tidier := twins[h.pages[0]] == page && f.flaws() <= first.flaws() && f.flaws()+f.stray < first.flaws()+first.stray
		if (cleaner || commoner || tidier) && f.points() > best.points() {
			name, best = page, f
		}
	}
	return name
}

// fit counts how well the characters outside ASCII suit a language.
type fit struct {
	usual int // its common letters, and punctuation
	other int
	stray int // a sign or a foreign letter beside a letter
	odd   int // a capital after a small letter
	wrong int // what no word has: a lost letter, two alphabets, a sign between letters, or a run of foreign accents
}

func (f fit) flaws() int  { return f.odd + f.wrong }
func (f fit) points() int { return f.usual - 3*f.flaws() }

// alphabets are those whose letters never share a word. Han, kana, Hangul and Thai stand beside Latin without a space.
var alphabets = []*unicode.RangeTable{unicode.Latin, unicode.Cyrillic, unicode.Greek, unicode.Hebrew, unicode.Arabic}

func alphabetOf(r rune) *unicode.RangeTable {
	for _, alphabet := range alphabets {
		if unicode.Is(alphabet, r) && unicode.IsLetter(r) {
			return alphabet
		}
	}
	return nil
}

const (
	punctuation = "’‘“”„…–—«»♪♫€£°\u00a0、。，！？「」"
	withinWords = punctuation + "´·•×\u00ad\u200c\u200d\u200e\u200f"
	longRun     = 4 // of accented letters
)

func (h habits) judge(text string) (f fit) {
	var before, last rune
	accented, foreign, afterForeign := 0, false, false
	for _, r := range text {
		usual := r >= utf8.RuneSelf && (strings.ContainsRune(h.letters, unicode.ToLower(r)) || strings.ContainsRune(punctuation, r))
		other := !usual && r >= utf8.RuneSelf
		if usual {
			f.usual++
		} else if other {
			f.other++
		}
		// Only in Latin does a language list all of its letters.
		foreignOrSign := other && (!unicode.IsLetter(r) || alphabetOf(r) == unicode.Latin)
		if (foreignOrSign && unicode.IsLetter(last)) || (afterForeign && unicode.IsLetter(r)) {
			f.stray++
		}
		afterForeign = foreignOrSign
		if r >= utf8.RuneSelf && alphabetOf(r) == unicode.Latin {
			accented++
			foreign = foreign || !usual
		} else {
			accented, foreign = 0, false
		}
		switch {
		case r < utf8.RuneSelf && last < utf8.RuneSelf:
		case isLost(r), accented == longRun && foreign, mixes(last, r), isSignInWord(before, last, r):
			f.wrong++
		case unicode.IsLower(last) && unicode.IsUpper(r) && last != 'ß':
			f.odd++
		}
		if !isSign(last) || !isSign(r) { // a run of signs counts as one
			before = last
		}
		last = r
	}
	return f
}

func isLost(r rune) bool {
	return r == utf8.RuneError || (r >= 0x80 && r < 0xA0) || unicode.Is(unicode.Co, r)
}

func mixes(a, b rune) bool {
	x, y := alphabetOf(a), alphabetOf(b)
	return x != nil && y != nil && x != y
}

// isSign reports one of the signs that code pages have in the places of each other's letters.
func isSign(r rune) bool {
	return r >= 0xA0 && (r < 0x300 || r >= 0x2000) && r < 0x2600 && !unicode.IsLetter(r) && !strings.ContainsRune(withinWords, r)
}

func isSignInWord(before, r, after rune) bool {
	return isSign(r) && alphabetOf(before) != nil && alphabetOf(after) != nil
}
