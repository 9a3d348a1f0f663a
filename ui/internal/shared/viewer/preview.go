package viewer

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/render"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

const mostTracks = 4

// Preview is the stage with the transport's controls, and the choice of what it shows.
type Preview struct {
	panel.Env
	Object fyne.CanvasObject
	// OnFold is told when Folded changes. The owner sets it.
	OnFold          func()
	Stage           *stage
	holder          *fyne.Container
	Timecode, where *controls.Line

	hasText bool          // that can be read
	tracks  []model.Track // that are shown
	chosen  []model.Track // by the user; nil to follow the selection and the playhead
	all     []model.Track // listed once for each edit, and not for each frame
}

func NewPreview(e panel.Env, a *panel.Actions, soundControls fyne.CanvasObject) *Preview {
	p := &Preview{Env: e, where: controls.NewLine("", theme.Small, controls.Quiet)}
	p.Timecode = controls.NewLine("", &theme.Face{Size: 18, Style: fyne.TextStyle{Monospace: true}}, controls.Plain)
	p.Stage = newStage(e, p.refresh)
	p.holder = container.NewStack(p.Stage.Object)
	p.holder.Hide()
	buttons := container.NewHBox(a.IconButton(a.PreviousCue), a.IconButton(a.Play), a.IconButton(a.NextCue),
		e.Kit.MenuButton("Tracks", p.trackMenu), soundControls, a.IconButton(a.FullScreen))
	bar := container.NewBorder(nil, nil, controls.AtLeast(p.Timecode, 126, 0), buttons, p.where)
	p.Object = controls.Panel(controls.Inset(container.NewBorder(nil, bar, nil, nil, p.holder), 4, 8))

	e.Doc.Listen(document.Replaced, func() { p.chosen, p.tracks = nil, nil })
	e.Doc.Listen(document.Edited, func() {
		p.all = slices.DeleteFunc(e.Doc.Layout().Tracks(), func(t model.Track) bool { return t.Type == model.AuxData })
	})
	e.Doc.Listen(document.KeysChanged, p.Stage.forget)
	e.Doc.Listen(document.Edited|document.FilesRead, func() { p.hasText = hasText(e.Doc.Layout(), e.Doc.Sources()) })
	e.Doc.Listen(document.FilesRead|document.Checked|document.MediaFound, p.foldIfEmpty)
	e.Doc.Listen(document.FilesRead|document.Selected, func() { p.tracks = nil })
	e.Doc.Listen(document.Edited|document.FilesRead|document.Selected|document.MediaFound, p.refresh)
	e.Playhead.OnMove, e.Playhead.OnForm = append(e.Playhead.OnMove, p.refresh), append(e.Playhead.OnForm, p.refresh)
	return p
}

// hasText counts the tracks that were imported too, which have no file among the sources.
func hasText(layout *model.Layout, sources model.Sources) bool {
	for _, src := range sources {
		if src.Text != nil {
			return true
		}
	}
	for _, res := range layout.Resources() {
		if sources.Text(res) != nil {
			return true
		}
	}
	return false
}

// Folded reports that only the transport is shown, since the show has neither picture nor text that can be read.
func (p *Preview) Folded() bool { return !p.holder.Visible() }

// foldIfEmpty leaves the stage as it is while files are still being read.
func (p *Preview) foldIfEmpty() {
	hasPicture, _ := p.Doc.Programme().Has()
	hasContent := hasPicture || p.hasText
	known := hasContent || (p.Doc.Current() && (p.Doc.Programme() != nil || len(p.Doc.Show().CPLs()) == 0))
	if known && hasContent == p.Folded() {
		controls.SetVisible(p.holder, hasContent)
		p.OnFold()
		p.refresh()
	}
}

// Lend lets the stage be shown elsewhere, or takes it back.
func (p *Preview) Lend(away bool) {
	p.holder.RemoveAll()
	if !away {
		p.Stage.Object.Move(fyne.Position{})
		p.holder.Add(p.Stage.Object)
	}
}

// selectedTrack gives the track of the selected resource, unless the user has chosen what to show.
func (p *Preview) selectedTrack() (model.Track, bool) {
	res := p.Doc.Selection().Last().Resource
	if p.chosen != nil || res == nil || res.Off {
		return model.Track{}, false
	}
	return res.Track(), true
}

// Followed gives the tracks through whose cues the user steps.
func (p *Preview) Followed() []model.Track {
	if track, ok := p.selectedTrack(); ok {
		return []model.Track{track}
	}
	return p.tracks
}

// pickTracks gives the chosen tracks. Otherwise it fills the devices and the screen, each with the
// selected track if that belongs there, or else with those that have a cue here.
// So that they do not flicker, it keeps them until one is not on the reel, or another has a cue and they have none.
func (p *Preview) pickTracks(reel model.Placed, showing []model.Showing) []model.Track {
	if p.chosen != nil {
		return p.chosen
	}
	selected, hasSelected := p.selectedTrack()
	const hasCue, onReel, absent = 0, 1, 2
	rank := func(t model.Track) int {
		switch is := panel.SameTrack(t); {
		case slices.ContainsFunc(showing, func(c model.Showing) bool { return is(c.Resource.Track()) }):
			return hasCue
		case reel.Reel != nil && slices.ContainsFunc(reel.Reel.Resources, func(r *model.Resource) bool { return is(r.Track()) }):
			return onReel
		}
		return absent
	}
	byRank := func(a, b model.Track) int { return rank(a) - rank(b) }
	var picked []model.Track
	for _, kind := range []struct {
		onScreen bool
		most     int
	}{{false, 2}, {true, 1}} {
		other := func(t model.Track) bool { return render.OnScreen(t) != kind.onScreen }
		if hasSelected && !other(selected) {
			picked = slices.Insert(picked, 0, selected)
			continue
		}
		all, kept := slices.DeleteFunc(slices.Clone(p.all), other), slices.DeleteFunc(slices.Clone(p.tracks), other)
		slices.SortStableFunc(all, byRank)
		best := all[:min(len(all), kind.most)]
		gone := slices.ContainsFunc(kept, func(t model.Track) bool { return rank(t) == absent })
		if len(best) > 0 && (len(kept) == 0 || gone || rank(slices.MinFunc(kept, byRank)) > rank(best[0])) {
			kept = best
		}
		picked = append(picked, kept...)
	}
	return picked
}

func (p *Preview) trackMenu() []*fyne.MenuItem {
	choose := func(tracks []model.Track) {
		p.chosen, p.tracks = tracks[max(0, len(tracks)-mostTracks):], nil
		p.refresh()
	}
	items := []*fyne.MenuItem{
		controls.Ticked("Follow the selection and the playhead", p.chosen == nil, func() { choose(nil) }),
		fyne.NewMenuItemSeparator(),
	}
	for _, track := range p.all {
		others := slices.DeleteFunc(append([]model.Track{}, p.tracks...), panel.SameTrack(track))
		on := len(others) < len(p.tracks)
		if !on {
			others = append(others, track)
		}
		items = append(items, controls.Ticked(theme.Body.Fit(track.String(), 300), on, func() { choose(others) }))
	}
	return items
}

func (p *Preview) refresh() {
	layout, at := p.Doc.Layout(), p.Playhead.At()
	reel, inReel := layout.ReelAt(at)
	showing := layout.Showings(p.Doc.Sources(), at, at.Plus(1))
	p.tracks = p.pickTracks(reel, showing)
	p.Stage.show(p.tracks, reel, showing)

	p.Timecode.Set(p.Playhead.PositionIn(reel, at))
	where := words.Count(at, "edit unit")
	if inReel {
		where = reel.Name() + " + " + words.Number(at-reel.Start) + " · " + reel.Rate.FPS() + " · " + where
	} else if layout.Clock.Mixed() {
		where += " · no reel, " + layout.Clock.At(at).Rate.FPS() + " assumed"
	}
	if speed := p.Playhead.Shown.Speed; speed != 0 && speed != 1 {
		where = fmt.Sprintf("%d× · %s", speed, where)
	}
	if playing, ranged := p.Playhead.Range(); ranged && playing.Loop {
		where = "Loop · " + where
	}
	if notice := p.Stage.Projector.Notice(); notice != "" {
		where = notice + " · " + where
	}
	if p.Folded() && p.Doc.Current() {
		where += " · no picture or readable text to preview"
	}
	p.where.Set(where)
}
