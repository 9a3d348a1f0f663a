package media

import (
	"bytes"
	"fmt"
	"slices"
	"sync"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// flatFrame is JPEG 2000 of one pixel, which is mid grey or far from it. A comment in its header makes it longer.
func flatFrame(grey bool, comment int) []byte {
	header := MainHeader(1, 1)
	header, _, _ = bytes.Cut(header, []byte{0xFF, 0x52})
	packet := []byte{0xE1, 0} // one block, with one coding pass
	if grey {
		packet = []byte{0, 0}
	}
	return slices.Concat(header,
		[]byte{0xFF, 0x52, 0, 12, 0, 0, 0, 1, 0, 0, 3, 3, 0, 0}, []byte{0xFF, 0x5C, 0, 5, 0x22, 12 << 3, 0},
		[]byte{0xFF, 0x64, byte((2 + comment) >> 8), byte(2 + comment)}, make([]byte, comment),
		[]byte{0xFF, 0x90, 0, 10, 0, 0, 0, 0, 0, 16, 0, 1, 0xFF, 0x93}, packet)
}

// cutReel starts grey, and changes at each of some frames.
func cutReel(length model.Units, cuts ...model.Units) sample.Reel {
	reel := Film("Film", length).Reels[0]
	reel.Picture = &sample.Essence{Width: 1, Height: 1}
	grey := true
	for n := range length {
		grey = grey != slices.Contains(cuts, n)
		reel.Picture.Frames = append(reel.Picture.Frames, flatFrame(grey, 0))
	}
	return reel
}

func pictureProgramme(t *testing.T, reels ...sample.Reel) *Programme {
	dir := Put(t.TempDir(), sample.Package{Title: "Film", Reels: reels})
	return programmeOf(t, dir, newShelf(t), nil)
}

func cutsOf(t *testing.T, p *Programme) (at []model.Position, unscanned []string) {
	cuts, reels := p.Cuts(p.Scan(t.Context(), func(int, int) {}))
	for _, reel := range reels {
		unscanned = append(unscanned, fmt.Sprint(reel.Reel.Name(), ": ", reel.Err))
	}
	return cuts.At, unscanned
}

func TestCutsAreFoundOnceAcrossReelsAndTheSeamsOfTheWork(t *testing.T) {
	// The work is parted at 1,000. A flash there is no cut, though one part has only its start.
	p := pictureProgramme(t, cutReel(60, 30), cutReel(1000, 900, 939, 941, 970))
	var mu sync.Mutex
	var most, all int
	cuts, unscanned := p.Cuts(p.Scan(t.Context(), func(done, total int) {
		mu.Lock()
		defer mu.Unlock()
		most, all = max(most, done), total
	}))
	Same(t, "cuts", cuts.At, 30, 60, 960, 1030)
	Same(t, "unscanned", unscanned)
	Same(t, "progress", []int{most, all}, 1060, 1060)
}

func TestAReelWithoutAPictureBreaksTheRunAndIsNamed(t *testing.T) {
	p := pictureProgramme(t, cutReel(40, 20), cutReel(40), cutReel(40, 25))
	p.Reels[1].Picture = Clip{}
	at, unscanned := cutsOf(t, p)
	Same(t, "cuts", at, 20, 105)
	Same(t, "unscanned", unscanned, "Reel 2: the reel has no picture")
}

func TestReelsThatDoNotMeetHaveNoCutBetweenThem(t *testing.T) {
	p := pictureProgramme(t, cutReel(40, 20), cutReel(40, 25))
	p.Reels[0].End = 35
	at, _ := cutsOf(t, p)
	Same(t, "cuts", at, 20, 65)
}

func TestAFaultIsLaidAtItsOwnReel(t *testing.T) {
	damaged := cutReel(10)
	damaged.Picture.Frames[7] = []byte("no frame")
	p := pictureProgramme(t, cutReel(10), cutReel(10), damaged)
	p.Reels[0].Picture.Entry = 1
	_, unscanned := cutsOf(t, p)
	Equal(t, "reels", len(unscanned), 2)
	Contains(t, unscanned[0], "Reel 1: ", "has only 10 of 11 frames")
	Contains(t, unscanned[1], "Reel 3: ", "frame 7", "damaged")
}

func TestOfTwoFaultsInAReelTheSameIsAlwaysNamed(t *testing.T) {
	reel := cutReel(1100)
	reel.Picture.Frames[2], reel.Picture.Frames[1050] = []byte("no frame"), []byte("no frame")
	_, unscanned := cutsOf(t, pictureProgramme(t, reel))
	Contains(t, unscanned[0], "frame 1,050")
}

func TestMoreOfAFrameIsReadWhereItsStartIsNotEnough(t *testing.T) {
	reel := cutReel(20)
	reel.Picture.Frames = slices.Concat(
		slices.Repeat([][]byte{flatFrame(true, 9000)}, 10),
		slices.Repeat([][]byte{flatFrame(false, 0)}, 10),
	)
	at, unscanned := cutsOf(t, pictureProgramme(t, reel))
	Same(t, "cuts", at, 10)
	Same(t, "unscanned", unscanned)
}

func TestNothingIsKnownOfAPictureThatWasNotScanned(t *testing.T) {
	_, unscanned := pictureProgramme(t, cutReel(2)).Cuts(nil)
	Fails(t, unscanned[0].Err, "has not been scanned")
}
