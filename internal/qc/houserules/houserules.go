// Package houserules holds a client's own figures for the timing of cues, as a TOML file gives them.
package houserules

import (
	_ "embed" // for the built-in rules
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"rpleditor/model"
)

// BuiltInName is the name of the built-in rules, and BuiltIn their file.
const BuiltInName = "subtitling"

// BuiltIn is the built-in rules as a file.
//
//go:embed subtitling.toml
var BuiltIn string

// Key names a figure.
type Key string

// The keys.
const (
	FastCue      Key = "fast-cue"
	ShortCue     Key = "short-cue"
	LongCue      Key = "long-cue"
	ShortGap     Key = "short-gap"
	LongLine     Key = "long-line"
	TooManyLines Key = "too-many-lines"
	NearCut      Key = "near-cut"
	BeforeCut    Key = "before-cut"
	SilentCue    Key = "silent-cue"
	MissingCue   Key = "missing-cue"
)

// Keys lists them in the order of a file.
var Keys = []Key{FastCue, ShortCue, LongCue, ShortGap, LongLine, TooManyLines, NearCut, BeforeCut, SilentCue, MissingCue}

// figure is a number, or the switching off of its rule.
type figure struct {
	value   model.Exact
	written string
	off     bool
}

// scope is the tracks that a section is for. An empty field stands for all.
type scope struct {
	kind     model.ResourceType
	language string // in lower case
}

// Rules is a whole set of figures.
type Rules struct {
	Name     string
	sections map[scope]map[Key]figure
}

// Figures are those in force for one track. A rule that is off has none.
type Figures map[Key]model.Exact

// Whole gives a figure that counts something, or zero.
func (f Figures) Whole(key Key) int { return int(f[key].Round()) }

func typeOf(kind model.ResourceType) model.ResourceType {
	if kind = kind.Meant(); kind.IsClosedCaption() {
		return model.ClosedCaption
	}
	return kind
}

// For gives a track's figures. Its type outranks its language, and a longer tag a shorter one.
func (r *Rules) For(track model.Track) Figures {
	languages := []string{""}
	parts := strings.Split(strings.ToLower(string(track.Language.Spelt())), "-")
	if parts[0] == "cmn" || parts[0] == "yue" || parts[0] == "nan" {
		languages = append(languages, "zh")
	}
	for i := range parts {
		languages = append(languages, strings.Join(parts[:i+1], "-"))
	}
	figures := Figures{}
	for _, kind := range []model.ResourceType{"", typeOf(track.Type)} {
		for _, language := range languages {
			for key, f := range r.sections[scope{kind, language}] {
				if figures[key] = f.value; f.off {
					delete(figures, key)
				}
			}
		}
	}
	return figures
}

// String gives every figure, as a file that reads back the same.
func (r *Rules) String() string {
	var out strings.Builder
	fmt.Fprintf(&out, "name = %s\n", quoted(r.Name))
	for _, s := range slices.SortedFunc(maps.Keys(r.sections), compareScopes) {
		var path []string
		if s.kind != "" {
			path = append(path, "type", string(s.kind))
		}
		if s.language != "" {
			path = append(path, "language", s.language)
		}
		if path != nil && len(r.sections[s]) > 0 {
			fmt.Fprintf(&out, "\n[%s]\n", strings.Join(path, "."))
		}
		for _, key := range Keys {
			if f, given := r.sections[s][key]; given {
				fmt.Fprintf(&out, "%s = %s\n", key, f.written)
			}
		}
	}
	return out.String()
}

func quoted(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}

var notSpoken = regexp.MustCompile(`\[[^\]]*\]|\([^)]*\)|（[^）]*）|^\s*\*[^*]*\*`)

// Spoken reports a cue that starts with speech, and is not a sound, a song or empty. An image may be speech.
func Spoken(cue *model.Cue) bool {
	text := strings.Join(cue.Lines(), " ")
	if text == "" {
		return !cue.Blank()
	}
	if strings.ContainsAny(text, "[(（*") {
		text = notSpoken.ReplaceAllString(text, "")
	}
	return !strings.ContainsAny(text, "♪♫♬") && !strings.HasPrefix(text, "#") &&
		strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
}
