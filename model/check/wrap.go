package check

import (
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/segmenter"
)

// wrap breaks a cue's words into at most some lines of some width. It keeps the breaks that there are if it can,
// and always those between speakers.
func wrap(lines []string, width, most int) (wrapped []string, fits bool) {
	var turns []string
	for i, line := range lines {
		if n := len(turns) - 1; i == 0 || strings.IndexAny(line, "-–—[(♪") == 0 {
			turns = append(turns, line)
		} else if unspaced([]rune(turns[n])[len([]rune(turns[n]))-1]) {
			turns[n] += line
		} else {
			turns[n] += " " + line
		}
	}
	for _, parts := range [][]string{lines, turns} {
		wrapped = nil
		for _, part := range parts {
			wrapped = append(wrapped, balance(part, width)...)
		}
		if len(wrapped) <= most && !slices.ContainsFunc(wrapped, func(line string) bool { return visible(line) > width }) {
			return wrapped, true
		}
	}
	return nil, false
}

func unspaced(r rune) bool {
	return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana) || strings.ContainsRune("、。，！？", r)
}

// balance gives as few lines as the width allows, of as even a length as they can be. It breaks where UAX #14 does.
func balance(text string, width int) []string {
	if visible(text) <= width {
		return []string{text}
	}
	var pieces []string
	var s segmenter.Segmenter
	s.Init([]rune(text))
	for lines := s.LineIterator(); lines.Next(); {
		piece := string(lines.Line().Text)
		if n := len(pieces) - 1; n >= 0 && !strings.HasSuffix(pieces[n], " ") && !strings.ContainsFunc(pieces[n]+piece, unspaced) {
			pieces[n] += piece // a break after a hyphen would put a space into the word
		} else {
			pieces = append(pieces, piece)
		}
	}
	fill := func(width int) (lines []string) {
		line := ""
		for _, piece := range pieces {
			if line != "" && visible(strings.TrimSpace(line+piece)) > width {
				lines, line = append(lines, strings.TrimSpace(line)), ""
			}
			line += piece
		}
		return append(lines, strings.TrimSpace(line))
	}
	best := fill(width)
	for narrower := width - 1; narrower > 0 && len(best) <= mostTexts; narrower-- {
		lines := fill(narrower)
		if len(lines) > len(best) {
			break
		}
		best = lines
	}
	return best
}
