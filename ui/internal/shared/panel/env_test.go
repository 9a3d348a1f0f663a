package panel

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"rpleditor/internal/document"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func TestAClickOnNothingClearsTheSelectionUnlessAKeyIsHeld(t *testing.T) {
	r := newRig(t)
	r.open(LargeShow(3))
	reel := func(i int) model.Node { return model.Node{Placed: r.Doc.Layout().Reels[i]} }
	r.SelectByClick(reel(0), 0)
	r.SelectByClick(reel(2), fyne.KeyModifierControl)
	r.SelectByClick(model.Node{}, fyne.KeyModifierAlt)
	Same(t, "selected", r.Doc.Selection().List(), reel(0).Key(), reel(2).Key())
	r.SelectByClick(model.Node{}, 0)
	Same(t, "after a plain click", r.Doc.Selection().List())
}

func TestACueIsSeenNoEarlierThanItsReelStarts(t *testing.T) {
	r := newRig(t)
	for want, span := range map[model.Position][2]model.Position{500: {500, 548}, 480: {470, 518}, 400: {400, 480}} {
		cue := model.Showing{Reel: &model.Placed{Start: 480}, Resource: &model.Resource{}, Start: span[0], End: span[1]}
		Equal(t, "the cue from "+span[0].String(), r.SeenAt(cue), want)
	}
}

func TestOnlyAShowThatIsBeingStartedHasAFirstStep(t *testing.T) {
	r := newRig(t)
	Equal(t, "with nothing open", FirstStep(r.Doc), "")
	of := func(item *model.Item) *model.Show { return &model.Show{Items: []*model.Item{item}} }
	bare, awaited, reel := Film("Film", 480), model.NewGap(0), model.NewReel(model.DefaultRate, 480)
	bare.Reels[0].Tracks, awaited.Awaited[0] = nil, 1
	for name, c := range map[string]struct {
		show *model.Show
		kind rplio.Kind
		want string
	}{
		"nothing":             {&model.Show{}, rplio.KindShow, "This show is empty"},
		"a reel":              {of(model.NewLoose("", []*model.Reel{reel})), rplio.KindShow, "This show has no text yet"},
		"an empty RPL":        {&model.Show{}, rplio.KindRPL, ""},
		"the review of one":   {&model.Show{Subject: model.Subject{Kind: model.OfRPL}}, rplio.KindShow, ""},
		"resources":           {LargeShow(1), rplio.KindShow, ""},
		"a CPL without text":  {Must(r.Doc.Library.Open(Put(r.dir, bare))).Show, rplio.KindShow, ""},
		"a CPL that is to be": {of(awaited), rplio.KindShow, ""},
	} {
		r.Doc.Replace(&document.Opened{Origin: document.Origin{Kind: c.kind}, Show: c.show})
		first, _, _ := strings.Cut(FirstStep(r.Doc), ".")
		Equal(t, name, first, c.want)
	}
}

func TestTheVerdictLineNamesTheProfileAndIsGreenOnlyForAPass(t *testing.T) {
	r := newRig(t)
	r.openPath(Put(r.dir, WholeFilm("Film", 480)))
	text, ink := VerdictLine(r.Doc)
	Contains(t, text, "Passed")
	Equal(t, "ink", ink(theme.Dark), controls.Good(theme.Dark))
	Equal(t, "the profile is named", strings.Contains(text, "RDD 52"), false)
	r.Doc.SetProfile(check.RDD52)
	r.settle()
	text, _ = VerdictLine(r.Doc)
	Contains(t, text, " · RDD 52")
}
