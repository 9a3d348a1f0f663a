package check_test

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

// benchOf is for steps of which the first makes the package.
func benchOf(t *testing.T, steps ...breakage) *bench {
	b := &bench{dir: t.TempDir()}
	b.cpl = filepath.Join(b.dir, "cpl.xml")
	both(steps...)(b)
	return b
}

// hi is a film of one reel whose cues have some starts and ends.
func hi(times ...model.Units) breakage {
	var cues []sample.Cue
	for pair := range slices.Chunk(times, 2) {
		cues = append(cues, said(pair[0], pair[1], fmt.Sprint("Hi ", len(cues))))
	}
	return english(cues...)
}

// twoReels is a film whose English track has some cues on each of two reels of 480 edit units.
func twoReels(first, second []sample.Cue) breakage {
	return remake(func(p *sample.Package) {
		p.Reels[0].Tracks[0].Cues = first
		p.Reels = append(
			p.Reels,
			sample.Reel{Length: 480, Tracks: []sample.Track{{Type: model.ClosedCaption, Language: "en", Cues: second}}},
		)
	})
}

func one(in, out model.Units, text string) []sample.Cue { return []sample.Cue{said(in, out, text)} }

// plays gives the first caption of the CPL an EntryPoint and a Duration.
func plays(entry, duration int) breakage {
	return inCPL(`(<x:ClosedCaption .*?<EntryPoint>)0(</EntryPoint><Duration>)\d+`, fmt.Sprintf("${1}%d${2}%d", entry, duration))
}

// moved moves the ends of the first cue in the show.
func moved(in, out model.Units) breakage {
	return func(b *bench) {
		b.edit = func(show *model.Show) model.Edit {
			ref := show.Items[0].Reels[0].Resources[0].CueID(1)
			return b.library.Load(context.Background(), show, nil).MoveCue("", ref, in, out)
		}
	}
}

func withCode(findings []check.Finding, code check.Code) []check.Finding {
	return slices.DeleteFunc(slices.Clone(findings), func(f check.Finding) bool { return f.Code != code })
}

func messagesOf(findings []check.Finding) string {
	var all []string
	for _, f := range findings {
		all = append(all, f.Message)
	}
	return strings.Join(all, "\n")
}

func timesOf(cue model.Showing) string { return fmt.Sprintf("%d-%d", cue.Start, cue.End) }

func wordsOf(cue model.Showing) string { return strings.Join(cue.Cue.Lines(), "|") }

func cuesOf(show *model.Show, sources model.Sources, of func(model.Showing) string) string {
	var all []string
	for _, cue := range show.Layout().Showings(sources, 0, model.MaxPosition) {
		all = append(all, of(cue))
	}
	return strings.Join(all, " ")
}

// What a remedy gives where there is none.
const noFinding, noRemedy = "no finding", "no remedy"

// remedy is a fault, some words of its first finding, and the cues after that has been mended.
// Those start with "offer" where the remedy is the user's choice.
type remedy struct {
	breaks      breakage
	says, gives string
}

func testRemedies(t *testing.T, code check.Code, of func(model.Showing) string, cases map[string]remedy) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			show, opts := benchOf(t, c.breaks).open()
			found, got := withCode(check.Run(show, opts), code), noFinding
			if len(found) > 0 {
				Contains(t, found[0].Message, c.says)
				got = noRemedy
			}
			if len(found) > 0 && found[0].Remedy() != nil {
				got = cuesOf(Must(found[0].Remedy().Apply(show)), opts.Sources, of)
			}
			if len(found) > 0 && found[0].Offer != nil {
				got = "offer " + got
			}
			Equal(t, "the cues", got, c.gives)
		})
	}
}
