package playout

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"net/http"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/deliverable"
	"rpleditor/model"
	"rpleditor/rplio"
)

// offer is one playout: a show under an ID, and the only files that may be fetched.
type offer struct {
	id    model.PlayoutID
	show  *model.Show
	clock model.Clock
	names []string
	blobs map[string]model.Blob
	// decrypted text is not left on a device when it is withdrawn.
	decrypted bool
}

// Load starts a new playout of a deliverable, under a new ID. nil withdraws the show.
func (s *Server) Load(plan *deliverable.Plan) {
	if plan == nil {
		if s.offer.Swap(nil) != nil {
			s.journal.add("The show was withdrawn")
		}
		return
	}
	o := &offer{
		show: plan.Show, clock: plan.Show.Layout().Clock, names: []string{rplio.BundleName},
		blobs: map[string]model.Blob{}, decrypted: plan.Decrypted,
	}
	for old := s.offer.Load(); o.id == 0 || (old != nil && o.id == old.id); {
		o.id = model.PlayoutID(rand.Uint32() >> 1) // some devices read it as signed
	}
	for _, f := range plan.Files {
		o.names, o.blobs[f.Name] = append(o.names, f.Name), f.From
	}
	s.offer.Store(o)
	s.journal.add("Playout %d has %s", o.id, words.Count(len(o.names), "file"))
}

// folderFor gives each device its own URLs, so that its fetches are known even where two share an address.
func (o *offer) folderFor(device int) string { return fmt.Sprintf("/%d/%d/", o.id, device) }

// rpl gives the RPL with absolute URLs below a base.
func (o *offer) rpl(base string) ([]byte, error) {
	var all []model.Key
	for _, res := range o.show.Layout().Resources() {
		all = append(all, res.Key)
	}
	show, err := model.Batch("",
		model.ChangeSettings("", func(s *model.Settings) { s.PlayoutID, s.URLs = model.Valid(o.id), model.URLSettings{} }),
		model.ChangeResources("", all, func(r *model.Resource) {
			for i, f := range r.Files {
				r.Files[i] = model.File{URL: base + f.URL, ID: f.ID}
			}
		})).Apply(o.show)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = rplio.WriteRPL(&out, show, ".")
	return out.Bytes(), err
}

var filePath = regexp.MustCompile(`^/\d{1,10}/(\d{1,9})/(.+)$`)

func (s *Server) serveFile(w http.ResponseWriter, r *http.Request) {
	refuse := func(code int) {
		s.journal.add("%s %s from %s: %d %s", r.Method, words.Quote(r.URL.Path), r.RemoteAddr, code, http.StatusText(code))
		http.Error(w, http.StatusText(code), code)
	}
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		w.Header().Set("Allow", "GET, HEAD")
		refuse(http.StatusMethodNotAllowed)
		return
	}
	o, parts := s.offer.Load(), filePath.FindStringSubmatch(r.URL.Path)
	if o == nil || parts == nil {
		refuse(http.StatusNotFound)
		return
	}
	device, _ := strconv.Atoi(parts[1])
	name := parts[2]
	blob, listed := o.blobs[name]
	if r.URL.Path != o.folderFor(device)+name || (!listed && name != rplio.BundleName) {
		refuse(http.StatusNotFound)
		return
	}
	if !listed {
		data, err := o.rpl(fmt.Sprint("http://", r.Context().Value(http.LocalAddrContextKey), o.folderFor(device)))
		if err != nil {
			refuse(http.StatusInternalServerError)
			return
		}
		blob = model.Blob{Memory: &data, Size: int64(len(data))}
	}
	types := map[string]string{".xml": "application/xml", ".png": "image/png", ".ttf": "font/ttf", ".otf": "font/otf"}
	w.Header().Set("Content-Type", cmp.Or(types[strings.ToLower(path.Ext(name))], "application/octet-stream"))
	w.Header().Set("Content-Length", strconv.FormatInt(blob.Size, 10))
	w.Header().Set("X-Content-Type-Options", "nosniff")
	if r.Method == http.MethodHead {
		return
	}
	if err := rplio.CopyBlob(w, blob); err != nil {
		s.journal.add("Device %d did not get %s: %v", device, name, err)
		panic(http.ErrAbortHandler) // so that the device sees a broken fetch, and not an empty file
	}
	s.journal.add("Device %d fetched %s (%s)", device, name, words.Bytes(blob.Size))
	s.mu.Lock()
	defer s.mu.Unlock()
	if i := slices.IndexFunc(s.devices, func(d *Device) bool { return d.Number == device && d.offer == o }); i >= 0 {
		s.devices[i].fetched[name] = true
	}
}
