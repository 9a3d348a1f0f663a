//go:build cgo

package media

import (
	"bytes"
	"fmt"
	"sync"
	"testing"
	"time"

	"rpleditor/internal/media/speaker"
	"rpleditor/internal/media/transport"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestTheSamplesSentMatchThePlayhead(t *testing.T) {
	film := Film("Film", 24, 24)
	film.Reels[0].Sound, film.Reels[1].Sound = steps(1, 1), steps(1, 25)
	for r := range film.Reels { // one level for each unit, without the changes of sign
		stepped := film.Reels[r].Sound.Sound
		film.Reels[r].Sound.Sound = func(unit int) []byte { return bytes.Repeat(stepped(unit)[:3], 2000) }
	}
	p := programmeOf(t, Put(t.TempDir(), film), &Shelf{}, nil)
	// The clock stands still, so that only the device can move the playhead.
	tr := transport.New(new(Clock).Now)
	tr.SetShow(p.Layout)
	player := NewPlayer(tr)
	defer player.Close()
	player.SetProgramme(p)
	player.SetSolo(0)
	var mu sync.Mutex
	counts := map[int]int{}
	closeDevice := Must(speaker.OpenNull(OutputRate, func(out []float32, _ time.Duration) {
		player.Fill(out, 0)
		mu.Lock()
		defer mu.Unlock()
		if unit, state := int(out[0]*(1<<15))-1, tr.State(); unit >= 0 && state.Speed == 1 && model.Position(unit) != state.Position {
			t.Errorf("unit %d is sent with the playhead at %d", unit, state.Position)
		}
		for _, v := range out {
			counts[int(v*(1<<15))-1]++
		}
	}))
	defer closeDevice()
	sent := func(unit int) int {
		mu.Lock()
		defer mu.Unlock()
		return counts[unit]
	}
	tr.Seek(12)
	tr.Play(1)
	Eventually(t, "the end of the show", func() bool { return tr.State().Speed == 0 })
	for unit := range 48 {
		Equal(t, fmt.Sprint("samples of unit ", unit), sent(unit), min(unit/12, 1)*2*2000)
	}
	tr.Seek(3)
	player.Step(3)
	Eventually(t, "a stepped frame", func() bool { return sent(3) > 3500 })
	Equal(t, "playhead after a step", tr.State().Position, 3)
}
