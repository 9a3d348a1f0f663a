package report

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"html/template"
	"image"
	"image/jpeg"
	"path"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/qc/signoff"
	"rpleditor/model"
	"rpleditor/model/check"
)

// view is what the template shows of one subject.
type view struct {
	Part
	*model.Layout
	Subject        Subject
	Open, Accepted []findingRow
	Notes          []noteRow
	Standing       signoff.Standing
	Watched        int
	Box            verdictBox
	Titles         review.Titles
	Devices        []string
	Picture        picture
	Grids          []grid
	Packages       []packageTable
	Files          []signoff.File // that are in none of those
	Changes        []changeRow
	Unlisted       int // changes beyond those
}

// changeRow is a cue that the show has changed.
type changeRow struct {
	Kind, Track, Was, Now, WasWords, NowWords string
}

func (v *view) changes() {
	const most = 2000
	all := v.MendedCues(v.Subject.Options.Sources)
	v.Unlisted = max(0, len(all)-most)
	for _, m := range all[:len(all)-v.Unlisted] {
		side := func(s model.CueState) (times, text string) {
			if s.Cue == nil {
				return "", ""
			}
			if text = s.Cue.Label(); m.Secret && !v.Subject.Options.QuoteDecrypted {
				text = "(encrypted)"
			}
			start := m.Node.Item.Start
			return v.Clock.Timecode(start.Plus(s.Start)) + " – " + v.Clock.Timecode(start.Plus(s.End)), text
		}
		row := changeRow{Kind: m.Kind(), Track: m.Node.Label()}
		row.Was, row.WasWords = side(m.Was)
		row.Now, row.NowWords = side(m.Now)
		v.Changes = append(v.Changes, row)
	}
}

type findingRow struct {
	*check.Finding
	review.Times
	Item, Place   string
	Text, Repeats string
	FileName      string // where the message does not give it
	Anchor        string
}

type noteRow struct {
	model.PlacedNote
	Times       review.Times
	Track, Span string
	Still       template.URL
}

// grid is a page-wide part of the table of tracks against reels.
type grid struct {
	Tracks []model.Track
	Rows   []gridRow
}

type gridRow struct {
	model.Placed
	Heading string // of the composition that it starts
	Cells   []string
}

func newView(s Subject) *view {
	v := &view{Subject: s, Layout: s.Show.Layout(), Titles: review.TitlesOf(s.Show)}
	extras := cmp.Or(s.Extras, &Extras{})
	v.Name, v.Result, v.Devices = s.Name, extras.Result, extras.Devices
	if s.Show.Subject.Kind == model.OfPackage && len(s.Show.Items) == 1 { // a client knows it by its title, not by a show file's name
		v.Name = s.Show.Items[0].Name()
	}
	if v.Result == nil {
		v.Result = check.Judge(s.Show, s.Options)
	}
	viewing := signoff.ViewingIn(s.Show)
	viewing.Prune(v.Layout, s.Options)
	v.Standing, v.Watched = signoff.StandingOf(v.Layout, s.Options), viewing.Percent(v.Layout)
	v.Picture = draw(v.Layout, v.Titles, s.Options.Sources, v.Result.Findings)
	v.verdict()
	v.files()
	v.findings()
	v.notes(extras.Still)
	v.changes()
	v.grids()
	return v
}

func (v *view) findings() {
	anchors := v.anchors()
	for _, entry := range check.Fold(v.Result.Findings) {
		f := &entry[0]
		row := findingRow{
			Finding: f, Text: v.Titles.Shorten(f.Message), Repeats: check.Repeats(entry, v.Clock), Item: v.Titles.Of(f.Node.Item),
		}
		if f.File != "" {
			row.Anchor = anchors[path.Base(f.File)]
		}
		if !strings.Contains(f.Message, f.File) {
			row.FileName = v.Titles.Shorten(f.File)
		}
		// One about a whole composition has no time of its own.
		if f.Node.Reel != nil {
			row.Times, row.Place = review.TimesOf(v.Layout, f).Distinct(), f.Node.Label()
		}
		if row.Accepted != "" {
			v.Accepted = append(v.Accepted, row)
		} else {
			v.Open = append(v.Open, row)
		}
	}
}

// Lone gives the show's only item where that is what the heading names, and otherwise nil.
func (v *view) Lone() *model.Item {
	if items := v.Show.Items; len(items) == 1 && items[0].Name() == v.Name {
		return items[0]
	}
	return nil
}

func (v *view) notes(still func(model.Position) image.Image) {
	for _, n := range v.Layout.Notes() {
		row := noteRow{PlacedNote: n, Times: review.TimesAt(v.Layout, n.Reel, n.Start).Distinct(), Track: review.TrackOf(n.Note)}
		if n.Length > 1 {
			row.Span = n.Reel.Rate.Describe(n.Length)
		}
		var img image.Image
		if still != nil {
			img = still(n.Start)
		}
		var data bytes.Buffer
		if img != nil && jpeg.Encode(&data, img, &jpeg.Options{Quality: 85}) == nil {
			row.Still = template.URL("data:image/jpeg;base64," + base64.StdEncoding.EncodeToString(data.Bytes()))
		}
		v.Notes = append(v.Notes, row)
	}
}

func (v *view) grids() {
	const columns = 5
	for tracks := range slices.Chunk(v.Tracks(), columns) {
		g := grid{Tracks: tracks}
		for n, p := range v.Reels {
			row := gridRow{Placed: p, Cells: make([]string, len(tracks))}
			if n == 0 || v.Reels[n-1].Item != p.Item {
				row.Heading = v.Titles.Of(p.Item)
			}
			for _, res := range p.Reel.Resources {
				i := slices.IndexFunc(tracks, func(t model.Track) bool { return t.Folded() == res.Track().Folded() })
				if i < 0 || res.Off {
					continue
				}
				row.Cells[i] = "not read"
				if text := v.Subject.Options.Sources.Text(res); text != nil {
					row.Cells[i] = words.Count(len(text.Cues), "cue")
				}
			}
			g.Rows = append(g.Rows, row)
		}
		v.Grids = append(v.Grids, g)
	}
}
