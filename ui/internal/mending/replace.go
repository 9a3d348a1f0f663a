package mending

import (
	"regexp"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

// replacing is the dialog that finds words in a track, and puts others in their place. Enter only ever finds.
type replacing struct {
	*Mender
	target     *target
	find, with *controls.TextBox
	anyCase    bool
	// count says how many there are, now shows the one that was found, and then what it would become.
	count, now, then *controls.Line

	matches []match
	current int // or -1
}

// match is the bytes [from, to) of a cue's lines.
type match struct {
	cue      model.Showing
	text     string
	from, to int
}

func (m match) replaced(with string) string { return m.text[:m.from] + with + m.text[m.to:] }

// linesOf gives the text that ChangeWords has of a cue.
func linesOf(cue *model.Cue) string {
	var lines []string
	for _, row := range cue.Rows {
		if len(row.Runs) > 0 {
			lines = append(lines, row.Words())
		}
	}
	return strings.Join(lines, "\n")
}

// Replace finds some words in a track, and puts others in their place.
func (m *Mender) Replace() {
	d := &replacing{Mender: m, current: -1, count: controls.NewLine("", theme.Small, controls.Quiet)}
	d.now, d.then = controls.NewLine("", theme.Body, controls.Plain), controls.NewLine("", theme.Body, controls.Plain)
	d.find, d.with = m.Kit.NewTextBox("", 1, m.Kit.DialogKey), m.Kit.NewTextBox("Nothing, which deletes them", 1, m.Kit.DialogKey)
	d.find.OnChanged, d.with.OnChanged = func(string) { d.search() }, func(string) { d.describe() }
	target, chooser := m.chooseTrack(anyTrack, d.search)
	d.target = target
	letterCase := m.Kit.Options([]string{"As typed", "Upper or lower"}, 0, func(i int) {
		d.anyCase = i == 1
		d.search()
	})
	staying := func(act func()) func() bool { return func() bool { act(); return false } }
	body := container.NewVBox(
		chooser, controls.Labelled("Find", d.find, nil), controls.Labelled("Replace with", d.with, nil),
		controls.Labelled("Letter case", letterCase, nil),
		controls.Labelled("", d.count, nil), controls.Labelled("The cue", d.now, nil), controls.Labelled("Would be", d.then, nil),
	)
	m.Kit.ShowModal("Find and replace", controls.AtLeast(controls.Inset(body, 0, 6), 680, 0),
		controls.Choice{Label: "Replace", Allowed: staying(d.replaceOne)},
		controls.Choice{Label: "Replace all", Allowed: func() bool { return len(d.matches) > 0 }, Run: d.replaceAll},
		controls.Choice{Label: "Close", Cancel: true},
		controls.Choice{Label: "Find next", Primary: true, Allowed: staying(d.findNext)})
	d.find.Take()
}

func (d *replacing) pattern() *regexp.Regexp {
	if d.anyCase {
		return regexp.MustCompile("(?i)" + regexp.QuoteMeta(d.find.Text()))
	}
	return regexp.MustCompile(regexp.QuoteMeta(d.find.Text()))
}

func (d *replacing) search() {
	d.matches, d.current = nil, -1
	if d.find.Text() != "" {
		wanted := d.pattern()
		for _, cue := range d.trackCues(d.target.item, d.target.track, 0, model.MaxPosition) {
			text := linesOf(cue.Cue)
			for _, at := range wanted.FindAllStringIndex(text, -1) {
				d.matches = append(d.matches, match{cue: cue, text: text, from: at[0], to: at[1]})
			}
		}
	}
	d.describe()
}

func (d *replacing) cues() (cues []model.Showing) {
	for _, m := range d.matches {
		if len(cues) == 0 || cues[len(cues)-1].Cue != m.cue.Cue {
			cues = append(cues, m.cue)
		}
	}
	return cues
}

func (d *replacing) describe() {
	count, now, then := "Found "+words.Count(len(d.matches), "time")+", in "+words.Count(len(d.cues()), "cue")+".", "", ""
	switch {
	case d.find.Text() == "":
		count = ""
	case len(d.matches) == 0:
		count = "No cue of the track has those words."
	case d.current >= 0:
		m := d.matches[d.current]
		count += " This is number " + words.Number(d.current+1) + ", at " + d.Playhead.PositionIn(*m.cue.Reel, m.cue.Start) + "."
		now, then = m.replaced("»"+m.text[m.from:m.to]+"«"), m.replaced(d.with.Text())
	}
	d.count.Set(count)
	d.now.Set(strings.ReplaceAll(now, "\n", " / "))
	d.then.Set(strings.ReplaceAll(then, "\n", " / "))
}

// findNext starts at the playhead, and goes round to the track's start.
func (d *replacing) findNext() {
	if d.current >= 0 {
		d.visit(d.current + 1)
	} else {
		d.visit(slices.IndexFunc(d.matches, func(m match) bool { return m.cue.End > d.Playhead.At() }))
	}
}

func (d *replacing) visit(i int) {
	if len(d.matches) > 0 {
		d.current = max(0, i) % len(d.matches)
		d.Nav.GoToCue(d.matches[d.current].cue.Ref(), d.matches[d.current].cue.Start)
	}
	d.describe()
}

// replaceOne replaces only what the dialog shows, and so first finds.
func (d *replacing) replaceOne() {
	if d.current < 0 {
		d.findNext()
		return
	}
	m, first := d.matches[d.current], d.current
	d.MayReword(func() {
		text := m.replaced(d.with.Text())
		edit := d.Doc.Sources().ChangeWords("Replace words", m.cue.Ref(), func(string) string { return text })
		if err := d.Doc.Do(edit); err != nil {
			d.count.Set(words.Sentence(err.Error()))
			return
		}
		d.search()
		// What was put in may match too, and is passed over.
		next, end := first, m.from+len(d.with.Text())
		for next < len(d.matches) && document.CueID(d.matches[next].cue) == document.CueID(m.cue) && d.matches[next].from < end {
			next++
		}
		d.visit(next)
	}, m.cue.Resource)
}

func (d *replacing) replaceAll() {
	cues, wanted, sources := d.cues(), d.pattern(), d.Doc.Sources()
	edit := sources.EachCue("Replace words", document.CueIDsOf(cues), func(ref model.CueRef) model.Edit {
		return sources.ChangeWords("", ref, func(text string) string { return wanted.ReplaceAllLiteralString(text, d.with.Text()) })
	})
	d.MayReword(func() {
		if d.Edit(edit) {
			d.Announce("Replaced the words " + words.Count(len(d.matches), "time") + ", in " + words.Count(len(cues), "cue") +
				". Undo takes them all back.")
		}
	}, resourcesOf(cues)...)
}
