package model_test

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// film is a show of one composition with one track, whose files are in memory.
type film struct {
	show    *model.Show
	sources model.Sources
	track   model.Track
}

func plainRows(words string) []model.Row {
	var lines [][]model.Run
	for line := range strings.SplitSeq(words, "\n") {
		lines = append(lines, []model.Run{{Text: line, Style: &model.PlainStyle}})
	}
	return model.Stack(nil, lines)
}

// textOf reads "10-20 Words, 30-40 More", with fades of 2.
func textOf(cues string) *model.Source {
	text := &model.Text{Standard: model.SMPTE, Timebase: fps(24)}
	for cue := range strings.SplitSeq(cues, ", ") {
		var in, out model.Units
		if _, err := fmt.Sscanf(cue, "%d-%d", &in, &out); err == nil {
			_, words, _ := strings.Cut(cue, " ")
			text.Cues = append(
				text.Cues,
				model.Cue{In: in, Out: out, Rows: plainRows(words), Number: len(text.Cues) + 1, FadeUp: 2, FadeDown: 2},
			)
		}
	}
	return &model.Source{Text: text, Digest: model.Digest{Size: 1, SHA256: sha256.Sum256([]byte(cues))}}
}

// newFilm has a reel of 100 edit units for each list of cues. "none" is a reel without the track.
func newFilm(reels ...string) *film {
	lengths := slices.Repeat([]model.Units{100}, len(reels))
	playlist := cpl("film", lengths...)
	playlist.Standard = model.SMPTE
	f := &film{sources: model.Sources{}, track: playlist.Reels[0].Resources[0].Track()}
	for i, cues := range reels {
		res := playlist.Reels[i].Resources[0]
		res.Files = []model.File{{URL: fmt.Sprintf("reel%d.xml", i+1)}}
		f.sources[res.Files[0]] = textOf(cues)
		if cues == "none" {
			playlist.Reels[i].Resources = nil
		}
	}
	f.show = showOf(playlist)
	return f
}

func (f *film) do(edits ...model.Edit)            { f.show = apply(f.show, edits...) }
func (f *film) resource(reel int) *model.Resource { return f.show.Items[0].Reels[reel-1].Resources[0] }

func (f *film) showings() []model.Showing {
	return f.show.Layout().Showings(f.sources, 0, model.MaxPosition)
}

// ref names the nth part that shows, from 0.
func (f *film) ref(n int) model.CueRef { return f.showings()[n].Ref() }

func (f *film) move(n int, by model.Units) { f.do(f.sources.MoveCue("", f.ref(n), by, by)) }

func (f *film) shift(by model.Units) {
	f.do(f.sources.Retime("", f.show.Items[0].Key, f.track, model.WholeTrack(model.Fraction(1, 1), by.Exact())))
}

func (f *film) importCues(only int, cues string) {
	var all []model.ImportedCue
	for _, c := range textOf(cues).Text.Cues {
		all = append(all, model.ImportedCue{In: c.In.Exact(), Out: c.Out.Exact(), Rows: c.Rows})
	}
	f.do(f.sources.Import(f.show.Items[0].Key, f.track, model.OwnText{From: "vendor.srt"}, only, all))
}

// rewrite changes a reel's file on the disk.
func (f *film) rewrite(reel int, cues string) {
	f.sources = maps.Clone(f.sources)
	f.sources[model.File{URL: fmt.Sprintf("reel%d.xml", reel)}] = textOf(cues)
}

func (f *film) shows(t *testing.T, want string) {
	t.Helper()
	var all []string
	for _, c := range f.showings() {
		all = append(all, fmt.Sprintf("%d-%d %s", c.Start, c.End, c.Cue.Label()))
	}
	Equal(t, "cues", strings.Join(all, ", "), want)
}

func (f *film) lists(t *testing.T, want ...string) {
	t.Helper()
	var all []string
	for _, u := range f.show.Layout().UnshownCues(f.sources) {
		all = append(all, fmt.Sprintf("%d %s: %s", u.Start, u.Cue.Label(), u.Why))
	}
	Same(t, "listed", all, want...)
}

func (f *film) changed() (all []string) {
	for _, m := range f.show.Layout().MendedCues(f.sources) {
		all = append(all, fmt.Sprintf("%s %d-%d to %d-%d", m.Kind(), m.Was.Start, m.Was.End, m.Now.Start, m.Now.End))
	}
	return all
}

func TestACueOverAReelsEndIsOneCue(t *testing.T) {
	f := newFilm("80-100 One", "50-60 Two")
	for range 5 {
		f.move(0, 1)
	}
	f.shows(t, "85-100 One, 100-105 One, 150-160 Two")
	Same(t, "changed", f.changed(), "retimed 80-100 to 85-105")
	first, second := f.showings()[0], f.showings()[1]
	Same(t, "fades", []model.Units{first.Cue.FadeUp, first.Cue.FadeDown, second.Cue.FadeUp, second.Cue.FadeDown}, 2, 0, 0, 2)
	Equal(t, "name", second.Resource.CueID(second.Cue.Number), first.Ref())
	for _, part := range []model.Showing{first, second} {
		whole, _ := f.sources.CueOf(model.Node{Placed: *part.Reel, Resource: part.Resource}, part.Cue.Number)
		Same(t, "whole", []model.Position{whole.Start, whole.End}, 85, 105)
	}
	Same(t, "counted once", []int{f.resource(1).Mend.Changed(), f.resource(2).Mend.Changed()}, 1, 0)

	f.do(f.sources.TypeWords(f.ref(1), "Uno"))
	f.shows(t, "85-100 Uno, 100-105 Uno, 150-160 Two")
	f.move(1, 30)
	found, _ := f.show.Layout().FindCue(f.sources, first.Ref())
	Equal(t, "found again", found.Ref(), f.ref(0))
	f.do(f.sources.DeleteCue("", f.ref(0)))
	f.shows(t, "150-160 Two")
	f.lists(t, "115 One: deleted")
	f.do(f.sources.RevertCue(first.Ref()))
	Equal(t, "mended", f.show.Mended(), false)
}

func TestACueInTheFilesOfTwoReelsIsOneCue(t *testing.T) {
	f := newFilm("80-120 Over", "0-20 Over, 50-60 Two")
	f.shift(5)
	f.shows(t, "85-100 Over, 100-125 Over, 155-165 Two")
	f.shift(-5)
	Equal(t, "mended after a move and its opposite", f.show.Mended(), false)
	f.do(f.sources.TypeWords(f.ref(1), "Both"))
	f.shows(t, "80-100 Both, 100-120 Both, 150-160 Two")
	f.do(
		f.sources.Retime(
			"",
			f.show.Items[0].Key,
			f.track,
			model.Retiming{From: 90, To: 110, Speed: model.Fraction(1, 1), Shift: model.Fraction(9, 1)},
		),
	)
	f.do(f.sources.RevertCue(f.ref(1)))
	f.shows(t, "80-100 Over, 100-120 Over, 150-160 Two")
	f.do(f.sources.DeleteCue("", f.ref(0)))
	f.shows(t, "150-160 Two")
}

func TestABatchThatNamesBothPiecesOfACueChangesItOnce(t *testing.T) {
	f := newFilm("80-100 a", "0-20 a")
	double := func(n int) model.Edit {
		return f.sources.ChangeWords("", f.ref(n), func(words string) string { return words + words })
	}
	f.do(model.Batch("", double(1), double(0), f.sources.MoveCue("", f.ref(1), 0, 5)))
	f.shows(t, "80-100 aa, 100-125 aa")
}

func TestRevertKeepsTheTracksMove(t *testing.T) {
	f := newFilm("10-20 One, 30-40 Two")
	f.do(f.sources.TypeWords(f.ref(0), "Uno"))
	f.move(0, 3)
	f.shift(10)
	f.shows(t, "23-33 Uno, 40-50 Two")
	f.do(f.sources.RevertCue(f.ref(0)))
	f.shows(t, "20-30 One, 40-50 Two")
	Equal(t, "only the track's", f.show.Layout().MendedCues(f.sources)[0].WithTrack, true)
}

func TestAJoinGivesItsSecondCueBack(t *testing.T) {
	joined := func() *film {
		f := newFilm("10-20 One, 80-90 Two", "5-15 Three")
		f.do(f.sources.JoinCues(f.ref(1), f.ref(2)))
		f.shows(t, "10-20 One, 80-100 Two / Three, 100-115 Two / Three")
		f.lists(t)
		return f
	}
	f := joined()
	Same(t, "changed", f.changed(), "retimed, reworded 80-90 to 80-115", "joined 105-115 to 0-0")
	f.do(f.sources.RevertCue(f.ref(2)))
	Equal(t, "mended", f.show.Mended(), false)

	f = joined()
	f.rewrite(2, "5-15 Drei")
	f.shows(t, "10-20 One, 80-90 Two, 105-115 Drei")
	f.lists(t, "80 Two / Three: a change that no longer applies", "105 : a change that no longer applies")
	f.rewrite(2, "1-2 New, 5-15 Three")
	f.shows(t, "10-20 One, 80-100 Two / Three, 100-115 Two / Three, 101-102 New")
}

func TestALapsedChangeStaysListedUntilItIsDropped(t *testing.T) {
	f := newFilm("10-20 One, 30-40 Two")
	f.do(f.sources.TypeWords(f.ref(0), "Uno"))
	f.move(1, 2)
	f.rewrite(1, "10-20 Eins, 30-40 Zwei, 50-60 Drei")
	f.shift(1)
	f.shows(t, "11-21 Eins, 33-43 Zwei, 51-61 Drei")
	f.lists(t, "10 Uno: a change that no longer applies")
	_, src := f.sources.Main(f.resource(1))
	Same(t, "stale and lapsed", []bool{src.Mending.Stale, src.Mending.Lapsed == 1}, true, true)
	f.do(f.sources.AcceptChangedText(f.resource(1).Key))
	_, src = f.sources.Main(f.resource(1))
	Same(t, "after", []bool{src.Mending.Stale, src.Mending.Lapsed > 0}, false, false)
	f.lists(t)
}

func TestAMendMovesOnlyWhatShows(t *testing.T) {
	f := newFilm("10-20 One, 40-60 Half, 70-80 Cut", "10-20 Two")
	f.do(model.Trim(f.resource(1).Key, 50))
	f.shift(15)
	f.shows(t, "25-35 One, 55-65 Half, 125-135 Two")
	f.lists(t, "70 Cut: cut off by its resource")
	Same(t, "lengths", []model.Units{f.resource(1).Length(), f.resource(1).Unmended().Length()}, 100, 50)
	f.shift(-45)
	f.shows(t, "10-20 Half, 80-90 Two")
	f.lists(t, "-20 One: outside the composition", "70 Cut: cut off by its resource")
	f.shift(30)
	Same(t, "as it was", []bool{f.show.Mended(), f.resource(1).Length() == 50}, false, true)

	f.move(1, -1)
	f.shows(t, "10-20 One, 39-50 Half, 110-120 Two")
	f.move(1, 2)
	f.shows(t, "10-20 One, 41-52 Half, 110-120 Two")
}

func TestALaterTrimCutsMendedCuesAsItDoesTheirFile(t *testing.T) {
	f := newFilm("10-20 One, 30-40 Two, 70-80 Three, 85-95 Four", "50-60 Last")
	f.shift(25)
	f.move(4, 1)
	f.do(model.Trim(f.resource(1).Key, 50))
	f.shift(1)
	f.shows(t, "36-46 One, 176-186 Last")
	f.lists(t, "56 Two: cut off by its resource", "70 Three: cut off by its resource", "111 Four: cut off by its resource")
}

func TestAMendedCueSlipsWithItsFile(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two, 60-70 Three")
	f.move(1, 1)
	f.move(2, 1)
	f.do(model.Slip(f.resource(2).Key, 30))
	f.shows(t, "10-20 One, 131-141 Three")
	f.lists(t, "81 Two: cut off by its resource")
}

func TestAShiftBringsInAFileThatIsAnHourLate(t *testing.T) {
	f := newFilm("86410-86420 One", "86410-86420 Two")
	f.shift(1)
	f.shows(t, "")
	f.shift(-86401)
	f.shows(t, "10-20 One, 110-120 Two")
}

func TestAReelGetsTheTrackWhileACueIsOnIt(t *testing.T) {
	f := newFilm("80-90 One", "none")
	f.move(0, 30)
	f.shows(t, "110-120 One")
	Same(t, "needs", f.resource(2).Needs(), model.BuiltInFont, model.File{URL: "reel1.xml"})
	kept := f.show
	f.move(0, -20)
	Equal(t, "resources", len(f.show.Items[0].Reels[1].Resources), 0)

	f.show = kept
	f.do(model.Remove(f.resource(2).Key))
	f.lists(t, "110 One: cut off by its resource")
}

func TestAMovedCueOutlastsEitherReel(t *testing.T) {
	moved := func() *film {
		f := newFilm("10-20 One, 80-90 Moved", "50-60 Two")
		f.move(1, 30)
		return f
	}
	f := moved()
	f.importCues(2, "170-180 New")
	f.shows(t, "10-20 One, 110-120 Moved, 170-180 New")

	f = moved()
	f.do(model.Remove(f.resource(1).Key))
	f.do(f.sources.TypeWords(f.ref(0), "Still here"))
	f.shows(t, "110-120 Still here, 150-160 Two")
	f.do(f.sources.RevertCue(f.ref(0)))
	f.shows(t, "110-120 Moved, 150-160 Two")
	Equal(t, "files that it needs", len(f.resource(2).Needs()), 1)

	f = newFilm("80-90 Secret", "50-60 Two")
	f.sources[f.resource(1).Files[0]].Decrypted = true
	f.move(0, 30)
	f.do(model.Remove(f.resource(1).Key))
	f.shows(t, "110-120 Secret, 150-160 Two")
	elsewhere := model.File{URL: "elsewhere.xml"}
	f.do(model.RelinkBorrowed(model.File{URL: "reel1.xml"}, elsewhere))
	Same(t, "its words stay in its file", f.resource(2).Needs()[1:], elsewhere)

	f = moved()
	f.do(model.ChangeResources("", []model.Key{f.resource(1).Key}, func(r *model.Resource) { r.Off = true }), model.Flatten(""))
	f.shows(t, "110-120 Moved, 150-160 Two")

	f = moved()
	setURL := func(url string) model.Edit {
		return model.ChangeResources("", []model.Key{f.resource(1).Key}, func(r *model.Resource) { r.Files[0].URL = url })
	}
	f.do(setURL(""))
	f.shows(t, "150-160 Two")
	f.lists(t, "110 : unreadable")
	f.do(setURL("reel1.xml"))
	f.shows(t, "10-20 One, 110-120 Moved, 150-160 Two")
}

func TestAReelsNewTextNeitherLosesNorDoublesACue(t *testing.T) {
	const shifted = "25-35 One, 95-100 Over, 100-110 Over, 105-114 Moved, 165-175 Two"
	for name, c := range map[string]struct {
		reel       int
		text, want string
	}{
		"the first as exported":  {1, "25-35 One, 95-100 Over", shifted},
		"the second as exported": {2, "100-110 Over, 105-114 Moved, 165-175 Two", shifted},
		"the first as it came":   {1, "10-20 One, 80-95 Over, 90-99 Moved", "10-20 One, 80-95 Over, 90-99 Moved, 165-175 Two"},
		"other words":            {2, "150-160 Zwei", "25-35 One, 95-100 Over, 100-110 Over, 105-114 Moved, 150-160 Zwei"},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFilm("10-20 One, 80-95 Over, 90-99 Moved", "50-60 Two")
			f.shift(15)
			f.importCues(c.reel, c.text)
			f.shows(t, c.want)
		})
	}
}

func TestAJoinOutlastsOneOfItsReels(t *testing.T) {
	f := newFilm("80-100 Over", "0-20 Over")
	f.shift(5)
	f.importCues(2, "100-120 Over")
	f.shows(t, "85-100 Over, 100-120 Over")
	f.lists(t)

	f = newFilm("80-100 Over", "0-20 Over")
	f.do(f.sources.TypeWords(f.ref(0), "New"), model.Remove(f.resource(2).Key))
	f.shows(t, "80-100 New")

	f = newFilm("10-20 One", "10-20 Two")
	f.importCues(0, "80-90 A, 110-120 B")
	f.do(f.sources.JoinCues(f.ref(0), f.ref(1)))
	f.importCues(2, "112-122 B")
	f.shows(t, "80-90 A, 112-122 B")

	f = newFilm("80-90 One", "10-20 Tow")
	f.do(f.sources.JoinCues(f.ref(0), f.ref(1)))
	f.importCues(1, "10-20 New")
	f.rewrite(2, "10-20 Two")
	f.shows(t, "10-20 New, 100-120 One, 110-120 Two")

	f = newFilm("30-40 Tow")
	f.do(f.sources.AddCue(f.show.Items[0].Key, f.track, 10, 20, "Mine", nil))
	f.do(f.sources.JoinCues(f.ref(0), f.ref(1)))
	f.rewrite(1, "30-40 Two")
	f.shows(t, "10-20 Mine, 30-40 Two")
}

func TestTheTracksMoveReachesWhatARevisedCPLAdds(t *testing.T) {
	f := newFilm("80-90 One", "none")
	f.shift(30)
	old := f.show.Items[0].CPL
	added := *old.Reels[0].Resources[0]
	added.Key, added.ID, added.Files = model.NewKey(), model.NewReel(fps(24), 1).ID, []model.File{{URL: "reel2.xml"}}
	f.rewrite(2, "20-30 Two")
	f.do(model.Revise(old, revision(old, func(c *model.CPL) { c.Reels[1].Resources = []*model.Resource{&added} })))
	f.shows(t, "110-120 One, 150-160 Two")
	Equal(t, "resources", len(f.show.Items[0].Reels[1].Resources), 1)
}

func TestAFileForOneReelStaysOnIt(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two", "10-20 Three")
	f.importCues(2, "130-140 New, 190-210 Long, 230-240 Over")
	f.shows(t, "10-20 One, 130-140 New, 190-200 Long, 210-220 Three")
	f.lists(t, "230 Over: cut off by its resource")
}

func TestMendsFollowTheirReels(t *testing.T) {
	f := newFilm("80-90 One", "10-20 Two")
	f.move(0, 15)
	playlist := f.show.Items[0].CPL
	f.do(model.Duplicate(f.show.Items[0].Key))
	f.move(3, 1)
	const want = "95-100 One, 100-105 One, 110-120 Two, 296-300 One, 300-306 One, 310-320 Two"
	f.shows(t, want)
	f.do(model.Flatten("Show"))
	f.shows(t, want)
	f.do(model.Attach(playlist))
	f.shows(t, want)

	later := Must(model.Flatten("").Apply(showOf(playlist, playlist)))
	f.do(model.TakeRPL(later))
	f.shows(t, want)
}

func TestAnImportThatIsSwitchedOffStillNeedsAShowFile(t *testing.T) {
	f := newFilm("10-20 One")
	f.importCues(0, "30-40 New")
	f.do(model.SwitchTrack(f.track, false))
	Same(t, "mended, and needs one", []bool{f.show.Mended(), f.show.NeedsShowFile()}, false, true)
}

func TestAMendThatAProgramMadeWorks(t *testing.T) {
	f := newFilm("10-20 One, 30-40 Two")
	src := f.sources[f.resource(1).Files[0]]
	edited := apply(f.show, f.sources.DeleteCue("", f.ref(0))).Items[0].Reels[0].Resources[0].Mend
	res := *f.resource(1)
	res.Mend = &model.Mend{Rate: fps(24), Changes: append(slices.Clone(edited.Changes), &model.CueChange{
		Number: model.FirstAdded, Timed: true, In: model.Fraction(50, 1), Out: model.Fraction(60, 1), Rows: plainRows("Mine"),
	})}
	Equal(t, "cues", len(f.sources.Text(&res).Cues), len(src.Text.Cues))
	f.do(model.ChangeResources("", []model.Key{res.Key}, func(r *model.Resource) { r.Mend = res.Mend }))
	f.shift(1)
	f.shows(t, "31-41 Two, 51-61 Mine")
}

func TestAPartOfAReleasedCueShowsThoughATrimCutsOffTheOther(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two")
	f.importCues(0, "90-110 Over")
	var edits []model.Edit
	for reel := range 2 { // as a show file of version 3 has them
		res := f.resource(reel + 1)
		edits = append(edits, model.ChangeResources("", []model.Key{res.Key}, func(r *model.Resource) {
			r.Mend = &model.Mend{Rate: res.Mend.Rate, Own: res.Mend.Own, Changes: res.Mend.Changes}
		}))
	}
	f.do(model.Batch("", append(edits, model.Trim(f.resource(1).Key, 50))...))
	f.shows(t, "100-110 Over")
}

func TestMendedTextHasADigestOfAllThatIsWritten(t *testing.T) {
	ruby := func(annotation string) []model.Row {
		rows := plainRows("漢字")
		rows[0].Runs[0].Inline = &model.Inline{Kind: model.Ruby, Annotation: annotation}
		return rows
	}
	digests, sums := map[model.Digest]bool{}, map[string]bool{}
	cues := []model.ImportedCue{
		{Out: model.Fraction(9, 1), Rows: ruby("かんじ")}, {Out: model.Fraction(9, 1), Rows: ruby("かな")},
		{Out: model.Fraction(8, 1), Rows: ruby("かな")}, {Out: model.Fraction(8, 1), Rows: ruby("かな"), Fades: [2]model.Units{0, 2}},
	}
	for _, cue := range append(cues, cues[0]) {
		f := newFilm("10-20 One")
		f.do(f.sources.Import(f.show.Items[0].Key, f.track, model.OwnText{From: "a"}, 0, []model.ImportedCue{cue}))
		_, src := f.sources.Main(f.resource(1))
		digests[src.TextDigest()], sums[f.resource(1).Mend.Sum()] = true, true
	}
	Same(t, "different ones", []int{len(digests), len(sums)}, len(cues), len(cues))
}

func TestAnEditLeavesTheTextOfOtherReelsAsItIs(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two")
	f.shift(1)
	before := f.sources.Text(f.resource(2))
	f.move(0, 1)
	Equal(t, "the same text", f.sources.Text(f.resource(2)), before)
}

func TestARevisionThatWouldLoseWorkSaysSo(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two")
	f.shift(1)
	old := f.show.Items[0].CPL
	newIDs := revision(old, func(c *model.CPL) {
		c.Reels[0].ID, c.Reels[1].ID = model.NewReel(fps(24), 1).ID, model.NewReel(fps(24), 1).ID
	})
	Same(t, "with new reel Ids", f.show.LostByRevising(old, newIDs))
	dropped := revision(old, func(c *model.CPL) { c.Reels[1].Resources = nil })
	Same(t, "without the track", f.show.LostByRevising(old, dropped), "the mended cues of "+f.track.String())
	f.do(model.Revise(old, newIDs))
	f.shows(t, "11-21 One, 111-121 Two")
}

func TestAnImportKeepsItsTimesInReelsOfOtherLengths(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two")
	f.importCues(0, "50-60 A, 110-130 B, 150-160 C")
	f.shift(2)
	f.do(f.sources.TypeWords(f.ref(1), "Bee"))
	old := f.show.Items[0].CPL
	f.do(model.Revise(old, revision(old, func(c *model.CPL) { c.Reels[0].Length = units(120) })))
	f.shows(t, "52-62 A, 112-120 Bee, 120-132 Bee, 152-162 C")
	f.do(f.sources.RevertCue(f.ref(2)))
	f.shows(t, "52-62 A, 112-120 B, 120-132 B, 152-162 C")
}
