package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"text/tabwriter"

	"rpleditor/internal/base/words"
	"rpleditor/internal/qc/review"
	"rpleditor/model"
	"rpleditor/model/check"
)

// printer writes for a terminal. run reports a failure of standard output once, at the end.
type printer struct{ io.Writer }

// line keeps the control characters in its arguments, which are users' text, from reaching the terminal.
func (p *printer) line(format string, args ...any) {
	for i, arg := range args {
		switch arg := arg.(type) {
		case error:
			args[i] = inertError(arg)
		default:
			if _, named := arg.(fmt.Stringer); (named && !reflect.ValueOf(arg).CanInt() && !reflect.ValueOf(arg).CanUint()) ||
				reflect.ValueOf(arg).Kind() == reflect.String {
				args[i] = words.Inert(fmt.Sprint(arg), "")
			}
		}
	}
	_, _ = fmt.Fprintf(p, format+"\n", args...)
}

// inertError keeps only the line feeds that the program put in: between joined errors, and before the items of a list.
func inertError(err error) string {
	var lines []string
	if joined, ok := err.(interface{ Unwrap() []error }); ok && strings.Count(err.Error(), "\n") >= len(joined.Unwrap())-1 {
		for _, part := range joined.Unwrap() {
			lines = append(lines, inertError(part))
		}
		if len(lines) > 1 && strings.HasPrefix(err.Error(), joined.Unwrap()[0].Error()+"\n") {
			return strings.Join(lines, "\n")
		}
	}
	list, ok := errors.AsType[*words.ListError](err)
	if !ok {
		return words.Inert(err.Error(), "")
	}
	lines = []string{words.Inert(strings.TrimSuffix(err.Error(), list.Error())+list.Head+":", "")}
	for _, item := range list.Items {
		lines = append(lines, words.Inert(item, ""))
	}
	return strings.Join(lines, "\n  ")
}

// table aligns the tab-separated lines that fill prints.
func (p *printer) table(fill func(*printer)) {
	columns := tabwriter.NewWriter(p, 0, 0, 2, ' ', 0)
	fill(&printer{columns})
	_ = columns.Flush()
}

func printJSON[T any](p *printer, value T) error { return encodeJSON(p, value, "  ") }

// encodeJSON escapes what steers a terminal, which JSON itself would let by.
func encodeJSON[T any](p *printer, value T, indent string) error {
	var out strings.Builder
	enc := json.NewEncoder(&out)
	enc.SetIndent("", indent)
	enc.SetEscapeHTML(false)
	if err := enc.Encode(value); err != nil {
		return err
	}
	_, err := io.WriteString(p, words.Inert(out.String(), "\n"))
	return err
}

func folded(findings []check.Finding, all bool) [][]check.Finding {
	if all {
		return slices.Collect(slices.Chunk(findings, 1))
	}
	return check.Fold(findings)
}

// findings prints each as file:line: severity: place: message [code, source]. Without all, repeats are folded.
func (p *printer) findings(path string, show *model.Show, findings []check.Finding, all bool) {
	if len(findings) == 0 {
		return
	}
	layout := show.Layout()
	for _, entry := range folded(findings, all) {
		f, where := &entry[0], path
		switch {
		case path == "": // a show of several inputs
			where = "show"
			if f.Node.Item != nil {
				where = f.Node.Item.Name()
			}
		case f.Line > 0:
			where += fmt.Sprint(":", f.Line)
		}
		times := review.TimesOf(layout, f)
		place := strings.TrimSpace(times.Show + " " + f.Node.Label())
		if local := times.Local(); local != "" {
			place += " (" + local + ")"
		}
		if place != "" {
			place += ": "
		}
		severity, message := f.Severity().String(), strings.TrimSpace(f.Message+" "+check.Repeats(entry, layout.Clock))
		if f.Accepted != "" {
			severity, message = "accepted "+severity, message+" Reason: "+words.Quote(f.Accepted)
		}
		p.line("%s: %s: %s%s [%s, %s]", where, severity, place, message, f.Code, f.Source())
	}
}

// optionFlags has the flag that bears on each option.
var optionFlags = map[check.Option]string{
	check.HashOption: "--hash", check.SyncOption: "--sync", check.CutsOption: "--cuts", check.RulesOption: "--rules subtitling",
	check.ProfileOption: "--profile rdd52", check.EssenceOption: "--text-only", check.CPLOption: "--against", check.OVOption: "--library",
}

func withFlag(skip check.Skip) string {
	if skip.Option == "" {
		return skip.Reason
	}
	return strings.TrimSuffix(skip.Reason, ".") + " (" + optionFlags[skip.Option] + ")."
}

// verdict prints what was not checked, and then the verdict on a last line.
func (p *printer) verdict(path string, result *check.Result) {
	for _, skip := range result.Skipped {
		p.line("%s: not checked: %s", path, withFlag(skip))
	}
	var left []string
	for _, skip := range result.NotAsked {
		left = append(left, withFlag(skip))
	}
	if left != nil {
		p.line("%s: %s", path, strings.Join(left, " "))
	}
	p.line("%s: %s", path, result.Summary())
}

// flush sends on what is buffered, for output that must be seen when it is due.
func (p *printer) flush() {
	if buffered, ok := p.Writer.(*bufio.Writer); ok {
		_ = buffered.Flush()
	}
}

// number gives a valid value for JSON, which leaves out one that is not.
func number[T model.Attribute](v model.Value[T]) *T {
	if n, ok := v.Get(); ok {
		return &n
	}
	return nil
}
