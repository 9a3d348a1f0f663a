// Package foldercheck opens every composition of a delivery, in parallel and each by itself.
package foldercheck

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/parallel"
	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
	"rpleditor/rplio/report"
)

// Input is one thing to check.
type Input struct {
	Path, Title string
	// Below says where it lies in the folder that was searched: its own folder, with its name where that does not tell it apart.
	Below string
	// Unchecked says why it cannot be looked into, as of a ZIP file. Its verdict is then incomplete.
	Unchecked string
}

// Entry is one input, opened or not.
type Entry struct {
	Input
	Library  *rplio.Library // its own
	Document *rplio.Document
	Err      error
}

// Unopened gives the result for an entry that has no Document.
func (e Entry) Unopened() *check.Result {
	if e.Unchecked != "" {
		return check.Unread(e.Unchecked, filepath.Base(e.Path))
	}
	return &check.Result{
		Verdict:  check.Failed,
		Findings: []check.Finding{{Code: check.UnreadableFile, Message: words.Sentence(e.Err.Error())}},
	}
}

// Part gives the report on an entry that has no Document.
func (e Entry) Part() report.Part {
	if e.Unchecked == "" {
		return report.Broken(e.Title, e.Err)
	}
	return report.Part{Name: e.Title, Verdict: "Incomplete", Class: "warning", Counts: words.Sentence(e.Unchecked), Result: e.Unopened()}
}

// Expand replaces each folder that holds several CPLs, at any depth, with those, in a stable order. A package's asset map,
// PKL or VOLINDEX stands for its folder. The folders become places where a VF may find its OV.
func Expand(library *rplio.Library, paths []string) (all []Input) {
	listed := map[string]bool{}
	for _, path := range paths {
		var found []Input
		if dir, isFolder := rplio.FolderOf(path); isFolder {
			if dir != path && listed[dir] { // by another of its documents
				continue
			}
			library.AddFolders(dir)
			found = search(filepath.Clean(dir))
			place(found, dir)
			listed[dir] = len(found) > 1
		}
		switch {
		case len(found) == 0:
			found = []Input{{Path: path, Title: filepath.Base(path)}}
		case len(found) == 1 && found[0].Unchecked == "":
			found[0].Path, found[0].Title = path, filepath.Base(path)
		}
		all = append(all, found...)
	}
	return all
}

// place fills in Below.
func place(inputs []Input, root string) {
	inFolder := map[string]int{}
	for _, input := range inputs {
		inFolder[filepath.Dir(input.Path)]++
	}
	for i, input := range inputs {
		path := filepath.Dir(input.Path)
		if inFolder[path] > 1 || input.Unchecked != "" || disk.IsDir(input.Path) {
			path = input.Path
		}
		inputs[i].Below, _ = filepath.Rel(root, path) // all were found below it
	}
}

// Each opens the inputs, and gives what work makes of each, in their order. One that
// is broken does not stop the rest. progress is called by one goroutine at a time.
func Each[T any](ctx context.Context, library *rplio.Library, inputs []Input, work func(Entry) T,
	progress func(done, total int)) []T {
	results := make([]T, len(inputs))
	var mu sync.Mutex
	done := 0
	parallel.Each(ctx, len(inputs), func(i int) {
		e := Entry{Input: inputs[i], Library: library.Apart(), Err: errors.New(inputs[i].Path + ": " + inputs[i].Unchecked)}
		if e.Unchecked == "" {
			e.Document, e.Err = e.Library.Open(e.Path)
		}
		if e.Err == nil && e.Document.Kind == rplio.KindCPL {
			e.Title = e.Document.Show.Items[0].Name()
		}
		results[i] = work(e)
		mu.Lock()
		defer mu.Unlock()
		done++
		progress(done, len(inputs))
	})
	return results
}

// Facts are what one chooses a composition by.
type Facts struct {
	Path, Title, Kind, Length, Rate, Standard string
	Captions, Subtitles                       string // languages
	Encrypted, NeedsOV                        bool
	Problem                                   string // why it did not open
}

// Describe gives the facts of an entry.
func Describe(e Entry) Facts {
	f := Facts{Path: e.Path, Title: e.Title}
	if e.Err != nil {
		f.Problem = cmp.Or(e.Unchecked, e.Err.Error())
		return f
	}
	show := e.Document.Show
	layout := show.Layout()
	f.Kind, f.Length, f.Rate = string(e.Document.Kind), layout.Clock.Timecode(layout.End), layout.Clock.At(0).Rate.FPS()
	var captions, subtitles []string
	for _, t := range layout.Tracks() {
		language, list := cmp.Or(string(t.Language.Spelt()), "?"), &captions
		if t.Type == model.MainSubtitle || t.Type == model.ClosedSubtitle {
			list = &subtitles
		}
		if t.Type.IsText() && !slices.Contains(*list, language) {
			*list = append(*list, language)
		}
	}
	f.Captions, f.Subtitles = strings.Join(captions, " "), strings.Join(subtitles, " ")
	if e.Document.Kind != rplio.KindCPL {
		return f
	}
	cpl, locate := show.Items[0].CPL, e.Library.Lists(show)
	f.Kind, f.Standard, f.Encrypted = cpl.File.Kind, string(cpl.Standard), len(cpl.File.KeyIDs) > 0
	for _, reel := range cpl.Reels {
		f.NeedsOV = f.NeedsOV || (reel.Picture != nil && !locate(reel.Picture.ID)) ||
			slices.ContainsFunc(reel.Resources, func(r *model.Resource) bool { return !r.Off && r.Files[0].Origin == model.Placeholder })
	}
	return f
}
