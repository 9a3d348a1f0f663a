// Package sample writes made-up packages, for the demo, the tests and the
// benchmarks.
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
	Title     string
	FullTitle string // the film's name in words, where Title is not that
	Kind      string
	Interop   bool
	Metadata  bool       // it has a CompositionMetadataAsset
	Wrapped   bool       // its text is in MXF, as that of an encrypted package always is
	Signer    *Signer    // nil for a package without signatures
	Secret    string     // from which the keys are made; empty for a clear package
	Rate      model.Rate // 24 fps if zero
	// Extras are documents, by name, that the package lists and no reel plays.
	Extras map[string]string
	Reels  []Reel
}

// Reel is a picture's length, with its text tracks and markers.
type Reel struct {
	Length  model.Units
	Tracks  []Track
	Markers []model.Marker
	// Picture and Sound may be nil. The package gives them their Id, rate and length.
	Picture, Sound *Essence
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

// FontID names the one font.
var FontID = ID("font")

func (p Package) wrapsText() bool { return p.Wrapped || p.Secret != "" }

// hasFont follows ST 429-2 §8.4.1 where the text is wrapped. Loose closed captions stay one file each.
func (p Package) hasFont(t Track) bool { return !t.Type.IsClosed() || p.wrapsText() }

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

// Text gives a track as a timed-text document of the package's standard.
func (p Package) Text(id dcml.UUID, t Track) string {
	rate := cmp.Or(p.Rate, model.DefaultRate)
	var out strings.Builder
	stamp, place, end := rate.Timecode, `Valign="bottom" Vposition="%d"`, "  </Font></SubtitleList>\n</SubtitleReel>\n"
	title, font := html.EscapeString(p.Title), ""
	if p.Interop {
		stamp = func(n model.Units) string {
			ticks := model.Rate{Num: 250, Den: 1}
			return ticks.Timecode(ticks.Convert(n, rate))
		}
		place, end = `VAlign="bottom" VPosition="%d"`, "  </Font>\n</DCSubtitle>\n"
		if p.hasFont(t) {
			font = `<LoadFont Id="font" URI="` + FontID.Bare() + `.ttf"/>`
		}
		fmt.Fprintf(
			&out,
			declaration+"<DCSubtitle Version=\"1.0\">\n  <SubtitleID>%s</SubtitleID><MovieTitle>%s</MovieTitle><ReelNumber>1</ReelNumber>\n"+
				"  <Language>%s</Language>%s\n  <Font Size=\"42\">\n",
			id.Bare(),
			title,
			t.Language,
			font,
		)
	} else {
		if p.hasFont(t) {
			font = `<LoadFont ID="font">` + FontID.String() + "</LoadFont>"
		}
		fmt.Fprintf(&out, declaration+"<SubtitleReel xmlns=\"http://www.smpte-ra.org/schemas/428-7/2014/DCST\">\n"+
			"  <Id>%s</Id><ContentTitleText>%s</ContentTitleText><IssueDate>2026-01-01T00:00:00</IssueDate>\n  <Language>%s</Language>\n"+
			"  <EditRate>%s</EditRate>\n  <TimeCodeRate>%d</TimeCodeRate>\n  <StartTime>%s</StartTime>\n"+
			"  <DisplayType>%s</DisplayType>%s\n  <SubtitleList><Font Size=\"42\">\n",
			id, title, t.Language, rate, rate.Nominal(), stamp(0), t.Type, font)
	}
	for n, cue := range t.Cues {
		fmt.Fprintf(&out, "    <Subtitle TimeIn=%q TimeOut=%q SpotNumber=\"%d\">\n", stamp(cue.In), stamp(cue.Out), n+1)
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
