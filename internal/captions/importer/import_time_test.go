package importer_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/importer"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// vendorOf has a cue of one word between each two times, which are in seconds.
func vendorOf(times ...float64) *importer.Vendor {
	v := &importer.Vendor{}
	for pair := range slices.Chunk(times, 2) {
		var b captions.Builder
		b.Write("a\nb")
		OK(v.Take(captions.Cue{In: model.Fraction(int64(pair[0]*100), 100), Out: model.Fraction(int64(pair[1]*100), 100), Place: 1}, &b))
	}
	return v
}

// planOf plans the import of subtitles into two reels of 20 seconds, at 24 fps.
func planOf(v *importer.Vendor, req importer.Request) (*importer.Plan, error) {
	req.Item = model.NewLoose("Film", []*model.Reel{model.NewReel(model.DefaultRate, 480), model.NewReel(model.DefaultRate, 480)})
	req.Item.Reels[0].Offset, req.Item.Reels[1].Offset = model.Valid[model.Position](0), model.Valid[model.Position](480)
	req.Item.End, req.Track = 960, showtest.Spanish
	return v.Plan(new(rplio.Library), nil, req)
}

func startsOf(p *importer.Plan) (all []model.Units) {
	for _, cue := range p.Cues {
		all = append(all, cue.In.Round())
	}
	return all
}

func TestAStartIsATimecodeOrATime(t *testing.T) {
	for start, want := range map[string]model.Units{"0": 240, "00:00:01:23": 193, "0:00:02": 192, "0:00:01.5": 204} {
		Same(t, start, startsOf(Must(planOf(vendorOf(10, 11), importer.Request{Start: start}))), want)
	}
	for _, start := range []string{"00:00:01:24", "soon"} {
		_, err := planOf(vendorOf(10, 11), importer.Request{Start: start})
		Fails(t, err, "it must be a timecode at 24")
	}
}

func TestAStartOfProgrammeCountsIfCuesFitFromIt(t *testing.T) {
	for _, c := range []struct {
		programme   int64
		times       []float64
		start, says string
		starts      []model.Units
	}{
		{programme: 3600, times: []float64{0, 1, 3601, 3602}, start: "01:00:00:00", says: "taken for a header", starts: []model.Units{24}},
		{programme: 10, times: []float64{9, 11, 12, 13}, start: "00:00:10:00", says: "start of programme.", starts: []model.Units{-24, 48}},
		{programme: 3600, times: []float64{1, 2}, start: "00:00:00:00", says: "no cue fits from its start", starts: []model.Units{24}},
	} {
		v := vendorOf(c.times...)
		v.Programme = model.Fraction(c.programme, 1)
		plan := Must(planOf(v, importer.Request{}))
		Equal(t, "start", plan.Start, c.start)
		Same(t, c.says, startsOf(plan), c.starts...)
		Contains(t, said(plan), c.says)
	}
}

func TestOnlyACueBeforeTheStartOfProgrammeIsAHeader(t *testing.T) {
	for _, programme := range []int64{0, 1} {
		v := vendorOf(2, 3, 11, 12)
		v.Programme = model.Fraction(programme, 1)
		Same(t, fmt.Sprint("from ", programme), startsOf(Must(planOf(v, importer.Request{Start: "0:00:10"}))), -192, 24)
	}
}

func TestCuesOutsideTheFilmAreCountedAndKept(t *testing.T) {
	for times, want := range map[[2]float64]int{{10, 50}: 0, {9, 11}: 1, {49, 51}: 1} {
		plan := Must(planOf(vendorOf(times[:]...), importer.Request{Start: "0:00:10"}))
		Same(
			t,
			fmt.Sprint(times),
			[]int{plan.Outside, len(plan.Cues), plan.Cues[0].Rows[0].Number, plan.Cues[0].Rows[1].Number},
			want,
			1,
			1,
			2,
		)
	}
}

func TestAPlainImportSaysOnlyWhatItAssumed(t *testing.T) {
	const rest = "The cues keep their speed.\nThe font is the program's own, Go Regular."
	v := vendorOf(1, 2)
	Equal(t, "in seconds", said(Must(planOf(v, importer.Request{}))), "The first frame is at 00:00:00:00 of the file.\n"+rest)
	v.Rate = model.DefaultRate
	Equal(t, "at the film's rate, for a reel", said(Must(planOf(v, importer.Request{Reel: 2}))),
		"The file is for reel 2 alone.\nThe reel's first frame is at 00:00:00:00 of the file.\n"+rest)
	Contains(t, said(Must(planOf(vendorOf(1, 1.015), importer.Request{}))), "shorter than a frame")
}

func TestAReelNumberThatIsFollowedIsNotSaidToBePassedOver(t *testing.T) {
	v := Must(read(Write(t.TempDir(), "in.xml", showtest.Interop(2, showtest.Subtitle(5, showtest.Low("a"))))))
	for _, asked := range []int{0, 2} {
		says := said(Must(planOf(v, importer.Request{Reel: asked})))
		Equal(
			t,
			says,
			strings.Contains(says, "passed over") || strings.Contains(says, "EntryPoint") || strings.Contains(says, "images"),
			false,
		)
	}
}

func TestAWholeFilmDoesNotReplaceATrackUnasked(t *testing.T) {
	dir := t.TempDir()
	o := showtest.Open(Put(dir, Film("Film", 480)))
	_, err := o.Plan(Write(dir, "a.srt", someSRT), importer.Request{Track: showtest.English})
	Fails(t, err, "already has the track", "--replace")
}
