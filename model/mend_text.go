package model

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"sync"
)

// Mending says how a Source was made of a file and a Mend.
type Mending struct {
	Base *Source // nil for text that only the show holds
	// Lenders are the files that cues have come from.
	Lenders Sources
	// Stale is set where one of the files has changed since, and Lapsed counts the changes that no longer apply.
	Stale  bool
	Lapsed int
	Unread []File // what it borrows from, and cannot read
	// Changed counts the cues that are not as their file or their import had them.
	Changed int
	Look    Look

	made     *Source
	released bool // see CueEdits.Released
	digested sync.Once
	digest   Digest
}

// mendedText is a Mend's result, with all that it was made from.
type mendedText struct {
	mendState
	parts   []*CueChange
	lenders []File
	lent    []*Source // of each of lenders
	source  *Source
}

// mendState is the part of that which can be compared at once.
type mendState struct {
	base            *Source
	own             *OwnText
	rate            Rate
	look            Look
	plays           Span // where the look needs it
	language        Value[Language]
	closed          bool
	stale, released bool
	lapsed          int
}

// interopTimebase is the Timebase of Interop text, and interopTick the least step that it is written in.
var interopTimebase = Rate{1_000_000, 1}

const interopTick = 4000

// OwnFontID is the ID of the font of an OwnText.
const OwnFontID = "font"

// now gives the changes as they come out on this resource with some files. base is the resource's own.
func (m *Mend) now(s Sources, base *Source) rebased {
	if m.track == nil {
		return (&CueEdits{Changes: m.Changes}).rebase(s, base, m.Rate)
	}
	reel := &m.track.placed(s).reels[m.reel]
	return rebased{changes: reel.parts, lapsed: reel.lapsed, stale: reel.stale}
}

// of gives the resource's text with the changes made. It is worked out once for each state of the files.
func (m *Mend) of(s Sources, r *Resource, base *Source) *Source {
	now := m.now(s, base)
	state := mendState{
		base: base, own: m.Own, rate: m.Rate, language: r.Language, closed: r.Type.Or("").IsClosed(),
		stale: now.stale, released: m.Edits != nil && m.Edits.Released != "", lapsed: len(now.lapsed),
	}
	state.look = r.Look()
	if state.look.Fade.IsValid() {
		state.plays = Span{r.Entry(), r.Entry().Plus(r.Length())}
	}
	if made := m.made.Load(); made != nil && made.mendState == state && made.holds(s, now.changes) {
		return made.source
	}
	made := &mendedText{mendState: state, parts: now.changes, lenders: appendFiles(lendersOf(m.Own, now.changes), state.look.Font)}
	src := &Source{Text: &Text{}}
	if base != nil {
		src = new(*base)
	}
	src.Text, src.Ancillary, src.Attachments = m.header(r, base), map[string]Blob{}, map[string]*Attachment{}
	src.Mending = &Mending{
		Base:     base,
		Lenders:  Sources{},
		Stale:    state.stale,
		Lapsed:   state.lapsed,
		Look:     state.look,
		Changed:  countChanged(now.changes),
		released: state.released,
	}
	if base != nil {
		maps.Copy(src.Ancillary, base.Ancillary)
		maps.Copy(src.Attachments, base.Attachments)
	}
	for _, f := range made.lenders {
		lender := s[f]
		made.lent = append(made.lent, lender)
		if lender == nil || (lender.Text == nil && (lender.Attachment == nil || lender.Attachment.Font == nil)) {
			src.Mending.Unread = append(src.Mending.Unread, f)
			continue
		}
		isFont, isImages := m.Own != nil && f == m.Own.Font, m.Own != nil && f == m.Own.Images
		src.Mending.Lenders[f] = lender
		src.borrow(lender, isFont || (!isImages && !state.closed))
	}
	if lender := src.Mending.Lenders[state.look.Font]; lender != nil {
		src.takeFont(lender)
	}
	m.fill(src, now.changes)
	state.look.apply(src.Text, m.Rate, state.plays)
	src.Refs, src.Mending.made, made.source = src.Text.Refs(), src, src
	m.made.Store(made)
	return src
}

// holds reports that the text was made of these parts, and of the files as they are.
func (t *mendedText) holds(s Sources, parts []*CueChange) bool {
	if !sameSlice(t.parts, parts) && !slices.EqualFunc(t.parts, parts, (*CueChange).equal) {
		return false
	}
	return slices.EqualFunc(t.lenders, t.lent, func(f File, was *Source) bool { return s[f] == was })
}

func (m *Mend) header(r *Resource, base *Source) *Text {
	if base == nil {
		t := &Text{Standard: Interop, Language: r.Language.String(), Timebase: interopTimebase}
		if m.Own.Standard != Interop {
			t.Standard, t.Timebase, t.TimeCodeRate, t.HasStartTime, t.Edition = SMPTE, m.Rate, m.Rate.Nominal(), true, 2014
		}
		return t
	}
	b := base.Text
	return &Text{
		Standard: b.Standard, ID: b.ID, Language: b.Language, DisplayType: b.DisplayType, Timebase: b.Timebase, Origin: b.Origin,
		HasStartTime: b.HasStartTime, Fonts: b.Fonts, Size: b.Size, Namespace: b.Namespace, Edition: b.Edition,
		TimeCodeRate: b.TimeCodeRate, LastFields: b.LastFields, Ticked: b.Ticked, Reel: b.Reel,
	}
}

// borrow takes a lender's font, if that is wanted and the text has none.
func (s *Source) borrow(lender *Source, wantsFont bool) {
	s.Decrypted = s.Decrypted || lender.Decrypted
	if !wantsFont || len(s.Text.Fonts) > 0 {
		return
	}
	if blob, font := lender.font(); font != nil {
		const ref = "font.ttf" // SMPTE text is given a UUID for it when it is written
		s.Text.Fonts, s.Ancillary[ref], s.Attachments[ref] = []Font{{OwnFontID, ref}}, blob, font
	}
}

// font gives the font that a file is, or that its text loads first. It is nil where there is none.
func (s *Source) font() (Blob, *Attachment) {
	if s.Text != nil && len(s.Text.Fonts) > 0 {
		return s.Ancillary[s.Text.Fonts[0].Ref], s.Attachments[s.Text.Fonts[0].Ref]
	}
	return s.XML, s.Attachment
}

// borrowImages gives rows whose images the source has, under other names where its own have the same.
func (s *Source) borrowImages(rows []Row, lender *Source) []Row {
	for i, row := range rows {
		if row.Image == "" || lender == nil {
			continue
		}
		blob, found := lender.Ancillary[row.Image]
		if own, taken := s.Ancillary[row.Image]; taken && own != blob {
			rows = slices.Clone(rows)
			rows[i].Image = fmt.Sprintf("%x-%s", lender.sum(), path.Base(row.Image))
		}
		if found {
			s.Ancillary[rows[i].Image], s.Attachments[rows[i].Image] = blob, lender.Attachments[row.Image]
		}
	}
	return rows
}

// fill gives the text its cues: those of its file with the changes made, and then the others.
func (m *Mend) fill(src *Source, parts []*CueChange) {
	t, base := src.Text, src.Mending.Base
	added, _ := slices.BinarySearchFunc(parts, FirstAdded, func(c *CueChange, n int) int { return c.Number - n })
	if base == nil {
		t.Cues = make([]Cue, 0, len(parts))
	} else {
		t.Cues = make([]Cue, 0, len(base.Text.Cues)+len(parts)-added)
		hasOthers := slices.ContainsFunc(parts[added:], func(c *CueChange) bool { return c.Fate == Stays })
		m.fillFromFile(t, base.Text, parts[:added], hasOthers)
	}
	fonts := map[*Style]*Style{}
	for _, c := range parts[added:] {
		cue, lender, found := m.originalCue(src, c)
		if c.Fate == Stays && found {
			cue = m.changed(t, cue, c)
			cue.Rows = src.borrowImages(t.inOwnFont(cue.Rows, fonts), lender)
			t.Cues = append(t.Cues, cue)
		}
	}
	byIn := func(a, b Cue) int { return cmp.Compare(a.In, b.In) }
	if !slices.IsSortedFunc(t.Cues, byIn) {
		slices.SortStableFunc(t.Cues, byIn)
	}
}

// fillFromFile adds the file's cues. A filler makes way for others.
func (m *Mend) fillFromFile(t, file *Text, changes []*CueChange, hasOthers bool) {
	byNumber := make([]*CueChange, len(file.Cues)+1)
	for _, c := range changes {
		if c.Number > 0 && c.Number < len(byNumber) {
			byNumber[c.Number] = c
		}
	}
	filler := hasOthers && len(file.Cues) == 1 && file.Cues[0].Blank()
	for _, cue := range file.Cues {
		switch c := byNumber[cue.Number]; {
		case c == nil && !filler:
			t.Cues = append(t.Cues, cue)
		case c != nil && c.Fate == Stays:
			t.Cues = append(t.Cues, m.changed(t, cue, c))
		}
	}
	for _, fault := range file.Faults {
		if c := byNumber[min(fault.Cue, len(byNumber)-1)]; c == nil || (c.Fate == Stays && c.Rows == nil) {
			t.Faults = append(t.Faults, fault)
		}
	}
}

// originalCue gives the rows and fades that a cue which is not of the resource's own file came with,
// and the file that has its images. found is false where the cue's file cannot be read.
func (m *Mend) originalCue(src *Source, c *CueChange) (cue Cue, lender *Source, found bool) {
	timebase, lenders := src.Text.Timebase, src.Mending.Lenders
	if !c.Origin.inFile() {
		if from := cmp.Or(c.Origin.Import, m.Own); from != nil {
			lender = lenders[from.Images]
		}
		cue.Rows = c.Origin.Rows
		cue.FadeUp, cue.FadeDown = timebase.Convert(c.Origin.Fades[0], m.Rate), timebase.Convert(c.Origin.Fades[1], m.Rate)
		return cue, lender, true
	}
	lender = lenders[c.Origin.File]
	if !lender.hasText() || lender.Text.Numbered(c.Origin.Number) == nil {
		return cue, nil, false
	}
	from := lender.Text.Numbered(c.Origin.Number)
	cue.Rows = from.Rows
	cue.FadeUp, cue.FadeDown = timebase.Convert(from.FadeUp, lender.Text.Timebase), timebase.Convert(from.FadeDown, lender.Text.Timebase)
	return cue, lender, true
}

func (m *Mend) changed(t *Text, cue Cue, c *CueChange) Cue {
	cue.Number, cue.Change = c.Number, c
	if c.Timed {
		cue.In, cue.Out, cue.Fault = t.ticks(c.In, m.Rate), t.ticks(c.Out, m.Rate), ""
	}
	if c.Rows != nil {
		cue.Rows = c.Rows
	}
	if c.Join.Takes != 0 && c.Origin.Fades[1] != 0 { // it ends as the last of the cues that it took in did
		cue.FadeDown = t.Timebase.Convert(c.Origin.Fades[1], m.Rate)
	}
	if c.before != (Exact{}) || c.after != (Exact{}) {
		cue.fadeAtOuterEnds(c)
	}
	return cue
}

// fadeAtOuterEnds lets a part of a split cue fade only where the whole does, and for no longer than the part lasts.
func (cue *Cue) fadeAtOuterEnds(part *CueChange) {
	cue.FadeUp, cue.FadeDown = min(cue.FadeUp, cue.Out-cue.In), min(cue.FadeDown, cue.Out-cue.In)
	if part.before != (Exact{}) {
		cue.FadeUp = 0
	}
	if part.after != (Exact{}) {
		cue.FadeDown = 0
	}
}

// ticks is the one rounding of an exact time. An Interop time takes the nearest tick that stays on the nearest edit unit.
func (t *Text) ticks(at Exact, rate Rate) Units {
	if t.Timebase == rate {
		return at.Round()
	}
	if t.Standard != Interop {
		return at.Times(t.Timebase.Exact()).Over(rate.Exact()).Round()
	}
	tick := at.Times(Fraction(interopTimebase.Num/interopTick*rate.Den, rate.Num)).Round() * interopTick
	return tick + interopTick*Units(cmp.Compare(at.Round(), rate.Convert(tick, interopTimebase)))
}

// inOwnFont gives rows whose styles name only a font that the text loads.
func (t *Text) inOwnFont(rows []Row, known map[*Style]*Style) []Row {
	copied := false
	for i := range rows {
		for j, run := range rows[i].Runs {
			if known[run.Style] == nil {
				known[run.Style] = run.Style
				if !slices.ContainsFunc(t.Fonts, func(f Font) bool { return f.ID == run.Font }) && (run.Font != "" || len(t.Fonts) > 0) {
					known[run.Style] = new(*run.Style)
					known[run.Style].Font = ""
					if len(t.Fonts) > 0 {
						known[run.Style].Font = t.Fonts[0].ID
					}
				}
			}
			if known[run.Style] == run.Style {
				continue
			}
			if !copied {
				rows, copied = cloneRows(rows), true
			}
			rows[i].Runs[j].Style = known[run.Style]
		}
	}
	return rows
}

func cloneRows(rows []Row) []Row {
	rows = slices.Clone(rows)
	for i := range rows {
		rows[i].Runs = slices.Clone(rows[i].Runs)
	}
	return rows
}
