package timedtext

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
)

// What the schemas of ST 428-7 and Interop allow, and what each departure costs.
// A departure is harmless if no word is lost or misplaced by it.

// editions is a set of the four schemas.
type editions uint8

const (
	interop editions = 1 << iota
	of2007
	of2010
	of2014

	smpte = of2007 | of2010 | of2014
	every = interop | smpte
)

var namespaces = map[string]struct {
	edition editions
	year    int
}{
	"http://www.smpte-ra.org/schemas/428-7/2007/DCST": {of2007, 2007},
	"http://www.smpte-ra.org/schemas/428-7/2010/DCST": {of2010, 2010},
	"http://www.smpte-ra.org/schemas/428-7/2014/DCST": {of2014, 2014},
}

// name is an element's or attribute's spelling in some editions.
type name struct {
	spelling string
	in       editions
}

var elements = []name{
	{"Subtitle", every}, {"Text", every}, {"Font", every}, {"Image", every},
	{"Ruby", every}, {"Rb", every}, {"Rt", every}, {"Space", every}, {"HGroup", every}, {"Rotate", every},
	{"LoadFont", every}, {"Language", every}, {"ReelNumber", every},
	{"SubtitleID", interop}, {"MovieTitle", interop},
	{"Id", smpte}, {"ContentTitleText", smpte}, {"AnnotationText", smpte}, {"IssueDate", smpte},
	{"EditRate", smpte}, {"TimeCodeRate", smpte}, {"StartTime", smpte}, {"SubtitleList", smpte},
	{"DisplayType", of2010 | of2014}, {"LoadVariableZ", of2014},
}

var placement = []name{
	{"Valign", smpte}, {"Vposition", smpte}, {"Halign", smpte}, {"Hposition", smpte},
	{"VAlign", interop}, {"VPosition", interop}, {"HAlign", interop}, {"HPosition", interop},
	{"Zposition", of2014}, {"VariableZ", of2014},
}

var attributes = map[string][]name{
	"Subtitle": {{"TimeIn", every}, {"TimeOut", every}, {"SpotNumber", every}, {"FadeUpTime", every}, {"FadeDownTime", every}},
	"Text":     append(slices.Clone(placement), name{"Direction", every}),
	"Image":    placement,
	"Font": {
		{"Italic", every}, {"Size", every}, {"Color", every}, {"Effect", every}, {"EffectColor", every},
		{"Weight", every}, {"Script", every}, {"ID", smpte}, {"Id", interop}, {"Underline", smpte}, {"Underlined", interop},
		{"AspectAdjust", every &^ of2007}, {"Spacing", every &^ of2007}, {"EffectSize", interop | of2014}, {"Feather", of2014},
	},
	"Rt":       {{"Size", every}, {"Position", every}, {"Offset", every}, {"Spacing", every}, {"AspectAdjust", every}},
	"Space":    {{"Size", every}},
	"Rotate":   {{"Direction", every}},
	"LoadFont": {{"ID", smpte}, {"Id", interop}, {"URI", interop}},
}

// meant gives the name in a list that a written one stands for, preferring the file's own edition.
func (p *parser) meant(list []name, written string) (found name, known bool) {
	for _, n := range list {
		if n.spelling == written && n.in&p.edition != 0 {
			return n, true
		}
	}
	for _, n := range list {
		if strings.EqualFold(n.spelling, written) && (!known || n.in&p.edition != 0) {
			found, known = n, true
		}
	}
	return found, known
}

// mostFaults bounds the memory that one file can take. Each is a repeat long before.
const mostFaults = 20_000

func (p *parser) record(line int, harmless bool, quote, format string, args ...any) {
	if len(p.text.Faults) < mostFaults || (!harmless && len(p.text.Faults) < 2*mostFaults) {
		p.text.Faults = append(p.text.Faults, model.TextFault{
			Line: line, Cue: p.cue, Message: fmt.Sprintf(format, args...), Quote: quote, Harmless: harmless,
		})
	}
}

// fault records a departure that loses or misplaces words. quote is the file's own text, which may be secret.
func (p *parser) fault(line int, quote, format string, args ...any) {
	p.record(line, false, quote, format, args...)
}

// slip records a harmless one.
func (p *parser) slip(line int, format string, args ...any) {
	p.record(line, true, "", format, args...)
}

// element gives the name that an element plainly has, or nothing for one that no schema knows.
func (p *parser) element(e xmlin.Element) string {
	n, known := p.meant(elements, e.Name.Local)
	switch {
	case !known:
		return ""
	case e.Name.Space != p.Root.Name.Space:
		p.record(e.Line, !bearsWords(n.spelling), e.Name.Space, "<%s> is in another namespace than the file", n.spelling)
	case n.spelling != e.Name.Local:
		p.record(e.Line, !bearsWords(n.spelling), "",
			"<%s> must be spelt <%s>; a device passes over it, with all that it holds", e.Name.Local, n.spelling)
	case n.in&p.edition == 0:
		p.slip(e.Line, "<%s> is not in this version of the format", n.spelling)
	}
	return n.spelling
}

// bearsWords is false of the elements that only describe the file.
func bearsWords(element string) bool {
	return !slices.Contains(
		[]string{"ReelNumber", "MovieTitle", "ContentTitleText", "AnnotationText", "IssueDate", "DisplayType", "LoadVariableZ"},
		element,
	)
}

// attribute is one attribute, under the name that it plainly has.
type attribute struct {
	name, value string
	line        int
}

// attributes calls take with each attribute of an element that a schema knows.
func (p *parser) attributes(e xmlin.Element, element string, take func(attribute)) {
	for _, a := range e.Attrs {
		n, known := p.meant(attributes[element], a.Name.Local)
		switch {
		case known && a.Name.Local == "ZPosition" && p.edition == interop: // which its projectors take
		case !known || a.Name.Space != "":
			if a.Name.Space != xsiNamespace {
				p.record(e.Line, !nearAttribute(element, a.Name.Local), a.Name.Local,
					"<%s> has an attribute that its schema does not know", element)
			}
			continue
		case n.spelling != a.Name.Local:
			p.record(e.Line, !placesWords(n.spelling), "", "The attribute %s must be spelt %s; a device passes over it",
				a.Name.Local, n.spelling)
		case n.in&p.edition == 0:
			p.slip(e.Line, "The attribute %s is not in this version of the format", n.spelling)
		}
		take(attribute{n.spelling, xmlin.Trim(a.Value), e.Line})
	}
}

const xsiNamespace = "http://www.w3.org/2001/XMLSchema-instance"

// placesWords is false of the attributes that a device can do without.
func placesWords(attribute string) bool {
	return !slices.Contains([]string{"SpotNumber", "Zposition", "VariableZ", "Feather", "EffectSize"}, attribute)
}

// nearAttribute reports a name that was surely meant as one that places words.
func nearAttribute(element, written string) bool {
	return (element == "Text" || element == "Image") && slices.ContainsFunc(placement[:4], func(n name) bool {
		return words.Near(written, n.spelling) && !strings.HasPrefix(strings.ToLower(written), "z")
	})
}

// invalid records a value that is not of its attribute's type.
func (p *parser) invalid(a attribute, want string) {
	p.fault(a.line, "", "%s is %s; it must be %s", a.name, words.Quote(a.value), want)
}

// choice gives the index of a value among those allowed, in any letter case, or zero.
func (p *parser) choice(a attribute, allowed ...string) int {
	if i := slices.Index(allowed, a.value); i >= 0 {
		return i
	}
	p.invalid(a, strings.Replace(words.List(allowed), " and ", " or ", 1))
	return max(0, slices.Index(allowed, strings.Replace(strings.ToLower(a.value), "centre", "center", 1)))
}

// decimal reads an xs:decimal in thousandths. It reads a decimal comma as it was meant.
func (p *parser) decimal(a attribute, least, most model.Milli, fallback model.Milli) model.Milli {
	plain := a.value != "" &&
		!strings.ContainsFunc(a.value, func(r rune) bool { return (r < '0' || r > '9') && r != '.' && r != '-' && r != '+' })
	value, err := strconv.ParseFloat(strings.TrimSuffix(strings.Replace(a.value, ",", ".", 1), "%"), 64)
	if !plain || err != nil {
		p.invalid(a, "a number with a decimal point, such as 8.5")
	}
	if err != nil || math.IsNaN(value) {
		return fallback
	}
	milli := model.Milli(math.Round(min(max(value, -1000), 1000) * 1000))
	if milli < least || milli > most {
		p.invalid(a, fmt.Sprintf("from %g to %g", float64(least)/1000, float64(most)/1000))
	}
	return milli
}

// ems reads a measure in ems, after which Interop alone writes "em".
func (p *parser) ems(a attribute, fallback model.Milli) model.Milli {
	number, hasUnit := strings.CutSuffix(a.value, "em")
	if hasUnit != (p.edition == interop) {
		p.slip(a.line, "%s is %s; Interop writes em after it, and SMPTE does not", a.name, words.Quote(a.value))
	}
	a.value = number
	return max(-1000, p.decimal(a, -1000, 1_000_000, fallback))
}

func (p *parser) colour(a attribute, fallback uint32) uint32 {
	argb, err := strconv.ParseUint(strings.TrimPrefix(a.value, "#"), 16, 32)
	switch {
	case err != nil:
		p.invalid(a, "eight hexadecimal digits: AARRGGBB")
		return fallback
	case len(a.value) == 6:
		p.slip(a.line, "%s is %s, without the two digits of opacity", a.name, words.Quote(a.value))
	case len(a.value) != 8:
		p.invalid(a, "eight hexadecimal digits: AARRGGBB")
	}
	if len(a.value) < 8 {
		argb |= 0xFF000000
	}
	return uint32(argb)
}
