package diff_test

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/diff"
	"rpleditor/rplio"
)

func TestChangesAreToldByMeaning(t *testing.T) {
	var library rplio.Library
	show := Must(library.Open(Put(t.TempDir(), Film("Film", 480, 480, 480, 480)))).Show
	reels := show.Items[0].Reels
	english := reels[1].Resources[0]
	change := func(f func(*model.Resource)) model.Edit {
		return model.ChangeResources("", []model.Key{english.Key}, f)
	}
	for name, c := range map[string]struct {
		edit model.Edit
		want []string
	}{
		"the same, spelt otherwise": {model.Batch("",
			model.ChangeReel("", reels[0].Key, func(r *model.Reel) { r.Rate = model.Valid(model.Rate{Num: 24000, Den: 1000}) }),
			change(func(r *model.Resource) {
				r.EntryPoint, r.Duration, r.Language = model.Value[model.Units]{}, model.Value[model.Units]{}, model.Valid(model.Language("EN"))
				r.Files[0].URL = "./" + r.Files[0].URL
			})), nil},
		"a shift":                    {model.MoveReel(reels[1].Key, 492, true), []string{"moved Reel 2 at 480 and the 2 reels after it moved 12 edit units (0.5 s) later, to 492."}},
		"a reel":                     {model.Remove(reels[3].Key), []string{"removed Reel 4 at 1,440 was removed, with Closed caption · en and Closed caption · fr."}},
		"a value":                    {change(func(r *model.Resource) { r.Duration = model.Valid(model.Units(400)) }), []string{`changed Reel 2 at 480, Closed caption · en: Duration changed from "480" to "400".`}},
		"a resource to another reel": {model.Batch("", model.Remove(english.Key), model.AddResources("", reels[2].Key, english)), []string{"moved Closed caption · en moved from Reel 2 at 480 to Reel 3 at 960."}},
		"a new resource":             {model.AddResources("", reels[0].Key, model.NewResource(model.MainSubtitle, 1)), []string{"added Reel 1 at 0: Subtitle was added."}},
		"the PlayoutID":              {model.ChangeSettings("", func(s *model.Settings) { s.PlayoutID = model.Valid(model.PlayoutID(7)) }), []string{`changed PlayoutID changed from none to "7".`}},
	} {
		after := Must(c.edit.Apply(show))
		var got []string
		for _, change := range diff.Compare(show, after, rplio.SameFile(show, after)) {
			got = append(got, string(change.Kind)+" "+change.Message)
		}
		Same(t, name, got, c.want...)
	}
}
