// Package report writes a QC report as one HTML file that needs nothing else.
package report

import (
	"crypto/sha256"
	_ "embed"
	"encoding/hex"
	"html/template"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/version"
	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/check"
)

// Subject is what a report is about.
type Subject struct {
	Name    string
	Path    string // of the file that was opened, if any
	Unsaved bool   // the show differs from that file
	Show    *model.Show
	Options check.Options
	Date    time.Time
}

//go:embed report.html
var source string

var page = template.Must(template.New("report").Funcs(template.FuncMap{
	"units": words.Number[model.Units], "offset": words.Number[model.Position], "bytes": words.Bytes,
}).Parse(source))

// view is what the template shows.
type view struct {
	Subject
	*model.Layout
	Version        string
	Verdict, Class string
	Tally          check.Tally
	Findings       []check.Finding
	Picture        picture
	Grids          []grid
	Passed         []check.Rule
	Unchecked      []unchecked
	Files          []fileRow
	Show           *model.Show
	FullyChecked   bool
}

type unchecked struct {
	Why   string
	Codes []check.Code
}

// grid is a page-wide part of the table of tracks against reels.
type grid struct {
	Tracks []model.Track
	Rows   []gridRow
}

type gridRow struct {
	model.Placed
	Cells []string
}

type fileRow struct {
	Name, Sum, Note string
	Size            int64
}

// Write checks the show and writes the report. It gives the findings.
func Write(w io.Writer, s Subject) ([]check.Finding, error) {
	v := view{Subject: s, Layout: s.Show.Layout(), Show: s.Show, Version: version.Number, Findings: check.Run(s.Show, s.Options)}
	v.Tally = check.Count(v.Findings)
	switch {
	case v.Tally[check.Error] > 0:
		v.Verdict, v.Class = "Failed", "error"
	case v.Tally[check.Warning] > 0:
		v.Verdict, v.Class = "Passed with warnings", "warning"
	default:
		v.Verdict, v.Class = "Passed", "passed"
	}
	v.coverage()
	if !v.FullyChecked && v.Tally[check.Error] == 0 {
		v.Verdict, v.Class = strings.Replace(v.Verdict, "Passed", "Partly checked: no errors", 1), "warning"
	}
	v.Picture = draw(v.Layout, s.Options.Sources, v.Findings)
	v.grids()
	v.files()
	return v.Findings, page.Execute(w, v)
}

// coverage sorts the rules that found nothing into those that passed and those that could not look.
func (v *view) coverage() {
	why, failed := check.Unchecked(v.Show, v.Options), map[check.Code]bool{}
	for _, f := range v.Findings {
		failed[f.Code] = true
	}
	v.FullyChecked = true
	for _, rule := range check.Rules() {
		reason := why[rule.Code]
		if reason == "" {
			if !failed[rule.Code] {
				v.Passed = append(v.Passed, rule)
			}
			continue
		}
		// Leaving out the profile or the CPLs is a choice; a file that could not be read is not.
		v.FullyChecked = v.FullyChecked && rule.Family != check.Files && rule.Family != check.Cues
		i := slices.IndexFunc(v.Unchecked, func(u unchecked) bool { return u.Why == reason })
		if i < 0 {
			i, v.Unchecked = len(v.Unchecked), append(v.Unchecked, unchecked{Why: reason})
		}
		v.Unchecked[i].Codes = append(v.Unchecked[i].Codes, rule.Code)
	}
}

func (v *view) grids() {
	const columns = 5
	for tracks := range slices.Chunk(v.Tracks(), columns) {
		g := grid{Tracks: tracks}
		for _, p := range v.Reels {
			row := gridRow{p, make([]string, len(tracks))}
			for _, res := range p.Reel.Resources {
				if i := slices.IndexFunc(tracks, func(t model.Track) bool { return t.Folded() == res.Track().Folded() }); i >= 0 && !res.Off {
					row.Cells[i] = "not read"
					if text := v.Options.Sources.Text(res); text != nil {
						row.Cells[i] = words.Count(len(text.Cues), "cue")
					}
				}
			}
			g.Rows = append(g.Rows, row)
		}
		v.Grids = append(v.Grids, g)
	}
}

func (v *view) files() {
	seen := map[string]bool{"": true}
	add := func(name, path, note string) {
		if key := path + note; !seen[key] {
			row := fileRow{Name: name, Note: note}
			if seen[key] = true; note == "" {
				row.Sum, row.Size, row.Note = sum(path)
			}
			v.Files = append(v.Files, row)
		}
	}
	add(filepath.Base(v.Path), v.Path, "")
	for _, item := range v.Show.Items {
		if item.CPL != nil {
			add(filepath.Base(item.CPL.Path)+" (CPL of "+item.CPL.Title+")", item.CPL.Path, "")
		}
	}
	for p, res := range v.Resources() {
		name := func(file string) string { return file + " (" + p.Item.Name() + ", " + p.Name() + ")" }
		for _, f := range res.Files {
			switch src := v.Options.Sources[f]; {
			case src == nil || src.State == model.Remote:
				add(f.URL, f.URL, "not read")
			case src.State == model.Missing:
				add(name(f.Name()), src.Path, "not found")
			case src.State == model.Foreign && src.Wrapper != nil && res.Type.Or("").IsText():
				add(name(f.Name()), src.Path, "not timed text, so not read to its end")
			default:
				add(name(f.Name()), src.Path, "")
				for _, ref := range src.Refs {
					add(name(ref), src.Ancillary[ref].Path, "")
				}
			}
		}
	}
}

func sum(path string) (digest string, size int64, problem string) {
	f, size, err := disk.Open(path)
	if err != nil {
		return "", 0, err.Error()
	}
	defer func() { _ = f.Close() }()
	hash := sha256.New()
	if _, err := io.Copy(hash, f); err != nil {
		return "", size, disk.Cause(err).Error()
	}
	return hex.EncodeToString(hash.Sum(nil)), size, ""
}
