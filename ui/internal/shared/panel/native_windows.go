package panel

import (
	"errors"

	"github.com/sqweek/dialog"
	"golang.org/x/sys/windows"
)

func prepareDialogs() { _ = windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED) } // a failure shows in the dialog

// explained puts the codes that mean a path of over 260 characters into words.
func explained(err error) error {
	const invalidName, bufferTooSmall = 0x3002, 0x3003
	if code, ok := errors.AsType[dialog.WinDlgError](err); ok && (code == invalidName || code == bufferTooSmall) {
		return errors.New(
			"the file dialog of Windows takes no path of over 260 characters; drop the file on the window, or move it to a shorter path",
		)
	}
	return err
}
