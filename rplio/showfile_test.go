package rplio_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// workInProgress uses every field of the show file.
func workInProgress(dir string) *model.Show {
	film := Film("Film", 480, 480)
	film.Reels[1].Tracks, film.Reels[1].Markers = nil, []model.Marker{{Label: "FFEC", Offset: 9}}
	show := join(Put(dir, film), Write(dir, "in.xml", cleanRPL)).Show
	loose := show.Items[1].Reels
	return apply(show, model.InsertItems("", 1, model.NewGap(24)), model.SetStart(1<<63), model.Attach(show.Items[0].CPL),
		model.MoveReel(loose[1].Key, 5, false), model.SortReels(),
		model.ChangeSettings("", func(s *model.Settings) {
			s.PlayoutID, s.SchemaLocation = model.Invalid[model.PlayoutID]("+12"), "urn:a b.xsd"
			s.URLs = model.URLSettings{Form: model.Absolute, BaseURL: "http://server.invalid/", Root: dir}
			s.Mappings = []model.Mapping{{Prefix: "/cc/", Dir: filepath.Join(dir, "copy")}}
		}),
		model.ChangeResources("", []model.Key{loose[0].Resources[0].Key}, func(r *model.Resource) {
			r.Off, r.Language, r.DataType = true, model.Invalid[model.Language](""), "urn:smpte:ul:060e2b34.04010105.0e090604.00000000"
			r.AssetRate, r.Files[1].Origin = model.Valid(model.Rate{Num: 25, Den: 1}), model.Placeholder
		}))
}

func sameShow(t *testing.T, got, want *model.Show) {
	t.Helper()
	d := cmp.Diff(want, got, cmpopts.EquateEmpty(), cmpopts.IgnoreTypes(model.Key(0)),
		cmpopts.IgnoreFields(model.Reel{}, "Line"), cmpopts.IgnoreFields(model.Resource{}, "Line"))
	Equal(t, "differences", d, "")
	Same(t, "order", Offsets(got), Offsets(want)...)
}

func TestAShowFileHoldsEverythingAndMovesWithItsFolder(t *testing.T) {
	root := t.TempDir()
	first, second := filepath.Join(root, "first"), filepath.Join(root, "second")
	OK(rplio.SaveShow(filepath.Join(first, "work"), workInProgress(first)))
	OK(os.Rename(first, second))
	sameShow(t, open(filepath.Join(second, "work")).Show, workInProgress(second))
}

// The fixture stands for what users have saved. It must never be rewritten.
func TestFormatVersion1OpensWholeWithItsPackagesOffline(t *testing.T) {
	dir := t.TempDir()
	want := workInProgress(dir)
	OK(os.RemoveAll(filepath.Join(dir, "Film")))
	fixture := Read("testdata/version1.rplshow")
	sameShow(t, open(Write(dir, "a.rplshow", fixture)).Show, want)
	sameShow(t, open(Write(dir, "notepad.rplshow", utf16LE(fixture))).Show, want)
}

func TestADamagedShowFileSaysWhy(t *testing.T) {
	fixture := Read("testdata/version1.rplshow")
	for text, cause := range map[string]string{
		strings.Replace(fixture, `"version": 1`, `"version": 2`, 1): "format version 2",
		strings.Replace(fixture, `"cpl": 0`, `"cpl": 9`, 1):         "items[0] names no entry",
		strings.Replace(fixture, `"baseUrl"`, `"base"`, 1):          `unknown field "base"`,
		strings.Replace(fixture, "urn:a b", "urn:\xe9", 1):          "line 7: the text is not valid UTF-8",
		fixture[:60]: "line 5", `{"a": 1}`: "not a show file",
	} {
		_, err := new(rplio.Library).Open(Write(t.TempDir(), "a.rplshow", text))
		Fails(t, err, "a.rplshow", cause)
	}
}
