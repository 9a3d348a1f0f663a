package verdict

import (
	"context"

	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/model/dcml"
)

// promisedSound is a sound file whose HI and VI-N are to be listened to. It is zero for any other file, and for one without its key.
type promisedSound struct {
	entry *inventory.Entry
	key   *keys.Key
}

func (r Reader) soundOf(e *inventory.Entry) promisedSound {
	if e.Promisers == nil || e.Essence == nil || e.Essence.Kind != inventory.Sound {
		return promisedSound{}
	}
	if !e.Essence.KeyID.IsValid() {
		return promisedSound{entry: e}
	}
	if key, _ := r.Library.Keys().Key(keys.SoundType, e.Essence.KeyID.Or(dcml.UUID{}), e.Promisers...); key != nil {
		return promisedSound{entry: e, key: key}
	}
	return promisedSound{}
}

// complete listens to a file whose hash is known from a time when nothing promised its channels, or there was no key.
// What a key gave goes with that key.
func (s promisedSound) complete(ctx context.Context, hashed inventory.Hashed) inventory.Hashed {
	const stepBytes = 4 << 20
	known := hashed.Levels
	switch {
	case s.entry == nil && known != nil && known.Decrypted:
		hashed.Levels = nil
	case s.entry != nil && hashed.Problem == "" && (known == nil || known.Problem != ""):
		m := s.open()
		for offset := int64(0); offset < s.entry.Stamp.Size && ctx.Err() == nil; offset += stepBytes {
			m.follow(offset + stepBytes)
		}
		hashed.Levels = m.close()
		if ctx.Err() != nil {
			hashed.Levels = nil
		}
	}
	return hashed
}

// meter is a track.Meter with its file. The zero value does nothing.
type meter struct {
	file  *trackreader.File
	meter *trackreader.Meter
	err   error
}

func (s promisedSound) open() meter {
	if s.entry == nil {
		return meter{}
	}
	f, err := trackreader.Open(s.entry.Path)
	if err != nil {
		return meter{err: err}
	}
	return meter{file: f, meter: trackreader.NewMeter(f, s.key)}
}

func (m meter) follow(offset int64) {
	if m.file != nil {
		m.meter.Follow(offset)
	}
}

func (m meter) close() *inventory.Levels {
	switch {
	case m.err != nil:
		return &inventory.Levels{Problem: m.err.Error()}
	case m.file == nil:
		return nil
	}
	m.file.Close()
	return m.meter.Levels()
}
