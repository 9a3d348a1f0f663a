// Package showtest opens a show as the programs do, for the tests of importing, editing and exporting its captions.
package showtest

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"rpleditor/internal/captions/importer"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// Opened is a show with the library that reads its files.
type Opened struct {
	Library rplio.Library
	Show    *model.Show
}

// Open opens any input.
func Open(path string) *Opened {
	o := &Opened{}
	o.Show = Must(o.Library.Open(path)).Show
	return o
}

// Sources reads the files that the show names.
func (o *Opened) Sources() model.Sources { return o.Library.Load(context.Background(), o.Show, nil) }

// Do applies an edit.
func (o *Opened) Do(edit model.Edit) { o.Show = Must(edit.Apply(o.Show)) }

// Cues gives the cues that show something.
func (o *Opened) Cues() []model.Showing {
	return slices.DeleteFunc(
		o.Show.Layout().Showings(o.Sources(), 0, model.MaxPosition),
		func(c model.Showing) bool { return c.Cue.Blank() },
	)
}

// Listing gives the cues in a track's language, each as "start-end words".
func (o *Opened) Listing(track model.Track) (all []string) {
	for _, c := range o.Cues() {
		if c.Resource.Track().Language == track.Language {
			all = append(all, fmt.Sprint(c.Start, "-", c.End, " ", strings.ReplaceAll(c.Cue.Markup(), "\n", "/")))
		}
	}
	return all
}

// Take imports a file.
func (o *Opened) Take(path string, req importer.Request) *importer.Plan {
	plan := Must(o.Plan(path, req))
	o.Do(plan.Edit)
	return plan
}

// The tracks that the tests use.
var (
	English = model.Track{Type: model.ClosedCaption, Language: "en"}
	Spanish = model.Track{Type: model.MainSubtitle, Language: "es"}
)

// Interop gives cinema text for a reel, with a Subtitle on each line from the second.
func Interop(reel int, subtitles ...string) string {
	return fmt.Sprintf(`<DCSubtitle Version="1.0"><SubtitleID>6f1d0c52-7a44-4e0b-9a31-0c5be2d7a101</SubtitleID><MovieTitle>T</MovieTitle>`+
		"<ReelNumber>%d</ReelNumber><Language>Spanish</Language>\n%s</DCSubtitle>", reel, strings.Join(subtitles, "\n"))
}

// Subtitle gives an Interop Subtitle that lasts one second.
func Subtitle(second int, content string) string {
	const form = `<Subtitle SpotNumber="1" TimeIn="00:00:%02d:000" TimeOut="00:00:%02d:000">%s</Subtitle>`
	return fmt.Sprintf(form, second, second+1, content)
}

// Low gives an Interop Text at the foot of the screen.
func Low(words string) string { return `<Text VAlign="bottom" VPosition="8">` + words + "</Text>" }

// Plan works out the import of a file into the show's first item.
func (o *Opened) Plan(path string, req importer.Request) (*importer.Plan, error) {
	req.Item = o.Show.Items[0]
	vendor := Must(importer.Reading{Language: req.Track.Language, Rate: req.Rate}.Read(&o.Library, path))
	return vendor.Plan(&o.Library, o.Sources(), req)
}
