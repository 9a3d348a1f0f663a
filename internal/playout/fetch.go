package playout

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/playout/csp"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// The limits of a device.
const (
	mostFileBytes  = limit.MediaBytes
	mostTotalBytes = 512 << 20
	mostFiles      = 20_000
)

// Delivery is what a server gave a device for one playout.
type Delivery struct {
	ID       uint32
	URL      string
	RPL      []byte          // nil if it could not be fetched
	Document *rplio.Document // nil if that is no RPL
	Layout   *model.Layout
	Sources  model.Sources
	Status   csp.Status
	Problem  string
	// Unfetched lists each URL that was not fetched, with why. OtherHosts are those that were not allowed.
	Unfetched  []string
	OtherHosts []string

	playable bool
	files    []fetched
}

type fetched struct {
	written string // as the RPL has it; empty for a file that only a text names
	url     *url.URL
	data    []byte
}

type fetcher struct {
	hosts  []string // the first is the server
	client *http.Client
	total  int
	other  []string
}

func newFetcher(hosts []string) *fetcher {
	f := &fetcher{hosts: hosts}
	f.client = &http.Client{
		Timeout:   2 * time.Minute,
		Transport: &http.Transport{ResponseHeaderTimeout: 30 * time.Second, MaxResponseHeaderBytes: 64 << 10}, // and so no proxy
		CheckRedirect: func(r *http.Request, via []*http.Request) error {
			if len(via) > 5 {
				return errors.New("it redirects too often")
			}
			return f.allow(r.URL)
		},
	}
	return f
}

func (f *fetcher) allow(u *url.URL) error {
	host := u.Hostname()
	switch {
	case u.Scheme != "http" && u.Scheme != "https":
		return errors.New("it is not an HTTP address")
	case slices.ContainsFunc(f.hosts, func(h string) bool { return strings.EqualFold(h, host) }):
		return nil
	case !slices.Contains(f.other, host):
		f.other = append(f.other, host)
	}
	return fmt.Errorf("%s is not the host that was named", host)
}

func (f *fetcher) get(ctx context.Context, base *url.URL, ref string) (*url.URL, []byte, error) {
	u, err := base.Parse(ref)
	if err != nil {
		return nil, nil, errors.New("it is not a URL")
	}
	if err := f.allow(u); err != nil {
		return u, nil, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, u.String(), nil)
	if err != nil {
		return u, nil, err
	}
	response, err := f.client.Do(request)
	if err != nil {
		return u, nil, innermost(err)
	}
	defer func() { _ = response.Body.Close() }()
	if response.StatusCode != http.StatusOK {
		return u, nil, errors.New("the server answered " + printable(response.Status))
	}
	room := min(mostFileBytes, mostTotalBytes-f.total)
	data, err := io.ReadAll(io.LimitReader(response.Body, int64(room)+1))
	if err != nil {
		return u, nil, innermost(err)
	}
	if len(data) > room {
		return u, nil, fmt.Errorf("it is over the limit of %s for a file, or %s for a show", words.Bytes(mostFileBytes),
			words.Bytes(mostTotalBytes))
	}
	f.total += len(data)
	return u, data, nil
}

func (d *Delivery) fail(status csp.Status, problem string) {
	if d.Status == csp.Success {
		d.Status, d.Problem = status, printable(problem)
	}
}

// delivery fetches an RPL and its files. A location that is not absolute is on the server (§7.2.4).
func (f *fetcher) delivery(ctx context.Context, id uint32, location string) *Delivery {
	defer f.client.CloseIdleConnections()
	d := &Delivery{ID: id, URL: printable(location)}
	defer func() { d.OtherHosts = f.other }()
	server := &url.URL{Scheme: "http", Host: strings.TrimSuffix(net.JoinHostPort(f.hosts[0], ""), ":"), Path: "/"}
	home, data, err := f.get(ctx, server, strings.TrimRight(location, "\x00"))
	if err == nil {
		d.RPL = data
		d.Document, err = rplio.ParseRPL(data, rplio.BundleName)
	}
	if err != nil {
		d.fail(csp.RPLError, fmt.Sprintf("the RPL at %s cannot be read: %v", location, err))
		return d
	}
	show := d.Document.Show
	d.Layout, d.Sources, d.playable = show.Layout(), model.Sources{}, true
	if own, given := show.PlayoutID.Get(); given && uint32(own) != id {
		d.playable = false
		d.fail(csp.RPLError, fmt.Sprintf("the RPL has the PlayoutID %d, and the request %d", own, id))
	}
	if blockers := check.Blockers(show); len(blockers) > 0 {
		d.fail(csp.RPLError, blockers[0].Message)
	}
	f.resources(ctx, d, home)
	return d
}

func (f *fetcher) resources(ctx context.Context, d *Delivery, home *url.URL) {
	var library rplio.Library
	byURL := map[string]*model.Source{}
	take := func(base *url.URL, ref string, listed bool) (*url.URL, *model.Source) {
		u, _ := base.Parse(ref)
		key := fmt.Sprint(u)
		if src, seen := byURL[key]; seen && u != nil {
			return u, src
		}
		var data []byte
		err := fmt.Errorf("the show has more than the limit of %s", words.Count(mostFiles, "file"))
		if len(byURL) < mostFiles {
			u, data, err = f.get(ctx, base, ref)
		}
		if err != nil {
			d.Unfetched = append(d.Unfetched, printable(ref+": "+err.Error()))
			byURL[key] = &model.Source{State: model.Remote, Problem: err.Error()}
			if listed {
				d.fail(csp.ResourceError, ref+" was not fetched: "+err.Error())
			}
			return u, byURL[key]
		}
		file := fetched{url: u, data: data}
		if listed {
			file.written = ref
		}
		d.files, byURL[key] = append(d.files, file), library.ParseSource(data)
		return u, byURL[key]
	}
	for _, res := range d.Layout.Resources() {
		places := map[model.File]*url.URL{}
		for _, file := range res.Files {
			if file.URL != "" && ctx.Err() == nil {
				places[file], d.Sources[file] = take(home, file.URL, true)
			}
		}
		main, src := d.Sources.Main(res)
		switch {
		case src == nil:
		case src.Text == nil && res.Type.Or("").Meant().IsText():
			d.fail(csp.ResourceError, main.URL+" is not timed text: "+src.Status())
		case src.Text != nil && src.Text.Standard == model.Interop:
			for _, ref := range src.Refs {
				take(places[main], (&url.URL{Path: strings.ReplaceAll(ref, `\`, "/")}).String(), false)
			}
		}
	}
}
