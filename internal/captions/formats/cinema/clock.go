package cinema

import (
	"fmt"

	"rpleditor/model"
)

// clock writes the times of a text in the form of a file.
type clock struct {
	from, to    model.Rate
	rate        model.Rate
	entry, exit model.Units // in ticks of from
	trim        bool
	origin      model.Units
	fields      model.Units // in a second
	interop     bool
}

var milliseconds = model.Rate{Num: 1000, Den: 1}

func newClock(text *model.Text, job Job, timebase model.Rate, fields, origin model.Units) clock {
	c := clock{from: text.Timebase, to: timebase, rate: job.Rate, trim: job.Trim, fields: fields, origin: origin}
	c.entry, c.exit = c.from.Convert(job.Plays.From, job.Rate), c.from.Convert(job.Plays.To, job.Rate)
	if job.Standard == model.Interop {
		c.to, c.interop = milliseconds, true
	}
	return c
}

// span gives a cue's times in the file. ok is false where the file has no place for it.
func (c clock) span(cue *model.Cue) (in, out model.Units, ok bool) {
	in, out = cue.In, cue.Out
	if c.trim {
		if c.rate.Convert(out-c.entry, c.from) <= 0 || c.rate.Convert(c.exit-in, c.from) <= 0 {
			return 0, 0, false
		}
		in, out = max(in, c.entry)-c.entry, min(out, c.exit)-c.entry
	}
	in, out = c.convert(in)+c.origin, c.convert(out)+c.origin
	return max(in, 0), max(out, 0), out > 0 || in >= 0
}

// fadesOf gives a cue's fades. One that is trimmed does not fade where it is cut, nor for longer than what is left.
func (c clock) fadesOf(cue *model.Cue) fades {
	f := fades{up: cue.FadeUp, down: cue.FadeDown}
	if !c.trim {
		return f
	}
	left := max(0, min(cue.Out, c.exit)-max(cue.In, c.entry))
	if c.rate.Convert(c.entry-cue.In, c.from) > 0 {
		f = fades{down: min(f.down, left)}
	}
	if c.rate.Convert(cue.Out-c.exit, c.from) > 0 {
		f = fades{up: min(f.up, left)}
	}
	return f
}

// convert takes a time to the file's timebase. One that is new to Interop goes to a tick of 4 ms.
func (c clock) convert(ticks model.Units) model.Units {
	if c.interop && (c.from.Num < 1_000_000 || ticks%1000 != 0) {
		return 4 * model.Rate{Num: 250, Den: 1}.Convert(ticks, c.from)
	}
	return c.to.Convert(ticks, c.from)
}

// format writes a time of the file's timebase. No last field reaches its rate.
func (c clock) format(ticks model.Units) string {
	perSecond := c.to.Nominal()
	if !c.interop && c.fields != perSecond {
		ticks, perSecond = model.Rate{Num: int64(c.fields), Den: 1}.Convert(ticks, model.Rate{Num: int64(perSecond), Den: 1}), c.fields
	}
	seconds, rest := ticks/perSecond, ticks%perSecond
	whole := fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	switch {
	case !c.interop:
		return fmt.Sprintf("%s:%0*d", whole, max(2, len((perSecond-1).String())), rest)
	case rest%4 == 0:
		return fmt.Sprintf("%s:%03d", whole, rest/4)
	}
	return fmt.Sprintf("%s.%03d", whole, rest)
}

func (c clock) fade(ticks model.Units) string {
	length := c.convert(ticks)
	if c.interop && length < 1000 {
		return (length / 4).String()
	}
	return c.format(length)
}
