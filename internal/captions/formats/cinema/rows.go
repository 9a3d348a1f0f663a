package cinema

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"rpleditor/model"
)

var interopSpelling = map[string]string{
	"ID": "Id", "Underline": "Underlined", "Valign": "VAlign", "Halign": "HAlign", "Vposition": "VPosition", "Hposition": "HPosition",
}

func (w *writer) spelt(name string) string {
	if w.interop {
		return cmp.Or(interopSpelling[name], name)
	}
	return name
}

// edition gives the year of the document's schema, or zero for Interop.
func (w *writer) edition() int {
	if w.own == nil && !w.interop {
		return 2014
	} else if w.interop {
		return 0
	}
	return w.text.Edition
}

// fontID gives the ID of a font that the document loads, if it loads any.
func (w *writer) fontID(wanted string) string {
	switch fonts := w.fonts; {
	case len(fonts) == 0:
		return ""
	case w.own != nil && slices.ContainsFunc(fonts, func(f model.Font) bool { return f.ID == wanted }):
		return wanted
	default:
		return cmp.Or(fonts[0].ID, model.OwnFontID)
	}
}

func decimal[T ~int32](thousandths T) string {
	return strconv.FormatFloat(float64(thousandths)/1000, 'f', -1, 64)
}

func (w *writer) ems(n model.Milli) string {
	return decimal(n) + map[bool]string{true: "em"}[w.interop]
}

// attribute is one of a Font, with the value that it has where none is given.
type attribute struct{ name, value, absent string }

func (w *writer) attributes(s *model.Style) []attribute {
	either := func(is bool, yes, no string) string { return map[bool]string{true: yes, false: no}[is] }
	all := []attribute{
		{w.spelt("ID"), w.fontID(s.Font), ""},
		{"Size", strconv.Itoa(s.Size), "42"},
		{"Color", fmt.Sprintf("%08X", s.Colour), "FFFFFFFF"},
		{"Effect", s.Effect.String(), "shadow"},
		{"EffectColor", fmt.Sprintf("%08X", s.EffectColour), "FF000000"},
		{"Italic", either(s.Italic, either(s.LeansLeft && w.edition() == 2014, "left", "yes"), "no"), "no"},
		{"Weight", either(s.Bold, "bold", "normal"), "normal"},
		{w.spelt("Underline"), either(s.Underline, "yes", "no"), "no"},
		{"Script", [...]string{"sub", "normal", "super"}[s.Script+1], "normal"},
	}
	if w.edition() != 2007 {
		all = append(all, attribute{"AspectAdjust", decimal(cmp.Or(s.Aspect, 1000)), "1"}, attribute{"Spacing", w.ems(s.Spacing), w.ems(0)})
	}
	return all
}

// inForce is the attributes that the Font elements around a place have set.
type inForce map[string]string

// within gives the element in which words have a style: parent, or a new Font in it.
func (w *writer) within(parent *etree.Element, outer inForce, s *model.Style) (*etree.Element, inForce) {
	e, inner := parent, outer
	for _, a := range w.attributes(s) {
		if a.value == cmp.Or(outer[strings.ToLower(a.name)], a.absent) || a.value == "" {
			continue
		}
		if e == parent {
			e, inner = w.child(parent, "Font"), maps.Clone(outer)
		}
		e.CreateAttr(a.name, a.value)
		inner[strings.ToLower(a.name)] = a.value
	}
	return e, inner
}

// setRows replaces what a Subtitle holds.
func (w *writer) setRows(cue written, rows []model.Row) {
	outer := inForce{}
	for _, font := range cue.fonts {
		for _, a := range font.Attr {
			outer[strings.ToLower(a.Key)] = strings.TrimSpace(a.Value)
		}
	}
	e, level := cue.element, len(cue.fonts)+map[bool]int{true: 2, false: 3}[w.interop]
	e.Child = nil
	depths := map[string]string{}
	for _, row := range rows {
		if row.VariableZ != "" && depths[row.VariableZ] == "" && w.edition() == 2014 {
			depths[row.VariableZ] = "depth" + strconv.Itoa(len(depths)+1)
			e.AddChild(indent(level))
			load := w.child(e, "LoadVariableZ")
			load.CreateAttr("ID", depths[row.VariableZ])
			load.SetText(row.VariableZ)
		}
	}
	for _, row := range rows {
		if row.Image == "" && len(row.Runs) == 0 {
			continue
		}
		e.AddChild(indent(level))
		var line *etree.Element
		if row.Image != "" {
			line = w.child(e, "Image")
			line.SetText(w.refs[row.Image])
		} else {
			line = w.line(e, outer, row)
		}
		w.place(line, row)
		if id := depths[row.VariableZ]; id != "" {
			line.CreateAttr("VariableZ", id)
		}
	}
	e.AddChild(indent(level - 1))
}

// line writes a Text. Only plain words can have a Font within one, so the line takes the style of any others.
func (w *writer) line(parent *etree.Element, outer inForce, row model.Row) *etree.Element {
	lead := slices.IndexFunc(row.Runs, func(r model.Run) bool { return r.Inline != nil })
	if lead < 0 {
		lead = max(0, slices.IndexFunc(row.Runs, func(r model.Run) bool { return !r.Italic && !r.Bold && !r.Underline }))
	}
	parent, outer = w.within(parent, outer, row.Runs[lead].Style)
	text := w.child(parent, "Text")
	for _, run := range row.Runs {
		if run.Inline == nil {
			e, _ := w.within(text, outer, run.Style)
			e.CreateText(run.Text)
		} else {
			w.inline(text, run)
		}
	}
	return text
}

func (w *writer) inline(text *etree.Element, run model.Run) {
	switch in := run.Inline; in.Kind {
	case model.Space:
		w.child(text, "Space").CreateAttr("Size", w.ems(in.Size))
	case model.HGroup:
		w.child(text, "HGroup").SetText(run.Text)
	case model.RotateLeft, model.RotateRight:
		e := w.child(text, "Rotate")
		e.CreateAttr("Direction", map[bool]string{true: "left", false: "right"}[in.Kind == model.RotateLeft])
		e.SetText(run.Text)
	case model.Ruby:
		ruby := w.child(text, "Ruby")
		w.child(ruby, "Rb").SetText(run.Text)
		rt := w.child(ruby, "Rt")
		rt.SetText(in.Annotation)
		for _, a := range []attribute{
			{"Size", w.ems(in.Size), w.ems(500)}, {"Position", map[bool]string{true: "after"}[in.After], ""},
			{"Offset", w.ems(in.Offset), w.ems(0)}, {"Spacing", w.ems(in.Spacing), w.ems(0)}, {"AspectAdjust", decimal(cmp.Or(in.Aspect, 1000)), "1"},
		} {
			if a.value != a.absent {
				rt.CreateAttr(a.name, a.value)
			}
		}
	}
}

func (w *writer) place(e *etree.Element, row model.Row) {
	if w.own == nil {
		row = OnBaseline(row, w.text)
	}
	e.CreateAttr(w.spelt("Valign"), [...]string{"top", "center", "bottom"}[row.VAlign+1])
	e.CreateAttr(w.spelt("Vposition"), decimal(min(max(row.VPos, -100_000), 100_000)))
	if row.HAlign != model.AlignCentre || row.HPos != 0 {
		e.CreateAttr(w.spelt("Halign"), [...]string{"left", "center", "right"}[row.HAlign+1])
		e.CreateAttr(w.spelt("Hposition"), decimal(row.HPos))
	}
	if row.ZPos != 0 && w.edition() == 2014 {
		e.CreateAttr("Zposition", decimal(row.ZPos))
	} else if row.ZPos != 0 && w.interop && w.own != nil { // as its file had it
		e.CreateAttr("ZPosition", decimal(row.ZPos))
	}
	switch {
	case row.Image != "" || row.Direction == model.LeftToRight:
	case !w.interop:
		e.CreateAttr("Direction", [...]string{"ltr", "rtl", "ttb", "btt"}[row.Direction])
	case row.Direction >= model.TopToBottom:
		e.CreateAttr("Direction", "vertical")
	}
}

// OnBaseline gives a row of a text as new files place it: by its baseline. The editions of 2007 and 2010 place it by its box.
func OnBaseline(row model.Row, of *model.Text) model.Row {
	if (of.Edition == 2007 || of.Edition == 2010) && len(row.Runs) > 0 && row.Direction < model.TopToBottom {
		size := int32(row.Runs[0].Size) * 100_000 / 792
		row.VPos += size * [...]int32{90, 35, 20}[row.VAlign+1] / 100
	}
	return row
}
