package reviewing

import (
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
)

func TestEachFileOfAPackageHasARowToGoTo(t *testing.T) {
	r := newRig(t)
	tab := NewPackageTab(r.Env, r.actions, r)
	Equal(t, "a row with nothing open", hasRow(r.Doc, "ASSETMAP.xml"), false)
	dir := Put(r.dir, Film("Film", 480))
	Write(dir, "notes.txt", "left behind")
	r.open(r.read(dir))
	tab.List.Resize(fyne.NewSize(900, 300))
	for _, name := range []string{"ASSETMAP.xml", "reel1-caption-fr.xml", "notes.txt"} {
		Equal(t, name+" has a row", hasRow(r.Doc, name), true)
		tab.Show(name)
		Same(t, "marked", selectedRows(tab.List), tab.List.Cursor)
		Equal(t, "the row", tab.List.Row(tab.List.Cursor).Cells[1].Text, name)
	}
	Equal(t, "another file has one", hasRow(r.Doc, "other.xml"), false)
}
