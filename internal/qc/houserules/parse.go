package houserules

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/formats/charset"
	"rpleditor/model"
)

const mostBytes = 64 << 10

// Open gives the built-in rules by their name, or those of a file.
func Open(name string) (*Rules, error) {
	if name == BuiltInName {
		return Parse(BuiltIn, name)
	}
	data, err := disk.Read(name, mostBytes)
	if err != nil {
		return nil, fmt.Errorf("%s: %w; the rules are %s, or a TOML file as 'rpl rules' prints it", name, err, BuiltInName)
	}
	decoded, _ := charset.Decode(data, "", "") // which fails only for an encoding that is named
	text := decoded.Text
	if !decoded.Unicode {
		text = string(data) // no language hints at a code page, so let the parser name the line
	}
	rules, err := Parse(text, filepath.Base(name))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return rules, nil
}

// Parse reads a file's figures over the built-in ones. name serves where the file has none of its own.
func Parse(text, name string) (*Rules, error) {
	rules, _ := parse(BuiltIn) // a test reads it
	own, err := parse(text)
	if err != nil {
		return nil, err
	}
	builtIn := rules.String()
	for key := range own.sections[scope{}] { // a client's figure holds for every language that they do not name
		for s, section := range rules.sections {
			if s.kind == "" {
				delete(section, key)
			}
		}
	}
	for s, section := range own.sections {
		if rules.sections[s] == nil {
			rules.sections[s] = map[Key]figure{}
		}
		maps.Copy(rules.sections[s], section)
	}
	if rules.String() != builtIn && own.Name == BuiltInName { // a changed copy is not the original
		own.Name = ""
	}
	rules.Name = cmp.Or(own.Name, name)
	return rules, nil
}

func parse(text string) (*Rules, error) {
	const mostDepth = 8 // the parser's time grows fast with nesting
	for n, line := range strings.Split(text, "\n") {
		if bare, _, _ := strings.Cut(
			line,
			"#",
		); len(text) > mostBytes ||
			strings.Count(bare, "[")+strings.Count(bare, "{")+strings.Count(bare, ".") > 4*mostDepth {
			return nil, fmt.Errorf("line %d: the file is larger than %s, or is nested too deeply", n+1, words.Bytes(mostBytes))
		}
	}
	var tree map[string]toml.Primitive
	meta, err := toml.Decode(text, &tree)
	if bad, ok := errors.AsType[toml.ParseError](err); ok {
		return nil, fmt.Errorf("line %d: %s", bad.Position.Line, bad.Message)
	} else if err != nil {
		return nil, err
	}
	p := parser{Rules: &Rules{sections: map[scope]map[Key]figure{}}, meta: meta, lines: strings.Split(text, "\n")}
	return p.Rules, p.section(tree, scope{}, nil)
}

type parser struct {
	*Rules
	meta  toml.MetaData
	lines []string
}

// fail names the line of a key: the first that has its last part, from the one that has the parts before.
func (p *parser) fail(path []string, format string, args ...any) error {
	line := 0
	for _, part := range path {
		has := regexp.MustCompile(`^[^#]*?(^|[\s\[.{,"'])` + regexp.QuoteMeta(part) + `["']?\s*[=.\]]`)
		line += max(0, slices.IndexFunc(p.lines[line:], has.MatchString))
	}
	return fmt.Errorf("line %d: %s", line+1, fmt.Sprintf(format, args...))
}

func (p *parser) section(table map[string]toml.Primitive, s scope, path []string) error {
	for _, name := range slices.Sorted(maps.Keys(table)) {
		at, value := append(slices.Clip(path), name), table[name]
		var err error
		switch {
		case name == "name" && path == nil:
			if p.meta.PrimitiveDecode(value, &p.Name) != nil {
				err = p.fail(at, "name must be some words in quotes")
			}
			p.Name = words.Inert(p.Name, "")
		case (name == "type" && s.kind == "") || (name == "language" && s.language == ""):
			err = p.subsections(value, s, at)
		case slices.Contains(Keys, Key(name)):
			err = p.figure(value, s, at)
		default:
			err = p.fail(at, "%s is no key of house rules; %s", words.Quote(name), suggest(name))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func suggest(name string) string {
	var all []string
	for _, key := range Keys {
		if all = append(all, string(key)); words.Near(name, string(key)) {
			return "did you mean " + string(key) + "?"
		}
	}
	return "they are " + strings.Join(all, ", ")
}

// subsections reads the sections below "type" or "language".
func (p *parser) subsections(value toml.Primitive, outer scope, path []string) error {
	by := path[len(path)-1]
	var tables map[string]map[string]toml.Primitive
	if p.meta.PrimitiveDecode(value, &tables) != nil || p.meta.Type(path...) != "Hash" && p.meta.Type(path...) != "" {
		return p.fail(path, "%s heads a section, such as [language.en] or [type.MainSubtitle]", by)
	}
	for _, name := range slices.Sorted(maps.Keys(tables)) {
		s, at := outer, append(slices.Clip(path), name)
		switch tag, _ := model.ParseLanguage(name); {
		case p.meta.Type(at...) != "Hash" && p.meta.Type(at...) != "":
			return p.fail(at, "%s heads a section, such as [language.en] or [type.MainSubtitle]", by)
		case by == "type" && typeOf(model.ResourceType(name)).IsText():
			s.kind = typeOf(model.ResourceType(name))
		case by == "type":
			return p.fail(at, "%s is no type of text track, such as MainSubtitle or ClosedCaption", words.Quote(name))
		case !tag.Or("").IsTag():
			return p.fail(at, "%s is no language tag, such as en or pt-BR", words.Quote(name))
		default:
			s.language = strings.ToLower(name)
		}
		if err := p.section(tables[name], s, at); err != nil {
			return err
		}
	}
	return nil
}

// scalar takes any TOML value as it would be written.
type scalar string

func (s *scalar) UnmarshalTOML(value any) error {
	*s = scalar(fmt.Sprint(value))
	if f, ok := value.(float64); ok {
		*s = scalar(strconv.FormatFloat(f, 'f', -1, 64))
	}
	return nil
}

func (p *parser) figure(value toml.Primitive, s scope, path []string) error {
	const most = 100_000
	key := Key(path[len(path)-1])
	var text scalar
	_ = p.meta.PrimitiveDecode(value, &text) // a scalar takes everything
	f := figure{written: string(text), off: text == "false"}
	var err error
	f.value, err = model.ParseExact(string(text))
	sign, whole := f.value.Compare(model.Exact{}), f.value.Round().Exact() == f.value
	switch {
	case f.off:
	case err != nil || max(f.value.Round(), -f.value.Round()) > most:
		return p.fail(
			path,
			`%s is %s; it must be a number up to %d, a fraction such as "5/6", or false`,
			key,
			words.Quote(string(text)),
			most,
		)
	case key == SilentCue && sign >= 0:
		return p.fail(path, "%s is %s; a level in dBFS is under 0", key, text)
	case key != SilentCue && (sign < 0 || (sign == 0 && key != ShortGap && key != BeforeCut)):
		return p.fail(path, "%s is %s; it must be more than 0, or false", key, text)
	case !whole && slices.Contains([]Key{ShortGap, LongLine, TooManyLines, BeforeCut, MissingCue}, key):
		return p.fail(path, "%s is %s; it must be a whole number", key, text)
	case strings.Contains(f.written, "/"):
		f.written = quoted(f.written)
	}
	if p.sections[s] == nil {
		p.sections[s] = map[Key]figure{}
	}
	p.sections[s][key] = f
	return nil
}

// CutsOnly gives the built-in figures for cuts, and no others.
func CutsOnly() *Rules {
	rules, _ := parse(BuiltIn) // a test reads it
	all := rules.sections[scope{}]
	rules.Name, rules.sections = "cuts alone", map[scope]map[Key]figure{{}: {NearCut: all[NearCut], BeforeCut: all[BeforeCut]}}
	return rules
}
