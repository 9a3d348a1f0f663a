//go:build !linux

package panel

import "github.com/sqweek/dialog"

func pickFolder(title, dir string) (string, error) {
	return dialog.Directory().Title(title).SetStartDir(dir).Browse()
}
