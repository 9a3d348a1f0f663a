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
		"# Keys and gestures\n\nOn macOS, Ctrl is Cmd, and Redo is Cmd+Shift+Z. F1 shows this list in the window. Keys without Ctrl work while no text field has the focus; Escape leaves a field.\n",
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
