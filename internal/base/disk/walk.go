package disk

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/limit"
)

// Trail is the folders that a search has gone down through.
type Trail []fs.FileInfo

// Enter goes down into a folder, unless that is past the limit of depth, or a link leads back to one on the trail.
func (t Trail) Enter(dir string) (Trail, bool) {
	info, err := os.Stat(dir)
	if err != nil || len(t) > limit.FolderDepth ||
		slices.ContainsFunc(t, func(above fs.FileInfo) bool { return os.SameFile(above, info) }) {
		return nil, false
	}
	return append(slices.Clip(t), info), true
}

// Walk visits a folder and all that is below it, in order.
func Walk(dir string, visit func(path string, isDir bool)) { Trail{}.walk(dir, visit) }

func (t Trail) walk(dir string, visit func(path string, isDir bool)) {
	t, entered := t.Enter(dir)
	if !entered {
		return
	}
	visit(dir, true)
	for _, name := range Names(dir) {
		path := filepath.Join(dir, name)
		if IsDir(path) {
			t.walk(path, visit)
		} else {
			visit(path, false)
		}
	}
}
