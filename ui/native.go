package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/sqweek/dialog"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/view/controls"
	"rpleditor/rplio"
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

// fileChooser asks the user for paths.
type fileChooser struct {
	env
	picker  picker
	prefs   preferences
	picking bool
}

// folder gives where the show's file lies, or else the last folder that was used.
func (c *fileChooser) folder() string {
	if path := c.doc.Origin().Path; path != "" {
		return filepath.Dir(path)
	}
	home, _ := os.UserHomeDir()
	return cmp.Or(c.prefs.String(prefFolder), home)
}

// pick runs one native dialog at a time, and keeps the window from being edited meanwhile.
func (c *fileChooser) pick(kind pickKind, title, name string, then func(path string)) {
	c.pickIn(c.folder(), kind, title, name, then)
}

// pickIn starts in dir, or in the closest folder above it that exists.
func (c *fileChooser) pickIn(dir string, kind pickKind, title, name string, then func(path string)) {
	if c.picking {
		return
	}
	c.picking = true
	wait := c.kit.ShowModal(title, controls.Paragraph("Choose in the file dialog."))
	c.kit.Runner.Spawn(func() func() {
		for !disk.IsDir(dir) && filepath.Dir(dir) != dir {
			dir = filepath.Dir(dir)
		}
		path, err := c.picker.pick(kind, title, dir, name)
		return func() {
			c.picking = false
			wait.Close()
			if err != nil {
				c.kit.Fail(title, err)
			} else if path != "" {
				c.prefs.SetString(prefFolder, filepath.Dir(path))
				then(path)
			}
		}
	})
}

var notInNames = regexp.MustCompile(`[\x00-\x1f<>:"/\\|?*]+`)

// pickOutput asks where to write. It adds the extension that Windows leaves out.
func (c *fileChooser) pickOutput(title, extension string, then func(path string)) {
	name := []rune(strings.Trim(notInNames.ReplaceAllString(c.doc.Origin().Name, "_"), ". "))
	stem := strings.TrimSuffix(strings.TrimSuffix(string(name[:min(len(name), 60)]), ".xml"), rplio.ShowExtension)
	if stem == "" || disk.Reserved(stem) {
		stem = "show"
	}
	c.pick(pickSave, title, stem+extension, func(path string) {
		if filepath.Ext(path) != "" {
			then(path)
		} else {
			c.confirmReplace(path+extension, then)
		}
	})
}

// confirmReplace asks about a file that the system's dialog did not.
func (c *fileChooser) confirmReplace(path string, then func(path string)) {
	absent := false
	c.kit.Busy("Looking at "+filepath.Base(path), func(context.Context) error {
		absent = disk.Absent(path)
		return nil
	}, func() {
		if absent {
			then(path)
			return
		}
		c.kit.ShowModal("Replace "+filepath.Base(path)+"?", controls.Paragraph(filepath.Dir(path)+" already has a file of that name."),
			controls.Choice{Label: "Replace", Run: func() { then(path) }}, controls.Cancel)
	})
}
