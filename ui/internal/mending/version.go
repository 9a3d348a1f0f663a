package mending

import (
	"context"
	"errors"
	"strings"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/vf"
	"rpleditor/internal/view/controls"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// ExportVersion shows what the version file of the composition in hand would be, and writes it.
func (m *Mender) ExportVersion() {
	show, item, library := m.Doc.Show(), m.item(), m.Doc.Library.Apart()
	var plan *vf.Plan
	var refusal error
	m.Kit.Busy("Preparing the version file", func(ctx context.Context) error {
		plan, refusal = vf.Prepare(ctx, library, show, item)
		return nil
	}, func() {
		_, encrypted := errors.AsType[vf.EncryptedError](refusal)
		switch {
		case encrypted && m.HasText():
			m.Kit.ShowModal("No version file can be made", controls.Paragraph(words.Sentence(refusal.Error())), controls.Cancel,
				controls.Choice{Label: "Export a track…", Primary: true, Run: m.Export})
		case refusal != nil:
			m.Kit.Fail("No version file can be made", refusal)
		case plan.Errors != nil:
			m.showErrors(plan.Errors)
		default:
			m.confirmVersion(plan)
		}
	})
}

func (m *Mender) showErrors(found []check.Finding) {
	var modal *controls.Modal
	list := m.Kit.NewTable(func(i int) controls.Row {
		return controls.Row{Button: "Go to", Cells: []controls.Cell{panel.Small(found[i].Node.Label(), 190), {Text: found[i].Message}}}
	})
	list.Count, list.OnButton = len(found), func(i int) {
		modal.Close()
		m.Nav.Visit(&found[i])
	}
	modal = m.Kit.ShowModal("The text has "+words.Count(len(found), "error"),
		container.NewBorder(controls.Paragraph("A cinema would get them too. Mend or accept each, and export again."), nil, nil, nil,
			controls.AtLeast(list, 900, controls.RowHeight*float32(min(len(found), 12)))), controls.Close)
	list.MoveTo(0)
	m.Kit.Focus(list)
}

func (m *Mender) confirmVersion(plan *vf.Plan) {
	title, problem := controls.NewEntry("", m.Kit.DialogKey), problemLine()
	title.SetText(plan.Title)
	var lines []string
	for _, track := range plan.Tracks {
		lines = append(lines, track.String())
	}
	text := strings.Join(append([]string{"• " + strings.Join(lines, "\n• "), ""}, plan.Notes...), "\n") +
		"\nPicture and sound are not copied: a cinema needs the OV too."
	write := checked("Write…", problem, func() error {
		if plan.Title = strings.TrimSpace(title.Text); plan.Title == "" {
			return errors.New("type a title")
		}
		return nil
	})
	write.Run = func() {
		m.Files.PickNewFolder("Name the version file's folder", plan.Title, func(dir string) { m.writeVersion(plan, dir) })
	}
	m.Kit.ShowModal(
		"Export a version file",
		controls.AtLeast(container.NewVBox(controls.Inset(controls.Labelled("Title", title, nil), 0, 6),
			controls.Paragraph(text), problem), 760, 0),
		controls.Cancel,
		write,
	)
	m.Kit.FocusInDialog(title)
}

func (m *Mender) writeVersion(plan *vf.Plan, dir string) {
	var result *check.Result
	m.Kit.Busy("Writing the version file", func(ctx context.Context) (err error) {
		result, err = plan.Write(ctx, dir)
		return err
	}, func() {
		m.Kit.ShowModal("The version file is ready", controls.Paragraph(dir+"\n\nWith its OV it is "+result.Summary()+"."),
			controls.Choice{Label: "Open it", Run: func() { m.OpenVersion(dir, plan.Needs) }}, controls.Close)
	})
}
