// Package playlist reads a cinema server's show playlist: the form of SMPTE ST 430-8 that GDC writes, and Doremi's.
// It goes by local names, since no schema is public and namespaces vary.
package playlist

import (
	"cmp"
	"fmt"
	"slices"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// RootName is the name of the root element.
const RootName = "ShowPlaylist"

// Playlist is what a server plays, in order, with repeats written out.
type Playlist struct {
	Title   string
	Entries []Entry
	LeftOut []string // a sentence for each thing that takes time, and is no entry
}

// Entry is a composition, or black where CPL is zero.
type Entry struct {
	CPL    dcml.UUID
	Title  string
	Length model.Units // zero where the playlist does not say
}

type reader struct {
	*xmlin.Reader
	Playlist
}

// Read reads the rest of a document whose root is RootName.
func Read(x *xmlin.Reader) (*Playlist, error) {
	r := &reader{Reader: x}
	var annotation string
	r.Children(func(e xmlin.Element) {
		switch e.Name.Local {
		case "ShowTitleText":
			r.Title = r.Text()
		case "AnnotationText":
			annotation = r.Text()
		default:
			r.part(e)
		}
	})
	if !slices.ContainsFunc(r.Entries, func(e Entry) bool { return e.CPL != dcml.UUID{} }) {
		r.Fail(x.Root.Line, "the playlist names no composition")
	}
	r.Title = cmp.Or(r.Title, annotation)
	return &r.Playlist, r.Close()
}

func (r *reader) part(e xmlin.Element) {
	switch e.Name.Local {
	case "PlaylistPack", "Pack":
		r.pack()
	case "CompositionPlaylistId":
		r.add(e.Line, Entry{CPL: r.id(xmlin.Field{Text: r.Text(), Line: e.Line})})
	case "Composition", "Pattern":
		r.element(e)
	case "ExternalPack":
		r.leaveOut(e.Line, "another playlist", "what follows it starts later than here")
	case "Intermission":
		r.leaveOut(e.Line, "an intermission", "the composition is taken to play through")
	case "PlaylistMarker", "Marker", "AutomationCue", "TriggerCue", "TriggerCueList", "ContentVersion", "Signature":
	case "MainElement":
		r.Children(func(e xmlin.Element) {
			if name := e.Name.Local; slices.Contains([]string{"Composition", "Pattern", "ExternalPack", "Intermission"}, name) {
				r.part(e)
			} else {
				r.leaveOut(e.Line, "an event of the kind "+words.Quote(name), "what follows it may start later than here")
			}
		})
	default:
		r.Children(r.part)
	}
}

func (r *reader) leaveOut(line int, what, effect string) {
	const most = 100
	if len(r.LeftOut) < most {
		r.LeftOut = append(r.LeftOut, fmt.Sprintf("Line %d of the playlist has %s, which was left out; %s.", line, what, effect))
	}
}

func (r *reader) add(line int, entries ...Entry) {
	if len(r.Entries)+len(entries) > limit.PlaylistEntries {
		r.Fail(line, "the playlist has more than the limit of %s entries, with its repeats", words.Number(limit.PlaylistEntries))
		return
	}
	r.Entries = append(r.Entries, entries...)
}

func (r *reader) id(f xmlin.Field) dcml.UUID {
	value, _ := model.ParseUUID(f.Text)
	id := value.Or(dcml.UUID{})
	if id == (dcml.UUID{}) {
		r.Fail(f.Line, "CompositionPlaylistId is %s; it must be a UUID", words.Quote(f.Text))
	}
	return id
}

func (r *reader) count(name string, f xmlin.Field) model.Units {
	const most = 1 << 40
	n, _ := model.ParseUnits(f.Text)
	if !n.IsValid() || n.Or(0) > most {
		r.Fail(f.Line, "%s is %s; it must be a whole number from 0 to %d", name, words.Quote(f.Text), most)
		return 0
	}
	return n.Or(0)
}

func (r *reader) pack() {
	from, times := len(r.Entries), xmlin.Field{Text: "1"}
	var child func(xmlin.Element)
	child = func(e xmlin.Element) {
		switch e.Name.Local {
		case "PlayCount":
			times = xmlin.Field{Text: r.Text(), Line: e.Line}
		case "PlayTypeChoice":
			r.Children(func(choice xmlin.Element) {
				if choice.Name.Local == "PlayCount" {
					child(choice)
				} else {
					r.leaveOut(choice.Line, "the repeat "+words.Quote(choice.Name.Local), "its pack plays once")
				}
			})
		default:
			r.part(e)
		}
	}
	r.Children(child)
	once := slices.Clone(r.Entries[from:])
	r.Entries = r.Entries[:from]
	// One more than the limit is enough to be refused.
	for range min(r.count("PlayCount", times), model.Units(limit.PlaylistEntries/max(1, len(once))+1)*model.Units(min(1, len(once)))) {
		r.add(times.Line, once...)
	}
}

func (r *reader) element(start xmlin.Element) {
	fields := xmlin.Fields{}
	r.Children(func(e xmlin.Element) {
		switch e.Name.Local {
		case "CompositionPlaylistId", "AnnotationText", "IntrinsicDuration", "Duration":
			r.Keep(fields, e.Name.Local, e)
		default:
			r.part(e)
		}
	})
	entry, length := Entry{Title: fields["AnnotationText"].Text}, "Duration"
	if start.Name.Local == "Composition" {
		entry.CPL, length = r.id(cmp.Or(fields["CompositionPlaylistId"], xmlin.Field{Line: start.Line})), "IntrinsicDuration"
	}
	if f, given := fields[length]; given {
		entry.Length = r.count(length, f)
	} else if start.Name.Local == "Pattern" {
		r.Fail(start.Line, "the Pattern has no Duration, so the place of what follows is not known")
	}
	if entry.CPL != (dcml.UUID{}) || entry.Length > 0 {
		r.add(start.Line, entry)
	}
}
