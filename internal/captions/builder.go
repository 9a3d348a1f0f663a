package captions

import (
	"slices"
	"strings"
	"unicode/utf8"

	"rpleditor/internal/base/limit"
)

// Builder gathers the lines of a cue, and what they could not keep.
type Builder struct {
	Style
	Top    bool
	Down   float64 // percent from the top of the picture, or a row: it orders cues that show together
	lines  []Line
	open   []Span
	text   []byte // of the last open span
	spans  int    // in lines
	losses []Loss
}

// Drop records a loss, which counts once for the cue.
func (b *Builder) Drop(loss Loss) {
	if !slices.Contains(b.losses, loss) {
		b.losses = append(b.losses, loss)
	}
}

// Place puts the cue in the half of the picture that holds a height, in percent from the top.
func (b *Builder) Place(down float64) {
	const middle, nearTop, nearBottom = 50, 25, 70
	b.Top, b.Down = down < middle, down
	if down > nearTop && down < nearBottom {
		b.Drop(Heights)
	}
}

// full reports a cue that is past a limit. No more of it is kept, so that it cannot fill the memory.
func (b *Builder) full() bool {
	return len(b.lines) > limit.CueLines || b.spans+len(b.open) > limit.CueSpans
}

// Write adds words in the present style. Each of Unicode's line ends starts a line, and what XML cannot hold is dropped.
func (b *Builder) Write(text string) {
	from := 0
	for i, r := range text {
		if (r >= ' ' && r < 0x7F) || (r >= 0xA0 && r != '\u2028' && r != '\u2029' && r != '\uFEFF' && r != 0xFFFE && r != 0xFFFF) {
			continue
		}
		b.add(text[from:i])
		from = i + utf8.RuneLen(r)
		switch r {
		case '\t':
			b.add(" ")
		case '\n', '\v', '\f', '\r', '\u0085', '\u2028', '\u2029':
			b.Break()
		case '\uFEFF':
		default:
			b.Drop(Controls)
		}
	}
	b.add(text[from:])
}

func (b *Builder) add(text string) {
	if text == "" || b.full() {
		return
	}
	last := len(b.open) - 1
	if last < 0 || b.open[last].Style != b.Style || b.open[last].Ruby != "" {
		b.Part()
	}
	b.text = append(b.text, text...)
}

// settle moves the words that were written into the last span, and drops that if it has none.
func (b *Builder) settle() {
	last := len(b.open) - 1
	if last < 0 {
		return
	}
	b.open[last].Text += string(b.text)
	b.text = b.text[:0]
	if b.open[last].Text == "" {
		b.open = b.open[:last]
	}
}

// Part starts a new span.
func (b *Builder) Part() {
	b.settle()
	b.open = append(b.open, Span{Style: b.Style})
}

// Annotate gives the last span a ruby annotation. One that has no words to stand by becomes words itself.
func (b *Builder) Annotate(ruby string) {
	b.settle()
	last := len(b.open) - 1
	if last < 0 || strings.TrimSpace(b.open[last].Text) == "" {
		b.Write(ruby)
		return
	}
	ruby = strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, ruby)
	b.open[last].Ruby += strings.Trim(ruby, " ")
}

// Break ends a line. One without words is dropped. Only plain spaces are trimmed: an ideographic or a no-break one is meant.
func (b *Builder) Break() {
	b.settle()
	spans := b.open
	b.open = nil
	if !slices.ContainsFunc(spans, func(s Span) bool { return strings.TrimSpace(s.Text) != "" }) {
		return
	}
	for strings.Trim(spans[0].Text, " ") == "" {
		spans = spans[1:]
	}
	for strings.Trim(spans[len(spans)-1].Text, " ") == "" {
		spans = spans[:len(spans)-1]
	}
	last := len(spans) - 1
	spans[0].Text = strings.TrimLeft(spans[0].Text, " ")
	spans[last].Text = strings.TrimRight(spans[last].Text, " ")
	b.lines = append(b.lines, Line{Spans: spans})
	b.spans += len(spans)
}

// Lines ends the cue.
func (b *Builder) Lines() []Line {
	b.Break()
	for i := range b.lines {
		b.lines[i].Top = b.Top
	}
	return b.lines
}
