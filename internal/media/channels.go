package media

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"sync"

	"rpleditor/internal/base/parallel"
	"rpleditor/internal/base/words"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/model"
)

// Channel is one channel of a sound file.
type Channel struct {
	Name        string
	Left, Right float32 // its share of a stereo mix
	Data        bool    // never to be played
}

// Centre stands for whichever channel has the dialogue.
const Centre = -1

// Channels gives the channels of a file, with their places in a stereo mix. One that has no such place is heard only alone.
func Channels(f *trackreader.File) []Channel {
	const half = math.Sqrt2 / 2
	all := make([]Channel, f.Channels)
	for i, name := range f.ChannelNames() {
		c := Channel{Name: name}
		switch name {
		case "L":
			c.Left = 1
		case "R":
			c.Right = 1
		case "C", "Mono", "M1":
			c.Left, c.Right = half, half
		case "Cs":
			c.Left, c.Right = 0.5, 0.5
		case "Ls", "Lss", "Lrs", "Lc":
			c.Left = half
		case "Rs", "Rss", "Rrs", "Rc":
			c.Right = half
		case "13", "14", "15", "DBOX", "DBOX2", "FSKSync", "SLVS":
			c.Data = true
		}
		all[i] = c
	}
	return all
}

// channelIndex resolves Centre. A stereo file has its dialogue on the left too.
func channelIndex(f *trackreader.File, channel int) int {
	switch {
	case channel != Centre:
		return channel
	case slices.Contains(f.Labels, "C"):
		return min(slices.Index(f.Labels, "C"), f.Channels-1)
	case f.Channels >= 3:
		return 2
	}
	return 0
}

// PCM is interleaved little-endian samples.
type PCM struct {
	Data            []byte
	Channels, Bytes int
}

// PCMOf describes a unit of a sound file.
func PCMOf(f *trackreader.File, data []byte) PCM { return PCM{data, f.Channels, f.Bits / 8} }

// Len counts the samples of one channel.
func (p PCM) Len() int { return len(p.Data) / (p.Channels * p.Bytes) }

// At gives a sample at 32 bits.
func (p PCM) At(i, channel int) int32 {
	b := p.Data[(i*p.Channels+channel)*p.Bytes:]
	switch p.Bytes {
	case 2:
		return int32(binary.LittleEndian.Uint16(b)) << 16
	case 3:
		return int32(b[2])<<24 | int32(b[1])<<16 | int32(b[0])<<8
	}
	return int32(binary.LittleEndian.Uint32(b))
}

// Level gives a sample from -1 to 1.
func (p PCM) Level(i, channel int) float32 { return float32(p.At(i, channel)) / (1 << 31) }

// Peaks gives the exact peak of each channel over a reel's played range, from 0 to 1.
func (p *Programme) Peaks(ctx context.Context, reel *Reel) (*trackreader.File, []float64, error) {
	f, key, err := p.Open(reel.Sound, trackreader.Sound)
	if err != nil {
		return nil, nil, err
	}
	from := min(reel.Sound.Entry, f.Duration)
	to := min(reel.Sound.Entry.Plus(reel.End.Since(reel.Start)), f.Duration)
	var mu sync.Mutex
	peaks := make([]float64, f.Channels)
	parallel.Each(ctx, int((to-from+chunkUnits-1)/chunkUnits), func(i int) {
		var buffer []byte
		most, first := make([]int64, f.Channels), from+model.Units(i)*chunkUnits
		failure := f.Units(first, min(first+chunkUnits, to), key, &buffer, func(_ model.Units, data []byte) {
			pcm := PCMOf(f, data)
			for s := range pcm.Len() {
				for c := range most {
					v := int64(pcm.At(s, c))
					most[c] = max(most[c], v, -v)
				}
			}
		})
		mu.Lock()
		defer mu.Unlock()
		err = cmp.Or(err, failure)
		for c, v := range most {
			peaks[c] = max(peaks[c], float64(v)/(1<<31))
		}
	})
	return f, peaks, cmp.Or(err, ctx.Err(), shortOf(f, reel.Sound))
}

// ShortError is given for a file that ends before its reel does. What is there has been read.
type ShortError struct {
	Name       string
	Have, Want model.Units
}

func (e *ShortError) Error() string {
	return fmt.Sprintf("%s has only %s of %s frames; it was cut short, or is not the file that the CPL means",
		e.Name, words.Number(e.Have), words.Number(e.Want))
}

func shortOf(f *trackreader.File, c Clip) error {
	if want := c.Entry.Plus(c.length); f.Duration < want {
		return &ShortError{Name: filepath.Base(f.Path), Have: f.Duration, Want: want}
	}
	return nil
}
