package captions_test

import (
	"fmt"
	"testing"

	"rpleditor/internal/captions"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestOnlyPartsThatMeetAtAReelsEndAreJoined(t *testing.T) {
	film, trailer := &model.Item{}, &model.Item{}
	reels := []model.Placed{
		{Item: film, Start: 0, Length: 100}, {Item: film, Start: 100, Length: 100},
		{Item: film, Start: 200, Length: 100}, {Item: trailer, Start: 300, Length: 100},
	}
	part := func(reel int, start, end model.Position, words string) model.Showing {
		cue := &model.Cue{Rows: []model.Row{{Runs: []model.Run{{Text: words}}}}}
		return model.Showing{Reel: &reels[reel], Start: start, End: end, Cue: cue}
	}
	var got []string
	for _, cue := range captions.JoinParts([]model.Showing{
		part(0, 10, 20, "again"), part(0, 20, 30, "again"), part(0, 80, 100, "long"), part(0, 90, 100, "one"),
		part(1, 100, 200, "long"), part(1, 100, 110, "other"), part(1, 150, 160, " "),
		part(2, 200, 210, "long"), part(2, 290, 300, "end"), part(3, 300, 310, "end"),
	}, func(s model.Showing) string { return s.Cue.Label() }) {
		got = append(got, fmt.Sprint(cue.Parts[0].Start, "-", cue.Parts[len(cue.Parts)-1].End, " ", cue.Content))
	}
	Same(t, "cues", got, "10-20 again", "20-30 again", "80-210 long", "90-100 one", "100-110 other", "290-300 end", "300-310 end")
}
