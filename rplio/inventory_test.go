package rplio_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
)

func survey(t *testing.T, o *showtest.Opened) *inventory.Inventory {
	return o.Library.Gather(t.Context(), o.Show, check.Options{}).Inventory
}

func surveyedCPL(t *testing.T, o *showtest.Opened) *inventory.CPL {
	return survey(t, o).CPLs[o.Show.Items[0].CPL.Path]
}

func TestStraysAreTheFilesThatNoMapListsToThreeLevels(t *testing.T) {
	dir := Put(t.TempDir(), Film("Film", 480))
	for _, name := range []string{".DS_Store", "a/b/deep.txt", "a/b/c/deeper.txt", "friday.rplshow"} {
		Write(dir, name, "words")
	}
	Write(dir, "list.xml", "<ResourcePresentationList/>")
	identified := "<Other><Id>" + sample.ID("other").String() + "</Id></Other>"
	Write(dir, "other.xml", identified)
	Write(dir, "other.txt", identified)
	Same(
		t,
		"strays",
		survey(t, showtest.Open(dir)).Packages[0].Strays,
		inventory.Stray{
			Name: "a/b/deep.txt",
		},
		inventory.Stray{Name: "other.txt"},
		inventory.Stray{Name: "other.xml", ID: sample.ID("other")},
	)
}

func TestAPackageWithTwoOfTheShowsCPLsIsLookedOverOnce(t *testing.T) {
	film := Film("Film", 480)
	film.Extras = map[string]string{
		"second.xml": strings.Replace(film.Files()["cpl.xml"], sample.ID("Film").String(), sample.ID("2").String(), 1),
	}
	dir := Put(t.TempDir(), film)
	Write(dir, "notes.txt", "words")
	o := &showtest.Opened{Show: join(filepath.Join(dir, "cpl.xml"), filepath.Join(dir, "second.xml")).Show}
	Same(t, "strays", survey(t, o).Packages[0].Strays, inventory.Stray{Name: "notes.txt"})
}

func TestAFolderWithoutAMapIsACPLsPackageIfItHoldsAnyOfIt(t *testing.T) {
	files := WholeFilm("Film", 48).Files()
	for other, want := range map[string]bool{"pkl.xml": true, "reel1-sound.mxf": true, "VOLINDEX.xml": false} {
		dir := t.TempDir()
		Write(dir, other, files[other])
		Equal(t, "beside "+other, surveyedCPL(t, showtest.Open(Write(dir, "cpl.xml", files["cpl.xml"]))).Home != nil, want)
	}
}

func TestPictureAndSoundAreFoundInTheLibrarysFolders(t *testing.T) {
	film, shelf, o := WholeFilm("Film", 48), t.TempDir(), &showtest.Opened{}
	Put(shelf, film)
	o.Library.AddFolders(shelf)
	o.Show = Must(o.Library.Open(Write(t.TempDir(), "cpl.xml", film.Files()["cpl.xml"]))).Show
	Equal(t, "track files", len(surveyedCPL(t, o).Files), 2)
}

func TestADocumentIsReadAgainWhenItChanges(t *testing.T) {
	dir := Put(t.TempDir(), Film("Film", 480))
	o := showtest.Open(dir)
	Equal(t, "faults", len(survey(t, o).Packages[0].Map.Faults), 0)
	Replace(filepath.Join(dir, "ASSETMAP.xml"), "</Path>", "</Path><Offset>0</Offset>")
	Equal(t, "faults with an Offset of 0", len(survey(t, o).Packages[0].Map.Faults), 0)
	Replace(filepath.Join(dir, "ASSETMAP.xml"), "<Offset>0", "<Offset>10")
	Contains(t, fmt.Sprint(survey(t, o).Packages[0].Map.Faults), "A chunk's Offset is not 0")
}

func TestACPLIsReadAgainWhenItOrItsPackageChanges(t *testing.T) {
	dir := Put(t.TempDir(), Film("Film", 480))
	o, path := showtest.Open(dir), filepath.Join(dir, "cpl.xml")
	current := func() *model.CPL { return o.Library.Playlists(o.Show)[path].CPL }
	Equal(t, "unchanged", current(), o.Show.Items[0].CPL)
	Replace(path, ">Film<", ">Another film<")
	Equal(t, "title", current().Title, "Another film")
	Replace(filepath.Join(dir, "ASSETMAP.xml"), "reel1-caption-en.xml", "moved.xml")
	Equal(t, "file", current().Reels[0].Resources[0].Files[0].URL, "moved.xml")
}

func TestTheMetadataOfACPLIsRead(t *testing.T) {
	film := WholeFilm("Film", 48)
	film.Metadata = true
	Equal(
		t,
		"stored area",
		surveyedCPL(t, showtest.Open(Put(t.TempDir(), film))).Playlist.Metadata.Stored,
		inventory.Area{Width: 1998, Height: 1080},
	)
}

func TestAKDMUnlocksTheFirstFrameOnceForEachFileAndKey(t *testing.T) {
	film, other, o := WholeFilm("Film", 2), Film("Other", 2), &showtest.Opened{}
	film.Secret, other.Secret = "secret", "other"
	dir, kdms := Put(t.TempDir(), film), []string{KDMFor(other, 5), KDMFor(film, -1)}
	o.Library.SetKeys(Ring(time.Now, kdms...))
	o.Show = Must(o.Library.Open(dir)).Show
	found := survey(t, o)
	Equal(t, "KDMs", len(found.KDMs), 1)
	Equal(t, "its status", found.KDMs[0].Status, "valid now")
	Equal(t, "locks, of picture and sound alone", len(surveyedCPL(t, o).Locks), 2)

	picture := func() *inventory.Essence { return surveyedCPL(t, o).Files[sample.ID("Film reel 1 picture")].Essence }
	first, text := picture(), firstSource(o).Text
	Equal(t, "the codestream is the header's copy", first.Codestream.Copied, false)
	Equal(t, "the picture is the same", picture() == first, true)
	Equal(t, "the text is the same", firstSource(o).Text == text, true)
	film.Reels[0].Length = 3
	Write(dir, "reel1-picture.mxf", film.Files()["reel1-picture.mxf"])
	Equal(t, "frames of another file", picture().Duration, 3)
}

func TestWhatAPackageSaysOfATextFile(t *testing.T) {
	const name = "reel1-subtitle-de.xml"
	dir := Put(t.TempDir(), subtitledFilm())
	o, text := showtest.Open(dir), Read(filepath.Join(dir, name))
	Write(dir, name, strings.ReplaceAll(text, "\n", "\r\n"))
	Equal(t, "it has other line ends", firstSource(o).Packing.LineEnds, true)
	Write(dir, name, text)
	Equal(t, "it has other line ends, once put back", firstSource(o).Packing.LineEnds, false)

	Replace(filepath.Join(dir, "pkl.xml"), firstResource(o.Show).ID.String(), dcml.NewUUID().String()+" ")
	packing := firstSource(o).Packing
	Equal(t, "left out of the packing list", packing, model.Packing{InPackage: true, InMap: true, ID: packing.ID})
	Replace(
		filepath.Join(dir, "ASSETMAP.xml"),
		"<PackingList>true</PackingList><ChunkList><Chunk><Path>pkl",
		"<ChunkList><Chunk><Path>list",
	)
	Equal(t, "without one", firstSource(o).Packing.NoPKL, "the package has no packing list")
}

func TestAPackageThatIsGoneOrDamagedListsNothing(t *testing.T) {
	damaged := t.TempDir()
	Write(damaged, "ASSETMAP.xml", "<AssetMap>")
	show := &model.Show{Settings: model.Settings{Packages: []string{t.TempDir(), damaged}}}
	Equal(t, "hash", new(rplio.Library).PackedHash(show, sample.ID("asset")), "")
}

func TestAnRPLUnderReviewIsReadAsOne(t *testing.T) {
	dir := t.TempDir()
	cpl, path := open(Put(dir, Film("Film", 480))), filepath.Join(dir, "rpl.xml")
	OK(rplio.SaveRPL(path, cpl.Show))
	rpl := open(path)
	Same(t, "read as an RPL", []bool{cpl.Options().ReadAsRPL, rpl.Options().ReadAsRPL}, false, true)
	opts := new(rplio.Library).Survey(rpl.Show, check.Options{})
	Equal(t, "digest", opts.RPL(rpl.Show).Digest, rpl.Digest)
}

func TestDecryptedTextIsKeptOnlyWhileAShowNeedsIt(t *testing.T) {
	film, o := Film("Film", 480), &showtest.Opened{}
	film.Secret = "secret"
	o.Library.SetKeys(Ring(time.Now, KDMFor(film, -1)))
	o.Show = Must(o.Library.Open(Put(t.TempDir(), film))).Show
	first := firstSource(o).Text
	Equal(t, "it was decrypted", first != nil, true)
	Equal(t, "the same text", firstSource(o).Text == first, true)
	o.Library.Load(t.Context(), &model.Show{}, nil)
	Equal(t, "the same text, after another show", firstSource(o).Text == first, false)
}
