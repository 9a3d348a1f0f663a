package stl_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/encoding/charmap"
	"pgregory.net/rapid"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/stl"
	"rpleditor/internal/test/captiontest"
	. "rpleditor/internal/test/testkit"
)

func read(text string) (*captions.File, error) { return stl.Read([]byte(text), "") }

// header takes the disk format code, the display standard and the code table as one string.
func header(codes string, rows int) string {
	return fmt.Sprintf("%-253s%02d%-769s", "850"+codes, rows, "100000000")
}

var (
	open     = header("STL25.01000", 23)
	teletext = header("STL25.01100", 23)
)

type block struct {
	number, extension, set byte
	in, out                int // frames, at 25 a second
	row, justified, remark byte
	text                   string
}

func (b block) String() string {
	timecode := func(n int) []byte {
		return []byte{byte(n / 90000), byte(n / 1500 % 60), byte(n / 25 % 60), byte(n % 25)}
	}
	head := slices.Concat([]byte{0, b.number, 0, b.extension, b.set}, timecode(b.in), timecode(b.out), []byte{b.row, b.justified, b.remark})
	return string(head) + b.text + strings.Repeat("\x8f", 112-len(b.text))
}

func at(row byte, text string) string {
	return block{extension: 0xFF, in: 25, out: 50, row: row, text: text}.String()
}

func says(parts ...string) []string { return parts }

func TestText(t *testing.T) {
	captiontest.Run(t, read, map[string]captiontest.Case{
		"accents":        {Text: open + at(20, "\xc2Ecoute \xc2g \xc2 x\xc8"), Cues: "1-2 Écoute ģ ´x¨"},
		"a stray accent": {Text: open + at(20, "caf\xc3\xa9"), Cues: "1-2 caf^‘", Says: says("block 1: the accent")},
		"no character":   {Text: open + at(20, "a\xd8"), Cues: "1-2 a\uFFFD", Says: says("block 1: the byte D8")},
		"no code":        {Text: open + at(20, "it\x92s"), Cues: "1-2 its", Says: says("block 1: the byte 92")},
		"styles": {
			Text: open + at(20, "\x80a\x8ab\x81\x82c\x83\x84d"),
			Cues: "1-2 <i>a</i>/<i>b</i><u>c</u>d",
			Says: says("boxes"),
		},
		"teletext's rows": {
			Text: teletext + at(20, "\x0d\x03\x0b\x0b\x80a\x02b\x0a\x8a\x8a\x0bc"),
			Cues: "1-2 <i>#FFFF00:a </i><i>#00FF00:b</i>/c",
		},
		"italics to a next row": {Text: teletext + at(20, "\x80a\x8ab\x81"), Cues: "1-2 <i>a</i>/<i>b</i>"},
		"a background": {
			Text: teletext + at(20, "\x03\x1d\x04a\x08"),
			Cues: "1-2 a",
			Says: says("backgrounds", "colours", "effects"),
		},
		"UTF-8":    {Text: header("STL25.010U8", 23) + at(20, "\x80Ърс\x81\x8aсемья"), Cues: "1-2 <i>Ърс</i>/семья"},
		"no table": {Text: header("STL25.010  ", 23) + at(20, "\xc2e"), Cues: "1-2 é", Says: says("Latin")},
		"to the left": {
			Text: open + block{extension: 0xFF, out: 25, row: 20, justified: 1, text: "a"}.String(),
			Cues: "0-1 a",
			Says: says("left"),
		},
	})
	_, err := read(header("STL25.01009", 23))
	Fails(t, err, `"09"`, "U8")
	f := Must(stl.Read([]byte(open+at(20, "\x80\xcf\xe0\xf0\xee\xec\x81\x97")), "windows-1251"))
	Same(t, "a chosen encoding", captiontest.Describe(f.Cues), "1-2 <i>Паром</i>—")
}

func TestBlocks(t *testing.T) {
	join := func(blocks ...block) string {
		text := open
		for _, b := range blocks {
			b.row = max(b.row, 18)
			text += b.String()
		}
		return text
	}
	a, b := block{extension: 0xFF, out: 25, text: "a"}, block{number: 1, extension: 0xFF, in: 25, out: 50, text: "b"}
	captiontest.Run(t, read, map[string]captiontest.Case{
		"extended": {
			Text: join(block{out: 25, text: "x \xc2"}, block{extension: 0xFE, text: "data"}, a),
			Cues: "0-1 x á",
			Says: says("own data", "block 2"),
		},
		"no last block": {Text: join(block{out: 25, text: "a"}, b), Cues: "0-1 a | 1-2 b", Says: says("lacks its last block", "block 1")},
		"none at all":   {Text: join(block{out: 25, text: "a"}), Cues: "0-1 a", Says: says("block 1", "cut short")},
		"cut short":     {Text: join(a, b)[:1024+200], Cues: "0-1 a", Says: says("block 2", "cut short")},
		"too few":       {Text: join(a)[:238] + "00002" + join(a)[243:], Cues: "0-1 a", Says: says("2 blocks")},
		"a comment":     {Text: join(block{extension: 0xFF, remark: 1, text: "mind"}, b), Cues: "1-2 b", Says: says(`"mind" (block 1)`)},
		"reserved":      {Text: join(block{extension: 0xF0, text: "x"}, b), Cues: "1-2 b", Says: says("block 1", "reserved")},
		"no length":     {Text: join(a, block{extension: 0xFF, text: "x"}), Cues: "0-1 a", Says: says("block 2: the cue ends")},
		"rounded up": {
			Text: open + strings.Replace(at(20, "a"), "\x02\x00\x14", "\x02\x19\x14", 1),
			Cues: "1-3 a",
			Says: says("next second"),
		},
		"no time": {
			Text: open + strings.Replace(at(20, "a"), "\x02\x00\x14", "\x02\x1a\x14", 1),
			Says: says("block 1", "00:00:02:26"),
		},
		"by their rows": {Text: open + at(22, "low") + at(20, "high") + at(1, "top"), Cues: "1-2 ^top/high/low"},
		"a set": {
			Text: join(
				block{
					extension: 0xFF,
					set:       1,
					out:       100,
					row:       18,
					text:      "a\x8ab",
				},
				block{extension: 0xFF, set: 2, in: 25, out: 100, row: 19, text: "b c"},
				block{
					extension: 0xFF,
					set:       3,
					in:        50,
					out:       100,
					row:       20,
					text:      "d",
				},
				block{extension: 0xFF, in: 75, out: 100, row: 20, text: "e"},
			),
			Cues: "0-1 a/b | 1-2 a/b c | 2-3 a/b c/d | 3-4 a/b c/d/e",
		},
		"replaced at once": {
			Text: join(block{extension: 0xFF, set: 1, out: 25, text: "a"}, block{extension: 0xFF, set: 3, out: 25, text: "b"}),
			Cues: "0-1 b", Says: says(`block 1: "a" is replaced`),
		},
	})
}

func TestRowsCountAgainstThePage(t *testing.T) {
	for _, c := range []struct {
		standard  string
		stated    int
		rows, top []byte
	}{
		{standard: "1", stated: 11, rows: []byte{1, 8, 10, 11, 22}, top: []byte{1, 8, 10}},
		{standard: "1", stated: 23, rows: []byte{0, 0}},
		{standard: "0", stated: 11, rows: []byte{0, 4, 5, 10, 12}, top: []byte{0, 4}},
		{standard: "0", stated: 11, rows: []byte{8, 18, 20}, top: []byte{8}},
		{standard: "0", stated: 2, rows: []byte{1, 6, 7, 13}, top: []byte{1, 6}},
		{standard: "0", stated: 2, rows: []byte{9, 20, 22}, top: []byte{9}},
		{standard: " ", stated: 0, rows: []byte{2, 20}, top: []byte{2}},
		{standard: "0", stated: 99, rows: []byte{20, 22, 85}, top: []byte{20, 22}},
		{standard: "0", stated: 99, rows: []byte{1, 20, 22}, top: []byte{1}},
		{standard: "0", stated: 23, rows: []byte{20, 80, 85}, top: []byte{20}},
	} {
		text := header("STL25.01"+c.standard+"00", c.stated)
		for i, row := range c.rows {
			text += block{extension: 0xFF, in: i, out: i + 1, row: row, text: "a"}.String()
		}
		var top []byte
		for i, cue := range Must(read(text)).Cues {
			if cue.Top() {
				top = append(top, c.rows[i])
			}
		}
		Same(t, fmt.Sprint(c), top, c.top...)
	}
}

func TestRates(t *testing.T) {
	for code, want := range map[string]string{
		"23": "1001/8", "24": "125", "25": "125", "29": "1874873/15000", "30": "1874873/15000", "48": "125", "50": "125", "59": "1874873/15000", "60": "125",
	} {
		f := Must(read(header("STL"+code+".01000", 23) + block{extension: 0xFF, out: 125 * 25, row: 20, text: "a"}.String()))
		Equal(t, code, f.Cues[0].Out.String(), want)
	}
	_, err := read(header("STL00.01000", 23))
	Fails(t, err, "STL00.01")
}

// alphabet is a code table, with words and awkward characters that it has, and the test's own way to write them.
type alphabet struct {
	code        string
	words, ends []string
	encode      func(string) string
}

func inPage(page *charmap.Charmap) func(string) string {
	return func(text string) string { return Must(page.NewEncoder().String(text)) }
}

var alphabets = []alphabet{
	{
		code: "00", words: []string{"Écoute", "à", "Straße", "żółć", "œil"}, ends: []string{"♪", "«", "¿", "É", "ß", "- ", "<"},
		encode: strings.NewReplacer(
			"É",
			"\xc2E",
			"à",
			"\xc1a",
			"ß",
			"\xfb",
			"ż",
			"\xc7z",
			"ó",
			"\xc2o",
			"ł",
			"\xf8",
			"ć",
			"\xc2c",
			"œ",
			"\xfa",
			"♪",
			"\xd5",
			"«",
			"\xab",
			"¿",
			"\xbf",
		).Replace,
	},
	{code: "01", words: []string{"Паром", "ёж", "я"}, ends: []string{"№", "\u00a0", "-"}, encode: inPage(charmap.ISO8859_5)},
	{code: "02", words: []string{"ميناء", "شكراً"}, ends: []string{"؟", "،"}, encode: inPage(charmap.ISO8859_6)},
	{code: "03", words: []string{"λιμάνι", "Ώρα"}, ends: []string{"«", "’"}, encode: inPage(charmap.ISO8859_7)},
	{code: "04", words: []string{"נמל", "את"}, ends: []string{"\u200f", "!"}, encode: inPage(charmap.ISO8859_8)},
	{code: "U8", words: append(captiontest.Scripts, "я", "Ъ"), ends: captiontest.Awkward, encode: func(text string) string { return text }},
}

func write(cues []captiontest.Cue, a alphabet, isTeletext bool) string {
	text, start, end := header("STL25.010"+a.code, 11), "", "\x8a"
	foot := byte(8)
	if isTeletext {
		text, start, end, foot = header("STL25.011"+a.code, 23), "\x0d\x0b\x0b", "\x0a\x0a\x8a\x8a", 18
	}
	for n, cue := range cues {
		field := ""
		for _, line := range cue.Lines {
			if line.Italic {
				field += start + "\x80" + a.encode(line.Text) + "\x81" + end
			} else {
				field += start + a.encode(line.Text) + end
			}
		}
		b := block{number: byte(n), in: cue.In / 40, out: cue.Out / 40, row: foot, justified: 2}
		if cue.Top {
			b.row = 1
		}
		for ; len(field) > 112; b.extension++ {
			b.text, field = field[:112], field[112:]
			text += b.String()
		}
		b.text, b.extension = field, 0xFF
		text += b.String()
	}
	return text
}

func TestAnyCuesAreReadAsTheyWereWritten(t *testing.T) {
	Property(t, func(rt *rapid.T) {
		a := alphabets[rapid.IntRange(0, len(alphabets)-1).Draw(rt, "table")]
		cues := captiontest.Draw(rt, a.words, a.ends)
		text := write(cues, a, rapid.Bool().Draw(rt, "teletext"))
		f, err := read(text)
		captiontest.Compare(rt, fmt.Sprintf("%q", text[1024:]), f, err, cues)
	})
}

// TestDamageLosesNoLetterUnsaid changes one byte of a block. Each subtitle here has one block.
func TestDamageLosesNoLetterUnsaid(t *testing.T) {
	Property(t, func(rt *rapid.T) {
		whole := write(captiontest.Marked(rt), alphabets[5], rapid.Bool().Draw(rt, "teletext"))
		for range 10 {
			data := []byte(whole)
			n := rapid.IntRange(0, (len(data)-1024)/128-1).Draw(rt, "block")
			data[1024+128*n+rapid.IntRange(0, 40).Draw(rt, "byte")] = rapid.Byte().Draw(rt, "value")
			f := Must(read(string(data)))
			shown := strings.Join(captiontest.Describe(f.Cues), "")
			for i, b := range slices.Collect(slices.Chunk(data[1024:], 128)) {
				for _, r := range string(b[16:]) {
					if unicode.Is(unicode.Han, r) && !strings.ContainsRune(shown, r) && !f.Faults.Names(i+1) && !f.Notes.Names(i+1) {
						rt.Fatalf("%q of block %d is lost; got %q\n%s", r, i+1, shown, captiontest.Said(f))
					}
				}
			}
		}
	})
}

func FuzzSTL(f *testing.F) {
	captiontest.Fuzz(f, func(text string) (*captions.File, error) {
		if !stl.Is([]byte(text)) {
			return nil, io.EOF
		}
		return read(text)
	}, teletext+at(20, "\x0bD\xc2ej\xc1a\x8avu")+block{set: 1, out: 9, text: "a"}.String())
}
