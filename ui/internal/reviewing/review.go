package reviewing

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/media"
	"rpleditor/internal/media/speech"
	"rpleditor/internal/qc/verdict"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// Reviewer is the dialogs of a review: notes, accepting, sync, the verdict and signing off.
type Reviewer struct {
	panel.Env
	Prefs    panel.Preferences
	Nav      panel.Navigator
	SaveShow func()
	grade    model.Grade // of the last note
}

// AddNote asks for a note at the playhead, or over the marked range.
func (r *Reviewer) AddNote(added func(model.Key)) {
	note, at := model.Note{Key: model.NewKey(), Grade: cmp.Or(r.grade, model.GradeWarning)}, r.Playhead.At()
	where := "at " + r.Playhead.Position(at)
	from, to, marked := r.Playhead.Marked()
	if marked {
		at, note.Length, where = from, to.Since(from), "from "+r.Playhead.Position(from)+" to "+r.Playhead.Position(to)
	}
	if res := r.Doc.Selection().Last().Resource; res != nil {
		note.Track = res.Track()
	}
	r.askNote("Note "+where, "Add", note, func(note model.Note) model.Edit { return model.AddNote(at, note) }, func() {
		r.Playhead.ClearMarks()
		added(note.Key)
	})
}

func (r *Reviewer) EditNote(n model.PlacedNote) {
	remove := controls.Choice{Label: "Remove", Run: func() { r.Edit(model.RemoveNote(n.Key)) }}
	r.askNote("Note at "+r.Playhead.PositionIn(n.Reel, n.Start), "Change", n.Note, model.ChangeNote, func() {}, remove)
}

// askNote stays open, with what was typed, where the show refuses the edit.
func (r *Reviewer) askNote(title, verb string, note model.Note, edit func(model.Note) model.Edit, then func(), more ...controls.Choice) {
	text := controls.NewEntry("What is wrong, or worth knowing", r.Kit.DialogKey)
	text.SetText(note.Text)
	grades := []model.Grade{model.GradeError, model.GradeWarning, model.GradeInfo}
	severity := r.Kit.Options([]string{"Error", "Warning", "Remark"}, slices.Index(grades, note.Grade),
		func(i int) { note.Grade = grades[i] })
	tracks, names := append([]model.Track{{}}, r.Doc.Layout().Tracks()...), []string{"No track"}
	if !slices.ContainsFunc(tracks, panel.SameTrack(note.Track)) {
		tracks = append(tracks, note.Track)
	}
	for _, t := range tracks[1:] {
		names = append(names, t.String())
	}
	track := r.Kit.Chooser(names, slices.IndexFunc(tracks, panel.SameTrack(note.Track)), func(i int) { note.Track = tracks[i] })
	problem, before := controls.NewLine("", theme.Small, controls.Alarm), note.Text
	body := container.NewVBox(controls.Labelled("Note", text, nil), controls.Labelled("Severity", severity, nil),
		controls.Labelled("Track", track, nil), problem)
	allowed := func() bool {
		note.Text = strings.TrimSpace(text.Text)
		_, err := edit(note).Apply(r.Doc.Show())
		if note.Text == "" {
			err = errors.New("type the note")
		}
		if err != nil {
			problem.Set(words.Sentence(err.Error()))
		}
		return err == nil
	}
	done := controls.Choice{Label: verb, Primary: true, Allowed: allowed, Run: func() {
		r.grade = note.Grade
		if r.Edit(edit(note)) {
			then()
		}
	}}
	m := r.Kit.ShowModal(title, controls.Inset(body, 0, 6), append(more, controls.Cancel, done)...)
	m.AskBeforeEscape("note", func() bool { return strings.TrimSpace(text.Text) != before })
	r.Kit.FocusInDialog(text)
}

// Accept lets findings of one kind stand, or takes that back.
func (r *Reviewer) Accept(found []check.Finding) {
	fingerprints := make([]string, len(found))
	for i := range found {
		fingerprints[i] = found[i].Fingerprint()
	}
	switch f := found[0]; {
	case f.Accepted != "":
		r.Edit(model.Accept("", fingerprints...))
	case !f.Acceptable():
		r.Kit.Tell("This cannot be accepted", "No RPL can be written until it is mended.")
	default:
		help := f.Message + "\n\nGive the reason, which goes into the report. If what it is about changes, it comes back."
		r.Kit.Ask("Accept "+words.Count(len(found), "finding")+": "+f.Title(), help, "", "Accept", func(reason string) (func(), error) {
			if strings.TrimSpace(reason) == "" {
				return nil, errors.New("type a reason")
			}
			return func() { r.Edit(model.Accept(strings.TrimSpace(reason), fingerprints...)) }, nil
		})
	}
}

func (r *Reviewer) CheckSync() {
	r.Announce("Listening for speech…")
	r.Doc.Ask(func(o *verdict.Options) { o.Sync = true }, func(v *verdict.Verdict) {
		r.Announce("")
		r.Kit.AfterDialogs(func() { r.showSync(v.Syncs) })
	})
}

func (r *Reviewer) dropSync() { r.Doc.Ask(func(o *verdict.Options) { o.Sync = false }, nil) }

func (r *Reviewer) Hash() {
	r.Doc.Ask(func(o *verdict.Options) { o.Hash = true }, func(v *verdict.Verdict) {
		r.Announce(
			"Hashed " + words.Count(len(v.Options.Hashes), "file") + ". The verdict now counts the hashes, and a show file keeps them.",
		)
	})
}

func (r *Reviewer) JudgesPackage() bool {
	return r.Doc.Show().Subject.Kind == model.OfPackage && r.IsLonePackage()
}

func (r *Reviewer) IsLonePackage() bool {
	show := r.Doc.Show()
	return len(show.Items) == 1 && show.Items[0].CPL != nil && show.Subject.Kind != model.OfRPL && show.Attached == nil
}

// ToggleSubject changes between one DCP by itself, and the RPL that would be made of it.
func (r *Reviewer) ToggleSubject() {
	if r.JudgesPackage() {
		r.Edit(model.SetSubject("Also check for caption devices", model.Subject{}))
	} else {
		r.Edit(model.SetSubject("Check as a DCP alone", model.Subject{Kind: model.OfPackage}))
	}
}

func (r *Reviewer) showSync(tracks []media.TrackSync) {
	var m *controls.Modal
	list := r.Kit.NewTable(func(i int) controls.Row {
		t := tracks[i]
		ink := map[speech.Verdict]controls.Ink{speech.InSync: controls.Good, speech.CannotTell: controls.Quiet}[t.Verdict]
		row := controls.Row{
			Cells: []controls.Cell{
				panel.TitleCell(isdcf.LabelOf(t.Item.Name()), 190), panel.Small(t.Track.String(), 140),
				{Text: t.Describe(), Ink: ink, Wrap: true},
			},
		}
		if t.Faults != nil {
			row.Button, row.Cells[2].Ink = "Show me", controls.Caution
			if len(t.Faults) == 1 {
				row.Cells[2].Text = strings.TrimSuffix(t.Faults[0].Message, "; this cue is an example.")
			}
		}
		return row
	})
	list.Count, list.Empty, list.Grows = len(tracks), "The show has no text track.", true
	list.OnButton = func(i int) {
		m.Close()
		f := media.ForCheck(tracks[i : i+1]).Findings[0]
		f.Node, _ = r.Doc.Layout().Find(f.Key)
		r.Nav.Visit(&f)
	}
	help := controls.Paragraph(
		"The start of each cue was compared with the speech in the centre channel. This is advice: watch to be sure. " +
			"If a track could not be measured, the verdict is incomplete until you leave sync out.",
	)
	choices := []controls.Choice{{Label: "Leave sync out of the verdict", Run: r.dropSync}, controls.Close}
	var moves []model.Edit
	for _, t := range tracks {
		if t.ToSpeech != nil {
			moves = append(moves, *t.ToSpeech)
		}
	}
	if moves != nil {
		choices[1].Primary = false
		choices = append(
			choices,
			controls.Choice{Label: "Move " + words.Count(len(moves), "track") + " to the speech", Primary: true, Run: func() {
				r.Edit(model.Batch("Move to the speech", moves...))
			}},
		)
	}
	m = r.Kit.ShowModal("Sync against speech",
		container.NewBorder(help, nil, nil, nil, list.Sized(900, 16*controls.RowHeight)),
		choices...)
	r.Kit.Focus(list)
}
