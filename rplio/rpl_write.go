package rplio

import (
	"bufio"
	"context"
	"encoding/xml"
	"io"
	"path/filepath"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/dcp/keys"
	"rpleditor/model"
	"rpleditor/model/check"
)

// InvalidError is given for a show that cannot be written as an RPL.
type InvalidError struct{ Findings []check.Finding }

func (e *InvalidError) Error() string {
	return "the show is not a valid RPL (" + check.Count(e.Findings).String() + "): " + e.Findings[0].Message
}

// SaveRPL writes a show as an RPL. If it fails, the old file is whole.
func SaveRPL(path string, show *model.Show) error {
	if show.Mended() {
		return new(Library).SaveRPL(context.Background(), path, show, keys.KeepSecret)
	}
	write, err := prepareRPL(show, filepath.Dir(path))
	if err != nil {
		return err
	}
	return disk.Replace(path, write)
}

// WriteRPL writes a show as an RPL that will lie in dir. The same show gives the
// same bytes, and an invalid show gives none.
func WriteRPL(w io.Writer, show *model.Show, dir string) error {
	write, err := prepareRPL(show, dir)
	if err != nil {
		return err
	}
	return write(w)
}

// prepareRPL meets every fault but those of the output itself, before a byte is written.
func prepareRPL(show *model.Show, dir string) (func(io.Writer) error, error) {
	if blockers := check.Blockers(show); len(blockers) > 0 {
		return nil, &InvalidError{blockers}
	}
	if show.Mended() {
		return nil, errMended
	}
	layout := show.Layout()
	urls, err := savedURLs(layout, dir)
	if err != nil {
		return nil, err
	}
	return func(w io.Writer) error {
		out := rplWriter{bufio.NewWriter(w), urls}
		out.document(layout)
		return out.Flush()
	}, nil
}

// rplWriter leaves errors to Flush, which gives the first.
type rplWriter struct {
	*bufio.Writer
	urls map[model.File]string
}

func (w rplWriter) raw(markup string) { _, _ = w.WriteString(markup) }

func (w rplWriter) text(text string) {
	if strings.ContainsAny(text, "<>&\"\t\r\n") {
		_ = xml.EscapeText(w, []byte(text))
	} else {
		w.raw(text)
	}
}

func (w rplWriter) attr(name, value string) {
	w.raw(" " + name + `="`)
	w.text(value)
	w.raw(`"`)
}

func writeValue[T model.Attribute](w rplWriter, name string, v model.Value[T]) {
	if v.IsValid() {
		w.attr(name, v.String())
	}
}

func (w rplWriter) document(layout *model.Layout) {
	w.raw(xml.Header + "<ResourcePresentationList")
	w.attr("xmlns", rplNamespace)
	if location := layout.Show.SchemaLocation; location != "" {
		w.attr("xmlns:xsi", xsiNamespace)
		w.attr("xsi:schemaLocation", location)
	}
	writeValue(w, "PlayoutID", layout.Show.PlayoutID)
	w.raw(">\n")
	for _, p := range layout.Written() {
		w.raw("  <ReelResources")
		writeValue(w, "ReelID", p.Reel.ID)
		writeValue(w, "EditRate", p.Reel.Rate)
		writeValue(w, "TimelineOffset", p.Reel.Offset)
		w.raw(">\n")
		for _, res := range p.Reel.Resources {
			if !res.Off {
				w.resource(res)
			}
		}
		w.raw("  </ReelResources>\n")
	}
	w.raw("</ResourcePresentationList>\n")
}

func (w rplWriter) resource(res *model.Resource) {
	w.raw("    <ReelResource")
	writeValue(w, "Id", res.ID)
	writeValue(w, "ResourceType", res.Type)
	writeValue(w, "Language", res.Language)
	writeValue(w, "EntryPoint", res.EntryPoint)
	writeValue(w, "Duration", res.Duration)
	writeValue(w, "IntrinsicDuration", res.Intrinsic)
	w.raw(">\n")
	for _, f := range res.Files {
		w.raw("      <ResourceFile")
		writeValue(w, "ResourceID", f.ID)
		w.raw(">")
		if url, rewritten := w.urls[f]; rewritten {
			f.URL = url
		}
		w.text(f.URL)
		w.raw("</ResourceFile>\n")
	}
	w.raw("    </ReelResource>\n")
}
