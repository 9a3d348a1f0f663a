package panel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/sqweek/dialog"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/thread"
	"rpleditor/internal/view/controls"
	"rpleditor/rplio"
)

type PickKind uint8

const (
	PickFile PickKind = iota
	pickSave
	PickFolder
	PickOutputFolder // to write in
)

func (k PickKind) writes() bool { return k == pickSave || k == PickOutputFolder }

// Picker asks for a path, and blocks until it has one. It gives "" on a cancel.
type Picker interface {
	Pick(kind PickKind, title, dir, name string) (string, error)
}

type NativePicker struct{}

// Pick sets no filter, since even "*" hides an ASSETMAP or a CPL without an extension.
// On Linux the library ignores the title.
func (NativePicker) Pick(kind PickKind, title, dir, name string) (path string, err error) {
	dialogs.Do(func() { path, err = pick(kind, title, dir, name) })
	return path, explained(err)
}

var dialogs = thread.Thread{Prepare: prepareDialogs}

func pick(kind PickKind, title, dir, name string) (path string, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the system's file dialog did not open: %v", cause)
		}
	}()
	switch kind {
	case PickFile:
		path, err = dialog.File().Title(title).SetStartDir(dir).Load()
	case pickSave:
		path, err = dialog.File().Title(title).SetStartDir(dir).SetStartFile(name).Save()
	case PickFolder, PickOutputFolder:
		path, err = pickFolder(title, dir)
	}
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}

// FileChooser asks the user for paths.
type FileChooser struct {
	Env
	Picker  Picker
	Prefs   Preferences
	Picking bool
}

// Folder gives where the show's file lies, or else the last folder that was used.
func (c *FileChooser) Folder() string {
	if path := c.Doc.Origin().Path; path != "" {
		return filepath.Dir(path)
	}
	return c.lastFolder()
}

func (c *FileChooser) lastFolder() string {
	home, _ := os.UserHomeDir()
	return cmp.Or(c.Prefs.String(prefFolder), home)
}

// Visit has the next dialog start beside a file or a folder.
func (c *FileChooser) Visit(path string) { c.Prefs.SetString(prefFolder, filepath.Dir(path)) }

// Pick runs one native dialog at a time, and keeps the window from being edited meanwhile.
// It starts where the user last was, or for an output beside the show.
func (c *FileChooser) Pick(kind PickKind, title, name string, then func(path string)) {
	dir := c.lastFolder()
	if kind.writes() {
		dir = c.Folder()
	}
	c.PickIn(dir, kind, title, name, then)
}

// PickIn starts in dir, or in the closest folder above it that exists, and for an output lies in no DCP.
func (c *FileChooser) PickIn(dir string, kind PickKind, title, name string, then func(path string)) {
	if c.Picking {
		return
	}
	c.Picking = true
	wait := c.Kit.ShowModal(title, controls.Paragraph("Choose in the file dialog."))
	c.Kit.Runner.Spawn(func() func() {
		dir = existing(dir)
		if kind.writes() {
			dir = SavingFolder(dir)
		}
		path, err := c.Picker.Pick(kind, title, dir, name)
		return func() {
			c.Picking = false
			wait.Close()
			if err != nil {
				c.Kit.Fail(title, err)
			} else if path != "" {
				c.Visit(path)
				then(path)
			}
		}
	})
}

var notInNames = regexp.MustCompile(`[\x00-\x1f<>:"/\\|?*]+`)

// PickOutput asks where to write. It adds the extension that Windows leaves out.
func (c *FileChooser) PickOutput(title, extension string, then func(path string)) {
	c.PickNamed(title, c.Doc.Origin().Name, extension, then)
}

func fileStem(title string) string {
	name := []rune(strings.Trim(notInNames.ReplaceAllString(title, "_"), ". "))
	stem := strings.TrimSuffix(strings.TrimSuffix(string(name[:min(len(name), 100)]), ".xml"), rplio.ShowExtension)
	if stem == "" || disk.Reserved(stem) {
		return "show"
	}
	return stem
}

// PickNewFolder asks for the name and place of a folder that is yet to be made.
func (c *FileChooser) PickNewFolder(title, name string, then func(path string)) {
	c.Pick(pickSave, title, fileStem(name), then)
}

// PickNamed is PickOutput with a name to offer.
func (c *FileChooser) PickNamed(title, name, extension string, then func(path string)) {
	c.Pick(pickSave, title, fileStem(name)+extension, func(path string) {
		if filepath.Ext(path) != "" {
			then(path)
		} else {
			c.ConfirmReplace(path+extension, then)
		}
	})
}

// ConfirmReplace asks about a file that the system's dialog did not.
func (c *FileChooser) ConfirmReplace(path string, then func(path string)) {
	absent := false
	c.Kit.Busy("Looking at "+filepath.Base(path), func(context.Context) error {
		absent = disk.Absent(path)
		return nil
	}, func() {
		if absent {
			then(path)
			return
		}
		c.Kit.ShowModal("Replace "+filepath.Base(path)+"?", controls.Paragraph(filepath.Dir(path)+" already has a file of that name."),
			controls.Choice{Label: "Replace", Run: func() { then(path) }}, controls.Cancel)
	})
}
