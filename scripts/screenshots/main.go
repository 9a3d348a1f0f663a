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
	command := func(name string) {
		d.Keys("ctrl+shift+a")
		d.Type(name)
		d.Keys("Return")
	}
	d.Do("windowsize %s 1440 900", d.Window)
	d.Move(aside)
	d.Keys("ctrl+0", "End", "Up", "Up", "Up", "Up", "Up", "Right", "Right", "Right", "Right", "Right")
	shoot("window")

	d.Keys("Escape", "F3", "ctrl+2", "equal", "equal", "equal", "equal")
	d.Keys("q", "period", "period", "period", "ctrl+4", "z")
	shoot("mend")
	d.Keys("ctrl+2", "ctrl+z", "ctrl+z", "ctrl+z", "Escape")

	d.Keys("F4", "0", "ctrl+shift+t")
	d.Do("key space sleep 1")
	shoot("playout")
	d.Keys("k", "ctrl+shift+p", "F3")

	command("light theme")
	command("demo with faults")
	d.AwaitTitle("Demo with faults")
	d.Keys("ctrl+3", "n", "n", "n", "n", "0", "c")
	shoot("review")

	d.Keys("ctrl+0", "End", "Left", "Left", "Left", "Left", "Left", "Right")
	shoot("build")
}
