package texttrack

import (
	"fmt"
	"path/filepath"
	"slices"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/typeface"
	"rpleditor/model"
	"rpleditor/rplio"
)

// ReadFont reads a font that the user has named.
func ReadFont(path string) (model.File, *typeface.Font, error) {
	data, err := disk.Read(path, limit.MediaBytes)
	var font *typeface.Font
	if err == nil {
		font, err = typeface.Parse(data)
	}
	if err != nil {
		return model.File{}, nil, fmt.Errorf("%s cannot be used as a font: %w", path, err)
	}
	path, err = filepath.Abs(path)
	return rplio.LocalFile(path), font, err
}

// FontOf gives the file that a resource's font is in, which is zero where it has no clear one.
func FontOf(res *model.Resource, sources model.Sources) model.File {
	f, src := sources.Main(res)
	switch {
	case !HasFont(src):
		return model.File{}
	case res.Look().Font.URL != "":
		return res.Look().Font
	case res.Mend != nil && res.Mend.Own != nil:
		return res.Mend.Own.Font
	}
	return f
}

// HasFont reports text that is in the clear, and loads a font that could be read.
func HasFont(src *model.Source) bool {
	return src != nil && src.Text != nil && !src.Decrypted && len(src.Text.Fonts) > 0 &&
		src.Attachments[src.Text.Fonts[0].Ref] != nil && src.Attachments[src.Text.Fonts[0].Ref].Font != nil
}

// MissingGlyphs gives the first few characters of some cues that a font does not have.
func MissingGlyphs(font *typeface.Font, cues []model.ImportedCue) string {
	var lacking []rune
	for _, cue := range cues {
		for _, row := range cue.Rows {
			for _, r := range norm.NFC.String(row.Words()) {
				if !font.Metrics(r).Present && !typeface.Invisible(r) && !unicode.IsSpace(r) && len(lacking) < 12 &&
					!slices.Contains(lacking, r) {
					lacking = append(lacking, r)
				}
			}
		}
	}
	return string(lacking)
}
