// Package importer reads a vendor's caption file, whatever its format, and plans the edit that brings its cues into a show.
package importer

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/ass"
	"rpleditor/internal/captions/formats/charset"
	"rpleditor/internal/captions/formats/srt"
	"rpleditor/internal/captions/formats/stl"
	"rpleditor/internal/captions/formats/ttml"
	"rpleditor/internal/captions/formats/vtt"
	"rpleditor/model"
	"rpleditor/rplio"
	"rpleditor/rplio/mxf"
)

// Vendor is a caption file that has been read.
type Vendor struct {
	captions.File
	Path     string
	Encoding string // how its bytes were read, for a format that does not say
	// Of cinema text: its source, and the cue of that which each of Cues is.
	source *model.Source
	cinema []model.Cue
}

// Reading is what a user says of a file before it is read. Each field may be zero.
type Reading struct {
	Language model.Language // chooses among code pages, where one is needed
	Encoding string         // names one instead
	Rate     model.Rate     // of the frames, in a file that counts them and does not say how fast
}

var jsonOrXML = regexp.MustCompile(`^\s*(\{\s*"|<\?xml)`)

// IsVendors reports whether a file starts as captions that are not cinema's do, of a kind that is read or refused by name.
func IsVendors(path string) bool {
	f, size, err := disk.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }()
	whole := io.NewSectionReader(f, 0, size)
	if x, err := xmlin.Open(whole); err == nil {
		return x.Root.Name.Local == "tt" || refusedRoots[x.Root.Name.Local] != ""
	}
	head, _ := io.ReadAll(io.LimitReader(whole, signBytes))
	decoded, _ := charset.Decode(head, "", "") // which fails only for an encoding that is named
	text := decoded.Text
	return !mxf.Is(head) && !jsonOrXML.MatchString(text) && (stl.Is(head) || vtt.Is(text) || ass.Is(text) || srt.Is(text) ||
		srt.Resembles(text) || refusedBinary(head, path) != "" || refusedText(text, path) != "")
}

// Read reads a file, whose kind is told by its content.
func (how Reading) Read(library *rplio.Library, path string) (*Vendor, error) {
	v := &Vendor{}
	v.Path, _ = filepath.Abs(path)
	data, err := disk.Read(path, limit.CaptionBytes)
	if err == nil {
		err = v.parse(library, data, how)
	}
	switch {
	case err != nil:
	case len(v.Cues) == 0 && v.Faults != nil:
		err = fmt.Errorf("none of its cues can be read; %s", v.Faults[0])
	case len(v.Cues) == 0:
		err = errors.New("it has no cues")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	library.Protect(path)
	return v, nil
}

func (v *Vendor) take(f *captions.File, err error) error {
	if err == nil {
		v.File = *f
		v.Sort()
		v.JoinSameTimes()
	}
	return err
}

func (v *Vendor) parse(library *rplio.Library, data []byte, how Reading) error {
	if stl.Is(data) {
		return v.take(stl.Read(data, how.Encoding))
	}
	if mxf.Is(data) {
		return v.readCinema(library)
	}
	if name := refusedBinary(data, v.Path); name != "" {
		return refusal(name)
	}
	decoded, err := charset.Decode(data, how.Language, how.Encoding)
	if err != nil {
		return err
	}
	text := decoded.Text
	switch {
	case isXML(text):
		return v.parseXML(library, data, decoded, how)
	case vtt.Is(text):
		err = v.take(vtt.Read(text, how.Rate))
	case ass.Is(text):
		err = v.take(ass.Read(text))
	case srt.Is(text), srt.Resembles(text) && refusedText(text, v.Path) == "":
		err = v.take(srt.Read(text, how.Rate))
	case refusedText(text, v.Path) != "":
		return refusal(refusedText(text, v.Path))
	default:
		return fmt.Errorf("no times of cues were found in it; %s", formats)
	}
	v.sayEncoding(decoded)
	return err
}

func (v *Vendor) sayEncoding(decoded charset.Decoded) {
	v.Encoding = decoded.How
	for _, doubt := range decoded.Doubts {
		if decoded.Unicode {
			v.Warn(doubt.Line, "%s has lost a letter, in whose place stands U+FFFD", words.Quote(doubt.Word))
		} else {
			v.Warn(doubt.Line, "%s is no word, so the encoding seems wrong; choose another (--encoding)", words.Quote(doubt.Word))
		}
	}
}

var (
	// otherTag is one that starts a file of text: a title above an SRT's first cue, Avid's captions, or SAMI.
	otherTag    = regexp.MustCompile(`^(?i)<([ibu]>|font\b|begin subtitles>|sami>)`)
	declaration = regexp.MustCompile(`^\s*<\?xml[^>\n]*\?>`)
)

func isXML(text string) bool {
	text = strings.TrimSpace(text)
	return strings.HasPrefix(text, "<") && !otherTag.MatchString(text)
}

func (v *Vendor) parseXML(library *rplio.Library, data []byte, decoded charset.Decoded, how Reading) error {
	// XML says how it is encoded. That is set aside only for a user's choice, or for an encoding that XML's reader lacks.
	recoded := how.Encoding != "" || strings.HasPrefix(decoded.How, "UTF-32")
	if recoded {
		data = []byte(declaration.ReplaceAllString(decoded.Text, ""))
	}
	x, err := xmlin.Open(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
	if err != nil {
		return err
	}
	root := x.Root.Name.Local
	switch root {
	case "tt":
		err = v.take(ttml.Read(data, how.Rate))
		if recoded {
			v.sayEncoding(decoded)
		}
	case "SubtitleReel", "DCSubtitle":
		err = v.readCinema(library)
		if recoded {
			v.Note("Cinema XML says how it is encoded, so the encoding that was chosen was passed over")
		}
	default:
		err = refusal(cmp.Or(refusedRoots[root], "XML with the root "+words.Quote(root)+", which is no caption file"))
	}
	return err
}
