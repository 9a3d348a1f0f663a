package ui

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestTheStandardsExampleShowsAllItsFindings(t *testing.T) {
	r := newRig(t)
	r.drop(Shared(t, "schema/section8-example.xml"))
	list := r.findings.List
	Equal(t, "the preview is folded", r.preview.Folded(), true)
	Equal(t, "the list in view", r.tabs.Current.Name, "Findings")
	if findings := len(r.Doc.Result().Findings); list.Count < findings || list.RowsInView() < list.Count {
		t.Errorf("%d findings have %d rows, of which %d are in view", findings, list.Count, list.RowsInView())
	}
}

func TestThePreviewFoldsWhileItHasNothingToShow(t *testing.T) {
	r := newRig(t)
	r.menu("New show")
	Equal(t, "folded in an empty show", r.preview.Folded(), true)
	r.drop(r.film("Film", 480))
	Equal(t, "folded with text", r.preview.Folded(), false)
	Equal(t, "the list of a show without findings", r.tabs.Current.Name, "Table")
	r.Doc.Undo()
	r.settle()
	Equal(t, "folded after undo", r.preview.Folded(), true)
}

func TestThePreviewShowsImportedCaptionsWithoutAPicture(t *testing.T) {
	r := newRig(t)
	film := Film("Film", 480)
	film.Reels[0].Tracks = nil
	r.drop(Put(r.dir, film))
	Equal(t, "folded at first", r.preview.Folded(), true)
	r.drop(Write(r.dir, "film.es.srt", "00:00:05,000 --> 00:00:07,000\nUno\n"))
	r.choose("Import")
	Equal(t, "folded after the import", r.preview.Folded(), false)
	r.Doc.Undo()
	r.settle()
	Equal(t, "folded after undo", r.preview.Folded(), true)
}

func TestTheTimelineTakesTheHeightOfItsLanesUntilItIsDragged(t *testing.T) {
	r := newRig(t)
	r.win.Resize(fyne.NewSize(1920, 1080))
	r.drop(r.film("Film", 480))
	spare := func() int {
		_, normal := r.timeline.View.Heights()
		return int(r.timeline.View.Size().Height - normal)
	}
	addLane := func(kind model.ResourceType) {
		r.Edit(model.AddResources("", r.node(0, 0).Key(), model.NewResource(kind, 480)))
		r.settle()
	}
	fits := func(when string) {
		t.Helper()
		if spare() < 0 || spare() > 4 {
			t.Errorf("%s the timeline has %d to spare", when, spare())
		}
	}
	fits("at first")
	addLane(model.MainSubtitle)
	fits("with a lane more")

	r.spaces.dividers[0].split.SetOffset(0.8)
	dragged := r.timeline.View.Size().Height
	addLane(model.ClosedSubtitle)
	r.keys(fyne.KeyF3, fyne.KeyF2)
	Equal(t, "the height that was dragged", r.timeline.View.Size().Height, dragged)
	r.menu(resetLayout)
	fits("after a reset")
}

func TestVersionsOfAFilmAreToldApartInTheRunningOrder(t *testing.T) {
	r := newRig(t)
	const stem = "ALongNameOfAFilm_FTR-1_F_EN-XX_UK-15_51_2K_STUDIO_20260101_LAB_SMPTE_"
	r.drop(r.film(stem+"OV", 480), r.film(stem+"VF", 480))
	for i, end := range []string{"OV", "VF"} {
		cell := r.tree.List.Row(i + 1).Cells[0]
		Contains(t, cell.Text, "ALongNameOfAFilm")
		Equal(t, "the briefest form", cell.Tails[len(cell.Tails)-1], end)
		Equal(t, "on hovering", cell.Whole, stem+end)
	}
}

func TestTheXMLGoesToTheSelectedElement(t *testing.T) {
	r := newRig(t)
	r.drop(r.film("Film", 480, 480, 480, 480))
	r.Edit(model.SwitchTrack(r.node(0, 0, 0).Resource.Track(), false))
	r.menu("XML")
	list := r.xml.List
	marked := func() (text string) {
		for i := list.First; i < min(list.Count, list.First+list.RowsInView()); i++ {
			if row := list.Row(i); row.Selected {
				text += strings.TrimSpace(row.Cells[0].Text)
			}
		}
		return text
	}
	r.click(0, 0, 3, 1)
	Contains(t, marked(), `<ReelResource Id="`+r.node(0, 3, 1).Resource.ID.String(), "reel4-caption-fr.xml</ResourceFile></ReelResource>")
	Equal(t, "the reel's own tags are marked", strings.Contains(marked(), "ReelResources"), false)
	r.click(0, 0, 0)
	Contains(t, marked(), `<ReelResources ReelID="`+r.node(0, 0).Reel.ID.String())
	r.clickRow(list, list.Count-3, 100)
	Same(t, "a click selects", r.Doc.Selection().List(), r.node(0, 3, 1).Key())
}

func TestLanesAreCompactOnlyWhereThatMakesRoom(t *testing.T) {
	Same(t, "above a list", []float32{
		lanesAbove(600, 200, 260), lanesAbove(450, 200, 260), lanesAbove(450, 200, 221), lanesAbove(450, 400, 700),
	}, 260, 200, 221, 450-tightList)
	Same(
		t,
		"below the picture",
		[]float32{lanesBelow(1000, 200, 400), lanesBelow(1000, 300, 600), lanesBelow(1000, 600, 900)},
		400,
		300,
		480,
	)
}
