package panel

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"rpleditor/assets"
	"rpleditor/internal/base/version"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/rplio/ul"
)

// gestures are what the table of actions cannot say.
var gestures = [][2]string{
	{"Zoom at the pointer", "Ctrl+wheel"},
	{"Pan", "Wheel, middle drag, or the overview strip"},
	{"Scroll the lanes", "Wheel over the names, or Alt+wheel"},
	{"Move the playhead", "Click or drag in the ruler"},
	{"Add to the selection; select a range", "Ctrl+click; Shift+click"},
	{"Select a track; switch it on or off", "Click its name; click its box"},
	{"Resize a lane; hide it", "Drag the lower edge of its name; right-click that"},
	{"Change TimelineOffset", "Drag a reel"},
	{"Change Duration", "Drag a resource's end"},
	{"Slip EntryPoint", "Drag a resource's body"},
	{"Reorder", "Drag a composition, here or in the tree"},
	{"Suspend snapping; cancel a drag", "Hold Shift; Escape"},
	{"In a list: move; fold; press the row's button", "Up, Down; Left, Right; Enter"},
	{"In the table: edit a cell; next cell; cancel", "Type, Enter or a second click; Tab; Escape"},
	{"Read what is cut short; name a button", "Rest the pointer on it"},
	{"Open the menu bar; reach the next control", "Alt; Tab"},
}

// KeySheet lists every key and gesture under a heading, which has no second column.
func (a *Actions) KeySheet(mac bool) (rows [][2]string) {
	for _, menu := range a.Menus {
		rows = append(rows, [2]string{menu.Name})
		rows = append(rows, keyRows("", menu.Actions, mac)...)
	}
	rows = append(rows, [2]string{"Mouse and lists"})
	for _, g := range gestures {
		if mac {
			g[1] = strings.ReplaceAll(g[1], "Ctrl", "Cmd")
		}
		rows = append(rows, g)
	}
	return rows
}

// keyRows names an action with its submenu, since two submenus may have the same labels.
func keyRows(path string, acts []*Action, mac bool) (rows [][2]string) {
	for _, act := range acts {
		switch {
		case act == nil:
		case act.run == nil:
			rows = append(rows, keyRows(path+act.Label+" > ", act.Sub, mac)...)
		case act.Key.Name != "":
			rows = append(rows, [2]string{path + strings.TrimSuffix(act.Label, "…"), act.keyHelp(mac)})
		}
	}
	return rows
}

func (act *Action) keyHelp(mac bool) string {
	if act.edits != nil && act.edits() && !act.Key.command {
		return act.Key.Text(mac) + " (in the timeline or a list)"
	}
	return act.Key.Text(mac)
}

func (a *Actions) ShowKeys() {
	rows := a.KeySheet(OnMac)
	list := a.kit.NewTable(func(i int) controls.Row {
		if rows[i][1] == "" {
			return controls.Row{Cells: []controls.Cell{{Text: rows[i][0], Face: theme.Bold}}}
		}
		return controls.Row{Indent: 1, Cells: []controls.Cell{{Text: rows[i][0], Width: 400}, {Text: rows[i][1], Ink: controls.Quiet}}}
	})
	list.Count = len(rows)
	a.kit.ShowModal("Shortcuts", controls.AtLeast(list, 800, 20*controls.RowHeight), controls.Close)
	a.kit.Focus(list)
}

func Logo(side float32) fyne.CanvasObject {
	image := canvas.NewImageFromResource(fyne.NewStaticResource("icon.png", assets.Icon))
	image.FillMode = canvas.ImageFillContain
	image.SetMinSize(fyne.NewSquareSize(side))
	return image
}

func ShowAbout(kit *controls.Kit) {
	kit.ShowModal(version.AppName+" "+version.Number, container.NewBorder(nil, nil, Logo(80), nil, controls.Paragraph(
		"An editor and timeline viewer for Auxiliary Resource Presentation Lists (SMPTE ST 430-11). "+
			"It uses the network only for playout, and to connect to a server that you name.\n\n"+
			"Free software under the MIT licence. The licences of the libraries and fonts that it is built on "+
			"come with each package, in THIRD-PARTY.txt.",
	)), controls.Close)
}

func ExplainLabel(kit *controls.Kit, label ul.Label) {
	fields := label.Fields()
	list := kit.NewTable(func(i int) controls.Row {
		f := fields[i]
		return controls.Row{
			Cells: []controls.Cell{
				{Text: f.Bytes, Width: 50, Ink: controls.Quiet}, {Text: f.Name, Width: 100},
				{Text: f.Value, Width: 170, Face: theme.Mono}, {Text: f.Meaning},
			},
		}
	})
	list.Count = len(fields)
	verdict := strings.Join(label.Problems(), "\n")
	if label.IsLegacy() {
		verdict = "This is a legacy label of AS-03, to which the AMWA guidelines do not apply."
	}
	forms := controls.Paragraph(label.String() + "\n" + label.Dotted() + "\n" + label.Hex())
	forms.TextStyle.Monospace, forms.Selectable = true, true
	kit.ShowModal(
		cmp.Or(label.Name(), "Universal Label"),
		container.NewVBox(forms, controls.AtLeast(list, 700, float32(len(fields))*controls.RowHeight),
			controls.Paragraph(cmp.Or(verdict, "It breaks nothing in the AMWA guidelines."))),
		controls.Close,
	)
}
