package ui

import (
	"context"
	"maps"
	"slices"
	"sync/atomic"
	"time"

	"rpleditor/model"
	"rpleditor/model/check"
)

// worker runs one job at a time. Of those that wait, only the latest runs.
type worker struct {
	running bool
	next    func() (apply func())
}

// queue runs work off the UI goroutine. Its result must check that it is still wanted.
func (e *editor) queue(w *worker, work func() (apply func())) {
	if w.running {
		w.next = work
		return
	}
	w.running = true
	e.spawn(func() func() {
		apply := work()
		return func() {
			apply()
			next := w.next
			if w.running, w.next = false, nil; next != nil {
				e.queue(w, next)
			}
		}
	})
}

// analysis is the reading of the show's files and the checking of the show.
type analysis struct {
	checker, loader worker
	round           int           // of checking; an earlier one's result is stale
	current         bool          // the findings are of this show, with all of its files
	checked         *model.Layout // what the findings are of
	tally           check.Tally
	fixable         bool
	cancel          context.CancelFunc
	stopped         bool // by the user, until they reload
	nextWatch       time.Time
}

func (a *analysis) reset() {
	if a.cancel != nil {
		a.cancel()
	}
	a.stopped = false
}

func (e *editor) checkOptions() check.Options {
	return check.Options{Opening: e.doc.opening, Sources: e.sources, Profile: e.profile}
}

// analyse checks the show, and reads any file that is new to it. mappings are those of the last reading.
func (e *editor) analyse(mappings []model.Mapping) {
	a := &e.analysis
	if a.round++; e.doc == nil {
		return
	}
	round, layout, opts := a.round, e.layout, e.checkOptions()
	a.current = false
	if !slices.Equal(mappings, layout.Show.Mappings) {
		defer e.loadFiles()
	}
	e.queue(&a.checker, func() func() {
		findings, unread := check.Run(layout.Show, opts), false
		for _, res := range layout.Resources() {
			unread = unread || slices.ContainsFunc(res.Files, func(f model.File) bool { return opts.Sources[f] == nil })
		}
		tally, fixable := check.Count(findings), slices.ContainsFunc(findings, func(f check.Finding) bool { return f.Fix != nil })
		return func() {
			if round != a.round {
				return
			}
			a.tally, a.fixable, a.stopped = tally, fixable, a.stopped && unread
			e.findings, a.checked, a.current = findings, layout, !unread
			e.timeline.SetFindings(findings)
			e.tree.markFindings()
			e.tabs.findings.rebuild()
			e.inspector.refresh()
			e.refreshChrome()
			if unread && !a.stopped {
				e.loadFiles()
			}
		}
	})
}

// loadFiles reads the files that are new or have changed.
func (e *editor) loadFiles() {
	a, doc, show, before := &e.analysis, e.doc, e.show(), e.sources
	a.reset()
	ctx, cancel := context.WithCancel(context.Background())
	a.cancel = cancel
	e.queue(&a.loader, func() func() {
		const pause = 250 * time.Millisecond // between progress updates, and before the first
		start := time.Now()
		var shown atomic.Int64
		sources := e.library.Load(ctx, show, func(done, total int) {
			if beat := int64(time.Since(start) / pause); shown.Swap(beat) < beat && len(before) < total {
				e.post(func() { e.chrome.showProgress(done, total) })
			}
		})
		same, took := maps.Equal(sources, before), time.Since(start)
		return func() {
			e.chrome.showProgress(0, 0)
			a.nextWatch = time.Now().Add(min(10*took, 30*time.Second))
			if same || e.doc != doc || (ctx.Err() != nil && !a.stopped) {
				return
			}
			e.sources = sources
			e.timeline.SetShow(e.layout, sources)
			e.preview.refresh()
			e.tabs.showChanged()
			e.analyse(e.show().Mappings)
		}
	})
}

func (e *editor) stopLoading() {
	e.analysis.reset()
	e.analysis.stopped = true
	e.refreshChrome()
}

// watchFiles looks for changes by size and time, which also works on shares.
// The longer a look takes, the less often it is made.
func (e *editor) watchFiles() {
	if a := &e.analysis; e.doc != nil && !a.stopped && !a.loader.running && time.Now().After(a.nextWatch) {
		e.loadFiles()
	}
}
