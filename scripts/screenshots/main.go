//go:build linux

// Command screenshots retakes the pictures in docs/images from the real window.
// Run it with `make screenshots`.
package main

import (
	"image"
	"os"

	kit "rpleditor/internal/testkit"
	"rpleditor/internal/xdesk"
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
	// menu takes an item by counting from the end of its menu.
	menu := func(x, fromEnd int) {
		d.Click(image.Pt(x, 12))
		for range fromEnd {
			d.Keys("Up")
		}
		d.Keys("Return")
	}
	d.Open("Demo show", "bin/rpleditor", "--demo")
	d.Do("windowsize %s 1440 860", d.Window)
	d.Settle()
	d.Click(image.Pt(420, 480)) // the first reel's French captions
	d.Keys("ctrl+4", "ctrl+f")
	d.Type("clock")
	d.Keys("Return", "ctrl+2", "equal", "equal", "equal")
	shoot("window")

	menu(148, 1) // View: the theme
	menu(283, 2) // Help: the demo with faults
	d.AwaitTitle("Demo with faults")
	d.Keys("ctrl+3", "n", "n", "n", "n")
	shoot("review")
}
