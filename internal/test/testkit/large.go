package testkit

import (
	"fmt"

	"rpleditor/internal/demo/sample"
	"rpleditor/model"
)

var languages = []model.Language{"en", "fr", "de", "es", "it", "pt", "nl", "sv", "da", "fi", "pl", "cs"}

// A large show's reels last 20 minutes, and have 250 cues on each track.
const (
	ReelLength  = 28800
	CuesPerReel = 250
)

func cueAt(i int) sample.Cue {
	in := model.Units(96 + i*114 + i*37%40)
	return sample.Cue{
		In: in, Out: in + model.Units(30+i*13%40),
		Text: fmt.Sprintf("This is line %d of the reel,\nand this is what follows it.", i),
	}
}

// Feature is a package of some reels with 12 tracks each: 3,000 cues to a reel.
func Feature(reels int) sample.Package {
	reel := sample.Reel{Length: ReelLength}
	for _, tag := range languages {
		track := sample.Track{Type: model.ClosedCaption, Language: string(tag)}
		for i := range CuesPerReel {
			track.Cues = append(track.Cues, cueAt(i))
		}
		reel.Tracks = append(reel.Tracks, track)
	}
	p := sample.Package{Title: "Feature"}
	for range reels {
		p.Reels = append(p.Reels, reel)
	}
	return p
}

// LargeShow makes loose reels with ten resources each.
func LargeShow(reels int) *model.Show {
	all := make([]*model.Reel, reels)
	for i := range all {
		all[i] = model.NewReel(model.DefaultRate, ReelLength)
		all[i].Offset, all[i].Length = model.Valid(model.Position(i*ReelLength)), model.Value[model.Units]{}
		for _, tag := range languages[:10] {
			res := model.NewResource(model.ClosedCaption, ReelLength)
			res.Language = model.Valid(tag)
			res.Files = []model.File{{URL: fmt.Sprintf("http://server.invalid/reel%d/caption_%s.xml", i, tag)}}
			all[i].Resources = append(all[i].Resources, res)
		}
	}
	return &model.Show{Items: []*model.Item{model.NewLoose("Large", all)}}
}

// Captions gives each resource of a show a text of its own, in memory.
func Captions(show *model.Show) model.Sources {
	sources, rows := model.Sources{}, []model.Row{{Runs: []model.Run{{Text: cueAt(0).Text[:27], Style: &model.Style{Size: 42}}}}}
	for p, res := range show.Layout().Resources() {
		text := &model.Text{Timebase: p.Rate, Cues: make([]model.Cue, CuesPerReel)}
		for i := range text.Cues {
			cue := cueAt(i)
			text.Cues[i] = model.Cue{In: cue.In, Out: cue.Out, Rows: rows}
		}
		sources[res.Files[0]] = &model.Source{Text: text}
	}
	return sources
}
