package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/version"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/media/transport"
	"rpleditor/internal/playout"
	"rpleditor/internal/qc/review"
	"rpleditor/rplio"
)

type playing struct {
	playout.Config
	from, logPath string
	length        time.Duration
	wait          int
	decrypt       bool
}

func (a *app) play() *cobra.Command {
	var p playing
	cmd := &cobra.Command{
		Use:     "play INPUT",
		Short:   "Play a show to caption devices, as a cinema server does (ST 430-10, which has no password)",
		Example: "  rpl play demo/demo.rplshow --listen 127.0.0.1:0 --wait 0 --from 00:01:15:00 --for 1s",
		Args:    cobra.ExactArgs(1),
		RunE:    func(_ *cobra.Command, paths []string) error { return p.run(a, paths[0]) },
	}
	f := cmd.Flags()
	f.StringVar(&p.Listen, "listen", playout.DefaultAddress, "listen for devices at `HOST:PORT`")
	f.StringVar(&p.HTTP, "http", "", "serve the files at `HOST:PORT`; by default a free port of the same host")
	f.StringVar(&p.from, "from", "0", "start at these edit `units`, or this timecode")
	f.DurationVar(&p.length, "for", 0, "stop after this `time`, such as 10s; by default at the end")
	f.IntVar(&p.wait, "wait", 1, "start once `N` devices are ready")
	f.StringVar(&p.logPath, "log", "", "add each message and fetch to the end of this `FILE`")
	f.BoolVar(&p.decrypt, "decrypt", false, "serve encrypted text in the clear")
	return cmd
}

func (p *playing) run(a *app, path string) (err error) {
	if p.wait < 0 || p.length < 0 {
		return errors.New("--wait and --for cannot be negative")
	}
	doc, err := a.openShow(path)
	if err != nil {
		return err
	}
	layout := doc.Show.Layout()
	start, err := layout.Clock.EnterPosition(p.from, 0)
	if err == nil && start > 0 && start >= layout.End {
		err = errors.New("the show ends at " + layout.Clock.Timecode(layout.End))
	}
	if err != nil {
		return fmt.Errorf("--from is %q: %w", p.from, err)
	}
	ctx, stop := interruptible()
	defer stop()
	validKeys := a.library.Keys().ValidKeys(review.CPLIDs(doc.Show)...)
	plan, err := a.library.Deliverable(ctx, rplio.BundleName, doc.Show, keys.Secrecy(p.decrypt))
	if err != nil {
		a.messages.line("rpl: %v", err)
		return exit(exitFails)
	}
	if p.logPath != "" {
		if err := a.library.Guard(doc.Show, a.load(doc.Show), p.logPath, ""); err != nil {
			return err
		}
		log, failure := openLog(p.logPath)
		if failure != nil {
			return failure
		}
		defer func() { err = cmp.Or(log.Close(), err) }()
		p.Log = log
	}
	p.Transport = transport.New(time.Now)
	p.Transport.SetShow(layout)
	p.Transport.Seek(start)
	server, err := playout.Listen(p.Config)
	if err != nil {
		return err
	}
	server.Load(plan)
	a.messages.line("Listening for devices on %s, and serving files on %s. Anyone who can reach those can connect.",
		server.Address(), server.FilesAddress())
	keysHold := func() bool {
		return !plan.Decrypted || slices.Equal(validKeys, a.library.Keys().ValidKeys(review.CPLIDs(doc.Show)...))
	}
	failed := p.follow(ctx, a, server, keysHold)
	server.Close()
	a.messages.line("Stopped at %s.", layout.Clock.Timecode(p.Transport.State().Position))
	for _, d := range server.Devices() {
		if d.Refusal != "" {
			failed = true
			a.messages.line("rpl: %s", d.Account())
		}
	}
	if p.wait > 0 && !slices.ContainsFunc(server.Devices(), func(d playout.Device) bool { return d.Played }) {
		failed = true
		a.messages.line("rpl: no device played the show")
	}
	if failed {
		return exit(exitFails)
	}
	return nil
}

// follow starts the clock when the devices are ready, and tells of each change in them until playout is over.
func (p *playing) follow(ctx context.Context, a *app, server *playout.Server, keysHold func() bool) (failed bool) {
	states := map[int]playout.State{}
	var began time.Time
	for ; ctx.Err() == nil; time.Sleep(10 * time.Millisecond) {
		ready, answered, stuck, present, known := 0, 0, 0, 0, states
		states = map[int]playout.State{}
		for _, d := range server.Devices() {
			states[d.Number] = d.State
			if d.State != known[d.Number] && d.State != playout.Connecting {
				a.messages.line("%s (%s): %s; %s", d.Name, d.Address, d.State, d.Status)
			}
			if d.State == playout.Ready {
				ready++
			}
			if d.State == playout.Ready || d.Refusal != "" {
				answered++
			}
			if d.State != playout.Gone {
				present++
			}
			if d.State != playout.Gone && d.Stuck {
				stuck++
			}
			failed = failed || d.Refusal != ""
		}
		switch {
		case !keysHold():
			a.messages.line("rpl: the window of a KDM has ended, so its text is no longer served")
			return true
		case began.IsZero() && answered >= p.wait && ready == 0 && p.wait > 0:
			return true
		case !began.IsZero() && p.wait > 0 && stuck > 0 && stuck == present:
			return true
		case began.IsZero() && answered >= p.wait:
			began = time.Now()
			p.Transport.Play(1)
		case !began.IsZero() && (p.Transport.State().Speed == 0 || (p.length > 0 && time.Since(began) >= p.length)):
			return failed
		}
	}
	return failed
}

// logFile adds to a file, and gives the first failure on closing.
type logFile struct {
	file *os.File
	err  error
}

func openLog(path string) (*logFile, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	log := &logFile{file: file}
	if _, err := fmt.Fprintf(log, "%s rpl play %s\n", time.Now().Format("2006-01-02 15:04:05.000"), version.Number); err != nil {
		return nil, log.Close()
	}
	return log, nil
}

func (l *logFile) Write(p []byte) (int, error) {
	n, err := l.file.Write(p)
	l.err = cmp.Or(l.err, err)
	return n, err
}

func (l *logFile) Close() error {
	if err := cmp.Or(l.err, l.file.Close()); err != nil {
		return fmt.Errorf("the log %s is not whole: %w", l.file.Name(), disk.Cause(err))
	}
	return nil
}
