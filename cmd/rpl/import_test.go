package main

import (
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
)

func TestImportTakesAReelAndSaysEachFaultOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	film := Put(".", Film("Film", 480, 480))
	Write(".", "es.srt", "00:00:05,000 --> 00:00:06,000\nUno\n"+strings.Repeat("\n00:00:0x,000 --> 00:00:09,000\nDos\n", 37))
	line := "import " + film + " es.srt --type ClosedCaption --language es -o a.rplshow --reel "
	for reel, start := range map[string]string{"2": "00:00:25,000", "all": "00:00:05,000"} {
		_, said := rpl(t, 0, line+reel)
		Contains(t, said, "es.srt, line 4", "37 times")
		Equal(t, "lines about the times", strings.Count(said, "are not like"), 1)
		out, _ := rpl(t, 0, "export a.rplshow --track :es --format srt")
		Contains(t, out, start+" -->")
	}
	rpl(t, 1, line+"3")
	rpl(t, 2, line+"0")
}
