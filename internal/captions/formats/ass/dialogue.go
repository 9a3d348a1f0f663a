package ass

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
)

var knownEffect = regexp.MustCompile(`^(?i:karaoke|banner|scroll|fx|template|code|!effect)`)

// dialogue takes an event. shown has the layer of each cue so far, by its times and words.
func (r *reader) dialogue(e event, shown map[string]string) error {
	in, okIn := captions.Clock(e.get("start"))
	out, okOut := captions.Clock(e.get("end"))
	place := captions.Range{From: e.line, To: e.last}
	_, errMargin := strconv.ParseFloat(cmp.Or(e.get("marginv"), "0"), 64)
	switch {
	case !okIn || !okOut:
		r.FailOver(place, "the times %s and %s are not like 0:01:02.50", words.Quote(e.get("start")), words.Quote(e.get("end")))
		return nil
	case len(e.values) < len(e.columns) || errMargin != nil:
		r.FailOver(place, "the line has fewer fields than its Format, so its words cannot be told from them")
		return nil
	}
	t := r.newText(e)
	if effect := e.get("effect"); knownEffect.MatchString(effect) {
		t.Drop(captions.Effects)
	} else if effect != "" {
		r.Warn(e.line, "the field Effect holds %s, which is no effect, and was dropped", words.Quote(effect))
	}
	if e.get("name") != "" {
		t.Drop(captions.Speakers)
	}
	if e.last > e.line {
		r.NoteAt(e.line+1, "A line below a Dialogue was kept as the next line of its words")
	}
	t.read(e.get("text"))
	for _, line := range r.lines[e.line:e.last] {
		t.line++
		t.remarked = false
		t.Break()
		t.read(line)
	}
	t.place(cmp.Or(e.number("marginv"), t.base.margin))
	cue := captions.Cue{In: in, Out: out, Place: e.line, Last: e.last, Lines: t.Lines()}
	key := fmt.Sprint(in, out, t.Top, cue.Text())
	if layer, repeated := shown[key]; repeated && layer != e.get("layer") && cue.Lines != nil {
		r.NoteAt(e.line, "Words that are drawn again on another layer were taken once")
		return nil
	}
	shown[key] = e.get("layer")
	return r.Take(cue, &t.Builder)
}

// text is the state of a Dialogue's words while they are read.
type text struct {
	captions.Builder
	file      *reader
	line      int
	base      style
	reset     captions.Style // what a code without a value goes back to
	alignment markup.Alignment
	y         *float64 // of the first \pos or \move
	wrapStyle string
	drawing   bool
	remarked  bool
}

func (r *reader) newText(e event) *text {
	base, known := r.styles[styleKey(e.get("style"))]
	if !known {
		base = r.styles["default"]
	}
	if !known && len(r.styles) > 0 && e.get("style") != "" {
		r.NoteAt(e.line, "A style that the file does not have, such as %s, was taken as Default", words.Quote(e.get("style")))
	}
	t := &text{file: r, line: e.line, base: base, reset: base.Style, wrapStyle: r.wrapStyle}
	t.Style = base.Style
	for _, loss := range base.losses {
		t.Drop(loss)
	}
	return t
}

func (t *text) write(words string) {
	const commands = "mnlbspc0123456789.- "
	if t.drawing && words != "" && strings.Trim(words, commands) == "" {
		t.Drop(captions.Drawings)
	} else {
		t.Write(words)
	}
}

func (t *text) read(s string) {
	lastEnd := strings.LastIndexByte(s, '}')
	for at := 0; at < len(s); {
		n := strings.IndexAny(s[at:], `{\`)
		if n < 0 {
			t.write(s[at:])
			return
		}
		t.write(s[at : at+n])
		at += n
		if s[at] == '{' && at < lastEnd {
			block, _, _ := strings.Cut(s[at+1:], "}")
			t.override(block)
			at += len(block) + len("{}")
			continue
		}
		escaped, length := t.escape(s[at:])
		t.write(escaped)
		at += length
	}
}

// escape gives what the start of a text stands for, and its length.
func (t *text) escape(s string) (string, int) {
	switch s[:min(2, len(s))] {
	case `\N`:
		return "\n", 2
	case `\n`: // a line may break here, and does only where nothing else wraps it
		if t.wrapStyle == "2" {
			return "\n", 2
		}
		return " ", 2
	case `\h`:
		return "\u00a0", 2
	case `\{`, `\}`:
		return s[1:2], 2
	}
	return s[:1], 1
}

func (t *text) override(block string) {
	for o := range markup.Overrides(block) {
		switch o.Name {
		case "an", "a":
			alignment, ok := markup.ParseAlignment(o.Value, o.Name == "a")
			if ok && t.alignment == 0 { // the first one holds
				t.alignment = alignment
			}
		case "pos", "move":
			t.position(o.Value)
		case "p":
			t.drawing = o.Value != "0" && o.Value != ""
		case "q":
			t.wrapStyle = o.Value
		case "r":
			named, known := t.file.styles[styleKey(o.Value)]
			if !known {
				named = t.base
			}
			t.Style, t.reset = named.Style, named.Style
		default:
			o.Apply(&t.Builder, t.reset)
		}
		if !o.IsCode() {
			t.remark(o.Name + o.Value)
		}
	}
}

// remark takes what stands in braces and is no code. A player hides it, but it may be words that a slip has put there.
func (t *text) remark(hidden string) {
	if !t.remarked {
		t.file.Warn(t.line, "%s stands in braces, where it does not show, and was dropped", words.Quote(hidden))
	}
	t.remarked = true
}

func (t *text) position(arguments string) {
	t.Drop(captions.Heights)
	_, rest, _ := strings.Cut(arguments, ",")
	second, _, _ := strings.Cut(rest, ",")
	y, err := strconv.ParseFloat(strings.TrimSpace(second), 64)
	if err == nil && t.y == nil {
		t.y = &y
	}
}

// place puts the cue at the top or the bottom. margin is its distance from the edge that its alignment names.
func (t *text) place(margin float64) {
	alignment := cmp.Or(t.alignment, t.base.alignment, markup.Centred)
	down := alignment.Down()
	switch {
	case t.y != nil:
		down = 100 * *t.y / t.file.height
	case down == 0:
		down += 100 * margin / t.file.height
	case down == 100:
		down -= 100 * margin / t.file.height
	}
	if !alignment.IsCentred() {
		t.Drop(captions.Across)
	}
	t.Place(down)
}
