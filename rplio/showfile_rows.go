package rplio

import (
	"slices"

	"rpleditor/model"
)

// A cue's rows, as a show file holds them.
type (
	storedRow struct {
		Runs      []storedRun     `json:"runs,omitempty"`
		Image     string          `json:"image,omitempty"`
		VAlign    model.Align     `json:"vAlign,omitempty"`
		HAlign    model.Align     `json:"hAlign,omitempty"`
		VPos      int32           `json:"v,omitempty"`
		HPos      int32           `json:"h,omitempty"`
		ZPos      int32           `json:"z,omitempty"`
		VariableZ string          `json:"variableZ,omitempty"`
		Direction model.Direction `json:"direction,omitempty"`
	}
	storedRun struct {
		Text   string        `json:"text,omitempty"`
		Style  uint          `json:"style,omitempty"`
		Inline *storedInline `json:"inline,omitempty"`
	}
	storedStyle struct {
		Font         string       `json:"font,omitempty"`
		Size         int          `json:"size"`
		Colour       uint32       `json:"colour"`
		Italic       bool         `json:"italic,omitempty"`
		Bold         bool         `json:"bold,omitempty"`
		Underline    bool         `json:"underline,omitempty"`
		LeansLeft    bool         `json:"leansLeft,omitempty"`
		Effect       model.Effect `json:"effect"`
		EffectColour uint32       `json:"effectColour"`
		Script       model.Script `json:"script,omitempty"`
		Aspect       model.Milli  `json:"aspect,omitempty"`
		Spacing      model.Milli  `json:"spacing,omitempty"`
	}
	storedInline struct {
		Kind       model.InlineKind `json:"kind"`
		Size       model.Milli      `json:"size,omitempty"`
		Annotation string           `json:"annotation,omitempty"`
		After      bool             `json:"after,omitempty"`
		Offset     model.Milli      `json:"offset,omitempty"`
		Spacing    model.Milli      `json:"spacing,omitempty"`
		Aspect     model.Milli      `json:"aspect,omitempty"`
	}
)

// placeIn gives a value's index in a list, to which it adds it if need be.
func placeIn[T comparable](list *[]T, value T) uint {
	if !slices.Contains(*list, value) {
		*list = append(*list, value)
	}
	return uint(slices.Index(*list, value))
}

func (s *storedMend) storeRows(rows []model.Row) (all []storedRow) {
	for _, r := range rows {
		row := storedRow{
			Image: r.Image, VAlign: r.VAlign, HAlign: r.HAlign, VPos: r.VPos, HPos: r.HPos, ZPos: r.ZPos, VariableZ: r.VariableZ,
			Direction: r.Direction,
		}
		for _, run := range r.Runs {
			style := placeIn(&s.Styles, storedStyle(*run.Style))
			row.Runs = append(row.Runs, storedRun{Text: run.Text, Style: style, Inline: (*storedInline)(run.Inline)})
		}
		all = append(all, row)
	}
	return all
}

func (l *mendLoader) checkStyles() {
	for _, style := range l.Styles {
		script := style.Script >= model.Subscript && style.Script <= model.Superscript
		l.need(script && style.Effect <= model.Border && style.Size > 0 && style.Size <= 400, "style")
	}
}

func (l *mendLoader) rows(stored []storedRow) (rows []model.Row) {
	for i, r := range stored {
		row := model.Row{
			Image: r.Image, VAlign: r.VAlign, HAlign: r.HAlign, VPos: r.VPos, HPos: r.HPos, ZPos: r.ZPos, VariableZ: r.VariableZ,
			Direction: r.Direction, Number: i + 1,
		}
		l.need(
			min(r.VAlign, r.HAlign) >= model.AlignStart && max(r.VAlign, r.HAlign) <= model.AlignEnd && r.Direction <= model.BottomToTop,
			"row",
		)
		for _, run := range r.Runs {
			if l.need(run.Style < uint(len(l.Styles)), "style") {
				row.Runs = append(
					row.Runs,
					model.Run{Text: run.Text, Style: (*model.Style)(&l.Styles[run.Style]), Inline: (*model.Inline)(run.Inline)},
				)
			}
		}
		rows = append(rows, row)
	}
	return rows
}
