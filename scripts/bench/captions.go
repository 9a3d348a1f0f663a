//go:build linux

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"rpleditor/internal/demo/sample"
	kit "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// vendorFile writes an SRT with a cue every 3.5 s, and gives a composition that is long enough for it.
func vendorFile(cues int) (srt, dcp string) {
	const every = 3500 * time.Millisecond
	clock := func(d time.Duration) string { return time.Time{}.Add(d).Format("15:04:05,000") }
	var text strings.Builder
	for i := range cues {
		in := 5*time.Second + time.Duration(i)*every
		fmt.Fprintf(
			&text,
			"%d\n%s --> %s\nThis is line %[1]d of the film,\nand <i>this</i> follows it.\n\n",
			i+1,
			clock(in),
			clock(in+2*time.Second),
		)
	}
	reels := slices.Repeat([]model.Units{kit.ReelLength}, cues*3/1000)
	return kit.Write(dir, fmt.Sprint(cues, ".srt"), text.String()), kit.Put(dir, kit.Film(fmt.Sprint("For ", cues), reels...))
}

func importing() {
	var small cost
	for _, cues := range []int{2000, 20000} {
		srt, dcp := vendorFile(cues)
		costs := measure(7, 0,
			[]string{rpl, "import", dcp, srt, "--type", "ClosedCaption", "--language", "de", "-o", filepath.Join(dir, "imported.rplshow")},
			[]string{"ffmpeg", "-y", "-i", srt, filepath.Join(dir, "out.vtt")})
		fmt.Printf("import %d cues: %v; ffmpeg %v: %s\n", cues, costs[0], costs[1], costs[0].over(costs[1]))
		if small == (cost{}) {
			small = costs[0]
		} else {
			fmt.Printf("  against a tenth of the size: %s\n", costs[0].over(small))
		}
	}
	_, dcp := vendorFile(2000)
	for _, lines := range []int{10, 100} { // within the limits, and past them
		cue := "00:00:05,000 --> 00:00:07,000\n" + strings.Repeat("A\n", lines) + "\n"
		var text strings.Builder
		for i := 0; text.Len() < 6<<20; i++ {
			text.WriteString(strings.Replace(cue, ",000", fmt.Sprintf(",%03d", i%1000), 1))
		}
		command := `"$0" import "$1" "$2" --type ClosedCaption --language de -o "$2.rplshow" 2>/dev/null; [ $? -le 2 ]`
		costs := measure(1, 0, []string{"sh", "-c", command, rpl, dcp, kit.Write(dir, "lines.srt", text.String())})
		fmt.Printf("import 6 MB, %d lines to a cue: %v\n", lines, costs[0])
	}
}

// overlapping holds to the house rules a track whose cues all lie over one reel's end.
func overlapping() {
	for _, cues := range []int{300, 1200, 12000} {
		film := kit.Film(fmt.Sprint("Over ", cues), 480, 480)
		for reel, times := range [][2]model.Units{{400, 480}, {0, 80}} {
			track := sample.Track{Type: model.ClosedCaption, Language: "en"}
			for i := range cues {
				track.Cues = append(track.Cues, sample.Cue{In: times[0], Out: times[1], Text: fmt.Sprint("Line ", i)})
			}
			film.Reels[reel].Tracks = []sample.Track{track}
		}
		costs := measure(3, 0, []string{rpl, "validate", kit.Put(dir, film), "--rules", "subtitling"})
		fmt.Printf("house rules, %d cues over a reel's end: %v\n", cues, costs[0])
	}
}

// versions shifts every track of a feature, and then packages and compares the result.
func versions() {
	shifted := func(title string, tracks int) (dcp, show string) {
		film := kit.Feature(8)
		film.Title = title
		for i := range film.Reels {
			film.Reels[i].Tracks = film.Reels[i].Tracks[:tracks]
			film.Reels[i].Picture = &sample.Essence{Frames: [][]byte{{0}}, Width: 1998, Height: 1080}
		}
		dcp, show = kit.Put(dir, film), filepath.Join(dir, title+".rplshow")
		measure(1, 0, []string{rpl, "mend", dcp, "--shift", "12", "-o", show})
		return dcp, show
	}
	_, show := shifted("Four", 4)
	out := filepath.Join(dir, "vf")
	costs := measure(7, 0, []string{rpl, "package", show, "-o", out}, []string{"rm", "-r", out})
	fmt.Printf("write and check a VF of 8 reels × 4 mended tracks: %v\n", costs[0])
	dcp, show := shifted("Twelve", 12)
	fmt.Printf("diff --cues, 24,000 cues: %v\n", measure(7, 1, []string{rpl, "diff", "--cues", dcp, show})[0])
	kit.OK(os.RemoveAll(dcp))
}
