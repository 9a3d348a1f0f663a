package rplio_test

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func TestEachWrongValueOfAShowFileIsNamed(t *testing.T) {
	whole := Read("testdata/version2.rplshow")
	for _, c := range [][3]string{
		{`"urls": "absolute"`, `"urls": "near"`, `urls is "near"`},
		{`"schemaLocation": "`, `$0\u0001`, "XML cannot hold"},
		{`"length": "960"`, `"length": "-1"`, "cpls[0] has a negative length"},
		{`"kind": "gap"`, `"kind": "pause"`, `items[1] has the unknown kind "pause"`},
		{`"end": "\d+"`, `"end": "1"`, "items[0] ends before it starts"},
		{`"attached": \[\s*0`, `"attached": [1`, "attached has 1"},
		{`"fileOrder": \[\s*\d+`, `"fileOrder": [4`, "fileOrder has 4"},
		{`"severity": "\w+"`, `"severity": "grave"`, `severity "grave"`},
		{`"decision": "\w+"`, `"decision": "maybe"`, `decision "maybe"`},
		{`"version": 2`, `"version": "2"`, `line 3: "version" cannot be string`},
		{`"version": 2`, `"version": 0`, "version 0"},
	} {
		_, err := new(rplio.Library).Open(Write(t.TempDir(), "a.rplshow", regexp.MustCompile(c[0]).ReplaceAllString(whole, c[1])))
		Fails(t, err, "a.rplshow", c[2])
	}
}

func TestAShowFileIsLaidOutForPeopleAndVersionControl(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.rplshow")
	OK(rplio.SaveShow(path, &model.Show{Items: []*model.Item{model.NewLoose("R&D <1>", nil)}}))
	Contains(t, Read(path), "{\n \"format\": \"rplshow\",\n", `"R&D <1>"`)
}

func TestEachFileThatCannotGoIntoABundleIsNamed(t *testing.T) {
	for want, spoil := range map[string]func(dir string, f *model.File){
		"cannot be read":    func(_ string, f *model.File) { *f = model.File{URL: "http://server.invalid/a.xml"} },
		"no asset map":      func(dir string, f *model.File) { *f = model.File{URL: "a.xml", Base: dir, Origin: model.Placeholder} },
		"en.xml cannot be":  func(dir string, _ *model.File) { Write(dir, "reel1-caption-en.xml", "") },
		"-en.xml cannot be": func(dir string, _ *model.File) { Write(dir, "reel1-caption-en.xml", "words") },
	} {
		dir := Put(t.TempDir(), Film("Film", 480))
		show := open(dir).Show
		spoil(dir, &firstResource(show).Files[0])
		Fails(t, export(show, t.TempDir()), want)
	}
}

func TestACancelledBundleLeavesNothing(t *testing.T) {
	out := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	Fails(t, new(rplio.Library).ExportBundle(ctx, filepath.Join(out, "rpl.xml"), open(Put(t.TempDir(), Film("Film", 480))).Show), "cancel")
	Equal(t, "files", len(Must(os.ReadDir(out))), 0)
}

func TestAFileOutsideAnyPackageIsNeededToo(t *testing.T) {
	film := Film("Film", 480)
	film.Interop, film.Reels[0].Tracks[0].Type = true, model.MainSubtitle
	dir := Put(t.TempDir(), film)
	rpl := filepath.Join(dir, "rpl.xml")
	OK(rplio.SaveRPL(rpl, open(dir).Show))
	OK(os.Remove(Must(filepath.Glob(filepath.Join(dir, "ASSETMAP*")))[0]))
	show := open(rpl).Show
	for _, entry := range Must(os.ReadDir(dir)) {
		name := entry.Name()
		Equal(
			t,
			name,
			rplio.Needs(show, load(show), filepath.Join(dir, name)),
			strings.HasPrefix(name, "reel1") || strings.HasSuffix(name, ".ttf"),
		)
	}
	Equal(t, "a new file", rplio.Needs(show, load(show), filepath.Join(dir, "new.xml")), false)
}

func TestJoinedShowsKeepTheirStartsAndMappings(t *testing.T) {
	dir := t.TempDir()
	saved := func(name string, prefixes ...string) string {
		show := apply(open(Put(dir, Film(name, 480))).Show, model.SetStart(24), model.ChangeSettings("", func(s *model.Settings) {
			for _, prefix := range prefixes {
				s.Mappings = append(s.Mappings, model.Mapping{Prefix: prefix, Dir: dir})
			}
		}))
		OK(rplio.SaveShow(filepath.Join(dir, name+".rplshow"), show))
		return filepath.Join(dir, name+".rplshow")
	}
	show := join(saved("a", "/a/"), saved("b", "/a/", "/b/")).Show
	Same(t, "offsets", Offsets(show), 24, 528)
	Same(t, "mappings", show.Mappings, model.Mapping{Prefix: "/a/", Dir: dir}, model.Mapping{Prefix: "/b/", Dir: dir})
}

func TestAnErrorInDecryptedXMLQuotesNoneOfIt(t *testing.T) {
	film := Film("Film", 480)
	film.Secret = "secret"
	dir := Put(t.TempDir(), film)
	track := sample.Essence{
		ID: firstResource(open(dir).Show).ID.Or(sample.ID("")), Rate: model.DefaultRate, Units: 480, Key: film.Key("MDSK"),
		XML: []byte("<SubtitleReel>\n<Rosebud></SubtitleReel>"),
	}
	Write(dir, "reel1-caption-en.mxf", track.String())
	var library rplio.Library
	library.SetKeys(Ring(time.Now, KDMFor(film, -1)))
	show := Must(library.Open(dir)).Show
	problem := library.Load(t.Context(), show, nil)[firstResource(show).Files[0]].Problem
	Contains(t, problem, "line 2", "decrypted XML is damaged")
	Equal(t, "quoted", strings.Contains(problem, "Rosebud"), false)
}
