package rplio

import (
	"fmt"
	"slices"
	"time"

	"rpleditor/model"
)

// A resource's mend, as a show file holds it.
type (
	storedMend struct {
		Rate storedValue `json:"editRate"`
		Own  *storedOwn  `json:"own,omitempty"`
		// The rest name one of Files or Imports by its place from 1, and one of Styles by its place from 0.
		Files   []storedFile  `json:"files,omitempty"`
		Imports []storedOwn   `json:"imports,omitempty"` // other than Own
		Styles  []storedStyle `json:"styles,omitempty"`
		// Version 3 has Changes, which are the parts of cues on this reel. Later ones have Edits.
		Changes []storedChange `json:"cues,omitempty"`
		Edits   *storedEdits   `json:"edits,omitempty"`
	}
	storedOwn struct {
		Standard    model.Standard `json:"standard"`
		From        string         `json:"from,omitempty"`
		Issued      time.Time      `json:"issued"`
		Font        uint           `json:"font,omitempty"`
		Images      uint           `json:"images,omitempty"`
		CaptionsSum string         `json:"captionsSum,omitempty"`
	}
	storedEdits struct {
		Imported   *storedImport      `json:"imported,omitempty"`
		OfReel     bool               `json:"ofReel,omitempty"`
		Moves      []storedMove       `json:"moves,omitempty"`
		Changes    []storedChange     `json:"changes,omitempty"`
		Lapsed     []storedChange     `json:"lapsed,omitempty"`
		FileSum    uint64             `json:"fileSum,string,omitempty"`
		Lengthened *storedLengthening `json:"lengthened,omitempty"`
		Look       storedLook         `json:"look,omitzero"`
		Released   string             `json:"version3Sum,omitempty"`
	}
	storedMove struct {
		ReelStart model.Units      `json:"reelStart,string"`
		Retimings []storedRetiming `json:"ranges"`
	}
	storedRetiming struct {
		From  model.Units `json:"from,string"`
		To    model.Units `json:"to,string"`
		Speed model.Exact `json:"speed"`
		Shift model.Exact `json:"shift"`
	}
	storedLengthening struct {
		Duration  storedValue `json:"duration,omitzero"`
		Intrinsic storedValue `json:"intrinsicDuration,omitzero"`
		Plays     model.Units `json:"plays,string"`
		To        model.Units `json:"to,string"`
	}
	storedChange struct {
		Number    int             `json:"number"`
		Fate      string          `json:"fate,omitempty"`
		Times     *[2]model.Exact `json:"times,omitempty"`
		Rows      []storedRow     `json:"rows,omitempty"`
		Continues bool            `json:"continues,omitempty"`
		Imported  bool            `json:"imported,omitempty"`
		CutOff    bool            `json:"cutOff,omitempty"`
		Join      storedJoin      `json:"join,omitzero"`
		Origin    storedCueOrigin `json:"origin,omitzero"`
	}
	storedJoin struct {
		Takes uint64 `json:"takes,string,omitempty"`
		Count int    `json:"count,omitempty"`
		Into  uint64 `json:"into,string,omitempty"`
	}
	storedCueOrigin struct {
		File   uint           `json:"file,omitempty"`
		Number int            `json:"number"`
		Times  [2]model.Exact `json:"times"`
		Sum    uint64         `json:"fileSum,string,omitempty"`
		Words  uint64         `json:"wordsSum,string,omitempty"`
		Rows   []storedRow    `json:"rows,omitempty"`
		Fades  [2]model.Units `json:"fades,omitzero"`
		Import uint           `json:"import,omitempty"` // zero for the resource's own text
		At     storedSpan     `json:"at,omitzero"`
	}
)

var storedFates = []string{model.Stays: "", model.Deleted: "deleted", model.MovedAway: "moved"}

// mendStorer fills a storedMend's tables as it goes.
type mendStorer struct {
	*storedMend
	dir folder
	own *model.OwnText
}

func storeMend(m *model.Mend, dir folder) *storedMend {
	if m == nil {
		return nil
	}
	s := mendStorer{storedMend: &storedMend{Rate: store(model.Valid(m.Rate))}, dir: dir, own: m.Own}
	if m.Own != nil {
		s.Own = new(s.text(m.Own))
	}
	e := m.Edits
	if e == nil {
		s.Changes = s.changes(m.Changes)
		return s.storedMend
	}
	s.Edits = &storedEdits{
		Imported: s.imported(e.Imported), OfReel: e.OfReel, Changes: s.changes(e.Changes), Lapsed: s.changes(e.Lapsed),
		FileSum: e.FileSum, Released: e.Released, Look: s.look(e.Look),
	}
	for _, move := range e.Moves {
		stored := storedMove{ReelStart: move.ReelStart}
		for _, r := range move.Retimings {
			stored.Retimings = append(stored.Retimings, storedRetiming(r))
		}
		s.Edits.Moves = append(s.Edits.Moves, stored)
	}
	if l := e.Lengthened; l != nil {
		s.Edits.Lengthened = &storedLengthening{Duration: store(l.Duration), Intrinsic: store(l.Intrinsic), Plays: l.Plays, To: l.To}
	}
	return s.storedMend
}

func (s mendStorer) file(f model.File) uint {
	if f.URL == "" {
		return 0
	}
	return 1 + placeIn(&s.Files, storeFile(f, s.dir))
}

func (s mendStorer) text(own *model.OwnText) storedOwn {
	return storedOwn{
		Standard:    own.Standard,
		From:        own.From,
		Issued:      own.Issued,
		Font:        s.file(own.Font),
		Images:      s.file(own.Images),
		CaptionsSum: own.CaptionsSum,
	}
}

func (s mendStorer) importOf(from *model.OwnText) uint {
	if from == nil || from == s.own || (s.own != nil && *from == *s.own) {
		return 0
	}
	return 1 + placeIn(&s.Imports, s.text(from))
}

func (s mendStorer) changes(changes []*model.CueChange) (all []storedChange) {
	for _, c := range changes {
		o := &c.Origin
		stored := storedChange{
			Number: c.Number, Fate: storedFates[c.Fate], Rows: s.storeRows(c.Rows), Continues: c.Continues, Imported: c.Imported,
			CutOff: c.CutOff, Join: storedJoin(c.Join),
		}
		stored.Origin = storedCueOrigin{
			File: s.file(o.File), Number: o.Number, Times: [2]model.Exact{o.In, o.Out}, Sum: o.Sum, Words: o.Words,
			Rows: s.storeRows(o.Rows), Fades: o.Fades, Import: s.importOf(o.Import), At: storedSpan(o.At),
		}
		if c.Timed {
			stored.Times = &[2]model.Exact{c.In, c.Out}
		}
		all = append(all, stored)
	}
	return all
}

// mendLoader notes the first value that is out of its range.
type mendLoader struct {
	*storedMend
	dir   folder
	texts []*model.OwnText // Own, which may be nil, and then Imports
	bad   string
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

func (l *mendLoader) text(own storedOwn) *model.OwnText {
	l.need(own.Standard == model.SMPTE || own.Standard == model.Interop, "standard")
	return &model.OwnText{
		Standard:    own.Standard,
		From:        own.From,
		Issued:      own.Issued,
		Font:        l.file(own.Font),
		Images:      l.file(own.Images),
		CaptionsSum: own.CaptionsSum,
	}
}

func (l *mendLoader) importAt(place uint) *model.OwnText {
	if !l.need(place < uint(len(l.texts)), "import") {
		return nil
	}
	return l.texts[place]
}

func (s *storedMend) mend(dir folder) (*model.Mend, error) {
	l := mendLoader{storedMend: s, dir: dir}
	rate, ok := load(s.Rate, model.ParseRate).Get()
	l.need(ok, "editRate")
	m := &model.Mend{Rate: rate}
	if s.Own != nil {
		m.Own = l.text(*s.Own)
	}
	l.texts = append(l.texts, m.Own)
	for _, from := range s.Imports {
		l.texts = append(l.texts, l.text(from))
	}
	l.checkStyles()
	m.Changes = l.changesInOrder(s.Changes)
	if s.Edits != nil {
		l.need(s.Changes == nil, "cues")
		m.Edits = l.edits(s.Edits)
	}
	if l.bad != "" {
		return nil, fmt.Errorf("a resource's mended cues have a %q that is out of its range", l.bad)
	}
	return m, nil
}

func (l *mendLoader) edits(s *storedEdits) *model.CueEdits {
	e := &model.CueEdits{
		Imported: l.imported(s.Imported), OfReel: s.OfReel, Changes: l.changesInOrder(s.Changes),
		FileSum: s.FileSum, Released: s.Released, Look: l.look(s.Look),
	}
	for _, c := range s.Lapsed {
		e.Lapsed = append(e.Lapsed, l.change(c))
	}
	for _, stored := range s.Moves {
		move := model.TrackMove{ReelStart: stored.ReelStart}
		for _, r := range stored.Retimings {
			l.need(r.Speed.Compare(model.Exact{}) > 0, "speed")
			move.Retimings = append(move.Retimings, model.Retiming(r))
		}
		l.need(move.Retimings != nil, "ranges")
		e.Moves = append(e.Moves, move)
	}
	if long := s.Lengthened; long != nil {
		l.need(long.Plays >= 0, "plays")
		e.Lengthened = &model.Lengthening{
			Duration: load(
				long.Duration,
				model.ParseUnits,
			),
			Intrinsic: load(long.Intrinsic, model.ParseUnits),
			Plays:     long.Plays,
			To:        long.To,
		}
	}
	return e
}

func (l *mendLoader) changesInOrder(stored []storedChange) (all []*model.CueChange) {
	last := 0
	for _, c := range stored {
		l.need(c.Number > last && (c.Number >= model.FirstAdded || l.Own == nil), "number")
		all, last = append(all, l.change(c)), c.Number
	}
	return all
}

func (l *mendLoader) change(c storedChange) *model.CueChange {
	o := c.Origin
	change := &model.CueChange{
		Number: c.Number, Fate: model.Fate(slices.Index(storedFates, c.Fate)), Rows: l.rows(c.Rows), Continues: c.Continues,
		Imported: c.Imported, CutOff: c.CutOff, Join: model.Join(c.Join), Timed: c.Times != nil,
	}
	change.Origin = model.CueOrigin{
		File: l.file(o.File), Number: o.Number, In: o.Times[0], Out: o.Times[1], Sum: o.Sum, Words: o.Words, Rows: l.rows(o.Rows),
		Fades: o.Fades, At: model.Span(o.At),
	}
	if o.Rows != nil {
		change.Origin.Import = l.importAt(o.Import)
	}
	if change.Timed {
		change.In, change.Out = c.Times[0], c.Times[1]
	}
	l.need(change.Fate <= model.MovedAway, "fate")
	l.need(c.Number > 0 && c.Number < 2*model.FirstAdded && (c.Number >= model.FirstAdded || c.Number == o.Number), "number")
	return change
}
