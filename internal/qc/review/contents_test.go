package review_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

func gather(t *testing.T, o *showtest.Opened) check.Options {
	return o.Library.Gather(t.Context(), o.Show, check.Options{})
}

func rowsOf(c review.Contents) (all []string) {
	for _, row := range c.Rows {
		all = append(all, strings.Join([]string{row.Group, row.Name, row.Kind, row.Checked}, " | "))
	}
	return all
}

func rowNamed(opts check.Options, findings []check.Finding, name string) review.ContentsRow {
	rows := review.ContentsOf(opts, findings)[0].Rows
	return rows[slices.IndexFunc(rows, func(row review.ContentsRow) bool { return row.Name == name })]
}

func TestAPackageIsListedByReelWithWhatWasCheckedOfEachFile(t *testing.T) {
	film, font := WholeFilm("Film", 480, 480), sample.FontID.Bare()+".ttf"
	film.Extras = map[string]string{"about.xml": "<About/>"}
	film.Reels[0].Tracks = []sample.Track{{Type: model.MainSubtitle, Language: "de", Cues: film.Reels[0].Tracks[0].Cues}}
	dir := Put(t.TempDir(), film)
	Write(dir, "notes.txt", "A stray")
	OK(os.Remove(filepath.Join(dir, "reel2-sound.mxf")))
	opts := gather(t, showtest.Open(dir))
	contents := review.ContentsOf(opts, nil)
	Equal(t, "tables", len(contents), 1)
	Same(t, "rows", rowsOf(contents[0]),
		"Documents | ASSETMAP.xml | asset map | schema",
		"Documents | pkl.xml | packing list | schema",
		"Documents | cpl.xml | CPL | schema, hash",
		"Reel 1 | reel1-picture.mxf | picture | size, header, index",
		"Reel 1 | reel1-sound.mxf | sound | size, header, index",
		"Reel 1 | reel1-subtitle-de.xml | timed text | size, cues, hash",
		"Reel 1 | "+font+" | font | size, content, hash",
		"Reel 2 | reel2-picture.mxf | picture | size, header, index",
		"Reel 2 | reel2-sound.mxf | absent | not on disk",
		"Reel 2 | reel2-caption-en.xml | timed text | size, cues, hash",
		"Reel 2 | reel2-caption-fr.xml | timed text | size, cues, hash",
		"Other files | about.xml | other | size",
		"Other files | notes.txt | stray | in no list")
	Equal(t, "an asset map is never signed", rowNamed(opts, nil, "ASSETMAP.xml").Details, "SMPTE")
	Equal(t, "the CPL", rowNamed(opts, nil, "cpl.xml").Details, "SMPTE · not signed")

	cpl := opts.Inventory.CPLs[filepath.Join(dir, "cpl.xml")]
	cpl.Signature = &inventory.Signature{Signer: "Lab"}
	Equal(t, "signed", rowNamed(opts, nil, "cpl.xml").Checked, "schema, signature, hash")
	cpl.Signature.Unjudged = "an unknown method"
	Equal(t, "signed in an unknown way", rowNamed(opts, nil, "cpl.xml").Details, "SMPTE · signed by Lab, not verified")

	for _, src := range opts.Sources {
		for _, a := range src.Attachments {
			a.Width, a.Height = 40, 20
		}
	}
	Equal(t, "an image", rowNamed(opts, nil, font).Details, "40 × 20")
	opts.NoEssence = true
	Equal(t, "text only", rowNamed(opts, nil, "reel1-sound.mxf").Checked, "left out")
	Equal(t, "tables without an inventory", len(review.ContentsOf(check.Options{}, nil)), 0)
}

func TestOfAnotherPackageOnlyWhatPlaysIsListed(t *testing.T) {
	film := WholeFilm("Film", 480)
	o := showtest.Open(Put(t.TempDir(), film))
	o.Do(model.SwitchTrack(showtest.English, false))
	opts := gather(t, o)
	opts.Inventory.Packages[0].Own = false
	opts.Inventory.KDMs = []inventory.KDM{{Name: "a.xml", Window: "May", Status: "expired", Signer: "Lab"}}
	contents := review.ContentsOf(opts, nil)
	Same(t, "rows", rowsOf(contents[0]), "Reel 1 | reel1-picture.mxf | picture | size, header, index",
		"Reel 1 | reel1-sound.mxf | sound | size, header, index", "Reel 1 | reel1-caption-fr.xml | timed text | size, cues, hash")
	Same(t, "KDMs", rowsOf(contents[1]), " | a.xml | KDM | expired")
	Equal(t, "the KDM's details", contents[1].Rows[0].Details, "May · signed under Lab, not verified")
}

func TestARowHasTheOpenFindingsAboutItsFile(t *testing.T) {
	opts := gather(t, showtest.Open(Put(t.TempDir(), Film("Film", 480))))
	findings := []check.Finding{
		{
			Code:     check.UnreadableFile,
			File:     "pkl.xml",
			Accepted: "Known",
		},
		{Code: check.UnreadableFile, File: "cpl.xml"},
		{Code: check.MissingFile},
	}
	Equal(t, "open", rowNamed(opts, findings, "cpl.xml").Gravest(), "error")
	Equal(t, "accepted", rowNamed(opts, findings, "pkl.xml").Gravest(), "")
}

func TestATrackFileIsDescribedByItsKind(t *testing.T) {
	picture := inventory.Essence{Kind: inventory.Picture, Width: 1998, Height: 1080, Duration: 48}
	stereo := picture
	stereo.Eyes, stereo.HeaviestBytes, stereo.KeyID = 2, 1_000_000, model.Valid(dcml.UUID{1})
	sound := inventory.Essence{
		Kind:          inventory.Sound,
		Channels:      []string{"L", "R"},
		Bits:          24,
		SampleRate:    48000,
		Duration:      1,
		HeaviestBytes: 12000,
	}
	for want, e := range map[string]inventory.Essence{
		"1998 × 1080 · 48 frames at 24 fps":                                      picture,
		"1998 × 1080 · 3D · 48 frames at 24 fps · peak 192.0 Mbit/s · encrypted": stereo,
		"L R · 24 bits, 48,000 Hz · 1 frame at 24 fps":                           sound,
		"it ends too soon": {Problem: "it ends too soon"},
	} {
		Equal(t, "facts", review.Describe(&e, model.DefaultRate), want)
	}
	Equal(t, "without a rate", review.Describe(&picture, model.Rate{Num: 24}), "1998 × 1080")
}
