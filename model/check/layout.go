package check

import (
	"cmp"
	"path/filepath"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/inventory"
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
		if faults := pathFaults(e.Written, p.Map.Standard); faults != nil && e.Path != "" {
			c.inFile(InvalidPath, at, e.Name, "A path in the asset map has %s, so a server may not find the file", words.List(faults))
		}
	}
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
