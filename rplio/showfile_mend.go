package rplio

import (
	"fmt"
	"slices"
	"time"

	"rpleditor/model"
)

// A resource's mended cues, as a show file holds them.
type (
	storedMend struct {
		Rate    storedValue    `json:"editRate"`
		Own     *storedOwn     `json:"own,omitempty"`
		Files   []storedFile   `json:"files,omitempty"` // that the rest name by their place, from 1
		Styles  []storedStyle  `json:"styles,omitempty"`
		Changes []storedChange `json:"cues"`
	}
	storedOwn struct {
		Standard model.Standard `json:"standard"`
		From     string         `json:"from,omitempty"`
		Issued   time.Time      `json:"issued"`
		Font     uint           `json:"font,omitempty"`
		Images   uint           `json:"images,omitempty"`
	}
	storedChange struct {
		Number    int             `json:"number"`
		Fate      string          `json:"fate,omitempty"`
		Times     *[2]model.Exact `json:"times,omitempty"`
		Rows      []storedRow     `json:"rows,omitempty"`
		Continues bool            `json:"continues,omitempty"`
		Imported  bool            `json:"imported,omitempty"`
		Origin    storedCueOrigin `json:"origin,omitzero"`
	}
	storedCueOrigin struct {
		File   uint           `json:"file,omitempty"`
		Number int            `json:"number"`
		Times  [2]model.Exact `json:"times"`
		Sum    uint64         `json:"fileSum,string,omitempty"`
		Words  uint64         `json:"wordsSum,string,omitempty"`
		Rows   []storedRow    `json:"rows,omitempty"`
		Fades  [2]model.Units `json:"fades,omitzero"`
	}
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
		Text   string        `json:"text"`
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

var storedFates = []string{model.Stays: "", model.Deleted: "deleted", model.MovedAway: "moved"}

// placeIn gives a value's index in a list, to which it adds it if need be.
func placeIn[T comparable](list *[]T, value T) uint {
	if !slices.Contains(*list, value) {
		*list = append(*list, value)
	}
	return uint(slices.Index(*list, value))
}

func storeMend(m *model.Mend, dir folder) *storedMend {
	if m == nil {
		return nil
	}
	s := &storedMend{Rate: store(model.Valid(m.Rate)), Changes: make([]storedChange, len(m.Changes))}
	file := func(f model.File) uint {
		if f.URL == "" {
			return 0
		}
		return 1 + placeIn(&s.Files, storeFile(f, dir))
	}
	if own := m.Own; own != nil {
		s.Own = &storedOwn{own.Standard, own.From, own.Issued, file(own.Font), file(own.Images)}
	}
	for i, c := range m.Changes {
		o := c.Origin
		s.Changes[i] = storedChange{
			Number: c.Number, Fate: storedFates[c.Fate], Rows: s.storeRows(c.Rows), Continues: c.Continues, Imported: c.Imported,
			Origin: storedCueOrigin{file(o.File), o.Number, [2]model.Exact{o.In, o.Out}, o.Sum, o.Words, s.storeRows(o.Rows), o.Fades},
		}
		if c.Timed {
			s.Changes[i].Times = &[2]model.Exact{c.In, c.Out}
		}
	}
	return s
}

func (s *storedMend) storeRows(rows []model.Row) (all []storedRow) {
	for _, r := range rows {
		row := storedRow{nil, r.Image, r.VAlign, r.HAlign, r.VPos, r.HPos, r.ZPos, r.VariableZ, r.Direction}
		for _, run := range r.Runs {
			row.Runs = append(row.Runs, storedRun{run.Text, placeIn(&s.Styles, storedStyle(*run.Style)), (*storedInline)(run.Inline)})
		}
		all = append(all, row)
	}
	return all
}

// mendLoader notes the first value that is out of its range.
type mendLoader struct {
	*storedMend
	dir folder
	bad string
}

func (l *mendLoader) need(ok bool, what string) bool {
	if !ok && l.bad == "" {
		l.bad = what
	}
	return ok
}

func (l *mendLoader) file(place uint) model.File {
	if place == 0 || !l.need(place <= uint(len(l.Files)), "file") {
		return model.File{}
	}
	return l.Files[place-1].file(l.dir)
}

func (s *storedMend) mend(dir folder) (*model.Mend, error) {
	l := mendLoader{storedMend: s, dir: dir}
	rate, ok := load(s.Rate, model.ParseRate).Get()
	l.need(ok, "editRate")
	m := &model.Mend{Rate: rate}
	if own := s.Own; own != nil {
		l.need(own.Standard == model.SMPTE || own.Standard == model.Interop, "standard")
		m.Own = &model.OwnText{
			Standard: own.Standard,
			From:     own.From,
			Issued:   own.Issued,
			Font:     l.file(own.Font),
			Images:   l.file(own.Images),
		}
	}
	for _, style := range s.Styles {
		l.need(
			style.Effect <= model.Border && style.Script >= model.Subscript && style.Script <= model.Superscript && style.Size > 0 &&
				style.Size <= 400,
			"style",
		)
	}
	last := 0
	for _, c := range s.Changes {
		o := c.Origin
		change := &model.CueChange{
			Number:    c.Number,
			Fate:      model.Fate(slices.Index(storedFates, c.Fate)),
			Rows:      l.rows(c.Rows),
			Continues: c.Continues,
			Imported:  c.Imported,
			Origin: model.CueOrigin{
				File: l.file(
					o.File,
				),
				Number: o.Number,
				In:     o.Times[0],
				Out:    o.Times[1],
				Sum:    o.Sum,
				Words:  o.Words,
				Rows:   l.rows(o.Rows),
				Fades:  o.Fades,
			},
		}
		if change.Timed = c.Times != nil; change.Timed {
			change.In, change.Out = c.Times[0], c.Times[1]
		}
		l.need(change.Fate <= model.MovedAway, "fate")
		l.need(
			c.Number > last && c.Number < 2*model.FirstAdded && (c.Number >= model.FirstAdded || (c.Number == o.Number && s.Own == nil)),
			"number",
		)
		m.Changes, last = append(m.Changes, change), c.Number
	}
	if l.bad != "" {
		return nil, fmt.Errorf("a resource's mended cues have a %q that is out of its range", l.bad)
	}
	return m, nil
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
