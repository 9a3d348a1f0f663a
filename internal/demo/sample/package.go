package sample

import (
	"cmp"
	"crypto/sha1"
	"encoding/base64"
	"fmt"
	"html"
	"path"
	"slices"
	"strings"

	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/schema"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// writer gathers the files of a package.
type writer struct {
	Package
	files                map[string]string
	reels, assets, packs strings.Builder
}

// Files gives the bytes of each of the package's files, by name.
func (p Package) Files() map[string]string {
	p.Rate = cmp.Or(p.Rate, model.DefaultRate)
	w := &writer{Package: p, files: map[string]string{}}
	for i, reel := range p.Reels {
		w.reel(i+1, reel)
	}
	space := func(smpte, interop string) string {
		if p.Interop {
			return "http://www.digicine.com/PROTO-ASDCP-" + interop + "#"
		}
		return "http://www.smpte-ra.org/schemas/" + smpte
	}
	issued := "<IssueDate>2026-01-01T00:00:00+00:00</IssueDate><Issuer>RPL Editor</Issuer>"
	const creator = "<Creator>RPL Editor</Creator>"
	title := html.EscapeString(p.Title)
	w.list(ID(p.Title), "cpl.xml", fmt.Sprintf(
		declaration+"<CompositionPlaylist xmlns=%q>\n  <Id>%s</Id>%s\n"+
			"  <ContentTitleText>%s</ContentTitleText><ContentKind>%s</ContentKind>"+
			"<ContentVersion><Id>%s</Id><LabelText>1</LabelText></ContentVersion><RatingList/>\n  <ReelList>\n%s  </ReelList>\n</CompositionPlaylist>\n",
		space(
			"429-7/2006/CPL",
			"CPL-20040511",
		),
		ID(p.Title),
		issued+creator,
		title,
		cmp.Or(p.Kind, "feature"),
		ID(p.Title+" version"),
		&w.reels,
	))
	w.files["pkl.xml"] = fmt.Sprintf(declaration+"<PackingList xmlns=%q><Id>%s</Id>%s\n  <AssetList>\n%s  </AssetList>\n</PackingList>\n",
		space("429-8/2007/PKL", "PKL-20040311"), ID(p.Title+" pkl"), issued+creator, &w.packs)
	w.mapAsset(ID(p.Title+" pkl"), "pkl.xml", "<PackingList>true</PackingList>")
	const volumes = "<VolumeCount>1</VolumeCount>"
	mapName, head := "ASSETMAP.xml", creator+volumes+issued
	if p.Interop {
		mapName, head = "ASSETMAP", volumes+issued+creator
	}
	w.files[mapName] = fmt.Sprintf(declaration+"<AssetMap xmlns=%q><Id>%s</Id>%s\n  <AssetList>\n%s  </AssetList>\n</AssetMap>\n",
		space("429-9/2007/AM", "AM-20040311"), ID(p.Title+" map"), head, &w.assets)
	return w.files
}

// Hash gives a file's hash as a packing list has it.
func Hash(data string) string {
	sum := sha1.Sum([]byte(data))
	return base64.StdEncoding.EncodeToString(sum[:])
}

func (w *writer) mapAsset(id dcml.UUID, name, more string) {
	fmt.Fprintf(&w.assets, "    <Asset><Id>%s</Id>%s<ChunkList><Chunk><Path>%s</Path></Chunk></ChunkList></Asset>\n", id, more, name)
}

// list adds a file once, and gives its hash.
func (w *writer) list(id dcml.UUID, name, data string) string {
	hash := Hash(data)
	if _, listed := w.files[name]; !listed {
		w.files[name] = data
		w.mapAsset(id, name, "")
		kind := cmp.Or(map[string]string{".mxf": "application/mxf", ".ttf": "application/ttf"}[path.Ext(name)], "text/xml")
		fmt.Fprintf(&w.packs, "    <Asset><Id>%s</Id><Hash>%s</Hash><Size>%d</Size><Type>%s</Type></Asset>\n", id, hash, len(data), kind)
	}
	return hash
}

func (w *writer) reel(n int, reel Reel) {
	key := fmt.Sprint(w.Title, " reel ", n)
	asset := func(name string, id dcml.UUID, more string) {
		tag := name
		if space := w.foreign(name); space != "" {
			name = "x:" + name
			tag = name + ` xmlns:x="` + space + `"`
		}
		fmt.Fprintf(
			&w.reels,
			"      <%s>\n        <Id>%s</Id><EditRate>%s</EditRate>\n        <IntrinsicDuration>%[4]d</IntrinsicDuration>"+
				"<EntryPoint>0</EntryPoint><Duration>%[4]d</Duration>%s\n      </%s>\n",
			tag,
			id,
			w.Rate,
			reel.Length,
			more,
			name,
		)
	}
	// wrap lists a track file, and gives what the CPL says of it.
	wrap := func(e Essence, id dcml.UUID, name, keyType string) (more string) {
		e.ID, e.Rate, e.Units, e.Key, e.Interop = id, w.Rate, int(reel.Length), w.Key(keyType), w.Interop
		if e.Key != nil {
			more = "<KeyId>" + e.Key.ID.String() + "</KeyId>"
		}
		return more + "<Hash>" + w.list(id, name, e.String()) + "</Hash>"
	}
	fmt.Fprintf(&w.reels, "    <Reel><Id>%s</Id><AssetList>\n", ID(key))
	markers := ""
	for _, m := range reel.Markers {
		markers += fmt.Sprintf("<Marker><Label>%s</Label><Offset>%d</Offset></Marker>", m.Label, m.Offset)
	}
	if markers != "" {
		asset("MainMarkers", ID(key+" markers"), "<MarkerList>"+markers+"</MarkerList>")
	}
	picture := ""
	if reel.Picture != nil {
		picture = wrap(*reel.Picture, ID(key+" picture"), fmt.Sprintf("reel%d-picture.mxf", n), "MDIK")
	}
	ratio := "1998 1080"
	if w.Interop {
		ratio = "1.85"
	}
	asset(
		"MainPicture",
		ID(key+" picture"),
		picture+"<FrameRate>"+w.Rate.String()+"</FrameRate><ScreenAspectRatio>"+ratio+"</ScreenAspectRatio>",
	)
	if reel.Sound != nil {
		asset("MainSound", ID(key+" sound"), wrap(*reel.Sound, ID(key+" sound"), fmt.Sprintf("reel%d-sound.mxf", n), "MDAK"))
	}
	tracks := slices.Clone(reel.Tracks) // in the schema's order
	slices.SortStableFunc(tracks, func(a, b Track) int {
		return min(1, len(w.foreign(string(a.Type)))) - min(1, len(w.foreign(string(b.Type))))
	})
	for _, track := range tracks {
		name := track.fileName(n)
		id := ID(key + name)
		var more string
		switch {
		case w.Secret != "":
			text := Essence{TextID: ID(key + name + " text"), FontID: FontID}
			text.XML = []byte(w.Text(text.TextID, track))
			if track.hasFont() {
				text.Font = goregular.TTF
			}
			more = wrap(text, id, strings.TrimSuffix(name, ".xml")+".mxf", "MDSK")
		case track.hasFont():
			w.list(FontID, FontID.Bare()+".ttf", string(goregular.TTF))
			fallthrough
		default:
			more = "<Hash>" + w.list(id, name, w.Text(id, track)) + "</Hash>"
		}
		asset(string(track.Type), id, more+"<Language>"+track.Language+"</Language>")
	}
	if w.Metadata && n == 1 {
		const area = "<x:Width>1998</x:Width><x:Height>1080</x:Height>"
		asset(
			"CompositionMetadataAsset",
			ID(key+" metadata"),
			"<x:FullContentTitleText>"+html.EscapeString(w.Title)+"</x:FullContentTitleText>"+
				"<x:MainSoundConfiguration>10/C</x:MainSoundConfiguration><x:MainSoundSampleRate>12000 1</x:MainSoundSampleRate>"+
				"<x:MainPictureStoredArea>"+area+"</x:MainPictureStoredArea><x:MainPictureActiveArea>"+area+"</x:MainPictureActiveArea>",
		)
	}
	w.reels.WriteString("    </AssetList></Reel>\n")
}

// foreign gives the namespace of an asset that the CPL's own does not have, or nothing.
func (w *writer) foreign(element string) string {
	switch {
	case slices.Contains([]string{"MainMarkers", "MainPicture", "MainSound", "MainSubtitle"}, element):
		return ""
	case element == "CompositionMetadataAsset":
		return schema.Metadata
	case w.Interop:
		return schema.InteropCaption
	}
	return schema.SMPTECaption
}
