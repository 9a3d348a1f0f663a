package check_test

import (
	"fmt"
	"testing"

	"rpleditor/internal/dcp/inventory"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

func TestATrackFileIsHeldAgainstItsAsset(t *testing.T) {
	rate := func(num, den int64) func(*facts) {
		return func(f *facts) { f.sound().Rate = model.Rate{Num: num, Den: den} }
	}
	frames := func(n, intrinsic model.Units) func(*facts) {
		return func(f *facts) {
			f.sound().Duration, f.sound().Indexed, f.asset("MainSound").Intrinsic = n, n, model.Valid(intrinsic)
		}
	}
	testFacts(t, oneReel.write(t), saidOf().andSkips(), map[string]fact{
		"as it is":      {asRead, ""},
		"no permission": {func(f *facts) { f.sound().Unread = "denied" }, "skipped: The file cannot be read: denied"},
		"another kind": {
			func(f *facts) { f.sound().Kind = inventory.Data },
			"holds auxiliary data, and the CPL plays it as sound|cannot be played",
		},
		"a short index":    {func(f *facts) { f.sound().Indexed = 479 }, "has only 479 of the 480 frames"},
		"no index":         {func(f *facts) { f.picture().Indexed = -1 }, "skipped: The picture has no index"},
		"another Id":       {func(f *facts) { f.sound().ID = otherUUID }, "has the Id " + otherID},
		"another rate":     {rate(25, 1), "25 fps where the CPL has 24 fps"},
		"twice the rate":   {func(f *facts) { f.picture().Rate.Num = 48 }, "48 fps where the CPL has 24 fps"},
		"no numerator":     {rate(0, 1), ""},
		"no denominator":   {rate(25, 0), ""},
		"no rate in a CPL": {func(f *facts) { f.asset("MainSound").Rate = model.Value[model.Rate]{} }, ""},
		"a frame more":     {frames(481, 480), "481 frames where the CPL's IntrinsicDuration is 480"},
		"enough to play":   {frames(480, 0), ""},
		"too few to play":  {frames(479, 0), "479 frames where the CPL plays 480"},
		"two eyes":         {func(f *facts) { f.picture().Eyes = 2 }, "2 eyes where the CPL has a MainPicture"},
		"Interop":          {func(f *facts) { f.sound().Standard = model.Interop }, "is wrapped for Interop, and the package is SMPTE"},
		"encrypted":        {func(f *facts) { f.sound().KeyID = model.Valid(otherUUID) }, "is encrypted, and the CPL gives it no KeyId"},
		"MPEG":             {func(f *facts) { f.picture().MPEG, f.picture().Codestream = true, nil }, ""},
		"no first frame":   {func(f *facts) { f.picture().Codestream = nil }, "skipped: The first frame of the picture cannot be found"},
		"no channels": {
			func(f *facts) { f.cpl().Playlist.Metadata, f.sound().Channels, f.sound().BlockAlign = nil, nil, 0 },
			"5.1|HI|VI|0 channels, and servers",
		},
		"no COD":     {func(f *facts) { f.picture().Codestream.Coding = nil }, "with no COD marker"},
		"a low tile": {func(f *facts) { f.picture().Codestream.TileHeight = 1079 }, "tiles of 1998 × 1079"},
		"20 bits":    {func(f *facts) { f.sound().Bits = 20 }, "The sound has 20 bits, not 24 (reel1"},
		"a hash in the CPL": {
			func(f *facts) { f.playlist().File.Hashes[f.soundFile().ID] = "" }, "in the packing list, and the CPL has an empty one",
		},
		"a hash and a size": {
			func(f *facts) {
				f.playlist().File.Hashes[f.soundFile().ID], f.soundFile().Size = "", model.Valid[model.Units](1)
			},
			"and the packing list says 1",
		},
		"no hash in the list": {func(f *facts) { f.soundFile().Hash = model.Value[inventory.Hash]{} }, ""},
		"another KeyId": {func(f *facts) {
			f.sound().KeyID, f.cpl().Signature = model.Valid(f.sound().ID), &inventory.Signature{}
			f.playlist().File.KeyIDs = map[dcml.UUID]string{f.soundFile().ID: otherID}
		}, ", and the CPL has " + otherID},
	})
}

func TestAFileThatIsNotThereIsMissingOnlyFromThePackageThatListsIt(t *testing.T) {
	unlisted := func(f *facts) { delete(f.cpl().Files, f.soundFile().ID) }
	inOV := func(f *facts) { // both reels play one file
		shared := &inventory.Entry{Name: "ov.mxf", Path: "ov.mxf", InMap: true}
		for _, a := range f.playlist().File.Assets {
			if a.Element == "MainSound" {
				f.cpl().Files[a.ID.Or(otherUUID)] = shared
			}
		}
	}
	testFacts(t, delivery{}.write(t), saidOf(check.MissingEssence).andSkips(), map[string]fact{
		"a version file": {unlisted, ""},
		"no asset map":   {func(f *facts) { unlisted(f); f.cpl().Home = nil }, "skipped: No file was found"},
		"in the OV":      {inOV, "The OV lists 1 file, which is not on disk (ov.mxf)|skipped: The OV lists"},
		"no path":        {func(f *facts) { f.soundFile().Essence, f.soundFile().Path = nil, "" }, "skipped: The asset map gives no path"},
		"not in the map": {
			func(f *facts) { f.soundFile().Essence, f.soundFile().InMap = nil, false },
			"skipped: The asset map gives no path",
		},
	})
}

func TestKDMsThatFailForOneReasonAreOneLine(t *testing.T) {
	locked := func(picture, sound model.Lock) func(*facts) {
		return func(f *facts) {
			f.cpl().Locks = map[dcml.UUID]model.Lock{f.pictureFile().ID: picture, f.soundFile().ID: sound}
		}
	}
	wrong, old := model.Lock{Cause: model.WrongKDM, Reason: "wrong"}, model.Lock{Cause: model.KDMOutdated, Reason: "old"}
	b := oneReel.write(t)
	testFacts(t, b, saidOf(check.MissingKey), map[string]fact{
		"both": {locked(wrong, wrong), "No KDM opens the picture and sound: wrong."},
		"one":  {locked(model.Lock{}, wrong), "No KDM opens the sound: wrong."},
	})
	testFacts(t, b, saidOf(check.ExpiredKey), map[string]fact{"two reasons": {locked(old, wrong), "No KDM opens the picture: old."}})
}

func TestAHeavyFrameIsPlacedWhereItPlays(t *testing.T) {
	heavyAt := func(frame model.Units) func(*facts) {
		return func(f *facts) {
			f.picture().Heaviest, f.picture().HeaviestBytes, f.asset("MainPicture").EntryPoint = frame, 1_400_000, model.Valid[model.Units](
				24,
			)
		}
	}
	at48 := func(f *facts) {
		f.picture().HeaviestBytes, f.asset("MainPicture").Rate = 1_000_000, model.Valid(model.Rate{Num: 48, Den: 1}) // 384 Mbit/s
	}
	places := func(r *check.Result) (all []string) {
		for _, f := range withCode(r.Findings, check.ExcessiveBitRate) {
			all = append(all, fmt.Sprintf("at %s for %d.", f.Position, f.Length))
		}
		return all
	}
	testFacts(t, oneReel.write(t), places, map[string]fact{
		"before the entry point": {heavyAt(23), "at 0 for 0."},
		"on the entry point":     {heavyAt(24), "at 0 for 1."},
		"the last that plays":    {heavyAt(503), "at 479 for 1."},
		"after the end":          {heavyAt(504), "at 0 for 0."},
		"48 fps in 2D":           {at48, "at 0"},
		"48 fps in 3D":           {func(f *facts) { at48(f); f.stereo() }, ""},
	})
}

func TestAReelIsPlacedInItsOwnPlayingOfAComposition(t *testing.T) {
	b := edited(`<Offset>479`, "<Offset>481").write(t)
	b.edit = func(*model.Show) model.Edit { return model.InsertItems("", 0, model.NewGap(100)) }
	Equal(t, "position", withCode(b.judge().Findings, check.MismatchedMetadata)[0].Position.Or(0), 580)
}

func TestHIAndVINAreNotJudgedWhereTheyWereNotHeard(t *testing.T) {
	heard := func(change func(*facts, *inventory.Hashed)) func(*facts) {
		return func(f *facts) {
			f.hash()
			hashed := f.Hashes[f.soundFile().Path]
			change(f, &hashed)
			f.Hashes[f.soundFile().Path] = hashed
		}
	}
	after := func(change func(*facts)) func(*facts) { return func(f *facts) { f.hash(); change(f) } }
	const notToItsEnd = "not checked, since the sound was not read to its end"
	testFacts(t, oneReel.write(t), saidOf(check.SilentTrack, check.InvalidKey).andSkips(), map[string]fact{
		"heard":        {(*facts).hash, ""},
		"not yet":      {heard(func(_ *facts, h *inventory.Hashed) { h.Levels = nil }), "have yet to be hashed"},
		"changed":      {heard(func(_ *facts, h *inventory.Hashed) { h.Stamp.Size++ }), "have yet to be hashed"},
		"a read error": {heard(func(_ *facts, h *inventory.Hashed) { h.Problem = "no disk" }), "No disk|" + notToItsEnd},
		"not listed":   {after(func(f *facts) { f.soundFile().InPKL = false }), notToItsEnd},
		"cut short":    {heard(func(_ *facts, h *inventory.Hashed) { h.Levels.Problem = "short" }), "not checked: short"},
		"a bad key": {
			heard(func(f *facts, h *inventory.Hashed) {
				h.Levels.Problem, h.Levels.BadKey, f.picture().Damage = "bad", true, "worse"
			}),
			"first frame cannot be decrypted: worse|The sound cannot be decrypted: bad|first frame|not checked: bad",
		},
		"encrypted and changed": {
			heard(func(f *facts, h *inventory.Hashed) {
				h.Levels, h.Stamp.Size, f.sound().KeyID = nil, 1, model.Valid(otherUUID)
			}),
			"have yet to be hashed",
		},
		"encrypted": {
			heard(func(f *facts, h *inventory.Hashed) { h.Levels, f.sound().KeyID = nil, model.Valid(otherUUID) }),
			"sound is encrypted",
		},
		"in an OV": {after(func(f *facts) { delete(f.cpl().Files, f.soundFile().ID) }), ""},
		"nowhere": {
			after(func(f *facts) { delete(f.cpl().Files, f.soundFile().ID); f.cpl().Home = nil }),
			"No file|some sound cannot be read",
		},
		"no sound": {after(func(f *facts) { f.sound().Kind = inventory.Data }), "cannot be played|some sound cannot be read"},
		"never played": {heard(func(f *facts, h *inventory.Hashed) {
			h.Levels, f.asset("MainSound").Duration = nil, model.Valid[model.Units](0)
		}), ""},
	})
}

func TestReelsAreHeldToTheFirst(t *testing.T) {
	testFacts(t, delivery{}.write(t), saidOf(check.MismatchedReels), map[string]fact{
		"picture size": {
			func(f *facts) { f.resize(2048, 858); f.asset("MainPicture").Height = 858 },
			"picture size of reel 2 is 1998 × 1080, and that of reel 1 is 2048 × 858",
		},
		"sample rate": {func(f *facts) { f.sound().SampleRate = 96000 }, "sample rate of reel 2 is 48,000 Hz"},
		"channels":    {func(f *facts) { f.sound().Channels[0] = "R" }, "order of channels of reel 2"},
		"no sound":    {func(f *facts) { f.asset("MainSound").Element = "" }, "Reel 1 has no sound, and reel 2 has."},
		"eyes":        {(*facts).stereo, "number of eyes of reel 2 is 1, and that of reel 1 is 2"},
	})
}

func TestAShortReelIsANoteWhereItIsTheWholeComposition(t *testing.T) {
	lasts := func(n model.Units) func(*facts) {
		return func(f *facts) { f.playlist().Reels[0].Length = model.Valid(n) }
	}
	testFacts(t, oneReel.write(t), saidOf(check.ShortReel), map[string]fact{
		"a second": {lasts(24), ""},
		"less":     {lasts(23), "info: The reel lasts 23"},
		"nothing":  {lasts(0), "warning: The reel lasts 0"},
	})
	testFacts(t, delivery{}.write(t), saidOf(check.ShortReel), map[string]fact{"one of two": {lasts(23), "warning: The reel lasts 23"}})
}
