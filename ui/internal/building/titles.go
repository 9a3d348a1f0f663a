package building

import (
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/model"
)

// title is how an item is listed: by its place in the running order, from 1, and the parts of its name.
type title struct {
	isdcf.Label
	number int
}

// titles has no entry for a gap.
type titles map[model.Key]title

func titlesOf(show *model.Show) titles {
	all := titles{}
	for i, label := range isdcf.LabelsOf(show) {
		if item := show.Items[i]; item.Kind != model.Gap {
			all[item.Key] = title{Label: label, number: len(all) + 1}
		}
	}
	return all
}
