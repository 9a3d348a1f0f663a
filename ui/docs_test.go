package ui

import (
	"fmt"
	"strings"
	"testing"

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
