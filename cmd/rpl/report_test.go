package main

import (
	"testing"

	. "rpleditor/internal/test/testkit"
)

func TestAReportIsNamedAfterItsCompositionOrElseItsFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	Put("delivery/first", WholeFilm("Film", 480))
	out, _ := rpl(t, 0, "report delivery")
	Contains(t, out, "<title>QC report: Film</title>")
	out, _ = rpl(t, 0, "report delivery --against delivery/first/Film")
	Contains(t, out, "<title>QC report: Film</title>")
	Put("delivery", WholeFilm("Other", 480))
	out, _ = rpl(t, 0, "report delivery")
	Contains(t, out, "<title>QC report: delivery</title>", "<h1>Film</h1>", "<h1>Other</h1>")
}
