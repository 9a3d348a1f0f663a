package media

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"rpleditor/internal/base/parallel"
	"rpleditor/internal/media/speech"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/model"
)

// Heard is the onsets of speech in each reel, in seconds from its start. It
// depends on the sound alone, so it serves again after the captions are edited.
type Heard map[Clip]heardReel

type heardReel struct {
	onsets   []speech.Onset
	peaks    []float32 // of each edit unit, in any channel that is played
	err      error
	listened bool
}

// Listen finds the speech in the centre channel of every reel. progress counts edit units.
func (p *Programme) Listen(ctx context.Context, progress func(done, total int)) Heard {
	reels := make([]heardReel, len(p.Reels))
	var done atomic.Int64
	total := 0
	for _, reel := range p.Reels {
		total += int(min(reel.End.Since(reel.Start), 1<<30))
	}
	parallel.Each(ctx, len(p.Reels), func(i int) {
		reels[i].err = p.listen(ctx, &p.Reels[i], &reels[i], func(n int) { progress(int(done.Add(int64(n))), total) })
	})
	heard := Heard{}
	for i, reel := range reels {
		reel.listened = true
		heard[p.Reels[i].Sound] = reel
	}
	return heard
}

// Outdated reports that a sound file has changed since it was listened to.
func (h Heard) Outdated() bool {
	for clip := range h {
		if clip.changed() {
			return true
		}
	}
	return false
}

func (p *Programme) listen(ctx context.Context, reel *Reel, into *heardReel, advance func(int)) error {
	f, key, err := p.Open(reel.Sound, trackreader.Sound)
	if err == nil {
		err = shortOf(f, reel.Sound)
	}
	if err != nil {
		return err
	}
	channels := Channels(f)
	meter, centre := speech.NewMeter(f.SampleRate), channelIndex(f, Centre)
	end := min(reel.Sound.Entry.Plus(reel.End.Since(reel.Start)), f.Duration)
	var buffer []byte
	for n := reel.Sound.Entry; n < end && err == nil; n += chunkUnits {
		err = cmp.Or(ctx.Err(), f.Units(n, min(n+chunkUnits, end), key, &buffer, func(_ model.Units, data []byte) {
			pcm := PCMOf(f, data)
			into.peaks = append(into.peaks, mixPeak(pcm, channels))
			for i := range pcm.Len() {
				if f.Channels == 2 {
					meter.Add((pcm.Level(i, 0) + pcm.Level(i, 1)) / 2)
				} else {
					meter.Add(pcm.Level(i, centre))
				}
			}
		}))
		advance(int(min(chunkUnits, end-n)))
	}
	into.onsets = meter.Onsets()
	return err
}

func mixPeak(pcm PCM, channels []Channel) float32 {
	var most int64
	for c, channel := range channels {
		for i := 0; i < pcm.Len() && channel.Left+channel.Right > 0; i++ {
			v := int64(pcm.At(i, c))
			most = max(most, v, -v)
		}
	}
	return float32(most) / (1 << 31)
}

// PeakOf gives the function that check.Heard needs.
func (p *Programme) PeakOf(heard Heard) func(from, to model.Position) (float64, bool) {
	return func(from, to model.Position) (float64, bool) {
		var most float32
		for from < to {
			reel := p.At(from)
			if reel == nil {
				return 0, false
			}
			h, end := heard[reel.Sound], min(to, reel.End)
			if h.err != nil || end.Since(reel.Start) > model.Units(len(h.peaks)) {
				return 0, false
			}
			most, from = max(most, slices.Max(h.peaks[from-reel.Start:end-reel.Start])), end
		}
		return float64(most), true
	}
}
