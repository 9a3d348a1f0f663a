package main

import (
	"os"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// gdc gives a playlist of packs, each a count and some titles.
func gdc(packs ...string) string {
	text := `<ShowPlaylist xmlns="http://www.smpte-ra.org/430-8/2006/SPL"><ShowTitleText>Evening</ShowTitleText><PackList>`
	for _, pack := range packs {
		fields := strings.Fields(pack)
		text += "\n<PlaylistPack><PlayTypeChoice><PlayCount>" + fields[0] + "</PlayCount></PlayTypeChoice><Playlist>"
		for _, title := range fields[1:] {
			text += "<PlaylistMarker><Label>Lights</Label></PlaylistMarker><CompositionPlaylistId>" + sample.ID(title).
				String() +
				"</CompositionPlaylistId>"
		}
		text += "</Playlist></PlaylistPack>"
	}
	return text + "</PackList></ShowPlaylist>"
}

func inLibrary(t *testing.T) {
	t.Chdir(t.TempDir())
	Put("lib/trailers", Film("A", 400))
	Put("lib", Film("B", 480, 480))
	OK(os.Remove(Put("lib", Film("Unmapped", 500)) + "/ASSETMAP.xml"))
}

func offsetsOf(path string) []model.Position {
	return Offsets(Must(new(rplio.Library).Open(path)).Show)
}

func TestAPlaylistKeepsItsOrderRepeatsAndGaps(t *testing.T) {
	inLibrary(t)
	Write(".", "gdc.xml", gdc("2 A", "0 B", "1 Unmapped B"))
	rpl(t, 0, "build gdc.xml --library lib -o out.xml")
	Same(t, "offsets", offsetsOf("out.xml"), 0, 400, 800, 1300, 1780)
	rpl(t, 2, "build gdc.xml --library lib -o gdc.xml")

	event := func(element string) string {
		return "<Event><ElementList><MainElement>" + element + "</MainElement><AutomationCue/></ElementList></Event>"
	}
	film := func(title, more string) string {
		return event(
			"<Composition><CompositionPlaylistId>" + sample.ID(title).
				String() +
				"</CompositionPlaylistId><IntrinsicDuration>7</IntrinsicDuration>" + more + "</Composition>",
		)
	}
	Write(".", "doremi.xml", "<ShowPlaylist><EventList>"+event("<Pattern><Duration>120</Duration><EditRate>24 1</EditRate></Pattern>")+
		film("A", "")+event("<ExternalPack/>")+film("B", "<Intermission/>")+"</EventList></ShowPlaylist>")
	_, said := rpl(t, 0, "build doremi.xml --library lib -o out.xml")
	Same(t, "offsets", offsetsOf("out.xml"), 120, 520, 1000)
	Contains(t, said, "another playlist", "an intermission")
}

func TestEveryCPLThatIsNotFoundIsNamed(t *testing.T) {
	public := Shared(t, "playlists/gdc.xml")
	inLibrary(t)
	_, said := rpl(t, 1, "build "+public+" --library lib")
	Contains(t, said, "229f189c-6111-4f53-83dc-0711f0a8eabb", "cc3758f4-9bdb-4d2f-a4d1-4ba91927cc61")
	out, _ := rpl(t, 1, "validate "+public)
	Contains(t, out, "229f189c", "cc3758f4", "missing-cpl")
	Write(".", "long.xml", gdc("1 A", "1000000000 A"))
	_, said = rpl(t, 2, "build long.xml --library lib")
	Contains(t, said, "long.xml", "line 3", "limit")
}

func TestAnRPLIsHeldAgainstAPlaylist(t *testing.T) {
	inLibrary(t)
	Write(".", "gdc.xml", gdc("2 A", "1 B"))
	for inputs, says := range map[string]string{
		"A A B": "", "A B A": "mismatched-offset", "A B": "also plays A", "A A B A": "does not play it there",
		"A A": "omitted-resource", "A A B --offset 24": "24 edit units",
	} {
		rpl(t, 0, "build -o out.xml "+strings.NewReplacer("A", "lib/trailers/A", "B", "lib/B").Replace(inputs))
		out, _ := rpl(t, min(1, len(says)), "validate out.xml --against gdc.xml --library lib")
		Contains(t, out, says)
	}
}

func TestAnRPLIsHeldAgainstOnePlaylistAtMost(t *testing.T) {
	inLibrary(t)
	Write(".", "gdc.xml", gdc("1 A"))
	rpl(t, 0, "build gdc.xml --library lib -o out.xml")
	rpl(t, 0, "validate out.xml --library lib --against gdc.xml --against lib/trailers/A")
	_, messages := rpl(t, 2, "validate out.xml --library lib --against gdc.xml --against gdc.xml")
	Contains(t, messages, "takes one playlist")
}
