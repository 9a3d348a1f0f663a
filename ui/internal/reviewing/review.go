package reviewing

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/media"
	"rpleditor/internal/media/speech"
	"rpleditor/internal/verdict"
	"rpleditor/internal/view/controls"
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
	r.askNote("Note "+where, "Add", note, func(note model.Note) {
		if r.Edit(model.AddNote(at, note)) {
			r.Playhead.ClearMarks()
			added(note.Key)
		}
	})
}

func (r *Reviewer) EditNote(n model.PlacedNote) {
	remove := controls.Choice{Label: "Remove", Run: func() { r.Edit(model.RemoveNote(n.Key)) }}
	r.askNote("Note at "+r.Playhead.PositionIn(n.Reel, n.Start), "Change", n.Note,
		func(note model.Note) { r.Edit(model.ChangeNote(note)) }, remove)
}

func (r *Reviewer) askNote(title, verb string, note model.Note, then func(model.Note), more ...controls.Choice) {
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
	body := container.NewVBox(controls.Labelled("Note", text, nil), controls.Labelled("Severity", severity, nil),
		controls.Labelled("Track", track, nil))
	done := controls.Choice{Label: verb, Primary: true, Allowed: func() bool { return strings.TrimSpace(text.Text) != "" }, Run: func() {
		note.Text, r.grade = strings.TrimSpace(text.Text), note.Grade
		then(note)
	}}
	r.Kit.ShowModal(title, controls.Inset(body, 0, 6), append(more, controls.Cancel, done)...)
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

// FixAll applies the fixes of one code, or with none of all but those that would undo the user's own edits.
func (r *Reviewer) FixAll(only check.Code) {
	want := func(f check.Finding) bool { return f.Code == only || (only == "" && !f.Edited) }
	r.Doc.FixAll(want, func(mended int, err error) {
		if r.Edited(model.Edit{Name: "Fix findings"}, err) {
			r.Announce("Fixed " + words.Count(mended, "finding") + ". Undo takes them all back.")
		}
	})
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
		r.Announce("Hashed " + words.Count(len(v.Options.Hashes), "file") + ". The hashes are now part of the verdict.")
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
		r.Edit(model.SetSubject("Judge as an RPL to deliver", model.Subject{}))
	} else {
		r.Edit(model.SetSubject("Judge as a package", model.Subject{Kind: model.OfPackage}))
	}
}

func (r *Reviewer) showSync(tracks []media.TrackSync) {
	var m *controls.Modal
	list := r.Kit.NewTable(func(i int) controls.Row {
		t := tracks[i]
		ink := map[speech.Verdict]controls.Ink{speech.InSync: controls.Good, speech.CannotTell: controls.Quiet}[t.Verdict]
		row := controls.Row{
			Cells: []controls.Cell{
				{Text: t.Item.Name(), Width: 190}, panel.Small(t.Track.String(), 140),
				{Text: t.Describe(), Ink: ink},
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
	list.Count, list.Empty = len(tracks), "The show has no text track."
	list.OnButton = func(i int) {
		m.Close()
		f := media.ForCheck(tracks[i : i+1]).Findings[0]
		f.Node, _ = r.Doc.Layout().Find(f.Key)
		r.Nav.Visit(&f)
	}
	help := controls.Paragraph("This only advises: it holds the starts of cues against the starts of speech in the centre channel. " +
		"While it is part of the verdict, a track of which it cannot tell makes that incomplete.")
	choices := []controls.Choice{{Label: "Leave out of the verdict", Run: r.dropSync}, controls.Close}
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
		container.NewBorder(help, nil, nil, nil, controls.AtLeast(list, 900, controls.RowHeight*float32(min(len(tracks), 12)))),
		choices...)
	r.Kit.Focus(list)
}

func (r *Reviewer) ExplainVerdict() {
	result := r.Doc.Result()
	title, _ := panel.VerdictLine(r.Doc)
	title, _, _ = strings.Cut(title, ":") // the rest is spelt out below
	title += ": " + check.Count(result.Findings).String()
	lines := []string{"Under review: " + subjectOf(r.Doc) + "."}
	for _, skip := range result.Skipped {
		lines = append(lines, "Not checked: "+skip.Reason)
	}
	for _, skip := range result.NotAsked {
		lines = append(lines, skip.Reason)
	}
	passed := result.Passed()
	list := r.Kit.NewTable(func(i int) controls.Row {
		return controls.Row{Cells: []controls.Cell{{Text: passed[i].Code.Assurance()}, panel.Small(string(passed[i].Code), 170)}}
	})
	list.Count = len(passed)
	head := controls.Paragraph(
		controls.Bullets(append(lines, r.Doc.Standing().String()+".")) + "\n\nThese " + words.Count(len(passed), "check") + " passed:",
	)
	r.Kit.ShowModal(title, container.NewBorder(head, nil, nil, nil, controls.AtLeast(list, 700, 10*controls.RowHeight)), controls.Close)
	r.Kit.Focus(list)
}
