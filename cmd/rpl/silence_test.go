package main

import (
	"os"
	"runtime"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func TestAFolderCheckPassesOverNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	Put("in"+strings.Repeat("/d", 14), Film("Deep", 480))
	Put(Put("in", Film("OV", 480)), Film("Inside", 480))
	Put("in/$RECYCLE.BIN", Film("Deleted", 480))
	Write("in", "cut.zip", "PK\x03\x04")
	want := "3 passed, 1 incomplete, 0 failed"
	OK(os.Mkdir("in/locked", 0))
	if _, err := os.ReadDir("in/locked"); err != nil { // which root and Windows can read
		want = "3 passed, 2 incomplete, 0 failed"
	}
	stdout, _ := rpl(t, 1, "validate in --complete")
	Contains(t, stdout, want, "cut.zip")
	stdout, _ = rpl(t, 0, "report in")
	Contains(t, stdout, "The ZIP file cannot be read")
}

func TestCommandsSayWhatTheyCouldNotRead(t *testing.T) {
	inDemo(t)
	start := Read("demo/feature/reel2-sound.mxf")[:500_000]
	OK(os.Remove("demo/feature/reel2-sound.mxf"))
	Write("demo/feature", "reel2-sound.mxf", start)
	for _, command := range []string{"sound", "sync"} {
		stdout, stderr := rpl(t, 1, command+" demo/feature")
		Contains(t, stderr, "reel2-sound.mxf has only 40 of ")
		Equal(t, "found in sync", strings.Contains(stdout, "in sync with"), false)
	}
	dcp := Put(".", Film("Film", 480))
	Replace(dcp+"/reel1-caption-en.xml", `TimeOut="00:00:07:00"`, `TimeOut="00:00:07;12"`)
	_, stderr := rpl(t, 0, "cues Film")
	Contains(t, stderr, "a cue is left out", "00:00:07;12")
	Replace("demo/trailer1/ASSETMAP.xml", "</AssetList>", "")
	for line, code := range map[string]int{"cues": 1, "info": 0, "sound": 1, "frame --at 0": 1} {
		_, stderr := rpl(t, code, line+" demo/trailer1")
		Contains(t, stderr, "The asset map cannot be read", "ASSETMAP.xml: line")
	}
}

func TestUsersTextDoesNotSteerTheTerminal(t *testing.T) {
	t.Chdir(t.TempDir())
	const nasty = "a\u009b2J\u202e\nFORGED"
	film := Film("Film", 480)
	film.Reels[0].Tracks[0].Cues[0].Text = "a\u009b\u202e"
	Replace(Put(".", film)+"/cpl.xml", ">Film<", ">"+nasty+"<")
	show := Must(new(rplio.Library).Open("Film")).Show
	OK(rplio.SaveShow("a.rplshow", Must(model.AddNote(0, model.Note{Grade: model.GradeInfo, Text: "\x1b" + nasty}).Apply(show))))
	for _, args := range [][]string{
		{"validate", "Film", "a.rplshow"}, {"validate", "Film", "--json"}, {"info", "Film"}, {"info", "Film", "--json"}, {"cues", "Film"},
		{"cues", "Film", "--csv"}, {"cues", "Film", "--json"}, {"report", "a.rplshow", "--csv"}, {"info", "\x1b" + nasty},
	} {
		var out strings.Builder
		run(args, &out, &out)
		if strings.ContainsAny(out.String(), "\x1b\u009b\u202e") || strings.Contains(out.String(), "\nFORGED") || out.Len() == 0 {
			t.Errorf("%q prints %q", args, &out)
		}
	}
}

func TestALogIsAddedToAndItsFailureIsOne(t *testing.T) {
	inDemo(t)
	const play = "play demo/demo.rplshow --listen 127.0.0.1:0 --wait 0 --for 1ms --log "
	rpl(t, 0, play+Write(".", "a.log", "earlier\n"))
	Contains(t, Read("a.log"), "earlier\n", "rpl play")
	if runtime.GOOS == "linux" {
		rpl(t, 2, play+"/dev/full")
	}
}

func TestRepeatsPastTheLimitAreCounted(t *testing.T) {
	inDemo(t)
	Replace("demo/demo.xml", "<ReelResources", strings.Repeat("<a/>", 25_000)+"<ReelResources")
	stdout, _ := rpl(t, 1, "validate demo/demo.xml --all")
	Contains(t, stdout, "25,000 errors", "15,000 more of this kind")
	Equal(t, "under 11,000 lines", strings.Count(stdout, "\n") < 11_000, true)
}
