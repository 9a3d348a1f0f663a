// Package vtt reads and writes WebVTT.
package vtt

import (
	"regexp"
	"strings"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
	"rpleditor/model"
)

// Is reports whether some text starts as WebVTT does.
func Is(text string) bool {
	text = strings.TrimSpace(text)
	return strings.EqualFold(text[:min(len(text), len("WEBVTT"))], "WEBVTT")
}

// reader gives each block of a file one part. It counts lines from 0, and names them from 1.
type reader struct {
	*captions.File
	lines   []string
	cues    []markup.Timed
	ids     []string // of the cues
	rules   []rule
	regions map[string]float64 // the height of each, in percent from the top
}

// Read reads text with line feeds. rate is that of its frames, if it has any and the user gave one.
func Read(text string, rate model.Rate) (*captions.File, error) {
	lines, err := captions.Lines(text)
	if err != nil {
		return nil, err
	}
	r := reader{File: &captions.File{Format: "WebVTT"}, lines: lines, regions: map[string]float64{}}
	for from := 0; from < len(lines); from++ {
		to := from
		for to < len(lines) && lines[to] != "" {
			to++
		}
		r.block(from, to)
		if len(r.cues) > limit.CaptionCues {
			return nil, captions.TooMany(limit.CaptionCues, "cues")
		}
		from = to
	}
	clock, err := markup.NewClock(r.File, rate, r.cues)
	if err != nil {
		return nil, err
	}
	for i, timed := range r.cues {
		cue, ok := clock.Cue(timed, lines[timed.Line-1])
		if !ok {
			continue
		}
		if err := r.take(cue, r.ids[i], timed.Rest); err != nil {
			return nil, err
		}
	}
	return r.File, nil
}

func (r *reader) blank(i int) bool { return i < 0 || strings.TrimSpace(r.lines[i]) == "" }

// trim takes the lines of spaces off both ends of [from, to).
func (r *reader) trim(from, to int) (int, int) {
	for from < to && r.blank(from) {
		from++
	}
	for to > from && r.blank(to-1) {
		to--
	}
	return from, to
}

var keyword = regexp.MustCompile(`^\s*(NOTE|STYLE|REGION|(?i:WEBVTT))(?:[\s:]|$)`)

func (r *reader) keyword(i int) string {
	if m := keyword.FindStringSubmatch(r.lines[i]); m != nil {
		return strings.ToUpper(m[1])
	}
	return ""
}

// isTimes reports a line that starts a cue, in a block that starts at the line from.
func (r *reader) isTimes(from, i int) bool {
	line := r.lines[i]
	switch {
	case r.keyword(from) == "NOTE": // a comment may speak of times
		_, ok := markup.ParseTimes(line)
		return ok && strings.Contains(line, "-->")
	case i == from, r.blank(i - 1), i == from+1 && !markup.MeantAsTimes(r.lines[from], markup.AfterGap):
		return markup.MeantAsTimes(line, markup.AfterGap)
	}
	return markup.MeantAsTimes(line, markup.InWords)
}

// block reads [from, to), which has no empty line. A line of times within it starts a cue all the same.
func (r *reader) block(from, to int) {
	from, to = r.trim(from, to)
	at, id := -1, "" // of the cue that is open
	for i := from; i <= to && from < to; i++ {
		if i < to && !r.isTimes(from, i) {
			continue
		}
		end := i
		if i < to && r.isID(from, at, i-1) {
			end--
		}
		if at >= 0 {
			r.addCue(id, at, end)
		} else {
			r.untimed(from, end)
		}
		at, id = i, strings.TrimSpace(strings.Join(r.lines[end:i], ""))
	}
}

// isID reports whether the line above some times names their cue. The block starts at from, and at is the times before, or -1.
func (r *reader) isID(from, at, i int) bool {
	if i < from || i == at || r.blank(i) {
		return false
	}
	_, isNumber := markup.Number(r.lines[i])
	if i == from {
		return r.keyword(i) != "WEBVTT"
	}
	first, _ := r.trim(at+1, i+1)
	return isNumber || (r.blank(i-1) && i != first)
}

func (r *reader) addCue(id string, at, end int) {
	_, end = r.trim(at, end)
	times, ok := markup.ParseTimes(r.lines[at])
	if !ok {
		place := captions.Range{From: at + 1, To: end}
		r.FailOver(place, "the times %s are not like 00:01:02.500 --> 00:01:04.000", words.Quote(r.lines[at]))
		return
	}
	r.cues = append(r.cues, markup.Timed{Times: times, Line: at + 1, Last: end})
	r.ids = append(r.ids, id)
}

// untimed reads lines that have no times.
func (r *reader) untimed(from, to int) {
	from, to = r.trim(from, to)
	if from == to {
		return
	}
	switch r.keyword(from) {
	case "NOTE":
	case "WEBVTT":
		r.header(from+1, to)
	case "STYLE":
		r.style(from, to)
	case "REGION":
		r.region(from+1, strings.Join(r.lines[from:to], " "))
	default:
		r.stray(from, to)
	}
}

var headerField = regexp.MustCompile(`^[\w-]+ ?[:=]`)

// header reads the lines below WEBVTT, where earlier drafts and streaming formats put their fields.
func (r *reader) header(from, to int) {
	for i := from; i < to; i++ {
		line := strings.TrimSpace(r.lines[i])
		switch {
		case r.keyword(i) != "" && r.keyword(i) != "WEBVTT", strings.EqualFold(line, "Style:"):
			r.untimedInHeader(i, to)
			return
		case strings.HasPrefix(line, "Region:"):
			r.region(i+1, line)
		case strings.HasPrefix(line, "X-TIMESTAMP-MAP"):
			r.NoteAt(i+1, "X-TIMESTAMP-MAP, which ties the times to a stream, was passed over")
		case line != "" && !headerField.MatchString(line):
			r.Fail(i+1, "%s stands in the header, and belongs to no cue", words.Quote(line))
		}
	}
}

// untimedInHeader reads a block that no empty line parts from the header.
func (r *reader) untimedInHeader(from, to int) {
	if r.keyword(from) == "" {
		r.style(from, to)
	} else {
		r.untimed(from, to)
	}
}

// stray reads a block of no known kind.
func (r *reader) stray(from, to int) {
	_, isNumber := markup.Number(r.lines[from])
	last := len(r.cues) - 1
	switch {
	case strings.HasPrefix(r.lines[from], "Region:") && last < 0:
		r.header(from, to)
	case last >= 0 && r.cues[last].Last == r.cues[last].Line && r.cues[last].Line == from-1 && !isNumber &&
		!strings.Contains(strings.Join(r.lines[from:to], ""), "-->"):
		r.NoteAt(from+1, "Words after an empty line were kept with the times above them, which had none")
		r.cues[last].Last = to
	default:
		r.FailOver(captions.Range{From: from + 1, To: to}, "%s has no times like 00:01:02.500 --> 00:01:04.000", words.Quote(r.lines[from]))
	}
}

var (
	unknownTag = regexp.MustCompile(`^</?\pL[^<>]*>`)
	// alignment is what a converter from SRT or ASS leaves at the start of a cue.
	alignment = regexp.MustCompile(`^\{\\an([1-9])\}`)
)

func (r *reader) take(cue captions.Cue, id, afterTimes string) error {
	var t markup.Text
	if r.rules != nil {
		t.Styled = func(tag markup.Tag) bool { return r.applyRules(&t.Builder, tag, "") }
		r.applyRules(&t.Builder, markup.Tag{}, id)
	}
	if rest := markup.Settings(&t.Builder, afterTimes, r.regions); rest != "" {
		r.NoteAt(cue.Place, "Words on the line of the times were kept")
		r.readLine(&t, rest, cue.Place)
	}
	for i, line := range r.lines[cue.Place:cue.Last] {
		if i == 0 && alignment.MatchString(line) {
			place, _ := markup.ParseAlignment(alignment.FindStringSubmatch(line)[1], false)
			place.Place(&t.Builder)
			r.NoteAt(cue.Place+1, `A converter's code such as {\an8} was read as the place of its cue`)
			line = line[len(`{\an8}`):]
		}
		r.readLine(&t, line, cue.Place+i+1)
	}
	return r.Take(cue, &t.Builder)
}

func (r *reader) readLine(t *markup.Text, line string, place int) {
	for i := strings.IndexAny(line, "<&"); i >= 0; i = strings.IndexAny(line, "<&") {
		t.Words(line[:i])
		line = line[i:]
		length := t.Markup(line)
		if length == 0 {
			if tag := unknownTag.FindString(line[:min(len(line), 80)]); tag != "" {
				r.NoteAt(place, "What looks like a tag and is none of WebVTT's was kept as words, such as %s", words.Quote(tag))
			}
			t.Words(line[:1])
			length = 1
		}
		line = line[length:]
	}
	t.Words(line)
	t.Break()
}
