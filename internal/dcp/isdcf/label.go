package isdcf

import (
	"regexp"
	"slices"
	"strings"

	"rpleditor/model"
)

// Label is a title by its parts, for a list in which the whole would be cut where versions differ.
// A title outside the convention is all Film.
type Label struct {
	Title string // as it was given
	Film  string
	// Each of these is empty where the title does not say. For example: FTR-1, EN-FR-CCAP, 5.1-HI, VF.
	Kind, Languages, Sound, Package string
	// Extra has the other fields, such as 4K or a date, that alone tell it from another title of its list.
	Extra string
	// Brief is the least that tells it from the other versions of its film in its list. Without any, it says only that it is a VF.
	Brief string

	others []string // the fields that are no part
}

var soundNames = map[string]string{"10": "1.0", "20": "2.0", "21": "2.1", "51": "5.1", "61": "6.1", "71": "7.1", "MOS": "MOS"}

// LabelOf asks less of a title than Parse does, since real ones leave fields out and swap them.
func LabelOf(title string) Label {
	fields := strings.Split(title, "_")
	kind := 1 + slices.IndexFunc(fields[1:], contentForm.MatchString)
	if kind == 0 || kind+2 >= len(fields) || fields[0] == "" {
		return Label{Title: title, Film: title}
	}
	l := Label{Title: title, Film: strings.Join(fields[:kind], "_"), Kind: fields[kind]}
	rest := fields[kind+1:]
	for i, field := range rest {
		format, _, _ := strings.Cut(field, "-")
		switch {
		case i < 2 && l.Languages == "" && languageForm.MatchString(field):
			l.Languages = field
		case i == 1 && aspectForm.MatchString(rest[0]) && isLanguage(field):
			l.Languages = field
		case i == 2 && isLanguage(l.Languages) && isLanguage(field):
			// It is the subtitles' language or a territory, so it is shown as it was written.
			l.Languages += "_" + field
		case l.Sound == "" && soundNames[format] != "":
			l.Sound = soundNames[format] + field[len(format):]
		case l.Package == "" && packageForm.MatchString(field):
			l.Package = field
		default:
			l.others = append(l.others, field)
		}
	}
	if l.Package != "OV" {
		l.Brief = l.Package
	}
	return l
}

var loneLanguageForm = regexp.MustCompile(`^[A-Z]{2,3}$`)

func isLanguage(field string) bool {
	return loneLanguageForm.MatchString(field) && !soundForm.MatchString(field) && !packageForm.MatchString(field)
}

// Labels gives the label of each title of a list, such that different titles read differently.
func Labels(titles []string) []Label {
	byTitle, versions := map[string]*Label{}, map[string][]*Label{}
	for _, title := range titles {
		if byTitle[title] == nil {
			l := new(LabelOf(title))
			byTitle[title], versions[l.Film] = l, append(versions[l.Film], l)
		}
	}
	for _, ofFilm := range versions {
		if len(ofFilm) > 1 {
			tellApart(ofFilm)
		}
	}
	labels := make([]Label, len(titles))
	for i, title := range titles {
		labels[i] = *byTitle[title]
	}
	return labels
}

// LabelsOf gives the label of each item of a show.
func LabelsOf(show *model.Show) []Label {
	titles := make([]string, len(show.Items))
	for i, item := range show.Items {
		titles[i] = item.Name()
	}
	return Labels(titles)
}

func (l Label) parts() [4]string { return [...]string{l.Kind, l.Languages, l.Sound, l.Package} }

// tellApart fills in Extra and Brief for the versions of one film.
func tellApart(versions []*Label) {
	var differs [4]bool
	alike := map[[4]string][]*Label{}
	for _, l := range versions {
		alike[l.parts()] = append(alike[l.parts()], l)
		for i, part := range l.parts() {
			differs[i] = differs[i] || part != versions[0].parts()[i]
		}
	}
	for _, group := range alike {
		addExtras(group)
	}
	for _, l := range versions {
		var brief []string
		for i, part := range l.parts() {
			if differs[i] {
				brief = append(brief, part)
			}
		}
		l.Brief = joinParts(" ", append(brief, l.Extra)...)
	}
}

// addExtras gives each label the fields that not all of the group have.
func addExtras(group []*Label) {
	holders := map[string]int{}
	for _, l := range group {
		for _, field := range slices.Compact(slices.Sorted(slices.Values(l.others))) {
			holders[field]++
		}
	}
	for _, l := range group {
		own := slices.DeleteFunc(slices.Clone(l.others), func(field string) bool { return holders[field] == len(group) })
		l.Extra = strings.Join(own, " ")
	}
}

// Version gives all the parts but the film.
func (l Label) Version() string {
	return joinParts(" · ", l.Kind, l.Languages, l.Sound, l.Extra, l.Package)
}

// Versions gives the forms of the version, from the fullest to the briefest.
func (l Label) Versions() []string {
	forms := []string{l.Version(), joinParts(" ", l.Kind, l.Languages, l.Sound, l.Extra, l.Package)}
	if l.Brief == "" || l.Brief == l.Package {
		forms = append(forms, joinParts(" ", l.Languages, l.Package), l.Package)
	}
	return append(forms, l.Brief)
}

func (l Label) String() string { return joinParts(" · ", l.Film, l.Version()) }

func joinParts(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}
