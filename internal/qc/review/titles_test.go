package review_test

import (
	"testing"

	"rpleditor/internal/qc/review"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestALongTitleIsLeftOutOfFileNamesAlone(t *testing.T) {
	const title = "Harbour_FTR_F_EN-XX_51_2K_OV"
	film, gap := &model.Item{Kind: model.Composition, Title: title}, model.NewGap(24)
	alone := review.TitlesOf(&model.Show{Items: []*model.Item{gap, film}})
	Equal(t, "its label", alone.Of(film), "")
	Equal(t, "a message", alone.Shorten(title+"_audio.mxf is not of "+title+", nor is "+title+".xml."),
		"…_audio.mxf is not of "+title+", nor is "+title+".xml.")

	other := &model.Item{Kind: model.Composition, Title: "Moons"}
	two := review.TitlesOf(&model.Show{Items: []*model.Item{film, other}})
	Equal(t, "its label among others", two.Of(film), "Harbour · FTR · EN-XX · 5.1 · OV")
	Equal(t, "a message there", two.Shorten(title+"_audio.mxf"), title+"_audio.mxf")
	Equal(t, "a longer name", two.Shorten("See Harbour_FTR_F_EN-XX_51_2K_20260101_VF_02.mxf."), "See Harbour_…_VF_02.mxf.")
	Equal(t, "a short title", review.TitlesOf(&model.Show{Items: []*model.Item{other}}).Shorten("Moons_1.mxf"), "Moons_1.mxf")
}
