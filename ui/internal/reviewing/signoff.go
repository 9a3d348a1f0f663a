package reviewing

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/qc/verdict"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

func subjectOf(doc *document.Document) string {
	if doc.Verdict().Layout == nil {
		return "the show"
	}
	switch show := doc.Verdict().Layout.Show; {
	case show.Subject.Kind == model.OfRPL:
		return "the RPL " + filepath.Base(show.Subject.Path) + ", with any edits"
	case show.Subject.Kind == model.OfPackage && len(show.Items) == 1:
		return "the DCP " + show.Items[0].Name() + ", with any edits"
	}
	return "the show, and its RPL for caption devices"
}

func (r *Reviewer) SignOff() {
	if !r.Doc.Current() {
		r.Kit.Tell("The show is still being checked", "Sign off once the status bar gives the verdict.")
		return
	}
	shown := r.Doc.Verdict()
	signing := document.Signing{Name: r.Prefs.String(panel.PrefReviewer), Decision: model.Approved}
	if shown.Verdict == check.Failed || shown.Standing.Rejected() {
		signing.Decision = model.Rejected
	}
	if shown.Standing.Rejected() {
		signing.Reason = shown.Standing.Reason
	}
	r.askToSign(shown, signing, "")
}

// readForSigning says what is read again with some options, and what is not.
func readForSigning(asked verdict.Options) string {
	switch {
	case asked.NoEssence:
		return "Signing reads the playlists and the text again. Picture and sound are left out."
	case asked.Hash:
		return "Signing reads every file again, with all of the picture and sound, which can take a while."
	}
	return "Signing reads the playlists and the text again. Picture and sound are not hashed, and count only by their sizes and headers."
}

func (r *Reviewer) askToSign(shown *verdict.Verdict, signing document.Signing, warning string) {
	facts := []string{
		"Under review: " + subjectOf(r.Doc) + ".",
		words.Capital(shown.Summary()) + ".",
		fmt.Sprintf("You have written %s, and watched %d%%.",
			words.Count(len(shown.Layout.Notes()), "note"), r.Doc.Watched().Percent(r.Doc.Layout())),
	}
	name := controls.NewEntry("As it should stand in the report", r.Kit.DialogKey)
	reason := controls.NewEntry("Needed for a rejection; it leads the report", r.Kit.DialogKey)
	problem := controls.NewLine(warning, theme.Small, controls.Alarm)
	name.SetText(signing.Name)
	reason.SetText(signing.Reason)
	decisions := []model.Decision{model.Approved, model.Rejected}
	decision := r.Kit.Options([]string{"Approve", "Reject"}, slices.Index(decisions, signing.Decision), func(i int) {
		signing.Decision = decisions[i]
		// The reason for an earlier rejection is none for an approval.
		if signing.Decision == model.Approved && shown.Standing.Rejected() && reason.Text == shown.Standing.Reason {
			reason.SetText("")
		}
	})
	complete := func() bool {
		signing.Name, signing.Reason = name.Text, reason.Text
		err := signing.Check()
		if err == nil {
			return true
		}
		problem.Set(words.Sentence(err.Error()))
		if errors.Is(err, document.ErrNoName) {
			r.Kit.Focus(name)
		} else {
			r.Kit.Focus(reason)
		}
		return false
	}
	help := controls.Paragraph(controls.Bullets(facts) + "\n\n" + readForSigning(shown.Asked) +
		" Your decision is saved in a show file, and any later change marks it as out of date.")
	fields := container.NewVBox(controls.Labelled("Name", name, nil), controls.Labelled("Decision", decision, nil),
		controls.Labelled("Reason", reason, nil), problem)
	m := r.Kit.ShowModal("Sign off "+r.Doc.Origin().Name, container.NewVBox(help, controls.Inset(fields, 0, 6)), controls.Cancel,
		controls.Choice{Label: "Sign and save", Primary: true, Allowed: complete, Run: func() { r.sign(shown, signing) }})
	m.AskBeforeEscape("reason", func() bool {
		return strings.TrimSpace(reason.Text) != "" && (shown.Standing.SignOff == nil || reason.Text != shown.Standing.Reason)
	})
	r.Kit.FocusInDialog(name)
}

// sign asks again, with all that was typed, if the reading is cancelled or does not give the verdict that the reviewer saw.
func (r *Reviewer) sign(shown *verdict.Verdict, signing document.Signing) {
	r.Prefs.SetString(panel.PrefReviewer, strings.TrimSpace(signing.Name))
	wait := r.Kit.ShowModal(
		"Signing",
		controls.Paragraph("Reading the files again…"),
		controls.Choice{Label: "Cancel", Cancel: true, Run: func() {
			r.Doc.CancelWork()
			r.askToSign(shown, signing, "Nothing was signed.")
		}},
	)
	r.Doc.Sign(shown, signing, func(now *verdict.Verdict, err error) {
		wait.Close()
		switch {
		case errors.Is(err, document.ErrMoved):
			if now.Verdict == check.Failed && shown.Verdict != check.Failed {
				signing.Decision = model.Rejected
			}
			r.askToSign(now, signing, "Nothing was signed, because the files or the verdict have changed.")
		case err != nil:
			r.Kit.Fail("The show was not signed", err)
		default:
			r.SaveShow()
		}
	})
}
