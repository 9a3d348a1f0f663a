// Package report writes a QC report as one HTML file that needs nothing else.
package report

import (
	_ "embed"
	"html/template"
	"image"
	"io"
	"path/filepath"
	"strings"
	"time"

	"rpleditor/internal/base/version"
	"rpleditor/internal/base/words"
	"rpleditor/internal/qc/review"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// Subject is what a report is about.
type Subject struct {
	Name    string
	Path    string // of the file that was opened, if any
	Unsaved bool   // the show differs from that file
	Show    *model.Show
	Options check.Options
	Date    time.Time
	// Digest is of the bytes that were read from Path. Without it, the file is hashed as it is now.
	Digest model.Digest
	// Extras may be nil.
	Extras *Extras
}

// Extras are what a report can have besides the show and its files.
type Extras struct {
	// Result is that of the subject's check, where the caller has it.
	Result *check.Result
	// Still gives the picture for a note, or nil. It may itself be nil.
	Still func(at model.Position) image.Image
	// Devices says in a sentence of each caption device how it took the show.
	Devices []string
}

//go:embed report.html
var source string

var page = template.Must(template.New("report").Funcs(template.FuncMap{
	"units": words.Number[model.Units], "offset": words.Number[model.Position], "bytes": words.Bytes, "sentence": words.Sentence,
	"severity": review.SeverityName,
}).Parse(source))

// Part is the report on one composition or show, ready to be joined with others.
type Part struct {
	Name, Verdict, Class, Counts string
	Result                       *check.Result // nil for an input that could not be opened
	Folder                       string        // that holds the input; titles in one delivery may be alike
	html                         template.HTML
}

// Broken gives the part for an input that could not be opened.
func Broken(name string, err error) Part {
	return Part{Name: name, Verdict: "Failed", Class: "error", Counts: words.Sentence(err.Error())}
}

// Write checks the show and writes the report. It gives the findings.
func Write(w io.Writer, s Subject) ([]check.Finding, error) {
	part, err := NewPart(s)
	if err != nil {
		return nil, err
	}
	return part.Result.Findings, WriteParts(w, s.Name, s.Date, []Part{part})
}

// NewPart checks a show, and lays out its report.
func NewPart(s Subject) (Part, error) {
	if s.Options.Playlists == nil {
		s.Options = new(rplio.Library).Survey(s.Show, s.Options)
	}
	v := newView(s)
	var out strings.Builder
	err := page.ExecuteTemplate(&out, "part", v)
	v.html = template.HTML(out.String())
	if v.Standing.Rejected() {
		v.Verdict, v.Class = "Rejected", "error"
	}
	if s.Path != "" {
		v.Folder = filepath.Base(filepath.Dir(s.Path))
	}
	return v.Part, err
}

// WriteParts writes one file. With several parts it starts with a table of their verdicts.
func WriteParts(w io.Writer, name string, date time.Time, parts []Part) error {
	bodies := make([]template.HTML, len(parts))
	for i := range parts {
		bodies[i] = parts[i].html
	}
	return page.Execute(w, struct {
		Name, Version string
		Date          time.Time
		Parts         []Part
		Bodies        []template.HTML
	}{Name: name, Version: version.Number, Date: date, Parts: parts, Bodies: bodies})
}
