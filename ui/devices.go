package ui

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/deliver"
	"rpleditor/internal/document"
	"rpleditor/internal/playout"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/rplio"
)

// devicesPanel plays the show to caption devices. Nothing listens until the user starts it.
type devicesPanel struct {
	env
	object   fyne.CanvasObject
	onChange func()
	files    *fileChooser
	prefs    preferences
	every    func(time.Duration, func()) func()

	interfaces  []playout.Interface
	chosen      int
	server      *playout.Server // nil while playout is off
	stopPolling func()
	secrecy     deliver.Secrecy
	offered     string // the signature of what is being served
	problem     string // why nothing is
	planner     background.Queue
	devices     []playout.Device
	shows       int      // counts those that were opened, so that one's devices are not reported of the next
	log         []string // of the last playout
	tests       []*testDevice

	port         *controls.Entry
	where, start *controls.Button
	list         *controls.Table
	rows         []controls.Row
	notice       *widget.Label
	displays     *fyne.Container
}

func newDevicesPanel(e env, files *fileChooser, prefs preferences, every func(time.Duration, func()) func()) *devicesPanel {
	p := &devicesPanel{env: e, files: files, prefs: prefs, every: every, interfaces: []playout.Interface{playout.ThisComputer}}
	p.where = e.kit.MenuButton("", p.interfaceMenu)
	p.port = controls.NewEntry("4170", func(key *fyne.KeyEvent) bool {
		if controls.IsEnter(key) || key.Name == fyne.KeyEscape {
			e.kit.Focus(p.start)
			return true
		}
		return false
	})
	p.port.SetText(prefs.String(prefPort))
	p.start = e.kit.Button("", nil, p.toggle)
	p.list = e.kit.NewTable(func(i int) controls.Row { return p.rows[i] })
	p.notice, p.displays = controls.Paragraph(""), container.NewGridWithColumns(2)
	p.notice.SizeName = fynetheme.SizeNameCaptionText
	head := container.NewHBox(p.where, controls.AtLeast(controls.NewLine("Port", theme.Body, controls.Quiet), 32, 0),
		controls.AtLeast(p.port, 64, 0), layout.NewSpacer(), p.start)
	foot := container.NewHBox(e.kit.Button("Add a test device", fynetheme.ContentAddIcon(), p.addTestDevice),
		layout.NewSpacer(), e.kit.Button("Save log…", nil, p.saveLog))
	p.object = controls.Panel(
		controls.Inset(container.NewBorder(container.NewVBox(head, p.notice), container.NewVBox(p.displays, foot), nil, nil, p.list), 4, 8),
	)

	e.doc.Listen(document.Replaced|document.KeysChanged, func() {
		if p.secrecy == deliver.Decrypt { // the consent was for that show and those keys
			p.secrecy, p.offered = deliver.KeepSecret, ""
			p.server.Load(nil)
		}
	})
	e.doc.Listen(document.Replaced, func() {
		p.devices, p.shows = nil, p.shows+1

		if p.server != nil && !e.doc.IsOpen() { // the panel is out of reach on the start page
			p.stop()
		}
	})
	e.doc.Listen(document.Edited|document.FilesRead, p.offer)
	p.refresh()
	return p
}

func (p *devicesPanel) interfaceMenu() (items []*fyne.MenuItem) {
	all := playout.Interfaces()
	for i, one := range all {
		items = append(items, controls.Ticked(one.Name+" · "+one.Host, one == p.interfaces[p.chosen], func() {
			p.interfaces, p.chosen = all, i
			p.refresh()
		}))
	}
	return items
}

// status is for the status bar, where it shows in every workspace.
func (p *devicesPanel) status() string {
	if p.server == nil {
		return ""
	}
	return "• Playout is on at " + p.server.Address()
}

func (p *devicesPanel) toggle() {
	if p.server != nil {
		p.stop()
	} else {
		p.listen(func() {})
	}
}

func (p *devicesPanel) listen(then func()) {
	const what = "Playout will serve the words, fonts and images of these tracks in the clear, to anyone who can reach this address."
	p.confirmClear(what, "Play in the clear", controls.Cancel, func(secrecy deliver.Secrecy) {
		address := p.interfaces[p.chosen].Host + ":" + cmp.Or(strings.TrimSpace(p.port.Text), p.port.PlaceHolder)
		server, err := playout.Listen(playout.Config{Listen: address, Transport: p.playhead.Transport})
		if err != nil {
			p.kit.Fail("Playout did not start", err)
			return
		}
		p.prefs.SetString(prefPort, strings.TrimSpace(p.port.Text))
		p.server, p.secrecy, p.offered, p.stopPolling = server, secrecy, "", p.every(40*time.Millisecond, p.refresh)
		p.offer()
		p.refresh()
		p.onChange()
		then()
	})
}

// offer loads the show anew if what devices would get has changed.
func (p *devicesPanel) offer() {
	server, show, secrecy := p.server, p.doc.Show(), p.secrecy
	if server == nil {
		return
	}
	p.planner.Replace(p.kit.Runner, func() func() {
		plan, err := p.doc.Library.Deliverable(context.Background(), rplio.BundleName, show, secrecy)
		return func() {
			switch {
			case server != p.server || secrecy != p.secrecy:
			case err != nil:
				p.offered, p.problem = "", whyNotOffered(err)
				server.Load(nil)
			case plan.Signature != p.offered:
				p.offered, p.problem = plan.Signature, ""
				server.Load(plan)
			}
		}
	})
}

// whyNotOffered puts an error on one line, with the way out that the window has.
func whyNotOffered(err error) string {
	text := words.Sentence(strings.ReplaceAll(strings.Join(strings.Fields(err.Error()), " "), " (--decrypt)", "; start playout again"))
	if _, ofTracks := errors.AsType[*rplio.ExportError](err); ofTracks {
		text += " Mend that, or switch the track off to play the rest."
	}
	return text
}

func (p *devicesPanel) stop() {
	server, tests, shows := p.server, p.tests, p.shows
	p.stopPolling()
	p.server, p.tests, p.secrecy, p.problem = nil, nil, deliver.KeepSecret, ""
	p.displays.RemoveAll()
	p.kit.Runner.Spawn(func() func() {
		closePlayout(server, tests)
		return func() {
			p.log = server.Log()
			if shows == p.shows {
				p.devices = server.Devices()
			}
			p.refresh()
		}
	})
	p.refresh()
	p.onChange()
}

func closePlayout(server *playout.Server, tests []*testDevice) {
	server.Close()
	for _, t := range tests {
		t.client.Close()
	}
}

func (p *devicesPanel) close() {
	if p.server != nil {
		closePlayout(p.server, p.tests)
	}
}

func (p *devicesPanel) refresh() {
	on, chosen := p.server != nil, p.interfaces[p.chosen]
	p.where.Set(chosen.Name+" · "+chosen.Host, p.where.Icon, widget.MediumImportance)
	p.where.SetEnabled(!on)
	notice := "ST 430-10 has no password: while playout is on, anyone who can reach this address can connect and fetch the captions."
	if on {
		p.start.Set("Stop playout", fynetheme.MediaStopIcon(), widget.DangerImportance)
		p.list.Empty, p.devices = "Waiting for devices at "+p.server.Address()+".", p.server.Devices()
	} else {
		p.start.Set("Start playout", fynetheme.MediaPlayIcon(), widget.HighImportance)
		p.list.Empty = "Playout is off, and nothing is listening."
	}
	if on != p.port.Disabled() {
		p.port.Enable()
		if on {
			p.port.Disable()
		}
		p.object.Refresh()
	}
	notice = cmp.Or(p.problem, notice)
	if notice != p.notice.Text {
		p.notice.Importance = widget.MediumImportance
		if p.problem != "" {
			p.notice.Importance = widget.DangerImportance
		}
		p.notice.SetText(notice)
	}
	for i, t := range p.tests {
		t.refresh("Test " + strconv.Itoa(i+1))
	}
	p.listDevices()
}

func (p *devicesPanel) listDevices() {
	var rows []controls.Row
	for _, d := range p.devices {
		ink := map[playout.State]controls.Ink{playout.Ready: controls.Good, playout.Playing: controls.Good, playout.Faulty: controls.Alarm}[d.State]
		detail := words.Sentence(d.Status)
		if !d.LeaseEnds.IsZero() {
			detail += " Its lease has " + strconv.Itoa(int(time.Until(d.LeaseEnds).Seconds()/5+0.5)*5) + " s left."
		}
		if len(d.Fetched)+len(d.Unfetched) > 0 {
			detail += " " + fetchesOf(d)
		}
		rows = append(
			rows,
			controls.Row{
				Cells: []controls.Cell{
					{Text: d.Name, Face: theme.Bold}, small(d.Address, 130), {Text: string(d.State), Width: 120, Ink: ink},
				},
			},
			controls.Row{Indent: 1, Cells: []controls.Cell{small(detail, 0)}},
		)
		for _, name := range d.Unfetched[:min(len(d.Unfetched), 6)] {
			if d.State != playout.Loading {
				rows = append(rows, controls.Row{Indent: 2, Cells: []controls.Cell{small("Not fetched: "+name, 0)}})
			}
		}
	}
	sameText := func(a, b controls.Row) bool {
		return slices.EqualFunc(a.Cells, b.Cells, func(a, b controls.Cell) bool { return a.Text == b.Text })
	}
	if len(rows) == 0 || !slices.EqualFunc(rows, p.rows, sameText) {
		p.rows = rows
		p.list.SetCount(len(rows))
	}
}

func fetchesOf(d playout.Device) string {
	return "It fetched " + words.Number(len(d.Fetched)) + " of " + words.Count(len(d.Fetched)+len(d.Unfetched), "file") + "."
}

// sentences says for a report which devices loaded the show as it is now.
func (p *devicesPanel) sentences() (all []string) {
	for _, d := range p.devices {
		if !d.Loaded.IsZero() {
			all = append(all,
				d.Name+" at "+d.Address+" loaded the show, as it was on "+d.Loaded.Format("2006-01-02 15:04 MST")+". "+fetchesOf(d))
		} else if d.Refused {
			all = append(all, d.Name+" at "+d.Address+" reported an error in the RPL or its files. "+fetchesOf(d))
		}
	}
	return all
}

func (p *devicesPanel) saveLog() {
	if p.server != nil {
		p.log = p.server.Log()
	}
	if p.log == nil {
		p.announce("There is no log before playout has been started.")
		return
	}
	text := strings.Join(p.log, "\n") + "\n"
	p.files.pickOutput("Save the playout log", ".log", func(path string) {
		export := p.doc.ExportFile(path, func(_ context.Context, w io.Writer) error {
			_, err := io.WriteString(w, text)
			return err
		})
		p.kit.Busy("Saving the log", export, func() { p.announce("Saved the log as " + path) })
	})
}
