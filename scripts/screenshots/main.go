//go:build linux

// Command screenshots retakes the pictures in docs/images from the real window.
// Run it with `make screenshots`.
package main

import (
	"image"
	"os"

	kit "rpleditor/internal/test/testkit"
	"rpleditor/internal/test/xdesk"
)

func main() {
	home := kit.Must(os.MkdirTemp("", "screenshots"))
	defer func() { _ = os.RemoveAll(home) }()
	d := xdesk.Start(home)
	defer d.Stop()
	shoot := func(name string) { kit.Write("docs/images", name+".png", string(d.PNG())) }
	aside := image.Pt(700, 10)
	d.Open("Demo show", "bin/rpleditor", "--demo")
	d.Do("windowsize %s 1440 860", d.Window)
	d.Move(aside)
	d.Keys("ctrl+4", "ctrl+2")
	shoot("build")

	d.Keys("F3", "equal", "equal", "equal", "equal")
	shoot("window")

	d.Keys("q", "period", "period", "period", "z", "ctrl+4")
	shoot("mend")
	d.Keys("ctrl+2", "ctrl+z", "ctrl+z", "ctrl+z", "Escape")

	d.Keys("F4", "0", "ctrl+shift+t")
	d.Do("key space sleep 1")
	shoot("playout")
	d.Keys("k", "ctrl+shift+p", "F3")

	d.Click(image.Pt(218, 12))  // View
	d.Click(image.Pt(260, 603)) // Theme
	d.Click(image.Pt(470, 636)) // Light theme
	d.Click(image.Pt(411, 12))  // Help
	d.Click(image.Pt(470, 104)) // the demo with faults
	d.AwaitTitle("Demo with faults")
	d.Move(aside)
	d.Keys("ctrl+3", "n", "n", "n", "n", "0", "c")
	shoot("review")
}
