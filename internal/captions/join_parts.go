package captions

import "rpleditor/model"

// Whole is a cue of a show, as the parts into which the ends of reels split it.
type Whole[C comparable] struct {
	Content C
	Parts   []model.Showing
}

// JoinParts gives the cues that show something, in order. A showing that starts with its reel continues one of the same
// item and content that ended there with the reel before. The showings are in order of start.
func JoinParts[C comparable](showings []model.Showing, contentOf func(model.Showing) C) (cues []Whole[C]) {
	type end struct {
		item    *model.Item
		at      model.Position
		content C
	}
	ending := map[end][]int{} // the cues that end with a reel
	for i, s := range showings {
		if s.Cue.Blank() {
			continue
		}
		content, at := contentOf(s), len(cues)
		before, after := end{s.Reel.Item, s.Start, content}, end{s.Reel.Item, s.End, content}
		if s.Start == s.Reel.Start && len(ending[before]) > 0 {
			at, ending[before] = ending[before][0], ending[before][1:]
			cues[at].Parts = append(cues[at].Parts, s)
		} else {
			cues = append(cues, Whole[C]{content, showings[i : i+1 : i+1]})
		}
		if s.End >= s.Reel.End() {
			ending[after] = append(ending[after], at)
		}
	}
	return cues
}
