package viewer

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/document"
	"rpleditor/internal/media/transport"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func (r *rig) newPreview() *Preview {
	p := NewPreview(r.Env, r.actions, container.NewStack())
	p.OnFold = p.Object.Refresh
	r.t.Cleanup(p.Stage.Projector.Close)
	r.display(p.Object)
	return p
}

func languagesOf(tracks []model.Track) (all []model.Language) {
	for _, track := range tracks {
		all = append(all, track.Language)
	}
	return all
}

func TestThePreviewFoldsOnlyOnceAShowIsKnownToHaveNothingToShow(t *testing.T) {
	r := newRig(t)
	p := r.newPreview()
	r.openFilm(Film("Text alone", 480))
	Equal(t, "folded with text", p.Folded(), false)
	Equal(t, "the place", p.where.Text, r.Doc.Layout().Reels[0].Name()+" + 0 · 24 fps · 0 edit units")

	folds := 0
	p.OnFold = func() { folds++ }
	r.openFilm(silentFilm())
	Equal(t, "folds on the way to a picture", folds, 0)
	r.openFilm(filmOf())
	Equal(t, "folded with neither", p.Folded(), true)
	Contains(t, p.where.Text, "no picture or readable text to preview")

	r.openFilm(Film("Text alone", 480))
	r.Doc.Replace(&document.Opened{Show: LargeShow(1)})
	r.settle()
	Equal(t, "folded with remote files and no CPL", p.Folded(), true)
	Equal(t, "folds and unfolds", folds, 3)
	r.openFilm(silentFilm())
	Equal(t, "folded with a picture", p.Folded(), false)
}

func TestThePreviewKeepsItsTracksUntilOnlyAnotherHasACue(t *testing.T) {
	r := newRig(t)
	p := r.newPreview()
	const closed, open = model.ClosedCaption, model.MainSubtitle
	film := filmOf(
		oneCue(closed, "de", 100),
		oneCue(closed, "en", 200),
		oneCue(closed, "fr", 300),
		oneCue(open, "es", 100),
		oneCue(open, "it", 200),
	)
	film.Reels = append(film.Reels, sample.Reel{Length: 480, Tracks: []sample.Track{oneCue(closed, "en", 400), oneCue(closed, "fr", 400)}})
	r.openFilm(film)
	for _, step := range []struct {
		at   model.Position
		want []model.Language
	}{
		{0, []model.Language{"de", "en", "es"}},
		{200, []model.Language{"de", "en", "it"}},
		{300, []model.Language{"fr", "de", "it"}},
		{400, []model.Language{"fr", "de", "it"}},
		{100, []model.Language{"fr", "de", "es"}},
		{480, []model.Language{"en", "fr", "es"}}, // German is not on this reel
	} {
		r.goTo(step.at)
		Same(t, "the tracks at "+step.at.String(), languagesOf(p.Followed()), step.want...)
	}
}

func TestASelectedTrackIsFollowedUnlessItIsOffOrOthersAreChosen(t *testing.T) {
	r := newRig(t)
	p := r.newPreview()
	r.openFilm(
		filmOf(oneCue(model.ClosedCaption, "en", 100), oneCue(model.ClosedCaption, "fr", 100), oneCue(model.MainSubtitle, "de", 100)),
	)
	french := r.resource(0, "fr").Key
	r.SelectKeys(french)
	Same(t, "followed", languagesOf(p.Followed()), "fr")
	Same(t, "shown", languagesOf(p.tracks), "fr", "de")

	p.trackMenu()[2].Action()
	p.trackMenu()[3].Action()
	Same(t, "the menu", labelsOf(p.trackMenu()[2:]), "Closed caption · en*", "Closed caption · fr", "Subtitle · de*")
	Same(t, "chosen", languagesOf(p.Followed()), "de", "en")

	p.trackMenu()[0].Action()
	r.Edit(model.ChangeResources("", []model.Key{french}, func(res *model.Resource) { res.Off = true }))
	Equal(t, "followed with that switched off", p.Followed()[0].Language, "en")
	r.Edit(model.AddResources("", r.Doc.Layout().Reels[0].Reel.Key, model.NewResource(model.AuxData, 480)))
	Equal(t, "aux data is offered", slices.Contains(labelsOf(p.trackMenu()), "Aux data"), false)
}

func TestThePreviewNamesAnUnusualSpeedAndALoop(t *testing.T) {
	r := newRig(t)
	p := r.newPreview()
	r.openFilm(Film("Film", 480))
	r.goTo(10)
	place := p.where.Text
	for want, play := range map[string]func(){
		place:             func() { r.Playhead.PlayRange(transport.Range{From: 10, To: 100}) },
		"Loop · " + place: func() { r.Playhead.PlayRange(transport.Range{From: 10, To: 100, Loop: true}) },
		"-1× · " + place:  func() { r.Playhead.Play(-1) },
		"2× · " + place:   func() { r.Playhead.Play(2) },
	} {
		r.Playhead.Drive(play)
		Equal(t, "the place", p.where.Text, want)
	}
}
