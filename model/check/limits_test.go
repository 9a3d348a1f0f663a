package check_test

import (
	"bytes"
	stdimage "image"
	"image/color"
	"image/png"
	"slices"
	"strconv"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

// dot is a transparent picture of 100 by 200 pixels, with a palette, that has ink down to some row.
func dot(bottom int) string {
	img := stdimage.NewPaletted(stdimage.Rect(0, 0, 100, 200), color.Palette{color.Transparent, color.White})
	img.SetColorIndex(50, bottom-1, 1)
	var out bytes.Buffer
	OK(png.Encode(&out, img))
	return out.String()
}

func dotImage(bottom int, place string) breakage {
	return func(b *bench) { image(dot(bottom), place)(b) }
}

// rows gives the first cue so many lines, well apart.
func rows(n int) breakage {
	var lines strings.Builder
	for i := range n {
		lines.WriteString(`<Text Valign="top" Vposition="` + strconv.Itoa(10+10*i) + `">a</Text>`)
	}
	return inText(`<Text .*?</Text>`, lines.String())
}

// alongside adds a cue of one line, with the times of the first.
func alongside(position int) breakage {
	return inText(`(<Subtitle [^>]*>).*?</Subtitle>`, `$0$1<Text Valign="top" Vposition="`+strconv.Itoa(position)+`">b</Text></Subtitle>`)
}

func images(n int) breakage {
	return both(whiteImage(10, 10, ""), inText(`<Image .*?</Image>`, strings.Repeat("$0", n)))
}

func line(length int) breakage { return inText(`Good morning\.`, strings.Repeat("i", length)) }

func ideographs(n rune) string {
	var text []rune
	for i := range n {
		text = append(text, '一'+i)
	}
	return string(text)
}

// limitCases stand on either side of each limit.
var limitCases = []fault{
	{both(subtitles, rows(6)), "", "", false},
	{both(subtitles, rows(7)), "too-many-cues", "7 Text and 0 Image", false},
	{images(3), "", "", false},
	{images(4), "too-many-cues", "0 Text and 4 Image", false},
	{both(subtitles, rdd52, rows(3)), "", "", false},
	{both(subtitles, rdd52, rows(4)), "too-many-lines", "4 lines", false},
	{both(subtitles, rdd52, rows(2), alongside(50)), "", "", false},
	{both(subtitles, rdd52, rows(3), alongside(50)), "too-many-lines", "Two cues show 4 lines at once", false},
	{both(subtitles, rows(3), alongside(50)), "", "", false},
	{both(subtitles, rdd52, line(52)), "", "", false},
	{both(subtitles, rdd52, line(53)), "long-line", "52 are advised", false},
	{both(subtitles, rdd52, line(79)), "long-line", "52 are advised", false},
	{both(subtitles, rdd52, line(80)), "long-line", "the limit is 79", false},
	{both(rdd52, inText(`<StartTime>.*?</StartTime>`, "")), "missing-start-time nonzero-start-time", "no StartTime", false},

	{dotImage(108, `Valign="top" Vposition="90"`), "", "", false},
	{dotImage(120, `Valign="top" Vposition="90"`), "invalid-position", "bottom", false},
	{whiteImage(8193, 1, ""), "invalid-image", "8193 by 1 pixels", false},
	{func(b *bench) { image(PNG(10, 10)[:50], "")(b) }, "invalid-image", "damaged", false},
	{both(subtitles, inText(`Vposition="8"`, `$0 Halign="right" Hposition="90"`)), "invalid-position", "left", false},

	{both(subtitles, inText(`Good`, "Go\u0308od")), "", "", false},
	{both(subtitles, inText(`Good`, "<Ruby><Rb>a</Rb><Rt>日</Rt></Ruby>")), "missing-glyph", "1 character in 1 cue", false},
	{both(subtitles, inText(`Good morning\.`, ideographs(41))), "missing-glyph", "(U+4E27), …", false},
	{
		both(against, inRPL(`Offset="480"`, `Offset="468"`)),
		"mismatched-offset overlapping-reels overlapping-reels",
		"12 edit units (0.5 s) early",
		true,
	},
	{
		both(inText(`00:00:05:00`, `00:00:00:00`), inRPL(`EntryPoint="0" Duration="480"`, `EntryPoint="300" Duration="180"`)),
		"empty-track", "300 edit units (12.5 s) later", false,
	},
	{inText(`Good `, "Good\t"), "invalid-character", "a line feed or a tab", false},
	{inText(`Good `, "Good\u007f"), "invalid-character", "U+007F", false},
	{inText(`Good `, "Good\u00a0"), "", "", false},
	{
		both(whiteImage(10, 10, ""), inCPL(`<MainSubtitle>(.*?)</MainSubtitle>`, `<x:ClosedCaption xmlns:x="x">$1</x:ClosedCaption>`)),
		"invalid-caption-layout",
		"has an Image",
		false,
	},
}

func TestRelatedTagsOnOneReelAreNotUnified(t *testing.T) {
	for off, fixable := range map[bool]bool{false: false, true: true} {
		b := newBench(t)
		sub(b.rpl, `"fr"`, `"en-US"`, -1)
		b.edit = func(show *model.Show) model.Edit {
			reels := show.Items[0].Reels
			return model.Batch("", model.Remove(reels[1].Resources[1].Key),
				model.ChangeResources("", []model.Key{reels[0].Resources[0].Key}, func(r *model.Resource) { r.Off = off }))
		}
		findings := check.Run(b.open())
		f := findings[slices.IndexFunc(findings, func(f check.Finding) bool { return f.Code == check.SimilarLanguages })]
		Equal(t, "has a fix", f.Fix != nil, fixable)
	}
}

func TestFixAllMendsOneThingOfAResourceAtATime(t *testing.T) {
	b := newBench(t)
	both(against, inRPL(` Duration="480"`, ` Duration="500"`))(b)
	show, opts := b.open()
	Equal(t, "findings", len(check.Run(show, opts)) > 1, true)
	fix, mended := check.FixAll(show, opts, func(check.Finding) bool { return true })
	res := Must(fix.Apply(show)).Items[0].Reels[0].Resources[0]
	Equal(t, "timing", res.Duration.String()+" of "+res.Intrinsic.String(), "480 of 480")
	Equal(t, "mended", codesOf(mended), "mismatched-timing")
}
