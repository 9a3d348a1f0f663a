package building

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

func TestItemsAreUnfoldedOnlyWhereTheRunningOrderStaysInView(t *testing.T) {
	r := newRig(t)
	tree := NewTree(r.Env, r, nil)
	for _, c := range []struct {
		reels []int // of each item; a gap has none
		rows  int   // with the show's own
	}{
		{[]int{1}, 3}, {[]int{7}, 9}, {[]int{1, 1}, 3}, {[]int{2, 1}, 5}, {[]int{3, 2}, 8}, {[]int{3, 3}, 3},
		{[]int{2, 0, 1, 1}, 7}, {[]int{2, 0, 1, 0, 1}, 6},
	} {
		var items []*model.Item
		for _, reels := range c.reels {
			if reels == 0 {
				items = append(items, model.NewGap(24))
			} else {
				items = append(items, loose("A", reels))
			}
		}
		r.open(items...)
		Equal(t, fmt.Sprint("the rows of ", c.reels), tree.List.Count, c.rows)
		Equal(t, "their height, with the padding", tree.Height(1000), float32(c.rows*controls.RowHeight+7))
	}
}

// unfoldedTree has the rows: the show, A, its reel 1 with two resources, its reel 2, a gap, and B.
func (r *rig) unfoldedTree() *Tree {
	tree := NewTree(r.Env, r, nil)
	r.open(loose("A", 2), model.NewGap(24), loose("B", 1))
	tree.List.OnFold(2)
	return tree
}

func TestEachRowHasItsNameAndSaysWhetherItFolds(t *testing.T) {
	r := newRig(t)
	list := r.unfoldedTree().List
	Same(t, "names", columnOf(list, 0),
		"Show", "1  A", "Reel 1", "Closed caption · en", "Closed caption · fr", "Reel 2", r.node(1).Label(), "2  B")
	for fold, want := range map[controls.Fold][]int{controls.Unfolded: {1, 2}, controls.Folded: {5, 7}} {
		Same(t, "folds", rowsThat(list, func(row controls.Row) bool { return row.Fold == fold }), want...)
	}
	Same(t, "quiet", rowsThat(list, func(row controls.Row) bool { return inInk(row.Cells[0], controls.Quiet) }), 6)
	Same(t, "without a length", rowsThat(list, func(row controls.Row) bool { return len(row.Cells) == 2 }), 3, 4)
	list.Resize(fyne.NewSize(900, 300))
	Same(t, "lengths in a wide tree", columnOf(list, 3)[2:7], "00:00:20:00", "00:00:20:00", "00:00:20:00", "00:00:20:00", "00:00:01:00")
}

func TestTheCursorGoesToTheSelectionOrToTheRowThatHoldsIt(t *testing.T) {
	r := newRig(t)
	list := r.unfoldedTree().List
	accented := func() []int {
		return rowsThat(list, func(row controls.Row) bool { return inInk(row.Cells[0], controls.Accent) })
	}
	Same(t, "marked with nothing selected", rowsThat(list, isSelected), 0)
	for row, at := range map[int][]int{1: {0}, 2: {0, 0}, 3: {0, 0, 0}, 4: {0, 0, 1}, 5: {0, 1}, 6: {1}} {
		r.pick(r.node(at...))
		Equal(t, fmt.Sprint("the cursor for ", at), list.Cursor, row)
		Same(t, "marked", rowsThat(list, isSelected), row)
		Same(t, "accented", accented())
	}
	for row, at := range map[int][]int{5: {0, 1, 0}, 7: {2, 0, 1}} {
		r.pick(r.node(at...))
		Equal(t, fmt.Sprint("the cursor for ", at), list.Cursor, row)
		Same(t, "accented", accented(), row)
	}
	list.MoveTo(1)
	r.pick(r.node(0, 0), r.node(1))
	Equal(t, "the cursor with several", list.Cursor, 1)
}

func TestADroppedRowReordersAnItemOrMovesAResource(t *testing.T) {
	r := newRig(t)
	list := r.unfoldedTree().List
	const unchanged = "A[2 2] gap[] B[2] "
	for drop, want := range map[[2]int]string{ // a row, and the one that it is put before
		{7, 1}: "B[2] A[2 2] gap[] ",
		{7, 6}: "A[2 2] B[2] gap[] ",
		{1, 7}: "gap[] A[2 2] B[2] ",
		{3, 6}: "A[1 3] gap[] B[2] ",
		{3, 5}: unchanged, // within its reel
		{3, 8}: unchanged, // below no reel
		{2, 6}: unchanged, // a reel
		{2, 8}: unchanged,
		{0, 6}: unchanged, // the show
	} {
		list.OnDrop(drop[0], drop[1])
		got := ""
		for _, item := range r.Doc.Show().Items {
			var counts []int
			for _, reel := range item.Reels {
				counts = append(counts, len(reel.Resources))
			}
			got += fmt.Sprint(map[model.ItemKind]string{model.Gap: "gap"}[item.Kind], item.Title, counts, " ")
		}
		Equal(t, fmt.Sprint(drop), got, want)
		Equal(t, fmt.Sprint(drop, " is an edit"), r.Doc.UndoName() != "", want != unchanged)
		Equal(t, "a complaint", r.said, "")
		r.Doc.Undo()
	}
}
