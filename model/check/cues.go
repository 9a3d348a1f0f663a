package check

import (
	"fmt"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// cueList is a resource's cues at its reel's rate.
type cueList struct {
	*checker
	*model.Timing
	at          model.Node
	text        *model.Text
	entry, exit model.Units // the part of the file that plays
}

func (c *checker) cueList(at model.Node, text *model.Text) cueList {
	entry := at.Resource.Entry()
	return cueList{c, text.At(at.Rate), at, text, entry, entry.Plus(at.Resource.Length())}
}

// report adds a finding at cue i, and names the cue's place in its own file.
func (l cueList) report(code Code, i int, format string, args ...any) {
	file, _ := l.Sources.Main(l.at.Resource)
	line := l.text.Cues[i].Line
	n := l.add(code, l.at, "%s (%s, line %d).", fmt.Sprintf(format, args...), file.Name(), line)
	in, out := min(max(l.In[i], l.entry), l.exit), min(l.Out[i], l.exit)
	n.Position, n.Length = model.Valid(l.at.Start.Plus(in-l.entry)), max(1, max(out, in)-in)
	if l.TextOnly {
		n.Line = line
	}
}

// sound reports a cue that has something to show and a time to show it in.
func (l cueList) sound(i int) bool {
	cue := &l.text.Cues[i]
	return cue.Out > cue.In && !cue.Blank()
}

func (l cueList) shows(i int) bool { return l.Out[i] > l.entry && l.In[i] < l.exit && l.sound(i) }

func (c *checker) cues(at model.Node, text *model.Text) {
	l := c.cueList(at, text)
	if text.Standard == model.SMPTE && !text.HasStartTime {
		file, _ := c.Sources.Main(at.Resource)
		c.add(MissingStartTime, at, "%s has no StartTime; %s was assumed.", file.Name(), text.Timebase.Timecode(text.Origin))
	}
	var early, late []int
	showing := -1 // of the cues so far, the one that ends last
	for i := range text.Cues {
		switch cue := &text.Cues[i]; {
		case cue.Fault != "":
			l.report(InvalidCueTime, i, "%s", cue.Fault)
		case cue.Out <= cue.In:
			l.report(InvalidCueTime, i, "A cue starts at %s and ends at %s; TimeIn and TimeOut may be swapped or mistyped",
				at.Rate.Timecode(l.In[i]), at.Rate.Timecode(l.Out[i]))
		}
		switch {
		case !l.sound(i):
		case l.In[i] < 0:
			early = append(early, i)
		case l.In[i] >= l.exit:
			late = append(late, i)
		case l.Out[i] > l.exit:
			l.report(ClippedCue, i, "The resource ends %s before this cue does", at.Rate.Describe(l.Out[i]-l.exit))
		}
		if !l.shows(i) {
			continue
		}
		if showing >= 0 && text.Cues[i].In < text.Cues[showing].Out && at.Resource.Type.Or("").IsClosedCaption() {
			l.report(OverlappingCues, i, "A caption starts %s before the one on line %d ends",
				at.Rate.Describe(max(1, l.Out[showing]-l.In[i])), text.Cues[showing].Line)
		}
		if showing < 0 || l.Out[i] > l.Out[showing] {
			showing = i
		}
	}
	l.hidden(early, late)
}

func (l cueList) hidden(early, late []int) {
	rate := l.at.Rate
	if early != nil {
		l.report(ClippedCue, early[0], "The file's StartTime, %s, cuts or hides %s before it", l.text.Timebase.Timecode(l.text.Origin), words.Count(len(early), "cue"))
	}
	if late == nil {
		return
	}
	hint := ""
	if sooner := l.In[late[0]] - min(rate.Nominal(), 1<<40)*3600; sooner >= 0 && sooner < l.exit && (late[0] == 0 || l.In[late[0]-1] >= l.exit || !l.sound(late[0]-1)) {
		hint = "; they look an hour late"
	}
	l.report(ClippedCue, late[0], "The resource ends at %s of its file, which hides %s from %s on%s",
		rate.Timecode(l.exit), words.Count(len(late), "cue"), rate.Timecode(l.In[late[0]]), hint)
}
