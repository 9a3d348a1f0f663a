// Package ui is the window: its frame, actions, panels and dialogs, which are views
// of an internal/document. It touches files only off the UI goroutine.
package ui

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"rpleditor/internal/base/background"
	"rpleditor/internal/media/speaker"
	"rpleditor/ui/internal/shared/panel"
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

// host is what the window needs of the system. Tests give it one that waits for nothing.
type host struct {
	picker    panel.Picker
	dataDir   string // holds the autosaves, the demo, and what a server sent
	cacheDir  string
	modifiers func() fyne.KeyModifier
	runner    background.Runner
	now       func() time.Time
	// every calls a function on the UI goroutine until it is stopped.
	every     func(period time.Duration, f func()) (stop func())
	openSound func(rate int, fill speaker.Fill) (closeDevice func(), err error)
}

// Run opens the window, and returns when it is closed.
func Run(app fyne.App, start Start) {
	// The native dialogs change the working folder on Windows.
	for i, path := range start.Paths {
		if abs, err := filepath.Abs(path); err == nil {
			start.Paths[i] = abs
		}
	}
	h := host{
		picker:    panel.NativePicker{},
		dataDir:   filepath.FromSlash(app.Storage().RootURI().Path()),
		modifiers: app.Driver().(desktop.Driver).CurrentKeyModifiers,
		runner:    background.Runner{Spawn: spawn, Post: fyne.Do},
		now:       time.Now,
		every:     every,
		openSound: speaker.Open,
	}
	if cache, err := os.UserCacheDir(); err == nil {
		h.cacheDir = filepath.Join(cache, "rpleditor", "waveforms")
	}
	w := newWindow(app, h)
	app.Lifecycle().SetOnStarted(func() {
		w.start(start)
		every(time.Second, w.everySecond)
	})
	w.win.ShowAndRun()
	w.close() // also after a SIGTERM, which asks nothing
}

func spawn(job background.Job) {
	go func() {
		if apply := job(); apply != nil {
			fyne.Do(apply)
		}
	}()
}

func every(period time.Duration, f func()) (stop func()) {
	ctx, stop := context.WithCancel(context.Background())
	var again func()
	again = func() {
		time.AfterFunc(period, func() {
			fyne.Do(func() {
				if ctx.Err() == nil {
					f()
					again()
				}
			})
		})
	}
	again()
	return stop
}
