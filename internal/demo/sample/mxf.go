package sample

import (
	"strings"
	"time"

	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/mxf/trackwriter"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// Essence describes a track file (ST 429-3, -4 and -5).
type Essence struct {
	ID      dcml.UUID
	Rate    model.Rate
	Units   int
	Interop bool
	Key     *ContentKey // nil for a clear file

	// A picture has Frames, which repeat for as long as it lasts. In a clear file each is stored once.
	Frames        [][]byte
	Width, Height int

	// Sound gives the PCM of an edit unit.
	Sound                      func(unit int) []byte
	Channels, Bits, SampleRate int
	Language                   string // unless it is empty, the channels have labels

	// Timed text has XML, and may have a font.
	XML, Font      []byte
	TextID, FontID dcml.UUID
}

// ContentKey is an AES key with its Id.
type ContentKey struct {
	ID     dcml.UUID
	Type   string
	Secret [16]byte
}

func (e Essence) file() *trackwriter.File {
	f := &trackwriter.File{ID: e.ID, Rate: e.Rate, Units: e.Units, Interop: e.Interop, Made: time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)}
	if e.Key != nil {
		f.Key, f.KeyID = keys.NewKey(e.Key.Secret), e.Key.ID
	}
	switch {
	case e.Frames != nil:
		f.Essence = trackwriter.Picture{Frames: e.Frames, Width: e.Width, Height: e.Height}
	case e.Sound != nil:
		f.Essence = trackwriter.Sound{Unit: e.Sound, Channels: e.Channels, Bits: e.Bits, SampleRate: e.SampleRate, Language: e.Language}
	default:
		text := trackwriter.Text{ID: e.TextID, Namespace: cinema.Namespace, XML: e.XML}
		if e.Font != nil {
			text.Resources = []trackwriter.Resource{{ID: e.FontID, Type: trackwriter.Font, Data: e.Font}}
		}
		f.Essence = text
	}
	return f
}

// String gives the file's bytes.
func (e Essence) String() string {
	var out strings.Builder
	_, _ = e.file().WriteTo(&out) // a Builder takes everything
	return out.String()
}
