package check_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
)

func changed(change func(*model.Resource)) breakage {
	return func(b *bench) {
		b.edit = func(show *model.Show) model.Edit {
			return model.ChangeResources("", []model.Key{show.Items[0].Reels[0].Resources[0].Key}, change)
		}
	}
}

func TestADifferenceFromTheCPLIsMarkedWhereItWasMadeInTheShow(t *testing.T) {
	shorter := changed(func(r *model.Resource) { r.Duration = units(400) })
	f := benchOf(t, hi(120, 168), shorter).judge().Findings[0]
	Equal(t, "title", f.Title(), "Edited here, so not as in the CPL")
	Contains(t, f.Message, "Duration is 400", "This was edited in the show")

	b := newBench(t)
	both(against, shorter)(b)
	Equal(t, "title of an RPL's", b.judge().Findings[0].Title(), "Timing differs from the CPL")
}

func TestAValueThatIsInvalidIsNotAlsoHeldToTheCPL(t *testing.T) {
	for want, breaks := range map[string]breakage{
		"invalid-edit-rate": inRPL(`"24 1"`, `"fast"`),
		"invalid-number":    inRPL(`IntrinsicDuration="480"`, `IntrinsicDuration="long"`),
		"missing-attribute": inRPL(` TimelineOffset="480"`, ""),
	} {
		b := newBench(t)
		both(against, breaks)(b)
		Equal(t, "codes", codesOf(b.judge().Findings), want)
	}
}

func TestAReelWithoutAnOffsetHasNoPosition(t *testing.T) {
	b := newBench(t)
	inRPL(` TimelineOffset="480"`, "")(b)
	Equal(t, "position", b.judge().Findings[0].Position.IsValid(), false)
}

func TestOnlyAWrittenReelWithAnIdCanBeUnknown(t *testing.T) {
	reel := func(id model.Value[dcml.UUID], off bool) func(*facts) {
		return func(f *facts) {
			change := model.ChangeReel("", f.show.Items[0].Reels[0].Key, func(r *model.Reel) { r.ID = id })
			f.show = Must(model.Batch("", change, model.SwitchTrack(f.resource().Track(), !off)).Apply(f.show))
		}
	}
	testFacts(t, benchOf(t, hi(120, 168)), saidOf(check.UnknownReel), map[string]fact{
		"another Id":  {reel(model.Valid(otherUUID), false), "No CPL has a reel " + otherID},
		"no Id":       {reel(noID, false), ""},
		"not written": {reel(model.Valid(otherUUID), true), ""},
	})
}

func TestAnRPLWithoutCPLsSaysThatItWasNotHeldToThem(t *testing.T) {
	i := func(r *check.Result) int {
		return slices.IndexFunc(r.NotAsked, func(s check.Skip) bool { return s.Option == check.CPLOption })
	}
	result := newBench(t).judge()
	for _, code := range []check.Code{check.MismatchedOffset, check.MissingTrack} {
		Equal(t, string(code), slices.Contains(result.NotAsked[i(result)].Codes, code), true)
	}
}

func TestCompositionsAreHeldToTheirPlacesInAPlaylist(t *testing.T) {
	show, opts := benchOf(t, hi(120, 168)).open()
	show = Must(model.InsertItems("", 0, model.NewGap(100)).Apply(show))
	id := show.Items[1].CPL.ID
	for want, playlist := range map[string][]model.Playing{
		"":                                       {{CPL: otherUUID}, {CPL: id, Start: 100}},
		"24 edit units (1 s) late":               {{CPL: id, Start: 76}},
		"24 edit units (1 s) early":              {{CPL: id, Start: 124}},
		"the playlist does not play it there":    {{CPL: otherUUID, Start: 100}},
		"also plays Film at 0, and the RPL does": {{CPL: id}, {CPL: id, Start: 100}},
	} {
		show.Playlist = playlist
		says(t, saidOf()(check.Judge(show, opts)), want)
	}
}

func TestAnAwaitedCPLIsAnErrorOnlyWhileItsLengthIsUnknown(t *testing.T) {
	for length, want := range map[model.Units]string{0: "error: The playlist's CPL", 48: "info: The playlist's CPL|skipped: A CPL"} {
		says(t, saidOf().andSkips()(benchOf(t, hi(120, 168), awaiting(length)).judge()), want)
	}
	gap := model.NewGap(0)
	Equal(t, "an empty show", codesOf(check.Blockers(&model.Show{Items: []*model.Item{gap}})), "missing-reel")
	gap.Awaited = sample.ID("absent")
	Equal(t, "one that awaits", codesOf(check.Blockers(&model.Show{Items: []*model.Item{gap}})), "missing-cpl")
}

func TestTheRPLUnderReviewIsReadAgain(t *testing.T) {
	b := newBench(t)
	rpl := b.rpl
	sub(rpl, `(.*)"24 1"`, `$1"24/1"`, 1)
	show, _ := b.open()
	place := func(f check.Finding) string {
		return fmt.Sprintf("%s [%s] line %d, %s:%d", f.Code, f.Node.Label(), f.Line, f.File, f.FileLine)
	}
	line := 1 + strings.Count(strings.Split(Read(rpl), `"24/1"`)[0], "\n")
	Equal(t, "in the RPL", place(b.judge().Findings[0]), fmt.Sprintf("invalid-spelling [Reel 2] line %d, :0", line))

	b.rpl = filepath.Join(t.TempDir(), "work.rplshow")
	OK(rplio.SaveShow(b.rpl, show))
	Equal(t, "in a show file", place(b.judge().Findings[0]), fmt.Sprintf("invalid-spelling [Reel 2] line 0, rpl.xml:%d", line))

	Replace(rpl, `"24/1"`, `"24 1"`)
	says(t, saidOf().andSkips()(b.judge()), "")
	Replace(rpl, `reel1-caption-en`, "other")
	says(t, saidOf().andSkips()(b.judge()), "The RPL has changed since the show took it, in 1 place|holds an earlier version")
	Replace(rpl, `</ReelResources>`, "")
	says(t, saidOf().andSkips()(b.judge()), "rpl.xml, can no longer be read|The RPL cannot be read")
}

func TestAFindingOfTheReaderIsToldOnce(t *testing.T) {
	first := check.Finding{Code: check.InvalidSpelling, Message: "first", Line: 3}
	opened := func(finding check.Finding) func(*facts) {
		return func(f *facts) {
			f.show.Subject, f.Opening, f.Readings[0].Findings = model.Subject{}, []check.Finding{finding}, []check.Finding{first}
		}
	}
	lines := func(r *check.Result) (all []string) {
		for _, f := range ownFindings(r.Findings) {
			all = append(all, fmt.Sprintf("%s, line %d of %q", f.Message, f.Line, f.File))
		}
		return all
	}
	const reread = `first, line 3 of "cpl.xml"`
	testFacts(t, benchOf(t, hi(120, 168)), lines, map[string]fact{
		"the same":        {opened(first), reread},
		"other words":     {opened(check.Finding{Code: first.Code, Message: "second"}), "second|" + reread},
		"another code":    {opened(check.Finding{Code: check.InvalidUUID, Message: "first"}), `first, line 0 of ""|` + reread},
		"of a lost reel":  {opened(check.Finding{Code: first.Code, Message: "second", Key: model.NewKey()}), reread},
		"mended on disk":  {func(f *facts) { f.Opening = []check.Finding{first} }, ""},
		"not read again":  {func(f *facts) { f.Opening, f.Readings = []check.Finding{first}, nil }, `first, line 3 of ""`},
		"of another file": {func(f *facts) { opened(first)(f); f.show.Items[0].Reels[0].Line = 0 }, `first, line 0 of "cpl.xml"`},
	})
}

func TestACompositionWithoutTextNeedsNoPlaceInAPlaylist(t *testing.T) {
	show, opts := benchOf(t, hi(120, 168), switchedOff).open()
	show.Playlist = []model.Playing{{CPL: otherUUID}}
	says(t, saidOf(check.UnknownReel)(check.Judge(show, opts)), "")
}
