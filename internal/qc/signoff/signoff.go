// Package signoff records what a reviewer has watched and signed, and says whether that still stands.
package signoff

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
	"rpleditor/model/check"
)

// File is one file that a check met.
type File struct {
	Name    string
	Path    string // empty for one that is not local
	Digest  model.Digest
	Note    string // why it has none
	Partial bool   // the digest is of its header and index alone
}

// Sum gives the SHA-256 in hexadecimal, or nothing.
func (f File) Sum() string {
	if !f.Digest.Known() {
		return ""
	}
	return hex.EncodeToString(f.Digest.SHA256[:])
}

// Files lists every file that a verdict rests on, with the hashes of the bytes that were checked.
func Files(layout *model.Layout, opts check.Options) []File {
	var files []File
	if rpl := opts.RPL(layout.Show); rpl != nil {
		files = append(files, File{Name: filepath.Base(rpl.Path), Path: rpl.Path, Digest: rpl.Digest, Note: rpl.Problem})
	}
	files = append(files, textFiles(layout, opts)...)
	if opts.Inventory == nil {
		return files
	}
	for _, p := range opts.Inventory.Packages {
		for _, doc := range append([]*inventory.Document{p.Map}, p.Lists...) {
			if doc != nil {
				files = append(files, File{Name: nameIn(p, doc.Path), Path: doc.Path, Digest: doc.Digest, Note: doc.Problem})
			}
		}
	}
	checked := opts.Inventory.Checked()
	for _, p := range opts.Inventory.Packages {
		for _, e := range p.Entries {
			if !e.IsEssence || (!p.Own && !slices.Contains(checked, e)) {
				continue
			}
			f := File{Name: nameIn(p, e.Name), Path: e.Path, Note: "not found", Partial: true}
			if e.Essence != nil {
				f.Digest = model.Digest{
					Size:   e.Stamp.Size,
					SHA256: sha256.Sum256(fmt.Append(e.Essence.Sum[:], e.Stamp.Size, e.Essence.Problem)),
				}
			}
			files = append(files, f)
		}
	}
	return files
}

func nameIn(p *inventory.Package, path string) string {
	return filepath.Base(path) + " (in " + filepath.Base(p.Dir) + ")"
}

// textFiles lists the CPLs, text, fonts and images, which are all that a sign-off of version 2 covers.
func textFiles(layout *model.Layout, opts check.Options) (files []File) {
	seen := map[string]bool{}
	add := func(key string, f File) {
		if !seen[key] {
			seen[key], files = true, append(files, f)
		}
	}
	for _, held := range layout.Show.CPLs() {
		f := File{Name: filepath.Base(held.Path) + " (CPL of " + held.Title + ")", Path: held.Path, Note: opts.Playlists[held.Path].Problem}
		if file := opts.Playlists.Current(held).File; file != nil && f.Note == "" {
			f.Digest = file.Digest
		}
		f.Note = cmp.Or(f.Note, "not read")
		add(held.Path, f)
	}
	for p, res := range layout.Resources() {
		home := " (" + p.Item.Name() + ", " + p.Name() + ")"
		for _, file := range res.Needs() {
			src := opts.Sources[file]
			switch {
			case file == model.BuiltInFont:
				continue
			case src == nil || src.State == model.Remote:
				add(file.URL, File{Name: file.URL, Note: "not read"})
				continue
			case src.State == model.Missing:
				add(src.Path, File{Name: file.Name() + home, Path: src.Path, Note: "not found"})
			default:
				add(
					src.Path,
					File{Name: file.Name() + home, Path: src.Path, Digest: src.Digest, Note: "not timed text, so not read to its end"},
				)
			}
			for _, ref := range src.Refs {
				if a := src.Attachments[ref]; a != nil && a.Digest.Known() {
					path := src.Ancillary[ref].Path
					add(path, File{Name: filepath.Base(path) + home, Path: path, Digest: a.Digest})
				}
			}
		}
	}
	return files
}

// state is a fingerprint of all that a reviewer signs: the show, the notes, what was accepted, and the files.
// Where the files lie, and what has been watched, are no part of it.
func state(layout *model.Layout, files []File, whole bool) string {
	sum := sha256.New()
	put := func(values ...fmt.Stringer) {
		for _, v := range values {
			_, _ = fmt.Fprintf(sum, "%q ", v.String())
		}
	}
	text := func(values ...string) { _, _ = fmt.Fprintf(sum, "%q\n", values) }
	show := layout.Show
	if whole {
		text(string(show.Subject.Kind))
	}
	if show.Rules != "" {
		text(show.Rules)
	}
	put(show.PlayoutID)
	text(string(show.URLs.Form), show.URLs.BaseURL)
	for node := range layout.Nodes() {
		switch res, reel := node.Resource, node.Reel; {
		case res != nil:
			put(res.ID, res.Type, res.Language, res.EntryPoint, res.Duration, res.Intrinsic)
			text(strconv.FormatBool(res.Off))
			for _, f := range res.Files {
				text(f.URL, f.ID.String())
			}
			if res.Mend != nil {
				text(res.Mend.Sum())
			}
		case reel != nil:
			put(reel.ID, reel.Rate, reel.Offset, reel.Length)
			for _, n := range reel.Notes {
				put(n.Offset, n.Length, n.Track)
				text(string(n.Grade), n.Text)
			}
		default:
			put(node.Item.Start, node.Item.End)
			text(node.Item.Title)
		}
	}
	for _, p := range layout.Written() {
		put(p.Reel.ID)
	}
	for _, a := range show.Accepted {
		text(a.Finding, a.Reason)
	}
	for _, f := range files {
		text(f.Sum())
	}
	return hex.EncodeToString(sum.Sum(nil))
}

// Sign makes a sign-off of a show as it was checked.
func Sign(
	layout *model.Layout,
	opts check.Options,
	result *check.Result,
	name string,
	decision model.Decision,
	now time.Time,
) *model.SignOff {
	files := Files(layout, opts)
	s := &model.SignOff{Name: name, Time: now.Truncate(time.Second), Decision: decision, State: state(layout, files, true), Whole: true}
	s.Verdict = result.Summary() + "; profile " + string(cmp.Or(opts.Profile, check.RPL))
	if result.Rules != nil {
		s.Verdict += "; house rules " + result.Rules.Name
	}
	for _, e := range opts.Inventory.Checked() {
		if hashed, ok := opts.Hashes.Of(e); ok && e.IsEssence && hashed.Hash != "" {
			if s.Hashes == nil {
				s.Hashes = map[string]string{}
			}
			s.Hashes[e.ID.String()] = hashed.Hash.String()
		}
	}
	for _, f := range files {
		if f.Digest.Known() {
			s.Files = append(s.Files, model.SignedFile{Name: f.Name, SHA256: f.Sum()})
		}
	}
	return s
}

// Standing says how a show stands to its sign-off.
type Standing struct {
	*model.SignOff // nil where there is none
	Outdated       string
	// Doubt says what could not be held against it.
	Doubt string
}

// StandingOf holds a show, and its files as they were just read, against its sign-off.
func StandingOf(layout *model.Layout, opts check.Options) Standing {
	s := Standing{SignOff: layout.Show.SignOff}
	if s.SignOff == nil {
		return s
	}
	if opts.Sources == nil {
		s.Doubt = "the files were not read, so whether it still stands is not known"
		return s
	}
	files := textFiles(layout, opts)
	if s.Whole {
		files = Files(layout, opts)
	}
	if state(layout, files, s.Whole) == s.State {
		s.holdHashes(opts)
		return s
	}
	s.Outdated = "the show or its review has changed since"
	for _, signed := range s.Files {
		if i := slices.IndexFunc(files, func(f File) bool { return f.Name == signed.Name }); i >= 0 &&
			!slices.ContainsFunc(files[i:], func(f File) bool { return f.Sum() == signed.SHA256 }) {
			s.Outdated = signed.Name + " has changed since, or cannot be read"
			break
		}
	}
	return s
}

func (s *Standing) holdHashes(opts check.Options) {
	for _, e := range opts.Inventory.Checked() {
		signed := s.Hashes[e.ID.String()]
		switch hashed, _ := opts.Hashes.Of(e); {
		case signed == "":
		case hashed.Hash == "":
			s.Doubt = "picture and sound were hashed for it, and now only their sizes and headers were compared"
		case hashed.Hash.String() != signed:
			s.Outdated = e.Name + " has changed since"
		}
	}
}

// Rejected reports a rejection, also one that is out of date: only another sign-off takes that back.
func (s Standing) Rejected() bool { return s.SignOff != nil && s.Decision == model.Rejected }

// Signed gives "Approved by NAME on 2026-01-02 15:04 CET".
func (s Standing) Signed() string {
	return words.Capital(string(s.Decision)) + " by " + s.Name + " on " + s.Time.Local().Format("2006-01-02 15:04 MST")
}

// String is Signed with the reason, and says if the sign-off is out of date.
func (s Standing) String() string {
	if s.SignOff == nil {
		return "Not signed off"
	}
	text := s.Signed()
	if s.Reason != "" {
		text += ": “" + s.Reason + "”"
	}
	if s.Outdated != "" {
		return "Out of date: " + s.Outdated + ". " + text
	}
	if s.Doubt != "" {
		text += "; " + s.Doubt
	}
	return text
}
