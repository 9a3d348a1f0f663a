// Package review is what a reviewer reads and hands on: a package's contents, times as its maker knows them,
// short titles, and lists as CSV.
package review

import (
	"cmp"
	"slices"
	"strings"

	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

// Base is what a time counts from.
type Base string

// The bases. Preferences store them.
const (
	ShowTime        Base = "show"
	CompositionTime Base = "composition"
	ReelTime        Base = "reel"
)

// Times is one position in each base. Composition and Reel are empty outside a reel.
type Times struct{ Show, Composition, Reel string }

// TimesAt gives a position's times within a reel, which may be the zero Placed.
func TimesAt(layout *model.Layout, reel model.Placed, at model.Position) Times {
	t := Times{Show: layout.Clock.Timecode(at)}
	if reel.Reel == nil {
		return t
	}
	t.Reel = reel.Rate.Timecode(at.Since(reel.Start))
	if reel.Item.Kind == model.Composition {
		t.Composition = reel.Rate.Timecode(at.Since(reel.Item.Start))
	}
	return t
}

// TimesOf gives a finding's times, or none for one without a position.
func TimesOf(layout *model.Layout, f *check.Finding) Times {
	if at, placed := f.Position.Get(); placed {
		return TimesAt(layout, f.Node.Placed, at)
	}
	return Times{}
}

// In gives the time in one base, or else the show's.
func (t Times) In(base Base) string {
	return cmp.Or(map[Base]string{CompositionTime: t.Composition, ReelTime: t.Reel}[base], t.Show)
}

// Distinct leaves out each time that equals the one before it.
func (t Times) Distinct() Times {
	if t.Reel == cmp.Or(t.Composition, t.Show) {
		t.Reel = ""
	}
	if t.Composition == t.Show {
		t.Composition = ""
	}
	return t
}

// Local gives "composition 00:01:02:03, reel 00:00:02:03", without what equals the show's time.
func (t Times) Local() string {
	t = t.Distinct()
	var parts []string
	if t.Composition != "" {
		parts = append(parts, "composition "+t.Composition)
	}
	if t.Reel != "" {
		parts = append(parts, "reel "+t.Reel)
	}
	return strings.Join(parts, ", ")
}

// SeverityName gives the word by which a verdict counts findings of a severity.
func SeverityName(s check.Severity) string {
	if s == check.Info {
		return "note"
	}
	return s.String()
}

// Enter reads a typed position in a base, within the composition or reel that holds current.
func Enter(layout *model.Layout, base Base, text string, current model.Position) (model.Position, error) {
	reel, inReel := layout.ReelAt(current)
	origin := reel.Start
	switch {
	case !inReel || base == ShowTime || strings.IndexAny(strings.TrimSpace(text), "+-") == 0:
		return layout.Clock.EnterPosition(text, current)
	case base == CompositionTime && reel.Item.Kind != model.Composition:
		return layout.Clock.EnterPosition(text, current)
	case base == CompositionTime:
		origin = reel.Item.Start
	}
	length, err := reel.Rate.EnterLength(text, 0)
	return origin.Plus(length), err
}

// CPLIDs lists the Ids of the CPLs whose KDMs a show needs. It gives nil, for any, where some of its reels have no CPL.
func CPLIDs(show *model.Show) (ids []dcml.UUID) {
	if slices.ContainsFunc(show.Items, func(it *model.Item) bool { return it.Kind == model.Loose && len(it.Reels) > 0 }) {
		return nil
	}
	for _, cpl := range show.CPLs() {
		ids = append(ids, cpl.ID)
	}
	return ids
}
