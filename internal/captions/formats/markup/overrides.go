package markup

import (
	"iter"
	"regexp"
	"strconv"
	"strings"

	"rpleditor/internal/captions"
)

// Override is one code of a block such as {\an8\i1}.
type Override struct {
	Name  string // empty for what is no code
	Value string // without its brackets
}

// overrideName has each longer name before those that it starts with.
var overrideName = regexp.MustCompile(`^(?:alpha|an|a|blur|bord|be|b|clip|c|[1-4][ac]|fade|fad|fa[xy]|fe|fn|fr[xyz]?|fsc[xy]?|fsp|fs|` +
	`iclip|i|[kK][fot]?|move|org|pbo|pos|p|q|r|shad|s|t|u|[xy]bord|[xy]shad)`)

// Overrides gives the codes of a block, which is without its braces. Those within the brackets of another are its value.
func Overrides(block string) iter.Seq[Override] {
	return func(yield func(Override) bool) {
		for block != "" {
			end := endOfOverride(block)
			code, marked := strings.CutPrefix(strings.TrimSpace(block[:end]), `\`)
			block = block[end:]
			o := Override{Value: code}
			if marked {
				o.Name = overrideName.FindString(code[:min(len(code), 8)])
				o.Value = strings.Trim(code[len(o.Name):], "() ")
			}
			if code != "" && !yield(o) {
				return
			}
		}
	}
}

func endOfOverride(block string) int {
	depth := 0
	for i := 1; i < len(block); i++ {
		switch {
		case block[i] == '(':
			depth++
		case block[i] == ')':
			depth--
		case block[i] == '\\' && depth <= 0:
			return i
		}
	}
	return len(block)
}

var overrideValue = regexp.MustCompile(`^(?:&?H?[-+.,\dA-Fa-f ]*&?|(?:[-\d., ]*\\|m |\d, *m ).*)$`)

// IsCode reports a known name with a value of its kind: numbers, a colour, a font or style, other codes, or a drawing.
func (o Override) IsCode() bool {
	return o.Name == "fn" || o.Name == "r" || (o.Name != "" && overrideValue.MatchString(o.Value))
}

// Apply sets a style, or records what is lost. A code without a value goes back to the base style.
// Alignment, position, drawing and wrapping are the caller's.
func (o Override) Apply(b *captions.Builder, base captions.Style) {
	n, err := strconv.Atoi(o.Value)
	switched := func(was, on bool) bool { return (err != nil && was) || (err == nil && on) }
	switch o.Name {
	case "i":
		b.Italic = switched(base.Italic, n != 0)
	case "b":
		b.Bold = switched(base.Bold, IsBold(n))
	case "u":
		b.Underline = switched(base.Underline, n != 0)
	case "r":
		b.Style = base
	case "": // the caller names it
	case "s":
		b.Drop(captions.Decorations)
	case "c", "1c", "2c", "3c", "4c":
		b.Drop(captions.Colours)
	case "fn", "fs", "fe", "fsc", "fscx", "fscy":
		b.Drop(captions.Fonts)
	case "bord", "xbord", "ybord", "shad", "xshad", "yshad", "be", "blur":
		b.Drop(captions.Outlines)
	case "fsp", "q":
		b.Drop(captions.Spacing)
	case "pos", "move":
		b.Drop(captions.Heights)
	case "k", "K", "kf", "ko", "kt":
		b.Drop(captions.WordTimes)
	default:
		b.Drop(captions.Effects)
	}
}

// IsBold reads a switch, or a weight, where 400 is normal and 700 bold.
func IsBold(n int) bool { return n == 1 || n == -1 || n >= 600 }

// Alignment is a key of the numeric keypad: 2 is the bottom centre, and 8 the top.
type Alignment int

// Centred is the bottom centre.
const Centred Alignment = 2

// ParseAlignment reads one as ASS numbers them, or if old is set as SSA does: from 1 at the bottom, 5 at the top and 9 in the middle.
func ParseAlignment(text string, old bool) (Alignment, bool) {
	n, _ := strconv.Atoi(text)
	if old {
		n = map[int]int{1: 1, 2: 2, 3: 3, 5: 7, 6: 8, 7: 9, 9: 4, 10: 5, 11: 6}[n]
	}
	return Alignment(n), n >= 1 && n <= 9
}

// Down gives the edge, or the middle, that it counts from, in percent from the top.
func (a Alignment) Down() float64 { return float64(100 - (a-1)/3*50) }

// IsCentred reports one that is neither left nor right.
func (a Alignment) IsCentred() bool { return a%3 == Centred }

// Place puts a cue there.
func (a Alignment) Place(b *captions.Builder) {
	b.Place(a.Down())
	if !a.IsCentred() {
		b.Drop(captions.Across)
	}
}
