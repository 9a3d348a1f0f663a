package render

import (
	"image"
	"image/draw"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestATrackIsMovedClearOfAnother(t *testing.T) {
	// Each row is a white bar, and the result is the lines of the picture that are white.
	bars := func(first, second []int) (white []int) {
		var tracks []*trackLayers
		for language, tops := range map[model.Language][]int{"de": first, "fr": second} {
			for _, top := range tops {
				bar := layer{image.NewRGBA(image.Rect(0, top, 1, top+2))}
				draw.Draw(bar, bar.Rect, image.White, image.Point{}, draw.Src)
				tracks = addLayers(tracks, model.Track{Type: model.MainSubtitle, Language: language}, []layer{bar}, 1)
			}
		}
		img := Black(image.Pt(1, 100))
		drawTracks(img, tracks)
		for y := range 100 {
			if img.RGBAAt(0, y).R > 0 {
				white = append(white, y)
			}
		}
		return white
	}
	Same(t, "at the bottom", bars([]int{90}, []int{86, 91}), 83, 84, 88, 89, 90, 91)
	Same(t, "at the top", bars([]int{10}, []int{9, 90}), 10, 11, 12, 13, 90, 91)
	Same(t, "apart already", bars([]int{90}, []int{87, 93}), 87, 88, 90, 91, 93, 94)
	Same(t, "rows of one track", bars([]int{90, 91}, nil), 90, 91, 92)
}
