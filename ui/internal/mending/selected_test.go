package mending

import (
	"testing"

	. "rpleditor/internal/test/testkit"
)

func TestOnlyRaisingAClosedCaptionWarnsThatDevicesIgnoreIt(t *testing.T) {
	r := newRig(t, filmOf("Film", trackOf(english, "120-168 One"), trackOf(german, "120-168 Eins", "240-300 Zwei")))
	r.selectCues(german, 0, 1)
	r.ToggleTop()
	Same(t, "a subtitle", []string{r.Doc.UndoName(), r.said}, "Raise 2 cues", "")
	r.selectCues(english, 0)
	r.ToggleTop()
	Contains(t, r.said, "a caption device shows every cue in its one place")
	r.said = ""
	r.ToggleTop()
	Same(t, "back again", []string{r.Doc.UndoName(), r.said}, "Lower cue", "")
}
