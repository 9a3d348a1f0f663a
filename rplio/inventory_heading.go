package rplio

import (
	"strconv"
	"strings"

	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// headingReader reads what the rules want of a package's document, and its own reader passes over.
// It reports no fault, since the schema's check does.
type headingReader struct {
	*xmlin.Reader
	doc      *inventory.Document
	playlist inventory.Playlist
}

func readHeading(data []byte, doc *inventory.Document) {
	x, err := xmlin.Open(sectionOf(data))
	if err != nil {
		return
	}
	r := &headingReader{Reader: x, doc: doc}
	r.Children(r.heading)
	if x.Root.Name.Local == "CompositionPlaylist" {
		doc.Playlist = &r.playlist
	}
	_ = r.Close()
}

func (r *headingReader) heading(e xmlin.Element) {
	switch e.Name.Local {
	case "Id":
		id, _ := model.ParseUUID(r.Text())
		r.doc.ID = id.Or(dcml.UUID{})
	case "AnnotationText":
		r.doc.Annotation = r.Text()
	case "ContentTitleText":
		r.playlist.Title = r.Text()
	case "ContentKind":
		r.playlist.KindScope = e.Attr("scope")
	case "ReelList":
		r.each("Reel", func(xmlin.Element) {
			r.playlist.Reels = append(r.playlist.Reels, inventory.Reel{})
			r.each("AssetList", func(xmlin.Element) { r.Children(r.asset) })
		})
	case "VolumeCount", "Index":
		r.one(e, "and a server takes a package on one volume only")
	case "AssetList":
		if r.Root.Name.Local == "AssetMap" {
			r.each("Asset", func(xmlin.Element) { r.each("ChunkList", r.chunks) })
		}
	}
}

func (r *headingReader) each(name string, visit func(xmlin.Element)) {
	r.Children(func(e xmlin.Element) {
		if e.Name.Local == name {
			visit(e)
		}
	})
}

func (r *headingReader) number() int {
	n, _ := strconv.Atoi(r.Text())
	return n
}

func (r *headingReader) risk(line int, message string) {
	const most = 100
	if len(r.doc.Faults) < most {
		r.doc.Faults = append(r.doc.Faults, inventory.Fault{Line: line, Message: message, Risk: true})
	}
}

// one notes a second volume (ST 429-9 §5.4, §7.2).
func (r *headingReader) one(e xmlin.Element, consequence string) {
	if n := r.number(); n > 1 {
		r.risk(e.Line, e.Name.Local+" is "+strconv.Itoa(n)+", "+consequence)
	}
}

func (r *headingReader) chunks(xmlin.Element) {
	count := 0
	r.each("Chunk", func(chunk xmlin.Element) {
		count++
		if count == 2 {
			r.risk(chunk.Line, "An asset is in several chunks, which a server does not join")
		}
		r.Children(func(e xmlin.Element) {
			switch e.Name.Local {
			case "VolumeIndex":
				r.one(e, "so a server looks for the file on another volume")
			case "Offset":
				if r.number() > 0 {
					r.risk(e.Line, "A chunk's Offset is not 0, and a server takes whole files only")
				}
			}
		})
	})
}

func (r *headingReader) asset(e xmlin.Element) {
	index := len(r.playlist.Reels) - 1
	reel := &r.playlist.Reels[index]
	switch e.Name.Local {
	case "MainPicture", "MainStereoscopicPicture":
		r.each("FrameRate", func(xmlin.Element) { reel.FrameRate, _ = model.ParseRate(r.Text()) })
	case "MainSound":
		r.each("Language", func(xmlin.Element) { reel.SoundLanguage = r.Text() })
	case "CompositionMetadataAsset":
		if r.playlist.Metadata == nil {
			r.playlist.Metadata = &inventory.Metadata{Reel: index}
			r.Children(r.metadata)
		}
	}
}

func (r *headingReader) metadata(e xmlin.Element) {
	m := r.playlist.Metadata
	switch e.Name.Local {
	case "VersionNumber":
		m.HasVersion = true
	case "ReleaseTerritory":
		m.TerritoryScope = e.Attr("scope")
		m.Territory = r.Text()
	case "MainSoundConfiguration":
		m.SoundConfiguration = r.Text()
	case "MainSoundSampleRate":
		m.SampleRate, _ = model.ParseRate(r.Text())
	case "MainPictureStoredArea":
		m.Stored = r.area()
	case "MainPictureActiveArea":
		m.Active = r.area()
	case "MainSubtitleLanguageList":
		m.SubtitleLanguages = strings.Fields(r.Text())
	case "ExtensionMetadataList":
		r.each("ExtensionMetadata", func(e xmlin.Element) { m.Extensions = append(m.Extensions, r.extension(e)) })
	}
}

func (r *headingReader) area() (area inventory.Area) {
	r.Children(func(e xmlin.Element) {
		switch e.Name.Local {
		case "Width":
			area.Width = r.number()
		case "Height":
			area.Height = r.number()
		}
	})
	return area
}

func (r *headingReader) extension(start xmlin.Element) inventory.Extension {
	x := inventory.Extension{Scope: start.Attr("scope"), Properties: map[string]string{}}
	r.Children(func(e xmlin.Element) {
		switch e.Name.Local {
		case "Name":
			x.Name = r.Text()
		case "PropertyList":
			r.each("Property", func(xmlin.Element) {
				texts := map[string]string{}
				r.Children(func(e xmlin.Element) { texts[e.Name.Local] = r.Text() })
				x.Properties[texts["Name"]] = texts["Value"]
			})
		}
	})
	return x
}
