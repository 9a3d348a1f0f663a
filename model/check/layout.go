package check

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

const riskTitle = "Some servers refuse the package"

// layout looks at how a package lies on its volume (ST 429-9).
func (c *checker) layout(at model.Node, p *inventory.Package) {
	risk := func(n note) { n.softened, n.title, n.clause = true, riskTitle, "ST 429-9" }
	for _, sentence := range p.Risks {
		risk(c.add(InvalidPackage, at, "%s.", sentence))
	}
	if v := p.Volume; v != nil {
		c.packageDocument(at, v)
		name := filepath.Base(v.Path)
		if v.Problem != "" {
			risk(c.inFile(InvalidPackage, at, name, "The volume index cannot be read: %s", v.Problem))
		} else if v.Standard != "" && v.Standard != p.Map.Standard {
			risk(c.inFile(InvalidPackage, at, name, "The volume index is %s, and the asset map is %s", v.Standard, p.Map.Standard))
		}
	}
	if p.Map == nil {
		return
	}
	documents := map[string]*inventory.Document{}
	for _, list := range p.Lists {
		documents[list.Path] = list
	}
	for path, cpl := range c.Inventory.CPLs {
		documents[path] = &cpl.Document
	}
	for _, e := range p.Entries {
		if doc := documents[e.Path]; doc != nil && doc.ID != (dcml.UUID{}) && doc.ID != e.ID {
			risk(c.inFile(InvalidPackage, at, e.Name, "A file has the Id %s, and the asset map lists it as %s", doc.ID, e.ID))
		}
		if cpl := c.Inventory.CPLs[e.Path]; cpl != nil && cpl.Standard != "" && p.Map.Standard != "" && cpl.Standard != p.Map.Standard {
			c.inFile(MismatchedStandard, at, e.Name, "The CPL is %s, and the asset map is %s", cpl.Standard, p.Map.Standard)
		}
		if want := c.typeOf(e, p); want != "" && !hasType(e, want) {
			n := c.inFile(InvalidPackage, at, e.Name, "The packing list gives a file the Type %s, and a server knows it by %s",
				words.Quote(e.Type), want)
			risk(n)
			n.clause = "ST 429-8 §6"
		}
		if faults := pathFaults(e.Written, p.Map.Standard); faults != nil && e.Path != "" {
			c.inFile(InvalidPath, at, e.Name, "A path in the asset map has %s, so a server may not find the file", words.List(faults))
		}
	}
}

const smpteTrackType, interopTrackType = "application/mxf", "application/x-smpte-mxf"

// typeOf gives the media type by which a packing list must name a CPL or a track file, or nothing for another file.
func (c *checker) typeOf(e *inventory.Entry, p *inventory.Package) string {
	isTrackFile := strings.EqualFold(filepath.Ext(e.Name), ".mxf")
	mixesStandards := slices.ContainsFunc(p.Lists, func(list *inventory.Document) bool { return list.Standard != p.Map.Standard })
	switch {
	case e.Type == "" || mixesStandards: // each has its own finding
		return ""
	case c.Inventory.CPLs[e.Path] != nil:
		return "text/xml"
	case isTrackFile && p.Map.Standard == model.Interop:
		return interopTrackType
	case isTrackFile:
		return smpteTrackType
	}
	return ""
}

func hasType(e *inventory.Entry, want string) bool {
	mediaType, _, _ := strings.Cut(strings.ToLower(e.Type), ";")
	mediaType = strings.TrimSpace(mediaType)
	return mediaType == want || (want == interopTrackType && mediaType == smpteTrackType) // the registered name of the same format
}

// pathFaults passes over a backslash, which is an error by itself, and the file:/// that Interop's paths may start with.
func pathFaults(path string, standard model.Standard) (faults clauses) {
	const mostCharacters, mostParts = 100, 10
	const allowed = `ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._-/\`
	if standard == model.Interop {
		path = strings.TrimPrefix(path, "file:///")
	}
	for _, r := range path {
		faults.addIf(!strings.ContainsRune(allowed, r), "%s", cmp.Or(map[rune]string{' ': "a space"}[r], words.Quote(string(r))))
	}
	faults.addIf(len(path) > mostCharacters, "over %d characters", mostCharacters)
	faults.addIf(strings.Count(path, "/") >= mostParts, "over %d parts", mostParts)
	return faults
}
