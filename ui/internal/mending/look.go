package mending

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// styling is the dialog that gives a track a look, or makes open captions with one.
// The picture shows a trial of the edit, and the show is changed only by accepting that.
type styling struct {
	*Mender
	opens   bool // it makes open captions
	target  *target
	picture panel.Picture
	modal   *controls.Modal

	size, colour, bottom, fade *controls.Entry
	effects                    *controls.Radio
	font                       *controls.Button
	onScreenOnly               *fyne.Container // the fields that mean nothing to a closed track
	report                     *widget.Label
	effect, fontPath           string
	keptFont                   model.File // of the look that the track had

	tried          *tried // nil while it is being worked out, or cannot be
	working        bool
	acceptWhenDone bool
	queue          background.Queue
	trying         background.Scope
}

const asItCame = "As it came"

func isClosed(t model.Track) bool { return t.Type.Meant().IsClosed() }

// ChangeLook offers the closed tracks, which take only a font, where there is no other.
func (m *Mender) ChangeLook() {
	wanted := func(t model.Track) bool { return !isClosed(t) }
	if m.targets(wanted) == nil {
		wanted = anyTrack
	}
	if m.targets(wanted) != nil {
		(&styling{Mender: m}).show("A track's look", "Change the look", wanted)
	}
}

func (m *Mender) MakeOpen() {
	if m.targets(isClosed) == nil {
		m.Kit.Tell("There are no closed captions", "Open captions are made of a closed track. Captions > Import brings one in.")
		return
	}
	(&styling{Mender: m, opens: true}).show("Make open captions", "Make them", isClosed)
}

func (d *styling) show(title, verb string, wanted func(model.Track) bool) {
	d.Playhead.Stop()
	target, chooser := d.chooseTrack(wanted, d.takeTrack)
	d.target, d.picture, d.report = target, d.BorrowPicture(), controls.Paragraph("")
	steps := container.NewHBox(
		d.Kit.Button("Previous cue", nil, func() { d.step(-1) }), d.Kit.Button("Next cue", nil, func() { d.step(1) }),
		d.Kit.Button("Widest cue", nil, d.toWidest))
	fields := container.NewBorder(container.NewVBox(chooser, d.fields()), nil, nil, nil, container.NewVScroll(d.report))
	picture := container.NewBorder(nil, container.NewCenter(steps), nil, nil, controls.AtLeast(d.picture.Object, 640, 420))
	body := container.NewBorder(nil, nil, controls.AtLeast(controls.Inset(fields, 0, 6), 420, 0), nil, picture)
	d.modal = d.Kit.ShowModal(title, body,
		controls.Choice{Label: "Cancel", Cancel: true, Run: d.end},
		controls.Choice{Label: verb, Primary: true, Allowed: d.mayAccept, Run: d.accept})
	d.takeTrack()
	if d.onScreenOnly.Visible() {
		d.Kit.FocusInDialog(d.size)
	}
}

func (d *styling) fields() fyne.CanvasObject {
	field := func(name, unit string, entry **controls.Entry) fyne.CanvasObject {
		*entry = controls.NewEntry("", d.Kit.DialogKey)
		(*entry).OnChanged = func(string) { d.try() }
		(*entry).OnEnter = func() { (*entry).TypedShortcut(&fyne.ShortcutSelectAll{}) }
		return controls.Labelled(name, *entry, controls.AtLeast(controls.NewLine(unit, theme.Small, controls.Quiet), 170, 0))
	}
	d.effects = d.Kit.NewRadio([]string{asItCame, "Border", "Shadow", "None"}, 0, func(i int) {
		d.effect = append([]string{""}, texttrack.Effects...)[i]
		d.try()
	})
	d.font = d.Kit.Button(asItCame, nil, func() {
		d.Files.Pick(panel.PickFile, "Choose a font", "", func(path string) { d.setFont(path, model.File{}) })
	})
	d.font.Tip = "Choose a TrueType or OpenType file"
	reset := d.Kit.Button("Reset", nil, func() { d.setFont("", model.File{}) })
	d.onScreenOnly = container.NewVBox(
		field("Size", "points", &d.size), field("Colour", "RRGGBB, yellow or white", &d.colour),
		field("Lowest line", "% above the picture's foot", &d.bottom), field("Fade", "frames", &d.fade),
		controls.Labelled("Effect", d.effects.In(container.NewGridWithColumns(2)), nil))
	return container.NewVBox(d.onScreenOnly, controls.Labelled("Font", d.font, reset))
}

func (d *styling) setFont(path string, kept model.File) {
	d.fontPath, d.keptFont = path, kept
	name := asItCame
	if path != "" {
		name = filepath.Base(path)
	} else if kept.URL != "" {
		name = kept.Name()
	}
	d.font.SetFitted(name, 210)
	d.try()
}

// takeTrack fills the fields with the look that the track has, and goes to one of its cues.
func (d *styling) takeTrack() {
	controls.SetVisible(d.onScreenOnly, d.opens || !isClosed(d.target.track))
	if !d.opens {
		look := texttrack.LookOf(d.target.item, d.target.track)
		flags := texttrack.FlagsOf(look)
		d.size.SetText(flags.Size)
		d.colour.SetText(flags.Colour)
		d.bottom.SetText(flags.Bottom)
		d.fade.SetText(flags.Fade)
		d.effect = flags.Effect
		d.effects.Mark(slices.Index(texttrack.Effects, d.effect) + 1)
		d.setFont("", look.Font)
	}
	d.step(0)
	d.try()
}

// shown gives the cues of the track that the picture has.
func (d *styling) shown() []model.Showing {
	trial := panel.Trial{Layout: d.Doc.Layout(), Sources: d.Doc.Sources(), Track: d.target.track}
	if d.tried != nil {
		trial = d.tried.Trial
	}
	item := d.target.item
	return document.WholeCues(trial.Layout.Showings(trial.Sources, item.Start, item.End), trial.Track)
}

// step goes by some cues from the one at the playhead, or else from the next. The middle of a cue is clear of any fade.
func (d *styling) step(by int) {
	cues := d.shown()
	i := slices.IndexFunc(cues, func(c model.Showing) bool { return c.End > d.Playhead.At() })
	if len(cues) > 0 {
		d.goTo(cues[(max(i, 0)+by+len(cues))%len(cues)])
	}
}

func (d *styling) goTo(cue model.Showing) {
	d.Playhead.GoTo(cue.Start.Plus(cue.End.Since(cue.Start) / 2))
}

// toWidest goes to the line with most characters, which is the first to leave the picture as the size grows.
func (d *styling) toWidest() {
	longest := func(c model.Showing) (n int) {
		for _, line := range c.Cue.Lines() {
			n = max(n, len([]rune(line)))
		}
		return n
	}
	if cues := d.shown(); len(cues) > 0 {
		d.goTo(slices.MaxFunc(cues, func(a, b model.Showing) int { return longest(a) - longest(b) }))
	}
}

// try works the edit out in the background. While a field cannot be read, the picture keeps the last look that could.
func (d *styling) try() {
	request := lookRequest{
		target: *d.target, opens: d.opens, keptFont: d.keptFont, show: d.Doc.Show(), sources: d.Doc.Sources(), library: d.Doc.Library,
		flags: texttrack.LookFlags{
			Font: d.fontPath, Size: d.size.Text, Colour: d.colour.Text, Effect: d.effect, Bottom: d.bottom.Text, Fade: d.fade.Text,
		},
	}
	d.working = true
	ctx := d.trying.Renew(d.Doc.WhileOpen())
	d.queue.Replace(d.Kit.Runner, background.While(ctx, func() func() {
		result, err := request.try(ctx)
		return func() { d.take(result, err) }
	}))
}

func (d *styling) take(result *tried, err error) {
	accepted := d.acceptWhenDone
	d.tried, d.working, d.acceptWhenDone = result, false, false
	if err != nil {
		d.report.Importance = widget.DangerImportance
		d.report.SetText(words.Sentence(strings.Replace(err.Error(), "give one that has them (--font)", "choose one that has them", 1)))
		return
	}
	d.report.Importance = widget.MediumImportance
	d.report.SetText(strings.Join(result.notes, "\n"))
	d.picture.Try(&result.Trial)
	d.hint(result.usual)
	if accepted {
		d.modal.Close()
		d.accept()
	}
}

// hint shows in each empty field what the track has.
func (d *styling) hint(usual texttrack.LookFlags) {
	for entry, value := range map[*controls.Entry]string{d.size: usual.Size, d.colour: usual.Colour, d.bottom: usual.Bottom, d.fade: usual.Fade} {
		if entry.Text == "" && entry.PlaceHolder != value {
			entry.SetPlaceHolder(value)
		}
	}
}

// mayAccept holds an early Enter until what was typed before it has been worked out.
func (d *styling) mayAccept() bool {
	d.acceptWhenDone = d.working
	return !d.working && d.tried != nil
}

func (d *styling) end() {
	d.trying.End()
	d.picture.GiveBack()
}

func (d *styling) accept() {
	d.end()
	if !d.Edit(d.tried.edit) {
		return
	}
	at := d.Playhead.At()
	if cues := d.trackCues(d.target.item, d.tried.Track, at, at.Plus(1)); len(cues) > 0 { // so that the preview keeps the track
		d.SelectCue(cues[0].Ref())
	}
	if d.opens {
		d.Announce(d.tried.Track.String() + " has the open captions. File > Export version file writes them as a VF.")
	}
}
