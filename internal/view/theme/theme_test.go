package theme

import (
	"fmt"
	"image/color"
	"testing"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	. "rpleditor/internal/test/testkit"
)

func TestOnlyTheSystemModeFollowsTheSystem(t *testing.T) {
	for mode, want := range map[Mode][2]*Palette{
		System: {Dark, Light}, DarkMode: {Dark, Dark}, LightMode: {Light, Light}, "": {Dark, Dark},
	} {
		for i, system := range []fyne.ThemeVariant{fynetheme.VariantDark, fynetheme.VariantLight} {
			got := Theme{mode}.Color(fynetheme.ColorNameBackground, system)
			Equal(t, fmt.Sprint(mode, " on system ", i), got, color.Color(want[i].Chrome))
		}
	}
	Same(t, "colours for tracks", []int{len(Dark.Tracks), len(Light.Tracks)}, 6, 6)
}

func TestButtonsAreSetInTheRegularWeight(t *testing.T) {
	name := func(style fyne.TextStyle) string { return Theme{}.Font(style).Name() }
	Equal(t, "a button", name(fyne.TextStyle{Bold: true}), name(fyne.TextStyle{}))
	Equal(t, "strong text", name(Strong), fynetheme.DefaultTextBoldFont().Name())
	Equal(t, "figures", name(Mono.Style), "gomono.ttf")
}

func TestAnIconIsMadeOnceForEachShapeAndColour(t *testing.T) {
	disc := ErrorIcon(Dark)
	Contains(t, string(disc.Content()), `fill="#ff6b6b"`)
	Equal(t, "again", ErrorIcon(Dark), disc)
	names := map[string]bool{}
	for _, icon := range []fyne.Resource{disc, ErrorIcon(Light), Chevron(true, Dark.Error), Chevron(false, Dark.Error)} {
		names[icon.Name()] = true
	}
	Equal(t, "names, by which Fyne keeps their pictures", len(names), 4)
}
