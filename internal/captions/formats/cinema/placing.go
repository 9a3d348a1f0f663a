package cinema

import (
	"slices"
	"strings"

	"rpleditor/internal/base/bidi"
	"rpleditor/model"
)

// TopLine is the VPos of the first baseline of a cue at the top.
const TopLine = 10_000

// IsRightToLeft reports a row whose first letter runs from the right.
func IsRightToLeft(row *model.Row) bool {
	const hebrew = 0x590 // no letter before it runs from the right
	mayBe := slices.ContainsFunc(row.Runs, func(run model.Run) bool {
		return strings.ContainsFunc(run.Text, func(r rune) bool { return r >= hebrew })
	})
	return mayBe && bidi.Base([]rune(row.Words())).RightToLeft()
}

// IsImage reports a row that is an image, and not words.
func IsImage(row model.Row) bool { return row.Image != "" }
