package verdict_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"rpleditor/internal/qc/signoff"
	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func overlapOf(v *verdict.Verdict) check.Finding {
	if i := slices.IndexFunc(v.Findings, func(f check.Finding) bool { return f.Code == check.OverlappingCues }); i >= 0 {
		return v.Findings[i]
	}
	return check.Finding{}
}

// version3 gives a copy of a show file that release 1.2.0 wrote, with an import, mends, an acceptance and a sign-off.
// The fixture must never be rewritten.
func version3(t *testing.T) string {
	dir := t.TempDir()
	OK(os.CopyFS(dir, os.DirFS("testdata/version3")))
	return filepath.Join(dir, "mended.rplshow")
}

func showings(v *verdict.Verdict) []model.Showing {
	return v.Layout.Showings(v.Options.Sources, 0, model.MaxPosition)
}

func TestAMendedShowOfVersion3OpensWhole(t *testing.T) {
	path := version3(t)
	for range 2 { // and after it has been saved in the present version
		v := judge(t, path, verdict.Options{})
		var cues []string
		for _, c := range showings(v) {
			cues = append(cues, fmt.Sprintf("%d-%d %s", c.Start, c.End, c.Cue.Markup()))
		}
		Same(t, "cues", cues, "121-160 Un", "144-168 One", "150-190 Trop tôt", "170-192 two", "344-384 Back a reel",
			"444-480 Over the end", "460-480 À cheval", "480-494 Over the end", "480-510 À cheval", "704-764 The <i>last</i>")
		Equal(t, "standing", v.Standing.Name+v.Standing.Outdated, "QC")
		Equal(t, "accepted", overlapOf(v).Accepted, "Meant")
		OK(rplio.SaveShow(path, v.Layout.Show))
	}
}

func TestAReviewIsOfTheMendedWords(t *testing.T) {
	path := version3(t)
	v := judge(t, path, verdict.Options{})
	viewing := signoff.ViewingIn(v.Layout.Show)
	viewing.Add(v.Layout, v.Options, 0, 960)
	edit := func(e model.Edit) {
		OK(rplio.SaveShow(path, Must(e.Apply(v.Layout.Show))))
		keys := v.Layout.Reels
		v = judge(t, path, verdict.Options{})
		for i, p := range v.Layout.Reels {
			p.Reel.Key = keys[i].Reel.Key // as in one sitting
		}
		viewing.Prune(v.Layout, v.Options)
	}
	edit(v.Options.Sources.TypeWords(showings(v)[9].Ref(), "Last words"))
	Equal(t, "watched, of a changed reel", viewing.Percent(v.Layout) < 100, true)
	Equal(t, "the sign-off is outdated", v.Standing.Outdated != "", true)
	Equal(t, "another track's acceptance", overlapOf(v).Accepted, "Meant")

	edit(v.Options.Sources.TypeWords(showings(v)[0].Ref(), "Deux"))
	Equal(t, "the acceptance of other words", overlapOf(v).Accepted, "")
	edit(model.Accept("Again", overlapOf(v).Fingerprint()))
	Equal(t, "accepted again", overlapOf(v).Accepted, "Again")
	viewing.Add(v.Layout, v.Options, 0, 960)
	edit(v.Options.Sources.TypeWords(showings(v)[0].Ref(), "Trois"))
	Equal(t, "and of others again", overlapOf(v).Accepted, "")
	Equal(t, "watched, of the other reel", viewing.Percent(v.Layout), 50)
}
