package rplio

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"slices"
	"sync"

	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/mxf/triplet"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/mxf"
	"rpleditor/rplio/timedtext"
)

// parsedFile is what one file gave, before its package is looked at.
type parsedFile struct {
	stamp  disk.Stamp
	key    *keys.Key // that it was decrypted with
	retry  bool      // the fault was not the file's
	source model.Source
}

// readSource never fails: a bad file spoils only its own Source. key may be nil.
func (l *Library) readSource(path string, key *keys.Key) parsedFile {
	p := parsedFile{stamp: disk.StampOf(path), key: key, source: model.Source{Path: path}}
	if err := l.fillSource(&p.source, key); err != nil {
		p.source.State, p.source.Problem, p.retry = model.Foreign, err.Error(), passing(err)
	}
	return p
}

// worthLoading looks at as little of a file as tells whether it may be text, a font or an image.
func worthLoading(src *model.Source) (isMXF bool, err error) {
	f, size, err := disk.Open(src.Path)
	if err != nil {
		return false, err
	}
	defer func() { _ = f.Close() }()
	whole := io.NewSectionReader(f, 0, size)
	src.Size = size
	if !mxf.Is(headOf(whole)) {
		if size > limit.MediaBytes {
			_, err = xmlin.Open(whole)
		}
		return false, err
	}
	track, err := mxf.Read(whole)
	if err == nil && !track.TimedText {
		src.Wrapper, src.AssetID = &track.Wrapper, track.AssetID
		err = errors.New("it is an MXF file of picture, sound or data")
	}
	return true, err
}

// fillSource parses and hashes one copy of the file's bytes, so that the hash is of what was checked.
func (l *Library) fillSource(src *model.Source, key *keys.Key) error {
	isMXF, err := worthLoading(src)
	if err != nil {
		return err
	}
	data, err := disk.Read(src.Path, limit.TrackBytes)
	if err != nil {
		return err
	}
	src.Size, src.Digest = int64(len(data)), digestOf(data)
	src.XML = model.Blob{Path: src.Path, Size: src.Size}
	if isMXF {
		return l.unwrap(src, data, key)
	}
	return l.parsePlain(src, data)
}

var builtInFont = sync.OnceValue(func() *model.Source { return new(Library).ParseSource(goregular.TTF) })

func (l *Library) parsePlain(src *model.Source, data []byte) (err error) {
	src.Text, err = timedtext.Read(sectionOf(data))
	if err != nil {
		src.Attachment = l.attachment(data)
		src.Attachment.Digest = src.Digest
		return err
	}
	src.Refs = src.Text.Refs()
	return nil
}

func (l *Library) unwrap(src *model.Source, data []byte, key *keys.Key) error {
	track, err := mxf.Read(sectionOf(data))
	if err != nil {
		return err
	}
	src.Wrapper, src.AssetID = &track.Wrapper, track.AssetID
	if track.Encrypted && key == nil {
		src.State = model.Encrypted
		return nil
	}
	type part struct {
		blob  model.Blob
		bytes []byte
	}
	var damage error
	take := func(s mxf.Section) part {
		stored := data[s.Offset : s.Offset+s.Size]
		sequence := slices.Index(track.Triplets, s) + 1
		if sequence == 0 {
			return part{model.Blob{Path: src.Path, Offset: s.Offset, Size: s.Size}, stored}
		}
		plain, err := key.Open(stored,
			triplet.Place{Context: track.Context, Asset: track.AssetID.Or(dcml.UUID{}), Sequence: uint64(sequence), MIC: track.HasMIC})
		damage = cmp.Or(damage, err)
		return part{model.Blob{Path: src.Path, Size: int64(len(plain)), Memory: &plain}, plain}
	}
	textAt, sections := cmp.Or(track.SealedXML, track.XML), track.Ancillary
	maps.Copy(sections, track.SealedAncillary) // a font may be clear in an encrypted file
	text, parts := take(textAt), map[dcml.UUID]part{}
	for id, section := range sections {
		parts[id] = take(section)
	}
	if damage != nil {
		src.State, src.Lock = model.Encrypted, model.Lock{Cause: model.Damaged, Reason: damage.Error()}
		return nil
	}
	src.XML, src.Decrypted = text.blob, track.Encrypted
	src.Text, err = timedtext.Read(sectionOf(text.bytes))
	if err != nil {
		return discreet(err, src.Decrypted)
	}
	src.Refs = src.Text.Refs()
	src.Ancillary, src.Attachments = map[string]model.Blob{}, map[string]*model.Attachment{}
	for _, ref := range src.Refs {
		id, _ := model.ParseUUID(ref)
		if p, ok := parts[id.Or(dcml.UUID{})]; ok && id.IsValid() {
			src.Ancillary[ref], src.Attachments[ref] = p.blob, l.attachment(p.bytes)
		}
	}
	return nil
}

// discreet drops the cause of a fault in decrypted XML, since a parser's message may quote it.
func discreet(err error, secret bool) error {
	if at, ok := errors.AsType[*xmlin.Error](err); ok && secret {
		return &xmlin.Error{Line: at.Line, Cause: "the decrypted XML is damaged, or is not timed text"}
	}
	return err
}
