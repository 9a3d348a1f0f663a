package mending

import (
	"context"
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/dcp/vf"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// ExportVersion shows what the version file of the composition in hand would be, and writes it.
func (m *Mender) ExportVersion() {
	show, item, library := m.Doc.Show(), m.playingToExport(), m.Doc.Library.Apart()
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

// playingToExport gives the composition in hand. Of several playings of that it takes the one that is selected, or else mended.
func (m *Mender) playingToExport() *model.Item {
	item := m.item()
	if item == nil || item.CPL == nil || len(item.Reels) == 0 || item == m.Doc.Selection().Last().Item {
		return item
	}
	playings, _ := texttrack.Items(m.Doc.Show(), item.CPL.ID.String())
	if mended, err := texttrack.Playing(playings, 0, exporter.OfMends); err == nil {
		return mended
	}
	return item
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
	checkTitle := func() error {
		plan.Title = strings.TrimSpace(title.Text)
		return plan.CheckTitle()
	}
	write := func(dir string) { m.writeVersion(plan, dir) }
	toFolder, toDrive := checked("Write…", problem, checkTitle), checked("Write to a drive…", problem, checkTitle)
	toFolder.Run = func() { m.Files.PickNewFolder("Name the version file's folder", plan.Title, write) }
	toDrive.Run = func() { m.Files.Pick(panel.PickFolder, "Choose an empty drive or folder", "", write) }
	toDrive.Primary = false
	body := container.NewVBox(controls.Inset(controls.Labelled("Title", title, nil), 0, 6), controls.Paragraph(describe(plan)), problem)
	m.Kit.ShowModal("Export a version file", controls.AtLeast(body, 760, 0), controls.Cancel, toDrive, toFolder)
	m.Kit.FocusInDialog(title)
}

func describe(plan *vf.Plan) string {
	var lines, needs []string
	for _, track := range plan.Tracks {
		lines = append(lines, "• "+track.String())
	}
	lines = append(append(lines, ""), plan.Notes...)
	for _, dir := range plan.Needs {
		needs = append(needs, "the package in "+dir)
	}
	if plan.Unseen {
		needs = append(needs, "the OV, which was not found")
	}
	return strings.Join(append(lines, "Picture and sound are not copied. A cinema also needs "+strings.Join(needs, ", and ")+"."), "\n")
}

func (m *Mender) writeVersion(plan *vf.Plan, dir string) {
	var outcome *vf.Outcome
	m.Kit.Busy("Writing the version file", func(ctx context.Context) (err error) {
		outcome, err = plan.Write(ctx, dir)
		return err
	}, func() {
		body := container.NewBorder(controls.Paragraph(dir+"\n\n"+outcome.Sentence()), nil, nil, nil)
		if len(outcome.Findings) > 0 {
			body.Add(m.findingList(check.Fold(outcome.Findings)))
		}
		m.Kit.ShowModal("The version file is ready", body,
			controls.Choice{Label: "Open it", Run: func() { m.OpenVersion(dir, plan.Needs) }}, controls.Close)
	})
}

// findingList has a row for each finding with its repeats.
func (m *Mender) findingList(entries [][]check.Finding) fyne.CanvasObject {
	list := m.Kit.NewTable(func(i int) controls.Row {
		first := entries[i][0]
		noun := [...]string{check.Error: "error", check.Warning: "warning", check.Info: "note"}[first.Severity()]
		grade := words.Count(len(entries[i]), noun)
		return controls.Row{Cells: []controls.Cell{panel.Small(grade, 80), panel.Small(first.Node.Label(), 190), {Text: first.Message}}}
	})
	list.Count = len(entries)
	return controls.AtLeast(list, 900, controls.RowHeight*float32(min(len(entries), 12)))
}
