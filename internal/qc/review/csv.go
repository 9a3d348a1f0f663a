package review

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/check"
)

// WriteTable writes CSV in which no cell is run as a formula, or steers a terminal. Dialogue often starts with a dash.
// Only the cells of the column that lines names keep their line feeds.
func WriteTable(w io.Writer, rows [][]string, lines string) error {
	multiline := slices.Index(rows[0], lines)
	for _, row := range rows {
		for i, cell := range row {
			if strings.IndexAny(cell, "=+-@\t\r") == 0 {
				cell = "'" + cell
			}
			row[i] = words.Inert(cell, "")
			if i == multiline {
				row[i] = words.Inert(cell, "\n")
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteCSV lists the findings, and then the reviewer's notes.
func WriteCSV(w io.Writer, layout *model.Layout, findings []check.Finding) error {
	rows := [][]string{{
		"kind", "severity", "code", "composition", "reel", "track", "show time", "composition time", "reel time",
		"length", "text", "file", "line", "source", "accepted",
	}}
	place := func(p model.Placed, track string, t Times) []string {
		cells := []string{"", "", track, t.Show, t.Composition, t.Reel}
		if p.Item != nil {
			cells[0] = p.Item.Name()
		}
		if p.Reel != nil {
			cells[1] = strconv.Itoa(p.Number)
		}
		return cells
	}
	nonzero := func(n int64) string { return strings.TrimLeft(strconv.FormatInt(n, 10), "0") }
	for i := range findings {
		f, track := &findings[i], ""
		if f.Node.Resource != nil {
			track = f.Node.Resource.Track().String()
		}
		rows = append(
			rows,
			slices.Concat([]string{"finding", f.Severity().String(), string(f.Code)}, place(f.Node.Placed, track, TimesOf(layout, f)),
				[]string{nonzero(int64(f.Length)), f.Message, f.File, nonzero(int64(cmp.Or(f.FileLine, f.Line))), f.Source(), f.Accepted}),
		)
	}
	for _, n := range layout.Notes() {
		rows = append(
			rows,
			slices.Concat([]string{"note", string(n.Grade), ""}, place(n.Reel, TrackOf(n.Note), TimesAt(layout, n.Reel, n.Start)),
				[]string{nonzero(int64(n.Length)), n.Text, "", "", "", ""}),
		)
	}
	return WriteTable(w, rows, "")
}

// TrackOf names a note's track, or gives nothing.
func TrackOf(n model.Note) string {
	if n.Track == (model.Track{}) {
		return ""
	}
	return n.Track.String()
}
