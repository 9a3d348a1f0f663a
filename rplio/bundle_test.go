package rplio_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func export(show *model.Show, dir string) error {
	return new(rplio.Library).ExportBundle(context.Background(), filepath.Join(dir, "rpl.xml"), show)
}

func TestABundleOutlivesItsSource(t *testing.T) {
	source, out := t.TempDir(), filepath.Join(t.TempDir(), "new", "bundle")
	var packages []string
	for _, name := range []string{"clairmeta/ECL33", "libdcp/subtitle_namespace_test", "libdcp/write_interop_subtitle_test3"} {
		dir := filepath.Join(source, name)
		OK(os.CopyFS(dir, os.DirFS(Shared(t, "corpus/"+name))))
		packages = append(packages, dir, dir)
	}
	show := join(packages...).Show
	cues, wrapped := cuesOf(show), Read(filepath.Join(packages[2], "sub_315de731-1173-484c-9a35-bdacf5a9d99d.mxf"))
	OK(export(show, out))
	OK(os.RemoveAll(source))

	bundle := open(filepath.Join(out, "rpl.xml"))
	Equal(t, "cues", len(cues), 16)
	Same(t, "cues of the bundle", cuesOf(bundle.Show), cues...)
	Same(t, "findings", findingsOf(bundle), "invalid-position", "invalid-position") // the corpus has that
	files := bundle.Show.Items[0].Reels[12].Resources[0].Files
	xml, font := Read(filepath.Join(out, files[0].URL)), Read(filepath.Join(out, files[1].URL))
	Equal(t, "unwrapped byte for byte",
		strings.Contains(wrapped, xml) && strings.Contains(wrapped, font) && strings.HasPrefix(xml, "<?xml"), true)
	Equal(t, "the font's ResourceID", files[1].ID.String(), "urn:uuid:d4d85733-3cf0-4024-b5d1-60838d1284de")
	if ok, output := Schema(t)(bundle.Path); !ok {
		t.Error(output)
	}
	again := filepath.Join(t.TempDir(), "again")
	OK(export(bundle.Show, again))
	Equal(t, "a bundle of a bundle", Read(filepath.Join(again, "rpl.xml")), Read(bundle.Path))
}

func interopShow(dir, text string) *model.Show {
	Write(dir, "fonts/a b.ttf", string(goregular.TTF))
	Write(dir, "one/img/1.png", PNG(8, 8))
	Write(dir, "one/a.xml", text)
	show := open(Write(dir, "in.xml", strings.Replace(cleanRPL, `"Légende" Language="en-US"`, `"../../Subtitle" Language="fr"`, 1))).Show
	return apply(show, model.Remove(show.Items[0].Reels[1].Key),
		model.ChangeResources("", []model.Key{firstResource(show).Key}, func(r *model.Resource) { r.Files = r.Files[:1] }))
}

func TestInteropReferencesKeepWorking(t *testing.T) {
	out := t.TempDir()
	Write(out, "reel01-.._.._Subtitle-fr/theirs", "keep")
	OK(export(interopShow(t.TempDir(), interopText), out))
	bundle := open(filepath.Join(out, "rpl.xml"))
	Same(t, "findings", findingsOf(bundle))
	text := filepath.Dir(filepath.Join(out, firstResource(bundle.Show).Files[0].URL))
	Equal(t, "font", Read(filepath.Join(text, "../fonts/a b.ttf")), string(goregular.TTF))
	Equal(t, "image", Read(filepath.Join(text, "img/1.png")), PNG(8, 8))
	Same(t, "the folder that was there", disk.Names(filepath.Join(out, "reel01-.._.._Subtitle-fr")), "theirs")
}

func TestATrackThatCannotBeExportedLeavesNothing(t *testing.T) {
	for text, cause := range map[string]string{
		strings.Replace(interopText, "../fonts", "../../fonts", 1): "leads outside its package",
		strings.Replace(interopText, "1.png", "2.png", 1):          "cannot be found",
		TrackFile{Encrypted: true}.String():                        "is encrypted",
	} {
		root := t.TempDir()
		Write(root, "fonts/a b.ttf", "private")
		Fails(t, export(interopShow(filepath.Join(root, "package"), text), filepath.Join(root, "out")),
			"Reel 1 · ../../Subtitle · fr", cause)
		Same(t, "folders", disk.Names(root), "fonts", "package")
	}
	out := t.TempDir()
	Write(out, "rpl.xml/in the way", "")
	Fails(t, export(interopShow(t.TempDir(), interopText), out), "rpl.xml was not saved")
	Equal(t, "entries after a late failure", len(Must(os.ReadDir(out))), 1)
}

func TestABundleHasNoFileURLAndNothingSwitchedOff(t *testing.T) {
	dir, out := Put(t.TempDir(), Film("Film", 480)), t.TempDir()
	OK(os.Rename(dir+"/reel1-caption-en.xml", dir+"/\u00e9.xml"))
	show := open(dir).Show
	show = apply(show, model.ChangeSettings("", func(s *model.Settings) { s.URLs.Form = model.Absolute }),
		model.ChangeResources("", []model.Key{firstResource(show).Key}, func(r *model.Resource) { r.Files[0].URL = "%C3%A9.xml" }),
		model.SwitchTrack(model.Track{Type: model.ClosedCaption, Language: "fr"}, false))
	OK(export(show, out))
	Contains(t, Read(out+"/rpl.xml"), ">reel01-ClosedCaption-en/_.xml<")
	Same(t, "a track that is switched off is left out", disk.Names(out), "reel01-ClosedCaption-en", "rpl.xml")
	Equal(t, "and is not in the RPL", strings.Contains(Read(out+"/rpl.xml"), `"fr"`), false)
}
