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
	r.devices.port.SetText("0")
	r.menu("Start or stop playout")
}

func TestATestDeviceFollowsThePlayheadAndEachEdit(t *testing.T) {
	r := newRig(t)
	r.menu("Open the demo show")
	Equal(t, "listening unasked", r.devices.status(), "")
	r.startPlayout()
	Contains(t, r.chrome.network.Text, "Playout is on at 127.0.0.1:")
	r.menu("Add a test device")
	device := r.devices.tests[0]
	shows := func(text string) func() bool {
		return func() bool { return strings.Contains(strings.Join(device.display.rows, " "), text) }
	}
	r.keys(fyne.KeySpace)
	r.await("the first caption", shows("Every town has a clock"))
	r.playhead.seek(6650)
	r.await("a caption after the seek", shows("Parts take years."))
	Contains(t, textOf(r.devices.list), "Test device 1", "fetched 16 of 16 files")
	r.menu("Export QC report…", r.path("report"))
	Contains(t, Read(r.path("report.html")), "Test device 1 at 127.0.0.1")

	before := device.client.State().Playing
	r.click(0, 3, 1, 0)
	r.keys(fyne.KeyComma)
	r.await("a new playout", func() bool { now := device.client.State().Playing; return now != nil && now.ID != before.ID })
	r.keys(fyne.KeyF2)
	r.fill("Duration", "soon")
	r.await("the invalid show to be withdrawn",
		func() bool { return r.devices.devices[0].State == playout.Idle && !device.client.State().Output })
	Contains(t, r.devices.notice.Text, "soon")

	r.menu("Close show")
	r.choose("Don't save")
	Equal(t, "listening with no show", r.devices.status(), "")
	Same(t, "devices for the next report", r.devices.sentences())
}

func TestATrackThatCannotBeServedIsNamedWithTheWayOut(t *testing.T) {
	r := newRig(t)
	r.menu("Open the demo with faults")
	r.startPlayout()
	r.await("the reason", func() bool { return r.devices.problem != "" })
	r.devices.refresh()
	Contains(t, r.devices.notice.Text, "reel2-subtitle-de.xml was not found", "switch the track off")
}

func TestAPortInUseIsExplained(t *testing.T) {
	taken := Must(net.Listen("tcp", "127.0.0.1:0"))
	defer func() { OK(taken.Close()) }()
	r := newRig(t)
	r.drop(r.film("Film", 480))
	r.devices.port.SetText(strconv.Itoa(taken.Addr().(*net.TCPAddr).Port))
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
	r.enter(server.devices.server.Address())
	r.await("the show", r.doc.IsOpen)
	r.offsets(0, 480)
	server.playhead.seek(600)
	r.await("the seek", func() bool { return r.playhead.at() == 600 })
	Same(t, "captions", r.captions(), "Good morning.", "Déjà vu.")

	r.drop(dcp)
	Contains(t, r.status(), "Passed")
	OK(os.Mkdir(r.path("kept"), 0o777))
	r.menu("Save what the server sent…", r.path("kept"))
	server.menu("Start or stop playout")
	r.await("the end of the connection", func() bool { return !r.cinema.connected() })
	OK(os.RemoveAll(r.path("data/received")))
	r.menu("Close show")
	r.drop(r.path("kept/" + playout.ShowName))
	Contains(t, r.status(), "Passed")
}
