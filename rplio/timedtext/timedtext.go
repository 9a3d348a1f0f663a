// Package timedtext reads captions and subtitles: SMPTE ST 428-7 of 2007, 2010
// and 2014, and Interop DCSubtitle. What is against the schema is read as it
// was plainly meant, and recorded in the text's Faults.
package timedtext

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
)

type parser struct {
	*xmlin.Reader
	text    *model.Text
	edition editions
	header  xmlin.Fields
	times   []cueTimes
	styles  map[model.Style]*model.Style
	depths  map[string]string // of the cue being read, by ID
	cue     int               // the Number of the cue being read, or zero
}

var defaultStyle = model.Style{Size: 42, Colour: 0xFFFFFFFF, Effect: model.Shadow, EffectColour: 0xFF000000}

// cueTimes are a cue's attributes, which can be read only once the whole header is.
type cueTimes struct{ in, out, fadeUp, fadeDown string }

// Read reads one document. A cue with a bad time is kept, with its Fault set.
func Read(src *io.SectionReader) (*model.Text, error) {
	r, err := xmlin.Open(src)
	if err != nil {
		return nil, err
	}
	p := parser{Reader: r, header: xmlin.Fields{}, styles: map[model.Style]*model.Style{}}
	p.text = &model.Text{Size: src.Size(), Namespace: r.Root.Name.Space, LateDeclaration: r.LateDeclaration}
	if err := p.root(); err != nil {
		return nil, err
	}
	p.list(new(defaultStyle), "")
	if err := r.Close(); err != nil {
		return nil, err
	}
	p.readHeader()
	if err := p.placeCues(); err != nil {
		return nil, err
	}
	slices.SortStableFunc(p.text.Cues, func(a, b model.Cue) int { return cmp.Compare(a.In, b.In) })
	return p.text, nil
}

func (p *parser) root() error {
	switch root := p.Root; root.Name.Local {
	case "SubtitleReel":
		schema, known := namespaces[root.Name.Space]
		p.text.Standard, p.text.Edition, p.edition = model.SMPTE, schema.year, cmp.Or(schema.edition, smpte)
		if !known {
			p.fault(root.Line, "", "The namespace is %s, which no version of ST 428-7 has; a device refuses the file",
				words.Quote(root.Name.Space))
		}
	case "DCSubtitle":
		p.text.Standard, p.edition = model.Interop, interop
		if root.Name.Space != "" {
			p.fault(root.Line, "", "The namespace is %s, and Interop text has none", words.Quote(root.Name.Space))
		}
	default:
		return fmt.Errorf("its root element is <%s>, not <SubtitleReel> or <DCSubtitle>", root.Name.Local)
	}
	return nil
}

func (p *parser) readHeader() {
	id, present := p.header["Id"]
	if present {
		p.text.ID, _ = model.ParseUUID(id.Text)
	}
	if !p.text.ID.IsValid() {
		p.slip(cmp.Or(id.Line, p.Root.Line), "The file's Id is absent, or is no UUID")
	}
	p.text.Reel, _ = strconv.Atoi(p.header["ReelNumber"].Text)
	p.text.Language, p.text.DisplayType = p.header["Language"].Text, p.header["DisplayType"].Text
}

// strayWords gives the handler for words where the schema has no place for them.
func (p *parser) strayWords(keep func(string)) func([]byte) {
	return func(piece []byte) {
		if len(bytes.TrimSpace(piece)) == 0 {
			return
		}
		lost := strings.Join(strings.Fields(string(piece)), " ")
		p.fault(p.TextLine(), lost, "There are words outside a Text element, which no device shows")
		if keep != nil {
			keep(lost)
		}
	}
}

// unknown records an element that cannot stand where it does, after reading it with read.
func (p *parser) unknown(e xmlin.Element, known, parent string, read func()) {
	at, cues := len(p.text.Faults), len(p.text.Cues)
	if known != "" {
		p.fault(e.Line, "", "<%s> cannot stand in <%s>; a device may pass over it, with all that it holds", known, parent)
	} else {
		p.fault(e.Line, "<"+e.Name.Local+">", "<%s> holds an element that the schema does not know", parent)
	}
	read()
	if p.cue == 0 && cues == len(p.text.Cues) { // it only describes the file
		for i := at; i < len(p.text.Faults); i++ {
			p.text.Faults[i].Harmless = true
		}
	}
}

// list reads the root, whose name is empty here, or any element below it that holds Subtitle elements.
func (p *parser) list(style *model.Style, parent string) {
	p.Content(func(e xmlin.Element) {
		name := p.element(e)
		if (name == "Subtitle" || name == "Font") && parent == "" && p.edition != interop {
			p.fault(e.Line, "", "<%s> stands outside the SubtitleList, where no device looks for it", name)
		}
		switch name {
		case "Subtitle":
			p.subtitle(e, style)
		case "Font":
			p.list(p.styled(style, e), name)
		case "SubtitleList":
			p.list(style, name)
		case "LoadFont":
			p.loadFont(e)
		case "Id", "SubtitleID", "Language", "EditRate", "TimeCodeRate", "StartTime", "DisplayType", "ReelNumber":
			p.Keep(p.header, strings.Replace(name, "SubtitleID", "Id", 1), e)
		case "MovieTitle", "ContentTitleText", "AnnotationText", "IssueDate":
		case "Text", "Image":
			p.fault(e.Line, p.Text(), "<%s> stands outside a Subtitle, so it has no time to show in", name)
		default:
			p.unknown(e, name, cmp.Or(parent, p.Root.Name.Local), func() { p.list(style, e.Name.Local) })
		}
	}, p.strayWords(nil))
}

func (p *parser) loadFont(e xmlin.Element) {
	var f model.Font
	p.attributes(e, "LoadFont", func(a attribute) {
		if a.name == "URI" {
			f.Ref = a.value
		} else {
			f.ID = a.value
		}
	})
	f.Ref = cmp.Or(f.Ref, p.Text())
	if f.Ref == "" {
		p.fault(e.Line, "", "<LoadFont> names no font")
	}
	if f.ID == "" {
		p.slip(e.Line, "<LoadFont> has no ID, which some checkers refuse")
	}
	p.text.Fonts = append(p.text.Fonts, f)
}

func (p *parser) subtitle(e xmlin.Element, style *model.Style) {
	cue := model.Cue{Line: e.Line, Number: len(p.text.Cues) + 1}
	p.cue, p.depths = cue.Number, nil
	var times cueTimes
	p.attributes(e, "Subtitle", func(a attribute) {
		switch a.name {
		case "TimeIn":
			times.in = a.value
		case "TimeOut":
			times.out = a.value
		case "FadeUpTime":
			times.fadeUp = a.value
		case "FadeDownTime":
			times.fadeDown = a.value
		}
	})
	faults := len(p.text.Faults)
	p.rows(&cue, style, "Subtitle")
	if len(cue.Rows) == 0 && len(p.text.Faults) == faults {
		p.fault(e.Line, "", "<Subtitle> has neither Text nor Image, so its words may have been lost")
	}
	for i := range cue.Rows {
		cue.Rows[i].Number = i + 1
	}
	slices.SortStableFunc(cue.Rows, func(a, b model.Row) int { return cmp.Compare(a.Top(), b.Top()) })
	p.times, p.text.Cues, p.cue = append(p.times, times), append(p.text.Cues, cue), 0
}
