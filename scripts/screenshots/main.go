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
	shoot := func(name string) {
		d.Move(image.Pt(700, 10))
		kit.Write("docs/images", name+".png", string(d.PNG()))
	}
	d.Open("Demo show", "bin/rpleditor", "--demo")
	d.Do("windowsize %s 1440 860", d.Window)
	d.Settle()
	d.Click(image.Pt(420, 480)) // the first reel's French captions
	d.Keys("ctrl+4", "ctrl+2", "equal", "equal", "equal")
	shoot("window")

	d.Click(image.Pt(148, 12))  // View
	d.Click(image.Pt(190, 607)) // Light theme
	d.Click(image.Pt(283, 12))  // Help
	d.Click(image.Pt(330, 104)) // the demo with faults
	d.AwaitTitle("Demo with faults")
	d.Keys("ctrl+3", "n", "n", "n", "n")
	shoot("review")
}
