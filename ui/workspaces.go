package ui

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/view/controls"
	"rpleditor/timeline"
	"rpleditor/ui/internal/building"
	"rpleditor/ui/internal/shared/panel"
	"rpleditor/ui/internal/shared/viewer"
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
type panes struct {
	tree                      *building.Tree
	preview                   *viewer.Preview
	timeline                  *viewer.TimelinePanel
	inspector, lists, devices fyne.CanvasObject
}

// workspace is one arrangement. Its exported fields are stored in the preferences as JSON.
type workspace struct {
	Offsets []float64               // of the upright dividers, at the places that stored preferences have them
	Dragged map[dividerName]float64 // the others, once the user has moved them
	Folded  map[paneName]bool
	Lanes   timeline.Lanes
	// BesideCues is the offset of the divider that stands before the list of cues.
	BesideCues float64

	name  spaceName
	panes []paneName
	tabs  []string
}

// workspaces shows one arrangement of the same panels at a time.
type workspaces struct {
	object   *fyne.Container
	onChange func()
	// onLeaveCues shows another list, for a panel whose room the cues have.
	onLeaveCues func()
	onHide      func() // before a panel goes out of sight, where a field of it must not keep the keys

	prefs       panel.Preferences
	view        *timeline.Widget
	panes       panes
	all         map[spaceName]*workspace
	current     *workspace
	splits      map[*float64]*container.Split // by where the workspace keeps their offset
	dividers    []*divider
	listsFolded bool // to their row of tabs
	listsCues   bool // which need more room than the other lists
}

func newWorkspaces(prefs panel.Preferences, p panes) *workspaces {
	s := &workspaces{object: container.NewStack(), prefs: prefs, view: p.timeline.View, panes: p, all: map[spaceName]*workspace{}}
	for _, name := range spaceNames {
		s.all[name] = newWorkspace(name)
	}
	s.current = s.all[buildSpace]
	return s
}

func newWorkspace(name spaceName) *workspace {
	space := &workspace{
		name: name, Dragged: map[dividerName]float64{}, Lanes: timeline.Lanes{Hidden: map[string]bool{}}, BesideCues: besideCues,
	}
	var hidden []string
	switch name {
	case buildSpace:
		space.Offsets, hidden = []float64{0.42, 0, 0, 0.76}, []string{"Picture", "Sound", "Notes"}
		space.panes = []paneName{treePane, previewPane, inspectorPane, listsPane}
		space.tabs = []string{"Findings", "Table", "Cues", "Package", "KDMs", "XML", "Compare"}
	case reviewSpace:
		space.Offsets, hidden = []float64{0.62, 0, 0.76}, []string{"Markers", "Compositions"}
		space.panes, space.Folded = []paneName{previewPane, listsPane, inspectorPane}, map[paneName]bool{inspectorPane: true}
		space.tabs = []string{"Findings", "Notes", "Cues", "Package", "KDMs"}
	case playSpace:
		space.Offsets, hidden = []float64{0.5, 0}, []string{"Markers", "Picture", "Sound", "Notes"}
		space.panes = []paneName{previewPane, devicesPane}
	}
	for _, lane := range hidden {
		space.Lanes.Hidden[lane] = true
	}
	return space
}

func (s *workspaces) restore() {
	if old := s.prefs.FloatList(panel.PrefPanes); len(old) == len(s.all[buildSpace].Offsets) {
		s.all[buildSpace].Offsets = old
	}
	for name, space := range s.all {
		var stored workspace
		if json.Unmarshal([]byte(s.prefs.String(panel.PrefWorkspace+string(name))), &stored) == nil &&
			len(stored.Offsets) == len(space.Offsets) {
			space.Offsets, space.Folded, space.Lanes = stored.Offsets, stored.Folded, stored.Lanes
			maps.Copy(space.Dragged, stored.Dragged)
			space.BesideCues = cmp.Or(stored.BesideCues, space.BesideCues)
		}
	}
	s.enter(cmp.Or(s.all[spaceName(s.prefs.String(panel.PrefWorkspace))], s.current))
}

// reset forgets what the user has dragged, folded and hidden in the current workspace.
func (s *workspaces) reset() {
	s.onHide()
	s.all[s.current.name] = newWorkspace(s.current.name)
	s.enter(s.all[s.current.name])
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
	for offset, split := range s.splits {
		*offset = split.Offset
	}
	for _, d := range s.dividers {
		d.noteDrag()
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
	s.current, s.splits, s.dividers = space, nil, nil
	s.view.SetLanes(space.Lanes)
	s.arrange()
	s.onChange()
}

func (s *workspaces) shows(pane paneName) bool {
	return slices.Contains(s.current.panes, pane) && !s.current.Folded[pane] && !s.cuesCover(pane)
}

func (s *workspaces) toggle(pane paneName) {
	if s.current.Folded == nil {
		s.current.Folded = map[paneName]bool{}
	}
	shown := s.shows(pane)
	if shown {
		s.onHide()
	} else if s.cuesCover(pane) {
		s.onLeaveCues()
	}
	s.current.Folded[pane] = shown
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

// cuesCover reports a panel of Build whose room the list of cues has taken.
func (s *workspaces) cuesCover(pane paneName) bool {
	return s.current.name == buildSpace && s.listsCues && !s.current.Folded[listsPane] && (pane == treePane || pane == inspectorPane)
}

func (s *workspaces) setListsFolded(folded bool) {
	if folded != s.listsFolded {
		s.listsFolded = folded
		s.arrange()
	}
}

func (s *workspaces) setListsCues(cues bool) {
	s.listsCues = cues
	if s.cuesCover(inspectorPane) {
		s.onHide()
	}
	s.arrange()
}

const resetLayout = "Reset the layout"

func (s *workspaces) panelMenu() (items []*fyne.MenuItem) {
	for _, pane := range s.current.panes {
		items = append(items, controls.Ticked(string(pane), s.shows(pane), func() { s.toggle(pane) }))
	}
	return append(items, fyne.NewMenuItemSeparator(), fyne.NewMenuItem(resetLayout, s.reset))
}
