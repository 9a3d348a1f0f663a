// Package timedtext reads captions and subtitles: SMPTE ST 428-7 of 2007, 2010
// and 2014, and Interop DCSubtitle.
package timedtext

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
)

type parser struct {
	*xmlin.Reader
	text   *model.Text
	header xmlin.Fields
	times  [][2]string // TimeIn and TimeOut of each cue
	styles map[model.Style]*model.Style
}

// Read reads one document. A cue with a bad time is kept, with its Fault set.
func Read(src *io.SectionReader) (*model.Text, error) {
	r, err := xmlin.Open(src)
	if err != nil {
		return nil, err
	}
	p := parser{Reader: r, text: &model.Text{Size: src.Size()}, header: xmlin.Fields{}, styles: map[model.Style]*model.Style{}}
	switch r.Root.Name.Local {
	case "SubtitleReel":
		p.text.Standard = model.SMPTE
	case "DCSubtitle":
		p.text.Standard = model.Interop
	default:
		return nil, fmt.Errorf("its root element is <%s>, not <SubtitleReel> or <DCSubtitle>", r.Root.Name.Local)
	}
	p.list(&model.Style{Size: 42, Colour: 0xFFFFFFFF})
	if err := r.Close(); err != nil {
		return nil, err
	}
	if id, ok := p.header["Id"]; ok {
		p.text.ID, _ = model.ParseUUID(id.Text)
	}
	p.text.Language, p.text.DisplayType = p.header["Language"].Text, p.header["DisplayType"].Text
	if err := p.placeCues(); err != nil {
		return nil, err
	}
	slices.SortStableFunc(p.text.Cues, func(a, b model.Cue) int { return cmp.Compare(a.In, b.In) })
	return p.text, nil
}

// list reads the root, or any element below it that holds Subtitle elements.
func (p *parser) list(style *model.Style) {
	p.Children(func(e xmlin.Element) {
		switch name := e.Name.Local; name {
		case "Subtitle":
			cue := model.Cue{Line: e.Line}
			p.times = append(p.times, [2]string{e.Attr("TimeIn"), e.Attr("TimeOut")})
			p.rows(&cue, style)
			slices.SortStableFunc(cue.Rows, func(a, b model.Row) int { return cmp.Compare(a.Top(), b.Top()) })
			p.text.Cues = append(p.text.Cues, cue)
		case "Font":
			p.list(p.styled(style, e))
		case "LoadFont":
			p.text.Fonts = append(p.text.Fonts, model.Font{ID: e.Attr("Id"), Ref: cmp.Or(e.Attr("URI"), p.Text())})
		case "Id", "SubtitleID", "Language", "EditRate", "TimeCodeRate", "StartTime", "DisplayType":
			p.Keep(p.header, strings.Replace(name, "SubtitleID", "Id", 1), e)
		default:
			p.list(style)
		}
	})
}

func (p *parser) rows(cue *model.Cue, style *model.Style) {
	p.Children(func(e xmlin.Element) {
		switch e.Name.Local {
		case "Font":
			p.rows(cue, p.styled(style, e))
		case "Image":
			row := placed(e)
			row.Image = p.Text()
			cue.Rows = append(cue.Rows, row)
		case "Text":
			row := placed(e)
			p.runs(&row, style)
			trimRuns(&row)
			cue.Rows = append(cue.Rows, row)
		}
	})
}

func (p *parser) runs(row *model.Row, style *model.Style) {
	add := func(text string) {
		if n := len(row.Runs) - 1; n >= 0 && row.Runs[n].Style == style && len(row.Runs[n].Text) < 1024 {
			row.Runs[n].Text += text
		} else {
			row.Runs = append(row.Runs, model.Run{Text: text, Style: style})
		}
	}
	p.Content(func(e xmlin.Element) {
		switch e.Name.Local {
		case "Font":
			p.runs(row, p.styled(style, e))
		case "Space":
			add(" ")
		case "Rt": // a ruby annotation stands beside the line, not in it
		default:
			p.runs(row, style)
		}
	}, func(text []byte) { add(string(text)) })
}

var lineBreak = regexp.MustCompile(`[ \t]*\n[ \t\n]*`)

// trimRuns takes out the white space that only lays out the XML.
func trimRuns(row *model.Row) {
	for i, run := range row.Runs {
		if strings.Contains(run.Text, "\n") {
			row.Runs[i].Text = lineBreak.ReplaceAllString(run.Text, " ")
		}
	}
	for len(row.Runs) > 0 {
		first, last := &row.Runs[0], &row.Runs[len(row.Runs)-1]
		first.Text = strings.TrimLeft(first.Text, " \t")
		last.Text = strings.TrimRight(last.Text, " \t")
		switch {
		case first.Text == "":
			row.Runs = row.Runs[1:]
		case last.Text == "":
			row.Runs = row.Runs[:len(row.Runs)-1]
		default:
			return
		}
	}
}

var aligns = map[string]model.Align{"top": model.AlignStart, "left": model.AlignStart, "bottom": model.AlignEnd, "right": model.AlignEnd}

func placed(e xmlin.Element) model.Row {
	percent := func(name string) int32 {
		text := e.Attr(name)
		if text == "" {
			return 0
		}
		value, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(value) {
			return 0
		}
		return int32(math.Round(min(max(value, -100), 100) * 1000))
	}
	return model.Row{
		VAlign: aligns[strings.ToLower(e.Attr("VAlign"))], VPos: percent("VPosition"),
		HAlign: aligns[strings.ToLower(e.Attr("HAlign"))], HPos: percent("HPosition"),
	}
}

// styled applies a Font element. Equal styles share one value.
func (p *parser) styled(outer *model.Style, e xmlin.Element) *model.Style {
	s := *outer
	for _, a := range e.Attrs {
		switch value := xmlin.Trim(a.Value); strings.ToLower(a.Name.Local) {
		case "id":
			s.Font = value
		case "italic":
			s.Italic = value == "yes" || value == "left" || value == "right"
		case "weight":
			s.Bold = value == "bold"
		case "underline", "underlined":
			s.Underline = value == "yes"
		case "size":
			if size, err := strconv.Atoi(value); err == nil && size > 0 {
				s.Size = min(size, 400)
			}
		case "color":
			if argb, err := strconv.ParseUint(value, 16, 32); err == nil {
				if s.Colour = uint32(argb); len(value) <= 6 {
					s.Colour |= 0xFF000000
				}
			}
		}
	}
	if p.styles[s] == nil {
		p.styles[s] = new(s)
	}
	return p.styles[s]
}
