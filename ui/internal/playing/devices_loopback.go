package playing

import (
	"context"
	"slices"
	"strconv"

	"rpleditor/internal/captions/render"
	"rpleditor/internal/playout"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
	"rpleditor/ui/internal/shared/viewer"
)

// testDevice is a caption device within the program.
type testDevice struct {
	Client  *playout.Client
	track   int // of the show's closed tracks
	Display *viewer.CaptionDisplay
}

func (p *DevicesPanel) AddTestDevice() {
	const most = 4
	switch {
	case p.Server == nil:
		p.listen(p.AddTestDevice)
		return
	case len(p.Tests) == most:
		p.Announce("Four test devices are connected already.")
		return
	}
	server, name := p.Server, "Test device "+strconv.Itoa(len(p.Tests)+1)
	p.Kit.Runner.Spawn(func() func() {
		client, err := playout.Connect(context.Background(), playout.ClientConfig{Address: server.Address(), Name: name})
		return func() {
			switch {
			case err != nil:
				p.Kit.Fail("The test device did not connect", err)
			case server != p.Server:
				go client.Close()
			default:
				t := &testDevice{Client: client, track: len(p.Tests), Display: viewer.NewCaptionDisplay()}
				p.Tests = append(p.Tests, t)
				p.displays.Add(t.Display)
				p.Object.Refresh()
			}
		}
	})
}

func (t *testDevice) refresh(name string) {
	state := t.Client.State()
	if state.Playing == nil {
		t.Display.Set(name+": no show is loaded", nil, nil)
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
	t.Display.Set(
		name+" · "+track.String(),
		slices.DeleteFunc(
			state.Cues(),
			func(c model.Showing) bool { return !panel.SameTrack(track)(c.Resource.Track()) },
		),
		state.Playing.Sources,
	)
}
