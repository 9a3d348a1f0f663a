package sample

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strings"

	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/dcp/schema"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

const metadataAsset = "CompositionMetadataAsset"

// reelWriter adds one reel to the CPL, and its files to the package.
type reelWriter struct {
	*writer
	Reel
	number int
}

func (w *writer) reel(number int, reel Reel) {
	r := reelWriter{writer: w, Reel: reel, number: number}
	fmt.Fprintf(&w.reels, "    <Reel><Id>%s</Id><AssetList>\n", r.id(""))
	r.markers()
	r.picture()
	if reel.Sound != nil {
		r.asset("MainSound", r.id(" sound"), r.trackFile(*reel.Sound, r.id(" sound"), fmt.Sprintf("reel%d-sound.mxf", number), "MDAK"))
	}
	for _, foreign := range []bool{false, true} { // in the schema's order
		for _, track := range reel.Tracks {
			if (w.foreign(string(track.Type)) != "") == foreign {
				r.text(track)
			}
		}
	}
	if w.Metadata && number == 1 {
		r.metadata()
	}
	w.reels.WriteString("    </AssetList></Reel>\n")
}

func (r reelWriter) id(part string) dcml.UUID {
	return ID(fmt.Sprint(r.Title, " reel ", r.number) + part)
}

func (r reelWriter) asset(name string, id dcml.UUID, more string) {
	timing := fmt.Sprintf("<IntrinsicDuration>%d</IntrinsicDuration>", r.Length)
	if name != "MainMarkers" && name != metadataAsset { // which play whole (RDD 52, ST 429-16)
		timing += fmt.Sprintf("<EntryPoint>0</EntryPoint><Duration>%d</Duration>", r.Length)
	}
	tag := name
	if space := r.foreign(name); space != "" {
		name = "x:" + name
		tag = name + ` xmlns:x="` + space + `"`
	}
	const form = "      <%s>\n        <Id>%s</Id><EditRate>%s</EditRate>\n        %s\n      </%s>\n"
	fmt.Fprintf(&r.reels, form, tag, id, r.Rate, timing+more, name)
}

// trackFile lists an MXF, and gives what the CPL says of it.
func (r reelWriter) trackFile(e Essence, id dcml.UUID, name, keyType string) (more string) {
	e.ID, e.Rate, e.Units, e.Key, e.Interop = id, r.Rate, int(r.Length), r.Key(keyType), r.Interop
	if e.Key != nil {
		more = "<KeyId>" + e.Key.ID.String() + "</KeyId>"
	}
	return more + "<Hash>" + r.list(id, name, e.String()) + "</Hash>"
}

func (r reelWriter) markers() {
	list := ""
	for _, m := range r.Markers {
		list += fmt.Sprintf("<Marker><Label>%s</Label><Offset>%d</Offset></Marker>", m.Label, m.Offset)
	}
	if list != "" {
		r.asset("MainMarkers", r.id(" markers"), "<MarkerList>"+list+"</MarkerList>")
	}
}

func (r reelWriter) picture() {
	file, ratio := "", "1998 1080"
	if r.Picture != nil {
		file = r.trackFile(*r.Picture, r.id(" picture"), fmt.Sprintf("reel%d-picture.mxf", r.number), "MDIK")
	}
	if r.Interop {
		ratio = "1.85"
	}
	shape := "<FrameRate>" + r.Rate.String() + "</FrameRate><ScreenAspectRatio>" + ratio + "</ScreenAspectRatio>"
	r.asset("MainPicture", r.id(" picture"), file+shape)
}

func (r reelWriter) text(track Track) {
	name := track.fileName(r.number)
	id := r.id(name)
	var file string
	if r.wrapsText() {
		text := Essence{TextID: r.id(name + " text"), FontID: FontID, Font: goregular.TTF}
		text.XML = []byte(r.Text(text.TextID, track))
		file = r.trackFile(text, id, strings.TrimSuffix(name, ".xml")+".mxf", "MDSK")
	} else {
		if r.hasFont(track) {
			r.list(FontID, FontID.Bare()+".ttf", string(goregular.TTF))
		}
		file = "<Hash>" + r.list(id, name, r.Text(id, track)) + "</Hash>"
	}
	language := "Language"
	if r.foreign(string(track.Type)) == schema.SMPTECaption && track.Type != model.ClosedSubtitle { // as ST 429-12 has it
		language = "x:Language"
	}
	r.asset(string(track.Type), id, fmt.Sprintf("%s<%s>%s</%[2]s>", file, language, track.Language))
}

// metadata follows ST 429-16, and names the profile of RDD 52.
func (r reelWriter) metadata() {
	const area = "<x:Width>1998</x:Width><x:Height>1080</x:Height>"
	const profile = `<x:ExtensionMetadataList><x:ExtensionMetadata scope="http://isdcf.com/ns/cplmd/app"><x:Name>Application</x:Name>` +
		"<x:PropertyList><x:Property><x:Name>DCP Constraints Profile</x:Name><x:Value>SMPTE-RDD-52:2020-Bv2.1</x:Value></x:Property>" +
		"</x:PropertyList></x:ExtensionMetadata></x:ExtensionMetadataList>"
	sound := cmp.Or(r.Sound, &Essence{Channels: 2, SampleRate: 48000})
	channels := slices.Concat([]string{"L", "R", "C", "LFE", "Ls", "Rs"}, slices.Repeat([]string{"-"}, sound.Channels))[:sound.Channels]
	fields := []string{
		"<x:FullContentTitleText>" + html.EscapeString(cmp.Or(r.FullTitle, r.Title)) + "</x:FullContentTitleText>",
		`<x:VersionNumber status="final">1</x:VersionNumber>`,
		"<x:MainSoundConfiguration>51/" + strings.Join(channels, ",") + "</x:MainSoundConfiguration>",
		fmt.Sprintf("<x:MainSoundSampleRate>%d 1</x:MainSoundSampleRate>", sound.SampleRate),
		"<x:MainPictureStoredArea>" + area + "</x:MainPictureStoredArea>",
		"<x:MainPictureActiveArea>" + area + "</x:MainPictureActiveArea>",
	}
	if i := slices.IndexFunc(r.Tracks, func(t Track) bool { return t.Type == model.MainSubtitle }); i >= 0 {
		fields = append(fields, "<x:MainSubtitleLanguageList>"+r.Tracks[i].Language+"</x:MainSubtitleLanguageList>")
	}
	r.asset(metadataAsset, r.id(" metadata"), "\n        "+strings.Join(append(fields, profile), "\n        "))
}

// foreign gives the namespace of an asset that the CPL's own does not have, or nothing.
func (w *writer) foreign(element string) string {
	switch {
	case slices.Contains([]string{"MainMarkers", "MainPicture", "MainSound", "MainSubtitle"}, element):
		return ""
	case element == metadataAsset:
		return schema.Metadata
	case w.Interop:
		return schema.InteropCaption
	}
	return schema.SMPTECaption
}
