package media

import (
	"context"
	"math"
	"sync/atomic"
	"time"

	"rpleditor/internal/media/transport"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/model"
)

// OutputRate is the sample rate of the stereo mix.
const OutputRate = 48000

// FullMix is the choice of no solo.
const FullMix = -2

// Player mixes the show's sound for a device, and paces the transport by what that has taken.
type Player struct {
	transport *transport.Transport
	programme atomic.Pointer[Programme]
	solo      atomic.Int64
	volume    atomic.Uint32 // the bits of a float32
	delay     atomic.Int64
	asked     atomic.Bool
	blocks    chan block
	steps     chan model.Position
	stop      context.CancelFunc

	// These belong to the device's thread.
	playing block
	run     uint64
	taken   int64 // samples of that run
}

// block is one edit unit as stereo samples.
type block struct {
	run     uint64
	step    bool // heard by itself, with the transport at rest
	samples []float32
}

// NewPlayer starts reading ahead whenever the transport plays.
func NewPlayer(t *transport.Transport) *Player {
	const unitsAhead = 8
	ctx, stop := context.WithCancel(context.Background())
	p := &Player{transport: t, blocks: make(chan block, unitsAhead), steps: make(chan model.Position, 1), stop: stop}
	p.SetSolo(FullMix)
	p.SetVolume(1)
	changes, unsubscribe := t.Changes()
	go func() {
		defer unsubscribe()
		p.read(ctx, changes)
	}()
	return p
}

// Close stops the reading.
func (p *Player) Close() { p.stop() }

// SetProgramme gives the sound to play.
func (p *Player) SetProgramme(programme *Programme) { p.programme.Store(programme) }

// SetSolo plays one channel by its index, or FullMix.
func (p *Player) SetSolo(channel int) { p.solo.Store(int64(channel)) }

// SetVolume sets the gain; zero mutes.
func (p *Player) SetVolume(gain float32) { p.volume.Store(math.Float32bits(gain)) }

// SetDelay says how much later the device's sound is heard than it reports, as over Bluetooth. The picture and captions wait as long.
func (p *Player) SetDelay(delay time.Duration) { p.delay.Store(int64(delay)) }

// Asked reports whether a device has asked for samples since the last call. One that is unplugged just stops asking.
func (p *Player) Asked() bool { return p.asked.Swap(false) }

// Step plays the one edit unit at a position.
func (p *Player) Step(at model.Position) {
	select {
	case p.steps <- at:
	default:
	}
}

func (p *Player) read(ctx context.Context, changes <-chan struct{}) {
	var m mixer
	var next block
	var at model.Position
	for run := uint64(0); ; {
		state := p.transport.State()
		if state.Run != run {
			run, m.owed, next = state.Run, 0, block{}
			at, _ = p.transport.Origin(run)
		}
		if state.Speed == 1 && next.samples == nil {
			next = block{run: run, samples: m.unit(p.programme.Load(), at, int(p.solo.Load()))}
			at = at.Plus(1)
		}
		var out chan block
		if next.samples != nil {
			out = p.blocks
		}
		select {
		case <-ctx.Done():
			return
		case <-changes:
		case out <- next:
			next = block{}
		case step := <-p.steps:
			state = p.transport.State()
			if state.Speed == 0 {
				run = state.Run
				next = block{run: run, step: true, samples: faded(m.unit(p.programme.Load(), step, int(p.solo.Load())))}
			}
		}
	}
}

// faded takes the clicks off the ends of a unit that is heard by itself.
func faded(samples []float32) []float32 {
	ramp := min(192, len(samples)/2)
	for i := range ramp {
		samples[i] *= float32(i) / float32(ramp)
		samples[len(samples)-1-i] *= float32(i) / float32(ramp)
	}
	return samples
}

// Fill writes the next stereo samples. A device calls it from its own thread,
// and says how long it is until they are heard. It never waits for a file.
func (p *Player) Fill(out []float32, latency time.Duration) {
	p.asked.Store(true)
	latency += time.Duration(p.delay.Load())
	state := p.transport.State()
	if state.Run != p.run {
		p.run, p.taken = state.Run, 0
	}
	p.transport.Pace(p.run, time.Duration(float64(p.taken/2)/OutputRate*float64(time.Second))-latency)
	gain := math.Float32frombits(p.volume.Load())
	for len(out) > 0 {
		if len(p.playing.samples) == 0 || p.playing.run < p.run {
			select {
			case p.playing = <-p.blocks:
				continue
			default:
			}
		}
		if len(p.playing.samples) == 0 || p.playing.run != p.run {
			clear(out)
			return
		}
		n := min(len(out), len(p.playing.samples))
		for i, v := range p.playing.samples[:n] {
			out[i] = min(max(v*gain, -1), 1)
		}
		if !p.playing.step {
			p.taken += int64(n)
		}
		out, p.playing.samples = out[n:], p.playing.samples[n:]
	}
}

// mixer turns edit units into stereo at OutputRate.
type mixer struct {
	data []byte
	owed float64 // the part of a sample that the units so far have left over
}

// unit gives silence of the right length where there is no sound.
func (m *mixer) unit(p *Programme, at model.Position, solo int) []float32 {
	rate := model.DefaultRate
	if p != nil {
		rate = p.Layout.Clock.At(at).Rate
	}
	const longest = 10 * OutputRate
	m.owed += min(OutputRate*float64(rate.Den)/float64(rate.Num), longest)
	count := int(m.owed + 1e-6)
	m.owed -= float64(count)
	out := make([]float32, 2*count)
	reel := p.At(at)
	if reel == nil {
		return out
	}
	f, key, err := p.Open(reel.Sound, trackreader.Sound)
	if err == nil {
		m.data, err = f.Unit(reel.Sound.Entry.Plus(at.Since(reel.Start)), key, m.data)
	}
	if err != nil || PCMOf(f, m.data).Len() == 0 {
		return out
	}
	pcm := PCMOf(f, m.data)
	for c, channel := range Channels(f) {
		if solo != FullMix {
			channel.Left, channel.Right = 0, 0
		}
		if solo == c {
			channel.Left, channel.Right = 1, 1
		}
		if channel.Data || channel.Left+channel.Right == 0 {
			continue
		}
		for i := range count {
			whole, part := i*pcm.Len()/count, float32(i*pcm.Len()%count)/float32(count)
			v := pcm.Level(whole, c)*(1-part) + pcm.Level(min(whole+1, pcm.Len()-1), c)*part
			out[2*i] += v * channel.Left
			out[2*i+1] += v * channel.Right
		}
	}
	return out
}
