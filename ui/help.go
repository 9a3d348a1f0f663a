package ui

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"rpleditor/assets"
	"rpleditor/internal/base/version"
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
	{"Change TimelineOffset", "Drag a reel"},
	{"Change Duration", "Drag a resource's end"},
	{"Slip EntryPoint", "Drag a resource's body"},
	{"Reorder", "Drag a composition, here or in the tree"},
	{"Suspend snapping; cancel a drag", "Hold Shift; Escape"},
	{"In a list: move; fold; press the row's button", "Up, Down; Left, Right; Enter"},
	{"Open the menu bar; reach the next control", "Alt; Tab"},
}

// keySheet lists every key and gesture under a heading, which has no second column.
func (a *actions) keySheet(mac bool) (rows [][2]string) {
	for _, menu := range a.menus {
		rows = append(rows, [2]string{menu.name})
		for _, act := range menu.actions {
			if act != nil && act.key.name != "" {
				rows = append(rows, [2]string{strings.TrimSuffix(act.label, "…"), act.key.text(mac)})
			}
		}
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

func (e *editor) showKeys() {
	rows := e.actions.keySheet(onMac)
	list := e.newTable(func(i int) tableRow {
		if rows[i][1] == "" {
			return tableRow{cells: []cell{{text: rows[i][0], face: theme.Bold}}}
		}
		return tableRow{indent: 1, cells: []cell{{text: rows[i][0], width: 310}, {text: rows[i][1], ink: quiet}}}
	})
	list.count = len(rows)
	e.showModal("Keys and gestures", atLeast(list, 640, 20*rowHeight), closeChoice)
	e.win.Canvas().Focus(list)
}

func logo(side float32) fyne.CanvasObject {
	image := canvas.NewImageFromResource(fyne.NewStaticResource("icon.png", assets.Icon))
	image.FillMode = canvas.ImageFillContain
	image.SetMinSize(fyne.NewSquareSize(side))
	return image
}

func (e *editor) showAbout() {
	e.showModal(appName+" "+version.Number, container.NewBorder(nil, nil, logo(80), nil, paragraph(
		"An editor and timeline viewer for Auxiliary Resource Presentation Lists (SMPTE ST 430-11). It opens no network connection.\n\n"+
			"Free software under the MIT licence. The licences of the libraries and fonts that it is built on come with each package, in THIRD-PARTY.txt.")), closeChoice)
}

func (e *editor) explainLabel(label ul.Label) {
	fields := label.Fields()
	list := e.newTable(func(i int) tableRow {
		f := fields[i]
		return tableRow{cells: []cell{{text: f.Bytes, width: 50, ink: quiet}, {text: f.Name, width: 100}, {text: f.Value, width: 170, face: theme.Mono}, {text: f.Meaning}}}
	})
	list.count = len(fields)
	verdict := strings.Join(label.Problems(), "\n")
	if label.IsLegacy() {
		verdict = "This is a legacy label of AS-03, to which the AMWA guidelines do not apply."
	}
	forms := paragraph(label.String() + "\n" + label.Dotted() + "\n" + label.Hex())
	forms.TextStyle.Monospace, forms.Selectable = true, true
	e.showModal(cmp.Or(label.Name(), "Universal Label"), container.NewVBox(forms, atLeast(list, 700, float32(len(fields))*rowHeight),
		paragraph(cmp.Or(verdict, "It breaks nothing in the AMWA guidelines."))), closeChoice)
}
