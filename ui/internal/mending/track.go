package mending

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// target is one text track of one composition.
type target struct {
	item  *model.Item
	track model.Track
}

func anyTrack(model.Track) bool { return true }

// targets lists the wanted text tracks of each composition.
func (m *Mender) targets(wanted func(model.Track) bool) (all []target) {
	items, _ := texttrack.Items(m.Doc.Show(), "")
	for _, item := range items {
		for _, track := range texttrack.Tracks(item) {
			if wanted(track) {
				all = append(all, target{item, track})
			}
		}
	}
	return all
}

// chooseTrack gives a line of a dialog that chooses among some tracks, of which there must be one. It starts on the one in hand.
// changed may be nil.
func (m *Mender) chooseTrack(wanted func(model.Track) bool, changed func()) (*target, fyne.CanvasObject) {
	all, inHand := m.targets(wanted), m.item()
	var names []string
	for _, t := range all {
		name := t.track.String()
		if all[0].item != all[len(all)-1].item {
			name += " · " + t.item.Name()
		}
		names = append(names, name)
	}
	first := 0
	for _, preferred := range []func(model.Track) bool{anyTrack, m.follows, panel.SameTrack(m.Listed())} {
		if i := slices.IndexFunc(all, func(t target) bool { return t.item == inHand && preferred(t.track) }); i >= 0 {
			first = i
		}
	}
	chosen := new(all[first])
	return chosen, controls.Labelled("Track", m.Kit.Chooser(names, first, func(i int) {
		*chosen = all[i]
		if changed != nil {
			changed()
		}
	}), nil)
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

// retimed is which cues a retiming moves.
type retimed uint8

const (
	selectedCues retimed = iota
	markedCues
	allCues
)

// chooseRetimed gives a line of a dialog that offers what is selected or marked, or nil if there is only the whole track.
func (m *Mender) chooseRetimed() (*retimed, fyne.CanvasObject) {
	var offers []retimed
	var labels []string
	if n := len(m.Doc.CueIDs()); n > 1 {
		offers, labels = append(offers, selectedCues), append(labels, "The "+words.Number(n)+" selected")
	}
	if from, to, marked := m.Playhead.Marked(); marked {
		offers, labels = append(offers, markedCues), append(labels, "From "+m.Playhead.Position(from)+" to "+m.Playhead.Position(to))
	}
	offers, labels = append(offers, allCues), append(labels, "All")
	chosen := new(offers[0])
	if len(offers) == 1 {
		return chosen, nil
	}
	return chosen, controls.Labelled("Cues", m.Kit.Options(labels, 0, func(i int) { *chosen = offers[i] }), nil)
}

// Retime asks for a shift and a speed, for a track, its marked range or the selected cues.
func (m *Mender) Retime() {
	t, chooser := m.chooseTrack(anyTrack, nil)
	shift, speed := controls.NewEntry("12, -12, 1.5 s or -01:00:00:00", m.Kit.DialogKey), controls.NewEntry("1", m.Kit.DialogKey)
	body, problem := container.NewVBox(chooser), problemLine()
	which, options := m.chooseRetimed()
	if options != nil {
		body.Add(options)
	}
	body.Add(controls.Labelled("Later by", shift, nil))
	body.Add(controls.Labelled("Speed", speed, nil))
	body.Add(controls.Paragraph("The speed multiplies each time from the composition's start, before the shift: 25/24 for cues that were " +
		"timed at 25 fps and play at 24. To move only some cues, first select them, or mark them with I and O."))
	body.Add(problem)
	move := checked("Move the cues", problem, func() error {
		by, err := retimingOf(m.Doc.Layout().Clock.At(t.item.Start).Rate, shift.Text, speed.Text)
		if err != nil {
			return err
		}
		return m.retime(*t, *which, by)
	})
	m.Kit.ShowModal("Shift or stretch a track", controls.Inset(body, 0, 6), controls.Cancel, move)
	m.Kit.FocusInDialog(shift)
}

func (m *Mender) retime(t target, which retimed, by model.Retiming) error {
	sources := m.Doc.Sources()
	switch which {
	case selectedCues:
		if by.Speed.Compare(model.Fraction(1, 1)) != 0 {
			return errors.New("a speed is for the whole track, or a marked range")
		}
		ids, shift := document.CueIDsOf(m.Doc.Cues()), by.Shift.Round()
		return m.Doc.Do(sources.EachCue("Move "+cuesNamed(len(ids)), ids, func(ref model.CueRef) model.Edit {
			return sources.MoveCue("", ref, shift, shift)
		}))
	case markedCues:
		from, to, _ := m.Playhead.Marked()
		by.From, by.To = from.Since(t.item.Start), to.Since(t.item.Start)
	case allCues:
	}
	return m.Doc.Do(sources.Retime("Move "+t.track.String(), t.item.Key, t.track, by))
}

func retimingOf(rate model.Rate, shift, speed string) (model.Retiming, error) {
	length, earlier := strings.CutPrefix(strings.Replace(strings.TrimSpace(shift), "−", "-", 1), "-")
	by, err := rate.EnterLength(cmp.Or(length, "0"), 0)
	if earlier {
		by = -by
	}
	factor, errSpeed := texttrack.ParseSpeed(speed)
	if max(by, -by) > texttrack.FurthestShift {
		err = errors.New("the shift is longer than any show")
	}
	return model.WholeTrack(factor, by.Exact()), cmp.Or(err, errSpeed)
}

// Export writes one track for a translator or a mastering tool.
func (m *Mender) Export() {
	t, chooser := m.chooseTrack(anyTrack, nil)
	format := exporter.SRT
	formats := m.Kit.Options([]string{"SRT", "WebVTT", "IMSC", "SMPTE XML", "Interop XML"}, 0, func(i int) { format = exporter.Formats[i] })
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
				func(secrecy keys.Secrecy) {
					m.export(exporter.Export{Item: t.item, Track: t.track, Sources: m.Doc.Sources(), Secrecy: secrecy}, format)
				},
			)
		}},
	)
}

func (m *Mender) export(e exporter.Export, format exporter.Format) {
	var leftOut []string
	done := func(path string) func() {
		return func() {
			m.Announce("Exported " + e.Track.String() + " to " + path + ".")
			if leftOut != nil {
				m.Kit.Tell("The track is exported, with these losses", strings.Join(leftOut, "\n"))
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
	m.Files.PickNamed("Export the track", stem, "."+strings.Replace(string(format), string(exporter.IMSC), "ttml", 1), func(path string) {
		m.Kit.Busy("Exporting the track", m.Doc.ExportFile(path, func(_ context.Context, w io.Writer) (err error) {
			leftOut, err = e.WriteFile(w, format)
			return err
		}), done(path))
	})
}
