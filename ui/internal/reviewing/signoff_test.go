package reviewing

import (
	"os"
	"path/filepath"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
)

// openClean opens a package that passes, and gives its folder.
func (r *rig) openClean() string {
	dir := Put(r.dir, WholeFilm("Film", 480))
	r.open(r.read(dir))
	r.Prefs.SetString(panel.PrefReviewer, "QC")
	return dir
}

func (r *rig) reason() *controls.Entry { return within[*controls.Entry](r.Kit.Top().Body)[1] }

// signAsOffered gives a reason, and the decision that the dialog then records.
func (r *rig) signAsOffered() model.Decision {
	r.reason().SetText("Because")
	r.choose("Sign and save")
	return r.Doc.Show().SignOff.Decision
}

func TestARejectionIsOfferedForAFailureAndAfterARejection(t *testing.T) {
	r := newRig(t)
	dir := r.openClean()
	r.SignOff()
	Equal(t, "for a pass", r.signAsOffered(), model.Approved)
	r.SignOff()
	r.tap("Reject")
	r.signAsOffered()
	r.SignOff()
	Equal(t, "after a rejection", r.signAsOffered(), model.Rejected)

	OK(os.Remove(filepath.Join(dir, "reel1-caption-en.xml")))
	r.open(r.read(dir))
	r.SignOff()
	Equal(t, "for a failure", r.signAsOffered(), model.Rejected)
}

func TestApprovingDropsTheOldReasonButNotANewOne(t *testing.T) {
	r := newRig(t)
	r.openClean()
	r.SignOff()
	r.tap("Reject")
	r.signAsOffered()
	r.SignOff()
	Equal(t, "the earlier reason", r.reason().Text, "Because")
	r.tap("Approve")
	Equal(t, "on approving", r.reason().Text, "")
	r.reason().SetText("Because")
	r.tap("Reject")
	Equal(t, "on rejecting", r.reason().Text, "Because")
	r.reason().SetText("Mended since")
	r.tap("Approve")
	Equal(t, "one that was typed", r.reason().Text, "Mended since")
}

func TestAnApprovalTurnsToARejectionOnlyIfTheShowHasJustFailed(t *testing.T) {
	for spoilt, want := range map[bool]model.Decision{false: model.Approved, true: model.Rejected} {
		r := newRig(t)
		dir := r.openClean()
		r.SignOff()
		Replace(filepath.Join(dir, "ASSETMAP.xml"), "</AssetMap>", "</AssetMap> ")
		if spoilt {
			OK(os.Remove(filepath.Join(dir, "reel1-caption-en.xml")))
		}
		r.choose("Sign and save")
		Equal(t, "the sign-off of changed files", r.Doc.Show().SignOff, nil)
		Equal(t, "the decision at the second try", r.signAsOffered(), want)
	}
}
