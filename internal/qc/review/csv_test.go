package review_test

import (
	"strings"
	"testing"

	"rpleditor/internal/qc/review"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestNoCellIsAFormulaAndOnlyOneColumnKeepsItsLines(t *testing.T) {
	var out strings.Builder
	OK(review.WriteTable(&out, [][]string{{"name", "text"}, {"=1+1", "- Yes.\n- No."}, {"a\nb", "1+1"}}, "text"))
	Contains(t, out.String(), "name,text\n'=1+1,\"'- Yes.\n- No.\"\n", ",1+1\n")
	Equal(t, "a line feed in another column", strings.Contains(out.String(), "a\nb"), false)
}

func TestANoteIsListedWithItsPlaceAndAnyTrack(t *testing.T) {
	o := afterAGap(t)
	o.Do(model.AddNote(264, model.Note{Grade: model.GradeInfo, Text: "Dark"}))
	o.Do(model.AddNote(744, model.Note{Grade: model.GradeError, Track: showtest.English, Length: 20, Text: "Late"}))
	var out strings.Builder
	OK(review.WriteCSV(&out, o.Show.Layout(), nil))
	Same(t, "rows", strings.Split(strings.TrimSpace(out.String()), "\n")[1:],
		"note,info,,Film,1,,00:00:11:00,00:00:01:00,00:00:01:00,,Dark,,,,",
		"note,error,,Film,2,Closed caption · en,00:00:31:00,00:00:21:00,00:00:01:00,20,Late,,,,")
}
