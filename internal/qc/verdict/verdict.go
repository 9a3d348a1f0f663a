// Package verdict is the one way from the disk to a verdict. That depends on what is under review, which the show
// records, on the bytes on disk, and on the options; and on nothing else.
package verdict

import (
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"time"

	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/media"
	"rpleditor/internal/qc/houserules"
	"rpleditor/internal/qc/signoff"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// Task is a long part of the reading.
type Task string

// The tasks.
const (
	Reading   Task = "Reading files"
	Hashing   Task = "Hashing"
	Listening Task = "Listening for speech"
	Scanning  Task = "Finding cuts"
)

// Tasks lists them in the order in which they are done.
var Tasks = []Task{Reading, Hashing, Listening, Scanning}

// Progress is told how far a task has come, from any goroutine.
type Progress func(task Task, done, total int64)

// Evidence is what was read from disk. It serves again after an edit that names no new file.
type Evidence struct {
	disk   check.Options
	hashes inventory.Hashes          // of the files that are on disk now
	kept   map[string]model.FileHash // likewise, and of those that are out of reach
	heard  media.Heard
	seen   media.Seen
}

// Sources gives the show's text, fonts and images.
func (e Evidence) Sources() model.Sources { return e.disk.Sources }

// Playlists gives the show's CPLs.
func (e Evidence) Playlists() model.Playlists { return e.disk.Playlists }

// Same reports whether two readings found the same. It relies on a library's giving an unchanged file's old pointer.
func (e Evidence) Same(o Evidence) bool {
	sameReading := func(a, b *check.Reading) bool { return a.Show == b.Show && a.Problem == b.Problem }
	return maps.Equal(e.disk.Sources, o.disk.Sources) && maps.Equal(e.disk.Playlists, o.disk.Playlists) &&
		slices.EqualFunc(e.disk.Readings, o.disk.Readings, sameReading) && reflect.DeepEqual(e.disk.Inventory, o.disk.Inventory) &&
		reflect.DeepEqual(e.hashes, o.hashes) && e.SameHashes(o) &&
		reflect.DeepEqual(e.heard, o.heard) && reflect.DeepEqual(e.seen, o.seen)
}

// WithoutDecrypted drops all that was read with a key.
func (e Evidence) WithoutDecrypted() Evidence {
	e.disk.Sources, e.heard, e.seen = maps.Clone(e.disk.Sources), nil, nil
	maps.DeleteFunc(e.disk.Sources, func(_ model.File, src *model.Source) bool { return src.Decrypted })
	e.hashes = maps.Clone(e.hashes)
	for path, hashed := range e.hashes {
		if hashed.Levels != nil && hashed.Levels.Decrypted {
			hashed.Levels = nil
			e.hashes[path] = hashed
		}
	}
	return e
}

// Reader reads a show's files.
type Reader struct {
	Library  *rplio.Library
	Hasher   *Hasher  // may be nil; it lets shows that share files hash each once
	Progress Progress // may be nil
}

func (r Reader) progress(task Task) func(done, total int) {
	return func(done, total int) {
		if r.Progress != nil {
			r.Progress(task, int64(done), int64(total))
		}
	}
}

// Look reads what has changed in size or time since before, and does none of the long work. What that gave stays while its files do.
func (r Reader) Look(ctx context.Context, show *model.Show, o Options, before Evidence) Evidence {
	e := Evidence{heard: before.heard, seen: before.seen}
	if !o.NoFiles || o.LoneText {
		e.disk.Sources = r.Library.Load(ctx, show, r.progress(Reading))
	}
	e.disk = r.Library.Survey(show, e.disk)
	e.keepHashes(before)
	if e.heard.Outdated() {
		e.heard = nil
	}
	if e.seen.Outdated() {
		e.seen = nil
	}
	return e
}

// Read is Look, and then the long work that the options ask for and before does not have.
func (r Reader) Read(ctx context.Context, show *model.Show, o Options, before Evidence) Evidence {
	e := r.Look(ctx, show, o, before)
	if o.Hash {
		looked := e
		e.hashes = r.hash(ctx, unhashed(e.disk, o), e.hashes)
		e.keepHashes(looked)
	}
	if !o.Cuts && !o.Sync {
		return e
	}
	var shelf media.Shelf
	defer shelf.Close()
	programme := shelf.Programme(r.Library, show.Layout(), e.disk.Playlists)
	if o.Cuts && !e.seen.Covers(programme) {
		e.seen = programme.Scan(ctx, r.progress(Scanning))
	}
	if o.Sync && !e.heard.Covers(programme) {
		e.heard = programme.Listen(ctx, r.progress(Listening))
	}
	return e
}

// ReadAgain is Read that takes nothing on the word of a file's size and time. Of before, only the hashes of files that it
// does not read stay.
func (r Reader) ReadAgain(ctx context.Context, show *model.Show, o Options, before Evidence) Evidence {
	r.Library.Forget()
	e := r.Read(ctx, show, o, Evidence{})
	e.keepHashes(before)
	return e
}

// Of reads everything and judges it. It trusts only what the library has read, so a caller that has kept one has it Forget first.
func (r Reader) Of(ctx context.Context, show *model.Show, o Options) *Verdict {
	return Judge(r.Library, show, r.Read(ctx, show, o, Evidence{}), o)
}

// Verdict is the outcome for one show, with all that it rests on.
type Verdict struct {
	*check.Result
	Layout   *model.Layout
	Options  check.Options
	Standing signoff.Standing
	Syncs    []media.TrackSync
	Asked    Options
}

// Judge gives the verdict on a show.
func Judge(library *rplio.Library, show *model.Show, e Evidence, o Options) *Verdict {
	v := &Verdict{Layout: show.Layout(), Options: e.CheckOptions(o), Asked: o}
	if o.Sync && e.heard != nil {
		programme := new(media.Shelf).Programme(library, v.Layout, e.disk.Playlists)
		v.Syncs = programme.Sync(e.heard, v.Layout, e.disk.Sources)
		v.Options.Heard = media.ForCheck(v.Syncs)
		v.Options.Heard.Peak = programme.PeakOf(e.heard)
	}
	if o.Cuts && e.seen != nil {
		v.Options.Cuts, _ = new(media.Shelf).Programme(library, v.Layout, e.disk.Playlists).Cuts(e.seen)
	}
	if o.Cuts && o.Rules == nil && show.Rules == "" { // cuts are held to nothing else
		v.Options.Rules = houserules.CutsOnly()
	}
	v.Result, v.Standing = check.Judge(show, v.Options), signoff.StandingOf(v.Layout, v.Options)
	return v
}

// CheckOptions gives what the rules need, but for the outcome of listening.
func (e Evidence) CheckOptions(o Options) check.Options {
	opts := e.disk
	opts.Profile, opts.NoEssence, opts.QuoteDecrypted = o.Profile, o.NoEssence, o.QuoteDecrypted
	opts.TextOnly, opts.TypeGiven, opts.Rules = o.LoneText, o.TypeGiven, o.Rules
	opts.WantsSync, opts.WantsCuts = o.Sync, o.Cuts
	if o.Hash {
		opts.Hashes = inventory.Hashes{} // nil would say that none was asked for
		maps.Copy(opts.Hashes, e.hashes)
	}
	return opts
}

// State is a fingerprint of all that a reviewer would sign. Two verdicts with equal counts may differ in it.
func (v *Verdict) State() string {
	state := signoff.Sign(v.Layout, v.Options, v.Result, "", "", time.Time{})
	sum := sha256.New()
	_, _ = fmt.Fprintln(sum, state.State, state.Verdict, state.Hashes)
	for i := range v.Findings {
		_, _ = fmt.Fprintln(sum, v.Findings[i].Fingerprint())
	}
	return string(sum.Sum(nil))
}
