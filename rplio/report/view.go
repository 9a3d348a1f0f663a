package report

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"hash/crc32"
	"html/template"
	"image"
	"image/jpeg"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/review"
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
	Standing       review.Standing
	Watched        int
	Shall          string
	Devices        []string
	Picture        picture
	Grids          []grid
	Files          []review.File
	Contents       []review.Contents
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
	Repeats, Anchor string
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
	Cells []string
}

func newView(s Subject) *view {
	v := &view{Subject: s, Layout: s.Show.Layout()}
	extras := cmp.Or(s.Extras, &Extras{})
	v.Name, v.Result, v.Devices = s.Name, extras.Result, extras.Devices
	if v.Result == nil {
		v.Result = check.Judge(s.Show, s.Options)
	}
	_, v.Counts, _ = strings.Cut(v.Result.Summary(), ": ")
	switch {
	case v.Result.Verdict == check.Failed:
		v.Verdict, v.Class = "Failed", "error"
	case v.Result.Verdict == check.Incomplete:
		v.Verdict, v.Class = "Incomplete", "warning"
	case check.Count(v.Result.Findings)[check.Warning] > 0:
		v.Verdict, v.Class = "Passed with warnings", "warning"
	default:
		v.Verdict, v.Class = "Passed", "passed"
	}
	v.Standing = review.StandingOf(v.Layout, s.Options)
	if v.Standing.Rejected() && v.Class == "passed" {
		v.Class = "quiet"
	}
	for _, entry := range check.Fold(v.Result.Findings) {
		row := findingRow{Finding: &entry[0], Times: review.TimesOf(v.Layout, &entry[0]), Repeats: check.Repeats(entry, v.Clock)}
		if row.Accepted != "" {
			v.Accepted = append(v.Accepted, row)
		} else {
			v.Open = append(v.Open, row)
		}
	}
	viewing := review.ViewingIn(s.Show)
	viewing.Prune(v.Layout, s.Options)
	v.Watched = viewing.Percent(v.Layout)
	v.Contents = review.ContentsOf(s.Options, v.Result.Findings)
	for _, rows := range [][]findingRow{v.Open, v.Accepted} {
		for i := range rows {
			if rows[i].File != "" {
				rows[i].Anchor = v.anchor(rows[i].File)
			}
		}
	}
	v.Picture = draw(v.Layout, s.Options.Sources, v.Result.Findings)
	v.notes(extras.Still)
	v.changes()
	v.shall()
	v.grids()
	v.files()
	return v
}

// anchor gives the id of a file's row in the table of its package, or nothing.
func (v *view) anchor(file string) string {
	for i, c := range v.Contents {
		if j := slices.IndexFunc(c.Rows, func(r review.ContentsRow) bool { return path.Base(r.Name) == path.Base(file) }); j >= 0 {
			return v.RowID(i, j)
		}
	}
	return ""
}

// RowID differs between the parts of one report, too.
func (v *view) RowID(contents, row int) string {
	return fmt.Sprintf("file-%x-%d-%d", crc32.ChecksumIEEE([]byte(v.Subject.Path)), contents, row)
}

func (v *view) notes(still func(model.Position) image.Image) {
	for _, n := range v.Layout.Notes() {
		row := noteRow{PlacedNote: n, Times: review.TimesAt(v.Layout, n.Reel, n.Start), Track: review.TrackOf(n.Note)}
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

// shall says whether the profile's requirements are met. An accepted finding still breaks one.
func (v *view) shall() {
	if v.Subject.Options.Profile != check.RDD52 {
		return
	}
	var broken []string
	for _, f := range v.Result.Findings {
		source := f.Source()
		if f.Code == check.MissingTrack || f.Code == check.DuplicateID || f.Code == check.MismatchedWrapping {
			source += ", shall" // these run in every profile
		}
		if clause, isShall := strings.CutSuffix(source, ", shall"); isShall && !slices.Contains(broken, clause) {
			broken = append(broken, clause)
		}
	}
	unlooked := slices.ContainsFunc(slices.Concat(v.Result.Skipped, v.Result.NotAsked), func(s check.Skip) bool {
		return slices.ContainsFunc(s.Codes, func(c check.Code) bool { return c.Rule().Family == check.Delivery })
	})
	switch {
	case broken != nil:
		v.Shall = "Not every “shall” of RDD 52 is met: see " + words.List(broken) + "."
	case unlooked:
		v.Shall = "No “shall” of RDD 52 was found broken, but not all could be checked."
	default:
		v.Shall = "Every “shall” of RDD 52 that this program checks is met."
	}
}

func (v *view) grids() {
	const columns = 5
	for tracks := range slices.Chunk(v.Tracks(), columns) {
		g := grid{Tracks: tracks}
		for _, p := range v.Reels {
			row := gridRow{p, make([]string, len(tracks))}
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

func (v *view) files() {
	s := v.Subject
	if s.Path != "" && (s.Path != s.Show.Subject.Path || s.Options.RPL(s.Show) == nil) &&
		!slices.ContainsFunc(s.Show.CPLs(), func(c *model.CPL) bool { return c.Path == s.Path }) {
		own := review.File{Name: filepath.Base(s.Path), Digest: s.Digest}
		if !own.Digest.Known() {
			data, err := disk.Read(s.Path, limit.ShowBytes)
			if err == nil {
				own.Digest = model.Digest{Size: int64(len(data)), SHA256: sha256.Sum256(data)}
			} else {
				own.Note = err.Error()
			}
		}
		v.Files = append(v.Files, own)
	}
	v.Files = append(v.Files, review.Files(v.Layout, s.Options)...)
}
