package ttml_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/ttml"
	"rpleditor/internal/test/captiontest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func read(text string) (*captions.File, error) { return ttml.Read([]byte(text), model.Rate{}) }

// document has its body on line 2.
func document(parameters, head, body string) string {
	return `<tt xmlns="http://www.w3.org/ns/ttml" xmlns:s="http://www.w3.org/ns/ttml#styling" xmlns:p="http://www.w3.org/ns/ttml#parameter" ` +
		`xmlns:m="http://www.w3.org/ns/ttml#metadata" xmlns:x="urn:other" ` + parameters + `><head>` + head + "</head>\n<body><div>" + body +
		`</div></body></tt>`
}

func p(attributes, words string) string {
	return `<p begin="1s" end="2s" ` + attributes + `>` + words + `</p>`
}

func says(parts ...string) []string { return parts }

func TestEachPieceOfTextIsWordsOrIsNamed(t *testing.T) {
	cases := map[string]captiontest.Case{}
	for body, c := range map[string][]string{
		p("", " a\n  <span> b </span>c <br/> d\u3000"):                             {"1-2 a b c/d\u3000"},
		p(`xml:space="preserve"`, "a  b\nc"):                                       {"1-2 a  b/c"},
		p("", "Do <i>not</i> <B>go</B> <q>now</q>"):                                {"1-2 Do <i>not</i> <b>go</b> now", `"i"`, "3 times"},
		p("", "a<p>b</p>c"):                                                        {"1-2 a/b/c", `"p"`},
		p("", "a<m:desc>b</m:desc><metadata>c</metadata><!-- d --><![CDATA[<e]]>"): {"1-2 a<e"},
		p("", "a<x:note>\nb</x:note>"):                                             {"1-2 a", `line 3: "b" stands in no paragraph`},
		"stray" + p("", "a"):                                                       {"1-2 a", `line 2: "stray"`},
		`<span begin="1s" end="2s">a</span>`:                                       {"1-2 a", "span outside"},
		p("", `a<span begin="5s">b</span>`):                                        {"1-2 a", `"b" never shows`},
		p("", `a<span s:display="none">b</span>c`):                                 {"1-2 ac", "hides"},
		p(`s:visibility="hidden"`, `a<span s:visibility="visible">b</span>c`):      {"1-2 b", "2 times"},
		p("", `a<span s:color="#FF000000">b</span><span s:opacity="0">c</span>d`):  {"1-2 a d", "hides"},
		`<div s:display="none"><set begin="1.5s" s:display="auto"/>` + p(`s:display="auto"`, "a") + `</div>`: {"3/2-2 a"},
		p("", `a<set begin="0.5s" s:wrapOption="noWrap"/>`):                                                  {"1-2 a"},
		p(`s:opacity="0"`, `<set begin="0.5s" s:opacity="1"/>a`):                                             {"1-2 a", "other styles"},
		p("", `a<image src="a.png"/>`):                                                                       {"1-2 a", "image"},
		p(`style="no" region="none" bgin="1"`, "a"):                                                          {"1-2 a", `"no"`, `"none"`, `"bgin"`},
		`<p begin="1s">a</p>`:                                                                                {"1-11 a", "no end"},
		`<p begin="2s" end="1s">a` + "\nb</p>":                                                               {"", "line 2: the cue ends", "line 3"},
		`<p begin="1s" end="soon">a</p>`:                                                                     {"", `line 2: end is "soon"`},
		`<p begin="2s" end="4s">a</p><p begin="1s" end="3s">b</p>`:                                           {"1-2 b | 2-3 a/b | 3-4 a"},
		p("", `x<span s:ruby="container"> <span s:ruby="base">港</span> <span s:ruby="delimiter">(</span><span s:ruby="text">みなと</span></span>y`): {"1-2 x港(みなと)y"},
	} {
		cases[body] = captiontest.Case{Text: document("", "", body), Cues: c[0], Says: append([]string(nil), c[1:]...)}
	}
	captiontest.Run(t, read, cases)
}

func TestStyles(t *testing.T) {
	const head = `<styling><initial s:fontStyle="italic"/><style xml:id="up" s:fontStyle="normal"/><style xml:id="a" style="b up"/>` +
		`<style xml:id="b" style="a" s:color="rgb(255, 0, 0)"/></styling><layout><region xml:id="r"><style s:fontWeight="bold"/></region></layout>`
	cases := map[string]captiontest.Case{}
	for attributes, c := range map[string][]string{
		``:                                 {"<i>a</i>"},
		`style="a"`:                        {"#FF0000:a"},
		`style="a" s:color="white"`:        {"a"},
		`region="r" style="up"`:            {"<b>a</b>"},
		`region="r" s:fontWeight="normal"`: {"<i>a</i>"},
		`s:textDecoration="noUnderline"`:   {"<i>a</i>"},
		`s:textDecoration="underline lineThrough"`:             {"<i><u>a</u></i>", "lines through"},
		`s:backgroundColor="transparent" s:textAlign="center"`: {"<i>a</i>"},
		`s:backgroundColor="red" s:textAlign="left" s:fontSize="2c" s:textOutline="1px" s:shear="9%"`: {
			"<i>a</i>", "backgrounds", "left or right", "fonts", "outlines", "other styles",
		},
	} {
		cases[attributes] = captiontest.Case{
			Text: document("", head, p(attributes, "a")),
			Cues: "1-2 " + c[0],
			Says: append([]string(nil), c[1:]...),
		}
	}
	captiontest.Run(t, read, cases)
}

func TestPlacesInEveryUnit(t *testing.T) {
	const root = `s:extent="2000px 500px" p:cellResolution="50 30"`
	for attributes, top := range map[string]bool{
		``: false, `s:origin="0% 49%"`: true, `s:origin="0% 50%"`: false, `s:origin="0px 240px"`: true, `s:origin="0px 260px"`: false,
		`s:origin="0c 14c"`: true, `s:origin="0c 16c"`: false, `s:origin="0em 2em"`: true, `s:origin="0rw 40rh"`: true,
		`s:origin="0rw 12rw"`: true, `s:origin="0rw 13rw"`: false, `s:origin="here"`: false, `s:displayAlign="before"`: true,
		`s:origin="0% 10%" s:extent="9% 80%" s:displayAlign="after"`: false, `s:origin="0% 10%" s:extent="9% 70%" s:displayAlign="center"`: true,
		`s:extent="9% 20%" s:position="top"`: true, `s:extent="9% 20%" s:position="center"`: true, `s:extent="9% 20%" s:position="50% 65%"`: false,
		`s:extent="9% 20%" s:position="50% 60%"`: true, `s:extent="9% 20%" s:position="bottom center"`: false,
		`s:extent="9% 20%" s:position="left 9% bottom 70rh"`: true, `s:extent="9% 20%" s:position="center top 85%"`: false,
		`s:origin="0% 0%" s:writingMode="tbrl"`: false,
	} {
		ofRegion := Must(read(document(root, `<layout><region xml:id="r" `+attributes+`/></layout>`, p(`region="r"`, "a"))))
		Equal(t, "a region with "+attributes, ofRegion.Cues[0].Top(), top)
		Equal(t, "a paragraph with "+attributes, Must(read(document(root, "", p(attributes, "a")))).Cues[0].Top(), top)
		Equal(t, "an inline region with "+attributes, Must(read(document(root, "", p("", "<region "+attributes+"/>a")))).Cues[0].Top(), top)
	}
}

func TestRegions(t *testing.T) {
	const head = `<layout><region xml:id="low" s:origin="0% 80%" s:displayAlign="after"/><region xml:id="high" s:origin="0% 5%"/>` +
		`<region xml:id="timed" begin="20s" end="22s"><set begin="1s" s:origin="0% 0%"/></region></layout>`
	cases := map[string]captiontest.Case{}
	for body, c := range map[string][]string{
		p(`region="low" s:origin="0% 9%"`, "a"):                           {"1-2 ^a"},
		p(`s:origin="0% 90%"`, "a") + p(`s:origin="0% 80%"`, "b"):         {"1-2 b/a"},
		p("", `<span region="low">a</span><span region="high">b</span>c`): {"1-2 ^b/c/a"},
		`<p region="timed">a</p>`:                                         {"20-21 a | 21-22 ^a"},
		p(`region="timed"`, "a"):                                          {"", "never shows"},
		p(`s:origin="0px 100px"`, "a"):                                    {"1-2 ^a", "1080"},
	} {
		cases[body] = captiontest.Case{Text: document("", head, body), Cues: c[0], Says: append([]string(nil), c[1:]...)}
	}
	captiontest.Run(t, read, cases)
}

func TestTimes(t *testing.T) {
	cases := map[string]captiontest.Case{}
	for _, c := range []struct {
		parameters, end, want string
		says                  []string
	}{
		{end: "00:00:01,5", want: "3/2", says: says("not in TTML's form")},
		{end: "1:01.5", want: "123/2", says: says("not in TTML's form")},
		{end: "1.5", want: "3/2", says: says("not in TTML's form")},
		{end: "00:00:01:020", want: "51/50", says: says("not in TTML's form")},
		{end: "00:00:01:15", want: "3/2", says: says("30 fps was assumed")},
		{end: "15f", want: "1/2", says: says("30 fps was assumed")},
		{end: "2t", want: "2", says: says("ticks")},
		{parameters: `p:tickRate="10000000"`, end: "15000000t", want: "3/2"},
		{parameters: `p:frameRate="25" p:subFrameRate="2"`, end: "25t", want: "1/2"},
		{parameters: `p:frameRate="25"`, end: "00:00:01:25", want: "2"},
		{parameters: `p:frameRate="25.0" p:frameRateMultiplier="1:1"`, end: "25f", want: "1", says: says("25 fps")},
		{parameters: `p:frameRate="23.976" p:frameRateMultiplier="1000 1001"`, end: "24f", want: "1001/1000", says: says("23.976")},
		{parameters: `p:timeBase="smpte" p:frameRate="24" p:frameRateMultiplier="1000 1001"`, end: "00:16:40:00", want: "1001"},
		{parameters: `p:timeBase="smpte" p:frameRateMultiplier="1000 1001" p:frameRate="30" p:dropMode="dropNTSC"`, end: "00:01:00:02", want: "3003/50"},
	} {
		text := document(c.parameters, "", `<p end="`+c.end+`">a</p>`)
		cases[c.parameters+c.end] = captiontest.Case{Text: text, Cues: "0-" + c.want + " a", Says: c.says}
	}
	cases["too many frames"] = captiontest.Case{
		Text: document(`p:frameRate="25"`, "", `<p end="00:00:01:26">a</p>`),
		Says: says("no time at 25 fps"),
	}
	captiontest.Run(t, read, cases)
	for parameters, want := range map[string]string{"": "0-3/5 a", `p:frameRate="30"`: "0-1/2 a"} {
		f := Must(ttml.Read([]byte(document(parameters, "", `<p end="15f">a</p>`)), model.Rate{Num: 25, Den: 1}))
		Same(t, "with a rate given", captiontest.Describe(f.Cues), want)
	}
	for _, parameter := range []string{`frameRate="0"`, `frameRateMultiplier="1 0"`, `tickRate="x"`, `timeBase="clock"`} {
		_, err := read(document("p:"+parameter, "", ""))
		Fails(t, err, "line 1")
	}
}

// write shares nothing with the package's own writer: it counts frames, and has a line of the file for each of a cue.
func write(cues []captiontest.Cue, byRegion bool) string {
	spell := strings.NewReplacer("&", "&#38;", "<", "&#60;")
	body := ""
	for _, cue := range cues {
		place := ""
		if cue.Top && byRegion {
			place = ` region="up"`
		} else if cue.Top {
			place = ` s:origin="1c 1c"`
		}
		body += fmt.Sprintf("\n<p begin=\"%df\" dur=\"%dms\"%s>", cue.In/40, cue.Out-cue.In, place)
		for _, line := range cue.Lines {
			if line.Italic {
				body += "\n  <span style=\"far\">" + spell.Replace(line.Text) + "</span><br/>"
			} else {
				body += "\n  " + spell.Replace(line.Text) + "<br/>"
			}
		}
		body += "\n</p>"
	}
	const head = `<styling><style xml:id="far" s:fontStyle="italic"/></styling><layout><region xml:id="up" s:origin="0% 5%"/></layout>`
	return document(`p:frameRate="25"`, head, body)
}

var reader = captiontest.Format{Read: read, Write: write}

func TestAnyCuesAreReadAsTheyWereWritten(t *testing.T) {
	reader.ReadsWhatWasWritten(t)
}

func TestAnyWordsGoOutAndInAgain(t *testing.T) {
	reader.ReadsWhatWeWrite(t, func(w io.Writer, cues []captions.Cue) error { return ttml.Write(w, cues, "en") })
}

func TestDamageLosesNoLetterUnsaid(t *testing.T) {
	Property(t, func(rt *rapid.T) {
		whole := write(captiontest.Marked(rt), rapid.Bool().Draw(rt, "by region"))
		for range 20 {
			text := captiontest.Damage(rt, whole)
			if f, err := read(text); err == nil {
				captiontest.Account(rt, text, f)
			} else if !strings.Contains(err.Error(), "line ") && !strings.Contains(err.Error(), "not XML") {
				rt.Fatalf("%q names no line", err)
			}
		}
	})
}

func FuzzTTML(f *testing.F) {
	captiontest.Fuzz(f, read, document(`p:frameRate="24"`, `<layout><region xml:id="r" end="9s" s:position="top 1c"/></layout>`,
		`<div timeContainer="seq">`+p(`region="r"`, `a<i>b</i><br/><span dur="2f"><set s:color="red"/>c</span>`)+`</div>`))
}

func TestAStyleThatIsNotKeptIsNoUnknownAttribute(t *testing.T) {
	captiontest.Run(t, read, map[string]captiontest.Case{
		"harmless":              {Text: document("", "", p(`s:wrapOption="noWrap"`, "a")), Cues: "1-2 a"},
		"without its namespace": {Text: document("", "", p(`fontStyle="italic"`, "a")), Cues: "1-2 <i>a</i>"},
	})
}

func TestOfTwoPartsOfAPositionTheSecondIsNoOffset(t *testing.T) {
	f := Must(read(document("", `<layout><region xml:id="r" s:extent="9% 20%" s:position="top 90%"/></layout>`, p(`region="r"`, "a"))))
	Equal(t, "at the top", f.Cues[0].Top(), true)
}

func TestOnlyCuesThatOverlapAreMarkedAsSeparate(t *testing.T) {
	for in, want := range map[int]bool{1960: true, 2000: false} {
		lines := []captiontest.Line{{Text: "a"}}
		var out strings.Builder
		OK(ttml.Write(&out, captiontest.Model([]captiontest.Cue{{Out: 2000, Lines: lines}, {In: in, Out: 3000, Lines: lines}}), "en"))
		Equal(t, out.String(), strings.Contains(out.String(), "separateCues"), want)
	}
}
