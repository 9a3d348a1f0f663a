package building

import (
	"math"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/model/check"
)

// valuesOf gives the texts of a row from TimelineOffset to End.
func valuesOf(row controls.Row) string {
	var texts []string
	for _, cell := range row.Cells[offsetColumn:urlColumn] {
		texts = append(texts, cell.Text)
	}
	return strings.Join(texts, "|")
}

func TestACellShowsWhatIsAbsentOrInvalid(t *testing.T) {
	r := newRig(t)
	list := r.table().List
	r.open(loose("A", 1))
	absent, eighty := model.Value[model.Units]{}, model.Valid(model.Units(80))
	for want, change := range map[string]func(*model.Resource){
		"0|ClosedCaption|en|(0)|480|480|480":    func(res *model.Resource) { res.EntryPoint = absent },
		"0|ClosedCaption|en|80|(400)|480|400":   func(res *model.Resource) { res.EntryPoint, res.Duration = eighty, absent },
		"0|ClosedCaption|en|0|480|none|480":     func(res *model.Resource) { res.Intrinsic = absent },
		"0|ClosedCaption|en|0|soon|480|":        func(res *model.Resource) { res.Duration = model.Invalid[model.Units]("soon") },
		"0|ClosedCaption|none|0|480|480|480":    func(res *model.Resource) { res.Language = model.Value[model.Language]{} },
		"0|Off: ClosedCaption|en|0|480|480|480": func(res *model.Resource) { res.Off = true },
	} {
		r.change(r.node(0, 0, 0), change)
		Equal(t, "the row", valuesOf(list.Row(0)), want)
		r.Doc.Undo()
	}
	r.do(model.ChangeReel("", r.node(0, 0).Key(), func(reel *model.Reel) { reel.Offset = model.Invalid[model.Position]("late") }))
	Equal(t, "without a valid offset", valuesOf(list.Row(0)), "late|ClosedCaption|en|0|480|480|")
}

func TestPositionsAreOnTheShowsClockAndLengthsAtTheReelsRate(t *testing.T) {
	r, item := newRig(t), loose("A", 2)
	item.Reels[1].Rate = model.Valid(model.Rate{Num: 48, Den: 1})
	table := r.table()
	r.open(item)
	table.ToggleTimecode()
	Equal(t, "10 s at 48 fps, after 20 s at 24", valuesOf(table.List.Row(2)),
		"00:00:20:00|ClosedCaption|en|00:00:00:00|00:00:10:00|00:00:10:00|00:00:30:00")
}

func TestHoveringNamesTheLanguageAndCountsFurtherFiles(t *testing.T) {
	r := newRig(t)
	table := r.table()
	r.open(loose("A", 1))
	r.change(r.node(0, 0, 1), func(res *model.Resource) { res.Files = slices.Repeat(res.Files, 3) })
	for i, want := range [][]string{{"English"}, {"French", "The inspector lists 2 further files."}} {
		var tips []string
		for c := range columnCount {
			cell := table.cell(r.node(0, 0, i), c)
			Equal(t, columns[c].name+" is cut at its start", cell.KeepEnd, c == urlColumn)
			if cell.Tip != "" {
				tips = append(tips, cell.Tip)
			}
		}
		Same(t, "tips", tips, want...)
	}
}

func TestWhatRepeatsTheRowAboveOrIsSwitchedOffIsQuiet(t *testing.T) {
	r := newRig(t)
	list := r.table().List
	r.open(loose("A", 2))
	r.change(r.node(0, 1, 0), func(res *model.Resource) { res.Off = true })
	for c, want := range map[column][]int{reelColumn: {1, 2, 3}, offsetColumn: {1, 2, 3}, typeColumn: {2}} {
		Same(t, columns[c].name, rowsThat(list, func(row controls.Row) bool { return inInk(row.Cells[c], controls.Quiet) }), want...)
	}
}

func TestAReelIsNamedByItsItemOnlyAmongSeveral(t *testing.T) {
	r := newRig(t)
	list := r.table().List
	r.open(loose("A", 1))
	Same(t, "alone", columnOf(list, reelColumn), "Reel 1", "Reel 1")
	r.open(loose("A", 1), model.NewGap(24), loose("B", 1))
	Same(t, "among several", columnOf(list, reelColumn), "1  A", "1  A", "2  B", "2  B")
}

func TestColumnsMakeRoomForTimecodeAndForTheURL(t *testing.T) {
	r := newRig(t)
	table := r.table()
	r.open(loose("A", 1), loose("B", 1))
	pair := func() []float32 { return []float32{table.widths()[languageColumn], table.widths()[durationColumn]} }
	Same(t, "Language and Duration", pair(), 74, 78)
	table.ToggleTimecode()
	Same(t, "in timecode", pair(), 74, 96)
	r.Kit.Window.Resize(fyne.NewSize(1920, 300))
	Same(t, "in a wide window", pair(), 94, 116)
	r.Kit.Window.Resize(fyne.NewSize(700, 300))
	left := float32(700 - 2*controls.BarWidth)
	for _, width := range table.widths() {
		left -= width
	}
	Equal(t, "what a narrow one leaves to the URL", math.Round(float64(left)), 120)
}

func TestAFindingMarksTheCellsThatItIsAbout(t *testing.T) {
	r := newRig(t)
	r.open(r.film(480))
	r.change(r.node(0, 0, 0), func(res *model.Resource) {
		res.Duration, res.Intrinsic = model.Valid(model.Units(400)), model.Invalid[model.Units]("long")
	})
	r.change(r.node(0, 0, 1), func(res *model.Resource) { res.Intrinsic = model.Value[model.Units]{} })
	reel, changed, lacking := r.node(0, 0), r.node(0, 0, 0), r.node(0, 0, 1)
	for _, c := range []struct {
		finding check.Finding
		row     model.Node
		want    column
	}{
		{check.Finding{Code: check.MismatchedOffset, Node: reel}, changed, offsetColumn},
		{check.Finding{Code: check.OverlappingReels, Node: reel}, changed, reelColumn},
		{check.Finding{Code: check.OverlappingReels, Node: changed}, changed, endColumn},
		{check.Finding{Code: check.MismatchedTiming, Node: changed}, changed, durationColumn},
		{check.Finding{Code: check.InvalidNumber, Node: changed}, changed, intrinsicColumn},
		{check.Finding{Code: check.InvalidNumber, Node: lacking}, lacking, reelColumn},
		{check.Finding{Code: check.MissingAttribute, Node: lacking}, lacking, intrinsicColumn},
		{check.Finding{Code: check.MismatchedHash, Node: changed, File: "a.xml"}, changed, urlColumn},
		{check.Finding{Code: check.MissingTrack, Node: reel}, changed, reelColumn},
	} {
		Same(t, string(c.finding.Code), columnsOf(&c.finding, nil, c.row), c.want)
	}
}

func TestACPLHasASayInTheValuesOfItsOwnAssets(t *testing.T) {
	r := newRig(t)
	r.open(r.film(480), loose("A", 1))
	r.do(model.AddResources("", r.node(0, 0).Key(), model.NewResource(model.MainSubtitle, 480)))
	known := func(node model.Node) (all []column) {
		for c := range columnCount {
			if _, has := cplValue(nil, node, c); has {
				all = append(all, c)
			}
		}
		return all
	}
	Same(t, "an asset", known(r.node(0, 0, 0)),
		offsetColumn, typeColumn, languageColumn, entryColumn, durationColumn, intrinsicColumn, endColumn)
	Same(t, "an added resource", known(r.node(0, 0, 2)), offsetColumn)
	Same(t, "a reel without a CPL", known(r.node(1, 0, 0)))
}

func TestAMarkedCellGivesTheCPLsValueAndItsFirstThreeFindings(t *testing.T) {
	r := newRig(t)
	table := r.table()
	r.open(r.film(480))
	r.change(r.node(0, 0, 0), func(res *model.Resource) { res.Duration = model.Valid(model.Units(400)) })
	Same(t, "marked", rowsThat(table.List, func(row controls.Row) bool { return row.Cells[durationColumn].Mark != nil }), 0)
	Contains(t, table.List.Row(0).Cells[durationColumn].Tip, "The CPL has 480.")
	for count, more := range map[int]bool{3: false, 4: true} {
		found := slices.Repeat([]*check.Finding{{Code: check.ClippedCue, Message: "Cut."}}, count)
		text := table.explain(r.node(0, 0, 1), durationColumn, found)
		Contains(t, text, "The CPL also has 480.")
		Equal(t, "findings given", strings.Count(text, "Cut."), 3)
		Equal(t, "it points to more", strings.HasSuffix(text, "Findings lists more."), more)
	}
}
