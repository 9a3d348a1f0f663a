package main

import (
	"bytes"
	"context"
	"encoding/binary"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// writtenTexts reads the text files below a folder.
func writtenTexts(dir string) (texts []*model.Source) {
	for _, pattern := range []string{"sub_*.mxf", "*/sub_*.xml", "reel*.xml"} {
		for _, path := range Must(filepath.Glob(filepath.Join(dir, pattern))) {
			show := Must(new(rplio.Library).Open(path)).Show
			_, src := new(rplio.Library).Load(context.Background(), show, nil).Main(show.Items[0].Reels[0].Resources[0])
			texts = append(texts, src)
		}
	}
	return texts
}

func partOf(src *model.Source, ref string) []byte { return Must(rplio.ReadBlob(src.Ancillary[ref])) }

func TestSMPTEClosedCaptionsAreWrittenWithAFont(t *testing.T) {
	t.Chdir(t.TempDir())
	OK(WholeFilm("Film", 480, 480).Write("ov")) // whose captions have none
	Write(".", "zh.srt", "1\n00:00:06,000 --> 00:00:08,000\n你好\n")
	Write(".", "mono.ttf", string(gomono.TTF))
	for i, c := range []struct {
		step, track string
		font        []byte
	}{
		{"mend ov --track ClosedCaption:en --shift 1", "en", goregular.TTF},
		{"import ov zh.srt --type ClosedCaption --language zh", "zh", goregular.TTF},
		{"import ov zh.srt --type ClosedCaption --language zh --font mono.ttf", "zh", gomono.TTF},
	} {
		out := string(rune('a' + i))
		rpl(t, 0, c.step+" -o "+out+".rplshow")
		rpl(t, 0, "package "+out+".rplshow -o vf"+out)
		export := "export " + out + ".rplshow --track ClosedCaption:" + c.track
		rpl(t, 0, export+" --format smpte -o smpte"+out)
		texts := append(writtenTexts("vf"+out), writtenTexts("smpte"+out)...)
		Equal(t, "files", len(texts), 4)
		for _, src := range texts {
			Equal(t, c.step+": "+src.Path+" has the font", len(src.Text.Fonts) == 1 && bytes.Equal(partOf(src, src.Refs[0]), c.font), true)
		}
	}
	rpl(t, 0, "export a.rplshow --track ClosedCaption:en --format interop -o interop")
	Equal(t, "fonts of Interop captions", len(writtenTexts("interop")[0].Text.Fonts), 0)
}

// withLettersOnly gives the program's font with a table of characters that has these alone, each drawn as a space or an A.
func withLettersOnly(letters ...rune) string {
	font, be := slices.Clone(goregular.TTF), binary.BigEndian
	table := []byte{0, 0, 0, 1, 0, 3, 0, 10, 0, 0, 0, 12, 0, 12, 0, 0}
	for _, n := range []int{16 + 12*len(letters), 0, len(letters)} {
		table = be.AppendUint32(table, uint32(n))
	}
	for _, r := range letters {
		const spaceGlyph, aGlyph = 3, 36
		glyph := map[bool]uint32{true: aGlyph, false: spaceGlyph}[r == 'A']
		table = be.AppendUint32(be.AppendUint32(be.AppendUint32(table, uint32(r)), uint32(r)), glyph)
	}
	copy(font[be.Uint32(font[bytes.Index(font, []byte("cmap"))+8:]):], table)
	return string(font)
}

func isClear(data []byte) bool {
	picture := Must(png.Decode(bytes.NewReader(data)))
	_, _, _, alpha := picture.At(0, 0).RGBA()
	return alpha == 0
}

func TestAFillerShowsNothingInTheTracksOwnFont(t *testing.T) {
	for _, c := range []struct {
		interop bool
		letters []rune
		want    string // empty for a clear image
	}{
		{false, []rune{' ', 'A', 0xA0}, "\u00a0"},
		{false, []rune{' ', 'A'}, " "},
		{false, []rune{'A'}, ""},
		{true, []rune{' ', 'A', 0x3000}, "\u3000"},
		{true, []rune{' ', 'A'}, ""},
	} {
		t.Chdir(t.TempDir())
		film := WholeFilm("Film", 480, 480)
		film.Interop = c.interop
		OK(film.Write("ov"))
		Write(".", "a.srt", "1\n00:00:06,000 --> 00:00:08,000\nA\n")
		Write(".", "a.ttf", withLettersOnly(c.letters...))
		rpl(t, 0, "import ov a.srt --type MainSubtitle --language es --font a.ttf -o a.rplshow")
		rpl(t, 0, "package a.rplshow -o vf")
		texts := writtenTexts("vf")
		filler := texts[slices.IndexFunc(texts, func(s *model.Source) bool { return s.Text.Reel == 2 })]
		if c.want == "" {
			Equal(t, "a clear image alone", len(filler.Refs) == 1 && isClear(partOf(filler, filler.Refs[0])), true)
		} else {
			Contains(t, string(Must(rplio.ReadBlob(filler.XML))), "<Text>"+c.want+"</Text>", "<LoadFont")
		}
	}
}

func TestTheFillerOfATrackOfImagesIsAClearImage(t *testing.T) {
	for _, interop := range []bool{false, true} {
		t.Chdir(t.TempDir())
		film := WholeFilm("Film", 480, 480)
		film.Interop = interop
		OK(film.Write("ov"))
		Write("in", "a.png", PNG(200, 40))
		Write("in", "a.xml", `<DCSubtitle Version="1.0"><SubtitleID>`+sample.ID("a").Bare()+`</SubtitleID><MovieTitle>A</MovieTitle>`+
			`<ReelNumber>1</ReelNumber><Language>es</Language><Subtitle SpotNumber="1" TimeIn="00:00:05:000" TimeOut="00:00:07:000">`+
			`<Image VAlign="bottom" VPosition="10">a.png</Image></Subtitle></DCSubtitle>`)
		rpl(t, 0, "import ov in/a.xml --type MainSubtitle --language es -o a.rplshow")
		rpl(t, 0, "package a.rplshow -o vf")
		rpl(t, 0, "export a.rplshow --track MainSubtitle:es --format smpte -o smpte")
		texts := append(writtenTexts("vf"), writtenTexts("smpte")...)
		Equal(t, "files", len(texts), 4)
		for _, src := range texts {
			Equal(t, "words or a font in "+src.Path, regexp.MustCompile(`<Text|LoadFont`).Match(Must(rplio.ReadBlob(src.XML))), false)
			Equal(t, "clear", isClear(partOf(src, src.Refs[0])), src.Text.Reel == 2)
		}
	}
}

func TestEachKindOfTrackHasItsLanguageWhereTheSchemaWantsIt(t *testing.T) {
	dir := t.TempDir()
	show := Put(dir, WholeFilm("Film", 480))
	for _, kind := range []string{"ClosedSubtitle", "MainCaption", "ClosedCaption", "MainSubtitle"} {
		rpl(t, 0, "import "+show+" "+Write(dir, "es.srt", vendorSRT)+" --type "+kind+" --language es -o "+dir+"/a.rplshow")
		show = dir + "/a.rplshow"
	}
	rpl(t, 0, "package "+show+" -o "+dir+"/vf")
	judgeXML(t, dir+"/vf")
	Equal(t, "languages", strings.Count(Read(Must(filepath.Glob(dir + "/vf/cpl*"))[0]), "Language>es<"), 4)
}

func TestAVersionFileCarriesBothOfTwoTracksInOneLanguage(t *testing.T) {
	t.Chdir(t.TempDir())
	OK(WholeFilm("Film", 480).Write("ov"))
	Replace("ov/cpl.xml", "Language>fr<", "Language>en<")
	Repack("ov")
	Write(".", "es.srt", vendorSRT)
	rpl(t, 0, "import ov es.srt --type ClosedCaption --language es -o a.rplshow")
	_, said := rpl(t, 0, "package a.rplshow -o vf")
	Contains(t, said, "duplicate-track", "With its OV, the verdict is passed")
	Same(t, "cues", cueLines(t, "vf --library ov"), cueLines(t, "a.rplshow")...)
	_, said = rpl(t, 1, "export a.rplshow --track ClosedCaption:en --format smpte -o out")
	Contains(t, said, "several such tracks")
}

func TestAVersionFileSaysWhatElseACinemaNeeds(t *testing.T) {
	t.Chdir(t.TempDir())
	OK(WholeFilm("Film_OV", 480).Write("lib/ov"))
	rpl(t, 0, "mend lib/ov --shift 1 -o a.rplshow")
	_, said := rpl(t, 2, "package a.rplshow --title film_ov -o lib/dub")
	Contains(t, said, "tell the two apart", "Film_VF")
	rpl(t, 0, "package a.rplshow -o lib/dub")
	rpl(t, 0, "mend lib/dub --library lib --track ClosedCaption:en --shift 1 -o b.rplshow")
	_, said = rpl(t, 0, "package b.rplshow -o second")
	Contains(t, said, "Title: Film_VF-2", filepath.Join("lib", "ov")+".")
	Equal(t, "packages", strings.Count(said, "It plays from"), 1)

	// The first version now brings the sound.
	sound := regexp.MustCompile(`<Asset>[^\n]*reel1-sound.mxf[^\n]*`).FindString(Read("lib/ov/ASSETMAP.xml"))
	Replace("lib/ov/ASSETMAP.xml", sound, "")
	Replace("lib/dub/ASSETMAP.xml", "<AssetList>", "<AssetList>"+sound)
	OK(os.Rename("lib/ov/reel1-sound.mxf", "lib/dub/reel1-sound.mxf"))
	_, said = rpl(t, 0, "package b.rplshow -o third")
	Contains(t, said, filepath.Join("lib", "ov")+".", filepath.Join("lib", "dub")+".")

	OK(os.RemoveAll("lib/ov"))
	_, said = rpl(t, 0, "package b.rplshow -o fourth")
	Contains(t, said, "Its OV was not seen")
}

func TestTextThatABundleUnwrappedIsUnchanged(t *testing.T) {
	inDemo(t)
	Replace("demo/captions/reel04-ClosedCaption-fr/reel2-caption-fr.xml", "Cent douze", "Cent treize")
	feature := sample.ID("TenToNine_FTR-1_F_EN-DE-CCAP_DE_20_2K_NULL_20260101_NUL_SMPTE_OV")
	_, said := rpl(t, 0, "package demo/demo.rplshow -o vf --cpl "+feature.Bare())
	Contains(t, said, "de: unchanged", "en: unchanged", "fr: replaced")
	Equal(t, "new texts", len(writtenTexts("vf")), 1)
}
