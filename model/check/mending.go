package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// The codes of the rules below.
const (
	MendedTrack Code = "mended-track"
	ChangedText Code = "changed-text"
)

var mendRules = newGroup("show",
	define(Rule{
		Code: MendedTrack, Family: Files, Severity: Info, Source: "advisory",
		title: "Mended in this show", passed: "The cues are those of the files",
		When: "A track has cues that were imported or changed in the show, so the verdict is not of the files on disk.",
	}),
	define(Rule{
		Code: ChangedText, Family: Files, Severity: Warning, Source: "advisory",
		title: "A mended file has changed", passed: "Mended files are as they were",
		When: "A text file has changed since its cues were mended in the show. A change that no longer applies stops a version file.",
		Fix:  "Offered: keep the changes that still apply",
	}),
)

// Remedy gives what a finding's button does, or nil.
func (f Finding) Remedy() *model.Edit { return cmp.Or(f.Fix, f.Mend, f.Offer) }

func (l *cueList) ref(i int) model.CueRef {
	return l.at.Resource.CueID(l.text.Cues[i].Number)
}

// mend gives a finding a change of the cues with some indexes. Only a resource's main file can be mended.
func (l *cueList) mend(n note, edit model.Edit, cues ...int) {
	if !l.isMain {
		return
	}
	n.Mend = &edit
	n.touches = new([]model.CueRef)
	for _, i := range cues {
		*n.touches = append(*n.touches, l.ref(i))
	}
}

func (l *cueList) move(n note, name string, i int, in, out model.Units) {
	touched := []int{i}
	if in < 0 && i > 0 { // it takes room that the cue before may want
		touched = append(touched, i-1)
	}
	// Of a cue that a reel's end splits, the edit moves the outer ends, and the rule has seen only this part's.
	if whole, _ := l.Sources.CueOf(l.at, l.text.Cues[i].Number); l.isMain && in != out && whole.Cue != nil {
		if in > 0 {
			in += l.In[i] - whole.InFile
		}
		if out < 0 {
			out -= whole.End.Since(l.at.Start) + l.entry - l.Out[i]
		}
	}
	l.mend(n, l.Sources.MoveCue(name, l.ref(i), in, out), touched...)
}

// reword only offers to change secret words, since the show file would then hold them.
func (l *cueList) reword(n note, name string, i int, change func(string) string) {
	if l.mend(n, l.Sources.ChangeWords(name, l.ref(i), change), i); l.src.Decrypted {
		n.Mend, n.Offer = nil, n.Mend
	}
}

// slide moves some cues by the same amount.
func (l *cueList) slide(n note, name string, cues []int, by model.Units) {
	edits := make([]model.Edit, len(cues))
	for j, i := range cues {
		edits[j] = l.Sources.MoveCue("", l.ref(i), by, by)
	}
	l.mend(n, model.Batch(name, edits...), cues...)
}

func withoutControls(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t' || r == 0x85:
			return ' '
		case r != '\n' && (r < ' ' || (r >= 0x7F && r < 0xA0)):
			return -1
		}
		return r
	}, text)
}

// mendedTracks says of each track that the verdict is not of its files alone.
func (c *checker) mendedTracks() {
	c.ran(mendRules)
	type track struct {
		item *model.Item
		model.Track
	}
	var order []model.Node
	changed, imported := map[track]int{}, map[track]string{}
	for p, res := range c.Resources() {
		if res.Mend == nil {
			continue
		}
		t := track{p.Item, res.Track().Folded()}
		if _, seen := changed[t]; !seen {
			order, changed[t] = append(order, model.Node{Placed: p, Resource: res}), 0
		}
		if _, src := c.Sources.Main(res); src != nil && src.Mending != nil {
			changed[t] += src.Mending.Changed
		} else {
			changed[t] += res.Mend.Changed()
		}
		if own := res.Mend.Own; own != nil && own.From != "" {
			imported[t] = own.From
		}
	}
	for _, at := range order {
		t := track{at.Item, at.Resource.Track().Folded()}
		what := "has " + words.Count(changed[t], "changed cue")
		if at.Resource.Look() != (model.Look{}) {
			what = "has a new look and " + words.Count(changed[t], "changed cue")
		}
		if own := at.Resource.Mend.Own; own != nil && own.CaptionsSum != "" {
			what = "is open captions made of " + own.From + ", and " + what
		} else if imported[t] != "" {
			what = "was imported from " + imported[t] + ", and " + what
		}
		n := c.add(MendedTrack, at, "%s %s. It was checked with these edits; no file on disk was changed.", at.Resource.Track(), what)
		// Show files know an accepted finding by these words.
		n.unquoted = fmt.Sprintf("%s %s. This verdict is of the mended show; no file on disk was changed.", at.Resource.Track(), what)
		c.openCaptions(at)
	}
}

// openCaptions checks that the closed track which some were made of still has the same words.
func (c *checker) openCaptions(at model.Node) {
	own := at.Resource.Mend.Own
	if own == nil || own.CaptionsSum == "" {
		return
	}
	for _, track := range c.Tracks() {
		if track.String() != own.From {
			continue
		}
		if sum := c.Sources.WordsSum(at.Item, track); sum != "" && sum != own.CaptionsSum {
			c.add(ChangedText, at, "The words of %s have changed since these open captions were made of them; "+
				"remove the open captions, and make them again.", track)
		}
	}
}

// mending checks that a resource's changes still fit the files that they were made to.
func (t *textFile) mending() {
	m := t.src.Mending
	if m == nil {
		return
	}
	for _, f := range m.Unread {
		if src := t.Sources[f]; src == nil || src.State == model.Encrypted || src.State == model.Remote {
			t.skip(f.Name(), "cues or a font come from a file that was not read", cueRules, textRules)
		} else {
			t.say(MissingFile, "The resource takes cues or its font from %s: %s.", f.URL, src.Status())
		}
	}
	switch {
	case m.Lapsed > 0:
		t.say(ChangedText, "%s to the cues can no longer be made, since %s has changed on disk.",
			words.Count(m.Lapsed, "change"), theFile(t.name())).
			choice(model.Batch("Drop the changes that no longer apply", t.Sources.AcceptChangedText(t.at.Resource.Key)))
	case m.Stale:
		t.say(ChangedText, "%s has changed on disk since it was mended. All the changes still apply.", theFile(t.name())).
			choice(t.Sources.AcceptChangedText(t.at.Resource.Key))
	}
}

// FixAll gives one edit that applies the fixes of the findings that want accepts,
// and of those that the fixes bring to light, with the findings that it mends. It changes no cue.
func FixAll(show *model.Show, opts Options, want func(Finding) bool) (model.Edit, []Finding) {
	return MendAll(show, opts, func(f Finding) bool { return f.Fix != nil && want(f) })
}

// MendAll is FixAll, with the mends of cues too.
func MendAll(show *model.Show, opts Options, want func(Finding) bool) (model.Edit, []Finding) {
	const rounds = 8 // one resource may need its type, timing, length and language mended in turn, and then its cues
	var done []model.Edit
	var mended []Finding
	for range rounds {
		// One fix for each thing in a round, since a second may rest on values that the first changes.
		touched := map[model.CueRef]bool{}
		var round []Finding
		findings := slices.DeleteFunc(
			Run(show, opts),
			func(f Finding) bool { return f.Accepted != "" || cmp.Or(f.Fix, f.Mend) == nil || !want(f) },
		)
		if slices.ContainsFunc(findings, func(f Finding) bool { return f.Fix != nil }) { // where cues show rests on those
			findings = slices.DeleteFunc(findings, func(f Finding) bool { return f.Fix == nil })
		}
		for _, f := range findings {
			var touches []model.CueRef
			if f.Fix == nil {
				touches = *f.touches
			} else if f.Node.Resource != nil {
				touches = []model.CueRef{{Resource: f.Key}}
			}
			if slices.ContainsFunc(touches, func(ref model.CueRef) bool { return touched[ref] }) {
				continue
			}
			for _, ref := range touches {
				touched[ref] = true
			}
			round = append(round, f)
		}
		next, err := remedies(round).Apply(show)
		if err != nil { // one fix that cannot be made must not hold back the others
			round = slices.DeleteFunc(round, func(f Finding) bool {
				_, err := f.Remedy().Apply(show)
				return err != nil
			})
			next, err = remedies(round).Apply(show)
		}
		if err != nil || len(round) == 0 {
			break
		}
		show, done, mended = next, append(done, remedies(round)), append(mended, round...)
	}
	return model.Batch("Fix findings", done...), mended
}

func remedies(findings []Finding) model.Edit {
	edits := make([]model.Edit, len(findings))
	for i, f := range findings {
		edits[i] = *f.Remedy()
	}
	return model.Batch("", edits...)
}
