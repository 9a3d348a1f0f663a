package mending

import (
	"cmp"
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/deliver"
	"rpleditor/internal/mend"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

// target is one text track of one composition.
type target struct {
	item  *model.Item
	track model.Track
}

// chooseTrack gives a line of a dialog that chooses a track. It starts on the one in hand.
func (m *Mender) chooseTrack() (*target, fyne.CanvasObject) {
	items, _ := mend.Items(m.Doc.Show(), "")
	var all []target
	var names []string
	for _, item := range items {
		for _, track := range mend.Tracks(item) {
			name := track.String()
			if len(items) > 1 {
				name += " · " + item.Name()
			}
			all, names = append(all, target{item, track}), append(names, name)
		}
	}
	inHand := m.item()
	first := slices.IndexFunc(all, func(t target) bool { return t.item == inHand && m.follows(t.track) })
	if first < 0 {
		first = max(0, slices.IndexFunc(all, func(t target) bool { return t.item == inHand }))
	}
	chosen := new(all[first])
	return chosen, controls.Labelled("Track", m.Kit.Chooser(names, first, func(i int) { *chosen = all[i] }), nil)
}

// checked makes a dialog's button that stays open, with the reason on a line, until try succeeds.
func checked(label string, problem *controls.Line, try func() error) controls.Choice {
	return controls.Choice{Label: label, Primary: true, Allowed: func() bool {
		err := try()
		if err != nil {
			problem.Set(words.Sentence(err.Error()))
		}
		return err == nil
	}}
}

func problemLine() *controls.Line { return controls.NewLine("", theme.Small, controls.Alarm) }

// Retime asks for a shift and a speed, for a track or its marked range.
func (m *Mender) Retime() {
	t, chooser := m.chooseTrack()
	shift, speed := controls.NewEntry("12, -12, 1.5 s or -01:00:00:00", m.Kit.DialogKey), controls.NewEntry("1", m.Kit.DialogKey)
	from, to, marked := m.Playhead.Marked()
	body, problem := container.NewVBox(chooser), problemLine()
	if marked {
		between := "From " + m.Playhead.Position(from) + " to " + m.Playhead.Position(to)
		body.Add(controls.Labelled("Cues", m.Kit.Options([]string{between, "All"}, 0, func(i int) { marked = i == 0 }), nil))
	}
	body.Add(controls.Labelled("Later by", shift, nil))
	body.Add(controls.Labelled("Speed", speed, nil))
	body.Add(controls.Paragraph("The speed multiplies each time from the composition's start, before the shift: 25/24 for cues that were " +
		"timed at 25 fps and play at 24. To move only some cues, mark them with I and O first."))
	body.Add(problem)
	m.Kit.ShowModal(
		"Shift or stretch a track",
		controls.Inset(body, 0, 6),
		controls.Cancel,
		checked("Move the cues", problem, func() error {
			by, err := retimingOf(m.Doc.Layout().Clock.At(t.item.Start).Rate, shift.Text, speed.Text)
			if err != nil {
				return err
			}
			if marked {
				by.From, by.To = from.Since(t.item.Start), to.Since(t.item.Start)
			}
			return m.Doc.Do(m.Doc.Sources().Retime("Move "+t.track.String(), t.item.Key, t.track, by))
		}),
	)
	m.Kit.FocusInDialog(shift)
}

func retimingOf(rate model.Rate, shift, speed string) (model.Retiming, error) {
	length, earlier := strings.CutPrefix(strings.Replace(strings.TrimSpace(shift), "−", "-", 1), "-")
	by, err := rate.EnterLength(cmp.Or(length, "0"), 0)
	if earlier {
		by = -by
	}
	factor, errSpeed := mend.ParseSpeed(speed)
	if max(by, -by) > mend.FurthestShift {
		err = errors.New("the shift is longer than any show")
	}
	return model.WholeTrack(factor, by.Exact()), cmp.Or(err, errSpeed)
}

// Replace finds some words in a track, and puts others in their place.
func (m *Mender) Replace() {
	t, chooser := m.chooseTrack()
	find, with := m.Kit.NewTextBox("", 1, m.Kit.DialogKey), m.Kit.NewTextBox("", 1, m.Kit.DialogKey)
	exact, count, problem := true, controls.NewLine("", theme.Small, controls.Quiet), problemLine()
	pattern := func() *regexp.Regexp {
		return regexp.MustCompile(map[bool]string{false: "(?i)"}[exact] + regexp.QuoteMeta(find.Text()))
	}
	found := func() []model.Showing {
		wanted := pattern()
		return slices.DeleteFunc(m.trackCues(t.item, t.track, 0, model.MaxPosition), func(c model.Showing) bool {
			laterPart := c.Cue.Change != nil && c.Cue.Change.Continues
			return find.Text() == "" || laterPart || !slices.ContainsFunc(c.Cue.Lines(), wanted.MatchString)
		})
	}
	find.OnChanged = func(string) { count.Set("Found in " + words.Count(len(found()), "cue") + ".") }
	letterCase := m.Kit.Options([]string{"As typed", "Upper or lower"}, 0, func(i int) {
		exact = i == 0
		find.OnChanged("")
	})
	replace := checked("Replace all", problem, func() error {
		if len(found()) == 0 {
			return errors.New("no cue of the track has those words")
		}
		return nil
	})
	replace.Run = func() {
		var edits []model.Edit
		var resources []*model.Resource
		wanted := pattern()
		for _, cue := range found() {
			edits = append(
				edits,
				m.Doc.Sources().
					ChangeWords("", cue.Ref(), func(text string) string { return wanted.ReplaceAllLiteralString(text, with.Text()) }),
			)
			resources = append(resources, cue.Resource)
		}
		m.MayReword(func() {
			if m.Edit(model.Batch("Replace words", edits...)) {
				m.Announce("Replaced the words in " + words.Count(len(edits), "cue") + ". Undo takes them all back.")
			}
		}, resources...)
	}
	m.Kit.ShowModal("Find and replace", controls.Inset(container.NewVBox(
		chooser,
		controls.Labelled("Find", find, nil),
		controls.Labelled(
			"Replace with",
			with,
			nil,
		),
		controls.Labelled("Letter case", letterCase, nil),
		count,
		problem,
	), 0, 6), controls.Cancel, replace)
	find.Take()
}

// Export writes one track for a translator or a mastering tool.
func (m *Mender) Export() {
	t, chooser := m.chooseTrack()
	format := mend.SRT
	formats := m.Kit.Options([]string{"SRT", "WebVTT", "IMSC", "SMPTE XML", "Interop XML"}, 0, func(i int) { format = mend.Formats[i] })
	help := controls.Paragraph("SRT, WebVTT and IMSC are one file in the composition's time, for a translator. " +
		"SMPTE and Interop XML are a new folder with a file for each reel and its font, for a mastering tool.")
	m.Kit.ShowModal(
		"Export a track",
		controls.Inset(container.NewVBox(chooser, controls.Labelled("Format", formats, nil), help), 0, 6),
		controls.Cancel,
		controls.Choice{Label: "Export…", Primary: true, Run: func() {
			m.ConfirmClear(
				"The export will hold the words of its track in the clear.",
				"Export in the clear",
				controls.Cancel,
				func(secrecy deliver.Secrecy) {
					m.export(mend.Export{Item: t.item, Track: t.track, Sources: m.Doc.Sources(), Secrecy: secrecy}, format)
				},
			)
		}},
	)
}

func (m *Mender) export(e mend.Export, format mend.Format) {
	var leftOut []string
	done := func(path string) func() {
		return func() {
			m.Announce("Exported " + e.Track.String() + " to " + path + ".")
			if leftOut != nil {
				m.Kit.Tell("The track is exported, but not all of it", strings.Join(leftOut, "\n"))
			}
		}
	}
	stem := e.Item.Name() + "." + cmp.Or(string(e.Track.Language), "text")
	if format.ByReel() {
		m.Files.PickNewFolder("Name the new folder", stem, func(dir string) {
			m.Kit.Busy("Exporting the track", func(ctx context.Context) error {
				leftOut = e.LeftOut()
				return e.WriteFolder(ctx, dir, format)
			}, done(dir))
		})
		return
	}
	m.Files.PickNamed("Export the track", stem, "."+strings.Replace(string(format), string(mend.IMSC), "ttml", 1), func(path string) {
		m.Kit.Busy("Exporting the track", m.Doc.ExportFile(path, func(_ context.Context, w io.Writer) (err error) {
			leftOut, err = e.WriteFile(w, format)
			return err
		}), done(path))
	})
}
