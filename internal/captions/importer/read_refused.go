package importer

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const (
	formats   = "SRT, WebVTT, TTML, EBU STL, ASS, and SMPTE or Interop XML can be imported"
	signBytes = 16 << 10 // within which a format shows what it is

	spreadsheet = "a spreadsheet"
	spruce      = "Spruce STL, which is text and not the EBU's STL"
)

func refusal(name string) error { return fmt.Errorf("this is %s; %s", name, formats) }

// refusedRoots names the kinds of XML that are known, and not read.
var refusedRoots = map[string]string{
	"fcpxml": "Final Cut Pro's FCPXML", "xmeml": "Final Cut Pro 7's or Premiere's XML", "BDN": "BDN XML, a list of Blu-ray images",
	"Workbook": spreadsheet, "SAMI": "SAMI",
}

const (
	anyTime  = `\d{1,2}:\d\d:\d\d(?:[:;.,]\d+)?`
	timecode = `\d\d:\d\d:\d\d[:;.]\d\d`
)

// refusedTexts are the formats of text that are known, and not read. The first that fits names a file.
// The signs are compiled only for a file that cannot be read.
var refusedTexts = []struct{ name, sign string }{
	{"Scenarist SCC", `^\s*Scenarist_SCC`},
	{"MacCaption MCC", `^\s*File Format=MacCaption`},
	{"Avid's caption text", `(?mi)^<begin subtitles>|^@ This file written with the Avid|^` + timecode + ` ` + timecode + `$`},
	{"VobSub, the index of a DVD's images", `^# VobSub index file`},
	{"MicroDVD", `^\s*\{\d+\}\{\d*\}`},
	{"SAMI", `(?i)<SAMI>`},
	{"Rich Text", `^\{\\rtf`},
	{spruce, `(?m)^\$(Font|Color|Horz|Vert|Tape|Bold|Italic|Fade)\w*\s*=|^` + timecode + `[ \t]+,[ \t]*` + timecode + `[ \t]+,`},
	{"SubViewer or YouTube SBV", `(?m)^\d+:\d\d:\d\d\.\d+,\d+:\d\d:\d\d\.\d+$`},
	{
		spreadsheet + ", saved as CSV or other text",
		`(?m)` + anyTime + `"? *[,;\t] *"?` + anyTime + `"? *[,;\t]|[,;\t]"?` + anyTime + `"?[,;\t]"?` + anyTime,
	},
}

// refusedText names a format of text, or gives nothing. Spruce's lines may be those of a CSV, so there the file's name has a say.
func refusedText(text, path string) string {
	text = text[:min(len(text), signBytes)]
	extension := strings.ToLower(filepath.Ext(path))
	isTable := extension == ".csv" || extension == ".tsv"
	for _, format := range refusedTexts {
		switch {
		case !regexp.MustCompile(format.sign).MatchString(text), format.name == spruce && isTable:
		case strings.HasPrefix(format.name, spreadsheet) && extension == ".stl":
			return spruce
		default:
			return format.name
		}
	}
	if isTable {
		return refusedTexts[len(refusedTexts)-1].name
	}
	return ""
}

// refusedBinary names a binary format, or gives nothing. Some have no sign of their own, and are told by their names.
func refusedBinary(data []byte, path string) string {
	extension := strings.ToLower(filepath.Ext(path))
	starts := func(sign string) bool { return bytes.HasPrefix(data, []byte(sign)) }
	has := func(sign string) bool { return bytes.Contains(data, []byte(sign)) }
	head := data[:min(len(data), signBytes)]
	binary := bytes.IndexByte(head, 0) >= 0 && !bytes.Contains(bytes.ReplaceAll(head, []byte{0}, nil), []byte("-->"))
	isZip, isOffice := starts("PK\x03\x04"), starts("\xD0\xCF\x11\xE0")
	isSheet := slices.Contains([]string{".xlsx", ".xls", ".ods", ".numbers"}, extension)
	switch {
	case isZip && (isSheet || has("xl/workbook") || has("opendocument.spreadsheet")),
		isOffice && (isSheet || has("W\x00o\x00r\x00k\x00b\x00o")):
		return spreadsheet
	case isZip && (has("word/document") || has("opendocument.text")), isOffice:
		return "an office document"
	case !binary:
		return ""
	case starts("PG") && len(data) > 10 && slices.Contains([]byte{0x14, 0x15, 0x16, 0x17, 0x80}, data[10]):
		return "a stream of Blu-ray images (PGS)"
	case extension == ".890":
		return "Cavena 890"
	case extension == ".pac", extension == ".fpc", starts("\x01" + strings.Repeat("\x00", 19)):
		return "Screen's PAC"
	case bytes.Count(head, bytes.Repeat([]byte{0x7F}, 8)) > 2 && !has("\x7FELF"): // which fills its lines
		return "Cavena 890"
	}
	return ""
}
