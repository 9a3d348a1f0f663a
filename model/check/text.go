package check

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// The codes of the rules below.
const (
	InvalidText          Code = "invalid-text"
	InvalidCharacter     Code = "invalid-character"
	EmptyText            Code = "empty-text"
	OverlappingCues      Code = "overlapping-cues"
	InvalidCaptionLayout Code = "invalid-caption-layout"
)

var textRules = newGroup("text file",
	define(Rule{
		Code: InvalidText, Family: Content, Severity: Error, Source: "ST 428-7",
		title: "Text against its schema", passed: "No words are lost to a fault in the markup",
		When: "The text is against its schema, so that words are lost or misplaced. A harmless slip is a note.",
	}),
	define(Rule{
		Code: InvalidCharacter, Family: Content, Severity: Warning, Source: "ST 428-7",
		title: "Character unfit to show", passed: "No line holds a control character, or one that was lost",
		When: "A line holds a control character, U+2028 or U+FFFD. A line feed or a tab is a note.",
	}),
	define(Rule{
		Code: EmptyText, Family: Content, Severity: Warning, Source: "Interop 1.1",
		title: "Empty text", passed: "No Interop line, and no file of a package, is empty",
		When: "An Interop Text has no words, or a text file of a package has no cue at all. Both have stopped projectors.",
	}),
)

var closedRules = newGroup("text file",
	define(Rule{
		Code: OverlappingCues, Family: Cues, Severity: Warning, Source: "ST 428-7",
		title: "Captions overlap", passed: "No closed captions overlap",
		When: "Two closed captions or closed subtitles of a track show at once.",
	}),
	define(Rule{
		Code: InvalidCaptionLayout, Family: Content, Severity: Warning, Source: "ST 428-10 §7",
		title: "Caption layout unfit for devices", passed: "Closed captions are laid out as devices need",
		When: "A closed caption mixes Valign, lists its lines out of order, or has an Image.",
	}),
)

// content checks what any text holds, whatever shows it.
func (l *cueList) content() {
	l.ran(textRules)
	l.faults()
	for i := range l.text.Cues {
		for r := range l.text.Cues[i].Rows {
			l.row(i, &l.text.Cues[i].Rows[r])
		}
	}
}

func (l *cueList) faults() {
	if l.text.Faults == nil {
		return
	}
	byNumber := map[int]int{0: -1}
	for i := range l.text.Cues {
		byNumber[l.text.Cues[i].Number] = i
	}
	for _, fault := range l.text.Faults {
		quote := ""
		if fault.Quote != "" {
			quote = words.Quote(fault.Quote)
		}
		n := l.reportLine(InvalidText, byNumber[fault.Cue], fault.Line, fault.Message, quote)
		if fault.Harmless {
			n.lower()
		}
	}
}

func (l *cueList) row(i int, row *model.Row) {
	var control, odd rune
	tab := false
	for _, run := range row.Runs {
		for _, r := range run.Text {
			switch {
			case r == '\t':
				tab = true
			case r < ' ' || (r >= 0x7F && r < 0xA0):
				control = r
			case isSeparator(r) || r == unicode.ReplacementChar:
				odd = r
			}
		}
	}
	switch {
	case control != 0:
		n := l.report(InvalidCharacter, i, "A line holds the control character %U, which a device may show as a box or stop at", control)
		if strings.TrimSpace(withoutControls(l.text.Cues[i].Label())) != "" {
			l.reword(n, "Take the character out", i, withoutControls)
		}
	case odd == unicode.ReplacementChar:
		l.report(InvalidCharacter, i, "A line holds U+FFFD, which is what a wrong encoding leaves of a character")
	case odd != 0:
		n := l.report(
			InvalidCharacter,
			i,
			"A line holds the separator %U, which a device may show as a box; each line needs its own Text",
			odd,
		)
		if !l.text.Cues[i].Blank() {
			l.reword(n, "Make it a space", i, strings.NewReplacer("\u2028", " ", "\u2029", " ").Replace)
		}
	case tab || row.Broken:
		n := l.report(
			InvalidCharacter,
			i,
			"A line holds a line feed or a tab, which shows as a space at most; each line needs its own Text",
		)
		if n.lower(); !l.text.Cues[i].Blank() {
			l.reword(n, "Make it a space", i, withoutControls)
		}
	case len(row.Runs) == 0 && row.Image == "" && l.text.Standard == model.Interop:
		l.report(EmptyText, i, "A Text has no words, which has stopped Interop projectors")
	}
}

func isSeparator(r rune) bool { return r == '\u2028' || r == '\u2029' }

// closed checks text for a personal device.
func (l *cueList) closed() {
	l.ran(closedRules)
	showing := -1 // of the cues so far, the one that ends last
	for i := range l.text.Cues {
		if !l.shows(i) {
			continue
		}
		if showing >= 0 && l.text.Cues[i].In < l.text.Cues[showing].Out {
			l.endBefore(l.report(OverlappingCues, i, "A caption starts %s before %s ends",
				l.at.Rate.Describe(max(1, l.Out[showing]-l.In[i])), l.other(showing)), showing, i)
		}
		if showing < 0 || l.Out[i] > l.Out[showing] {
			showing = i
		}
		if l.kind.IsClosedCaption() {
			l.captionLayout(i)
		}
	}
}

func (l *cueList) captionLayout(i int) {
	var above *model.Row
	rows := l.text.Cues[i].Rows
	for r := range rows {
		row := &rows[r]
		switch {
		case row.Image != "":
			l.report(InvalidCaptionLayout, i, "A closed caption has an Image, which caption devices cannot show")
			return
		case row.Stray || len(row.Runs) == 0:
			continue
		case above != nil && row.VAlign != above.VAlign:
			l.report(InvalidCaptionLayout, i, "The lines of a closed caption have different Valign, so a device may show them in any order")
			return
		case above != nil && row.Number < above.Number:
			l.report(InvalidCaptionLayout, i, "The lines of a closed caption are not listed from the top down, so a device may swap them")
			return
		}
		above = row
	}
}

// oddCharacters gathers the characters of a file that a rule objects to, each once.
type oddCharacters struct {
	first int // the first cue that has one
	cues  int
	last  int
	runes []rune
}

func (o *oddCharacters) add(cue int, r rune) {
	if o.cues == 0 {
		o.first = cue
	}
	if o.cues == 0 || o.last != cue {
		o.cues, o.last = o.cues+1, cue
	}
	if len(o.runes) < 1<<12 && !slices.Contains(o.runes, r) {
		o.runes = append(o.runes, r)
	}
}

// reportOdd names the characters after a sentence in which %s stands for how many there are.
func (l *cueList) reportOdd(code Code, o *oddCharacters, format string) {
	if o.cues == 0 {
		return
	}
	const named = 40
	var names []string
	for _, r := range o.runes[:min(named, len(o.runes))] {
		names = append(names, fmt.Sprintf("%c (%U)", r, r))
	}
	if len(o.runes) > named {
		names = append(names, "…")
	}
	message := fmt.Sprintf(format, words.Count(len(o.runes), "character")+" in "+words.Count(o.cues, "cue"))
	l.reportLine(code, o.first, l.text.Cues[o.first].Line, message, strings.Join(names, ", "))
}

// endBefore mends an overlap by ending the earlier cue. That is only offered where the later lies wholly within it.
func (l *cueList) endBefore(n note, earlier, later int) {
	if end := l.In[later] - shortestGap; end > l.In[earlier] {
		if l.move(n, "End the cue before it sooner", earlier, 0, end-l.Out[earlier]); l.Out[later] < l.Out[earlier] {
			n.Mend, n.Offer = nil, n.Mend
		}
	}
}
