package isdcf

import (
	"cmp"
	"strings"

	"rpleditor/model"
)

// codes are those of the ISDCF's registry of languages (August 2026) that are not just their tag in capitals.
var codes = map[model.Language]string{
	"afb-KW": "ABK", "afb-QA": "AFQ", "ar-AE": "ARAE", "ar-SA": "ARSA", "ar-SY": "ARSY", "ar-YE": "ARYE", "az-Cyrl": "AZCY",
	"az-Latn": "AZLT", "bn-IN": "BNIN", "br-FR": "BRFR", "bs-Cyrl": "BSCY", "ca-ES": "CAES", "ckb-IQ": "CKBI", "cmn-Hans": "QMS",
	"cmn-Hans-CN": "CSCN", "cmn-Hans-HK": "CSHK", "cmn-Hans-MO": "CSMO", "cmn-Hans-MY": "CSMY", "cmn-Hans-SG": "CSSG",
	"cmn-Hans-TW": "CSTW", "cmn-Hant": "QMT", "cmn-Hant-CN": "CTCN", "cmn-Hant-HK": "CTHK", "cmn-Hant-MO": "CTMO",
	"cmn-Hant-MY": "CTMY", "cmn-Hant-SG": "CTSG", "cmn-Hant-TW": "CTTW", "cmn-TW": "QTM", "co-FR": "COFR", "cy": "WEL",
	"de-AT": "DEA", "de-CH": "DCH", "de-LI": "DLI", "de-LU": "DLU", "en-029": "ECB", "en-AE": "EAE", "en-AU": "EAU", "en-BZ": "EBZ",
	"en-CA": "ECA", "en-GB": "EGB", "en-HK": "EHK", "en-ID": "EID", "en-IE": "EIE", "en-IN": "EIN", "en-JM": "EJM", "en-MY": "EGM",
	"en-NZ": "ENZ", "en-PH": "EPH", "en-SE": "ESW", "en-SG": "ENS", "en-TT": "EGT", "en-US": "EUS", "en-ZA": "EGZ", "en-ZW": "EZW",
	"es-419": "LAS", "es-AR": "QSA", "es-BO": "QSB", "es-CL": "QCL", "es-CO": "QCO", "es-CR": "QCA", "es-CU": "QCU", "es-DO": "QSD",
	"es-EC": "QSE", "es-GT": "QGU", "es-HN": "QSH", "es-MX": "QSM", "es-NI": "QNI", "es-PA": "QPA", "es-PE": "QPE", "es-PR": "QPR",
	"es-PY": "QPY", "es-SV": "QSL", "es-US": "QUS", "es-UY": "QUY", "es-VE": "QVE", "ff-Latn": "FFL", "ff-Latn-NG": "FFLN",
	"ff-Latn-SN": "FFLS", "ff-NG": "FFNG", "fr-029": "FRCR", "fr-BE": "FRBE", "fr-CA": "QFC", "fr-CD": "FRCD", "fr-CH": "FRCH",
	"fr-CI": "FRCI", "fr-CM": "FRCM", "fr-HT": "FRHT", "fr-LU": "FRLU", "fr-MA": "FRMA", "fr-MC": "FRMC", "fr-ML": "FRML",
	"fr-RE": "FRRE", "fr-SN": "FRSN", "gsw-FR": "GSFR", "ha-Latn": "HALT", "ha-Latn-NG": "HALN", "hr-BA": "HRBA", "id": "IND",
	"it-CH": "ITCH", "iu-Cans": "IUC", "kr-NG": "KRNG", "ks-Deva-IN": "KSDI", "la-VA": "LAVA", "mn-CN": "MNCN", "mn-Mong": "MNMT",
	"mn-Mong-CN": "MNMC", "mni-Beng-IN": "MNBI", "ms": "MSA", "ms-BN": "MSBN", "ms-MY": "MSMY", "ne-IN": "NEIN", "nl-BE": "VLS",
	"pa-Arab": "PJA", "pap-029": "PAPC", "pt-BR": "QBP", "qu-BO": "QZB", "qu-EC": "QZE", "qu-PE": "QZP", "ro-MD": "ROMD",
	"ru-MD": "RUMD", "sd-Arab": "SDAR", "sd-IN": "SIN", "se-FI": "SEFI", "se-NO": "SENO", "se-SE": "SESE", "sma-NO": "SMAN",
	"smj-NO": "SMJN", "sr-BA": "SRBA", "sr-Cyrl": "SRCY", "sr-Cyrl-ME": "SRCM", "sr-Latn": "SRLT", "sr-Latn-BA": "SRLB",
	"sr-ME": "SRME", "sv-FI": "SVF", "sw-KE": "SWKE", "syr-SY": "SYSY", "tg-Cyrl": "TGCY", "tg-Cyrl-TJ": "TGCT", "tn-BW": "TNBW",
	"tzm-Arab-MA": "TZMA", "tzm-DZ": "TZMD", "tzm-Tfng": "TZMT", "tzm-Tfng-MA": "TZMM", "yue-HK": "YHK", "zh-Hans": "ZHS",
	"zh-Hans-CN": "ZSCN", "zh-Hans-HK": "ZSHK", "zh-Hans-MO": "ZSMO", "zh-Hans-MY": "ZSMY", "zh-Hans-SG": "ZSSG",
	"zh-Hans-TW": "ZSTW", "zh-Hant": "ZHT", "zh-Hant-CN": "ZTCN", "zh-Hant-HK": "ZTHK", "zh-Hant-MO": "ZTMO", "zh-Hant-MY": "ZTMY",
	"zh-Hant-SG": "ZTSG", "zh-Hant-TW": "ZTTW",
}

// obsolete are the codes that the registry has withdrawn, and that older titles still have.
var obsolete = map[string]model.Language{
	"ALB": "sq", "ARA": "ar", "BOS": "bs", "BUL": "bg", "CAT": "ca", "CES": "cs", "CZE": "cs", "DAN": "da", "DEU": "de", "DUT": "nl",
	"ELL": "el", "ENG": "en", "EST": "et", "FIN": "fi", "FRA": "fr", "FRE": "fr", "GER": "de", "GRE": "el", "HEB": "he", "HIN": "hi",
	"HRV": "hr", "HUN": "hu", "ICE": "is", "ISL": "is", "ITA": "it", "JPN": "ja", "KOR": "ko", "LAV": "lv", "LIT": "lt", "NLD": "nl",
	"NOR": "no", "POL": "pl", "POR": "pt", "ROM": "ro", "RUM": "ro", "RUS": "ru", "SCC": "sr", "SCR": "hr", "SLK": "sk", "SLO": "sk",
	"SLV": "sl", "SPA": "es", "SQI": "sq", "SRCB": "sr-BA", "SRLM": "sr-ME", "SRP": "sr", "SWE": "sv", "SYCM": "sr-Cyrl-ME",
	"TAM": "ta", "TEL": "te", "THA": "th", "TUR": "tr", "UKR": "uk", "VIE": "vi",
}

// CodeOf gives a language as a title has it. What the registry does not tell apart is dropped, from the end of the tag.
func CodeOf(tag model.Language) string {
	parts := strings.Split(string(tag), "-")
	for n := len(parts); n > 0; n-- {
		for known, code := range codes {
			if strings.EqualFold(string(known), strings.Join(parts[:n], "-")) {
				return code
			}
		}
	}
	return strings.ToUpper(parts[0])
}

// LanguageOf gives the language that a title's code names, in either letter case.
func LanguageOf(code string) (tag model.Language, named bool) {
	for tag, known := range codes {
		if strings.EqualFold(known, code) {
			return tag, true
		}
	}
	if tag, named = obsolete[strings.ToUpper(code)]; named {
		return tag, true
	}
	return model.LanguageOf(code)
}

// families gives the language in which the text of another is usually tagged.
var families = map[string]string{
	"cmn": "zh", "yue": "zh", "nan": "zh", "nb": "no", "nn": "no", "fil": "tl", "iw": "he", "gsw": "de", "prs": "fa", "quz": "qu",
	"abv": "ar", "acm": "ar", "acx": "ar", "aeb": "ar", "aec": "ar", "afb": "ar",
	"apc": "ar", "arq": "ar", "ary": "ar", "arz": "ar", "ayl": "ar",
}

// Akin reports two tags that a title does not tell apart.
func Akin(a, b model.Language) bool {
	family := func(l model.Language) string {
		primary, _, _ := strings.Cut(strings.ToLower(string(l)), "-")
		return cmp.Or(families[primary], primary)
	}
	return family(a) == family(b)
}
