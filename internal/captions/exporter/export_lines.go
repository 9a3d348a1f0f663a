package exporter

import (
	"fmt"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/model"
)

// block is the rows of a cue that stand together, and so leave in one place.
type block []model.Row

// blocksOf parts a cue's rows of words where there is room between them, or they count from different edges.
func blocksOf(cue *model.Cue) (blocks []block) {
	for _, row := range cue.Rows {
		if strings.TrimSpace(row.Words()) == "" {
			continue
		}
		last := len(blocks) - 1
		if last >= 0 && blocks[last].goesOnTo(row) {
			blocks[last] = append(blocks[last], row)
		} else {
			blocks = append(blocks, block{row})
		}
	}
	return blocks
}

func (b block) goesOnTo(row model.Row) bool {
	above := b[len(b)-1]
	return row.VAlign == above.VAlign && row.Top()-above.Top() <= 2*model.LineStep(max(row.Runs[0].Size, model.PlainStyle.Size))
}

// margins gives the room above and below a block, in the units of VPos.
func (b block) margins() (above, below int32) { return b[0].Top(), 100_000 - b[len(b)-1].Top() }

// atTop leaves a block about the middle at the bottom.
func (b block) atTop() bool {
	const leeway = 10_000
	above, below := b.margins()
	return above+leeway < below
}

func (b block) nearAnEdge() bool {
	const near = 30_000
	above, below := b.margins()
	return min(above, below) <= near
}

func colourOf(run model.Run) uint32 {
	return captions.Colour(fmt.Sprintf("#%06x", run.Colour&0xFFFFFF))
}

func isRuby(run model.Run) bool { return run.Inline != nil && run.Inline.Kind == model.Ruby }

func linesOf(cue *model.Cue) (lines []captions.Line) {
	for _, rows := range blocksOf(cue) {
		b := captions.Builder{Top: rows.atTop()}
		for _, row := range rows {
			for _, run := range row.Runs {
				b.Style = captions.Style{Italic: run.Italic, Bold: run.Bold, Underline: run.Underline, Colour: colourOf(run)}
				if isRuby(run) {
					b.Part()
				}
				b.Write(run.Text)
				if isRuby(run) {
					b.Annotate(run.Inline.Annotation)
				}
			}
			b.Break()
		}
		lines = append(lines, b.Lines()...)
	}
	return lines
}

// exportLoss is something that a cue may have, and that its exported lines lack.
type exportLoss struct {
	name string
	in   func(*model.Cue) bool
}

func inARow(has func(model.Row) bool) func(*model.Cue) bool {
	return func(cue *model.Cue) bool { return slices.ContainsFunc(cue.Rows, has) }
}

func inARun(has func(model.Run) bool) func(*model.Cue) bool {
	return inARow(func(row model.Row) bool { return slices.ContainsFunc(row.Runs, has) })
}

// lossesIn gives what a format of one file is not written with. The look of closed text is its device's, and so is no loss.
func lossesIn(format Format, closed bool) []exportLoss {
	losesColour := func(run model.Run) bool {
		return run.Colour != model.PlainStyle.Colour && (format == WebVTT || run.Colour != colourOf(run))
	}
	losses := []exportLoss{
		{"images beside words", inARow(cinema.IsImage)},
		{"Ruby annotations", inARun(func(run model.Run) bool { return format == SRT && isRuby(run) })},
		{"colours", inARun(losesColour)},
		{"raised or lowered letters", inARun(func(run model.Run) bool { return run.Script != model.NormalScript })},
		{"vertical writing", inARow(func(row model.Row) bool { return row.Direction >= model.TopToBottom })},
		{"places to the left or right", inARow(func(row model.Row) bool { return row.HAlign != model.AlignCentre || row.HPos != 0 })},
	}
	if closed {
		return losses
	}
	return append(losses, []exportLoss{
		{"places away from the top and the bottom", inTheMiddle},
		{"depth", inARow(func(row model.Row) bool { return row.ZPos != 0 || row.VariableZ != "" })},
		{"sizes, spacing and effects", inARun(hasOwnLook)},
		{"fades", func(cue *model.Cue) bool { return cue.FadeUp > 0 || cue.FadeDown > 0 }},
	}...)
}

func inTheMiddle(cue *model.Cue) bool {
	return slices.ContainsFunc(blocksOf(cue), func(b block) bool { return !b.nearAnEdge() })
}

// hasOwnLook reports a run that would look otherwise if it were imported again.
func hasOwnLook(run model.Run) bool {
	plain := model.PlainStyle
	stretched := run.Aspect != 0 && run.Aspect != 1000
	return run.Size != plain.Size || run.Effect != plain.Effect || run.EffectColour != plain.EffectColour || run.Spacing != 0 || stretched
}

// dropped gives a sentence with each kind of style or place that the track's cues lose in a format, or none.
func (e Export) dropped(format Format) []string {
	losses := lossesIn(format, e.Track.Type.IsClosed())
	counts := make([]int, len(losses))
	for _, parts := range e.Parts() {
		if parts[0].Cue.Lines() == nil { // an image, which is named whole
			continue
		}
		for i, loss := range losses {
			if slices.ContainsFunc(parts, func(s model.Showing) bool { return loss.in(s.Cue) }) {
				counts[i]++
			}
		}
	}
	var kinds []string
	for i, loss := range losses {
		if counts[i] > 0 {
			kinds = append(kinds, fmt.Sprintf("%s (%s)", loss.name, words.Count(counts[i], "cue")))
		}
	}
	if kinds == nil {
		return nil
	}
	return []string{"Dropped in this format: " + strings.Join(kinds, "; ") + "."}
}
