package wrap

import (
	"slices"

	"rpleditor/internal/base/essence"
	"rpleditor/model/dcml"
	"rpleditor/rplio/ul"
)

// kind is what a file says of its essence in several places.
type kind struct {
	name                              string
	container, definition, descriptor label
	element                           label // the key of the essence
	flags                             byte  // of an index entry
}

// Text is a timed-text document with its fonts and images (ST 429-5).
type Text struct {
	ID        dcml.UUID // of the XML
	Namespace string
	XML       []byte
	Resources []Resource
}

// MostResources is the most that the one item which lists them can hold.
const MostResources = (1<<16 - 1 - 8) / 16

// MediaType says what a Resource is.
type MediaType string

// The types.
const (
	Font  MediaType = "application/x-font-opentype"
	Image MediaType = "image/png"
)

// Resource is a font or an image.
type Resource struct {
	ID   dcml.UUID
	Type MediaType
	Data []byte
}

func (Text) kind() kind {
	return kind{
		name:       "Timed Text",
		container:  textContainer,
		definition: dataEssenceDefinition,
		descriptor: ul.TimedTextDescriptor,
		element:    ul.TimedTextEssence,
	}
}

func (t Text) describe() []item {
	return []item{{dataCoding, make([]byte, 16)}, {resourceID, t.ID[:]}, {ucsEncoding, text("UTF-8")}, {namespaceURI, text(t.Namespace)}}
}

func (t Text) write(_ *File, put func(label, []byte) int) index {
	return index{offsets: []int{put(ul.TimedTextEssence, t.XML)}}
}

func (t Text) streams() []Resource { return t.Resources }

// Picture is frames that repeat for as long as the file lasts. A clear file stores each once.
type Picture struct {
	Frames        [][]byte
	Width, Height int
}

func (Picture) kind() kind {
	const randomAccess = 0x80
	return kind{
		name:       "Picture",
		container:  pictureContainer,
		definition: pictureDefinition,
		descriptor: essence.RGBADescriptor,
		element:    essence.PictureElement,
		flags:      randomAccess,
	}
}

func (p Picture) describe() []item {
	return []item{{storedWidth, u32(p.Width)}, {storedHeight, u32(p.Height)}}
}

func (p Picture) write(f *File, put func(label, []byte) int) (x index) {
	for n := range f.Units {
		if n < len(p.Frames) || f.Key != nil { // each triplet has its own sequence number
			x.offsets = append(x.offsets, put(essence.PictureElement, p.Frames[n%len(p.Frames)]))
		} else {
			x.offsets = append(x.offsets, x.offsets[n%len(p.Frames)])
		}
	}
	return x
}

func (Picture) streams() []Resource { return nil }

// Sound gives the PCM of each edit unit.
type Sound struct {
	Unit                       func(n int) []byte
	Channels, Bits, SampleRate int
}

func (Sound) kind() kind {
	return kind{
		name:       "Sound",
		container:  soundContainer,
		definition: soundDefinition,
		descriptor: essence.SoundDescriptor,
		element:    essence.SoundElement,
	}
}

func (s Sound) describe() []item {
	return []item{{audioRate, slices.Concat(u32(s.SampleRate), u32(1))}, {channelCount, u32(s.Channels)}, {sampleBits, u32(s.Bits)}}
}

func (s Sound) write(f *File, put func(label, []byte) int) index {
	last := 0
	for n := range f.Units {
		last = put(essence.SoundElement, slices.Clone(s.Unit(n)))
	}
	if f.Units < 2 {
		return index{offsets: make([]int, f.Units)}
	}
	return index{unitBytes: last / (f.Units - 1)}
}

func (Sound) streams() []Resource { return nil }
