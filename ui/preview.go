package ui

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/render"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

const mostTracks = 4

// preview is the stage with the transport's controls, and the choice of what it shows.
type preview struct {
	env
	object          fyne.CanvasObject
	stage           *stage
	holder          *fyne.Container
	timecode, where *controls.Line

	tracks []model.Track // that are shown
	chosen []model.Track // by the user; nil to follow the selection and the playhead
	all    []model.Track // listed once for each edit, and not for each frame
}

func newPreview(e env, a *actions, soundControls fyne.CanvasObject) *preview {
	p := &preview{env: e, where: controls.NewLine("", theme.Small, controls.Quiet)}
	p.timecode = controls.NewLine("", &theme.Face{Size: 18, Style: fyne.TextStyle{Monospace: true}}, controls.Plain)
	p.stage = newStage(e, p.refresh)
	p.holder = container.NewStack(p.stage.object)
	buttons := container.NewHBox(a.iconButton(a.previousCue), a.iconButton(a.play), a.iconButton(a.nextCue),
		e.kit.MenuButton("Tracks", p.trackMenu), soundControls, a.iconButton(a.fullScreen))
	bar := container.NewBorder(nil, nil, controls.AtLeast(p.timecode, 126, 0), buttons, p.where)
	p.object = controls.Panel(controls.Inset(container.NewBorder(nil, bar, nil, nil, p.holder), 4, 8))

	e.doc.Listen(document.Replaced, func() { p.chosen, p.tracks = nil, nil })
	e.doc.Listen(document.Edited, func() {
		p.all = slices.DeleteFunc(e.doc.Layout().Tracks(), func(t model.Track) bool { return t.Type == model.AuxData })
	})
	e.doc.Listen(document.KeysChanged, p.stage.forget)
	e.doc.Listen(document.FilesRead|document.Selected, func() { p.tracks = nil })
	e.doc.Listen(document.Edited|document.FilesRead|document.Selected|document.MediaFound, p.refresh)
	e.playhead.onMove, e.playhead.onForm = append(e.playhead.onMove, p.refresh), append(e.playhead.onForm, p.refresh)
	return p
}

// lend lets the stage be shown elsewhere, or takes it back.
func (p *preview) lend(away bool) {
	p.holder.RemoveAll()
	if !away {
		p.stage.object.Move(fyne.Position{})
		p.holder.Add(p.stage.object)
	}
}

func sameTrack(a model.Track) func(model.Track) bool {
	return func(b model.Track) bool { return a.Folded() == b.Folded() }
}

// selectedTrack gives the track of the selected resource, unless the user has chosen what to show.
func (p *preview) selectedTrack() (model.Track, bool) {
	res := p.doc.Selection().Last().Resource
	if p.chosen != nil || res == nil || res.Off {
		return model.Track{}, false
	}
	return res.Track(), true
}

// followed gives the tracks through whose cues the user steps.
func (p *preview) followed() []model.Track {
	if track, ok := p.selectedTrack(); ok {
		return []model.Track{track}
	}
	return p.tracks
}

// pickTracks gives the chosen tracks. Otherwise it fills the devices and the screen, each with the
// selected track if that belongs there, or else with those that have a cue here.
// So that they do not flicker, it keeps them until one is not on the reel, or another has a cue and they have none.
func (p *preview) pickTracks(reel model.Placed, showing []model.Showing) []model.Track {
	if p.chosen != nil {
		return p.chosen
	}
	selected, hasSelected := p.selectedTrack()
	const hasCue, onReel, absent = 0, 1, 2
	rank := func(t model.Track) int {
		switch is := sameTrack(t); {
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

func (p *preview) trackMenu() []*fyne.MenuItem {
	choose := func(tracks []model.Track) {
		p.chosen, p.tracks = tracks[max(0, len(tracks)-mostTracks):], nil
		p.refresh()
	}
	items := []*fyne.MenuItem{
		controls.Ticked("Follow the selection and the playhead", p.chosen == nil, func() { choose(nil) }),
		fyne.NewMenuItemSeparator(),
	}
	for _, track := range p.all {
		others := slices.DeleteFunc(append([]model.Track{}, p.tracks...), sameTrack(track))
		on := len(others) < len(p.tracks)
		if !on {
			others = append(others, track)
		}
		items = append(items, controls.Ticked(theme.Body.Fit(track.String(), 300), on, func() { choose(others) }))
	}
	return items
}

func (p *preview) refresh() {
	layout, at := p.doc.Layout(), p.playhead.at()
	reel, inReel := layout.ReelAt(at)
	showing := layout.Showings(p.doc.Sources(), at, at.Plus(1))
	p.tracks = p.pickTracks(reel, showing)
	p.stage.show(p.tracks, reel, showing)

	p.timecode.Set(p.playhead.positionIn(reel, at))
	where := words.Count(at, "edit unit")
	if inReel {
		where = reel.Name() + " + " + words.Number(at-reel.Start) + " · " + reel.Rate.FPS() + " · " + where
	} else if layout.Clock.Mixed() {
		where += " · no reel, " + layout.Clock.At(at).Rate.FPS() + " assumed"
	}
	if speed := p.playhead.state.Speed; speed != 0 && speed != 1 {
		where = fmt.Sprintf("%d× · %s", speed, where)
	}
	if notice := p.stage.projector.Notice(); notice != "" {
		where = notice + " · " + where
	}
	p.where.Set(where)
}
