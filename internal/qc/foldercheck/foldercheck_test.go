package foldercheck

import (
	"os"
	"path/filepath"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func TestFactsListEachLanguageOnceUnderCaptionsOrSubtitles(t *testing.T) {
	dir := t.TempDir()
	reel := sample.Reel{Length: 240, Tracks: []sample.Track{
		{Type: model.ClosedCaption, Language: "en"}, {Type: model.MainCaption, Language: "EN"},
		{Type: model.ClosedSubtitle, Language: "sv"}, {Type: model.MainSubtitle, Language: "sv"},
	}}
	OK(sample.Package{Title: "Film", Kind: "short", Reels: []sample.Reel{reel}}.Write(dir))
	library := new(rplio.Library)
	facts := Each(t.Context(), library, Expand(library, []string{dir}), Describe, func(int, int) {})[0]
	Equal(t, "title, kind and length", facts.Title+", "+facts.Kind+", "+facts.Length, "Film, short, 00:00:10:00")
	Equal(t, "captions", facts.Captions, "en")
	Equal(t, "subtitles", facts.Subtitles, "sv")
}

func expanded(root string) (paths []string) {
	for _, input := range Expand(new(rplio.Library), []string{root}) {
		paths = append(paths, filepath.ToSlash(Must(filepath.Rel(root, input.Path))))
	}
	return paths
}

func TestAPackageThatHasLostItsCPLIsStillJudged(t *testing.T) {
	root := t.TempDir()
	film := func(title string) string { return Put(root, Film(title, 480)) }
	film("a whole")
	Write(film("b empty"), "cpl.xml", "")
	OK(os.Remove(filepath.Join(film("c absent"), "cpl.xml")))
	for _, dir := range []string{film("d unnamed"), film("e assets alone")} {
		Replace(filepath.Join(dir, "ASSETMAP.xml"), "cpl.xml", "other.xml")
		OK(os.Remove(filepath.Join(dir, "cpl.xml")))
	}
	Write(filepath.Join(root, "e assets alone"), "other.xml", "<Other/>")
	Same(t, "inputs", expanded(root), "a whole/cpl.xml", "b empty/cpl.xml", "c absent/cpl.xml", "d unnamed")
}

func TestDeepFoldersAreSearchedAndALinkBackIsNotFollowed(t *testing.T) {
	root := t.TempDir()
	Put(root, Film("a", 480))
	Put(filepath.Join(root, "b", "2", "3", "4", "5", "6"), Film("film", 480))
	_ = os.Symlink(root, filepath.Join(root, "b", "back")) // where the system allows it
	Same(t, "inputs", expanded(root), "a/cpl.xml", "b/2/3/4/5/6/film/cpl.xml")
}
