package rplio_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func join(paths ...string) *rplio.Document {
	var library rplio.Library
	var docs []*rplio.Document
	for _, path := range paths {
		docs = append(docs, Must(library.Open(path)))
	}
	return Must(library.Join(docs...))
}

func firstResource(show *model.Show) *model.Resource { return show.Items[0].Reels[0].Resources[0] }

func TestFourTrailersAndAFeatureGiveTheStandardsOffsets(t *testing.T) {
	dir := t.TempDir()
	trailer := Put(dir, sample.Package{Title: "Trailer", Reels: []sample.Reel{{Length: 2880}}})
	Same(t, "offsets", Offsets(join(trailer, trailer, trailer, trailer, Put(dir, Film("Feature", 28800, 28800))).Show), 11520, 40320)
}

func TestTheTimelineIsNeverRescaled(t *testing.T) {
	dir := t.TempDir()
	pal, fast, ntsc := Film("25", 1500), Film("48", 2880), Film("23", 480)
	pal.Rate, fast.Rate, ntsc.Rate = model.Rate{Num: 25, Den: 1}, model.Rate{Num: 48, Den: 1}, model.Rate{Num: 24000, Den: 1001}
	show := join(Put(dir, pal), Put(dir, fast), Put(dir, ntsc)).Show
	Same(t, "offsets", Offsets(show), 0, 1500, 4380)
	Contains(t, strings.Join(cuesOf(show), "\n"), "1620-1668 Good morning.", "4500-4548 Good morning.")
}

func TestEveryKindOfAssetButPictureAndSoundIsAResource(t *testing.T) {
	reel := sample.Reel{Length: 480, Markers: []model.Marker{{Label: "FFEC", Offset: 400}}}
	for _, kind := range []model.ResourceType{"MainSound", "MainClosedCaption", "MainCaption", "ClosedSubtitle", "AuxData", "SeatShaker", "CompositionMetadataAsset"} {
		reel.Tracks = append(reel.Tracks, sample.Track{Type: kind, Language: "en"})
	}
	dir := Put(t.TempDir(), sample.Package{Title: "Kinds", Reels: []sample.Reel{reel}})
	Write(dir, "ASSETMAP.xml", "<AssetMap/>")
	show := open(dir).Show
	var written []model.ResourceType
	for _, res := range show.Layout().Resources() {
		written = append(written, res.Type.Or(""))
	}
	Same(t, "types", written, "MainClosedCaption", "MainCaption", "ClosedSubtitle", "SeatShaker")
	Same(t, "markers", show.Items[0].Reels[0].Markers, model.Marker{Label: "FFEC", Offset: 400})
	on := apply(show, model.SwitchTrack(model.Track{Type: model.AuxData, Language: "en"}, true))
	Contains(t, xmlOf(on, dir), `"AuxData"`, firstResource(show).ID.String()[9:]+".xml</ResourceFile>")
}

func TestAssetMapPaths(t *testing.T) {
	for written, want := range map[string]string{
		"file:///sub dir/é.xml": "sub%20dir/%C3%A9.xml", `sub dir\é.xml`: "sub%20dir/%C3%A9.xml", "file:///sub%20dir/%C3%A9.xml": "sub%20dir/%C3%A9.xml",
		"sub dir/e\u0301.xml": "sub%20dir/%C3%A9.xml", "../outside.xml": "", "/outside.xml": "", `C:\outside.xml`: "", "file:///../outside.xml": "",
	} {
		dir := Put(t.TempDir(), Film("Film", 480))
		Write(dir, "sub dir/é.xml", Read(filepath.Join(dir, "reel1-caption-en.xml")))
		Write(dir, "../outside.xml", "secret")
		Write(dir, "._cpl.xml", Read(filepath.Join(dir, "cpl.xml")))
		Write(dir, ".DS_Store", "\x00\x00")
		Replace(filepath.Join(dir, "ASSETMAP.xml"), "reel1-caption-en.xml", written)
		doc := open(dir)
		f := firstResource(doc.Show).Files[0]
		if want == "" {
			Equal(t, written, f.Origin, model.Placeholder)
			Contains(t, doc.Findings[0].Message, "outside its package")
		} else {
			Same(t, written, findingsOf(doc))
			Equal(t, written, strings.ReplaceAll(f.URL, "e%CC%81", "%C3%A9"), want)
		}
	}
}

func TestALanguageComesFromTheTextWhereTheCPLHasNone(t *testing.T) {
	root := t.TempDir()
	ov := Put(root, Film("OV", 480))
	Replace(filepath.Join(ov, "cpl.xml"), "<x:Language>en</x:Language>", "")
	Replace(filepath.Join(ov, "reel1-caption-en.xml"), ">en<", ">German<")
	Equal(t, "language", firstResource(open(ov).Show).Language.String(), "de")
	vf := Write(root, "VF/cpl.xml", Read(filepath.Join(ov, "cpl.xml")))
	Equal(t, "language of a VF beside its OV", firstResource(join(vf, ov).Show).Language.String(), "de")
}

func TestACPLWhoseLengthIsNotKnownIsRefused(t *testing.T) {
	for to, cause := range map[string]string{"<Duration>soon</Duration>": `line 9: the Duration of MainPicture is "soon"`, "<Duration>480</Duration><Duration>1</Duration>": "differs"} {
		cpl := filepath.Join(Put(t.TempDir(), Film("Film", 480)), "cpl.xml")
		Replace(cpl, "<Duration>480</Duration>", to)
		_, err := new(rplio.Library).Open(cpl)
		Fails(t, err, "cpl.xml", cause)
	}
}

func TestMissingFilesAreRelinkedFromAFolder(t *testing.T) {
	root := t.TempDir()
	dir := Put(root, Film("Film", 480))
	OK(rplio.SaveRPL(filepath.Join(root, "rpl.xml"), open(dir).Show))
	OK(os.Rename(dir, filepath.Join(root, "Moved")))
	show := open(filepath.Join(root, "rpl.xml")).Show
	relinked := func() (found, missing int, cues int) {
		edit, found, missing := new(rplio.Library).RelinkFrom(show, root)
		return found, missing, len(cuesOf(apply(show, edit)))
	}
	expect := func(what string, want ...int) {
		found, missing, cues := relinked()
		Same(t, what, []int{found, missing, cues}, want...)
	}
	expect("by Id", 2, 0, 3)
	OK(os.Remove(filepath.Join(root, "Moved", "ASSETMAP.xml")))
	expect("by name", 2, 0, 3)
	Write(root, "Other/reel1-caption-fr.xml", "a namesake")
	expect("with a tie", 1, 1, 2)
	Write(root, "Copy/Film/reel1-caption-fr.xml", Read(filepath.Join(root, "Moved", "reel1-caption-fr.xml")))
	expect("by its whole path", 2, 0, 3)
}
