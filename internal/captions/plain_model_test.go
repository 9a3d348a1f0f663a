package captions_test

import (
	"fmt"
	"math/big"
	"slices"
)

// plainTrack is a second model of a track, too simple to be wrong: a list of cues in the composition's time.
// It shares no code with the real one.
type plainTrack struct {
	reels  []int64 // their lengths
	cues   []plainCue
	moves  []plainMove // that a cue which is added to a file later has yet to make
	lapsed bool        // a change has lapsed, and has not been dropped
}

// times are exact, and are never written to.
type times struct{ in, out *big.Rat }

type plainCue struct {
	id       int
	origin   int // the id of the cue of a file or an import that it is, or is half of; zero if it was added
	reel     int // that it came with
	inFile   bool
	wasTaken bool  // by a join that has come apart
	alone    bool  // its reel was replaced after it had left that, so it has no times to go back to
	at       int64 // where its file has it

	base, now       times // with the track's moves; and with its own change too
	baseWords, text string
	deleted, cutOff bool
	tookIn          bool // another cue, by a join
	into            int  // the id of the cue that it was joined to
}

type plainMove struct {
	from, to     int64
	speed, shift *big.Rat
}

func whole(in, out int64) times { return times{big.NewRat(in, 1), big.NewRat(out, 1)} }

// round takes halves up.
func round(x *big.Rat) int64 {
	x = new(big.Rat).Add(x, big.NewRat(1, 2))
	return new(big.Int).Div(x.Num(), x.Denom()).Int64()
}

func (t times) plus(in, out int64) times {
	return times{new(big.Rat).Add(t.in, big.NewRat(in, 1)), new(big.Rat).Add(t.out, big.NewRat(out, 1))}
}

func (t times) moved(m plainMove) times {
	if round(t.in) < m.from || round(t.in) >= m.to {
		return t
	}
	move := func(x *big.Rat) *big.Rat { return new(big.Rat).Add(new(big.Rat).Mul(x, m.speed), m.shift) }
	return times{move(t.in), move(t.out)}
}

func (p plainTrack) clone() plainTrack {
	p.cues, p.moves = slices.Clone(p.cues), slices.Clone(p.moves)
	return p
}

func (p *plainTrack) start(reel int) (at int64) {
	for _, length := range p.reels[:reel] {
		at += length
	}
	return at
}

func (p *plainTrack) reelAt(at int64) (reel int) {
	for reel+1 < len(p.reels) && p.start(reel+1) <= at {
		reel++
	}
	return reel
}

func (p *plainTrack) find(id int) *plainCue {
	if i := slices.IndexFunc(p.cues, func(c plainCue) bool { return c.id == id }); i >= 0 {
		return &p.cues[i]
	}
	return nil
}

// parts gives what shows of a cue, reel by reel.
func (p *plainTrack) parts(c plainCue) (parts [][2]int64) {
	for reel := range p.reels {
		in, out := max(round(c.now.in), p.start(reel)), min(round(c.now.out), p.start(reel+1))
		if in < out && !c.deleted && !c.cutOff && c.into == 0 {
			parts = append(parts, [2]int64{in, out})
		}
	}
	return parts
}

// listing gives every part that shows, and the reason for each cue that does not.
func (p *plainTrack) listing() (shown, unshown []string) {
	for _, c := range p.cues {
		for _, part := range p.parts(c) {
			shown = append(shown, fmt.Sprintf("%d-%d %q", part[0], part[1], c.text))
		}
		switch {
		case c.into != 0 || p.parts(c) != nil:
		case c.deleted:
			unshown = append(unshown, "deleted")
		case c.cutOff || (round(c.now.out) > 0 && round(c.now.in) < p.start(len(p.reels))): // or stretched to no length
			unshown = append(unshown, fmt.Sprintf("cut off by its resource %q", c.text))
		default:
			unshown = append(unshown, fmt.Sprintf("outside the composition %q", c.text))
		}
	}
	slices.Sort(shown)
	slices.Sort(unshown)
	return shown, unshown
}

func (p *plainTrack) move(m plainMove) {
	for i := range p.cues {
		if c := &p.cues[i]; !c.cutOff {
			c.base, c.now = c.base.moved(m), c.now.moved(m)
		}
	}
	p.moves = append(p.moves, m)
}

// halves gives the ids of a cue and of the others that it was split into.
func (p *plainTrack) halves(of plainCue) (ids []int) {
	for _, c := range p.cues {
		if c.id == of.id || (of.origin != 0 && c.origin == of.origin) {
			ids = append(ids, c.id)
		}
	}
	return ids
}

// restore makes a cue as it came, and lets go of those that it took in. It gives the cues that had taken it in.
func (p *plainTrack) restore(cue plainCue) (takers []int) {
	halves := p.halves(cue)
	if first := p.find(halves[0]); first.alone {
		first.base = times{first.now.in, p.find(halves[len(halves)-1]).now.out}
	}
	for _, id := range halves {
		for i := range p.cues {
			if p.cues[i].into == id {
				p.cues[i].into, p.cues[i].wasTaken = 0, true
			}
		}
		c := p.find(id)
		takers = append(takers, c.into)
		c.now, c.text = c.base, c.baseWords
		c.deleted, c.tookIn, c.into = false, false, 0
		if c.id != c.origin {
			p.cues = slices.DeleteFunc(p.cues, func(c plainCue) bool { return c.id == id })
		}
	}
	return takers
}

func (p *plainTrack) revert(id int) {
	if c := p.find(id); c != nil {
		for _, taker := range p.restore(*c) {
			p.revert(taker)
		}
	}
}

// lapse takes back the change to a cue whose source is no longer as it was, and that of any cue which has its words.
func (p *plainTrack) lapse(cue plainCue) {
	for _, id := range p.restore(cue) {
		if taker := p.find(id); taker != nil && taker.origin != 0 {
			p.lapsed = true
			p.lapse(*taker)
		}
	}
}

func (c plainCue) canComeBack() bool { return c.origin != 0 && !c.alone }

// replaceReel removes the cues that came with a reel, but for what other reels show of them.
func (p *plainTrack) replaceReel(reel int, newID func() int) {
	showed := map[int]bool{}
	for _, c := range p.cues {
		showed[c.id] = !c.deleted && !c.cutOff && c.into == 0
	}
	for {
		i := slices.IndexFunc(p.cues, func(c plainCue) bool { return c.reel == reel })
		if i < 0 {
			return
		}
		c := p.cues[i]
		p.cues = slices.DeleteFunc(p.cues, func(o plainCue) bool { return o.id == c.id })
		keep := func(t times) {
			kept := c
			kept.id, kept.reel, kept.now, kept.base = newID(), p.reelAt(round(t.in)), t, t
			kept.inFile, kept.alone = false, c.origin != 0
			if !c.tookIn {
				kept.baseWords = c.text
			}
			if kept.alone {
				kept.origin = kept.id
			}
			p.cues = append(p.cues, kept)
			p.retake(c.id, kept.id)
		}
		from, to := big.NewRat(p.start(reel), 1), big.NewRat(p.start(reel+1), 1)
		if showed[c.id] && reel > 0 && round(c.now.in) < round(from) {
			keep(times{c.now.in, slices.MinFunc([]*big.Rat{c.now.out, from}, (*big.Rat).Cmp)})
		} else if showed[c.id] && reel+1 < len(p.reels) && round(c.now.out) > round(to) {
			keep(times{slices.MaxFunc([]*big.Rat{c.now.in, to}, (*big.Rat).Cmp), c.now.out})
		}
		p.retake(c.id, c.into)
	}
}

// retake gives the cues that one took in to another, or with zero lets them show again.
func (p *plainTrack) retake(from, to int) {
	for i := range p.cues {
		if p.cues[i].into == from {
			p.cues[i].into, p.cues[i].wasTaken = to, true
		}
	}
}

// tangled reports a cue of a reel that shows on both sides of it, or has been both split and joined.
func (p *plainTrack) tangled(reel int) bool {
	return slices.ContainsFunc(p.cues, func(c plainCue) bool {
		spans := round(c.now.in) < p.start(reel) && round(c.now.out) > p.start(reel+1)
		return c.reel == reel && (spans || (c.tookIn && len(p.halves(c)) > 1))
	})
}
