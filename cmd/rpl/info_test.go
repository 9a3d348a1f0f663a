package main

import (
	"os"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio"
)

// inSecretFilm works beside an encrypted package, and gives the flags that open it.
func inSecretFilm(t *testing.T) string {
	t.Chdir(t.TempDir())
	film := WholeFilm("Film", 480)
	film.Secret = "secret"
	Put(".", film)
	return " --kdm " + Write(".", "kdm.xml", KDMFor(film, -1)) + " --key " + Write(".", "key.pem", sample.PEM(Recipient()))
}

func TestInfoSaysWhatIsEncryptedWhileTheCPLIsAtHand(t *testing.T) {
	inSecretFilm(t)
	out, _ := rpl(t, 0, "info Film")
	Contains(t, out, "encrypted picture, sound and timed text")
	rpl(t, 0, "build Film -o a.rplshow")
	OK(os.Remove("Film/cpl.xml"))
	out, _ = rpl(t, 0, "info a.rplshow")
	Equal(t, "said without the CPL", strings.Contains(out, "encrypted"), false)
}

func TestDiffQuotesEncryptedWordsOnlyWhenAsked(t *testing.T) {
	keyFlags := inSecretFilm(t)
	o := &showtest.Opened{}
	o.Library.SetKeys(Ring(time.Now, Read("kdm.xml")))
	o.Show = Must(o.Library.Open("Film")).Show
	o.Do(o.Sources().DeleteCue("", o.Show.Items[0].Reels[0].Resources[0].CueID(1)))
	OK(rplio.SaveShow("a.rplshow", o.Show))
	out, messages := rpl(t, 1, "diff Film a.rplshow --cues"+keyFlags)
	Contains(t, out, "[encrypted]")
	Equal(t, "tracks that are said to be encrypted", strings.Count(messages, "only with --decrypt"), 1)
	out, _ = rpl(t, 1, "diff Film a.rplshow --cues --decrypt"+keyFlags)
	Contains(t, out, "Good morning.")
}

func TestDiffFailsWhereItCouldNotCompareTheCues(t *testing.T) {
	inFilm(t)
	OK(os.Remove("Film/reel1-caption-fr.xml"))
	rpl(t, 0, "diff Film Film")
	_, messages := rpl(t, 1, "diff Film Film --cues")
	Contains(t, messages, "Closed caption · fr is not compared")
	out, messages := rpl(t, 0, "cues Film")
	Contains(t, out+messages, "Good morning.", "reel1-caption-fr.xml was not read")
}
