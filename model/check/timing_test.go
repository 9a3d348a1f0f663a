package check_test

import (
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

func TestAPlayRangeIsJudgedOnlyOfNumbersAndRaisedOnlyIfItFits(t *testing.T) {
	const most = "9223372036854775807"
	show, _ := newBench(t).open()
	for timing, want := range map[string]string{
		"1 480 480":          "Raise IntrinsicDuration to 481",
		"x 481 480":          noFinding,
		"481 x 480":          noFinding,
		"1 480 x":            noFinding,
		"1 " + most + " 480": noRemedy,
	} {
		res, values := show.Items[0].Reels[0].Resources[0], strings.Fields(timing)
		res.EntryPoint, _ = model.ParseUnits(values[0])
		res.Duration, _ = model.ParseUnits(values[1])
		res.Intrinsic, _ = model.ParseUnits(values[2])
		got := noFinding
		for _, f := range withCode(check.Run(show, check.Options{}), check.InvalidPlayRange) {
			got = noRemedy
			if f.Fix != nil {
				got = f.Fix.Name
			}
		}
		Equal(t, timing, got, want)
	}
}

func TestMixedRatesOfAnRPLSayWhatTimecodeAssumes(t *testing.T) {
	b := newBench(t)
	inRPL(`"24 1"`, `"25 1"`)(b)
	says(t, saidOf(check.MixedEditRates)(b.judge()), "25 fps and 24 fps, and each reel counts its own edit units; where no reel is listed")

	b = benchOf(t, twoReels(nil, nil), func(b *bench) { sub(b.cpl, "(<EditRate>)24 1", "${1}25 1", 2) })
	says(t, saidOf(check.MixedEditRates)(b.judge()), "its own edit units.")
}
