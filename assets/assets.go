// Package assets embeds the icon, and the script and picture of the demo show.
package assets

import "embed"

// Icon is the program's icon as a PNG, drawn from icon.svg.
//
//go:embed icon.png
var Icon []byte

// DemoScript is the text of the demo's captions. Its first lines give the format.
//
//go:embed demo/script.txt
var DemoScript string

//go:embed demo/frames
var frames embed.FS

// DemoFrames gives one second of the demo's picture as JPEG 2000. scripts/demoframes makes it.
func DemoFrames() (all [][]byte) {
	entries, _ := frames.ReadDir("demo/frames") // what is embedded cannot fail to read
	for _, entry := range entries {
		data, _ := frames.ReadFile("demo/frames/" + entry.Name())
		all = append(all, data)
	}
	return all
}
