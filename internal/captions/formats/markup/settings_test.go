package markup_test

import (
	"testing"

	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/markup"
	. "rpleditor/internal/test/testkit"
)

func TestSettingsPlaceACueAndSayWhatIsLost(t *testing.T) {
	for settings, want := range map[string]string{
		"line:0":                    "^a",
		"line:4":                    "^a",
		"line:5":                    "^a" + lost(captions.Heights),
		"line:-1":                   "a",
		"L:10%,start":               "^a",
		"line:auto":                 "a",
		"line:high":                 "a" + lost(captions.Heights),
		"line:x%":                   "a" + lost(captions.Heights),
		"region:top":                "^a",
		"line:90% region:top":       "a",
		"region:other":              "a" + lost(captions.Heights),
		"position:50% align:center": "a",
		"position:auto A:middle":    "a",
		"position:10%":              "a" + lost(captions.Across),
		"align:left":                "a" + lost(captions.Across),
		"size:100%":                 "a",
		"size:50%":                  "a" + lost(captions.Spacing),
		"vertical:rl line:0":        "a" + lost(captions.Vertical),
		"X1:100":                    "a" + lost(captions.Heights),
		"line:0 Note: ":             "^Note: a",
	} {
		var b captions.Builder
		b.Write(markup.Settings(&b, settings, map[string]float64{"top": 10}) + "a")
		Equal(t, settings, built(&b), want)
	}
}
