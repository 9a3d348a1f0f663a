package importer_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/charset"
	"rpleditor/internal/captions/formats/srt"
	"rpleditor/internal/captions/importer"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func read(path string) (*importer.Vendor, error) {
	return importer.Reading{Language: "fr"}.Read(new(rplio.Library), path)
}

func describe(cues []captions.Cue) (all []string) {
	for _, c := range cues {
		all = append(all, fmt.Sprint(c.In, "-", c.Out, " ", strings.ReplaceAll(c.Text(), "\n", "/")))
	}
	return all
}

const (
	someSRT = "1\n00:00:01,000 --> 00:00:02,500\nDéjà <i>vu</i>\n\n2\n00:00:03,000 --> 00:00:04,000\n{\\an8}Two\n<font color=\"red\">lines</font>\n"
	someVTT = "WEBVTT\n\nNOTE a remark\n\nfirst\n00:01.000 --> 00:02.500\n<v Ann>D&#233;jà <i>vu</i>\n\n00:00:03.000 --> 00:00:04.000 line:0\nTwo\nlines\n"
	someASS = "[Script Info]\nScriptType: v4.00+\n\n[Events]\nFormat: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text\n" +
		"Dialogue: 0,0:00:01.00,0:00:02.50,Default,,0,0,0,,Déjà {\\i1}vu{\\i0}\nComment: 0,0:00:01.00,0:00:09.00,Default,,0,0,0,,no\n" +
		"Dialogue: 0,0:00:03.00,0:00:04.00,Default,,0,0,0,,{\\an8}Two\\Nlines\n"
	someTTML = `<tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling" xmlns:ttp="http://www.w3.org/ns/ttml#parameter" ` +
		`ttp:frameRate="24"><head><layout><region xml:id="top" tts:origin="0% 0%" tts:extent="100% 15%"/>` +
		`<region xml:id="foot" tts:origin="0% 85%" tts:extent="100% 15%"/></layout></head><body><div>` +
		`<p region="foot" begin="00:00:01:00" dur="36f">Déjà <span tts:fontStyle="italic">vu</span></p><p region="top" begin="3s" end="4000ms">Two<br/>lines</p></div></body></tt>`
)

func TestEachFormatAsPeopleSaveItGivesTheSameCues(t *testing.T) {
	for name, text := range map[string]string{
		"SRT": someSRT, "WebVTT": someVTT, "ASS": someASS, "TTML": someTTML,
		"no numbers":     strings.NewReplacer("1\n00", "00", "2\n00", "00").Replace(someSRT),
		"points":         strings.ReplaceAll(someSRT, ",", "."),
		"coordinates":    strings.Replace(someSRT, "02,500", "02,500  X1:10 X2:20 Y1:5 Y2:9", 1),
		"a title":        "<i>A film</i>\n\n" + someSRT,
		"UTF-32":         Must(utf32.UTF32(utf32.BigEndian, utf32.UseBOM).NewEncoder().String(someSRT)),
		"TTML in UTF-32": Must(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewEncoder().String(someTTML)),
		"CR":             strings.ReplaceAll(someSRT, "\n", "\r"),
		"UTF-16":         Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(someSRT)),
		"code page":      Must(charmap.Windows1252.NewEncoder().String(someSRT)),
	} {
		v := Must(read(Write(t.TempDir(), "in", text)))
		Same(t, name, describe(v.Cues), "1-5/2 Déjà vu", "3-4 Two/lines")
		Same(
			t,
			name+": italic, and at the top",
			[]bool{v.Cues[0].Lines[0].Spans[1].Italic, v.Cues[0].Top(), v.Cues[1].Top()},
			true,
			false,
			true,
		)
	}
}

func TestABadCueIsNamedAndTheOthersComeIn(t *testing.T) {
	v := Must(read(Write(t.TempDir(), "in", strings.Replace(someSRT, "00:00:03,000", "00:00:0x,000", 1))))
	Same(t, "cues", describe(v.Cues), "1-5/2 Déjà vu")
	Contains(t, v.Faults[0].String(), "line 6", "00:00:0x")
	for text, says := range map[string]string{
		"Scenarist_SCC V1.0\n": "SCC", "": "no times", strings.Repeat("00:01,0 --> 00:02,0\nx\n\n", limit.CaptionCues+1): "limit",
		`<tt xmlns="http://www.w3.org/ns/ttml">` + strings.Repeat("<div>", 100_000): "limit",
	} {
		_, err := read(Write(t.TempDir(), "in.txt", text))
		Fails(t, err, "in.txt", says)
	}
}

// moments samples the letters that show, since readers cut overlapping cues differently, and ttconv drops the space of a control code.
func moments(cues []captions.Cue, at []model.Exact) (all []string) {
	for _, moment := range at {
		var showing []string
		for _, c := range cues {
			if c.In.Compare(moment) <= 0 && moment.Compare(c.Out) < 0 {
				showing = append(showing, strings.Split(strings.Join(strings.Fields(c.Text()), ""), "")...)
			}
		}
		slices.Sort(showing)
		all = append(all, fmt.Sprint(moment, " ", strings.Join(showing, "")))
	}
	return all
}

func TestPublicFilesGiveWhatOtherReadersGive(t *testing.T) {
	Slow(t, "it starts ttconv or ffmpeg for each file")
	Need(t, "ttconv", "ffmpeg")
	root := Shared(t, "captions")
	for _, path := range slices.Concat(Must(filepath.Glob(root+"/*/*.ttml")), Must(filepath.Glob(root+"/*/*.vtt")), Must(filepath.Glob(root+"/stl/*/*.stl"))) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			if strings.Contains(path, "ruby") {
				Contains(t, "利用許諾 東南の方角", Must(read(path)).Cues[0].Text()) // ttconv's SRT drops the base with its annotation
				return
			}
			t.Parallel()
			out := filepath.Join(t.TempDir(), "out.srt")
			judge := exec.Command("ttconv", "convert", "-i", path, "-o", out)
			if strings.HasSuffix(path, ".vtt") {
				judge = exec.Command("ffmpeg", "-i", path, out)
			}
			OK(judge.Run())
			text := Must(charset.Decode([]byte(Read(out)), "", "")).Text
			theirs := Must(srt.Read(text, model.Rate{})).Cues
			ours, err := read(path)
			if err != nil {
				Equal(t, err.Error(), len(theirs), 0)
				return
			}
			var at []model.Exact
			for _, c := range slices.Concat(theirs, ours.Cues) {
				for _, edge := range []model.Exact{c.In, c.Out} { // half a frame to either side
					at = append(at, edge.Minus(model.Fraction(1, 60)), edge.Plus(model.Fraction(1, 60)))
				}
			}
			want := moments(theirs, at)
			for i, got := range moments(ours.Cues, at) {
				if got != want[i] {
					t.Fatalf("at %s, and the judge has %s", got, want[i])
				}
			}
		})
	}
}

func TestALineThatItsEncodingDoesNotFitIsNamed(t *testing.T) {
	path := Write(t.TempDir(), "in", strings.Replace(someSRT, "lines", "ge\xf6ffnet", 1))
	Contains(t, Must(importer.Reading{Encoding: "utf-8"}.Read(new(rplio.Library), path)).Faults[0].String(), "line 8", "--encoding")
	latin := Write(t.TempDir(), "in", Must(charmap.Windows1252.NewEncoder().String(someTTML)))
	Equal(t, "TTML", Must(importer.Reading{Encoding: "windows-1252"}.Read(new(rplio.Library), latin)).Cues[0].Text(), "Déjà vu")
}

func TestOtherFormatsAreRefusedByTheirNames(t *testing.T) {
	const lines = "00:00:05:00,00:00:07:00,One\n"
	for _, c := range []struct{ file, text, name string }{
		{"a", "Scenarist_SCC V1.0\n\n00:00:05:00\t9420 9420\n", "SCC"},
		{"a", "File Format=MacCaption_MCC V1.0\n", "MCC"},
		{"a", "\x01" + strings.Repeat("\x00", 20) + "\x60text", "PAC"},
		{"a.890", "\x00\x00title", "Cavena 890"},
		{"a", strings.Repeat("\x00line"+strings.Repeat("\x7f", 20), 3), "Cavena 890"},
		{"a", "//Font\n$FontName = Arial\n" + lines, "Spruce"},
		{"a", "00:00:05:00 , 00:00:07:00 , One\n", "Spruce"},
		{"a.stl", lines, "Spruce"},
		{"a.csv", lines, "spreadsheet"},
		{"a", "In,Out,Text\n" + lines, "spreadsheet"},
		{"a", "1;\"00:00:05,000\";\"00:00:07,000\";\"One --> two\"\n", "spreadsheet"},
		{"a", "One\t0:00:05\t0:00:07\n", "spreadsheet"},
		{"a.csv", "start,end,text\n5.0,7.0,One\n", "spreadsheet"},
		{"a", "PK\x03\x04\x00xl/workbook.xml", "spreadsheet"},
		{"a.xls", "\xD0\xCF\x11\xE0\x00", "spreadsheet"},
		{"a", `<?xml version="1.0"?><!DOCTYPE fcpxml><fcpxml version="1.9"/>`, "FCPXML"},
		{"a", `<BDN Version="0.93"/>`, "Blu-ray"},
		{"a", "PG\x00\x00\x00\x01\x00\x00\x00\x00\x16\x00\x13", "Blu-ray"},
		{"a", "<begin subtitles>\n00:00:05:00 00:00:07:00\nOne\n", "Avid"},
		{"a", "@ This file written with the Avid Caption plugin, version 1\n", "Avid"},
		{"a", "<SAMI><BODY><SYNC Start=5><P>One", "SAMI"},
		{"a", "0:00:05.000,0:00:07.000\nOne\n", "SBV"},
	} {
		path := Write(t.TempDir(), c.file, c.text)
		_, err := read(path)
		Fails(t, err, c.name, "can be imported")
		Equal(t, c.name+" goes to the import", importer.IsVendors(path), true)
	}
	Equal(t, "a letter goes to the import", importer.IsVendors(Write(t.TempDir(), "a", "We meet at 10:30, not 11:00.\n")), false)
}
