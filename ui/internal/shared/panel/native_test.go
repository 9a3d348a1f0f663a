package panel

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
)

// cancelling is a Picker that notes where it starts.
type cancelling struct{ startedIn string }

func (p *cancelling) Pick(_ PickKind, _, dir, _ string) (string, error) {
	p.startedIn = dir
	return "", nil
}

func TestADialogStartsInAFolderThatExistsAndForAnOutputOutsideAnyDCP(t *testing.T) {
	r, picker := newRig(t), &cancelling{}
	files := &FileChooser{Env: r.Env, Picker: picker}
	film := Put(r.dir, Film("Film", 480))
	for kind, want := range map[PickKind]string{PickFile: film, PickFolder: film, pickSave: r.dir, PickOutputFolder: r.dir} {
		files.PickIn(filepath.Join(film, "gone", "too"), kind, "Pick", "", func(string) { t.Error("a cancel gave a path") })
		r.settle()
		Equal(t, "the folder", picker.startedIn, want)
	}
}

func TestTheLastEightFilesAreRememberedOnceEach(t *testing.T) {
	newRig(t)
	prefs := Preferences{fyne.CurrentApp().Preferences()}
	for _, name := range "abcdefghie" {
		prefs.Remember(string(name))
	}
	Same(t, "recent", prefs.Recent(), "e", "i", "h", "g", "f", "d", "c", "b")
}
