package demo

import (
	"fmt"
	"slices"
	"strings"

	"rpleditor/assets"
	"rpleditor/internal/demo/sample"
	"rpleditor/model"
)

const fps = 24

func units(seconds float64) model.Units { return model.Units(seconds * fps) }

// readScript gives the two trailers and the feature.
func readScript() ([]sample.Package, error) {
	var reels []sample.Reel
	for line := range strings.Lines(assets.DemoScript) {
		var err error
		switch line[0] {
		case '#':
		case '=':
			reels = append(reels, sample.Reel{})
			err = startReel(&reels[len(reels)-1], line)
		case '>':
			err = addCut(&reels[len(reels)-1], line)
		default:
			err = addCue(&reels[len(reels)-1], line)
		}
		if err != nil {
			return nil, fmt.Errorf("the demo script has the line %q: %w", line, err)
		}
	}
	for i := range reels {
		reels[i].Tracks = slices.DeleteFunc(reels[i].Tracks, func(t sample.Track) bool { return t.Cues == nil })
		reels[i].Sound = sample.StereoMurmur(model.DefaultRate, reels[i].Tracks[0].Cues, "en")
	}
	return []sample.Package{
		withPlainCaptions(delivery("The Ninth Orchard", "NinthOrchard_TLR-1_F_EN-EN-CCAP_INT", "trailer", reels[0])),
		delivery("Request Stop", "RequestStop_TLR-1_F_EN-EN-CCAP_INT", "trailer", reels[1]),
		delivery("Ten to Nine", "TenToNine_FTR-1_F_EN-DE-CCAP_DE", "feature", reels[2:]...),
	}, nil
}

// withPlainCaptions packs a copy of the first track as plain XML, under the name and Id that earlier releases gave it.
func withPlainCaptions(p sample.Package) sample.Package {
	const name = "reel1-caption-en.xml"
	id := sample.ID(p.FullTitle + " (trailer) reel 1" + name)
	p.Extras = map[string]string{name: sample.Package{Title: p.Title}.Text(id, p.Reels[0].Tracks[0])}
	return p
}

func startReel(reel *sample.Reel, line string) error {
	var seconds float64
	_, err := fmt.Sscanf(line, "= %f", &seconds)
	reel.Length = units(seconds)
	reel.Picture = &sample.Essence{Frames: make([][]byte, reel.Length), Width: 1998, Height: 1080}
	reel.Tracks = []sample.Track{
		{Type: model.ClosedCaption, Language: "en"},
		{Type: model.ClosedCaption, Language: "fr"},
		{Type: model.MainSubtitle, Language: "de"},
	}
	return err
}

// addCut fills the rest of a reel with a shot.
func addCut(reel *sample.Reel, line string) error {
	var seconds float64
	var name string
	if _, err := fmt.Sscanf(line, "> %f %s", &seconds, &name); err != nil {
		return err
	}
	shot := assets.DemoShot(name)
	if shot == nil {
		return fmt.Errorf("there is no shot %s", name)
	}
	for n := int(units(seconds)); n < len(reel.Picture.Frames); n++ {
		reel.Picture.Frames[n] = shot[n%len(shot)]
	}
	return nil
}

func addCue(reel *sample.Reel, line string) error {
	var from, to float64
	if _, err := fmt.Sscanf(line, "%f %f", &from, &to); err != nil {
		return err
	}
	for i, text := range strings.Split(line, "|")[1:] {
		text = strings.ReplaceAll(strings.TrimSpace(text), " / ", "\n")
		if text != "" {
			reel.Tracks[i].Cues = append(reel.Tracks[i].Cues, sample.Cue{In: units(from), Out: units(to), Text: text})
		}
	}
	return nil
}

// delivery makes a package that meets RDD 52. Its title is in the ISDCF's convention, and is given as far as the territory.
func delivery(name, title, kind string, reels ...sample.Reel) sample.Package {
	reels = slices.Clone(reels)
	first, last := &reels[0], &reels[len(reels)-1]
	first.Markers = []model.Marker{{Label: "FFOC", Offset: 1}}
	if kind == "feature" {
		last.Markers = []model.Marker{{Label: "FFEC", Offset: last.Length - 6*fps}, {Label: "FFMC", Offset: last.Length - 4*fps}}
	}
	last.Markers = append(last.Markers, model.Marker{Label: "LFOC", Offset: last.Length - 1})
	return sample.Package{
		Title:     title + "_20_2K_NULL_20260101_NUL_SMPTE_OV",
		FullTitle: name,
		Kind:      kind,
		Metadata:  true,
		Wrapped:   true,
		Reels:     reels,
	}
}
