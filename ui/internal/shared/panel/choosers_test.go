package panel

import (
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/qc/foldercheck"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

func TestLanguagesWithoutRoomAreCounted(t *testing.T) {
	newRig(t)
	for _, list := range []string{"", "en fr", "one-very-long-private-tag"} {
		Equal(t, "the cell", languagesCell(list).Text, list)
	}
	const ten = "en fr de es it nl pl sv da fi"
	cell := languagesCell(ten)
	shown, rest, _ := strings.Cut(cell.Text, " +")
	Contains(t, shown, "en fr")
	Equal(t, "the rest", rest, fmt.Sprint(10-len(strings.Fields(shown))))
	Equal(t, "on hovering", cell.Whole, ten)
}

func TestCPLsAreNumberedAndUsedInTheOrderPicked(t *testing.T) {
	r := newRig(t)
	found := []foldercheck.Facts{{Path: "a", Title: "Able"}, {Path: "b", Title: "Baker"}, {Path: "c", Title: "Charlie"}}
	var used []string
	ask := func(picked ...int) *controls.Table {
		used = nil
		ChooseCPLs(r.Kit, found, picked, func(paths []string) { used = paths })
		return r.Kit.Window.Canvas().Focused().(*controls.Table)
	}
	list := ask(2)
	list.OnClick(1)
	Same(t, "numbers", []string{list.Row(0).Cells[0].Text, list.Row(1).Cells[0].Text, list.Row(2).Cells[0].Text}, "", "2", "1")
	r.choose("Use these")
	Same(t, "those that were picked", used, "c", "b")

	ask().MoveTo(1)
	r.choose("Use these")
	Same(t, "the one at the cursor, where none was", used, "b")

	ask(1)
	r.choose("Use all")
	Same(t, "all", used, "b", "a", "c")

	ask()
	inDialog[*controls.Entry](r).SetText("nothing of the kind")
	r.choose("Use these")
	r.choose("Use all")
	Equal(t, "the dialog with nothing to use", r.dialog(), "Which of these 3 compositions?")
}

func TestALanguageIsChosenByItsName(t *testing.T) {
	r := newRig(t)
	var chosen model.Language
	ChooseLanguage(r.Kit, func(l model.Language) { chosen = l })
	Same(t, "marked", selectedRows(inDialog[*controls.Table](r)), 0)
	inDialog[*controls.Entry](r).SetText("welsh")
	r.choose("Use")
	Equal(t, "chosen", chosen, "cy")
}
