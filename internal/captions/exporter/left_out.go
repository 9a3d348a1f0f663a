package exporter

import (
	"fmt"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/model"
)

// OfTrack picks the resources of one track.
func OfTrack(track model.Track) func(model.Node) bool {
	return func(n model.Node) bool { return n.Resource.Track().Folded() == track.Folded() }
}

// OfMends picks the resources that are written anew when a show is saved as an RPL.
func OfMends(n model.Node) bool { return n.Resource.Mend != nil }

// LeftOut gives a sentence for each kind of thing that does not show of the wanted resources, and so is in nothing that is
// written of them: files and cues that cannot be read, cues that are cut off, changes that no longer apply, and mended text
// that is switched off. What the user has deleted is not named.
func LeftOut(layout *model.Layout, sources model.Sources, wanted func(model.Node) bool) (sentences []string) {
	for node := range layout.Nodes() {
		if node.Resource == nil || !node.Resource.Type.Or("").Meant().IsText() || !wanted(node) {
			continue
		}
		for _, sentence := range unread(node, sources) {
			if !slices.Contains(sentences, sentence) {
				sentences = append(sentences, sentence)
			}
		}
	}
	type kind struct {
		item  *model.Item
		track model.Track
		why   model.WhyUnshown
	}
	var firsts []model.Unshown
	counts := map[kind]int{}
	kindOf := func(u model.Unshown) kind { return kind{u.Node.Item, u.Node.Resource.Track().Folded(), u.Why} }
	for _, u := range layout.UnshownCues(sources) {
		if u.Why == model.CueDeleted || !wanted(u.Node) {
			continue
		}
		if counts[kindOf(u)] == 0 {
			firsts = append(firsts, u)
		}
		counts[kindOf(u)]++
	}
	for _, u := range firsts {
		sentences = append(sentences, describeUnshown(u, counts[kindOf(u)], layout.Clock, sources))
	}
	return sentences
}

// unread names what could not be read of a resource.
func unread(node model.Node, sources model.Sources) (sentences []string) {
	res := node.Resource
	if res.Off {
		holdsOpen := func(t model.Track) bool { return texttrack.HoldsOpenCaptions(node.Item, t) }
		mergedIn := res.Type.Or("").Meant() == model.MainSubtitle && slices.ContainsFunc(texttrack.Tracks(node.Item), holdsOpen)
		if res.Mend != nil && !mergedIn {
			return []string{fmt.Sprintf("%s is switched off, so its imported or mended cues are left out.", res.Track())}
		}
		return nil
	}
	f, src := sources.Main(res)
	switch {
	case f.URL == "":
		return []string{node.Label() + " has no file, so its cues were not read."}
	case src == nil || src.Text == nil:
		return []string{fmt.Sprintf("%s was not read: %s: %s.", node.Label(), f.Name(), src.Status())}
	case src.Mending != nil:
		for _, lender := range src.Mending.Unread {
			sentences = append(sentences, fmt.Sprintf("%s needs %s: %s.", node.Label(), lender.Name(), sources[lender].Status()))
		}
	}
	faults := slices.DeleteFunc(slices.Clone(src.Text.Faults), func(f model.TextFault) bool { return f.Harmless })
	for _, cue := range src.Text.Cues {
		if cue.Fault != "" && cue.Out > cue.In {
			faults = append(faults, model.TextFault{Line: cue.Line, Message: cue.Fault})
		}
	}
	if len(faults) > 0 {
		sentences = append(sentences, fmt.Sprintf("%s: words or times may be wrong in %s of %s. The first, on line %d: %s",
			node.Label(), words.Count(len(faults), "place"), f.Name(), faults[0].Line, words.Sentence(faults[0].Message)))
	}
	return sentences
}

func describeUnshown(first model.Unshown, count int, clock model.Clock, sources model.Sources) string {
	place := first.Node.Name() + ", at " + clock.Timecode(first.At())
	if f, _ := sources.Main(first.Node.Resource); first.Cue.Line > 0 {
		place = fmt.Sprintf("%s, on line %d of %s", first.Node.Name(), first.Cue.Line, f.Name())
	} else if first.Start < 0 {
		place = first.Node.Name() + ", " + first.Node.Rate.Describe(first.Start) + " before its composition"
	}
	what := words.Count(count, "cue") + " left out, as " + string(first.Why)
	if first.Why == model.ChangeLapsed {
		what = words.Count(count, "change") + " left out, as the file no longer has that cue"
	}
	if count > 1 {
		return fmt.Sprintf("%s: %s. The first is in %s.", first.Node.Resource.Track(), what, place)
	}
	return fmt.Sprintf("%s: %s. It is in %s.", first.Node.Resource.Track(), what, place)
}
