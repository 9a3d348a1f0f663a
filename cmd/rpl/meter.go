package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"rpleditor/internal/base/words"
	"rpleditor/internal/qc/verdict"
)

// meter shows progress on one line of a terminal, and nothing on a file or a pipe. It is safe on any goroutine.
type meter struct {
	terminal *os.File
	mu       sync.Mutex
	began    map[verdict.Task]time.Time
	next     time.Time
	width    int
}

const meterPause = 200 * time.Millisecond

func (a *app) meter() *meter {
	m := &meter{began: map[verdict.Task]time.Time{}, next: time.Now().Add(meterPause)}
	if f, isFile := a.messages.Writer.(*os.File); isFile && term.IsTerminal(int(f.Fd())) {
		m.terminal = f
	}
	return m
}

func (m *meter) show(text func() string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.terminal == nil || time.Now().Before(m.next) {
		return
	}
	line := text()
	_, _ = fmt.Fprintf(m.terminal, "\r%-*s", m.width, line)
	m.next, m.width = time.Now().Add(meterPause), max(m.width, len(line))
}

func (m *meter) inputs(done, total int) {
	if total > 1 {
		m.show(func() string { return "Checked " + words.Number(done) + " of " + words.Number(total) })
	}
}

func (m *meter) task(task verdict.Task, done, total int64) {
	const cells = 24
	if task == verdict.Reading || total <= 0 {
		return
	}
	m.show(func() string {
		if m.began[task].IsZero() {
			m.began[task] = time.Now().Add(-meterPause)
		}
		return fmt.Sprintf("%s [%-*s] %d%% %s", task, cells, strings.Repeat("#", int(cells*min(done, total)/total)), 100*done/total,
			words.Left(time.Since(m.began[task]), done, total))
	})
}

func (m *meter) clear() {
	if m.width > 0 {
		_, _ = fmt.Fprintf(m.terminal, "\r%*s\r", m.width, "")
	}
}
