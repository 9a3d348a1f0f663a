package rplio_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/qc/houserules"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// workInProgress uses every field of format version 1.
func workInProgress(dir string) *model.Show {
	film := Film("Film", 480, 480)
	film.Reels[1].Tracks, film.Reels[1].Markers = nil, []model.Marker{{Label: "FFEC", Offset: 9}}
	show := join(Put(dir, film), Write(dir, "in.xml", cleanRPL)).Show
	loose := show.Items[1].Reels
	return apply(show, model.InsertItems("", 1, model.NewGap(24)), model.SetStart(1<<63), model.Attach(show.Items[0].CPL),
		model.MoveReel(loose[1].Key, 5, false), model.SortReels(),
		model.ChangeSettings("", func(s *model.Settings) {
			s.PlayoutID, s.SchemaLocation = model.Invalid[model.PlayoutID]("+12"), "urn:a b.xsd"
			s.URLs = model.URLSettings{Form: model.Absolute, BaseURL: "http://server.invalid/", Root: dir}
			s.Mappings = []model.Mapping{{Prefix: "/cc/", Dir: filepath.Join(dir, "copy")}}
		}),
		model.ChangeResources("", []model.Key{loose[0].Resources[0].Key}, func(r *model.Resource) {
			r.Off, r.Language, r.DataType = true, model.Invalid[model.Language](""), "urn:smpte:ul:060e2b34.04010105.0e090604.00000000"
			r.AssetRate, r.Files[1].Origin = model.Valid(model.Rate{Num: 25, Den: 1}), model.Placeholder
		}))
}

func sameShow(t *testing.T, got, want *model.Show) {
	t.Helper()
	d := cmp.Diff(
		want,
		got,
		cmpopts.EquateEmpty(),
		cmpopts.IgnoreTypes(model.Key(0)),
		cmpopts.IgnoreFields(model.CPL{}, "File"),
		cmpopts.IgnoreFields(model.Reel{}, "Line"),
		cmpopts.IgnoreFields(model.Resource{}, "Line"),
		cmpopts.IgnoreUnexported(model.Mend{}, model.CueChange{}),
		cmpopts.IgnoreFields(
			model.CueEdits{},
			"Released",
		),
		cmpopts.IgnoreFields(model.Mend{}, "Changes"),
		cmpopts.EquateComparable(model.Exact{}),
	)
	Equal(t, "differences", d, "")
	Same(t, "order", Offsets(got), Offsets(want)...)
}

func TestAShowFileHoldsEverythingAndMovesWithItsFolder(t *testing.T) {
	root := t.TempDir()
	first, second := filepath.Join(root, "first"), filepath.Join(root, "second")
	OK(rplio.SaveShow(filepath.Join(first, "work"), reviewed(first)))
	OK(os.Rename(first, second))
	sameShow(t, open(filepath.Join(second, "work")).Show, reviewed(second))
}

// The fixture stands for what users have saved. It must never be rewritten.
func TestFormatVersion1OpensWholeWithItsPackagesOffline(t *testing.T) {
	dir := t.TempDir()
	want := workInProgress(dir)
	for _, reel := range want.Items[0].CPL.Reels {
		reel.Picture = nil // which version 1 does not hold
	}
	OK(os.RemoveAll(filepath.Join(dir, "Film")))
	fixture := Read("testdata/version1.rplshow")
	sameShow(t, open(Write(dir, "a.rplshow", fixture)).Show, want)
	sameShow(t, open(Write(dir, "notepad.rplshow", utf16LE(fixture))).Show, want)
}

func TestADamagedShowFileSaysWhy(t *testing.T) {
	fixture := Read("testdata/version1.rplshow")
	for text, cause := range map[string]string{
		strings.Replace(fixture, `"version": 1`, `"version": 5`, 1): "format version 5",
		strings.Replace(fixture, `"cpl": 0`, `"cpl": 9`, 1):         "items[0] names no entry",
		strings.Replace(fixture, `"baseUrl"`, `"base"`, 1):          `unknown field "base"`,
		strings.Replace(fixture, "urn:a b", "urn:\xe9", 1):          "line 7: the text is not valid UTF-8",
		fixture[:60]: "line 5", `{"a": 1}`: "not a show file",
	} {
		_, err := new(rplio.Library).Open(Write(t.TempDir(), "a.rplshow", text))
		Fails(t, err, "a.rplshow", cause)
	}
}

// reviewed adds every field of format version 2.
func reviewed(dir string) *model.Show {
	show := workInProgress(dir)
	first := show.Items[0].CPL.Reels[0]
	first.Sound = first.Picture
	note := model.Note{
		Length: 12, Grade: model.GradeWarning, Track: model.Track{Type: model.ClosedCaption, Language: "en"},
		Text: "Late.\n<b>",
	}
	return apply(show, model.AddNote(1<<63+7, note), model.Accept("Known", "0123"),
		model.ChangeReel("", show.Items[0].Reels[0].Key, func(r *model.Reel) { r.Watched = []model.Span{{From: 3, To: 9}} }),
		model.Sign(&model.SignOff{
			Name: "QC", Time: time.Unix(1_800_000_000, 0), Decision: model.Rejected, Verdict: "failed", State: "4567",
			Files: []model.SignedFile{{Name: "a.xml", SHA256: "89ab"}},
		}))
}

func TestFormatVersion2OpensWhole(t *testing.T) {
	dir := t.TempDir()
	sameShow(t, open(Write(dir, "a.rplshow", Read("testdata/version2.rplshow"))).Show, reviewed(dir))
}

func TestFormatVersion3OpensWhole(t *testing.T) {
	dir := t.TempDir()
	sameShow(t, open(Write(dir, "a.rplshow", Read("testdata/version3.rplshow"))).Show, version3(dir))
}

func TestFormatVersion4OpensWhole(t *testing.T) {
	dir := t.TempDir()
	want := latest(dir)
	OK(rplio.SaveShow(filepath.Join(dir, "a.rplshow"), want))
	if os.Getenv("GENERATE") != "" {
		Write("testdata", "version4.rplshow", Read(filepath.Join(dir, "a.rplshow")))
	}
	sameShow(t, open(filepath.Join(dir, "a.rplshow")).Show, want)
	sameShow(t, open(Write(dir, "b.rplshow", Read("testdata/version4.rplshow"))).Show, want)
}

func TestDamagedOptionsAndHashesAreRefused(t *testing.T) {
	fixture := Read("testdata/version4.rplshow")
	for text, cause := range map[string]string{
		strings.Replace(fixture, `"rdd52"`, `"rdd53"`, 1):     `the profile "rdd53"`,
		strings.Replace(fixture, `"c2hhMQ=="`, `""`, 1):       "hashes[0] needs",
		strings.Replace(fixture, `"OV/picture.mxf"`, `""`, 1): "hashes[0] needs",
	} {
		_, err := new(rplio.Library).Open(Write(t.TempDir(), "a.rplshow", text))
		Fails(t, err, "a.rplshow", cause)
	}
}

// latest has all that version 4 adds.
func latest(dir string) *model.Show {
	show := version3(dir)
	show.Options = model.ReviewOptions{Profile: "rdd52", Hash: true, Sync: true, Cuts: true, TextOnly: true}
	show.Hashes = map[string]model.FileHash{
		filepath.Join(dir, "OV", "picture.mxf"): {SHA1: "c2hhMQ==", Size: 1 << 40, Modified: 1_800_000_000_123_456_789, Header: "0a1b"},
		filepath.Join(dir, "OV", "sound.mxf"):   {SHA1: "c291bmQ=", Size: 9, Sounding: [][]model.Span{nil, {{From: 3, To: 9}}}},
	}
	show.SignOff.Reason = "Reel 2 is damaged.\n<b>"
	return mended(show)
}

// mended gives a show each kind of change to its cues.
func mended(show *model.Show) *model.Show {
	sources, item := new(rplio.Library).Load(context.Background(), show, nil), show.Items[0]
	english, italian := item.Reels[0].Resources[0], item.Reels[0].Resources[2]
	cue := func(res *model.Resource, number int) model.CueRef {
		return model.CueRef{Resource: res.Key, Number: number}
	}
	part := model.Retiming{From: 0, To: 200, Speed: model.Fraction(25, 24), Shift: model.Fraction(1, 2)}
	show = apply(show, model.Trim(english.Key, 310), sources.Retime("", item.Key, english.Track(), part),
		sources.MoveCue("", cue(english, 2), 20, 20), sources.JoinCues(cue(english, 1), cue(english, 2)),
		sources.SplitCue(cue(italian, model.FirstAdded), item.Start+30, 2))
	// A join's name is drawn by lot.
	for _, c := range show.Items[0].Reels[0].Resources[0].Mend.Edits.Changes {
		c.Join.Takes, c.Join.Into = min(c.Join.Takes, 1), min(c.Join.Into, 1)
	}
	return show
}

// version3 has all that version 3 adds.
func version3(dir string) *model.Show {
	show := reviewed(dir)
	show.Subject = model.Subject{Kind: model.OfRPL, Path: filepath.Join(dir, "rpl.xml"), SHA256: "cdef"}
	show.Packages, show.SignOff.Whole, show.SignOff.Hashes = []string{filepath.Join(dir, "OV")}, true, map[string]string{"id": "hash"}
	show.Rules, show.LeftOut = Must(houserules.Open(houserules.BuiltInName)).String(), []string{"An intermission was left out."}
	show.Playlist = []model.Playing{{CPL: sample.ID("first"), Start: 48}}
	awaited := model.NewGap(24)
	awaited.Awaited, awaited.Title = sample.ID("awaited"), "Trailer"
	rows := []model.Row{{Runs: []model.Run{{Text: "Hello.", Style: &model.PlainStyle}}, VAlign: model.AlignEnd, VPos: 8000, Number: 1}}
	text := model.OwnText{From: "vendor.srt", Issued: time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC), Font: model.BuiltInFont}
	track, cue := model.Track{
		Type:     model.MainSubtitle,
		Language: "it",
	}, model.ImportedCue{
		In:   model.Fraction(25, 2),
		Out:  model.Fraction(50, 1),
		Rows: rows,
	}
	show = apply(show, model.Sources{}.Import(show.Items[0].Key, track, text, 0, []model.ImportedCue{cue}))
	var imported []model.Key
	for _, res := range show.Layout().Resources() {
		if res.Mend != nil {
			imported = append(imported, res.Key)
		}
	}
	return apply(
		show, model.InsertItems("", len(show.Items), awaited),
		model.ChangeResources("", imported, func(r *model.Resource) { r.ID = model.Valid(sample.ID("imported")) }),
		model.ChangeReel("", show.Items[0].Reels[0].Key, func(r *model.Reel) { r.WatchedOf = map[string]string{"picture": "01 2"} }),
	)
}

func TestFormatVersion1GainsItsMediaFromTheCPLs(t *testing.T) {
	dir := t.TempDir()
	workInProgress(dir)
	show := open(Write(dir, "a.rplshow", Read("testdata/version1.rplshow"))).Show
	held := show.Items[0].CPL
	current := new(rplio.Library).Playlists(show).Current(held)
	Same(t, "differences", held.Differences(current))
	Equal(t, "picture", current.Reels[0].Picture.Width, 1998)
}
