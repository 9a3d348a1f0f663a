package playout

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"time"

	"rpleditor/internal/base/version"
	"rpleditor/internal/media/transport"
	"rpleditor/internal/playout/csp"
	"rpleditor/model"
	"rpleditor/rplio"
)

// session is the server's side of one connection. It alone writes to that.
type session struct {
	*Server
	conn   net.Conn
	device *Device
	lastID uint32

	leased   bool
	offered  *offer // that the device was last told of
	accepted bool   // it has taken that RPL's location
	usable   bool   // and has finished loading
	output   bool
	// retryAt is when a request that was not taken may be sent again.
	retryAt  time.Time
	sent     transport.State
	sentRate model.Rate
	sentAt   time.Time
	polledAt time.Time
}

func (c *session) update(change func(*Device)) {
	c.mu.Lock()
	defer c.mu.Unlock()
	change(c.device)
}

func (c *session) run() {
	// Once the server closes, the device has this long for all that is left.
	const farewell = 2 * time.Second
	stop := context.AfterFunc(c.closing, func() { time.AfterFunc(farewell, func() { _ = c.conn.Close() }) })
	err := c.serve()
	why := "playout was stopped"
	switch {
	case errors.Is(err, os.ErrDeadlineExceeded):
		why = "it stopped answering"
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		why = "it closed the connection"
	case err != nil && c.closing.Err() == nil:
		why = innermost(err).Error()
	case err == nil && c.leased:
		_ = c.setOutput(false)
		_, _ = c.ask(csp.Message{Type: csp.TerminateLease}) // which some devices never answer
	}
	stop()
	_ = c.conn.Close()
	c.journal.add("Device %d has gone: %s", c.device.Number, why)
	c.update(func(d *Device) { d.State, d.Status, d.LeaseEnds = Gone, why, time.Time{} })
}

func (c *session) serve() error {
	reply, err := c.ask(csp.Message{Type: csp.Announce, Time: time.Now().Unix(), Text: "RPL Editor " + version.Number})
	if err != nil {
		return err
	}
	c.update(func(d *Device) { d.Name, d.State = cmp.Or(strings.TrimSpace(printable(reply.Text)), d.Name), Idle })
	changes, unsubscribe := c.config.Transport.Changes()
	defer unsubscribe()
	tick := time.NewTimer(0)
	defer tick.Stop()
	for before := c.config.Transport.State(); c.closing.Err() == nil; {
		now := c.config.Transport.State()
		if err := c.step(now, now.Position != before.Position); err != nil {
			return err
		}
		before = now
		tick.Reset(c.rest(now))
		select {
		case <-c.closing.Done():
		case <-changes:
		case <-tick.C:
		}
	}
	return nil
}

// rest is the time until the next step, unless the transport changes first. Each waking costs, so a show that stands has few.
func (c *session) rest(now transport.State) time.Duration {
	const least = 10 * time.Millisecond
	switch beat := c.config.Timing.Beat; {
	case now.Speed != 0, c.leased && c.offer.Load() != c.offered:
		return least
	case c.usable && !c.output:
		return max(least, beat-time.Since(c.sentAt))
	default:
		return max(least, beat/5)
	}
}

// step brings the device one move nearer to the show and the transport. ticked is set at the start of an edit unit.
func (c *session) step(now transport.State, ticked bool) error {
	beat := c.config.Timing.Beat
	due := time.Since(c.polledAt) >= beat
	switch o := c.offer.Load(); {
	case !c.leased && due:
		return c.lease()
	case !c.leased:
		return nil
	case o != c.offered:
		return c.introduce(o, now)
	case o != nil && !c.accepted && due:
		return c.locate()
	case !c.usable && due, time.Since(c.polledAt) >= 4*beat:
		return c.poll()
	case !c.usable, time.Now().Before(c.retryAt):
		return nil
	}
	// A device knows one speed, so a shuttle is a run of jumps.
	shuttling := now.Speed != 0 && now.Speed != 1 && time.Since(c.sentAt) >= 30*time.Millisecond
	late := time.Since(c.sentAt) >= beat && (ticked || now.Speed == 0 || time.Since(c.sentAt) >= beat*3/2)
	on := now.Speed != 0
	if !on && c.output {
		if err := c.setOutput(false); err != nil {
			return err
		}
	}
	if now.Run != c.sent.Run || c.offered.clock.At(now.Position).Rate != c.sentRate || shuttling || late || on != c.output {
		if err := c.timeline(); err != nil {
			return err
		}
	}
	if on && !c.output && c.usable && !time.Now().Before(c.retryAt) {
		return c.setOutput(true)
	}
	return nil
}

func (c *session) lease() error {
	reply, err := c.ask(csp.Message{Type: csp.GetNewLease, Seconds: uint32(c.config.Timing.Lease.Seconds())})
	c.leased, c.offered, c.usable, c.output = err == nil && reply.Status == csp.Success, nil, false, false
	c.polledAt = time.Now()
	return err
}

// follow makes the device's record that of a show. What it did with another says nothing of this one.
func (d *Device) follow(o *offer) {
	if d.offer != o {
		d.offer, d.fetched, d.Loaded, d.Played, d.Refusal = o, map[string]bool{}, time.Time{}, false, ""
	}
	d.Stuck = false
}

func (c *session) introduce(o *offer, now transport.State) error {
	if c.output {
		if err := c.setOutput(false); err != nil {
			return err
		}
	}
	purge := c.offered != nil && c.offered.decrypted
	c.offered, c.accepted, c.usable = o, false, false
	c.update(func(d *Device) {
		d.follow(o)
		d.State = Idle
	})
	if purge { // the end of a lease is what makes a device drop its files
		c.leased, c.polledAt = false, time.Time{}
		_, err := c.ask(csp.Message{Type: csp.TerminateLease})
		return err
	}
	if o == nil {
		return nil
	}
	if now.Position > 0 { // so that a device which joins mid-show can skip past reels
		if err := c.timeline(); err != nil {
			return err
		}
	}
	return c.locate()
}

func (c *session) locate() error {
	files := *c.files.Addr().(*net.TCPAddr)
	if files.IP.IsUnspecified() {
		files.IP = c.conn.LocalAddr().(*net.TCPAddr).IP
	}
	url := "http://" + files.String() + c.offered.folderFor(c.device.Number) + rplio.BundleName
	reply, err := c.ask(csp.Message{Type: csp.SetRPLLocation, PlayoutID: uint32(c.offered.id), Text: url})
	c.polledAt, c.accepted = time.Now(), reply.Status != csp.Busy && reply.Status != csp.Failed
	if err != nil || !c.leased || refuses(reply) {
		return err
	}
	c.update(func(d *Device) { d.State = Loading })
	if reply.Status == csp.Success { // which says only that it has the address
		return c.poll()
	}
	return nil
}

// refuses reports an answer that says no, and not "later".
func refuses(reply csp.Message) bool {
	return !slices.Contains([]csp.Status{
		csp.Success, csp.RecoverableError, csp.Busy, csp.Processing, csp.PlayoutMismatch, csp.LeaseTimeout,
	}, reply.Status)
}

// poll asks how the loading stands.
func (c *session) poll() error {
	reply, err := c.ask(csp.Message{Type: csp.GetStatus})
	c.polledAt = time.Now()
	if err != nil || c.offered == nil || !c.leased {
		return err
	}
	status, state, wasUsable := reply.Status, Faulty, c.usable
	switch status {
	case csp.Success, csp.RecoverableError:
		c.usable, state = true, Ready
	case csp.ResourceError: // its other tracks may still play
		c.usable = true
	case csp.Processing, csp.Busy:
		state = Loading
	case csp.PlayoutMismatch: // no position of this playout has been sent yet, or the device has lost the RPL
		state = Loading
		err = c.timeline()
	}
	if state == Ready && c.output {
		state = Playing
	}
	c.update(func(d *Device) {
		if !d.Stuck || !wasUsable {
			d.State, d.Stuck = state, state == Faulty && status != csp.ResourceError
		}
		if (state == Ready || state == Playing) && d.Loaded.IsZero() {
			d.Loaded = time.Now()
		}
	})
	return err
}

func (c *session) timeline() error {
	c.sent, c.sentAt = c.config.Transport.State(), time.Now()
	c.sentRate = c.offered.clock.At(c.sent.Position).Rate
	reply, err := c.ask(csp.Message{
		Type: csp.UpdateTimeline, PlayoutID: uint32(c.offered.id), Position: uint64(c.sent.Position),
		Numerator: uint64(c.sentRate.Num), Denominator: uint64(c.sentRate.Den),
	})
	if err == nil && reply.Status == csp.PlayoutMismatch {
		c.accepted, c.usable = false, false
	}
	// Output must not start from a place that the device has not taken.
	if reply.Status == csp.Busy || (refuses(reply) && reply.Status != csp.ResourceError) {
		c.retryAt = time.Now().Add(c.config.Timing.Beat)
	}
	return err
}

func (c *session) setOutput(on bool) error {
	request, from, to := csp.Message{Type: csp.SetOutputMode}, Playing, Ready
	if on {
		request.Mode, from, to = 1, Ready, Playing
	}
	reply, err := c.ask(request)
	if err != nil {
		return err
	}
	if reply.Status != csp.Success && reply.Status != csp.RecoverableError && reply.Status != csp.ResourceError {
		c.retryAt = time.Now().Add(c.config.Timing.Beat / 2)
		return nil
	}
	c.output = on
	c.update(func(d *Device) {
		d.Played = d.Played || on
		if d.Stuck && on { // it has come round
			d.Stuck, d.State = false, from
		}
		if d.State == from {
			d.State = to
		}
	})
	return err
}

// ask sends a request, and waits for its reply.
func (c *session) ask(request csp.Message) (csp.Message, error) {
	c.lastID = max(1, c.lastID+1)
	request.ID = c.lastID
	_ = c.conn.SetDeadline(time.Now().Add(c.config.Timing.Reply))
	if _, err := c.conn.Write(request.Bytes()); err != nil {
		return csp.Message{}, err
	}
	for range 8 { // a few replies to nothing are passed over
		reply, _, err := csp.Read(c.conn)
		if errors.Is(err, csp.ErrUnknown) {
			err = csp.ErrFraming
		}
		if err != nil {
			return reply, err
		}
		if reply.Type == csp.BadRequest || (reply.Type == request.Type.Reply() && reply.ID == request.ID) {
			c.note(request, reply)
			return reply, nil
		}
	}
	return csp.Message{}, errors.New("its replies do not match the requests")
}

func (c *session) note(request, reply csp.Message) {
	status := reply.Status.String()
	if reply.StatusText != "" {
		status += " (" + printable(reply.StatusText) + ")"
	}
	c.journal.add("Device %d: %s: %s", c.device.Number, describe(request), status)
	if reply.Status == csp.LeaseTimeout {
		c.leased, c.usable = false, false
	}
	c.update(func(d *Device) {
		if request.Type == csp.GetNewLease {
			d.follow(c.offer.Load())
		}
		if refuses(reply) && request.Type != csp.Announce && request.Type != csp.TerminateLease {
			d.Refusal, d.State = cmp.Or(d.Refusal, request.Type.String()+" was refused: "+status), Faulty
			d.Stuck = d.Stuck || reply.Status != csp.ResourceError
		}
		if d.State != Faulty || reply.Status != csp.Success || request.Type == csp.GetStatus {
			d.Status = status
		}
		if c.leased || (request.Type == csp.GetNewLease && reply.Status == csp.Success) {
			d.LeaseEnds = time.Now().Add(c.config.Timing.Lease)
		}
	})
}

func describe(m csp.Message) string {
	switch m.Type {
	case csp.GetNewLease:
		return fmt.Sprintf("%s of %d s", m.Type, m.Seconds)
	case csp.SetRPLLocation:
		return fmt.Sprintf("%s %s for playout %d", m.Type, m.Text, m.PlayoutID)
	case csp.SetOutputMode:
		if m.Mode == 0 {
			return m.Type.String() + " off"
		}
		return m.Type.String() + " on"
	case csp.UpdateTimeline:
		return fmt.Sprintf("%s to %d at %d/%d", m.Type, m.Position, m.Numerator, m.Denominator)
	}
	return m.Type.String()
}
