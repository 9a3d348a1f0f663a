package captions

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

var clockForm = regexp.MustCompile(`^(?:(\d{1,4}) ?: ?)?(\d{1,2}) ?: ?(\d{1,2})(?:[,.] ?(\d{1,9})|:(\d{3}))?$`)

// Clock reads "1:02:03.456" in seconds. The hours and the fraction may be absent, and a comma may stand for the point.
func Clock(text string) (model.Exact, bool) {
	m := clockForm.FindStringSubmatch(text)
	if m == nil {
		return model.Exact{}, false
	}
	var n [4]int64
	for i, digits := range []string{m[1], m[2], m[3], ((m[4] + m[5]) + "000000000")[:9]} {
		n[i], _ = strconv.ParseInt(digits, 10, 64)
	}
	const nano = 1_000_000_000
	return model.Fraction((n[0]*3600+n[1]*60+n[2])*nano+n[3], nano), n[0] < MostHours && n[1] < 60 && n[2] < 60
}

// FormatClock writes seconds as "01:02:03.456", to the nearest millisecond, with some mark for the point.
func FormatClock(seconds model.Exact, point string) string {
	ms := max(0, seconds.Times(model.Fraction(1000, 1)).Round())
	return fmt.Sprintf("%02d:%02d:%02d%s%03d", ms/3_600_000, ms/60_000%60, ms/1000%60, point, ms%1000)
}

// ParseRate reads "25", "24000/1001" or "23.976", which means that.
func ParseRate(text string) (model.Rate, error) {
	text = strings.TrimSpace(strings.TrimSuffix(strings.Replace(text, ",", ".", 1), "fps"))
	if fps, err := strconv.ParseFloat(text, 64); err == nil {
		for _, whole := range []int64{24, 30, 48, 60} {
			if math.Abs(fps-float64(whole)/1.001) < 0.005 {
				return model.Rate{Num: whole * 1000, Den: 1001}, nil
			}
		}
	}
	exact, err := model.ParseExact(strings.Replace(text, " ", "/", 1))
	num, den, _ := strings.Cut(exact.String(), "/")
	value, _ := model.ParseRate(num + " " + cmp.Or(den, "1"))
	if err != nil || exact.Round() < 1 || exact.Round() > 1000 || !value.IsValid() {
		return model.Rate{}, fmt.Errorf("the rate is %s; it must be frames a second, such as 25, 23.976 or 24000/1001", words.Quote(text))
	}
	return value.Or(model.DefaultRate), nil
}
