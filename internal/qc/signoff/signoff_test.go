package signoff_test

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/qc/signoff"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

func sign(o *showtest.Opened, opts check.Options) {
	o.Do(model.Sign(signoff.Sign(o.Show.Layout(), opts, check.Judge(o.Show, opts), "Ada", model.Approved, time.Now())))
}

// listed gives each file's name, with its note where it has no digest.
func listed(files []signoff.File) (all []string) {
	for _, f := range files {
		if f.Sum() == "" {
			f.Name += ": " + f.Note
		}
		all = append(all, f.Name)
	}
	return all
}

func TestEveryFileOfAVerdictIsListedOnce(t *testing.T) {
	film := subtitled()
	film.Reels = film.Reels[:1]
	dir := Put(t.TempDir(), film)
	OK(errors.Join(os.Remove(filepath.Join(dir, "reel1-caption-fr.xml")), os.Remove(filepath.Join(dir, "reel1-sound.mxf"))))
	o := showtest.Open(dir)
	files := signoff.Files(o.Show.Layout(), gathered(t, o))
	Same(
		t,
		"files",
		listed(files),
		"cpl.xml (CPL of Film)",
		"reel1-subtitle-de.xml (Film, Reel 1)",
		sample.FontID.Bare()+".ttf (Film, Reel 1)",
		"reel1-caption-en.xml (Film, Reel 1)",
		"reel1-caption-fr.xml (Film, Reel 1): not found",
		"ASSETMAP.xml (in Film)",
		"pkl.xml (in Film)",
		"reel1-picture.mxf (in Film)",
		"reel1-sound.mxf (in Film): not found",
	)
	Equal(t, "the CPL's sum", files[0].Sum(), fmt.Sprintf("%x", sha256.Sum256([]byte(film.Files()["cpl.xml"]))))

	unread := listed(signoff.Files(o.Show.Layout(), check.Options{}))
	Equal(t, "text that was not read", strings.Count(strings.Join(unread, "\n"), ": not read"), 3)
	OK(os.Remove(filepath.Join(dir, "cpl.xml")))
	Equal(t, "the sum of a CPL that has gone", signoff.Files(o.Show.Layout(), gathered(t, o))[0].Sum(), "")
}

func TestOfAnotherPackageOnlyTheEssenceThatPlaysIsListed(t *testing.T) {
	played, unplayed := &inventory.Entry{Name: "played.mxf", IsEssence: true}, &inventory.Entry{Name: "unplayed.mxf", IsEssence: true}
	found := &inventory.Inventory{
		Packages: []*inventory.Package{{Dir: "OV", Entries: []*inventory.Entry{unplayed, played}}},
		CPLs:     map[string]*inventory.CPL{"cpl.xml": {Files: map[dcml.UUID]*inventory.Entry{{1}: played}}},
	}
	Same(t, "files", listed(signoff.Files(new(model.Show).Layout(), check.Options{Inventory: found})), "played.mxf (in OV): not found")
}

func TestASignOffNamesWhatHasChangedSince(t *testing.T) {
	for want, change := range map[string]func(dir string, o *showtest.Opened){
		"": func(string, *showtest.Opened) {},
		"the show or its review has changed since": func(_ string, o *showtest.Opened) { o.Do(model.Accept("Meant", "a finding")) },
		"reel2-caption-en.xml (Film, Reel 2) has changed since, or cannot be read": func(dir string, _ *showtest.Opened) {
			lengthen(dir, "reel2-caption-en.xml")
		},
		"reel1-sound.mxf (in Film) has changed since, or cannot be read": func(dir string, _ *showtest.Opened) {
			lengthen(dir, "reel1-sound.mxf")
		},
	} {
		dir := Put(t.TempDir(), WholeFilm("Film", 400, 600))
		o := showtest.Open(dir)
		sign(o, gathered(t, o))
		change(dir, o)
		standing := signoff.StandingOf(o.Show.Layout(), gathered(t, o))
		Same(t, "outdated, and in doubt", []string{standing.Outdated, standing.Doubt}, want, "")
		Contains(t, signoff.StandingOf(o.Show.Layout(), check.Options{}).Doubt, "the files were not read")
	}
}

func TestTheHashesOfPictureAndSoundAreSignedAndHeldAgainstLaterOnes(t *testing.T) {
	o := showtest.Open(Put(t.TempDir(), WholeFilm("Film", 400)))
	opts := gathered(t, o)
	hashedAs := func(sound inventory.Hash) check.Options {
		opts.Hashes = inventory.Hashes{}
		for _, e := range opts.Inventory.Checked() {
			opts.Hashes[e.Path] = inventory.Hashed{
				Stamp: e.Stamp,
				Hash:  map[string]inventory.Hash{"reel1-sound.mxf": sound, "cpl.xml": "c"}[e.Name],
			}
		}
		return opts
	}
	sign(o, hashedAs("a"))
	Same(t, "signed hashes", slices.Collect(maps.Values(o.Show.SignOff.Hashes)), "a")
	layout := o.Show.Layout()
	Equal(t, "the same", signoff.StandingOf(layout, hashedAs("a")), signoff.Standing{SignOff: o.Show.SignOff})
	Equal(t, "another", signoff.StandingOf(layout, hashedAs("b")).Outdated, "reel1-sound.mxf has changed since")
	Contains(t, signoff.StandingOf(layout, hashedAs("")).Doubt, "only their sizes and headers were compared")
}

func TestARejectionStandsEvenWhenOutOfDate(t *testing.T) {
	rejection := signoff.Standing{SignOff: &model.SignOff{Name: "Ada", Decision: model.Rejected, Reason: "Late"}, Outdated: "it changed"}
	approval := signoff.Standing{SignOff: &model.SignOff{Name: "Ada", Decision: model.Approved}, Doubt: "unread"}
	none := signoff.StandingOf(new(model.Show).Layout(), check.Options{})
	Same(t, "rejected", []bool{rejection.Rejected(), approval.Rejected(), none.Rejected()}, true, false, false)
	Contains(t, rejection.String(), "Out of date: it changed. Rejected by Ada on ", ": “Late”")
	Contains(t, approval.String(), "Approved by Ada on ", "; unread")
	Equal(t, "none", none.String(), "Not signed off")
}

func TestAFontWithinATrackFileIsNoFileOfItsOwn(t *testing.T) {
	film := subtitled()
	film.Wrapped = true
	dir := Put(t.TempDir(), film)
	o := showtest.Open(dir)
	wrapped := signoff.Files(o.Show.Layout(), gathered(t, o))
	Equal(t, "files: three documents, five texts, and picture and sound on two reels", len(wrapped), 3+5+4)

	dir = Put(t.TempDir(), subtitled())
	OK(os.Remove(filepath.Join(dir, sample.FontID.Bare()+".ttf")))
	o = showtest.Open(dir)
	Equal(t, "files, where a loose font is absent", len(signoff.Files(o.Show.Layout(), gathered(t, o))), len(wrapped))
	Equal(t, "that can be watched", signoff.ViewingIn(o.Show).Add(o.Show.Layout(), gathered(t, o), 0, 10), true)
}
