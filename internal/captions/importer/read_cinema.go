package importer

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/model"
	"rpleditor/rplio"
)

func (v *Vendor) readCinema(library *rplio.Library) error {
	doc, err := library.Open(v.Path)
	if err != nil {
		return cmp.Or(errors.Unwrap(err), err)
	}
	if doc.Kind != rplio.KindText {
		return refusal("no file of timed text")
	}
	_, v.source = load(library, doc.Show).Main(doc.Show.Items[0].Reels[0].Resources[0])
	if v.source.Text == nil || v.source.Decrypted {
		return errors.New("it is encrypted, and an import would put its words in the show file")
	}
	text := v.source.Text
	v.Format = string(text.Standard) + " XML"
	if text.Standard == model.SMPTE {
		v.Rate, v.Counting = text.Timebase, captions.ByFrames
	}
	for _, fault := range text.Faults {
		quote := ""
		if fault.Quote != "" {
			quote = " (" + words.Quote(fault.Quote) + ")"
		}
		if !fault.Harmless {
			v.Warn(fault.Line, "it is against its schema: "+v.ownKind(fault.Message)+"%s", quote)
		}
	}
	for _, cue := range text.Cues {
		if err := v.addCinema(cue); err != nil {
			return err
		}
	}
	return nil
}

// ownKind gives a message as a format, so that only its own repeats are counted with it. Past a screenful, the rest share one.
func (v *Vendor) ownKind(message string) string {
	const mostKinds = 40
	if len(v.Faults) >= mostKinds {
		return "there are further faults"
	}
	return strings.ReplaceAll(message, "%", "%%")
}

func (v *Vendor) addCinema(cue model.Cue) error {
	switch {
	case cue.Blank():
		return nil
	case cue.Out <= cue.In && cue.Fault != "":
		v.Fail(cue.Line, "%s", cue.Fault)
		return nil
	case cue.Out <= cue.In:
		v.Fail(cue.Line, "the cue ends at or before its start")
		return nil
	case len(cue.Rows) > limit.CueLines:
		v.Fail(cue.Line, "the cue has more than the limit of %d lines", limit.CueLines)
		return nil
	case cue.Fault != "":
		v.Warn(cue.Line, "its times were read, though %s", cue.Fault)
	}
	cue.Rows = slices.Clone(cue.Rows)
	spans, bytes := 0, 0
	for i, row := range cue.Rows {
		cue.Rows[i] = cinema.OnBaseline(row, v.source.Text)
		spans += len(row.Runs)
		for _, run := range row.Runs {
			bytes += len(run.Text)
		}
	}
	if !v.joinCinema(cue) {
		second := v.source.Text.Timebase.Exact()
		v.Cues = append(v.Cues, captions.Cue{In: cue.In.Exact().Over(second), Out: cue.Out.Exact().Over(second), Place: cue.Line})
		v.cinema = append(v.cinema, cue)
	}
	return v.Grow(len(cue.Rows), spans, bytes)
}

// joinCinema gives the rows of a cue to one of words with the same times and fades, if there is one. Rows that would collide are stacked.
func (v *Vendor) joinCinema(cue model.Cue) bool {
	const lineHeight = 3000 // the least, in the units of VPos
	for i := len(v.cinema) - 1; i >= max(0, len(v.cinema)-limit.CueLines) && v.cinema[i].In == cue.In; i-- {
		other := &v.cinema[i]
		rows := slices.Concat(other.Rows, cue.Rows)
		if other.Out != cue.Out || other.FadeUp != cue.FadeUp || other.FadeDown != cue.FadeDown ||
			len(rows) > limit.CueLines || slices.ContainsFunc(rows, cinema.IsImage) {
			continue
		}
		collides := slices.ContainsFunc(other.Rows, func(a model.Row) bool {
			return slices.ContainsFunc(cue.Rows, func(b model.Row) bool {
				return a.HAlign == b.HAlign && a.HPos == b.HPos && max(a.Top()-b.Top(), b.Top()-a.Top()) < lineHeight
			})
		})
		if collides {
			lines := make([][]model.Run, len(rows))
			for n, row := range rows {
				lines[n] = row.Runs
			}
			rows = model.Stack(other.Rows, lines)
		}
		slices.SortStableFunc(rows, func(a, b model.Row) int { return cmp.Compare(a.Top(), b.Top()) })
		other.Rows = rows
		v.NoteAt(cue.Line, captions.SameTimes)
		return true
	}
	return false
}
