package model

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

// The forms in which people type a time. A timecode needs all four fields,
// since 1:30:00 could be an hour and a half or a minute and a half.
var (
	countForm    = regexp.MustCompile(`^(\d+|\d{1,3}(,\d{3})+)$`)
	timecodeForm = regexp.MustCompile(`^(\d{1,16}):(\d{1,2}):(\d{1,2}):(\d{1,19})$`)
	clockForm    = regexp.MustCompile(`^(\d{1,16}):([0-5]?\d):([0-5]?\d)[,.](\d{1,9})$`) // as SRT and WebVTT have it
	durationForm = regexp.MustCompile(`^(\d{1,20}(?:\.\d{1,9})?)\s*([a-z]+)\s*`)

	secondsIn = map[string]*big.Rat{
		"ms": big.NewRat(1, 1000), "s": big.NewRat(1, 1), "sec": big.NewRat(1, 1),
		"m": big.NewRat(60, 1), "min": big.NewRat(60, 1), "h": big.NewRat(3600, 1),
	}

	errTimeForm = errors.New("type edit units (720), a timecode (00:00:30:00) or a duration (30 s)")
	errTooLarge = errors.New("that is more than a 64-bit count can hold")
)

// EnterLength reads a typed length: edit units, a timecode, a duration such as
// "1 min 30 s" or "00:01:30,000", or any of those after + or - as a step from current.
func (r Rate) EnterLength(text string, current Units) (Units, error) {
	sign, text := cutSign(text)
	n, err := r.length(text)
	switch sum := current + sign*n; {
	case err != nil || sign == 0:
		return n, err
	case sum != current.Plus(sign*n):
		return 0, errTooLarge
	case sum < 0:
		return 0, errors.New("that step goes below zero")
	default:
		return sum, nil
	}
}

// EnterPosition reads a typed position, in the forms of EnterLength.
func (c Clock) EnterPosition(text string, current Position) (Position, error) {
	sign, text := cutSign(text)
	switch {
	case sign != 0:
		n, err := c.At(current).Rate.length(text)
		if err != nil {
			return 0, err
		}
		if p, ok := current.Add(sign * n); ok {
			return p, nil
		}
		return 0, errors.New("that step leaves the timeline")
	case countForm.MatchString(text):
		p, err := strconv.ParseUint(strings.ReplaceAll(text, ",", ""), 10, 64)
		if err != nil {
			return 0, errTooLarge
		}
		return Position(p), nil
	case timecodeForm.MatchString(text):
		t, err := parseTimecode(text)
		if err != nil {
			return 0, err
		}
		return c.position(t)
	}
	return c.after(text)
}

// after finds the position at which a duration has passed since the start.
func (c Clock) after(text string) (Position, error) {
	seconds, err := parseDuration(text)
	if err != nil {
		return 0, err
	}
	for s := c.At(0); ; s = c.At(s.End) {
		rate := big.NewRat(s.Rate.Num, s.Rate.Den)
		span := new(big.Rat).SetUint64(uint64(s.End - s.Start))
		span.Quo(span, rate)
		if s.End == MaxPosition || seconds.Cmp(span) < 0 {
			n, fits := nearest(seconds.Mul(seconds, rate))
			if p, ok := s.Start.Add(n); ok && fits {
				return p, nil
			}
			return 0, errTooLarge
		}
		seconds.Sub(seconds, span)
	}
}

func cutSign(text string) (Units, string) {
	text = strings.ToLower(strings.TrimSpace(text))
	if rest, ok := strings.CutPrefix(text, "+"); ok {
		return 1, strings.TrimSpace(rest)
	}
	if rest, ok := strings.CutPrefix(text, "-"); ok {
		return -1, strings.TrimSpace(rest)
	}
	return 0, text
}

func (r Rate) length(text string) (Units, error) {
	exact := new(big.Rat)
	switch {
	case countForm.MatchString(text):
		n, err := strconv.ParseInt(strings.ReplaceAll(text, ",", ""), 10, 64)
		if err != nil {
			return 0, errTooLarge
		}
		return Units(n), nil
	case timecodeForm.MatchString(text):
		t, err := parseTimecode(text)
		if err != nil {
			return 0, err
		}
		nominal := uint64(r.Nominal())
		if t.frames >= nominal {
			return 0, fmt.Errorf("at %s the frames run from 0 to %d", r.FPS(), nominal-1)
		}
		exact.SetUint64(t.seconds).Mul(exact, new(big.Rat).SetUint64(nominal)).Add(exact, new(big.Rat).SetUint64(t.frames))
	default:
		seconds, err := parseDuration(text)
		if err != nil {
			return 0, err
		}
		exact.Mul(seconds, big.NewRat(r.Num, r.Den))
	}
	if n, fits := nearest(exact); fits {
		return n, nil
	}
	return 0, errTooLarge
}

func parseTimecode(text string) (timecode, error) {
	var f [4]uint64
	for i, digits := range strings.Split(text, ":") {
		f[i], _ = strconv.ParseUint(digits, 10, 64) // timecodeForm bounds the digits
	}
	if f[1] > 59 || f[2] > 59 {
		return timecode{}, errors.New("minutes and seconds run from 0 to 59")
	}
	within := f[1]*60 + f[2]
	if f[0] > (uint64(MaxPosition)-within)/3600 {
		return timecode{}, errTooLarge
	}
	return timecode{f[0]*3600 + within, f[3]}, nil
}

func parseDuration(text string) (*big.Rat, error) {
	if m := clockForm.FindStringSubmatch(text); m != nil {
		text = m[1] + "h" + m[2] + "m" + m[3] + "." + m[4] + "s"
	}
	total := new(big.Rat)
	for {
		m := durationForm.FindStringSubmatch(text)
		if m == nil || secondsIn[m[2]] == nil {
			return nil, errTimeForm
		}
		n, _ := new(big.Rat).SetString(m[1])
		total.Add(total, n.Mul(n, secondsIn[m[2]]))
		text = text[len(m[0]):]
		if text == "" {
			return total, nil
		}
	}
}

// EnterStart reads a typed start of the show. What comes before the show counts
// at its first reel's rate.
func (l *Layout) EnterStart(text string) (Position, error) {
	return newClock(l.Reels[:min(1, len(l.Reels))]).EnterPosition(text, l.Show.Start)
}
