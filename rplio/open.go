// Package rplio is files in and files out: RPLs, show files, the files that they
// name, URLs and bundles. It opens no network connection.
package rplio

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/dcp/playlist"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio/dcp"
	"rpleditor/rplio/mxf"
)

// Kind is a kind of file that opens. It is told by content, never by name.
type Kind string

// The kinds.
const (
	KindRPL  Kind = "RPL"
	KindShow Kind = "show file"
	KindCPL  Kind = "CPL"
	KindText Kind = "timed text"
	// KindPlaylist is a cinema server's.
	KindPlaylist Kind = "show playlist"
)

// Document is an opened file.
type Document struct {
	Path     string // absolute; for a folder, that of its CPL
	Kind     Kind
	Show     *model.Show
	Findings []check.Finding // of the reader
	Digest   model.Digest    // of the bytes that were read
	Title    string          // of a playlist
}

// Options gives the options with which to check the document.
func (d *Document) Options() check.Options {
	return check.Options{Opening: d.Findings, ReadAsRPL: d.Kind == KindRPL, TextOnly: d.Kind == KindText, Package: d.Kind == KindCPL}
}

func severalCPLs(dir string, cpls []dcp.Listing) error {
	list := &words.ListError{Head: fmt.Sprintf("%s holds %d CPLs; name one of them", dir, len(cpls))}
	for _, cpl := range cpls {
		list.Items = append(list.Items, cpl.Path+" ("+cpl.Title+")")
	}
	return list
}

// Open opens an RPL, a show file, a server's playlist, a CPL, a folder with one CPL, or timed text,
// for which it makes a show of one resource. A DCP's asset map, PKL or VOLINDEX stands for its folder.
func (l *Library) Open(path string) (*Document, error) {
	if dir, isFolder := FolderOf(path); isFolder {
		switch cpls := dcp.FindCPLs(dir); len(cpls) {
		case 0:
			return nil, fmt.Errorf("%s: the folder holds no CPL; open a DCP folder, a CPL, an RPL or a show file", dir)
		case 1:
			if path != dir {
				l.Protect(path)
			}
			path = cpls[0].Path
		default:
			return nil, severalCPLs(dir, cpls)
		}
	}
	doc := &Document{Path: absolute(path)}
	if err := l.read(doc); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	l.Protect(doc.Path)
	return doc, nil
}

func (l *Library) read(doc *Document) error {
	f, size, err := disk.Open(doc.Path)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	src := io.NewSectionReader(f, 0, size)
	head, stamp := headOf(src), disk.StampOfOpen(f)
	if mxf.Is(head) {
		return l.readText(doc)
	}
	if bytes.HasPrefix(bytes.TrimLeft(head, "\xEF\xBB\xBF\xFE\xFF\x00 \t\r\n"), []byte("{")) {
		doc.Kind = KindShow
		return doc.hashWhile(f, stamp, func() (err error) {
			doc.Show, err = readShow(src, filepath.Dir(doc.Path))
			if err == nil {
				doc.Show, err = l.placeMovedCues(doc.Show)
			}
			return err
		})
	}
	x, err := xmlin.Open(src)
	if bytes.HasPrefix(head, []byte("PK\x03\x04")) {
		return errors.New("this is a ZIP file; unpack it, and open the folder or the file that it holds")
	}
	if errors.Is(err, xmlin.ErrNotXML) {
		return fmt.Errorf("this is %s, not XML; %s", describeBytes(head), openInstead)
	} else if err != nil {
		return err
	}
	switch root := x.Root.Name; {
	case root.Local == "ResourcePresentationList":
		doc.Kind = KindRPL
		err := doc.hashWhile(f, stamp, func() (err error) {
			doc.Show, doc.Findings, err = readRPL(x, filepath.Dir(doc.Path), filepath.Base(doc.Path))
			return err
		})
		if err == nil {
			l.tookRPL(doc, stamp)
		}
		return err
	case root.Local == "SubtitleReel" || root.Local == "DCSubtitle":
		return l.readText(doc)
	case root.Local == playlist.RootName:
		return doc.hashWhile(f, stamp, func() error { return l.readShowPlaylist(doc, x) })
	case root.Local == "DCinemaSecurityMessage":
		return ErrKDM
	case dcp.IsCPL(root.Space, root.Local):
		return l.readCPL(doc)
	default:
		return errors.New(
			cmp.Or(otherKinds[root.Local], fmt.Sprintf("this is XML with the root element <%s>; %s", root.Local, openInstead)),
		)
	}
}

func headOf(src *io.SectionReader) []byte {
	head := make([]byte, 512)
	n, _ := src.ReadAt(head, 0) // a fault shows again when the file is read
	return head[:n]
}

// ErrKDM is given for a KDM, which is no show.
var ErrKDM = errors.New("this is a KDM, which holds keys and no timing; open the CPL that it unlocks instead, and give this as its KDM")

const openInstead = "open an RPL, a CPL, a DCP folder or a show file instead"

var otherKinds = map[string]string{
	packingListRoot:       "this is a PKL (packing list) that lies in no DCP, and by itself has no timing; " + openInstead,
	assetMapRoot:          "this is an ASSETMAP that lies in no DCP, and by itself has no timing; " + openInstead,
	volumeIndexRoot:       "this is a VOLINDEX that lies in no DCP; " + openInstead,
	"CompositionPlaylist": "this is an IMF CPL (ST 2067-3), which is not for cinema servers; open the CPL of a DCP instead",
}

func describeBytes(head []byte) string {
	switch {
	case len(head) == 0:
		return "an empty file"
	case slices.ContainsFunc(head, func(b byte) bool { return b < '\t' }) && !bytes.HasPrefix(head, []byte("\xFF\xFE")):
		return "a binary file"
	}
	return "plain text"
}

// Items gives what a document adds to another show: its items, after a gap if it starts late.
func (d *Document) Items() []*model.Item {
	if start := d.Show.Start; start > 0 {
		return append([]*model.Item{{Key: model.NewKey(), Kind: model.Gap, End: start}}, d.Show.Items...)
	}
	return d.Show.Items
}

// Join plays documents one after another. The first that has a setting decides it.
func (l *Library) Join(docs ...*Document) (*Document, error) {
	joined := *docs[0]
	var edits []model.Edit
	count := len(joined.Show.Items)
	for _, doc := range docs[1:] {
		edits = append(edits, model.InsertItems("", count, doc.Items()...), AdoptSettings(doc.Show))
		count += len(doc.Items())
		joined.Findings = slices.Concat(joined.Findings, doc.Findings)
	}
	if edits == nil {
		return &joined, nil
	}
	show, err := model.Batch("", append(edits, model.SetSubject("", model.Subject{}))...).Apply(joined.Show)
	if err == nil {
		joined.Show, err = l.Link(show).Apply(show)
	}
	return &joined, err
}

// AdoptSettings gives a show the mappings and packages of another, and its PlayoutID if it has none.
func AdoptSettings(from *model.Show) model.Edit {
	return model.ChangeSettings("", func(s *model.Settings) {
		if s.PlayoutID.IsAbsent() {
			s.PlayoutID = from.PlayoutID
		}
		s.LeftOut = slices.Concat(s.LeftOut, from.LeftOut)
		for _, dir := range from.Packages {
			if !slices.Contains(s.Packages, dir) {
				s.Packages = append(slices.Clone(s.Packages), dir)
			}
		}
		for _, m := range from.Mappings {
			if !slices.Contains(s.Mappings, m) {
				s.Mappings = append(slices.Clone(s.Mappings), m)
			}
		}
	})
}

// hashWhile hashes a file beside its parsing, and makes sure that both saw the same bytes.
func (d *Document) hashWhile(f *disk.File, before disk.Stamp, parse func() error) error {
	hash, hashed := sha256.New(), make(chan error, 1)
	go func() {
		_, err := io.Copy(hash, io.NewSectionReader(f, 0, before.Size))
		hashed <- err
	}()
	if err := parse(); err != nil {
		return err
	}
	if err := <-hashed; err != nil {
		return disk.Cause(err)
	}
	if disk.StampOfOpen(f) != before {
		return disk.ErrChanged
	}
	d.Digest = model.Digest{Size: before.Size, SHA256: [sha256.Size]byte(hash.Sum(nil))}
	return nil
}
