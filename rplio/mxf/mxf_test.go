package mxf_test

import (
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio/mxf"
)

func FuzzEverySectionLiesInTheFile(f *testing.F) {
	f.Add(TrackFile{XML: "<a/>", Font: "font"}.String())
	f.Add(TrackFile{Encrypted: true}.String())
	f.Add(PictureHeader())
	f.Fuzz(func(t *testing.T, data string) {
		size := int64(len(data))
		file, err := mxf.Read(io.NewSectionReader(strings.NewReader(data), 0, size))
		if err != nil {
			return
		}
		for _, s := range append(slices.Collect(maps.Values(file.Ancillary)), file.XML) {
			if s.Offset < 0 || s.Size < 0 || s.Size > size-s.Offset {
				t.Errorf("%+v is not within %d bytes", s, size)
			}
		}
	})
}
