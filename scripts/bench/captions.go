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
