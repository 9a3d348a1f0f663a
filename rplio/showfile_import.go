package rplio

import (
	"encoding/binary"
	"strconv"
	"strings"

	"rpleditor/model"
)

// Imported cues, as a show file holds them. A film has thousands, which differ in little but their times and words.
type (
	storedImport struct {
		// Start is the time in the import at which the resource's file starts.
		Start model.Exact      `json:"start"`
		Forms []storedForm     `json:"forms"`
		Cues  []storedImported `json:"cues"`
	}
	// storedForm is all of a cue but its times and words.
	storedForm struct {
		Rows   []storedRow    `json:"rows"`
		Fades  [2]model.Units `json:"fades,omitzero"`
		Import uint           `json:"import,omitempty"`
	}
	storedImported struct {
		Number int    `json:"number,omitempty"` // in the import, where it is not the next
		Times  string `json:"times"`            // its start and its end, with a space between
		Was    string `json:"was,omitempty"`    // those in the import, where Start does not give them
		Moved  bool   `json:"moved,omitempty"`  // with its track, before its reels were cut again
		Form   uint   `json:"form,omitempty"`
		// Words has a tab between the words of each run and those of the next, and Runs is used instead where they have one.
		Words string   `json:"words,omitempty"`
		Runs  []string `json:"runs,omitempty"`
	}
)

func timesText(in, out model.Exact) string { return in.String() + " " + out.String() }

func (s mendStorer) imported(cues []*model.CueChange) *storedImport {
	if len(cues) == 0 {
		return nil
	}
	all := &storedImport{Start: cues[0].Origin.In.Minus(cues[0].In), Cues: make([]storedImported, len(cues))}
	forms, styles := map[string]uint{}, map[*model.Style]uint{}
	var key []byte
	var runs []string
	last := 0
	for i, c := range cues {
		stored, o := &all.Cues[i], &c.Origin
		stored.Times, stored.Moved = timesText(c.In, c.Out), !c.Imported
		if o.Number != last+1 {
			stored.Number = o.Number
		}
		last = o.Number
		if c.In.Plus(all.Start) != o.In || c.Out.Plus(all.Start) != o.Out {
			stored.Was = timesText(o.In, o.Out)
		}
		key = s.formKey(key[:0], o, styles)
		form, known := forms[string(key)]
		if !known {
			form = uint(len(all.Forms))
			forms[string(key)], all.Forms = form, append(all.Forms, s.form(o))
		}
		runs = runs[:0]
		for _, row := range o.Rows {
			for _, run := range row.Runs {
				runs = append(runs, run.Text)
			}
		}
		stored.Form, stored.Words = form, strings.Join(runs, "\t")
		if strings.Count(stored.Words, "\t") > max(0, len(runs)-1) {
			stored.Words, stored.Runs = "", append([]string(nil), runs...)
		}
	}
	return all
}

func (s mendStorer) form(o *model.CueOrigin) storedForm {
	form := storedForm{Rows: s.storeRows(o.Rows), Fades: o.Fades, Import: s.importOf(o.Import)}
	for _, row := range form.Rows {
		for i := range row.Runs {
			row.Runs[i].Text = ""
		}
	}
	return form
}

// formKey gives the same bytes for cues of the same form.
func (s mendStorer) formKey(key []byte, o *model.CueOrigin, styles map[*model.Style]uint) []byte {
	put := func(values ...int64) {
		for _, n := range values {
			key = binary.AppendVarint(key, n)
		}
	}
	put(int64(o.Fades[0]), int64(o.Fades[1]), int64(s.importOf(o.Import)))
	for _, row := range o.Rows {
		put(int64(row.VAlign), int64(row.HAlign), int64(row.VPos), int64(row.HPos), int64(row.ZPos), int64(row.Direction))
		put(int64(len(row.Runs)), int64(len(row.Image)), int64(len(row.VariableZ)))
		key = append(append(key, row.Image...), row.VariableZ...)
		for _, run := range row.Runs {
			style, known := styles[run.Style]
			if !known {
				style = placeIn(&s.Styles, storedStyle(*run.Style))
				styles[run.Style] = style
			}
			put(int64(style))
			if in := run.Inline; in != nil {
				put(-1, int64(in.Kind), int64(in.Size), int64(in.Offset), int64(in.Spacing), int64(in.Aspect))
				key = strconv.AppendQuote(strconv.AppendBool(key, in.After), in.Annotation)
			}
		}
	}
	return key
}

func (l *mendLoader) times(text string) (in, out model.Exact) {
	start, end, _ := strings.Cut(text, " ")
	in, errIn := model.ParseExact(start)
	out, errOut := model.ParseExact(end)
	l.need(errIn == nil && errOut == nil, "times")
	return in, out
}

func (l *mendLoader) imported(stored *storedImport) []*model.CueChange {
	if stored == nil || !l.need(len(stored.Cues) < model.FirstAdded, "cues") {
		return nil
	}
	all, cues := make([]model.CueChange, len(stored.Cues)), make([]*model.CueChange, len(stored.Cues))
	last := 0
	for i, s := range stored.Cues {
		if !l.need(s.Form < uint(len(stored.Forms)) && s.Number >= 0, "form") {
			return nil
		}
		c, form := &all[i], &stored.Forms[s.Form]
		c.Number, c.Timed, c.Imported = model.FirstAdded+i, true, !s.Moved
		c.In, c.Out = l.times(s.Times)
		c.Origin = model.CueOrigin{
			Number: last + 1, In: c.In.Plus(stored.Start), Out: c.Out.Plus(stored.Start), Rows: l.rows(form.Rows), Fades: form.Fades,
			Import: l.importAt(form.Import),
		}
		if s.Number != 0 {
			c.Origin.Number = s.Number
		}
		if s.Was != "" {
			c.Origin.In, c.Origin.Out = l.times(s.Was)
		}
		l.need(c.Origin.Import != nil, "import")
		l.fillRuns(c.Origin.Rows, s)
		cues[i], last = c, c.Origin.Number
	}
	return cues
}

func (l *mendLoader) fillRuns(rows []model.Row, s storedImported) {
	words := s.Runs
	if words == nil {
		words = strings.Split(s.Words, "\t")
	}
	used := 0
	for _, row := range rows {
		for i := range row.Runs {
			if used < len(words) {
				row.Runs[i].Text = words[used]
			}
			used++
		}
	}
	l.need(used == len(words) || (used == 0 && s.Words == "" && s.Runs == nil), "words")
}
