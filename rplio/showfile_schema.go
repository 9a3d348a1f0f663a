package rplio

import (
	"encoding/json"
	"fmt"
	"slices"

	"rpleditor/model"
	"rpleditor/model/dcml"
)

// The stored types are format version 1. They are apart from the model's, so
// that the model can change and the format cannot by accident.
type (
	storedHead struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
	}
	storedShow struct {
		storedHead
		PlayoutID      storedValue     `json:"playoutId,omitzero"`
		SchemaLocation string          `json:"schemaLocation,omitempty"`
		URLs           model.URLForm   `json:"urls,omitempty"`
		BaseURL        string          `json:"baseUrl,omitempty"`
		Root           string          `json:"root,omitempty"`
		Mappings       []storedMapping `json:"mappings,omitempty"`
		Start          model.Position  `json:"start,string"`
		Items          []storedItem    `json:"items"`
		CPLs           []storedCPL     `json:"cpls,omitempty"`
		Attached       []int           `json:"attached,omitempty"`
		FileOrder      []int           `json:"fileOrder,omitempty"`
	}
	storedMapping struct {
		Prefix string `json:"prefix"`
		Dir    string `json:"dir"`
	}
	storedItem struct {
		Kind  string         `json:"kind"`
		Title string         `json:"title,omitempty"`
		Start model.Position `json:"start,string"`
		End   model.Position `json:"end,string"`
		CPL   *int           `json:"cpl,omitempty"`
		Reels []storedReel   `json:"reels,omitempty"`
	}
	storedCPL struct {
		ID       dcml.UUID      `json:"id"`
		Title    string         `json:"title"`
		Standard model.Standard `json:"standard"`
		Path     string         `json:"path"`
		Length   model.Units    `json:"length,string"`
		Reels    []storedReel   `json:"reels"`
	}
	storedReel struct {
		ID        storedValue      `json:"id,omitzero"`
		Rate      storedValue      `json:"editRate,omitzero"`
		Offset    storedValue      `json:"offset,omitzero"`
		Length    storedValue      `json:"length,omitzero"`
		Markers   []storedMarker   `json:"markers,omitempty"`
		Resources []storedResource `json:"resources,omitempty"`
	}
	storedMarker struct {
		Label  string      `json:"label"`
		Offset model.Units `json:"offset,string"`
	}
	storedResource struct {
		ID         storedValue  `json:"id,omitzero"`
		Type       storedValue  `json:"type,omitzero"`
		Language   storedValue  `json:"language,omitzero"`
		EntryPoint storedValue  `json:"entryPoint,omitzero"`
		Duration   storedValue  `json:"duration,omitzero"`
		Intrinsic  storedValue  `json:"intrinsicDuration,omitzero"`
		Off        bool         `json:"off,omitempty"`
		AssetRate  storedValue  `json:"assetRate,omitzero"`
		DataType   string       `json:"dataType,omitempty"`
		Files      []storedFile `json:"files,omitempty"`
	}
	storedFile struct {
		URL    string      `json:"url"`
		ID     storedValue `json:"resourceId,omitzero"`
		Base   string      `json:"base,omitempty"`
		Origin string      `json:"origin,omitempty"`
	}
)

var (
	storedKinds   = []string{model.Loose: "reels", model.Composition: "composition", model.Gap: "gap"}
	storedOrigins = []string{model.Typed: "", model.Located: "located", model.Placeholder: "placeholder"}
)

// storedValue is "text" when valid and {"invalid": "text"} when not. The mark
// is needed: "+12" that overflowed as a step would read back as a valid 12.
type storedValue struct {
	text             string
	present, invalid bool
}

type storedInvalid struct {
	Text string `json:"invalid"`
}

func (v storedValue) MarshalJSON() ([]byte, error) {
	if v.invalid {
		return json.Marshal(storedInvalid{v.text})
	}
	return json.Marshal(v.text)
}

func (v *storedValue) UnmarshalJSON(data []byte) error {
	if v.present = string(data) != "null"; data[0] != '{' {
		return json.Unmarshal(data, &v.text)
	}
	var marked storedInvalid
	err := json.Unmarshal(data, &marked)
	v.text, v.invalid = marked.Text, true
	return err
}

func store[T model.Attribute](v model.Value[T]) storedValue {
	return storedValue{v.String(), !v.IsAbsent(), v.IsInvalid()}
}

func load[T model.Attribute](v storedValue, parse func(string) (model.Value[T], model.Misspelt)) (value model.Value[T]) {
	if v.invalid {
		return model.Invalid[T](v.text)
	}
	if v.present {
		value, _ = parse(v.text)
	}
	return value
}

func storeShow(show *model.Show, dir folder) storedShow {
	s := storedShow{
		storedHead: storedHead{showFormat, showVersion}, PlayoutID: store(show.PlayoutID), SchemaLocation: show.SchemaLocation,
		URLs: show.URLs.Form, BaseURL: show.URLs.BaseURL, Root: dir.store(show.URLs.Root), Start: show.Start, Items: []storedItem{},
	}
	for _, m := range show.Mappings {
		s.Mappings = append(s.Mappings, storedMapping{m.Prefix, dir.store(m.Dir)})
	}
	var cpls []*model.CPL
	indexOf := func(cpl *model.CPL) int {
		if !slices.Contains(cpls, cpl) {
			cpls = append(cpls, cpl)
			s.CPLs = append(s.CPLs, storedCPL{cpl.ID, cpl.Title, cpl.Standard, dir.store(cpl.Path), cpl.Length, storeReels(cpl.Reels, dir)})
		}
		return slices.Index(cpls, cpl)
	}
	reelIndex := map[model.Key]int{}
	for _, item := range show.Items {
		stored := storedItem{storedKinds[item.Kind], item.Title, item.Start, item.End, nil, storeReels(item.Reels, dir)}
		if item.CPL != nil {
			stored.CPL = new(indexOf(item.CPL))
		}
		s.Items = append(s.Items, stored)
		for _, reel := range item.Reels {
			reelIndex[reel.Key] = len(reelIndex)
		}
	}
	for _, cpl := range show.Attached {
		s.Attached = append(s.Attached, indexOf(cpl))
	}
	for _, key := range show.FileOrder {
		if i, ok := reelIndex[key]; ok {
			s.FileOrder = append(s.FileOrder, i)
		}
	}
	return s
}

func storeReels(reels []*model.Reel, dir folder) []storedReel {
	all := make([]storedReel, 0, len(reels))
	for _, reel := range reels {
		stored := storedReel{ID: store(reel.ID), Rate: store(reel.Rate), Offset: store(reel.Offset), Length: store(reel.Length)}
		for _, m := range reel.Markers {
			stored.Markers = append(stored.Markers, storedMarker(m))
		}
		for _, r := range reel.Resources {
			res := storedResource{
				store(r.ID), store(r.Type), store(r.Language), store(r.EntryPoint), store(r.Duration), store(r.Intrinsic),
				r.Off, store(r.AssetRate), r.DataType, nil,
			}
			for _, f := range r.Files {
				res.Files = append(res.Files, storedFile{f.URL, store(f.ID), dir.store(f.Base), storedOrigins[f.Origin]})
			}
			stored.Resources = append(stored.Resources, res)
		}
		all = append(all, stored)
	}
	return all
}

func (s storedShow) show(dir folder) (*model.Show, error) {
	show := &model.Show{Start: s.Start, Settings: model.Settings{
		PlayoutID: load(s.PlayoutID, model.ParsePlayoutID), SchemaLocation: s.SchemaLocation,
		URLs: model.URLSettings{Form: s.URLs, BaseURL: s.BaseURL, Root: dir.load(s.Root)},
	}}
	if s.URLs != model.AsTyped && s.URLs != model.Relative && s.URLs != model.Absolute {
		return nil, fmt.Errorf(`urls is %q; it must be "relative" or "absolute"`, s.URLs)
	}
	if location, _ := model.ParseType(s.SchemaLocation); !location.IsValid() {
		return nil, fmt.Errorf("schemaLocation is %q, which XML cannot hold", s.SchemaLocation)
	}
	for _, m := range s.Mappings {
		show.Mappings = append(show.Mappings, model.Mapping{Prefix: m.Prefix, Dir: dir.load(m.Dir)})
	}
	var cpls []*model.CPL
	for i, c := range s.CPLs {
		if c.Length < 0 {
			return nil, fmt.Errorf("cpls[%d] has a negative length", i)
		}
		cpls = append(cpls, &model.CPL{ID: c.ID, Title: c.Title, Standard: c.Standard, Path: dir.load(c.Path), Length: c.Length, Reels: loadReels(c.Reels, dir)})
	}
	var reels []*model.Reel
	for i, stored := range s.Items {
		kind := model.ItemKind(slices.Index(storedKinds, stored.Kind))
		item := &model.Item{Key: model.NewKey(), Kind: kind, Title: stored.Title, Start: stored.Start, End: stored.End, Reels: loadReels(stored.Reels, dir)}
		switch {
		case kind > model.Gap:
			return nil, fmt.Errorf("items[%d] has the unknown kind %q", i, stored.Kind)
		case item.End < item.Start:
			return nil, fmt.Errorf("items[%d] ends before it starts", i)
		case kind != model.Composition:
		case stored.CPL == nil || uint(*stored.CPL) >= uint(len(cpls)):
			return nil, fmt.Errorf("items[%d] names no entry of cpls", i)
		default:
			item.CPL = cpls[*stored.CPL]
		}
		show.Items, reels = append(show.Items, item), append(reels, item.Reels...)
	}
	for _, i := range s.Attached {
		if uint(i) >= uint(len(cpls)) {
			return nil, fmt.Errorf("attached has %d, which is no entry of cpls", i)
		}
		show.Attached = append(show.Attached, cpls[i])
	}
	for _, i := range s.FileOrder {
		if uint(i) >= uint(len(reels)) {
			return nil, fmt.Errorf("fileOrder has %d, which is no reel", i)
		}
		show.FileOrder = append(show.FileOrder, reels[i].Key)
	}
	return show, nil
}

func loadReels(stored []storedReel, dir folder) (reels []*model.Reel) {
	for _, s := range stored {
		reel := &model.Reel{
			Key: model.NewKey(), ID: load(s.ID, model.ParseUUID), Rate: load(s.Rate, model.ParseRate),
			Offset: load(s.Offset, model.ParsePosition), Length: load(s.Length, model.ParseUnits),
		}
		for _, m := range s.Markers {
			reel.Markers = append(reel.Markers, model.Marker(m))
		}
		for _, r := range s.Resources {
			res := &model.Resource{
				Key: model.NewKey(), ID: load(r.ID, model.ParseUUID), Type: load(r.Type, model.ParseType),
				Language: load(r.Language, model.ParseLanguage), EntryPoint: load(r.EntryPoint, model.ParseUnits),
				Duration: load(r.Duration, model.ParseUnits), Intrinsic: load(r.Intrinsic, model.ParseUnits),
				Off: r.Off, AssetRate: load(r.AssetRate, model.ParseRate), DataType: r.DataType,
			}
			for _, f := range r.Files {
				origin := model.Origin(max(0, slices.Index(storedOrigins, f.Origin)))
				res.Files = append(res.Files, model.File{URL: f.URL, ID: load(f.ID, model.ParseUUID), Base: dir.load(f.Base), Origin: origin})
			}
			reel.Resources = append(reel.Resources, res)
		}
		reels = append(reels, reel)
	}
	return reels
}
