package reviewing

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/model/check"
)

// openFixable has its reels out of order, and on each two tracks that play past their end. The second has a name for a tag.
func (r *rig) openFixable() {
	show := LargeShow(2)
	reels := show.Items[0].Reels
	reels[0].Offset, reels[1].Offset = reels[1].Offset, reels[0].Offset
	for _, reel := range reels {
		reel.Resources = reel.Resources[:2]
		reel.Resources[1].Language = model.Valid(model.Language("French"))
		for _, res := range reel.Resources {
			res.Intrinsic = model.Valid(model.Units(100))
		}
	}
	r.open(show)
}

// menuItems gives those of the menu that is open.
func (r *rig) menuItems() []fyne.CanvasObject {
	return within[*widget.PopUpMenu](r.Kit.Window.Canvas().Overlays().Top())[0].Items
}

func TestFixesAreListedByTrackAndCanBeHeldToOne(t *testing.T) {
	r := newRig(t)
	r.openFixable()
	r.FixAll("")
	r.settle()
	list := within[*controls.Table](r.Kit.Top().Body)[0]
	all := []string{"Closed caption · en", "Closed caption · French", "", "The reels and the show"}
	Same(t, "tracks", columnOf(list, 0), all...)
	Same(t, "times", columnOf(list, 1), "2", "2", "2", "1")
	holdTo := func(choice int) {
		within[*controls.Button](r.Kit.Top().Body)[0].OnTapped()
		r.menuItems()[choice].(fyne.Tappable).Tapped(&fyne.PointEvent{})
		r.settle()
	}
	holdTo(1)
	Same(t, "held to one", columnOf(list, 0), "Closed caption · en")
	holdTo(0)
	Same(t, "everything again", columnOf(list, 0), all...)
	r.choose("Fix")
	Contains(t, r.said, "Fixed 7 findings")
}

func TestFixAllOfOneKindLeavesTheOthers(t *testing.T) {
	r := newRig(t)
	r.openFixable()
	r.FixAll(check.InvalidPlayRange)
	r.settle()
	r.choose("Fix")
	Contains(t, r.said, "Fixed 4 findings")
	Equal(t, "the language", r.resource(1).Resource.Language.String(), "French")
}
