package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	"rpleditor/internal/document"
	"rpleditor/internal/media"
	"rpleditor/internal/media/speaker"
	"rpleditor/internal/media/track"
	"rpleditor/internal/view/controls"
)

// sound plays the show through the system's device, which it opens when there is first something to play.
type sound struct {
	env
	player      *media.Player
	open        func(rate int, fill speaker.Fill) (func(), error)
	closeDevice func()
	tried       bool
	muted       bool
	solo, drawn int // the channel that is heard alone, and that of the waveform
	slider      *widget.Slider
	button      *controls.Button
	channels    []media.Channel
	lister      background.Queue
}

func newSound(e env, open func(int, speaker.Fill) (func(), error)) *sound {
	s := &sound{env: e, player: media.NewPlayer(e.playhead.Transport), open: open, solo: media.FullMix, drawn: media.Centre}
	s.slider = &widget.Slider{Max: 2, Step: 0.05, OnChanged: func(float64) { s.setGain() }}
	e.doc.Listen(document.MediaFound, func() {
		s.player.SetProgramme(e.doc.Programme())
		s.listChannels()
		s.whenPlaying()
	})
	p := e.playhead
	p.onSpeed = append(p.onSpeed, s.whenPlaying)
	p.onStep = append(p.onStep, func() {
		s.needDevice()
		s.player.Step(p.at())
	})
	return s
}

func (s *sound) whenPlaying() {
	if s.playhead.state.Speed == 1 {
		s.needDevice()
	}
}

func (s *sound) needDevice() {
	if _, hasSound := s.doc.Programme().Has(); s.tried || !hasSound {
		return
	}
	s.tried = true
	s.kit.Runner.Spawn(func() func() {
		closeDevice, err := s.open(media.OutputRate, s.player.Fill)
		return func() {
			s.closeDevice = closeDevice
			if err != nil {
				s.announce("There is no sound device, so the show plays in silence.")
			} else if state := s.playhead.State(); state.Speed == 1 {
				s.playhead.seek(state.Position) // so that the sound starts from here
			}
		}
	})
}

func (s *sound) close() {
	s.player.Close()
	if s.closeDevice != nil {
		s.closeDevice()
	}
}

// listChannels finds those of the show's widest sound file.
func (s *sound) listChannels() {
	p := s.doc.Programme()
	if _, hasSound := p.Has(); !hasSound {
		s.channels = nil
		return
	}
	s.lister.Replace(s.kit.Runner, func() func() {
		var channels []media.Channel
		for _, reel := range p.Reels {
			if f, _, _ := p.Open(reel.Sound, track.Sound); f != nil && f.Channels > len(channels) {
				channels = media.Channels(f)
			}
		}
		return func() { s.channels = channels }
	})
}

func (s *sound) setGain() {
	gain, icon := float32(s.slider.Value*s.slider.Value), fynetheme.VolumeUpIcon()
	if s.muted {
		gain, icon = 0, fynetheme.VolumeMuteIcon()
	}
	s.player.SetVolume(gain)
	label := ""
	if s.solo >= 0 && s.solo < len(s.channels) {
		label = s.channels[s.solo].Name
	}
	s.button.Set(label, icon, s.button.Importance)
}

func (s *sound) toggleMute() {
	s.muted = !s.muted
	s.setGain()
}

func (s *sound) nudge(direction float64) { s.slider.SetValue(s.slider.Value + direction/10) }

// controls gives the menu of channels and the volume. draw is told which channel the waveform is to show.
func (s *sound) controls(draw func(channel int, name string)) fyne.CanvasObject {
	s.button = s.kit.MenuButton("", func() []*fyne.MenuItem {
		solo := func(label string, channel int) *fyne.MenuItem {
			return controls.Ticked(label, s.solo == channel, func() {
				s.solo = channel
				s.player.SetSolo(channel)
				s.setGain()
			})
		}
		wave := func(name string, channel int) *fyne.MenuItem {
			return controls.Ticked(name, s.drawn == channel, func() {
				s.drawn = channel
				draw(channel, name)
			})
		}
		waves := fyne.NewMenu("", wave("centre", media.Centre))
		items := []*fyne.MenuItem{
			controls.Ticked("Mute", s.muted, s.toggleMute), {Label: "Waveform of", ChildMenu: waves},
			fyne.NewMenuItemSeparator(), solo("Stereo mix", media.FullMix),
		}
		for i, c := range s.channels {
			waves.Items = append(waves.Items, wave(c.Name, i))
			if !c.Data {
				items = append(items, solo("Solo "+c.Name, i))
			}
		}
		return items
	})
	s.setGain()
	return container.NewHBox(s.button, controls.AtLeast(s.slider, 76, 0))
}
