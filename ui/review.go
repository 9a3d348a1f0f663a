package ui

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/media"
	"rpleditor/internal/media/speech"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// reviewer is the dialogs of a review: notes, accepting, sync, the verdict and signing off.
type reviewer struct {
	env
	prefs    preferences
	nav      navigator
	saveShow func()
	grade    model.Grade // of the last note
}

// addNote asks for a note at the playhead, or over the marked range.
func (r *reviewer) addNote(added func(model.Key)) {
	note, at := model.Note{Key: model.NewKey(), Grade: cmp.Or(r.grade, model.GradeWarning)}, r.playhead.at()
	where := "at " + r.playhead.position(at)
	from, to, marked := r.playhead.marked()
	if marked {
		at, note.Length, where = from, to.Since(from), "from "+r.playhead.position(from)+" to "+r.playhead.position(to)
	}
	if res := r.doc.Selection().Last().Resource; res != nil {
		note.Track = res.Track()
	}
	r.askNote("Note "+where, "Add", note, func(note model.Note) {
		if r.edit(model.AddNote(at, note)) {
			r.playhead.clearMarks()
			added(note.Key)
		}
	})
}

func (r *reviewer) editNote(n model.PlacedNote) {
	remove := controls.Choice{Label: "Remove", Run: func() { r.edit(model.RemoveNote(n.Key)) }}
	r.askNote("Note at "+r.playhead.positionIn(n.Reel, n.Start), "Change", n.Note,
		func(note model.Note) { r.edit(model.ChangeNote(note)) }, remove)
}

func (r *reviewer) askNote(title, verb string, note model.Note, then func(model.Note), more ...controls.Choice) {
	text := controls.NewEntry("What is wrong, or worth knowing", r.kit.DialogKey)
	text.SetText(note.Text)
	grades := []model.Grade{model.GradeError, model.GradeWarning, model.GradeInfo}
	severity := r.kit.Options([]string{"Error", "Warning", "Remark"}, slices.Index(grades, note.Grade),
		func(i int) { note.Grade = grades[i] })
	tracks, names := append([]model.Track{{}}, r.doc.Layout().Tracks()...), []string{"No track"}
	if !slices.ContainsFunc(tracks, sameTrack(note.Track)) {
		tracks = append(tracks, note.Track)
	}
	for _, t := range tracks[1:] {
		names = append(names, t.String())
	}
	track := r.kit.Chooser(names, slices.IndexFunc(tracks, sameTrack(note.Track)), func(i int) { note.Track = tracks[i] })
	body := container.NewVBox(controls.Labelled("Note", text, nil), controls.Labelled("Severity", severity, nil),
		controls.Labelled("Track", track, nil))
	done := controls.Choice{Label: verb, Primary: true, Allowed: func() bool { return strings.TrimSpace(text.Text) != "" }, Run: func() {
		note.Text, r.grade = strings.TrimSpace(text.Text), note.Grade
		then(note)
	}}
	r.kit.ShowModal(title, controls.Inset(body, 0, 6), append(more, controls.Cancel, done)...)
	r.kit.FocusInDialog(text)
}

// accept lets findings of one kind stand, or takes that back.
func (r *reviewer) accept(found []check.Finding) {
	fingerprints := make([]string, len(found))
	for i := range found {
		fingerprints[i] = found[i].Fingerprint()
	}
	switch f := found[0]; {
	case f.Accepted != "":
		r.edit(model.Accept("", fingerprints...))
	case !f.Acceptable():
		r.kit.Tell("This cannot be accepted", "No RPL can be written until it is mended.")
	default:
		help := f.Message + "\n\nGive the reason, which goes into the report. If what it is about changes, it comes back."
		r.kit.Ask("Accept "+words.Count(len(found), "finding")+": "+f.Title(), help, "", "Accept", func(reason string) (func(), error) {
			if strings.TrimSpace(reason) == "" {
				return nil, errors.New("type a reason")
			}
			return func() { r.edit(model.Accept(strings.TrimSpace(reason), fingerprints...)) }, nil
		})
	}
}

// fixAll applies the fixes of one code, or with none of all but those that would undo the user's own edits.
func (r *reviewer) fixAll(only check.Code) {
	want := func(f check.Finding) bool { return f.Code == only || (only == "" && !f.Edited) }
	r.doc.FixAll(want, func(mended int, err error) {
		if r.edited(model.Edit{Name: "Fix findings"}, err) {
			r.announce("Fixed " + words.Count(mended, "finding") + ". Undo takes them all back.")
		}
	})
}

func (r *reviewer) checkSync() {
	r.announce("Listening for speech…")
	r.doc.CheckSync(func(tracks []media.TrackSync) {
		r.announce("")
		r.kit.AfterDialogs(func() { r.showSync(tracks) })
	})
}

func (r *reviewer) showSync(tracks []media.TrackSync) {
	var m *controls.Modal
	list := r.kit.NewTable(func(i int) controls.Row {
		t := tracks[i]
		ink := map[speech.Verdict]controls.Ink{speech.InSync: controls.Good, speech.CannotTell: controls.Quiet}[t.Verdict]
		row := controls.Row{
			Cells: []controls.Cell{
				{Text: t.Item.Name(), Width: 190}, small(t.Track.String(), 140),
				{Text: media.Describe(t.Fit, t.Rate), Ink: ink},
			},
		}
		if t.Faults != nil {
			row.Button, row.Cells[2].Ink = "Show me", controls.Caution
			row.Cells[2].Text = strings.TrimSuffix(t.Faults[0].Message, "; this cue is an example.")
		}
		return row
	})
	list.Count, list.Empty = len(tracks), "The show has no text track."
	list.OnButton = func(i int) {
		m.Close()
		f := media.ForCheck(tracks[i : i+1]).Findings[0]
		f.Node, _ = r.doc.Layout().Find(f.Key)
		r.nav.visit(&f)
	}
	help := controls.Paragraph("This only advises: it holds the starts of cues against the starts of speech in the centre channel. " +
		"While it is part of the verdict, a track of which it cannot tell makes that incomplete.")
	m = r.kit.ShowModal("Sync against speech",
		container.NewBorder(help, nil, nil, nil, controls.AtLeast(list, 900, controls.RowHeight*float32(min(len(tracks), 12)))),
		controls.Choice{Label: "Leave out of the verdict", Run: r.doc.DropSync}, controls.Close)
	r.kit.Focus(list)
}

func (r *reviewer) explainVerdict() {
	result := r.doc.Result()
	title, _ := verdictLine(r.doc)
	title, _, _ = strings.Cut(title, "; ") // the rest is spelt out below
	var lines []string
	for _, skip := range result.Skipped {
		lines = append(lines, "Not checked: "+skip.Reason)
	}
	for _, skip := range result.NotAsked {
		lines = append(lines, skip.Reason)
	}
	passed := result.Passed()
	list := r.kit.NewTable(func(i int) controls.Row {
		return controls.Row{Cells: []controls.Cell{{Text: passed[i].Code.Assurance()}, small(string(passed[i].Code), 170)}}
	})
	list.Count = len(passed)
	head := controls.Paragraph(
		controls.Bullets(append(lines, r.doc.Standing().String()+".")) + "\n\nThese " + words.Count(len(passed), "check") + " passed:",
	)
	r.kit.ShowModal(title, container.NewBorder(head, nil, nil, nil, controls.AtLeast(list, 700, 10*controls.RowHeight)), controls.Close)
	r.kit.Focus(list)
}

func (r *reviewer) signOff() {
	if !r.doc.Current() {
		r.kit.Tell("The show is still being checked", "Sign off once the status bar gives the verdict.")
		return
	}
	layout, result := r.doc.Layout(), r.doc.Result()
	facts := []string{
		"The verdict is " + result.Summary() + ".",
		fmt.Sprintf("The review has %s, and %d%% has been watched.",
			words.Count(len(layout.Notes()), "note"), r.doc.Watched().Percent(layout)),
	}
	name := controls.NewEntry("As it should stand in the report", r.kit.DialogKey)
	problem := controls.NewLine("", theme.Small, controls.Alarm)
	name.SetText(r.prefs.String(prefReviewer))
	decisions, chosen := []model.Decision{model.Approved, model.Rejected}, 0
	if result.Verdict == check.Failed {
		chosen = 1
	}
	decision := r.kit.Options([]string{"Approve", "Reject"}, chosen, func(i int) { chosen = i })
	sign := func() bool {
		err := errors.New("type your name")
		if typed := strings.TrimSpace(name.Text); typed != "" && r.doc.Result().Summary() != result.Summary() {
			err = errors.New("the verdict has changed while this was open; cancel, and look again")
		} else if typed != "" {
			r.prefs.SetString(prefReviewer, typed)
			err = r.doc.Sign(typed, decisions[chosen])
		}
		if err != nil {
			problem.Set(words.Sentence(err.Error()))
		}
		return err == nil
	}
	help := controls.Paragraph(
		controls.Bullets(facts) + "\n\nThis records your name, the time, your decision and the hashes of what was checked, " +
			"and saves them in a show file. Any later change shows it as out of date.",
	)
	fields := container.NewVBox(controls.Labelled("Name", name, nil), controls.Labelled("Decision", decision, nil), problem)
	r.kit.ShowModal("Sign off "+r.doc.Origin().Name, container.NewVBox(help, controls.Inset(fields, 0, 6)),
		controls.Cancel, controls.Choice{Label: "Sign and save", Primary: true, Allowed: sign, Run: r.saveShow})
	r.kit.FocusInDialog(name)
}
