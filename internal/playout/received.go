package playout

import (
	"os"
	"path/filepath"
	"slices"
	"time"

	"rpleditor/internal/base/disk"
)

// What servers sent is kept for a month, and no more than the latest twenty.
const (
	keptFor  = 30 * 24 * time.Hour
	mostKept = 20
	dirTime  = "2006-01-02-150405.000"
)

// ReceivedDir names a new folder below root for what a server sent.
func ReceivedDir(root string, now time.Time) string { return filepath.Join(root, now.Format(dirTime)) }

// Prune removes the older folders of ReceivedDir, but none that has work in it or holds the file inUse.
func Prune(root string, now time.Time, inUse string) {
	names := disk.Names(root)
	slices.Sort(names)
	for i, name := range names {
		dir := filepath.Join(root, name)
		made, err := time.ParseInLocation(dirTime, name, now.Location())
		if err == nil && (len(names)-i > mostKept || now.Sub(made) > keptFor) && !disk.Below(dir, inUse) && !HoldsWork(dir) {
			_ = os.RemoveAll(dir) // the next time tries again
		}
	}
}
