package model_test

import (
	"math"
	"math/big"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func exact(text string) model.Exact { return Must(model.ParseExact(text)) }

func TestAFractionIsReadIntoItsLowestTerms(t *testing.T) {
	for text, want := range map[string]string{
		"3": "3", "-1.25": "-5/4", "25/24": "25/24", "50/48": "25/24", "-6/3": "-2", "0/7": "0", "010/8": "5/4", "0.001": "1/1000",
		"0.5000000000000000000000001": "1/2",
		"9" + strings.Repeat("0", 30): "2199023255552", "-9" + strings.Repeat("0", 30): "-2199023255552",
	} {
		Equal(t, text, exact(text).String(), want)
	}
	for _, text := range []string{"", "1/0", "1/-2", "1.5/2", "1/2.5", "/2", "1e3", "0x10", "1.2.3", "0." + strings.Repeat("1", 39)} {
		_, err := model.ParseExact(text)
		Fails(t, err, "not a number")
	}
	var x model.Exact
	OK(x.UnmarshalText([]byte("1.5")))
	Equal(t, "as text", string(Must(x.MarshalText())), "3/2")
}

func TestArithmeticOnFractionsIsExact(t *testing.T) {
	texts := []string{
		"0",
		"1",
		"-7",
		"1/2",
		"-5/6",
		"25/24",
		"1001/1000",
		"4000000001",
		"1/4000000001",
		"4000000001/7",
		"4000000003/4000000001",
	}
	for _, a := range texts {
		for _, b := range texts {
			x, _ := new(big.Rat).SetString(a)
			y, _ := new(big.Rat).SetString(b)
			check := func(op string, got model.Exact, want *big.Rat) {
				if want.Num().BitLen() < 62 && want.Denom().BitLen() < 62 {
					Equal(t, a+op+b, got.String(), want.RatString())
				} else if size, _ := want.Float64(); math.Abs(size) < 1e12 {
					near, _ := new(big.Rat).SetString(got.String())
					off, _ := near.Sub(near, want).Float64()
					Equal(t, a+op+b+" within a millionth", math.Abs(off) < 1e-6, true)
				}
			}
			check(" + ", exact(a).Plus(exact(b)), new(big.Rat).Add(x, y))
			check(" - ", exact(a).Minus(exact(b)), new(big.Rat).Sub(x, y))
			check(" × ", exact(a).Times(exact(b)), new(big.Rat).Mul(x, y))
			if y.Sign() > 0 {
				check(" ÷ ", exact(a).Over(exact(b)), new(big.Rat).Quo(x, y))
			}
			Equal(t, a+" against "+b, exact(a).Compare(exact(b)), x.Cmp(y))
		}
	}
}

func TestFractionsTooLargeToHoldStopAtTheEnd(t *testing.T) {
	const most = 1 << 41
	large, tiny := model.Fraction(1<<40, 1), model.Fraction(1, 1<<40)
	Equal(t, "product", large.Times(large).Round(), most)
	Equal(t, "negative product", large.Times(model.Fraction(-1<<40, 1)).Round(), -most)
	Equal(t, "tiny product", tiny.Times(tiny), model.Exact{})
	Equal(t, "sum", large.Plus(tiny), large)
	Same(t, "order", []int{large.Compare(tiny), tiny.Compare(large)}, 1, -1)
}

func TestHalvesRoundUp(t *testing.T) {
	for text, want := range map[string]model.Units{
		"2": 2, "2.49": 2, "2.5": 3, "2.75": 3, "-0.5": 0, "-0.51": -1, "-2.25": -2, "-2.5": -2, "-2.75": -3,
	} {
		Equal(t, text, exact(text).Round(), want)
	}
}

func TestSumsStopAtTheEndsOfTheirRange(t *testing.T) {
	const most, least model.Units = math.MaxInt64, math.MinInt64
	Same(t, "lengths", []model.Units{model.Units(5).Plus(3), model.Units(5).Plus(-8), most.Plus(1), least.Plus(-1)}, 8, -3, most, least)
	five, end := model.Position(5), model.MaxPosition
	Same(t, "positions", []model.Position{five.Plus(-5), five.Plus(-6), five.Plus(1), end.Plus(1)}, 0, 0, 6, end)
	Same(t, "distances", []model.Units{five.Since(2), five.Since(7), end.Since(0), five.Since(end)}, 3, -2, most, -most)
}

func TestRatesConvertWithoutOverflow(t *testing.T) {
	Equal(t, "a long length", fps(48000).Convert(3<<48, fps(24000)), 6<<48)
	Equal(t, "a fine rate", fps(1<<30).Convert(1<<39, fps(1<<29)), 1<<40)
	Equal(t, "two fine rates", fps(1<<20).Convert(1<<23, model.Rate{Num: 1 << 20, Den: 1 << 20}), 1<<43)
	Equal(t, "a half, backwards", fps(24).Convert(-1, fps(48)), -1)
	Equal(t, "negative timecode", fps(24).Timecode(-25), "-00:00:01:01")
	Same(t, "digits of the frames", []string{fps(100).Timecode(199), fps(120).Timecode(127)}, "00:00:01:99", "00:00:01:007")
}
