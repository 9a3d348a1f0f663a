package rplio

import (
	"bytes"
	"crypto/sha1"
	"crypto/sha256"
	"fmt"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"path/filepath"
	"strings"
	"sync"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/typeface"
	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio/dcp"
)

func sectionOf(data []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
}

func digestOf(data []byte) model.Digest {
	return model.Digest{Size: int64(len(data)), SHA1: sha1.Sum(data), SHA256: sha256.Sum256(data)}
}

// fontCache parses each distinct font once, however many files hold it.
type fontCache struct {
	mu    sync.Mutex
	fonts map[[sha256.Size]byte]func() (*typeface.Font, error)
	bytes int
}

func (c *fontCache) parse(data []byte) (*typeface.Font, error) {
	const mostBytes = 256 << 20
	sum := sha256.Sum256(data)
	c.mu.Lock()
	parse := c.fonts[sum]
	if parse == nil {
		if c.fonts == nil || c.bytes > mostBytes {
			c.fonts, c.bytes = map[[sha256.Size]byte]func() (*typeface.Font, error){}, 0
		}
		parse = sync.OnceValues(func() (*typeface.Font, error) { return typeface.Parse(data) })
		c.fonts[sum], c.bytes = parse, c.bytes+len(data)
	}
	c.mu.Unlock()
	return parse()
}

// attachment tells a font from an image by content.
func (l *Library) attachment(data []byte) *model.Attachment {
	a := &model.Attachment{Content: crc32.ChecksumIEEE(data)}
	switch {
	case len(data) > limit.MediaBytes:
		a.Unread = "it is larger than the limit of " + words.Bytes(limit.MediaBytes)
	case bytes.HasPrefix(data, []byte("\x89PNG")):
		decodePNG(a, data)
	default:
		font, err := l.fontCache().parse(data)
		if err != nil {
			a.Problem = err.Error()
		}
		a.Font = font
	}
	return a
}

func decodePNG(a *model.Attachment, data []byte) {
	config, err := png.DecodeConfig(bytes.NewReader(data))
	if err == nil && (max(config.Width, config.Height) > limit.ImageSide || config.Width*config.Height > limit.ImagePixels) {
		a.Problem = fmt.Sprintf("it is %d by %d pixels, and the limit is %s on a side and %s in all", config.Width, config.Height,
			words.Number(limit.ImageSide), words.Number(limit.ImagePixels))
		return
	}
	img, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		a.Problem = "it is damaged: " + strings.TrimPrefix(err.Error(), "png: ")
		return
	}
	a.Width, a.Height, a.Ink = config.Width, config.Height, inkOf(img)
}

// inkOf gives the part of an image that is not transparent.
func inkOf(img image.Image) (ink image.Rectangle) {
	clearAt := func(x, y int) bool {
		_, _, _, alpha := img.At(x, y).RGBA()
		return alpha == 0
	}
	switch img := img.(type) {
	case *image.NRGBA:
		clearAt = func(x, y int) bool { return img.Pix[y*img.Stride+4*x+3] == 0 }
	case *image.Paletted:
		var transparent [256]bool
		for i, c := range img.Palette {
			_, _, _, alpha := c.RGBA()
			transparent[i] = alpha == 0
		}
		clearAt = func(x, y int) bool { return transparent[img.Pix[y*img.Stride+x]] }
	}
	size := img.Bounds().Size()
	for y := range size.Y {
		left, right := 0, size.X
		for left < right && clearAt(left, y) {
			left++
		}
		for left < right && clearAt(right-1, y) {
			right--
		}
		ink = ink.Union(image.Rect(left, y, right, y+1))
	}
	return ink
}

type parsedAttachment struct {
	stamp      disk.Stamp
	attachment *model.Attachment
}

// looseAttachment reads a font or image that is a file of its own.
func (l *Library) looseAttachment(path string, stamp disk.Stamp, home *pack) *model.Attachment {
	fresh := func(p parsedAttachment) bool { return p.stamp == stamp && p.attachment.Digest.Known() }
	a := *cached(&l.mu, &l.loose, path, fresh, func() parsedAttachment {
		data, err := disk.Read(path, limit.MediaBytes)
		if err != nil {
			return parsedAttachment{stamp, &model.Attachment{Unread: err.Error()}}
		}
		a := l.attachment(data)
		a.Digest = digestOf(data)
		return parsedAttachment{stamp, a}
	}).attachment
	a.Packing = home.packing(path, a.Digest)
	return &a
}

// findLoose finds the fonts and images of a text that is not in an MXF.
func (l *Library) findLoose(src *model.Source, f model.File, mappings []model.Mapping, home *pack) {
	dir := filepath.Dir(src.Path)
	// Without an asset map, the package is the folder that the URL starts from.
	root := dir
	if m, _, ok := mappingFor(slashed(f.URL), mappings); ok && disk.Below(m.Dir, dir) {
		root = m.Dir
	} else if f.Base != "" && disk.Below(f.Base, dir) {
		root = f.Base
	}
	var assets *dcp.AssetMap
	if home != nil && home.assets != nil {
		assets, root = home.assets, home.assets.Dir
		if src.Packing.InMap && src.Text.Standard == model.SMPTE {
			src.AssetID = model.Valid(src.Packing.ID)
		}
	}
	src.Ancillary, src.Refused = map[string]model.Blob{}, map[string]string{}
	src.Attachments = map[string]*model.Attachment{}
	for _, ref := range src.Refs {
		names := []string{ref}
		if id, _ := model.ParseUUID(ref); id.IsValid() {
			bare := id.Or(dcml.UUID{}).Bare()
			names = []string{bare, bare + ".png", bare + ".ttf", bare + ".otf", strings.ToUpper(bare)}
			if path, err := assets.Locate(id.Or(dcml.UUID{})); err == nil {
				rel, _ := filepath.Rel(dir, path)
				names = append(names, rel)
			}
		}
		for _, name := range names {
			path, inside := dcp.Within(root, dir, name)
			if !inside {
				src.Refused[ref] = "leads outside its package"
				break
			}
			if stamp := disk.StampOf(path); stamp.Size > 0 && !disk.IsDir(path) && !disk.Miscased(root, path) {
				src.Ancillary[ref] = model.Blob{Path: path, Size: stamp.Size}
				src.Attachments[ref] = l.looseAttachment(path, stamp, home)
				break
			}
		}
	}

}
