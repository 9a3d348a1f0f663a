package viewer

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"
	"sync/atomic"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/render"
	"rpleditor/internal/captions/typeset"
	"rpleditor/internal/media"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// stage shows the picture with the on-screen text over it, and the closed captions beside it.
type stage struct {
	panel.Env
	Object    *fyne.Container
	Projector *media.Projector
	changed   func()       // asks the owner to call show again
	trial     *panel.Trial // that is shown in place of the show; nil for none

	black         *canvas.Rectangle
	picture, text *canvas.Image
	notice        *controls.Line
	Displays      []*CaptionDisplay
	frame         *media.Frame
	stored        typeset.Picture
	Placed        placement

	painter  render.Painter // belongs to the queue's jobs
	painting background.Queue
	painted  textState
}

// placement is all that the layout depends on.
type placement struct {
	room     fyne.Size
	picture  typeset.Picture
	Displays int
}

// textState is what the layer of text is a picture of.
type textState struct {
	cues string // their addresses and opacities
	size image.Point
}

func newStage(e panel.Env, changed func()) *stage {
	blank := func() *canvas.Image {
		img := canvas.NewImageFromImage(image.NewRGBA(image.Rect(0, 0, 1, 1)))
		img.ScaleMode, img.Hidden = canvas.ImageScaleFastest, true
		return img
	}
	s := &stage{Env: e, changed: changed, black: canvas.NewRectangle(color.Black), picture: blank(), text: blank(), stored: typeset.Flat}
	s.notice = controls.NewLine("", theme.Small, func(*theme.Palette) color.NRGBA { return theme.Dark.Quiet })
	var pending atomic.Bool
	s.Projector = media.NewProjector(func() {
		if !pending.Swap(true) {
			e.Kit.Runner.Post(func() {
				pending.Store(false)
				changed()
			})
		}
	})
	objects := []fyne.CanvasObject{s.black, s.picture, s.text, s.notice}
	for range mostTracks {
		s.Displays = append(s.Displays, NewCaptionDisplay())
		objects = append(objects, s.Displays[len(s.Displays)-1])
	}
	s.Object = container.New(s, objects...)
	return s
}

// forget drops every picture, since some may have been decrypted.
func (s *stage) forget() {
	s.setFrame(nil)
	s.text.Image, s.painted, s.trial = nil, textState{}, nil
	controls.SetVisible(s.text, false)
	s.painting.Add(s.Kit.Runner, func() func() {
		s.painter.Forget()
		return nil
	})
}

func (s *stage) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(200, 80) }

func (s *stage) Layout([]fyne.CanvasObject, fyne.Size) {
	if s.Object != nil && s.Object.Size() != s.Placed.room {
		s.changed()
	}
}

func (s *stage) show(tracks []model.Track, reel model.Placed, showing []model.Showing) {
	notice := s.showPicture()
	if s.trial != nil {
		at := s.Playhead.At()
		tracks, showing = []model.Track{s.trial.Track}, s.trial.Layout.Showings(s.trial.Sources, at, at.Plus(1))
		reel, _ = s.trial.Layout.ReelAt(at)
	}
	// Text on a small picture cannot be read, so it is then shown beside that too.
	const legible = 240
	beside := tracks
	if s.Object.Size().Height >= legible || s.trial != nil {
		beside = slices.DeleteFunc(slices.Clone(tracks), render.OnScreen)
	}
	s.arrange(placement{s.Object.Size(), s.stored, len(beside)})
	of := func(want func(model.Track) bool) []model.Showing {
		return slices.DeleteFunc(slices.Clone(showing), func(c model.Showing) bool { return !want(c.Resource.Track()) })
	}
	for i, track := range beside {
		s.Displays[i].Set(track.String()+s.statusOf(track, reel), of(panel.SameTrack(track)), s.sources())
	}
	for _, track := range tracks {
		if status := s.statusOf(track, reel); status != "" && status != noReel && status != notOnReel && !slices.Contains(beside, track) {
			notice = track.String() + status
		}
	}
	s.notice.Set(notice)
	s.paintText(of(func(t model.Track) bool { return render.OnScreen(t) && slices.ContainsFunc(tracks, panel.SameTrack(t)) }))
}

// Try shows a track as an edit would leave it, until it is called with nil.
func (s *stage) Try(trial *panel.Trial) {
	s.trial = trial
	s.changed()
}

func (s *stage) sources() model.Sources {
	if s.trial != nil {
		return s.trial.Sources
	}
	return s.Doc.Sources()
}

// The reasons that are no fault.
const noReel, notOnReel = ": no reel here", ": not on this reel"

// statusOf says why a track can show nothing here.
func (s *stage) statusOf(track model.Track, reel model.Placed) string {
	if reel.Reel == nil {
		return noReel
	}
	i := slices.IndexFunc(reel.Reel.Resources, func(r *model.Resource) bool { return panel.SameTrack(track)(r.Track()) })
	if i < 0 {
		return notOnReel
	}
	if _, src := s.sources().Main(reel.Reel.Resources[i]); src == nil || src.Text == nil {
		return ": " + src.Status()
	}
	return ""
}

// showPicture gives the reason that there is none, if any.
func (s *stage) showPicture() string {
	programme, state := s.Doc.Programme(), s.Playhead.Shown
	shown, ready := s.Projector.Show(programme, state, s.pixels().X)
	reel := programme.At(state.Position)
	if reel != nil && s.frame == nil {
		s.stored = reel.Size
	}
	switch {
	case reel == nil || !reel.Picture.Listed:
		s.setFrame(nil)
		return ""
	case reel.Picture.Path == "":
		s.setFrame(nil)
		return "No picture: " + media.ErrAbsent.Error()
	case !ready:
		return s.notice.Text
	}
	s.setFrame(shown.Frame)
	if shown.Err != nil && !errors.Is(shown.Err, media.ErrNone) {
		return "No picture: " + shown.Err.Error()
	}
	if shown.Frame != nil && shown.Frame.HDR {
		return "HDR (ST 2084), mapped to this screen"
	}
	return ""
}

func (s *stage) setFrame(frame *media.Frame) {
	if frame == s.frame {
		return
	}
	s.frame, s.picture.Image = frame, nil
	if frame != nil {
		s.picture.Image, s.stored = frame.RGBA, frame.Stored
		s.picture.Refresh()
	}
	controls.SetVisible(s.picture, frame != nil)
}

func (s *stage) pixels() image.Point {
	scale, size := s.Kit.Window.Canvas().Scale(), s.black.Size()
	return image.Pt(max(1, int(size.Width*scale)), max(1, int(size.Height*scale)))
}

func (s *stage) paintText(cues []model.Showing) {
	at, sources, stored := s.Playhead.At(), s.sources(), s.stored
	state := textState{size: s.pixels()}
	for _, c := range cues {
		_, src := sources.Main(c.Resource)
		state.cues += fmt.Sprintf("%p %p %.2f ", c.Cue, src, render.Opacity(c, src.Text, at))
	}
	if state == s.painted {
		return
	}
	s.painted = state
	if len(cues) == 0 {
		controls.SetVisible(s.text, false)
		return
	}
	s.painting.Replace(s.Kit.Runner, func() func() {
		layer := image.NewRGBA(image.Rectangle{Max: state.size})
		err := s.painter.Draw(layer, stored, cues, sources, at)
		return func() {
			if s.painted.cues == "" {
				return
			}
			s.text.Image = layer
			controls.SetVisible(s.text, true)
			s.text.Refresh()
			if err != nil {
				s.Announce(words.Sentence(err.Error()))
			}
		}
	})
}

// arrange puts the displays beside the picture or below it, whichever leaves it larger.
func (s *stage) arrange(p placement) {
	if p == s.Placed {
		return
	}
	s.Placed = p
	const gap = 6
	room, n, aspect := p.room, float32(p.Displays), p.picture.Aspect()
	cell := fyne.NewSize(min(max(250, room.Width/5), room.Width/2), 0)
	cell.Height = min(cell.Width*0.32, (room.Height-gap*(n-1))/max(n, 1))
	wide := fyne.NewSize(min((room.Width-gap*(n-1))/max(n, 1), max(330, room.Width/3)), max(74, room.Height/7))
	width, step := min(room.Width, room.Height*aspect), fyne.Delta{}
	besideWidth, belowWidth := min(room.Width-cell.Width-gap, room.Height*aspect), min(room.Width, (room.Height-wide.Height-gap)*aspect)
	whole := fyne.NewSize(width, width/aspect)
	switch {
	case n > 0 && besideWidth >= belowWidth:
		width, step = besideWidth, fyne.NewDelta(0, cell.Height+gap)
		whole = fyne.NewSize(width+gap+cell.Width, width/aspect)
	case n > 0:
		width, cell, step = belowWidth, wide, fyne.NewDelta(wide.Width+gap, 0)
		whole = fyne.NewSize(width, width/aspect+gap+cell.Height)
	}
	floor := func(v float32) float32 { return float32(int(max(v, 0))) }
	corner, size := fyne.NewPos(floor((room.Width-whole.Width)/2), floor((room.Height-whole.Height)/2)), fyne.NewSize(floor(width),
		floor(width/aspect))
	for _, o := range []fyne.CanvasObject{s.black, s.picture, s.text} {
		o.Move(corner)
		o.Resize(size)
	}
	s.notice.Move(corner.AddXY(8, 4))
	s.notice.Resize(fyne.NewSize(size.Width-16, 20))
	at := fyne.NewPos(corner.X+size.Width+gap, floor((room.Height-n*step.DY+gap)/2))
	if step.DX > 0 {
		at = fyne.NewPos(floor((room.Width-n*step.DX+gap)/2), corner.Y+size.Height+gap)
	}
	for i, d := range s.Displays {
		controls.SetVisible(d, i < p.Displays)
		d.Move(at)
		d.Resize(cell)
		at = at.Add(step)
	}
}
