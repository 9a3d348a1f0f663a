// Package assets embeds the icon and the script of the demo show.
package assets

import _ "embed"

// Icon is the program's icon as a PNG, drawn from icon.svg.
//
//go:embed icon.png
var Icon []byte

// DemoScript is the text of the demo's captions. Its first lines give the format.
//
//go:embed demo/script.txt
var DemoScript string
