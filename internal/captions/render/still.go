package render

import (
	"errors"
	"image"
	"slices"
	"sync"

	"rpleditor/internal/media"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// ErrSecret is given for a picture or words that were encrypted, and so stay in the program.
var ErrSecret = errors.New("it is encrypted, and decrypted picture never leaves the program")

// Still gives the picture at a position, for a file: at its stored size if width is zero.
// It draws the on-screen text of sources, which may be nil, and leaves out any that was decrypted.
func Still(p *media.Programme, sources model.Sources, at model.Position, width int) (*image.RGBA, error) {
	if reel := p.At(at); reel != nil {
		if f, _, _ := p.Open(reel.Picture, trackreader.Picture); f != nil && f.Encrypted {
			return nil, ErrSecret
		}
	}
	frame, err := p.Frame(at, media.Quality{Width: width, Parallel: true})
	switch {
	case err != nil:
		return nil, err
	case frame.Decrypted:
		return nil, ErrSecret
	}
	cues := slices.DeleteFunc(p.Layout.Showings(sources, at, at.Plus(1)), func(c model.Showing) bool {
		return !OnScreen(c.Resource.Track()) || sourceOf(c, sources).Decrypted
	})
	return frame.RGBA, new(Painter).Draw(frame.RGBA, frame.Stored, cues, sources, at)
}

// Stills gives the pictures for a report's notes. The function gives nil where there is none, or it is encrypted.
// The caller closes the shelf afterwards.
func Stills(shelf *media.Shelf, library *rplio.Library, show *model.Show, opts check.Options) func(model.Position) image.Image {
	const width = 480
	programme := sync.OnceValue(func() *media.Programme { return shelf.Programme(library, show.Layout(), opts.Playlists) })
	return func(at model.Position) image.Image {
		if img, _ := Still(programme(), opts.Sources, at, width); img != nil {
			return img
		}
		return nil
	}
}
