package playing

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
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/document"
	"rpleditor/internal/playout"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

// DevicesPanel plays the show to caption devices. Nothing listens until the user starts it.
type DevicesPanel struct {
	panel.Env
	Object   fyne.CanvasObject
	OnChange func()
	files    *panel.FileChooser
	prefs    panel.Preferences
	every    func(time.Duration, func()) func()

	interfaces  []playout.Interface
	chosen      int
	Server      *playout.Server // nil while playout is off
	stopPolling func()
	secrecy     keys.Secrecy

	offered  string // the signature of what is being served
	Problem  string // why nothing is
	planner  background.Queue
	Devices  []playout.Device
	offering background.Scope
	log      []string // of the last playout
	Tests    []*testDevice

	Port         *controls.Entry
	where, start *controls.Button
	List         *controls.Table
	rows         []controls.Row
	listedEmpty  string
	Notice       *widget.Label
	displays     *fyne.Container
}

func NewDevicesPanel(
	e panel.Env,
	files *panel.FileChooser,
	prefs panel.Preferences,
	every func(time.Duration, func()) func(),
) *DevicesPanel {
	p := &DevicesPanel{Env: e, files: files, prefs: prefs, every: every, interfaces: []playout.Interface{playout.ThisComputer}}
	p.where = e.Kit.MenuButton("", p.interfaceMenu)
	p.Port = controls.NewEntry("4170", func(key *fyne.KeyEvent) bool {
		if controls.IsEnter(key) || key.Name == fyne.KeyEscape {
			e.Kit.Focus(p.start)
			return true
		}
		return false
	})
	p.Port.SetText(prefs.String(panel.PrefPort))
	p.start = e.Kit.Button("", nil, p.Toggle)
	p.List = e.Kit.NewTable(func(i int) controls.Row { return p.rows[i] })
	p.Notice, p.displays = controls.Paragraph(""), container.NewGridWithColumns(2)
	p.Notice.SizeName = fynetheme.SizeNameCaptionText
	head := container.NewHBox(p.where, controls.AtLeast(controls.NewLine("Port", theme.Body, controls.Quiet), 32, 0),
		controls.AtLeast(p.Port, 64, 0), layout.NewSpacer(), p.start)
	foot := container.NewHBox(e.Kit.Button("Add a test device", fynetheme.ContentAddIcon(), p.AddTestDevice),
		layout.NewSpacer(), e.Kit.Button("Save log…", nil, p.saveLog))
	p.Object = controls.Panel(
		controls.Inset(container.NewBorder(container.NewVBox(head, p.Notice), container.NewVBox(p.displays, foot), nil, nil, p.List), 4, 8),
	)

	e.Doc.Listen(document.Replaced|document.KeysChanged, func() {
		if p.secrecy == keys.Decrypt { // the consent was for that show and those keys
			p.offering.End()
			p.secrecy, p.offered = keys.KeepSecret, ""
			p.Server.Load(nil)
		}
	})
	e.Doc.Listen(document.Replaced, func() {
		p.Devices = nil
		if p.Server != nil { // so that nothing which devices said of the last show is taken for this one
			p.offered = ""
			p.Server.Load(nil)
		}

		if p.Server != nil && !e.Doc.IsOpen() { // the panel is out of reach on the start page
			p.stop()
		}
	})
	e.Doc.Listen(document.Edited|document.FilesRead, p.offer)
	e.Playhead.OnSpeed = append(e.Playhead.OnSpeed, p.pace)
	p.Refresh()
	return p
}

func (p *DevicesPanel) interfaceMenu() (items []*fyne.MenuItem) {
	all := playout.Interfaces()
	for i, one := range all {
		items = append(items, controls.Ticked(one.Name+" · "+one.Host, one == p.interfaces[p.chosen], func() {
			p.interfaces, p.chosen = all, i
			p.Refresh()
		}))
	}
	return items
}

// Status is for the status bar, where it shows in every workspace.
func (p *DevicesPanel) Status() string {
	if p.Server == nil {
		return ""
	}
	return "• Playout is on at " + p.Server.Address()
}

func (p *DevicesPanel) Toggle() {
	if p.Server != nil {
		p.stop()
	} else {
		p.listen(func() {})
	}
}

func (p *DevicesPanel) listen(then func()) {
	const what = "Playout will serve the words, fonts and images of these tracks in the clear, to anyone who can reach this address."
	p.ConfirmClear(what, "Play in the clear", controls.Cancel, func(secrecy keys.Secrecy) {
		address := p.interfaces[p.chosen].Host + ":" + cmp.Or(strings.TrimSpace(p.Port.Text), p.Port.PlaceHolder)
		server, err := playout.Listen(playout.Config{Listen: address, Transport: p.Playhead.Transport})
		if err != nil {
			p.Kit.Fail("Playout did not start", err)
			return
		}
		p.prefs.SetString(panel.PrefPort, strings.TrimSpace(p.Port.Text))
		p.Server, p.secrecy, p.offered, p.stopPolling = server, secrecy, "", func() {}
		p.pace()
		p.offer()
		p.Refresh()
		p.OnChange()
		then()
	})
}

// offer loads the show anew if what devices would get has changed.
func (p *DevicesPanel) offer() {
	server, show, secrecy := p.Server, p.Doc.Show(), p.secrecy
	if server == nil {
		return
	}
	ctx := p.offering.Renew(p.Doc.WhileOpen())
	p.planner.Replace(p.Kit.Runner, background.While(ctx, func() func() {
		plan, err := p.Doc.Library.Deliverable(ctx, rplio.BundleName, show, secrecy)
		return func() {
			switch {

			case err != nil:
				p.offered, p.Problem = "", whyNotOffered(err)
				server.Load(nil)
			case plan.Signature != p.offered:
				p.offered, p.Problem = plan.Signature, ""
				server.Load(plan)
			}
		}
	}))
}

// whyNotOffered puts an error on one line, with the way out that the window has.
func whyNotOffered(err error) string {
	text := words.Sentence(strings.ReplaceAll(strings.Join(strings.Fields(err.Error()), " "), " (--decrypt)", "; start playout again"))
	if _, ofTracks := errors.AsType[*rplio.ExportError](err); ofTracks {
		text += " Mend that, or switch the track off to play the rest."
	}
	return text
}

func (p *DevicesPanel) stop() {
	server, tests, open := p.Server, p.Tests, p.Doc.WhileOpen()
	p.offering.End()
	p.stopPolling()
	p.Server, p.Tests, p.secrecy, p.Problem = nil, nil, keys.KeepSecret, ""
	p.displays.RemoveAll()
	p.Kit.Runner.Spawn(func() func() {
		closePlayout(server, tests)
		return func() {
			p.log = server.Log()
			background.Then(open, func() { p.Devices = server.Devices() })() // one show's devices are not reported of the next
			p.Refresh()
		}
	})
	p.Refresh()
	p.OnChange()
}

func closePlayout(server *playout.Server, tests []*testDevice) {
	server.Close()
	for _, t := range tests {
		t.Client.Close()
	}
}

func (p *DevicesPanel) Close() {
	if p.Server != nil {
		closePlayout(p.Server, p.Tests)
	}
}

// pace reads the devices for each frame while the show plays, and seldom while it stands, since each waking costs.
func (p *DevicesPanel) pace() {
	if p.Server == nil {
		return
	}
	period := 500 * time.Millisecond
	if p.Playhead.Shown.Speed != 0 {
		period = 40 * time.Millisecond
	}
	p.stopPolling()
	p.stopPolling = p.every(period, p.Refresh)
}

func (p *DevicesPanel) Refresh() {
	on, chosen := p.Server != nil, p.interfaces[p.chosen]
	p.where.Set(chosen.Name+" · "+chosen.Host, p.where.Icon, widget.MediumImportance)
	p.where.SetEnabled(!on)
	notice := "ST 430-10 has no password: while playout is on, anyone who can reach this address can connect and fetch the captions."
	if on {
		p.start.Set("Stop playout", fynetheme.MediaStopIcon(), widget.DangerImportance)
		p.List.Empty, p.Devices = "Waiting for devices at "+p.Server.Address()+".", p.Server.Devices()
	} else {
		p.start.Set("Start playout", fynetheme.MediaPlayIcon(), widget.HighImportance)
		p.List.Empty = "Playout is off, and nothing is listening."
	}
	if on != p.Port.Disabled() {
		p.Port.Enable()
		if on {
			p.Port.Disable()
		}
		p.Object.Refresh()
	}
	notice = cmp.Or(p.Problem, notice)
	if notice != p.Notice.Text {
		p.Notice.Importance = widget.MediumImportance
		if p.Problem != "" {
			p.Notice.Importance = widget.DangerImportance
		}
		p.Notice.SetText(notice)
	}
	for i, t := range p.Tests {
		t.refresh("Test " + strconv.Itoa(i+1))
	}
	p.listDevices()
}

func (p *DevicesPanel) listDevices() {
	var rows []controls.Row
	for _, d := range p.Devices {
		ink := map[playout.State]controls.Ink{playout.Ready: controls.Good, playout.Playing: controls.Good, playout.Faulty: controls.Alarm}[d.State]
		detail := words.Sentence(d.Status)
		if !d.LeaseEnds.IsZero() {
			detail += " Its lease has " + strconv.Itoa(int(time.Until(d.LeaseEnds).Seconds()/5+0.5)*5) + " s left."
		}
		if len(d.Fetched)+len(d.Unfetched) > 0 {
			detail += " " + d.Fetches()
		}
		rows = append(
			rows,
			controls.Row{
				Cells: []controls.Cell{
					{Text: d.Name, Face: theme.Bold}, panel.Small(d.Address, 130), {Text: string(d.State), Width: 120, Ink: ink},
				},
			},
			controls.Row{Indent: 1, Cells: []controls.Cell{panel.Small(detail, 0)}},
		)
		for _, name := range d.Unfetched[:min(len(d.Unfetched), 6)] {
			if d.State != playout.Loading {
				rows = append(rows, controls.Row{Indent: 2, Cells: []controls.Cell{panel.Small("Not fetched: "+name, 0)}})
			}
		}
	}
	sameText := func(a, b controls.Row) bool {
		return slices.EqualFunc(a.Cells, b.Cells, func(a, b controls.Cell) bool { return a.Text == b.Text })
	}
	// Each refresh paints the whole window.
	if p.List.Empty != p.listedEmpty || !slices.EqualFunc(rows, p.rows, sameText) {
		p.rows, p.listedEmpty = rows, p.List.Empty
		p.List.SetCount(len(rows))
	}
}

// Sentences says for a report which devices loaded the show as it is now.
func (p *DevicesPanel) Sentences() (all []string) {
	for _, d := range p.Devices {
		if account := d.Account(); account != "" {
			all = append(all, account)
		}
	}
	return all
}

func (p *DevicesPanel) saveLog() {
	if p.Server != nil {
		p.log = p.Server.Log()
	}
	if p.log == nil {
		p.Announce("There is no log before playout has been started.")
		return
	}
	text := strings.Join(p.log, "\n") + "\n"
	p.files.PickOutput("Save the playout log", ".log", func(path string) {
		export := p.Doc.ExportFile(path, func(_ context.Context, w io.Writer) error {
			_, err := io.WriteString(w, text)
			return err
		})
		p.Kit.Busy("Saving the log", export, func() { p.Announce("Saved the log as " + path) })
	})
}
