package review_test

import (
	"testing"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

// afterAGap has 10 s of black, and then a composition with two reels of 20 s.
func afterAGap(t *testing.T) *showtest.Opened {
	o := showtest.Open(Put(t.TempDir(), Film("Film", 480, 480)))
	o.Do(model.InsertItems("", 0, model.NewGap(240)))
	return o
}

func TestATimeIsSaidInEachBaseInWhichItDiffers(t *testing.T) {
	o := afterAGap(t)
	layout := o.Show.Layout()
	times := review.TimesAt(layout, layout.Reels[1], 744)
	Equal(t, "in reel 2", times, review.Times{Show: "00:00:31:00", Composition: "00:00:21:00", Reel: "00:00:01:00"})
	Equal(t, "local", times.Local(), "composition 00:00:21:00, reel 00:00:01:00")
	Equal(t, "in reel 1", review.TimesAt(layout, layout.Reels[0], 264).Local(), "composition 00:00:01:00")
	Equal(t, "in the first item", review.Times{Show: "b", Composition: "b", Reel: "a"}.Local(), "reel a")
	Equal(t, "in the gap", review.TimesAt(layout, model.Placed{}, 24).In(review.ReelTime), "00:00:01:00")
}

func TestATypedTimeCountsFromItsBase(t *testing.T) {
	o := afterAGap(t)
	enter := func(text string, current model.Position) (all []model.Position) {
		for _, base := range []review.Base{review.ShowTime, review.CompositionTime, review.ReelTime} {
			all = append(all, Must(review.Enter(o.Show.Layout(), base, text, current)))
		}
		return all
	}
	Same(t, "in reel 2", enter("00:00:02:00", 800), 48, 240+48, 720+48)
	Same(t, "a step", enter(" -10", 800), 790, 790, 790)
	Same(t, "in the gap", enter("00:00:02:00", 10), 48, 48, 48)
	o.Do(model.Flatten("Loose"))
	Same(t, "in reels without a CPL", enter("00:00:02:00", 800), 48, 48, 720+48)
}

func TestAnyKDMMayServeAShowWithLooseReels(t *testing.T) {
	o := afterAGap(t)
	Same(t, "a composition", review.CPLIDs(o.Show), sample.ID("Film"))
	o.Do(model.InsertItems("", 0, model.NewLoose("Empty", nil)))
	Same(t, "with an empty item", review.CPLIDs(o.Show), sample.ID("Film"))
	o.Do(model.InsertItems("", 0, model.NewLoose("Loose", []*model.Reel{model.NewReel(model.DefaultRate, 24)})))
	Same(t, "with a loose reel", review.CPLIDs(o.Show))
}

func TestTheLeastSeverityIsCalledANote(t *testing.T) {
	Same(t, "names", []string{review.SeverityName(check.Warning), review.SeverityName(check.Info)}, "warning", "note")
}
