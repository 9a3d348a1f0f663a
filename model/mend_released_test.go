package model_test

import (
	"fmt"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// release leaves each mend only its parts, as a show file of version 3 has them.
func (f *film) release() {
	var edits []model.Edit
	for _, res := range f.show.Layout().Resources() {
		if m := res.Mend; m != nil {
			edits = append(edits, model.ChangeResources("", []model.Key{res.Key}, func(r *model.Resource) {
				r.Mend = &model.Mend{Rate: m.Rate, Own: m.Own, Changes: releasedParts(m.Changes)}
			}))
		}
	}
	f.do(append(edits, f.sources.PlaceCues())...)
}

func releasedParts(parts []*model.CueChange) (all []*model.CueChange) {
	next := model.FirstAdded
	for _, c := range parts {
		part := &model.CueChange{
			Number: min(c.Number, next), Origin: c.Origin, Fate: c.Fate, In: c.In, Out: c.Out,
			Timed: c.Timed, Rows: c.Rows, Continues: c.Continues, Imported: c.Imported,
		}
		part.Origin.Import, part.Origin.At = nil, model.Span{}
		next = max(next, part.Number+1)
		all = append(all, part)
	}
	return all
}

// account gives all that a user sees of the cues.
func (f *film) account() string {
	text := fmt.Sprintf("%q %q", f.typed(), f.changed())
	for _, u := range f.show.Layout().UnshownCues(f.sources) {
		text += fmt.Sprintf(" %s: %s", u.Cue.Label(), u.Why)
	}
	return text
}

func TestPartsFromAnOlderShowFileActAsTheEditsBehindThemDo(t *testing.T) {
	const imported = "10-20 A, 30-40 B, 90-110 Over, 150-160 C, 250-260 D"
	for name, edit := range map[string]func(*film){
		"moved":              func(f *film) { f.move(3, 1); f.move(2, 1); f.move(1, 1) },
		"moved on":           func(f *film) { f.move(2, 100) },
		"moved back":         func(f *film) { f.move(2, -50) },
		"moved over an end":  func(f *film) { f.move(1, 15) },
		"back over an end":   func(f *film) { f.move(2, -15) },
		"over a whole reel":  func(f *film) { f.do(f.sources.MoveCue("", f.ref(1), 0, 115)) },
		"off the start":      func(f *film) { f.move(0, -50) },
		"two over one end":   func(f *film) { f.move(2, -15); f.move(0, 87); f.move(0, 16) },
		"reworded":           func(f *film) { f.reword("Uno"); f.do(f.sources.TypeWords(f.ref(2), "Tres")) },
		"deleted":            func(f *film) { f.do(f.sources.DeleteCue("", f.ref(2))) },
		"split":              func(f *film) { f.do(f.sources.SplitCue(f.ref(2), 115, 0)) },
		"split, half moved":  func(f *film) { f.do(f.sources.SplitCue(f.ref(2), 115, 0)); f.move(3, 100) },
		"added":              func(f *film) { f.add(130, 140, "Mine"); f.add(190, 205, "Long"); f.add(195, 215, "Longer") },
		"imported":           func(f *film) { f.importCues(0, imported) },
		"imported to a reel": func(f *film) { f.importCues(2, "100-110 First, 150-160 A, 190-200 Last") },
		"imported twice":     func(f *film) { f.importCues(0, "10-20 A, 150-160 B"); f.importCues(3, "250-260 C") },
		"imported by reel":   func(f *film) { f.importCues(1, "10-20 A"); f.importCues(2, "110-120 A") },
		"an edited import": func(f *film) {
			f.importCues(0, imported)
			f.do(f.sources.TypeWords(f.ref(0), "Ay"), f.sources.DeleteCue("", f.ref(1)), f.sources.MoveCue("", f.ref(4), 0, 5),
				f.sources.MoveCue("", f.ref(5), 5, 0))
			f.add(170, 180, "Mine")
		},
		"a split import": func(f *film) { f.importCues(0, "10-20 A, 110-130 B C"); f.do(f.sources.SplitCue(f.ref(1), 120, 0)) },
	} {
		t.Run(name, func(t *testing.T) {
			now := newFilm("10-20 One, 80-90 Two", "10-20 Three four, 50-60 Five", "50-60 Six", "none")
			edit(now)
			old := *now
			old.release()
			Equal(t, "as opened", old.account(), now.account())
			for n := range now.showings() {
				for what, then := range map[string]func(*film){
					"moved":    func(f *film) { f.move(n, 3) },
					"reverted": func(f *film) { f.do(f.sources.RevertCue(f.ref(n))) },
				} {
					a, b := old, *now
					then(&a)
					then(&b)
					Equal(t, fmt.Sprint("with part ", n, " ", what), a.account(), b.account())
				}
			}
		})
	}
}

func TestAnOlderShowFileKeepsItsSumUntilTheNextEdit(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two")
	f.shift(1)
	f.release()
	sum := (&model.Mend{Changes: f.resource(2).Mend.Changes}).Sum()
	Equal(t, "sum", f.resource(2).Mend.Sum(), sum)
	Same(t, "the file's digest, and stale", []bool{f.source(2).TextDigest() == f.source(2).Digest, f.source(2).Mending.Stale}, true, false)
	Equal(t, "the file's version is known", f.resource(2).Mend.Edits.FileSum, f.resource(2).Mend.Changes[0].Origin.Sum)
	f.move(0, 1)
	Same(t, "after an edit", []bool{f.resource(2).Mend.Sum() == sum, f.source(2).TextDigest() == f.source(2).Digest}, false, false)
}

func TestAResourceThatAnOlderShowFileHasLengthenedGoesBackToItsAsset(t *testing.T) {
	f := newFilm("10-20 One", "10-20 Two", "10-20 Three", "none")
	for reel := 1; reel < 3; reel++ {
		f.show.Items[0].CPL.Reels[reel].Resources[0].Duration = units(50)
	}
	f.do(model.Trim(f.resource(2).Key, 50))
	f.move(1, 50)
	f.move(0, 1)
	f.release()
	Same(t, "lengths", []model.Units{f.resource(2).Length(), f.resource(2).Unmended().Length()}, 100, 50)
	Equal(t, "a resource as long as its asset", f.resource(1).Mend.Edits.Lengthened, nil)
	Same(t, "mended", f.mendedReels(), 1, 2)
}

func TestWhatAReelsEndCutOffInAnOlderShowFileStaysOff(t *testing.T) {
	for times, want := range map[model.Span]string{{From: -10, To: 10}: "100-110 Two", {From: 90, To: 110}: "190-200 Two"} {
		f := newFilm("", "10-20 Two", "")
		f.move(0, 1)
		part := *f.resource(2).Mend.Changes[0]
		part.In, part.Out = times.From.Exact(), times.To.Exact()
		f.change(2, func(r *model.Resource) { r.Mend = &model.Mend{Rate: fps(24), Changes: []*model.CueChange{&part}} })
		f.shows(t, want)
		f.do(f.sources.RevertCue(f.ref(0)))
		f.shows(t, "110-120 Two")
	}
}

func TestAnOlderShowFileTellsApartTheReelsThatShareAFile(t *testing.T) {
	for n := range 2 {
		f := newFilm("10-20 One", "", "")
		for reel := 2; reel <= 3; reel++ {
			f.change(reel, func(r *model.Resource) { r.Files = f.resource(1).Files })
		}
		f.move(n, 130)
		f.release()
		f.do(f.sources.RevertCue(f.ref(n + 1)))
		f.shows(t, "10-20 One, 110-120 One, 210-220 One")
	}
}
