package ttml

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/model"
)

// clock is the root's parameters.
type clock struct {
	rate            model.Rate
	ticks, subframe int64
	rateFrom        string // why the rate was taken, where the file has none
}

func (r *reader) readClock(root *node, given model.Rate) error {
	if root.attr("timeBase") == "clock" {
		return fmt.Errorf("line %d: its times are times of day, and not of a programme", root.line)
	}
	var err error
	number := func(name string) int64 {
		n, bad := strconv.ParseInt(root.attr(name), 10, 40)
		if root.attr(name) != "" && (bad != nil || n <= 0) {
			err = badParameter(root, name)
		}
		return n
	}
	r.subframe, r.ticks = cmp.Or(number("subFrameRate"), 1), number("tickRate")
	if r.subframe > 1000 {
		err = badParameter(root, "subFrameRate")
	}
	if root.attr("timeBase") == "smpte" {
		drops := map[string]captions.Counting{"dropNTSC": captions.DropNTSC, "dropPAL": captions.DropPAL}
		r.Counting = cmp.Or(drops[root.attr("dropMode")], captions.ByFrames)
	}
	return cmp.Or(err, r.readRate(root, given))
}

func badParameter(root *node, name string) error {
	return fmt.Errorf("line %d: %s is %s; it must be made of whole numbers above 0", root.line, name, words.Quote(root.attr(name)))
}

func (r *reader) readRate(root *node, given model.Rate) error {
	stated, multiplier := root.attr("frameRate"), root.attr("frameRateMultiplier")
	factor := strings.FieldsFunc(multiplier, func(r rune) bool { return r == ':' || r == '/' || r == ',' || isXMLSpace(r) })
	factor = append(factor, "1", "1")
	num, errNum := strconv.ParseInt(factor[0], 10, 24)
	den, errDen := strconv.ParseInt(factor[1], 10, 24)
	if errNum != nil || errDen != nil || num <= 0 || den <= 0 || len(factor) > 4 {
		return badParameter(root, "frameRateMultiplier")
	}
	if stated == "" && given.Num != 0 {
		r.rate, r.rateFrom = given, "as was given"
		return nil
	}
	rate, err := captions.ParseRate(cmp.Or(stated, "30"))
	if err != nil {
		return badParameter(root, "frameRate")
	}
	r.rate = rate
	if rate.Den == 1 { // one that is written as 23.976 has its multiplier in it
		r.rate = model.Rate{Num: rate.Num * num, Den: den}
	}
	if stated == "" {
		r.rateFrom = "which is TTML's default; if that is wrong, give the rate that it was timed to (--rate)"
		return nil
	}
	r.Rate = r.rate
	if strings.Trim(stated, "0123456789") != "" || strings.ContainsAny(multiplier, ":/,") || len(factor) == 3 {
		r.NoteAt(root.line, "Its frame rate is not in TTML's form, and was read as %s", r.rate.FPS())
	}
	return nil
}

// countsFrames says which rate was assumed, now that it matters.
func (r *reader) countsFrames() {
	if r.rateFrom != "" {
		r.Note("It counts frames and names no frame rate, so %s was assumed, %s", r.rate.FPS(), r.rateFrom)
	}
}

var (
	offsetForm = regexp.MustCompile(`^(\d{1,15}(?:\.\d{1,18})?)(h|ms|m|s|f|t)$`)
	clockForm  = regexp.MustCompile(`^(\d{1,3}):([0-5]\d):([0-5]\d|60)(?:(\.\d{1,18})|[:;](\d{1,4})(?:\.(\d{1,4}))?)?$`)
)

// seconds reads a time expression. One that is loose is against TTML, but has one plain meaning.
func (r *reader) seconds(text string) (t model.Exact, loose, ok bool) {
	t, ok = r.strictSeconds(text)
	if ok {
		return t, false, true
	}
	text = strings.ReplaceAll(strings.ReplaceAll(text, ",", "."), " ", "")
	for _, meant := range []string{text, text + "s"} {
		if t, ok = r.strictSeconds(meant); ok {
			return t, true, true
		}
	}
	t, ok = captions.Clock(text)
	return t, true, ok
}

func (r *reader) strictSeconds(text string) (t model.Exact, ok bool) {
	whole := func(digits string) int64 {
		n, _ := strconv.ParseInt(digits, 10, 64) // the pattern has a few digits here, or none
		return n
	}
	if m := clockForm.FindStringSubmatch(text); m != nil {
		const milliseconds = 3 // digits, which some converters put after a colon
		if len(m[5]) == milliseconds && r.rate.Nominal() < 100 {
			return t, false
		}
		if m[5] != "" {
			r.countsFrames()
		}
		fraction, _ := model.ParseExact("0" + m[4])
		frames := model.Fraction(whole(m[5])*r.subframe+whole(m[6]), r.subframe)
		t = r.Timecode(whole(m[1]), whole(m[2]), whole(m[3]), frames, r.rate).Plus(fraction)
		return t, model.Units(whole(m[5])) <= r.rate.Nominal() // a whole second's frames are what rounding gives
	}
	m := offsetForm.FindStringSubmatch(text)
	if m == nil {
		return t, false
	}
	t, err := model.ParseExact(m[1])
	t = t.Times(r.unit(m[2]))
	return t, err == nil && t.Round() < captions.MostHours*3600
}

// unit gives the seconds in a metric.
func (r *reader) unit(metric string) model.Exact {
	frame := model.Fraction(r.rate.Den, r.rate.Num)
	switch {
	case metric == "h":
		return model.Fraction(3600, 1)
	case metric == "m":
		return model.Fraction(60, 1)
	case metric == "ms":
		return model.Fraction(1, 1000)
	case metric == "f":
		r.countsFrames()
		return frame
	case metric == "t" && r.ticks > 0:
		return model.Fraction(1, r.ticks)
	case metric == "t" && r.rateFrom == "":
		return frame.Over(model.Fraction(r.subframe, 1))
	case metric == "t":
		r.Note("It counts ticks and names no rate for them, so each is a second, which is TTML's default")
	}
	return model.Fraction(1, 1)
}
