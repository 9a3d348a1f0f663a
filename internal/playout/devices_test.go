package playout

import (
	"net"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/dcp/deliverable"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

type caller struct{ net.Conn }

func (caller) RemoteAddr() net.Addr { return &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: 9} }

func TestDevicesThatHaveGoneMakeRoomAndTheLast32AreRemembered(t *testing.T) {
	s := &Server{closing: t.Context()}
	for range mostDevices {
		s.admit(caller{})
	}
	Equal(t, "one too many", s.admit(caller{}), nil)
	for _, d := range s.devices[:40] {
		d.State = Gone
	}
	Equal(t, "the next", s.admit(caller{}).Name, "Device 129")
	all := s.Devices()
	Same(t, "how many, and the first", []int{len(all), all[0].Number}, 129-8, 9)
}

func TestAnAccountSaysWhatADeviceLoadedAndRefused(t *testing.T) {
	const loaded, fetches = "loaded the show, as it was on 2026-03-04 05:06 UTC", ". It fetched 1 of 3 files."
	when := time.Date(2026, 3, 4, 5, 6, 0, 0, time.UTC)
	for want, d := range map[string]Device{
		loaded:                                 {Loaded: when},
		loaded + ", but reported an error: no": {Loaded: when, Refusal: "no"},
		"reported an error: no":                {Refusal: "no"},
	} {
		d.Name, d.Address, d.Fetched, d.Unfetched = "Seat", "here", []string{"a"}, []string{"b", "c"}
		Equal(t, "account", d.Account(), "Seat at here "+want+fetches)
	}
	Equal(t, "of one that has not answered", Device{Name: "Seat"}.Account(), "")
}

func TestOtherInterfacesFollowThisComputerAndAreIPv4(t *testing.T) {
	all := Interfaces()
	Equal(t, "the first", all[0], ThisComputer)
	for _, other := range all[1:] {
		ip := net.ParseIP(other.Host)
		Equal(t, other.Host, ip.To4() != nil && !ip.IsLoopback(), true)
	}
}

func TestTheLogHasEachShowAndItsWithdrawal(t *testing.T) {
	var copied strings.Builder
	s := &Server{journal: journal{copyTo: &copied}}
	s.Load(nil)
	s.Load(&deliverable.Plan{Show: &model.Show{}})
	s.Load(nil)
	lines := s.Log()
	Equal(t, "the playout has an ID", strings.Contains(lines[0], "Playout 0 "), false)
	Equal(t, "lines", len(lines), 2)
	Contains(t, lines[0], "has 1 file")
	Contains(t, lines[1], "withdrawn")
	Equal(t, "the copy", copied.String(), lines[0]+"\n"+lines[1]+"\n")
}

func TestAFetchIsNotedForItsOwnDeviceAndShow(t *testing.T) {
	th := newTheatre(t, quick, new(Clock).Now)
	for range 3 {
		th.admit(caller{})
	}
	o := th.offer.Load()
	th.update(0, o)
	th.update(1, o)
	th.update(2, &offer{})
	for _, device := range []int{2, 3} {
		code, _ := get("GET", "http://"+th.FilesAddress()+o.folderFor(device)+"rpl.xml")
		Equal(t, "code", code, 200)
	}
	Eventually(t, "the fetch", func() bool { return th.Devices()[1].Fetched != nil })
	th.Close()
	all := th.Devices()
	Same(t, "files fetched by each", []int{len(all[0].Fetched), len(all[1].Fetched), len(all[2].Fetched)}, 0, 1, 0)
}

// update has a device follow a show, as its session would.
func (th *theatre) update(index int, o *offer) {
	th.mu.Lock()
	defer th.mu.Unlock()
	th.devices[index].follow(o)
}
