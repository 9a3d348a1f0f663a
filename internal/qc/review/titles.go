package review

import (
	"regexp"
	"unicode/utf8"

	"rpleditor/internal/dcp/isdcf"
	"rpleditor/model"
)

// Titles names the parts of a show for a reader who has its heading before them, without saying a long title over and over.
type Titles struct {
	labels  map[*model.Item]string
	inNames *regexp.Regexp // nil where names stay whole
}

// TitlesOf gives those of a show.
func TitlesOf(show *model.Show) Titles {
	const shortest = 24 // of a title that is worth leaving out of a file's name
	t := Titles{labels: map[*model.Item]string{}}
	var items []*model.Item
	var names []string
	for _, item := range show.Items {
		if item.Kind != model.Gap {
			items, names = append(items, item), append(names, item.Name())
		}
	}
	if len(items) > 1 {
		for i, label := range isdcf.Labels(names) {
			t.labels[items[i]] = label.String()
		}
	}
	// With several, what is left of a name would not say whose file it is.
	if len(items) == 1 && len(names[0]) >= shortest && utf8.ValidString(names[0]) {
		t.inNames = regexp.MustCompile(regexp.QuoteMeta(names[0]) + `([\w.-]+\.(?i:mxf|xml))\b`)
	}
	return t
}

// Of gives an item's title by its parts, or nothing where the show has no other.
func (t Titles) Of(item *model.Item) string { return t.labels[item] }

// titledFile is a file that is named after a title in the ISDCF's convention, which is often another version's.
var titledFile = regexp.MustCompile(`\b([A-Za-z0-9-]+)_[\w.-]{24,}_((?:OV|VF)[\w-]*\.(?i:mxf|xml))\b`)

// Shorten leaves the show's title out of the names of the files in a message, and the middle out of any other title
// there: "…_audio_03.mxf", "Harbour_…_OV_03.mxf".
func (t Titles) Shorten(message string) string {
	if t.inNames != nil {
		message = t.inNames.ReplaceAllString(message, "…$1")
	}
	return titledFile.ReplaceAllString(message, "${1}_…_$2")
}
