package schema_test

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"testing"

	"rpleditor/internal/dcp/schema"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestAFaultSaysWhatTheSchemaWantsAndWhetherServersLetItBy(t *testing.T) {
	film := Film("Film", 480)
	film.Reels[0].Markers = []model.Marker{{Label: "FFOC", Offset: 1}}
	cpl := film.Files()["cpl.xml"]
	for _, c := range [][3]string{
		{"<Duration>480", "<Duration> 480", "slip: Duration has white space round its number"},
		{"<Offset>1", "<Offset> 1", "slip: Offset has white space round its number"},
		{"<EditRate>24 1", "<EditRate> 24 1", ""},
		{"<EditRate>24 1", "<EditRate>24", "fault: EditRate is \"24\"; it must be two whole numbers"},
		{"<EditRate>24 1", "<EditRate>23.976 1", "fault: EditRate is"},
		{"<RatingList/>", `<RatingList xmlns="urn:other"/>`, "fault: In <CompositionPlaylist>, <RatingList> is in the wrong namespace"},
		{"<RatingList/>", "<RatingList/><Other/>", "fault: <Other> cannot stand in <CompositionPlaylist>"},
	} {
		doc := strings.Replace(cpl, c[0], c[1], 1)
		var got []string
		for _, f := range Must(schema.Check(io.NewSectionReader(strings.NewReader(doc), 0, int64(len(doc))))).Faults {
			got = append(got, map[bool]string{true: "slip: ", false: "fault: "}[f.Slip]+f.Message)
		}
		if len(got) != min(1, len(c[2])) || !strings.HasPrefix(strings.Join(got, ""), c[2]) {
			t.Errorf("%s: got %q, want %q", c[1], got, c[2])
		}
	}
}

func TestEachStandardRequiresItsOwnElementsAndAttributes(t *testing.T) {
	for _, c := range []struct {
		name, from, to string
		smpte, interop int // faults
	}{
		{name: "cpl.xml", from: "<Issuer>RPL Editor</Issuer>", smpte: 0, interop: 1},
		{name: "pkl.xml", from: "<AssetList>", to: "<GroupId>" + sample.FontID.String() + "</GroupId><AssetList>", smpte: 0, interop: 1},
		{name: "ASSETMAP", from: "<Issuer>", to: `<Issuer xml:lang="en">`, smpte: 1, interop: 0},
	} {
		for interop, want := range map[bool]int{false: c.smpte, true: c.interop} {
			film := Film("Film", 480)
			film.Interop = interop
			doc := strings.Replace(cmp.Or(film.Files()[c.name], film.Files()[c.name+".xml"]), c.from, c.to, 1)
			faults := Must(schema.Check(io.NewSectionReader(strings.NewReader(doc), 0, int64(len(doc))))).Faults
			Equal(t, fmt.Sprint(c.name, ", Interop: ", interop, faults), len(faults), want)
		}
	}
}
