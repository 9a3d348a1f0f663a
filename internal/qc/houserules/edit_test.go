package houserules

import (
	"slices"
	"testing"

	"rpleditor/model"
)

func TestEachScopeOfATrackIsNamed(t *testing.T) {
	var names []string
	for _, s := range CutsOnly().Scopes([]model.Track{{Type: model.MainSubtitle, Language: "pt-BR"}}) {
		names = append(names, s.String())
	}
	want := []string{"All tracks", "Language pt", "Subtitle", "Subtitle · pt"}
	if !slices.Equal(names, want) {
		t.Errorf("the scopes are %q, want %q", names, want)
	}
}
