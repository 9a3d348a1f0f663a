package playout

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"slices"
	"sync"
	"time"

	"rpleditor/internal/base/words"
	"rpleditor/internal/playout/csp"
	"rpleditor/model"
)

// ClientConfig says which server a caption device connects to.
type ClientConfig struct {
	Address string
	Name    string           // that it announces
	Hosts   []string         // that it may fetch from, besides the server
	Now     func() time.Time // nil for time.Now
}

// Client is a caption device. It keeps what it fetches in memory.
type Client struct {
	config  ClientConfig
	conn    net.Conn
	ended   chan struct{}
	loaders sync.WaitGroup

	mu       sync.Mutex
	server   string
	failure  error
	hosts    []string
	lease    time.Duration
	renewed  time.Time
	loads    []*load // the latest last
	latest   *Delivery
	good     *Delivery
	events   []event
	output   bool
	playout  uint32
	position model.Position // at the time since
	since    time.Time
	rate     model.Rate
}

// load is one RPL of the lease.
type load struct {
	id       uint32
	url      string
	cancel   context.CancelFunc
	delivery *Delivery // nil while it is being fetched
	// before plays on while the same playout is fetched again.
	before *Delivery
	told   bool // the server has had the outcome
}

type event struct {
	time int64
	text string
}

// ClientState is what a device would be showing.
type ClientState struct {
	Server    string // as it announced itself
	Connected bool
	Failure   error // that ended the connection
	Leased    bool
	Output    bool
	Position  model.Position
	Playing   *Delivery // that the timeline is of, or nil
	Latest    *Delivery // the last that was fetched, even if its lease has ended
	Good      *Delivery // likewise, the last that had an RPL
}

// Cues gives what shows now.
func (s ClientState) Cues() []model.Showing {
	if !s.Output || s.Playing == nil {
		return nil
	}
	return s.Playing.Layout.Showings(s.Playing.Sources, s.Position, s.Position.Plus(1))
}

// Connect connects to a cinema server, and answers it until Close.
func Connect(ctx context.Context, config ClientConfig) (*Client, error) {
	config.Address = WithPort(config.Address)
	if config.Now == nil {
		config.Now = time.Now
	}
	host, _, _ := net.SplitHostPort(config.Address)
	if host == "" {
		return nil, fmt.Errorf("the address is %s; it must be HOST:PORT", words.Quote(config.Address))
	}
	conn, err := (&net.Dialer{Timeout: 10 * time.Second}).DialContext(ctx, "tcp", config.Address)
	if err != nil {
		return nil, fmt.Errorf("no cinema server answers at %s: %w", config.Address, innermost(err))
	}
	c := &Client{config: config, conn: conn, ended: make(chan struct{}), rate: model.DefaultRate}
	c.hosts = append([]string{host, conn.RemoteAddr().(*net.TCPAddr).IP.String()}, config.Hosts...)
	go c.answerAll()
	return c, nil
}

// Close ends the connection, and any fetching.
func (c *Client) Close() {
	_ = c.conn.Close()
	<-c.ended
	c.mu.Lock()
	c.discard()
	c.mu.Unlock()
	c.loaders.Wait()
}

// Allow lets the device fetch from another host, and fetches the latest RPL again.
func (c *Client) Allow(host string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.hosts = append(slices.Clone(c.hosts), host)
	if n := len(c.loads); n > 0 {
		c.startLoad(c.loads[n-1].id, c.loads[n-1].url)
	}
}

// State gives the device's present state.
func (c *Client) State() ClientState {
	c.mu.Lock()
	defer c.mu.Unlock()
	s := ClientState{Server: c.server, Connected: c.failure == nil, Failure: c.failure, Leased: c.leased(), Latest: c.latest, Good: c.good}
	s.Output, s.Position = c.output, c.positionNow()
	if l := c.loadOf(c.playout); l != nil {
		if d := cmp.Or(l.delivery, l.before); d != nil && d.playable {
			s.Playing = d
		}
	}
	return s
}

// leased discards everything once the lease has lapsed (§7.2.2).
func (c *Client) leased() bool {
	if c.lease > 0 && c.config.Now().Sub(c.renewed) > c.lease {
		c.log("The lease lapsed")
		c.discard()
	}
	return c.lease > 0
}

func (c *Client) discard() {
	for _, l := range c.loads {
		l.cancel()
	}
	c.position = c.positionNow()
	c.lease, c.loads, c.output = 0, nil, false
}

func (c *Client) positionNow() model.Position {
	if !c.output {
		return c.position
	}
	units := c.config.Now().Sub(c.since).Seconds() * float64(c.rate.Num) / float64(c.rate.Den)
	return c.position.Plus(model.Units(min(units, 1<<62)))
}

func (c *Client) loadOf(id uint32) *load {
	if i := slices.IndexFunc(c.loads, func(l *load) bool { return l.id == id }); i >= 0 {
		return c.loads[i]
	}
	return nil
}

func (c *Client) log(text string) {
	const most = 1000
	if len(c.events) < most {
		c.events = append(c.events, event{c.config.Now().Unix(), text})
	}
}

func (c *Client) answerAll() {
	defer close(c.ended)
	var err error
	for err == nil {
		err = c.answerOne()
	}
	_ = c.conn.Close()
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the server closed the connection")
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.failure = innermost(err)
}

func (c *Client) answerOne() error {
	request, raw, err := csp.Read(c.conn)
	var reply csp.Message
	switch {
	case raw == nil:
		return err
	case err != nil || request.Type.IsReply():
		reply = csp.Message{Type: csp.BadRequest, Request: raw, Status: csp.Invalid, StatusText: cmp.Or(err, csp.ErrUnknown).Error()}
	default:
		reply = c.answer(request)
	}
	_ = c.conn.SetWriteDeadline(time.Now().Add(10 * time.Second))
	_, failure := c.conn.Write(reply.Bytes())
	if errors.Is(err, csp.ErrFraming) {
		return err
	}
	return failure
}

func (c *Client) answer(request csp.Message) csp.Message {
	c.mu.Lock()
	defer c.mu.Unlock()
	reply, now := csp.Message{Type: request.Type.Reply(), ID: request.ID}, c.config.Now()
	leased := c.leased()
	c.renewed = now
	switch request.Type {
	case csp.Announce:
		c.server, reply.Time, reply.Text = printable(request.Text), now.Unix(), c.config.Name
	case csp.GetNewLease:
		c.lease = time.Duration(request.Seconds) * time.Second
		if request.Seconds == 0 {
			reply.Status, reply.StatusText = csp.Invalid, "a lease cannot last 0 s"
			c.discard()
		}
	case csp.GetLogEventList:
		for i, e := range c.events {
			if e.time >= request.Time && e.time <= request.Until {
				reply.Events = append(reply.Events, uint32(i+1))
			}
		}
	case csp.GetLogEvent:
		if i := int64(request.Event) - 1; i >= 0 && i < int64(len(c.events)) {
			reply.Text = c.events[i].text
		} else {
			reply.Status, reply.StatusText = csp.Failed, "there is no such event"
		}
	default:
		reply.Status = csp.LeaseTimeout
		if leased {
			reply.Status, reply.StatusText = c.withinLease(request, now)
		}
	}
	return reply
}

func (c *Client) withinLease(request csp.Message, now time.Time) (csp.Status, string) {
	switch request.Type {
	case csp.TerminateLease:
		c.discard()
	case csp.SetRPLLocation:
		// A server may repeat this until it has the outcome (§7.2.4). After that it means new content.
		if l := c.loadOf(request.PlayoutID); l == nil || l.url != request.Text || l.told {
			c.startLoad(request.PlayoutID, request.Text)
		}
		return c.loadOf(request.PlayoutID).status()
	case csp.SetOutputMode:
		if request.Mode > 1 {
			return csp.Invalid, "the mode must be 0 or 1"
		}
		if on := request.Mode == 1; on != c.output {
			c.position, c.since = c.positionNow(), now
			c.output = on
		}
	case csp.UpdateTimeline:
		if request.Numerator == 0 || request.Denominator == 0 || max(request.Numerator, request.Denominator) > math.MaxInt64 {
			return csp.Invalid, "the edit rate must be positive"
		}
		c.playout, c.position, c.since = request.PlayoutID, model.Position(request.Position), now
		c.rate = model.Rate{Num: int64(request.Numerator), Den: int64(request.Denominator)}
		return c.loadOf(request.PlayoutID).status()
	case csp.GetStatus:
		if len(c.loads) > 0 {
			return c.loads[len(c.loads)-1].status()
		}
	}
	return csp.Success, ""
}

func (l *load) status() (csp.Status, string) {
	switch {
	case l == nil:
		return csp.PlayoutMismatch, ""
	case l.delivery == nil:
		return csp.Processing, ""
	}
	l.told = true
	return l.delivery.Status, l.delivery.Problem
}

// startLoad keeps two RPLs, as §7.2.4 advises.
func (c *Client) startLoad(id uint32, url string) {
	ctx, cancel := context.WithCancel(context.Background())
	l, dropped := &load{id: id, url: url, cancel: cancel}, c.loadOf(id)
	switch {
	case dropped != nil && c.output:
		l.before = cmp.Or(dropped.delivery, dropped.before)
	case dropped != nil || len(c.loads) < 2:
	case c.loads[0].id == c.playout:
		dropped = c.loads[1]
	default:
		dropped = c.loads[0]
	}
	if dropped != nil {
		dropped.cancel()
		c.loads = slices.DeleteFunc(c.loads, func(old *load) bool { return old == dropped })
	}
	c.loads = append(c.loads, l)
	f := newFetcher(c.hosts)
	c.loaders.Go(func() {
		delivery := f.delivery(ctx, id, url)
		c.mu.Lock()
		defer c.mu.Unlock()
		if ctx.Err() == nil {
			l.delivery, l.before, c.latest = delivery, nil, delivery
			if delivery.Document != nil || (delivery.RPL != nil && (c.good == nil || c.good.Document == nil)) {
				c.good = delivery
			}
			c.log(fmt.Sprintf("Playout %d: %s", id, cmp.Or(delivery.Problem, "loaded")))
		}
	})
}
