package model_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func fps(n int64) model.Rate { return model.Rate{Num: n, Den: 1} }

func apply(show *model.Show, edits ...model.Edit) *model.Show {
	return Must(model.Batch("", edits...).Apply(show))
}

func mixedShow() *model.Show {
	return apply(&model.Show{}, model.AddReel(0, model.NewReel(fps(25), 1500)), model.AddReel(0, model.NewReel(fps(48), 2880)),
		model.AddReel(0, model.NewReel(fps(24), 240)))
}

func TestTimecodeIsPiecewise(t *testing.T) {
	layout := mixedShow().Layout()
	Equal(t, "third reel", layout.Reels[2].Start, 4380)
	for at, want := range map[model.Position]string{1499: "00:00:59:24", 1500: "00:01:00:00", 1547: "00:01:00:47", 4380: "00:02:00:00", 4405: "00:02:01:01"} {
		Equal(t, "timecode", layout.Clock.Timecode(at), want)
		Equal(t, want, Must(layout.Clock.EnterPosition(want, 0)), at)
	}
	Equal(t, "2 min", Must(layout.Clock.EnterPosition("2 min", 0)), 4380)
	Equal(t, "+1 s at 48 fps", Must(layout.Clock.EnterPosition("+1 s", 2000)), 2048)
}

func TestAStretchWithoutReelsTakesTheNextRate(t *testing.T) {
	show := mixedShow()
	show = apply(show, model.MoveReel(show.Items[0].Reels[1].Key, 1980, true))
	Equal(t, "after 480 units at 48 fps", show.Layout().Clock.Timecode(1980), "00:01:10:00")
}

func TestTypedLengths(t *testing.T) {
	ntsc := model.Rate{Num: 24000, Den: 1001}
	for _, c := range []struct {
		rate model.Rate
		text string
		want model.Units
	}{
		{fps(24), "720", 720}, {fps(24), " 28,800 ", 28800}, {fps(24), "00:00:30:12", 732}, {fps(24), "30 s", 720}, {fps(24), "1 min 30s", 2160},
		{fps(24), "00:00:15,500", 372}, {fps(25), "1:01:01.04", 91526}, {fps(24), "+0:00:01,000", 124},
		{fps(24), "0.5 s", 12}, {fps(24), "+12", 112}, {fps(24), "- 00:00:01:00", 76}, {ntsc, "01:00:00:00", 86400}, {ntsc, "1 h", 86314},
	} {
		Equal(t, c.text, Must(c.rate.EnterLength(c.text, 100)), c.want)
	}
	for text, cause := range map[string]string{
		"": "type edit units", "1:30:00": "timecode", "1,5": "type", "00:00:00:24": "0 to 23", "00:61:00:00": "59", "-101": "below zero",
		"9223372036854775808": "64-bit", "+9223372036854775807": "64-bit", "5 parsecs": "type", "00:61:00,000": "type",
	} {
		_, err := fps(24).EnterLength(text, 100)
		Fails(t, err, cause)
	}
}

func TestRatesAreExact(t *testing.T) {
	Equal(t, "48000/1000 = 48", model.Rate{Num: 48000, Den: 1000}.Equal(fps(48)), true)
	Equal(t, "near rates", model.Rate{Num: math.MaxInt64, Den: math.MaxInt64 - 1}.Equal(fps(1)), false)
	Equal(t, "25 to 24", fps(24).Convert(525, fps(25)), 504)
	ntsc := model.Rate{Num: 24000, Den: 1001}
	Equal(t, "from 23.976", fps(24).Convert(1000, ntsc), 1001)
	Equal(t, "to 23.976", ntsc.Convert(1001, fps(24)), 1000)
	Equal(t, "from 23.976, backwards", fps(24).Convert(-1000, ntsc), -1001)
	Equal(t, "a half", fps(24).Convert(1, fps(48)), 1)
	Equal(t, "too large", fps(48).Convert(math.MaxInt64, fps(24)), math.MaxInt64)
	Equal(t, "description", fps(24).Describe(-12), "12 edit units (0.5 s)")
	Equal(t, "ten seconds", fps(24).Describe(240), "240 edit units (10 s)")
}

func TestEditsNeverWrap(t *testing.T) {
	_, err := model.SetStart(model.MaxPosition - 100).Apply(mixedShow())
	Fails(t, err, "64-bit")
	show := apply(mixedShow(), model.SetStart(model.MaxPosition-4620))
	Equal(t, "end", show.Layout().End, model.MaxPosition)
}

func TestEveryTimecodeLeadsBackToItself(t *testing.T) {
	Property(t, func(t *rapid.T) {
		show := &model.Show{}
		for range rapid.IntRange(1, 5).Draw(t, "reels") {
			rate := model.Rate{Num: rapid.Int64Min(1).Draw(t, "num"), Den: rapid.Int64Range(1, 1001).Draw(t, "den")}
			show = apply(show, model.AddReel(0, model.NewReel(rate, model.Units(rapid.Int64Range(0, 1<<50).Draw(t, "length")))))
		}
		clock := show.Layout().Clock
		label := clock.Timecode(model.Position(rapid.Uint64().Draw(t, "at")))
		if back, err := clock.EnterPosition(label, 0); err != nil || clock.Timecode(back) != label {
			t.Fatalf("%s leads to %d, %v", label, back, err)
		}
	})
}

func FuzzTimeEntry(f *testing.F) {
	for _, seed := range []string{"720", "00:01:00:47", "+1 min 2.5s", "-0", "18446744073709551615", "5124095576030431:00:15:9999999999999999999", "99999999999999999999 h"} {
		f.Add(seed, uint64(100))
	}
	clock := mixedShow().Layout().Clock
	f.Fuzz(func(t *testing.T, text string, current uint64) {
		if n, err := fps(24).EnterLength(text, model.Units(current>>1)); err == nil &&
			(n < 0 || Must(fps(24).EnterLength(fps(24).Timecode(n), 0)) != n) {
			t.Errorf("%q gives the length %d", text, n)
		}
		if p, err := clock.EnterPosition(text, model.Position(current)); err == nil &&
			Must(clock.EnterPosition(clock.Timecode(p), 0)) != p {
			t.Errorf("%q gives the position %d", text, p)
		}
	})
}

func TestLanguages(t *testing.T) {
	for text, want := range map[string]model.Language{
		"French": "fr", " français ": "fr", "EN": "en", "en_us": "en-US", "eng": "en", "ger": "de", "Thai": "th", "Japanese": "ja",
		"Norwegian": "no", "Brazilian Portuguese": "pt-BR", "Lao": "lo", "QBP": "pt-BR", "LAS": "es-419", "Unknown": "", "": "", "und": "",
	} {
		tag, ok := model.LanguageOf(text)
		if ok != (want != "") || (ok && tag != want) {
			t.Errorf("LanguageOf(%q) = %q, %v; want %q", text, tag, ok, want)
		}
	}
	for tag, want := range map[model.Language]bool{"en": true, "en-us": true, "cmn-Hans": true, "yue": true, "sgn-ase": true, "es-419": true, "qms": false, "qaa": true, "English": false, "eng": false, "fre": false, "xx": false} {
		Equal(t, string(tag), tag.IsTag(), want)
	}
}
