package rplio_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

func TestUnwrappedTextGetsAResourceIDOnlyWhereItsOwnIdDiffers(t *testing.T) {
	for _, c := range []struct {
		wrapped, renamed bool
		want             model.Value[dcml.UUID]
	}{{wrapped: true, want: model.Valid(sample.ID("Film reel 1reel1-subtitle-de.xml text"))}, {wrapped: true, renamed: true}, {}} {
		film := subtitledFilm()
		film.Wrapped = c.wrapped
		o := showtest.Open(Put(t.TempDir(), film))
		if c.renamed {
			o.Do(
				model.ChangeResources(
					"",
					[]model.Key{firstResource(o.Show).Key},
					func(r *model.Resource) { r.ID = model.Valid(dcml.UUID{1}) },
				),
			)
		}
		files := firstResource(Must(o.Library.Deliverable(t.Context(), "rpl.xml", o.Show, keys.KeepSecret)).Show).Files
		Equal(t, fmt.Sprintf("%+v", c), files[0].ID, c.want)
		Equal(t, "the font's ResourceID", files[1].ID, model.Valid(sample.FontID))
	}
}

func TestAFontThatSMPTETextNamesByItsPathKeepsThatName(t *testing.T) {
	dir := Put(t.TempDir(), subtitledFilm())
	Replace(filepath.Join(dir, "reel1-subtitle-de.xml"), sample.FontID.String(), "plain.ttf")
	Write(dir, "plain.ttf", string(goregular.TTF))
	o := showtest.Open(dir)
	Equal(
		t,
		"name",
		firstResource(Must(o.Library.Deliverable(t.Context(), "rpl.xml", o.Show, keys.KeepSecret)).Show).Files[1].Name(),
		"plain.ttf",
	)

	OK(os.Remove(filepath.Join(dir, "reel1-subtitle-de.xml")))
	_, err := o.Library.Deliverable(t.Context(), "rpl.xml", o.Show, keys.KeepSecret)
	Fails(t, err, "reel1-subtitle-de.xml was not found")
}
