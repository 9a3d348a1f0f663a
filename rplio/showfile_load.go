package rplio

import (
	"cmp"
	"fmt"
	"slices"

	"rpleditor/internal/qc/houserules"
	"rpleditor/model"
	"rpleditor/model/check"
)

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
		cpls = append(
			cpls,
			&model.CPL{
				ID: c.ID, Title: c.Title, Standard: c.Standard, Path: dir.load(c.Path), Length: c.Length,
				Reels: loadReels(c.Reels, dir),
			},
		)
	}
	var reels []*model.Reel
	for i, stored := range s.Items {
		kind := model.ItemKind(slices.Index(storedKinds, stored.Kind))
		item := &model.Item{
			Key: model.NewKey(), Kind: kind, Title: stored.Title, Start: stored.Start, End: stored.End,
			Reels: loadReels(stored.Reels, dir), Awaited: stored.Awaited,
		}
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
	for _, path := range s.Packages {
		show.Packages = append(show.Packages, dir.load(path))
	}
	for _, p := range s.Playlist {
		show.Playlist = append(show.Playlist, model.Playing(p))
	}
	show.Rules, show.LeftOut = s.Rules, s.LeftOut
	if s.Rules != "" {
		if _, err := houserules.Parse(s.Rules, ""); err != nil {
			return nil, fmt.Errorf("in its rules, %w", err)
		}
	}
	return show, cmp.Or(*dir.fault, s.loadSubject(show, dir), s.loadReview(show, reels), s.loadOptions(show, dir))
}

func (s storedShow) loadSubject(show *model.Show, dir folder) error {
	show.Subject = model.Subject{Kind: s.Subject.Kind, Path: dir.load(s.Subject.Path), SHA256: s.Subject.SHA256}
	// Version 2 does not say. One composition by itself that was signed was reviewed as a package.
	if s.Version == 2 && s.SignOff != nil && len(show.Items) == 1 && show.Items[0].CPL != nil && show.Attached == nil {
		show.Subject.Kind = model.OfPackage
	}
	if kind := s.Subject.Kind; kind != model.OfShow && kind != model.OfPackage && (kind != model.OfRPL || s.Subject.Path == "") {
		return fmt.Errorf(`underReview has the kind %q; it must be "package", or "rpl" with a path`, kind)
	}
	return nil
}

func loadReels(stored []storedReel, dir folder) (reels []*model.Reel) {
	for _, s := range stored {
		reel := &model.Reel{
			Key: model.NewKey(), ID: load(s.ID, model.ParseUUID), Rate: load(s.Rate, model.ParseRate),
			Offset: load(s.Offset, model.ParsePosition), Length: load(s.Length, model.ParseUnits),
		}
		reel.Picture, reel.Sound, reel.WatchedOf = s.Picture.media(), s.Sound.media(), s.WatchedOf
		for _, n := range s.Notes {
			reel.Notes = append(reel.Notes, model.Note{
				Key: model.NewKey(), Offset: n.Offset, Length: n.Length, Grade: n.Grade,
				Track: model.Track{Type: n.Type, Language: n.Language}, Text: n.Text,
			})
		}
		for _, span := range s.Watched {
			reel.Watched = append(reel.Watched, model.Span(span))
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
				res.Files = append(res.Files, f.file(dir))
			}
			if r.Mend != nil {
				var err error
				res.Mend, err = r.Mend.mend(dir)
				*dir.fault = cmp.Or(*dir.fault, err)
			}
			reel.Resources = append(reel.Resources, res)
		}
		reels = append(reels, reel)
	}
	return reels
}

func (m *storedMedia) media() *model.Media {
	if m == nil {
		return nil
	}
	return &model.Media{
		ID: load(m.ID, model.ParseUUID), Rate: load(m.Rate, model.ParseRate), Width: m.Width, Height: m.Height,
		EntryPoint: load(m.EntryPoint, model.ParseUnits), Duration: load(m.Duration, model.ParseUnits),
		Intrinsic: load(m.Intrinsic, model.ParseUnits),
	}
}

func (s storedShow) loadReview(show *model.Show, reels []*model.Reel) error {
	for _, reel := range reels {
		for _, n := range reel.Notes {
			if n.Grade != model.GradeError && n.Grade != model.GradeWarning && n.Grade != model.GradeInfo {
				return fmt.Errorf(`a note has the severity %q; it must be "error", "warning" or "info"`, n.Grade)
			}
		}
	}
	for _, a := range s.Accepted {
		show.Accepted = append(show.Accepted, model.Acceptance(a))
	}
	sign := s.SignOff
	if sign == nil {
		return nil
	}
	if sign.Decision != model.Approved && sign.Decision != model.Rejected {
		return fmt.Errorf(`the sign-off has the decision %q; it must be "approved" or "rejected"`, sign.Decision)
	}
	show.SignOff = &model.SignOff{Name: sign.Name, Time: sign.Time, Decision: sign.Decision, Verdict: sign.Verdict, State: sign.State}
	show.SignOff.Whole, show.SignOff.Hashes = sign.Whole, sign.Hashes
	show.SignOff.Reason = sign.Reason
	for _, f := range sign.Files {
		show.SignOff.Files = append(show.SignOff.Files, model.SignedFile(f))
	}
	return nil
}

func (s storedShow) loadOptions(show *model.Show, dir folder) error {
	profile := check.Profile(s.Options.Profile)
	if profile != "" && profile != check.RPL && profile != check.RDD52 {
		return fmt.Errorf(`options has the profile %q; it must be "rpl" or "rdd52"`, profile)
	}
	show.Options = model.ReviewOptions(s.Options)
	for i, h := range s.Hashes {
		if h.Path == "" || h.SHA1 == "" {
			return fmt.Errorf("hashes[%d] needs a path and a sha1", i)
		}
		if show.Hashes == nil {
			show.Hashes = map[string]model.FileHash{}
		}
		hash := model.FileHash{SHA1: h.SHA1, Size: h.Size, Modified: h.Modified, Header: h.Header}
		for _, channel := range h.Sounding {
			var spans []model.Span
			for _, span := range channel {
				spans = append(spans, model.Span(span))
			}
			hash.Sounding = append(hash.Sounding, spans)
		}
		show.Hashes[dir.load(h.Path)] = hash
	}
	return nil
}

func (f storedFile) file(dir folder) model.File {
	origin := model.Origin(max(0, slices.Index(storedOrigins, f.Origin)))
	return model.File{URL: f.URL, ID: load(f.ID, model.ParseUUID), Base: dir.load(f.Base), Origin: origin}
}
