package check_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

func removed(names ...string) breakage {
	return func(b *bench) {
		for _, name := range names {
			OK(os.Remove(filepath.Join(b.dir, name)))
		}
	}
}

func TestTheSummarySaysWhatAVerdictDoesNotCover(t *testing.T) {
	inOV := func(f *facts) { delete(f.cpl().Files, f.soundFile().ID) }
	summary := func(r *check.Result) []string { return []string{r.Summary() + "."} }
	testFacts(t, oneReel.write(t), summary, map[string]fact{
		"everything": {(*facts).hash, "passed: no findings."},
		"no hashes":  {asRead, "passed: no findings; picture and sound not hashed."},
		"no OV":      {func(f *facts) { f.hash(); inOV(f) }, "passed: no findings; the OV's picture and sound not checked."},
		"neither":    {inOV, "passed: no findings; picture and sound not hashed, and the OV not given."},
		"text only":  {func(f *facts) { f.NoEssence = true }, "passed: no findings; picture and sound left out."},
		"sync is wanted": {
			func(f *facts) { f.WantsSync = true },
			"incomplete: the cues have yet to be compared with the speech; no findings.",
		},
		"an error":    {func(f *facts) { f.sound().ID = otherUUID }, "failed: 1 error."},
		"with a skip": {func(f *facts) { f.sound().Problem = "bad" }, "failed: 1 error; not everything could be checked."},
		"two files": {
			func(f *facts) { f.sound().Unread, f.picture().Unread = "denied", "denied" },
			"incomplete: the file cannot be read: denied (reel1-picture.mxf and 1 more); no findings.",
		},
		"two causes": {
			func(f *facts) { f.sound().Unread, f.picture().Unread = "busy", "denied" },
			"incomplete: the file cannot be read: denied (reel1-picture.mxf), and 1 more cause; no findings.",
		},
	})
}

func TestCountsTellOfPictureAndSoundOnlyInAPass(t *testing.T) {
	passed, failed := check.Result{Verdict: check.Passed}, check.Result{Verdict: check.Failed}
	tells := map[check.Option]bool{check.EssenceOption: true, check.HashOption: true, check.OVOption: true, check.SyncOption: false}
	for option, want := range tells {
		Equal(t, string(option), passed.CountsTell(check.Skip{Option: option}), want)
		Equal(t, string(option)+" of a failure", failed.CountsTell(check.Skip{Option: option}), false)
	}
}

func TestAnAcceptedFindingIsCountedApartAndComesLast(t *testing.T) {
	b := benchOf(t, hi(100, 90, 150, 200, 190, 250))
	fingerprint := b.judge().Findings[0].Fingerprint()
	b.edit = func(*model.Show) model.Edit { return model.Accept("known", fingerprint) }
	result := b.judge()
	result.Findings = ownFindings(result.Findings)
	Equal(t, "codes", codesOf(result.Findings), "overlapping-cues invalid-cue-time")
	Contains(t, result.Counts(), "1 warning; 1 accepted")
}

func TestASkipNamesThreeFilesAndPointsToItsFinding(t *testing.T) {
	const first, second, third = "reel1-caption-en.xml", "reel1-caption-fr.xml", "reel2-caption-en.xml"
	b := newBench(t)
	packed(b)
	removed(first, second, third)(b)
	skip := b.judge().Skipped[0]
	Equal(t, "of three", skip.Reason, "The file was not found (3 of 4 text files: "+first+", "+second+", "+third+").")
	Equal(t, "in brief", skip.Brief(), "The contents of 3 of 4 text files; see “File not found”.")
	removed("reel2-caption-fr.xml")(b)
	Contains(t, b.judge().Skipped[0].Reason, "(4 of 4 text files: ", third+", …).")

	briefs := func(r *check.Result) (all []string) {
		for _, skip := range r.Skipped {
			all = append(all, skip.Brief())
		}
		return all
	}
	testFacts(t, oneReel.write(t), briefs, map[string]fact{
		"its own finding": {func(f *facts) { f.sound().Problem = "bad" }, "see “Picture or sound cannot be played”"},
		"another file's": {
			func(f *facts) { f.sound().Problem, f.picture().Unread = "bad", "denied" },
			"denied (1 of 2|see “Picture or sound",
		},
		"another rule's": {
			func(f *facts) { f.sound().Problem, f.soundFile().NoPKL = "bad", true },
			"has no packing list|see “Picture or sound",
		},
	})
}

func TestUncheckedListsWhatWasLeftOutOnlyOfTheText(t *testing.T) {
	b := oneReel.write(t)
	f := &facts{}
	f.show, f.Options = b.open()
	has := func(codes ...check.Code) (found []bool) {
		why := check.Unchecked(f.show, f.Options)
		for _, code := range codes {
			found = append(found, why[code] != "")
		}
		return found
	}
	Same(t, "not chosen", has(check.LongLine, check.FastCue, check.OutOfSync, check.SilentTrack), true, false, false, false)
	f.NoEssence = true
	Same(t, "without essence", has(check.InvalidEssence, check.MismatchedKey), false, false)
	f.NoEssence, f.sound().Unread, f.Heard = false, "denied", &check.Heard{Unsure: []check.Unsure{{Why: "noise"}}}
	Same(t, "tried in vain", has(check.InvalidEssence, check.OutOfSync, check.SilentTrack), true, true, false)
}

func TestWhatCannotBeLookedIntoIsIncomplete(t *testing.T) {
	Equal(t, "summary", check.Unread("it is a ZIP file", "a.zip").Summary(), "incomplete: it is a ZIP file (a.zip); no findings")
}

func TestRulesAreListedByFamily(t *testing.T) {
	var families []check.Family
	for _, rule := range check.Rules() {
		families = append(families, rule.Family)
	}
	Same(t, "families", slices.Compact(families), check.Blocking, check.Opening, check.Timing, check.Files, check.Packages,
		check.Content, check.Against, check.Cues, check.House, check.Delivery)
}

func TestFindingsOutsideAFileFoldFromFour(t *testing.T) {
	show, _ := newBench(t).open()
	layout := show.Layout()
	reel := model.Node{Placed: layout.Reels[1]}
	findings := []check.Finding{
		{Code: check.MissingTrack},
		{Code: check.MissingTrack, Node: reel, Position: model.Valid[model.Position](480)},
		{Code: check.MissingTrack, Node: reel, Line: 7},
		{Code: check.MissingTrack, Unlisted: 10},
	}
	Equal(t, "entries of three", len(check.Fold(findings[:3])), 3)
	Equal(t, "entries of four", len(check.Fold(findings)), 1)
	Equal(t, "repeats", check.Repeats(findings, layout.Clock), "13 in all; next at 00:00:20:00 Reel 2, line 7.")
	Equal(t, "repeats of one", check.Repeats(findings[:1], layout.Clock), "")
}
