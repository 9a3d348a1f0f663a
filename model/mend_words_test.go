package model_test

import (
	"fmt"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// cue gives a cue of a reel's file, for a test to change before any edit.
func (f *film) cue(reel, n int) *model.Cue { return &f.sources[f.resource(reel).Files[0]].Text.Cues[n] }

func (f *film) reword(words string) {
	f.do(f.sources.ChangeWords("", f.ref(0), func(string) string { return words }))
}

func (f *film) refuses(t *testing.T, edit model.Edit, why string) {
	t.Helper()
	_, err := edit.Apply(f.show)
	Fails(t, err, why)
}

func TestEachLetterThatStaysKeepsItsStyle(t *testing.T) {
	for _, c := range []struct{ old, now, want string }{ // the nth old letter has the size n
		{"abc", "axbyc", "ax1 by2 c3"},
		{"xabc", "abcx", "a2 b3 cx4"},
		{"abcx", "xabc", "xa1 b2 c3"},
		{"abcdef", "efabcd", "efa1 b2 c3 d4"},
		{"abcdef", "cdefab", "c3 d4 e5 fab6"},
		{"ab cd", "ab xy", "a1 b2  3 xy4"},
		{"ab", "ab x", "a1 b x2"},
		{"abc", "b", "b2"},
	} {
		f := newFilm("10-20 Words")
		row := &f.cue(1, 0).Rows[0]
		row.Runs = nil
		for i, r := range c.old {
			row.Runs = append(row.Runs, model.Run{Text: string(r), Style: &model.Style{Size: i + 1}})
		}
		f.reword(c.now)
		var runs []string
		for _, run := range f.showings()[0].Cue.Rows[0].Runs {
			runs = append(runs, fmt.Sprint(run.Text, run.Size))
		}
		Equal(t, c.old+" to "+c.now, strings.Join(runs, " "), c.want)
	}
}

func TestOnlyALetterTypedWithinARubyJoinsIt(t *testing.T) {
	for now, want := range map[string]string{"abxcd": "a (bxc) d", "axbcd": "ax (bc) d", "abcxd": "a (bc) xd"} {
		f := newFilm("10-20 Words")
		plain, ruby := &model.PlainStyle, &model.Inline{Annotation: "over"}
		f.cue(1, 0).Rows[0].Runs = []model.Run{
			{Text: "a", Style: plain},
			{Text: "bc", Style: plain, Inline: ruby},
			{Text: "d", Style: plain},
		}
		f.reword(now)
		var runs []string
		for _, run := range f.showings()[0].Cue.Rows[0].Runs {
			if run.Inline != nil {
				run.Text = "(" + run.Text + ")"
			}
			runs = append(runs, run.Text)
		}
		Equal(t, now, strings.Join(runs, " "), want)
	}
}

func TestTypedWordsCarryTheirOwnItalics(t *testing.T) {
	f := newFilm("10-20 One two")
	f.do(f.sources.TypeWords(f.ref(0), "  One <i>two</i> \r\n\n three\x01"))
	Same(t, "typed", f.typed(), "10-20 One <i>two</i>\nthree")
	f.reword("One twos\nthree")
	Same(t, "changed as plain text", f.typed(), "10-20 One <i>twos</i>\nthree")
	f.refuses(t, f.sources.TypeWords(f.ref(0), " <i></i>\n"), "needs some words")
}

func TestRewordedLinesKeepTheirPlacesAndTheirImage(t *testing.T) {
	f := newFilm("10-20 One")
	cue := f.cue(1, 0)
	cue.Rows[0].VPos = 20_000
	cue.Rows = append([]model.Row{{Image: "a.png", VAlign: model.AlignStart, VPos: 5_000}}, cue.Rows...)
	f.reword("Uno")
	Same(t, "rows", rowsOf(f.showings()[0].Cue), "1 a.png 5000", "2 Uno 80000")
}

// rowsOf gives each row's number, content and height from the top.
func rowsOf(cue *model.Cue) (all []string) {
	for _, row := range cue.Rows {
		all = append(all, fmt.Sprintf("%d %s%s %d", row.Number, row.Image, row.Words(), row.Top()))
	}
	return all
}

func TestLinesStackAwayFromTheirEdge(t *testing.T) {
	top := func(pos int32) model.Row { return model.Row{VAlign: model.AlignStart, VPos: pos} }
	bottom := func(pos int32) model.Row { return model.Row{VAlign: model.AlignEnd, VPos: pos} }
	large := top(10_000)
	large.Runs = []model.Run{{Style: &model.Style{Size: 60}}}
	for name, c := range map[string]struct {
		places []model.Row
		want   []int32
	}{
		"no places":         {nil, []int32{79_000, 85_500, 92_000}},
		"as many places":    {[]model.Row{top(1), top(2), top(9)}, []int32{1, 2, 9}},
		"two at the top":    {[]model.Row{top(10_000), top(15_000)}, []int32{10_000, 15_000, 20_000}},
		"two at the bottom": {[]model.Row{bottom(15_000), bottom(10_000)}, []int32{80_000, 85_000, 90_000}},
		"two far apart":     {[]model.Row{top(10_000), top(22_000)}, []int32{10_000, 16_500, 23_000}},
		"two side by side":  {[]model.Row{top(10_000), top(10_000)}, []int32{10_000, 16_500, 23_000}},
		"large words":       {[]model.Row{large}, []int32{10_000, 19_300, 28_600}},
	} {
		var tops []int32
		for _, row := range model.Stack(c.places, make([][]model.Run, 3)) {
			tops = append(tops, row.Top())
		}
		Same(t, name, tops, c.want...)
	}
}

func TestColumnsFollowEachOtherToTheLeft(t *testing.T) {
	for align, want := range map[model.Align][]int32{model.AlignEnd: {10_000, 13_250}, model.AlignStart: {10_000, 6_750}} {
		rows := model.Stack([]model.Row{{Direction: model.TopToBottom, HAlign: align, HPos: 10_000}}, make([][]model.Run, 2))
		Same(t, "places", []int32{rows[0].HPos, rows[1].HPos}, want...)
	}
}

func TestASplitPartsTheWordsAtTheNearestBreak(t *testing.T) {
	for _, c := range []struct {
		words string
		at    model.Position
		want  string
	}{
		{"aa bb cc dd", 130, "110-128 aa, 130-190 bb cc dd"},
		{"aa bb cc dd", 150, "110-148 aa bb, 150-190 cc dd"},
		{"aa bb cc dd", 180, "110-178 aa bb cc, 180-190 dd"},
		{"aa bb cc\ndd", 130, "110-128 aa bb cc, 130-190 dd"},
		{"あい、うえ。", 180, "110-178 あい、, 180-190 うえ。"},
		{"Word", 150, "110-148 Word, 150-190 Word"},
	} {
		f := newFilm("", "10-90 "+c.words)
		f.do(f.sources.SplitCue(f.ref(0), c.at, 2))
		f.shows(t, c.want)
		f.do(f.sources.RevertCue(f.ref(1)))
		Equal(t, "mended after a revert", f.show.Mended(), false)
	}
	f := newFilm("10-90 One two")
	f.refuses(t, f.sources.SplitCue(f.ref(0), 12, 2), "within it")
	f.refuses(t, f.sources.SplitCue(f.ref(0), 90, 2), "within it")
}

func TestAJoinHasTheLinesOfBothUnlessTheyAreAlikeInEveryWay(t *testing.T) {
	joined := func(change func(*model.Row)) string {
		f := newFilm("10-20 A, 30-40 A")
		for n := range 2 {
			f.cue(1, n).Rows[0].Runs[0].Inline = &model.Inline{Annotation: "a"}
		}
		change(&f.cue(1, 1).Rows[0])
		f.do(f.sources.JoinCues(f.ref(0), f.ref(1)))
		return f.showings()[0].Cue.Label()
	}
	Equal(t, "alike", joined(func(*model.Row) {}), "A")
	for name, change := range map[string]func(*model.Row){
		"VAlign":     func(r *model.Row) { r.VAlign = model.AlignStart },
		"HAlign":     func(r *model.Row) { r.HAlign = model.AlignStart },
		"VPos":       func(r *model.Row) { r.VPos++ },
		"HPos":       func(r *model.Row) { r.HPos++ },
		"broken":     func(r *model.Row) { r.Broken = true },
		"stray":      func(r *model.Row) { r.Stray = true },
		"style":      func(r *model.Row) { styled(r, func(s *model.Style) { s.Bold = true }) },
		"annotation": func(r *model.Row) { r.Runs[0].Inline.Annotation = "b" },
		"no ruby":    func(r *model.Row) { r.Runs[0].Inline = nil },
	} {
		Equal(t, name, joined(change), "A / A")
	}
}
