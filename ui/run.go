// Package ui is the window: its panels, menus and dialogs. It changes a show
// only through the edits of package model, and touches files only off the UI goroutine.
package ui

import (
	"os"
	"path/filepath"
	"runtime"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// Start is what to open first.
type Start struct {
	Paths []string
	Demo  bool
}

// HasDisplay reports whether a window can be opened.
func HasDisplay() bool {
	return runtime.GOOS == "windows" || runtime.GOOS == "darwin" || os.Getenv("DISPLAY") != ""
}

// host is what the editor needs of the system. Tests give it one that waits for nothing.
type host struct {
	picker    picker
	dataDir   string // holds the autosaves and the demo
	modifiers func() fyne.KeyModifier
	// spawn runs work off the UI goroutine, and then what it returns on it.
	spawn func(work func() (apply func()))
	// post runs f on the UI goroutine.
	post func(f func())
}

// Run opens the window, and returns when it is closed.
func Run(app fyne.App, start Start) {
	// The native dialogs change the working folder on Windows.
	for i, path := range start.Paths {
		if abs, err := filepath.Abs(path); err == nil {
			start.Paths[i] = abs
		}
	}
	e := newEditor(app, host{
		picker:    nativePicker{},
		dataDir:   filepath.FromSlash(app.Storage().RootURI().Path()),
		modifiers: app.Driver().(desktop.Driver).CurrentKeyModifiers,
		spawn:     func(work func() func()) { go func() { fyne.Do(work()) }() },
		post:      fyne.Do,
	})
	app.Lifecycle().SetOnStarted(func() {
		e.start(start)
		go func() {
			for range time.Tick(time.Second) {
				fyne.Do(e.everySecond)
			}
		}()
	})
	e.win.ShowAndRun()
	e.recovery.stop() // also after a SIGTERM, which asks nothing
}

func (e *editor) start(start Start) {
	switch {
	case start.Demo:
		e.openDemo(false)
	case len(start.Paths) > 0:
		e.take(start.Paths, opening, place{})
	}
	e.recovery.offer()
}

func (e *editor) everySecond() {
	e.recovery.autosave()
	e.watchFiles()
}
