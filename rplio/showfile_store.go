package rplio

import (
	"maps"
	"slices"

	"rpleditor/model"
)

func storeShow(show *model.Show, dir folder) storedShow {
	s := storedShow{
		storedHead: storedHead{showFormat, showVersion}, PlayoutID: store(show.PlayoutID), SchemaLocation: show.SchemaLocation,
		URLs: show.URLs.Form, BaseURL: show.URLs.BaseURL, Root: dir.store(show.URLs.Root), Start: show.Start, Items: []storedItem{},
		Rules: show.Rules, LeftOut: show.LeftOut,
	}
	for _, p := range show.Playlist {
		s.Playlist = append(s.Playlist, storedPlaying(p))
	}
	for _, m := range show.Mappings {
		s.Mappings = append(s.Mappings, storedMapping{m.Prefix, dir.store(m.Dir)})
	}
	var cpls []*model.CPL
	indexOf := func(cpl *model.CPL) int {
		if !slices.Contains(cpls, cpl) {
			cpls = append(cpls, cpl)
			s.CPLs = append(s.CPLs, storedCPL{
				ID: cpl.ID, Title: cpl.Title, Standard: cpl.Standard, Path: dir.store(cpl.Path),
				Length: cpl.Length, Reels: storeReels(cpl.Reels, dir),
			})
		}
		return slices.Index(cpls, cpl)
	}
	reelIndex := map[model.Key]int{}
	for _, item := range show.Items {
		stored := storedItem{
			Kind: storedKinds[item.Kind], Title: item.Title, Start: item.Start, End: item.End, Reels: storeReels(item.Reels, dir),
			Awaited: item.Awaited,
		}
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
	for _, path := range show.Packages {
		s.Packages = append(s.Packages, dir.store(path))
	}
	s.Subject = storedSubject{Kind: show.Subject.Kind, Path: dir.store(show.Subject.Path), SHA256: show.Subject.SHA256}
	s.storeReview(show)
	s.storeOptions(show, dir)
	return s
}

func storeReels(reels []*model.Reel, dir folder) []storedReel {
	all := make([]storedReel, 0, len(reels))
	for _, reel := range reels {
		stored := storedReel{ID: store(reel.ID), Rate: store(reel.Rate), Offset: store(reel.Offset), Length: store(reel.Length)}
		stored.Picture, stored.Sound, stored.WatchedOf = storeMedia(reel.Picture), storeMedia(reel.Sound), reel.WatchedOf
		for _, n := range reel.Notes {
			stored.Notes = append(stored.Notes, storedNote{
				Offset: n.Offset, Length: n.Length, Grade: n.Grade, Type: n.Track.Type, Language: n.Track.Language, Text: n.Text,
			})
		}
		for _, span := range reel.Watched {
			stored.Watched = append(stored.Watched, storedSpan(span))
		}
		for _, m := range reel.Markers {
			stored.Markers = append(stored.Markers, storedMarker(m))
		}
		for _, r := range reel.Resources {
			res := storedResource{
				ID: store(r.ID), Type: store(r.Type), Language: store(r.Language),
				EntryPoint: store(r.EntryPoint), Duration: store(r.Duration), Intrinsic: store(r.Intrinsic),
				Off: r.Off, AssetRate: store(r.AssetRate), DataType: r.DataType, Mend: storeMend(r.Mend, dir),
			}
			for _, f := range r.Files {
				res.Files = append(res.Files, storeFile(f, dir))
			}
			stored.Resources = append(stored.Resources, res)
		}
		all = append(all, stored)
	}
	return all
}

func storeMedia(m *model.Media) *storedMedia {
	if m == nil {
		return nil
	}
	return &storedMedia{
		ID: store(m.ID), Rate: store(m.Rate), Width: m.Width, Height: m.Height,
		EntryPoint: store(m.EntryPoint), Duration: store(m.Duration), Intrinsic: store(m.Intrinsic),
	}
}

func (s *storedShow) storeReview(show *model.Show) {
	for _, a := range show.Accepted {
		s.Accepted = append(s.Accepted, storedAcceptance(a))
	}
	if sign := show.SignOff; sign != nil {
		s.SignOff = &storedSignOff{Name: sign.Name, Time: sign.Time, Decision: sign.Decision, Verdict: sign.Verdict, State: sign.State}
		s.SignOff.Whole, s.SignOff.Hashes = sign.Whole, sign.Hashes
		s.SignOff.Reason = sign.Reason
		for _, f := range sign.Files {
			s.SignOff.Files = append(s.SignOff.Files, storedHash(f))
		}
	}
}

func (s *storedShow) storeOptions(show *model.Show, dir folder) {
	s.Options = storedOptions(show.Options)
	for _, path := range slices.Sorted(maps.Keys(show.Hashes)) {
		h := show.Hashes[path]
		stored := storedFileHash{Path: dir.store(path), SHA1: h.SHA1, Size: h.Size, Modified: h.Modified, Header: h.Header}
		for _, channel := range h.Sounding {
			spans := []storedSpan{}
			for _, span := range channel {
				spans = append(spans, storedSpan(span))
			}
			stored.Sounding = append(stored.Sounding, spans)
		}
		s.Hashes = append(s.Hashes, stored)
	}
}

func storeFile(f model.File, dir folder) storedFile {
	return storedFile{URL: f.URL, ID: store(f.ID), Base: dir.store(f.Base), Origin: storedOrigins[f.Origin]}
}
