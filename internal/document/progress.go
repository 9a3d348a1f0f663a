package document

import (
	"context"
	"maps"
	"slices"
	"sync/atomic"
	"time"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/qc/verdict"
)

// Measuring is the one task that is no part of a verdict.
const Measuring verdict.Task = "Drawing the waveform"

// Progress is how far a task has come.
type Progress struct {
	Task        verdict.Task
	Done, Total int64
	Left        string // in words, if that can be told
	Cancel      func()
}

// Progress gives the first task that is under way, if any.
func (d *Document) Progress() (Progress, bool) {
	for _, task := range append(slices.Clone(verdict.Tasks), Measuring) {
		if p, running := d.progress[task]; running {
			return p, true
		}
	}
	return Progress{}, false
}

// reporter gives a function by which any goroutine tells of progress, until ctx ends. Quick work shows none.
func (d *Document) reporter(ctx context.Context, cancel func()) verdict.Progress {
	const pause = 250 * time.Millisecond
	start := d.now()
	var shown atomic.Int64
	began := map[verdict.Task]time.Time{}
	return func(task verdict.Task, done, total int64) {
		beat := int64(d.now().Sub(start) / pause)
		if shown.Swap(beat) >= beat {
			return
		}
		d.run.Post(background.Then(ctx, func() {
			if began[task].IsZero() {
				began[task] = d.now().Add(-pause)
			}
			maps.DeleteFunc(d.progress, func(other verdict.Task, _ Progress) bool { return !began[other].IsZero() })
			d.progress[task] = Progress{
				Task:   task,
				Done:   done,
				Total:  total,
				Left:   words.Left(d.now().Sub(began[task]), done, total),
				Cancel: cancel,
			}
			d.notify(Progressed)
		}))
	}
}

func (d *Document) finish(tasks ...verdict.Task) {
	for _, task := range tasks {
		if _, shown := d.progress[task]; shown || task == Measuring {
			delete(d.progress, task)
			d.notify(Progressed)
		}
	}
}
