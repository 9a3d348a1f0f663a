package review

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

// Contents is one package, as a reviewer reads it.
type Contents struct {
	Name string
	Own  bool // as against one from which the show only takes files
	Rows []ContentsRow
}

// KDMsName is the name of the Contents that lists the KDMs.
const KDMsName = "KDMs"

// ContentsRow is one file of a package, or a KDM for it.
type ContentsRow struct {
	Name, Kind, Size string
	Details, Checked string
	Path             string // empty for a KDM
	Group            string // such as "Reel 2"; the rows of a group follow each other
	Role             string // what a CPL plays it as, if anything
	SHA1             string // where it was hashed on request
	// Findings are those that are about the file, and have not been accepted.
	Findings []*check.Finding
}

// Gravest gives the severity of the gravest finding, or nothing.
func (r ContentsRow) Gravest() string {
	if r.Findings == nil {
		return ""
	}
	return r.Findings[0].Severity().String()
}

type lister struct {
	check.Options
	byFile    map[string][]*check.Finding
	documents map[string]*inventory.Document
	texts     map[string]*model.Source
	attached  map[string]*model.Attachment
	rates     map[*inventory.Entry]model.Rate
}

// ContentsOf lists the files of a show's packages, with what was checked of each.
func ContentsOf(opts check.Options, findings []check.Finding) (all []Contents) {
	if opts.Inventory == nil {
		return nil
	}
	l := newLister(opts, findings)
	checked := opts.Inventory.Checked()
	for _, p := range opts.Inventory.Packages {
		c := Contents{Name: filepath.Base(p.Dir), Own: p.Own}
		if p.Map != nil && p.Own {
			c.Rows = append(c.Rows, l.documentRow(p.Map, "asset map"))
		}
		entries := slices.DeleteFunc(slices.Clone(p.Entries), func(e *inventory.Entry) bool {
			return !p.Own && l.texts[e.Path] == nil && !slices.Contains(checked, e)
		})
		c.Rows = append(c.Rows, l.rows(p, entries)...)
		for _, stray := range p.Strays {
			c.Rows = append(c.Rows, ContentsRow{
				Name: stray.Name, Kind: "stray", Group: othersGroup, Checked: "in no list", Findings: l.byFile[path.Base(stray.Name)],
			})
		}
		all = append(all, c)
	}
	if opts.Inventory.KDMs == nil {
		return all
	}
	keys := Contents{Name: KDMsName, Own: true}
	for _, kdm := range opts.Inventory.KDMs {
		row := ContentsRow{Name: kdm.Name, Kind: "KDM", Details: kdm.Window, Checked: kdm.Status}
		if kdm.Signer != "" {
			row.Details += " · signed under " + kdm.Signer + ", not verified"
		}
		keys.Rows = append(keys.Rows, row)
	}
	return append(all, keys)
}

func newLister(opts check.Options, findings []check.Finding) *lister {
	l := &lister{
		Options: opts, byFile: map[string][]*check.Finding{}, documents: map[string]*inventory.Document{},
		texts: map[string]*model.Source{}, attached: map[string]*model.Attachment{}, rates: map[*inventory.Entry]model.Rate{},
	}
	for i := range findings {
		if f := &findings[i]; f.File != "" && f.Accepted == "" {
			l.byFile[f.File] = append(l.byFile[f.File], f)
		}
	}
	for _, src := range opts.Sources {
		l.texts[src.Path] = src
		for ref, blob := range src.Ancillary {
			if src.Wrapper == nil {
				l.attached[blob.Path] = src.Attachments[ref]
			}
		}
	}
	delete(l.texts, "")
	for path, cpl := range opts.Inventory.CPLs {
		l.documents[path] = &cpl.Document
		for _, a := range opts.Playlists[path].CPL.File.Assets {
			l.rates[cpl.Files[a.ID.Or(dcml.UUID{})]] = a.Rate.Or(model.DefaultRate)
		}
	}
	return l
}

func (l *lister) documentRow(doc *inventory.Document, kind string) ContentsRow {
	name := filepath.Base(doc.Path)
	row := ContentsRow{Name: name, Kind: kind, Size: words.Bytes(doc.Digest.Size), Checked: "schema", Findings: l.byFile[name]}
	row.Path, row.Group = doc.Path, documentsGroup
	details := []string{string(doc.Standard)}
	switch s := doc.Signature; {
	case doc.Problem != "":
		details, row.Checked = []string{doc.Problem}, "cannot be read"
	case s != nil && s.Unjudged != "":
		details = append(details, "signed by "+s.Signer+", not verified")
	case s != nil:
		details, row.Checked = append(details, "signed by "+cmp.Or(s.Signer, "an unknown signer")), "schema, signature"
	case kind != "asset map":
		details = append(details, "not signed")
	}
	row.Details = strings.Join(details, " · ")
	return row
}

func (l *lister) row(p *inventory.Package, e *inventory.Entry) ContentsRow {
	row := ContentsRow{Name: e.Name, Kind: "other", Size: words.Bytes(e.Stamp.Size), Checked: "size", Findings: l.byFile[path.Base(e.Name)]}
	hashed, _ := l.Hashes.Of(e)
	whole := hashed.Hash != ""
	list := slices.IndexFunc(p.Lists, func(doc *inventory.Document) bool { return doc.Path == e.Path })
	switch src, a := l.texts[e.Path], l.attached[e.Path]; {
	case !e.Present():
		row.Kind, row.Size, row.Checked = "absent", "", "not on disk"
		return row
	case list >= 0:
		return l.documentRow(p.Lists[list], "packing list")
	case l.documents[e.Path] != nil:
		row, whole = l.documentRow(l.documents[e.Path], "CPL"), true
	case e.Essence != nil && l.NoEssence:
		row.Kind, row.Checked = cmp.Or(string(e.Essence.Kind), "track file"), "left out"
		return row
	case e.Essence != nil:
		row.Kind, row.Details = cmp.Or(string(e.Essence.Kind), "track file"), Describe(e.Essence, cmp.Or(l.rates[e], e.Essence.Rate))
		if _, played := l.rates[e]; played {
			row.Checked = "size, header, index"
		}
	case src != nil:
		row.Kind, row.Details, whole = "timed text", src.Status(), src.Digest.Known()
		if src.Text != nil {
			row.Details, row.Checked = strings.TrimSuffix(row.Details, " · "+words.Bytes(src.Size)), "size, cues"
		}
	case a != nil && a.Width > 0:
		row.Kind, row.Details, row.Checked, whole = "image", fmt.Sprintf("%d × %d", a.Width, a.Height), "size, content", true
	case a != nil:
		row.Kind, row.Details, row.Checked, whole = "font", a.Problem, "size, content", a.Digest.Known()
	}
	switch {
	case !e.InPKL:
		row.Checked = cmp.Or(strings.TrimPrefix(strings.TrimPrefix(row.Checked, "size"), ", "), "nothing")
	case whole && e.Hash.IsValid():
		row.Checked += ", hash"
	}
	return row
}

// Describe gives the facts of a track file that plays at some rate.
func Describe(e *inventory.Essence, rate model.Rate) string {
	if e.Kind == "" {
		return cmp.Or(e.Problem, e.Unread)
	}
	var parts []string
	add := func(is bool, format string, args ...any) {
		if is {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	picture, timed := e.Kind == inventory.Picture, rate.Num > 0 && rate.Den > 0
	add(picture, "%d × %d", e.Width, e.Height)
	add(e.Eyes == 2, "3D")
	add(e.MPEG, "MPEG-2")
	add(e.PQ, "ST 2084")
	add(e.Channels != nil, "%s", strings.Join(e.Channels, " "))
	add(e.Kind == inventory.Sound, "%d bits, %s Hz", e.Bits, words.Number(e.SampleRate))
	if timed {
		add(true, "%s at %s", words.Count(e.Duration, "frame"), rate.FPS())
		add(picture && e.HeaviestBytes > 0, "peak %.1f Mbit/s", e.MegabitsAt(rate))
	}
	add(e.KeyID.IsValid(), "encrypted")
	return strings.Join(parts, " · ")
}
