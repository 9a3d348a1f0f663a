package rplio_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

const cleanRPL = `<?xml version="1.0" encoding="UTF-8"?>
<ResourcePresentationList xmlns="http://www.smpte-ra.org/schemas/430-11/2010/RPL" PlayoutID="7">
  <ReelResources ReelID="urn:uuid:0a0b0c0d-1111-4222-8333-444455556666" EditRate="24 1" TimelineOffset="11520">
    <ReelResource Id="urn:uuid:1a1b1c1d-1111-4222-8333-444455556666" ResourceType="Légende" Language="en-US" EntryPoint="0" Duration="480" IntrinsicDuration="480">
      <ResourceFile>one/a.xml</ResourceFile>
      <ResourceFile ResourceID="urn:uuid:2a2b2c2d-1111-4222-8333-444455556666">one/font.ttf</ResourceFile>
    </ReelResource>
  </ReelResources>
  <ReelResources ReelID="urn:uuid:3a3b3c3d-1111-4222-8333-444455556666" EditRate="48000 1000" TimelineOffset="12000">
    <ReelResource Id="urn:uuid:4a4b4c4d-1111-4222-8333-444455556666" ResourceType="MainSubtitle" IntrinsicDuration="960">
      <ResourceFile>two/b.xml</ResourceFile>
    </ReelResource>
  </ReelResources>
</ResourcePresentationList>
`

var oddValues = []string{
	"", " ", "0", "-0", "-1", "+5", "007", " 12 ", "1.0", "1e3", "0x10", "4294967295", "4294967296", "9223372036854775807",
	"9223372036854775808", "18446744073709551615", "18446744073709551616", "24 1", " 24  1 ", "24", "24/1", "24 0", "0 1",
	"-24 1", "+24 01", "24 +1", "24 1 1", "en", "en_US", "en-", "English", "Portuguese", "x-1", "1a", "é", "&amp;",
	"urn:uuid:ABCDEF00-1111-4222-8333-444455556666", "abcdef00-1111-4222-8333-444455556666",
	"URN:UUID:abcdef00-1111-4222-8333-444455556666", "urn:uuid:abcdef00111142228333444455556666",
}

func mutate(t *rapid.T, doc string) string {
	at := func(pattern string) []int {
		all := regexp.MustCompile(pattern).FindAllStringSubmatchIndex(doc, -1)
		if len(all) == 0 {
			t.Skip("nothing left to change")
		}
		return rapid.SampledFrom(all).Draw(t, "place")
	}
	put := func(m []int, text string) string { return doc[:m[2]] + text + doc[m[3]:] }
	switch rapid.IntRange(0, 7).Draw(t, "mutation") {
	case 0, 1:
		return put(at(` [A-Z]\w+="([^"]*)"`), rapid.SampledFrom(oddValues).Draw(t, "value"))
	case 2, 3:
		parts := rapid.SampledFrom(
			[]string{"http:", "//", "/", "a", "1", ":", "@", "%", "%41", "#", "?", "[", "]", "[::1]", " ", "é", `\`, "..", "&amp;"},
		)
		return put(at(`<ResourceFile[^>]*>([^<]*)`), strings.Join(rapid.SliceOfN(parts, 1, 5).Draw(t, "url"), ""))
	case 4:
		return put(at(`( [A-Z]\w+="[^"]*")`), rapid.SampledFrom([]string{"", ` Other="1"`, ` xml:lang="en"`}).Draw(t, "attribute"))
	case 5:
		name := rapid.SampledFrom([]string{"ResourceFile", "ReelResource", "ReelResources"}).Draw(t, "element")
		m := at(`(?s)(<` + name + `[ >].*?</` + name + `>)`)
		return put(m, strings.Repeat(doc[m[2]:m[3]], rapid.IntRange(0, 2).Draw(t, "times")))
	case 6:
		return put(
			at(`[^?]>()\n `),
			rapid.SampledFrom([]string{"<!-- a -->", "<?a b?>", "text", "<Other/>", "<ResourceFile>c</ResourceFile>", "<"}).
				Draw(t, "content"),
		)
	}
	return put(at(`<Re\w+()[ >]`), rapid.SampledFrom([]string{` xmlns="urn:other"`, ` xmlns:a="urn:a"`, ` xmlns=""`}).Draw(t, "namespace"))
}

// stricter matches what we refuse and xmllint takes: a negative count, a rate that is not positive, an empty
// URL, and brackets outside an IPv6 host, which RFC 3986 forbids.
var stricter = regexp.MustCompile(`(Point|Duration)="-1"|EditRate="(0|-24) 1"|<ResourceFile[^>]*>(\s*<|[^<]*[][])`)

// plainInTheSchema matches what XML Schema allows and xmllint does not: white space round a number, and a sign on an unsigned one.
var plainInTheSchema = regexp.MustCompile(`(Point|Duration|Offset|PlayoutID)=" 12 "|(Offset|PlayoutID)="(\+5|-0)"`)

func TestOurVerdictAgreesWithXmllint(t *testing.T) {
	Slow(t, "it starts xmllint for each document")
	valid, dir := Schema(t), t.TempDir()
	Property(t, func(t *rapid.T) {
		for range 4 {
			text := cleanRPL
			for range rapid.IntRange(1, 2).Draw(t, "mutations") {
				text = mutate(t, text)
			}
			path := Write(dir, "in.xml", text)
			theirs, output := valid(path)
			doc, err := new(rplio.Library).Open(path)
			ours := err == nil &&
				!slices.ContainsFunc(check.Run(doc.Show, doc.Options()), func(f check.Finding) bool { return f.Severity() == check.Error })
			if excused := (theirs && stricter.MatchString(text)) ||
				(ours && plainInTheSchema.MatchString(text)); ours != theirs &&
				!excused {
				t.Fatalf("we say %v, xmllint %v: %s\n%s", ours, theirs, output, text)
			}
			if out := filepath.Join(dir, "out.xml"); err == nil && rplio.SaveRPL(out, doc.Show) == nil {
				if ok, output := valid(out); !ok {
					t.Fatalf("we wrote an invalid RPL: %s\n%s", output, Read(out))
				}
			}
		}
	})
}

func TestSavingKeepsEveryValueAndEachAbsence(t *testing.T) {
	dir := t.TempDir()
	Equal(t, "XML", xmlOf(open(Write(dir, "a.xml", cleanRPL)).Show, dir), cleanRPL)
	marked := strings.Replace(cleanRPL, "Légende", "&lt;a&gt; &amp; &#34;b&#34;", 1)
	Equal(t, "XML with markup in a value", xmlOf(open(Write(dir, "b.xml", marked)).Show, dir), marked)
}

func FuzzOpen(f *testing.F) {
	film := Film("Film", 480).Files()
	for _, seed := range []string{
		"<ShowPlaylist><Pack><PlayCount>2</PlayCount><Pattern><Duration>5</Duration></Pattern></Pack></ShowPlaylist>",
		cleanRPL, film["cpl.xml"], film["ASSETMAP.xml"], film["reel1-caption-en.xml"], interopText,
		TrackFile{XML: film["reel1-caption-en.xml"], Font: "font"}.String(), Read("testdata/version1.rplshow"), "\xff\xfe<\x00a\x00/\x00>\x00",
	} {
		f.Add(seed)
	}
	dir := Put(f.TempDir(), Film("Film", 480))
	f.Fuzz(func(t *testing.T, data string) {
		Write(dir, "ASSETMAP.xml", data)
		Equal(t, "reels of a CPL beside this asset map", len(open(filepath.Join(dir, "cpl.xml")).Show.Items[0].Reels), 1)
		doc, err := new(rplio.Library).Open(Write(dir, "input", data))
		if err != nil {
			Contains(t, err.Error(), "input")
			return
		}
		opts := doc.Options()
		opts.Profile = check.RDD52
		if doc.Kind == rplio.KindText { // other kinds could name any file on this computer
			opts.Sources = load(doc.Show)
			doc.Show.Layout().Showings(opts.Sources, 0, 1<<64-1)
		}
		check.Run(doc.Show, opts)
		var out strings.Builder
		if rplio.WriteRPL(&out, doc.Show, dir) == nil {
			again := open(Write(dir, "output", out.String()))
			Equal(t, "findings on opening what we wrote", len(again.Findings)+len(check.Blockers(again.Show)), 0)
			Same(t, "offsets", Offsets(again.Show), Offsets(doc.Show)...)
		}
	})
}
