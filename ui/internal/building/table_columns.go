package building

import (
	"cmp"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/check"
)

// column is one of the table's.
type column int

const (
	reelColumn column = iota
	offsetColumn
	typeColumn
	languageColumn
	entryColumn
	durationColumn
	intrinsicColumn
	endColumn
	urlColumn
	columnCount
)

var columns = [columnCount]struct {
	name   string
	width  float32 // in the narrowest window; the URL takes the rest
	figure bool
}{
	reelColumn:      {name: "Reel", width: 124},
	offsetColumn:    {name: "TimelineOffset", width: 110, figure: true},
	typeColumn:      {name: "Type", width: 108},
	languageColumn:  {name: "Language", width: 74},
	entryColumn:     {name: "EntryPoint", width: 86, figure: true},
	durationColumn:  {name: "Duration", width: 78, figure: true},
	intrinsicColumn: {name: "IntrinsicDuration", width: 124, figure: true},
	endColumn:       {name: "End", width: 78, figure: true},
	urlColumn:       {name: "URL"},
}

// cellValue is what one cell holds.
type cellValue struct {
	text string // of what is no figure, or is not valid
	// figure is a position or a length, where isFigure is set.
	figure   model.Position
	isFigure bool
	absent   bool // from the RPL. A figure is then what that means.
}

// count is a position or a length.
type count interface {
	model.Units | model.Position
	model.Attribute
}

func figureOf[T count](v model.Value[T], meant T, required bool) cellValue {
	if v.IsInvalid() || (v.IsAbsent() && required) || meant < 0 {
		return cellValue{text: v.String(), absent: v.IsAbsent()}
	}
	return cellValue{figure: model.Position(meant), isFigure: true, absent: v.IsAbsent()}
}

// valueOf gives a resource's value in any column but the reel's.
func valueOf(node model.Node, c column) cellValue {
	res := node.Resource
	switch c {
	case offsetColumn:
		return figureOf(node.Reel.Offset, node.Start, true)
	case typeColumn:
		return cellValue{text: res.Type.String(), absent: res.Type.IsAbsent()}
	case languageColumn:
		return cellValue{text: res.Language.String(), absent: res.Language.IsAbsent()}
	case entryColumn:
		return figureOf(res.EntryPoint, res.Entry(), false)
	case durationColumn:
		return figureOf(res.Duration, res.Length(), false)
	case intrinsicColumn:
		return figureOf(res.Intrinsic, res.Intrinsic.Or(0), true)
	case endColumn:
		if !valueOf(node, offsetColumn).isFigure || !valueOf(node, durationColumn).isFigure {
			return cellValue{}
		}
		_, end := node.Range()
		return cellValue{figure: end, isFigure: true}
	case urlColumn:
		if len(res.Files) > 0 {
			return cellValue{text: res.Files[0].URL}
		}
	}
	return cellValue{absent: true}
}

// compare puts figures in order, and after them text.
func (v cellValue) compare(o cellValue) int {
	if v.isFigure != o.isFigure {
		if v.isFigure {
			return -1
		}
		return 1
	}
	return cmp.Or(cmp.Compare(v.figure, o.figure), cmp.Compare(v.text, o.text))
}

// inUnits writes a figure as a count of edit units.
func (v cellValue) inUnits() string {
	if !v.isFigure {
		return v.text
	}
	return words.Number(v.figure)
}

// inTimecode writes a position on the show's clock, and a length at its reel's rate.
func (v cellValue) inTimecode(clock model.Clock, node model.Node, c column) string {
	switch {
	case !v.isFigure:
		return v.text
	case c == offsetColumn || c == endColumn:
		return clock.Timecode(v.figure)
	}
	return node.Rate.Timecode(model.Units(v.figure))
}

// inCPL gives a resource as its CPL has it, or false where there is no such CPL or reel. It has no Resource where the reel lacks the asset.
func inCPL(playlists model.Playlists, node model.Node) (model.Node, bool) {
	reel, start := playlists.Expected(node.Placed)
	if reel == nil {
		return model.Node{}, false
	}
	want := model.Node{Placed: node.Placed}
	want.Reel, want.Start = reel, start
	if i := slices.IndexFunc(reel.Resources, func(r *model.Resource) bool { return r.ID.Equal(node.Resource.ID) }); i >= 0 {
		want.Resource = reel.Resources[i]
	}
	return want, true
}

// cplValue gives what a resource's CPL has in a column, or false where that has no say.
func cplValue(playlists model.Playlists, node model.Node, c column) (cellValue, bool) {
	want, found := inCPL(playlists, node)
	if !found || c == reelColumn || c == urlColumn || (want.Resource == nil && c != offsetColumn) {
		return cellValue{}, false
	}
	return valueOf(want, c), true
}

var columnOfCode = map[check.Code]column{
	check.MismatchedOffset:    offsetColumn,
	check.UnorderedReels:      offsetColumn,
	check.InvalidType:         typeColumn,
	check.UnknownType:         typeColumn,
	check.MismatchedType:      typeColumn,
	check.DuplicateTrack:      languageColumn,
	check.InvalidLanguage:     languageColumn,
	check.MissingLanguage:     languageColumn,
	check.UnknownLanguage:     languageColumn,
	check.SimilarLanguages:    languageColumn,
	check.MismatchedLanguage:  languageColumn,
	check.InvalidPlayRange:    durationColumn,
	check.EmptyResource:       durationColumn,
	check.ClippedCue:          durationColumn,
	check.HiddenCue:           entryColumn,
	check.ConvertedEditRate:   durationColumn,
	check.OverlappingReels:    endColumn,
	check.MissingResourceFile: urlColumn,
	check.InvalidURL:          urlColumn,
	check.UnfetchableURL:      urlColumn,
	check.MissingFile:         urlColumn,
	check.UnreadableFile:      urlColumn,
	check.UncheckedFile:       urlColumn,
	check.WrappedFile:         urlColumn,
	check.MismatchedFile:      urlColumn,
}

// columnsOf gives the columns that a finding of a resource, or of its reel, is about. The reel's stands for any other.
func columnsOf(f *check.Finding, playlists model.Playlists, node model.Node) []column {
	ofReel := f.Node.Resource == nil
	candidates := []column{typeColumn, entryColumn, durationColumn, intrinsicColumn}
	if ofReel {
		candidates = []column{offsetColumn}
	}
	var isAtFault func(column) bool
	switch c, listed := columnOfCode[f.Code]; {
	case listed && ofReel == (c == offsetColumn):
		return []column{c}
	case f.Code == check.MismatchedTiming:
		isAtFault = func(c column) bool {
			want, known := cplValue(playlists, node, c)
			have := valueOf(node, c)
			return known && have.isFigure && have.figure != want.figure
		}
	case f.Code == check.InvalidNumber:
		isAtFault = func(c column) bool {
			have := valueOf(node, c)
			return columns[c].figure && !have.isFigure && !have.absent
		}
	case f.Code == check.MissingAttribute:
		isAtFault = func(c column) bool { return valueOf(node, c) == cellValue{absent: true} }
	case !ofReel && (f.File != "" || f.Cue > 0):
		return []column{urlColumn}
	default:
		return []column{reelColumn}
	}
	if found := slices.DeleteFunc(candidates, func(c column) bool { return !isAtFault(c) }); len(found) > 0 {
		return found
	}
	return []column{reelColumn}
}
