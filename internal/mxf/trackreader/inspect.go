package trackreader

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
)

// Survey is what a file's header and index tell of it.
type Survey struct {
	Header
	// Sum is the SHA-256 of the header and the index.
	Sum [sha256.Size]byte
	// Cut says how the file ends before it should, if it does.
	Cut string
	// Indexed is how many edit units the index has, or -1 for a file without one that can be read.
	Indexed model.Units
	// Heaviest is the picture's largest edit unit, with the bytes of its codestreams.
	Heaviest      model.Units
	HeaviestBytes int64
	// Codestream is nil for anything but a JPEG 2000 picture whose first frame, or a copy of its header, can be read.
	Codestream *inventory.Codestream
}

// Inspect reads a track file of any kind without searching its essence, and needs no key.
func Inspect(path string) (*Survey, error) {
	f, footer, err := openHeader(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	s := &Survey{Indexed: -1}
	byRIP := f.footerByRIP()
	switch {
	case f.readIndex(byRIP) || f.readIndex(footer):
		s.Indexed = f.Duration
		f.countEyes()
		f.inspectUnits(s)
		if f.Kind == Picture && !f.MPEG && !f.Encrypted {
			s.Codestream, _ = f.Codestream(nil) // the rules say that it was not read
		}
	case f.isFooter(byRIP) || f.isFooter(footer):
		if len(f.offsets) > 0 {
			s.Indexed = model.Units(len(f.offsets))
		}
	case footer >= f.Stamp.Size:
		s.Cut = fmt.Sprintf("it has %s, and its header puts its index at byte %s; it was cut short",
			words.Count(f.Stamp.Size, "byte"), words.Number(footer))
	default:
		s.Cut = "it has no footer, so it was cut short, or was not written or copied to its end"
	}
	if f.Encrypted {
		s.Codestream = f.copied
	}
	s.Header, s.Sum = f.Header, [sha256.Size]byte(f.sum.Sum(nil))
	return s, nil
}

func (f *File) inspectUnits(s *Survey) {
	if p, err := f.packet(f.offsetOf(f.Duration - 1)); err != nil || !isElement(p.Key) {
		s.Cut = "its index leads to no last frame, so it ends before its index says"
	}
	if f.Kind != Picture || len(f.offsets) == 0 {
		return
	}
	starts := slices.Compact(slices.Sorted(slices.Values(f.offsets))) // frames may share their bytes
	var heaviest, most int64
	for i, start := range starts {
		end := f.footer - f.start
		if i+1 < len(starts) {
			end = starts[i+1]
		}
		if end-start > most {
			heaviest, most = start, end-start
		}
	}
	s.Heaviest = model.Units(slices.Index(f.offsets, heaviest))
	at := f.start + heaviest
	for range f.Eyes() {
		p, err := f.packet(at)
		if err != nil || !isElement(p.Key) {
			return
		}
		s.HeaviestBytes, at = s.HeaviestBytes+p.Size, p.End()
		if f.Encrypted {
			const tripletOverhead = 172 // at most
			s.HeaviestBytes -= tripletOverhead
		}
	}
}

// countEyes tells a stereoscopic picture that is not marked, as Interop's is not, by a second frame within the first unit.
func (f *File) countEyes() {
	if f.Kind != Picture || f.MPEG || len(f.offsets) == 0 {
		return
	}
	left, err := f.packet(f.start + f.offsets[0])
	if err != nil || slices.Contains(f.offsets[:min(2, len(f.offsets))], left.End()-f.start) {
		return
	}
	if right, err := f.packet(left.End()); err == nil && isElement(right.Key) && !slices.Contains(f.offsets, right.At-f.start) &&
		(len(f.offsets) == 1 || f.offsets[1] > f.offsets[0]) {
		f.Stereoscopic = true
	}
}
