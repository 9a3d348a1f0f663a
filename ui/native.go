package ui

import (
	"errors"
	"fmt"
	"path/filepath"
	"runtime"

	"github.com/sqweek/dialog"

	"rpleditor/internal/base/disk"
)

type pickKind uint8

const (
	pickFile pickKind = iota
	pickSave
	pickFolder
)

// picker asks for a path, and blocks until it has one. It gives "" on a cancel.
type picker interface {
	pick(kind pickKind, title, dir, name string) (string, error)
}

type nativePicker struct{}

// pick sets no filter, since even "*" hides an ASSETMAP or a CPL without an extension.
// On Linux the library ignores the title, and where a folder dialog starts.
func (nativePicker) pick(kind pickKind, title, dir, name string) (path string, err error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the system's file dialog did not open: %v", cause)
		}
	}()
	switch kind {
	case pickFile:
		path, err = dialog.File().Title(title).SetStartDir(dir).Load()
	case pickSave:
		path, err = dialog.File().Title(title).SetStartDir(dir).SetStartFile(name).Save()
	case pickFolder:
		path, err = dialog.Directory().Title(title).SetStartDir(dir).Browse()
	}
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}

// pick runs one native dialog at a time, and keeps the window from being edited meanwhile.
func (e *editor) pick(kind pickKind, title, name string, then func(path string)) {
	e.pickIn(e.folder(), kind, title, name, then)
}

// pickIn starts in dir, or in the closest folder above it that exists.
func (e *editor) pickIn(dir string, kind pickKind, title, name string, then func(path string)) {
	if e.picking {
		return
	}
	e.picking = true
	wait := e.showModal(title, paragraph("Choose in the file dialog."))
	e.spawn(func() func() {
		for !disk.IsDir(dir) && filepath.Dir(dir) != dir {
			dir = filepath.Dir(dir)
		}
		path, err := e.picker.pick(kind, title, dir, name)
		return func() {
			e.picking = false
			if wait.close(); err != nil {
				e.fail(title, err)
			} else if path != "" {
				e.app.Preferences().SetString(prefFolder, filepath.Dir(path))
				then(path)
			}
		}
	})
}
