package ui

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// arrange puts the panels of the current workspace in place.
func (s *workspaces) arrange() {
	s.capture()
	s.splits, s.dividers = map[*float64]*container.Split{}, nil
	preview, transport := s.pane(previewPane, s.panes.preview.Object), fyne.CanvasObject(nil)
	if s.panes.preview.Folded() {
		preview, transport = nil, preview
	}
	lists, inspector := s.pane(listsPane, s.panes.lists), s.pane(inspectorPane, s.panes.inspector)
	var root fyne.CanvasObject
	switch offsets := s.current.Offsets; {
	case s.cuesCover(inspectorPane):
		root = s.besideCues(preview, transport, lists)
	case s.current.name == reviewSpace && s.listsCues:
		root = s.across(&offsets[2], s.besideCues(preview, transport, lists), inspector)
	case s.current.name == reviewSpace:
		root = s.across(&offsets[2], s.overTimeline(s.across(&offsets[0], preview, lists), transport), inspector)
	case s.current.name == playSpace:
		root = s.overTimeline(s.across(&offsets[0], preview, s.pane(devicesPane, s.panes.devices)), transport)
	default:
		root = s.across(&offsets[3], s.arrangeBuild(preview, transport, lists), inspector)
	}
	s.object.Objects = []fyne.CanvasObject{root}
	s.object.Refresh()
}

// besideCues gives the list of cues the whole height, since that is where a subtitler works.
func (s *workspaces) besideCues(preview, transport, lists fyne.CanvasObject) fyne.CanvasObject {
	return s.across(&s.current.BesideCues, s.overTimeline(preview, transport), lists)
}

// arrangeBuild gives what is left of the inspector. Of preview and transport, one at most is there.
func (s *workspaces) arrangeBuild(preview, transport, lists fyne.CanvasObject) fyne.CanvasObject {
	p, listed := s.panes, lists != nil && !s.listsFolded
	var lower fyne.CanvasObject = container.NewBorder(transport, lists, nil, nil, p.timeline.Object)
	if listed {
		lower = s.down(belowTimeline, s.withTransport(transport), lists, func(room float32) float32 {
			compact, normal := s.timelineHeights(transport)
			return lanesAbove(room, compact, normal)
		})
	}
	tree := s.pane(treePane, p.tree.Object)
	if preview == nil {
		return s.down(belowTree, tree, lower, func(room float32) float32 { return p.tree.Height(room * mostTreeShare) })
	}
	return s.down(belowPreview, s.across(&s.current.Offsets[0], tree, preview), lower, func(room float32) float32 {
		if listed {
			return room * previewShare
		}
		_, normal := s.timelineHeights(lists)
		return max(room*previewShare, room-normal)
	})
}

func (s *workspaces) overTimeline(upper, transport fyne.CanvasObject) fyne.CanvasObject {
	return s.down(aboveTimeline, upper, s.withTransport(transport), func(room float32) float32 {
		compact, normal := s.timelineHeights(transport)
		return room - lanesBelow(room, compact, normal)
	})
}

// withTransport gives the timeline below a folded preview, which may be nil.
func (s *workspaces) withTransport(transport fyne.CanvasObject) fyne.CanvasObject {
	return container.NewBorder(transport, nil, nil, nil, s.panes.timeline.Object)
}

// timelineHeights gives what the lanes take together with a strip, which may be nil.
func (s *workspaces) timelineHeights(strip fyne.CanvasObject) (compact, normal float32) {
	compact, normal = s.panes.timeline.Heights()
	if strip == nil {
		return compact, normal
	}
	more := container.NewBorder(strip, nil, nil, nil).MinSize().Height
	return compact + more, normal + more
}

// pane gives nil for a panel that is folded away.
func (s *workspaces) pane(name paneName, o fyne.CanvasObject) fyne.CanvasObject {
	if s.shows(name) {
		return o
	}
	return nil
}

// across puts two panels side by side, at one of the workspace's offsets. Either may be nil.
func (s *workspaces) across(offset *float64, left, right fyne.CanvasObject) fyne.CanvasObject {
	if left == nil || right == nil {
		return cmp.Or(left, right)
	}
	s.splits[offset] = container.NewHSplit(left, right)
	s.splits[offset].Offset = *offset
	return s.splits[offset]
}

// down puts one panel, of the height that it wants, above another. Either may be nil.
func (s *workspaces) down(name dividerName, upper, lower fyne.CanvasObject, want func(room float32) float32) fyne.CanvasObject {
	if upper == nil || lower == nil {
		return cmp.Or(upper, lower)
	}
	d := &divider{name: name, split: container.NewVSplit(upper, lower), want: want, dragged: s.current.Dragged}
	d.placed = d.split.Offset
	s.dividers = append(s.dividers, d)
	return container.New(d, d.split)
}

// refit places the dividers afresh, once a panel has more or less to show.
func (s *workspaces) refit() {
	for _, d := range s.dividers {
		d.place(d.split.Size().Height)
	}
}
