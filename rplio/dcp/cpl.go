// Package dcp reads Composition Playlists, packing lists and asset maps, SMPTE and Interop.
// It matches elements by local name, since prefixes and namespaces vary by tool.
package dcp

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

// IsCPL reports whether a root element is that of a D-Cinema CPL. An IMF CPL has the same name.
func IsCPL(namespace, name string) bool {
	return name == "CompositionPlaylist" && !strings.Contains(namespace, "2067-3")
}

type cplReader struct {
	*xmlin.Reader
	cpl      *model.CPL
	findings []check.Finding
}

// element is an asset, or a marker: a name, and the text of each child.
type element struct {
	name    string
	line    int
	fields  xmlin.Fields
	markers []element
}

// ReadCPL reads the CPL at path from src. Every resource gets a placeholder for
// its file, until AssetMap.Locate finds the real one.
func ReadCPL(src *io.SectionReader, path string) (*model.CPL, []check.Finding, error) {
	x, err := xmlin.Open(src)
	if err != nil {
		return nil, nil, err
	}
	if !IsCPL(x.Root.Name.Space, x.Root.Name.Local) {
		return nil, nil, errors.New("it is not a D-Cinema CPL")
	}
	r := cplReader{Reader: x, cpl: &model.CPL{Path: path, Standard: model.SMPTE}}
	r.cpl.File = &model.CPLFile{Hashes: map[dcml.UUID]string{}, KeyIDs: map[dcml.UUID]string{}}
	if strings.Contains(x.Root.Name.Space, "digicine") {
		r.cpl.Standard = model.Interop
	}
	var annotation string
	r.Children(func(e xmlin.Element) {
		switch e.Name.Local {
		case "Id":
			id, _ := model.ParseUUID(r.Text())
			r.cpl.ID = id.Or(dcml.UUID{})
		case "ContentTitleText":
			r.cpl.Title = r.Text()
		case "AnnotationText":
			annotation = r.Text()
		case "ContentKind":
			r.cpl.File.Kind = r.Text()
		case "ReelList":
			r.Children(r.reel)
		}
	})
	if len(r.cpl.Reels) == 0 {
		r.Fail(x.Root.Line, "the CPL has no reel")
	}
	r.cpl.Title = cmp.Or(r.cpl.Title, annotation, filepath.Base(path))
	return r.cpl, r.findings, r.Close()
}

func (r *cplReader) element(start xmlin.Element) element {
	el := element{name: start.Name.Local, line: start.Line, fields: xmlin.Fields{}}
	r.Children(func(e xmlin.Element) {
		switch e.Name.Local {
		case "MarkerList":
			r.Children(func(marker xmlin.Element) { el.markers = append(el.markers, r.element(marker)) })
		case "Id", "EditRate", "IntrinsicDuration", "EntryPoint", "Duration", "Language", "DataType", "Label", "Offset",
			"Hash", "KeyId", "ScreenAspectRatio":
			r.Keep(el.fields, e.Name.Local, e)
		}
	})
	return el
}

// value parses a child, and notes a spelling that had to be mended.
func value[T model.Attribute](r *cplReader, el element, name string, parse func(string) (model.Value[T], model.Misspelt)) model.Value[T] {
	f, present := el.fields[name]
	if !present || (name == "Language" && f.Text == "") {
		return model.Value[T]{}
	}
	v, misspelt := parse(f.Text)
	if misspelt {
		r.findings = append(r.findings, check.Finding{Code: check.InvalidSpelling, Line: f.Line, Message: fmt.Sprintf(
			"%s is %s in %s; it is read as %q.", name, words.Quote(f.Text), filepath.Base(r.cpl.Path), v.String())})
	}
	return v
}

// asset is an AssetList child, with its timing at its own rate.
type asset struct {
	element
	model.Resource
	rate model.Value[model.Rate]
}

func (r *cplReader) asset(e xmlin.Element) asset {
	el := r.element(e)
	a := asset{element: el, rate: value(r, el, "EditRate", model.ParseRate), Resource: model.Resource{
		Type:       model.Valid(model.ResourceType(el.name)),
		Intrinsic:  value(r, el, "IntrinsicDuration", model.ParseUnits),
		EntryPoint: value(r, el, "EntryPoint", model.ParseUnits),
		Duration:   value(r, el, "Duration", model.ParseUnits),
		DataType:   el.fields["DataType"].Text,
		Off:        el.name == string(model.AuxData),
		Line:       el.line,
	}}
	if a.isResource() {
		a.ID, a.Language = value(r, el, "Id", model.ParseUUID), value(r, el, "Language", model.ParseLanguage)
	}
	return a
}

func (a asset) isPicture() bool {
	return a.name == "MainPicture" || a.name == "MainStereoscopicPicture"
}

func (a asset) isResource() bool {
	return !a.isPicture() && a.name != "MainSound" && a.name != "MainMarkers" && a.name != "CompositionMetadataAsset"
}

// fault says why the asset's length cannot be known, or gives nothing.
func (a asset) fault() (line int, cause string) {
	for _, f := range []struct {
		name string
		bad  bool
	}{
		{"EditRate", !a.rate.IsValid()},
		{"Duration", a.Duration.IsInvalid()},
		{"EntryPoint", a.Duration.IsAbsent() && a.EntryPoint.IsInvalid()},
		{"IntrinsicDuration", a.Duration.IsAbsent() && !a.Intrinsic.IsValid()},
	} {
		if written, present := a.fields[f.name]; f.bad && present {
			return written.Line, fmt.Sprintf("the %s of %s is %s", f.name, a.name, words.Quote(written.Text))
		} else if f.bad {
			return a.line, fmt.Sprintf("%s has no %s", a.name, f.name)
		}
	}
	return 0, ""
}

func (r *cplReader) reel(start xmlin.Element) {
	if start.Name.Local != "Reel" {
		return
	}
	head := element{fields: xmlin.Fields{}}
	var assets []asset
	r.Children(func(e xmlin.Element) {
		switch e.Name.Local {
		case "Id":
			r.Keep(head.fields, "Id", e)
		case "AssetList":
			r.Children(func(e xmlin.Element) { assets = append(assets, r.asset(e)) })
		}
	})
	reel := &model.Reel{
		ID: value(r, head, "Id", model.ParseUUID), Line: start.Line,
		Offset: model.Valid(model.Position(r.cpl.Length)), Length: model.Valid(model.Units(0)),
	}
	if len(assets) > 0 {
		pace := pacer(assets)
		if line, cause := pace.fault(); cause != "" {
			r.Fail(line, "%s, so the reel's length is not known", cause)
			return
		}
		reel.Rate, reel.Length = pace.rate, model.Valid(pace.Length())
	}
	for _, a := range assets {
		r.place(reel, a)
	}
	if reel.Extent() > math.MaxInt64-r.cpl.Length {
		r.Fail(start.Line, "the reels together are longer than a 64-bit count can hold")
	}
	r.cpl.Reels, r.cpl.Length = append(r.cpl.Reels, reel), r.cpl.Length.Plus(reel.Extent())
}

// pacer gives the asset that sets the reel's rate and length: the picture, or else the shortest.
func pacer(assets []asset) asset {
	if i := slices.IndexFunc(assets, asset.isPicture); i >= 0 {
		return assets[i]
	}
	timed := slices.DeleteFunc(slices.Clone(assets), func(a asset) bool { _, cause := a.fault(); return cause != "" })
	if len(timed) == 0 {
		return assets[0]
	}
	fine := model.Rate{Num: 1_000_000, Den: 1}
	return slices.MinFunc(timed, func(a, b asset) int {
		return cmp.Compare(fine.Convert(a.Length(), a.rate.Or(fine)), fine.Convert(b.Length(), b.rate.Or(fine)))
	})
}

func (r *cplReader) place(reel *model.Reel, a asset) {
	rate := reel.Rate.Or(model.DefaultRate)
	own := a.rate.Or(rate)
	for _, m := range a.markers {
		if offset, ok := value(r, m, "Offset", model.ParseUnits).Get(); ok && offset >= a.Entry() {
			reel.Markers = append(reel.Markers, model.Marker{Label: m.fields["Label"].Text, Offset: rate.Convert(offset-a.Entry(), own)})
		}
	}
	r.noteMedia(reel, a)
	if !a.isResource() {
		return
	}
	if a.rate.IsInvalid() {
		line, cause := a.fault()
		r.Fail(line, "%s, so its timing has no meaning", cause)
	}
	res := a.Resource
	if !own.Equal(rate) {
		res.AssetRate = a.rate
		for _, v := range []*model.Value[model.Units]{&res.EntryPoint, &res.Duration, &res.Intrinsic} {
			if n, ok := v.Get(); ok {
				*v = model.Valid(rate.Convert(n, own))
			}
		}
		// Rounding each on its own must not push a sound play range past the file's end.
		if a.Duration.IsValid() && a.Entry().Plus(a.Length()) <= a.Intrinsic.Or(-1) {
			res.Intrinsic = model.Valid(max(res.Intrinsic.Or(0), res.Entry().Plus(res.Length())))
		}
	}
	res.Files = []model.File{{URL: res.ID.Or(dcml.UUID{}).Bare() + ".xml", Base: filepath.Dir(r.cpl.Path), Origin: model.Placeholder}}
	reel.Resources = append(reel.Resources, &res)
}
