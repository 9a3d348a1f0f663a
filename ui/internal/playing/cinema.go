package playing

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
	"rpleditor/ui/internal/shared/panel"
)

// CinemaLink connects to a cinema server as a caption device does, opens what that sends, and follows its playhead.
type CinemaLink struct {
	panel.Env
	Files    *panel.FileChooser
	Prefs    panel.Preferences
	DataDir  string
	Every    func(time.Duration, func()) func()
	WhenSafe func(then func())
	OnChange func()

	client      *playout.Client
	address     string
	stopPolling func()
	latest      *playout.Delivery
	opened      *playout.Delivery // that the document is of, while sameShow lasts
	sameShow    context.Context
	followed    playout.ClientState
}

func (c *CinemaLink) Connected() bool   { return c.client != nil }
func (c *CinemaLink) HasDelivery() bool { return c.opened != nil && c.sameShow.Err() == nil }

func (c *CinemaLink) Status() string {
	if c.client == nil {
		return ""
	}
	return "• Connected to " + c.address
}

func (c *CinemaLink) Ask() {
	const help = "Type the server's address, such as 10.0.0.5 or 10.0.0.5:4170. This program then connects as a caption device does, " +
		"and fetches the RPL and its files from that host alone."
	c.Kit.Ask("Open from cinema server", help, c.Prefs.String(panel.PrefServer), "Connect", func(address string) (func(), error) {
		if strings.TrimSpace(address) == "" {
			return nil, errors.New("type an address")
		}
		return func() { c.connect(strings.TrimSpace(address)) }, nil
	})
}

func (c *CinemaLink) connect(address string) {
	c.Prefs.SetString(panel.PrefServer, address)
	c.Disconnect()
	var client *playout.Client
	c.Kit.Busy("Connecting to "+address, func(ctx context.Context) (err error) {
		client, err = playout.Connect(ctx, playout.ClientConfig{Address: address, Name: version.AppName + " " + version.Number})
		return err
	}, func() {
		c.client, c.address, c.latest, c.stopPolling = client, playout.WithPort(address), nil, c.Every(40*time.Millisecond, c.poll)
		c.Announce("Waiting for the server to send a show…")
		c.OnChange()
	})
}

func (c *CinemaLink) Disconnect() {
	if client := c.client; client != nil {
		c.stopPolling()
		c.client = nil
		c.Kit.Runner.Spawn(func() func() {
			client.Close()
			return nil
		})
		c.OnChange()
	}
}

func (c *CinemaLink) Close() {
	if c.client != nil {
		c.client.Close()
	}
}

func (c *CinemaLink) poll() {
	state := c.client.State()
	if state.Latest != c.latest {
		c.latest = state.Latest
		c.receive(state.Latest)
	}
	if c.HasDelivery() && (state.Playing == c.opened || c.followed.Output) {
		c.follow(state)
	}
	if !state.Connected && !state.Output {
		c.Disconnect()
		c.Announce("The connection has ended: " + state.Failure.Error() + ".")
	}
}

// follow keeps to a server that plays. While that rests, the user may look round.
func (c *CinemaLink) follow(state playout.ClientState) {
	const slack = 2 // edit units
	p, before := c.Playhead, c.followed
	c.followed = state
	off := state.Position.Since(p.State().Position)
	stalled := state.Output && p.State().Speed != 1 && state.Position < c.Doc.Layout().End
	if state.Output != before.Output || stalled {
		speed := 0
		if state.Output {
			speed = 1
		}
		p.Drive(func() {
			p.Seek(state.Position)
			p.Play(speed)
		})
	} else if (state.Output && max(off, -off) > slack) || (!state.Output && state.Position != before.Position) {
		p.GoTo(state.Position)
	}
}

// receive keeps what came in the program's own folder, so that it is read like any other show.
func (c *CinemaLink) receive(d *playout.Delivery) {
	if d.Document == nil {
		c.Kit.AfterDialogs(func() { c.tellOfProblems(d) })
		return
	}
	root, inUse := filepath.Join(c.DataDir, "received"), c.Doc.Show().Subject.Path
	c.Kit.Runner.Spawn(func() func() {
		saved, err := saveDelivery(d, playout.ReceivedDir(root, time.Now()))
		playout.Prune(root, time.Now(), inUse)
		return func() {
			c.Kit.AfterDialogs(func() {
				if err != nil {
					c.Kit.Fail("What the server sent could not be kept", err)
				} else if d == c.latest {
					c.WhenSafe(func() { c.open(d, saved.Show) })
				}
			})
		}
	})
}

// saveDelivery gives the show file that it has written.
func saveDelivery(d *playout.Delivery, dir string) (*rplio.Document, error) {
	dir, err := d.Save(dir)
	if err != nil {
		return nil, err
	}
	return new(rplio.Library).Open(filepath.Join(dir, playout.ShowName))
}

func (c *CinemaLink) open(d *playout.Delivery, saved *model.Show) {
	show := *d.Document.Show
	show.Mappings, show.Subject = saved.Mappings, saved.Subject
	origin := document.Origin{Name: fmt.Sprintf("Playout %d from %s", d.ID, c.address), Kind: rplio.KindRPL}
	c.Doc.Replace(&document.Opened{Origin: origin, Show: &show})
	c.opened, c.sameShow, c.followed = d, c.Doc.WhileOpen(), playout.ClientState{}
	c.OnChange()
	c.tellOfProblems(d)
}

func (c *CinemaLink) tellOfProblems(d *playout.Delivery) {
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
	c.Kit.ShowModal(
		"The server's show has a problem",
		controls.AtLeast(controls.Paragraph(text), 700, 0),
		append(choices, controls.Close)...)
}

// Save writes the RPL as it came, with its files, and has the open show read them from there.
func (c *CinemaLink) Save() {
	d := c.opened
	c.Files.Pick(panel.PickOutputFolder, "Choose a folder for what the server sent", "", func(dir string) {
		c.Files.ConfirmReplace(filepath.Join(dir, rplio.BundleName), func(string) {
			var saved *rplio.Document
			c.Kit.Busy("Saving what the server sent", func(context.Context) (err error) {
				saved, err = saveDelivery(d, dir)
				return err
			}, func() {
				c.Edit(model.Batch("Use the saved files", model.SetSubject("", saved.Show.Subject),
					model.ChangeSettings("", func(s *model.Settings) { s.Mappings = saved.Show.Mappings })))
				c.Doc.Save(saved.Path, rplio.KindShow, func(_ bool, err error) {
					if err != nil {
						c.Kit.Fail("The show was not saved", err)
					} else {
						c.Announce("Saved " + rplio.BundleName + ", its files and " + playout.ShowName + " in " + filepath.Dir(saved.Path))
					}
				})
			})
		})
	})
}
