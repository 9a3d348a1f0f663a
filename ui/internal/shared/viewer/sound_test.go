package viewer

import (
	"errors"
	"fmt"
	"reflect"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/media/speaker"
	. "rpleditor/internal/test/testkit"
)

// device stands in for the system's, and counts what is done to it.
type device struct {
	tries, closed int
	absent        bool
	fill          speaker.Fill
}

func (d *device) open(_ int, fill speaker.Fill) (func(), error) {
	d.tries++
	if d.absent {
		return nil, errors.New("no device")
	}
	d.fill = fill
	return func() { d.closed++ }, nil
}

func (r *rig) newSound(d *device) *Sound {
	s := NewSound(r.Env, d.open)
	r.display(s.Controls(func(int, string) {}))
	r.t.Cleanup(s.Close)
	return s
}

func (r *rig) playOrPause() {
	r.Playhead.PlayOrPause()
	r.settle()
}

func (r *rig) passSeconds(s *Sound, n int) {
	for range n {
		s.EverySecond()
		r.settle()
	}
}

func TestTheDeviceIsOpenedOnceAndOnlyForSoundThatPlays(t *testing.T) {
	r, d := newRig(t), &device{}
	s := r.newSound(d)
	r.openFilm(Film("Mute", 48))
	r.playOrPause()
	r.openFilm(WholeFilm("Film", 48))
	r.passSeconds(s, 2)
	Equal(t, "tries before any sound plays", d.tries, 0)
	for range 3 {
		r.playOrPause()
	}
	Equal(t, "tries", d.tries, 1)
}

func TestADeviceThatAsksForNothingForTwoSecondsIsOpenedAgain(t *testing.T) {
	r, d := newRig(t), &device{}
	s := r.newSound(d)
	r.openFilm(WholeFilm("Film", 48))
	r.playOrPause()
	for range 3 {
		d.fill(make([]float32, 2), 0)
		r.passSeconds(s, 1)
	}
	r.passSeconds(s, 1)
	Same(t, "opened and closed after one silent second", []int{d.tries, d.closed}, 1, 0)
	r.passSeconds(s, 1)
	Same(t, "opened and closed after two", []int{d.tries, d.closed}, 2, 1)
	r.playOrPause()
	r.passSeconds(s, 2)
	Same(t, "opened and closed when it goes at rest", []int{d.tries, d.closed}, 2, 2)
}

func TestAnAbsentDeviceIsToldOfOnceAndTriedEveryTwoSeconds(t *testing.T) {
	r, d := newRig(t), &device{absent: true}
	s := r.newSound(d)
	r.openFilm(WholeFilm("Film", 48))
	r.playOrPause()
	Contains(t, r.said, "There is no sound device")
	r.said = ""
	s.whenPlaying()
	r.passSeconds(s, 1)
	Equal(t, "tries after a second", d.tries, 1)
	r.passSeconds(s, 1)
	Equal(t, "tries after two", d.tries, 2)
	Equal(t, "a second message", r.said, "")
}

func (r *rig) soundMenu(s *Sound) (items []*fyne.MenuItem) {
	s.button.OnTapped()
	menu := r.Kit.Window.Canvas().Focused().(*widget.PopUpMenu)
	defer menu.Dismiss()
	for _, o := range menu.Items {
		if item := reflect.ValueOf(o).Elem().FieldByName("Item"); item.IsValid() { // a separator has none
			items = append(items, item.Interface().(*fyne.MenuItem))
		}
	}
	return items
}

func TestTheMenuHasTheChannelsOfTheWidestSoundFile(t *testing.T) {
	r := newRig(t)
	s := r.newSound(&device{})
	film := WholeFilm("Film", 24, 24, 24, 24)
	film.Reels[0].Sound, film.Reels[2].Sound.Channels = nil, 4
	r.openFilm(film)
	Same(t, "what is heard", labelsOf(r.soundMenu(s)[3:]), "Stereo mix*", "Solo L", "Solo R", "Solo C", "Solo LFE")
	Equal(t, "the button", s.button.Text, "")
	r.soundMenu(s)[5].Action()
	Equal(t, "the button with a solo", s.button.Text, "R")
	r.soundMenu(s)[1].ChildMenu.Items[1].Action()
	Same(t, "what is drawn", labelsOf(r.soundMenu(s)[1].ChildMenu.Items), "centre", "L*", "R", "C", "LFE")
}

func TestTheVolumeIsNudgedByATenth(t *testing.T) {
	s := newRig(t).newSound(&device{})
	s.Slider.SetValue(1)
	s.Nudge(1)
	Equal(t, "the volume", fmt.Sprintf("%.2f", s.Slider.Value), "1.10")
}
