package cinema

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"rpleditor/model"
)

// keptCues gives the cues that the file has a place for. Blank ones stay only in a whole old file.
func (w *writer) keptCues() (kept []*model.Cue) {
	for i := range w.text.Cues {
		cue := &w.text.Cues[i]
		_, _, fits := w.clock.span(cue)
		if fits && (!cue.Blank() || (w.own != nil && !w.Trim)) {
			kept = append(kept, cue)
		}
	}
	return kept
}

// cues gives the element of each cue, in the order of the file.
func (w *writer) cues() (all []written, err error) {
	fonts := w.firstFonts()
	for _, cue := range w.keptCues() {
		in, out, _ := w.clock.span(cue)
		next, err := w.cue(cue, fonts)
		if err != nil {
			return nil, err
		}
		if change := cue.Change; w.own == nil || (change != nil && change.Timed) || w.moved(cue, in, out) {
			set(next.element, "TimeIn", w.clock.format(in))
			set(next.element, "TimeOut", w.clock.format(out))
		}
		w.setFades(next, w.clock.fadesOf(cue))
		all = append(all, next)
		if cue.Number < model.FirstAdded {
			fonts = next.fonts
		}
	}
	if all == nil {
		all = append(all, w.filler(fonts))
	}
	return all, nil
}

// setFades leaves one that is right as it was written.
func (w *writer) setFades(cue written, want fades) {
	if want.up != cue.fades.up {
		set(cue.element, "FadeUpTime", w.clock.fade(want.up))
	}
	if want.down != cue.fades.down {
		set(cue.element, "FadeDownTime", w.clock.fade(want.down))
	}
}

func (w *writer) moved(cue *model.Cue, in, out model.Units) bool {
	return w.Trim && (in != w.clock.convert(cue.In)+w.text.Origin || out != w.clock.convert(cue.Out)+w.text.Origin)
}

// firstFonts gives the Font elements for a new cue that comes before all others.
func (w *writer) firstFonts() []*etree.Element {
	if len(w.own) > 1 {
		restyle(w.own[1].fonts, w.look())
		return w.own[1].fonts
	}
	style := model.PlainStyle
	if i := slices.IndexFunc(w.text.Cues, func(c model.Cue) bool { return len(c.Rows) > 0 && len(c.Rows[0].Runs) > 0 }); i >= 0 {
		style = *w.text.Cues[i].Rows[0].Runs[0].Style
		style.Italic, style.Bold, style.Underline, style.Script = false, false, false, model.NormalScript
	}
	font := w.element("Font")
	for _, a := range w.attributes(&style) {
		if a.value != a.absent || a.name == "Size" || a.name == "Effect" {
			set(font, a.name, a.value)
		}
	}
	return []*etree.Element{font}
}

func (w *writer) cue(cue *model.Cue, fonts []*etree.Element) (written, error) {
	change := cue.Change
	var old written
	switch {
	case w.own != nil && cue.Number < model.FirstAdded:
		old = w.own[cue.Number]
		for _, image := range old.element.FindElements(".//Image") {
			if name := w.refs[strings.TrimSpace(image.Text())]; name != strings.TrimSpace(image.Text()) && name != "" {
				image.SetText(name)
			}
		}
	case change != nil && change.Origin.File.URL != "" && !slices.ContainsFunc(cue.Rows, func(r model.Row) bool { return r.Image != "" }):
		var err error
		old, err = w.borrowed(w.Source.Mending.Lenders[change.Origin.File], change.Origin.Number)
		if err != nil {
			return old, err
		}
	}
	if old.element == nil {
		old = written{element: w.subtitle(), fonts: fonts}
	} else if look := w.look(); look.MovesOrRestyles() && cue.Lines() != nil {
		restyle(old.fonts, look)
	} else if change == nil || change.Rows == nil {
		return old, nil
	}
	w.setRows(old, cue.Rows)
	return old, nil
}

func (w *writer) look() model.Look {
	if w.Source.Mending == nil {
		return model.Look{}
	}
	return w.Source.Mending.Look
}

// restyle gives the outermost of the Font elements around a cue the track's look, so that few lines need one of their own.
func restyle(fonts []*etree.Element, look model.Look) {
	if len(fonts) == 0 {
		return
	}
	if look.Size != 0 {
		set(fonts[0], "Size", strconv.Itoa(look.Size))
	}
	if look.Colour != 0 {
		set(fonts[0], "Color", fmt.Sprintf("%08X", look.Colour))
	}
	if look.Effect.IsValid() {
		set(fonts[0], "Effect", look.Effect.String())
	}
}

// subtitle gives a new element that does not fade.
func (w *writer) subtitle() *etree.Element {
	e := w.element("Subtitle")
	w.spot++
	e.CreateAttr("SpotNumber", strconv.Itoa(w.spot))
	e.CreateAttr("TimeIn", "")
	e.CreateAttr("TimeOut", "")
	e.CreateAttr("FadeUpTime", w.clock.fade(0))
	e.CreateAttr("FadeDownTime", w.clock.fade(0))
	return e
}

// borrowed copies a cue from another reel's file, if that is of the same kind as this one.
func (w *writer) borrowed(lender *model.Source, number int) (cue written, err error) {
	if lender.Text.Standard != w.Standard || lender.Text.Namespace != w.doc.Root().NamespaceURI() ||
		lender.Text.Timebase != w.text.Timebase {
		return cue, nil
	}
	if _, read := w.lent[lender]; !read {
		_, w.lent[lender], err = w.read(lender)
		for _, lent := range w.lent[lender] {
			for _, font := range lent.fonts {
				w.adopt(font, false)
			}
		}
	}
	if w.lent[lender] == nil {
		return cue, err
	}
	cue = w.lent[lender][number]
	cue.element, cue.comments = cue.element.Copy(), nil
	w.adopt(cue.element, true)
	if w.spot++; cue.element.SelectAttr("SpotNumber") != nil {
		set(cue.element, "SpotNumber", strconv.Itoa(w.spot))
	}
	return cue, nil
}

// adopt gives an element of another file this one's prefix and font.
func (w *writer) adopt(e *etree.Element, deep bool) {
	e.Space = w.doc.Root().Space
	if id := e.SelectAttr(w.spelt("ID")); is(e, "Font") && id != nil && w.fontID(id.Value) == "" {
		e.RemoveAttr(id.Key)
	} else if is(e, "Font") && id != nil {
		id.Value = w.fontID(id.Value)
	}
	if deep {
		for _, child := range e.ChildElements() {
			w.adopt(child, true)
		}
	}
}

// filler is the cue of RP 428-22 for a reel without any. Its Text is never empty, which has stopped projectors.
func (w *writer) filler(fonts []*etree.Element) written {
	const frames = 15
	e := w.subtitle()
	length := w.Plays.To - w.Plays.From
	in := max(0, min(4*w.Rate.Nominal(), length-frames))
	out := min(in+frames, max(length, 1))
	if !w.Trim {
		in, out = in+w.Plays.From, out+w.Plays.From
	}
	at := func(n model.Units) string {
		return w.clock.format(w.clock.convert(w.clock.from.Convert(n, w.Rate)) + w.clock.origin)
	}
	set(e, "TimeIn", at(in))
	set(e, "TimeOut", at(out))
	if w.Filler.Image != "" {
		w.child(e, "Image").SetText(w.refs[w.Filler.Image])
	} else {
		w.child(e, "Text").SetText(string(cmp.Or(w.Filler.Blank, '\u00a0')))
	}
	return written{element: e, fonts: fonts}
}

// arrange lists the cues in the document, each within the same Font elements as before.
func (w *writer) arrange(cues []written) {
	if len(w.own) > 0 && slices.EqualFunc(cues, w.own[1:], func(a, b written) bool { return a.element == b.element }) {
		return
	}
	root := w.doc.Root()
	list, depth := root, 1
	if !w.interop {
		list, depth = w.field("SubtitleList"), 2
	}
	for _, parent := range []*etree.Element{root, list} {
		parent.Child = slices.DeleteFunc(parent.Child, func(t etree.Token) bool {
			e, _ := t.(*etree.Element)
			return e != nil && e != list && (is(e, "Subtitle") || is(e, "Font") || e.FindElement(".//Subtitle") != nil)
		})
	}
	list.Child = slices.DeleteFunc(list.Child, func(t etree.Token) bool {
		_, isComment := t.(*etree.Comment)
		return isComment && slices.ContainsFunc(w.own, func(c written) bool { return slices.Contains(c.comments, t) })
	})
	for n := len(list.Child); n > 0 && isSpace(list.Child[n-1]); n-- {
		list.Child = list.Child[:n-1]
	}
	add := func(to *etree.Element, level int, t etree.Token) { // the tree is only written after this, so no index needs keeping
		to.Child = append(to.Child, indent(level), t)
	}
	var fonts, open []*etree.Element
	closeTo := func(level int) {
		for ; len(open) > level; open, fonts = open[:len(open)-1], fonts[:len(fonts)-1] {
			open[len(open)-1].Child = append(open[len(open)-1].Child, indent(depth+len(open)-1))
		}
	}
	inner := func() *etree.Element { return append([]*etree.Element{list}, open...)[len(open)] }
	for _, cue := range cues {
		shared := 0
		for shared < min(len(fonts), len(cue.fonts)) && fonts[shared] == cue.fonts[shared] {
			shared++
		}
		closeTo(shared)
		for _, font := range cue.fonts[shared:] {
			again := &etree.Element{Space: font.Space, Tag: font.Tag, Attr: font.Attr}
			add(inner(), depth+len(open), again)
			fonts, open = append(fonts, font), append(open, again)
		}
		for _, comment := range cue.comments {
			add(inner(), depth+len(open), comment)
		}
		add(inner(), depth+len(open), cue.element)
	}
	closeTo(0)
	list.Child = append(list.Child, indent(depth-1))
}

func indent(level int) etree.Token { return etree.NewText("\n" + strings.Repeat("  ", level)) }

func isSpace(t etree.Token) bool {
	text, _ := t.(*etree.CharData)
	return text != nil && strings.TrimSpace(text.Data) == ""
}
