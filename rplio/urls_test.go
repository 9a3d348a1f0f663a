package rplio_test

import (
	"net/url"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func withURLs(show *model.Show, urls model.URLSettings) *model.Show {
	return apply(show, model.ChangeSettings("", func(s *model.Settings) { s.URLs = urls }))
}

func firstURL(show *model.Show, dir string) string {
	return regexp.MustCompile(`<ResourceFile>(.*?)<`).FindStringSubmatch(xmlOf(show, dir))[1]
}

func TestEachURLFormNamesTheFile(t *testing.T) {
	root := t.TempDir()
	dir := Put(filepath.Join(root, "dcps"), Film("Été #1 100%", 480))
	show, out := open(dir).Show, filepath.Join(root, "out")
	const file = "%C3%89t%C3%A9%20%231%20100%25/reel1-caption-en.xml"
	served := model.URLSettings{Form: model.Absolute, BaseURL: "http://server.invalid/a b"}
	Equal(t, "relative", firstURL(show, out), "../dcps/"+file)
	Equal(t, "above the packages", firstURL(withURLs(show, served), out), "http://server.invalid/a%20b/"+file)
	Equal(t, "from an RPL folder that holds all", firstURL(withURLs(show, served), root), "http://server.invalid/a%20b/dcps/"+file)
	served.Root = dir
	Equal(t, "from a given root", firstURL(withURLs(show, served), out), "http://server.invalid/a%20b/reel1-caption-en.xml")
	served.Root = out
	Fails(t, rplio.WriteRPL(new(strings.Builder), withURLs(show, served), out), "not below the root")

	absolute := withURLs(show, model.URLSettings{Form: model.Absolute})
	parsed := Must(url.Parse(firstURL(absolute, out)))
	Equal(t, "file URL", parsed.Scheme+parsed.Host+strings.TrimPrefix(parsed.Path, "/"),
		"file"+strings.TrimPrefix(filepath.ToSlash(dir), "/")+"/reel1-caption-en.xml")
	for _, saved := range []*model.Show{show, absolute} {
		Same(t, "cues after saving", cuesOf(open(Write(out, "rpl.xml", xmlOf(saved, out))).Show), cuesOf(show)...)
	}
}

func TestSavingElsewhereRewritesOnlyRelativeURLsThatExist(t *testing.T) {
	root := t.TempDir()
	home, other := filepath.Join(root, "home"), filepath.Join(root, "other")
	Write(home, "a b/é.xml", "x")
	Write(home, "c.xml", "x")
	local := firstURL(
		withURLs(open(Write(home, "rpl.xml", strings.Replace(cleanRPL, "one/a.xml", "c.xml", 1))).Show,
			model.URLSettings{Form: model.Absolute}),
		home,
	)
	for typed, want := range map[string][2]string{
		"./c.xml": {"./c.xml", "../home/c.xml"}, "c.xml?v=2": {"c.xml?v=2", "../home/c.xml?v=2"},
		`a b\é.xml`:  {"a%20b/%C3%A9.xml", "../home/a%20b/%C3%A9.xml"},
		"absent.xml": {}, "/dir/file.xml": {}, "http://server.invalid/c.xml": {}, `\\host.invalid\share\c.xml`: {}, local: {},
	} {
		if want[0] == "" {
			want = [2]string{typed, typed}
		}
		show := open(Write(home, "rpl.xml", strings.Replace(cleanRPL, "one/a.xml", typed, 1))).Show
		Equal(t, typed, [2]string{firstURL(show, home), firstURL(show, other)}, want)
	}
	show := open(Write(home, "rpl.xml", strings.Replace(cleanRPL, "one/a.xml", local, 1))).Show
	Equal(t, "a file URL when relative is chosen", firstURL(withURLs(show, model.URLSettings{Form: model.Relative}), home), "c.xml")
}

func TestRemoteLocationsAreReadOnlyThroughAMapping(t *testing.T) {
	dir := t.TempDir()
	path := Write(dir, "copy/r 1/a.xml", interopText)
	for address, prefix := range map[string]string{
		"http://server.invalid/cc/r%201/a.xml": "http://server.invalid/cc/", "/cc/r%201/a.xml": "/cc/", "http://server.invalid/r%201/a.xml?x": "http://server.invalid/",
		`\\host.invalid\cc\r 1\a.xml`: "//host.invalid/cc/", "file://host.invalid/cc/r%201/a.xml": "file://host.invalid/cc/",
	} {
		show := open(Write(dir, "rpl.xml", strings.Replace(cleanRPL, "one/a.xml", address, 1))).Show
		file := firstResource(show).Files[0]
		Equal(t, address, load(show)[file].State, model.Remote)
		mapping, _ := rplio.ProposeMapping(address, path)
		Equal(t, "proposal", mapping, model.Mapping{Prefix: prefix, Dir: filepath.Join(dir, "copy")})
		show = apply(show, model.ChangeSettings("", func(s *model.Settings) { s.Mappings = []model.Mapping{mapping} }))
		Equal(t, address+", mapped", load(show)[file].Path, path)
	}
	show := open(Write(dir, "rpl.xml", strings.Replace(cleanRPL, "one/a.xml", "/cc/%2E%2E/rpl.xml", 1))).Show
	show = apply(show, model.ChangeSettings("", func(s *model.Settings) {
		s.Mappings = []model.Mapping{{Prefix: "/cc", Dir: filepath.Join(dir, "copy")}}
	}))
	Contains(t, load(show)[firstResource(show).Files[0]].Problem, "outside the mapped folder")
}
