package main

import (
	"io"
	"os"
	"strings"
	"unicode"

	"golang.org/x/term"
	"golang.org/x/text/width"

	"rpleditor/internal/base/words"
)

// terminal is what is known of a standard output that a person reads.
type terminal struct {
	columns int
	colour  bool
}

// terminalOf gives nil for a file or a pipe.
func terminalOf(w io.Writer) *terminal {
	const usual, fewest, most = 80, 40, 120 // longer lines are hard to read
	f, isFile := w.(*os.File)
	if !isFile || !term.IsTerminal(int(f.Fd())) {
		return nil
	}
	columns, _, err := term.GetSize(int(f.Fd()))
	if err != nil || columns == 0 {
		columns = usual
	}
	return &terminal{columns: min(max(columns, fewest), most), colour: wantsColour() && enableColour(f)}
}

// wantsColour follows no-color.org, by which an empty NO_COLOR counts as none.
func wantsColour() bool { return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" }

// style is the parameters of an ECMA-48 SGR sequence.
type style string

const (
	plain  style = ""
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
	cyan   style = "1;36"
)

// span is users' text in one style.
type span struct {
	text  string
	style style
}

// screen gathers styled and wrapped lines for a terminal.
type screen struct {
	terminal
	strings.Builder
}

func (s *screen) put(text string, st style) {
	if s.colour && st != plain && text != "" {
		text = "\x1b[" + string(st) + "m" + text + "\x1b[0m"
	}
	s.WriteString(text)
}

// line writes text that must stay in one piece, such as a path to be copied.
func (s *screen) line(text string, st style) {
	s.put(words.Inert(text, ""), st)
	s.WriteByte('\n')
}

// paragraph writes a label, and wraps the body in the room to the right of indent.
func (s *screen) paragraph(label span, indent int, body ...span) {
	s.put(label.text, label.style)
	s.WriteString(strings.Repeat(" ", max(0, indent-cells(label.text))))
	room, used := s.columns-indent-1, 0 // some terminals wrap a full line by themselves
	for _, part := range body {
		run := ""
		for _, word := range splitWords(words.Inert(part.text, ""), room) {
			switch {
			case used > 0 && used+1+cells(word) > room:
				s.put(run, part.style)
				s.WriteString("\n" + strings.Repeat(" ", indent))
				run, used = "", 0
			case used > 0:
				word = " " + word
			}
			run += word
			used += cells(word)
		}
		s.put(run, part.style)
	}
	s.WriteByte('\n')
}

// splitWords also cuts each word that is wider than a line.
func splitWords(text string, room int) (all []string) {
	for word := range strings.SplitSeq(text, " ") {
		start, used := 0, 0
		for i, r := range word {
			if used+cellsOf(r) > room {
				all = append(all, word[start:i])
				start, used = i, 0
			}
			used += cellsOf(r)
		}
		if word != "" {
			all = append(all, word[start:])
		}
	}
	return all
}

func cells(text string) (n int) {
	for _, r := range text {
		n += cellsOf(r)
	}
	return n
}

func cellsOf(r rune) int {
	kind := width.LookupRune(r).Kind()
	switch {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 2
	}
	return 1
}
