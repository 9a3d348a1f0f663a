package rplio_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio"
	"rpleditor/rplio/ul"
)

func encoded(enc encoding.Encoding, declared string) func(string) string {
	return func(s string) string {
		return Must(encoding.HTMLEscapeUnsupported(enc.NewEncoder()).String(strings.Replace(s, "UTF-8", declared, 1)))
	}
}

func rewritten(pattern, to string) func(string) string {
	return func(s string) string { return regexp.MustCompile(pattern).ReplaceAllString(s, to) }
}

var utf16LE = encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16")

var savings = map[string]func(string) string{
	"BOM":                  rewritten(`^`, "\uFEFF"),
	"UTF-16LE":             utf16LE,
	"UTF-16BE says UTF-8":  encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-8"),
	"UTF-16LE without BOM": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-8"),
	"UTF-8 says UTF-16":    rewritten(`UTF-8`, "UTF-16"),
	"ISO-8859-1":           encoded(charmap.ISO8859_1, "ISO-8859-1"),
	"Windows-1252":         encoded(charmap.Windows1252, "windows-1252"),
	"Shift_JIS":            encoded(japanese.ShiftJIS, "Shift_JIS"),
	"CRLF":                 rewritten(`\n`, "\r\n"),
	"CR":                   rewritten(`\n`, "\r"),
	"blank lines first":    rewritten(`^`, "\n\r\n "),
	"trailing NULs":        rewritten(`$`, "\x00\x00\x00"),
	"UTF-16, odd NULs":     func(s string) string { return utf16LE(s) + "\x00\x00\x00" },
	"a prefix": func(s string) string {
		return strings.Replace(rewritten(`<(/?)(\w+[ />])`, "<${1}p:$2")(s), "xmlns=", "xmlns:p=", 1)
	},
	"comments":             rewritten(`>(\w)`, ">$1<!-- <a> -->"),
	"CDATA":                rewritten(`>([\w.][^<]*)<`, "><![CDATA[$1]]><"),
	"a DOCTYPE":            rewritten(`\?>`, `?><!DOCTYPE a SYSTEM "http://server.invalid/a.dtd">`),
	"character references": rewritten(`é`, "&#xE9;"),
	"spaces round text":    rewritten(`>([\w.][^<]*)<`, ">\n  $1\n <"),
	"spaces in attributes": rewritten(` ([A-QS-Z]\w+|\w+ID)="([^"]*)"`, ` $1=" $2 "`), // but for ResourceType, a string
	"signs and zeros":      rewritten(`(["|>])480`, "${1}+0480"),
	"upper-case UUIDs": func(s string) string {
		return regexp.MustCompile(`[0-9a-f]{8}-[0-9a-f-]{27}`).ReplaceAllStringFunc(s, strings.ToUpper)
	},
}

func TestOrdinaryFilesReadLikeCleanOnes(t *testing.T) {
	film := Film("Été à 東京", 480, 480)
	film.Reels[0].Tracks[0].Cues[0].Text = "Café, こんにちは"
	outcome := func(save func(string) string) string {
		dir, files := t.TempDir(), film.Files()
		for name, text := range files {
			files[name] = save(regexp.MustCompile(`<Hash>.*?</Hash>`).ReplaceAllString(text, ""))
		}
		delete(files, "pkl.xml") // whose hashes are of other bytes
		OK(sample.WriteFiles(dir, files))
		built := open(dir)
		rpl := open(Write(dir, "rpl.xml", save(xmlOf(built.Show, dir))))
		findings := strings.ReplaceAll(strings.Join(append(findingsOf(built), findingsOf(rpl)...), ""), "dropped-content", "")
		findings = strings.ReplaceAll(findings, "late-declaration", "")
		return fmt.Sprint(built.Show.Items[0].Title, xmlOf(rpl.Show, dir), cuesOf(rpl.Show), findings)
	}
	clean := outcome(func(s string) string { return s })
	Contains(t, clean, "Été à 東京", "120-168 Café, こんにちは")
	for name, save := range savings {
		t.Run(name, func(t *testing.T) { Equal(t, "outcome", outcome(save), clean) })
	}
}

func TestPlainMistakesAreMendedOnSaving(t *testing.T) {
	for _, change := range [][2]string{{`"24 1"`, `"24/1"`}, {`"24 1"`, `"24"`}, {`"urn:uuid:`, `"`}, {"en-US", "en_US"}, {"smpte-ra", "smptera"}, {` xmlns="http://www.smpte-ra.org/schemas/430-11/2010/RPL"`, ""}} {
		dir := t.TempDir()
		doc := open(Write(dir, "rpl.xml", strings.Replace(cleanRPL, change[0], change[1], 1)))
		Equal(t, "findings of "+change[1], len(doc.Findings), 1)
		Equal(t, "saved", xmlOf(doc.Show, dir), cleanRPL)
	}
}

func TestWhatIsAmbiguousNamesFileLineAndCause(t *testing.T) {
	swap := func(from, to string) string { return strings.Replace(cleanRPL, from, to, 1) }
	for text, cause := range map[string]string{
		swap("é", "\xe9"): "line 4: the text is not valid UTF-8",
		strings.ReplaceAll(swap("é", "\xe9"), "\n", "\r"):                           "line 4: the text",
		swap("UTF-8", "ISO-8859-1"):                                                 "line 4: the file declares ISO-8859-1, but its text looks like UTF-8",
		swap("UTF-8", "EBCDIC-7"):                                                   `line 1: the encoding "EBCDIC-7"`,
		swap(`Duration="480"`, `Duration="1" Duration="2"`):                         "line 4: <ReelResource> has the attribute Duration twice",
		swap("one/a.xml", "a&b"):                                                    "line 5: invalid character entity",
		swap("</ReelResource>", "</Reel>"):                                          "line 7: <ReelResource> of line 4 is closed by </Reel>",
		strings.Split(cleanRPL, "one/a")[0]:                                         "line 5: the file ends inside <ResourceFile>",
		cleanRPL + cleanRPL:                                                         "line 16: there is a second root",
		swap("?>", `?><!DOCTYPE a [<!ATTLIST ReelResource EntryPoint CDATA "9">]>`): "line 1: the DOCTYPE sets default attributes",
	} {
		_, err := new(rplio.Library).Open(Write(t.TempDir(), "odd.xml", text))
		Fails(t, err, "odd.xml", cause)
	}
}

func TestTheAbsurdIsRefusedCheaply(t *testing.T) {
	dir := t.TempDir()
	const root = "<ResourcePresentationList>"
	sparse := func(name, head string, size int64) string {
		path := Write(dir, name, head)
		OK(os.Truncate(path, size))
		return path
	}
	cases := map[string]string{
		Write(dir, "deep", root+strings.Repeat("<a>", 1_000_000)):                              "nested deeper than the limit of 64",
		Write(dir, "many", root+strings.Repeat("<a/>", limit.XMLElements)):                     "2,000,000 elements",
		Write(dir, "long", root+strings.Repeat("a", 2*limit.XMLTokenBytes)):                    "longer than the limit of 1 MB",
		Write(dir, "laughs", `<!DOCTYPE a [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>`+root+"&b;"): "entities are not expanded",
		Write(dir, "liar.mxf", TrackFile{}.String()+string(Packet(ul.Fill, 1<<62))):            "damaged or cut short",
	}
	if runtime.GOOS != "windows" { // where a file of this size would take the space
		cases[sparse("huge", root, limit.XMLBytes+1)] = "the limit is 256 MB"
		cases[sparse("picture.mxf", PictureHeader(), 200<<30)] = "picture"
		cases[os.DevNull] = "not an ordinary file"
	}
	for path, cause := range cases {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := new(rplio.Library).Open(path)
		runtime.ReadMemStats(&after)
		Fails(t, err, filepath.Base(path), cause)
		if spent := after.TotalAlloc - before.TotalAlloc; spent > 4<<20 {
			t.Errorf("%s took %d bytes to refuse", path, spent)
		}
	}
}
