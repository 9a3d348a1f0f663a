package reviewing

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/ui/internal/shared/panel"
)

// fixing is the dialog that says what Fix all would change.
type fixing struct {
	*Reviewer
	want  func(check.Finding) bool
	track model.Track     // to which it is held; zero for none
	fixes *document.Fixes // nil while they are being worked out
	rows  []fixCount
	list  *controls.Table
}

// fixCount is how often one fix is made in one track. The track is zero for a fix of a reel or of the show.
type fixCount struct {
	track model.Track
	fix   string
	cause string
	count int
}

// FixAll offers the fixes of one code, or with none of all but those that would undo the user's own edits.
func (r *Reviewer) FixAll(only check.Code) {
	d := &fixing{Reviewer: r, want: func(f check.Finding) bool { return f.Code == only || (only == "" && !f.Edited) }}
	r.Announce("Working out the fixes…")
	r.Doc.PlanFixes(d.want, func(fixes *document.Fixes) {
		if len(fixes.Mended) == 0 {
			r.Announce("No finding has a fix that is certain.")
			return
		}
		r.Announce("")
		r.Kit.AfterDialogs(func() { d.show(fixes) })
	})
}

func trackOf(f *check.Finding) model.Track {
	if f.Node.Resource == nil {
		return model.Track{}
	}
	return f.Node.Resource.Track()
}

func countFixes(mended []check.Finding) (rows []fixCount) {
	places := map[fixCount]int{}
	for i := range mended {
		row := fixCount{track: trackOf(&mended[i]), fix: mended[i].Remedy().Name, cause: mended[i].Title()}
		at, seen := places[row]
		if !seen {
			at, places[row], rows = len(rows), len(rows), append(rows, row)
		}
		rows[at].count++
	}
	slices.SortStableFunc(rows, func(a, b fixCount) int { return cmp.Or(a.track.Compare(b.track), b.count-a.count) })
	return rows
}

func (d *fixing) show(fixes *document.Fixes) {
	d.list = d.Kit.NewTable(d.row)
	d.list.Grows, d.list.Head = true, func() controls.Row {
		return controls.Row{Cells: []controls.Cell{
			panel.Small("Track", 170), panel.Small("Times", 56), panel.Small("What is done", 280), panel.Small("Because of", 0),
		}}
	}
	d.take(fixes)
	tracks, names := []model.Track{{}}, []string{"Everything"}
	for _, row := range d.rows {
		if !slices.ContainsFunc(tracks, panel.SameTrack(row.track)) {
			tracks, names = append(tracks, row.track), append(names, row.track.String()+" alone")
		}
	}
	chooser := d.Kit.Chooser(names, 0, func(i int) { d.holdTo(tracks[i]) })
	body := container.NewBorder(controls.Inset(controls.Labelled("Fix", chooser, nil), 4, 6), nil, nil, nil,
		d.list.Sized(780, 16*controls.RowHeight))
	d.Kit.ShowModal("Fix all would make these changes", body, controls.Cancel,
		controls.Choice{Label: "Fix", Primary: true, Allowed: func() bool { return d.fixes != nil }, Run: d.apply})
}

func (d *fixing) take(fixes *document.Fixes) {
	d.fixes, d.rows, d.list.Empty = fixes, countFixes(fixes.Mended), "Nothing of this track can be fixed by itself."
	d.list.SetCount(len(d.rows))
}

// holdTo works the fixes out afresh, since one may rest on another that is now left out.
func (d *fixing) holdTo(track model.Track) {
	d.track, d.fixes, d.list.Empty = track, nil, "Working out the fixes…"
	d.list.SetCount(0)
	want := func(f check.Finding) bool {
		return d.want(f) && (track == model.Track{} || panel.SameTrack(track)(trackOf(&f)))
	}
	d.Doc.PlanFixes(want, func(fixes *document.Fixes) {
		if d.track == track {
			d.take(fixes)
		}
	})
}

func (d *fixing) row(i int) controls.Row {
	row, name := d.rows[i], ""
	switch {
	case i > 0 && d.rows[i-1].track == row.track:
	case row.track == model.Track{}:
		name = "The reels and the show"
	default:
		name = row.track.String()
	}
	return controls.Row{Cells: []controls.Cell{
		{Text: name, Width: 170, Face: theme.Bold}, {Text: words.Number(row.count), Width: 56, Trailing: true},
		{Text: row.fix, Width: 280, Wrap: true}, {Text: row.cause, Ink: controls.Quiet, Wrap: true},
	}}
}

func (d *fixing) apply() {
	if d.Edited(model.Edit{Name: "Fix findings"}, d.Doc.FixAll(d.fixes)) {
		d.Announce("Fixed " + words.Count(len(d.fixes.Mended), "finding") + ". Undo takes them all back.")
	}
}
