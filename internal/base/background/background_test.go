package background_test

import (
	"testing"

	"rpleditor/internal/base/background"
	. "rpleditor/internal/test/testkit"
)

func TestAQueueRunsOneJobAtATimeAndReplacesOnlyThoseThatWait(t *testing.T) {
	var spawned []background.Job
	var done []string
	runner := background.Runner{Spawn: func(job background.Job) { spawned = append(spawned, job) }}
	job := func(name string) background.Job {
		return func() func() { return func() { done = append(done, name) } }
	}
	var q background.Queue
	q.Add(runner, job("running"))
	q.Add(runner, job("replaced"))
	q.Replace(runner, func() func() { return nil })
	q.Add(runner, job("last"))
	for i := range 3 {
		Equal(t, "jobs that have started", len(spawned), i+1)
		Equal(t, "idle", q.Idle(), false)
		spawned[i]()()
	}
	Same(t, "results", done, "running", "last")
	Equal(t, "idle at the end", q.Idle(), true)
}

func TestAResultIsDroppedOnceItsScopeHasEnded(t *testing.T) {
	var scope background.Scope
	scope.End()
	started, applied := 0, 0
	job := background.While(scope.Context(), func() func() {
		started++
		return func() { applied++ }
	})
	Equal(t, "a scope keeps its context", scope.Context().Err(), nil)
	job()()
	background.Then(scope.Context(), nil)()
	late := job()
	scope.Renew(t.Context())
	late()
	Equal(t, "a job that starts too late has no result", job() == nil, true)
	Same(t, "started and applied", []int{started, applied}, 2, 1)
}
