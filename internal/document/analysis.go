package document

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync/atomic"
	"time"

	"rpleditor/internal/base/background"
	"rpleditor/internal/media"
	"rpleditor/internal/review"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// analysis is the reading of the show's files, and the checking of the show.
type analysis struct {
	sources   model.Sources
	playlists model.Playlists
	profile   check.Profile
	result    *check.Result
	standing  review.Standing
	syncs     []media.TrackSync

	checker, loader background.Queue
	round           int           // of checking; an earlier one's result is stale
	checked         *model.Layout // what the result is of
	complete        bool          // it was made with all of that show's files
	readFor         *model.Show   // what the sources are of
	cancelReading   context.CancelFunc
	stopped         bool // by the user, until they reload
	nextWatch       time.Time
	progress        map[Task]Progress
}

// Task is long work that the user can cancel.
type Task string

// The tasks, in the order in which they are shown.
const (
	Reading   Task = "Reading files"
	Listening Task = "Listening for speech"
	Measuring Task = "Drawing the waveform"
)

// Progress is how far a task has come.
type Progress struct {
	Task        Task
	Done, Total int
	Cancel      func()
}

// Progress gives the first task that is under way, if any.
func (d *Document) Progress() (Progress, bool) {
	for _, task := range []Task{Reading, Listening, Measuring} {
		if p, running := d.progress[task]; running {
			return p, true
		}
	}
	return Progress{}, false
}

// reporter gives a function by which any goroutine tells of a task's progress, until ctx ends. A quick task shows none.
func (d *Document) reporter(ctx context.Context, task Task, cancel func()) func(done, total int) {
	const pause = 250 * time.Millisecond
	start := d.now()
	var shown atomic.Int64
	return func(done, total int) {
		beat := int64(d.now().Sub(start) / pause)
		if shown.Swap(beat) >= beat {
			return
		}
		d.run.Post(func() {
			if ctx.Err() == nil {
				d.progress[task] = Progress{Task: task, Done: done, Total: total, Cancel: cancel}
				d.notify(Progressed)
			}
		})
	}
}

func (d *Document) finish(task Task) {
	if _, shown := d.progress[task]; shown || task == Measuring {
		delete(d.progress, task)
		d.notify(Progressed)
	}
}

// Sources gives what has been read of the show's files.
func (d *Document) Sources() model.Sources { return d.sources }

// Result gives the latest check. It is empty, and has no verdict, before the first.
func (d *Document) Result() *check.Result { return d.result }

// Standing gives how the show stood to its sign-off at the latest check.
func (d *Document) Standing() review.Standing { return d.standing }

// Current reports that Result is of the show as it is, with all its files.
func (d *Document) Current() bool { return d.work != nil && d.checked == d.layout && d.complete }

// Stopped reports that the user has cancelled the reading.
func (d *Document) Stopped() bool { return d.stopped }

// Profile gives the rules in use.
func (d *Document) Profile() check.Profile { return d.profile }

// SetProfile checks the show by other rules.
func (d *Document) SetProfile(p check.Profile) {
	d.profile, d.checked = p, nil
	d.check()
}

func (d *Document) resetAnalysis() {
	d.endReading()
	d.sources, d.playlists, d.readFor, d.checked = nil, nil, nil, nil
	d.result, d.standing, d.syncs = &check.Result{}, review.Standing{}, nil
}

func (d *Document) endReading() {
	if d.cancelReading != nil {
		d.cancelReading()
	}
	d.stopped = false
}

// options has no decrypted words in its messages, and leaves sync out.
func (d *Document) options() check.Options {
	w, items := d.work, d.Show().Items
	return check.Options{
		Opening: w.opening[w.Revision()], ReadAsRPL: w.Kind == rplio.KindRPL, Package: w.Kind == rplio.KindCPL && len(items) == 1,
		Sources: d.sources, Playlists: d.playlists, Profile: d.profile,
	}
}

// check judges the show, and then reads any file that is new to it.
func (d *Document) check() {
	d.round++
	if d.work == nil {
		return
	}
	round, layout, opts, readFor, judgeSync := d.round, d.layout, d.options(), d.readFor, d.syncJudge()
	opts.QuoteDecrypted = true // on the screen
	d.checker.Replace(d.run, func() func() {
		syncs := judgeSync(&opts)
		result, standing := check.Judge(layout.Show, opts), review.StandingOf(layout, opts)
		unread := hasUnread(layout, opts, readFor)
		return func() {
			if round != d.round {
				return
			}
			d.result, d.standing, d.syncs = result, standing, syncs
			d.checked, d.complete, d.stopped = layout, !unread, d.stopped && unread
			if unread && !d.stopped {
				d.read()
			}
			d.notify(Checked)
		}
	})
}

func hasUnread(layout *model.Layout, opts check.Options, readFor *model.Show) bool {
	show := layout.Show
	if readFor == nil || !slices.Equal(readFor.Mappings, show.Mappings) || !slices.Equal(readFor.CPLs(), show.CPLs()) {
		return true
	}
	for _, res := range layout.Resources() {
		if slices.ContainsFunc(res.Files, func(f model.File) bool { return opts.Sources[f] == nil }) {
			return true
		}
	}
	return false
}

// Reload reads again whatever has changed, and tries again whatever failed.
func (d *Document) Reload() {
	d.shelf.Forget()
	d.resetMedia()
	d.read()
	d.findMedia()
}

func (d *Document) read() {
	d.endReading()
	if d.work == nil {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	d.cancelReading = cancel
	valid, show, ring, before, beforeCPLs := d.Ticket(), d.Show(), d.ring, d.sources, d.playlists
	report := d.reporter(ctx, Reading, d.StopReading)
	d.loader.Replace(d.run, func() func() {
		start := time.Now()
		sources := d.Library.Load(ctx, show, func(done, total int) {
			if len(before) < total { // a look for changes shows nothing
				report(done, total)
			}
		})
		playlists := d.Library.Playlists(show)
		same, took := maps.Equal(sources, before) && maps.Equal(playlists, beforeCPLs), time.Since(start)
		return func() {
			superseded := ctx.Err() != nil && !d.stopped
			cancel()
			d.finish(Reading)
			d.nextWatch = d.now().Add(min(10*took, 30*time.Second))
			if !valid() || superseded || ring != d.ring || (same && d.complete && d.readFor != nil) {
				return
			}
			d.sources, d.playlists, d.readFor, d.complete = sources, playlists, show, false
			d.check()
			d.findMedia()
			d.notify(FilesRead)
		}
	})
}

// StopReading cancels the reading until the next Reload.
func (d *Document) StopReading() {
	d.endReading()
	d.stopped = true
	d.finish(Reading)
	d.notify(Checked)
}

// watchFiles looks for changes by size and time, which also works on shares.
// The longer a look takes, the less often it is made.
func (d *Document) watchFiles() {
	if !d.stopped && d.loader.Idle() && !d.now().Before(d.nextWatch) {
		d.read()
	}
}

var errStale = errors.New("the show has changed since that was worked out; try again")

// Fix applies a finding's fix, unless the show has changed since it was worked out.
func (d *Document) Fix(f *check.Finding) error {
	if d.checked != d.layout {
		return errStale
	}
	return d.Do(*f.Fix)
}

// FixAll applies the fixes of the findings that want accepts, as one edit.
func (d *Document) FixAll(want func(check.Finding) bool, done func(mended int, err error)) {
	layout, opts := d.layout, d.options()
	d.run.Spawn(func() func() {
		edit, mended := check.FixAll(layout.Show, opts, want)
		return func() {
			if d.layout != layout {
				done(0, errStale)
				return
			}
			done(len(mended), d.Do(edit))
		}
	})
}

// Sign records a reviewer's decision on the show as it was last checked.
func (d *Document) Sign(name string, decision model.Decision) error {
	if !d.Current() {
		return errors.New("the show is still being checked; wait for the verdict")
	}
	return d.Do(model.Sign(review.Sign(d.layout, d.options(), d.result, name, decision, d.now())))
}
