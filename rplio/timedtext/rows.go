package timedtext

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
)

// rows reads a Subtitle, or a Font within one.
func (p *parser) rows(cue *model.Cue, style *model.Style, parent string) {
	p.Content(func(e xmlin.Element) {
		switch name := p.element(e); name {
		case "Font":
			p.rows(cue, p.styled(style, e), name)
		case "Image":
			row := p.placed(e, name)
			row.Image = p.Text()
			if row.Image == "" {
				p.fault(e.Line, "", "<Image> names no image")
			}
			cue.Rows = append(cue.Rows, row)
		case "Text":
			row := p.placed(e, name)
			p.runs(&row, style, nil, name)
			trimRuns(&row)
			cue.Rows = append(cue.Rows, row)
		case "LoadVariableZ":
			p.loadDepths(e)
		default:
			p.unknown(e, name, parent, func() { p.rows(cue, style, parent) })
		}
	}, p.strayWords(func(lost string) {
		cue.Rows = append(cue.Rows, model.Row{Runs: []model.Run{{Text: lost, Style: style}}, VAlign: model.AlignEnd, Stray: true})
	}))
}

// runs reads a Text, or an element within one.
func (p *parser) runs(row *model.Row, style *model.Style, inline *model.Inline, parent string) {
	add := func(text string, inline *model.Inline) {
		n := len(row.Runs) - 1
		if n >= 0 && row.Runs[n].Style == style && row.Runs[n].Inline == inline && len(row.Runs[n].Text) < 1024 {
			row.Runs[n].Text += text
		} else {
			row.Runs = append(row.Runs, model.Run{Text: text, Style: style, Inline: inline})
		}
	}
	p.Content(func(e xmlin.Element) {
		switch name := p.element(e); name {
		case "Font":
			if parent == "Font" && p.edition != interop {
				p.slip(e.Line, "Within a Text, one Font holds another")
			}
			p.runs(row, p.styled(style, e), inline, name)
		case "Space":
			space := &model.Inline{Kind: model.Space, Size: 500}
			p.attributes(e, name, func(a attribute) { space.Size = p.ems(a, 500) })
			add(" ", space)
			p.Content(nil, p.strayWords(nil))
		case "Ruby":
			p.ruby(row, style)
		case "HGroup":
			p.runs(row, style, &model.Inline{Kind: model.HGroup}, name)
		case "Rotate":
			turned := inline
			p.attributes(e, name, func(a attribute) {
				turned = []*model.Inline{inline, {Kind: model.RotateLeft}, {Kind: model.RotateRight}}[p.choice(a, "none", "left", "right")]
			})
			p.runs(row, style, turned, name)
		default:
			if strings.EqualFold(e.Name.Local, "br") {
				add(" ", inline)
			}
			p.unknown(e, name, parent, func() { p.runs(row, style, inline, parent) })
		}
	}, func(text []byte) { add(string(text), inline) })
}

// ruby reads a base and its annotation, which stands beside the line and not in it.
func (p *parser) ruby(row *model.Row, style *model.Style) {
	ruby := &model.Inline{Kind: model.Ruby, Size: 500}
	p.Content(func(e xmlin.Element) {
		switch name := p.element(e); name {
		case "Rb":
			p.runs(row, style, ruby, name)
		case "Rt":
			p.attributes(e, name, func(a attribute) {
				switch a.name {
				case "Size":
					ruby.Size = min(max(p.ems(a, 500), 1), 4000)
				case "Position":
					ruby.After = p.choice(a, "before", "after") == 1
				case "Offset":
					ruby.Offset = p.ems(a, 0)
				case "Spacing":
					ruby.Spacing = p.ems(a, 0)
				case "AspectAdjust":
					ruby.Aspect = p.aspect(a)
				}
			})
			var annotation model.Row
			p.runs(&annotation, style, nil, name)
			ruby.Annotation = xmlin.Trim(annotation.Words())
		default:
			p.unknown(e, name, "Ruby", func() { p.runs(row, style, nil, "Ruby") })
		}
	}, p.strayWords(nil))
}

var lineBreak = regexp.MustCompile(`[ \t]*\n[ \t\n]*`)

// trimRuns takes out the white space that only lays out the XML, and notes a line feed between words.
func trimRuns(row *model.Row) {
	for i := range row.Runs {
		run := &row.Runs[i]
		if !strings.Contains(run.Text, "\n") {
			continue
		}
		row.Broken = row.Broken || strings.Contains(xmlin.Trim(run.Text), "\n")
		// Indentation before or after a Ruby is no space between words.
		if i > 0 && row.Runs[i-1].Inline != nil && strings.HasPrefix(strings.TrimLeft(run.Text, " \t"), "\n") {
			run.Text = strings.TrimLeft(run.Text, " \t\n")
		}
		if i+1 < len(row.Runs) && row.Runs[i+1].Inline != nil && strings.HasSuffix(strings.TrimRight(run.Text, " \t"), "\n") {
			run.Text = strings.TrimRight(run.Text, " \t\n")
		}
		run.Text = lineBreak.ReplaceAllString(run.Text, " ")
	}
	row.Runs = model.TrimRuns(row.Runs)
}

// aligns is in the order in which choice is given their names.
var aligns = [...]model.Align{model.AlignCentre, model.AlignStart, model.AlignEnd}

func (p *parser) placed(e xmlin.Element, element string) (row model.Row) {
	const whole = 100_000
	p.attributes(e, element, func(a attribute) {
		switch a.name {
		case "Valign", "VAlign":
			row.VAlign = aligns[p.choice(a, "center", "top", "bottom")]
		case "Halign", "HAlign":
			row.HAlign = aligns[p.choice(a, "center", "left", "right")]
		case "Vposition", "VPosition":
			row.VPos = int32(p.decimal(a, -whole, whole, 0))
		case "Hposition", "HPosition":
			row.HPos = int32(p.decimal(a, -whole, whole, 0))
		case "Zposition":
			row.ZPos = int32(p.decimal(a, -whole, whole, 0))
		case "VariableZ":
			row.VariableZ = p.depths[a.value]
			if _, loaded := p.depths[a.value]; !loaded {
				p.fault(a.line, "", "VariableZ names %s, which no LoadVariableZ before it in the cue defines", words.Quote(a.value))
			}
		case "Direction":
			row.Direction = p.direction(a)
		}
	})
	return row
}

var depthsForm = regexp.MustCompile(`^([-+]?(\d+\.?\d*|\.\d+)(:\d+)?( |$))+$`)

// loadDepths reads a list of depths, each with the edit units that it lasts.
func (p *parser) loadDepths(e xmlin.Element) {
	id, list := e.Attr("ID"), strings.Join(strings.Fields(p.Text()), " ")
	if id == "" {
		p.fault(e.Line, "", "<LoadVariableZ> has no ID")
	}
	if !depthsForm.MatchString(list) {
		p.fault(e.Line, "", "LoadVariableZ is %s; it must be depths with their durations, such as -1.5:24 0:12", words.Quote(list))
	}
	if p.depths == nil {
		p.depths = map[string]string{}
	}
	p.depths[id] = list
}

func (p *parser) direction(a attribute) model.Direction {
	switch {
	case p.edition == interop && slices.Contains([]string{"ltr", "rtl", "ttb", "btt"}, a.value),
		p.edition != interop && a.value == "horizontal":
		p.slip(a.line, "Direction is %q, which is not a word of this format", a.value)
		return map[string]model.Direction{"rtl": model.RightToLeft, "ttb": model.TopToBottom, "btt": model.BottomToTop}[a.value]
	case p.edition == interop:
		return []model.Direction{model.LeftToRight, model.TopToBottom}[p.choice(a, "horizontal", "vertical")]
	case a.value == "hor" && p.edition&of2014 != 0:
		return model.LeftToRight
	}
	return model.Direction(p.choice(a, "ltr", "rtl", "ttb", "btt"))
}

func (p *parser) aspect(a attribute) model.Milli {
	return min(max(p.decimal(a, 250, 4000, 1000), 250), 4000)
}

// styled applies a Font element. Equal styles share one value.
func (p *parser) styled(outer *model.Style, e xmlin.Element) *model.Style {
	s := *outer
	p.attributes(e, "Font", func(a attribute) {
		switch a.name {
		case "ID", "Id":
			s.Font = a.value
		case "Italic":
			allowed := []string{"no", "yes", "left", "right"}
			if p.edition&of2014 == 0 {
				allowed = allowed[:2]
			}
			lean := p.choice(a, allowed...)
			s.Italic, s.LeansLeft = lean > 0, lean == 2
		case "Weight":
			s.Bold = p.choice(a, "normal", "bold") == 1
		case "Underline", "Underlined":
			s.Underline = p.choice(a, "no", "yes") == 1
		case "Size":
			size, err := strconv.Atoi(a.value)
			if err != nil || size <= 0 {
				p.invalid(a, "a whole number of points")
			} else {
				s.Size = min(size, 400)
			}
		case "Color":
			s.Colour = p.colour(a, s.Colour)
		case "EffectColor":
			s.EffectColour = p.colour(a, s.EffectColour)
		case "Effect":
			s.Effect = model.Effect(p.choice(a, "none", "shadow", "border"))
		case "Script":
			s.Script = []model.Script{model.NormalScript, model.Superscript, model.Subscript}[p.choice(a, "normal", "super", "sub")]
		case "AspectAdjust":
			s.Aspect = p.aspect(a)
		case "Spacing":
			s.Spacing = p.ems(a, 0)
		}
	})
	if p.styles[s] == nil {
		p.styles[s] = new(s)
	}
	return p.styles[s]
}
