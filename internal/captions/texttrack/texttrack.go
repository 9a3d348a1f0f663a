// Package texttrack finds the composition and the text track that a user names, and knows a track's resources, font and look.
// The importer, the exporter and open captions share it.
package texttrack

import (
	"slices"

	"rpleditor/model"
)

// RefusedError is given where the input was read, and a track cannot be made or written as was asked.
type RefusedError string

func (e RefusedError) Error() string { return string(e) }

// ReelsOf places the reels of an item, from its start.
func ReelsOf(item *model.Item) []model.Placed {
	return (&model.Show{Items: []*model.Item{item}}).Layout().Reels
}

// ResourceOn gives a reel's resource of a track, or nil.
func ResourceOn(reel *model.Reel, track model.Track) *model.Resource {
	if i := slices.IndexFunc(
		reel.Resources,
		func(r *model.Resource) bool { return !r.Off && r.Track().Folded() == track.Folded() },
	); i >= 0 {
		return reel.Resources[i]
	}
	return nil
}

// ResourcesOn gives a reel's resources of a track. A faulty reel has more than one.
func ResourcesOn(reel *model.Reel, track model.Track) []*model.Resource {
	return slices.DeleteFunc(
		slices.Clone(reel.Resources),
		func(r *model.Resource) bool { return r.Off || r.Track().Folded() != track.Folded() },
	)
}

// Resources gives a track's on all the reels of an item.
func Resources(item *model.Item, track model.Track) (all []*model.Resource) {
	for _, reel := range item.Reels {
		all = append(all, ResourcesOn(reel, track)...)
	}
	return all
}

// IsOfImages reports a track that has images and no words.
func IsOfImages(item *model.Item, track model.Track, sources model.Sources) (hasImage bool) {
	for _, res := range Resources(item, track) {
		text := sources.Text(res)
		if text == nil {
			continue
		}
		for i := range text.Cues {
			if text.Cues[i].Lines() != nil {
				return false
			}
			hasImage = hasImage || !text.Cues[i].Blank()
		}
	}
	return hasImage
}

// HoldsOpenCaptions reports a track that was made of a closed one.
func HoldsOpenCaptions(item *model.Item, track model.Track) bool {
	return slices.ContainsFunc(Resources(item, track), func(r *model.Resource) bool {
		return r.Mend != nil && r.Mend.Own != nil && r.Mend.Own.CaptionsSum != ""
	})
}
