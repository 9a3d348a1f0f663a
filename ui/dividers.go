package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"rpleditor/internal/view/controls"
)

// dividerName names a divider that is placed by what its panels have to show. Preferences hold these.
type dividerName string

const (
	belowPreview  dividerName = "belowPreview"
	belowTree     dividerName = "belowTree" // where the preview is folded
	belowTimeline dividerName = "belowTimeline"
	aboveTimeline dividerName = "aboveTimeline"
)

// divider lays out a split whose upper panel gets the height that it wants, until the user drags it.
type divider struct {
	name    dividerName
	split   *container.Split
	want    func(room float32) float32
	dragged map[dividerName]float64 // of its workspace
	placed  float64                 // the offset that it was last given
}

func (d *divider) MinSize([]fyne.CanvasObject) fyne.Size { return d.split.MinSize() }

func (d *divider) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	d.place(size.Height)
	d.split.Resize(size)
}

// noteDrag takes an offset that it did not set itself as the user's.
func (d *divider) noteDrag() {
	if d.split.Offset != d.placed {
		d.dragged[d.name], d.placed = d.split.Offset, d.split.Offset
	}
}

func (d *divider) place(height float32) {
	d.noteDrag()
	offset, isDragged := d.dragged[d.name]
	if room := height - 2*fynetheme.Padding(); !isDragged && room > 0 {
		offset = float64(float32(int(min(max(d.want(room), 0), room))) / room)
	}
	d.placed = offset
	d.split.SetOffset(offset)
}

// The shares of a workspace's height.
const (
	previewShare      = 0.3
	mostTreeShare     = 0.28
	mostTimelineShare = 0.48 // where it stands below the picture
)

// besideCues is the share of the width that the list of cues leaves to the picture and the timeline.
const besideCues = 0.42

// A list is roomy with ten rows below its tabs, and keeps four however many lanes there are.
const (
	tabsHeight = 38
	roomyList  = tabsHeight + 10*controls.RowHeight
	tightList  = tabsHeight + 4*controls.RowHeight
)

// lanesAbove gives the timeline normal lanes where that leaves the list roomy or costs it one row at most, and otherwise compact ones.
func lanesAbove(room, compact, normal float32) float32 {
	if room-normal >= roomyList || (normal-compact <= controls.RowHeight && room-normal >= tightList) {
		return normal
	}
	return min(compact, room-tightList)
}

// lanesBelow gives the timeline normal lanes where they keep within its share.
func lanesBelow(room, compact, normal float32) float32 {
	if normal <= room*mostTimelineShare {
		return normal
	}
	return min(compact, room*mostTimelineShare)
}
