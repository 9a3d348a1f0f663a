package isdcf

import (
	"slices"
	"testing"
)

func TestATitleIsShownByItsParts(t *testing.T) {
	for title, want := range map[string]string{
		"Harbour_FTR-1_F_EN-FR-CCAP_UK-15_51-HI_2K_20260101_SMPTE_VF": "Harbour · FTR-1 · EN-FR-CCAP · 5.1-HI · VF",
		"01_Harbour_TLR_S_EN-XX_71_4K_OV":                             "01_Harbour · TLR · EN-XX · 7.1 · OV",
		"Harbour_FTR_C_FR_FR_20_2K_20260101":                          "Harbour · FTR · FR_FR · 2.0",
		"Harbour_FTR_S_EN_UK-15_MOS_VF5":                              "Harbour · FTR · EN · MOS · VF5",
		"Harbour_FTR_S_MOS_OV":                                        "Harbour · FTR · MOS · OV",
		"Harbour_FTR_S_EN_VF":                                         "Harbour · FTR · EN · VF",
		"Harbour_FTR_51_UK_2K":                                        "Harbour · FTR · 5.1",
		"Harbour_FTR_EN-XX_51":                                        "Harbour · FTR · EN-XX · 5.1",
		"Harbour_FTR_F":                                               "Harbour_FTR_F",
		"_FTR_F_EN-XX_51":                                             "_FTR_F_EN-XX_51",
		"My_own_film_title":                                           "My_own_film_title",
		"":                                                            "",
	} {
		if got := LabelOf(title).String(); got != want {
			t.Errorf("%s reads %q, not %q", title, got, want)
		}
	}
}

func TestVersionsOfAFilmReadDifferently(t *testing.T) {
	var whole, brief []string
	for _, l := range Labels([]string{
		"Harbour_FTR_F_EN-XX_51_2K_20260101_OV",
		"Harbour_FTR_F_EN-XX_51_4K_20260101_OV",
		"Harbour_FTR_F_EN-FR_51_2K_20260202_VF",
		"Moons_TLR_F_EN-XX_51_2K_20260101_OV",
		"Moons_TLR_F_EN-XX_51_2K_20260101_OV",
	}) {
		whole, brief = append(whole, l.Version()), append(brief, l.Brief)
	}
	if want := []string{
		"FTR · EN-XX · 5.1 · 2K · OV",
		"FTR · EN-XX · 5.1 · 4K · OV",
		"FTR · EN-FR · 5.1 · VF",
	}; !slices.Equal(
		whole[:3],
		want,
	) {
		t.Errorf("the versions are %q", whole)
	}
	if want := []string{"EN-XX OV 2K", "EN-XX OV 4K", "EN-FR VF", "", ""}; !slices.Equal(brief, want) {
		t.Errorf("in brief they are %q", brief)
	}
}
