// Package theme is the window's colours, sizes and icons, and the fitting of text to a width.
package theme

import (
	"image/color"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"
	"golang.org/x/image/font/gofont/gomono"
)

// Palette names every colour by its use.
type Palette struct {
	Chrome, Panel, Well, Raised, Line color.NRGBA // surfaces, from the window's frame to a button
	Text, Quiet, Faint                color.NRGBA
	Accent, OnAccent, Selected, Hover color.NRGBA
	Error, Warning, Good, Playhead    color.NRGBA
	Composition, Reel                 color.NRGBA
	Tracks                            []TrackColours
}

// TrackColours are a resource's body, its cues, and the text on its cues.
type TrackColours struct{ Body, Cue, OnCue color.NRGBA }

func rgb(v uint32) color.NRGBA { return color.NRGBA{uint8(v >> 16), uint8(v >> 8), uint8(v), 0xFF} }

func tracks(onCue uint32, pairs ...uint32) (all []TrackColours) {
	for i := 0; i < len(pairs); i += 2 {
		all = append(all, TrackColours{rgb(pairs[i]), rgb(pairs[i+1]), rgb(onCue)})
	}
	return all
}

// The two palettes.
var (
	Dark = &Palette{
		Chrome:      rgb(0x12141A),
		Panel:       rgb(0x1C1F27),
		Well:        rgb(0x14161C),
		Raised:      rgb(0x2B303C),
		Line:        rgb(0x363C4A),
		Text:        rgb(0xE8EBF1),
		Quiet:       rgb(0x9DA6B6),
		Faint:       rgb(0x687183),
		Accent:      rgb(0x62A0FF),
		OnAccent:    rgb(0x0A1426),
		Selected:    rgb(0x263F68),
		Hover:       rgb(0x252A35),
		Error:       rgb(0xFF6B6B),
		Warning:     rgb(0xF5BC42),
		Good:        rgb(0x62CF95),
		Playhead:    rgb(0xFF8552),
		Composition: rgb(0x414A5E),
		Reel:        rgb(0x2F3544),
		Tracks: tracks(0x10131A, 0x234A85, 0x9CC2FF, 0x18594F, 0x86DDC8, 0x4F3A85, 0xC7B0FA, 0x6B4424, 0xF2BD8A, 0x6D2F52,
			0xF2A6CC, 0x40561F, 0xBBDB88),
	}
	Light = &Palette{
		Chrome:      rgb(0xE4E7ED),
		Panel:       rgb(0xFAFBFD),
		Well:        rgb(0xF0F2F6),
		Raised:      rgb(0xD9DEE7),
		Line:        rgb(0xC3C9D4),
		Text:        rgb(0x1A1E27),
		Quiet:       rgb(0x535C6D),
		Faint:       rgb(0x8891A1),
		Accent:      rgb(0x1F62D0),
		OnAccent:    rgb(0xFFFFFF),
		Selected:    rgb(0xCFE0FC),
		Hover:       rgb(0xECEFF5),
		Error:       rgb(0xC42B2B),
		Warning:     rgb(0x9A6400),
		Good:        rgb(0x1A7544),
		Playhead:    rgb(0xE0521A),
		Composition: rgb(0xC2CAD9),
		Reel:        rgb(0xD9DEE8),
		Tracks: tracks(0xFFFFFF, 0xBCD5FB, 0x2A5DB0, 0xB2E5D9, 0x14705F, 0xD9CAF8, 0x6543B5, 0xF6D7B7, 0x96531A, 0xF6C9DF,
			0xA03568, 0xD3E6B0, 0x4E6E1A),
	}
)

// Mode is the user's choice of palette.
type Mode string

// The modes.
const (
	System    Mode = "system"
	DarkMode  Mode = "dark"
	LightMode Mode = "light"
)

// The sizes of text.
const (
	textSize  = 13
	smallSize = 12
)

// Theme gives Fyne's own widgets the palette.
type Theme struct{ Mode Mode }

func (t Theme) palette(system fyne.ThemeVariant) (*Palette, fyne.ThemeVariant) {
	if t.Mode == LightMode || (t.Mode == System && system == fynetheme.VariantLight) {
		return Light, fynetheme.VariantLight
	}
	return Dark, fynetheme.VariantDark
}

// Colours gives the palette in use.
func Colours() *Palette {
	settings := fyne.CurrentApp().Settings()
	t, _ := settings.Theme().(Theme)
	p, _ := t.palette(settings.ThemeVariant())
	return p
}

// Color implements fyne.Theme.
func (t Theme) Color(name fyne.ThemeColorName, system fyne.ThemeVariant) color.Color {
	p, variant := t.palette(system)
	switch name {
	case fynetheme.ColorNameBackground:
		return p.Chrome
	case fynetheme.ColorNameMenuBackground:
		return p.Hover
	case fynetheme.ColorNameOverlayBackground, fynetheme.ColorNameHeaderBackground:
		return p.Panel
	case fynetheme.ColorNameInputBackground, fynetheme.ColorNameDisabledButton:
		return p.Well
	case fynetheme.ColorNameButton:
		return p.Raised
	case fynetheme.ColorNameInputBorder, fynetheme.ColorNameSeparator:
		return p.Line
	case fynetheme.ColorNameForeground:
		// Fyne 2.7.1 draws a menu's keys with the low byte of 95% of this alpha, which is nearly clear for 0xFFFF.
		r, g, b, _ := p.Text.RGBA()
		return color.RGBA64{uint16(r), uint16(g), uint16(b), 0xFF80}
	case fynetheme.ColorNamePlaceHolder:
		return p.Quiet
	case fynetheme.ColorNameDisabled, fynetheme.ColorNameScrollBar:
		return p.Faint
	case fynetheme.ColorNamePrimary, fynetheme.ColorNameHyperlink:
		return p.Accent
	case fynetheme.ColorNameForegroundOnPrimary:
		return p.OnAccent
	case fynetheme.ColorNameSelection, fynetheme.ColorNameFocus:
		return color.NRGBA{p.Accent.R, p.Accent.G, p.Accent.B, 0x60}
	case fynetheme.ColorNameError:
		return p.Error
	case fynetheme.ColorNameWarning:
		return p.Warning
	case fynetheme.ColorNameSuccess:
		return p.Good
	}
	return fynetheme.DefaultTheme().Color(name, variant)
}

// Size implements fyne.Theme.
func (Theme) Size(name fyne.ThemeSizeName) float32 {
	switch name {
	case fynetheme.SizeNameText:
		return textSize
	case fynetheme.SizeNameCaptionText:
		return smallSize
	case fynetheme.SizeNamePadding:
		return 3
	case fynetheme.SizeNameInnerPadding:
		return 6
	case fynetheme.SizeNameInlineIcon:
		return 16
	case fynetheme.SizeNameLineSpacing:
		return 2
	}
	return fynetheme.DefaultTheme().Size(name)
}

// Strong is bold text. Its TabWidth only tells it from the plain bold that Fyne forces on buttons.
var Strong = fyne.TextStyle{Bold: true, TabWidth: 4}

// Fyne cuts off the underscores of its own monospace font, and DCP names are full of them.
var monospace = fyne.NewStaticResource("gomono.ttf", gomono.TTF)

// Font implements fyne.Theme. It sets buttons in the regular weight.
func (Theme) Font(style fyne.TextStyle) fyne.Resource {
	if style.Monospace {
		return monospace
	}
	style.Bold = style.Bold && style == Strong
	return fynetheme.DefaultTheme().Font(style)
}

// Icon implements fyne.Theme.
func (Theme) Icon(name fyne.ThemeIconName) fyne.Resource { return fynetheme.DefaultTheme().Icon(name) }
