package report_test

import (
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"rpleditor/internal/qc/houserules"
	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio"
	"rpleditor/rplio/report"
)

var markup = regexp.MustCompile(`(?s)<head>.*</head>|<[^>]*>`)

// textOf gives the words of the report on a package.
func textOf(t *testing.T, dir string, options verdict.Options) string {
	library := new(rplio.Library)
	doc := Must(library.Open(dir))
	v := verdict.Reader{Library: library}.Of(t.Context(), doc.Show, options)
	var out strings.Builder
	Must(report.Write(&out, report.Subject{Name: doc.Show.Items[0].Name(), Path: doc.Path, Show: doc.Show, Options: v.Options}))
	return strings.Join(strings.Fields(html.UnescapeString(markup.ReplaceAllString(out.String(), " "))), " ")
}

func TestTheTitleAndEachCauseAreSaidOnce(t *testing.T) {
	const title = "Harbour_FTR-1_F_EN-XX_UK-15_20_2K_20260101_SMPTE_OV"
	dir := t.TempDir()
	OK(WholeFilm(title, 480, 480).Write(dir))
	OK(os.Remove(filepath.Join(dir, "reel2-sound.mxf")))
	Write(dir, "reel2-caption-fr.xml", "")
	text := textOf(t, dir, verdict.Options{Rules: Must(houserules.Open(houserules.BuiltInName))})
	Equal(t, "the title", strings.Count(text, title), 1)
	Equal(t, "the absent file: its finding, and its row", strings.Count(text, "reel2-sound.mxf"), 2)
	Equal(t, "a file that is there", strings.Count(text, "reel1-sound.mxf"), 1)
	Equal(t, "what was not asked for", strings.Count(text, "not hashed"), 1)
	Equal(t, "flags", strings.Count(text, "--"), 0)
	Contains(t, text, "Not checked: The contents of 1 of 4 track files")
}

func TestACauseThatNoFindingGivesIsSpeltOut(t *testing.T) {
	dir := Put(t.TempDir(), WholeFilm("Film", 480))
	OK(os.Remove(filepath.Join(dir, "reel1-caption-en.xml")))
	Contains(
		t,
		textOf(t, dir, verdict.Options{Cuts: true}),
		"Not checked: Cuts cannot be found",
		"Not checked: The contents of 1 of 2 text files",
	)
}

func TestAPassSaysOnceWhetherItWasHashed(t *testing.T) {
	dir := Put(t.TempDir(), WholeFilm("Film", 480))
	plain, hashed := textOf(t, dir, verdict.Options{}), textOf(t, dir, verdict.Options{Hash: true})
	Same(t, "not hashed", []int{strings.Count(plain, "not hashed"), strings.Count(hashed, "not hashed")}, 1, 0)
	Same(t, "hashes", []int{strings.Count(plain, "SHA-1 of the whole"), strings.Count(hashed, "SHA-1 of the whole")}, 0, 2)
}

func TestFilesAreListedByReel(t *testing.T) {
	_, files, _ := strings.Cut(textOf(t, Shared(t, "corpus/clairmeta/ECL33"), verdict.Options{}), "Files of ECL33")
	got := regexp.MustCompile(`Documents|ASSETMAP|PKL_|CPL_ECL|Reel \d|OV_0\d|audio_0\d|Reel0\d\.xml|Reel0\d_1\.png`).
		FindAllString(files, 14)
	Same(t, "order", got, "Documents", "ASSETMAP", "PKL_", "CPL_ECL", "Reel 1", "OV_01", "audio_01", "Reel01.xml", "Reel01_1.png",
		"Reel 2", "OV_02", "audio_02", "Reel02.xml", "Reel02_1.png")
}
