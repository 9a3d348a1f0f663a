//go:build linux

// Command bench makes large inputs and prints the figures of docs/performance.md.
// Run it with `make bench`.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	kit "rpleditor/internal/test/testkit"
)

const (
	rpl    = "bin/rpl"
	window = "bin/rpleditor"
	schema = "../shared/schema/AuxResourcePresentationList.xsd"
)

var dir string

func main() {
	play := flag.Duration("play", 5*time.Minute, "how long to play while watching memory")
	only := flag.String("only", "", "run one part, such as validate, folder, hash, decode, sync or window")
	cases := flag.Int("cases", 600, "how many cases the sync trial has")
	tuning := flag.Bool("tuning", false, "run the sync trial on the seeds and recordings that are set aside for tuning")
	peaksOf := flag.String("peaks", "", "only measure the waveform of this DCP; the waveform part runs it")
	flag.Parse()
	if *peaksOf != "" {
		measurePeaks(*peaksOf)
		return
	}
	dir = kit.Must(os.MkdirTemp("", "bench"))
	defer func() { _ = os.RemoveAll(dir) }()
	for _, part := range []struct {
		name string
		run  func()
	}{
		{"validate", validate}, {"feature", feature}, {"folder", folder}, {"refuse", refuse}, {"decode", decode}, {"project", project},
		{"cuts", cuts}, {"import", importing}, {"overlap", overlapping}, {"version", versions}, {"idle", idle},
		{"hash", hash}, {"waveform", waveform}, {"sync", func() { syncTrial(*cases, *tuning) }}, {"window", func() { frames(*play) }},
	} {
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
			out, _ := cmd.CombinedOutput()
			if cmd.ProcessState.ExitCode() != exitCode {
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
