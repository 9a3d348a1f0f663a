package building

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	fynetheme "fyne.io/fyne/v2/theme"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/model/check"
)

func (r *rig) inspector() *controls.Form {
	return NewInspector(r.Env, r.actions, InspectorCalls{Leave: func() {}, Folder: func() string { return r.dir }}).Form
}

// lineOf gives the line of a form whose text starts in some way, or nil.
func lineOf(form *controls.Form, start string) *controls.FormRow {
	for _, row := range form.Rows {
		if strings.HasPrefix(row.Text, start) {
			return row
		}
	}
	return nil
}

func TestTheInspectorIsHeadedByWhatIsSelected(t *testing.T) {
	r := newRig(t)
	form := r.inspector()
	r.open(r.film(480), model.NewGap(24), loose("A", 2))
	for want, nodes := range map[string][]model.Node{
		"Show":                         nil,
		"Composition":                  {r.node(0)},
		r.node(1).Label():              {r.node(1)},
		"Reels without a CPL":          {r.node(2)},
		"Reel 2 of A":                  {r.node(2, 1)},
		"Reel 1 · Closed caption · fr": {r.node(0, 0, 1)},
		"2 resources":                  {r.node(0, 0, 1), r.node(2, 0, 0)},
		"2 selected":                   {r.node(0), r.node(1)},
	} {
		r.pick(nodes...)
		Equal(t, "the heading", form.Rows[0].Text, want)
	}
	r.pick(r.node(0), r.node(2, 1))
	lineOf(form, "Select their resources").Tapped(nil)
	Same(t, "their resources", r.Doc.Selection().List(),
		r.node(0, 0, 0).Key(), r.node(0, 0, 1).Key(), r.node(2, 1, 0).Key(), r.node(2, 1, 1).Key())
}

func TestTheShowsPageOffersWhatTheShowLacks(t *testing.T) {
	r := newRig(t)
	form := r.inspector()
	offers := func() []string {
		all := []string{"Add DCPs", "Tracks in the RPL", "Attach CPL"}
		return slices.DeleteFunc(all, func(text string) bool { return lineOf(form, text) == nil })
	}
	r.open()
	Same(t, "an empty show", offers(), "Add DCPs")
	r.open(model.NewGap(24))
	Same(t, "a gap", offers())
	r.open(loose("A", 2))
	Same(t, "reels without a CPL", offers(), "Tracks in the RPL", "Attach CPL")

	ticked := func() bool {
		return lineOf(form, "Closed caption · fr").Icon.Name() == fynetheme.CheckButtonCheckedIcon().Name()
	}
	r.change(r.node(0, 1, 1), func(res *model.Resource) { res.Off = true })
	Equal(t, "a track that is on in one reel is ticked", ticked(), true)
	lineOf(form, "Closed caption · fr").Tapped(nil)
	Equal(t, "and once it is switched off", ticked(), false)
}

func TestFilesAreListedEightAtATime(t *testing.T) {
	r := newRig(t)
	form := r.inspector()
	r.open(loose("A", 1))
	r.pick(r.node(0, 0, 0))
	page := func() string {
		var labels []string
		for _, row := range form.Rows {
			if strings.HasPrefix(row.Label, "URL") {
				labels = append(labels, row.Label)
			}
		}
		return labels[0] + " to " + labels[len(labels)-1]
	}
	for count, want := range map[int][]string{
		8: {"URL to URL 8"}, 16: {"URL to URL 8", "URL 9 to URL 16"}, 17: {"URL to URL 8", "URL 9 to URL 16", "URL 17 to URL 17"},
	} {
		r.change(r.node(0, 0, 0), func(res *model.Resource) { res.Files = slices.Repeat(res.Files[:1], count) })
		for _, wanted := range want { // and so round to the first again
			Equal(t, fmt.Sprint("a page of ", count), page(), wanted)
			more := lineOf(form, "Show more files")
			Equal(t, "more are offered", more != nil, count > 8)
			if more != nil {
				more.Tapped(nil)
			}
		}
		Equal(t, "after the last page", page(), want[0])
	}
}

func TestAFileSaysWhetherItWasFound(t *testing.T) {
	r := newRig(t)
	form, film := r.inspector(), r.film(480)
	OK(os.Remove(filepath.Join(r.dir, "Film", "reel1-caption-fr.xml")))
	r.open(film)
	r.pick(r.node(0, 0, 0))
	Equal(t, "one that is there", lineOf(form, "Found · ") != nil, true)
	Equal(t, "plain XML is called a track file", lineOf(form, "Track file") != nil, false)
	r.pick(r.node(0, 0, 1))
	Equal(t, "one that is not", lineOf(form, "File not found.") != nil, true)
}

func TestTheFirstFiveFindingsOfAThingAreGivenInFull(t *testing.T) {
	r := newRig(t)
	form := r.inspector()
	r.open(loose("A", 1))
	for count, want := range map[int]string{0: "", 1: "1 finding*", 5: "5 findings*****", 6: "6 findings*****"} {
		r.pick()
		r.Doc.Result().Findings = slices.Repeat([]check.Finding{{Code: check.MissingTrack, Key: r.node(0, 0).Key(), Message: "*"}}, count)
		r.pick(r.node(0, 0))
		got := ""
		for _, row := range form.Rows {
			if strings.Contains(row.Text, " finding") {
				got += row.Text
			}
			got += strings.Repeat("*", strings.Count(row.Text, "*"))
		}
		Equal(t, "the heading, and a star for each message", got, want)
	}
}
