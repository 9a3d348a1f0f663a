package mending

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/document"
	"rpleditor/model"
)

// copiedCues is what Paste adds. It holds nothing of the show, and so outlasts it.
type copiedCues struct {
	cues   []copiedCue // in order of start
	secret bool        // their words are from encrypted text
}

type copiedCue struct {
	track      model.Track
	start, end model.Position
	rate       model.Rate
	cue        *model.Cue
	fades      [2]model.Units
}

func (m *Mender) HasCopied() bool { return m.copied != nil && m.HasText() }
func (m *Mender) ForgetCopied()   { m.copied = nil }

// forgetSecrets is for when the keys have changed.
func (m *Mender) forgetSecrets() {
	if m.copied != nil && m.copied.secret {
		m.copied = nil
	}
}

func (m *Mender) isSecret(res *model.Resource) bool {
	if res == nil {
		return false
	}
	_, src := m.Doc.Sources().Main(res)
	return src != nil && src.Decrypted
}

// copyOfSelected gives nil, and says why, where the cues could not be pasted.
func (m *Mender) copyOfSelected() *copiedCues {
	copied := &copiedCues{}
	for _, c := range m.Doc.Cues() {
		if slices.ContainsFunc(c.Cue.Rows, func(r model.Row) bool { return r.Image != "" }) {
			m.Announce("A cue that is an image cannot be copied. It can be moved or deleted.")
			return nil
		}
		rate, timebase := c.Reel.Rate, m.Doc.Sources().Text(c.Resource).Timebase
		copied.cues = append(copied.cues, copiedCue{
			track: c.Resource.Track(), start: c.Start, end: c.End, rate: rate, cue: new(*c.Cue),
			fades: [2]model.Units{rate.Convert(c.Cue.FadeUp, timebase), rate.Convert(c.Cue.FadeDown, timebase)},
		})
		copied.secret = copied.secret || m.isSecret(c.Resource)
	}
	return copied
}

// Copy gives other programs the words too, unless those are encrypted. It reports whether it copied.
func (m *Mender) Copy() bool {
	copied := m.copyOfSelected()
	if copied == nil {
		return false
	}
	m.copied = copied
	if !copied.secret {
		var texts []string
		for _, c := range copied.cues {
			texts = append(texts, c.cue.Markup())
		}
		fyne.CurrentApp().Clipboard().SetContent(strings.Join(texts, "\n\n"))
	}
	m.Announce("Copied " + words.Count(len(copied.cues), "cue") + ". Paste adds to the listed track, at the playhead.")
	return true
}

func (m *Mender) Cut() bool {
	return m.Copy() && m.editSelected("Cut", func(ref model.CueRef) model.Edit { return m.Doc.Sources().DeleteCue("", ref) })
}

// Paste adds the copied cues at the playhead, as far apart as they were. While that is within the first of them they
// keep their times, which is how cues go to another track. Cues of several tracks each go to their own.
func (m *Mender) Paste() {
	at, first := m.Playhead.At(), m.copied.cues[0]
	if at >= first.start && at < first.end {
		at = first.start
	}
	reel, track, found := m.trackAt(at)
	if !found {
		return
	}
	if slices.ContainsFunc(m.copied.cues, func(c copiedCue) bool { return c.track.Folded() != first.track.Folded() }) {
		track = model.Track{}
	}
	m.add("Paste", m.copied, reel, track, at)
}

// Duplicate puts a copy of the selected cues straight after them.
func (m *Mender) Duplicate() {
	copied := m.copyOfSelected()
	if copied == nil {
		return
	}
	var end model.Position
	for _, c := range copied.cues {
		end = max(end, c.end)
	}
	cue, _ := m.Doc.Cue()
	m.add("Duplicate", copied, *cue.Reel, model.Track{}, end.Plus(leastGap))
}

// add adds cues to a reel's item from a position on, and selects them. With the zero Track, each goes to its own.
func (m *Mender) add(verb string, copied *copiedCues, reel model.Placed, into model.Track, at model.Position) {
	var edits []model.Edit
	var targets []*model.Resource
	end, origin := at, copied.cues[0].start
	for _, c := range copied.cues {
		track := into
		if track == (model.Track{}) {
			track = c.track
		}
		place := func(p model.Position) model.Position { return at.Plus(reel.Rate.Convert(p.Since(origin), c.rate)) }
		landing, inReel := m.Doc.Layout().ReelAt(place(c.start))
		if !inReel || landing.Item.Key != reel.Item.Key {
			m.Announce(verb + ": a cue would start after the end of the composition.")
			return
		}
		target := texttrack.ResourceOn(landing.Reel, track)
		if copied.secret && !m.isSecret(target) {
			m.Announce(verb + ": these words are encrypted, and " + track.String() + " would hold them in the clear.")
			return
		}
		edits = append(edits, m.addOne(c, landing, track, place(c.start), place(c.end)))
		end, targets = max(end, place(c.end)), append(targets, target)
	}
	m.MayReword(func() {
		before := map[model.CueRef]bool{}
		for _, c := range m.Doc.Layout().Showings(m.Doc.Sources(), at, end) {
			before[document.CueID(c)] = true
		}
		if !m.Edit(model.Batch(verb+" "+cuesNamed(len(edits)), edits...)) {
			return
		}
		added := slices.DeleteFunc(m.Doc.Layout().Showings(m.Doc.Sources(), at, end), func(c model.Showing) bool {
			return before[document.CueID(c)]
		})
		if len(added) > 0 {
			m.Doc.SelectCues(added[0].Ref(), document.CueIDsOf(added))
			m.Playhead.GoTo(m.SeenAt(added[0]))
		}
	}, targets...)
}

// addOne keeps all of a cue within its track. In another it keeps its words and italics, and looks like the cues there.
func (m *Mender) addOne(c copiedCue, reel model.Placed, track model.Track, start, end model.Position) model.Edit {
	if track.Folded() == c.track.Folded() {
		return m.Doc.Sources().PasteCue(reel.Item.Key, track, start, end, c.cue, c.fades)
	}
	var like *model.Cue
	if res := texttrack.ResourceOn(reel.Reel, track); res != nil && m.Doc.Sources().Text(res) != nil {
		cues := m.Doc.Sources().Text(res).Cues
		if i := slices.IndexFunc(cues, func(cue model.Cue) bool { return !cue.Blank() && !atTop(&cue) }); i >= 0 {
			like = &cues[i]
		}
	}
	return m.Doc.Sources().AddCue(reel.Item.Key, track, start, end, c.cue.Markup(), like)
}
