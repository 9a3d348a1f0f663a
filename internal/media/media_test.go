package media

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"rpleditor/assets"
	"rpleditor/internal/base/disk"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/media/j2k"
	"rpleditor/internal/media/speech"
	"rpleditor/internal/media/transport"
	"rpleditor/internal/mxf/trackreader"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func programmeOf(t *testing.T, dir string, shelf *Shelf, ring *keys.Ring) *Programme {
	t.Cleanup(shelf.Close) // Windows removes no folder with a file that is open
	var library rplio.Library
	library.SetKeys(ring)
	show := Must(library.Open(dir)).Show
	return shelf.Programme(&library, show.Layout(), library.Playlists(show))
}

// steps is 24-bit sound in which channel c of unit n holds (first + n)·(c+1) in its top 16 bits, with alternate signs.
func steps(channels, first int) *sample.Essence {
	return &sample.Essence{Channels: channels, Bits: 24, SampleRate: 48000, Sound: func(unit int) (data []byte) {
		for i := range 2000 * channels {
			v := (first + unit) * (i%channels + 1) * (1 - i%2*2)
			data = append(data, 0, byte(v), byte(v>>8))
		}
		return data
	}}
}

func TestEachChannelHasItsOwnWaveform(t *testing.T) {
	for _, channels := range []int{1, 2, 6, 16} {
		film := Film("Film", 300)
		film.Reels[0].Sound = steps(channels, 1)
		dir := Put(t.TempDir(), film)
		sound := regexp.MustCompile(`(?s)(<MainSound>.*?<EntryPoint>)0`).ReplaceAllString(Read(dir+"/cpl.xml"), "${1}10")
		Write(dir, "cpl.xml", sound)
		cache := t.TempDir()
		for _, wantJobs := range []int{2, 0} { // the second time from the cache
			p, jobs := programmeOf(t, dir, &Shelf{CacheDir: cache}, nil), 0
			_, known := p.Peak(&p.Reels[0], 0, 0, 1)
			Equal(t, "known before it is measured", known, false)
			var mu sync.Mutex
			OK(p.MeasureWaveform(t.Context(), func() model.Position { return 0 }, func(int, int) { mu.Lock(); jobs++; mu.Unlock() }))
			Equal(t, "chunks read", jobs, wantJobs)
			for c := range channels {
				one, _ := p.Peak(&p.Reels[0], c, 5*BinsPerUnit, 5*BinsPerUnit+1)
				many, _ := p.Peak(&p.Reels[0], c, 0, 250*BinsPerUnit)
				Same(t, fmt.Sprint("channel ", c, " of ", channels), []float32{one * (1 << 15), many * (1 << 15)},
					float32(16*(c+1)), float32(260*(c+1)))
			}
		}
	}
}

func TestEncryptedMediaPlaysAndLeavesNothingOnDisk(t *testing.T) {
	film := Film("Film", 48)
	film.Secret, film.Reels[0].Sound = "secret", steps(2, 1)
	film.Reels[0].Picture = &sample.Essence{Frames: assets.DemoFrames()[:1], Width: 1998, Height: 1080}
	dir, shelf := Put(t.TempDir(), film), &Shelf{CacheDir: t.TempDir()}
	_, err := programmeOf(t, dir, shelf, nil).Frame(0, Quality{})
	Fails(t, err, "encrypted", "no KDM")
	var clock Clock
	p := programmeOf(t, dir, shelf, Ring(clock.Now, KDMFor(film, -1)))
	frame := Must(p.Frame(7, Quality{Width: 400}))
	Same(t, "sizes", []int{frame.Rect.Dx(), frame.Stored.Width}, 500, 1998)
	OK(p.MeasureWaveform(t.Context(), func() model.Position { return 0 }, func(int, int) {}))
	peak, _ := p.Peak(&p.Reels[0], 1, 0, 1)
	Equal(t, "peak", peak*(1<<15), 2)
	Same(t, "cached", disk.Names(shelf.CacheDir))
	clock.Advance(2 * time.Hour)
	_, err = p.Frame(7, Quality{})
	Fails(t, err, "expired")
}

func TestTheCacheDropsItsOldestFirst(t *testing.T) {
	dir := t.TempDir()
	for age, name := range []string{"new.peaks", "old.peaks", "theirs"} {
		OK(os.Chtimes(Write(dir, name, "1234"), time.Time{}, time.Now().Add(-time.Duration(age)*time.Hour)))
	}
	trimCache(dir, 7)
	Same(t, "kept", disk.Names(dir), "new.peaks", "theirs")
}

func TestColour(t *testing.T) {
	img := toSRGB(&j2k.Image{Width: 3, Height: 1, Bits: 12, Pix: []uint16{2000, 2100, 1500, 3883, 3960, 4092, 2939, 2273, 1481}}, false)
	Same(t, "sRGB", img.Pix, 127, 124, 66, 255, 255, 255, 255, 255, 255, 0, 69, 255)
	// In ST 2084 these are 10 and 1,000 cd/m²: a tenth of white, and a highlight that must not clip.
	img = toSRGB(&j2k.Image{Width: 2, Height: 1, Bits: 12, Pix: []uint16{1227, 1227, 1227, 3079, 3079, 3079}}, true)
	Same(t, "green", []uint8{img.Pix[1], img.Pix[5]}, 87, 246)
}

func TestFramesAreFoundWithAndWithoutAnIndex(t *testing.T) {
	e := sample.Essence{Rate: model.DefaultRate, Units: 6000, Width: 2, Height: 2}
	for n := range e.Units {
		e.Frames = append(e.Frames, []byte(strconv.Itoa(n)))
	}
	whole := e.String()
	for name, data := range map[string]string{"whole": whole, "no RIP": whole[:len(whole)-36], "cut in its index": whole[:len(whole)-999]} {
		f := Must(trackreader.Open(Write(t.TempDir(), "a.mxf", data)))
		Equal(t, name, string(Must(f.Unit(5432, nil, nil))), "5432")
		_, err := f.Unit(6000, nil, nil)
		Fails(t, err, "a.mxf, frame 6,000", "only 6,000")
		f.Close()
	}
}

func TestEveryTrackFileOfTheCorpusReadsToItsEnd(t *testing.T) {
	count := 0
	disk.Walk(Shared(t, "corpus"), func(path string, _ bool) {
		f, err := trackreader.Open(path)
		if err != nil || f.Encrypted || f.Duration == 0 {
			return
		}
		defer f.Close()
		count++
		data := Must(f.Unit(f.Duration-1, nil, nil))
		if f.Kind == trackreader.Sound {
			Equal(t, path, int64(PCMOf(f, data).Len()), int64(f.SampleRate)*f.Rate.Den/f.Rate.Num)
		} else {
			Equal(t, path, Must(new(j2k.Decoder).Decode(data, j2k.Options{Reduce: 2})).Width, (f.Width+3)/4)
		}
	})
	Equal(t, "track files were found", count > 10, true)
}

func TestADamagedFrameIsAGapInPlayback(t *testing.T) {
	film := Film("Film", 48)
	good := assets.DemoFrames()[0]
	film.Reels[0].Picture = &sample.Essence{Frames: [][]byte{good, good[:200]}, Width: 1998, Height: 1080}
	p := programmeOf(t, Put(t.TempDir(), film), &Shelf{}, nil)
	projector := NewProjector(func() {})
	defer projector.Close()
	var shown Shown
	await := func(state transport.State, met func() bool) {
		Eventually(t, fmt.Sprint("frame ", state.Position), func() bool {
			shown, _ = projector.Show(p, state, 1998)
			return shown.At == state.Position && (shown.Frame != nil || shown.Err != nil) && met()
		})
	}
	await(transport.State{Position: 1, Speed: 1, Run: 1}, func() bool { return true })
	Fails(t, shown.Err, "frame 1", "damaged")
	await(transport.State{Position: 2, Speed: 1, Run: 2}, func() bool { return shown.Err == nil })
	await(transport.State{Position: 4, Run: 3}, func() bool { return shown.Frame.Rect.Dx() == 1998 })
}

func TestTheMixLeavesOutAccessAndDataChannels(t *testing.T) {
	film := Film("Film", 2)
	film.Reels[0].Sound = steps(16, 100)
	p := programmeOf(t, Put(t.TempDir(), film), &Shelf{}, nil)
	level := func(solo int) int { return int(math.Round(float64(new(mixer).unit(p, 0, solo)[0]) * (1 << 15))) }
	Equal(t, "left of the mix", level(FullMix), 100+int(math.Round((300+500+900+1100)*math.Sqrt2/2)))
	Same(t, "HI, and the data channels", []int{level(6), level(12), level(13), level(14)}, 700, 0, 0, 0)
}

// syncOf judges a film whose first track is in sync, and whose second has the cues of reel 3 moved.
func syncOf(t *testing.T, by func(cue int) model.Units) []TrackSync {
	film := Film("Film", 2400, 2400, 2400)
	for r := range film.Reels {
		random := rand.New(rand.NewPCG(uint64(r), 0))
		var cues []sample.Cue
		for at := model.Units(50); at < 2200; at += model.Units(80 + random.IntN(70)) {
			cues = append(cues, sample.Cue{In: at, Out: at + 50, Text: "Words."})
		}
		reel := &film.Reels[r]
		reel.Sound, reel.Tracks[0].Cues, reel.Tracks[1].Cues = sample.Murmur(model.DefaultRate, cues), cues, slices.Clone(cues)
		for i := range cues {
			reel.Tracks[1].Cues[i].In += model.Units(r/2) * by(i)
		}
	}
	p := programmeOf(t, Put(t.TempDir(), film), &Shelf{}, nil)
	return p.Sync(p.Listen(t.Context(), func(int, int) {}), p.Layout, new(rplio.Library).Load(t.Context(), p.Layout.Show, nil))
}

func TestAReelThatFitsNowhereIsNotCalledInSync(t *testing.T) {
	track := syncOf(t, func(cue int) model.Units { return model.Units(10 + cue*cue*7%35) })[1]
	Equal(t, "verdict", track.Verdict, speech.CannotTell)
	Contains(t, track.Why, "Reel 3")
}

func TestOneLateReelIsFound(t *testing.T) {
	tracks := syncOf(t, func(int) model.Units { return 18 })
	Same(t, "verdicts", []speech.Verdict{tracks[0].Verdict, tracks[1].Verdict}, speech.InSync, speech.Offset)
	findings := ForCheck(tracks).Findings
	Equal(t, "findings", len(findings), 1)
	Contains(t, findings[0].Message, "Reel 3", "18 edit units (0.75 s) late")
	Equal(t, "the example is in that reel", findings[0].Position.Or(0) > 4800, true)
}

func FuzzTrack(f *testing.F) {
	f.Add(sample.Essence{Rate: model.DefaultRate, Units: 2, Frames: [][]byte{{1}, {2}}}.String())
	f.Add(
		sample.Essence{
			Rate: model.DefaultRate, Units: 2, Channels: 1, Bits: 16, SampleRate: 8000,
			Sound: func(int) []byte { return make([]byte, 8) },
		}.String(),
	)
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, data string) {
		file, err := trackreader.Open(Write(dir, "a.mxf", data))
		if err != nil {
			return
		}
		defer file.Close()
		_ = file.Units(0, min(file.Duration, 9), nil, new([]byte), func(_ model.Units, unit []byte) {
			Equal(t, "a unit fits in its file", len(unit) < len(data), true)
		})
	})
}
