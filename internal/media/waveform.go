package media

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"rpleditor/internal/base/parallel"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/model"
)

const (
	// BinsPerUnit is how many peaks an edit unit has.
	BinsPerUnit = 4
	chunkUnits  = 240
	chunkBins   = chunkUnits * BinsPerUnit
)

// peaks is the waveform of one sound file, which fills in chunk by chunk.
type peaks struct {
	file   *trackreader.File
	chunks []atomic.Pointer[chunk]
	stored atomic.Int64 // chunks that the cache on disk has
}

// chunk holds, channel after channel, the top 16 bits of the greatest magnitude in each bin.
type chunk struct {
	bins []uint16
	most []uint16 // by channel
}

func newChunk(bins []uint16) *chunk {
	c := &chunk{bins: bins}
	for channel := range slices.Chunk(bins, chunkBins) {
		c.most = append(c.most, slices.Max(channel))
	}
	return c
}

// absMax raises each of 16 lanes to the magnitude of the 16-bit number there, in count rows that are stride bytes apart.
var absMax func(lanes *[16]uint16, first *byte, stride, count int)

// binPeaks gives the peak of each channel in the samples [from, to).
func binPeaks(pcm PCM, from, to int, out []uint16) {
	stride, plain := pcm.Channels*pcm.Bytes, from
	clear(out)
	// A row is read 32 bytes at a time, which the last few have no room for.
	if wide := min(to, pcm.Len()-(32+stride)/stride) - from; absMax != nil && wide > 0 {
		plain += wide
		for parity := range min(1+pcm.Bytes%2, pcm.Channels) { // the top bytes of 24-bit samples fall on odd and even places in turn
			step := 1 + pcm.Bytes%2
			for c := parity; c < pcm.Channels; {
				var lanes [16]uint16
				base := (c+1)*pcm.Bytes - 2
				absMax(&lanes, &pcm.Data[from*stride+base], stride, wide)
				for ; c < pcm.Channels && (c+1)*pcm.Bytes-2-base < 32; c += step {
					out[c] = lanes[((c+1)*pcm.Bytes-2-base)/2]
				}
			}
		}
	}
	for i := plain; i < to; i++ {
		for c := range out {
			v := pcm.At(i, c) >> 16
			out[c] = max(out[c], uint16(max(v, -v)))
		}
	}
}

func (p *peaks) measure(index int, key *keys.Key, buffer *[]byte) error {
	f := p.file
	bins, row := make([]uint16, f.Channels*chunkBins), make([]uint16, f.Channels)
	first := model.Units(index) * chunkUnits
	err := f.Units(first, min(first+chunkUnits, f.Duration), key, buffer, func(n model.Units, data []byte) {
		pcm := PCMOf(f, data)
		for b := range BinsPerUnit {
			binPeaks(pcm, b*pcm.Len()/BinsPerUnit, (b+1)*pcm.Len()/BinsPerUnit, row)
			for c, peak := range row {
				bins[c*chunkBins+int(n-first)*BinsPerUnit+b] = peak
			}
		}
	})
	if err == nil {
		p.chunks[index].Store(newChunk(bins))
	}
	return err
}

// Peak gives the greatest level, from 0 to 1, in the bins [from, to) from a reel's start.
// It touches no file, and gives false for what has not been measured.
func (p *Programme) Peak(reel *Reel, channel int, from, to int64) (float32, bool) {
	entry := p.shelf.entry(reel.Sound.Path)
	if entry == nil || entry.peaks.Load() == nil {
		return 0, false
	}
	w := entry.peaks.Load()
	channel = channelIndex(w.file, channel)
	offset := int64(min(reel.Sound.Entry, w.file.Duration)) * BinsPerUnit
	end := min(to+offset, int64(w.file.Duration)*BinsPerUnit)
	var most uint16
	for at := max(0, from) + offset; at < end && channel < w.file.Channels; at = (at/chunkBins + 1) * chunkBins {
		c := w.chunks[at/chunkBins].Load()
		switch first := int(at % chunkBins); {
		case c == nil:
			return 0, false
		case first == 0 && end-at >= chunkBins:
			most = max(most, c.most[channel])
		default:
			most = max(most, slices.Max(c.bins[channel*chunkBins:][first:min(chunkBins, int64(first)+end-at)]))
		}
	}
	return float32(most) / (1 << 15), true
}

// waveJob is one chunk that a reel plays.
type waveJob struct {
	peaks *peaks
	key   *keys.Key
	index int
	at    model.Position
}

// MeasureWaveform fills in the peaks of all the sound, nearest first to where focus says.
// It gives the first fault that it met, and goes on with the rest.
func (p *Programme) MeasureWaveform(ctx context.Context, focus func() model.Position, progress func(done, total int)) error {
	jobs, all := p.waveJobs()
	total := len(jobs)
	var mu sync.Mutex
	var failure error
	take := func() waveJob {
		mu.Lock()
		defer mu.Unlock()
		i, _ := slices.BinarySearchFunc(jobs, focus().Plus(-chunkUnits),
			func(j waveJob, at model.Position) int { return cmp.Compare(j.at, at) })
		i = min(i, len(jobs)-1)
		job := jobs[i]
		jobs = slices.Delete(jobs, i, i+1)
		return job
	}
	buffers := sync.Pool{New: func() any { return new([]byte) }}
	var done atomic.Int64
	parallel.Each(ctx, total, func(int) {
		job, buffer := take(), buffers.Get().(*[]byte)
		defer buffers.Put(buffer)
		if job.peaks.chunks[job.index].Load() == nil {
			err := job.peaks.measure(job.index, job.key, buffer)
			mu.Lock()
			failure = cmp.Or(failure, err)
			mu.Unlock()
		}
		progress(int(done.Add(1)), total)
	})
	for _, w := range all {
		p.shelf.store(w)
	}
	return failure
}

func (p *Programme) waveJobs() (jobs []waveJob, all []*peaks) {
	for i := range p.Reels {
		reel := &p.Reels[i]
		f, key, err := p.Open(reel.Sound, trackreader.Sound)
		entry := p.shelf.entry(reel.Sound.Path)
		if err != nil || entry == nil {
			continue
		}
		if entry.peaks.Load() == nil {
			entry.peaks.CompareAndSwap(nil, p.shelf.load(f))
		}
		w, first := entry.peaks.Load(), reel.Sound.Entry
		all = append(all, w)
		end := min(first.Plus(reel.End.Since(reel.Start)), f.Duration)
		for index := first / chunkUnits; index*chunkUnits < end; index++ {
			if w.chunks[index].Load() == nil {
				jobs = append(jobs, waveJob{peaks: w, key: key, index: int(index), at: reel.Start.Plus(max(0, index*chunkUnits-first))})
			}
		}
	}
	return jobs, all
}
