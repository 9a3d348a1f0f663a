package isdcf_test

import (
	"testing"

	"rpleditor/internal/dcp/isdcf"
	. "rpleditor/internal/test/testkit"
)

func TestATitleFollowsTheConventionWithAKindAnAspectAndLanguages(t *testing.T) {
	for title, want := range map[string]bool{
		"Harbour_FTR_F_EN-XX_51_OV":    true,
		"Harbour_Film_F_EN-XX_51_OV":   false,
		"Harbour_FTR_Flat_EN-XX_51_OV": false,
		"Harbour_FTR_F_English_51_OV":  false,
	} {
		_, conventional := isdcf.Parse(title)
		Equal(t, title, conventional, want)
	}
}

func TestOnlyTheFieldAfterALoneLanguageIsShownWithIt(t *testing.T) {
	Equal(t, "next to it", isdcf.LabelOf("Harbour_FTR_F_EN_UK_51_OV").Languages, "EN_UK")
	Equal(t, "after a pair", isdcf.LabelOf("Harbour_FTR_F_EN-XX_UK_51_OV").Languages, "EN-XX")
	Equal(t, "further on", isdcf.LabelOf("Harbour_FTR_F_EN_51_LAB_OV").Languages, "EN")
}
