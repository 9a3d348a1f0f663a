package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio/dcp"
)

const vendorSRT = "1\n00:00:00,100 --> 00:00:00,900\nHola <b>&</b>\n\n2\n00:00:06,000 --> 00:00:08,000\n<i>Adiós</i>\n"

func cueLines(t *testing.T, input string) (lines []string) {
	t.Helper()
	out, _ := rpl(t, 0, "cues --json "+input)
	var cues []cueJSON
	OK(json.Unmarshal([]byte(out), &cues))
	for _, c := range cues {
		if strings.TrimSpace(c.Text) != "" {
			lines = append(lines, fmt.Sprint(c.Language, " ", c.Start, " ", c.End, " ", c.Text))
		}
	}
	return slices.Sorted(slices.Values(lines))
}

// judgeXML has xmllint judge each document of a package, and each text inside a track file.
func judgeXML(t *testing.T, dir string) {
	t.Helper()
	disk.Walk(dir, func(path string, isDir bool) {
		switch ext := filepath.Ext(path); {
		case ext == ".mxf":
			text := Read(path)
			path = Write(
				t.TempDir(),
				"text.xml",
				text[strings.Index(text, "<?xml"):strings.LastIndex(text, "SubtitleReel>")+len("SubtitleReel>")],
			)
		case isDir || filepath.Base(path) == "VOLINDEX" || (ext != ".xml" && ext != ""):
			return
		}
		valid, output := ValidXML(t, path)
		Equal(t, output, valid, true)
	})
}

func TestAVersionFileCarriesTheShowsText(t *testing.T) {
	home := Root(t)
	var judged []string
	for _, interop := range []bool{false, true} {
		t.Chdir(t.TempDir())
		film := WholeFilm("Film_FTR_F_EN-XX_20_2K_20260101_OV", 480, 480)
		film.Interop, film.Metadata, film.Wrapped = interop, !interop, !interop
		film.Reels[1].Tracks = film.Reels[1].Tracks[:1]
		OK(film.Write("lib/ov"))
		Write(".", "es.srt", vendorSRT)
		rpl(t, 0, "import lib/ov es.srt --type MainSubtitle --language es -o a.rplshow")
		rpl(t, 0, "mend a.rplshow --track ClosedCaption:en --shift 200 -o a.rplshow")
		_, said := rpl(t, 0, "package a.rplshow -o vf")
		Contains(t, said, "Film_FTR_F_EN-ES-CCAP_20_2K_20260101_VF", "es: added", "en: mended", "fr: unchanged, with a filler")
		Same(t, "cues", cueLines(t, "vf --library lib"), cueLines(t, "a.rplshow")...)
		out, _ := rpl(t, 0, "validate vf --library lib --hash --complete")
		Equal(t, out, strings.Contains(out, "warning"), false)

		// A version of the version needs the OV alone.
		rpl(t, 0, "import vf es.srt --library lib --type ClosedCaption --language pt -o b.rplshow")
		rpl(t, 0, "package b.rplshow --title <Second&> -o vf2")
		want := cueLines(t, "b.rplshow")
		_, said = rpl(t, 2, "package b.rplshow -o vf")
		Contains(t, said, "in the package")
		OK(os.Rename("vf", "away"))
		Same(t, "cues of the second", cueLines(t, "vf2 --library lib"), want...)
		rpl(t, 0, "validate vf2 --library lib --hash --complete")
		judged = append(judged, Must(filepath.Abs("away")), Must(filepath.Abs("vf2")))
	}
	t.Chdir(home)
	for _, dir := range judged {
		judgeXML(t, dir)
	}
}

func TestAVersionOfAnOVThatMeetsTheProfileMeetsIt(t *testing.T) {
	inDemo(t)
	rpl(t, 0, "import demo/feature demo/vendor.de.srt --type ClosedCaption --language de --rate 25 -o a.rplshow")
	rpl(t, 0, "mend a.rplshow --fix --profile rdd52 -o a.rplshow")
	rpl(t, 0, "package a.rplshow -o vf")
	out, _ := rpl(t, 0, "validate vf --library demo --profile rdd52 --strict --complete")
	Contains(t, out, "passed: no findings")
}

func TestNoVersionFileOfBrokenOrEncryptedText(t *testing.T) {
	inDemo(t)
	_, said := rpl(t, 1, "package demo/encrypted -o vf")
	Contains(t, said, "signed CPL", "rpl export")
	Replace("demo/trailer1/reel1-caption-en.mxf", `TimeOut="00:00:07:00"`, `TimeOut="00:00:01:00"`)
	_, said = rpl(t, 1, "package demo/trailer1 -o vf")
	Contains(t, said, "invalid-cue-time", "reel1-caption-en.mxf")
	Same(t, "files", disk.Names("."), "demo")
}

func TestAVersionFileOfEachPublicPackageIsValid(t *testing.T) {
	Slow(t, "it writes and checks a package for each public one")
	corpus, count := Shared(t, "corpus"), 0
	vendor := Write(t.TempDir(), "es.srt", "1\n00:00:00,100 --> 00:00:00,400\nHola\n")
	for _, cpl := range dcp.FindCPLs(corpus) {
		for _, kind := range []string{"MainSubtitle", "ClosedCaption"} {
			dir := t.TempDir()
			var out strings.Builder
			if valid, _ := ValidXML(t, cpl.Path); !valid || strings.Contains(Read(cpl.Path), "KeyId") ||
				run(
					[]string{"import", cpl.Path, vendor, "--type", kind, "--language", "es", "--replace", "-o", dir + "/a.rplshow"},
					&out,
					&out,
				) != 0 {
				continue
			}
			if run([]string{"package", dir + "/a.rplshow", "-o", dir + "/vf"}, &out, &out) != 0 {
				Contains(t, out.String(), "because the text has")
				continue
			}
			count++
			judgeXML(t, dir+"/vf")
		}
	}
	Equal(t, fmt.Sprint(count, " were written"), count > 20, true)
}

func TestAFindingInAnImportedTrackCountsItsCueWithinTheReel(t *testing.T) {
	t.Chdir(t.TempDir())
	OK(WholeFilm("Film", 480, 480).Write("ov"))
	Write(".", "es.srt", vendorSRT+"\n3\n00:00:39,000 --> 00:00:45,000\nTarde\n")
	rpl(t, 0, "import ov es.srt --type ClosedCaption --language es -o a.rplshow")
	out, _ := rpl(t, 0, "validate a.rplshow")
	Contains(t, out, "(es.srt, cue 1 of this reel)")
}

func TestEncryptedTextIsExportedOnlyWhenAsked(t *testing.T) {
	inDemo(t)
	const export = "export demo/encrypted --kdm demo/kdm.xml --key demo/demo.key --track ClosedCaption:en --format "
	for _, format := range []string{"srt", "vtt", "imsc", "smpte", "interop"} {
		_, said := rpl(t, 1, export+format+" -o out")
		Contains(t, said, "--decrypt")
		Same(t, "files after "+format, disk.Names("."), "demo")
	}
	out, _ := rpl(t, 0, export+"srt --decrypt")
	Contains(t, out, "[rain on a tin roof]")
}

func TestAVersionFilesMetadataFollowsItsTitleAndKeepsBurntInSubtitles(t *testing.T) {
	const ov, vf = "Film_FTR_F_EN-XX_20_2K_20260101_OV", "Film_FTR_F_EN-XX_20_2K_20260101_VF"
	const burntIn = "<x:MainSubtitleLanguageList>it</x:MainSubtitleLanguageList>"
	for _, c := range []struct{ full, title, want string }{{ov, vf, vf}, {"The Film", vf, "The Film"}, {"The Film", "Other", "Other"}} {
		t.Chdir(t.TempDir())
		film := WholeFilm(ov, 480)
		film.Metadata = true
		OK(film.Write("ov"))
		Replace("ov/cpl.xml", "<x:FullContentTitleText>"+ov, "<x:FullContentTitleText>"+c.full)
		Replace("ov/cpl.xml", "</x:MainPictureActiveArea>", "</x:MainPictureActiveArea>"+burntIn)
		rpl(t, 0, "mend ov --track ClosedCaption:en --shift 1 -o a.rplshow")
		rpl(t, 0, "package a.rplshow -o vf --title "+c.title)
		Contains(t, Read(Must(filepath.Glob("vf/[cC][pP][lL]*"))[0]), "<x:FullContentTitleText>"+c.want+"<", burntIn)
	}
}
