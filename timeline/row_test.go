package timeline

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func spansOf(ends ...model.Position) (spans []span) {
	for pair := range slices.Chunk(ends, 2) {
		spans = append(spans, span{start: pair[0], end: pair[1]})
	}
	return spans
}

func TestASweepMergesWhatIsTooNarrowOrTooCrowdedToSee(t *testing.T) {
	crowd := slices.Repeat([]model.Position{100, 200}, 20)
	crowd[11] = 500
	for name, c := range map[string]struct {
		ends []model.Position // at ten units to a pixel
		want string
	}{
		"three pixels are enough":       {[]model.Position{0, 30, 30, 59}, "one 0-3, run 3-5.9"},
		"an instant is a pixel wide":    {[]model.Position{50, 50}, "run 5-6"},
		"slivers that touch":            {[]model.Position{0, 10, 10, 20, 20, 30, 30, 40, 50, 60}, "run 0-6"},
		"slivers apart":                 {[]model.Position{0, 10, 100, 110}, "run 0-1, run 10-11"},
		"a run ends with its last":      {[]model.Position{0, 5, 20, 45}, "run 0-4.5"},
		"a wide one just after":         {[]model.Position{0, 10, 10, 200}, "one 1-20, run 0-1"},
		"a few that start together":     {crowd[:6], "one 10-20, one 10-20, one 10-20"},
		"one of a crowd stands for all": {crowd, "one 10-20, run 10-50"},
		"beyond the view":               {[]model.Position{0, 30, 1010, 2000}, "one 0-3"},
	} {
		var got []string
		newRow(spansOf(c.ends...)).sweep(&viewport{scale: 10, width: 100},
			func(_ int, x0, x1 float32) { got = append(got, fmt.Sprint("one ", x0, "-", x1)) },
			func(x0, x1 float32) { got = append(got, fmt.Sprint("run ", x0, "-", x1)) })
		Equal(t, name, strings.Join(got, ", "), c.want)
	}
}

func TestTheSearchFindsTheSameThingFromAnyGuess(t *testing.T) {
	var spans row
	for i := range model.Position(20) {
		spans = append(spans, span{start: 10 * i})
	}
	things := rowInView{spans, &viewport{scale: 1}}
	for stride := 1; stride < 25; stride++ {
		for x, want := range map[float32]int{0: 2, 70: 7, 71: 8, 190: 19, 191: 20} {
			Equal(t, fmt.Sprint("from ", x, " by ", stride), firstFrom(things, 2, 20, stride, x), want)
		}
	}
}

func TestEachPackedRowIsSearchedByItsOwnSpans(t *testing.T) {
	rows := pack(spansOf(0, 100, 0, 1000, 200, 300))
	var found []int
	for _, r := range rows {
		first, last := r.between(500, 600)
		found = append(found, last-first)
	}
	Same(t, "spans from 500 to 600 in each row", found, 0, 1)
	Equal(t, "rows for many twins", len(pack(spansOf(slices.Repeat([]model.Position{0, 100}, 9)...))), 4)
}
