package ui

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"rpleditor/internal/base/version"
	"rpleditor/internal/base/words"
	"rpleditor/internal/document"
	"rpleditor/internal/playout"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/rplio"
)

// cinemaLink connects to a cinema server as a caption device does, opens what that sends, and follows its playhead.
type cinemaLink struct {
	env
	files    *fileChooser
	prefs    preferences
	dataDir  string
	every    func(time.Duration, func()) func()
	whenSafe func(then func())
	onChange func()

	client      *playout.Client
	address     string
	stopPolling func()
	latest      *playout.Delivery
	opened      *playout.Delivery // that the document is of, while sameShow holds
	sameShow    func() bool
	followed    playout.ClientState
}

func (c *cinemaLink) connected() bool   { return c.client != nil }
func (c *cinemaLink) hasDelivery() bool { return c.opened != nil && c.sameShow() }

func (c *cinemaLink) status() string {
	if c.client == nil {
		return ""
	}
	return "• Connected to " + c.address
}

func (c *cinemaLink) ask() {
	const help = "Type the server's address, such as 10.0.0.5 or 10.0.0.5:4170. This program then connects as a caption device does, " +
		"and fetches the RPL and its files from that host alone."
	c.kit.Ask("Open from cinema server", help, c.prefs.String(prefServer), "Connect", func(address string) (func(), error) {
		if strings.TrimSpace(address) == "" {
			return nil, errors.New("type an address")
		}
		return func() { c.connect(strings.TrimSpace(address)) }, nil
	})
}

func (c *cinemaLink) connect(address string) {
	c.prefs.SetString(prefServer, address)
	c.disconnect()
	var client *playout.Client
	c.kit.Busy("Connecting to "+address, func(ctx context.Context) (err error) {
		client, err = playout.Connect(ctx, playout.ClientConfig{Address: address, Name: appName + " " + version.Number})
		return err
	}, func() {
		c.client, c.address, c.latest, c.stopPolling = client, playout.WithPort(address), nil, c.every(40*time.Millisecond, c.poll)
		c.announce("Waiting for the server to send a show…")
		c.onChange()
	})
}

func (c *cinemaLink) disconnect() {
	if client := c.client; client != nil {
		c.stopPolling()
		c.client = nil
		c.kit.Runner.Spawn(func() func() {
			client.Close()
			return nil
		})
		c.onChange()
	}
}

func (c *cinemaLink) close() {
	if c.client != nil {
		c.client.Close()
	}
}

func (c *cinemaLink) poll() {
	state := c.client.State()
	if state.Latest != c.latest {
		c.latest = state.Latest
		c.receive(state.Latest)
	}
	if c.hasDelivery() && (state.Playing == c.opened || c.followed.Output) {
		c.follow(state)
	}
	if !state.Connected && !state.Output {
		c.disconnect()
		c.announce("The connection has ended: " + state.Failure.Error() + ".")
	}
}

// follow keeps to a server that plays. While that rests, the user may look round.
func (c *cinemaLink) follow(state playout.ClientState) {
	const slack = 2 // edit units
	p, before := c.playhead, c.followed
	c.followed = state
	off := state.Position.Since(p.State().Position)
	stalled := state.Output && p.State().Speed != 1 && state.Position < c.doc.Layout().End
	if state.Output != before.Output || stalled {
		speed := 0
		if state.Output {
			speed = 1
		}
		p.drive(func() {
			p.Seek(state.Position)
			p.Play(speed)
		})
	} else if (state.Output && max(off, -off) > slack) || (!state.Output && state.Position != before.Position) {
		p.seek(state.Position)
	}
}

// receive keeps what came in the program's own folder, so that it is read like any other show.
func (c *cinemaLink) receive(d *playout.Delivery) {
	if d.Document == nil {
		c.kit.AfterDialogs(func() { c.tellOfProblems(d) })
		return
	}
	dir := filepath.Join(c.dataDir, "received", time.Now().Format("2006-01-02-150405.000"))
	c.kit.Runner.Spawn(func() func() {
		mappings, err := saveDelivery(d, dir)
		return func() {
			c.kit.AfterDialogs(func() {
				if err != nil {
					c.kit.Fail("What the server sent could not be kept", err)
				} else if d == c.latest {
					c.whenSafe(func() { c.open(d, mappings) })
				}
			})
		}
	})
}

func saveDelivery(d *playout.Delivery, dir string) ([]model.Mapping, error) {
	if err := d.Save(dir); err != nil {
		return nil, err
	}
	doc, err := new(rplio.Library).Open(filepath.Join(dir, playout.ShowName))
	if err != nil {
		return nil, err
	}
	return doc.Show.Mappings, nil
}

func (c *cinemaLink) open(d *playout.Delivery, mappings []model.Mapping) {
	show := *d.Document.Show
	show.Mappings = mappings
	origin := document.Origin{Name: fmt.Sprintf("Playout %d from %s", d.ID, c.address), Kind: rplio.KindRPL}
	c.doc.Replace(&document.Opened{Origin: origin, Show: &show, Findings: d.Document.Findings})
	c.opened, c.sameShow, c.followed = d, c.doc.Ticket(), playout.ClientState{}
	c.onChange()
	c.tellOfProblems(d)
}

func (c *cinemaLink) tellOfProblems(d *playout.Delivery) {
	if d.Problem == "" {
		return
	}
	text := "The server was told that " + d.Status.String() + ". " + words.Sentence(d.Problem)
	if d.Unfetched != nil {
		text += "\n\nNot fetched:\n" + controls.Bullets(d.Unfetched)
	}
	var choices []controls.Choice
	for _, host := range d.OtherHosts[:min(len(d.OtherHosts), 2)] {
		choices = append(choices, controls.Choice{Label: "Also fetch from " + theme.Body.Fit(host, 200), Run: func() {
			if c.client != nil {
				c.client.Allow(host)
			}
		}})
	}
	c.kit.ShowModal(
		"The server's show has a problem",
		controls.AtLeast(controls.Paragraph(text), 700, 0),
		append(choices, controls.Close)...)
}

// save writes the RPL as it came, with its files, and has the open show read them from there.
func (c *cinemaLink) save() {
	d := c.opened
	c.files.pick(pickFolder, "Choose a folder for what the server sent", "", func(dir string) {
		c.files.confirmReplace(filepath.Join(dir, rplio.BundleName), func(string) {
			var mappings []model.Mapping
			c.kit.Busy("Saving what the server sent", func(context.Context) (err error) {
				mappings, err = saveDelivery(d, dir)
				return err
			}, func() {
				c.edit(model.ChangeSettings("Use the saved files", func(s *model.Settings) { s.Mappings = mappings }))
				c.doc.Save(filepath.Join(dir, playout.ShowName), rplio.KindShow, func(_ bool, err error) {
					if err != nil {
						c.kit.Fail("The show was not saved", err)
					} else {
						c.announce("Saved " + rplio.BundleName + ", its files and " + playout.ShowName + " in " + dir)
					}
				})
			})
		})
	})
}
