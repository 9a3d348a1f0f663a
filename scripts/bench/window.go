//go:build linux

package main

import (
	"fmt"
	"image"
	"path/filepath"
	"time"

	kit "rpleditor/internal/test/testkit"
	"rpleditor/internal/test/xdesk"
	"rpleditor/model"
	"rpleditor/rplio"
)

// frames gives the processor time, software OpenGL included, of wheel events that are far enough apart to get a frame each.
func frames(play time.Duration) {
	d := xdesk.Start(dir)
	defer d.Stop()
	empty := filepath.Join(dir, "empty.rplshow")
	kit.OK(rplio.SaveShow(empty, &model.Show{Items: []*model.Item{model.NewGap(8 * kit.ReelLength)}}))
	const events = 60
	perEvent := func(steps ...string) float64 {
		before := d.CPU()
		for _, step := range steps {
			d.Do("%s", step)
		}
		d.Settle()
		return (d.CPU() - before).Seconds() * 1000 / events
	}
	wheel := func(button, count int) string { return fmt.Sprintf("click --repeat %d --delay 120 %d", count, button) }
	for i, show := range [][2]string{{"empty", empty}, {"Feature", featureOf(80)}, {"Feature", featureOf(8)}} {
		d.Open(show[0], window, show[1])
		time.Sleep(3 * time.Second)
		d.Move(image.Pt(500, []int{230, 330, 330}[i])) // on the timeline, which is higher where the preview is folded
		zoom := perEvent("keydown ctrl", wheel(4, events/2), wheel(5, events/2), "keyup ctrl")
		d.Keys("equal", "equal", "equal", "equal")
		far := perEvent(wheel(5, events))
		d.Keys("equal", "equal", "equal", "equal")
		fmt.Printf("window, %s: zoom %.1f ms, pan far out %.1f ms, pan close in %.1f ms a frame; %d MB\n",
			[]string{"empty show", "80-reel feature", "8-reel feature"}[i], zoom, far, perEvent(wheel(5, events)), d.Memory()>>20)
		if i < 2 {
			d.Keys("ctrl+q")
		}
	}
	d.Do("key Home space")
	fmt.Print("memory while playing, each half minute:")
	for start := time.Now(); time.Since(start) < play; {
		time.Sleep(30 * time.Second)
		fmt.Printf(" %d", d.Memory()>>20)
	}
	fmt.Println(" MB")
}

// idle gives the share of one core that the window takes while nothing plays and nobody touches it.
func idle() {
	d := xdesk.Start(dir)
	defer d.Stop()
	share := func(state string) {
		time.Sleep(10 * time.Second) // for thumbnails and waveforms
		before, began := d.CPU(), time.Now()
		time.Sleep(time.Minute)
		fmt.Printf("idle, %s: %.2f%% of a core\n", state, 100*(d.CPU()-before).Seconds()/time.Since(began).Seconds())
	}
	d.Open("RPL Editor", window)
	share("start page")
	d.Keys("ctrl+q")
	d.Open("Demo show", window, "--demo")
	share("the demo")
	d.Keys("F4", "ctrl+shift+p")
	share("playout on")
	d.Keys("ctrl+shift+t")
	share("playout on, with a test device")
}
