package texttrack_test

import (
	"fmt"
	"testing"

	"rpleditor/internal/captions/texttrack"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestTheLanguageThatANameEndsIn(t *testing.T) {
	for name, want := range map[string]model.Language{
		"film.en.srt": "en", "film_pt-BR.vtt": "pt-BR", "en.srt": "", "film.final.srt": "", "the.end.srt": "", "film.srt": "",
	} {
		Equal(t, name, texttrack.LanguageInName(name), want)
	}
}

func TestAChoiceOfCompositionsListsThoseWithReels(t *testing.T) {
	loose := func(title string) *model.Item {
		return model.NewLoose(title, []*model.Reel{model.NewReel(model.DefaultRate, 24)})
	}
	show := &model.Show{Items: []*model.Item{loose("A"), model.NewGap(24), loose("B"), loose("A")}}
	_, err := texttrack.Playings(show, "")
	Equal(t, "the error", fmt.Sprint(err), "the show has several compositions; choose one with --cpl:\n  A (no CPL)\n  B (no CPL)")
}
