// Package cinema writes SMPTE and Interop timed text. Where a text came from a file of the
// same standard, it changes that file's XML, so that what was not mended stays as it was.
package cinema

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/beevik/etree"

	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// Namespace is that of new SMPTE text.
const Namespace = "http://www.smpte-ra.org/schemas/428-7/2014/DCST"

// Job is one resource's text to be written.
type Job struct {
	Source   *model.Source // as Sources.Main gives it
	Standard model.Standard
	Rate     model.Rate
	// Plays is the part of the text that its reel plays. With Trim, times count from its start, and the rest is left out.
	Plays model.Span
	Trim  bool
	// Salt tells apart the Ids of files that are otherwise the same.
	Salt string
	// Relabel has the header of an old file follow Track too.
	Relabel bool
	Track   model.Track
	// Font, if it has a Ref, is loaded where there are words and the Source loads none.
	Font   model.Font
	Filler Filler
	// The rest is for the header of a new file.
	Title  string
	Reel   int
	Issued time.Time

	Read func(model.Blob) ([]byte, error)
	// Taken, if set, reports that another file beside this one has the name which a font or image would get.
	Taken func(name string, blob model.Blob) bool
}

// Filler is what the one cue of an empty reel holds: an image among the Source's Refs, else a blank, else a no-break space.
type Filler struct {
	Image string
	Blank rune
}

// JobFor gives the Job that writes a resource's text in its own standard and time.
func JobFor(p model.Placed, res *model.Resource, sources model.Sources, read func(model.Blob) ([]byte, error)) (Job, error) {
	f, src := sources.Main(res)
	switch {
	case src == nil || src.Text == nil:
		return Job{}, fmt.Errorf("%s: %s", f.Name(), src.Status())
	case src.Mending != nil && src.Mending.Unread != nil:
		return Job{}, fmt.Errorf("%s: %s", src.Mending.Unread[0].Name(), sources[src.Mending.Unread[0]].Status())
	}
	job := Job{
		Source: src, Standard: src.Text.Standard, Rate: p.Rate, Plays: model.Span{From: res.Entry(), To: res.Entry().Plus(res.Length())},
		Salt: p.Reel.ID.String() + res.ID.String(), Track: res.Track(), Title: p.Item.Title, Reel: p.Number, Issued: time.Now(), Read: read,
	}
	if res.Mend != nil && res.Mend.Own != nil {
		job.Issued = res.Mend.Own.Issued
	}
	return job, nil
}

// File is a document that has been written. The same Job gives the same File.
type File struct {
	ID        dcml.UUID
	XML       []byte
	Namespace string
	Refs      map[string]string // what it calls each of the Source's Refs
	Parts     []Part            // the fonts and images that it names
}

// Part is a font or an image of a File.
type Part struct {
	Name   string // as the XML has it
	IsFont bool
	Blob   model.Blob
}

type writer struct {
	Job
	text    *model.Text
	fonts   []model.Font // that the document loads
	interop bool
	doc     *etree.Document
	own     []written // the cues of the file that doc is, by their Number
	lent    map[*model.Source][]written
	clock   clock
	refs    map[string]string
	spot    int
}

// written is a Subtitle element, with the Font elements around it and the comments before it.
type written struct {
	element  *etree.Element
	fonts    []*etree.Element
	comments []etree.Token
	fades    fades // as the element has them
}

// fades are in ticks of the text that is being written.
type fades struct{ up, down model.Units }

// Write gives the file.
func Write(job Job) (*File, error) {
	w := &writer{Job: job, text: job.Source.Text, interop: job.Standard == model.Interop, refs: map[string]string{}}
	w.lent = map[*model.Source][]written{}
	base := job.Source
	if base.Mending != nil {
		base = base.Mending.Base
	}
	if base != nil && base.Text.Standard == job.Standard {
		var err error
		w.doc, w.own, err = w.read(base)
		if err != nil {
			return nil, err
		}
	}
	w.nameRefs(base)
	if w.own == nil {
		w.newDocument()
	} else {
		w.oldDocument(base.Text)
	}
	w.chooseFonts()
	cues, err := w.cues()
	if err != nil {
		return nil, err
	}
	w.loadFonts()
	w.arrange(cues)
	return w.finish()
}

// read gives a file's tree, and its cues unless they are not those that the reader found.
func (w *writer) read(src *model.Source) (*etree.Document, []written, error) {
	data, err := w.Read(src.XML)
	if err != nil {
		return nil, nil, err
	}
	doc, err := xmlin.Tree(data)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", src.Path, err)
	}
	cues := []written{{}}
	var walk func(*etree.Element, []*etree.Element)
	walk = func(parent *etree.Element, fonts []*etree.Element) {
		var comments []etree.Token
		for _, token := range parent.Child {
			switch e, _ := token.(*etree.Element); {
			case e == nil:
				if _, is := token.(*etree.Comment); is {
					comments = append(comments, token)
				}
			case is(e, "Subtitle"):
				cues, comments = append(cues, written{element: e, fonts: fonts, comments: comments}), nil
			case is(e, "Font"):
				walk(e, append(slices.Clip(fonts), e))
			default:
				walk(e, fonts)
			}
		}
	}
	walk(doc.Root(), nil)
	if len(cues)-1 != len(src.Text.Cues) {
		return nil, nil, nil
	}
	for i := range src.Text.Cues {
		cue, from := &src.Text.Cues[i], src.Text.Timebase
		cues[cue.Number].fades = fades{up: w.text.Timebase.Convert(cue.FadeUp, from), down: w.text.Timebase.Convert(cue.FadeDown, from)}
	}
	return doc, cues, nil
}

func is(e *etree.Element, name string) bool { return strings.EqualFold(e.Tag, name) }

func (w *writer) element(name string) *etree.Element {
	e := etree.NewElement(name)
	e.Space = w.doc.Root().Space
	return e
}

func (w *writer) child(parent *etree.Element, name string) *etree.Element {
	e := w.element(name)
	parent.AddChild(e)
	return e
}

// set replaces an attribute, whatever the letter case that it was written in.
func set(e *etree.Element, name, value string) {
	if i := slices.IndexFunc(e.Attr, func(a etree.Attr) bool { return strings.EqualFold(a.Key, name) }); i >= 0 {
		e.Attr[i].Value = value
		return
	}
	e.CreateAttr(name, value)
}

// IDOf gives a UUID of version 4 that depends on some bytes alone.
func IDOf(parts ...string) (id dcml.UUID) {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	copy(id[:], sum[:])
	id[6], id[8] = id[6]&0x0F|0x40, id[8]&0x3F|0x80
	return id
}

var plainName = regexp.MustCompile(`^[A-Za-z0-9][\w.-]{0,90}$`)

// nameRefs keeps the name of each font and image where the standard allows it. Trimmed text lies beside its parts.
func (w *writer) nameRefs(base *model.Source) {
	taken := map[string]bool{}
	for _, ref := range w.Source.Refs {
		id, _ := model.ParseUUID(ref)
		fromBase := w.own != nil && slices.Contains(base.Refs, ref)
		name := ref
		switch ext := map[bool]string{true: ".ttf", false: ".png"}[w.isFont(ref)]; {
		case fromBase && !w.Trim:
		case !w.interop && id.IsValid():
			name = id.String()
		case !w.interop:
			name = IDOf(w.Salt, ref).String()
		case plainName.MatchString(path.Base(ref)) && path.Ext(ref) != "" && !taken[strings.ToLower(path.Base(ref))] &&
			(w.Taken == nil || !w.Taken(path.Base(ref), w.Source.Ancillary[ref])):
			name = path.Base(ref)
		default:
			name = IDOf(w.Salt, ref).Bare() + ext
		}
		w.refs[ref], taken[strings.ToLower(name)] = name, true
	}
}

func (w *writer) isFont(ref string) bool {
	return ref == w.Font.Ref || slices.ContainsFunc(w.text.Fonts, func(f model.Font) bool { return f.Ref == ref })
}

// chooseFonts gives words a font. A new file of images alone, trimmed for a package, loads none.
func (w *writer) chooseFonts() {
	kept := w.keptCues()
	hasWords := (len(kept) == 0 && w.Filler.Image == "") || slices.ContainsFunc(kept, func(c *model.Cue) bool {
		return slices.ContainsFunc(c.Rows, func(r model.Row) bool { return r.Image == "" })
	})
	switch {
	case !hasWords && w.own == nil && w.Trim:
	case hasWords && len(w.text.Fonts) == 0 && w.Font.Ref != "":
		w.fonts = []model.Font{w.Font}
	default:
		w.fonts = w.text.Fonts
	}
}

// header is the order of the root's children.
var header = []string{
	"Id", "SubtitleID", "ContentTitleText", "MovieTitle", "AnnotationText", "IssueDate", "ReelNumber", "Language",
	"EditRate", "TimeCodeRate", "StartTime", "DisplayType", "LoadFont", "SubtitleList",
}

// field gives an element of the header, which it adds in its place if need be.
func (w *writer) field(name string) *etree.Element {
	root, at := w.doc.Root(), 0
	for _, e := range root.ChildElements() {
		if is(e, name) {
			return e
		}
		if slices.ContainsFunc(header[:slices.Index(header, name)], func(earlier string) bool { return is(e, earlier) }) {
			at = e.Index() + 1
		}
	}
	e := w.element(name)
	root.InsertChildAt(at, e)
	root.InsertChildAt(at, etree.NewText("\n  "))
	return e
}

func (w *writer) idField() *etree.Element {
	if w.interop {
		return w.field("SubtitleID")
	}
	return w.field("Id")
}

func (w *writer) newDocument() {
	w.doc = etree.NewDocument()
	root := w.doc.CreateElement("DCSubtitle")
	root.CreateText("\n")
	title := strings.Join(strings.Fields(w.Title), " ")
	w.clock = newClock(w.text, w.Job, w.Rate, w.Rate.Nominal(), 0)
	w.field("ReelNumber").SetText(strconv.Itoa(max(1, w.Reel)))
	if w.interop {
		root.CreateAttr("Version", "1.0")
		w.field("MovieTitle").SetText(title)
		w.field("Language").SetText(cmp.Or(string(w.Track.Language), "und"))
		return
	}
	root.Tag = "SubtitleReel"
	root.CreateAttr("xmlns", Namespace)
	w.field("ContentTitleText").SetText(title)
	w.field("IssueDate").SetText(w.Issued.UTC().Format("2006-01-02T15:04:05")) // one QC house refuses an offset
	if w.Track.Language != "" {
		w.field("Language").SetText(string(w.Track.Language))
	}
	w.field("EditRate").SetText(w.Rate.String())
	w.field("TimeCodeRate").SetText(w.Rate.Nominal().String())
	w.field("StartTime").SetText(w.clock.format(0))
	if kind := w.Track.Type.Meant(); kind.IsClosedCaption() {
		w.field("DisplayType").SetText(string(model.ClosedCaption))
	} else if kind == model.MainSubtitle {
		w.field("DisplayType").SetText(string(kind))
	}
}

func (w *writer) oldDocument(base *model.Text) {
	origin := base.Origin
	if w.Trim {
		origin = 0
	}
	w.clock = newClock(w.text, w.Job, base.Timebase, cmp.Or(base.TimeCodeRate, base.Timebase.Nominal()), origin)
	// Without a StartTime, readers guess one from the times, and the changes might turn their guess.
	if !w.interop && (w.Trim || !base.HasStartTime) {
		w.field("StartTime").SetText(w.clock.format(origin))
	}
	if tag, _ := model.LanguageOf(
		base.Language,
	); w.Relabel && w.Track.Language != "" &&
		!strings.EqualFold(string(tag), string(w.Track.Language)) {
		w.field("Language").SetText(string(w.Track.Language))
	}
	for _, cue := range w.own[1:] {
		n, _ := strconv.Atoi(cue.element.SelectAttrValue("SpotNumber", ""))
		w.spot = max(w.spot, n)
	}
}

func (w *writer) loadFonts() {
	loads := slices.DeleteFunc(w.doc.Root().ChildElements(), func(e *etree.Element) bool { return !is(e, "LoadFont") })
	fonts := w.fonts
	if len(loads) == 0 {
		fonts = fonts[:min(1, len(fonts))]
	}
	for i, font := range fonts {
		if i >= len(loads) {
			loads = append(loads, w.field("LoadFont"))
			set(loads[i], w.spelt("ID"), cmp.Or(font.ID, model.OwnFontID))
		} else if strings.TrimSpace(loads[i].SelectAttrValue("URI", loads[i].Text())) == w.refs[font.Ref] {
			continue
		}
		if w.interop {
			set(loads[i], "URI", w.refs[font.Ref])
		} else {
			loads[i].SetText(w.refs[font.Ref])
		}
	}
}

func (w *writer) finish() (*File, error) {
	w.doc.Child = slices.DeleteFunc(w.doc.Child, func(t etree.Token) bool {
		declaration, _ := t.(*etree.ProcInst)
		_, isSpace := t.(*etree.CharData)
		return isSpace || (declaration != nil && declaration.Target == "xml")
	})
	const blank = "00000000-0000-0000-0000-000000000000"
	w.idField().SetText(map[bool]string{false: "urn:uuid:"}[w.interop] + blank)
	w.doc.WriteSettings.CanonicalText, w.doc.WriteSettings.CanonicalAttrVal = true, true
	body, err := w.doc.WriteToString()
	id := IDOf(w.Salt, body)
	body = `<?xml version="1.0" encoding="UTF-8"?>` + "\n" + strings.Replace(body, blank+"</", id.Bare()+"</", 1) + "\n"
	named := map[string]bool{}
	for _, e := range slices.Concat(w.doc.FindElements("//LoadFont"), w.doc.FindElements("//Image")) {
		named[strings.TrimSpace(e.SelectAttrValue("URI", e.Text()))] = true
	}
	file := &File{ID: id, XML: []byte(body), Namespace: w.doc.Root().NamespaceURI(), Refs: w.refs}
	for _, ref := range w.Source.Refs {
		if named[w.refs[ref]] {
			file.Parts = append(file.Parts, Part{Name: w.refs[ref], IsFont: w.isFont(ref), Blob: w.Source.Ancillary[ref]})
		}
	}
	return file, err
}
