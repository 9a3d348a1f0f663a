// Package background runs slow work away from the one goroutine that owns the state, and brings the results back to it.
package background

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
