package rplio

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/parallel"
	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/dcp/keys"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/dcp"
)

// stocktaking is the making of one Inventory.
type stocktaking struct {
	*Library
	inventory.Inventory
	byDir map[string]*inventory.Package
}

func (l *Library) inventory(show *model.Show, playlists model.Playlists, sources model.Sources) *inventory.Inventory {
	s := &stocktaking{Library: l, byDir: map[string]*inventory.Package{}}
	s.CPLs = map[string]*inventory.CPL{}
	var cpls []*model.CPL
	for _, held := range show.CPLs() {
		if cpl := playlists[held.Path].CPL; cpl != nil && s.CPLs[cpl.Path] == nil {
			cpls = append(cpls, cpl)
			s.CPLs[cpl.Path] = &inventory.CPL{Document: *l.document(cpl.Path), Home: s.home(cpl), Files: map[dcml.UUID]*inventory.Entry{}}
		}
	}
	packages := l.packagesOf(show)
	for _, cpl := range cpls {
		s.essenceOf(cpl, packages)
		s.keysOf(cpl)
	}
	homes := map[string]bool{}
	for _, src := range sources {
		if src.Packing.InMap {
			dir, _ := dcp.PackageOf(src.Path)
			homes[dir] = true
		}
	}
	for _, dir := range slices.Sorted(maps.Keys(homes)) {
		s.packageIn(dir, l.packIn(dir))
	}
	s.inspect(sources)
	for _, cpl := range cpls {
		s.unlock(cpl)
	}
	return &s.Inventory
}

// home gives the package of one of the show's CPLs, or nil.
func (s *stocktaking) home(cpl *model.CPL) *inventory.Package {
	dir, mapped := dcp.PackageOf(cpl.Path)
	if !mapped {
		dir = filepath.Dir(cpl.Path)
		u := s.unmappedIn(dir)
		if !u.holds(cpl) {
			return nil
		}
		p := s.packageIn(dir, u.pack)
		p.Own, p.Misnamed = true, u.misnamed
		return p
	}
	p := s.packageIn(dir, s.packIn(dir))
	if p != nil && !p.Own {
		p.Own = true
		findStrays(p)
		s.layoutOf(p, s.packIn(dir))
	}
	return p
}

func (s *stocktaking) packageIn(dir string, from *pack) *inventory.Package {
	if known := s.byDir[dir]; known != nil || from == nil {
		return known
	}
	p := &inventory.Package{Dir: dir}
	s.byDir[dir], s.Packages = p, append(s.Packages, p)
	if path, mapped := dcp.MapPath(dir); mapped {
		p.Map = new(*s.document(path))
	}
	if from.err != nil {
		return p
	}
	for _, list := range from.lists {
		doc := *s.document(list.path)
		doc.Assets = byLine(list.packed)
		for _, id := range doc.Assets {
			if again := list.packed[id].Again; again > 0 {
				doc.Faults = append(slices.Clip(doc.Faults), inventory.Fault{Line: again, Message: id.String() + " is listed twice"})
			}
		}
		p.Lists = append(p.Lists, &doc)
	}
	listEntries(p, from)
	return p
}

func byLine(packed map[dcml.UUID]dcp.Packed) []dcml.UUID {
	return slices.SortedFunc(maps.Keys(packed), func(a, b dcml.UUID) int {
		return cmp.Or(packed[a].Line-packed[b].Line, bytes.Compare(a[:], b[:]))
	})
}

// listEntries joins the asset map and the packing lists. Without a map, the entries are the files that have an Id.
func listEntries(p *inventory.Package, from *pack) {
	byID := map[dcml.UUID]*inventory.Entry{}
	add := func(id dcml.UUID, name string) *inventory.Entry {
		e := &inventory.Entry{ID: id, Name: name, NoPKL: from.noPKL != ""}
		if found, err := from.assets.Locate(id); err == nil {
			rel, _ := filepath.Rel(p.Dir, found)
			e.Path, e.Name, e.Stamp = found, filepath.ToSlash(rel), disk.StampOf(found)
			if disk.Miscased(p.Dir, found) {
				e.Stamp = disk.Stamp{}
			}
		}
		e.IsEssence = strings.EqualFold(filepath.Ext(e.Name), ".mxf")
		byID[id], p.Entries = e, append(p.Entries, e)
		return e
	}
	fault := func(m dcp.Mapped, message string) {
		p.Map.Faults = append(slices.Clip(p.Map.Faults), inventory.Fault{Line: m.Line, Message: message})
	}
	for _, m := range from.assets.Listed {
		if byID[m.ID] != nil {
			fault(m, m.ID.String()+" is listed twice")
			continue
		}
		e := add(m.ID, m.Path)
		e.InMap, e.Length, e.Written = true, m.Length, m.Path
		if e.Path == "" || strings.HasPrefix(path.Clean(slashed(m.Path)), "../") {
			fault(m, "The path "+words.Quote(m.Path)+" leads outside the package")
		} else if strings.Contains(m.Path, `\`) {
			fault(m, "The path "+words.Quote(m.Path)+" has a backslash, which a server takes for part of the name")
		}
	}
	if p.Map == nil {
		for _, id := range slices.SortedFunc(from.assets.IDs(), func(a, b dcml.UUID) int { return bytes.Compare(a[:], b[:]) }) {
			add(id, "")
		}
	}
	for _, id := range byLine(from.packed) {
		packed, e := from.packed[id], byID[id]
		if e == nil {
			e = add(id, cmp.Or(packed.Name, id.String()))
		}
		e.InPKL, e.NoPKL, e.Size, e.Type = true, false, packed.Size, packed.Type
		e.IsEssence = e.IsEssence || strings.Contains(packed.Type, "mxf")
		if !packed.NoHash {
			e.Hash = model.Valid(inventory.Hash(packed.Hash))
		}
	}
}

func findStrays(p *inventory.Package) {
	const identified = 200
	listed := map[string]bool{}
	for _, e := range p.Entries {
		listed[e.Name] = e.InMap
	}
	lost := slices.ContainsFunc(p.Entries, func(e *inventory.Entry) bool { return !e.Present() })
	for _, name := range filesOf(p.Dir) {
		switch stem := strings.TrimSuffix(strings.ToUpper(name), ".XML"); {
		case stem == "ASSETMAP" && strings.EqualFold(name, filepath.Base(p.Map.Path)):
			if name != "ASSETMAP" && name != "ASSETMAP.xml" {
				p.Misnamed = name
			}
		// A show file or an RPL that is saved here must not change the verdict.
		case listed[name] || stem == "VOLINDEX" || p.Map.Problem != "" || IsShowName(name):
		case (lost || stem != strings.ToUpper(name)) && len(p.Strays) < identified:
			if found := identify(filepath.Join(p.Dir, name)); found.root != "ResourcePresentationList" {
				p.Strays = append(p.Strays, inventory.Stray{Name: name, ID: found.id})
			}
		default:
			p.Strays = append(p.Strays, inventory.Stray{Name: name})
		}
	}
}

// essenceOf finds each asset in the CPL's own package, or else in another of the show, or in the library's folders.
func (s *stocktaking) essenceOf(cpl *model.CPL, packages []*dcp.AssetMap) {
	into := s.CPLs[cpl.Path]
	for _, a := range cpl.File.Assets {
		id, valid := a.ID.Get()
		if !valid || inventory.KindOf(a.Element) == "" {
			continue
		}
		entry := entryOf(into.Home, id)
		if entry == nil {
			f, listed := locateAsset(packages, a.ID)
			if !listed {
				f, listed = locateAsset(s.shelved(a.ID), a.ID)
			}
			if listed {
				entry = entryOf(s.packageIn(f.Base, s.packIn(f.Base)), id)
			}
		}
		if entry != nil {
			entry.IsEssence, into.Files[id] = true, entry
			p := into.Playlist
			if a.Element == "MainSound" && p != nil && p.Promises(inventory.HI)+p.Promises(inventory.VIN) != "" {
				entry.Promisers = append(entry.Promisers, cpl.ID)
			}
		}
	}
}

func entryOf(p *inventory.Package, id dcml.UUID) *inventory.Entry {
	if p == nil {
		return nil
	}
	if i := slices.IndexFunc(p.Entries, func(e *inventory.Entry) bool { return e.ID == id }); i >= 0 {
		return p.Entries[i]
	}
	return nil
}

// keysOf holds the KDMs against the picture and sound. Those of the text are tried when it is read.
func (s *stocktaking) keysOf(cpl *model.CPL) {
	ring, into := s.Keys(), s.CPLs[cpl.Path]
	if !ring.Given() {
		return
	}
	into.Locks = map[dcml.UUID]model.Lock{}
	types := map[inventory.Kind]keys.Type{
		inventory.Picture: keys.PictureType,
		inventory.Sound:   keys.SoundType,
		inventory.Data:    keys.AnyType,
	}
	for _, a := range cpl.File.Assets {
		id := a.ID.Or(dcml.UUID{})
		kind, isEssence := types[inventory.KindOf(a.Element)]
		if keyID, _ := model.ParseUUID(cpl.File.KeyIDs[id]); isEssence && keyID.IsValid() {
			into.Locks[id] = ring.Fits(kind, keyID.Or(dcml.UUID{}), cpl.ID)
		}
	}
	for i := range ring.Entries {
		if e := &ring.Entries[i]; e.CPL == cpl.ID {
			s.KDMs = append(s.KDMs,
				inventory.KDM{Name: filepath.Base(e.Path), Window: e.Window.String(), Status: ring.Status(e), Signer: e.Signer})
		}
	}
}

// unlock reads the first frame of each encrypted picture that a KDM opens.
func (s *stocktaking) unlock(cpl *model.CPL) {
	for _, e := range s.CPLs[cpl.Path].Files {
		m := e.Essence
		if m == nil || m.Kind != inventory.Picture || m.MPEG || m.Indexed <= 0 || !m.KeyID.IsValid() {
			continue
		}
		if key, _ := s.Keys().Key(keys.PictureType, m.KeyID.Or(dcml.UUID{}), cpl.ID); key != nil {
			e.Essence = s.unlocked(e, key)
		}
	}
}

// inspect reads the header and index of every track file but the show's text, which has been read whole.
func (s *stocktaking) inspect(sources model.Sources) {
	text := map[string]bool{}
	for _, cpl := range s.CPLs {
		for _, e := range cpl.Files {
			text[e.Path] = false
		}
	}
	for _, src := range sources {
		if _, isEssence := text[src.Path]; !isEssence {
			text[src.Path] = true
		}
	}
	entries := s.Checked()
	parallel.Each(context.Background(), len(entries), func(i int) {
		e := entries[i]
		e.IsEssence = e.IsEssence && (e.Path == "" || !text[e.Path])
		if e.IsEssence && e.Present() {
			e.Essence = s.essence(e.Path, e.Stamp)
		}
	})
}
