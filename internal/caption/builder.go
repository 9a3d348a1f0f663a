package caption

import (
	"slices"
	"strings"
)

// Builder gathers the lines of a cue.
type Builder struct {
	Style
	Top   bool
	lines []Line
	open  []Span
	text  strings.Builder // of the last open span
}

// Write adds words in the present style. It drops what XML cannot hold.
func (b *Builder) Write(text string) {
	if n := len(b.open) - 1; n < 0 || b.open[n].Style != b.Style || b.open[n].Ruby != "" {
		b.Part()
	}
	b.text.WriteString(strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case r < ' ' || r == 0xFFFE || r == 0xFFFF || r == 0xFEFF:
			return -1
		}
		return r
	}, text))
}

func (b *Builder) settle() {
	if n := len(b.open) - 1; n >= 0 {
		b.open[n].Text += b.text.String()
		b.text.Reset()
	}
}

// Part starts a new span.
func (b *Builder) Part() {
	b.settle()
	if n := len(b.open) - 1; n >= 0 && b.open[n].Text == "" {
		b.open = b.open[:n]
	}
	b.open = append(b.open, Span{Style: b.Style})
}

// Annotate gives the last span a ruby annotation.
func (b *Builder) Annotate(ruby string) {
	if n := len(b.open) - 1; n >= 0 {
		b.open[n].Ruby += strings.TrimSpace(ruby)
	}
}

// Break ends a line. One without words is dropped.
func (b *Builder) Break() {
	b.settle()
	spans := slices.DeleteFunc(b.open, func(s Span) bool { return s.Text == "" })
	for len(spans) > 0 && strings.TrimSpace(spans[0].Text) == "" {
		spans = spans[1:]
	}
	for len(spans) > 0 && strings.TrimSpace(spans[len(spans)-1].Text) == "" {
		spans = spans[:len(spans)-1]
	}
	if n := len(spans) - 1; n >= 0 {
		spans[0].Text = strings.TrimLeft(spans[0].Text, " \u00a0")
		spans[n].Text = strings.TrimRight(spans[n].Text, " \u00a0")
		b.lines = append(b.lines, Line{Spans: spans})
	}
	b.open = nil
}

// Lines ends the cue.
func (b *Builder) Lines() []Line {
	b.Break()
	for i := range b.lines {
		b.lines[i].Top = b.Top
	}
	return b.lines
}
