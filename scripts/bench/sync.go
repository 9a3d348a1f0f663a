//go:build linux

package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/media/speech"
	kit "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// caseKind is what is true of one case of the sync trial.
type caseKind string

const (
	inSync    caseKind = "in sync"
	shifted   caseKind = "early or late"
	drifting  caseKind = "drifting"
	lateReel  caseKind = "one reel out"
	noSpeech  caseKind = "music and noise only"
	unrelated caseKind = "captions of another film"
)

var caseKinds = []caseKind{inSync, shifted, inSync, drifting, noSpeech, inSync, lateReel, shifted, unrelated, inSync}

// syncCase is a composition with one track, whose cues sit at speed × the speech's time + offset.
type syncCase struct {
	stock
	kind          caseKind
	random        *rand.Rand
	voices        []audio
	speed, offset float64
	lead          float64 // by which this subtitler cues ahead of the voice, in seconds
}

// spokenLine is a stretch of a composition that gets a cue, in seconds.
type spokenLine struct {
	from, to float64
	text     string
}

// scene fills a reel with music, noise, knocks and talk, and gives what a subtitler would cue.
func (c *syncCase) scene(sound audio) (lines []spokenLine) {
	r := c.random
	for at := 0.0; at < sound.seconds(); at += between(r, 0, 40) {
		tune := pick(r, c.music)
		tune = tune[r.IntN(len(tune)/2):]
		sound.mix(tune, at, decibels(between(r, -50, -30)))
		at += tune.seconds()
	}
	hiss := decibels(between(r, -60, -36))
	for i := range sound {
		sound[i] += hiss * (r.Float32() - 0.5) * 3.5
	}
	knock := make(audio, sampleRate/3)
	for i := range knock {
		knock[i] = float32(r.NormFloat64() * math.Exp(-float64(i)/2000))
	}
	for at := between(r, 2, 12); at < sound.seconds()-15; {
		voice := pick(r, c.voices)
		switch chance := r.Float64(); {
		case chance < 0.1:
			sound.mix(knock, at, decibels(between(r, -28, -14)))
			lines = append(lines,
				spokenLine{at + between(r, -0.5, 0.5), at + 1.5, pick(r, []string{"[a door slams]", "♪ Over the river ♪"})})
			at += 1.5 + r.ExpFloat64()*2
			continue
		case chance < 0.18: // nobody captions this one
		case voice.seconds() > 4: // its second cue starts within the speech
			lines = append(lines, spokenLine{at, at + voice.seconds()/2 - 0.1, "One half,"},
				spokenLine{at + voice.seconds()/2, at + voice.seconds(), "and the other."})
		default:
			lines = append(lines, spokenLine{at, at + voice.seconds(), "A line."})
		}
		if c.kind != noSpeech {
			sound.mix(voice, at, decibels(between(r, -32, -20)))
		}
		at += voice.seconds() + 0.15 + r.ExpFloat64()*pick(r, []float64{0.4, 0.4, 1.5, 6})
	}
	return lines
}

func (c *syncCase) film() sample.Package {
	r, film := c.random, sample.Package{Title: "Case"}
	reels, length := 1+r.IntN(3), float64(150+r.IntN(210))
	c.speed, c.lead = 1, between(r, 0, 2.0/24)
	switch c.kind {
	case shifted, lateReel:
		c.offset = pick(r, []float64{-1, 1}) * pick(r, []float64{between(r, 0.5, 1), between(r, 1, 8)})
	case drifting:
		c.speed = pick(r, []float64{24.0 / 25, 25.0 / 24, 1000.0 / 1001, 1001.0 / 1000})
	}
	if c.kind == lateReel || c.kind == drifting {
		reels = 3
	}
	var lines []spokenLine
	late := r.IntN(reels)
	for n := range reels {
		sound := make(audio, int(length)*sampleRate)
		own := c.scene(sound)
		if c.kind == unrelated {
			own = c.scene(make(audio, len(sound)))
		}
		for _, line := range own {
			shift := between(r, -2.0/24, 2.0/24) - c.lead
			if c.kind != lateReel || n == late {
				shift += c.offset
			}
			place := func(t float64) float64 { return c.speed*(t+float64(n)*length) + shift }
			lines = append(lines, spokenLine{place(line.from), place(line.to), line.text})
		}
		tracks := []sample.Track{{Type: model.ClosedCaption, Language: "en"}}
		film.Reels = append(film.Reels, sample.Reel{Length: model.Units(length * 24), Sound: sound.essence(), Tracks: tracks})
	}
	for _, line := range lines {
		if n := int(line.from / length); line.from >= 0 && n < reels {
			units := func(t float64) model.Units { return model.Units(math.Round((t - float64(n)*length) * 24)) }
			track := &film.Reels[n].Tracks[0]
			track.Cues = append(track.Cues, sample.Cue{In: units(line.from), Out: units(line.to), Text: line.text})
		}
	}
	return film
}

// syncAnswer is what `rpl sync --json` says of a track.
type syncAnswer struct {
	Verdict       speech.Verdict
	Offset, Speed float64
}

// judge names the outcome, and gives the error in frames of an offset that was found.
func (c *syncCase) judge(got syncAnswer) (outcome string, miss float64) {
	alarm := got.Verdict == speech.Offset || got.Verdict == speech.Drift
	miss = math.Abs(got.Offset - 24*c.offset)
	switch {
	case got.Verdict == speech.CannotTell:
		return "cannot tell", 0
	case c.kind == inSync && !alarm:
		return "right", 0
	case alarm && c.offset == 0 && c.speed == 1:
		return "FALSE ALARM", 0
	case !alarm:
		return "FALSE ALL-CLEAR", 0
	case math.Abs(got.Speed-c.speed) > 1e-4 || miss > 4:
		return "alarm, but wrong speed or over 4 frames off", 0
	}
	return "right", miss
}

// syncTrial runs `rpl sync` on seeded compositions, half with recorded voices and half with synthetic ones.
func syncTrial(cases int, tuning bool) {
	stream := uint64(3)
	if tuning {
		stream = 1
	}
	sounds := newStock(tuning, rand.New(rand.NewPCG(0, stream)))
	tally, worst := map[string]int{}, 0.0
	for n := range cases {
		c := syncCase{
			stock: sounds, kind: caseKinds[n/2%len(caseKinds)], random: rand.New(rand.NewPCG(uint64(n+1), stream)),
			voices: sounds.recorded,
		}
		if n%2 == 1 {
			c.voices = sounds.synthetic
		}
		var answer struct{ Tracks []syncAnswer }
		dcp := kit.Put(dir, c.film())
		kit.OK(json.Unmarshal(kit.Must(exec.Command(rpl, "sync", "--json", dcp).Output()), &answer))
		kit.OK(os.RemoveAll(dcp))
		outcome, miss := c.judge(answer.Tracks[0])
		tally[string(c.kind)+": "+outcome]++
		worst = max(worst, miss)
		if tuning && outcome != "right" && outcome != "cannot tell" {
			fmt.Printf("  case %d, %s, %.0f frames at speed %.4f: %+v\n", n, c.kind, 24*c.offset, c.speed, answer.Tracks[0])
		}
	}
	fmt.Printf("sync, %d cases; the right offsets are within %.1f frames\n", cases, worst)
	for _, name := range slices.Sorted(maps.Keys(tally)) {
		fmt.Printf("  %s: %d\n", name, tally[name])
	}
}
