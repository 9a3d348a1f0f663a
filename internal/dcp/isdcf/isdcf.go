// Package isdcf reads and changes a composition's title in the ISDCF's naming convention, such as
// Harbour_FTR-1_F_EN-FR-CCAP_51-HI_2K_20260101_SMPTE_OV.
package isdcf

import (
	"regexp"
	"slices"
	"strings"
)

// Title is a title's fields.
type Title struct {
	fields    []string
	languages int // the index of that field
}

var (
	contentForm  = regexp.MustCompile(`^(FTR|TLR|TSR|PRO|TST|RTG|SHR|ADV|XSN|PSA|POL|EPS|CLP|STR|HLT|EVT)(-|\d|$)`)
	aspectForm   = regexp.MustCompile(`^[FSC](-\d+)?$`)
	languageForm = regexp.MustCompile(`^[A-Za-z]{2,4}(-[A-Za-z0-9]{2,4})+$`)
	soundForm    = regexp.MustCompile(`^(10|20|21|51|61|71|MOS)(-|$)`)
	packageForm  = regexp.MustCompile(`^(OV|VF(-?\d+)?)$`)
)

// Parse reports false for a title that does not follow the convention as far as its languages.
func Parse(title string) (Title, bool) {
	f := strings.Split(title, "_")
	for i := 1; i+3 < len(f); i++ {
		if contentForm.MatchString(f[i]) && aspectForm.MatchString(f[i+1]) && languageForm.MatchString(f[i+2]) {
			return Title{fields: f, languages: i + 2}, true
		}
	}
	return Title{}, false
}

func (t Title) String() string { return strings.Join(t.fields, "_") }

// Has reports whether a word, such as CCAP or 4K, stands in the field that is for it.
func (t Title) Has(word string) bool {
	fields := t.fields[t.languages+1:]
	switch word {
	case "CCAP", "OCAP":
		fields = t.fields[t.languages : t.languages+1]
	case "HI", "VI", "ATMOS", "IAB": // VI is also a territory
		fields = slices.DeleteFunc(slices.Clone(fields), func(f string) bool { return !soundForm.MatchString(f) })
	case "3D":
		fields = t.fields[t.languages-2:]
	}
	return slices.ContainsFunc(fields, func(f string) bool {
		return slices.ContainsFunc(strings.Split(f, "-"), func(w string) bool { return w == word || (word == "ATMOS" && w == "Atmos") })
	})
}

// Sound gives the sound format, such as 51, or nothing.
func (t Title) Sound() string {
	for _, f := range t.fields[t.languages+1:] {
		if m := soundForm.FindStringSubmatch(f); m != nil {
			return m[1]
		}
	}
	return ""
}

// Subtitles gives the languages of the text that a track must carry. Lower case is burnt in, and XX is none.
func (t Title) Subtitles() (codes []string) {
	for _, code := range strings.Split(t.fields[t.languages], "-")[1:] {
		if !slices.Contains([]string{"XX", "CCAP", "OCAP"}, code) && strings.Trim(code, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == "" {
			codes = append(codes, code)
		}
	}
	return codes
}
