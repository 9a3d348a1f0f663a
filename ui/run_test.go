package ui

import (
	"sync/atomic"
	"testing"
	"time"

	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
)

func TestThePathsOnTheCommandLineAreOpened(t *testing.T) {
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} { // starting tidies the user's cache
		t.Setenv(name, t.TempDir())
	}
	r := newRig(t)
	r.start(Start{Paths: []string{r.film("Film", 480)}})
	r.settle()
	Equal(t, "title", r.win.Title(), "Film - RPL Editor")
}

func TestATimerRepeats(t *testing.T) {
	test.NewTempApp(t)
	var l loop
	defer l.end()
	var calls atomic.Int32
	stop := l.every(time.Millisecond, func() { calls.Add(1) })
	defer stop()
	Eventually(t, "a third call", func() bool { return calls.Load() >= 3 })
}
