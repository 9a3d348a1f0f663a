package check_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

var fontName = sample.FontID.Bare() + ".ttf"

// remake puts another package in the bench's place. Its text is then that of reel 1's first track.
func remake(change func(*sample.Package)) breakage {
	return func(b *bench) {
		b.film = Film("Film", 480)
		b.film.Reels[0].Tracks = b.film.Reels[0].Tracks[:1]
		change(&b.film)
		OK(os.RemoveAll(b.dir))
		OK(b.film.Write(b.dir))
		b.rpl, b.text = b.cpl, Must(filepath.Glob(filepath.Join(b.dir, "reel1-*-en.*")))[0]
	}
}

func onScreen(p *sample.Package) { p.Reels[0].Tracks[0].Type = model.MainSubtitle }

var (
	subtitles = remake(onScreen)
	interop   = remake(func(p *sample.Package) { onScreen(p); p.Interop = true })
	encrypted = remake(func(p *sample.Package) { onScreen(p); p.Secret = "secret" })
)

func packed(b *bench) { Repack(b.dir); b.packed = true }

func withKDM(hours time.Duration) breakage {
	return func(b *bench) { b.ring = Ring(time.Now, KDMFor(b.film, hours)) }
}

func withFile(name, data string) breakage { return func(b *bench) { Write(b.dir, name, data) } }

func inFile(name, pattern, to string) breakage {
	return func(b *bench) { sub(filepath.Join(b.dir, name), pattern, to, 1) }
}

func inMXF(change func(*sample.Essence)) breakage {
	return both(remake(func(*sample.Package) {}), func(b *bench) {
		id := sample.ID("Film reel 1reel1-caption-en.xml")
		e := sample.Essence{ID: id, TextID: sample.ID("text"), Rate: model.DefaultRate, Units: 480}
		e.XML = []byte(strings.Replace(Read(b.text), id.String(), e.TextID.String(), 1))
		change(&e)
		Write(b.dir, "reel1-caption-en.xml", e.String())
	})
}

// image puts a PNG in the place of the font, and of the first line.
func image(png, place string) breakage {
	return both(subtitles, withFile(fontName, png), inText(`<LoadFont.*</LoadFont>`, ""),
		inText(`<Text .*</Text>`, `<Image `+place+`>`+sample.FontID.String()+`</Image>`))
}

func whiteImage(width, height int, place string) breakage {
	return func(b *bench) { image(PNG(width, height), place)(b) }
}

// paddedFont makes the font a file of so many bytes.
func paddedFont(size int) breakage {
	return func(b *bench) {
		Write(b.dir, fontName, string(goregular.TTF)+strings.Repeat("\x00", size-len(goregular.TTF)))
	}
}

func timed(in, out string, text string) breakage {
	return inText(`</Font></SubtitleList>`, `<Subtitle TimeIn="00:00:`+in+`" TimeOut="00:00:`+out+`">`+text+`</Subtitle>$0`)
}

var contentCases = []fault{
	{both(subtitles, rdd52), "", "", false},
	{interop, "", "", false},
	{both(encrypted, withKDM(-1), rdd52), "", "", false},
	{inMXF(func(*sample.Essence) {}), "", "", false},
	{remake(func(p *sample.Package) { p.Reels[0].Tracks[0].Cues = []sample.Cue{{In: 96, Out: 120}} }), "", "", false},
	{both(inRPL(`ClosedCaption`, "closedCaption"), inText(`07:00`, "04:00")), "invalid-cue-time unknown-type", "swapped", false},
	{inRPL(`ClosedCaption`, "Closed Captions"), "unknown-type", `"ClosedCaption"`, true},
	{
		both(inRPL(` Duration="480" IntrinsicDuration="480"`, ""), inText(`07:00`, "04:00")),
		"missing-attribute invalid-cue-time",
		"Intrinsic",
		false,
	},
	{
		both(inRPL(`</ResourceFile>`, "$0<ResourceFile>b.xml</ResourceFile>"), withFile("b.xml", "<SubtitleReel>")),
		"unreadable-file",
		"b.xml",
		false,
	},
	{inRPL(`"fr"`, `"QBP"`), "unknown-language mismatched-file", `"pt-BR"`, false},
	{
		both(inRPL(`reel1-caption-en`, "a#1"), func(b *bench) { OK(os.Rename(b.text, filepath.Join(b.dir, "a#1.xml"))) }),
		"unfetchable-url",
		"a%231.xml",
		false,
	},
	{inRPL(`reel1-caption-en`, `.\reel1-caption-en`), "unfetchable-url", `"./reel1`, false},
	{inText(`^`, "\n"), "late-declaration", "strict parser", false},
	{both(packed, inText(`Good`, "Fine")), "mismatched-hash", "after packing", false},
	{both(packed, func(b *bench) { sub(b.text, "\n", "\r\n", -1) }), "mismatched-hash", "line ends", false},
	{both(packed, inFile("pkl.xml", `<Size>`, "<Size>1")), "mismatched-hash", "the packing list says", false},
	{both(packed, inFile("pkl.xml", `<Hash>[^<]*`, "<Hash>")), "mismatched-hash", "empty hash", false},
	{both(against, inCPL(`<Hash>...`, "<Hash>AAA")), "mismatched-hash", "the CPL has AAA", false},
	{both(against, packed, inCPL(`feature`, "short")), "mismatched-hash", "The CPL file has the hash", false},
	{both(subtitles, packed, withFile(fontName, string(gomono.TTF))), "mismatched-hash", "which the text names", false},
	{both(subtitles, inFile("pkl.xml", `<Asset>.*?</Asset>`, "")), "unlisted-file", "packing list", false},
	{both(subtitles, inFile("ASSETMAP.xml", `<Asset>.*?</Asset>`, "")), "unlisted-file stray-file", "asset map", false},
	{inMXF(func(e *sample.Essence) { e.Units = 481 }), "mismatched-wrapping", "481 where the CPL's IntrinsicDuration is 480", false},
	{inMXF(func(e *sample.Essence) { e.Rate.Num = 25 }), "mismatched-wrapping", "25 fps where the CPL has 24", false},
	{inMXF(func(e *sample.Essence) { e.TextID = sample.ID("other") }), "mismatched-wrapping", "ResourceID", false},
	{inMXF(func(e *sample.Essence) { e.TextID = e.ID }), "mismatched-wrapping duplicate-id", "ResourceID", false},
	{both(interop, inCPL(`www.digicine.com`, "www.smpte-ra.org")), "invalid-package mismatched-standard", "neither", false},
	{both(subtitles, inCPL(`<IntrinsicDuration>480`, "<IntrinsicDuration>479")), "invalid-play-range", "the picture's", false},
	{both(subtitles, func(b *bench) {
		b.rpl = filepath.Join(b.dir, "work.rplshow")
		OK(rplio.SaveShow(b.rpl, Must(b.library.Open(b.cpl)).Show))
	}, inCPL(`(<MainSubtitle>.*?<Duration>)480`, "${1}400")), "mismatched-timing changed-cpl", "480 where the CPL has 400", true},
	{both(encrypted, func(b *bench) { b.film.Title = "Other" }, withKDM(-1)), "missing-key", "another CPL", false},
	{both(encrypted, withKDM(-3)), "expired-key", "has expired", false},
	{both(encrypted, withKDM(1)), "expired-key", "not valid yet", false},
	{both(encrypted, func(b *bench) { b.film.Secret = "other" }, withKDM(-1)), "invalid-key", "check value", false},
	{both(encrypted, withKDM(-1), func(b *bench) {
		data := []byte(Read(b.text))
		data[len(data)/2]++
		Write(b.dir, filepath.Base(b.text), string(data))
	}), "invalid-key", "integrity code", false},
	{inText(`<Text `, `lost words<Text `), "invalid-text", `"lost words"`, false},
	{inText(`Vposition="8"`, `Vposition="8,5"`), "invalid-text", `"8,5"`, false},
	{inText(`Good `, "Good\u0085"), "invalid-character", "U+0085", false},
	{both(interop, inText(`Good morning\.`, "")), "empty-text", "no words", false},
	{both(subtitles, inText(`<LoadFont.*</LoadFont>`, "")), "missing-font", "no LoadFont", false},
	{both(interop, inText(`<Font `, `<Font Id="other" `)), "missing-font", `"other"`, false},
	{both(interop, inText(`<LoadFont[^>]*>`, `$0$0`)), "extra-font", "2 LoadFont", false},
	{both(subtitles, withFile(fontName, "glyphs")), "invalid-font", "not a TrueType", false},
	{both(interop, paddedFont(640<<10+1)), "large-file", "640 kB", false},
	{both(interop, paddedFont(640<<10)), "", "", false},
	{image("pixels", ""), "invalid-image", "not a PNG", false},
	{whiteImage(100, 108, `Valign="top" Vposition="90"`), "", "", false},
	{whiteImage(100, 120, `Valign="top" Vposition="90"`), "invalid-position", "bottom", false},
	{both(subtitles, inText(`Good`, "日日\u200f本")), "missing-glyph", "2 characters in 1 cue", false},
	{both(subtitles, inText(`Vposition="8"`, `Vposition="0"`)), "invalid-position", "bottom", false},
	{both(subtitles, inText(`Vposition="8"`, `Vposition="98"`)), "invalid-position", "top", false},
	{both(subtitles, inText(`Vposition="8"`, `$0 Halign="left" Hposition="90"`)), "invalid-position", "right", false},
	{both(subtitles, inText(`Vposition="8"`, `$0 Halign="left" Hposition="80"`)), "", "", false},
	{both(subtitles, inText(`Vposition="16"`, `Vposition="10"`)), "overlapping-lines", "Two lines of a cue", false},
	{both(subtitles, inText(`00:00:07:00`, `00:00:10:01`)), "overlapping-lines", "the cue on line", false},
	{both(subtitles, timed("11:00", "12:00", `<Text>a</Text>`)), "", "", false},
	{
		both(subtitles, timed("11:00", "12:00", `<Text>a</Text>`), timed("11:12", "12:00", `<Text Vposition="20">b</Text>`)),
		"too-many-cues",
		"3 cues",
		false,
	},
	{inText(`"bottom" Vposition="16"`, `"top" Vposition="16"`), "invalid-caption-layout", "different Valign", false},
	{inText(`Vposition="16"`, `Vposition="2"`), "invalid-caption-layout", "top down", false},
	{inRPL(`EntryPoint="0" Duration="480"`, `EntryPoint="300" Duration="180"`), "empty-track", "180 edit units (7.5 s) later", false},
	{inRPL(`EntryPoint="0" Duration="480"`, `EntryPoint="168" Duration="180"`), "hidden-cue", "hides 1 cue", false},
	{inRPL(`EntryPoint="0" Duration="480"`, `EntryPoint="167" Duration="133"`), "", "", false},
	{inText(`<Subtitle .*?</Subtitle>`, "$0$0"), "duplicate-cue", "same times and words", false},
	{timed("08:00", "09:00", `<Text>a</Text>`), "unordered-cues", "before the one above", false},
	{inText(`<TimeCodeRate>24`, `<TimeCodeRate>25`), "mismatched-time-base", "needs 24", false},
	{remake(func(p *sample.Package) {
		p.Interop, p.Reels[0].Tracks[0].Cues = true, nil
		for s := range model.Units(14) {
			p.Reels[0].Tracks[0].Cues = append(p.Reels[0].Tracks[0].Cues, sample.Cue{In: 24*s + 1, Out: 24*s + 2, Text: "a"})
		}
	}), "mismatched-time-base" + strings.Repeat(" invalid-fade", 14), "look like frames", false},
	{inText(`SpotNumber="1"`, `FadeUpTime="00:00:01:00" FadeDownTime="00:00:01:00"`), "", "", false},
	{
		inText(`SpotNumber="1"`, `FadeUpTime="00:00:01:00" FadeDownTime="00:00:01:01"`),
		"invalid-fade",
		"2.04 s, and the cue lasts 2 s",
		false,
	},
	{both(interop, inText(`SpotNumber="1"`, `FadeUpTime="00:00:02:000"`)), "invalid-fade", "2.08 s", false},
	{inText(`<Text .*?</Text>`, ""), "invalid-text", "neither Text nor Image", false},
	{both(interop, inText(`<Text .*?</Text>`, "<Font/>")), "invalid-text", "neither Text nor Image", false},
	{inText(`Good `, "Good\u2028"), "invalid-character", "U+2028", true},
	{inText(`Good `, "G\uFFFDod "), "invalid-character", "wrong encoding", false},
	{both(rdd52, inText(`<Language>en`, "<Language>English")), "unknown-language", "no language tag", false},
	{inRPL(`"ClosedCaption"`, `""`), "unknown-type", "is empty", false},
	{inRPL(`"ClosedCaption"`, `" ClosedCaption"`), "unknown-type", "with spaces", false},
	{inRPL(`reel1-caption-en\.xml`, otherID), "unfetchable-url unchecked-file", "is a URN", false},
	{func(b *bench) {
		b.heard = &check.Heard{Judged: 1, Findings: []check.Finding{{Code: check.OutOfSync, Message: "late"}}}
	}, "out-of-sync", "late", false},
	{both(interop, rdd52), "forbidden-standard", "Interop", false},
	{both(subtitles, rdd52, inCPL(`<Hash>.*?</Hash>`, "")), "missing-hash", "no Hash", false},
	{
		both(subtitles, rdd52, inCPL(`<FrameRate`, "<KeyId>"+otherID+"</KeyId>$0")),
		"mixed-encryption",
		"not encrypted",
		false,
	},
	{both(rdd52, inText(`<Language>.*?</Language>`, "")), "missing-language", "no Language element", false},
	{both(rdd52, inText(`Good`, "♪ ÿ…")), "unsupported-character", "… (U+2026)", false},
	{both(rdd52, inText(`Good morning\.`, "\u200f"+strings.Repeat("e\u0301", 32))), "", "", false},
	{both(rdd52, inText(`00:00:07:00`, `00:00:05:15`), inText(`00:00:10:00`, `00:00:05:17`)), "", "", false},
	{both(rdd52, inText(`00:00:05:00`, `00:00:04:00`), inText(`(<Text .*?</Text>)`, "$1$1$1")), "", "", false},
	{inText(`00:00:07:00`, `00:00:10:00`), "", "", false},
}

func (b *bench) judge() *check.Result { return check.Judge(b.open()) }

func TestTheVerdictKnowsWhatItDidNotCheck(t *testing.T) {
	for name, c := range map[string]struct {
		breaks  breakage
		verdict check.Verdict
		reason  string
		skipped check.Code
	}{
		"clean":     {subtitles, check.Passed, "", ""},
		"a warning": {inRPL(`"en"`, `"en-US"`), check.Passed, "", ""},
		"no text":   {remake(func(p *sample.Package) { p.Reels[0].Sound = nil }), check.Passed, "", ""},
		"encrypted": {encrypted, check.Incomplete, "no KDM was given", check.MissingGlyph},
		"remote":    {inRPL(`reel1-caption-en`, "http://server.invalid/a"), check.Incomplete, "remote", check.InvalidCueTime},
		"no PKL":    {both(subtitles, packed, func(b *bench) { OK(os.Remove(filepath.Join(b.dir, "pkl.xml"))) }), check.Incomplete, "pkl.xml", check.MismatchedHash},
		"bad font":  {both(subtitles, withFile(fontName, "glyphs")), check.Failed, "font", check.InvalidPosition},
		"odd type":  {inRPL(`ClosedCaption`, "Karaoke"), check.Incomplete, "ResourceType", check.OverlappingCues},
		"unsure":    {func(b *bench) { b.heard = &check.Heard{Unsure: []check.Unsure{{Why: "noise"}}} }, check.Incomplete, "noise", check.OutOfSync},
	} {
		b := newBench(t)
		c.breaks(b)
		r := b.judge()
		Equal(t, name, r.Verdict, c.verdict)
		Contains(t, fmt.Sprint(r.Skipped), c.reason, string(c.skipped))
		for _, rule := range r.Passed() {
			Equal(t, name+": "+string(rule.Code)+" has passed",
				rule.Code == c.skipped || rule.Code == check.LongLine || rule.Code == check.OutOfSync, false)
		}
	}
}

func TestEveryRuleCanPassAndHasATitle(t *testing.T) {
	passed := map[check.Code]bool{}
	for _, breaks := range []breakage{against, both(encrypted, withKDM(-1))} {
		b := newBench(t)
		both(breaks, rdd52)(b)
		both(ruled(""), cutsAt(), heardAt(1))(b)
		for _, rule := range b.judge().Passed() {
			passed[rule.Code] = true
		}
	}
	for _, d := range []delivery{{profile: check.RDD52}, {made: sealed(func(*sample.Package) {}), kdm: true}} {
		for _, rule := range d.judge(t).Passed() {
			passed[rule.Code] = true
		}
	}
	for _, rule := range check.Rules() {
		Equal(t, string(rule.Code)+" has passed", passed[rule.Code], true)
		Equal(t, string(rule.Code)+" has its words", rule.Code.Title() != string(rule.Code) && len(rule.Code.Assurance()) > 10, true)
	}
}

func TestAnOmittedSubtitleIsANoteBesideClosedTracks(t *testing.T) {
	b := newBench(t)
	both(against, inRPL(firstResource, ""), inCPL(`<x:ClosedCaption [^>]*>(.*?)</x:ClosedCaption>`, "<MainSubtitle>$1</MainSubtitle>"))(b)
	severity := func() check.Severity {
		findings := b.judge().Findings
		return findings[slices.IndexFunc(findings, func(f check.Finding) bool { return f.Code == check.OmittedResource })].Severity()
	}
	Equal(t, "with closed tracks only", severity(), check.Info)
	inRPL(`ClosedCaption`, "MainSubtitle")(b)
	Equal(t, "with another subtitle", severity(), check.Error)
}

func TestAnAcceptedFindingComesBackWhenItsFileChanges(t *testing.T) {
	b := newBench(t)
	inText(`07:00`, "04:00")(b)
	fingerprint := b.judge().Findings[0].Fingerprint()
	b.edit = func(*model.Show) model.Edit { return model.Accept("known", fingerprint) }
	Equal(t, "accepted", b.judge().Summary(), "passed: no open findings; 1 accepted")
	inText(`Good`, "Fine")(b)
	Equal(t, "after a change", b.judge().Summary(), "failed: 1 error")
}

func TestWhatBlocksSavingCannotBeAccepted(t *testing.T) {
	b := newBench(t)
	inRPL(`"24 1"`, `"fast"`)(b)
	fingerprint := b.judge().Findings[0].Fingerprint()
	b.edit = func(*model.Show) model.Edit { return model.Accept("known", fingerprint) }
	Equal(t, "verdict", b.judge().Verdict, check.Failed)
}

func TestDecryptedWordsAreQuotedOnlyOnRequest(t *testing.T) {
	b := newBench(t)
	both(remake(func(p *sample.Package) { onScreen(p); p.Secret, p.Reels[0].Tracks[0].Cues[0].Text = "secret", "日" }), withKDM(-1))(b)
	show, opts := b.open()
	quiet := check.Run(show, opts)[0]
	opts.QuoteDecrypted = true
	asked := check.Run(show, opts)[0]
	Same(t, "quoted", []bool{strings.Contains(quiet.Message, "65E5"), strings.Contains(asked.Message, "日")}, false, true)
	Equal(t, "fingerprint", quiet.Fingerprint(), asked.Fingerprint())
}

func TestOneCauseIsOneEntry(t *testing.T) {
	b := newBench(t)
	sub(b.text, `:\d\d"`, `:29"`, -1)
	sub(filepath.Join(b.dir, "reel2-caption-fr.xml"), `:\d\d"`, `:29"`, -1)
	show, opts := b.open()
	entries := check.Fold(check.Run(show, opts))
	Same(t, "sizes", []int{len(entries), len(entries[0]), len(entries[1])}, 2, 2, 1)
	Equal(t, "repeats", check.Repeats(entries[0], show.Layout().Clock), "2 in all; next at line 13.")
}
