package trackwriter

import (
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

func (t Text) subDescriptors(*File) (sets []set) {
	for i, r := range t.Resources {
		items := []item{{ancillaryID, r.ID[:]}, {mimeType, text(string(r.Type))}, {bodySID, u32(firstResource + i)}}
		sets = append(sets, set{ul.ResourceDescriptor, items})
	}
	return sets
}

func (t Text) write(_ *File, put func(label, []byte) int) index {
	return index{offsets: []int{put(ul.TimedTextEssence, t.XML)}}
}

func (t Text) streams() []Resource { return t.Resources }
