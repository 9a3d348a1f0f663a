package main

import (
	"fmt"
	"strings"
	"testing"

	"rpleditor/internal/captions/texttrack"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

func TestAShiftLongerThanAnyShowIsRefusedEitherWay(t *testing.T) {
	inFilm(t)
	for _, shift := range []int64{texttrack.FurthestShift + 1, -texttrack.FurthestShift - 1} {
		_, messages := rpl(t, 2, fmt.Sprint("mend Film -o a.rplshow --shift=", shift))
		Contains(t, messages, "longer than any show")
	}
}

func TestRetimingAShowOfSeveralCompositionsNeedsOneNamed(t *testing.T) {
	inFilm(t)
	rpl(t, 0, "build Film "+Put(".", Film("Other", 480))+" -o both.rplshow")
	_, messages := rpl(t, 2, "mend both.rplshow --shift 1 -o a.rplshow")
	Contains(t, messages, "--cpl")
}

func TestMendingWarnsOfACueThatIsCutOff(t *testing.T) {
	t.Chdir(t.TempDir())
	Put(".", Film("Film", 280))
	_, messages := rpl(t, 0, "mend Film --fix --track ClosedCaption:fr -o a.rplshow")
	Contains(t, messages, "["+string(check.ClippedCue))
}

func TestOpenCaptionsAreMadeOfTheOneClosedTrackAndTheirNotesAreSaidOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	film := Film("Film", 480)
	film.Reels[0].Tracks[1].Type = model.MainSubtitle
	Put(".", film)
	_, messages := rpl(t, 0, "mend Film --open -o a.rplshow")
	Equal(t, messages, strings.Count(messages, "takes the place of Subtitle · fr"), 1)
}

func TestAFixOfACueSaysWhenThatShows(t *testing.T) {
	inFilm(t)
	Replace("Film/reel1-caption-en.xml", "Good morning.", "Good morning to all of you, in a line that is too long.")
	_, messages := rpl(t, 0, "mend Film --fix --profile rdd52 -o a.rplshow")
	Contains(t, messages, "fixed: Film, Reel 1 · Closed caption · en, 00:00:05:00: ")
}

func TestIncludeSaysWhenTheShowHasNothingOfThatType(t *testing.T) {
	inFilm(t)
	_, messages := rpl(t, 0, "build Film --include AuxData --include ClosedCaption")
	Contains(t, messages, "--include AuxData: the show has no resource of that type")
	Equal(t, "messages of that kind", strings.Count(messages, "--include"), 1)
}
