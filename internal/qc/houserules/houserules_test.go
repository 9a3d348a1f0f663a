package houserules

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestTheFiguresFollowTypeAndLanguage(t *testing.T) {
	rules := Must(Parse("long-cue = 6\n[type.MainSubtitle.language.de]\nfast-cue = 15\n", "client"))
	rules = Must(Parse(rules.String(), ""))
	for tag, want := range map[model.Language]int{"en-GB": 20, "fr": 17, "ko": 12, "cmn-Hans": 9, "ja": 4, "de": 15} {
		Equal(t, string(tag), rules.For(model.Track{Type: model.MainSubtitle, Language: tag}).Whole(FastCue), want)
	}
	captions := rules.For(model.Track{Type: model.MainClosedCaption, Language: "de"})
	Same(t, "of captions", []int{captions.Whole(FastCue), captions.Whole(LongCue), captions.Whole(LongLine)}, 17, 6, 0)
	Equal(t, "name", rules.Name, "client")
}

func TestAFaultNamesItsLine(t *testing.T) {
	for text, says := range map[string]string{
		"long-cue = 6\n\nfast-que = 3\n":            "line 3",
		"[language.en]\n# fast\nfastcue = 3\n":      "line 3",
		"name = \"a\"\nlong-cue = \"long\"\n":       "line 2",
		"long-cue = -1":                             "line 1",
		"\n[langauge.en]\nfast-cue = 3":             "line 2",
		"\n\n[type.ClosedKaraoke]\nshort-gap = 2\n": "line 3",
		"long-cue = 6\nlong-cue = 5":                "line 2",
	} {
		_, err := Parse(text, "")
		Fails(t, err, says)
	}
}

func TestACodePageIsNotGuessed(t *testing.T) {
	_, err := Open(Write(t.TempDir(), "client.toml", "long-cue = 6\nname = \"\xCA\xE8\xED\xEE\"\n"))
	Fails(t, err, "line 2", "UTF-8")
	Equal(t, "name", Must(Open(Write(t.TempDir(), "client.toml", "\uFEFFname = \"Кино\"\r\n"))).Name, "Кино")
}

func TestAFigureIsTypedAndSwitchedOff(t *testing.T) {
	rules := Must(Must(Must(Open(BuiltInName)).With(Scope{}, ShortCue, "2/3")).With(Scope{}, LongCue, "Off"))
	Same(t, "figures", []string{rules.Figure(Scope{}, ShortCue), rules.Figure(Scope{}, LongCue), rules.Name}, "2/3", Off, "own rules")
	_, err := rules.With(Scope{}, FastCue, "quick")
	Fails(t, err, "fast-cue")
}

func FuzzRules(f *testing.F) {
	f.Add(BuiltIn)
	f.Fuzz(func(t *testing.T, text string) {
		if rules, err := Parse(text, "name"); err == nil {
			Equal(t, "read again", Must(Parse(rules.String(), "name")).String(), rules.String())
		}
	})
}
