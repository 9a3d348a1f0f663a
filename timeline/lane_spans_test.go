package timeline

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

func TestEachThingIsABarInItsLaneWithItsName(t *testing.T) {
	show := Must(model.InsertItems("", 1, model.NewGap(100)).Apply(loose(reelsOf(300, "en", "en"))))
	r := rigOf(show, model.Sources{{URL: "en2.xml"}: textOf(50, 150)})
	Same(t, "the item", r.drawn(rounded, dark.Composition), rect{0, 50, 599, 72})
	Same(t, "the gap", r.drawn(hatched, dark.Reel), rect{600, 50, 699, 72})
	Same(t, "the reels", r.drawn(rounded, dark.Reel), rect{0, 75, 299, 97}, rect{300, 75, 599, 97})
	Same(t, "the resources", r.drawn(rounded, dark.Tracks[0].Body), rect{0, 100, 299, 140}, rect{300, 100, 599, 140})
	Same(t, "the switch and the cue", r.drawn(rounded, dark.Tracks[0].Cue), rect{-134, 114, -122, 126}, rect{350, 121, 449, 136})
	for text, want := range map[string]fyne.Position{
		"Film": {X: 6, Y: 61}, "Gap": {X: 606, Y: 61}, "Reel 2": {X: 306, Y: 86}, "en2.xml": {X: 306, Y: 110}, "Cue 1": {X: 354, Y: 128.5},
		"Reels": {X: -134, Y: 86}, "Closed caption": {X: -115, Y: 112}, "en · English": {X: -115, Y: 128},
	} {
		Equal(t, text, r.placeOf(text), want)
	}
}

func TestACompactTrackKeepsItsCuesAndDropsItsFileNames(t *testing.T) {
	r := rigOf(loose(reelsOf(300, "en")), model.Sources{{URL: "en1.xml"}: textOf(50, 150)})
	r.SetLanes(Lanes{Density: Compact})
	Same(t, "the cue", r.drawn(rounded, dark.Tracks[0].Cue)[1:], rect{50, 102, 149, 117})
	Contains(t, r.renderer.frame.texts(), "|Reel 1|CC · en|Cue 1|")
	compact, normal := r.Heights()
	Same(t, "heights, once a density is chosen", []float32{compact, normal}, 122, 122)
}

func TestAReelsNameSaysWhatThereIsRoomFor(t *testing.T) {
	reels := reelsOf(300, "en", "en")
	r := rigOf(loose(reels), nil)
	Same(t, "at one rate", r.written(reelY), "Reel 1", "Reel 2")
	reels[1].Rate = model.Valid(model.Rate{Num: 25, Den: 1})
	r = rigOf(loose(reels), nil)
	for scale, want := range map[float64][]string{
		1: {"Reel 1 · 24 fps", "Reel 2 · 25 fps"}, 3: {"Reel 1", "Reel 2"}, 6: {"1", "2"}, 10: nil,
	} {
		r.look(0, scale)
		Same(t, "at two rates", r.written(reelY), want...)
	}
}

func TestAMovedReelShowsItsPlaceInTheCPL(t *testing.T) {
	for to, want := range map[model.Position]string{
		348: "Reel 2 is 48 edit units (2 s) late", 276: "Reel 2 is 24 edit units (1 s) early",
	} {
		show := composition(reelsOf(300, "en", "en"))
		r := rigOf(Must(model.MoveReel(show.Items[0].Reels[1].Key, to, false).Apply(show)), nil)
		Same(t, "its place", r.drawn(dashed, dark.Error), rect{300, 100, 599, 122})
		Same(t, "label", r.written(111), want)
		r.drag(111, 450, 550)
		Equal(t, "selected there", r.selected, "Reel 2")
		Equal(t, "dragged there", r.history.UndoName(), "")
	}
}

func TestACompositionsReelThatLacksATrackShowsAHole(t *testing.T) {
	reels := reelsOf(300, "en fr", "en", "en fr")
	r := rigOf(composition(reels), nil)
	Same(t, "holes", r.drawn(dashed, dark.Faint), rect{300, 143, 599, 183})
	Same(t, "label", r.written(163), "Not on this reel")
	Same(t, "tip", r.hover(450, frenchY), "Closed caption · fr is not on this reel")
	Same(t, "tip past the end", r.hover(950, frenchY))
	r.calls.OnEdit(model.Trim(r.resource(0, 1).Key(), 350))
	Equal(t, "tip of what reaches into the hole", r.hover(320, frenchY)[0], "Reel 1 · Closed caption · fr")
	Same(t, "holes among loose reels", rigOf(loose(reels), nil).drawn(dashed, dark.Faint))
}

func TestASlightOverlapIsOutlinedAndATwinLiesBelow(t *testing.T) {
	r := rigOf(loose(reelsOf(300, "en", "en")), nil)
	Same(t, "end to end", r.drawn(dashed, dark.Warning))
	r.calls.OnEdit(model.Trim(r.resource(0, 0).Key(), 320))
	Same(t, "overlapping", r.drawn(dashed, dark.Warning), rect{299, 100, 319, 140})

	r = rigOf(loose(reelsOf(300, "en en")), nil)
	Same(t, "twins", r.drawn(rounded, dark.Tracks[0].Body), rect{0, 100, 299, 140}, rect{0, 143, 299, 183})
	Equal(t, "the lower is picked in its own row", r.state.hit(100, 150).node.Key(), r.resource(0, 1).Key())
}

func TestAThinRunOfSliversIsBrighterThanAWideOne(t *testing.T) {
	slivers := func(n int) *rig { return rigOf(loose(reelsOf(1, slices.Repeat([]string{"en"}, n)...)), nil) }
	thin, wide := slivers(5), slivers(6)
	Same(t, "five reels", thin.drawn(flat, dark.Quiet), rect{0, 75, 5, 97})
	Same(t, "five resources", thin.drawn(flat, dark.Tracks[0].Cue), rect{0, 100, 5, 140})
	Same(t, "six reels", wide.drawn(flat, dark.Composition), rect{0, 75, 6, 97})
	Same(t, "six resources", wide.drawn(flat, dark.Tracks[0].Body), rect{0, 100, 6, 140})
}

func TestCuesThatCannotBeReadDoNotLookLikeNone(t *testing.T) {
	r := rigOf(loose(reelsOf(300, "en")), model.Sources{{URL: "en1.xml"}: {State: model.Missing}})
	Equal(t, "the reason", r.placeOf("File not found"), fyne.NewPos(6, 128.5))
	Same(t, "hatching after it", r.drawn(hatched, dark.Tracks[0].Cue), rect{6 + theme.Small.Width("File not found") + 6, 121, 299, 136})
	r.look(0, 6)
	Same(t, "the reason, without room", r.written(128.5))
	Same(t, "hatching throughout", r.drawn(hatched, dark.Tracks[0].Cue), rect{0, 121, 49, 136})
}

func TestATracksPadlockIsClosedWhileAnyOfItsFilesIsLocked(t *testing.T) {
	plain, locked, opened := textOf(), &model.Source{State: model.Encrypted}, textOf()
	opened.Decrypted = true
	padlock := []rect{{-13, 119, -3, 126}}
	for name, c := range map[string]struct {
		first, second *model.Source
		closed, open  []rect
	}{
		"plain":             {first: plain, second: plain},
		"locked":            {first: plain, second: locked, closed: padlock},
		"decrypted":         {first: opened, second: plain, open: padlock},
		"decrypted in part": {first: locked, second: opened, closed: padlock},
	} {
		r := rigOf(loose(reelsOf(300, "en", "en")), model.Sources{{URL: "en1.xml"}: c.first, {URL: "en2.xml"}: c.second})
		Same(t, name+", closed", r.drawn(rounded, dark.Warning), c.closed...)
		Same(t, name+", open", r.drawn(rounded, dark.Good), c.open...)
	}
}

func TestWhatWasWatchedIsUnderlinedOnItsReel(t *testing.T) {
	r := rigOf(loose(reelsOf(300, "en", "en")), nil)
	r.SetWatched(map[model.Key][]model.Span{r.state.Reels[1].Reel.Key: {{From: 20, To: 120}}})
	Same(t, "lines", r.drawn(flat, dark.Good), rect{320, 94, 420, 97})
}

func TestAFindingIsMarkedOnItsBarOnTheRulerAndWhereItLasts(t *testing.T) {
	r := rigOf(loose(reelsOf(300, "en", "en")), nil)
	finding := func(code check.Code, node model.Node, at model.Position, length model.Units) check.Finding {
		return check.Finding{Code: code, Message: "Wrong.", Key: node.Key(), Node: node, Position: model.Valid(at), Length: length}
	}
	accepted := finding(check.MismatchedOffset, model.Node{Placed: r.state.Reels[0]}, 0, 0)
	accepted.Accepted = "Meant"
	r.SetFindings([]check.Finding{
		accepted,
		finding(check.MismatchedOffset, model.Node{Placed: r.state.Reels[1]}, 300, 48),
		finding(check.FastCue, r.resource(0, 0), 100, 50),
		finding(check.ExtraResource, r.resource(0, 0), 200, 0),
	})
	Same(t, "discs of errors", r.drawnAnywhere(dot, dark.Error), rect{584, 81, 594, 91}, rect{297, 40, 304, 47})
	Same(t, "triangles of warnings", r.drawnAnywhere(triangle, dark.Warning),
		rect{283, 105, 295, 115}, rect{96, 40, 105, 47}, rect{196, 40, 205, 47})
	Same(t, "faulty stretches", append(r.drawn(flat, dark.Warning), r.drawn(flat, dark.Error)...), rect{100, 137, 150, 140})
	Same(t, "tip", r.hover(400, reelY)[3:], "error: Wrong.")
	r.look(0, 20)
	Same(t, "on a bar too narrow for it", r.drawn(dot, dark.Error))
}
