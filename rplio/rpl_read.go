package rplio

import (
	"encoding/xml"
	"fmt"
	"maps"
	"slices"
	"strings"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
	"rpleditor/model/check"
)

const (
	rplNamespace = "http://www.smpte-ra.org/schemas/430-11/2010/RPL"
	xsiNamespace = "http://www.w3.org/2001/XMLSchema-instance"
)

// rplReader is lenient: whatever is well-formed opens, with findings.
type rplReader struct {
	*xmlin.Reader
	dir        string
	findings   []check.Finding
	counts     map[check.Code]int
	namespaces map[string]bool // the wrong ones, which are reported once each
	key        model.Key       // of the reel or resource being read
	line       int
}

func readRPL(x *xmlin.Reader, dir, name string) (*model.Show, []check.Finding, error) {
	r := &rplReader{Reader: x, dir: dir, namespaces: map[string]bool{}, counts: map[check.Code]int{}}
	show := &model.Show{}
	r.enter(x.Root, 0)
	for _, a := range x.Root.Attrs {
		switch a.Name {
		case xml.Name{Local: "PlayoutID"}:
			show.PlayoutID = attribute(r, a, model.ParsePlayoutID)
		case xml.Name{Space: xsiNamespace, Local: "schemaLocation"}:
			show.SchemaLocation = strings.Join(strings.Fields(a.Value), " ")
		default:
			r.foreign(x.Root, a)
		}
	}
	var reels []*model.Reel
	r.children(x.Root, "ReelResources", func(e xmlin.Element) { reels = append(reels, r.reel(e)) })
	if err := x.Close(); err != nil {
		return nil, nil, err
	}
	r.key, r.line = 0, x.ExtraLine
	if x.Extras > 0 {
		r.report(check.DroppedContent,
			"Saving leaves out the file's comments, DOCTYPE and processing instructions, of which it has %s.",
			words.Number(x.Extras))
	}
	r.reportCounted()
	show.Items = []*model.Item{model.NewLoose(name, reels)}
	return show, r.findings, nil
}

// report keeps the first findings of each code, and only counts the rest, so that memory stays bounded.
func (r *rplReader) report(code check.Code, format string, args ...any) {
	r.counts[code]++
	if r.counts[code] <= limit.Repeats {
		r.findings = append(r.findings, check.Finding{Code: code, Message: fmt.Sprintf(format, args...), Line: r.line, Key: r.key})
	}
}

func (r *rplReader) reportCounted() {
	for _, code := range slices.Sorted(maps.Keys(r.counts)) {
		if more := r.counts[code] - limit.Repeats; more > 0 {
			r.findings = append(r.findings, check.Finding{Code: code, Unlisted: more, Message: fmt.Sprintf(
				"There are %s more of this kind, past the limit of %s that are listed.", words.Number(more), words.Number(limit.Repeats))})
		}
	}
}

func (r *rplReader) enter(e xmlin.Element, key model.Key) {
	r.key, r.line = key, e.Line
	if ns := e.Name.Space; ns != rplNamespace && !r.namespaces[ns] {
		if len(r.namespaces) < limit.Repeats {
			r.namespaces[ns] = true
		}
		have := words.Quote(ns)
		if ns == "" {
			have = "absent"
		}
		r.report(check.InvalidNamespace, "The namespace of <%s> is %s; it must be %q.", e.Name.Local, have, rplNamespace)
	}
}

// children hands each child of the one allowed name to read, and reports all else.
func (r *rplReader) children(parent xmlin.Element, allowed string, read func(xmlin.Element)) {
	key := r.key
	r.Content(func(e xmlin.Element) {
		if e.Name.Local == allowed {
			read(e)
		} else {
			r.stray(parent, e, key)
		}
	}, func(text []byte) {
		for _, b := range text {
			if b > ' ' {
				r.key, r.line = key, r.TextLine()
				r.report(check.UnexpectedContent, "<%s> holds the text %s; saving leaves it out.", parent.Name.Local,
					words.Quote(xmlin.Trim(string(text))))
				return
			}
		}
	})
}

func (r *rplReader) stray(parent, e xmlin.Element, key model.Key) {
	r.key, r.line = key, e.Line
	r.report(check.UnexpectedContent, "<%s> is not allowed in <%s>; saving leaves it out, with all that it holds.",
		e.Name.Local, parent.Name.Local)
}

func (r *rplReader) foreign(e xmlin.Element, a xml.Attr) {
	code := check.UnexpectedContent
	if a.Name.Space == xsiNamespace && (a.Name.Local == "schemaLocation" || a.Name.Local == "noNamespaceSchemaLocation") {
		code = check.DroppedContent // any element may have these
	}
	r.report(code, "<%s> has the foreign attribute %s=%s; saving leaves it out.", e.Name.Local, a.Name.Local, words.Quote(a.Value))
}

func attribute[T model.Attribute](r *rplReader, a xml.Attr, parse func(string) (model.Value[T], model.Misspelt)) model.Value[T] {
	v, misspelt := parse(a.Value)
	if misspelt {
		r.report(check.InvalidSpelling, "%s is %s; saving writes %q.", a.Name.Local, words.Quote(a.Value), v.String())
	}
	return v
}

// plainName gives the name of an attribute that has no namespace, as the schema's have not.
func plainName(a xml.Attr) string {
	if a.Name.Space != "" {
		return ""
	}
	return a.Name.Local
}

func (r *rplReader) reel(e xmlin.Element) *model.Reel {
	reel := &model.Reel{Key: model.NewKey(), Line: e.Line}
	r.enter(e, reel.Key)
	for _, a := range e.Attrs {
		switch plainName(a) {
		case "ReelID":
			reel.ID = attribute(r, a, model.ParseUUID)
		case "EditRate":
			reel.Rate = attribute(r, a, model.ParseRate)
		case "TimelineOffset":
			reel.Offset = attribute(r, a, model.ParsePosition)
		default:
			r.foreign(e, a)
		}
	}
	r.children(e, "ReelResource", func(e xmlin.Element) { reel.Resources = append(reel.Resources, r.resource(e)) })
	r.key, r.line = reel.Key, e.Line
	if len(reel.Resources) == 0 {
		r.report(check.MissingResource, "The ReelResources element has no ReelResource; saving leaves it out.")
	}
	return reel
}

func (r *rplReader) resource(e xmlin.Element) *model.Resource {
	res := &model.Resource{Key: model.NewKey(), Line: e.Line}
	r.enter(e, res.Key)
	for _, a := range e.Attrs {
		switch plainName(a) {
		case "Id":
			res.ID = attribute(r, a, model.ParseUUID)
		case "ResourceType":
			res.Type = attribute(r, a, model.ParseType)
			if kind := string(res.Type.Or("")); kind != "" && kind != a.Value { // an xs:string keeps its spaces
				r.report(check.UnknownType, "ResourceType is %s, with spaces that a device takes for part of the name; saving writes %q.",
					words.Quote(a.Value), kind)
			}
		case "Language":
			res.Language = attribute(r, a, model.ParseLanguage)
		case "EntryPoint":
			res.EntryPoint = attribute(r, a, model.ParseUnits)
		case "Duration":
			res.Duration = attribute(r, a, model.ParseUnits)
		case "IntrinsicDuration":
			res.Intrinsic = attribute(r, a, model.ParseUnits)
		default:
			r.foreign(e, a)
		}
	}
	r.children(e, "ResourceFile", func(e xmlin.Element) { res.Files = append(res.Files, r.file(e, res.Key)) })
	return res
}

func (r *rplReader) file(e xmlin.Element, key model.Key) model.File {
	f := model.File{Base: r.dir}
	r.enter(e, key)
	for _, a := range e.Attrs {
		if plainName(a) == "ResourceID" {
			f.ID = attribute(r, a, model.ParseUUID)
		} else {
			r.foreign(e, a)
		}
	}
	var url strings.Builder
	r.Content(func(child xmlin.Element) { r.stray(e, child, key) }, func(text []byte) { url.Write(text) })
	f.URL = xmlin.Trim(url.String())
	return f
}
