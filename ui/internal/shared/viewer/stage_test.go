package viewer

import (
	"fmt"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"rpleditor/internal/captions/typeset"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

func titlesOn(s *stage) (titles []string) {
	for _, d := range s.Displays {
		if d.Visible() {
			titles = append(titles, d.Title)
		}
	}
	return titles
}

func TestADisplaySaysWhyItsTrackShowsNothing(t *testing.T) {
	r := newRig(t)
	p := r.newPreview()
	film := Film("Film", 480, 480, 480)
	film.Reels[2].Tracks = film.Reels[2].Tracks[1:]
	r.openWithout(film, "reel2-caption-en.xml")
	r.SelectKeys(r.resource(0, "en").Key)
	for at, want := range map[model.Position]string{0: "", 479: "", 480: ": file not found", 960: ": not on this reel", 1440: ": no reel here"} {
		r.goTo(at)
		Same(t, "at "+at.String(), titlesOn(p.Stage), "Closed caption · en"+want)
	}
}

func TestSubtitlesAreDrawnOnThePictureAndBesideASmallOne(t *testing.T) {
	r := newRig(t)
	s := r.newPreview().Stage
	r.openFilm(filmOf(oneCue(model.ClosedCaption, "en", 100), oneCue(model.MainSubtitle, "de", 200)))
	for _, step := range []struct {
		at    model.Position
		drawn bool
	}{{120, false}, {220, true}, {300, false}} {
		r.goTo(step.at)
		Equal(t, "text on the picture at "+step.at.String(), s.text.Visible(), step.drawn)
	}
	s.Object.Resize(fyne.NewSize(800, 240))
	Same(t, "beside a legible picture", titlesOn(s), "Closed caption · en")
	s.Object.Resize(fyne.NewSize(800, 239))
	Same(t, "beside a small one", titlesOn(s), "Closed caption · en", "Subtitle · de")
	s.Try(&panel.Trial{Layout: r.Doc.Layout(), Sources: r.Doc.Sources(), Track: r.resource(0, "de").Track()})
	Same(t, "beside a trial", titlesOn(s))
	s.Try(nil)
	Equal(t, "displays once the trial is over", len(titlesOn(s)), 2)
}

func TestThePictureComesOnceItIsDecodedAndGoesAtTheEnd(t *testing.T) {
	r := newRig(t)
	p := r.newPreview()
	r.openFilm(silentFilm())
	Eventually(t, "the picture", func() bool {
		p.refresh()
		return p.Stage.picture.Visible()
	})
	Equal(t, "the notice", p.Stage.notice.Text, "")
	r.goTo(48)
	Equal(t, "a picture after the end", p.Stage.picture.Visible(), false)
}

func TestTheStageSaysWhyThereIsNoPicture(t *testing.T) {
	r := newRig(t)
	p := r.newPreview()
	r.openWithout(silentFilm(), "reel1-picture.mxf")
	Equal(t, "the notice", p.Stage.notice.Text, "No picture: its file is not in the package, or the package is offline")

	locked := silentFilm()
	locked.Title, locked.Secret = "Locked", "a secret"
	r.openFilm(locked)
	Eventually(t, "the reason", func() bool {
		p.refresh()
		return p.Stage.notice.Text != ""
	})
	Contains(t, p.Stage.notice.Text, "No picture: it is encrypted")
}

func TestTheStageHasTheShapeThatTheCPLGivesItsPicture(t *testing.T) {
	r := newRig(t)
	p := r.newPreview()
	dir := Put(r.dir, Film("Scope", 480))
	Replace(filepath.Join(dir, "cpl.xml"), "1998 1080", "2048 858")
	r.open(dir)
	p.refresh()
	Equal(t, "the picture", p.Stage.Placed.picture, typeset.Picture{Width: 2048, Height: 858})
	Equal(t, "its proportions, in tenths", int(p.Stage.black.Size().Width*10/p.Stage.black.Size().Height+0.5), 24)
}

func TestDisplaysStandWhereTheyLeaveThePictureLarger(t *testing.T) {
	s := newRig(t).newPreview().Stage
	for _, c := range []struct {
		room, picture fyne.Size
		displays      int
		first         fyne.Position
	}{
		{room: fyne.NewSize(1000, 300), picture: fyne.NewSize(600, 300)},
		{room: fyne.NewSize(600, 700), picture: fyne.NewSize(600, 300)},
		// Beside it, 250 by 80: 856 of the width are taken, and 166 of the height.
		{room: fyne.NewSize(1000, 300), picture: fyne.NewSize(600, 300), displays: 2, first: fyne.NewPos(72+600+6, 67)},
		{room: fyne.NewSize(1000, 300), picture: fyne.NewSize(600, 300), displays: 1, first: fyne.NewPos(72+600+6, 110)},
		// Below it, 297 by 100: 406 of the height are taken.
		{room: fyne.NewSize(600, 700), picture: fyne.NewSize(600, 300), displays: 2, first: fyne.NewPos(0, 147+300+6)},
	} {
		s.arrange(placement{c.room, typeset.Picture{Width: 2000, Height: 1000}, c.displays})
		what := fmt.Sprint(" of ", c.displays, " in ", c.room)
		Equal(t, "the picture"+what, s.picture.Size(), c.picture)
		Equal(t, "the displays"+what, len(titlesOn(s)), c.displays)
		if c.displays > 0 {
			Equal(t, "the first"+what, s.Displays[0].Position(), c.first)
		} else {
			Equal(t, "the picture's middle"+what, s.picture.Position().AddXY(300, 150), fyne.NewPos(c.room.Width/2, c.room.Height/2))
		}
	}
}
