package sample

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"rpleditor/model"
)

// Murmur makes mono sound with a hum like speech under each cue that is spoken, and quiet noise between.
// Its low sample rate keeps the demo small.
func Murmur(rate model.Rate, cues []Cue) *Essence {
	const sampleRate = 12000
	perUnit := int(sampleRate * rate.Den / rate.Num)
	return &Essence{Channels: 1, Bits: 16, SampleRate: sampleRate, Sound: func(unit int) []byte {
		random := rand.New(rand.NewPCG(uint64(unit), 1))
		n := model.Units(unit)
		at := slices.IndexFunc(cues, func(c Cue) bool { return c.In <= n && n < c.Out-6 && !strings.HasPrefix(c.Text, "[") })
		data := make([]byte, 0, 2*perUnit)
		for i := range perUnit {
			v := 0.004 * (random.Float64() - 0.5)
			if at >= 0 {
				v += voice(float64(int(n-cues[at].In)*perUnit+i)/sampleRate, at)
			}
			data = binary.LittleEndian.AppendUint16(data, uint16(int16(v*math.MaxInt16)))
		}
		return data
	}}
}

// voice gives the sample at some seconds into a line. Two speakers take turns.
func voice(t float64, line int) float64 {
	pitch := 125 + 75*float64(line%2)
	phase := 2 * math.Pi * pitch * (t + 0.012*math.Sin(5*t))
	syllables := math.Abs(math.Sin(math.Pi * (4.2*t + 0.25*math.Sin(3*t+float64(line)) - 0.25*math.Sin(float64(line)))))
	return 0.3 * math.Sqrt(syllables) * (0.75 + 0.25*math.Cos(2.3*t)) * math.Sin(phase+(1.6+math.Sin(9*t))*math.Sin(2*phase))
}
