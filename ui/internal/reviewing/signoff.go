package reviewing

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/verdict"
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
		return "the package " + show.Items[0].Name() + ", with any edits"
	}
	return "the show, as an RPL to deliver"
}

func (r *Reviewer) SignOff() {
	if !r.Doc.Current() {
		r.Kit.Tell("The show is still being checked", "Sign off once the status bar gives the verdict.")
		return
	}
	r.askToSign(r.Doc.Verdict(), "")
}

func (r *Reviewer) askToSign(shown *verdict.Verdict, warning string) {
	facts := []string{
		"Under review: " + subjectOf(r.Doc) + ".",
		"The verdict is " + shown.Summary() + ".",
		fmt.Sprintf("The review has %s, and %d%% has been watched.",
			words.Count(len(shown.Layout.Notes()), "note"), r.Doc.Watched().Percent(r.Doc.Layout())),
	}
	name := controls.NewEntry("As it should stand in the report", r.Kit.DialogKey)
	problem := controls.NewLine(warning, theme.Small, controls.Alarm)
	name.SetText(r.Prefs.String(panel.PrefReviewer))
	decisions, chosen := []model.Decision{model.Approved, model.Rejected}, 0
	if shown.Verdict == check.Failed {
		chosen = 1
	}
	decision := r.Kit.Options([]string{"Approve", "Reject"}, chosen, func(i int) { chosen = i })
	named := func() bool {
		problem.Set("Type your name.")
		return strings.TrimSpace(name.Text) != ""
	}
	help := controls.Paragraph(controls.Bullets(facts) + "\n\nThis reads every file again, and saves your name, the time, your decision " +
		"and the hashes of what was checked in a show file. Any later change shows it as out of date.")
	fields := container.NewVBox(controls.Labelled("Name", name, nil), controls.Labelled("Decision", decision, nil), problem)
	r.Kit.ShowModal("Sign off "+r.Doc.Origin().Name, container.NewVBox(help, controls.Inset(fields, 0, 6)), controls.Cancel,
		controls.Choice{Label: "Sign and save", Primary: true, Allowed: named, Run: func() {
			r.sign(shown, strings.TrimSpace(name.Text), decisions[chosen])
		}})
	r.Kit.FocusInDialog(name)
}

// sign asks again if the files do not give the verdict that the reviewer saw.
func (r *Reviewer) sign(shown *verdict.Verdict, name string, decision model.Decision) {
	r.Prefs.SetString(panel.PrefReviewer, name)
	wait := r.Kit.ShowModal("Signing", controls.Paragraph("Reading every file again…"),
		controls.Choice{Label: "Cancel", Cancel: true, Run: r.Doc.CancelWork})
	r.Doc.Sign(shown, name, decision, func(now *verdict.Verdict, err error) {
		wait.Close()
		switch {
		case errors.Is(err, document.ErrMoved):
			r.askToSign(now, "Nothing was signed, because the files have changed. This is the verdict now.")
		case err != nil:
			r.Kit.Fail("The show was not signed", err)
		default:
			r.SaveShow()
		}
	})
}
