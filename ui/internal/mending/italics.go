package mending

import (
	"slices"
	"strings"
	"unicode"
)

const italicOn, italicOff = "<i>", "</i>"

// typedLetter is a character of a cue's markup that is no part of a tag.
type typedLetter struct {
	r                rune
	italic, selected bool
}

func typedLetters(markup string, from, to int) (letters []typedLetter) {
	text, italic := []rune(markup), false
	for i := 0; i < len(text); i++ {
		switch rest := string(text[i:min(len(text), i+len(italicOff))]); {
		case strings.HasPrefix(rest, italicOn):
			italic, i = true, i+len(italicOn)-1
		case rest == italicOff:
			italic, i = false, i+len(italicOff)-1
		default:
			letters = append(letters, typedLetter{r: text[i], italic: italic, selected: from == to || (i >= from && i < to)})
		}
	}
	return letters
}

// toggleItalics sets the characters [from, to) of some markup in italics, or upright if they all are.
// It gives where they then stand. With none selected it takes them all, and the caret stays by its letter.
func toggleItalics(markup string, from, to int) (changed string, newFrom, newTo int) {
	letters := typedLetters(markup, from, to)
	italic := slices.ContainsFunc(letters, func(l typedLetter) bool { return l.selected && !l.italic && !unicode.IsSpace(l.r) })
	var text []rune
	ends := []int{0} // of each count of letters in text
	open := false
	for _, l := range letters {
		if l.selected {
			l.italic = italic
		}
		if leans := l.italic && l.r != '\n'; leans && !open {
			text, open = append(text, []rune(italicOn)...), true
		} else if !leans && open {
			text, open = append(text, []rune(italicOff)...), false
		}
		text = append(text, l.r)
		ends = append(ends, len(text))
	}
	if open {
		text = append(text, []rune(italicOff)...)
	}
	before := func(at int) int { return min(len(letters), len(typedLetters(string([]rune(markup)[:at]), 0, 0))) }
	first, last := before(from), before(to)
	if first >= last {
		return string(text), ends[last], ends[last]
	}
	return string(text), ends[first+1] - 1, ends[last]
}
