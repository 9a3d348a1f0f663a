package timedtext

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
)

const (
	interopTicks = 250 // of 4 ms
	microseconds = 1_000_000
	mostTicks    = 1_000_000 // per second; with six digits of hours, times stay within 64 bits
)

// clock reads the times of one document into ticks of its timebase.
type clock struct {
	fields  int64      // the last field of a time counts this many to the second
	second  model.Rate // the timebase's ticks in a timecode second
	interop bool
}

// placeCues works out the times, once the whole header is known.
func (p *parser) placeCues() error {
	t := p.text
	c := clock{interopTicks, model.Rate{Num: microseconds, Den: 1}, true}
	t.Timebase = c.second
	if t.Standard == model.SMPTE {
		var err error
		c, err = p.smpteClock()
		if err != nil {
			return err
		}
	}
	hour, allLate := model.Units(3600*c.second.Num), len(t.Cues) > 0
	for i := range t.Cues {
		cue := &t.Cues[i]
		in, faultIn, okIn := c.read("TimeIn", p.times[i].in)
		out, faultOut, okOut := c.read("TimeOut", p.times[i].out)
		switch {
		case !okIn && okOut:
			in = out
		case !okIn && i > 0:
			in = t.Cues[i-1].Out
		}
		if !okIn || !okOut {
			out = in
		}
		cue.In, cue.Out, cue.Fault = in, out, cmp.Or(faultIn, faultOut)
		cue.FadeUp, cue.FadeDown = p.fade(c, cue, p.times[i].fadeUp), p.fade(c, cue, p.times[i].fadeDown)
		if c.interop {
			p.countTicks(p.times[i].in)
			p.countTicks(p.times[i].out)
		}
		allLate = allLate && (in >= hour || !okIn)
	}
	if start, ok := p.header["StartTime"]; ok && !c.interop && start.Text != "" {
		origin, fault, _ := c.read("StartTime", start.Text)
		if fault != "" {
			return &xmlin.Error{Line: start.Line, Cause: fault}
		}
		t.Origin, t.HasStartTime = origin, true
	} else if allLate && !c.interop {
		t.Origin = hour
	}
	for i := range t.Cues {
		t.Cues[i].In -= t.Origin
		t.Cues[i].Out -= t.Origin
	}
	return nil
}

// fade reads a fade's length: a time, or in Interop bare ticks. Projectors stop at 8 s.
func (p *parser) fade(c clock, cue *model.Cue, text string) model.Units {
	ticks := model.Rate{Num: interopTicks, Den: 1}
	switch {
	case text == "" && c.interop:
		return c.second.Convert(20, ticks)
	case text == "":
		return 2
	}
	longest := model.Units(8 * c.second.Num)
	if c.interop && !strings.Contains(text, ":") {
		if n, err := strconv.ParseUint(text, 10, 20); err == nil {
			return min(longest, c.second.Convert(model.Units(n), ticks))
		}
	}
	length, fault, usable := c.read("A fade", text)
	if fault != "" {
		p.cue = cue.Number
		p.record(cue.Line, usable, "", "%s", fault)
		p.cue = 0
	}
	return min(length, longest)
}

// countTicks notes the last field of an Interop time, so that frames in its place can be told.
func (p *parser) countTicks(text string) {
	if last, err := strconv.Atoi(text[strings.LastIndex(text, ":")+1:]); err == nil && last > 0 {
		p.text.LastFields, p.text.Ticked = max(p.text.LastFields, last), p.text.Ticked+1
	}
}

// smpteClock needs one of EditRate and TimeCodeRate; each implies the other.
func (p *parser) smpteClock() (clock, error) {
	var rates []model.Rate
	for _, name := range []string{"EditRate", "TimeCodeRate"} {
		if f, present := p.header[name]; present {
			value, _ := model.ParseRate(f.Text)
			rate, ok := value.Get()
			if !ok || rate.Nominal() > mostTicks {
				return clock{}, &xmlin.Error{
					Line:  f.Line,
					Cause: fmt.Sprintf("%s is %s, which is not a rate such as 24 or 24000 1001", name, words.Quote(f.Text)),
				}
			}
			rates = append(rates, rate)
			if name == "TimeCodeRate" {
				p.text.TimeCodeRate = rate.Nominal()
			}
		}
	}
	if rates == nil {
		return clock{}, &xmlin.Error{
			Line: p.Root.Line, Cause: "the text has neither EditRate nor TimeCodeRate, so its times have no meaning",
		}
	}
	if len(rates) == 1 {
		p.fault(p.Root.Line, "", "The file needs both EditRate and TimeCodeRate, and has one")
	}
	p.text.Timebase = rates[0]
	return clock{fields: int64(rates[len(rates)-1].Nominal()), second: model.Rate{Num: int64(rates[0].Nominal()), Den: 1}}, nil
}

// read takes HH:MM:SS:E or HH:MM:SS.sss. A time with a field out of range has a
// fault and is still usable; ok is false for one that is not.
func (c clock) read(name, text string) (ticks model.Units, fault string, ok bool) {
	var f [4]int64
	rest, decimal := text, false
	for i := range f {
		end := strings.IndexAny(rest, ":.")
		if end < 0 {
			end = len(rest)
		}
		digits := rest[:end]
		if decimal {
			digits = (digits + "000000")[:6]
		}
		n, err := strconv.ParseUint(digits, 10, 20)
		if err != nil || (end < len(rest)) != (i < 3) || (i < 2 && rest[end] == '.') || end == 0 {
			return 0, fmt.Sprintf("%s is %s, which is not a time such as 00:01:30:12", name, words.Quote(text)), false
		}
		f[i] = int64(n)
		if i == 2 && rest[end] == '.' {
			decimal = true
		}
		rest = rest[min(end+1, len(rest)):]
	}
	per := c.fields
	if decimal {
		per = microseconds
	}
	cause := ""
	switch {
	case f[1] > 59 || f[2] > 59:
		cause = "minutes and seconds run from 0 to 59"
	case decimal && !c.interop:
		cause = "SMPTE times end in a frame count, and this is an Interop decimal"
	case f[3] >= per && c.interop:
		cause = "ticks of 4 ms run from 0 to 249, and this may be milliseconds"
	case f[3] >= per && f[3] < 120:
		cause = fmt.Sprintf("frames run from 0 to %d, and this may have been timed at a higher rate", per-1)
	case f[3] >= per:
		cause = fmt.Sprintf("frames run from 0 to %d, and this may be Interop ticks or milliseconds", per-1)
	}
	if cause != "" {
		fault = fmt.Sprintf("%s is %s; %s", name, text, cause)
	}
	whole := model.Units((f[0]*3600 + f[1]*60 + f[2]) * c.second.Num)
	return whole + c.second.Convert(model.Units(f[3]), model.Rate{Num: per, Den: 1}), fault, true
}
