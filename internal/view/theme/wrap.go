package theme

import (
	"slices"
	"strings"
)

// Wrap breaks text into lines of a width: after a space or a slash where it can, and otherwise within a word.
func (f *Face) Wrap(text string, room float32) (lines []string) {
	for paragraph := range strings.SplitSeq(text, "\n") {
		for {
			end := f.lineEnd(paragraph, room)
			lines = append(lines, strings.TrimRight(paragraph[:end], " "))
			paragraph = paragraph[end:]
			if paragraph == "" {
				break
			}
		}
	}
	return lines
}

// lineEnd gives how many bytes of text go on its first line. That has at least one character.
func (f *Face) lineEnd(text string, room float32) int {
	var width float32
	lastBreak := 0
	for i, r := range text {
		width += f.advance(r)
		switch {
		case r == ' ':
			lastBreak = i + 1
		case width > room && lastBreak > 0:
			return lastBreak
		case width > room && i > 0:
			return i
		case r == '/':
			lastBreak = i + 1
		}
	}
	return len(text)
}

// TailGap stands between a text and its tail.
const TailGap = 7

// FitWithTail fits text and one form of a tail, which is set in Small. It takes the first form that leaves
// the text whole. If none does, the text is cut for the last, down to a third of the room.
func (f *Face) FitWithTail(text string, tails []string, room float32) (head, tail string) {
	width := f.Width(text)
	for _, tail = range tails {
		if width+TailGap+Small.Width(tail) <= room {
			return text, tail
		}
	}
	tail = Small.Fit(tail, room-TailGap-min(width, room/3))
	if tail != "" {
		room -= TailGap + Small.Width(tail)
	}
	return f.Fit(text, room), tail
}

// FitEnd shortens text at its start, for a path or a URL, whose end says most. It cuts at a slash where it can.
func (f *Face) FitEnd(text string, room float32) string {
	if Scripted(text) || f.Width(text) <= room {
		return f.Fit(text, room)
	}
	runes, width := []rune(text), f.advance('…')
	start := len(runes)
	for start > 0 && width+f.advance(runes[start-1]) <= room {
		start--
		width += f.advance(runes[start])
	}
	if slash := slices.Index(runes[start:], '/'); slash >= 0 {
		start += slash
	} else {
		start += (len(runes) - start) % 3 // in steps, as Fit does
	}
	if start == len(runes) {
		return ""
	}
	return "…" + string(runes[start:])
}
