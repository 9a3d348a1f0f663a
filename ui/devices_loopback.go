package ui

import (
	"context"
	"slices"
	"strconv"

	"rpleditor/internal/playout"
	"rpleditor/internal/render"
	"rpleditor/model"
)

// testDevice is a caption device within the program.
type testDevice struct {
	client  *playout.Client
	track   int // of the show's closed tracks
	display *captionDisplay
}

func (p *devicesPanel) addTestDevice() {
	const most = 4
	switch {
	case p.server == nil:
		p.listen(p.addTestDevice)
		return
	case len(p.tests) == most:
		p.announce("Four test devices are connected already.")
		return
	}
	server, name := p.server, "Test device "+strconv.Itoa(len(p.tests)+1)
	p.kit.Runner.Spawn(func() func() {
		client, err := playout.Connect(context.Background(), playout.ClientConfig{Address: server.Address(), Name: name})
		return func() {
			switch {
			case err != nil:
				p.kit.Fail("The test device did not connect", err)
			case server != p.server:
				go client.Close()
			default:
				t := &testDevice{client: client, track: len(p.tests), display: newCaptionDisplay()}
				p.tests = append(p.tests, t)
				p.displays.Add(t.display)
				p.object.Refresh()
			}
		}
	})
}

func (t *testDevice) refresh(name string) {
	state := t.client.State()
	if state.Playing == nil {
		t.display.set(name+": no show is loaded", nil)
		return
	}
	tracks := state.Playing.Layout.Tracks()
	if closed := slices.DeleteFunc(slices.Clone(tracks), render.OnScreen); len(closed) > 0 {
		tracks = closed
	}
	track := tracks[t.track%len(tracks)]
	if !state.Output {
		name += " (output off)"
	}
	t.display.set(name+" · "+track.String(),
		slices.DeleteFunc(state.Cues(), func(c model.Showing) bool { return !sameTrack(track)(c.Resource.Track()) }))
}
