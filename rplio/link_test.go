package rplio_test

import (
	"os"
	"path/filepath"
	"testing"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func TestAnAssetIsRelinkedByItsIdOrElseByItsName(t *testing.T) {
	const name = "reel1-caption-en.xml"
	film := Film("Film", 480)
	gone := Put(t.TempDir(), film)
	show := open(gone).Show
	OK(os.RemoveAll(gone))
	relinked := func(dir string) string {
		edit, found, missing := new(rplio.Library).RelinkFrom(show, dir)
		Same(t, "found and missing", []int{found, missing}, 2, 0)
		return firstResource(apply(show, edit)).Files[0].Name()
	}
	dir := Put(t.TempDir(), film)
	Replace(filepath.Join(dir, "ASSETMAP.xml"), name, "renamed.xml")
	Equal(t, "where the listed file is absent", relinked(dir), name)
	OK(os.Rename(filepath.Join(dir, name), filepath.Join(dir, "renamed.xml")))
	Equal(t, "where it is there", relinked(dir), "renamed.xml")

	_, found, _ := new(rplio.Library).RelinkFrom(apply(show, model.SwitchTrack(showtest.English, false)), dir)
	Equal(t, "found, with one track off", found, 1)
}

func TestOnlyAPlaceholderTakesTheLanguageOfTheFileThatItIsGiven(t *testing.T) {
	dir := Put(t.TempDir(), Film("Film", 480))
	for origin, want := range map[model.Origin]string{model.Placeholder: "fr", model.Typed: ""} {
		show := open(dir).Show
		show = apply(show, model.ChangeResources("", []model.Key{firstResource(show).Key}, func(r *model.Resource) {
			r.Language, r.Files[0].Origin = model.Value[model.Language]{}, origin
		}))
		edit := new(rplio.Library).Relink(firstResource(show), 0, rplio.LocalFile(filepath.Join(dir, "reel1-caption-fr.xml")))
		Equal(t, "language", firstResource(apply(show, edit)).Language.String(), want)
	}
}

func TestAMappingDropsTheSharedNamesButNeverTheHost(t *testing.T) {
	dir := t.TempDir()
	path := Write(dir, "server/captions/a.xml", "words")
	for address, want := range map[string]model.Mapping{
		"http://server/captions/a.xml":     {Prefix: "http://server/", Dir: filepath.Join(dir, "server")},
		"http://server/old/captions/a.xml": {Prefix: "http://server/old/", Dir: filepath.Join(dir, "server")},
	} {
		got, _ := rplio.ProposeMapping(address, path)
		Equal(t, address, got, want)
	}
	_, shared := rplio.ProposeMapping("a.xml", path)
	Equal(t, "a bare name has a prefix", shared, false)
}

func TestAPlaylistsCPLIsNotTakenOnTheWordOfAnAssetMap(t *testing.T) {
	shelf, library := t.TempDir(), new(rplio.Library)
	Write(Put(shelf, Film("Film", 480)), "cpl.xml", Film("Other", 480).Files()["cpl.xml"])
	library.AddFolders(shelf)
	playlist := "<ShowPlaylist><CompositionPlaylistId>" + sample.ID("Film").String() + "</CompositionPlaylistId></ShowPlaylist>"
	Equal(t, "awaited", len(Must(library.Open(Write(t.TempDir(), "spl.xml", playlist))).Show.Awaited()), 1)
}

func TestAFileThatIsAbsentIsNotFoundUnderAnotherSpelling(t *testing.T) {
	reel := model.NewReel(model.DefaultRate, 48)
	reel.Resources = []*model.Resource{model.NewResource(model.ClosedCaption, 48)}
	reel.Resources[0].Files = []model.File{{URL: "reel%201.xml", Base: t.TempDir()}}
	o := &showtest.Opened{Show: &model.Show{Items: []*model.Item{model.NewLoose("", []*model.Reel{reel})}}}
	Equal(t, "state", firstSource(o).State, model.Missing)
}

func TestOnlyAPackingListMayLieBelowItsAssetMap(t *testing.T) {
	film := Film("Film", 480)
	film.Extras = map[string]string{"below/list.xml": film.Files()["pkl.xml"], "below/index.xml": film.Files()["VOLINDEX.xml"]}
	dir := Put(t.TempDir(), film)
	for name, want := range map[string]bool{"list.xml": true, "index.xml": false} {
		folder, ok := rplio.FolderOf(filepath.Join(dir, "below", name))
		Equal(t, name, ok && folder == dir, want)
	}
}
