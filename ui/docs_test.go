package ui

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/ui/internal/shared/panel"
)

func TestTheTableOfKeysIsCurrent(t *testing.T) {
	if panel.OnMac {
		t.Skip("the page lists the keys of Linux and Windows")
	}
	var page strings.Builder
	page.WriteString(
		"# Shortcuts\n\nF1 shows this list in the window, and **Help > Find a command** searches it. " +
			"Keys without Ctrl work while no text field has the focus; Escape leaves a field. " +
			"Those that change the show need the timeline or a list to have the focus, which a blue outline shows. " +
			"On macOS, Ctrl is Cmd, Redo is Cmd+Shift+Z, and panels fold with Cmd+Option and their digit.\n",
	)
	for _, row := range newRig(t).actions.KeySheet(false) {
		if row[1] == "" {
			fmt.Fprintf(&page, "\n## %s\n\n| To | Use |\n|---|---|\n", row[0])
		} else {
			fmt.Fprintf(&page, "| %s | %s |\n", row[0], row[1])
		}
	}
	Generated(t, "docs/keys.md", "ui/menus.go", page.String())
}

func TestTheManualsMenuPathsLeadToCommands(t *testing.T) {
	var paths []string
	var walk func(path string, menu *fyne.Menu)
	walk = func(path string, menu *fyne.Menu) {
		for _, item := range menu.Items {
			paths = append(paths, path+" > "+item.Label)
			if item.ChildMenu != nil {
				walk(path+" > "+item.Label, item.ChildMenu)
			}
		}
	}
	var names []string
	for _, menu := range newRig(t).win.MainMenu().Items {
		names = append(names, menu.Label)
		walk(menu.Label, menu)
	}
	quoted := regexp.MustCompile(`\*\*((?:` + strings.Join(names, "|") + `) > [^*]+)\*\*`)
	found := 0
	for _, page := range append(Must(filepath.Glob("../docs/*.md")), "../README.md") {
		for _, match := range quoted.FindAllStringSubmatch(Read(page), -1) {
			found++
			if !slices.ContainsFunc(paths, func(path string) bool { return strings.HasPrefix(path, match[1]) }) {
				t.Errorf("%s names %s, which no menu has", page, match[1])
			}
		}
	}
	Equal(t, "some paths were found", found > 0, true)
}
