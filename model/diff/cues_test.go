package diff_test

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/diff"
)

var fps24 = model.Rate{Num: 24, Den: 1}

// textOf reads "10-20 Words, 30-40 More".
func textOf(cues string) *model.Source {
	text := &model.Text{Standard: model.SMPTE, Timebase: fps24}
	for cue := range strings.SplitSeq(cues, ", ") {
		var in, out model.Units
		if _, err := fmt.Sscanf(cue, "%d-%d", &in, &out); err == nil {
			_, words, _ := strings.Cut(cue, " ")
			rows := model.Stack(nil, [][]model.Run{{{Text: words, Style: &model.PlainStyle}}})
			text.Cues = append(text.Cues, model.Cue{In: in, Out: out, Rows: rows, Number: len(text.Cues) + 1})
		}
	}
	return &model.Source{Text: text, Digest: model.Digest{Size: 1, SHA256: sha256.Sum256([]byte(cues))}}
}

// versionOf has a reel of 1,000 edit units with closed captions for each list of cues.
func versionOf(reels ...string) diff.Version {
	sources := model.Sources{}
	var all []*model.Reel
	for i, cues := range reels {
		reel, res := model.NewReel(fps24, 1000), model.NewResource(model.ClosedCaption, 1000)
		reel.ID, reel.Offset = model.Valid(sample.ID(fmt.Sprint("reel", i))), model.Valid(model.Position(1000*i))
		res.ID, res.Files = model.Valid(sample.ID(fmt.Sprint("text", i))), []model.File{{URL: fmt.Sprintf("reel%d.xml", i+1)}}
		reel.Resources, sources[res.Files[0]] = []*model.Resource{res}, textOf(cues)
		all = append(all, reel)
	}
	show := &model.Show{Items: []*model.Item{model.NewLoose("", all)}}
	return diff.Version{Layout: show.Layout(), Sources: sources}
}

func firstResource(v diff.Version) *model.Resource { return v.Layout.Reels[0].Reel.Resources[0] }

// pairings gives each change with the starts of its cues.
func pairings(track diff.TrackDiff) string {
	var all []string
	for _, c := range track.Changes {
		text := string(c.Kind)
		for _, cue := range []*diff.Cue{c.From, c.To} {
			if cue != nil {
				text += fmt.Sprint(" ", cue.Start)
			}
		}
		all = append(all, text)
	}
	return strings.Join(all, ", ")
}

func TestCuesArePairedByTheirWordsAndThenByTime(t *testing.T) {
	for name, c := range map[string]struct{ old, now, want string }{
		"the same":      {"100-110 A, 200-210 B", "100-110 A, 200-210 B", ""},
		"one removed":   {"100-110 A, 200-210 B, 300-310 C", "100-110 A, 300-310 C", "removed 200"},
		"one added":     {"100-110 A, 300-310 C", "100-110 A, 200-210 B, 300-310 C", "added 200"},
		"one reworded":  {"100-110 A, 200-210 B, 300-310 C", "100-110 A, 200-210 Bee, 300-310 C", "reworded 200 200"},
		"a later end":   {"100-110 A", "100-115 A", "retimed 100 100"},
		"a later start": {"100-110 A", "105-110 A", "retimed 100 105"},
		"reworded cues move as their neighbours do": {
			"100-110 A, 200-210 x, 300-310 B, 400-410 y, 500-510 C", "120-130 A, 220-230 X, 350-360 B, 450-460 Y, 550-560 C",
			"retimed 100 120, retimed 200 220, reworded 200 220, retimed 300 350, retimed 400 450, reworded 400 450, retimed 500 550",
		},
		"the last has become the first": {
			"100-110 A, 200-210 B, 300-310 C, 400-410 D", "50-60 D, 100-110 A, 200-210 B, 300-310 C", "retimed 400 50",
		},
		"the first has become the last": {
			"100-110 A, 200-210 B, 300-310 C", "200-210 B, 300-310 C, 400-410 A", "retimed 100 400",
		},
		"a start has moved past another's": {"100-400 A, 200-210 B, 300-310 C", "200-210 B, 300-310 C, 350-400 A", "retimed 100 350"},
		"two at once in another order":     {"100-110 A, 100-110 B", "100-110 B, 100-110 A", ""},
		"the first of two alike removed":   {"100-110 Yes, 200-210 Yes", "200-210 Yes", "removed 100"},
		"the last of two alike removed":    {"100-110 Yes, 200-210 Yes", "100-110 Yes", "removed 200"},
		"one alike added before":           {"200-210 Yes", "100-110 Yes, 200-210 Yes", "added 100"},
		"one alike added after":            {"100-110 Yes", "100-110 Yes, 200-210 Yes", "added 200"},
		"all alike, moved onto the next": {
			"100-110 Yes, 200-210 Yes, 320-330 Yes", "200-210 Yes, 320-330 Yes, 500-510 Yes",
			"retimed 100 200, retimed 200 320, retimed 320 500",
		},
		"alike, moved, and the last removed": {
			"100-110 Yes, 200-210 Yes, 330-340 Yes, 400-410 Yes", "170-180 Yes, 270-280 Yes, 400-410 Yes",
			"retimed 100 170, retimed 200 270, retimed 330 400, removed 400",
		},
		"alike, moved, and one reworded": {
			"100-110 Yes, 200-210 Yes, 300-310 Yes", "150-160 Yes, 250-260 No, 350-360 Yes",
			"retimed 100 150, retimed 200 250, reworded 200 250, retimed 300 350",
		},
		"the same words come before a longer overlap": {
			"100-120 Yes, 300-310 Yes", "100-120 No, 105-120 Yes, 300-310 Yes", "added 100, retimed 100 105",
		},
		"other words for half of the time": {"100-120 A", "110-130 B", "retimed 100 110, reworded 100 110"},
		"other words for less than half":   {"100-120 A", "111-131 B", "removed 100, added 111"},
		"the longer overlap of two":        {"100-130 A", "100-120 B, 120-130 C", "retimed 100 100, reworded 100 100, added 120"},
		"two that have become one":         {"100-110 A, 110-120 B", "100-120 C", "retimed 100 100, reworded 100 100, removed 110"},
		"two alike that went, and one came": {
			"100-110 Yes, 150-160 Yes, 200-210 A, 300-310 B", "200-210 A, 300-310 B, 400-410 Yes", "removed 100, removed 150, added 400",
		},
	} {
		Equal(t, name, pairings(diff.Cues(versionOf(c.old), versionOf(c.now))[0]), c.want)
	}
}

func TestATrackHasMovedWhenThreeQuartersOfItsCuesHave(t *testing.T) {
	old := versionOf("100-110 A, 200-210 B, 300-310 C, 400-410 D")
	track := diff.Cues(old, versionOf("88-98 A, 188-198 B, 288-298 C, 405-415 D"))[0]
	Equal(t, "move", track.DescribeMove(), "the whole track is 12 edit units (0.5 s) earlier")
	Same(t, "explained", []bool{track.Explained(track.Changes[0]), track.Explained(track.Changes[3])}, true, false)
	longer := diff.Cues(old, versionOf("88-98 A, 188-198 B, 288-298 C, 388-410 D"))[0]
	Equal(t, "a cue of which only the start has moved so", longer.Explained(longer.Changes[3]), false)
	Equal(t, "half of them", diff.Cues(old, versionOf("88-98 A, 188-198 B, 300-310 C, 400-410 D"))[0].Moved, 0)
	Equal(t, "a single cue", diff.Cues(versionOf("100-110 A"), versionOf("112-122 A"))[0].Moved, 0)
}

func TestAChangeToACueIsToldInWords(t *testing.T) {
	for now, want := range map[string]string{
		"112-160 A": `"A" is 12 edit units (0.5 s) later`,
		"88-148 A":  `"A" starts 12 edit units (0.5 s) earlier`,
		"100-172 A": `"A" ends 24 edit units (1 s) later`,
		"112-136 A": `"A" starts 12 edit units (0.5 s) later and ends 12 edit units (0.5 s) earlier`,
		"100-148 B": `"B", which was "A"`,
		"":          `"A"`,
	} {
		Equal(t, now, diff.Cues(versionOf("100-148 A"), versionOf(now))[0].Changes[0].Describe(), want)
	}
}

func TestACueThatAReelsEndSplitsIsComparedWhole(t *testing.T) {
	split := diff.Cues(versionOf("990-1000 Over", "0-10 Over, 0-20 New"), versionOf("980-1000 Over", ""))[0]
	Equal(t, "changes", pairings(split), "retimed 990 980, removed 1000")
	Equal(t, "its end", split.Old[0].End, 1010)
	apart := versionOf("990-999 Over", "0-10 Over")
	Equal(t, "cues with a frame between them", len(diff.Cues(apart, apart)[0].Old), 2)
}

func TestOnlyATrackThatEitherVersionHasEncryptedIsSecret(t *testing.T) {
	plain, locked := versionOf("10-20 A", "10-20 B"), versionOf("10-20 A", "10-20 B")
	for _, v := range []diff.Version{plain, locked} {
		v.Layout.Reels[1].Reel.Resources[0].Type = model.Valid(model.MainSubtitle)
	}
	locked.Sources[firstResource(locked).Files[0]].Decrypted = true
	secret := func(a, b diff.Version) (all []bool) {
		for _, track := range diff.Cues(a, b) {
			all = append(all, track.Secret)
		}
		return all
	}
	Same(t, "neither", secret(plain, plain), false, false)
	Same(t, "the old", secret(locked, plain), true, false)
	Same(t, "the new", secret(plain, locked), true, false)
}

func TestATrackWithAnUnreadFileIsNotCompared(t *testing.T) {
	read, unread := versionOf("10-20 A", "10-20 B"), versionOf("10-20 A", "10-20 B")
	delete(unread.Sources, firstResource(unread).Files[0])
	Same(t, "unread", []int{len(read.Unread()), len(unread.Unread())}, 0, 1)
	Equal(t, "tracks", len(diff.Cues(read, unread)), 0)
}

func TestImagesAreComparedByContent(t *testing.T) {
	image := func(name string, content uint32) diff.Version {
		v := versionOf("10-20 A")
		src := v.Sources[firstResource(v).Files[0]]
		src.Text.Cues[0].Rows, src.Attachments = []model.Row{{Image: name}}, map[string]*model.Attachment{name: {Content: content}}
		return v
	}
	Equal(t, "another name", pairings(diff.Cues(image("a.png", 1), image("b.png", 1))[0]), "")
	Equal(t, "another content", pairings(diff.Cues(image("a.png", 1), image("a.png", 2))[0]), "reworded 10 10")
}
