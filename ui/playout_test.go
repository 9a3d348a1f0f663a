package ui

import (
	"net"
	"os"
	"strconv"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"rpleditor/internal/playout"
	. "rpleditor/internal/test/testkit"
)

func (r *rig) startPlayout() {
	r.devices.Port.SetText("0")
	r.menu("Start or stop playout")
}

func TestATestDeviceFollowsThePlayheadAndEachEdit(t *testing.T) {
	r := newRig(t)
	r.menu("Open the demo show")
	Equal(t, "listening unasked", r.devices.Status(), "")
	r.startPlayout()
	Contains(t, r.chrome.network.Text, "Playout is on at 127.0.0.1:")
	r.menu("Add a test device")
	device := r.devices.Tests[0]
	shows := func(text string) func() bool {
		return func() bool { return strings.Contains(strings.Join(device.Display.Rows, " "), text) }
	}
	r.keys(fyne.KeySpace)
	r.await("the first caption", shows("Every town has a clock"))
	r.Playhead.GoTo(4790)
	r.await("a caption after the seek", shows("Parts take years."))
	Contains(t, textOf(r.devices.List), "Test device 1", "fetched 25 of 25 files")
	r.menu("Export QC report…", r.path("report"))
	Contains(t, Read(r.path("report.html")), "Test device 1 at 127.0.0.1")

	before := device.Client.State().Playing
	r.click(0, 3, 1, 0)
	r.keys(fyne.KeyComma)
	r.await("a new playout", func() bool { now := device.Client.State().Playing; return now != nil && now.ID != before.ID })
	r.keys(fyne.KeyF2)
	r.fill("Duration", "soon")
	r.await("the invalid show to be withdrawn",
		func() bool { return r.devices.Devices[0].State == playout.Idle && !device.Client.State().Output })
	Contains(t, r.devices.Notice.Text, "soon")

	r.menu("Close show")
	r.choose("Don't save")
	Equal(t, "listening with no show", r.devices.Status(), "")
	Same(t, "devices for the next report", r.devices.Sentences())
}

func TestATrackThatCannotBeServedIsNamedWithTheWayOut(t *testing.T) {
	r := newRig(t)
	r.menu("Open the demo with faults")
	r.startPlayout()
	r.await("the reason", func() bool { return r.devices.Problem != "" })
	r.devices.Refresh()
	Contains(t, r.devices.Notice.Text, "reel2-subtitle-de.xml was not found", "switch the track off")
}

func TestAPortInUseIsExplained(t *testing.T) {
	taken := Must(net.Listen("tcp", "127.0.0.1:0"))
	defer func() { OK(taken.Close()) }()
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.devices.Port.SetText(strconv.Itoa(taken.Addr().(*net.TCPAddr).Port))
	r.menu("Start or stop playout")
	Contains(t, r.dialog(), "Playout did not start", "in use")
}

func TestAServersShowOpensFollowsAndSaves(t *testing.T) {
	server := newRig(t)
	dcp := server.film("Film", 480, 480)
	server.drop(dcp)
	server.startPlayout()

	r := rigOn(t, fyne.CurrentApp(), t.TempDir())
	r.menu("Open from cinema server…")
	r.enter(server.devices.Server.Address())
	r.await("the show", r.Doc.IsOpen)
	r.offsets(0, 480)
	server.Playhead.GoTo(600)
	r.await("the seek", func() bool { return r.Playhead.At() == 600 })
	Same(t, "captions", r.captions(), "Good morning.", "Déjà vu.")

	r.drop(dcp)
	Contains(t, r.status(), "Passed")
	OK(os.Mkdir(r.path("kept"), 0o777))
	r.menu("Save what the server sent…", r.path("kept"))
	server.menu("Start or stop playout")
	r.await("the end of the connection", func() bool { return !r.cinema.Connected() })
	OK(os.RemoveAll(r.path("data/received")))
	r.menu("Close show")
	r.drop(r.path("kept/" + playout.ShowName))
	Contains(t, r.status(), "Passed")
}
