package filing

import (
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/ui/internal/shared/panel"
)

// playlist writes a playlist of one film, and has that looked for in the rig's folder.
func (r *rig) playlist(title string) string {
	r.prefs.SetString(panel.PrefLibrary, r.dir)
	return Write(r.dir, "spl.xml", "<ShowPlaylist><ShowTitleText>Evening</ShowTitleText><CompositionPlaylistId>"+
		sample.ID(title).String()+"</CompositionPlaylistId></ShowPlaylist>")
}

func TestAPlaylistThatLacksCPLsCanBeOpenedButNotAttached(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.rpl("A"))
	r.open(Attaching, r.playlist("Elsewhere"))
	Same(t, "choices when attaching", r.choices(), "Cancel", "Choose folder…")
	r.choose("Cancel", "")
	r.open(Opening, r.playlist("Elsewhere"))
	r.choose("Go on without them", "")

	r.run(r.opener.FindAwaited, r.path("A"))
	Contains(t, r.dialog(), "1 CPL of the playlist cannot be found")
	r.choose("Choose folder…", Put(t.TempDir(), Film("Elsewhere", 480)))
	Equal(t, "the dialog", r.dialog(), "")
	r.hasItems("Elsewhere")
	Equal(t, "it still awaits one", r.opener.Awaits(), false)
}
