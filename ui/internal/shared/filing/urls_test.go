package filing

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
)

func (r *rig) setURLs(urls model.URLSettings) {
	r.Edit(model.ChangeSettings("", func(s *model.Settings) { s.URLs = urls }))
}

func (r *rig) chooseURLs() { r.run(func() { r.saver.ChooseURLs("URLs", "Apply", func() {}) }, "") }

func TestEachFormOfURLHasItsNameAndComesBackFromTheDialog(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.rpl("A"))
	for want, urls := range map[string]model.URLSettings{
		"As typed":           {Form: model.AsTyped},
		"Relative":           {Form: model.Relative},
		"Absolute, file:":    {Form: model.Absolute},
		"Absolute, base URL": {Form: model.Absolute, BaseURL: "http://server.invalid/"},
	} {
		r.setURLs(urls)
		Equal(t, "the name", URLsName(r.Doc.Layout()), want)
		r.chooseURLs()
		r.choose("Apply", "")
		Equal(t, "the dialog", r.dialog(), "")
		Equal(t, "the settings", r.Doc.Show().URLs, urls)
		Equal(t, "the settings for the next show", r.prefs.LastURLs()(r.Doc.Show()), urls)
	}
}

func TestFilesThatWereNeverTypedAreNamedRelatively(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.film("A"))
	Equal(t, "of a package", URLsName(r.Doc.Layout()), "Relative")
	r.Edit(model.ChangeResources("", []model.Key{r.firstResource().Key}, func(res *model.Resource) { res.Files = nil }))
	Equal(t, "of a resource with no file", URLsName(r.Doc.Layout()), "Relative")
}

func TestABaseURLThatIsNoneKeepsTheDialogOpen(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.film("A"))
	r.chooseURLs()
	for _, o := range test.LaidOutObjects(r.Kit.Top().Body) {
		if field, is := o.(*controls.Entry); is {
			field.SetText("no URL")
			break
		}
	}
	r.choose("Apply", "")
	Contains(t, r.dialog(), "How should the RPL name its files?")
}

func TestTheDialogCountsMissingFilesThatNoPackageLists(t *testing.T) {
	r := newRig(t)
	path := r.rpl("A")
	OK(os.Remove(filepath.Join(r.path("A"), firstFile)))
	OK(os.Remove(filepath.Join(r.path("A"), "reel1-caption-fr.xml")))
	r.open(Opening, path)
	r.chooseURLs()
	Contains(t, r.dialog(), "stays as it is", "This show lacks 2 files.")
	r.choose("Cancel", "")
	r.open(Opening, r.path("A"))
	r.chooseURLs()
	Equal(t, "a remark on a package", strings.Contains(r.dialog(), "lacks"), false)
}
