package check_test

import (
	"os"
	"slices"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

const (
	withID    = `<ResourceFile ResourceID="` + otherID + `">`
	remoteURL = "http://server.invalid/a.xml"
	lineEnds  = "its line ends were changed"
)

func switchedOff(b *bench) {
	b.edit = func(show *model.Show) model.Edit {
		first := show.Items[0].Reels[0].Resources[0].Key
		return model.ChangeResources("", []model.Key{first}, func(r *model.Resource) { r.Off = true })
	}
}

func everywhere(pattern, to string) breakage { return func(b *bench) { sub(b.text, pattern, to, -1) } }

var noFont = both(inText(`<LoadFont[^>]*>`, ""), inText(`<Font [^>]*>`, "<Font>"))

var fileCases = []fault{
	{both(subtitles, packed, everywhere("\n", "\r\n")), "mismatched-hash", lineEnds, false},
	{both(subtitles, everywhere("\n", "\r\n"), packed, everywhere("\r\n", "\n")), "mismatched-hash", lineEnds, false},
	{both(subtitles, packed, everywhere("Good", "Fine")), "mismatched-hash", "changed or damaged", false},
	{both(rdd52, inText(`00:00:07:00`, `00:00:10:00`)), "short-gap", "0 frames", false},
	{both(rdd52, inText(`00:00:07:00`, `00:00:09:22`)), "", "", false},
	{both(rdd52, inText(`00:00:07:00`, `00:00:05:15`), inText(`Good morning\.`, "Hi")), "", "", false},
	{both(rdd52, inText(`00:00:07:00`, `00:00:05:14`), inText(`Good morning\.`, "Hi")), "short-cue", "14 frames", false},
	{both(rdd52, inText(`00:00:05:00`, `00:00:04:00`)), "", "", false},
	{both(rdd52, inText(`00:00:05:00`, `00:00:03:23`)), "early-first-cue", "95 edit units", false},
	{inRPL(` Id="[^"]*"`, ` Id="`+otherID+`"`), "mismatched-file", sample.ID("Film reel 1reel1-caption-en.xml").String(), false},
	{
		both(wrap(false), inRPL(` Id="[^"]*"`, ` Id="`+otherID+`"`)),
		"mismatched-file wrapped-file",
		sample.ID("Film reel 1reel1-caption-en.xml").String(),
		false,
	},
	{both(interop, line(170)), "invalid-position", "A line", false},
	{both(interop, noFont, line(170)), "", "", false},
	{both(interop, noFont, line(190)), "invalid-position", "A line", false},
	{both(subtitles, timed("12:12", "14:00", `<Text Valign="bottom" Vposition="8">After</Text>`)), "", "", false},
	{both(func(b *bench) { b.rpl = b.cpl }, switchedOff), "missing-track", "not on reel 1", false},
	{whiteImage(8192, 2049, ""), "invalid-image", "8192 by 2049 pixels", false},
	{
		both(rdd52, inRPL(`EntryPoint="0" Duration="480"`, `EntryPoint="30" Duration="450"`)),
		"nonzero-entry-point early-first-cue",
		"",
		false,
	},
	{inRPL(`Offset="480"`, `Offset="18446744073709551515"`), "overlapping-reels overlapping-reels", "380 edit units", false},
	{inRPL(`"fr"`, `"4r"`), "invalid-language", `"4r"`, false},
	{both(func(b *bench) { sub(b.rpl, `"fr"`, `"fr-001"`, -1) }), "", "", false},
	{
		both(
			subtitles,
			timed("14:00", "16:00", `<Text Valign="bottom" Vposition="8">a</Text>`),
			timed("16:00", "18:00", `<Text Valign="bottom" Vposition="8">b</Text>`),
			inText(`12:12`, "10:00"),
		),
		"invalid-cue-time",
		"",
		false,
	},
	{both(against, inRPL(firstResource, "")), "omitted-resource missing-track", "and the RPL does not", true},
	{both(against, switchedOff), "omitted-resource missing-track", "switched off", true},
	{both(switchedOff, inRPL(`reel1-caption-en`, "absent")), "", "", false},
}

func skipped(result *check.Result, code check.Code) bool {
	return slices.ContainsFunc(result.Skipped, func(s check.Skip) bool { return slices.Contains(s.Codes, code) })
}

func TestTheOnlyFileOfAResourceIsItsTextEvenWithAResourceID(t *testing.T) {
	for name, c := range map[string]struct {
		breaks breakage
		codes  string
	}{
		"remote":                    {inRPL(`<ResourceFile>[^<]*`, withID+remoteURL), "unchecked-file"},
		"not text":                  {both(inRPL(`<ResourceFile>`, withID), inText(`^.*`, "words")), "unreadable-file"},
		"beside a text that is far": {both(inRPL(`<ResourceFile>`, "<ResourceFile>"+remoteURL+"</ResourceFile>"+withID), inText(`^.*`, "words")), "unchecked-file"},
		"missing":                   {both(inRPL(`<ResourceFile>`, withID), func(b *bench) { OK(os.Remove(b.text)) }), "missing-file"},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t)
			c.breaks(b)
			result := check.Judge(b.open())
			Equal(t, "codes", codesOf(result.Findings), c.codes)
			Equal(t, "says that the cues were skipped", skipped(result, check.InvalidCueTime), true)
		})
	}
}

func TestWithoutFilesNothingAboutThemPasses(t *testing.T) {
	show, opts := newBench(t).open()
	opts.Sources = nil
	result := check.Judge(show, opts)
	Equal(t, "verdict", result.Verdict, check.Incomplete)
	for _, code := range []check.Code{check.MissingFile, check.UnreadableFile, check.InvalidCueTime} {
		Equal(t, string(code)+" is skipped", skipped(result, code), true)
	}
}
