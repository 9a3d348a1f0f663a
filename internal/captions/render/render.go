// Package render draws on-screen text on a picture, as a projector does. It
// places the glyphs with package typeset, by which the checks also measure.
package render

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"math"

	xdraw "golang.org/x/image/draw"

	"rpleditor/internal/captions/typeset"
	"rpleditor/model"
	"rpleditor/rplio"
)

// Painter keeps the fonts and images that it has used. It is for one goroutine at a time.
type Painter struct {
	setter typeset.Setter
	layers map[layerKey][]layer
}

// layerKey is one cue at one size. A fade and the next frame need no new drawing.
type layerKey struct {
	cue     *model.Cue
	source  *model.Source
	size    image.Point
	picture typeset.Picture
}

// layer is one row, drawn on clear.
type layer struct{ *image.RGBA }

// OnScreen reports a track that the projector draws.
func OnScreen(t model.Track) bool { return t.Type.Meant().IsText() && !t.Type.Meant().IsClosed() }

// Forget drops all that was drawn.
func (p *Painter) Forget() { *p = Painter{} }

// Draw draws cues over dst, which shows a picture of some stored size, as they look at a position.
// A track that would print over an earlier one is moved clear of it. The error names a font or image that could not be used.
func (p *Painter) Draw(
	dst *image.RGBA,
	picture typeset.Picture,
	cues []model.Showing,
	sources model.Sources,
	at model.Position,
) (err error) {
	var tracks []*trackLayers
	for _, c := range cues {
		src := sourceOf(c, sources)
		key := layerKey{c.Cue, src, dst.Rect.Size(), picture}
		layers, known := p.layers[key]
		if !known {
			var fault error
			layers, fault = p.cue(c, key, sources)
			err = cmp.Or(err, fault)
			if p.layers == nil || len(p.layers) > 16 {
				p.layers = map[layerKey][]layer{}
			}
			p.layers[key] = layers
		}
		tracks = addLayers(tracks, c.Resource.Track(), layers, Opacity(c, src.Text, at))
	}
	drawTracks(dst, tracks)
	return err
}

func sourceOf(c model.Showing, sources model.Sources) *model.Source {
	_, src := sources.Main(c.Resource)
	return src
}

// Opacity rises evenly from TimeIn, and reaches zero at TimeOut. It is taken at the middle of the edit unit.
func Opacity(c model.Showing, text *model.Text, at model.Position) float64 {
	rate, base := c.Reel.Rate, text.Timebase
	ticksPerUnit := float64(base.Num) / float64(base.Den) * float64(rate.Den) / float64(rate.Num)
	now := (float64(c.Resource.Entry().Plus(at.Since(c.Reel.Start))) + 0.5) * ticksPerUnit
	opacity := 1.0
	if c.Cue.FadeUp > 0 {
		opacity = min(opacity, (now-float64(c.Cue.In))/float64(c.Cue.FadeUp))
	}
	if c.Cue.FadeDown > 0 {
		opacity = min(opacity, (float64(c.Cue.Out)-now)/float64(c.Cue.FadeDown))
	}
	return max(0, opacity)
}

func (p *Painter) cue(c model.Showing, key layerKey, sources model.Sources) (layers []layer, err error) {
	const mostRows = 32
	if p.setter.StandIn == nil { // which helps out the stand-in font, and never a package's own
		p.setter.StandIn = systemFaces{}.of
	}
	page := typeset.NewPage(sources, c.Resource, key.source, key.picture.Aspect())
	scale, bounds := float32(key.size.Y)/typeset.Height, image.Rectangle{Max: key.size}
	for i := range min(len(c.Cue.Rows), mostRows) {
		row := &c.Cue.Rows[i]
		switch {
		case row.Image != "":
			l, fault := imageLayer(row, c.Resource, sources, key.picture, scale, bounds)
			layers, err = append(layers, l), cmp.Or(err, fault)
		case !row.Stray: // which no projector shows
			line, fault := p.setter.Set(row, page)
			l, damage := lineLayer(&line, scale, bounds)
			layers, err = append(layers, l), cmp.Or(err, fault, damage)
		}
	}
	return layers, err
}

func pixels(b typeset.Box, scale float32) image.Rectangle {
	round := func(v float32) int { return int(math.Round(float64(min(max(v*scale, -1e6), 1e6)))) }
	return image.Rect(round(b.X0), round(b.Y0), round(b.X1), round(b.Y1))
}

func imageLayer(row *model.Row, res *model.Resource, sources model.Sources, picture typeset.Picture, scale float32,
	bounds image.Rectangle) (layer, error) {
	empty := layer{&image.RGBA{}}
	_, src := sources.Main(res)
	blob, found := sources.Ancillary(res, row.Image)
	a := sources.Attachment(res, src, row.Image)
	var data bytes.Buffer
	if !found || a == nil || a.Width == 0 || rplio.CopyBlob(&data, blob) != nil {
		return empty, fmt.Errorf("the image %s is absent or cannot be read", row.Image)
	}
	config, err := png.DecodeConfig(bytes.NewReader(data.Bytes()))
	if err != nil || config.Width != a.Width || config.Height != a.Height {
		return empty, fmt.Errorf("the image %s has changed since it was read", row.Image)
	}
	img, err := png.Decode(&data)
	if err != nil {
		return empty, fmt.Errorf("the image %s is damaged", row.Image)
	}
	to := pixels(picture.ImageBox(row, a.Width, a.Height), scale)
	l := layer{image.NewRGBA(to.Intersect(bounds))}
	xdraw.BiLinear.Scale(l.RGBA, to, img, img.Bounds(), draw.Src, nil)
	return l, nil
}

// Black gives a blank picture.
func Black(size image.Point) *image.RGBA {
	img := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(img, img.Rect, image.Black, image.Point{}, draw.Src)
	return img
}
