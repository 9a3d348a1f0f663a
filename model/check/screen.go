package check

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/typeset"
	"rpleditor/model"
)

// The codes of the rules below.
const (
	MissingFont      Code = "missing-font"
	ExtraFont        Code = "extra-font"
	TooManyCues      Code = "too-many-cues"
	MissingGlyph     Code = "missing-glyph"
	InvalidPosition  Code = "invalid-position"
	OverlappingLines Code = "overlapping-lines"
)

var screenRules = newGroup("text file",
	define(Rule{
		Code: MissingFont, Family: Content, Severity: Error, Source: "ST 429-2 §8.4.1",
		title: "No font loaded", passed: "All on-screen words have a font",
		When: "On-screen words have a Font that names no LoadFont, or are SMPTE text without LoadFont.",
	}),
	define(Rule{
		Code: ExtraFont, Family: Content, Severity: Warning, Source: "ST 429-2 §8.4.1",
		title: "More than one font", passed: "No text loads more than one font",
		When: "On-screen text, or the closed text of a SMPTE package, has more than one LoadFont.",
	}),
	define(Rule{
		Code: TooManyCues, Family: Content, Severity: Warning, Source: "ST 429-2 §8.4.4",
		title: "Too much on screen", passed: "Never too much is on screen at once",
		When: "Over 2 cues are on screen at once, or one has over 6 Text or 3 Image elements.",
	}),
)

var glyphRules = newGroup("text file",
	define(Rule{
		Code: MissingGlyph, Family: Content, Severity: Error, Source: "ST 428-7 §5.11",
		title: "Font lacks characters", passed: "The font has every character",
		When: "The font lacks characters that are on screen.",
	}),
)

var layoutRules = newGroup("text file",
	define(Rule{
		Code: InvalidPosition, Family: Content, Severity: Warning, Source: "ST 428-7",
		title: "Text leaves the picture", passed: "All text stays within the picture",
		When: "On-screen words or an image leave the picture, by the font's own measures.",
	}),
	define(Rule{
		Code: OverlappingLines, Family: Content, Severity: Warning, Source: "ST 428-7",
		title: "Lines drawn over each other", passed: "No lines are drawn over each other",
		When: "The ink of two on-screen lines meets.",
	}),
)

// What may be on screen at once (ST 429-2 §8.4.4).
const (
	mostCues   = 2
	mostTexts  = 6
	mostImages = 3
)

// onScreen checks text that the projector draws.
func (l *cueList) onScreen() {
	if l.TextOnly && !l.TypeGiven && len(l.text.Fonts) == 0 && !model.ResourceType(l.text.DisplayType).Meant().IsText() {
		const cause = "the file has no font, and does not say whether it is a closed caption; give its type"
		l.skip(l.name(), cause, screenRules, glyphRules, layoutRules, closedRules)
		return
	}
	l.ran(screenRules)
	l.fonts()
	want, _ := l.Playlists.Expected(l.at.Placed)
	// Where the picture is not known, the largest for images, and the widest for words, gives no false alarm.
	s := screen{cueList: l, picture: typeset.PictureOf(want, typeset.Picture{Width: 2048, Height: 1080})}
	s.page = typeset.NewPage(l.Sources, l.at.Resource, l.src, typeset.PictureOf(want, typeset.Scope).Aspect())
	for i := range l.text.Cues {
		if l.shows(i) {
			s.cue(i)
		}
	}
	l.reportOdd(MissingGlyph, &s.lacking, "The font lacks %s, so a viewer sees a box or nothing")
	switch {
	case s.unmeasured != "":
		l.skip(l.name(), s.unmeasured, glyphRules, layoutRules)
		return
	case s.fontless:
		l.notAsked("some text has no font, so its characters depend on the projector's own", glyphRules)
	default:
		l.ran(glyphRules)
	}
	l.ran(layoutRules)
}

func (l *cueList) fonts() {
	fonts := l.text.Fonts
	if len(fonts) > 1 {
		l.say(ExtraFont, "%s has %d LoadFont elements; a projector may load only the first.", l.theFile(), len(fonts))
	}
	seen := map[string]bool{}
	for i := range l.text.Cues {
		for _, row := range l.text.Cues[i].Rows {
			for _, run := range row.Runs {
				if seen[run.Font] || strings.TrimSpace(run.Text) == "" {
					continue
				}
				seen[run.Font] = true
				if len(fonts) == 0 && l.text.Standard == model.SMPTE {
					l.report(MissingFont, i, "The file has words for the screen and no LoadFont, so a projector may show nothing")
					return
				}
				if run.Font != "" && !slices.ContainsFunc(fonts, func(f model.Font) bool { return f.ID == run.Font }) {
					l.report(MissingFont, i, "A Font names %s, which no LoadFont defines", words.Quote(run.Font))
				}
			}
		}
	}
}

// screen follows what is on the picture, cue by cue.
type screen struct {
	*cueList
	picture    typeset.Picture
	page       typeset.Page
	showing    []int
	lines      []screenLine // of the cues that are showing
	lacking    oddCharacters
	unmeasured string // why some row could not be
	fontless   bool   // some words have no font
}

// screenLine is a row with a box that surely holds it. It is shaped only where that box is in doubt.
type screenLine struct {
	cue    int
	row    *model.Row
	box    typeset.Box
	shaped *typeset.Line
}

func (s *screen) cue(i int) {
	const followed = 24 // lines; there is a finding long before
	cue := &s.text.Cues[i]
	over := func(j int) bool { return s.text.Cues[j].Out <= cue.In || s.Out[j] <= s.In[i] }
	s.showing = append(slices.DeleteFunc(s.showing[max(0, len(s.showing)-followed):], over), i)
	s.lines = slices.DeleteFunc(s.lines, func(line screenLine) bool { return over(line.cue) })
	if len(s.showing) > mostCues {
		s.report(TooManyCues, i, "%d cues are on screen at once; the limit is %d", len(s.showing), mostCues)
	}
	texts, images, collided := 0, 0, false
	for r := range cue.Rows {
		row := &cue.Rows[r]
		if row.Image != "" {
			images++
			s.image(i, row)
			continue
		}
		if row.Stray || len(row.Runs) == 0 {
			continue
		}
		texts++
		line, measured := s.measure(i, row)
		if measured && len(s.lines) < followed {
			collided = collided || s.collides(&line)
			s.lines = append(s.lines, line)
		}
	}
	if texts > mostTexts || images > mostImages {
		s.report(TooManyCues, i, "A cue has %d Text and %d Image elements; the limits are %d and %d", texts, images, mostTexts, mostImages)
	}
}

func (s *screen) measure(i int, row *model.Row) (screenLine, bool) {
	for _, run := range row.Runs {
		font := s.page.Font(run.Font)
		if font == nil && len(s.text.Fonts) > 0 {
			s.unmeasured = "the font is absent, or could not be parsed"
			return screenLine{}, false
		}
		s.fontless = s.fontless || font == nil
		if font != nil && (run.Inline == nil || run.Inline.Kind != model.Space) {
			s.glyphs(i, font, run.Text)
		}
		if font != nil && run.Inline != nil {
			s.glyphs(i, font, run.Inline.Annotation)
		}
	}
	line := screenLine{cue: i, row: row}
	box, bounded := s.page.Bound(row)
	line.box = box
	if bounded && s.edgeCrossed(box) == "" {
		return line, true
	}
	ink := s.shape(&line).Ink
	if len(s.text.Fonts) == 0 { // the projector's own font may be narrower than the stand-in
		spare := (ink.X1 - ink.X0) / 8
		ink.X0, ink.X1 = ink.X0+spare, ink.X1-spare
	}
	s.position(i, "A line", ink)
	return line, true
}

func (s *screen) glyphs(i int, font *typeface.Font, text string) {
	if !norm.NFC.IsNormalString(text) { // a shaper takes either form
		if composed := norm.NFC.String(text); !strings.ContainsFunc(composed, func(r rune) bool { return !font.Metrics(r).Present }) {
			return
		}
	}
	for _, r := range text {
		if !font.Metrics(r).Present && !typeface.Invisible(r) && !unicode.IsSpace(r) {
			s.lacking.add(i, r)
		}
	}
}

func (s *screen) shape(line *screenLine) *typeset.Line {
	if line.shaped == nil {
		shaped, err := s.setter.Set(line.row, s.page)
		if err != nil {
			s.unmeasured = "the font's tables are damaged"
		}
		line.shaped, line.box = &shaped, shaped.Ink
	}
	return line.shaped
}

func (s *screen) collides(line *screenLine) bool {
	for j := range s.lines {
		other := &s.lines[j]
		if !line.box.Meets(other.box) || !s.shape(line).Meets(s.shape(other)) {
			continue
		}
		if other.cue == line.cue {
			s.report(OverlappingLines, line.cue, "Two lines of a cue are drawn over each other")
		} else {
			s.endBefore(s.report(OverlappingLines, line.cue, "A line is drawn over one of %s",
				strings.Replace(s.other(other.cue), "the one", "the cue", 1)), other.cue, line.cue)
		}
		return true
	}
	return false
}

func (s *screen) image(i int, row *model.Row) {
	a := s.Sources.Attachment(s.at.Resource, s.src, row.Image)
	if a == nil || a.Width == 0 {
		s.unmeasured = "an image is absent, or could not be decoded"
		return
	}
	box := s.picture.ImageBox(row, a.Width, a.Height)
	spare := (s.page.Width - typeset.Height*s.picture.Aspect()) * float32(row.HAlign+1) / 2 // where the two differ
	box.X0, box.X1 = box.X0+spare, box.X1+spare
	scale := (box.X1 - box.X0) / float32(a.Width)
	at := func(origin float32, pixels int) float32 { return origin + float32(pixels)*scale }
	s.position(i, "An image", typeset.Box{
		X0: at(box.X0, a.Ink.Min.X), Y0: at(box.Y0, a.Ink.Min.Y), X1: at(box.X0, a.Ink.Max.X), Y1: at(box.Y0, a.Ink.Max.Y),
	})
}

func (s *screen) position(i int, what string, ink typeset.Box) {
	if edge := s.edgeCrossed(ink); edge != "" {
		s.report(InvalidPosition, i, "%s leaves the picture at the %s", what, edge)
	}
}

func (s *screen) edgeCrossed(b typeset.Box) string {
	const slack = 2 // points, for a letter that overhangs a line which is set on the very edge
	switch {
	case b.Empty():
	case b.Y0 < -slack:
		return "top"
	case b.Y1 > typeset.Height+slack:
		return "bottom"
	case b.X0 < -slack:
		return "left"
	case b.X1 > s.page.Width+slack:
		return "right"
	}
	return ""
}
