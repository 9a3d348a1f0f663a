package reviewing

import (
	"slices"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

func TestAFindingsPlaceNamesItsCompositionOnlyAmongSeveral(t *testing.T) {
	r := newRig(t)
	tab := r.findings()
	places := func() []string {
		res := r.resource(1)
		tab.list(
			check.Finding{Code: check.MissingReel},
			check.Finding{Code: check.InvalidNamespace, Line: 1},
			check.Finding{Code: check.ChangedCPL, Node: model.Node{Placed: model.Placed{Item: res.Item}}},
			check.Finding{
				Code: check.MissingTrack,
				Node: model.Node{Placed: res.Placed},
			},
			check.Finding{Code: check.MissingFile, Node: res},
		)
		return columnOf(tab.List, 3)
	}
	Same(t, "alone", places(), "Show", "Line 1", "Film", "Reel 1", "Reel 1 · Closed caption · fr")
	r.Edit(model.InsertItems("", 1, model.NewGap(24)))
	r.settle()
	Same(t, "among several", places(), "Show", "Line 1", "Film", "Film", "Film")
	Same(t, "after the film", tab.List.Row(4).Cells[3].Tails, "Reel 1 · Closed caption · fr", "Reel 1")
}

func TestEachFindingHasTheButtonOfItsRemedy(t *testing.T) {
	r := newRig(t)
	tab, edit := r.findings(), &model.Edit{}
	of := func(code check.Code, state model.FileState, origin model.Origin) check.Finding {
		file := model.File{URL: string(rune('a' + state)), Origin: origin}
		r.Doc.Sources()[file] = &model.Source{State: state}
		return check.Finding{Code: code, Node: model.Node{Resource: &model.Resource{Files: []model.File{file}}}}
	}
	for name, c := range map[string]struct {
		finding      check.Finding
		one, several string
	}{
		"a fix":                    {check.Finding{Fix: edit}, "Fix", "Fix all"},
		"a mend":                   {check.Finding{Mend: edit}, "Fix", "Fix all"},
		"an accepted one":          {check.Finding{Fix: edit, Accepted: "Agreed"}, "", ""},
		"the user's edit":          {check.Finding{Fix: edit, Edited: true}, "Revert", "Fix all"},
		"an offer":                 {check.Finding{Offer: edit}, "Adjust", "Adjust"},
		"a late track":             {check.Finding{Code: check.OutOfSync, Offer: edit}, "To speech", "To speech"},
		"one that cannot be moved": {check.Finding{Code: check.OutOfSync}, "", ""},
		"a missing CPL":            {check.Finding{Code: check.MissingCPL}, "Find…", "Find…"},
		"an MXF":                   {check.Finding{Code: check.WrappedFile}, "Export…", "Export…"},
		"a lost file":              {of(check.MissingFile, model.Missing, model.Typed), "Locate…", "Relink…"},
		"an asset of an OV":        {of(check.MissingFile, model.Missing, model.Placeholder), "Relink…", "Relink…"},
		"a lost picture":           {check.Finding{Code: check.MissingFile}, "", "Relink…"},
		"a remote file":            {of(check.UncheckedFile, model.Remote, model.Typed), "Map…", "Map…"},
		"an encrypted file":        {of(check.UncheckedFile, model.Encrypted, model.Typed), "Add KDM…", "Add KDM…"},
		"another unchecked file":   {of(check.UncheckedFile, model.Foreign, model.Typed), "", ""},
		"another fault of it":      {of(check.EmptyResource, model.Encrypted, model.Typed), "", ""},
		"a wrong KDM":              {check.Finding{Code: check.MissingKey}, "Add KDM…", "Add KDM…"},
		"an old KDM":               {check.Finding{Code: check.ExpiredKey}, "Add KDM…", "Add KDM…"},
		"a file of the package":    {check.Finding{File: "ASSETMAP.xml"}, "Show file", "Show file"},
		"a cue of one":             {check.Finding{File: "reel1-caption-en.xml", Cue: 1}, "", ""},
	} {
		found := []check.Finding{c.finding}
		one, _ := tab.remedy(found)
		several, _ := tab.remedy(slices.Repeat(found, 2))
		Same(t, name, []string{one, several}, c.one, c.several)
	}
}
