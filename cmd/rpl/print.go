package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode"

	"rpleditor/model"
	"rpleditor/model/check"
)

// printer writes for a terminal. run reports a failure of standard output once, at the end.
type printer struct{ io.Writer }

// line keeps control characters in users' text from reaching the terminal.
func (p *printer) line(format string, args ...any) {
	_, _ = fmt.Fprintln(p, strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, fmt.Sprintf(format, args...)))
}

// table aligns the tab-separated lines that fill prints.
func (p *printer) table(fill func(*printer)) {
	columns := tabwriter.NewWriter(p, 0, 0, 2, ' ', 0)
	fill(&printer{columns})
	_ = columns.Flush()
}

func printJSON[T any](p *printer, value T) error {
	enc := json.NewEncoder(p)
	enc.SetIndent("", "  ")
	enc.SetEscapeHTML(false)
	return enc.Encode(value)
}

// findings prints each as file:line: severity: place: message [code, source].
func (p *printer) findings(path string, show *model.Show, findings []check.Finding) {
	if len(findings) == 0 {
		return
	}
	clock := show.Layout().Clock
	for _, f := range findings {
		where := path
		switch {
		case path == "": // a show of several inputs
			where = "show"
			if f.Node.Item != nil {
				where = f.Node.Item.Name()
			}
		case f.Line > 0:
			where += fmt.Sprint(":", f.Line)
		}
		place := ""
		if at, ok := f.Position.Get(); ok {
			place = clock.Timecode(at) + " "
		}
		if label := f.Node.Label(); label != "" {
			place += label + ": "
		}
		p.line("%s: %s: %s%s [%s, %s]", where, f.Severity(), place, f.Message, f.Code, f.Code.Rule().Source)
	}
}

// number gives a valid value for JSON, which leaves out one that is not.
func number[T model.Attribute](v model.Value[T]) *T {
	if n, ok := v.Get(); ok {
		return &n
	}
	return nil
}
