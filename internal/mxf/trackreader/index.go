package trackreader

import (
	"cmp"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/model"
	"rpleditor/rplio/ul"
)

const mostUnits = 10_000_000 // two days at 60 fps

// footerByRIP gives the offset of the last partition that the random index pack lists, or zero.
func (f *File) footerByRIP() int64 {
	var tail [12]byte // the last entry's offset, and the pack's length
	if _, err := f.src.ReadAt(tail[:], f.Stamp.Size-int64(len(tail))); err != nil {
		return 0
	}
	if p, err := f.packet(f.Stamp.Size - int64(be.Uint32(tail[8:]))); err != nil || !ul.Label(p.Key).Is(labels.RandomIndex) {
		return 0
	}
	return int64(be.Uint64(tail[:]))
}

func (f *File) isFooter(at int64) bool {
	p, err := f.packet(at)
	return err == nil && ul.Label(p.Key).Under(labels.FooterPartition, 14)
}

// readIndex reads the segments after a footer, and reports whether they cover the file.
func (f *File) readIndex(footer int64) bool {
	f.offsets, f.unitBytes = nil, 0
	if !f.isFooter(footer) {
		return false
	}
	f.footer = footer
	p, err := f.packet(footer)
	var value []byte
	for count := 0; err == nil && count < limit.MXFPackets && len(f.offsets) < mostUnits; count++ {
		p, err = f.packet(p.End())
		if err != nil {
			break
		}
		if !ul.Label(p.Key).Is(labels.IndexSegment) {
			continue
		}
		value, err = f.value(p, value)
		if err != nil || !f.segment(value) {
			return false
		}
		f.sum.Write(value)
	}
	if f.unitBytes > 0 {
		f.Duration = min(cmp.Or(f.Duration, mostUnits), mostUnits, model.Units((footer-f.start)/f.unitBytes))
		return f.Duration > 0
	}
	if len(f.offsets) == 0 || model.Units(len(f.offsets)) < f.Duration {
		return false
	}
	f.Duration = model.Units(len(f.offsets))
	return true
}

func (f *File) segment(set []byte) bool {
	var first uint64
	var entries []byte
	err := klv.EachItem(set, func(tag uint16, item []byte) {
		switch {
		case tag == labels.TagUnitBytes && len(item) == 4:
			f.unitBytes = int64(be.Uint32(item))
		case tag == labels.TagIndexStart && len(item) == 8:
			first = be.Uint64(item)
		case tag == labels.TagEntries && len(item) >= 8:
			entries = item
		}
	})
	if err != nil || f.unitBytes > 0 || entries == nil {
		return err == nil
	}
	size := int(be.Uint32(entries[4:]))
	if size < 11 || first != uint64(len(f.offsets)) {
		return false
	}
	for at := 8; size <= len(entries)-at; at += size {
		f.offsets = append(f.offsets, int64(be.Uint64(entries[at+3:])))
	}
	return true
}

// hop makes an index for a file without one, from key to key, as far as the file is whole.
func (f *File) hop() {
	f.offsets, f.unitBytes = nil, 0
	at := f.start
	for range mostUnits {
		p, err := f.packet(at)
		if err != nil {
			break
		}
		if isElement(p.Key) {
			f.offsets = append(f.offsets, at-f.start)
		}
		at = p.End()
	}
	// Interop does not mark a stereoscopic file, but its duration counts pairs.
	if f.Stereoscopic || (f.Kind == Picture && model.Units(len(f.offsets)) == 2*f.Duration) {
		f.Stereoscopic = true
		for i := range len(f.offsets) / 2 {
			f.offsets[i] = f.offsets[2*i]
		}
		f.offsets = f.offsets[:len(f.offsets)/2]
	}
	f.Duration = model.Units(len(f.offsets))
}
