// Package mend brings vendors' caption files into a show, and takes its tracks out again.
package mend

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/caption"
	"rpleditor/internal/caption/ass"
	"rpleditor/internal/caption/charset"
	"rpleditor/internal/caption/srt"
	"rpleditor/internal/caption/stl"
	"rpleditor/internal/caption/ttml"
	"rpleditor/internal/caption/vtt"
	"rpleditor/model"
	"rpleditor/rplio"
	"rpleditor/rplio/mxf"
)

// Vendor is a caption file that has been read.
type Vendor struct {
	caption.File
	Path     string
	Encoding string // how its bytes were read, for a format that does not say
	// Of cinema text: its source, and the cue of that which each of Cues is.
	source *model.Source
	cinema []*model.Cue
}

// refused are formats that are known, and not read.
var refused = []struct {
	name string
	sign *regexp.Regexp
}{
	{"Scenarist SCC", regexp.MustCompile(`^\s*Scenarist_SCC`)},
	{"MacCaption MCC", regexp.MustCompile(`^\s*File Format=MacCaption`)},
	{
		"Spruce STL, which is text and not the EBU's STL",
		regexp.MustCompile(`(?m)^\$Font\w+\s*=|^\d\d:\d\d:\d\d[:;]\d\d\s*,\s*\d\d:\d\d:\d\d[:;]\d\d\s*,`),
	},
	{"MicroDVD", regexp.MustCompile(`^\s*\{\d+\}\{\d*\}`)},
	{"SAMI", regexp.MustCompile(`(?i)<SAMI>`)},
	{"SubViewer or YouTube SBV", regexp.MustCompile(`(?m)^\d+:\d\d:\d\d\.\d+,\d+:\d\d:\d\d\.\d+$`)},
}

var jsonOrXML = regexp.MustCompile(`^\s*(\{\s*"|<\?xml)`)

const formats = "SRT, WebVTT, TTML, EBU STL, ASS, and SMPTE or Interop XML can be imported"

// IsVendors reports whether a file starts as captions that are not cinema's do.
func IsVendors(path string) bool {
	f, size, err := disk.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }()
	whole := io.NewSectionReader(f, 0, size)
	if x, err := xmlin.Open(whole); err == nil {
		return x.Root.Name.Local == "tt"
	}
	head, _ := io.ReadAll(io.LimitReader(whole, 4096))
	decoded, _ := charset.Decode(head, "", "")
	text := decoded.Text
	return !mxf.Is(head) && !jsonOrXML.MatchString(text) &&
		(stl.Is(head) || vtt.Is(text) || ass.Is(text) || srt.Is(text) || refusal(text) != nil)
}

func refusal(text string) error {
	for _, format := range refused {
		if format.sign.MatchString(text[:min(len(text), 4096)]) {
			return fmt.Errorf("this is %s; %s", format.name, formats)
		}
	}
	return nil
}

// Read reads a file, whose kind is told by its content. The language chooses a code page where one is needed, unless encoding does.
func Read(library *rplio.Library, path string, language model.Language, encoding string) (*Vendor, error) {
	v := &Vendor{}
	v.Path, _ = filepath.Abs(path)
	data, err := disk.Read(path, limit.CaptionBytes)
	if err == nil {
		err = v.parse(library, data, language, encoding)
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

func (v *Vendor) parse(library *rplio.Library, data []byte, language model.Language, encoding string) error {
	take := func(f *caption.File, err error) error {
		if err == nil {
			v.File = *f
			v.Sort()
			v.JoinSameTimes()
		}
		return err
	}
	if stl.Is(data) {
		return take(stl.Read(data, encoding))
	} else if mxf.Is(data) {
		return v.readCinema(library)
	}
	decoded, err := charset.Decode(data, language, encoding)
	if err != nil {
		return err
	}
	text, how := decoded.Text, decoded.How
	switch x, err := xmlin.Open(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))); {
	case errors.Is(err, xmlin.ErrNotXML):
	case err != nil || x.Root.Name.Local != "tt" && x.Root.Name.Local != "SubtitleReel" && x.Root.Name.Local != "DCSubtitle":
		return cmp.Or(refusal(text), err, fmt.Errorf("this XML is no caption file; %s", formats))
	case x.Root.Name.Local == "tt":
		return take(ttml.Read(data, model.Rate{}))
	default:
		return v.readCinema(library)
	}
	switch v.Encoding = how; {
	case vtt.Is(text):
		return take(vtt.Read(text, model.Rate{}))
	case ass.Is(text):
		return take(ass.Read(text))
	case srt.Is(text) || srt.Resembles(text):
		return take(srt.Read(text, model.Rate{}))
	}
	return cmp.Or(refusal(text), fmt.Errorf("no times of cues were found in it; %s", formats))
}

func (v *Vendor) readCinema(library *rplio.Library) error {
	doc, err := library.Open(v.Path)
	if err != nil {
		return errors.Unwrap(err)
	}
	_, v.source = load(library, doc.Show).Main(doc.Show.Items[0].Reels[0].Resources[0])
	if v.source.Text == nil || v.source.Decrypted {
		return errors.New("it is encrypted, and an import would put its words in the show file")
	}
	text := v.source.Text
	if v.Format = string(text.Standard) + " XML"; text.Standard == model.SMPTE {
		v.Rate, v.Counting = text.Timebase, caption.ByFrames
	}
	for i := range text.Cues {
		cue := &text.Cues[i]
		switch second := text.Timebase.Exact(); {
		case cue.Blank():
		case cue.Out <= cue.In:
			v.Fail(cue.Line, "%s", cmp.Or(cue.Fault, "the cue ends at or before its start"))
		default:
			v.Cues = append(v.Cues, caption.Cue{In: cue.In.Exact().Over(second), Out: cue.Out.Exact().Over(second), Place: cue.Line})
			v.cinema = append(v.cinema, cue)
		}
	}
	return nil
}
