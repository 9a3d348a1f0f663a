package check_test

import (
	"testing"
	"time"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/demo/sample"
	"rpleditor/model"
	"rpleditor/model/check"
)

func units(n model.Units) model.Value[model.Units] { return model.Valid(n) }

func TestEachListedFileIsHeldToItsLists(t *testing.T) {
	extra := func(change func(*facts, *inventory.Entry)) func(*facts) {
		return func(f *facts) {
			e := &inventory.Entry{
				ID: otherUUID, Name: "extra", Path: "extra", InMap: true, InPKL: true,
				Stamp: f.soundFile().Stamp, Hash: model.Valid[inventory.Hash]("right"),
			}
			e.Stamp.Size, f.home().Entries = 10, append(f.home().Entries, e)
			change(f, e)
		}
	}
	just := func(change func(*inventory.Entry)) func(*facts) {
		return extra(func(_ *facts, e *inventory.Entry) { change(e) })
	}
	testFacts(t, oneReel.write(t), saidOf().andSkips(), map[string]fact{
		"as listed":      {just(func(e *inventory.Entry) { e.Size, e.Length = units(10), units(10) }), ""},
		"another Size":   {just(func(e *inventory.Entry) { e.Size = units(11) }), "has 10 bytes, and the packing list says 11"},
		"another Length": {just(func(e *inventory.Entry) { e.Length = units(11) }), "has 10 bytes, and the asset map says 11"},
		"an empty hash":  {just(func(e *inventory.Entry) { e.Hash = model.Valid[inventory.Hash]("") }), "empty hash"},
		"not in the PKL": {just(func(e *inventory.Entry) { e.InPKL = false }), "is not in the packing list"},
		"not in the map": {just(func(e *inventory.Entry) { e.InMap = false }), "is in the packing list and not in the asset map"},
		"no PKL":         {just(func(e *inventory.Entry) { e.NoPKL = true }), "skipped: The package has no packing list"},
		"absent":         {just(func(e *inventory.Entry) { e.Stamp = disk.Stamp{} }), "which is not on disk (extra)|skipped"},
		"no path":        {just(func(e *inventory.Entry) { e.Stamp, e.Path, e.Written = disk.Stamp{}, "", "a b" }), ""},
		"left out":       {extra(func(f *facts, e *inventory.Entry) { e.Size, e.IsEssence, f.NoEssence = units(11), true, true }), ""},
		"not left out":   {extra(func(f *facts, e *inventory.Entry) { e.Size, f.NoEssence = units(11), true }), "packing list says 11"},
		"another hash": {
			extra(func(f *facts, e *inventory.Entry) { f.hash(); e.Hash = model.Valid[inventory.Hash]("wrong") }),
			"has the hash right",
		},
		"no hash": {extra(func(f *facts, e *inventory.Entry) { f.hash(); e.Hash = model.Value[inventory.Hash]{} }), ""},
		"without a map": {
			extra(func(f *facts, e *inventory.Entry) { e.Stamp, e.Path, e.InMap = disk.Stamp{}, "", false; unmap(f) }),
			"has no asset map|not on disk (extra)|skipped",
		},
		"in neither list": {
			extra(func(f *facts, e *inventory.Entry) { e.Stamp, e.InPKL = disk.Stamp{}, false; unmap(f) }),
			"has no asset map",
		},
		"a font by name": {
			extra(func(f *facts, e *inventory.Entry) { e.InMap, f.text().Refs = false, []string{"fonts/extra"} }),
			"cannot be found|skipped",
		},
		"a font by Id": {
			extra(func(f *facts, e *inventory.Entry) { e.Stamp, f.text().Refs = disk.Stamp{}, []string{otherID} }),
			"cannot be found|skipped",
		},
		"a font that is there": {
			extra(
				func(f *facts, e *inventory.Entry) { e.Size, f.text().Refs = units(11), []string{otherID} },
			),
			"packing list says 11|cannot be found|skipped",
		},
	})
}

func unmap(f *facts) { f.home().Map, f.home().Volume, f.home().Lists = nil, nil, nil; untype(f) }

func untype(f *facts) {
	for _, e := range f.home().Entries {
		e.Type = ""
	}
}

func TestALengthInTheAssetMapIsANoteOnlyOfACPLThatWasPackedAgain(t *testing.T) {
	const text = "reel1-caption-en.mxf"
	testFacts(t, oneReel.write(t), saidOf(check.MismatchedHash), map[string]fact{
		"a text": {func(f *facts) { f.entry(text).Length = units(1) }, "error: The file has"},
		"no Size": {
			func(f *facts) { f.entry(text).Length, f.entry(text).Size = units(1), model.Value[model.Units]{} },
			"the asset map says 1",
		},
		"another Size": {
			func(f *facts) { f.entry(text).Length, f.entry(text).Size = units(1), units(2) },
			"",
		}, // which is the text's finding
		"a CPL": {func(f *facts) { f.entry("cpl.xml").Length = units(1) }, "info: The file has"},
		"a changed CPL": {
			func(f *facts) {
				f.entry("cpl.xml").Length, f.entry("cpl.xml").Hash = units(1), model.Valid[inventory.Hash]("old")
			}, "error: The file has",
		},
	})
}

func TestATextAndItsCPLAreHeldToTheirPackingList(t *testing.T) {
	text := func(change func(*model.Packing)) func(*facts) { return func(f *facts) { change(&f.text().Packing) } }
	cpl := func(change func(*model.Packing)) func(*facts) {
		return func(f *facts) { change(&f.playlist().File.Packing) }
	}
	testFacts(t, oneReel.write(t), saidOf().andSkips(), map[string]fact{
		"no Size":         {text(func(p *model.Packing) { p.Size = model.Value[model.Units]{} }), ""},
		"no number":       {text(func(p *model.Packing) { p.Size = model.Invalid[model.Units]("big") }), "the packing list says big"},
		"not in the map":  {text(func(p *model.Packing) { p.InMap = false }), ""},
		"no list":         {text(func(p *model.Packing) { p.InMap, p.NoPKL = false, "no list" }), "skipped: No list"},
		"in no package":   {text(func(p *model.Packing) { *p = model.Packing{NoPKL: "no list"} }), ""},
		"in another list": {text(func(p *model.Packing) { p.NoPKL = "no list" }), ""},
		"not read": {
			func(f *facts) { f.text().Digest = model.Digest{}; f.playlist().File.Hashes = nil },
			"could not be read to its end",
		},
		"a CPL in no map":  {cpl(func(p *model.Packing) { p.InMap = false }), "The CPL file is not in the asset map"},
		"a CPL in no list": {cpl(func(p *model.Packing) { p.InPKL = false }), "The CPL file is not in the packing list"},
		"a CPL in neither": {
			cpl(func(p *model.Packing) { p.InPKL, p.InMap = false, false }),
			"skipped: The packing list does not have the CPL",
		},
		"a CPL by itself": {cpl(func(p *model.Packing) { p.InPackage = false }), "skipped: The CPL has no asset map beside it"},
		"an unread PKL": {
			func(f *facts) { f.home().Lists[0].Problem = "cut short" },
			"The packing list file cannot be read: cut short",
		},
		"an absent PKL":      {func(f *facts) { f.home().Lists[0].Problem, f.home().Lists[0].Digest = "gone", model.Digest{} }, ""},
		"an unread map":      {func(f *facts) { f.home().Map.Problem = "cut short" }, "skipped: The asset map cannot be read"},
		"a map of no kind":   {func(f *facts) { f.home().Map.Standard, f.home().Volume = "", nil }, ""},
		"files of no kind":   {func(f *facts) { f.home().Lists[0].Standard, f.cpl().Standard, f.home().Volume.Standard = "", "", "" }, ""},
		"no packages":        {func(f *facts) { f.Inventory = nil }, ""},
		"no files":           {func(f *facts) { f.Inventory, f.Sources = nil, nil }, "skipped: The files were not read (1 of 1 package)"},
		"a path of file:///": {func(f *facts) { f.soundFile().Written = "file:///a" }, `has ":"`},
	})
}

func TestAFaultOfADocumentIsAsGraveAsItsKind(t *testing.T) {
	with := func(fault inventory.Fault, profile check.Profile) func(*facts) {
		return func(f *facts) {
			fault.Message, fault.Line = "Id is odd", 7
			f.cpl().Faults, f.Profile = []inventory.Fault{fault}, profile
		}
	}
	mended := func(code check.Code, line int, message string) func(*facts) {
		return func(f *facts) {
			with(inventory.Fault{}, check.RPL)(f)
			f.Readings[0].Findings = []check.Finding{{Code: code, Line: line, Message: message}}
		}
	}
	testFacts(t, oneReel.write(t), saidOf(check.InvalidPackage), map[string]fact{
		"a fault":               {with(inventory.Fault{}, check.RDD52), "error: Id is odd (cpl.xml, line 7)."},
		"a slip":                {with(inventory.Fault{Slip: true}, check.RDD52), "info:"},
		"a risk":                {with(inventory.Fault{Risk: true}, check.RPL), "warning:"},
		"told as a spelling":    {mended(check.InvalidSpelling, 7, "Id is misspelt"), ""},
		"on another line":       {mended(check.InvalidSpelling, 8, "Id is misspelt"), "Id is odd"},
		"of another element":    {mended(check.InvalidSpelling, 7, "EditRate is misspelt"), "Id is odd"},
		"told as another fault": {mended(check.InvalidUUID, 7, "Id is misspelt"), "Id is odd"},
	})
}

func TestWhatVerifyingASignatureGaveIsTold(t *testing.T) {
	signed := func(s inventory.Signature) func(*facts) {
		return func(f *facts) { s.Signer = "Ann"; f.cpl().Signature, f.home().Lists[0].Signature = &s, &s }
	}
	testFacts(t, oneReel.write(t), saidOf().andSkips(), map[string]fact{
		"good":     {signed(inventory.Signature{}), ""},
		"unjudged": {signed(inventory.Signature{Unjudged: "odd"}), "skipped: A signature was not verified: odd"},
		"broken":   {signed(inventory.Signature{Fault: "changed"}), "by Ann, does not verify: changed (cpl.xml)|(pkl.xml)"},
		"past 2038": {
			signed(inventory.Signature{Past2038: true}),
			"info: The signature by Ann verifies; a certificate of its chain lasts past",
		},
		"expired, and past 2038": {
			signed(
				inventory.Signature{Expired: time.Date(2020, 2, 3, 0, 0, 0, 0, time.UTC), Past2038: true},
			),
			"expired on 2020-02-03.|past January 2038",
		},
	})
}

func TestTheHeaderOfAWrappedTextIsHeldToTheCPLAndTheXML(t *testing.T) {
	fps25 := model.Rate{Num: 25, Den: 1}
	testFacts(t, oneReel.write(t), saidOf(check.MismatchedWrapping, check.DuplicateID, check.MismatchedKey), map[string]fact{
		"the XML's rate":       {func(f *facts) { f.text().Text.Timebase = fps25 }, "gives 24 fps where its XML has 25 fps"},
		"no rate":              {func(f *facts) { f.text().Wrapper.Rate = model.Value[model.Rate]{} }, ""},
		"another namespace":    {func(f *facts) { f.text().Wrapper.Namespace = "urn:own" }, `the namespace "urn:own" where`},
		"no namespace":         {func(f *facts) { f.text().Wrapper.Namespace = "" }, ""},
		"Interop inside":       {func(f *facts) { f.text().Text.Standard, f.text().Text.Timebase = model.Interop, fps25 }, ""},
		"no IntrinsicDuration": {func(f *facts) { f.playlist().Reels[0].Resources[0].Intrinsic = units(0) }, ""},
		"no Ids":               {func(f *facts) { f.text().Wrapper.ResourceID, f.text().AssetID = noID, noID }, ""},
		"no Id in the XML":     {func(f *facts) { f.text().Text.ID = noID }, ""},
		"a KeyId": {
			func(f *facts) { f.text().Wrapper.KeyID, f.text().Packing.InMap = model.Valid(otherUUID), false },
			"gives it no KeyId",
		},
	})
}

func TestTheClosedTextOfAPackageLoadsOneFont(t *testing.T) {
	fonts := func(ids ...string) func(*facts) {
		return func(f *facts) {
			text := f.text().Text
			text.Fonts, text.Cues[0].Rows[0].Runs[0].Style = nil, &model.Style{Font: "a"}
			text.Cues = text.Cues[:1]
			for _, id := range ids {
				text.Fonts = append(text.Fonts, model.Font{ID: id})
			}
		}
	}
	codes := saidOf(check.MissingLoadFont, check.ExtraFont, check.UnwrappedText)
	testFacts(t, oneReel.write(t), codes, map[string]fact{
		"one":            {fonts("a"), ""},
		"another":        {fonts("b"), `warning: A Font in the file names "a"`},
		"two":            {fonts("a", "b"), "has 2 LoadFont"},
		"decrypted":      {func(f *facts) { fonts("b")(f); f.text().Decrypted = true }, "info: A Font"},
		"for an RPL":     {func(f *facts) { fonts("b")(f); f.Package, f.show.Subject = false, model.Subject{} }, ""},
		"on screen":      {func(f *facts) { fonts("b")(f); f.resource().Type = model.Valid(model.MainSubtitle) }, ""},
		"no words":       {func(f *facts) { fonts()(f); f.text().Text.Cues[0].Rows = nil }, ""},
		"Interop text":   {func(f *facts) { fonts()(f); f.text().Text.Standard = model.Interop }, ""},
		"not in the map": {func(f *facts) { fonts()(f); f.text().Packing.InMap = false }, ""},
	})
}

func TestFontsAndImagesWithOneFaultAreNamedTogether(t *testing.T) {
	font := sample.FontID.String()
	attached := func(a model.Attachment, refs ...string) func(*facts) {
		return func(f *facts) {
			for _, ref := range refs {
				f.text().Attachments[ref], f.text().Ancillary[ref] = &a, model.Blob{}
				if ref != font {
					f.text().Refs = append(f.text().Refs, ref)
				}
			}
		}
	}
	testFacts(t, benchOf(t, subtitles), saidOf(check.InvalidFont, check.InvalidImage, check.LargeFile, check.UnlistedFile), map[string]fact{
		"two images": {
			attached(model.Attachment{Problem: "bad"}, "a", "b"),
			`Each of 2 files, which the text names, cannot be used as an image: bad ("a" and "b"`,
		},
		"an image as a font": {attached(model.Attachment{Width: 1}, font), "cannot be used as a font: it is an image"},
		"a font as an image": {func(f *facts) { attached(*f.text().Attachments[font], "a")(f) }, "is not a PNG image"},
		"a large SMPTE font": {func(f *facts) { f.text().Ancillary[font] = model.Blob{Size: 1 << 20} }, ""},
		"an unlisted font":   {func(f *facts) { f.text().Attachments[font].Packing.InMap = false }, "is not in the asset map"},
		"in no package":      {func(f *facts) { f.text().Attachments[font].Packing = model.Packing{} }, ""},
	})
}
