// Command rpleditor is the window of RPL Editor.
package main

import (
	_ "embed"
	"fmt"
	"os"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"github.com/BurntSushi/toml"
	"github.com/spf13/pflag"

	"rpleditor/assets"
	_ "rpleditor/internal/base/locale"
	"rpleditor/ui"
)

// A binary from `go install` has no metadata unless it carries its own.
//
//go:embed FyneApp.toml
var metadata string

func main() {
	var file struct {
		Details    struct{ ID, Name, Version string }
		Migrations map[string]bool
	}
	if _, err := toml.Decode(metadata, &file); err != nil {
		panic(err)
	}
	demo := pflag.Bool("demo", false, "open the demo show")
	version := pflag.Bool("version", false, "print the version")
	pflag.Usage = func() {
		fmt.Fprint(os.Stderr, "Usage: rpleditor [RPL | SHOW FILE | CPL or DCP folder...]\n", pflag.CommandLine.FlagUsages())
	}
	pflag.Parse()
	switch about := file.Details; {
	case *version:
		fmt.Println("rpleditor", about.Version)
	case !ui.HasDisplay():
		fmt.Fprintln(os.Stderr, "rpleditor: there is no X display to open a window on; the rpl command needs none")
		os.Exit(2)
	default:
		icon := fyne.NewStaticResource("icon.png", assets.Icon)
		app.SetMetadata(fyne.AppMetadata{ID: about.ID, Name: about.Name, Version: about.Version, Icon: icon, Migrations: file.Migrations})
		ui.Run(app.NewWithID(about.ID), ui.Start{Paths: pflag.Args(), Demo: *demo})
	}
}
