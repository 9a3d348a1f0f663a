package batch

import (
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func TestFactsListEachLanguageOnceUnderCaptionsOrSubtitles(t *testing.T) {
	dir := t.TempDir()
	reel := sample.Reel{Length: 240, Tracks: []sample.Track{
		{Type: model.ClosedCaption, Language: "en"}, {Type: model.MainCaption, Language: "EN"},
		{Type: model.ClosedSubtitle, Language: "sv"}, {Type: model.MainSubtitle, Language: "sv"},
	}}
	OK(sample.Package{Title: "Film", Kind: "short", Reels: []sample.Reel{reel}}.Write(dir))
	library := new(rplio.Library)
	facts := Each(t.Context(), library, Expand(library, []string{dir}), Describe, func(int, int) {})[0]
	Equal(t, "title, kind and length", facts.Title+", "+facts.Kind+", "+facts.Length, "Film, short, 00:00:10:00")
	Equal(t, "captions", facts.Captions, "en")
	Equal(t, "subtitles", facts.Subtitles, "sv")
}
