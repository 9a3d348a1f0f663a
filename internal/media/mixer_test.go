package media

import (
	"math"
	"slices"
	"testing"
	"time"

	"rpleditor/internal/media/transport"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestTheMixIsResampledAlongStraightLines(t *testing.T) {
	p := soundProgramme(t, 2, pcm16(2, func(_, i, channel int) int { return 48 * (i + 1) * (1 - 2*channel) }))
	for solo, signs := range map[int][2]int{FullMix: {1, -1}, 0: {1, 1}, 1: {-1, -1}} {
		out := new(mixer).unit(p, 1, solo)
		Equal(t, "samples in a 25th of a second", len(out), 2*1920)
		for i, v := range out {
			Equal(t, "sample", int(math.Round(float64(v)*(1<<15))), signs[i%2]*min(48+i/2, 1920))
		}
	}
}

func TestAMonoMixIsInBothSides(t *testing.T) {
	p := soundProgramme(t, 2, pcm16(1, func(int, int, int) int { return 1 << 14 }))
	Same(t, "left and right", new(mixer).unit(p, 0, FullMix)[:2], math.Sqrt2/4, math.Sqrt2/4)
}

func TestSilenceKeepsTimeAtAnyRate(t *testing.T) {
	reel := model.NewReel(model.Rate{Num: 30000, Den: 1001}, 100)
	p := &Programme{Layout: (&model.Show{Items: []*model.Item{model.NewLoose("", []*model.Reel{reel})}}).Layout()}
	var m mixer
	var counts []int
	for at := range model.Position(5) {
		counts = append(counts, len(m.unit(p, at, FullMix))/2)
	}
	Same(t, "8,008 samples in five units", counts, 1601, 1602, 1601, 1602, 1602)
	Same(t, "without a programme", m.unit(nil, 0, FullMix), make([]float32, 2*2000)...)
	Same(t, "in a reel without sound", m.unit(soundProgramme(t, 2, nil), 0, FullMix), make([]float32, 2*1920)...)
}

func TestASteppedUnitFadesInAndOut(t *testing.T) {
	Same(t, "samples", faded(slices.Repeat([]float32{1}, 8)), 0, 0.25, 0.5, 0.75, 0.75, 0.5, 0.25, 0)
}

func TestTheDeviceGetsThisRunsSamplesAndPacesThePlayhead(t *testing.T) {
	tr := transport.New(new(Clock).Now)
	tr.SetShow(LargeShow(1).Layout())
	tr.Play(1)
	run := tr.State().Run
	p := &Player{transport: tr, blocks: make(chan block, 3)}
	p.SetVolume(2)
	p.blocks <- block{run: run - 1, samples: []float32{0.1, 0.1}}
	p.blocks <- block{run: run, samples: []float32{0.25, -0.75}}
	out := []float32{9, 9, 9, 9}
	p.Fill(out, 0)
	Same(t, "louder, clipped, and then silence", out, 0.5, -1, 0, 0)

	p.blocks <- block{run: run, samples: make([]float32, 2*2*OutputRate)}
	p.Fill(make([]float32, 2*2*OutputRate), 0)
	p.SetDelay(time.Second / 4)
	p.Fill(nil, time.Second/2)
	Equal(t, "2 s, less the latency and the delay", tr.State().Position, 30)

	p.blocks <- block{run: run + 1, samples: []float32{0.25, 0.25}}
	p.Fill(out, time.Hour)
	Same(t, "samples of a run that has not begun", out, 0, 0, 0, 0)
}
