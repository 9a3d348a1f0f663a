package ui

import (
	"math"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
	"rpleditor/ui/internal/shared/panel"
)

func TestTheToolbarEndsWithTheToolsOfTheWorkspace(t *testing.T) {
	r := newRig(t)
	for _, current := range []spaceName{playSpace, reviewSpace, buildSpace} {
		r.spaces.choose(current)
		for name, tools := range r.chrome.tools {
			Equal(t, string(name)+"'s tools in "+string(current), tools[0].Visible(), name == current)
		}
		tools := r.chrome.tools[current]
		last := tools[len(tools)-1]
		Equal(t, "the room after the last", math.Round(float64(r.chrome.toolbar.Size().Width-last.Position().X-last.Size().Width)), 0)
		Equal(t, "watching counts as work", r.Doc.Reviewing, current == reviewSpace)
	}
}

func TestTheMenuBarAndDropsAreAwayUnderADialog(t *testing.T) {
	r := newRig(t)
	film := r.film("Film", 480)
	r.menu("About")
	Equal(t, "a menu bar under a dialog", r.win.MainMenu() != nil, panel.OnMac)
	r.drop(film)
	r.keys(fyne.KeyEscape)
	Equal(t, "a drop under it opens a show", r.Doc.IsOpen(), false)
	Equal(t, "a menu bar after it", r.win.MainMenu() != nil, true)
	r.drop(film)
	r.keys(fyne.KeyF)
	Equal(t, "a menu bar in full screen", r.win.MainMenu() != nil, panel.OnMac)
}

func TestTheMessageAndTheVerdictShareWhatTheStatusBarHasLeft(t *testing.T) {
	test.NewTempApp(t)
	w := &window{}
	w.buildStatusBar()
	s := &w.chrome.statusBar
	edges := func(parts ...fyne.CanvasObject) (all []float32) {
		s.Layout(nil, fyne.NewSize(1000, 20))
		for _, o := range parts {
			all = append(all, o.Position().X, o.Position().X+o.Size().Width)
		}
		return all
	}
	long := strings.Repeat("long ", 100)
	s.message.Set(long)
	s.verdict.Set(long)
	Same(t, "by themselves, 16 apart", edges(s.message, s.verdict), 0, 492, 508, 1000)
	s.network.Set(long)
	Same(t, "after the network, which gets 300 at most", edges(s.network, s.message, s.verdict), 0, 300, 316, 650, 666, 1000)
}
