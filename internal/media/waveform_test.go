package media

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/mxf/trackreader"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// pcm16 is sound with 40 samples in each edit unit at 25 fps, and whatever some function gives for them.
func pcm16(channels int, level func(unit, i, channel int) int) *sample.Essence {
	return &sample.Essence{Channels: channels, Bits: 16, SampleRate: 1000, Sound: func(unit int) (data []byte) {
		for i := range 40 * channels {
			data = binary.LittleEndian.AppendUint16(data, uint16(level(unit, i/channels, i%channels)))
		}
		return data
	}}
}

func soundProgramme(t *testing.T, length model.Units, sounds ...*sample.Essence) *Programme {
	film := sample.Package{Title: "Film", Rate: model.Rate{Num: 25, Den: 1}}
	for _, sound := range sounds {
		film.Reels = append(film.Reels, sample.Reel{Length: length, Sound: sound, Tracks: Film("Film", length).Reels[0].Tracks[:1]})
	}
	dir := Put(t.TempDir(), film)
	return programmeOf(t, dir, newShelf(t), nil)
}

// clicks is mono sound that is silent but for some bins.
func clicks(levels map[int]int) *sample.Essence {
	return pcm16(1, func(unit, i, _ int) int { return levels[unit*BinsPerUnit+i/10] })
}

func measure(t *testing.T, p *Programme) {
	OK(p.MeasureWaveform(t.Context(), func() model.Position { return 0 }, func(int, int) {}))
}

func TestThePeaksOfABinAreThoseOfItsSamplesAtAnyDepth(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for _, width := range []int{2, 3, 4} {
		for _, channels := range []int{1, 2, 7, 24} {
			pcm := PCM{make([]byte, 50*channels*width), channels, width}
			Must(random.Read(pcm.Data))
			for _, bin := range [][2]int{{0, 3}, {5, 7}, {20, 50}, {48, 50}} {
				got, want := make([]uint16, channels), make([]uint16, channels)
				for i := bin[0] * channels; i < bin[1]*channels; i++ {
					top := int(int16(binary.LittleEndian.Uint16(pcm.Data[(i+1)*width-2:])))
					want[i%channels] = max(want[i%channels], uint16(max(top, -top)))
				}
				binPeaks(pcm, bin[0], bin[1], got)
				Same(t, fmt.Sprint(channels, " channels of ", width, " bytes in ", bin), got, want...)
			}
		}
	}
}

func TestAPeakIsOfExactlyTheBinsThatAreAskedFor(t *testing.T) {
	p := soundProgramme(t, 600, clicks(map[int]int{5: -90, 959: 10, 1000: 30, 1919: 40, 1920: 20, 2399: 50}))
	measure(t, p)
	for bins, want := range map[[2]int64]float32{
		{0, 5}: 0, {5, 6}: 90, {6, 959}: 0, {6, 1000}: 10, {6, 1001}: 30, {960, 1919}: 30, {960, 1920}: 40, {1920, 2399}: 20, {6, 9999}: 50,
	} {
		got, known := p.Peak(&p.Reels[0], Centre, bins[0], bins[1])
		Equal(t, "known", known, true)
		Equal(t, fmt.Sprint(bins), got*(1<<15), want)
	}
	got, _ := p.Peak(&p.Reels[0], 1, 0, 9999)
	Equal(t, "of a channel that is not there", got, 0)
}

func TestEachChunkThatAReelPlaysIsAJobAtItsPlace(t *testing.T) {
	p := soundProgramme(t, 600, clicks(nil), nil)
	p.Reels[0].Sound.Entry, p.Reels[0].Start, p.Reels[0].End = 250, 1000, 1300
	jobs, _ := p.waveJobs()
	var got [][2]int
	for _, job := range jobs {
		got = append(got, [2]int{job.index, int(job.at)})
	}
	Same(t, "chunks and places", got, [2]int{1, 1000}, [2]int{2, 1230})
}

func TestACacheThatIsNotWholeIsMeasuredAgain(t *testing.T) {
	p := soundProgramme(t, 240, clicks(map[int]int{7: 9}))
	measure(t, p)
	f := p.shelf.entry(p.Reels[0].Sound.Path).peaks.Load().file
	path := filepath.Join(p.shelf.CacheDir, disk.Names(p.shelf.CacheDir)[0])
	Equal(t, "chunks in the cache", p.shelf.load(f).stored.Load(), 1)
	Equal(t, "chunks in 240 units", len(p.shelf.load(f).chunks), 1)
	OK(os.Truncate(path, 100))
	w := p.shelf.load(f)
	Equal(t, "chunks in what is left", w.stored.Load(), 0)
	OK(os.Remove(path))
	p.shelf.store(w)
	Same(t, "files, with nothing new to keep", disk.Names(p.shelf.CacheDir))
}

func TestExactPeaksAreOfThePlayedRangeAlone(t *testing.T) {
	p := soundProgramme(t, 600, pcm16(2, func(unit, _, channel int) int {
		return map[[2]int]int{{99, 0}: 900, {100, 0}: -8, {589, 1}: 16, {590, 1}: 900}[[2]int{unit, channel}]
	}))
	reel := p.Reels[0]
	reel.Sound.Entry, reel.Sound.length, reel.End = 100, 490, 490
	_, peaks, err := p.Peaks(t.Context(), &reel)
	OK(err)
	Same(t, "peaks", peaks, 8.0/(1<<15), 16.0/(1<<15))
	reel.Sound.length, reel.End = 501, 501
	_, _, err = p.Peaks(t.Context(), &reel)
	Fails(t, err, "has only 600 of 601 frames")
}

func TestTheCentreIsFoundByItsLabelOrItsPlace(t *testing.T) {
	for want, h := range map[int]trackreader.Header{
		0: {Channels: 2},
		1: {Channels: 2, Labels: []string{"", "", "", "C"}},
		2: {Channels: 3},
		3: {Channels: 6, Labels: []string{"L", "R", "LFE", "C"}},
	} {
		Equal(t, "channel", channelIndex(&trackreader.File{Header: h}, Centre), want)
	}
}

func TestListeningFindsSpeechInTheCentreOrInBothSidesOfStereo(t *testing.T) {
	// Channel c starts a tone at c + 1 seconds, for a second. In stereo both start at 1 s.
	tone := func(channels int) *sample.Essence {
		return pcm16(channels, func(unit, i, c int) int {
			if channels == 2 {
				c = 0
			}
			if unit/25 != c+1 {
				return 0
			}
			return 8192 * (1 - i%2*2)
		})
	}
	p := soundProgramme(t, 250, tone(6), tone(2))
	var mu sync.Mutex
	var reports [][2]int
	heard := p.Listen(t.Context(), func(done, total int) {
		mu.Lock()
		defer mu.Unlock()
		reports = append(reports, [2]int{done, total})
	})
	Equal(t, "the progress ends at all units", slices.MaxFunc(reports, func(a, b [2]int) int { return a[0] - b[0] }), [2]int{500, 500})
	for r, want := range []float64{3, 1} {
		onsets := heard[p.Reels[r].Sound].onsets
		Equal(t, "onsets", len(onsets), 1)
		Equal(t, "its time", onsets[0].At, want)
	}
	for span, want := range map[[2]model.Position]float64{
		{0, 25}: 0, {0, 26}: 0.25, {50, 51}: 0.25, {100, 125}: 0, {240, 275}: 0, {240, 276}: 0.25, {300, 500}: 0, // the LFE is not played
	} {
		peak, known := p.PeakOf(heard)(span[0], span[1])
		Equal(t, "known", known, true)
		Equal(t, fmt.Sprint(span), peak, want)
	}
	_, known := p.PeakOf(heard)(499, 501)
	Equal(t, "known beyond the show", known, false)
	for _, reel := range []heardReel{{}, {peaks: make([]float32, 250), err: ErrAbsent}} {
		_, known = p.PeakOf(Heard{p.Reels[0].Sound: reel})(0, 1)
		Equal(t, "known of what was not heard", known, false)
	}
	p.Reels[0].Sound.Entry = 1
	_, short := errors.AsType[*ShortError](p.Listen(t.Context(), func(int, int) {})[p.Reels[0].Sound].err)
	Equal(t, "a file that ends too soon", short, true)
}
