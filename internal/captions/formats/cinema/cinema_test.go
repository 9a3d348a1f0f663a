package cinema_test

import (
	"regexp"
	"testing"

	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func jobOf(interop bool, standard model.Standard, plays model.Span, cues ...sample.Cue) cinema.Job {
	xml := sample.Package{Interop: interop}.Text(sample.ID("text"), sample.Track{Type: model.ClosedCaption, Language: "en", Cues: cues})
	src := new(rplio.Library).ParseSource([]byte(xml))
	return cinema.Job{Source: src, Standard: standard, Rate: model.DefaultRate, Plays: plays, Trim: true, Read: rplio.ReadBlob}
}

func TestATrimmedCueDoesNotFadeWhereItIsCut(t *testing.T) {
	cues := []sample.Cue{{In: 0, Out: 25, Text: "first"}, {In: 48, Out: 72, Text: "whole"}, {In: 96, Out: 200, Text: "last"}}
	for _, interop := range []bool{false, true} {
		for _, standard := range []model.Standard{model.SMPTE, model.Interop} {
			file := Must(cinema.Write(jobOf(interop, standard, model.Span{From: 24, To: 120}, cues...)))
			text := new(rplio.Library).ParseSource(file.XML).Text
			var fades []model.Units
			for _, cue := range text.Cues {
				fades = append(
					fades,
					model.DefaultRate.Convert(cue.FadeUp, text.Timebase),
					model.DefaultRate.Convert(cue.FadeDown, text.Timebase),
				)
			}
			Same(t, string(file.XML), fades, 0, 1, 2, 2, 2, 0)
		}
	}
}

func TestNewTextIsIssuedWithoutAnOffset(t *testing.T) {
	file := Must(cinema.Write(jobOf(true, model.SMPTE, model.Span{To: 120})))
	Equal(t, string(file.XML), regexp.MustCompile(`<IssueDate>[\d-]{10}T[\d:]{8}</`).Match(file.XML), true)
}
