// Package screen paints cues as a cinema screen would show them. It shapes text
// itself, since a package's font must also be slanted, and Arabic reordered.
package screen

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"

	"github.com/go-text/typesetting/font"
	"golang.org/x/image/draw"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/rplio"
)

// The screen is a flat 2K picture, and 11 inches high for font sizes.
const (
	Aspect       = 1.85
	pictureRows  = 1080
	screenPoints = 11 * 72
	mostZoom     = 2.5     // by which captions are enlarged on a small screen
	wholeScreen  = 100_000 // in the units of a row's position
)

// Painter keeps the fonts that it has loaded. It is for one goroutine at a time.
type Painter struct {
	// Fallback is the font for text whose package has none.
	Fallback []byte

	faces map[model.Blob]*font.Face
	typesetter
}

// Paint draws cues of one resource on black. Captions are enlarged where text would be
// under minText pixels high. The error names a font or image that cannot be used.
func (p *Painter) Paint(cues []model.Showing, sources model.Sources, size image.Point, minText float32) (img *image.RGBA, err error) {
	img = image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(img, img.Rect, image.Black, image.Point{}, draw.Src)
	defer func() {
		if recover() != nil { // font libraries panic on damaged tables
			p.faces, p.typesetter, err = nil, typesetter{}, errors.New("the font is damaged")
		}
	}()
	var lines []line
	for _, c := range cues {
		for _, row := range c.Cue.Rows {
			if row.Image != "" {
				err = errors.Join(err, paintImage(img, row, c.Resource, sources, minText))
				continue
			}
			lines = append(lines, p.shape(row, func(id string) *font.Face {
				face, faceErr := p.face(c.Resource, sources, id)
				if err == nil {
					err = faceErr
				}
				return face
			}, p.Fallback))
		}
	}
	paintLines(img, lines, minText)
	return img, err
}

func read(res *model.Resource, sources model.Sources, ref string) ([]byte, error) {
	blob, ok := sources.Ancillary(res, ref)
	if !ok {
		return nil, fmt.Errorf("%s was not found", ref)
	}
	if blob.Size > limit.MediaBytes {
		return nil, fmt.Errorf("%s is over the limit of %s", ref, words.Bytes(limit.MediaBytes))
	}
	var data bytes.Buffer
	err := rplio.CopyBlob(&data, blob)
	return data.Bytes(), err
}

// face gives the font with an Id, or the text's first. It is nil where there is none to use.
func (p *Painter) face(res *model.Resource, sources model.Sources, id string) (*font.Face, error) {
	ref := ""
	for i, f := range sources.Text(res).Fonts {
		if i == 0 || f.ID == id {
			ref = f.Ref
		}
	}
	blob, found := sources.Ancillary(res, ref)
	if face := p.faces[blob]; face != nil || !found {
		return face, nil // a missing font has its finding
	}
	data, err := read(res, sources, ref)
	if err != nil {
		return nil, err
	}
	face, err := font.ParseTTF(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("%s is not a font", ref)
	}
	if p.faces == nil || len(p.faces) > 8 {
		p.faces = map[model.Blob]*font.Face{}
	}
	p.faces[blob] = face
	return face, nil
}

func paintImage(dst *image.RGBA, row model.Row, res *model.Resource, sources model.Sources, minText float32) error {
	data, err := read(res, sources, row.Image)
	if err != nil {
		return err
	}
	config, err := png.DecodeConfig(bytes.NewReader(data))
	if err == nil && (max(config.Width, config.Height) > limit.ImageSide || config.Width*config.Height > limit.ImagePixels) {
		return fmt.Errorf("%s is %d × %d pixels, which is over the limit", row.Image, config.Width, config.Height)
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return fmt.Errorf("%s is not a PNG that can be read", row.Image)
	}
	scale := float32(dst.Rect.Dy()) / pictureRows
	if config.Width > 2048 {
		scale /= 2 // made for 4K
	}
	usualText := 42 * float32(dst.Rect.Dy()) / screenPoints
	scale *= max(1, min(mostZoom, minText/usualText, 0.96*float32(dst.Rect.Dx())/(float32(config.Width)*scale)))
	w, h := float32(config.Width)*scale, float32(config.Height)*scale
	x, y := align(row.HAlign, row.HPos, w, float32(dst.Rect.Dx())), align(row.VAlign, row.VPos, h, float32(dst.Rect.Dy()))
	draw.BiLinear.Scale(dst, image.Rect(int(x), int(y), int(x+w+1), int(y+h+1)), picture, picture.Bounds(), draw.Over, nil)
	return nil
}

// align gives where a thing of some size starts, along one side of the screen.
func align(edge model.Align, position int32, size, side float32) float32 {
	distance := float32(position) / wholeScreen * side
	switch edge {
	case model.AlignStart:
		return distance
	case model.AlignEnd:
		return side - distance - size
	}
	return (side-size)/2 + distance
}

func colourOf(style *model.Style) color.NRGBA {
	c := style.Colour
	return color.NRGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), uint8(c >> 24)}
}
