package dcp_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio/dcp"
)

func asset(name, rate, fields string) string {
	return fmt.Sprintf("<%s><Id>%s</Id><EditRate>%s</EditRate>%s</%[1]s>", name, sample.ID(name), rate, fields)
}

func lasting(units int) string {
	return fmt.Sprintf("<IntrinsicDuration>%d</IntrinsicDuration>", units)
}

func reelOf(assets string) *model.Reel {
	doc := "<CompositionPlaylist><ReelList><Reel><AssetList>" + assets + "</AssetList></Reel></ReelList></CompositionPlaylist>"
	cpl, _, err := dcp.ReadCPL(io.NewSectionReader(strings.NewReader(doc), 0, int64(len(doc))), "cpl.xml")
	OK(err)
	return cpl.Reels[0]
}

func TestAReelWithoutPictureLastsAsLongAsItsShortestAsset(t *testing.T) {
	reel := reelOf(asset("MainSound", "24 1", lasting(48)) + asset("MainSubtitle", "48 1", lasting(60)))
	Equal(t, "rate and length", fmt.Sprint(reel.Rate, ", ", reel.Length), "48 1, 60")
}

func TestConvertingARateNeitherMakesNorHidesAnOverrun(t *testing.T) {
	timing := func(fields string) string {
		res := reelOf(asset("MainPicture", "24 1", lasting(48)) + asset("MainSubtitle", "48 1", fields)).Resources[0]
		return fmt.Sprint(res.Entry(), " + ", res.Length(), " of ", res.Intrinsic)
	}
	Equal(t, "1 + 95 of 96", timing(lasting(96)+"<EntryPoint>1</EntryPoint><Duration>95</Duration>"), "1 + 48 of 49")
	Equal(t, "2 + 96 of 96", timing(lasting(96)+"<EntryPoint>2</EntryPoint><Duration>96</Duration>"), "1 + 48 of 48")
}

func TestAnAspectRatioIsReadInEitherStandardsForm(t *testing.T) {
	for text, want := range map[string][2]int{"1998 1080": {1998, 1080}, "1.85": {185, 100}, "2.387": {239, 100}, "wide": {}, "100": {}} {
		picture := reelOf(asset("MainPicture", "24 1", lasting(48)+"<ScreenAspectRatio>"+text+"</ScreenAspectRatio>")).Picture
		Equal(t, text, [2]int{picture.Width, picture.Height}, want)
	}
}
