package viewer

import (
	"errors"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	"rpleditor/internal/document"
	"rpleditor/internal/media"
	"rpleditor/internal/media/speaker"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/internal/view/controls"
	"rpleditor/ui/internal/shared/panel"
)

// Sound plays the show through the system's device, which it opens when there is first something to play.
type Sound struct {
	panel.Env
	player      *media.Player
	open        func(rate int, fill speaker.Fill) (func(), error)
	closeDevice func()
	// tried is set from one try to open the device until the playhead next stops.
	tried, opening bool
	told           bool // that there is none
	silent         int  // seconds in which the device has asked for nothing
	Delay          time.Duration
	Muted          bool
	solo, drawn    int // the channel that is heard alone, and that of the waveform
	Slider         *widget.Slider
	button         *controls.Button
	channels       []media.Channel
	lister         background.Queue
}

func NewSound(e panel.Env, open func(int, speaker.Fill) (func(), error)) *Sound {
	s := &Sound{Env: e, player: media.NewPlayer(e.Playhead.Transport), open: open, solo: media.FullMix, drawn: media.Centre}
	s.Slider = &widget.Slider{Max: 2, Step: 0.05, OnChanged: func(float64) { s.setGain() }}
	e.Doc.Listen(document.MediaFound, func() {
		s.player.SetProgramme(e.Doc.Programme())
		s.listChannels()
		s.whenPlaying()
	})
	e.Doc.Listen(document.Replaced, func() {
		s.solo = media.FullMix
		s.player.SetSolo(s.solo)
		if s.button != nil {
			s.setGain()
		}
	})
	p := e.Playhead
	p.OnSpeed = append(p.OnSpeed, s.whenPlaying)
	p.OnStep = append(p.OnStep, func() {
		s.needDevice()
		s.player.Step(p.At())
	})
	return s
}

func (s *Sound) whenPlaying() {
	if s.Playhead.Shown.Speed == 1 {
		s.needDevice()
	} else {
		s.tried = false
	}
}

// EverySecond notices a device that has gone, and opens the one that the system has now.
func (s *Sound) EverySecond() {
	const patience = 2
	s.silent++
	if s.player.Asked() || s.opening {
		s.silent = 0
	}
	if s.silent < patience {
		return
	}
	s.silent = 0
	if lost := s.closeDevice; lost != nil {
		s.closeDevice, s.opening = nil, true
		s.Kit.Runner.Spawn(func() func() {
			lost()
			return func() {
				s.opening, s.tried = false, false
				s.whenPlaying()
			}
		})
	} else if s.Playhead.Shown.Speed == 1 {
		s.tried = false
		s.needDevice()
	}
}

// SetDelay takes that of the sound device.
func (s *Sound) SetDelay(delay time.Duration) {
	s.Delay = delay
	s.player.SetDelay(delay)
}

func (s *Sound) AskDelay() {
	const help = "Bluetooth plays sound late, often by 150 to 300 ms. Type that many milliseconds, and the picture and captions wait as long."
	s.Kit.Ask("Delay of the sound device", help, strconv.FormatInt(s.Delay.Milliseconds(), 10), "Set", func(text string) (func(), error) {
		ms, err := strconv.Atoi(strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(text), "ms")))
		if err != nil || ms < 0 || ms > 2000 {
			return nil, errors.New("type a whole number from 0 to 2000")
		}
		return func() { s.SetDelay(time.Duration(ms) * time.Millisecond) }, nil
	})
}

func (s *Sound) needDevice() {
	if _, hasSound := s.Doc.Programme().Has(); s.tried || s.opening || s.closeDevice != nil || !hasSound {
		return
	}
	s.tried, s.opening = true, true
	s.Kit.Runner.Spawn(func() func() {
		closeDevice, err := s.open(media.OutputRate, s.player.Fill)
		return func() {
			if err != nil && !s.told {
				s.Announce("There is no sound device, so the show plays in silence.")
			}
			s.closeDevice, s.opening, s.told = closeDevice, false, err != nil
			if state := s.Playhead.State(); err == nil && state.Speed == 1 {
				s.Playhead.GoTo(state.Position) // so that the sound starts from here
			}
		}
	})
}

func (s *Sound) Close() {
	s.player.Close()
	if s.closeDevice != nil {
		s.closeDevice()
	}
}

// listChannels finds those of the show's widest sound file.
func (s *Sound) listChannels() {
	p := s.Doc.Programme()
	if _, hasSound := p.Has(); !hasSound {
		s.channels = nil
		return
	}
	s.lister.Replace(s.Kit.Runner, func() func() {
		var channels []media.Channel
		for _, reel := range p.Reels {
			if f, _, _ := p.Open(reel.Sound, trackreader.Sound); f != nil && f.Channels > len(channels) {
				channels = media.Channels(f)
			}
		}
		return func() { s.channels = channels }
	})
}

func (s *Sound) setGain() {
	gain, icon := float32(s.Slider.Value*s.Slider.Value), fynetheme.VolumeUpIcon()
	if s.Muted {
		gain, icon = 0, fynetheme.VolumeMuteIcon()
	}
	s.player.SetVolume(gain)
	label := ""
	if s.solo >= 0 && s.solo < len(s.channels) {
		label = s.channels[s.solo].Name
	}
	s.button.Set(label, icon, s.button.Importance)
}

func (s *Sound) ToggleMute() {
	s.Muted = !s.Muted
	s.setGain()
}

func (s *Sound) Nudge(direction float64) { s.Slider.SetValue(s.Slider.Value + direction/10) }

// Controls gives the menu of channels and the volume. draw is told which channel the waveform is to show.
func (s *Sound) Controls(draw func(channel int, name string)) fyne.CanvasObject {
	s.button = s.Kit.MenuButton("", func() []*fyne.MenuItem {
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
			controls.Ticked("Mute", s.Muted, s.ToggleMute), {Label: "Waveform of", ChildMenu: waves},
			fyne.NewMenuItem("Delay of the device…", s.AskDelay),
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
	s.button.Tip = "Sound: mute (" + panel.Shift(fyne.KeyM).Text(panel.OnMac) + "), solo a channel, or set the delay"
	s.setGain()
	return container.NewHBox(s.button, controls.AtLeast(s.Slider, 76, 0))
}
