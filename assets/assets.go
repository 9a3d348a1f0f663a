// Package assets embeds the icon, and the script and picture of the demo show.
package assets

import "embed"

// Icon is the program's icon as a PNG, drawn from icon.svg.
//
//go:embed icon.png
var Icon []byte

// DemoScript is the text of the demo's captions, with its cuts. Its first lines give the format.
//
//go:embed demo/script.txt
var DemoScript string

//go:embed demo/frames
var frames embed.FS

// DemoFrames gives one second of the demo's first shot as JPEG 2000.
func DemoFrames() [][]byte { return DemoShot("tower") }

// DemoShot gives one second of a shot that DemoScript names, or nil. scripts/demoframes makes them.
func DemoShot(name string) (all [][]byte) {
	dir := "demo/frames/" + name
	entries, _ := frames.ReadDir(dir)
	for _, entry := range entries {
		data, _ := frames.ReadFile(dir + "/" + entry.Name()) // what is embedded cannot fail to read
		all = append(all, data)
	}
	return all
}
