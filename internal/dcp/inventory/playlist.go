package inventory

import (
	"slices"
	"strings"

	"rpleditor/internal/dcp/isdcf"
	"rpleditor/model"
)

// Playlist is what a CPL says that a show has no use for, and that the rules hold against its files.
type Playlist struct {
	Title     string
	KindScope string // of the ContentKind
	Reels     []Reel
	Metadata  *Metadata // the first, or nil
}

// Reel is the rest of what a CPL says of one reel.
type Reel struct {
	FrameRate     model.Value[model.Rate]
	SoundLanguage string
}

// Metadata is a CompositionMetadataAsset (ST 429-16).
type Metadata struct {
	Reel                      int // its index
	HasVersion                bool
	Territory, TerritoryScope string
	SoundConfiguration        string
	SampleRate                model.Value[model.Rate]
	Stored, Active            Area
	SubtitleLanguages         []string
	Extensions                []Extension
}

// Area is a size in pixels. It is zero where that is absent, or no number.
type Area struct{ Width, Height int }

// Extension is an ExtensionMetadata.
type Extension struct {
	Scope, Name string
	Properties  map[string]string
}

// The channels for viewers who are hard of hearing, and for those who are blind.
const (
	HI  = "HI"
	VIN = "VI-N"
)

// channelSynonyms are the other spellings of a channel, in upper case.
var channelSynonyms = map[string]string{
	"VIN": VIN, "VI": VIN, "LSS": "LS", "RSS": "RS", "LSLSS": "LS", "RSRSS": "RS", "LSR": "LRS", "RSR": "RRS",
	"SYNC": "FSKSYNC", "MTN": "DBOX",
}

// ChannelKey is the same for all the spellings of a channel's name.
func ChannelKey(name string) string {
	name = strings.ToUpper(name)
	if usual, known := channelSynonyms[name]; known {
		return usual
	}
	return name
}

// Channels lists those of the MainSoundConfiguration, with "-" for one that is not used. It is nil where that names none.
func (m *Metadata) Channels() (names []string) {
	_, list, found := strings.Cut(m.SoundConfiguration, "/")
	if !found {
		return nil
	}
	for name := range strings.SplitSeq(list, ",") {
		names = append(names, strings.TrimSpace(name))
	}
	return names
}

// Promises says whether "the title" or "the metadata" promises HI or VIN, or gives nothing.
func (p *Playlist) Promises(channel string) string {
	title, conventional := isdcf.Parse(p.Title)
	switch {
	case conventional && title.Has(strings.TrimSuffix(channel, "-N")):
		return "the title"
	case p.Metadata != nil && slices.ContainsFunc(p.Metadata.Channels(), func(name string) bool { return ChannelKey(name) == channel }):
		return "the metadata"
	}
	return ""
}
