package media

import (
	"errors"
	"fmt"
	"os"
	"testing"

	"rpleditor/assets"
	"rpleditor/internal/captions/typeset"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/media/j2k"
	"rpleditor/internal/mxf/trackreader"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

func newShelf(t *testing.T) *Shelf {
	shelf := &Shelf{CacheDir: t.TempDir()}
	t.Cleanup(shelf.Close)
	return shelf
}

func TestAPositionIsInTheReelThatHoldsIt(t *testing.T) {
	p := &Programme{Reels: []Reel{{Start: 5, End: 10}, {Start: 10, End: 20}, {Start: 30, End: 40}}}
	for at, want := range map[model.Position]*Reel{4: nil, 5: &p.Reels[0], 10: &p.Reels[1], 20: nil, 39: &p.Reels[2], 40: nil} {
		Equal(t, fmt.Sprint("at ", at), p.At(at), want)
	}
}

func TestProgrammesAreTheSameOnlyWithTheSameMediaAtTheSamePlaces(t *testing.T) {
	of := func(reel Reel) *Programme { return &Programme{Reels: []Reel{reel}} }
	var none *Programme
	plain := of(Reel{})
	Same(t, "with nil", []bool{none.Same(nil), none.Same(plain), plain.Same(nil)}, true, false, false)
	Equal(t, "with another size", plain.Same(of(Reel{Size: typeset.Flat})), true)
	for _, reel := range []Reel{{Start: 1}, {End: 1}, {Picture: Clip{Entry: 1}}, {Sound: Clip{Entry: 1}}} {
		Equal(t, fmt.Sprintf("with %+v", reel), plain.Same(of(reel)), false)
	}
	Equal(t, "with keys", plain.Same(&Programme{Reels: plain.Reels, ring: Ring(new(Clock).Now)}), false)
}

func TestAProgrammeHasWhatAnyOfItsReelsHas(t *testing.T) {
	file := Clip{Path: "a.mxf"}
	for want, p := range map[[2]bool]*Programme{
		{false, false}: nil,
		{true, false}:  {Reels: []Reel{{Picture: file}, {}}},
		{false, true}:  {Reels: []Reel{{Sound: file}, {}}},
	} {
		picture, sound := p.Has()
		Equal(t, "picture and sound", [2]bool{picture, sound}, want)
	}
}

func TestTheShelfKeepsAFileOpenUntilItIsClosed(t *testing.T) {
	dir := Put(t.TempDir(), WholeFilm("Film", 2, 2))
	shelf := newShelf(t)
	open := func() *trackreader.File {
		p := programmeOf(t, dir, shelf, nil)
		f, _, err := p.Open(p.Reels[0].Sound, trackreader.Sound)
		OK(err)
		return f
	}
	first := open()
	Equal(t, "for the next programme", open(), first)
	shelf.Forget()
	Equal(t, "it is opened again once forgotten", open() != first, true)
	shelf.Close()
	_, err := first.Unit(0, nil, nil)
	Equal(t, "the forgotten one is closed too", errors.Is(err, os.ErrClosed), true)
}

func TestAClipThatCannotBeOpenedSaysWhy(t *testing.T) {
	p := programmeOf(t, Put(t.TempDir(), WholeFilm("Film", 2)), newShelf(t), nil)
	for says, clip := range map[string]Clip{"none here": {}, "not in the package": {Listed: true}, "another kind": p.Reels[0].Picture} {
		_, _, err := p.Open(clip, trackreader.Sound)
		Fails(t, err, says)
	}
}

func TestWhatWasHeardAndSeenCoversOnlyItsOwnFilesAsTheyWere(t *testing.T) {
	dir := Put(t.TempDir(), WholeFilm("Film", 2))
	shelf := newShelf(t)
	p := programmeOf(t, dir, shelf, nil)
	heard, seen := p.Listen(t.Context(), func(int, int) {}), p.Scan(t.Context(), func(int, int) {})
	Same(t, "covered", []bool{heard.Covers(p), seen.Covers(p)}, true, true)
	Same(
		t,
		"covered by nothing",
		[]bool{Heard{}.Covers(p), Seen{}.Covers(p), Heard(nil).Covers(&Programme{}), Seen(nil).Covers(&Programme{})},
		false,
		false,
		false,
		false,
	)
	Same(t, "outdated", []bool{heard.Outdated(), seen.Outdated()}, false, false)
	shelf.Close()
	OK(os.Truncate(p.Reels[0].Sound.Path, 9))
	OK(os.Truncate(p.Reels[0].Picture.Path, 9))
	Same(t, "outdated after a change", []bool{heard.Outdated(), seen.Outdated()}, true, true)
	p = programmeOf(t, dir, shelf, nil)
	Same(t, "covered after a change", []bool{heard.Covers(p), seen.Covers(p)}, false, false)
}

func TestAFrameIsHalvedForAsLongAsItIsWideEnough(t *testing.T) {
	film := Film("Film", 2)
	film.Reels[0].Picture = &sample.Essence{Frames: assets.DemoFrames()[:1], Width: 1998, Height: 1080}
	p := programmeOf(t, Put(t.TempDir(), film), newShelf(t), nil)
	for wanted, width := range map[int]int{124: 125, 126: 250} {
		frame := Must(p.Frame(0, Quality{Width: wanted}))
		Equal(t, "width", frame.Rect.Dx(), width)
		Equal(t, "stored", frame.Stored, typeset.Picture{Width: 1998, Height: 1080})
	}
}

// The values are those of IEC 61966-2-1 for a grey of D65, whose X and Z are 0.9505 and 1.089 of its Y.
func TestAGreyOfD65IsGreyOnTheScreen(t *testing.T) {
	for want, xyz := range map[uint8][]uint16{
		3:   {273, 278, 287},    // 0.001 of white, on the straight part
		118: {2008, 2048, 2116}, // 0.18
	} {
		Same(t, "sRGB", toSRGB(&j2k.Image{Width: 1, Height: 1, Bits: 12, Pix: xyz}, false).Pix, want, want, want, 255)
	}
}
