package timeline

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

func stateOf(show *model.Show, sources model.Sources) *state {
	s := &state{scene: newScene(show.Layout(), sources), height: 560}
	s.view.resize(1200, s.End)
	s.choices.Density = Normal
	s.arrange()
	return s
}

func frameOf(s *state) *frame {
	f := &frame{}
	f.layOut(s, theme.Dark)
	return f
}

func (f *frame) texts() string {
	var all []string
	for _, l := range f.labels {
		all = append(all, l.text)
	}
	return strings.Join(all, "|")
}

func TestZoomKeepsWhatIsUnderThePointer(t *testing.T) {
	Property(t, func(t *rapid.T) {
		var v viewport
		v.resize(1200, model.Position(rapid.Uint64Range(1000, 1<<40).Draw(t, "end")))
		x := float32(rapid.IntRange(0, 880).Draw(t, "x"))
		before := v.at(x)
		for range 60 {
			v.zoom(2, x)
		}
		if v.at(x) != before || v.x(before+1)-v.x(before) < 47 {
			t.Fatalf("%d became %d, at %g units per pixel", before, v.at(x), v.scale)
		}
	})
}

func TestTheEndsOfTheRangeNeitherWrapNorHang(t *testing.T) {
	Property(t, func(t *rapid.T) {
		edge := rapid.SampledFrom([]int64{1, 24, 1001, math.MaxInt32, math.MaxInt64})
		show := LargeShow(3)
		for _, reel := range show.Items[0].Reels {
			reel.Offset = model.Valid(
				rapid.SampledFrom([]model.Position{0, 1 << 63, model.MaxPosition - 5, model.MaxPosition}).Draw(t, "offset"),
			)
			reel.Rate = model.Valid(model.Rate{Num: edge.Draw(t, "num"), Den: edge.Draw(t, "den")})
			reel.Resources = reel.Resources[:1]
			reel.Resources[0].Duration, reel.Resources[0].EntryPoint = model.Valid(model.Units(edge.Draw(t, "duration"))), model.Valid(
				model.Units(edge.Draw(t, "entry")),
			)
		}
		s := stateOf(show, Captions(show))
		s.editUnits, s.ghostOf = rapid.Bool().Draw(t, "units"), show.Items[0].Reels[0].Resources[0].Key
		target := s.Reels[0].Start
		for _, reach := range []model.Units{math.MaxInt64, 1 << 40, 1000, 1} {
			s.view.show(target.Plus(-reach), target.Plus(reach))
			f := frameOf(s)
			if x := s.view.x(target); x < 0 || x > s.view.width || len(f.boxes) > 5000 {
				t.Fatalf("%d is at x=%g, among %d boxes", target, x, len(f.boxes))
			}
			s.details(s.hit(600, lanesTop+60), 600)
		}
	})
}

func TestNothingIsTooSmallToBeDrawnOrPicked(t *testing.T) {
	show := LargeShow(100)
	tiny := model.NewResource(model.MainSubtitle, 0)
	show = Must(model.AddResources("", show.Items[0].Reels[50].Key, tiny).Apply(show))
	s := stateOf(show, nil)
	l, x := s.lanes[len(s.lanes)-1], s.view.x(50*ReelLength)
	drawn := slices.ContainsFunc(frameOf(s).boxes, func(b box) bool { return b.y0 == lanesTop+l.top && b.x0 == x && b.x1-b.x0 >= 1 })
	Equal(t, "drawn", drawn, true)
	Equal(t, "picked", s.hit(x+1, lanesTop+l.top+5).node.Label(), "Reel 51 · Subtitle")
}

func TestDetailAppearsAsRoomAllows(t *testing.T) {
	show := LargeShow(400)
	s := stateOf(show, Captions(show))
	for _, units := range []model.Position{s.End, 20 * ReelLength, ReelLength, 1000, 1} {
		s.view.show(0, units)
		if f := frameOf(s); len(f.boxes) > 1200*len(s.lanes)/2 || len(f.labels) > 30*len(s.lanes) {
			t.Errorf("%d units of a million cues take %d boxes and %d labels", units, len(f.boxes), len(f.labels))
		}
	}
	s.view.show(0, 200)
	Contains(t, frameOf(s).texts(), "This is line 0 of the reel,", "caption_en.xml", "00:00:04:00", "en · English")
	s.editUnits = true
	Contains(t, frameOf(s).texts(), "|100|")
}

func TestAClippedCueLooksClipped(t *testing.T) {
	show := LargeShow(1)
	sources := Captions(show)
	torn := func(length model.Units) bool {
		s := stateOf(Must(model.Trim(show.Items[0].Reels[0].Resources[0].Key, length).Apply(show)), sources)
		s.view.show(0, 200)
		return slices.ContainsFunc(frameOf(s).boxes, func(b box) bool { return b.shape == hatched })
	}
	Same(t, "torn when the cue [96, 126) is whole, and cut", []bool{torn(126), torn(125)}, false, true)
}

func TestHiddenResourcesGetARowOfTheirOwn(t *testing.T) {
	show := LargeShow(2)
	first := show.Items[0].Reels[0].Resources[0]
	rows := func(edit model.Edit) int {
		s := stateOf(Must(edit.Apply(show)), nil)
		return s.lanes[slices.IndexFunc(s.lanes, func(l placedLane) bool { return l.name() == first.Track().String() })].rowCount()
	}
	Same(t, "rows for a twin, and for a slight overlap",
		[]int{rows(model.Duplicate(first.Key)), rows(model.Trim(first.Key, ReelLength+12))}, 2, 1)
}

// BenchmarkFrame lays out each view of shows that differ only in length.
func BenchmarkFrame(b *testing.B) {
	for _, reels := range []int{4, 400, 4000} {
		show := LargeShow(reels)
		s, f := stateOf(show, Captions(show)), &frame{}
		for _, view := range []struct {
			name  string
			units model.Position
		}{{"unit", 1}, {"minute", 1440}, {"reel", ReelLength}, {"hour", 3 * ReelLength}, {"6 hours", 18 * ReelLength}, {"day", 72 * ReelLength}, {"whole", s.End}} {
			b.Run(fmt.Sprintf("cues=%d/%s", reels*10*CuesPerReel, view.name), func(b *testing.B) {
				from := s.End/2 - min(s.End, view.units)/2
				s.view.show(from, from+view.units)
				f.layOut(s, theme.Dark) // the first converts the cue times
				for b.Loop() {
					f.layOut(s, theme.Dark)
				}
				b.ReportMetric(float64(len(f.boxes)+len(f.labels)), "objects")
			})
		}
	}
}

func TestLanesShrinkToFitAndCanBeResizedAndHidden(t *testing.T) {
	s := stateOf(LargeShow(2), nil)
	height := func(choices Lanes) float32 {
		s.choices = choices
		s.arrange()
		return s.lanes[len(s.lanes)-1].rowHeight
	}
	Equal(t, "with room", height(Lanes{}), trackHeight)
	Equal(t, "lanes, of which none is empty", len(s.lanes), 12)
	s.height = 360
	Same(t, "without", []float32{height(Lanes{}), s.maxScroll()}, compactTrack, 0)
	last := s.lanes[len(s.lanes)-1].name()
	Equal(t, "resized", height(Lanes{Heights: map[string]float32{last: 90}}), 90)
	height(Lanes{Hidden: map[string]bool{last: true}})
	Equal(t, "lanes with one hidden", len(s.lanes), 11)
}
