package document

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"rpleditor/internal/base/background"
	"rpleditor/internal/media"
	"rpleditor/internal/qc/signoff"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// analysis is the reading of the show's files, and the checking of the show.
type analysis struct {
	asked    verdict.Options
	usual    verdict.Options // for a show that brings none
	carried  Carried
	evidence verdict.Evidence
	verdict  *verdict.Verdict
	// lastHashes are those of the latest reading, also of a cancelled one. Only the loader's jobs touch them, one at a time.
	lastHashes *map[string]model.FileHash

	checker, loader   background.Queue
	checking, reading background.Scope
	checked           bool        // the verdict is of the show as it is
	complete          bool        // it was made with all of that show's files
	readFor           *model.Show // what the evidence is of
	stopped           bool        // by the user, until they reload
	resuming          bool        // the long work that the options want is to follow the first check
	nextWatch         time.Time
	progress          map[verdict.Task]Progress
}

// Sources gives what has been read of the show's files.
func (d *Document) Sources() model.Sources { return d.evidence.Sources() }

// Verdict gives the latest check. Its Result is empty, and has no verdict, before the first.
func (d *Document) Verdict() *verdict.Verdict { return d.verdict }

// Result gives the findings of the latest check.
func (d *Document) Result() *check.Result { return d.verdict.Result }

// Standing gives how the show stood to its sign-off at the latest check.
func (d *Document) Standing() signoff.Standing { return d.verdict.Standing }

// Syncs gives how each track stands to the speech, or nothing if that was not asked for.
func (d *Document) Syncs() []media.TrackSync { return d.verdict.Syncs }

// Current reports that Result is of the show as it is, with all its files.
func (d *Document) Current() bool { return d.work != nil && d.checked && d.complete }

// Stopped reports that the user has cancelled the reading.
func (d *Document) Stopped() bool { return d.stopped }

func (d *Document) resetAnalysis() {
	d.endReading()
	d.readFor, d.checked, d.verdict = nil, false, &verdict.Verdict{Result: &check.Result{}}
	d.lastHashes = new(map[string]model.FileHash)
	d.takeReview()
}

func (d *Document) endReading() {
	d.reading.End()
	d.stopped = false
	d.finish(verdict.Tasks...)
}

// onScreen gives the options for the window, where messages may quote what was decrypted.
func onScreen(asked verdict.Options) verdict.Options {
	asked.QuoteDecrypted = true
	return asked
}

// check judges the show, and then reads any file that is new to it.
func (d *Document) check() {
	ctx := d.checking.Renew(d.unchanged.Context())
	d.checked = false
	if d.work == nil {
		return
	}
	show, evidence, asked, readFor := d.reviewed(), d.evidence, onScreen(d.asked), d.readFor
	d.checker.Replace(d.run, background.While(ctx, func() func() {
		v := verdict.Judge(d.Library, show, evidence, asked)
		unread := hasUnread(v.Layout, evidence.Sources(), readFor)
		return func() {
			d.verdict, d.checked, d.complete, d.stopped = v, true, !unread, d.stopped && unread
			if unread && !d.stopped && d.loader.Idle() {
				d.read(readingPlan{})
			}
			if !unread && d.work.viewing.Prune(d.layout, v.Options) {
				d.work.watchedMore()
				d.notify(Saved)
			}
			if !unread && d.resuming {
				d.read(readingPlan{asked: d.asked, long: true})
			}
			d.notify(Checked)
		}
	}))
}

func hasUnread(layout *model.Layout, sources model.Sources, readFor *model.Show) bool {
	show := layout.Show
	if readFor == nil || !slices.Equal(readFor.Mappings, show.Mappings) || !slices.Equal(readFor.CPLs(), show.CPLs()) ||
		!slices.Equal(readFor.Packages, show.Packages) || readFor.Subject != show.Subject {
		return true
	}
	for _, res := range layout.Resources() {
		if slices.ContainsFunc(res.Needs(), func(f model.File) bool { return sources[f] == nil }) {
			return true
		}
	}
	return false
}

// Reload reads everything again, and trusts no file's size and time. A package or an RPL that has no work on it is opened anew if it has changed.
func (d *Document) Reload() {
	if d.work == nil {
		return
	}
	d.shelf.Forget()
	d.resetMedia()
	d.complete = false
	d.read(readingPlan{asked: d.asked, long: true, afresh: true, then: d.takeChanged})
	d.notify(Checked)
}

func (d *Document) takeChanged(v *verdict.Verdict) {
	w := d.work
	if w.Revision() != w.saved || w.Kind == rplio.KindShow || v.Layout.Show.Subject.Kind == model.OfShow {
		return
	}
	for _, f := range v.Findings {
		edit := cmp.Or(f.Fix, f.Offer)
		if (f.Code == check.ChangedCPL || (f.Code == check.ChangedRPL && v.Options.RPL(v.Layout.Show).Show != nil)) && d.Do(*edit) == nil {
			w.saved = w.Revision()
			if f.Code == check.ChangedRPL {
				rpl := v.Options.RPL(v.Layout.Show)
				w.Stamp, w.Digest = rpl.Stamp, rpl.Digest
			}
			d.notify(Saved)
		}
	}
}

// readingPlan says how much to read. The zero value looks for changes by size and time.
type readingPlan struct {
	long   bool // hashing and listening, as asked
	afresh bool // nothing that was read before is used
	asked  verdict.Options
	// then is given the verdict on what was read, after that has been taken in.
	then func(*verdict.Verdict)
}

func (d *Document) read(plan readingPlan) {
	d.endReading()
	ctx := d.reading.Renew(d.opened.Context())
	show, before, lastHashes := d.reviewed(), d.evidence, d.lastHashes
	d.resuming = d.resuming && !plan.long
	cancel := d.StopReading
	if plan.long && d.complete { // the verdict that there is still holds
		cancel = d.endReading
	}
	report := d.reporter(ctx, cancel)
	reader := verdict.Reader{Library: d.Library, Progress: func(task verdict.Task, done, total int64) {
		if plan.long || int64(len(before.Sources())) < total { // a look for changes shows nothing
			report(task, done, total)
		}
	}}
	job := background.While(ctx, func() func() {
		start := time.Now()
		known := before.WithHashes(*lastHashes)
		evidence, v := plan.carryOut(ctx, reader, show, known)
		*lastHashes = evidence.Hashes()
		same, took := evidence.Same(before), time.Since(start)
		return func() {
			d.endReading()
			d.nextWatch = d.now().Add(watchRest(took, same))
			if (plan.long || !known.SameHashes(before)) && !evidence.SameHashes(before) {
				d.learned()
			}
			if !same || !d.complete || d.readFor == nil {
				d.takeIn(evidence, show)
			}
			if plan.then != nil {
				plan.then(v)
			}
		}
	})
	d.loader.Replace(d.run, func() func() {
		apply := job()
		return func() {
			if apply != nil {
				apply()
			}
			d.readTheRest()
		}
	})
}

// readTheRest follows every reading, also a cancelled one, since an edit meanwhile may have named new files.
func (d *Document) readTheRest() {
	if d.work != nil && d.checked && !d.complete && !d.stopped && d.reading.Context().Err() != nil {
		d.read(readingPlan{})
	}
}

func (p readingPlan) carryOut(
	ctx context.Context,
	r verdict.Reader,
	show *model.Show,
	before verdict.Evidence,
) (verdict.Evidence, *verdict.Verdict) {
	if !p.long {
		return r.Look(ctx, show, verdict.Options{}, before), nil
	}
	read := r.Read
	if p.afresh {
		read = r.ReadAgain
	}
	evidence := read(ctx, show, p.asked, before)
	return evidence, verdict.Judge(r.Library, show, evidence, onScreen(p.asked))
}

func (d *Document) takeIn(evidence verdict.Evidence, of *model.Show) {
	d.evidence, d.readFor, d.complete = evidence, of, false
	d.check()
	d.findMedia()
	d.notify(FilesRead)
}

// CancelWork ends the reading for Ask or Sign, and leaves the verdict as it is.
func (d *Document) CancelWork() { d.endReading() }

// StopReading cancels the reading until the next Reload.
func (d *Document) StopReading() {
	d.endReading()
	d.stopped = true
	d.notify(Checked)
}

// watchRest is the time between two looks. The longer one takes, the less often it is made,
// and while nothing changes it is made seldom enough for the window to be idle.
func watchRest(took time.Duration, unchanged bool) time.Duration {
	rest := min(10*took, 30*time.Second)
	if unchanged {
		return max(rest, min(2000*took, 4*time.Second))
	}
	return rest
}

// watchFiles looks for changes by size and time, which also works on shares.
func (d *Document) watchFiles() {
	if d.work != nil && !d.stopped && d.loader.Idle() && !d.now().Before(d.nextWatch) {
		d.read(readingPlan{})
	}
}

var errStale = errors.New("the show has changed since that was worked out; try again")

// Fix applies a finding's fix or its offer, unless the show has changed since it was worked out.
func (d *Document) Fix(f *check.Finding) error {
	if !d.checked {
		return errStale
	}
	return d.Do(*f.Remedy())
}

// Fixes is what fixing some findings would do.
type Fixes struct {
	Mended    []check.Finding
	edit      model.Edit
	unchanged context.Context
}

// PlanFixes works out the fixes of the findings that want accepts, and changes nothing.
func (d *Document) PlanFixes(want func(check.Finding) bool, done func(*Fixes)) {
	fixes, show, opts := &Fixes{unchanged: d.unchanged.Context()}, d.reviewed(), d.verdict.Options
	d.run.Spawn(background.While(d.WhileOpen(), func() func() {
		fixes.edit, fixes.Mended = check.MendAll(show, opts, want)
		return func() { done(fixes) }
	}))
}

// FixAll applies fixes as one edit, unless the show has changed since they were worked out.
func (d *Document) FixAll(fixes *Fixes) error {
	if fixes.unchanged.Err() != nil {
		return errStale
	}
	return d.Do(fixes.edit)
}
