package houserules

import (
	"cmp"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rpleditor/model"
)

// Scope is the tracks that some figures are for. The zero value is all.
type Scope = scope

func (s scope) String() string {
	switch {
	case s == scope{}:
		return "All tracks"
	case s.kind == "":
		return "Language " + s.language
	}
	return model.Track{Type: s.kind, Language: model.Language(s.language)}.String()
}

// Scopes lists those that have figures, and those of some tracks.
func (r *Rules) Scopes(tracks []model.Track) []Scope {
	all := slices.Collect(maps.Keys(r.sections))
	for _, t := range tracks {
		language, _, _ := strings.Cut(strings.ToLower(string(t.Language.Spelt())), "-")
		if t.Type.Meant().IsText() && (language == "" || t.Language.IsTag()) {
			all = append(all, scope{kind: typeOf(t.Type)}, scope{language: language}, scope{typeOf(t.Type), language})
		}
	}
	slices.SortFunc(all, compareScopes)
	return slices.Compact(all)
}

func compareScopes(a, b scope) int {
	return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.language, b.language))
}

// Off is how a figure whose rule is switched off is shown and typed.
const Off = "off"

// Figure gives a scope's own figure as it is typed, or nothing.
func (r *Rules) Figure(s Scope, key Key) string {
	if r.sections[s][key].off {
		return Off
	}
	return strings.Trim(r.sections[s][key].written, `"`)
}

var placeOfError = regexp.MustCompile(`^line \d+: `)

// With gives the rules with one figure as it was typed. An empty one is taken from the wider scope, or the built-in rules.
func (r *Rules) With(s Scope, key Key, typed string) (*Rules, error) {
	next := &Rules{Name: r.Name, sections: maps.Clone(r.sections)}
	section := map[Key]figure{}
	maps.Copy(section, r.sections[s])
	next.sections[s] = section
	typed = strings.Replace(strings.TrimSpace(typed), ",", ".", 1)
	_, notNumber := strconv.ParseFloat(typed, 64)
	switch {
	case typed == "":
		delete(section, key)
	case strings.EqualFold(typed, Off):
		section[key] = figure{written: "false"}
	case notNumber == nil:
		section[key] = figure{written: typed}
	default:
		section[key] = figure{written: quoted(typed)}
	}
	rules, err := Parse(next.String(), "own rules")
	if err != nil {
		return nil, errors.New(placeOfError.ReplaceAllString(err.Error(), ""))
	}
	return rules, nil
}
