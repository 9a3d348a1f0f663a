package check_test

import (
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

func TestTheCPLMustDescribeItsPicture(t *testing.T) {
	aspect := func(width, height int) func(*facts) {
		return func(f *facts) { f.asset("MainPicture").Width, f.asset("MainPicture").Height = width, height }
	}
	active := func(width, height int) func(*facts) {
		return func(f *facts) { f.meta().Active = inventory.Area{Width: width, Height: height} }
	}
	testFacts(t, oneReel.write(t), saidOf(check.MismatchedMetadata).andSkips(), map[string]fact{
		"1.89":            {aspect(189, 100), ""},
		"1.91":            {aspect(191, 100), "ScreenAspectRatio is 1.91"},
		"no aspect":       {aspect(0, 0), ""},
		"the active area": {func(f *facts) { aspect(4, 3)(f); active(1440, 1080)(f) }, ""},
		"no metadata":     {func(f *facts) { aspect(4, 3)(f); f.cpl().Playlist.Metadata = nil }, "ScreenAspectRatio is 1.33"},
		"no size":         {func(f *facts) { f.resize(0, 0) }, ""},
		"no stored area":  {func(f *facts) { f.meta().Stored = inventory.Area{} }, ""},
		"too high":        {active(1998, 1082), "1998 × 1082, which is larger than the picture's 1998 × 1080"},
		"an odd height":   {active(1998, 1079), "both must be even"},
		"by the CPL alone": {
			func(f *facts) { active(2000, 1080)(f); f.NoEssence = true }, "2000 × 1080, which is larger than the picture's 1998 × 1080",
		},
		"higher than the file": {
			func(f *facts) { active(1998, 1082)(f); f.meta().Stored.Height = 1084 },
			"MainPictureStoredArea is 1998 × 1084|1998 × 1082, which is larger than the picture's 1998 × 1080",
		},
		"both too large": {func(f *facts) { active(2048, 1080)(f); f.meta().Stored.Width = 2048 }, "MainPictureStoredArea"},
		"two eyes":       {(*facts).stereo, "FrameRate is 24 fps, and a MainStereoscopicPicture at an EditRate of 24 fps has 48 fps"},
		"no FrameRate":   {func(f *facts) { f.cpl().Playlist.Reels[0].FrameRate = model.Value[model.Rate]{} }, ""},
		"read twice":     {func(f *facts) { f.cpl().Playlist.Reels = nil }, "skipped: The CPL changed while it was being read"},
	})
}

func TestChannelsAreComparedOnlyWhereTheFileSaysWhatTheyAre(t *testing.T) {
	channels := func(labelled bool, listed, own string) func(*facts) {
		return func(f *facts) {
			f.meta().SoundConfiguration, f.sound().Labelled, f.sound().Channels = "51/"+listed, labelled, strings.Split(own, ",")
		}
	}
	testFacts(t, oneReel.write(t), saidOf(check.MismatchedMetadata), map[string]fact{
		"stereo without labels": {channels(false, "C,LFE", "L,R"), ""},
		"stereo with labels":    {channels(true, "L,C", "L,R"), `"C" as channel 2, which in the sound is R`},
		"a label is lacking":    {channels(true, "L,C", "L,2"), ""},
		"the sixth":             {channels(false, "L,R,C,LFE,Ls,L", "L,R,C,LFE,Ls,Rs"), `"L" as channel 6`},
		"the seventh":           {channels(false, "L,R,C,LFE,Ls,Rs,Lc,Rc", "L,R,C,LFE,Ls,Rs,HI,VI-N"), ""},
		"HI elsewhere":          {channels(false, "L,HI", "L,2"), `"HI" as channel 2`},
		"VI-N elsewhere":        {channels(false, "L,VIN", "L,2"), `"VIN" as channel 2`},
	})
}

func TestADataTypeMayDifferFromItsFileOnlyInTheVersion(t *testing.T) {
	coded := func(dataType string, coding [16]byte) func(*facts) {
		return func(f *facts) {
			f.cpl().Files[otherUUID] = &inventory.Entry{
				ID:      otherUUID,
				Essence: &inventory.Essence{Kind: inventory.Data, DataCoding: coding},
			}
			resources := f.playlist().Reels[0].Resources
			resources[len(resources)-1].DataType = dataType
		}
	}
	label := [16]byte{6, 14, 0x2B, 0x34, 4, 1, 1, 1, 14, 9, 6, 4}
	const dolby = "urn:smpte:ul:060e2b34.04010105.0e090604.00000000"
	testFacts(t, edited(`</AssetList>`, atmos).write(t), saidOf(check.MismatchedMetadata), map[string]fact{
		"another version": {coded(dolby, label), ""},
		"no coding":       {coded(dolby, [16]byte{}), ""},
		"no DataType":     {coded("", label), "has no DataType"},
		"cut short":       {coded("urn:smpte:ul:060e", label), "the file is coded as 060e2b34"},
		"with a tail":     {coded(dolby+"z", label), "the file is coded as 060e2b34"},
	})
}

func retitle(from, to string, then ...func(*facts)) func(*facts) {
	return func(f *facts) {
		f.playlist().Title = strings.Replace(deliveryTitle, from, to, 1)
		for _, change := range then {
			change(f)
		}
	}
}

func TestATitleIsHeldToThePictureAndSound(t *testing.T) {
	size := func(width, height int) func(*facts) { return func(f *facts) { f.resize(width, height) } }
	byCPL := func(width int) func(*facts) {
		return func(f *facts) {
			f.NoEssence, f.asset("MainPicture").Width, f.asset("MainPicture").Height = true, width, 100
		}
	}
	testFacts(t, oneReel.write(t), saidOf(check.MismatchedTitle), map[string]fact{
		"the full container":   {retitle("_F_", "_C_", size(2048, 1080)), ""},
		"scope":                {retitle("_F_", "_S_", size(2048, 858)), ""},
		"scope called flat":    {size(2048, 858), "flat (F), and the picture is 2048 × 858"},
		"without its padding":  {retitle("_F_", "_F-239_", size(1998, 836)), ""},
		"scope's width":        {retitle("_F_", "_F-239_", size(2048, 858)), "flat (F)"},
		"flat's height":        {retitle("_F_", "_S-185_"), "scope (S)"},
		"no inner ratio":       {size(1998, 836), "flat (F)"},
		"flat by the CPL":      {byCPL(190), ""},
		"scope by the CPL":     {byCPL(239), "flat (F), and the ScreenAspectRatio is 2.39"},
		"not scope by the CPL": {retitle("_F_", "_S_", byCPL(185)), "scope (S), and the ScreenAspectRatio is 1.85"},
		"an inner ratio":       {retitle("_F_", "_F-239_", byCPL(239)), ""},
		"within the container": {retitle("_F_", "_C_", byCPL(239)), ""},
		"wider than 2K":        {size(2050, 1080), "flat (F)|2K, and the picture is 2050 × 1080"},
		"4K called 2K":         {size(3996, 2160), "2K, and the picture is 3996 × 2160"},
		"4K":                   {retitle("2K", "4K", size(3996, 2160)), ""},
		"3D":                   {retitle("SHR-1", "SHR-1-3D", (*facts).stereo), ""},
		"3D unsaid":            {(*facts).stereo, "nothing of 3D"},
		"Atmos":                {retitle("-VI", "-VI-ATMOS"), "immersive sound"},
		"IAB":                  {retitle("-VI", "-VI-IAB"), "immersive sound"},
		"7.1":                  {retitle("51", "71"), ""},
		"7.1 in six channels": {
			retitle("51-HI-VI", "71", func(f *facts) { f.sound().Channels = f.sound().Channels[:6] }),
			"7.1, and the sound has 6",
		},
		"HI without sound": {
			retitle("-VI", "", func(f *facts) { f.asset("MainSound").Element = "" }),
			"HI or VI, and the CPL has no sound",
		},
		"Interop": {func(f *facts) { f.playlist().Standard = model.Interop }, "SMPTE, and the CPL is Interop"},
	})
}

func TestATitleIsHeldToTheTextAndThePackage(t *testing.T) {
	track := func(change func(*model.Resource)) func(*facts) {
		return func(f *facts) { change(f.playlist().Reels[0].Resources[0]) }
	}
	open := track(func(r *model.Resource) { r.Type = model.Valid(model.MainSubtitle) })
	unnamed := track(func(r *model.Resource) { r.Language = model.Value[model.Language]{} })
	beside := func(e inventory.Entry) func(*facts) {
		return func(f *facts) { f.home().Entries = append(f.home().Entries, &e) }
	}
	away := func(f *facts) {
		sound := f.soundFile()
		f.home().Entries = slices.DeleteFunc(f.home().Entries, func(e *inventory.Entry) bool { return e == sound })
	}
	testFacts(t, oneReel.write(t), saidOf(check.MismatchedTitle), map[string]fact{
		"no closed captions":  {retitle("XX", "EN", open), "closed captions (CCAP), and the CPL has none"},
		"no open captions":    {retitle("CCAP", "OCAP"), "open captions (OCAP)"},
		"no subtitles":        {retitle("XX-CCAP", "EN"), "subtitles (EN), and the CPL has no track|nothing of closed captions"},
		"the file's language": {retitle("XX", "DE", unnamed), "text in German (DE), and the tracks are in en"},
		"no language":         {retitle("XX", "DE", unnamed, func(f *facts) { f.text().Text.Language = "" }), ""},
		"the CPL's language":  {retitle("XX", "EN", func(f *facts) { f.text().Text.Language = "de" }), ""},
		"a VF":                {retitle("_OV", "_VF", away), ""},
		"an OV that lacks":    {away, ""},
		"with its OV":         {retitle("_OV", "_VF", beside(inventory.Entry{ID: otherUUID, Type: "text/xml"})), ""},
		"with an Interop OV":  {retitle("_OV", "_VF", beside(inventory.Entry{ID: otherUUID, Type: "text/xml;asdcpKind=CPL"})), ""},
		"with a font":         {retitle("_OV", "_VF", beside(inventory.Entry{ID: otherUUID, Type: "application/ttf"})), "VF, and"},
		"with plain text":     {retitle("_OV", "_VF", func(f *facts) { f.entry("reel1-caption-en.mxf").Type = "text/xml" }), "VF, and"},
		"an unread asset map": {retitle("_OV", "_VF", func(f *facts) { f.home().Map.Problem = "cut short" }), ""},
	})
}

func TestListedSubtitlesMayBeBurntIn(t *testing.T) {
	listed := func(f *facts) { f.meta().SubtitleLanguages = []string{"fr"} }
	testFacts(t, oneReel.write(t), saidOf(check.MismatchedMetadata), map[string]fact{
		"by the title":  {retitle("XX", "fr", listed), ""},
		"by no title":   {retitle(deliveryTitle, "Film", listed), "the CPL has no subtitles"},
		"none in title": {listed, "the CPL has no subtitles"},
	})
}

func TestTheProfileHoldsAPackageToItsFormatsAndMarkers(t *testing.T) {
	fps := func(n int64) func(*facts) {
		return func(f *facts) { f.asset("MainPicture").Rate = model.Valid(model.Rate{Num: n, Den: 1}) }
	}
	in4K := func(then func(*facts)) func(*facts) { return func(f *facts) { f.resize(3996, 2160); then(f) } }
	marked := func(reel int, m model.Marker) func(*facts) {
		return func(f *facts) { f.playlist().Reels[reel].Markers = append(f.playlist().Reels[reel].Markers, m) }
	}
	territory := func(scope string) func(*facts) {
		return func(f *facts) { f.meta().Territory, f.meta().TerritoryScope = "Atlantis", scope }
	}
	const standard = "http://www.smpte-ra.org/schemas/429-7/2006/CPL#standard-content"
	testFacts(t, delivery{profile: check.RDD52}.write(t), saidOf(check.InvalidMetadata), map[string]fact{
		"scope":           {func(f *facts) { f.resize(2048, 858) }, ""},
		"scope in 4K":     {func(f *facts) { f.resize(4096, 1716) }, ""},
		"the container":   {func(f *facts) { f.resize(2048, 1080) }, "flat and scope only"},
		"48 fps":          {fps(48), ""},
		"25 fps in 4K":    {in4K(fps(25)), "runs at 25 fps"},
		"3D":              {(*facts).stereo, ""},
		"3D in 4K":        {in4K((*facts).stereo), "3D in 2K only"},
		"wild track":      {func(f *facts) { f.sound().Assignment = 4 }, ""},
		"configuration 1": {func(f *facts) { f.sound().Assignment = 1 }, "channel configuration 1"},
		"FFOC in reel 2":  {marked(1, model.Marker{Label: "FFOC", Offset: 1}), "FFOC is at 1 of reel 2"},
		"LFOC in reel 1":  {marked(0, model.Marker{Label: "LFOC", Offset: 479}), "LFOC is at 479 of reel 1"},
		"metadata later":  {func(f *facts) { f.meta().Reel = 1 }, "is in reel 2; it must be in the first"},
		"its own scope":   {territory("urn:own"), ""},
		"the usual scope": {
			territory("http://www.smpte-ra.org/schemas/429-16/2014/CPL-Metadata#scope/release-territory/UNM49"),
			"no region",
		},
		"an unknown kind":   {func(f *facts) { f.playlist().File.Kind, f.cpl().Playlist.KindScope = "promo", standard }, "ContentKind"},
		"another scope":     {func(f *facts) { f.meta().Extensions[0].Scope = "urn:own" }, "no ExtensionMetadata"},
		"another name":      {func(f *facts) { f.meta().Extensions[0].Name = "Own" }, "no ExtensionMetadata"},
		"a list of one CPL": {func(f *facts) { f.home().Lists[0].Annotation = "One" }, "packing list is not the title"},
		"a list of two CPLs": {func(f *facts) {
			f.home().Lists[0].Annotation, f.home().Lists[0].Assets = "Two", append(f.home().Lists[0].Assets, otherUUID)
			f.home().Entries = append(f.home().Entries, &inventory.Entry{ID: otherUUID, Type: "text/xml"})
		}, ""},
	})
}

func TestWhatIsEncryptedNeedsHashesAndSignatures(t *testing.T) {
	encrypted := func(then func(*facts)) func(*facts) {
		return func(f *facts) {
			f.playlist().File.KeyIDs = map[dcml.UUID]string{f.pictureFile().ID: otherID}
			f.cpl().Signature, f.home().Lists[0].Signature = &inventory.Signature{}, &inventory.Signature{}
			then(f)
		}
	}
	testFacts(t, delivery{}.write(t), saidOf(check.MissingHash, check.MissingSignature, check.MixedEncryption), map[string]fact{
		"it has them": {encrypted(asRead), ""},
		"no hashes": {
			encrypted(func(f *facts) { f.playlist().File.Hashes = nil }),
			"info: The CPL has no Hash for the encrypted MainPicture of reel 1.",
		},
		"Interop":        {encrypted(func(f *facts) { f.playlist().File.Hashes, f.playlist().Standard = nil, model.Interop }), ""},
		"unsigned":       {encrypted(func(f *facts) { f.home().Lists[0].Signature = nil }), "no signature in pkl.xml."},
		"an unread list": {encrypted(func(f *facts) { f.home().Lists[0].Signature, f.home().Lists[0].Problem = nil, "bad" }), ""},
		"in the profile": {
			encrypted(func(f *facts) { f.Profile = check.RDD52 }),
			"and not the MainSound and MainPicture of reels 1 and 2.|text is not encrypted|text is not encrypted",
		},
	})
}

func TestTheCreditsMarkersOfAFeatureAreRequiredAndTheOthersAdvised(t *testing.T) {
	with := func(labels ...string) func(*facts) {
		return func(f *facts) {
			f.playlist().File.Kind, f.playlist().Reels[0].Markers = "feature", nil
			for _, label := range labels {
				f.playlist().Reels[0].Markers = append(f.playlist().Reels[0].Markers, model.Marker{Label: label})
			}
		}
	}
	source := func(r *check.Result) []string { return []string{withCode(r.Findings, check.MissingMarker)[0].Source()} }
	testFacts(t, oneReel.inProfile().write(t), source, map[string]fact{
		"no FFEC": {with("FFMC"), "shall"},
		"no FFMC": {with("FFEC"), "shall"},
		"both":    {with("FFEC", "FFMC"), "should"},
	})
}

func TestOnlySubtitlesInAKnownLanguageNeedToBeListed(t *testing.T) {
	with := func(kind model.ResourceType, tag model.Language) func(*facts) {
		return func(f *facts) {
			f.meta().SubtitleLanguages = []string{"fr"}
			reel := f.playlist().Reels[0]
			reel.Resources = []*model.Resource{
				{Type: model.Valid(model.MainSubtitle), Language: model.Valid[model.Language]("fr")},
				{Type: model.Valid(kind), Language: model.Valid(tag)},
			}
		}
	}
	testFacts(t, oneReel.write(t), saidOf(check.MismatchedMetadata), map[string]fact{
		"subtitles":   {with(model.MainSubtitle, "de"), "the subtitles are in de"},
		"captions":    {with(model.ClosedCaption, "de"), ""},
		"no language": {with(model.MainSubtitle, "Elvish"), ""},
	})
}
