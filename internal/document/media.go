package document

import (
	"context"
	"fmt"
	"sync/atomic"

	"rpleditor/internal/base/background"
	"rpleditor/internal/media"
	"rpleditor/model"
	"rpleditor/model/check"
)

// programmeState is the show's picture and sound, which are looked for after its text has been read.
type programmeState struct {
	shelf     media.Shelf
	programme *media.Programme
	heard     media.Heard // nil until sync is asked for
	focus     atomic.Uint64

	finder, measurer             background.Queue
	cancelWaveform, cancelListen context.CancelFunc
}

// Programme gives the picture and sound, or nil while they have not been looked for.
func (d *Document) Programme() *media.Programme { return d.programme }

// Syncs gives how each track stands to the speech, or nothing if that was not asked for.
func (d *Document) Syncs() []media.TrackSync { return d.syncs }

// Focus says where the user is looking, so that the waveform fills in there first.
func (d *Document) Focus(at model.Position) { d.focus.Store(uint64(at)) }

func (d *Document) resetMedia() {
	for _, cancel := range []context.CancelFunc{d.cancelWaveform, d.cancelListen} {
		if cancel != nil {
			cancel()
		}
	}
	d.programme, d.heard = nil, nil
}

func (d *Document) findMedia() {
	if d.work == nil || d.playlists == nil {
		return
	}
	layout, playlists, ring := d.layout, d.playlists, d.ring
	d.finder.Replace(d.run, func() func() {
		programme := d.shelf.Programme(d.Library, layout, playlists)
		return func() {
			if layout != d.layout || ring != d.ring {
				return
			}
			same := programme.Same(d.programme)
			d.programme = programme
			if !same {
				d.measure()
			}
			d.notify(MediaFound)
		}
	})
}

func (d *Document) measure() {
	if d.cancelWaveform != nil {
		d.cancelWaveform()
	}
	ctx, cancel := context.WithCancel(context.Background())
	d.cancelWaveform = cancel
	programme, report := d.programme, d.reporter(ctx, Measuring, cancel)
	d.measurer.Replace(d.run, func() func() {
		err := programme.MeasureWaveform(ctx, func() model.Position { return model.Position(d.focus.Load()) }, report)
		return func() {
			if err != nil && ctx.Err() == nil {
				d.OnProblem(fmt.Errorf("part of the waveform is missing: %w", err))
			}
			cancel()
			d.finish(Measuring)
		}
	})
}

// CheckSync listens to the sound. From then on each check holds the cues against the speech.
// done is called once the first such check has been made, unless the user cancels.
func (d *Document) CheckSync(done func([]media.TrackSync)) {
	if d.cancelListen != nil {
		d.cancelListen()
	}
	ctx, cancel := context.WithCancel(context.Background())
	d.cancelListen = cancel
	programme, layout, sources, report := d.programme, d.layout, d.sources, d.reporter(ctx, Listening, cancel)
	d.run.Spawn(func() func() {
		heard := programme.Listen(ctx, report)
		syncs := programme.Sync(heard, layout, sources)
		return func() {
			cancelled := ctx.Err() != nil
			cancel()
			d.finish(Listening)
			if !cancelled {
				d.heard, d.checked = heard, nil
				d.check()
				done(syncs)
			}
		}
	})
}

// DropSync takes the check against the speech out of the verdict again.
func (d *Document) DropSync() {
	d.heard, d.checked = nil, nil
	d.check()
}

// syncJudge gives a function, for any goroutine, that adds the outcome of listening to some options.
func (d *Document) syncJudge() func(*check.Options) []media.TrackSync {
	heard, layout := d.heard, d.layout
	return func(opts *check.Options) []media.TrackSync {
		if heard == nil {
			return nil
		}
		syncs := new(media.Shelf).Programme(d.Library, layout, opts.Playlists).Sync(heard, layout, opts.Sources)
		opts.Heard = media.ForCheck(syncs)
		return syncs
	}
}
