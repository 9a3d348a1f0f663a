package trackreader_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/internal/mxf/trackwriter"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// played gives the units [from, to) as words.
func played(f *trackreader.File, from, to model.Units) (string, error) {
	var words []string
	err := f.Units(from, to, nil, new([]byte), func(_ model.Units, data []byte) { words = append(words, string(data)) })
	return strings.Join(words, " "), err
}

func TestTheIndexIsFoundByEitherWayAndIsNotTrustedWhenItIsWrong(t *testing.T) {
	const byIndex, byKeys = "c b a", "a b c"
	backwards := entries(42, 21, 0)
	narrow := klv.Make(labels.IndexSegment, item(labels.TagEntries, u32(3), u32(10), make([]byte, 33)))
	for name, c := range map[string]struct {
		track
		want string
	}{
		"by the header alone":        {track{index: backwards, noRIP: true}, byIndex},
		"by the random index alone":  {track{index: backwards, open: true}, byIndex},
		"by neither":                 {track{index: backwards, open: true, noRIP: true}, byKeys},
		"in two segments":            {track{index: [][]byte{segment(0, 42, 21), segment(2, 0)}}, byIndex},
		"with a gap between the two": {track{index: [][]byte{segment(0, 42, 21), segment(3, 0)}}, byKeys},
		"with too few entries":       {track{index: entries(42, 21)}, byKeys},
		"with entries too narrow":    {track{index: [][]byte{narrow}}, byKeys},
	} {
		c.sets, c.essence = picture(3), frames("a b c")
		f := open(t, c.String())
		Equal(t, name, Must(played(f, 0, f.Duration)), c.want)
	}
}

func TestAStereoscopicPictureGivesItsLeftEye(t *testing.T) {
	marked := append(picture(0), klv.Make(labels.StereoDescriptor))
	for name, c := range map[string]struct {
		track
		eyes int
		want string
	}{
		"marked, without an index":   {track{sets: marked}, 2, "a c"},
		"unmarked, without an index": {track{sets: picture(2)}, 2, "a c"},
		"unmarked, with an index":    {track{sets: picture(2), index: entries(0, 42)}, 2, "a c"},
		"unmarked, of one unit":      {track{sets: picture(1), index: entries(0)}, 2, "a"},
		"one eye":                    {track{sets: picture(4), index: entries(0, 21, 42, 63)}, 1, "a b c d"},
		"one eye, out of order":      {track{sets: picture(4), index: entries(0, 42, 21, 63)}, 1, "a c b d"},
		"one frame that is held":     {track{sets: picture(2), index: entries(0, 0)}, 1, "a a"},
		"sound, without an index":    {track{sets: sound(2)}, 1, "a b c d"},
		"sound, with an index":       {track{sets: sound(2), index: entries(0, 42)}, 1, "a c"},
	} {
		c.essence = frames("a b c d")
		f := open(t, c.String())
		Equal(t, name, f.Eyes(), c.eyes)
		Equal(t, name, Must(played(f, 0, f.Duration)), c.want)
	}
}

func TestUnitsOutsideTheFileAreAnError(t *testing.T) {
	f := open(t, track{sets: sound(3), essence: elements(labels.SoundElement, "aa bb cc dd"), index: fixedSize(22)}.String())
	Equal(t, "from the second", Must(played(f, 1, 3)), "bb cc")
	got, err := played(f, 1, 4)
	Equal(t, "as far as it lasts", got, "bb cc")
	Fails(t, err, "a.mxf, frame 3", "only 3 frames")
	_, err = played(f, 4, 5)
	Fails(t, err, "frame 4", "only 3 frames")
	_, err = played(f, -1, 1)
	Fails(t, err, "only 3 frames")
}

func TestARunOfSoundStopsAtAUnitThatIsNone(t *testing.T) {
	essence := slices.Concat(elements(labels.SoundElement, "aa bb"), elements(labels.RandomIndex, "cc"))
	got, err := played(open(t, track{sets: sound(3), essence: essence, index: fixedSize(22)}.String()), 0, 3)
	Equal(t, "before it", got, "aa bb")
	Fails(t, err, "frame 2", "leads to no frame")
}

func TestTheStartOfAFrameHasAtLeastWhatWasAskedFor(t *testing.T) {
	frame := bytes.Repeat([]byte("0123456789"), 300)
	for _, key := range []*keys.Key{nil, keys.NewKey([16]byte{1})} {
		file := trackwriter.File{Rate: model.DefaultRate, Units: 2, Key: key, Essence: trackwriter.Picture{Frames: [][]byte{frame}}}
		f := open(t, string(file.Bytes()))
		start := Must(f.Start(1, 1000, key, nil))
		Same(
			t,
			"enough, not all, and right",
			[]bool{len(start) >= 1000, len(start) < 3000, bytes.HasPrefix(frame, start)},
			true,
			true,
			true,
		)
		Equal(t, "the whole", string(Must(f.Unit(1, key, nil))), string(frame))
	}
}
