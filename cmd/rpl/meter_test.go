package main

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
)

func TestProgressIsShownOnOneLineAndThenWiped(t *testing.T) {
	shown := func(tell func(*meter)) string {
		file := Must(os.Create(filepath.Join(t.TempDir(), "terminal")))
		m := &meter{terminal: file, began: map[verdict.Task]time.Time{}}
		tell(m)
		m.clear()
		OK(file.Close())
		return Read(file.Name())
	}
	Equal(t, "two inputs", shown(func(m *meter) { m.inputs(1, 2) }), "\rChecked 1 of 2\r              \r")
	Equal(t, "one input", shown(func(m *meter) { m.inputs(1, 1) }), "")
	Contains(t, shown(func(m *meter) { m.task(verdict.Hashing, 1, 4) }), "\rHashing [######                  ] 25%")
	Equal(t, "reading", shown(func(m *meter) { m.task(verdict.Reading, 1, 4) }), "")
	Equal(t, "nothing to do", shown(func(m *meter) { m.task(verdict.Hashing, 0, 0) }), "")
	Equal(t, "within the pause", shown(func(m *meter) {
		m.next = time.Now().Add(time.Hour)
		m.inputs(1, 2)
	}), "")
}

func TestNoProgressGoesIntoAFile(t *testing.T) {
	file := Must(os.Create(filepath.Join(t.TempDir(), "messages")))
	defer func() { OK(file.Close()) }()
	Equal(t, "the meter's terminal", (&app{messages: &printer{file}}).meter().terminal, nil)
	Equal(t, "a terminal for results", terminalOf(file), nil)
}
