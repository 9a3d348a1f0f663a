package disk

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// keepOwner has nothing to do: a new file inherits its folder's rights.
func keepOwner(string, fs.FileInfo) {}

func hasHardLinks(path string, _ fs.FileInfo) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }()
	var info syscall.ByHandleFileInformation
	return syscall.GetFileInformationByHandle(syscall.Handle(f.Fd()), &info) == nil && info.NumberOfLinks > 1
}

// isBusy reports the errors that a virus scanner causes while it holds a new file.
func isBusy(err error) bool {
	const sharingViolation = syscall.Errno(32)
	return errors.Is(err, syscall.ERROR_ACCESS_DENIED) || errors.Is(err, sharingViolation)
}

func running(pid int) bool {
	const queryLimited, stillActive = 0x1000, 259
	process, err := syscall.OpenProcess(queryLimited, false, uint32(pid))
	if err != nil {
		return errors.Is(err, syscall.ERROR_ACCESS_DENIED)
	}
	defer func() { _ = syscall.CloseHandle(process) }()
	var code uint32
	return syscall.GetExitCodeProcess(process, &code) != nil || code == stillActive
}
