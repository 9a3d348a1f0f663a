package parallel_test

import (
	"context"
	"slices"
	"testing"

	"rpleditor/internal/base/parallel"
	. "rpleditor/internal/test/testkit"
)

func TestEachIndexIsWorkedOnOnce(t *testing.T) {
	calls := make([]int, 100)
	parallel.Each(t.Context(), len(calls), func(i int) { calls[i]++ })
	Same(t, "calls", calls, slices.Repeat([]int{1}, 100)...)
}

func TestNoWorkStartsOnceItIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	parallel.Each(ctx, 10, func(i int) { t.Errorf("%d was started", i) })
}
