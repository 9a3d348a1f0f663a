package isdcf_test

import (
	"strings"
	"testing"

	"rpleditor/internal/dcp/isdcf"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestTheTitleOfAVersionFile(t *testing.T) {
	kinds := map[string]model.ResourceType{
		"sub": model.MainSubtitle, "open": model.MainSubtitle, "cc": model.ClosedCaption, "main": model.MainCaption,
	}
	for _, c := range []struct{ ov, tracks, want string }{
		{"A_FTR_F_EN-XX_51_2K_OV", "sub:pt-BR", "A_FTR_F_EN-QBP_51_2K_VF"},
		{"A_FTR_F_EN-XX_51_2K_OV", "cc:es-419 cc:fr", "A_FTR_F_EN-LAS-CCAP_51_2K_VF"},
		{"A_FTR_F_EN-XX_51_2K_OV", "cc:en sub:de-DE", "A_FTR_F_EN-DE-CCAP_51_2K_VF"},
		{"A_FTR_F_EN-XX_51_2K_OV", "sub:zh-hant-JP", "A_FTR_F_EN-ZHT_51_2K_VF"},
		{"A_FTR_F_FRBE-FR-CCAP_51_2K_OV", "", "A_FTR_F_FRBE-XX_51_2K_VF"},
		{"A_FTR_F_EN-XX_51_2K_OV", "main:en", "A_FTR_F_EN-EN-OCAP_51_2K_VF"},
		{"A_FTR_F_EN-XX_51_2K_OV", "open:en cc:en", "A_FTR_F_EN-EN-OCAP_51_2K_VF"},
		{"A_FTR_F_EN-FR_51_2K_OV", "sub: cc:en", "A_FTR_F_EN-FR-CCAP_51_2K_VF"},
		{"A_FTR_F_EN-FR-NL_51_2K_OV", "cc: sub:", "A_FTR_F_EN-FR-NL-CCAP_51_2K_VF"},
		{"A_FTR_F_EN-EN-OCAP_51_2K_OV", "sub:fr", "A_FTR_F_EN-FR_51_2K_VF"},
		{"A_FTR_F_EN-en-OCAP_51_2K_OV", "sub:fr", "A_FTR_F_EN-en-FR-OCAP_51_2K_VF"},
		{"A_FTR_F_EN-it_51_2K", "cc:en", "A_FTR_F_EN-it-CCAP_51_2K_VF"},
		{"A_FTR_F_EN-XX_51_2K_OV_final", "", "A_FTR_F_EN-XX_51_2K_VF_final"},
		{"A_FTR_F_EN-FR_51_2K_VF", "sub:de", "A_FTR_F_EN-DE_51_2K_VF"},
		{"A_FTR_F_EN-FR_51_2K_VF", "sub:fr", "A_FTR_F_EN-FR_51_2K_VF-2"},
		{"A_FTR_F_EN-FR_51_2K_VF-2", "sub:fr", "A_FTR_F_EN-FR_51_2K_VF-3"},
		{"Harbour_2K_OV", "sub:fr", "Harbour_2K_VF"},
		{"Harbour_OVER", "sub:fr", "Harbour_OVER_VF"},
		{"The Harbour", "sub:fr", "The Harbour VF"},
		{"The Harbour VF", "sub:fr", "The Harbour VF-2"},
	} {
		var tracks []isdcf.Text
		for track := range strings.FieldsSeq(c.tracks) {
			kind, tag, _ := strings.Cut(track, ":")
			tracks = append(
				tracks,
				isdcf.Text{Track: model.Track{Type: kinds[kind], Language: model.Language(tag)}, OpenCaptions: kind == "open"},
			)
		}
		Equal(t, c.ov+" with "+c.tracks, isdcf.VersionOf(c.ov, tracks), c.want)
	}
}

func TestACodeNamesTheRegistrysLanguage(t *testing.T) {
	for code, want := range map[string]model.Language{
		"QBP": "pt-BR", "las": "es-419", "IND": "id", "SIN": "sd-IN", "FRBE": "fr-BE", "GER": "de", "ROM": "ro", "FR": "fr", "CMN": "cmn",
	} {
		tag, _ := isdcf.LanguageOf(code)
		Equal(t, code, isdcf.Akin(tag, want) && (len(want) < 5 || tag == want), true)
	}
	title, _ := isdcf.Parse("A_FTR_F_EN-FRBE-it-NL-CCAP_51_2K_OV")
	Same(t, "subtitles", title.Subtitles(), "FRBE", "NL")
}
