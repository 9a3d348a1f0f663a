package trackwriter

import (
	"slices"

	"rpleditor/internal/mxf/labels"
)

// Sound gives the PCM of each edit unit.
type Sound struct {
	Unit                       func(n int) []byte
	Channels, Bits, SampleRate int
	// Language, unless it is empty, is the one that is spoken. The channels are then labelled as the first of 5.1.
	Language string
}

func (Sound) kind() kind {
	return kind{
		name:       "Sound",
		container:  soundContainer,
		definition: soundDefinition,
		descriptor: labels.SoundDescriptor,
		element:    labels.SoundElement,
	}
}

func (s Sound) describe() []item {
	block := s.Channels * s.Bits / 8
	items := []item{
		{audioRate, slices.Concat(u32(s.SampleRate), u32(1))},
		{locked, []byte{0}},
		{channelCount, u32(s.Channels)},
		{sampleBits, u32(s.Bits)},
		{blockAlign, u16(block)},
		{bytesPerSecond, u32(block * s.SampleRate)},
	}
	if s.Language != "" {
		items = append(items, item{channelAssignment, openAssignment[:]})
	}
	return items
}

// channels are those of 5.1, in the order of their labels (ST 428-12).
var channels = []struct{ symbol, name string }{
	{"L", "Left"}, {"R", "Right"}, {"C", "Center"}, {"LFE", "LFE"}, {"Ls", "Left Surround"}, {"Rs", "Right Surround"},
}

// subDescriptors labels the sound field and its channels (ST 377-4).
func (s Sound) subDescriptors(f *File) []set {
	if s.Language == "" {
		return nil
	}
	labelled := func(entry label, symbol, name string) []item {
		return []item{{dictionaryID, entry[:]}, {linkID, f.derived(symbol)}, {tagSymbol, text(symbol)}, {tagName, text(name)}}
	}
	const field, channelAt = "sg51", 11
	language := item{spokenLanguage, []byte(s.Language)}
	sets := []set{{soundFieldSet, append(labelled(soundField51, field, "5.1"), language)}}
	for i, c := range channels[:min(s.Channels, len(channels))] {
		entry := leftChannel
		entry[channelAt] += byte(i)
		items := labelled(entry, "ch"+c.symbol, c.name)
		items = append(items, item{channelID, u32(i + 1)}, language, item{soundFieldLink, f.derived(field)})
		sets = append(sets, set{labels.ChannelLabel, items})
	}
	return sets
}

func (s Sound) write(f *File, put func(label, []byte) int) index {
	last := 0
	for n := range f.Units {
		last = put(labels.SoundElement, slices.Clone(s.Unit(n)))
	}
	if f.Units < 2 {
		return index{offsets: make([]int, f.Units)}
	}
	return index{unitBytes: last / (f.Units - 1)}
}

func (Sound) streams() []Resource { return nil }
