package rplio_test

import (
	"context"
	"crypto/sha256"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
	"weak"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func TestJoiningKeepsWhatWasFoundInEachFile(t *testing.T) {
	dir := t.TempDir()
	first := open(Write(dir, "a.xml", strings.Replace(cleanRPL, "en-US", "en_US", 1)))
	second := open(Write(dir, "b.xml", strings.Replace(cleanRPL, `"24 1"`, `"24/1"`, 1)))
	joined := Must(new(rplio.Library).Join(first, second))
	Equal(t, "reels", len(joined.Show.Layout().Reels), 4)
	Equal(t, "findings", len(joined.Findings), 2)
	Contains(t, joined.Findings[len(joined.Findings)-1].Message, "24/1")
	Equal(t, "findings of the first alone", len(first.Findings), 1)
}

func TestAChangedPackingListIsReadAgain(t *testing.T) {
	dir, library := Put(t.TempDir(), Film("Film", 480)), new(rplio.Library)
	show := Must(library.Open(dir)).Show
	packing := func() model.Packing {
		_, src := library.Load(context.Background(), show, nil).Main(show.Items[0].Reels[0].Resources[0])
		return src.Packing
	}
	Replace(filepath.Join(dir, "pkl.xml"), "<Hash>"+packing().Hash, "<Hash>other")
	Equal(t, "hash", packing().Hash, "other")
}

func TestFilesInMemoryReadLikeThoseOnDisk(t *testing.T) {
	text, library := Film("Film", 480).Files()["reel1-caption-en.xml"], new(rplio.Library)
	src := library.ParseSource([]byte(text))
	Equal(t, "cues", len(src.Text.Cues), 2)
	var kept strings.Builder
	OK(rplio.CopyBlob(&kept, src.XML))
	Equal(t, "bytes", kept.String(), text)

	src = library.ParseSource([]byte("words"))
	Equal(t, "state of what is no text", src.State, model.Foreign)
	Equal(t, "has a cause", src.Problem != "", true)

	Equal(t, "RPL", Must(rplio.ParseRPL([]byte(cleanRPL), "a")).Show.Layout().End, 12960)
	_, err := rplio.ParseRPL([]byte(text), "a")
	Fails(t, err, "<SubtitleReel>", "no RPL")
	_, err = rplio.ParseRPL([]byte(cleanRPL[:300]), "a")
	Fails(t, err, "line")
}

func TestALoneTextGivesAResourceAtTheReelsRate(t *testing.T) {
	library := new(rplio.Library)
	text := Must(library.Open(filepath.Join(Put(t.TempDir(), Film("Film", 480)), "reel1-caption-fr.xml")))
	res := library.Resource(text, model.Rate{Num: 48, Den: 1})
	Equal(t, "length", res.Length(), 336)
	Equal(t, "language", res.Language.String(), "fr")
	Equal(t, "Id", res.ID.Or(sample.FontID), sample.ID("Film reel 1reel1-caption-fr.xml"))
}

func TestAnAssetIsListedByItsPackageOrOneInTheLibrarysFolders(t *testing.T) {
	library, others := new(rplio.Library), t.TempDir()
	show := Must(library.Open(Put(t.TempDir(), Film("Film", 480)))).Show
	other := open(Put(others, Film("Other", 480))).Show.Items[0].Reels[0].Resources[0].ID
	Equal(t, "its own", library.Lists(show)(show.Items[0].Reels[0].Resources[0].ID), true)
	Equal(t, "another's", library.Lists(show)(other), false)
	library.AddFolders(others)
	Equal(t, "another's, in a folder", library.Lists(show)(other), true)
}

func TestTheSampleURLIsTheFirstThatSavingWrites(t *testing.T) {
	dir := t.TempDir()
	Equal(t, "URL", Must(rplio.FirstURL(open(Put(dir, Film("My film", 480))).Show, dir)), "My%20film/reel1-caption-en.xml")
	Equal(t, "URL of an empty show", Must(rplio.FirstURL(&model.Show{}, dir)), "")
	for base, valid := range map[string]bool{
		"http://server.invalid/a/": true, "/a/": true, "a/": false, "/a?b": false, "/a#b": false, "/a b%": false,
	} {
		Equal(t, base, rplio.CheckBaseURL(base) == nil, valid)
	}
}

func TestADocumentHasTheHashOfItsBytes(t *testing.T) {
	dir := Put(t.TempDir(), Film("Film", 480))
	showFile := filepath.Join(dir, "a.rplshow")
	OK(rplio.SaveShow(showFile, open(dir).Show))
	for _, path := range []string{
		Write(dir, "rpl.xml", cleanRPL), showFile, filepath.Join(dir, "cpl.xml"), filepath.Join(dir, "reel1-caption-en.xml"),
	} {
		digest, data := open(path).Digest, []byte(Read(path))
		Equal(t, "hash of "+path, digest.SHA256, sha256.Sum256(data))
		Equal(t, "size of "+path, digest.Size, int64(len(data)))
	}
}

func TestWhatIsNoXMLIsCalledWhatItIs(t *testing.T) {
	for text, kind := range map[string]string{
		"": "an empty file", "a\tb": "plain text", "\xFF\xFEa\x00b\x00": "plain text", "PK\x03\x04": "a ZIP file", "\x01\x02": "a binary file",
	} {
		_, err := new(rplio.Library).Open(Write(t.TempDir(), "odd", text))
		Fails(t, err, kind)
	}
}

func TestAStrayElementIsReportedAtEachLevel(t *testing.T) {
	for _, parent := range []string{"ResourceFile", "ReelResource", "ReelResources", "ResourcePresentationList"} {
		end := "</" + parent + ">"
		findings := open(Write(t.TempDir(), "a.xml", strings.Replace(cleanRPL, end, "<Odd/>"+end, 1))).Findings
		Equal(t, "findings in "+parent, len(findings), 1)
		Contains(t, findings[0].Message, "<Odd>", "<"+parent+">")
	}
}

func TestAFontMayLieAnywhereBelowAMappedFolder(t *testing.T) {
	dir := t.TempDir()
	Write(dir, "mapped/font.ttf", "a font")
	Write(dir, "font.ttf", "a font")
	for ref, found := range map[string]bool{"../font.ttf": true, "../../font.ttf": false} {
		Write(dir, "mapped/one/a.xml", `<DCSubtitle Version="1.0"><LoadFont Id="a" URI="`+ref+`"/></DCSubtitle>`)
		show := open(Write(t.TempDir(), "a.xml", strings.Replace(cleanRPL, "one/a", "http://server.invalid/one/a", 1))).Show
		show.Mappings = []model.Mapping{{Prefix: "http://server.invalid/", Dir: filepath.Join(dir, "mapped")}}
		_, got := load(show).Ancillary(show.Items[0].Reels[0].Resources[0], ref)
		Equal(t, ref, got, found)
	}
}

func TestAnUnchangedFileIsNotReadAgain(t *testing.T) {
	for _, secret := range []string{"", "secret"} {
		film, library := Film("Film", 480), new(rplio.Library)
		film.Secret = secret
		if secret != "" {
			library.SetKeys(Ring(time.Now, KDMFor(film, -1)))
		}
		show := Must(library.Open(Put(t.TempDir(), film))).Show
		text := func() *model.Text {
			_, src := library.Load(context.Background(), show, nil).Main(show.Items[0].Reels[0].Resources[0])
			return src.Text
		}
		first := text()
		Equal(t, "cues", len(first.Cues), 2)
		Equal(t, "is the same text", text() == first, true)
	}
}

func TestTheLibraryLetsGoOfTextThatIsForgottenOrNoLongerInTheShow(t *testing.T) {
	for name, drop := range map[string]func(*rplio.Library){
		"keys forgotten": func(l *rplio.Library) { l.SetKeys(nil) },
		"another show":   func(l *rplio.Library) { l.Load(context.Background(), &model.Show{}, nil) },
	} {
		film, library := Film("Film", 480), new(rplio.Library)
		film.Secret = "secret"
		library.SetKeys(Ring(time.Now, KDMFor(film, -1)))
		show := Must(library.Open(Put(t.TempDir(), film))).Show
		_, src := library.Load(context.Background(), show, nil).Main(show.Items[0].Reels[0].Resources[0])
		text := weak.Make(src.Text)
		runtime.GC()
		Equal(t, "held before", text.Value() != nil, true)
		drop(library)
		Eventually(t, name, func() bool {
			runtime.GC()
			return text.Value() == nil
		})
		runtime.KeepAlive(library)
	}
}
