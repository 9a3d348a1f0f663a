package mending

import (
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestCopiedWordsGoToOtherProgramsAndOutlastTheKeys(t *testing.T) {
	r := newRig(t, talk())
	Equal(t, "something to paste at first", r.HasCopied(), false)
	r.selectCues(english, 0, 1)
	Equal(t, "copied", r.Copy(), true)
	Equal(t, "the clipboard", app().Clipboard().Content(), "One\n\nTwo")
	r.Doc.ForgetKeys()
	Equal(t, "something to paste", r.HasCopied(), true)
	r.Doc.Replace(nil)
	Equal(t, "something to paste with no track", r.HasCopied(), false)
}

func TestEncryptedWordsStayInEncryptedTracksUntilTheKeysGo(t *testing.T) {
	locked := filmOf("Locked", trackOf(english, "120-168 Secret"))
	locked.Secret = "a secret"
	r := newRig(t, locked, talk())
	r.unlock(locked)
	app().Clipboard().SetContent("before")
	r.selectCues(english, 0)
	r.Copy()
	Equal(t, "the clipboard", app().Clipboard().Content(), "before")

	r.Playhead.GoTo(960 + 700)
	r.Paste()
	Equal(t, "the refusal", r.said, "Paste: these words are encrypted, and Closed caption · en would hold them in the clear.")
	Equal(t, "the edit", r.Doc.UndoName(), "")
	r.Playhead.GoTo(700)
	r.Paste()
	r.choose("Change the words")
	r.hasSelected("700-748 Secret")

	r.Doc.ForgetKeys()
	Equal(t, "something to paste", r.HasCopied(), false)
}

func TestPastedCuesKeepTheirTimesOnlyFromWithinTheFirst(t *testing.T) {
	r := newRig(t, talk())
	r.selectCues(english, 1, 2)
	r.Copy()
	r.tab.ChooseTrack(french)
	for at, want := range map[model.Position][]string{
		239: {"239-299 Two", "399-447 Three"},
		240: {"240-300 Two", "400-448 Three"},
		299: {"240-300 Two", "400-448 Three"},
		300: {"300-360 Two", "460-508 Three"},
	} {
		r.Playhead.GoTo(at)
		r.Paste()
		r.has(french, "130-178 Un", want[0], want[1], "600-648 Quatre")
		r.hasSelected(want...)
		Equal(t, "the edit", r.Doc.UndoName(), "Paste 2 cues")
		r.Doc.Undo()
	}
}

func TestNothingIsPastedBeyondTheComposition(t *testing.T) {
	r := newRig(t, talk(), filmOf("Next", trackOf(english, "120-168 Later")))
	r.selectCues(english, 0, 1)
	r.Copy()
	for _, at := range []model.Position{900, 960 + 900} {
		r.said = ""
		r.Playhead.GoTo(at)
		r.Paste()
		Equal(t, "the refusal", r.said, "Paste: a cue would start after the end of the composition.")
		Equal(t, "the edit", r.Doc.UndoName(), "")
	}
}

func TestADuplicateFollowsTwoFramesLaterInItsOwnTrackAndPlace(t *testing.T) {
	r := newRig(t, talk())
	r.selectCues(french, 0)
	r.ToggleTop()
	r.Duplicate()
	r.has(french, "130-178 Un", "180-228 Un", "600-648 Quatre")
	Equal(t, "at the top", atTop(r.showings(french)[1].Cue), true)
	Equal(t, "the edit", r.Doc.UndoName(), "Duplicate cue")
	Equal(t, "the playhead", r.Playhead.At(), 180)
}

func TestACueFromAnotherTrackLooksLikeTheUsualCuesThere(t *testing.T) {
	film := talk()
	film.Reels = append(film.Reels, sample.Reel{Length: 480, Tracks: []sample.Track{trackOf(english, "120-168 Five")}})
	r := newRig(t)
	dir := Put(r.dir, film)
	Replace(dir+"/reel1-caption-fr.xml", `Valign="bottom"`, `Valign="top"`)
	Replace(dir+"/reel1-caption-fr.xml", `Valign="bottom" Vposition="8"`, `Valign="bottom" Vposition="15"`)
	r.open(dir)
	r.selectCues(english, 1)
	r.Copy()
	r.tab.ChooseTrack(french)
	r.Playhead.GoTo(240)
	r.Paste()
	Equal(t, "its line, from the top", r.showings(french)[1].Cue.Rows[0].Top(), 85_000)

	r.Playhead.GoTo(1000) // where the track has no file yet
	r.Paste()
	r.has(french, "130-178 Un", "240-300 Two", "600-648 Quatre", "1000-1060 Two")
	r.hasSelected("1000-1060 Two")
}
