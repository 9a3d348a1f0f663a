package rplio_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

const interopText = `<DCSubtitle Version="1.0"><SubtitleID>1a1b1c1d-1111-4222-8333-444455556666</SubtitleID><Language>French</Language>
<LoadFont Id="f" URI="../fonts/a b.ttf"/>
<Font Id="f" Italic="yes"><Subtitle TimeIn="00:00:01.5" TimeOut="00:00:02.05">
  <Text VAlign="bottom" VPosition="8">
    low <Font Italic="no">line</Font>
  </Text><Text VAlign="top" VPosition="80">high</Text>
</Subtitle></Font>
<Subtitle TimeIn="00:00:03:005" TimeOut="00:00:03:249"><Image>img\1.png</Image></Subtitle></DCSubtitle>`

func smpteText(header, in, out string) string {
	return `<SubtitleReel>` + header + `<SubtitleList><Subtitle TimeIn="` + in + `" TimeOut="` + out + `"><Text>a</Text></Subtitle></SubtitleList></SubtitleReel>`
}

func TestCueTimes(t *testing.T) {
	const at24 = "<EditRate>24 1</EditRate><TimeCodeRate>24</TimeCodeRate>"
	for text, want := range map[string][]string{
		interopText: {"36-49 high / low line", `72-96 [image img\1.png]`},
		smpteText(at24+"<StartTime>01:00:00:00</StartTime>", "01:00:01:00", "01:00:02:23"):                        {"24-71 a"},
		smpteText(at24, "01:00:01:00", "01:00:02:00"):                                                             {"24-48 a"},
		smpteText(at24, "00:59:59:00", "01:00:02:00"):                                                             {"86376-86448 a"},
		smpteText("<EditRate>24000 1001</EditRate><TimeCodeRate>24</TimeCodeRate>", "00:10:00:00", "00:10:00:01"): {"14400-14401 a"},
		smpteText("<EditRate>120</EditRate><TimeCodeRate>120</TimeCodeRate>", "00:00:00:119", "00:00:01:001"):     {"119-121 a"},
	} {
		Same(t, text, cuesOf(open(Write(t.TempDir(), "text", text)).Show), want...)
	}
}

func TestRunsKeepTheirStyle(t *testing.T) {
	show := open(Write(t.TempDir(), "text", interopText)).Show
	runs := load(show).Text(firstResource(show)).Cues[0].Rows[1].Runs
	Same(t, "italics", []bool{runs[0].Italic, runs[1].Italic}, true, false)
	Equal(t, "font", runs[1].Font, "f")
	Equal(t, "language", firstResource(show).Language.String(), "fr")
}

func TestACueSitsAtOffsetPlusTimeMinusEntryPoint(t *testing.T) {
	show := open(Put(t.TempDir(), Film("Film", 480))).Show
	show = apply(show, model.SetStart(1000), model.Remove(show.Items[0].Reels[0].Resources[1].Key),
		model.ChangeResources("", []model.Key{firstResource(show).Key}, func(r *model.Resource) {
			r.EntryPoint, r.Duration = model.Valid(model.Units(130)), model.Valid(model.Units(120))
		}))
	Same(t, "cues, clipped at both ends", cuesOf(show), "1000-1038 Good morning.", "1110-1120 Two / lines")
}

func TestAnMXFGivesItsThreeIds(t *testing.T) {
	asset, resource, font := sample.ID("asset"), sample.ID("resource"), sample.ID("font")
	xml := smpteText("<Id>"+resource.String()+"</Id><EditRate>24 1</EditRate><LoadFont>"+font.String()+"</LoadFont>",
		"00:00:01:00", "00:00:02:00")
	show := open(
		Write(t.TempDir(), "a.bin", TrackFile{AssetID: asset, ResourceID: resource, FontID: font, XML: xml, Font: "glyphs"}.String()),
	).
		Show
	res := firstResource(show)
	_, src := load(show).Main(res)
	Same(t, "Ids", []string{res.ID.String(), src.Wrapper.ResourceID.String()}, asset.String(), resource.String())
	Equal(t, "length, from the descriptor", res.Length(), 480)
	var glyphs strings.Builder
	OK(rplio.CopyBlob(&glyphs, src.Ancillary[font.String()]))
	Equal(t, "font", glyphs.String(), "glyphs")
}

func TestFilesReloadWhenTheyChangeAndOnlyThen(t *testing.T) {
	var library rplio.Library
	dir := Put(t.TempDir(), Film("Film", 480))
	show := Must(library.Open(dir)).Show
	english, french := firstResource(show).Files[0], show.Items[0].Reels[0].Resources[1].Files[0]
	before := library.Load(context.Background(), show, nil)
	path := Write(dir, "reel1-caption-en.xml", "<broken")
	OK(os.Chtimes(path, time.Time{}, time.Now().Add(time.Hour)))
	after := library.Load(context.Background(), show, nil)
	Equal(t, "the changed file", after[english].State, model.Foreign)
	Equal(t, "the other file", after[french], before[french])

	OK(os.RemoveAll(dir))
	Equal(t, "a package that vanished", library.Load(context.Background(), show, nil)[french].State, model.Missing)
	Contains(t, xmlOf(show, filepath.Dir(dir)), ">Film/reel1-caption-fr.xml<")

	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	Equal(t, "files read after a cancel", len(library.Load(cancelled, show, nil)), 0)
}
