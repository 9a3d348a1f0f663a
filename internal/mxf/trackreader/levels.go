package trackreader

import (
	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/mxf/triplet"
	"rpleditor/model"
)

// silence is -80 dBFS, of a sample at 32 bits.
const silence = 1 << 31 / 10_000

// Meter finds where the HI and VI-N channels of a sound file are not silent.
// It can follow another reader through the file, so that the disk is read once.
type Meter struct {
	file     *File
	key      *keys.Key
	channels []int
	next     model.Units
	buffer   []byte
	levels   inventory.Levels
}

// NewMeter starts at the first edit unit. key is needed for an encrypted file.
func NewMeter(f *File, key *keys.Key) *Meter {
	m := &Meter{file: f, key: key, levels: inventory.Levels{Sounding: make([][]inventory.Span, f.Channels), Decrypted: f.Encrypted}}
	for i, name := range f.ChannelNames() {
		if name == inventory.HI || name == inventory.VIN {
			m.channels = append(m.channels, i)
		}
	}
	return m
}

// Follow measures the edit units that start before a byte of the file.
func (m *Meter) Follow(offset int64) {
	to := m.next
	for to < m.file.Duration && m.file.offsetOf(to) < offset {
		to++
	}
	if m.levels.Problem != "" {
		return
	}
	if err := m.file.Units(m.next, to, m.key, &m.buffer, m.measure); err != nil {
		m.levels.Problem, m.levels.BadKey = err.Error(), triplet.IsDamage(err)
	}
	m.next = to
}

// Levels gives what has been measured.
func (m *Meter) Levels() *inventory.Levels { return new(m.levels) }

// measure bridges pauses of under a second, within which no reel fits.
func (m *Meter) measure(n model.Units, samples []byte) {
	for _, channel := range m.channels {
		if !m.sounds(samples, channel) {
			continue
		}
		spans := m.levels.Sounding[channel]
		if last := len(spans) - 1; last >= 0 && n-spans[last].To < m.file.Rate.Nominal() {
			spans[last].To = n + 1
		} else {
			m.levels.Sounding[channel] = append(spans, inventory.Span{From: n, To: n + 1})
		}
	}
}

// sounds reads each sample as the top of the 32 bits that end with it.
func (m *Meter) sounds(samples []byte, channel int) bool {
	width, own := m.file.Bits/8, ^uint32(0)<<(32-m.file.Bits)
	stride := width * m.file.Channels
	end := (channel + 1) * width
	if end < 4 {
		samples, end = append(make([]byte, 4, 4+len(samples)), samples...), end+4
	}
	for ; end <= len(samples); end += stride {
		if level := int32(le.Uint32(samples[end-4:end]) & own); level > silence || level < -silence {
			return true
		}
	}
	return false
}
