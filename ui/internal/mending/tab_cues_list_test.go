package mending

import (
	"fmt"
	"os"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestASearchFindsWordsInEitherColumnAndSaysWhereElseTheyAre(t *testing.T) {
	r := newRig(t, talk())
	r.search("t")
	Same(t, "found", r.listedWords(), "Two", "Three")
	Equal(t, "the count", r.tab.summary.Text, "2 of 3 cues")
	r.search("quatre")
	Equal(t, "the reason", r.tab.List.Empty, "No cue of this track has those words. Closed caption · fr has them.")
	r.tab.NextBeside()
	Same(t, "found beside", r.listedWords(), "Quatre")
	r.search("one")
	Same(t, "beside what is found", r.listedWords(), "Un")
	r.list(ChangedCues)
	Equal(t, "the reason", r.tab.List.Empty, "None has those words.")
	r.search("")
	Equal(t, "the reason", r.tab.List.Empty, "No cue has been changed.")
}

func TestTheListSaysThatAFileOfItsTrackCannotBeRead(t *testing.T) {
	r := newRig(t)
	dir := Put(r.dir, Film("Film", 480, 480))
	OK(os.Remove(dir + "/reel2-caption-en.xml"))
	r.open(dir)
	Equal(t, "English", r.tab.summary.Text, "2 cues · the cues of 1 resource cannot be read; see Findings")
	r.selectCues(french, 0)
	Equal(t, "French", r.tab.summary.Text, "2 cues")
}

// spans makes cues such as "A 10-20", which is of the composition A.
func spans(reels map[string]*model.Placed, list string) (cues []model.Showing) {
	for text := range strings.SplitSeq(list, ", ") {
		cue, name := model.Showing{Resource: &model.Resource{}, Cue: &model.Cue{}}, ""
		Must(fmt.Sscanf(text, "%s %d-%d", &name, &cue.Start, &cue.End))
		if reels[name] == nil {
			reels[name] = &model.Placed{Item: &model.Item{}}
		}
		cue.Reel = reels[name]
		cues = append(cues, cue)
	}
	return cues
}

func TestNumbersAndGapsStartAgainInEachComposition(t *testing.T) {
	var got []string
	for _, row := range numbered(spans(map[string]*model.Placed{}, "A 10-50, A 20-30, A 60-70, B 110-120, B 122-130")) {
		got = append(got, fmt.Sprint(row.number, ":", row.gap))
	}
	Same(t, "numbers and gaps", got, "1:", "2:-30", "3:10", "1:", "2:2")
}

func TestACueStandsBesideTheRowThatItSharesMostTimeWith(t *testing.T) {
	const nowhere = -1
	for other, want := range map[string]int{
		"A 0-5": 0, "A 10-20": 0, "A 15-33": 0, "A 18-38": 1, "A 21-23": 0, "A 27-29": 1, "A 18-70": 2, "A 90-95": 2,
		"B 101-105": 3, "B 112-118": 3, "B 135-150": 4, "C 205-210": nowhere,
	} {
		reels := map[string]*model.Placed{}
		rows := numbered(spans(reels, "A 10-20, A 30-40, A 50-70, B 110-120, B 130-140, D 310-320"))
		matchByTime(rows, spans(reels, other))
		got := nowhere
		for i, row := range rows {
			if row.beside != nil {
				got = i
			}
		}
		Equal(t, "the row of "+other, got, want)
	}
}
