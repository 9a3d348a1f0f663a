package check_test

import (
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

// facts is what was read of a bench. A test changes them for a fault that no writer of ours makes.
type facts struct {
	check.Options
	show *model.Show
	dir  string
}

func (f *facts) playlist() *model.CPL      { return f.Playlists.Current(f.show.CPLs()[0]) }
func (f *facts) cpl() *inventory.CPL       { return f.Inventory.CPLs[f.playlist().Path] }
func (f *facts) home() *inventory.Package  { return f.Inventory.Packages[0] }
func (f *facts) meta() *inventory.Metadata { return f.cpl().Playlist.Metadata }
func (f *facts) resource() *model.Resource { return f.show.Items[0].Reels[0].Resources[0] }
func (f *facts) text() *model.Source       { return f.Sources[f.resource().Files[0]] }

func (f *facts) entry(name string) *inventory.Entry {
	entries := f.home().Entries
	return entries[slices.IndexFunc(entries, func(e *inventory.Entry) bool { return e.Name == name })]
}

func (f *facts) pictureFile() *inventory.Entry { return f.entry("reel1-picture.mxf") }
func (f *facts) soundFile() *inventory.Entry   { return f.entry("reel1-sound.mxf") }
func (f *facts) picture() *inventory.Essence   { return f.pictureFile().Essence }
func (f *facts) sound() *inventory.Essence     { return f.soundFile().Essence }

// asset gives the CPL's first with some element.
func (f *facts) asset(element string) *model.Asset {
	assets := f.playlist().File.Assets
	return &assets[slices.IndexFunc(assets, func(a model.Asset) bool { return a.Element == element })]
}

func (f *facts) resize(width, height int) { f.picture().Width, f.picture().Height = width, height }

func (f *facts) stereo() {
	f.asset("MainPicture").Element, f.picture().Eyes = "MainStereoscopicPicture", 2
}

// hash has every file read to its end, with the hash that its package lists, and with sound in every channel.
func (f *facts) hash() {
	f.Hashes = inventory.Hashes{}
	for _, e := range f.home().Entries {
		levels := &inventory.Levels{Sounding: slices.Repeat([][]inventory.Span{{{To: 480}}}, 8)}
		f.Hashes[e.Path] = inventory.Hashed{Stamp: e.Stamp, Hash: e.Hash.Or(""), Levels: levels}
	}
}

func asRead(*facts) {}

// oneReel is a delivery of one reel, which meets the profile.
var oneReel = delivery{made: func(p *sample.Package) {
	p.Reels[0].Markers = append(p.Reels[0].Markers, p.Reels[1].Markers...)
	p.Reels = p.Reels[:1]
}}

// sentences picks some of what a result says.
type sentences func(*check.Result) []string

// saidOf gives the messages of some codes, or of all, each after its severity.
func saidOf(codes ...check.Code) sentences {
	return func(r *check.Result) (all []string) {
		for _, f := range ownFindingsOr(r.Findings, codes) {
			all = append(all, f.Severity().String()+": "+f.Message)
		}
		return all
	}
}

func ownFindingsOr(findings []check.Finding, codes []check.Code) []check.Finding {
	if codes == nil {
		return ownFindings(findings)
	}
	return slices.DeleteFunc(slices.Clone(findings), func(f check.Finding) bool { return !slices.Contains(codes, f.Code) })
}

// andSkips adds the reasons that make the verdict incomplete.
func (of sentences) andSkips() sentences {
	return func(r *check.Result) []string {
		all := of(r)
		for _, skip := range r.Skipped {
			all = append(all, "skipped: "+skip.Reason)
		}
		return all
	}
}

// says fails the test unless there is one sentence for each part of want, between its bars, which has that part.
func says(t *testing.T, got []string, want string) {
	t.Helper()
	parts := strings.FieldsFunc(want, func(r rune) bool { return r == '|' })
	if !slices.EqualFunc(got, parts, strings.Contains) {
		t.Errorf("got:\n%s\nwant %q", strings.Join(got, "\n"), parts)
	}
}

type fact struct {
	change func(*facts)
	says   string
}

func testFacts(t *testing.T, b *bench, of sentences, cases map[string]fact) {
	t.Helper()
	if !b.packed {
		packed(b)
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			f := &facts{dir: b.dir}
			f.show, f.Options = b.open()
			c.change(f)
			says(t, of(check.Judge(f.show, f.Options)), c.says)
		})
	}
}

var (
	otherUUID = Must(dcml.ParseUUID(otherID))
	noID      model.Value[dcml.UUID]
)
