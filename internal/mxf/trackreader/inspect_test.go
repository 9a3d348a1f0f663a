package trackreader_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/internal/mxf/trackwriter"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func TestASurveyCountsTheIndexAndTellsAFileThatIsCut(t *testing.T) {
	for name, c := range map[string]struct {
		track
		indexed model.Units
		cut     bool
	}{
		"by the header alone":        {track{index: entries(0, 21, 42), noRIP: true}, 3, false},
		"by the random index alone":  {track{index: entries(0, 21, 42), open: true}, 3, false},
		"a short index":              {track{index: entries(0, 21), noRIP: true}, 2, false},
		"a footer without an index":  {track{open: true}, -1, false},
		"units of one size":          {track{index: fixedSize(21)}, 3, false},
		"an index that goes too far": {track{index: entries(0, 21, 9000)}, 3, true},
		"no way to a footer":         {track{open: true, noRIP: true}, -1, true},
	} {
		c.sets, c.essence = picture(3), frames("a b c")
		s := inspect(t, c.String())
		Equal(t, name, s.Indexed, c.indexed)
		Equal(t, name+": "+s.Cut, s.Cut != "", c.cut)
	}
	whole := track{sets: picture(3), essence: frames("a b c")}.String()
	Contains(t, inspect(t, whole[:180]).Cut, "180 bytes", "index at byte 215") // 108 of partition, 44 of descriptor and 63 of frames
}

func TestTheHeaviestUnitCountsBothEyes(t *testing.T) {
	for name, c := range map[string]struct {
		track
		unit, bytes int64
	}{
		"the first":  {track{sets: picture(3), essence: frames("aaa b cc"), index: entries(0, 23, 44)}, 0, 3},
		"the middle": {track{sets: picture(3), essence: frames("a bbbb cc"), index: entries(0, 21, 45)}, 1, 4},
		"the last":   {track{sets: picture(3), essence: frames("a b cc"), index: entries(0, 21, 42)}, 2, 2},
		"two eyes":   {track{sets: picture(2), essence: frames("aaaa b cc dddd"), index: entries(0, 45)}, 1, 6},
		"sound":      {track{sets: sound(3), essence: frames("a b cc"), index: entries(0, 21, 42)}, 0, 0},
	} {
		s := inspect(t, c.String())
		Same(t, name, []int64{int64(s.Heaviest), s.HeaviestBytes}, c.unit, c.bytes)
	}
}

func TestOnlyJPEG2000HasACodestream(t *testing.T) {
	for _, sets := range [][][]byte{sound(1), {descriptor(labels.MPEGDescriptor, 1)}} {
		s := inspect(t, track{sets: sets, essence: frames("a b"), index: entries(0)}.String())
		Same(t, "a codestream, and two eyes", []bool{s.Codestream != nil, s.Stereoscopic}, false, false)
	}
}

func TestTheMainHeaderComesFromTheFrameOrElseFromItsCopy(t *testing.T) {
	want := &inventory.Codestream{
		Capabilities: 3, Width: 1998, Height: 1080, TileWidth: 1998, TileHeight: 1080, GuardBits: 1, HasTLM: true, TileParts: 3,
		Components: []inventory.Component{{Bits: 12}, {Bits: 12}, {Bits: 12}},
		Coding: &inventory.Coding{
			Order: 4, Layers: 1, Levels: 5, BlockWidth: 32, BlockHeight: 32, ColourTransform: true,
			Precincts: []byte{0x77, 0x88, 0x88, 0x88, 0x88, 0x88},
		},
	}
	file := trackwriter.File{Rate: model.DefaultRate, Units: 1, Essence: trackwriter.Picture{Frames: [][]byte{MainHeader(1998, 1080)}}}
	Equal(t, "of a clear file", cmp.Diff(want, inspect(t, string(file.Bytes())).Codestream), "")
	file.Key = keys.NewKey([16]byte{1})
	want.Copied, want.HasTLM, want.TileParts = true, false, 0
	Equal(t, "of an encrypted one", cmp.Diff(want, inspect(t, string(file.Bytes())).Codestream), "")
}

func codestreamOf(t *testing.T, frame []byte) *inventory.Codestream {
	k := track{sets: picture(1), essence: [][]byte{klv.Make(labels.PictureElement, frame)}, index: entries(0)}
	return inspect(t, k.String()).Codestream
}

func TestAComponentIsSubsampledInEitherDirection(t *testing.T) {
	frame := bytes.Replace(MainHeader(1998, 1080), []byte{11, 1, 1, 11, 1, 1, 11, 1, 1}, []byte{7, 1, 1, 9, 2, 1, 0x8F, 1, 2}, 1)
	Same(t, "components", codestreamOf(t, frame).Components,
		inventory.Component{Bits: 8}, inventory.Component{Bits: 10, Subsampled: true}, inventory.Component{Bits: 16, Subsampled: true})
}

func TestAFrameWithoutAMainHeaderSaysWhatIsWrong(t *testing.T) {
	good := MainHeader(1998, 1080)
	with := func(at int, b byte) []byte { return slices.Replace(slices.Clone(good), at, at+1, b) }
	const cod = 2 + 2 + 47 // after SOC and SIZ
	for _, frame := range [][]byte{good[:3], with(1, 0x50), with(3, 0x52)} {
		Contains(t, codestreamOf(t, frame).Problem, "does not start as JPEG 2000")
	}
	for _, frame := range [][]byte{good[:cod], good[:cod+6], with(cod, 0), with(cod+3, 1)} {
		Contains(t, codestreamOf(t, frame).Problem, "main header is damaged")
	}
}
