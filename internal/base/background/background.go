// Package background runs slow work away from the one goroutine that owns the state, and brings the results back to it.
package background

import "context"

// Job runs off the owner's goroutine. What it gives, unless that is nil, then runs on it.
type Job func() (apply func())

// Runner is how a program changes goroutine. Tests give one that waits until they let it run.
type Runner struct {
	Spawn func(Job)
	// Post runs a function on the owner's goroutine, from any other.
	Post func(func())
}

// Queue runs jobs one at a time. It belongs to the owner's goroutine.
type Queue struct {
	running bool
	waiting []Job
}

// Idle reports that no job runs or waits.
func (q *Queue) Idle() bool { return !q.running }

// Add runs a job after all that were added before it.
func (q *Queue) Add(r Runner, job Job) {
	q.waiting = append(q.waiting, job)
	q.next(r)
}

// Replace runs a job in place of those that are waiting. It is for work of which only the latest result matters.
func (q *Queue) Replace(r Runner, job Job) {
	q.waiting = nil
	q.Add(r, job)
}

func (q *Queue) next(r Runner) {
	if q.running || len(q.waiting) == 0 {
		return
	}
	job := q.waiting[0]
	q.running, q.waiting = true, q.waiting[1:]
	r.Spawn(func() func() {
		apply := job()
		return func() {
			q.running = false
			if apply != nil {
				apply()
			}
			q.next(r)
		}
	})
}

// While ties a job to a context: once that has ended, the job does not start, and its result is dropped.
// It is the one way in which a late result is dropped.
func While(ctx context.Context, job Job) Job {
	return func() func() {
		if ctx.Err() != nil {
			return nil
		}
		return Then(ctx, job())
	}
}

// Then is While for a result that is at hand, which may be nil.
func Then(ctx context.Context, apply func()) func() {
	return func() {
		if apply != nil && ctx.Err() == nil {
			apply()
		}
	}
}

// Scope is how long some state lasts. The zero value is ready. It belongs to the owner's goroutine.
type Scope struct {
	ctx    context.Context
	cancel context.CancelFunc
}

// Context gives a context that ends with the present state.
func (s *Scope) Context() context.Context {
	if s.ctx == nil {
		return s.Renew(context.Background())
	}
	return s.ctx
}

// Renew ends the present state, and starts one that lasts no longer than parent.
func (s *Scope) Renew(parent context.Context) context.Context {
	s.End()
	s.ctx, s.cancel = context.WithCancel(parent)
	return s.ctx
}

// End ends the present state.
func (s *Scope) End() {
	if s.cancel != nil {
		s.cancel()
	}
}
