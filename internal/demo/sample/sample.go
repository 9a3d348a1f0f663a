// Package sample writes made-up packages, for the demo, the tests and the
// benchmarks. They have no picture or sound files, and their text is not wrapped.
package sample

import (
	"cmp"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"strings"

	"github.com/google/uuid"

	"rpleditor/model"
	"rpleditor/model/dcml"
)

// Package is a DCP with one CPL.
type Package struct {
	Title   string
	Interop bool
	Rate    model.Rate // 24 fps if zero
	Reels   []Reel
}

// Reel is a picture's length, with its text tracks and markers.
type Reel struct {
	Length  model.Units
	Tracks  []Track
	Markers []model.Marker
}

// Track is one timed-text file.
type Track struct {
	Type     model.ResourceType
	Language string
	Cues     []Cue
}

// Cue has lines between "\n". One that starts with * is italic.
type Cue struct {
	In, Out model.Units
	Text    string
}

// ID gives the same UUID for the same name.
func ID(name string) dcml.UUID { return dcml.UUID(uuid.NewSHA1(uuid.NameSpaceOID, []byte(name))) }

// fileName gives the name of the track's file in reel n, from 1.
func (t Track) fileName(n int) string {
	kind := "caption"
	if !t.Type.IsClosedCaption() {
		kind = "subtitle"
	}
	return fmt.Sprintf("reel%d-%s-%s.xml", n, kind, t.Language)
}

// Write writes the package into dir.
func (p Package) Write(dir string) error { return WriteFiles(dir, p.Files()) }

// WriteFiles writes each text at its path below dir. It leaves a file that is already right alone.
func WriteFiles(dir string, files map[string]string) error {
	for name, text := range files {
		path := filepath.Join(dir, name)
		if old, err := os.ReadFile(path); err == nil && string(old) == text {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			return err
		}
	}
	return nil
}

const declaration = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

// Files gives the text of each of the package's files, by name.
func (p Package) Files() map[string]string {
	p.Rate = cmp.Or(p.Rate, model.DefaultRate)
	files := map[string]string{}
	var reels, assets strings.Builder
	list := func(id dcml.UUID, name, text string) {
		files[name] = text
		fmt.Fprintf(&assets, "    <Asset><Id>%s</Id><ChunkList><Chunk><Path>%s</Path></Chunk></ChunkList></Asset>\n", id, name)
	}
	for i, reel := range p.Reels {
		key := fmt.Sprint(p.Title, " reel ", i+1)
		asset := func(name string, id dcml.UUID, more string) {
			fmt.Fprintf(&reels, "      <%s>\n        <Id>%s</Id><EditRate>%s</EditRate>\n        <IntrinsicDuration>%[4]d</IntrinsicDuration>"+
				"<EntryPoint>0</EntryPoint><Duration>%[4]d</Duration>%s\n      </%[1]s>\n", name, id, p.Rate, reel.Length, more)
		}
		fmt.Fprintf(&reels, "    <Reel><Id>%s</Id><AssetList>\n", ID(key))
		if markers := ""; reel.Markers != nil {
			for _, m := range reel.Markers {
				markers += fmt.Sprintf("<Marker><Label>%s</Label><Offset>%d</Offset></Marker>", m.Label, m.Offset)
			}
			asset("MainMarkers", ID(key+" markers"), "<MarkerList>"+markers+"</MarkerList>")
		}
		asset("MainPicture", ID(key+" picture"), "")
		for _, track := range reel.Tracks {
			name := track.fileName(i + 1)
			id := ID(key + name)
			asset(string(track.Type), id, "<Language>"+track.Language+"</Language>")
			list(id, name, p.Text(id, track))
		}
		reels.WriteString("    </AssetList></Reel>\n")
	}
	cplSpace, mapSpace, mapName := "http://www.smpte-ra.org/schemas/429-7/2006/CPL", "http://www.smpte-ra.org/schemas/429-9/2007/AM", "ASSETMAP.xml"
	if p.Interop {
		cplSpace, mapSpace, mapName = "http://www.digicine.com/PROTO-ASDCP-CPL-20040511#", "http://www.digicine.com/PROTO-ASDCP-AM-20040311#", "ASSETMAP"
	}
	list(ID(p.Title), "cpl.xml", fmt.Sprintf(declaration+"<CompositionPlaylist xmlns=%q>\n  <Id>%s</Id>\n  <ContentTitleText>%s</ContentTitleText>\n"+
		"  <ReelList>\n%s  </ReelList>\n</CompositionPlaylist>\n", cplSpace, ID(p.Title), html.EscapeString(p.Title), &reels))
	files[mapName] = fmt.Sprintf(declaration+"<AssetMap xmlns=%q>\n  <AssetList>\n%s  </AssetList>\n</AssetMap>\n", mapSpace, &assets)
	return files
}

// Text gives a track as a timed-text document of the package's standard.
func (p Package) Text(id dcml.UUID, t Track) string {
	rate := cmp.Or(p.Rate, model.DefaultRate)
	var out strings.Builder
	stamp, place, end := rate.Timecode, `Valign="bottom" Vposition="%d"`, "  </Font></SubtitleList>\n</SubtitleReel>\n"
	if p.Interop {
		stamp = func(n model.Units) string {
			ticks := model.Rate{Num: 250, Den: 1}
			return ticks.Timecode(ticks.Convert(n, rate))
		}
		place, end = `VAlign="bottom" VPosition="%d"`, "  </Font>\n</DCSubtitle>\n"
		fmt.Fprintf(&out, declaration+"<DCSubtitle Version=\"1.0\">\n  <SubtitleID>%s</SubtitleID>\n  <Language>%s</Language>\n  <Font Size=\"42\">\n", id.Bare(), t.Language)
	} else {
		fmt.Fprintf(&out, declaration+"<SubtitleReel xmlns=\"http://www.smpte-ra.org/schemas/428-7/2014/DCST\">\n  <Id>%s</Id>\n  <Language>%s</Language>\n"+
			"  <EditRate>%s</EditRate>\n  <TimeCodeRate>%d</TimeCodeRate>\n  <StartTime>%s</StartTime>\n  <DisplayType>%s</DisplayType>\n  <SubtitleList><Font Size=\"42\">\n",
			id, t.Language, rate, rate.Nominal(), stamp(0), t.Type)
	}
	for _, cue := range t.Cues {
		fmt.Fprintf(&out, "    <Subtitle TimeIn=%q TimeOut=%q>\n", stamp(cue.In), stamp(cue.Out))
		lines := strings.Split(cue.Text, "\n")
		for i, line := range lines {
			line, italic := strings.CutPrefix(html.EscapeString(line), "*")
			if italic {
				line = `<Font Italic="yes">` + line + "</Font>"
			}
			fmt.Fprintf(&out, "      <Text "+place+">%s</Text>\n", 8*(len(lines)-i), line)
		}
		out.WriteString("    </Subtitle>\n")
	}
	return out.String() + end
}
