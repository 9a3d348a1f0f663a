package rplio

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
)

// standardName gives the name that a standard has for the ASSETMAP or the VOLINDEX.
func standardName(stem string, standard model.Standard) string {
	if standard == model.Interop {
		return stem
	}
	return stem + ".xml"
}

// layoutOf notes what is amiss with the two files that a server looks for by name (ST 429-9 Annex A), and reads the VOLINDEX.
func (s *stocktaking) layoutOf(p *inventory.Package, from *pack) {
	if p.Map.Standard == "" {
		return
	}
	names := disk.Names(p.Dir)
	named := func(stem string) []string {
		found := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
			return !strings.EqualFold(name, stem) && !strings.EqualFold(name, stem+".xml")
		})
		switch want := standardName(stem, p.Map.Standard); {
		case len(found) == 0:
			p.Risks = append(p.Risks, fmt.Sprintf("The package has no %s, without which some servers do not see it", want))
		case len(found) > 1:
			p.Risks = append(p.Risks, fmt.Sprintf("The package has both %s and %s, and a server may read either", found[0], found[1]))
		case found[0] != want && (p.Misnamed == "" || stem != "ASSETMAP"):
			p.Risks = append(p.Risks, fmt.Sprintf("The %s of this %s package must be named %s", found[0], p.Map.Standard, want))
		}
		return found
	}
	named("ASSETMAP")
	if found := named("VOLINDEX"); len(found) > 0 {
		p.Volume = new(*s.document(filepath.Join(p.Dir, found[0])))
	}
	if from.err == nil && len(from.lists) > 0 && !from.assets.MarksPackingList() {
		p.Risks = append(p.Risks, "The asset map marks no asset as a PackingList, so a server may find nothing to ingest")
	}
}
