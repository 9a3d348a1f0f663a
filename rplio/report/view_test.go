package report_test

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
	"rpleditor/rplio/report"
)

func wordsOf(s report.Subject) string {
	return strings.Join(strings.Fields(markup.ReplaceAllString(pageOf(s), " ")), " ")
}

func TestAPassIsQualifiedByItsWarnings(t *testing.T) {
	Equal(t, "without", Must(report.NewPart(judged(new(model.Show)))).Verdict, "Passed")
	Equal(t, "with", Must(report.NewPart(judged(new(model.Show), check.Finding{Code: check.UnknownType}))).Verdict, "Passed with warnings")
}

func TestTheVerdictNamesTheChecksThatWereAskedFor(t *testing.T) {
	s := judged(new(model.Show))
	Equal(t, "none", strings.Contains(wordsOf(s), "The check includes"), false)
	s.Options.Heard, s.Options.Cuts = &check.Heard{}, &check.Cuts{}
	Contains(t, wordsOf(s), "The check includes sync against the speech, the cuts in the picture.")
}

func TestTheVerdictSaysWhetherEachShallOfTheProfileIsMet(t *testing.T) {
	said := func(findings []check.Finding, skipped ...check.Skip) string {
		s := judged(new(model.Show), findings...)
		s.Options.Profile, s.Extras.Result.NotAsked = check.RDD52, skipped
		return wordsOf(s)
	}
	for _, code := range []check.Code{check.MissingTrack, check.DuplicateID, check.MismatchedWrapping} {
		Contains(t, said([]check.Finding{{Code: code, Accepted: "Known"}}), "Not every “shall” of RDD 52 is met")
	}
	Contains(
		t,
		said([]check.Finding{{Code: check.UnknownType}}, check.Skip{Codes: []check.Code{check.MissingFile}}),
		"Every “shall” of RDD 52",
	)
	rule := check.Rules()[slices.IndexFunc(check.Rules(), func(r check.Rule) bool { return r.Family == check.Delivery })]
	Contains(t, said(nil, check.Skip{Codes: []check.Code{rule.Code}}), "but not all could be checked")
}

func TestTheVerdictThatWasSignedIsGivenOnlyWhereItDiffers(t *testing.T) {
	s := judged(&model.Show{SignOff: &model.SignOff{Name: "Ada", Decision: model.Approved, Verdict: "failed: 1 error; profile rpl"}})
	Contains(t, wordsOf(s), "The verdict then was failed: 1 error.")
	s.Show.SignOff.Verdict = s.Extras.Result.Summary() + "; profile rpl"
	Equal(t, "the same", strings.Contains(wordsOf(s), "The verdict then"), false)
}

func TestEachReelsCuesAreCountedUnderTheirTrack(t *testing.T) {
	o := showtest.Open(Put(t.TempDir(), Film("Film", 480, 480)))
	off := []model.Key{o.Show.Items[0].Reels[1].Resources[0].Key}
	o.Do(model.ChangeResources("", off, func(r *model.Resource) { r.Off = true }))
	s := judged(o.Show)
	s.Options.Sources = o.Sources()
	Contains(t, wordsOf(s), "Reel 1 0 480 at 24 fps 2 cues 1 cue Reel 2 480 480 at 24 fps – 1 cue", "Files of the package")
}

func TestTheItemsAreListedUnlessTheHeadingNamesTheOnlyOne(t *testing.T) {
	s := judged(showtest.Open(Put(t.TempDir(), Film("Film", 480))).Show)
	Equal(t, "under its title", strings.Contains(wordsOf(s), "Title Format"), false)
	Contains(t, wordsOf(s), "cpl.xml (CPL) ", "reel1-caption-en.xml")
	s.Name, s.Show.Subject = "Friday", model.Subject{}
	Contains(t, wordsOf(s), "Title Format Starts Ends Reels Film SMPTE 00:00:00:00 00:00:20:00 1")
}

func TestTheFileThatWasOpenedIsListedOnce(t *testing.T) {
	dir := t.TempDir()
	rpl, saved := filepath.Join(dir, "list.xml"), filepath.Join(dir, "friday.rplshow")
	OK(rplio.SaveRPL(rpl, showtest.Open(Put(dir, Film("Film", 480))).Show))
	s := judged(showtest.Open(rpl).Show)
	OK(rplio.SaveShow(saved, s.Show))
	counts := func(path string) []int {
		s.Path = path
		return []int{
			strings.Count(wordsOf(s), fmt.Sprintf("list.xml %x", sha256.Sum256([]byte(Read(rpl))))),
			strings.Count(wordsOf(s), "friday.rplshow"),
		}
	}
	Same(t, "an RPL", counts(rpl), 1, 0)
	Same(t, "a show file with that RPL under review", counts(saved), 1, 1)
}

func TestANoteOfSeveralEditUnitsGivesItsLength(t *testing.T) {
	o := showtest.Open(Put(t.TempDir(), Film("Film", 480)))
	o.Do(model.AddNote(24, model.Note{Grade: model.GradeInfo, Length: 1, Text: "A flash"}))
	o.Do(model.AddNote(48, model.Note{Grade: model.GradeInfo, Length: 12, Text: "A hum"}))
	Contains(t, wordsOf(judged(o.Show)), "Reel 1 A flash", "Reel 1 12 edit units (0.5 s) A hum")
}

func TestChangedCuesAreQuotedUnlessTheyAreSecret(t *testing.T) {
	for _, c := range []struct {
		secret string
		quote  bool
		want   string
	}{{"", false, "Good morning."}, {"secret", false, "(encrypted)"}, {"secret", true, "Good morning."}} {
		film, o := Film("Film", 480), &showtest.Opened{}
		film.Secret = c.secret
		if c.secret != "" {
			o.Library.SetKeys(Ring(time.Now, KDMFor(film, -1)))
		}
		o.Show = Must(o.Library.Open(Put(t.TempDir(), film))).Show
		o.Do(o.Sources().DeleteCue("", o.Show.Items[0].Reels[0].Resources[0].CueID(1)))
		s := judged(o.Show)
		s.Options = check.Options{Sources: o.Sources(), QuoteDecrypted: c.quote}
		Contains(t, wordsOf(s), "Closed caption · en 00:00:05:00 – 00:00:07:00 "+c.want+" The show")
	}
}
