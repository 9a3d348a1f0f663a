package render

import (
	"bytes"
	"testing"

	"rpleditor/assets"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/media"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func TestAStillHasOnlyTheOpenTextThatWasNeverEncrypted(t *testing.T) {
	film := Film("Film", 480)
	film.Reels[0].Picture = &sample.Essence{Frames: assets.DemoFrames()[:1], Width: 1998, Height: 1080}
	film.Reels[0].Tracks[1].Type = model.MainSubtitle
	var library rplio.Library
	var shelf media.Shelf
	defer shelf.Close()
	show := Must(library.Open(Put(t.TempDir(), film))).Show
	programme, sources := shelf.Programme(&library, show.Layout(), nil), library.Load(t.Context(), show, nil)
	bare := Must(Still(programme, nil, 130, 120))
	hasText := func() bool { return !bytes.Equal(Must(Still(programme, sources, 130, 120)).Pix, bare.Pix) }
	Equal(t, "with a clear subtitle", hasText(), true)
	for _, src := range sources {
		src.Decrypted = src.Text != nil && src.Text.Language == "fr"
	}
	Equal(t, "with a decrypted one, and a closed caption", hasText(), false)
}
