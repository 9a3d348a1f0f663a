package model_test

import (
	"slices"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// reading gives what a parser made of some text.
func reading[T model.Attribute](v model.Value[T], misspelt model.Misspelt) string {
	switch {
	case v.IsInvalid():
		return "invalid"
	case bool(misspelt):
		return v.String() + ", misspelt"
	}
	return v.String()
}

func TestAValueIsAbsentValidOrInvalid(t *testing.T) {
	values := func() []model.Value[model.Units] {
		return []model.Value[model.Units]{{}, units(0), units(1), model.Invalid[model.Units](""), model.Invalid[model.Units]("x")}
	}
	for i, v := range values() {
		Same(t, "state of "+v.String(), []bool{v.IsAbsent(), v.IsValid(), v.IsInvalid()}, i == 0, i == 1 || i == 2, i > 2)
		for j, o := range values() {
			Equal(t, v.String()+" equals "+o.String(), v.Equal(o), i == j)
		}
	}
}

func TestCountsAreReadUpToTheEndsOfTheirTypes(t *testing.T) {
	for text, want := range map[string]string{
		"  7": "7", "7\n": "7", "+7": "7", "": "invalid", "7.0": "invalid", "4294967295": "4294967295", "4294967296": "invalid",
	} {
		Equal(t, text, reading(model.ParsePlayoutID(text)), want)
	}
	Equal(t, "the last position", reading(model.ParsePosition("18446744073709551615")), "18446744073709551615")
	Equal(t, "too long a length", reading(model.ParseUnits("9223372036854775808")), "invalid")
}

func TestAUUIDWithoutItsPrefixIsMisspelt(t *testing.T) {
	const bare = "00112233-4455-6677-8899-aabbccddeeff"
	const urn, misspelt = "urn:uuid:" + bare, "urn:uuid:" + bare + ", misspelt"
	for text, want := range map[string]string{
		urn: urn, bare: misspelt, " {" + bare + "} ": misspelt, "{" + bare + ")": "invalid", "(" + bare + "}": "invalid", "7": "invalid",
	} {
		Equal(t, text, reading(model.ParseUUID(text)), want)
	}
}

func TestARateIsTwoPositiveNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"24 1": "24 1", "24000/1001": "24000 1001, misspelt", "24": "24 1, misspelt",
		"23.976": "invalid", "0 1": "invalid", "-24 1": "invalid", "24/": "invalid", "24 1/": "invalid",
	} {
		Equal(t, text, reading(model.ParseRate(text)), want)
	}
}

func TestATypeIsAnyTextThatXMLCanHold(t *testing.T) {
	for text, valid := range map[string]bool{
		"Any thing": true, "a\tb\nc\rd": true, "é\uFFFD": true, "a\x01": false, "a\uFFFE": false, "a\uFFFF": false, "a\xFF": false,
	} {
		kind, _ := model.ParseType(text)
		Equal(t, text, kind.IsValid(), valid)
	}
}

func TestAURLIsAnAnyURIThatNamesSomething(t *testing.T) {
	for text, valid := range map[string]bool{
		"a_b/C-9.xml": true, "http://server/a.xml": true, "file:///a%20b.xml": true, "http://[::1]:80/a?b#c": true, "é ü.xml": true,
		"": false, " \t": false, "100%.xml": false, "a#b#c": false, "a[1].xml": false, ":a": false, "http://server:port/": false,
		"a\uFFFE": false, "a\x01": false,
	} {
		Equal(t, text, model.ValidURL(text), valid)
	}
}

func TestALanguageIsGroupsOfUpToEightLettersOrDigits(t *testing.T) {
	for text, want := range map[string]string{
		"  en\t": "en", "es-419": "es-419", "AZaz-09": "AZaz-09", "en_US": "en-US, misspelt", "Japanese": "Japanese",
		"Norwegian": "invalid", "": "invalid", "en-": "invalid", "419": "invalid", "en-U.S": "invalid", "en-a:": "invalid", "e{": "invalid",
	} {
		Equal(t, text, reading(model.ParseLanguage(text)), want)
	}
}

func TestATagIsRelatedToOneThatIsMoreExact(t *testing.T) {
	for pair, want := range map[string]bool{"en EN": true, "en en-US": true, "en-GB en-US": false, "en eng": false, "en fr-FR": false} {
		a, b, _ := strings.Cut(pair, " ")
		Same(t, pair, []bool{model.Language(a).Related(model.Language(b)), model.Language(b).Related(model.Language(a))}, want, want)
	}
}

func TestOnlyATagIsGivenItsUsualLetterCase(t *testing.T) {
	for tag, want := range map[model.Language]model.Language{
		"EN-us": "en-US", "en-us": "en-US", "EN": "en", "en": "en", "YUE": "yue", "zh-hans": "zh-Hans",
		"English": "English", "ROOT": "ROOT", "QBP": "QBP", "XX": "XX", "": "",
	} {
		Equal(t, string(tag), tag.Spelt(), want)
	}
}

func TestATypeThatIsNearlyKnownMeansThatOne(t *testing.T) {
	for kind, want := range map[model.ResourceType]model.ResourceType{
		"closedCaption": model.ClosedCaption, "Closed Captions": model.ClosedCaption, "cc:MainSubtitle": model.MainSubtitle,
		model.MainClosedCaption: model.MainClosedCaption, model.AuxData: model.AuxData, "": "", "Smell": "Smell",
	} {
		Equal(t, string(kind), kind.Meant(), want)
	}
	for kind, want := range map[model.ResourceType][]bool{
		model.ClosedCaption: {true, true, true}, model.MainClosedCaption: {true, true, true}, model.ClosedSubtitle: {true, true, false},
		model.MainSubtitle: {true, false, false}, model.MainCaption: {true, false, false}, model.OpenCaption: {true, false, false},
		model.AuxData: {false, false, false},
	} {
		Same(t, string(kind)+" is text, closed, a closed caption", []bool{kind.IsText(), kind.IsClosed(), kind.IsClosedCaption()}, want...)
	}
}

func TestTracksAreListedClosedFirstAndEachOnce(t *testing.T) {
	reel := model.NewReel(fps(24), 10)
	for _, name := range []string{
		"AuxData ", "MainSubtitle de", "ClosedSubtitle de", "ClosedCaption FR", "ClosedCaption en", "ClosedCaption EN",
	} {
		kind, language, _ := strings.Cut(name, " ")
		res := model.NewResource(model.ResourceType(kind), 10)
		res.Language = model.Valid(model.Language(language))
		reel.Resources = append(reel.Resources, res)
	}
	tracks := apply(&model.Show{}, model.AddReel(0, reel)).Layout().Tracks()
	var names []string
	for _, track := range tracks {
		names = append(names, track.String())
	}
	Same(t, "tracks", names, "Closed caption · en", "Closed caption · fr", "Closed subtitle · de", "Subtitle · de", "Aux data")
	Equal(t, "in order", slices.IsSortedFunc(tracks, model.Track.Compare), true)
}
