package playlist_test

import (
	"io"
	"strings"
	"testing"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/dcp/playlist"
	. "rpleditor/internal/test/testkit"
)

func FuzzPlaylist(f *testing.F) {
	const id = "<CompositionPlaylistId>urn:uuid:229f189c-0000-4f53-83dc-0711f0a8eabb</CompositionPlaylistId>"
	f.Add(
		"<ShowPlaylist><PlaylistPack><PlayTypeChoice><PlayCount>3</PlayCount></PlayTypeChoice><Playlist>" + id + "</Playlist></PlaylistPack></ShowPlaylist>",
	)
	f.Add(
		"<ShowPlaylist><MainElement><Composition>" + id + "</Composition><Pattern><Duration>9</Duration></Pattern></MainElement></ShowPlaylist>",
	)
	f.Fuzz(func(t *testing.T, text string) {
		x, err := xmlin.Open(io.NewSectionReader(strings.NewReader(text), 0, int64(len(text))))
		if err != nil {
			return
		}
		if p, err := playlist.Read(x); err == nil {
			Equal(t, "it has entries, within the limit", len(p.Entries) > 0 && len(p.Entries) <= limit.PlaylistEntries, true)
		}
	})
}
