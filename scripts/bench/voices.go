//go:build linux

package main

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/demo/sample"
	kit "rpleditor/internal/test/testkit"
)

const (
	sampleRate = 24000
	game       = "/usr/share/games/fillets-ng" // actors' voices and music, from Fish Fillets NG
)

// audio is one channel, at a level of 1 (RMS).
type audio []float32

func (a audio) seconds() float64 { return float64(len(a)) / sampleRate }

// readAudio has sox decode a file, and cut the silence from both ends: a voice then starts at its first sample.
func readAudio(path string) audio {
	trim := []string{"silence", "1", "0.01", "2%", "reverse"}
	args := slices.Concat([]string{path, "-t", "f32", "-r", strconv.Itoa(sampleRate), "-c", "1", "-", "norm", "-3"}, trim, trim)
	raw := kit.Must(exec.Command("sox", args...).Output())
	a, energy := make(audio, len(raw)/4), 0.0
	kit.Must(binary.Decode(raw, binary.NativeEndian, []float32(a)))
	for _, v := range a {
		energy += float64(v * v)
	}
	for i := range a {
		a[i] /= float32(math.Sqrt(energy / float64(len(a))))
	}
	return a
}

// stock is what the trial's sound is made of. Tuning and measuring share none of it.
type stock struct{ recorded, synthetic, music []audio }

func newStock(tuning bool, random *rand.Rand) (s stock) {
	half := func(pattern string, most int) (clips []audio) {
		var paths []string
		for i, path := range kit.Must(filepath.Glob(pattern)) {
			if (i%2 == 0) == tuning {
				paths = append(paths, path)
			}
		}
		random.Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
		for _, path := range paths[:min(len(paths), most)] {
			if clip := readAudio(path); clip.seconds() > 0.5 {
				clips = append(clips, clip)
			}
		}
		return clips
	}
	s.recorded, s.music = half(game+"/sound/*/nl/*.ogg", 500), half(game+"/music/*.ogg", 10)
	vocabulary := strings.Fields("the a we you they never always found left keep open clock river seven winter table morning father " +
		"station quietly because perhaps after under should would bring yellow strange letter tomorrow house fish shout")
	for range 250 {
		var sentence string
		for range 2 + random.IntN(11) {
			sentence += pick(random, vocabulary) + pick(random, []string{" ", " ", " ", " ", " ", ", "})
		}
		path, voice := filepath.Join(dir, "voice.wav"), pick(random, []string{"en", "en-us+f3", "de+m3", "fr+f2", "es+m5"})
		kit.OK(exec.Command("espeak-ng", "-w", path, "-v", voice, "-s", strconv.Itoa(130+random.IntN(70)), sentence).Run())
		s.synthetic = append(s.synthetic, readAudio(path))
	}
	return s
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func between(random *rand.Rand, low, high float64) float64 { return low + (high-low)*random.Float64() }

func decibels(db float64) float32 { return float32(math.Pow(10, db/20)) }

// mix adds a clip at a time.
func (a audio) mix(clip audio, at float64, gain float32) {
	to := a[min(len(a), int(at*sampleRate)):]
	for i := range min(len(clip), len(to)) {
		to[i] += gain * clip[i]
	}
}

func (a audio) essence() *sample.Essence {
	const perUnit = sampleRate / 24
	return &sample.Essence{Channels: 1, Bits: 16, SampleRate: sampleRate, Sound: func(unit int) (data []byte) {
		for _, v := range a[unit*perUnit:][:perUnit] {
			data = binary.LittleEndian.AppendUint16(data, uint16(int16(min(max(v, -1), 1)*math.MaxInt16)))
		}
		return data
	}}
}
