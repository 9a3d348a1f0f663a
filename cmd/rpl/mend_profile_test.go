package main

import (
	"testing"

	. "rpleditor/internal/test/testkit"
)

func TestMendRecordsAProfileAndFixesByIt(t *testing.T) {
	inFilm(t)
	Replace("Film/reel1-caption-en.xml", "Good morning.", "Good morning to all of you, in a line that is too long.")
	rpl(t, 0, "mend Film --track ClosedCaption:en --shift 1 --profile rdd52 -o w.rplshow")
	_, messages := rpl(t, 0, "mend w.rplshow --fix -o fixed.rplshow")
	Contains(t, messages, "[long-line]")
	_, messages = rpl(t, 0, "mend w.rplshow --fix --profile rpl -o w.rplshow")
	Contains(t, messages, "Fixed 0 findings")
	_, messages = rpl(t, 0, "mend w.rplshow --fix -o w.rplshow")
	Contains(t, messages, "Fixed 0 findings")
}
