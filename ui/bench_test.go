package ui

import (
	"fmt"
	"runtime"
	"testing"

	"rpleditor/internal/document"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// BenchmarkEdit is what the UI goroutine does for one edit: the edit, and every panel's redraw up to the pixels.
func BenchmarkEdit(b *testing.B) {
	for _, reels := range []int{5_000, 50_000} {
		b.Run(fmt.Sprint("resources=", reels*10), func(b *testing.B) {
			r := newRig(b)
			r.Doc.Replace(&document.Opened{Show: LargeShow(reels)})
			r.settle()
			r.click(0, 0, reels/2, 0)
			key, length := r.Doc.Selection().Last().Key(), model.Units(0)
			for b.Loop() {
				length++
				r.Edit(model.Trim(key, length))
			}
			heap := func() float64 {
				var stats runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&stats)
				return float64(stats.HeapAlloc)
			}
			const edits = 500
			before := heap()
			for i := range model.Units(edits) {
				r.Edit(model.Trim(key, length+1+i))
			}

			b.ReportMetric((heap()-before)/edits, "undo-B/edit")

		})
	}
}
