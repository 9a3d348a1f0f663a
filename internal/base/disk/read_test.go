package disk_test

import (
	"path/filepath"
	"testing"

	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
)

func TestTheClosestFolderThatHoldsSeveral(t *testing.T) {
	root := t.TempDir()
	Equal(t, "two", disk.Common(filepath.Join(root, "a", "b"), filepath.Join(root, "c")), root)
	Equal(t, "without one", disk.Common(root, "relative"), "")
}

func TestOnlyAFileThatIsThereIsTheSameAsItself(t *testing.T) {
	dir := t.TempDir()
	a, b, absent := Write(dir, "a", ""), Write(dir, "b", ""), filepath.Join(dir, "absent")
	Same(t, "itself, another, and none", []bool{disk.Same(a, a), disk.Same(a, b), disk.Same(a, absent), disk.Same(absent, absent)},
		true, false, false, false)
}
