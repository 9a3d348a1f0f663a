package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/captions"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func talk(count int) (cues []sample.Cue) {
	random, at := rand.New(rand.NewPCG(3, 4)), model.Units(120)
	for n := range count {
		length := model.Units(30 + random.IntN(50))
		cues = append(cues, sample.Cue{In: at, Out: at + length, Text: fmt.Sprint("Line ", n)})
		at += length + model.Units(14+random.IntN(60))
	}
	return cues
}

func spoken(title string, speech, cues []sample.Cue) sample.Package {
	return sample.Package{Title: title, Reels: []sample.Reel{{
		Length: speech[len(speech)-1].Out + 240, Sound: sample.Murmur(model.DefaultRate, speech),
		Tracks: []sample.Track{{Type: model.ClosedCaption, Language: "en", Cues: cues}},
	}}}
}

func TestATrackThatIsLateAfterARecutIsMendedByParts(t *testing.T) {
	Slow(t, "it makes and hears minutes of speech")
	t.Chdir(t.TempDir())
	speech, cues := talk(60), talk(60)
	for i := range cues[35:] {
		cues[35+i].In, cues[35+i].Out = cues[35+i].In+70, cues[35+i].Out+70
	}
	Put(".", spoken("late", speech, cues))
	Put(".", spoken("right", speech, speech))
	out, _ := rpl(t, 0, "sync late --json")
	var answer syncJSON
	OK(json.Unmarshal([]byte(out), &answer))
	parts := answer.Tracks[0].Parts
	Equal(t, out, len(parts), 2)
	Same(
		t,
		out,
		[]bool{parts[0].Offset/2 == 0, (parts[1].Offset-70)/2 == 0, parts[1].Start > cues[34].In, parts[1].Start <= cues[35].In},
		true,
		true,
		true,
		true,
	)
	rpl(t, 0, "mend late --to-speech -o a.rplshow")
	out, _ = rpl(t, 0, "sync a.rplshow")
	Contains(t, out, "in sync")

	Put(".", spoken("few", speech, cues[35:39]))
	rpl(t, 1, "mend few --to-speech -o b.rplshow")
	Equal(t, "nothing is written", disk.Absent("b.rplshow"), true)
}

func TestRealSoundGetsNoWrongAnswer(t *testing.T) {
	Slow(t, "it listens to minutes of real sound")
	Need(t, "python3", "ffmpeg")
	script, program := Shared(t, "speech/run"), filepath.Join(t.TempDir(), "rpl")
	OK(exec.Command("go", "build", "-o", program, ".").Run())
	out, err := exec.Command("python3", script, program, "--seed", "7").CombinedOutput()
	Equal(t, string(out), err, nil)
	Contains(t, string(out), "cannot-tell, 10 right")
}

func TestCuesAreComparedWhateverTheirReels(t *testing.T) {
	t.Chdir(t.TempDir())
	cues := talk(40)
	Put(".", spoken("old", cues, cues))
	now := slices.Clone(cues)
	now[3].Text, now[7].Out = "Other words", now[7].Out+3
	now = append(slices.Delete(now, 10, 11), sample.Cue{In: cues[39].Out + 10, Out: cues[39].Out + 40, Text: "The end"})
	film := spoken("new", cues, nil)
	film.Reels = []sample.Reel{{Length: cues[20].In + 5, Tracks: slices.Clone(film.Reels[0].Tracks)}, film.Reels[0]}
	film.Reels[1].Sound = nil
	Put(".", film)
	var srt strings.Builder
	for _, c := range now {
		fmt.Fprintf(
			&srt,
			"%s --> %s\n%s\n\n",
			captions.FormatClock(model.Fraction(int64(c.In), 24), ","),
			captions.FormatClock(model.Fraction(int64(c.Out), 24), ","),
			c.Text,
		)
	}
	Write(".", "new.srt", srt.String())
	rpl(t, 0, "import new new.srt --type ClosedCaption --language en --replace -o new.rplshow")
	rpl(t, 0, "mend new.rplshow --shift 12 -o late.rplshow")
	out, _ := rpl(t, 1, "diff old new.rplshow --cues --json")
	var answer diffJSON
	OK(json.Unmarshal([]byte(out), &answer))
	var kinds []string
	for _, c := range answer.Cues {
		kinds = append(kinds, string(c.Kind)+" "+cmp.Or(c.From, c.To).Text)
	}
	Same(t, "changes", kinds, "reworded Line 3", "retimed Line 7", "removed Line 10", "added The end")
	out, _ = rpl(t, 1, "diff new.rplshow late.rplshow --cues")
	Equal(t, "a move", out, "retimed: Closed caption · en: the whole track is 12 edit units (0.5 s) later\n")
	out, _ = rpl(t, 1, "diff old late.rplshow --cues")
	Contains(t, out, "whole track", `"Other words", which was "Line 3"`, `"Line 7" starts 12`)
	rpl(t, 0, "diff old old --cues")
}

func TestCutsAreFoundAcrossReelsAndWithAKey(t *testing.T) {
	Slow(t, "it encodes frames, and scans a minute of them twice")
	Need(t, "opj_compress")
	t.Chdir(t.TempDir())
	shot := func(seed uint64, count int) [][]byte {
		return slices.Repeat([][]byte{[]byte(Read(Must(Codestream(".", 1024, 540, seed, "-I -n 5 -b 32,32 -p CPRL -r 20"))))}, count)
	}
	film := Film("Film", 1030, 400)
	film.Reels[0].Picture = &sample.Essence{Frames: slices.Concat(shot(0, 40), shot(30, 960), shot(60, 30)), Width: 1024, Height: 540}
	film.Reels[1].Picture = &sample.Essence{Frames: shot(0, 1), Width: 1024, Height: 540}
	out, _ := rpl(t, 0, "cuts --json "+Put(".", film))
	Equal(t, "cuts", strings.Join(strings.Fields(out), ""), `{"cuts":[40,1000,1030]}`)

	// The cue starts three frames after a cut, and is too fast to read.
	Write(".", "es.srt", "1\n00:00:01,792 --> 00:00:02,792\nPalabras que pasan muy deprisa\n")
	rpl(t, 0, "import Film es.srt --type ClosedCaption --language es -o a.rplshow")
	for flags, fast := range map[string]bool{"--cuts": false, "--cuts --rules subtitling": true} {
		found, _ := rpl(t, 0, "validate a.rplshow "+flags)
		Contains(t, found, "near-cut")
		Equal(t, "reading speed with "+flags, strings.Contains(found, "fast-cue"), fast)
	}

	film.Title, film.Secret = "Sealed", "secret"
	_, said := rpl(t, 1, "cuts "+Put(".", film))
	Contains(t, said, "encrypted")
	Write(".", "kdm.xml", KDMFor(film, -1))
	Write(".", "key.pem", sample.PEM(Recipient()))
	sealed, _ := rpl(t, 0, "cuts Sealed --json --kdm kdm.xml --key key.pem")
	Equal(t, "with a key", sealed, out)
}
