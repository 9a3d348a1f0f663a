package sample

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"rpleditor/model"
)

// murmurRate is enough samples a second for a hum, and keeps tests quick.
const murmurRate = 12000

// Murmur makes mono sound with a hum like speech under each cue that is spoken, and quiet noise between.
func Murmur(rate model.Rate, cues []Cue) *Essence {
	return &Essence{Channels: 1, Bits: 16, SampleRate: murmurRate, Sound: func(unit int) (data []byte) {
		levels := murmur(rate, cues, unit)
		for _, v := range levels[:len(levels)-1] {
			data = binary.LittleEndian.AppendUint16(data, uint16(int16(v*math.MaxInt16)))
		}
		return data
	}}
}

// StereoMurmur is Murmur as a cinema takes it: two labelled channels of 24 bits at 48 kHz.
func StereoMurmur(rate model.Rate, cues []Cue, language string) *Essence {
	const steps, fullScale, bytesInStep = 48000 / murmurRate, 1<<23 - 1, 6
	return &Essence{Channels: 2, Bits: 24, SampleRate: 48000, Language: language, Sound: func(unit int) []byte {
		levels := murmur(rate, cues, unit)
		data := make([]byte, 0, len(levels)*steps*bytesInStep)
		for i, next := range levels[1:] {
			for step := range steps {
				v := int32((levels[i] + (next-levels[i])*float64(step)/steps) * fullScale)
				data = append(data, byte(v), byte(v>>8), byte(v>>16), byte(v), byte(v>>8), byte(v>>16))
			}
		}
		return data
	}}
}

// murmur gives the samples of an edit unit from -1 to 1, and the one that follows them.
func murmur(rate model.Rate, cues []Cue, unit int) []float64 {
	perUnit, n := int(murmurRate*rate.Den/rate.Num), model.Units(unit)
	random := rand.New(rand.NewPCG(uint64(unit), 1))
	at := slices.IndexFunc(cues, func(c Cue) bool { return c.In <= n && n < c.Out-6 && !strings.HasPrefix(c.Text, "[") })
	levels := make([]float64, perUnit+1)
	for i := range levels {
		levels[i] = 0.004 * (random.Float64() - 0.5)
		if at >= 0 {
			levels[i] += voice(float64(int(n-cues[at].In)*perUnit+i)/murmurRate, at)
		}
	}
	return levels
}

// voice gives the sample at some seconds into a line. Two speakers take turns.
func voice(t float64, line int) float64 {
	pitch := 125 + 75*float64(line%2)
	phase := 2 * math.Pi * pitch * (t + 0.012*math.Sin(5*t))
	syllables := math.Abs(math.Sin(math.Pi * (4.2*t + 0.25*math.Sin(3*t+float64(line)) - 0.25*math.Sin(float64(line)))))
	return 0.3 * math.Sqrt(syllables) * (0.75 + 0.25*math.Cos(2.3*t)) * math.Sin(phase+(1.6+math.Sin(9*t))*math.Sin(2*phase))
}
