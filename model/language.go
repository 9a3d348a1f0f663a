package model

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"
)

// Language is an xs:language: groups of up to eight letters or digits, joined
// by hyphens. That form also lets through words that are no tag, such as "English".
type Language string

// String gives the XML form.
func (l Language) String() string { return string(l) }

// ParseLanguage reads a Language. "en_US" is misspelt.
func ParseLanguage(text string) (Value[Language], Misspelt) {
	tag := strings.ReplaceAll(trim(text), "_", "-")
	first := true
	for group := range strings.SplitSeq(tag, "-") {
		foreign := func(r rune) bool {
			letter, digit := r|0x20 >= 'a' && r|0x20 <= 'z', r >= '0' && r <= '9'
			return !letter && (first || !digit)
		}
		if group == "" || len(group) > 8 || strings.ContainsFunc(group, foreign) {
			return Invalid[Language](text), false
		}
		first = false
	}
	return Valid(Language(tag)), Misspelt(strings.Contains(text, "_"))
}

// IsTag reports whether l is a tag of RFC 5646. "eng" is not, because a
// language with a two-letter code is registered under that code alone (§2.2.1).
func (l Language) IsTag() bool {
	if _, err := language.Parse(string(l)); err != nil || namingCodes[strings.ToLower(string(l))] != "" {
		return false
	}
	primary, _, _ := strings.Cut(string(l), "-")
	shortest, known := LanguageOf(primary)
	return !known || len(shortest) != 2 || len(primary) == 2
}

// Name gives the language's English name, or nothing where l is no tag.
func (l Language) Name() string {
	tag, err := language.Parse(string(l))
	if err != nil {
		return ""
	}
	return display.English.Tags().Name(tag)
}

// Related reports whether one tag is the other, or the other made more exact:
// "en" and "en-US" are related, "en-GB" and "en-US" are not.
func (l Language) Related(o Language) bool {
	if len(l) > len(o) {
		l, o = o, l
	}
	return strings.EqualFold(string(l), string(o[:len(l)])) && (len(l) == len(o) || o[len(l)] == '-')
}

// LanguageOf finds the tag that free text means: "French", "français", "fre"
// and "FR" all give "fr".
func LanguageOf(text string) (Language, bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	if tag, named := namingCodes[text]; named {
		return tag, true
	}
	if tag, err := language.Parse(text); err == nil {
		if base, script, region := tag.Raw(); bibliographic[base.String()] != "" {
			tag, _ = language.Compose(language.Make(bibliographic[base.String()]), script, region)
		}
		return Language(tag.String()), tag != language.Und
	}
	tag, ok := languagesByName()[text]
	return tag, ok
}

// namingCodes are those of ISDCF's naming convention that stand for another tag.
// Some have the form of one: qaa to qtz are for private use, and las is a language of Togo.
var namingCodes = map[string]Language{
	"las": "es-419", "qsm": "es-MX", "qsa": "es-AR", "qbp": "pt-BR", "qfc": "fr-CA", "qms": "cmn-Hans",
	"qmt": "cmn-Hant", "qtm": "cmn-TW", "vls": "nl-BE", "ind": "id", "msa": "ms", "wel": "cy",
}

// Spelt gives a tag in its usual letter case (RFC 5646 §2.1.1): "EN-us" gives "en-US". Other text stays as it is.
func (l Language) Spelt() Language {
	if first, _, _ := strings.Cut(string(l), "-"); len(first) > 3 || (len(first) == len(l) && first == strings.ToLower(first)) {
		return l
	}
	if tag, err := language.Raw.Parse(string(l)); err == nil && strings.EqualFold(tag.String(), string(l)) &&
		namingCodes[tag.String()] == "" {
		return Language(tag.String())
	}
	return l
}

// bibliographic maps the ISO 639-2/B codes, which subtitling tools still write.
var bibliographic = map[string]string{
	"alb": "sq", "arm": "hy", "baq": "eu", "bur": "my", "chi": "zh", "cze": "cs", "dut": "nl",
	"fre": "fr", "geo": "ka", "ger": "de", "gre": "el", "ice": "is", "mac": "mk", "mao": "mi",
	"may": "ms", "per": "fa", "rum": "ro", "slo": "sk", "tib": "bo", "wel": "cy",
}

// Languages lists the tags that are offered by name, in the order of their names.
func Languages() []Language { return slices.Clone(namedLanguages()) }

var namedLanguages = sync.OnceValue(func() []Language {
	tags := []Language{
		"en-AU", "en-GB", "en-US", "es-419", "es-ES", "es-MX", "fil", "fr-CA",
		"nl-BE", "pt-BR", "pt-PT", "yue", "zh-Hans", "zh-Hant",
	}
	for a := 'a'; a <= 'z'; a++ {
		for b := 'a'; b <= 'z'; b++ {
			code := string([]rune{a, b})
			if tag, err := language.Parse(code); err == nil && tag.String() == code && Language(code).Name() != "" {
				tags = append(tags, Language(code))
			}
		}
	}
	slices.SortStableFunc(tags, func(a, b Language) int { return cmp.Compare(a.Name(), b.Name()) })
	return tags
})

var languagesByName = sync.OnceValue(func() map[string]Language {
	byName := map[string]Language{}
	for _, tag := range namedLanguages() {
		for _, name := range []string{tag.Name(), display.Self.Name(language.Make(string(tag)))} {
			name = strings.ToLower(name)
			if known, taken := byName[name]; name != "" && (!taken || len(tag) < len(known)) {
				byName[name] = tag
			}
		}
	}
	byName["norwegian"] = "no" // the locale data gives this tag the name of Bokmål
	return byName
})
