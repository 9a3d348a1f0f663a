package main

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/version"
	"rpleditor/internal/playout"
	"rpleditor/internal/playout/csp"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

type receiving struct {
	length time.Duration
	dir    string
	hosts  []string
	asJSON bool
}

func (a *app) device() *cobra.Command {
	var r receiving
	cmd := &cobra.Command{
		Use:   "device HOST:PORT",
		Short: "Connect to a cinema server as a caption device does, and print each cue when it is due",
		Args:  cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			ctx, stop := interruptible()
			defer stop()
			client, err := playout.Connect(ctx,
				playout.ClientConfig{Address: args[0], Name: "rpl device " + version.Number, Hosts: r.hosts})
			if err != nil {
				return err
			}
			last := r.follow(ctx, a, client)
			client.Close()
			switch {
			case last.Latest == nil && (r.dir != "" || !last.Connected):
				return a.fails(cmp.Or(last.Failure, errors.New("the server sent no RPL")))
			case last.Latest == nil:
				a.messages.line("The server sent no RPL.")
				return nil
			case r.dir != "" && last.Good != nil:
				dir, err := last.Good.Save(r.dir)
				if err != nil {
					return err
				}
				if last.Good != last.Latest {
					a.messages.line("Playout %d could not be read, so playout %d was saved.", last.Latest.ID, last.Good.ID)
				}
				if !disk.Same(dir, r.dir) {
					a.messages.line("%s has work in it, so what the server sent is in %s.", filepath.Join(r.dir, playout.ShowName), dir)
				}
			}
			if last.Latest.Status != csp.Success {
				return exit(exitFails)
			}
			return nil
		},
	}
	f := cmd.Flags()
	f.DurationVar(&r.length, "for", 0, "stop after this `time`, such as 10s; by default when the server has gone")
	f.StringVar(&r.dir, "save", "", "keep the last RPL, its files and a show file in this `DIR`")
	f.StringArrayVar(&r.hosts, "allow-host", nil, "also fetch from this `HOST` (repeatable)")
	f.BoolVar(&r.asJSON, "json", false, "print each cue as one line of JSON")
	return cmd
}

// follow goes on after a lost connection for as long as the lease lasts and there is something left to show.
func (r *receiving) follow(ctx context.Context, a *app, client *playout.Client) (state playout.ClientState) {
	type cue struct {
		resource *model.Resource
		cue      *model.Cue
	}
	var told *playout.Delivery
	showing, began := map[cue]bool{}, time.Now()
	for ; ctx.Err() == nil && (r.length == 0 || time.Since(began) < r.length); time.Sleep(5 * time.Millisecond) {
		state = client.State()
		if state.Latest != told {
			told = state.Latest
			r.announce(a, told)
		}
		before := showing
		showing = map[cue]bool{}
		for _, c := range state.Cues() {
			key := cue{c.Resource, c.Cue}
			showing[key] = true
			if !before[key] {
				r.print(a, state.Playing.Layout, c)
			}
		}
		if !state.Connected && (!state.Output || state.Playing == nil || state.Position >= state.Playing.Layout.End) {
			break
		}
	}
	return state
}

func (r *receiving) announce(a *app, d *playout.Delivery) {
	if d.Document != nil {
		a.messages.line("Playout %d from %s: %s", d.ID, d.URL, d.Layout.Summary())
		a.messages.findings(rplio.BundleName, d.Document.Show, check.Run(d.Document.Show, d.Document.Options()), false)
	}
	for _, line := range d.Unfetched {
		a.messages.line("rpl: not fetched: %s", line)
	}
	for _, host := range d.OtherHosts {
		a.messages.line("rpl: to fetch from %s, add --allow-host %[1]s", host)
	}
	if d.Problem != "" {
		a.messages.line("rpl: told the server of an error: %s", d.Problem)
	}
}

func (r *receiving) print(a *app, layout *model.Layout, c model.Showing) {
	if r.asJSON {
		_ = encodeJSON(a.out, cuesJSON([]model.Showing{c})[0], "") // run reports a failure of standard output
	} else {
		a.out.line("%s  %s  %s", layout.Clock.Timecode(c.Start), c.Resource.Track(), c.Cue.Label())
	}
	a.out.flush()
}
