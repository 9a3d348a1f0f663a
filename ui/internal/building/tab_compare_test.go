package building

import (
	"path/filepath"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/diff"
)

func TestChangesAreSteppedThroughWhereTheyHaveAPlace(t *testing.T) {
	r := newRig(t)
	tab := NewCompareTab(r.Env, r.actions, r, func([]diff.TrackDiff) {})
	r.display(&tab.Tab, 900, 300)
	r.open(r.film(480))
	Equal(t, "without another show", tab.List.Empty, nothingToCompare)
	tab.Open(filepath.Join(r.dir, "Film"), func() {})
	r.settle()
	Equal(t, "changes from itself", tab.HasChanges(), false)
	Equal(t, "with the same show", tab.List.Empty, "The two mean the same.")

	english := r.node(0, 0, 0).Resource
	r.do(r.Doc.Sources().TypeWords(english.CueID(1), "Good evening."))
	r.do(r.Doc.Sources().DeleteCue("", english.CueID(2)))
	r.do(model.ChangeSettings("", func(s *model.Settings) { s.PlayoutID = model.Valid(model.PlayoutID(7)) }))
	Equal(t, "changes", tab.HasChanges(), true)
	tab.Step(1)
	Equal(t, "a reworded cue", r.went, "cue@120")
	Contains(t, r.said, "Good evening.")
	tab.Step(1)
	Equal(t, "the place of a removed one", r.went, "@240")
	Same(t, "marked", rowsThat(tab.List, isSelected), 1)
	tab.Step(-1)
	Equal(t, "back", r.went, "cue@120")
	tab.Step(-1)
	Equal(t, "before the first", r.said, "There is no further change.")
}
