// Package ui is the window: its frame, actions, panels and dialogs, which are views
// of an internal/document. It touches files only off the UI goroutine.
package ui

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"rpleditor/internal/base/background"
	"rpleditor/internal/captions/render"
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
	var l loop
	h := host{
		picker:    panel.NativePicker{},
		dataDir:   filepath.FromSlash(app.Storage().RootURI().Path()),
		modifiers: app.Driver().(desktop.Driver).CurrentKeyModifiers,
		runner:    background.Runner{Spawn: l.spawn, Post: l.post},
		now:       time.Now,
		every:     l.every,
		openSound: speaker.Open,
	}
	if cache, err := os.UserCacheDir(); err == nil {
		h.cacheDir = filepath.Join(cache, "rpleditor", "waveforms")
	}
	w := newWindow(app, h)
	app.Lifecycle().SetOnStarted(func() {
		go render.IndexSystemFonts()
		w.start(start)
		l.every(time.Second, w.everySecond)
	})
	finish := sync.OnceFunc(func() {
		l.end()
		w.close() // also after a SIGTERM, which asks nothing
	})
	// As it stops, Fyne 2.7.1 can drop its own last event and then wait for that for ever, with no window left.
	const patience = 3 * time.Second
	stuck := time.AfterFunc(math.MaxInt64, func() {
		finish()
		os.Exit(0)
	})
	w.win.SetOnClosed(func() {
		l.ended.Store(true)
		stuck.Reset(patience)
	})
	w.win.ShowAndRun()
	stuck.Stop()
	finish()
}

// loop is the way onto the UI goroutine. Once Fyne's own loop has ended, fyne.Do runs
// a function on its caller's goroutine, so from then on nothing may be let through.
type loop struct {
	ended atomic.Bool
	turn  sync.Mutex
}

func (l *loop) post(f func()) {
	if l.ended.Load() {
		return
	}
	fyne.Do(func() {
		l.turn.Lock()
		defer l.turn.Unlock()
		if !l.ended.Load() {
			f()
		}
	})
}

// end stops the timers and the results of jobs, and waits for one that is under way.
func (l *loop) end() {
	l.turn.Lock()
	defer l.turn.Unlock()
	l.ended.Store(true)
}

func (l *loop) spawn(job background.Job) {
	go func() {
		if apply := job(); apply != nil {
			l.post(apply)
		}
	}()
}

func (l *loop) every(period time.Duration, f func()) (stop func()) {
	ctx, stop := context.WithCancel(context.Background())
	var again func()
	again = func() {
		time.AfterFunc(period, func() {
			l.post(func() {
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
