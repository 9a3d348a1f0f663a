package theme

import (
	"fmt"
	"image/color"

	"fyne.io/fyne/v2"
)

type iconKey struct {
	path   string
	colour color.NRGBA
}

var icons = map[iconKey]fyne.Resource{}

// icon gives the same resource for the same shape and colour.
func icon(path string, c color.NRGBA) fyne.Resource {
	key := iconKey{path, c}
	if icons[key] == nil {
		svg := fmt.Appendf(
			nil,
			`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 12 12"><path fill="#%02x%02x%02x" d="%s"/></svg>`,
			c.R,
			c.G,
			c.B,
			path,
		)
		icons[key] = fyne.NewStaticResource(fmt.Sprintf("icon%d.svg", len(icons)), svg)
	}
	return icons[key]
}

// Chevron marks a row that folds.
func Chevron(open bool, c color.NRGBA) fyne.Resource {
	if open {
		return icon("M2 4L3 3L6 6L9 3L10 4L6 8Z", c)
	}
	return icon("M4 2L8 6L4 10L3 9L6 6L3 3Z", c)
}

// SortIcon marks the column that a table is sorted by.
func SortIcon(ascending bool, c color.NRGBA) fyne.Resource {
	if ascending {
		return icon("M6 3L10 9L2 9Z", c)
	}
	return icon("M6 9L10 3L2 3Z", c)
}

// ErrorIcon is a disc. Each severity has its own shape, so that colour is never the only signal.
func ErrorIcon(p *Palette) fyne.Resource { return icon("M1 6A5 5 0 0 1 11 6A5 5 0 0 1 1 6Z", p.Error) }

// WarningIcon is a triangle.
func WarningIcon(p *Palette) fyne.Resource { return icon("M6 1L11.5 11L0.5 11Z", p.Warning) }

// InfoIcon is a small square.
func InfoIcon(p *Palette) fyne.Resource { return icon("M2.5 2.5L9.5 2.5L9.5 9.5L2.5 9.5Z", p.Accent) }
