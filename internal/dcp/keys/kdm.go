// Package keys reads KDMs (SMPTE ST 430-1) and private keys, and gives the
// content keys that are valid now. It writes nothing, and no error of it holds a key.
package keys

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// KDM is the public part of a Key Delivery Message, which anyone can edit, with its encrypted keys.
type KDM struct {
	Path, Title string
	Recipient   string // the subject of the certificate
	CPL         dcml.UUID
	Window      Window
	Keys        []TypedKey
	Signer      string // the issuer of the signer's certificate; it is only shown
	Archive     string // the ZIP file that it lies in, if any
	blocks      [][]byte
}

// File gives the path of the file that holds the KDM.
func (k *KDM) File() string { return cmp.Or(k.Archive, k.Path) }

// TypedKey names one key of a KDM.
type TypedKey struct {
	Type string // such as MDSK
	ID   dcml.UUID
}

// Type says what kind of track a key is for.
type Type string

// The types. A track of AnyType takes a key of any.
const (
	PictureType Type = "MDIK"
	SoundType   Type = "MDAK"
	TextType    Type = "MDSK"
	AnyType     Type = ""
)

func (t Type) takes(offered Type) bool { return t == AnyType || offered == AnyType || t == offered }

// Use says what the key opens.
func (k TypedKey) Use() string {
	uses := map[string]string{"MDIK": "picture", "MDAK": "sound", "MDSK": "timed text", "MDEK": "auxiliary data"}
	return cmp.Or(uses[k.Type], "other")
}

// Window is the time in which a key may be used, both ends included.
type Window struct{ From, Until time.Time }

// Holds reports whether a time is in the window.
func (w Window) Holds(t time.Time) bool { return !t.Before(w.From) && !t.After(w.Until) }

// Status says how a time stands to the window.
func (w Window) Status(now time.Time) string {
	switch {
	case now.Before(w.From):
		return "not valid yet"
	case now.After(w.Until):
		return "expired"
	}
	return "valid now"
}

// String gives the window in local time.
func (w Window) String() string {
	const form = "2006-01-02 15:04 MST"
	return w.From.Local().Format(form) + " to " + w.Until.Local().Format(form)
}

// ErrNotKDM is given for a file of another kind.
var ErrNotKDM = errors.New("it is not a KDM")

const mostKeys = 2048 // in one KDM; each costs an RSA operation

// Parse reads a KDM.
func Parse(src *io.SectionReader) (*KDM, error) {
	r, err := xmlin.Open(src)
	if errors.Is(err, xmlin.ErrNotXML) || (err == nil && r.Root.Name.Local != "DCinemaSecurityMessage") {
		return nil, ErrNotKDM
	}
	if err != nil {
		return nil, err
	}
	p := kdmParser{Reader: r, kdm: &KDM{}}
	r.Children(p.element)
	if len(p.kdm.blocks) == 0 {
		r.Fail(r.Root.Line, "the KDM holds no encrypted key")
	}
	return p.kdm, r.Close()
}

type kdmParser struct {
	*xmlin.Reader
	kdm     *KDM
	keyType string
}

func (p *kdmParser) element(e xmlin.Element) {
	switch e.Name.Local {
	case "Signature":
	case "Signer":
		p.Children(func(e xmlin.Element) {
			if e.Name.Local == "X509IssuerName" {
				p.kdm.Signer = p.Text()
			}
		})
	case "X509SubjectName":
		p.kdm.Recipient = p.Text()
	case "ContentTitleText":
		p.kdm.Title = p.Text()
	case "CompositionPlaylistId":
		p.kdm.CPL = p.id()
	case "ContentKeysNotValidBefore":
		p.kdm.Window.From = p.date(e)
	case "ContentKeysNotValidAfter":
		p.kdm.Window.Until = p.date(e)
	case "KeyType":
		p.keyType = p.Text()
	case "KeyId":
		p.kdm.Keys = append(p.kdm.Keys, TypedKey{Type: p.keyType, ID: p.id()})
	case "CipherValue":
		block, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(p.Text()), ""))
		if err != nil {
			p.Fail(e.Line, "an encrypted key is not Base64, so the KDM is damaged")
		}
		if len(p.kdm.blocks) == mostKeys {
			p.Fail(e.Line, "the KDM has more than the limit of %d keys", mostKeys)
		}
		p.kdm.blocks = append(p.kdm.blocks, block)
	default:
		p.Children(p.element)
	}
}

func (p *kdmParser) id() dcml.UUID {
	id, _ := model.ParseUUID(p.Text())
	return id.Or(dcml.UUID{})
}

func (p *kdmParser) date(e xmlin.Element) time.Time {
	text := p.Text()
	t, err := time.Parse(time.RFC3339, text)
	if err != nil { // the schema allows a date without an offset, and the encrypted copy, which counts, has one
		t, err = time.Parse("2006-01-02T15:04:05", text)
	}
	if err != nil {
		p.Fail(e.Line, "%s is %s, which is not a date and time", e.Name.Local, words.Quote(text))
	}
	return t
}

// Open reads the KDM at a path.
func Open(path string) (*KDM, error) {
	f, size, err := disk.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	defer func() { _ = f.Close() }()
	kdm, err := Parse(io.NewSectionReader(f, 0, size))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	kdm.Path = path
	return kdm, nil
}
