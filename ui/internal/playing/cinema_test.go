package playing

import (
	"testing"

	"rpleditor/internal/playout"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestThePlayheadKeepsToAPlayingServerAndIsFreeWhileThatRests(t *testing.T) {
	r := newRig(t)
	r.open(Film("Film", 480))
	follows := func(what string, output bool, at, wantAt model.Position, wantSpeed int) {
		t.Helper()
		r.cinema.follow(playout.ClientState{Output: output, Position: at})
		Equal(t, what+": the position", r.Playhead.At(), wantAt)
		Equal(t, what+": the speed", r.Playhead.Shown.Speed, wantSpeed)
	}
	follows("a seek at rest", false, 100, 100, 0)
	r.Playhead.GoTo(50)
	follows("the user looks round", false, 100, 50, 0)
	follows("it starts", true, 100, 100, 1)
	follows("two frames ahead", true, 102, 100, 1)
	follows("three frames ahead", true, 103, 103, 1)
	follows("three frames behind", true, 100, 100, 1)
	r.Playhead.Stop()
	follows("the user pauses", true, 101, 101, 1)
	follows("it stops", false, 102, 102, 0)
	follows("it starts at the end", true, 480, 480, 0)
	follows("it plays on past the end", true, 481, 480, 0)
	follows("it goes back while playing", true, 400, 400, 1)
}

func TestAServersShowIsOpenedAndFollowedUntilAnotherIsOpened(t *testing.T) {
	server, r := newRig(t), newRig(t)
	server.open(Film("Film", 480))
	server.run(server.devices.Toggle)
	address := server.devices.Server.Address()
	Equal(t, "the status", r.cinema.Status(), "")
	Equal(t, "a delivery", r.cinema.HasDelivery(), false)
	r.run(func() { r.cinema.connect(address) })
	Equal(t, "the status", r.cinema.Status(), "• Connected to "+address)

	seek := func(at model.Position) {
		server.Playhead.GoTo(at)
		r.await("the seek", func() bool {
			state := r.cinema.client.State()
			return state.Playing != nil && state.Position == at
		})
		r.run(r.cinema.poll) // which opens it, if it has only now come
		r.run(r.cinema.poll)
	}
	seek(200)
	Equal(t, "a delivery", r.cinema.HasDelivery(), true)
	Equal(t, "the playhead", r.Playhead.At(), 200)

	r.open(Film("Other", 480))
	seek(300)
	Equal(t, "a delivery", r.cinema.HasDelivery(), false)
	Equal(t, "the playhead of another show", r.Playhead.At(), 0)

	server.run(server.devices.Toggle)
	r.await("the end", func() bool { return !r.cinema.Connected() })
	Contains(t, r.said, "The connection has ended")
	Equal(t, "the status", r.cinema.Status(), "")
}
