package inventory_test

import (
	"fmt"
	"testing"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/dcp/inventory"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

func TestAVerdictRestsOnItsOwnPackagesAndWhatItPlaysOfOthers(t *testing.T) {
	own, played, unplayed := &inventory.Entry{Name: "own"}, &inventory.Entry{Name: "played"}, &inventory.Entry{Name: "unplayed"}
	found := &inventory.Inventory{
		Packages: []*inventory.Package{{Own: true, Entries: []*inventory.Entry{own}}, {Entries: []*inventory.Entry{unplayed, played}}},
		CPLs:     map[string]*inventory.CPL{"cpl.xml": {Files: map[dcml.UUID]*inventory.Entry{{1}: played}}},
	}
	Same(t, "entries", found.Checked(), own, played)
	Same(t, "without an inventory", (*inventory.Inventory)(nil).Checked())
}

func TestAHashHoldsWhileItsFileIsUnchanged(t *testing.T) {
	hashes := inventory.Hashes{"a.mxf": {Stamp: disk.Stamp{Size: 5}, Hash: "sum"}}
	for entry, want := range map[*inventory.Entry]bool{
		{Path: "a.mxf", Stamp: disk.Stamp{Size: 5}}: true,
		{Path: "a.mxf", Stamp: disk.Stamp{Size: 6}}: false,
		{Path: "b.mxf"}: false,
	} {
		_, known := hashes.Of(entry)
		Equal(t, fmt.Sprint(entry.Path, entry.Stamp), known, want)
	}
}

func TestAChannelSoundsOnlyWithinItsSpans(t *testing.T) {
	levels := inventory.Levels{Sounding: [][]inventory.Span{nil, {{From: 10, To: 20}}}}
	for span, want := range map[[2]model.Units]bool{{0, 10}: false, {0, 11}: true, {19, 30}: true, {20, 30}: false} {
		Equal(t, fmt.Sprint(span), levels.Sounds(1, span[0], span[1]), want)
	}
	Equal(t, "a silent channel", levels.Sounds(0, 0, 30), false)
	Equal(t, "a channel that the file lacks", levels.Sounds(2, 0, 30), false)
}

func TestATitleOrTheMetadataPromisesAChannel(t *testing.T) {
	const title = "Harbour_FTR_F_EN-XX_US_51-VI_2K_20260101_SMPTE_OV"
	metadata := &inventory.Metadata{SoundConfiguration: "51/L,R,C,LFE,Ls,Rs, hi,-"}
	promises := func(p inventory.Playlist) []string {
		return []string{p.Promises(inventory.HI), p.Promises(inventory.VIN)}
	}
	Same(t, "a title", promises(inventory.Playlist{Title: title}), "", "the title")
	Same(t, "metadata", promises(inventory.Playlist{Title: "Harbour VI", Metadata: metadata}), "the metadata", "")
	Same(t, "both", promises(inventory.Playlist{Title: title, Metadata: metadata}), "the metadata", "the title")
}
