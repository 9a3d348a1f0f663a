package dcp

import (
	"strconv"
	"strings"

	"rpleditor/model"
	"rpleditor/model/dcml"
)

// noteMedia keeps an asset's hash and key, and a reel's picture and sound.
func (r *cplReader) noteMedia(reel *model.Reel, a asset) {
	id, _ := model.ParseUUID(a.fields["Id"].Text)
	if key, ok := id.Get(); ok {
		if hash, given := a.fields["Hash"]; given {
			r.cpl.File.Hashes[key] = strings.Join(strings.Fields(hash.Text), "")
		}
		if keyID := a.fields["KeyId"].Text; keyID != "" {
			r.cpl.File.KeyIDs[key] = keyID
		}
	}
	media := &model.Media{ID: id, Rate: a.rate, EntryPoint: a.EntryPoint, Duration: a.Duration, Intrinsic: a.Intrinsic}
	switch {
	case a.isPicture():
		media.Width, media.Height = aspectOf(a.fields["ScreenAspectRatio"].Text)
		reel.Picture = media
	case a.name == "MainSound":
		reel.Sound = media
	}
	r.cpl.File.Assets = append(r.cpl.File.Assets, model.Asset{Media: *media, Element: a.name, Reel: len(r.cpl.Reels), Line: a.line})
}

// aspectOf reads SMPTE's "1998 1080" or Interop's "1.85", and gives zeros for anything else.
func aspectOf(text string) (width, height int) {
	const largest = 1 << 16
	if r, err := dcml.ParseRational(text); err == nil && r.Num > 0 && r.Num < largest && r.Den < largest {
		return int(r.Num), int(r.Den)
	}
	if ratio, err := strconv.ParseFloat(text, 64); err == nil && ratio > 0.1 && ratio < 10 {
		return int(ratio*100 + 0.5), 100
	}
	return 0, 0
}
