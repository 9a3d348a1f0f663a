package ui

import (
	"fmt"
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"rpleditor/internal/base/words"
	"rpleditor/internal/screen"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

const mostScreens = 4

// preview shows the cue under the playhead, on one screen for each chosen track.
type preview struct {
	*editor
	object          fyne.CanvasObject
	chosen          []model.Track // nil to follow the selection
	screens         []*previewScreen
	stage           *fyne.Container
	timecode, where *line

	painter  screen.Painter // belongs to the goroutine that paints
	painting bool
	// The show's text tracks, which are listed once for each edit and not for each frame.
	listed *model.Layout
	all    []model.Track
}

type previewScreen struct {
	image   *canvas.Image
	caption *line
	cues    []*model.Cue // what the image is of
	source  *model.Source
	size    image.Point
	fault   string
	wanted  []model.Showing
	// The image is behind while painted is not serial.
	serial, painted int
}

func newPreview(e *editor) *preview {
	p := &preview{editor: e, timecode: newLine("", &theme.Face{Size: 18, Style: fyne.TextStyle{Monospace: true}}, plain), where: newLine("", theme.Small, quiet)}
	p.painter.Fallback = fynetheme.DefaultTextFont().Content()
	p.stage = container.New(stageLayout{p})
	for range mostScreens {
		s := &previewScreen{image: canvas.NewImageFromImage(image.NewGray(image.Rect(0, 0, 1, 1))), caption: newLine("", theme.Small, quiet)}
		s.image.ScaleMode = canvas.ImageScaleFastest
		p.screens, p.stage.Objects = append(p.screens, s), append(p.stage.Objects, s.image, s.caption)
	}
	a := e.actions
	transport := container.NewHBox(a.iconButton(a.previousCue), a.iconButton(a.play), a.iconButton(a.nextCue), e.menuButton("Tracks", p.trackMenu))
	p.object = panel(inset(container.NewBorder(nil, container.NewBorder(nil, nil, atLeast(p.timecode, 140, 0), transport, p.where), nil, nil, p.stage), 4, 8))
	return p
}

func (p *preview) textTracks() []model.Track {
	if p.listed != p.layout {
		p.listed, p.all = p.layout, slices.DeleteFunc(p.layout.Tracks(), func(t model.Track) bool { return t.Type == model.AuxData })
	}
	return p.all
}

// tracks gives the chosen tracks, or else the selected resource's, or else the show's first two.
func (p *preview) tracks() []model.Track {
	if p.chosen != nil {
		return p.chosen
	}
	if res := p.selection.last().Resource; res != nil && !res.Off {
		return []model.Track{res.Track()}
	}
	return p.textTracks()[:min(2, len(p.textTracks()))]
}

func (p *preview) trackMenu() []*fyne.MenuItem {
	choose := func(tracks []model.Track) {
		if p.chosen = tracks[max(0, len(tracks)-mostScreens):]; len(tracks) == 0 {
			p.chosen = nil
		}
		p.refresh()
	}
	items := []*fyne.MenuItem{ticked("Follow the selection", p.chosen == nil, func() { choose(nil) }), fyne.NewMenuItemSeparator()}
	for _, track := range p.textTracks() {
		shown := slices.Clone(p.tracks())
		others := slices.DeleteFunc(slices.Clone(shown), func(t model.Track) bool { return t.Folded() == track.Folded() })
		on := len(others) < len(shown)
		if !on {
			others = append(others, track)
		}
		items = append(items, ticked(theme.Body.Fit(track.String(), 300), on, func() { choose(others) }))
	}
	return items
}

func (p *preview) refresh() {
	p.timecode.set(p.layout.Clock.Timecode(p.playhead))
	where := words.Count(p.playhead, "edit unit")
	reel, inReel := p.layout.ReelAt(p.playhead)
	if inReel {
		where += " · " + reel.Name() + " + " + words.Number(p.playhead-reel.Start) + " · " + reel.Rate.FPS()
	} else if p.layout.Clock.Mixed() {
		where += " · no reel, " + p.layout.Clock.At(p.playhead).Rate.FPS() + " assumed"
	}
	if speed := p.player.speed; speed != 0 && speed != 1 {
		where = fmt.Sprintf("%g× · %s", speed, where)
	}
	p.where.set(where)

	tracks := p.tracks()
	p.arrange(max(1, len(tracks)))
	if len(tracks) == 0 {
		p.screens[0].caption.set("The show has no captions yet")
		p.paint(p.screens[0], nil, nil)
	}
	showing := p.layout.Showings(p.sources, p.playhead, p.playhead.Plus(1))
	for i, track := range tracks {
		ofTrack := func(r *model.Resource) bool { return r.Track().Folded() == track.Folded() }
		var source *model.Source
		status := "not on this reel"
		if !inReel {
			status = "no reel here"
		} else if k := slices.IndexFunc(reel.Reel.Resources, ofTrack); k >= 0 {
			if _, source = p.sources.Main(reel.Reel.Resources[k]); source == nil || source.Text == nil {
				status = source.Status()
			} else {
				status = ""
			}
		}
		s := p.screens[i]
		p.paint(s, slices.DeleteFunc(slices.Clone(showing), func(c model.Showing) bool { return !ofTrack(c.Resource) }), source)
		if len(s.cues) > 0 {
			status = s.fault
		}
		if status != "" {
			status = ": " + status
		}
		s.caption.set(track.String() + status)
	}
	p.repaint()
}

// paint notes what a screen should show. repaint then draws those that have changed.
func (p *preview) paint(s *previewScreen, showing []model.Showing, source *model.Source) {
	var cues []*model.Cue
	for _, c := range showing {
		cues = append(cues, c.Cue)
	}
	scale := p.win.Canvas().Scale()
	size := image.Pt(max(1, int(s.image.Size().Width*scale)), max(1, int(s.image.Size().Height*scale)))
	if slices.Equal(cues, s.cues) && (cues == nil || (size == s.size && source == s.source)) {
		return
	}
	s.cues, s.size, s.source, s.fault, s.wanted = cues, size, source, "", showing
	s.serial++
}

func (p *preview) repaint() {
	if p.painting {
		return // its result calls refresh again
	}
	for _, s := range p.screens {
		if s.painted == s.serial {
			continue
		}
		serial, showing, sources, size, minText := s.serial, s.wanted, p.sources, s.size, 13*p.win.Canvas().Scale()
		p.painting = true
		p.spawn(func() func() {
			picture, err := p.painter.Paint(showing, sources, size, minText)
			return func() {
				p.painting, s.painted, s.image.Image = false, serial, picture
				if s.image.Refresh(); err != nil && serial == s.serial {
					s.fault = err.Error()
				}
				p.refresh()
			}
		})
		return
	}
}

// arrange sets the screens side by side, as large as they fit, each with its caption above.
func (p *preview) arrange(count int) {
	const gap, captionHeight = 8, 20
	room, n := p.stage.Size(), float32(count)
	width := float32(int(max(1, min((room.Width-gap*(n-1))/n, (room.Height-captionHeight)*screen.Aspect))))
	height := float32(int(width / screen.Aspect))
	x, y := float32(int((room.Width-n*width-gap*(n-1))/2)), float32(int((room.Height-height-captionHeight)/2))
	for i, s := range p.screens {
		setVisible(s.image, i < count)
		setVisible(s.caption, i < count)
		if at := fyne.NewPos(x+float32(i)*(width+gap), y); at != s.caption.Position() || width != s.caption.Size().Width {
			s.caption.Move(at)
			s.caption.Resize(fyne.NewSize(width, captionHeight))
			s.image.Move(at.AddXY(0, captionHeight))
			s.image.Resize(fyne.NewSize(width, height))
		}
	}
}

type stageLayout struct{ preview *preview }

func (stageLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(200, 80) }

func (l stageLayout) Layout([]fyne.CanvasObject, fyne.Size) {
	if l.preview.stage != nil {
		l.preview.refresh()
	}
}
