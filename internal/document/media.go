package document

import (
	"fmt"
	"sync/atomic"

	"rpleditor/internal/base/background"
	"rpleditor/internal/media"
	"rpleditor/model"
)

// programmeState is the show's picture and sound, which are looked for after its text has been read.
type programmeState struct {
	shelf     media.Shelf
	programme *media.Programme
	focus     atomic.Uint64

	finder, measurer   background.Queue
	finding, measuring background.Scope
}

// Programme gives the picture and sound, or nil while they have not been looked for.
func (d *Document) Programme() *media.Programme { return d.programme }

// Focus says where the user is looking, so that the waveform fills in there first.
func (d *Document) Focus(at model.Position) { d.focus.Store(uint64(at)) }

func (d *Document) resetMedia() {
	d.finding.End()
	d.stopMeasuring()
	d.programme = nil
}

func (d *Document) stopMeasuring() {
	d.measuring.End()
	d.finish(Measuring)
}

func (d *Document) findMedia() {
	layout, playlists := d.layout, d.evidence.Playlists()
	if d.work == nil || playlists == nil {
		return
	}
	d.finder.Replace(d.run, background.While(d.finding.Renew(d.unchanged.Context()), func() func() {
		programme := d.shelf.Programme(d.Library, layout, playlists)
		return func() {
			same := programme.Same(d.programme)
			d.programme = programme
			if !same {
				d.measure()
			}
			d.notify(MediaFound)
		}
	}))
}

func (d *Document) measure() {
	ctx := d.measuring.Renew(d.opened.Context())
	programme, report := d.programme, d.reporter(ctx, d.stopMeasuring)
	d.measurer.Replace(d.run, background.While(ctx, func() func() {
		err := programme.MeasureWaveform(ctx, func() model.Position { return model.Position(d.focus.Load()) },
			func(done, total int) { report(Measuring, int64(done), int64(total)) })
		return func() {
			if err != nil {
				d.OnProblem(fmt.Errorf("part of the waveform is missing: %w", err))
			}
			d.stopMeasuring()
		}
	}))
}
