package check_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

// list adds a file to the first resource. Its source is nil if it has not been read.
func (f *facts) list(file model.File, src *model.Source) {
	f.resource().Files = append(f.resource().Files, file)
	if src != nil {
		f.Sources[file] = src
	}
}

func TestOnlyAFileThatMayBeTextMustBeReadable(t *testing.T) {
	foreign := func() *model.Source { return &model.Source{State: model.Foreign, Problem: "odd"} }
	beside := func(url string, then func(*facts)) func(*facts) {
		return func(f *facts) { f.list(model.File{URL: url}, foreign()); then(f) }
	}
	locked := func(f *facts) { *f.text() = model.Source{State: model.Encrypted} }
	identified := func(other *model.Source) func(*facts) {
		return func(f *facts) {
			f.resource().Files = nil
			f.list(model.File{URL: "a", ID: model.Valid(otherUUID)}, foreign())
			f.list(model.File{URL: "b"}, other)
		}
	}
	testFacts(t, newBench(t), saidOf(check.UnreadableFile), map[string]fact{
		"any name":             {beside("a.bin", asRead), "cannot be read as timed text: odd (a.bin)"},
		"a font's name":        {beside("a.TTF", asRead), ""},
		"named by the text":    {beside("a.bin", func(f *facts) { f.text().Refs = []string{"fonts/a.bin"} }), ""},
		"beside a locked text": {beside("a.ttf", locked), ""},
		"beside no text":       {beside("a.ttf", func(f *facts) { *f.text() = model.Source{State: model.Missing} }), "(a.ttf)"},
		"of another type":      {beside("a.bin", func(f *facts) { f.resource().Type = model.Valid[model.ResourceType]("Motion") }), ""},
		"with a ResourceID":    {func(f *facts) { f.list(model.File{URL: "a", ID: model.Valid(otherUUID)}, foreign()) }, ""},
		"the text is not read": {identified(nil), ""},
		"the text is remote":   {identified(&model.Source{State: model.Remote}), ""},
		"an image by its bytes": {func(f *facts) {
			f.list(model.File{URL: "a"}, &model.Source{State: model.Foreign, Attachment: &model.Attachment{}})
		}, ""},
	})
}

func TestAListedFontThatIsAbsentHasOneFinding(t *testing.T) {
	font := func(src *model.Source) func(*facts) {
		return func(f *facts) {
			f.text().Refs = []string{otherID}
			f.list(model.File{URL: "a", ID: model.Valid(otherUUID)}, src)
		}
	}
	testFacts(t, newBench(t), saidOf(), map[string]fact{
		"missing":  {font(&model.Source{State: model.Missing}), "The file was not found (a)"},
		"not read": {font(nil), ""},
	})
}

func TestAPlaceholderSaysWhereItsFileMayBe(t *testing.T) {
	placeholder := func(src *model.Source, then func(*facts)) func(*facts) {
		return func(f *facts) {
			f.resource().Files = nil
			f.list(model.File{URL: "a.xml", Origin: model.Placeholder}, src)
			then(f)
		}
	}
	missing := &model.Source{State: model.Missing}
	const inOV, unmapped = "its OV is needed", "The CPL has no asset map that can be read"
	testFacts(t, oneReel.write(t), saidOf(check.MissingFile), map[string]fact{
		"an asset map":   {placeholder(missing, asRead), inOV},
		"not looked for": {placeholder(nil, asRead), inOV},
		"no packages":    {placeholder(missing, func(f *facts) { f.Inventory = nil }), inOV},
		"an unread CPL":  {placeholder(missing, func(f *facts) { f.Inventory.CPLs = nil }), inOV},
		"no asset map":   {placeholder(missing, unmap), unmapped},
		"no package":     {placeholder(nil, func(f *facts) { f.cpl().Home = nil }), unmapped},
		"an unread map":  {placeholder(missing, func(f *facts) { f.home().Map.Problem = "bad" }), unmapped},
		"found by Id":    {func(f *facts) { placeholder(f.text(), unmap)(f) }, ""},
		"no placeholder": {func(f *facts) { *f.text() = *missing; unmap(f) }, "The file was not found"},
	})
}

func TestAnUnreadTextSkipsTheRulesOfItsUse(t *testing.T) {
	gone := func(then func(*facts)) func(*facts) {
		return func(f *facts) { *f.text() = model.Source{State: model.Missing}; then(f) }
	}
	which := func(r *check.Result) []string {
		return []string{fmt.Sprint("device ", skipped(r, check.LateDeclaration), ", package ", skipped(r, check.UnwrappedText))}
	}
	testFacts(t, newBench(t), which, map[string]fact{
		"an RPL":    {gone(asRead), "device true, package false"},
		"a package": {gone(func(f *facts) { f.Package = true }), "device false, package true"},
		"a text":    {gone(func(f *facts) { f.TextOnly = true }), "device false, package false"},
	})
}

func TestAFileMayBeKnownByAnyOfItsIds(t *testing.T) {
	vouched := func(f *facts) {
		src, file := f.text(), f.resource().Files[0]
		f.resource().ID, f.resource().Files, file.ID = model.Valid(otherUUID), nil, src.Text.ID
		f.list(file, src)
	}
	testFacts(t, newBench(t), saidOf(check.MismatchedFile), map[string]fact{
		"the ResourceID of its URL": {vouched, ""},
		"not so in Interop":         {func(f *facts) { vouched(f); f.text().Text.Standard = model.Interop }, "Id is " + otherID},
		"not so in an MXF":          {func(f *facts) { vouched(f); f.text().Wrapper = &model.Wrapper{} }, "Id is " + otherID},
		"Interop has no rate": {
			func(f *facts) {
				f.text().Text.Standard, f.text().Text.Timebase = model.Interop, model.Rate{Num: 1_000_000, Den: 1}
			}, "",
		},
		"a name for its language": {func(f *facts) { f.resource().Language = model.Valid[model.Language]("English") }, ""},
		"another language":        {func(f *facts) { f.text().Text.Language = "German" }, `says "German"`},
		"no known language": {
			func(f *facts) { f.resource().Language = model.Valid[model.Language]("Elvish") },
			`Language is "Elvish"`,
		},
	})
}

func TestTheProfileAsksOnlyOfTextThatIsDelivered(t *testing.T) {
	typed := func(kind model.ResourceType) func(*facts) {
		return func(f *facts) { f.resource().Type = model.Valid(kind) }
	}
	entered := func(then func(*facts)) func(*facts) {
		return func(f *facts) { f.resource().EntryPoint = units(1); then(f) }
	}
	unhashed := func(then func(*facts)) func(*facts) {
		return func(f *facts) { delete(f.playlist().File.Hashes, f.resource().ID.Or(otherUUID)); then(f) }
	}
	codes := saidOf(check.ForbiddenTrack, check.NonzeroEntryPoint, check.MissingHash)
	testFacts(t, oneReel.inProfile().write(t), codes, map[string]fact{
		"a MainCaption":     {typed(model.MainCaption), "The track is a MainCaption"},
		"an entry point":    {entered(asRead), "EntryPoint is 1"},
		"outside a profile": {entered(func(f *facts) { f.Profile = check.RPL }), ""},
		"of other data":     {entered(typed("Motion")), ""},
		"of a text alone":   {entered(func(f *facts) { f.TextOnly = true }), ""},
		"no hash":           {unhashed(asRead), "no Hash for this asset"},
		"in Interop":        {unhashed(func(f *facts) { f.playlist().Standard = model.Interop }), ""},
		"of no asset": {func(f *facts) {
			f.resource().ID = model.Valid(otherUUID)
			f.Playlists.Current(f.playlist()).Reels[0].Resources = nil
		}, ""},
	})
}

func TestOnlyTheFirstCueOfAFirstReelCanBeEarly(t *testing.T) {
	early := one(95, 150, "Hi")
	later := func(b *bench) {
		b.edit = func(*model.Show) model.Edit { return model.InsertItems("", 0, model.NewGap(100)) }
	}
	count := func(b *bench) int { return len(withCode(b.judge().Findings, check.EarlyFirstCue)) }
	Equal(t, "of two reels", count(benchOf(t, twoReels(early, early), rdd52, later)), 1)

	b := newBench(t)
	both(rdd52, inText(`00:00:05:00`, "00:00:03:23"))(b)
	testFacts(t, b, saidOf(check.EarlyFirstCue), map[string]fact{
		"a reel that opens an RPL": {asRead, "95 edit units"},
		"a text alone":             {func(f *facts) { f.TextOnly = true }, ""},
	})
	both(inRPL(`Offset="480"`, `Offset="960"`), inRPL(`Offset="0"`, `Offset="480"`))(b)
	Equal(t, "of a reel later in an RPL", count(b), 0)
}

// imported gives the first reel a German track that only the show holds.
func imported(own model.OwnText) breakage {
	return func(b *bench) {
		b.edit = func(show *model.Show) model.Edit {
			rows := model.Stack(nil, [][]model.Run{{{Text: "Hallo", Style: &model.Style{}}}})
			cue := model.ImportedCue{In: model.Fraction(120, 1), Out: model.Fraction(130, 1), Rows: rows}
			own.Standard = model.SMPTE
			return b.library.Load(context.Background(), show, nil).
				Import(show.Items[0].Key, model.Track{Type: model.ClosedCaption, Language: "de"}, own, 0, []model.ImportedCue{cue})
		}
	}
}

func TestAnImportedTrackIsNoFaultOfTheShow(t *testing.T) {
	findings := ownFindings(benchOf(t, hi(120, 168), imported(model.OwnText{From: "a.srt"}), builtIn).judge().Findings)
	Equal(t, "codes", codesOf(findings), "short-cue mended-track")
	Contains(t, messagesOf(findings), "cue 1 of this reel)", "Closed caption · de was imported from a.srt, and has 0 changed cues.")
}

func TestOpenCaptionsFollowTheWordsThatTheyWereMadeOf(t *testing.T) {
	const from = "Closed caption · en"
	b := benchOf(t, hi(120, 168))
	show, opts := b.open()
	imported(model.OwnText{From: from, CaptionsSum: opts.Sources.WordsSum(show.Items[0], show.Items[0].Reels[0].Resources[0].Track())})(b)
	of := saidOf(check.ChangedText, check.MendedTrack)
	says(t, of(b.judge()), "is open captions made of "+from)
	inText(`Hi`, "Ho")(b)
	says(t, of(b.judge()), "The words of "+from+" have changed|is open captions")
}

func TestAFontThatATrackBorrowsMustBeThere(t *testing.T) {
	font := model.File{URL: "font.ttf"}
	state := func(s model.FileState) func(*facts) {
		return func(f *facts) { f.Sources[font] = &model.Source{State: s} }
	}
	const unread = "skipped: Cues or a font come from a file that was not read"
	testFacts(
		t,
		benchOf(t, hi(120, 168), imported(model.OwnText{From: "a.srt", Font: font})),
		saidOf(check.MissingFile).andSkips(),
		map[string]fact{
			"missing":   {state(model.Missing), "takes cues or its font from font.ttf"},
			"remote":    {state(model.Remote), unread},
			"encrypted": {state(model.Encrypted), unread},
		},
	)
}

func TestATrackThatCannotBeReadIsNotComparedWithTheOthers(t *testing.T) {
	b := newBench(t)
	both(builtIn, packed, removed("reel1-caption-en.xml"))(b)
	reasons := strings.Join(saidOf(check.MissingCue).andSkips()(b.judge()), "\n")
	Contains(t, reasons, "The cues of some tracks cannot be read.")
}
