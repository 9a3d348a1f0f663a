package viewer

import (
	"cmp"
	"context"
	"image"
	"maps"
	"slices"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/media"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/model"
	"rpleditor/timeline"
)

// laneMedia gives the timeline its filmstrip and waveform, without ever making it wait.
type laneMedia struct {
	runner      background.Runner
	ready       func()
	channel     int
	channelName string

	programme        *media.Programme
	pictures, sounds []timeline.Clip
	soundReels       []*media.Reel
	thumbnails       map[model.Position]*image.RGBA // nil for one that cannot be had
	wanted           []model.Position
	opener, decoder  background.Queue
	shown, same      background.Scope // of the programme, and of the media that it plays
}

// set opens a programme's files to learn what can be shown, and then calls done.
func (m *laneMedia) set(p *media.Programme, done func()) {
	if !p.Same(m.programme) {
		m.same.Renew(context.Background())
		m.thumbnails, m.pictures, m.sounds, m.wanted = map[model.Position]*image.RGBA{}, nil, nil, nil
		done()
	}
	m.programme = p
	ctx := m.shown.Renew(context.Background())
	if p == nil {
		return
	}
	m.opener.Replace(m.runner, background.While(ctx, func() func() {
		pictures, _ := clipsOf(p, trackreader.Picture)
		sounds, reels := clipsOf(p, trackreader.Sound)
		return func() {
			m.pictures, m.sounds, m.soundReels = pictures, sounds, reels
			done()
		}
	}))
}

func clipsOf(p *media.Programme, kind trackreader.Kind) (clips []timeline.Clip, reels []*media.Reel) {
	for i := range p.Reels {
		reel, clip := &p.Reels[i], p.Reels[i].Picture
		if kind == trackreader.Sound {
			clip = reel.Sound
		}
		if clip.Path == "" {
			continue
		}
		c := timeline.Clip{Start: reel.Start, End: reel.End}
		if _, _, err := p.Open(clip, kind); err != nil {
			c.Problem = words.Sentence(err.Error())
		}
		clips, reels = append(clips, c), append(reels, reel)
	}
	return clips, reels
}

func (m *laneMedia) Pictures() []timeline.Clip { return m.pictures }
func (m *laneMedia) Sounds() []timeline.Clip   { return m.sounds }
func (m *laneMedia) Channel() string           { return cmp.Or(m.channelName, "centre") }

func (m *laneMedia) Level(sound int, from, to float64) (float32, bool) {
	bin := func(units float64) int64 { return int64(min(max(units, 0), 1<<40) * media.BinsPerUnit) }
	return m.programme.Peak(m.soundReels[sound], m.channel, bin(from), max(bin(to), bin(from)+1))
}

func (m *laneMedia) Thumbnail(at model.Position) *image.RGBA {
	const mostWanted = 80 // the latest, which are those in view
	picture, known := m.thumbnails[at]
	if !known && !slices.Contains(m.wanted, at) {
		m.wanted = append(m.wanted[max(0, len(m.wanted)-mostWanted):], at)
		if m.decoder.Idle() {
			m.decoder.Add(m.runner, func() func() { return m.decode }) // once the whole frame has asked
		}
	}
	return picture
}

func (m *laneMedia) decode() {
	const atOnce, mostKept, width = 8, 1000, 100
	p, same, batch := m.programme, m.same.Context(), slices.Clone(m.wanted[:min(len(m.wanted), atOnce)])
	if len(batch) == 0 {
		return
	}
	m.decoder.Add(m.runner, func() func() {
		made := map[model.Position]*image.RGBA{}
		for _, at := range batch {
			made[at] = nil
			if frame, err := p.Frame(at, media.Quality{Width: width}); err == nil {
				made[at] = frame.RGBA
			}
		}
		return func() {
			if len(m.thumbnails) > mostKept {
				clear(m.thumbnails)
			}
			if same.Err() == nil {
				maps.Copy(m.thumbnails, made)
				m.wanted = slices.DeleteFunc(m.wanted, func(at model.Position) bool { return slices.Contains(batch, at) })
			}
			m.decode()
			m.ready()
		}
	})
}
