// Package vf writes a version file: a package that takes another's picture and sound, and carries a show's text.
package vf

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
)

// Change says what a version file does with a track.
type Change string

// The changes.
const (
	Unchanged Change = "unchanged"
	Added     Change = "added"
	Replaced  Change = "replaced"
	Mended    Change = "mended"
	Filled    Change = "unchanged, with a filler on the reels that lack it"
	LeftOut   Change = "left out"
)

// Track is one text track of the source or of the show.
type Track struct {
	model.Track
	Change  Change
	Changed int  // cues
	merged  bool // it is left out because open captions have its cues
	nth     int  // among those of its type and language, of which a faulty composition has several
}

// on gives the track's resource on a reel, or nil.
func (t Track) on(reel *model.Reel) *model.Resource {
	if all := texttrack.ResourcesOn(reel, t.Track); t.nth < len(all) {
		return all[t.nth]
	}
	return nil
}

func (t Track) String() string {
	if t.merged {
		return fmt.Sprintf("%s: merged into the open captions", t.Track)
	}
	if t.Changed > 0 {
		return fmt.Sprintf("%s: %s, with %s", t.Track, t.Change, words.Count(t.Changed, "changed cue"))
	}
	return fmt.Sprintf("%s: %s", t.Track, t.Change)
}

// Plan is a version file that is yet to be written.
type Plan struct {
	Title  string // which the user may change
	Tracks []Track
	// Errors are those in the text, which stop the writing.
	Errors []check.Finding
	Notes  []string
	// Needs are the folders of the packages that it plays from.
	Needs []string
	// Unseen is set where some of what it plays from them was not found.
	Unseen bool

	library *rplio.Library
	show    *model.Show
	cpl     *model.CPL // as it is on disk
	reels   []model.Placed
	sources model.Sources
	source  *verdict.Verdict
	// packaged gives the text that the CPL itself names, which is read only if the show names other files.
	packaged    func() model.Sources
	fromVersion bool // the source is itself a version file
}

// EncryptedError is given for a composition that has encrypted tracks.
type EncryptedError struct{ Title string }

func (e EncryptedError) Error() string {
	return e.Title + " is encrypted. Its version file would need a signed CPL and new KDMs, which this program does not make; " +
		"export the text as SMPTE or Interop XML for a mastering tool instead"
}

func refuse(format string, args ...any) error {
	return texttrack.RefusedError(fmt.Sprintf(format, args...))
}

// Prepare works out the version file of one composition of a show. It reads no picture or sound.
func Prepare(ctx context.Context, library *rplio.Library, show *model.Show, item *model.Item) (*Plan, error) {
	if item.CPL == nil {
		return nil, refuse("%s has no CPL, and a version file takes its picture and sound from one; open or attach the DCP", item.Name())
	}
	v := verdict.Reader{Library: library}.Of(ctx, show, verdict.Options{})
	onDisk := v.Options.Playlists[item.CPL.Path]
	p := &Plan{library: library, show: show, cpl: onDisk.CPL, sources: v.Options.Sources, source: v}
	p.reels = slices.DeleteFunc(slices.Clone(v.Layout.Reels), func(r model.Placed) bool { return r.Item != item })
	switch {
	case p.cpl == nil:
		return nil, fmt.Errorf("%s: %s", item.CPL.Path, cmp.Or(onDisk.Problem, "it was not read"))
	case len(p.cpl.File.KeyIDs) > 0:
		return nil, EncryptedError{item.Name()}
	case !slices.EqualFunc(p.reels, p.cpl.Reels, func(a model.Placed, b *model.Reel) bool { return a.Reel.ID == b.ID && a.Length == b.Extent() }):
		return nil, refuse("the reels of %s are no longer those of its CPL, and a version file has those", item.Name())
	}
	p.packaged = sync.OnceValue(func() model.Sources { return p.readPackaged(ctx) })
	p.fromVersion = p.isVersion()
	if err := p.chooseTracks(item); err != nil {
		return nil, err
	}
	p.noteMerged(item)
	p.Title = p.proposedTitle()
	p.takeFindings(item)
	p.findNeeds()
	return p, ctx.Err()
}

func (p *Plan) noteMerged(item *model.Item) {
	hasOpen := slices.ContainsFunc(p.Tracks, func(t Track) bool { return texttrack.HoldsOpenCaptions(item, t.Track) })
	for i, t := range p.Tracks {
		p.Tracks[i].merged = hasOpen && t.Change == LeftOut && t.Type.Meant() == model.MainSubtitle
	}
}

func (p *Plan) proposedTitle() string {
	var texts []isdcf.Text
	for _, t := range p.carried() {
		texts = append(texts, isdcf.Text{Track: t.Track, OpenCaptions: p.holdsOpenCaptions(t)})
	}
	return isdcf.VersionOf(p.cpl.Title, texts)
}

// holdsOpenCaptions reports subtitles that are captions. Of the source's own, only its title can tell.
func (p *Plan) holdsOpenCaptions(t Track) bool {
	if len(p.reels) > 0 && texttrack.HoldsOpenCaptions(p.reels[0].Item, t.Track) {
		return true
	}
	if t.Type.Meant() != model.MainSubtitle || t.Change == Added || t.Change == Replaced {
		return false
	}
	title, conventional := isdcf.Parse(p.cpl.Title)
	hasMainCaption := slices.ContainsFunc(p.Tracks, func(t Track) bool { return isdcf.IsOpenCaption(t.Type) })
	return conventional && title.Has("OCAP") && !hasMainCaption
}

func (p *Plan) carried() []Track {
	return slices.DeleteFunc(slices.Clone(p.Tracks), func(t Track) bool { return t.Change == LeftOut })
}

func (p *Plan) chooseTracks(item *model.Item) error {
	taken := map[model.Value[dcml.UUID]]bool{}
	for _, track := range texttrack.Tracks(item) {
		if _, known := elementOf(track.Type, p.cpl.Standard); !known {
			return refuse("an Interop package has no place for %s; it can carry subtitles and closed captions", track)
		}
		count := 1
		for _, reel := range p.reels {
			resources := texttrack.ResourcesOn(reel.Reel, track)
			count = max(count, len(resources))
			for _, res := range resources {
				taken[res.ID] = true
			}
		}
		for nth := range count {
			t := Track{Track: track, Change: Unchanged, nth: nth}
			for i := range p.reels {
				t.take(p, i)
			}
			p.Tracks = append(p.Tracks, t)
		}
	}
	for _, reel := range p.cpl.Reels {
		for _, asset := range reel.Resources {
			listed := slices.ContainsFunc(p.Tracks, func(t Track) bool { return t.Folded() == asset.Track().Folded() })
			if asset.Type.Or("").Meant().IsText() && !taken[asset.ID] && !listed {
				p.Tracks = append(p.Tracks, Track{Track: asset.Track(), Change: LeftOut})
			}
		}
	}
	return p.oneSubtitle()
}

// take notes what one reel has of the track. The greatest change names the whole.
func (t *Track) take(p *Plan, reel int) {
	order := []Change{Unchanged, Filled, Mended, Added, Replaced}
	res, change := t.on(p.reels[reel].Reel), Mended
	switch {
	case res == nil:
		change = Filled
	case p.kept(reel, res) != nil:
		change = Unchanged
	case res.Mend != nil && res.Mend.Own != nil && res.Mend.Own.From == "":
	case !slices.ContainsFunc(p.cpl.Reels[reel].Resources, func(a *model.Resource) bool { return a.ID == res.ID || a.Track() == res.Track() }):
		change = Added
	case res.Mend == nil || res.Mend.Own != nil:
		change = Replaced
	}
	if slices.Index(order, change) > slices.Index(order, t.Change) {
		t.Change = change
	}
	if res != nil && res.Mend != nil {
		t.Changed += res.Mend.Changed()
	}
}

// oneSubtitle lets a new subtitle track take the place of the old, since a reel has room for one (ST 429-7 §7.3).
func (p *Plan) oneSubtitle() error {
	var all, fresh []*Track
	for i := range p.Tracks {
		if t := &p.Tracks[i]; t.Type.Meant() == model.MainSubtitle && t.Change != LeftOut {
			all = append(all, t)
			if t.Change != Unchanged && t.Change != Filled {
				fresh = append(fresh, t)
			}
		}
	}
	if len(all) < 2 {
		return nil
	}
	if len(fresh) != 1 {
		return refuse("a composition has one track of subtitles, and this has %d; switch the others off", len(all))
	}
	for _, t := range all {
		if t != fresh[0] {
			t.Change = LeftOut
			p.Notes = append(
				p.Notes,
				fmt.Sprintf("A composition has one track of subtitles, so %s takes the place of %s.", fresh[0].Track, t.Track),
			)
		}
	}
	return nil
}

func (p *Plan) takeFindings(item *model.Item) {
	carried := p.carried()
	isCarried := func(n model.Node) bool {
		return n.Item == item && n.Resource != nil &&
			slices.ContainsFunc(carried, func(t Track) bool { return t.Folded() == n.Resource.Track().Folded() })
	}
	for _, f := range p.source.Findings {
		if !isCarried(f.Node) {
			continue
		}
		family := f.Code.Rule().Family
		unread := f.Code == check.MissingFile || f.Code == check.UnreadableFile || f.Code == check.MissingAncillaryFile
		if f.Severity() == check.Error && f.Accepted == "" && (family == check.Content || family == check.Cues || unread) {
			p.Errors = append(p.Errors, f)
		}
		if _, src := p.sources.Main(f.Node.Resource); f.Code == check.ChangedText && src.Mending.Lapsed > 0 {
			p.Errors = append(p.Errors, f) // until the user drops those changes
		}
	}
	p.Notes = append(p.Notes, exporter.LeftOut(p.source.Layout, p.sources, func(n model.Node) bool {
		return isCarried(n) || (n.Item == item && n.Resource.Off)
	})...)
	if !slices.ContainsFunc(p.Tracks, func(t Track) bool { return t.Change != Unchanged }) {
		p.Notes = append(p.Notes, "No text differs from that of "+item.Name()+".")
	}
}
