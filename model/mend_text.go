package model

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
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
}

// mended is a Mend's result for some state of its files.
type mended struct {
	borrowed []File
	inputs   []*Source // the resource's own, and then the borrowed
	language Value[Language]
	source   *Source
}

// interopTimebase is the Timebase of Interop text, and interopTick the least step that it is written in.
var interopTimebase = Rate{1_000_000, 1}

const interopTick = 4000

// OwnFontID is the ID of the font of an OwnText.
const OwnFontID = "font"

// of gives the resource's text with the changes made. It is worked out once for each state of the files.
func (m *Mend) of(s Sources, r *Resource, base *Source) *Source {
	borrowed := m.borrowed()
	inputs := []*Source{base}
	for _, f := range borrowed {
		inputs = append(inputs, s[f])
	}
	if made := m.made.Load(); made != nil && slices.Equal(made.inputs, inputs) && made.language == r.Language {
		return made.source
	}
	src := &Source{Text: &Text{}}
	if base != nil {
		src = new(*base)
	}
	src.Text, src.Mending = m.header(r, base), &Mending{Base: base, Lenders: Sources{}}
	src.Ancillary, src.Attachments = map[string]Blob{}, map[string]*Attachment{}
	if base != nil {
		maps.Copy(src.Ancillary, base.Ancillary)
		maps.Copy(src.Attachments, base.Attachments)
	}
	for _, f := range borrowed {
		if lender := s[f]; lender == nil || (lender.Text == nil && (lender.Attachment == nil || lender.Attachment.Font == nil)) {
			src.Mending.Unread = append(src.Mending.Unread, f)
		} else {
			src.Mending.Lenders[f] = lender
			src.borrow(lender, m.Own != nil && f == m.Own.Font || (m.Own == nil || f != m.Own.Images) && !r.Type.Or("").IsClosed())
		}
	}
	m.fill(s, src, base)
	src.Refs = src.Text.Refs()
	m.made.Store(&mended{borrowed, inputs, r.Language, src})
	return src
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
	blob, font := lender.XML, lender.Attachment
	if lender.Text != nil && len(lender.Text.Fonts) > 0 {
		blob, font = lender.Ancillary[lender.Text.Fonts[0].Ref], lender.Attachments[lender.Text.Fonts[0].Ref]
	}
	if font != nil {
		const ref = "font.ttf" // SMPTE text is given a UUID for it when it is written
		s.Text.Fonts, s.Ancillary[ref], s.Attachments[ref] = []Font{{OwnFontID, ref}}, blob, font
	}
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

func (m *Mend) fill(s Sources, src, base *Source) {
	t := src.Text
	changes, lapsed, stale := m.rebased(s, base)
	src.Mending.Stale, src.Mending.Lapsed = stale, len(lapsed)
	added, _ := slices.BinarySearchFunc(changes, FirstAdded, byNumber)
	if base != nil {
		t.Cues = make([]Cue, 0, len(base.Text.Cues)+len(changes)-added)
		own := make([]*CueChange, len(base.Text.Cues)+1)
		for _, c := range changes[:added] {
			own[c.Number] = c
		}
		filler := added < len(changes) && len(base.Text.Cues) == 1 && base.Text.Cues[0].Blank()
		for _, cue := range base.Text.Cues {
			if c := own[cue.Number]; c == nil && !filler {
				t.Cues = append(t.Cues, cue)
			} else if c != nil && c.Fate == Stays {
				t.Cues = append(t.Cues, m.changed(t, cue, c))
			}
		}
		for _, fault := range base.Text.Faults {
			if c := own[min(fault.Cue, len(own)-1)]; c == nil || (c.Fate == Stays && c.Rows == nil) {
				t.Faults = append(t.Faults, fault)
			}
		}
	}
	fonts := map[*Style]*Style{}
	for _, c := range changes[added:] {
		if c.Fate != Stays {
			continue
		}
		cue := Cue{
			Rows:     c.Origin.Rows,
			FadeUp:   t.Timebase.Convert(c.Origin.Fades[0], m.Rate),
			FadeDown: t.Timebase.Convert(c.Origin.Fades[1], m.Rate),
		}
		lender := s[c.Origin.File]
		if lender == nil && m.Own != nil {
			lender = s[m.Own.Images]
		} else if lender != nil {
			from := lender.Text.Numbered(c.Origin.Number)
			cue = Cue{Rows: from.Rows}
			cue.FadeUp, cue.FadeDown = t.Timebase.Convert(
				from.FadeUp,
				lender.Text.Timebase,
			), t.Timebase.Convert(
				from.FadeDown,
				lender.Text.Timebase,
			)
		}
		cue = m.changed(t, cue, c)
		cue.Rows = src.borrowImages(t.inOwnFont(cue.Rows, fonts), lender)
		t.Cues = append(t.Cues, cue)
	}
	if byIn := func(a, b Cue) int { return cmp.Compare(a.In, b.In) }; !slices.IsSortedFunc(t.Cues, byIn) {
		slices.SortStableFunc(t.Cues, byIn)
	}
}

func byNumber(c *CueChange, number int) int { return c.Number - number }

func (m *Mend) changed(t *Text, cue Cue, c *CueChange) Cue {
	cue.Number, cue.Change = c.Number, c
	if c.Timed {
		cue.In, cue.Out, cue.Fault = t.ticks(c.In, m.Rate), t.ticks(c.Out, m.Rate), ""
	}
	if c.Rows != nil {
		cue.Rows = c.Rows
	}
	return cue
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
