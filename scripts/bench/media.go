//go:build linux

package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"time"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/media"
	"rpleditor/internal/media/j2k"
	"rpleditor/internal/media/transport"
	kit "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// frames2K are eight different frames at 250 Mbit/s.
var frames2K = sync.OnceValue(func() (paths []string) {
	for seed := range uint64(8) {
		paths = append(paths, kit.Must(kit.Codestream(dir, 1998, 1080, seed, "-cinema2K 24")))
	}
	return paths
})

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// reported runs a program on one core, and gives the number that it prints at a pattern.
func reported(pattern string, command ...string) float64 {
	out := kit.Must(exec.Command("taskset", append([]string{"-c", "0"}, command...)...).CombinedOutput())
	return kit.Must(strconv.ParseFloat(string(regexp.MustCompile(pattern).FindSubmatch(out)[1]), 64))
}

// decode takes turns with the two other decoders. Their own clocks leave out starting and writing.
func decode() {
	paths := frames2K()
	fmt.Printf("decode a 2K frame of %d kB on one core\n", len(kit.Read(paths[0]))/1000)
	for reduce, size := range []string{"full", "half", "quarter"} {
		var ours, opj, ffmpeg []float64
		var decoder j2k.Decoder
		for _, path := range paths {
			data, start := []byte(kit.Read(path)), time.Now()
			kit.Must(decoder.Decode(data, j2k.Options{Reduce: reduce}))
			ours = append(ours, time.Since(start).Seconds()*1000)
			opj = append(opj, reported(`decode time: (\d+)`,
				"opj_decompress", "-i", path, "-o", filepath.Join(dir, "out.raw"), "-r", strconv.Itoa(reduce)))
			ffmpeg = append(ffmpeg, 1000/float64(len(paths))*reported(`rtime=([\d.]+)s`,
				"ffmpeg", "-benchmark", "-threads", "1", "-c:v", "jpeg2000", "-lowres", strconv.Itoa(reduce),
				"-i", filepath.Join(dir, "frame%d.j2c"), "-f", "null", "-"))
		}
		fmt.Printf("  %s: %.0f ms; opj_decompress %.0f ms; ffmpeg %.0f ms\n", size, median(ours), median(opj), median(ffmpeg))
	}
}

func programmeOf(dcp string) *media.Programme {
	var library rplio.Library
	show := kit.Must(library.Open(dcp)).Show
	return new(media.Shelf).Programme(&library, show.Layout(), library.Playlists(show))
}

// film2K writes a minute of those frames.
func film2K() string {
	film := kit.Film("2K", 1440)
	picture := &sample.Essence{Width: 1998, Height: 1080}
	for _, path := range frames2K() {
		picture.Frames = append(picture.Frames, []byte(kit.Read(path)))
	}
	film.Reels[0].Picture = picture
	return kit.Put(dir, film)
}

// project plays for 20 s as the window does, and counts the frames that were ready in time.
func project() {
	const seconds = 20
	programme := programmeOf(film2K())
	for _, width := range []int{640, 1998} {
		clock, projector := transport.New(time.Now), media.NewProjector(func() {})
		clock.SetShow(programme.Layout)
		clock.Play(1)
		shown, byWidth := map[model.Position]bool{}, map[int]int{}
		for state := clock.State(); state.Position < 24*seconds; state = clock.State() {
			if s, ok := projector.Show(programme, state, width); ok && s.Frame != nil && !shown[s.At] {
				shown[s.At] = true
				byWidth[s.Frame.Rect.Dx()]++
			}
			time.Sleep(4 * time.Millisecond)
		}
		projector.Close()
		fmt.Printf("play 2K in a view of %d pixels: %d of %d frames; by decoded width %v\n", width, len(shown), 24*seconds, byWidth)
	}
}

func measurePeaks(dcp string) {
	kit.OK(programmeOf(dcp).MeasureWaveform(context.Background(), func() model.Position { return 0 }, func(int, int) {}))
}

func waveform() {
	film := kit.Film("Sound", slices.Repeat([]model.Units{kit.ReelLength}, 6)...)
	noise := make([]byte, 1<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // it never fails
	sound := sample.Essence{Channels: 6, Bits: 24, SampleRate: 48000, Rate: model.DefaultRate, Units: 1}
	sound.Sound = func(unit int) []byte { return noise[unit:][:2000*6*3] }
	for i := range film.Reels {
		film.Reels[i].Sound = &sound
	}
	dcp := kit.Put(dir, film)
	defer func() { kit.OK(os.RemoveAll(dcp)) }()
	costs := measure(5, 0, []string{os.Args[0], "-peaks", dcp}, []string{"sh", "-c", `cat "$0"/*-sound.mxf >/dev/null`, dcp})
	fmt.Printf("waveform of two hours of 5.1: %v; cat %.3f s: %.2f× the time\n", costs[0], costs[1].seconds,
		costs[0].seconds/costs[1].seconds)
}

// cuts times the whole of both commands on a minute of picture. ffmpeg has the same frames as files.
func cuts() {
	dcp := film2K()
	costs := measure(3, 0, []string{"taskset", "-c", "0", rpl, "cuts", dcp},
		[]string{"taskset", "-c", "0", "ffmpeg", "-threads", "1", "-c:v", "jpeg2000", "-lowres", "5",
			"-loop", "1", "-i", filepath.Join(dir, "frame%d.j2c"), "-frames:v", "1440", "-vf", "scdet", "-f", "null", "-"},
		[]string{rpl, "cuts", dcp})
	fmt.Printf("cuts in a minute of 2K on one core: %v; ffmpeg %v: %.1f times as fast; on every core %v\n",
		costs[0], costs[1], costs[1].seconds/costs[0].seconds, costs[2])
}
