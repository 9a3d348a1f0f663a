package mending

import (
	"slices"

	"fyne.io/fyne/v2"

	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

func (t *CuesTab) textTracks() []model.Track {
	return slices.DeleteFunc(t.Doc.Layout().Tracks(), func(track model.Track) bool { return !track.Type.Meant().IsText() })
}

// Track gives the track that is listed, or that would be if the list were in view. It is zero if there is none.
func (t *CuesTab) Track() model.Track {
	tracks := t.textTracks()
	for _, wanted := range []func(model.Track) bool{panel.SameTrack(t.track), t.mender.follows, anyTrack} {
		if i := slices.IndexFunc(tracks, wanted); i >= 0 {
			return tracks[i]
		}
	}
	return model.Track{}
}

// settleTracks replaces the tracks that the show no longer has.
func (t *CuesTab) settleTracks() {
	t.track = t.Track()
	if !slices.ContainsFunc(t.textTracks(), panel.SameTrack(t.beside)) || panel.SameTrack(t.track)(t.beside) {
		t.beside = model.Track{}
	}
	label := "No track"
	if t.track != (model.Track{}) {
		label = t.track.String()
	}
	t.tracks.SetFitted(label, 170)
}

// listTrack lists another track. If that stood beside the list, the two change places.
func (t *CuesTab) listTrack(track model.Track) {
	if panel.SameTrack(track)(t.track) {
		return
	}
	if panel.SameTrack(track)(t.beside) {
		t.beside = t.track
	}
	t.track = track
	if t.what == TrackCues {
		t.clear()
	}
	if t.inView() {
		t.rebuild()
	}
}

// ChooseTrack lists a track, and selects its cue at the playhead or its next, so that the picture and the keys follow.
func (t *CuesTab) ChooseTrack(track model.Track) {
	if t.what != TrackCues {
		t.Toggle(TrackCues)
	}
	t.listTrack(track)
	cues := document.WholeCues(t.Doc.Layout().Showings(t.Doc.Sources(), t.Playhead.At(), model.MaxPosition), track)
	if len(cues) > 0 {
		t.SelectCue(cues[0].Ref())
	} else {
		t.SelectKeys()
	}
}

func (t *CuesTab) NextTrack() {
	if tracks := t.textTracks(); len(tracks) > 0 {
		t.ChooseTrack(tracks[(slices.IndexFunc(tracks, panel.SameTrack(t.Track()))+1)%len(tracks)])
	}
}

// besides lists what can stand beside the track, with the zero Track first.
func (t *CuesTab) besides() []model.Track {
	return append([]model.Track{{}}, slices.DeleteFunc(t.textTracks(), panel.SameTrack(t.Track()))...)
}

func (t *CuesTab) NextBeside() {
	tracks := t.besides()
	if len(tracks) == 1 {
		t.Announce("The show has no other text track.")
	}
	t.setBeside(tracks[(slices.IndexFunc(tracks, panel.SameTrack(t.beside))+1)%len(tracks)])
}

func (t *CuesTab) setBeside(track model.Track) {
	t.beside = track
	t.rebuild()
}

func (t *CuesTab) trackMenu() (items []*fyne.MenuItem) {
	name := func(track model.Track) string {
		if track == (model.Track{}) {
			return "Nothing"
		}
		return theme.Body.Fit(track.String(), 300)
	}
	for _, track := range t.textTracks() {
		items = append(items, controls.Ticked(name(track), panel.SameTrack(track)(t.track), func() { t.ChooseTrack(track) }))
	}
	beside := fyne.NewMenu("")
	for _, track := range t.besides() {
		beside.Items = append(beside.Items, controls.Ticked(name(track), panel.SameTrack(track)(t.beside), func() { t.setBeside(track) }))
	}
	return append(items, fyne.NewMenuItemSeparator(), &fyne.MenuItem{Label: "Beside it", ChildMenu: beside})
}
