package ui

import (
	"cmp"
	"encoding/json"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/view/controls"
	"rpleditor/timeline"
	"rpleditor/ui/internal/shared/panel"
)

// spaceName names a workspace: one of the window's three jobs.
type spaceName string

const (
	buildSpace  spaceName = "Build"
	reviewSpace spaceName = "Review"
	playSpace   spaceName = "Play"
)

var spaceNames = []spaceName{buildSpace, reviewSpace, playSpace}

// paneName names a panel that can be folded away.
type paneName string

const (
	treePane      paneName = "Running order"
	previewPane   paneName = "Preview"
	inspectorPane paneName = "Inspector"
	listsPane     paneName = "Lists"
	devicesPane   paneName = "Devices"
)

// panes are the panels that the workspaces arrange.
type panes struct{ tree, preview, timeline, inspector, lists, devices fyne.CanvasObject }

// workspace is one arrangement. Its exported fields are stored in the preferences as JSON.
type workspace struct {
	Offsets []float64
	Folded  map[paneName]bool
	Lanes   timeline.Lanes

	name  spaceName
	panes []paneName
	tabs  []string
}

// workspaces shows one arrangement of the same panels at a time.
type workspaces struct {
	object   *fyne.Container
	onChange func()
	onHide   func() // before a panel goes out of sight, where a field of it must not keep the keys

	prefs       panel.Preferences
	view        *timeline.Widget
	panes       panes
	all         map[spaceName]*workspace
	current     *workspace
	splits      map[int]*container.Split // by their index in Offsets
	listsFolded bool                     // to their row of tabs
}

func newWorkspaces(prefs panel.Preferences, view *timeline.Widget, p panes) *workspaces {
	hidden := func(names ...string) timeline.Lanes {
		lanes := timeline.Lanes{Hidden: map[string]bool{}}
		for _, name := range names {
			lanes.Hidden[name] = true
		}
		return lanes
	}
	s := &workspaces{object: container.NewStack(), prefs: prefs, view: view, panes: p, all: map[spaceName]*workspace{
		buildSpace: {
			name:    buildSpace,
			Offsets: []float64{0.36, 0.76, 0.28, 0.76},
			Lanes:   hidden("Picture", "Sound", "Notes"),
			panes: []paneName{
				treePane, previewPane, inspectorPane, listsPane,
			},
			tabs: []string{"Findings", "Table", "Cues", "Package", "KDMs", "XML", "Compare"},
		},
		reviewSpace: {
			name: reviewSpace, Offsets: []float64{0.62, 0.52, 0.76}, Lanes: hidden("Markers", "Compositions"),
			Folded: map[paneName]bool{inspectorPane: true}, panes: []paneName{previewPane, listsPane, inspectorPane},
			tabs: []string{"Findings", "Notes", "Cues", "Package", "KDMs"},
		},
		playSpace: {
			name: playSpace, Offsets: []float64{0.5, 0.6}, Lanes: hidden("Markers", "Picture", "Sound", "Notes"),
			panes: []paneName{previewPane, devicesPane},
		},
	}}
	s.current = s.all[buildSpace]
	return s
}

func (s *workspaces) restore() {
	if old := s.prefs.FloatList(panel.PrefPanes); len(old) == len(s.all[buildSpace].Offsets) {
		s.all[buildSpace].Offsets = old
	}
	for name, space := range s.all {
		var stored workspace
		if json.Unmarshal([]byte(s.prefs.String(panel.PrefWorkspace+string(name))), &stored) == nil &&
			len(stored.Offsets) == len(space.Offsets) {
			const earlierDefault = 0.58 // which left room for three text lanes
			if name == reviewSpace && stored.Offsets[1] == earlierDefault {
				stored.Offsets[1] = space.Offsets[1]
			}
			space.Offsets, space.Folded, space.Lanes = stored.Offsets, stored.Folded, stored.Lanes
		}
	}
	s.enter(cmp.Or(s.all[spaceName(s.prefs.String(panel.PrefWorkspace))], s.current))
}

func (s *workspaces) save() {
	s.capture()
	s.prefs.SetString(panel.PrefWorkspace, string(s.current.name))
	for name, space := range s.all {
		data, _ := json.Marshal(space) // it is plain data
		s.prefs.SetString(panel.PrefWorkspace+string(name), string(data))
	}
}

// capture takes in what the user has dragged.
func (s *workspaces) capture() {
	for i, split := range s.splits {
		s.current.Offsets[i] = split.Offset
	}
	s.current.Lanes = s.view.Lanes()
}

func (s *workspaces) choose(name spaceName) {
	if name != s.current.name {
		s.onHide()
		s.capture()
		s.enter(s.all[name])
	}
}

func (s *workspaces) enter(space *workspace) {
	s.current, s.splits = space, nil
	s.view.SetLanes(space.Lanes)
	s.arrange()
	s.onChange()
}

func (s *workspaces) shows(pane paneName) bool {
	return slices.Contains(s.current.panes, pane) && !s.current.Folded[pane]
}

func (s *workspaces) toggle(pane paneName) {
	if s.current.Folded == nil {
		s.current.Folded = map[paneName]bool{}
	}
	if s.shows(pane) {
		s.onHide()
	}
	s.current.Folded[pane] = !s.current.Folded[pane]
	s.arrange()
}

// need brings a panel into view, in another workspace if this one does not have it.
func (s *workspaces) need(pane paneName) {
	for _, name := range slices.Concat([]spaceName{s.current.name}, spaceNames) {
		if slices.Contains(s.all[name].panes, pane) {
			s.choose(name)
			break
		}
	}
	if !s.shows(pane) {
		s.toggle(pane)
	}
}

func (s *workspaces) setListsFolded(folded bool) {
	s.listsFolded = folded
	if s.current.name == buildSpace {
		s.arrange()
	}
}

func (s *workspaces) panelMenu() (items []*fyne.MenuItem) {
	for _, pane := range s.current.panes {
		items = append(items, controls.Ticked(string(pane), s.shows(pane), func() { s.toggle(pane) }))
	}
	return items
}

func (s *workspaces) arrange() {
	s.capture()
	s.splits = map[int]*container.Split{}
	pane := func(name paneName, o fyne.CanvasObject) fyne.CanvasObject {
		if s.shows(name) {
			return o
		}
		return nil
	}
	split := func(index int, build func(a, b fyne.CanvasObject) *container.Split, a, b fyne.CanvasObject) fyne.CanvasObject {
		if a == nil || b == nil {
			return cmp.Or(a, b)
		}
		s.splits[index] = build(a, b)
		s.splits[index].Offset = s.current.Offsets[index]
		return s.splits[index]
	}
	across, down, p := container.NewHSplit, container.NewVSplit, s.panes
	preview, lists, inspector := pane(previewPane, p.preview), pane(listsPane, p.lists), pane(inspectorPane, p.inspector)
	var root fyne.CanvasObject
	switch s.current.name {
	case reviewSpace:
		root = split(2, across, split(1, down, split(0, across, preview, lists), p.timeline), inspector)
	case playSpace:
		root = split(1, down, split(0, across, preview, pane(devicesPane, p.devices)), p.timeline)
	default:
		var lower fyne.CanvasObject = container.NewBorder(nil, lists, nil, nil, p.timeline)
		if !s.listsFolded {
			lower = split(1, down, p.timeline, lists)
		}
		root = split(3, across, split(2, down, split(0, across, pane(treePane, p.tree), preview), lower), inspector)
	}
	s.object.Objects = []fyne.CanvasObject{root}
	s.object.Refresh()
}
