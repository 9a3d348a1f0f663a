package playing

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/playout"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

func TestEnterAndEscapeLeaveThePortForTheStartButton(t *testing.T) {
	r := newRig(t)
	for key, leaves := range map[fyne.KeyName]bool{fyne.KeyReturn: true, fyne.KeyEscape: true, fyne.KeyLeft: false} {
		r.Kit.Focus(r.devices.Port)
		r.devices.Port.TypedKey(&fyne.KeyEvent{Name: key})
		Equal(t, "left by "+string(key), r.Kit.Window.Canvas().Focused() == r.devices.start, leaves)
	}
}

func TestPlayoutHasAStatusAndALogOnlyOnceItIsStarted(t *testing.T) {
	r := newRig(t)
	r.open(Film("Film", 480))
	Equal(t, "the status", r.devices.Status(), "")
	r.run(r.devices.saveLog)
	Equal(t, "the message", r.said, "There is no log before playout has been started.")
	r.run(r.devices.Toggle)
	Contains(t, r.devices.Status(), "Playout is on at 127.0.0.1:")
	r.run(r.devices.saveLog)
	Equal(t, "the message", r.said, "Saved the log as "+filepath.Join(r.dir, "Film.log"))
}

func TestDevicesAreReadOftenOnlyWhileTheShowPlays(t *testing.T) {
	r := newRig(t)
	r.open(Film("Film", 480))
	r.run(r.devices.Toggle)
	Same(t, "at rest", slices.Collect(maps.Values(r.polls)), 500*time.Millisecond)
	r.Playhead.PlayOrPause()
	Same(t, "playing", slices.Collect(maps.Values(r.polls)), 40*time.Millisecond)
	r.run(r.devices.Toggle)
	Equal(t, "polls once it is off", len(r.polls), 0)
}

func TestTheListFollowsWhatADeviceSaysAndFetches(t *testing.T) {
	p := newRig(t).devices
	for _, c := range []struct {
		device playout.Device
		want   []string
	}{
		{playout.Device{Status: "idle"}, []string{"Idle."}},
		{playout.Device{Status: "ready", Fetched: []string{"a.xml"}}, []string{"Ready. It fetched 1 of 1 file."}},
		{playout.Device{Status: "ready", Unfetched: []string{"a.xml"}}, []string{"Ready. It fetched 0 of 1 file.", "Not fetched: a.xml"}},
	} {
		p.Devices = []playout.Device{c.device}
		p.Refresh()
		var details []string
		for i := 1; i < p.List.Count; i++ {
			details = append(details, p.List.Row(i).Cells[0].Text)
		}
		Same(t, "the rows below its name", details, c.want...)
	}
}

func TestUpToFourTestDevicesShowTheClosedTracksInTurn(t *testing.T) {
	r := newRig(t)
	film := Film("Film", 480)
	subtitles := sample.Track{Type: model.MainSubtitle, Language: "de", Cues: film.Reels[0].Tracks[0].Cues}
	film.Reels[0].Tracks = append(film.Reels[0].Tracks, subtitles)
	r.open(film)
	for range 5 {
		r.run(r.devices.AddTestDevice)
	}
	Equal(t, "the message", r.said, "Four test devices are connected already.")
	if len(r.devices.Tests) != 4 {
		t.Fatalf("there are %d test devices", len(r.devices.Tests))
	}
	r.await("all to load", func() bool {
		return !slices.ContainsFunc(r.devices.Tests, func(d *testDevice) bool { return d.Client.State().Playing == nil })
	})
	r.devices.Refresh()
	for i, want := range []string{"en", "fr", "en", "fr"} {
		_, track, _ := strings.Cut(r.devices.Tests[i].Display.Title, " · ")
		Equal(t, "the track", track, "Closed caption · "+want)
	}
	Equal(t, "devices in the list", len(r.devices.Devices), 4)
}

func TestTheListIsNotDrawnAgainWhileNothingChanges(t *testing.T) {
	p := newRig(t).devices
	p.Devices = []playout.Device{{Name: "Glasses"}}
	p.Refresh()
	p.List.Row = func(i int) controls.Row {
		t.Error("a row was drawn")
		return p.rows[i]
	}
	p.Refresh()
}
