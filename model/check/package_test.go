package check_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// whole gives the bench's film picture and sound, and checks it as a package.
func whole(change func(*sample.Package)) breakage {
	return func(b *bench) {
		film := WholeFilm("Film", 480, 480)
		film.Wrapped = true
		if change != nil {
			change(&film)
		}
		OK(os.RemoveAll(b.dir))
		OK(film.Write(b.dir))
		b.rpl = b.cpl
	}
}

func inPackage(name, pattern, to string) breakage {
	return func(b *bench) { sub(filepath.Join(b.dir, name), pattern, to, 1) }
}

func onDisk(change func(dir string) error) breakage { return func(b *bench) { OK(change(b.dir)) } }

func titled(title string) breakage {
	return both(whole(nil), inCPL(`>Film</ContentTitleText`, ">"+title+"</ContentTitleText"))
}

var packageCases = []fault{
	{whole(nil), "", "", false},
	{
		both(whole(nil), onDisk(func(dir string) error { return os.Rename(dir+"/reel2-sound.mxf", dir+"/sound (1).mxf") })),
		"missing-essence stray-file", "sound (1).mxf has the Id of reel2-sound.mxf", false,
	},
	{
		both(whole(nil), onDisk(func(dir string) error { return os.Truncate(dir+"/reel1-picture.mxf", 0) })),
		"unreadable-essence invalid-package",
		"not an MXF",
		false,
	},
	{
		both(whole(nil), onDisk(func(dir string) error { return os.Truncate(dir+"/reel2-sound.mxf", 24000) })),
		"unreadable-essence",
		"cut short",
		false,
	},
	{both(whole(nil), inCPL(`(<MainSound>.*?<IntrinsicDuration>)480`, "${1}481")), "mismatched-essence", "480 frames where", false},
	{both(whole(nil), inCPL(`<Hash>`, "<KeyId>"+otherID+"</KeyId><Hash>")), "mismatched-key mismatched-reels", "is not encrypted", false},
	{whole(func(p *sample.Package) { p.Reels[1].Sound.Channels = 4 }), "mismatched-reels", "channels of reel 2 is 4", false},
	{both(whole(nil), inCPL(`(<MainSound>.*?<Duration>)480`, "${1}479")), "unequal-lengths", "479 edit units", false},
	{whole(func(p *sample.Package) {
		p.Reels[1].Length, p.Reels[1].Tracks[0].Cues, p.Reels[1].Tracks[1].Cues = 23, nil, nil
	}), "short-reel empty-text empty-text", "23", false},
	{whole(func(p *sample.Package) { p.Rate = model.Rate{Num: 24000, Den: 1001} }), "unusual-edit-rate", "23.976", false},
	{whole(func(p *sample.Package) {
		p.Reels[0].Picture.Frames = [][]byte{MainHeader(1998, 1080), make([]byte, 1_302_083)}
	}), "", "", false},
	{
		whole(func(p *sample.Package) {
			p.Reels[0].Picture.Frames = [][]byte{MainHeader(1998, 1080), make([]byte, 1_302_084)}
		}),
		"excessive-bit-rate",
		"Frame 1 of",
		false,
	},
	{both(whole(nil), inCPL(`<RatingList/>`, "")), "invalid-package", "lacks <RatingList>", false},
	{both(whole(nil), inPackage("pkl.xml", `(    <Asset>.*?\n)`, "$1$1")), "invalid-package", "listed twice", false},
	{
		both(whole(nil), inPackage("ASSETMAP.xml", `<Path>reel1-s`, `<Path>.\reel1-s`), func(b *bench) { b.packed = true }),
		"invalid-package",
		"backslash",
		false,
	},
	{
		both(whole(nil), onDisk(func(dir string) error { return os.Rename(dir+"/ASSETMAP.xml", dir+"/ASSETMAP (1).xml") })),
		"missing-asset-map", "is named ASSETMAP (1).xml", false,
	},
	{
		both(whole(nil), inCPL(`</ReelList>`, `</ReelList><Signature xmlns="http://www.w3.org/2000/09/xmldsig#"/>`)),
		"invalid-package invalid-package invalid-signature", "lacks <SignedInfo>", false,
	},
	{titled("Film_FTR_F_EN-FR-CCAP_20_2K_20260101_SMPTE_OV"), "", "", false},
	{titled("Film_FTR_F_EN-de-CCAP_VI_20_2K_20260101_SMPTE_OV"), "", "", false},
	{titled("Film_FTR_F_EN-DE-CCAP_20_2K_20260101_SMPTE_OV"), "mismatched-title", "German", false},
	{titled("Film_FTR-3D_F_EN-XX-CCAP_51-HI_4K_20260101_IOP_OV"), strings.TrimSpace(strings.Repeat("mismatched-title ", 5)), "3D", false},
	{
		both(rdd52, whole(func(p *sample.Package) { p.Secret = "s" })),
		"unchecked-file unchecked-file unchecked-file unchecked-file", "no KDM", false,
	},
	{func(b *bench) {
		b.edit = func(*model.Show) model.Edit {
			return model.SetSubject("", model.Subject{Kind: model.OfRPL, Path: b.rpl + ".gone"})
		}
	}, "changed-rpl", "out of reach", false},
}

func TestTheProfilesNotesOnAPackage(t *testing.T) {
	b := newBench(t)
	both(rdd52, whole(func(p *sample.Package) { p.Reels[0].Markers = []model.Marker{{Label: "FFOC", Offset: 1}} }))(b)
	findings := check.Run(b.open())
	Contains(
		t,
		findings[len(findings)-2].Message+findings[len(findings)-1].Message,
		"no marker for LFOC, FFEC and FFMC",
		"no CompositionMetadataAsset",
	)
}

func TestRulesDoNotPassOnWhatTheySkipped(t *testing.T) {
	b := newBench(t)
	OK(os.Remove(b.text))
	for _, rule := range check.Judge(b.open()).Passed() {
		if rule.Code == check.WrappedFile || rule.Code == check.LateDeclaration || rule.Code == check.MissingGlyph {
			t.Error(rule.Code, "has passed")
		}
	}
}

func TestAnIncompleteVerdictLeadsWithItsCause(t *testing.T) {
	b := newBench(t)
	both(whole(nil), onDisk(func(dir string) error { return os.Remove(dir + "/reel2-sound.mxf") }))(b)
	Equal(
		t,
		"summary",
		check.Judge(b.open()).Summary(),
		"incomplete: the package lists files that are not on disk (reel2-sound.mxf); 1 warning",
	)
}

// Released show files know an accepted finding by words that had the file's name first.
func TestAFindingLeadsWithItsPointAndKeepsItsFingerprint(t *testing.T) {
	b := newBench(t)
	both(whole(nil), withFile("notes.txt", "x"))(b)
	f := check.Run(b.open())[0]
	Equal(t, "message", f.Message, "The folder has 1 file, which the asset map does not list, and which no server ingests (notes.txt).")
	released := check.Finding{Code: f.Code, Node: f.Node}
	released.Message = "The folder has notes.txt, which the asset map does not list, and which no server ingests."
	Equal(t, "fingerprint", f.Fingerprint(), released.Fingerprint())
}

func TestATitleAndKeyIdsDoNotPassWithoutThePictureAndSound(t *testing.T) {
	dir := Put(t.TempDir(), WholeFilm("Film_SHR_F_EN-EN-CCAP_20260101_SMPTE_OV", 480))
	passed := func(o verdict.Options) (codes []check.Code) {
		library := new(rplio.Library)
		for _, rule := range (verdict.Reader{Library: library}).Of(t.Context(), Must(library.Open(dir)).Show, o).Passed() {
			if rule.Code == check.MismatchedTitle || rule.Code == check.MismatchedKey || rule.Code == check.MissingEssence {
				codes = append(codes, rule.Code)
			}
		}
		return codes
	}
	Equal(t, "of the whole package", len(passed(verdict.Options{})), 3)
	Same(t, "of its text", passed(verdict.Options{NoEssence: true}))
	OK(os.Remove(dir + "/reel1-sound.mxf"))
	Same(t, "without its sound", passed(verdict.Options{}))
}

func TestAVersionFileIsNotBlamedForWhatItsOVLacks(t *testing.T) {
	dir, film, library := t.TempDir(), WholeFilm("Film", 480), new(rplio.Library)
	OK(os.Remove(Put(dir+"/ov", film) + "/reel1-picture.mxf"))
	film.Reels[0].Picture = nil
	library.AddFolders(dir + "/ov")
	v := verdict.Reader{Library: library}.Of(t.Context(), Must(library.Open(Put(dir, film))).Show, verdict.Options{})
	Contains(t, v.Summary(), "the OV lists files that are not on disk (reel1-picture.mxf)")
}
