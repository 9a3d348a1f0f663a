//go:build linux

// Command bench makes large inputs and prints the figures of docs/performance.md.
// Run it with `make bench`.
package main

import (
	"flag"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"rpleditor/internal/base/limit"
	kit "rpleditor/internal/test/testkit"
	"rpleditor/internal/test/xdesk"
	"rpleditor/model"
	"rpleditor/rplio"
	"rpleditor/rplio/ul"
)

const (
	rpl    = "bin/rpl"
	window = "bin/rpleditor"
	schema = "../shared/schema/AuxResourcePresentationList.xsd"
)

var dir string

func main() {
	play := flag.Duration("play", 5*time.Minute, "how long to play while watching memory")
	only := flag.String("only", "", "run one part: validate, feature, refuse or window")
	flag.Parse()
	dir = kit.Must(os.MkdirTemp("", "bench"))
	defer func() { _ = os.RemoveAll(dir) }()
	for _, part := range []struct {
		name string
		run  func()
	}{{"validate", validate}, {"feature", feature}, {"refuse", refuse}, {"window", func() { frames(*play) }}} {
		if *only == "" || *only == part.name {
			part.run()
		}
	}
}

type cost struct{ seconds, megabytes float64 }

func (c cost) String() string { return fmt.Sprintf("%.3f s, %.0f MB", c.seconds, c.megabytes) }

func (c cost) over(o cost) string {
	return fmt.Sprintf("%.2f× the time, %.2f× the memory", c.seconds/o.seconds, c.megabytes/o.megabytes)
}

// measure runs commands in turn, and gives the median of each. GNU time reports
// the peak memory, because a child of this process would inherit its peak.
func measure(rounds, exitCode int, commands ...[]string) []cost {
	seconds, megabytes := make([][]float64, len(commands)), make([][]float64, len(commands))
	report := filepath.Join(dir, "time")
	for range rounds {
		for i, command := range commands {
			cmd, start := exec.Command("time", append([]string{"-q", "-f", "%M", "-o", report}, command...)...), time.Now()
			if out, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != exitCode {
				panic(fmt.Sprintf("%s exits %d: %.500s", command[0], cmd.ProcessState.ExitCode(), out))
			}
			seconds[i] = append(seconds[i], time.Since(start).Seconds())
			var kilobytes float64
			kit.Must(fmt.Sscan(kit.Read(report), &kilobytes))
			megabytes[i] = append(megabytes[i], kilobytes/1024)
		}
	}
	costs := make([]cost, len(commands))
	for i := range costs {
		costs[i] = cost{slices.Sorted(slices.Values(seconds[i]))[rounds/2], slices.Sorted(slices.Values(megabytes[i]))[rounds/2]}
	}
	return costs
}

// beside measures rpl beside xmllint at a size and at ten times that size.
func beside(size int, prepare func(size int) (title string, ours, theirs []string)) {
	var small cost
	for _, n := range []int{size, 10 * size} {
		title, ours, theirs := prepare(n)
		costs := measure(7, 0, ours, theirs)
		fmt.Printf("%s\n  rpl %v; xmllint %v: %s\n", title, costs[0], costs[1], costs[0].over(costs[1]))
		if n == size {
			small = costs[0]
		} else {
			fmt.Printf("  against a tenth of the size: %s\n", costs[0].over(small))
		}
	}
}

func validate() {
	if _, err := os.Stat(schema); err != nil {
		fmt.Println("validate: skipped, because", schema, "is absent")
		return
	}
	beside(5000, func(reels int) (string, []string, []string) {
		path := filepath.Join(dir, "large.xml")
		kit.OK(rplio.SaveRPL(path, kit.LargeShow(reels)))
		return fmt.Sprintf("validate --no-files, %d reels × 10 resources, %.1f MB", reels, float64(kit.Must(os.Stat(path)).Size())/1e6),
			[]string{rpl, "validate", "--no-files", path}, []string{"xmllint", "--nonet", "--noout", "--schema", schema, path}
	})
}

func featureOf(reels int) string {
	return kit.Put(filepath.Join(dir, fmt.Sprint(reels)), kit.Feature(reels))
}

func feature() {
	beside(8, func(reels int) (string, []string, []string) {
		dcp := featureOf(reels)
		return fmt.Sprintf("open and check a feature, %d reels × 12 tracks, %d cues", reels, reels*12*kit.CuesPerReel),
			[]string{rpl, "validate", dcp}, append([]string{"xmllint", "--nonet", "--noout"}, kit.Must(filepath.Glob(filepath.Join(dcp, "*.xml")))...)
	})
}

func refuse() {
	const root = "<ResourcePresentationList>"
	full := root + strings.Repeat("<a>"+strings.Repeat(" ", 120)+"</a>", limit.XMLElements-100)
	for _, c := range []struct {
		name, text string
		size       int64
	}{
		{"nesting", root + strings.Repeat("<a>", 1_900_000), 0},
		{"elements", full + strings.Repeat("<a/>", 100), 0},
		{"late nesting", full + strings.Repeat("<a>", limit.XMLDepth), 0},
		{"late entity", full + "&b;", 0},
		{"entities", `<!DOCTYPE a [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>` + root + "&b;", 0},
		{"size", root, limit.XMLBytes + 1},
		{"MXF length", kit.TrackFile{}.String() + string(kit.Packet(ul.Fill, 1<<60)), 0},
		{"200 GB picture MXF", kit.PictureHeader(), 200 << 30},
	} {
		path := kit.Write(dir, c.name, c.text)
		if c.size > 0 {
			kit.OK(os.Truncate(path, c.size))
		}
		fmt.Printf("refuse %s: %v\n", c.name, measure(3, 2, []string{rpl, "validate", path})[0])
		kit.OK(os.Remove(path))
	}
}

// frames gives the processor time, software OpenGL included, of wheel events that are far enough apart to get a frame each.
func frames(play time.Duration) {
	d := xdesk.Start(dir)
	defer d.Stop()
	empty := filepath.Join(dir, "empty.rplshow")
	kit.OK(rplio.SaveShow(empty, &model.Show{Items: []*model.Item{model.NewGap(8 * kit.ReelLength)}}))
	const events = 60
	perEvent := func(steps ...string) float64 {
		before := d.CPU()
		for _, step := range steps {
			d.Do("%s", step)
		}
		d.Settle()
		return (d.CPU() - before).Seconds() * 1000 / events
	}
	wheel := func(button, count int) string { return fmt.Sprintf("click --repeat %d --delay 120 %d", count, button) }
	for i, show := range [][2]string{{"empty", empty}, {"Feature", featureOf(80)}, {"Feature", featureOf(8)}} {
		d.Open(show[0], window, show[1])
		time.Sleep(3 * time.Second)
		d.Move(image.Pt(500, 330))
		zoom := perEvent("keydown ctrl", wheel(4, events/2), wheel(5, events/2), "keyup ctrl")
		d.Keys("equal", "equal", "equal", "equal")
		far := perEvent(wheel(5, events))
		d.Keys("equal", "equal", "equal", "equal")
		fmt.Printf("window, %s: zoom %.1f ms, pan far out %.1f ms, pan close in %.1f ms a frame; %d MB\n",
			[]string{"empty show", "80-reel feature", "8-reel feature"}[i], zoom, far, perEvent(wheel(5, events)), d.Memory()>>20)
		if i < 2 {
			d.Keys("ctrl+q")
		}
	}
	d.Do("key Home space")
	fmt.Print("memory while playing, each half minute:")
	for start := time.Now(); time.Since(start) < play; {
		time.Sleep(30 * time.Second)
		fmt.Printf(" %d", d.Memory()>>20)
	}
	fmt.Println(" MB")
}
