package building

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/diff"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

// CompareTab lists how the open show differs from another, and follows each edit.
type CompareTab struct {
	panel.Tab
	panel.Env
	nav        panel.Navigator
	setEarlier func([]diff.TrackDiff)

	other     *rplio.Document
	library   *rplio.Library // of the other's files
	rows      []difference
	summary   *controls.Line
	queue     background.Queue
	comparing background.Scope
}

// difference is one line of the list: of a cue, or else of a track or the RPL.
type difference struct {
	kind, message string
	key           model.Key
	at            model.Value[model.Position]
	cue           *diff.CueChange
}

// NewCompareTab takes the function that lays the other version's tracks on the timeline.
func NewCompareTab(e panel.Env, a *panel.Actions, nav panel.Navigator, setEarlier func([]diff.TrackDiff)) *CompareTab {
	t := &CompareTab{Env: e, nav: nav, setEarlier: setEarlier, summary: controls.NewLine("", theme.Small, controls.Quiet)}
	t.Tab = panel.Tab{Name: "Compare", List: e.Kit.NewTable(t.row), Rebuild: t.rebuild, RebuildOn: document.Edited | document.FilesRead}
	t.Count = func() string { return "" } // so that it follows edits while the timeline alone shows it
	e.Doc.Listen(document.Replaced, t.stop)
	e.Doc.Listen(document.KeysChanged, func() {
		t.library = e.Doc.Library.Apart()
		t.show(nil, nil, "")
	})
	t.Stays, t.List.Grows = func() bool { return t.other != nil }, true
	t.List.OnPress = func(i int, _ fyne.KeyModifier) { t.visit(t.rows[i]) }
	t.Tools = container.NewBorder(
		nil,
		nil,
		nil,
		container.NewHBox(a.Button(a.Compare), e.Kit.Button("Close", nil, t.close)),
		controls.Inset(t.summary, 0, 6),
	)
	return t
}

func (t *CompareTab) stop() {
	t.other, t.library = nil, nil
	t.rebuild()
}

func (t *CompareTab) close() {
	t.stop()
	t.Closed()
}

// Open takes another show to compare with, and then calls opened.
func (t *CompareTab) Open(path string, opened func()) {
	var other *rplio.Document
	t.Kit.Busy("Opening "+filepath.Base(path), func(context.Context) (err error) {
		other, err = t.Doc.Library.Open(path)
		return err
	}, func() {
		t.other, t.library = other, t.Doc.Library.Apart()
		t.rebuild()
		opened()
	})
}

func (t *CompareTab) rebuild() {
	ctx := t.comparing.Renew(t.Doc.WhileOpen())
	other, library, now := t.other, t.library, diff.Version{Layout: t.Doc.Layout(), Sources: t.Doc.Sources()}
	if other == nil {
		if t.List.Empty != nothingToCompare {
			t.show(nil, nil, "")
		}
		return
	}
	t.queue.Replace(t.Kit.Runner, background.While(ctx, func() func() {
		old := diff.Version{Layout: other.Show.Layout(), Sources: library.Load(ctx, other.Show, nil)}
		tracks := diff.Cues(old, now)
		rows := cueDifferences(tracks)
		for _, node := range slices.Concat(old.Unread(), now.Unread()) {
			rows = append(
				rows,
				difference{kind: "unread", message: "The cues of " + node.Label() + " cannot be read, so that track is not compared."},
			)
		}
		for _, c := range diff.Compare(other.Show, now.Layout.Show, rplio.SameFile(other.Show, now.Layout.Show)) {
			row := difference{kind: string(c.Kind), message: c.Message, key: c.B.Key()}
			if side := cmp.Or(c.B, c.A); side.Reel != nil {
				row.at = model.Valid(side.Start)
			}
			rows = append(rows, row)
		}
		return func() {
			t.show(rows, tracks, words.Count(len(rows), "change")+" from "+filepath.Base(other.Path)+" to this show")
		}
	}))
}

func cueDifferences(tracks []diff.TrackDiff) (rows []difference) {
	for _, track := range tracks {
		if track.Moved != 0 {
			rows = append(rows, difference{kind: string(diff.CueRetimed), message: track.Track.String() + ": " + track.DescribeMove()})
		}
		for i, c := range track.Changes {
			if !track.Explained(c) {
				rows = append(rows, difference{kind: string(c.Kind), at: model.Valid(c.Cue().Start), cue: &track.Changes[i]})
			}
		}
	}
	slices.SortStableFunc(rows, func(a, b difference) int { return cmp.Compare(a.at.Or(0), b.at.Or(0)) })
	return rows
}

const nothingToCompare = "Choose another CPL, RPL or show file to see how this show differs from it."

func (t *CompareTab) show(rows []difference, tracks []diff.TrackDiff, summary string) {
	t.rows, t.List.Empty = rows, nothingToCompare
	if summary != "" {
		t.List.Empty = "The two mean the same."
	}
	t.summary.Set(summary)
	t.List.SetCount(len(rows))
	t.setEarlier(tracks)
}

func (t *CompareTab) visit(d difference) {
	if d.cue != nil && d.cue.To != nil {
		t.nav.GoToCue(d.cue.To.Ref(), d.cue.To.Start)
	} else if d.at.IsValid() {
		t.nav.GoTo(d.key, d.at)
	}
}

func (t *CompareTab) HasChanges() bool { return len(t.rows) > 0 }

// Step goes to the next or the previous change that has a place.
func (t *CompareTab) Step(by int) {
	for i := t.List.Cursor + by; i >= 0 && i < len(t.rows); i += by {
		if t.rows[i].at.IsValid() {
			t.List.MoveTo(i)
			t.visit(t.rows[i])
			t.Announce(t.row(i).Cells[2].Text)
			return
		}
	}
	t.Announce("There is no further change.")
}

func (t *CompareTab) row(i int) controls.Row {
	d, at := t.rows[i], ""
	if p, placed := d.at.Get(); placed {
		at = t.Playhead.Position(p)
	}
	if d.cue != nil {
		d.message = strings.TrimPrefix(string(d.cue.Cue().Resource.Track().Language)+": ", ": ") + d.cue.Describe()
	}
	return controls.Row{
		Selected: i == t.List.Cursor,
		Cells:    []controls.Cell{{Text: d.kind, Width: 72, Face: theme.Bold}, panel.TimeCell(at), {Text: d.message, Wrap: true}},
	}
}
