package ui

import (
	"fmt"
	"runtime"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"rpleditor/internal/demo/sample"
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

// longTrack has the list of cues open on one track of subtitles, with 250 cues on each of some reels.
func longTrack(b *testing.B, reels int) *rig {
	film := Feature(reels)
	track := film.Reels[0].Tracks[0]
	track.Type = model.MainSubtitle
	for i := range film.Reels {
		film.Reels[i].Tracks = []sample.Track{track}
	}
	r := editing(b, film)
	r.keys(fyne.KeyDown) // which takes the picture to a cue
	return r
}

// BenchmarkLook is from a key in the look's dialog to the picture drawn with it, and from accepting a look to the same.
func BenchmarkLook(b *testing.B) {
	r, size := longTrack(b, 96), 0
	text := r.preview.Stage.Object.Objects[2].(*canvas.Image)
	b.Run("typed/cues=24000", func(b *testing.B) {
		r.menu("Change a track's look…")
		for b.Loop() {
			size++
			before := text.Image
			r.retype(fmt.Sprint(44 + size%8))
			Equal(b, "drawn afresh", text.Image != before, true)
		}
		r.choose("Cancel")
	})
	b.Run("accepted/cues=24000", func(b *testing.B) {
		cue, _ := r.Doc.Cue()
		for b.Loop() {
			size++
			before := text.Image
			r.Edit(r.Doc.Sources().SetLook(cue.Reel.Item.Key, cue.Resource.Track(), model.Look{Size: 44 + size%8}))
			slices.Reverse(r.waiting) // so the list and the picture are counted, and the check, which runs beside them, is not
			for text.Image == before {
				r.runOne()
			}
			b.StopTimer()
			r.settle()
			b.StartTimer()
		}
	})
}

// BenchmarkCueList is one turn of the wheel over the list. It should cost the same however long that is.
func BenchmarkCueList(b *testing.B) {
	for _, reels := range []int{1, 96} {
		b.Run(fmt.Sprint("cues=", reels*CuesPerReel), func(b *testing.B) {
			list := longTrack(b, reels).cues.List
			for b.Loop() {
				if list.InView(list.Count - 1) {
					list.First = 0
				}
				list.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.Delta{DY: -35}})
			}
		})
	}
}
