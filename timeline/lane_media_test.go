package timeline

import (
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// fakeMedia has every thumbnail but that of 64, and a level of a quarter for its first three edit units.
type fakeMedia struct {
	pictures, sounds []Clip
	thumbnails       []model.Position // that were asked for
	levels           [][2]float64
}

func (m *fakeMedia) Pictures() []Clip { return m.pictures }
func (m *fakeMedia) Sounds() []Clip   { return m.sounds }
func (m *fakeMedia) Channel() string  { return "Centre" }

func (m *fakeMedia) Thumbnail(at model.Position) *image.RGBA {
	m.thumbnails = append(m.thumbnails, at)
	if at == 64 {
		return nil
	}
	return image.NewRGBA(image.Rect(0, 0, 2, 1))
}

func (m *fakeMedia) Level(_ int, from, to float64) (peak float32, known bool) {
	m.levels = append(m.levels, [2]float64{from, to})
	return 0.25, from < 3
}

func TestTheFilmstripFillsAClipWithTheThumbnailsThatAreReady(t *testing.T) {
	r := tallRig()
	r.SetMedia(&fakeMedia{pictures: []Clip{{Start: 0, End: 150}}})
	Same(t, "ready", r.drawn(pictured, color.NRGBA{}), rect{0, 100, 63, 140}, rect{128, 100, 149, 140})
	Same(t, "awaited", r.drawn(flat, dark.Hover), rect{64, 100, 127, 140})
	r.state.scroll = 60
	r.Refresh()
	Same(t, "pictures that would cover the ruler", r.drawn(pictured, color.NRGBA{}))
	Equal(t, "tiles in their place", len(r.drawn(flat, dark.Hover)), 3)
}

func TestOnlyTheThumbnailsInViewAreAskedFor(t *testing.T) {
	r, media := tallRig(), &fakeMedia{pictures: []Clip{{Start: 0, End: 3000}}}
	r.look(200, 1)
	r.SetMedia(media)
	// They are 64 apart wherever the view starts, which here is from 200 to 1,200.
	Same(t, "first and last", []model.Position{media.thumbnails[0], media.thumbnails[len(media.thumbnails)-1]}, 192, 1152)
	media.thumbnails = nil
	r.ScrollLanes(3)
	Same(t, "with the lane out of view", media.thumbnails)
}

func TestAClipThatCannotBeShownSaysWhy(t *testing.T) {
	clips := []Clip{{Start: 0, End: 300}, {Start: 300, End: 600, Problem: "No KDM"}}
	for bottom, media := range map[float32]*fakeMedia{140: {pictures: clips}, 148: {sounds: clips}} {
		r := tallRig()
		r.SetMedia(media)
		Same(t, "hatching", r.drawn(hatched, dark.Hover), rect{300, 100, 599, bottom})
		Same(t, "label", r.written((100+bottom)/2), "No KDM")
		for x, want := range map[float32]string{299: "", 300: "No KDM", 599: "No KDM", 600: ""} {
			Equal(t, fmt.Sprint("tip at ", x), strings.Join(r.hover(x, 110), "|"), want)
		}
	}
}

func TestTheWaveformIsTheRootOfEachPixelsPeak(t *testing.T) {
	r, media := tallRig(), &fakeMedia{sounds: []Clip{{Start: 100, End: 200}}}
	r.SetMedia(media)
	// The lane lies from 100 to 148, and a quarter of full scale takes half of it.
	Same(t, "bars", r.drawn(flat, dark.Good), rect{100, 112, 101, 136}, rect{101, 112, 102, 136}, rect{102, 112, 103, 136})
	Contains(t, r.renderer.frame.texts(), "Sound · Centre")
	r.state.view.fraction, media.levels = 0.5, nil
	r.look(110, 2)
	Same(t, "the times of the first pixels", media.levels[:2], [2]float64{10.5, 12.5}, [2]float64{12.5, 14.5})
}
