package ui

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// subtitled has German subtitles of two lines, 48 long and 96 apart from 96 on, and one English caption for each two of them.
func subtitled(cues int) sample.Package {
	de, en := sample.Track{Type: model.MainSubtitle, Language: "de"}, sample.Track{Type: model.ClosedCaption, Language: "en"}
	for i := range model.Units(cues) {
		de.Cues = append(de.Cues, sample.Cue{In: 96 + 96*i, Out: 144 + 96*i, Text: fmt.Sprint("Zeile ", i+1, "\nund mehr")})
		if i%2 == 1 {
			en.Cues = append(en.Cues, sample.Cue{In: 90 + 96*i, Out: 140 + 96*i, Text: fmt.Sprint("Line ", i+1)})
		}
	}
	return sample.Package{Title: "Film", Reels: []sample.Reel{{Length: 96 * model.Units(cues+3), Tracks: []sample.Track{en, de}}}}
}

// editing opens a package in Review, with the keyboard in the list, on the first German cue.
func editing(t testing.TB, p sample.Package) *rig {
	r := newRig(t)
	r.drop(Put(r.dir, p))
	r.keys(fyne.KeyF3)
	r.menu("List the next track")
	return r
}

// ctrl presses a key with Ctrl. As in Fyne, the first menu item that has it gets it, and otherwise the focus.
func (r *rig) ctrl(name fyne.KeyName) {
	r.held = fyne.KeyModifierShortcutDefault
	defer r.settle()
	defer func() { r.held = 0 }()
	for _, m := range r.actions.Menus {
		for _, act := range panel.Leaves(m.Actions) {
			if act.Key == panel.Ctrl(name) {
				r.actions.PopUpItems(act)[0].Action()
				return
			}
		}
	}
}

// markup gives the words of the German cues as they are typed, with ^ before one at the top.
func (r *rig) markup() (all []string) {
	for _, c := range r.Doc.Layout().Showings(r.Doc.Sources(), 0, model.MaxPosition) {
		if c.Resource.Track().Language != "de" {
			continue
		}
		text := strings.ReplaceAll(c.Cue.Markup(), "\n", "|")
		if c.Cue.Rows[0].Top() < 50_000 {
			text = "^" + text
		}
		all = append(all, text)
	}
	return all
}

func TestEnterTypesInTheOutlinedRowOfAListThatWasJustOpened(t *testing.T) {
	r := newRig(t)
	r.drop(Put(r.dir, subtitled(4)))
	r.keys(fyne.KeyF3)
	r.menu("Cues")
	r.keys(fyne.KeyReturn)
	Equal(t, "the field has the keyboard", r.cues.Editor.Words.Focused(), true)
	r.typeWords("Good")
	Same(t, "the captions", r.cuesOf("en"), "186-236 Good", "378-428 Line 4")
}

func TestCuesAreRetypedOneAfterAnother(t *testing.T) {
	r := editing(t, subtitled(3))
	captions := r.cuesOf("en")
	r.keys(fyne.KeyReturn)
	for _, word := range []string{"Eins", "Zwei", "Drei"} {
		r.typeWords(word + " ")
		r.keys(fyne.KeyReturn)
		r.Doc.Reload() // which must not take back the space and the empty line
		r.settle()
		r.keys(fyne.KeyD, fyne.KeySpace, fyne.KeyPeriod)
		r.typeWords("du da.")
		r.keys(fyne.KeyTab)
	}
	Same(t, "cues", r.markup(), "Eins|du da.", "Zwei|du da.", "Drei|du da.")
	Same(t, "the other track", r.cuesOf("en"), captions...)
	Same(t, "still typing, and not playing", []bool{r.cues.Editor.Words.Focused(), r.Playhead.Shown.Speed == 0}, true, true)
	Contains(t, r.chrome.message.Text, "no further cue")
	r.keys("+Tab")
	Equal(t, "the field after Shift+Tab", r.cues.Editor.Words.Text(), "Zwei\ndu da.")
	Equal(t, "the picture", r.Playhead.At() >= 192 && r.Playhead.At() < 240, true)
	r.cues.Editor.Words.Select(5, 7)
	r.ctrl(fyne.KeyI)
	Equal(t, "after Ctrl+I", r.markup()[1], "Zwei|<i>du</i> da.")
	r.keys(fyne.KeyEscape)
	Equal(t, "the list has the keys", r.cues.List.HasFocus(), true)
	r.Doc.Undo()
	r.Doc.Undo()
	Same(t, "each cue is an undo", r.markup(), "Eins|du da.", "Zwei|du da.", "Zeile 3|und mehr")
}

func TestLettersAreNoCommandsOnceTheirCueHasGone(t *testing.T) {
	r := editing(t, subtitled(2))
	r.Playhead.GoTo(10)
	r.keys(fyne.KeyW)
	r.ctrl(fyne.KeyZ)
	r.keys(fyne.KeyW)
	Equal(t, "the last edit", r.Doc.UndoName(), "")
}

func TestTabFollowsASearchThatTheTypingUndoes(t *testing.T) {
	r := editing(t, subtitled(12))
	r.cues.Search.SetText("Zeile 1")
	r.settle()
	r.keys(fyne.KeyReturn)
	r.typeWords("x")
	r.keys(fyne.KeyTab)
	Equal(t, "the field", r.cues.Editor.Words.Text(), "Zeile 10\nund mehr")
}

func TestATimeIsTypedWithMilliseconds(t *testing.T) {
	r := editing(t, subtitled(1))
	r.Kit.Focus(r.cues.Editor.Times[1])
	r.enter("00:00:03,000")
	Contains(t, r.chrome.message.Text, "must end after it starts")
	Equal(t, "the field keeps the keys", r.win.Canvas().Focused(), fyne.Focusable(r.cues.Editor.Times[1]))
	r.enter("00:00:06,500")
	Same(t, "the cue and its field", append(r.cuesOf("de"), r.cues.Editor.Times[1].Text), "96-156 Zeile 1 / und mehr", "00:00:06:12")
}

func TestTheClipboardTakesCuesAndNotTheirResource(t *testing.T) {
	r := editing(t, subtitled(3))
	r.keys("+T", "+Down")
	r.ctrl(fyne.KeyX)
	Same(t, "after Cut", r.cuesOf("de"), "288-336 Zeile 3 / und mehr")
	Equal(t, "for other programs", fyne.CurrentApp().Clipboard().Content(), "Zeile 1\nund mehr\n\nZeile 2\nund mehr")
	r.Playhead.GoTo(360)
	r.ctrl(fyne.KeyV)
	Same(t, "after Paste", r.cuesOf("de")[1:], "360-408 Zeile 1 / und mehr", "456-504 Zeile 2 / und mehr")
	Same(t, "what it kept", []string{r.markup()[1], r.Doc.UndoName()}, "^Zeile 1|und mehr", "Paste 2 cues")
	r.ctrl(fyne.KeyD)
	Contains(t, r.chrome.message.Text, "after the end of the composition")
	r.keys(fyne.KeyUp)
	r.ctrl(fyne.KeyD)
	Equal(t, "after Duplicate", r.cuesOf("de")[1], "338-386 Zeile 3 / und mehr")

	r.menu("List the next track")
	r.Playhead.GoTo(100)
	r.ctrl(fyne.KeyV)
	Same(
		t,
		"in another track, at their own times",
		r.cuesOf("en"),
		"96-144 Zeile 1 / und mehr",
		"186-236 Line 2",
		"192-240 Zeile 2 / und mehr",
	)

	r.keys(fyne.KeyT, fyne.KeyDelete, fyne.KeyComma)
	r.ctrl(fyne.KeyX)
	r.ctrl(fyne.KeyD)
	Equal(t, "the last edit, with a resource selected and the keys in the list", r.Doc.UndoName(), "Paste 2 cues")
	r.menu("Timeline")
	r.ctrl(fyne.KeyX)
	r.Playhead.GoTo(0)
	Same(t, "a resource that is cut", r.cuesOf("en"))
	r.ctrl(fyne.KeyV)
	Equal(t, "and pasted", len(r.cuesOf("en")), 3)
}

func TestEncryptedWordsReachNoOtherProgram(t *testing.T) {
	r := newRig(t)
	r.unlock()
	r.keys(fyne.KeyF3, fyne.KeyC)
	r.ctrl(fyne.KeyC)
	Same(t, "copied, and for others", []bool{r.mender.HasCopied(), fyne.CurrentApp().Clipboard().Content() != ""}, true, false)
	r.menu("Forget KDMs and private key")
	Equal(t, "copied, without the key", r.mender.HasCopied(), false)
}

func TestEnterInFindOnlyFinds(t *testing.T) {
	p := subtitled(3)
	p.Reels[0].Tracks[1].Cues[0].Text = "mehr und mehr"
	r := editing(t, p)
	r.menu("Find and replace…")
	r.typeWords("mehr")
	r.keys(fyne.KeyReturn, fyne.KeyReturn)
	Contains(t, r.dialog(), "Found 4 times, in 3 cues. This is number 2", "mehr und »mehr«")
	Equal(t, "the last edit", r.Doc.UndoName(), "")
	r.win.Canvas().FocusNext()
	r.typeWords("viel mehr")
	r.choose("Replace")
	Equal(t, "one is replaced", r.markup()[0], "mehr und viel mehr")
	Contains(t, r.dialog(), "Zeile 2 / und »mehr«", "Zeile 2 / und viel mehr")
	Equal(t, "the picture", r.Playhead.At() >= 192 && r.Playhead.At() < 240, true)
	r.Doc.Undo()
	r.choose("Replace all")
	Same(t, "all", r.markup(), "viel mehr und viel mehr", "Zeile 2|und viel mehr", "Zeile 3|und viel mehr")
}

func TestFixAllSaysWhatItWillChangeAndKeepsToATrack(t *testing.T) {
	p := subtitled(4)
	for _, track := range p.Reels[0].Tracks {
		for i := range 2 {
			track.Cues[i].Out = track.Cues[i].In + 5
		}
	}
	r := editing(t, p)
	r.menu("Apply the RDD 52 profile")
	subtitles := r.cuesOf("de")
	r.menu("Fix all that is certain")
	Contains(t, r.dialog(), "Closed caption · en|2|Lengthen the cue|Cue too short", "Subtitle · de|2|Lengthen the cue")
	Equal(t, "the last edit", r.Doc.UndoName(), "")
	r.pick("Closed caption · en alone")
	Equal(t, "the subtitles are listed", strings.Contains(r.dialog(), "Subtitle"), false)
	r.keys(fyne.KeyReturn)
	Same(t, "captions", r.cuesOf("en"), "186-201 Line 2", "378-393 Line 4")
	Equal(t, "the subtitles are as they were", slices.Equal(r.cuesOf("de"), subtitles), true)
}
