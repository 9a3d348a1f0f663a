package vf_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/dcp/schema"
	"rpleditor/internal/dcp/vf"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// written is a version file on disk.
type written struct {
	*vf.Outcome
	dir string
	cpl *etree.Element
}

func write(t *testing.T, plan *vf.Plan) written {
	dir := filepath.Join(t.TempDir(), "vf")
	w := written{Outcome: Must(plan.Write(t.Context(), dir)), dir: dir}
	w.cpl = w.document("cpl_*.xml")
	return w
}

func (w written) files(pattern string) []string {
	return Must(filepath.Glob(filepath.Join(w.dir, pattern)))
}

func (w written) document(pattern string) *etree.Element {
	doc := etree.NewDocument()
	OK(doc.ReadFromFile(w.files(pattern)[0]))
	return doc.Root()
}

func textsAt(root *etree.Element, path string) (all []string) {
	for _, e := range root.FindElements(path) {
		all = append(all, e.Text())
	}
	return all
}

func childrenOf(e *etree.Element) string {
	var tags []string
	for _, child := range e.ChildElements() {
		tags = append(tags, child.FullTag())
	}
	return strings.Join(tags, " ")
}

// altered writes a package, and replaces a pattern throughout its CPL.
func altered(t *testing.T, film sample.Package, pattern, to string) string {
	dir := Put(t.TempDir(), film)
	Write(dir, "cpl.xml", regexp.MustCompile(pattern).ReplaceAllString(Read(filepath.Join(dir, "cpl.xml")), to))
	Repack(dir)
	return dir
}

func TestAVersionFileHoldsOnlyWhatIsNew(t *testing.T) {
	film := original()
	film.Wrapped, film.Reels[0].Markers = true, []model.Marker{{Label: "FFOC", Offset: 1}}
	o := open(t, film)
	take(t, o, showtest.Spanish)
	retype(o)
	w := write(t, Must(prepare(t, o)))
	Contains(t, w.Sentence(), "With its OV, the verdict is passed")
	Equal(t, "track files: two of subtitles, and one that was mended", len(w.files("sub_*.mxf")), 3)
	Equal(t, "assets of reel 1", childrenOf(w.cpl.FindElement("//Reel[1]/AssetList")),
		"MainMarkers MainPicture MainSound MainSubtitle x:ClosedCaption tt:ClosedCaption x:CompositionMetadataAsset")
	const fields = "Id EditRate IntrinsicDuration EntryPoint Duration Hash "
	Equal(t, "a subtitle's fields", childrenOf(w.cpl.FindElement("//MainSubtitle")), fields+"Language")
	Equal(t, "a caption's fields", childrenOf(w.cpl.FindElement("//tt:ClosedCaption")), fields+"tt:Language")
	for tag, stays := range map[string]bool{"MainPicture": true, "MainMarkers": false, "CompositionMetadataAsset": false} {
		Equal(t, "the Id of "+tag+" stays", strings.Contains(film.Files()["cpl.xml"], textsAt(w.cpl, "//"+tag+"/Id")[0]), stays)
	}
	Same(t, "the asset that is marked as the packing list", textsAt(w.document("ASSETMAP.xml"), "//Asset[PackingList]//Path"),
		filepath.Base(w.files("pkl_*.xml")[0]))
	Same(t, "types", textsAt(w.document("pkl_*.xml"), "//Type"), "text/xml", "application/mxf", "application/mxf", "application/mxf")
	Same(t, "subtitles", showtest.Open(w.dir).Listing(showtest.Spanish), "144-192 Uno", "624-672 Dos")
}

func TestAnInteropVersionFileHasLooseTextWithItsFont(t *testing.T) {
	film := original()
	film.Interop, film.Metadata = true, false
	o := showtest.Open(altered(t, film, "ClosedCaption", "MainClosedCaption"))
	take(t, o, showtest.Spanish)
	retype(o)
	w := write(t, Must(prepare(t, o)))
	Equal(t, "assets of reel 1", childrenOf(w.cpl.FindElement("//Reel[1]/AssetList")),
		"MainPicture MainSound MainSubtitle x:MainClosedCaption cc-cpl:MainClosedCaption")
	Equal(t, "Languages in the captions' own namespace", len(w.cpl.FindElements("//cc-cpl:Language")), 0)
	Equal(t, "texts", len(w.files(filepath.Join("*", "sub_*.xml"))), 3)
	Equal(
		t,
		"the asset map's heading",
		childrenOf(w.document("ASSETMAP")),
		"Id AnnotationText VolumeCount IssueDate Issuer Creator AssetList",
	)
	types := slices.Compact(slices.Sorted(slices.Values(textsAt(w.document("pkl_*.xml"), "//Type"))))
	Same(t, "types", types, "application/ttf", "text/xml;asdcpKind=CPL", "text/xml;asdcpKind=Subtitle")
	Same(t, "subtitles", showtest.Open(w.dir).Listing(showtest.Spanish), "144-192 Uno", "624-672 Dos")
}

func TestEachTypeOfTextHasTheElementOfST429Part12(t *testing.T) {
	for kind, want := range map[model.ResourceType]string{
		model.OpenCaption:    "tt:MainCaption/tt:Language",
		model.MainCaption:    "tt:MainCaption/tt:Language",
		model.ClosedSubtitle: "tt:ClosedSubtitle/Language",
	} {
		o := open(t, original())
		take(t, o, model.Track{Type: kind, Language: "es"})
		Same(t, string(kind), textsAt(write(t, Must(prepare(t, o))).cpl, "//"+want), "es", "es")
	}
}

func TestANewReelOfATrackIsSpeltAsTheSourceSpellsIt(t *testing.T) {
	o := showtest.Open(altered(t, original(), "ClosedCaption", "MainClosedCaption"))
	retype(o)
	Equal(t, "captions", len(write(t, Must(prepare(t, o))).cpl.FindElements("//MainClosedCaption")), 4)
}

func TestKeptAssetsGainTheFieldsThatTheyLack(t *testing.T) {
	film := original()
	w := write(t, Must(prepare(t, showtest.Open(altered(t, film, `<Hash>[^<]*</Hash>|<EntryPoint>0</EntryPoint>`, "")))))
	for _, caption := range w.cpl.FindElements("//ClosedCaption") {
		Equal(t, "fields", childrenOf(caption), "Id EditRate IntrinsicDuration EntryPoint Duration Hash x:Language")
	}
	files := film.Files()
	Same(t, "hashes", textsAt(w.cpl, "//MainSound/Hash"), sample.Hash(files["reel1-sound.mxf"]), sample.Hash(files["reel2-sound.mxf"]))
}

func TestAFileIsHashedOnlyWhereNoPackingListHasItsHash(t *testing.T) {
	film := original()
	files, dir := film.Files(), altered(t, film, `<Hash>[^<]*</Hash>`, "")
	first, second := sample.Hash(files["reel1-sound.mxf"]), sample.Hash(files["reel2-sound.mxf"])
	Replace(filepath.Join(dir, "pkl.xml"), "<Hash>"+first+"</Hash>", "")
	Replace(filepath.Join(dir, "pkl.xml"), second, sample.Hash("as listed"))
	w := write(t, Must(prepare(t, showtest.Open(dir))))
	Same(t, "hashes", textsAt(w.cpl, "//MainSound/Hash"), first, sample.Hash("as listed"))
}

func TestAVersionFileWhoseOVWasNotSeenSaysSo(t *testing.T) {
	w := write(t, Must(prepare(t, open(t, Film("No picture", 480)))))
	Contains(t, w.Sentence(), "Its OV was not seen")
	Same(t, "the picture's hash", textsAt(w.cpl, "//MainPicture/Hash"))
}

func TestTheMetadataListsTheLanguageOfTheSubtitles(t *testing.T) {
	for name, c := range map[string]struct {
		edit func(*showtest.Opened)
		want []string
	}{
		"kept":     {retype, []string{"de fr"}},
		"replaced": {func(o *showtest.Opened) { take(t, o, showtest.Spanish) }, []string{"es"}},
		"left out": {func(o *showtest.Opened) { o.Do(model.SwitchTrack(german, false)) }, nil},
	} {
		o := showtest.Open(altered(t, original(german), "LanguageList>de", "LanguageList>de fr"))
		c.edit(o)
		Same(t, name, textsAt(write(t, Must(prepare(t, o))).cpl, "//MainSubtitleLanguageList"), c.want...)
	}
	const area = "</x:MainPictureActiveArea>"
	o := showtest.Open(altered(t, original(), area, area+"<x:MainSubtitleLanguageList>ja</x:MainSubtitleLanguageList>"))
	Same(t, "burnt in", textsAt(write(t, Must(prepare(t, o))).cpl, "//MainSubtitleLanguageList"), "ja")
}

func TestTheFilmsNameInWordsStaysUnlessTheUserGivesAnother(t *testing.T) {
	conventional := strings.Replace(ovTitle, "_OV", "_VF-7", 1)
	for _, c := range []struct{ source, inWords, typed, want string }{
		{source: ovTitle, inWords: "The Harbour", typed: conventional, want: "The Harbour"},
		{source: ovTitle, inWords: "The Harbour", typed: "El puerto", want: "El puerto"},
		{source: ovTitle, inWords: ovTitle, typed: conventional, want: conventional},
		{source: "Harbour", inWords: "The Harbour", typed: "Harbour_VF", want: "The Harbour"},
	} {
		film := original()
		film.Title, film.FullTitle = c.source, c.inWords
		plan := Must(prepare(t, open(t, film)))
		plan.Title = c.typed
		Same(t, c.typed, textsAt(write(t, plan).cpl, "//FullContentTitleText"), c.want)
	}
}

func TestAVersionOfAVersionFileBringsItsTextAlong(t *testing.T) {
	for _, interop := range []bool{false, true} {
		film := original()
		film.Interop, film.Metadata, film.Wrapped = interop, !interop, !interop
		ov := Put(t.TempDir(), film)
		o := showtest.Open(ov)
		take(t, o, showtest.Spanish)
		first := write(t, Must(prepare(t, o)))

		o = &showtest.Opened{}
		o.Library.AddFolders(ov)
		o.Show = Must(o.Library.Open(first.dir)).Show
		plan := Must(prepare(t, o))
		Same(t, "needs", plan.Needs, ov)
		second := write(t, plan)
		Same(t, "subtitles", showtest.Open(second.dir).Listing(showtest.Spanish), "144-192 Uno", "624-672 Dos")
		Same(t, "captions, which stay in the OV", showtest.Open(second.dir).Listing(french))
		const ids = "//MainSubtitle/Id"
		Equal(t, "a track file keeps its Id", slices.Equal(textsAt(first.cpl, ids), textsAt(second.cpl, ids)), !interop)
	}
}

func TestAMendedFileKeepsItsOwnRate(t *testing.T) {
	film := original()
	film.Rate = model.Rate{Num: 48, Den: 1}
	dir := Put(t.TempDir(), film)
	Write(dir, "reel1-caption-en.xml", original().Files()["reel1-caption-en.xml"])
	Replace(
		filepath.Join(dir, "reel1-caption-en.xml"),
		`TimeIn="00:00:10:00" TimeOut="00:00:12:12"`,
		`TimeIn="00:00:08:00" TimeOut="00:00:09:12"`,
	)
	Repack(dir)
	o := showtest.Open(dir)
	retype(o)
	w := write(t, Must(prepare(t, o)))
	Same(t, "rate", textsAt(w.cpl, "//tt:ClosedCaption/EditRate"), "24 1")
	Same(t, "480 edit units of the reel", textsAt(w.cpl, "//tt:ClosedCaption/Duration"), "240")
}

func TestATitleMustTellTheVersionFromItsSource(t *testing.T) {
	plan := Must(prepare(t, open(t, original())))
	OK(plan.CheckTitle())
	for title, want := range map[string]string{" ": "some words", "A\x01B": "no control", strings.ToLower(ovTitle): "two apart"} {
		plan.Title = title
		Fails(t, plan.CheckTitle(), want)
	}
}

func TestNothingIsWrittenOfACPLThatHasChangedSinceThePlan(t *testing.T) {
	dir, out := Put(t.TempDir(), original()), filepath.Join(t.TempDir(), "vf")
	plan := Must(prepare(t, showtest.Open(dir)))
	Replace(filepath.Join(dir, "cpl.xml"), "feature", "short")
	_, err := plan.Write(t.Context(), out)
	Equal(t, "changed", errors.Is(err, disk.ErrChanged), true)
	Equal(t, "the folder is absent", disk.Absent(out), true)
}

func TestANewFieldIsInTheCPLsNamespaceWhereAnAssetHasAnotherByDefault(t *testing.T) {
	const caption = `(?s)<x:ClosedCaption xmlns:x=("[^"]*")>\s*<Id>([^<]*)</Id>.*?</x:ClosedCaption>`
	field := func(name, value string) string {
		return fmt.Sprintf("<%s xmlns=%q>%s</%[1]s>", name, schema.SMPTECPL, value)
	}
	asset := "<ClosedCaption xmlns=$1>" + field(
		"Id",
		"$2",
	) + field(
		"EditRate",
		"24 1",
	) + field(
		"IntrinsicDuration",
		"480",
	) + "</ClosedCaption>"
	w := write(t, Must(prepare(t, showtest.Open(altered(t, original(), caption, asset)))))
	Equal(t, "namespace", w.cpl.FindElement("//ClosedCaption/Hash").NamespaceURI(), schema.SMPTECPL)
}

func TestAnErrorThatTheSourceHasTooDoesNotStopTheWriting(t *testing.T) {
	film := original()
	film.Wrapped = true
	w := write(t, Must(prepare(t, showtest.Open(altered(t, film, "<RatingList/>", "")))))
	Contains(t, w.Sentence(), "With its OV, the verdict is failed")
}
