package document

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/media"
	"rpleditor/internal/media/speech"
	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

// lateFilm has captions that come a second after its speech.
func lateFilm() sample.Package {
	var spoken, late []sample.Cue
	at := model.Units(100)
	for i := range model.Units(20) {
		spoken, late = append(
			spoken,
			sample.Cue{In: at, Out: at + 40, Text: "Words."},
		), append(
			late,
			sample.Cue{In: at + 24, Out: at + 64, Text: "Words."},
		)
		at += 70 + i*37%61
	}
	return sample.Package{Title: "Late", Reels: []sample.Reel{{
		Length: at + 100, Sound: sample.StereoMurmur(model.DefaultRate, spoken, "en"),
		Tracks: []sample.Track{{Type: model.ClosedCaption, Language: "en", Cues: late}},
	}}}
}

func (k *desk) hasWaveform() bool {
	_, measured := k.Programme().Peak(&k.Programme().Reels[0], media.Centre, 0, 1)
	return measured
}

func TestSoundIsFoundAfterTheTextAndFollowsEachEdit(t *testing.T) {
	k := newDesk(t)
	k.open(Put(k.dir, lateFilm()))
	Equal(t, "the last show's media", k.Programme(), nil)
	heard := k.hears()
	k.settle()
	Equal(t, "told", heard(), Checked|FilesRead|MediaFound|Progressed)
	Same(t, "measured, and cached", []bool{k.hasWaveform(), len(disk.Names(k.path("cache"))) == 1}, true, true)

	OK(k.Do(model.InsertItems("", 0, model.NewGap(24))))
	k.runOne(0)
	OK(k.Do(model.InsertItems("", 0, model.NewGap(24))))
	k.Listen(MediaFound, func() { Equal(t, "start", k.Programme().Reels[0].Start, 48) })
	k.settle()
	Equal(t, "found again", heard()&MediaFound, MediaFound)
	Same(t, "problems", k.problems)
}

func TestDamagedSoundIsSaidOnceAndMendsOnAReload(t *testing.T) {
	k := newDesk(t)
	path := Put(k.dir, lateFilm()) + "/reel1-sound.mxf"
	whole := Read(path)
	third := len(whole) / 3
	OK(os.WriteFile(path, []byte(whole[:third]+strings.Repeat("\x00", third)+whole[2*third:]), 0o600))
	k.open(k.path("Late"))
	k.settle()
	k.setID(1)
	k.settle()
	Equal(t, "problems", len(k.problems), 1)
	Fails(t, k.problems[0], "waveform")
	OK(os.WriteFile(path, []byte(whole), 0o600))
	k.Reload()
	k.settle()
	Equal(t, "measured", k.hasWaveform(), true)
}

func TestSyncJoinsTheVerdictUntilItIsDropped(t *testing.T) {
	k := newDesk(t)
	k.open(Put(k.dir, lateFilm()))
	k.settle()
	var answers []speech.Verdict
	listen := func() {
		k.Ask(func(o *verdict.Options) { o.Sync = true }, func(v *verdict.Verdict) { answers = append(answers, v.Syncs[0].Verdict) })
	}
	listen()
	listen()
	k.settle()
	Same(t, "answers to asking twice at once", answers, speech.Offset)
	Equal(t, "findings and tracks", fmt.Sprint(k.codes(), len(k.Syncs())), fmt.Sprint([]check.Code{check.OutOfSync}, 1))
	OK(k.ExportCSV(k.path("a.csv"), keys.KeepSecret)(t.Context()))
	Contains(t, Read(k.path("a.csv")), "out-of-sync")

	k.Ask(func(o *verdict.Options) { o.Sync = false }, nil)
	Equal(t, "current before the check", k.Current(), false)
	k.settle()
	Same(t, "dropped", k.codes())

	listen()
	k.open(k.path("Late"))
	k.settle()
	Same(t, "answers after another show was opened", answers, speech.Offset)
	Same(t, "its findings", k.codes())
}
