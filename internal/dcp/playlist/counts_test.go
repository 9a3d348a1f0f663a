package playlist_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/dcp/playlist"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
)

func TestAPlayCountIsAWholeNumberWithinItsLimit(t *testing.T) {
	read := func(count string) (*playlist.Playlist, error) {
		const form = "<ShowPlaylist><Pack><PlayCount>%s</PlayCount><CompositionPlaylistId>%s</CompositionPlaylistId></Pack></ShowPlaylist>"
		doc := fmt.Sprintf(form, count, sample.ID("Film"))
		return playlist.Read(Must(xmlin.Open(io.NewSectionReader(strings.NewReader(doc), 0, int64(len(doc))))))
	}
	Equal(t, "entries", len(Must(read("3")).Entries), 3)
	for _, count := range []string{"twice", "-1", fmt.Sprint(int64(1<<40 + 1))} {
		_, err := read(count)
		Fails(t, err, "PlayCount is", "it must be a whole number from 0 to")
	}
}
