package render

import (
	"image"
	"image/color"
	"image/draw"
	"slices"

	"rpleditor/model"
)

// trackLayers is what one track shows at a moment.
type trackLayers struct {
	track  model.Track
	layers []fadedLayer
}

type fadedLayer struct {
	layer
	opacity float64
}

func addLayers(tracks []*trackLayers, track model.Track, layers []layer, opacity float64) []*trackLayers {
	i := slices.IndexFunc(tracks, func(t *trackLayers) bool { return t.track == track.Folded() })
	if i < 0 {
		i, tracks = len(tracks), append(tracks, &trackLayers{track: track.Folded()})
	}
	for _, l := range layers {
		tracks[i].layers = append(tracks[i].layers, fadedLayer{l, opacity})
	}
	return tracks
}

// drawTracks moves a track's rows in each half of the picture together, and towards the middle.
// Rows of one track that overlap stay so, since that is a fault to be seen.
func drawTracks(dst *image.RGBA, tracks []*trackLayers) {
	slices.SortFunc(tracks, func(a, b *trackLayers) int { return a.track.Compare(b.track) }) // so that the same one always gives way
	var taken []image.Rectangle
	for _, t := range tracks {
		var upper, lower []fadedLayer
		for _, l := range t.layers {
			if l.Rect.Min.Y+l.Rect.Max.Y < dst.Rect.Dy() {
				upper = append(upper, l)
			} else {
				lower = append(lower, l)
			}
		}
		down, up := clearance(upper, taken, 1), clearance(lower, taken, -1)
		taken = slices.Concat(taken, drawLayers(dst, upper, down), drawLayers(dst, lower, up))
	}
}

// clearance gives how far some layers must go, down for way 1 and up for -1, to touch nothing that is taken.
func clearance(layers []fadedLayer, taken []image.Rectangle, way int) (by image.Point) {
	touches := func(l fadedLayer) bool { return slices.ContainsFunc(taken, l.Rect.Add(by).Overlaps) }
	if !slices.ContainsFunc(layers, touches) {
		return by
	}
	var box image.Rectangle
	for _, l := range layers {
		box = box.Union(l.Rect)
	}
	for slices.ContainsFunc(taken, box.Add(by).Overlaps) {
		by.Y += way
	}
	return by
}

func drawLayers(dst *image.RGBA, layers []fadedLayer, by image.Point) (drawn []image.Rectangle) {
	for _, l := range layers {
		fade := image.NewUniform(color.Alpha{A: uint8(255*l.opacity + 0.5)})
		draw.DrawMask(dst, l.Rect.Add(by), l.RGBA, l.Rect.Min, fade, image.Point{}, draw.Over)
		drawn = append(drawn, l.Rect.Add(by))
	}
	return drawn
}
