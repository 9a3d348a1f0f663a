package check_test

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/qc/houserules"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// bench is a clean show on disk: an RPL of a film of two reels, each with two tracks.
type bench struct {
	dir, rpl, cpl, text string // text is reel 1's English captions
	against             bool
	profile             check.Profile
	edit                func(*model.Show) model.Edit
	library             rplio.Library
	film                sample.Package
	ring                *keys.Ring
	heard               *check.Heard
	rules               *houserules.Rules
	cuts                *check.Cuts
	packed              bool // the hashes stay as they are
}

func newBench(t *testing.T) *bench {
	dir := Put(t.TempDir(), Film("Film", 480, 480))
	b := &bench{
		dir: dir, rpl: filepath.Join(dir, "rpl.xml"), cpl: filepath.Join(dir, "cpl.xml"),
		text: filepath.Join(dir, "reel1-caption-en.xml"),
	}
	OK(rplio.SaveRPL(b.rpl, Must(b.library.Open(dir)).Show))
	return b
}

func (b *bench) open() (*model.Show, check.Options) {
	if !b.packed {
		Repack(b.dir)
	}
	b.library = rplio.Library{}
	b.library.SetKeys(b.ring)
	doc := Must(b.library.Open(b.rpl))
	show, opts := doc.Show, doc.Options()
	if b.against {
		show = Must(model.Attach(Must(b.library.Open(b.cpl)).Show.Items[0].CPL).Apply(show))
	}
	if b.edit != nil {
		show = Must(b.edit(show).Apply(show))
	}
	opts.Profile, opts.Heard, opts.Rules, opts.Cuts = b.profile, b.heard, b.rules, b.cuts
	return show, b.library.Gather(context.Background(), show, opts)
}

// sub changes the first n matches of a pattern in a file, or all of them if n is negative.
func sub(path, pattern, to string, n int) {
	re := regexp.MustCompile("(?s)" + pattern)
	if !re.MatchString(Read(path)) {
		panic(pattern + " is not in " + path)
	}
	Write(filepath.Dir(path), filepath.Base(path), re.ReplaceAllStringFunc(Read(path), func(m string) string {
		n--
		if n == -1 {
			n = 0
			return m
		}
		return re.ReplaceAllString(m, to)
	}))
}

type breakage func(*bench)

func inRPL(pattern, to string) breakage  { return func(b *bench) { sub(b.rpl, pattern, to, 1) } }
func inCPL(pattern, to string) breakage  { return func(b *bench) { sub(b.cpl, pattern, to, 1) } }
func inText(pattern, to string) breakage { return func(b *bench) { sub(b.text, pattern, to, 1) } }

func both(all ...breakage) breakage {
	return func(b *bench) {
		for _, f := range all {
			f(b)
		}
	}
}

func against(b *bench) { b.against = true }
func rdd52(b *bench)   { b.profile = check.RDD52 }

func wrap(encrypted bool) breakage {
	return func(b *bench) {
		id := sample.ID("Film reel 1reel1-caption-en.xml")
		Write(
			b.dir,
			"reel1-caption-en.xml",
			TrackFile{
				AssetID: id, ResourceID: sample.ID("text"),
				XML: strings.Replace(Read(b.text), id.String(), sample.ID("text").String(), 1), Encrypted: encrypted,
			}.String(),
		)
	}
}

const (
	firstResource = `<ReelResource .*?</ReelResource>`
	otherID       = "urn:uuid:11111111-2222-3333-4444-555555555555"
)

// Each case breaks one thing, and lists every finding that follows, gravest first.
type fault struct {
	breaks         breakage
	codes, message string
	fixable        bool
}

var cases = []fault{
	{both(against, rdd52), "", "", false},
	{inRPL(`<ReelResources .*</ReelResources>`, ""), "missing-reel", "at least one", false},
	{inRPL(`<ResourceFile>.*?</ResourceFile>`, ""), "missing-resource-file", "no file", false},
	{inRPL(`reel1-caption-en.xml`, ""), "missing-resource-file", "empty", false},
	{inRPL(` IntrinsicDuration="480"`, ""), "missing-attribute", "IntrinsicDuration", false},
	{inRPL(`ReelID="urn:uuid:.`, `ReelID="urn:uuid:z`), "invalid-uuid", "ReelID", false},
	{inRPL(`"24 1"`, `"23.976"`), "invalid-edit-rate", `"23.976"`, false},
	{inRPL(`"24 1"`, `"0 1"`), "invalid-edit-rate", "positive", false},
	{inRPL(`EntryPoint="0"`, `EntryPoint="-1"`), "invalid-number", `"-1"`, false},
	{inRPL(`/RPL"`, `/RPL" PlayoutID="4294967296"`), "invalid-number", "4294967295", false},
	{inRPL(`"fr"`, `"français"`), "invalid-language", "français", true},
	{
		both(inRPL(`reel1-caption-en`, "100%"), func(b *bench) { OK(os.Rename(b.text, filepath.Join(b.dir, "100%.xml"))) }),
		"invalid-url",
		"%25",
		false,
	},
	{func(b *bench) {
		b.edit = func(s *model.Show) model.Edit {
			return model.ChangeResources("", []model.Key{s.Items[0].Reels[0].Resources[0].Key},
				func(r *model.Resource) { r.Type, _ = model.ParseType("a\x01") })
		}
	}, "invalid-type", "control", false},

	{inRPL(`smpte-ra`, "smptera"), "invalid-namespace", "smptera", false},
	{inRPL(firstResource+`\s*`+firstResource, ""), "missing-resource", "leaves it out", false},
	{inRPL(`"24 1"`, `"24/1"`), "invalid-spelling", `"24 1"`, false},
	{inRPL(`<ResourceFile>`, `<ResourceFile Colour="red">`), "unexpected-content", "Colour", false},
	{inRPL(`<ResourceFile>`, `stray<ResourceFile>`), "unexpected-content", "stray", false},
	{inRPL(`<ResourceFile>`, `<!-- note --><ResourceFile>`), "dropped-content", "comments", false},

	{inRPL(`IntrinsicDuration="480"`, `IntrinsicDuration="0"`), "invalid-play-range", "480, but IntrinsicDuration is 0", true},
	{both(inRPL(` Duration="480"`, ` Duration="0"`), inText(`<Subtitle .*</Subtitle>`, "")), "empty-resource", "0 edit units", false},
	{
		inRPL(`Duration="480" IntrinsicDuration="480"`, `Duration="492" IntrinsicDuration="492"`),
		"overlapping-reels",
		"12 edit units (0.5 s) past the start of the next reel",
		false,
	},
	{inRPL(`TimelineOffset="0"`, `TimelineOffset="960"`), "unordered-reels", "480 comes after 960", true},
	{inRPL(`(`+firstResource+`)`, "$1$1"), "duplicate-track", "only one", false},
	{
		both(against, inRPL(firstResource, ""), inCPL(`<x:ClosedCaption .*?</x:ClosedCaption>`, "")),
		"missing-track",
		"1 of the 2 reels of Film",
		false,
	},
	{inRPL(` Language="en"`, ""), "missing-language", "no Language", true},
	{inRPL(`"en"`, `"English"`), "unknown-language", `should be "en"`, true},
	{inRPL(`"en"`, `"en-US"`), "similar-languages", `"en-US"`, true},
	{both(inRPL(`"24 1"`, `"25 1"`), func(b *bench) {
		for _, name := range []string{"reel1-caption-en.xml", "reel1-caption-fr.xml"} {
			sub(filepath.Join(b.dir, name), `Rate>24`, "Rate>25", -1)
		}
	}), "mixed-edit-rates", "25 fps and 24 fps", false},
	{
		both(inCPL(`(<x:ClosedCaption .*?)24 1(.*?)480(.*?)480`, "${1}48 1${2}960${3}960"), func(b *bench) { b.rpl = b.cpl }),
		"converted-edit-rate",
		"48 fps in a reel of 24 fps",
		false,
	},

	{func(b *bench) { OK(os.Remove(b.text)) }, "missing-file", "The file was not found (reel1-caption-en.xml)", false},
	{inText(`</Font></SubtitleList>.*`, ""), "unreadable-file", "cut short", false},
	{inText(`<SubtitleList>`, `<LoadFont ID="a">`+otherID+`</LoadFont><SubtitleList>`), "missing-ancillary-file", otherID, false},
	{
		inText(`<SubtitleList>`, `<LoadFont ID="a">../../secret.ttf</LoadFont><SubtitleList>`),
		"missing-ancillary-file",
		"outside its package",
		false,
	},
	{inRPL(`reel1-caption-en`, "http://server.invalid/a"), "unchecked-file", "map its address", false},
	{wrap(true), "wrapped-file unchecked-file", "MXF", false},
	{wrap(false), "wrapped-file", "bundle", false},
	{inText(`>en<`, ">German<"), "mismatched-file", `"German"`, false},
	{inRPL(` Id="[^"]*"`, ` Id="`+otherID+`"`), "mismatched-file", otherID, false},
	{inText(`24 1(.*?)24`, "25 1${1}25"), "mismatched-file", "25 fps", false},

	{
		both(
			against,
			inRPL(`(<ReelResources )ReelID="[^"]*"( EditRate="24 1" )TimelineOffset="480"(.*</ReelResources>)`,
				`$0${1}ReelID="`+otherID+`"${2}TimelineOffset="960"$3`),
		),
		"unknown-reel",
		otherID,
		false,
	},
	{both(against, inRPL(`Offset="480"`, `Offset="492"`)), "mismatched-offset", "12 edit units (0.5 s) late", true},
	{both(against, inRPL(`Offset="480"`, `Offset="1480"`), inRPL(`Offset="0"`, `Offset="1000"`)), "", "", false},
	{
		both(against, func(b *bench) { sub(b.cpl, "(<EditRate>)24 1", "${1}25 1", 3) }),
		"mismatched-edit-rate mismatched-metadata mismatched-reels",
		`the CPL has "25 1"`,
		false,
	},
	{both(against, inRPL(` Duration="480"`, ` Duration="400"`)), "mismatched-timing", "Duration is 400 where the CPL has 480", true},
	{both(against, inCPL(`>en<`, ">de<")), "mismatched-language", `the CPL has "de"`, false},
	{both(against, inRPL(`ClosedCaption`, "ClosedSubtitle")), "mismatched-type missing-track missing-track", "ClosedSubtitle", true},
	{
		both(against, inRPL(`<ReelResources .*?</ReelResources>`, "")),
		"omitted-resource omitted-resource missing-track missing-track",
		"Closed caption · en",
		true,
	},
	{both(against, inCPL(`<x:ClosedCaption .*?</x:ClosedCaption>`, "")), "extra-resource", "no asset", false},

	{inText(`TimeOut="00:00:07:00"`, `TimeOut="00:00:05:00"`), "invalid-cue-time", "swapped", false},
	{inText(`TimeOut="00:00:07:00"`, `TimeOut="00:00:07:24"`), "invalid-cue-time", "0 to 23", false},
	{inText(`TimeOut="00:00:07:00"`, `TimeOut="soon"`), "invalid-cue-time", `"soon"`, false},
	{inText(`00:00:12:12`, `00:00:20:01`), "clipped-cue", "1 edit unit", false},
	{func(b *bench) { sub(b.text, `(In|Out)="00`, `$1="01`, -1) }, "empty-track clipped-cue", "86,400 edit units (3600 s) earlier", false},
	{inText(`In="00:00:10:00" TimeOut="00`, `In="00:00:20:00" TimeOut="01`), "clipped-cue", "hides 1 cue from 00:00:20:00 on", false},
	{inText(`<StartTime>00`, `<StartTime>01`), "empty-track clipped-cue", "86,400 edit units (3600 s) later", false},
	{inText(`00:00:07:00`, `00:00:10:01`), "overlapping-cues", "1 edit unit", false},

	{inText(`<StartTime>.*?</StartTime>`, ""), "missing-start-time", "00:00:00:00 was assumed", false},

	{both(rdd52, inText(`Good morning\.`, strings.Repeat("é", 32))), "", "", false},
	{both(rdd52, inText(`Good morning\.`, strings.Repeat("é", 33))), "long-line", "33 characters; the limit is 32", false},
	{both(subtitles, rdd52, inText(`Good morning\.`, strings.Repeat("a", 53))), "long-line", "52 are advised", false},
	{both(rdd52, inText(`(<Text .*?</Text>)`, "$1$1$1$1")), "too-many-lines", "4 lines", false},
	{both(rdd52, inText(`00:00:07:00`, `00:00:05:14`)), "short-cue", "14 frames", false},
	{both(rdd52, inText(`00:00:07:00`, `00:00:09:23`)), "short-gap", "1 frame", false},
	{both(rdd52, inText(`00:00:05:00`, `00:00:03:23`)), "early-first-cue", "95 edit units", false},
	{both(rdd52, inText(`<SubtitleList>`, "<SubtitleList>"+strings.Repeat(" ", 256<<10))), "large-file", "256 kB", false},
	{both(rdd52, inText(`<StartTime>00:00:00:00`, `<StartTime>00:00:00:12`)), "nonzero-start-time", "00:00:00:12", false},
	{both(rdd52, inRPL(` EntryPoint="0"`, "")), "nonzero-entry-point", "absent", false},
	{
		both(rdd52, against, inRPL(` Duration="480"`, ` Duration="400"`), inCPL(`(<x:ClosedCaption .*?<Duration>)480`, "${1}400")),
		"mismatched-duration",
		"400 edit units, and its reel 480",
		false,
	},
	{both(rdd52, inRPL(`ClosedCaption`, "ClosedSubtitle")), "forbidden-track", "ClosedSubtitle", false},
}

// ownFindings leaves out what the bench's film has in every case, since it is no whole delivery. Those have cases of their own.
func ownFindings(findings []check.Finding) []check.Finding {
	standing := []check.Code{check.MissingMarker, check.MissingMetadata, check.InvalidMetadata, check.MissingSignature}
	return slices.DeleteFunc(slices.Clone(findings), func(f check.Finding) bool {
		ofPicture := (f.Code == check.MissingHash || f.Code == check.MixedEncryption) && strings.Contains(f.Message, "MainPicture")
		return slices.Contains(standing, f.Code) || OfPlainText(string(f.Code)) || ofPicture
	})
}

func codesOf(findings []check.Finding) string {
	var codes []string
	for _, f := range ownFindings(findings) {
		codes = append(codes, string(f.Code))
	}
	return strings.Join(codes, " ")
}

var allCases = slices.Concat(cases, contentCases, limitCases, fileCases, packageCases, houseCases)

func TestEachFaultGivesItsFindingsAndNoOthers(t *testing.T) {
	Slow(t, "it writes a package for each fault, as the snapshot of their findings does too")
	covered := []string{string(check.MissingMarker), string(check.MissingMetadata)} // by TestTheProfilesNotesOnAPackage
	for _, d := range deliveries {
		covered = append(covered, strings.Fields(strings.NewReplacer("?", "", "!", "").Replace(d.want))...)
	}
	for _, c := range allCases {
		covered = append(covered, strings.Fields(c.codes)...)
		t.Run(c.codes, func(t *testing.T) {
			b := newBench(t)
			c.breaks(b)
			show, opts := b.open()
			findings := ownFindings(check.Run(show, opts))
			if got := codesOf(findings); got != c.codes {
				for _, f := range findings {
					t.Log(f.Message)
				}
				t.Fatalf("codes = %q", got)
			}
			if c.codes != "" {
				Contains(t, findings[0].Message, c.message)
				blocks := findings[0].Code.Rule().Family == check.Blocking
				Equal(t, "blocks saving", len(check.Blockers(show)) > 0, blocks)
			}
			if c.fixable {
				fix, _ := check.MendAll(show, opts, func(check.Finding) bool { return true })
				Equal(
					t,
					"after the fixes",
					strings.TrimPrefix(codesOf(check.Run(Must(fix.Apply(show)), opts)), string(check.MendedTrack)),
					"",
				)
			}
		})
	}
	for _, rule := range check.Rules() {
		if !slices.Contains(covered, string(rule.Code)) {
			t.Errorf("no case gives %s", rule.Code)
		}
	}
}

func TestAFindingHasItsPlace(t *testing.T) {
	b := newBench(t)
	sub(filepath.Join(b.dir, "reel2-caption-fr.xml"), "00:00:07:00", "00:00:04:00", 1)
	f := check.Run(b.open())[0]
	Equal(t, "position", f.Position.Or(0), 600)
	Equal(t, "node", f.Node.Label(), "Reel 2 · Closed caption · fr")
	Equal(t, "line", f.Line, 15)
	Contains(t, f.Message, "reel2-caption-fr.xml, line 10")
}

func TestAFileInAnotherLetterCaseIsNamedAndRelinked(t *testing.T) {
	b := newBench(t)
	if _, err := os.Stat(filepath.Join(b.dir, "RPL.XML")); err == nil {
		t.Skip("this file system ignores letter case")
	}
	Replace(b.rpl, "reel1-caption-en", "Reel1-Caption-EN")
	show, opts := b.open()
	f := check.Run(show, opts)[0]
	Contains(t, f.Message, b.text, "letter case")
	Equal(t, "URL", Must(f.Fix.Apply(show)).Items[0].Reels[0].Resources[0].Files[0].URL, "reel1-caption-en.xml")
}

func TestAFileWithItsAccentsInAnotherFormIsNamedAndRelinked(t *testing.T) {
	b := newBench(t)
	Write(b.dir, "e\u0301.xml", Read(b.text))
	Replace(b.rpl, "reel1-caption-en", "%C3%A9")
	show, opts := b.open()
	f := check.Run(show, opts)[0]
	Contains(t, f.Message, "A server would not find", "accents")
	Equal(t, "URL", Must(f.Fix.Apply(show)).Items[0].Reels[0].Resources[0].Files[0].URL, "e%CC%81.xml")
}

func TestRaisingACPLsIntrinsicDurationIsNoMismatch(t *testing.T) {
	b := newBench(t)
	both(against, inCPL(`(<x:ClosedCaption .*?<IntrinsicDuration>)480`, "${1}0"))(b)
	Equal(t, "codes", codesOf(check.Run(b.open())), "")
}

func TestWhatWasNotReadHasNotPassed(t *testing.T) {
	b := newBench(t)
	both(against, rdd52)(b)
	Equal(t, "unchecked rules of a whole show", len(check.Unchecked(b.open())), 0)
	wrap(true)(b)
	Contains(t, check.Unchecked(b.open())[check.ClippedCue], "1 of 4")
}
