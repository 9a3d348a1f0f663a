package vtt

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
)

// rule is a selector of a STYLE block, with its declarations. One that selects nothing in particular is of the whole cue.
type rule struct {
	id, name     string
	classes      []string
	annotation   string // a voice or a language
	declarations string
}

// weight orders rules as CSS does, so that the more specific is applied later.
func (r rule) weight() int {
	return 10_000*min(1, len(r.id)) + 100*(len(r.classes)+min(1, len(r.annotation))) + min(1, len(r.name))
}

var (
	comment     = regexp.MustCompile(`(?s)/\*.*?\*/`)
	cueSelector = regexp.MustCompile(`::cue(?:\(((?:[^()]|\([^()]*\))*)\)|(-region))?`)
	selector    = regexp.MustCompile(
		`^(?:#(.+)|(\w*|\*)((?:\.[^\s.\[:]+)*)(?:\[(?:voice|lang)\s*=\s*["']?([^"'\]]*)["']?\]|:lang\(([\w-]+)\))?)$`,
	)
	escape = regexp.MustCompile(`\\(?:([0-9a-fA-F]{1,6}) ?|(.))`)
)

// style reads a STYLE block.
func (r *reader) style(from, to int) {
	const mostRules, longest = 500, 2000
	sheet := comment.ReplaceAllString(strings.Join(r.lines[from:to], "\n"), "")
	sheet = strings.TrimLeft(strings.TrimSpace(sheet)[len("STYLE"):], ":")
	for part := range strings.SplitSeq(sheet, "}") {
		selectors, declarations, _ := strings.Cut(part, "{")
		rules, ok := rulesOf(selectors[:min(len(selectors), longest)], declarations)
		switch {
		case strings.Trim(part, " \t\n#") == "": // one site ends its styles with ##
		case !ok || len(part) > longest || len(r.rules)+len(rules) > mostRules:
			r.Warn(from+1, "the style for %s cannot be applied, and was dropped", words.Quote(strings.TrimSpace(selectors)))
		default:
			r.rules = append(r.rules, rules...)
			slices.SortStableFunc(r.rules, func(a, b rule) int { return a.weight() - b.weight() })
		}
	}
}

func rulesOf(selectors, declarations string) (rules []rule, ok bool) {
	for _, cue := range cueSelector.FindAllStringSubmatch(selectors, -1) {
		for one := range strings.SplitSeq(cue[1], ",") {
			m := selector.FindStringSubmatch(strings.TrimSpace(one))
			if m == nil || cue[2] != "" {
				return nil, false
			}
			rules = append(rules, rule{
				id:           escape.ReplaceAllStringFunc(m[1], unescape),
				name:         strings.ToLower(strings.TrimPrefix(m[2], "*")),
				classes:      strings.FieldsFunc(m[3], func(r rune) bool { return r == '.' }),
				annotation:   cmp.Or(m[4], m[5]),
				declarations: declarations,
			})
		}
	}
	return rules, rules != nil
}

// unescape reads an escape of CSS, which an id that starts with a digit needs.
func unescape(text string) string {
	m := escape.FindStringSubmatch(text)
	if code, err := strconv.ParseInt(m[1], 16, 32); err == nil {
		return string(rune(code))
	}
	return m[2]
}

// applyRules applies the rules for a tag; or, for the zero tag, those for the whole of the cue with an id.
func (r *reader) applyRules(b *captions.Builder, tag markup.Tag, id string) (applied bool) {
	for _, rule := range r.rules {
		ofCue := rule.name == "" && len(rule.classes) == 0 && rule.annotation == ""
		matches := ofCue == (tag.Name == "") && (rule.id == "" || rule.id == id) && (rule.name == "" || rule.name == tag.Name) &&
			(rule.annotation == "" || rule.annotation == tag.Annotation) &&
			!slices.ContainsFunc(rule.classes, func(class string) bool { return !slices.Contains(tag.Classes, class) })
		if matches {
			markup.Declare(b, rule.declarations)
			applied = true
		}
	}
	return applied
}

// region reads the settings of a region, which earlier drafts wrote with "=".
func (r *reader) region(place int, text string) {
	id, lines, anchor, viewport := "", 3.0, 100.0, 100.0
	for _, field := range strings.Fields(text)[1:] {
		name, value, _ := strings.Cut(strings.Replace(field, "=", ":", 1), ":")
		_, y, _ := strings.Cut(value, ",")
		down, ok := markup.Percent(y)
		n, err := strconv.Atoi(value)
		switch {
		case name == "id":
			id = value
		case name == "lines" && err == nil:
			lines = float64(n)
		case name == "regionanchor" && ok:
			anchor = down
		case name == "viewportanchor" && ok:
			viewport = down
		case name != "width" && name != "scroll":
			r.Warn(place, "%s is no setting of a region, and was dropped", words.Quote(field))
		}
	}
	height := lines * markup.LineHeight
	r.regions[id] = viewport - height*anchor/100 + height/2
}
