package model

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
	"slices"
)

// fingerprint hashes values so that no two different runs of them give the same bytes.
type fingerprint struct {
	hash    hash.Hash
	pending []byte
}

func newFingerprint() *fingerprint { return &fingerprint{hash: sha256.New()} }

func (f *fingerprint) numbers(values ...int64) {
	for _, n := range values {
		f.pending = binary.AppendVarint(f.pending, n)
	}
	if len(f.pending) > 1<<14 {
		f.hash.Write(f.pending)
		f.pending = f.pending[:0]
	}
}

func (f *fingerprint) flags(values ...bool) {
	for _, set := range values {
		f.numbers(int64(rank(set)))
	}
}

func (f *fingerprint) text(text string) {
	f.numbers(int64(len(text)))
	f.pending = append(f.pending, text...)
}

func (f *fingerprint) times(values ...Exact) {
	for _, x := range values {
		f.numbers(x.num, x.less)
	}
}

func (f *fingerprint) rows(rows []Row) {
	f.numbers(int64(len(rows)))
	for i := range rows {
		row := &rows[i]
		f.text(row.Image)
		f.text(row.VariableZ)
		f.numbers(int64(row.VAlign), int64(row.HAlign), int64(row.VPos), int64(row.HPos), int64(row.ZPos), int64(row.Direction))
		f.numbers(int64(len(row.Runs)))
		for _, run := range row.Runs {
			f.text(run.Text)
			f.style(run.Style)
			f.inline(run.Inline)
		}
	}
}

func (f *fingerprint) style(s *Style) {
	f.text(s.Font)
	f.numbers(int64(s.Size), int64(s.Colour), int64(s.Effect), int64(s.EffectColour), int64(s.Script), int64(s.Aspect), int64(s.Spacing))
	f.flags(s.Italic, s.Bold, s.Underline, s.LeansLeft)
}

func (f *fingerprint) inline(in *Inline) {
	f.flags(in != nil)
	if in != nil {
		f.text(in.Annotation)
		f.numbers(int64(in.Kind), int64(in.Size), int64(in.Offset), int64(in.Spacing), int64(in.Aspect))
		f.flags(in.After)
	}
}

func (f *fingerprint) changes(changes []*CueChange) {
	f.numbers(int64(len(changes)))
	for _, c := range changes {
		f.numbers(int64(c.Number), int64(c.Fate), int64(c.Origin.Number), int64(c.Origin.Fades[0]), int64(c.Origin.Fades[1]))
		f.flags(c.Timed, c.CutOff, c.Join.Into != 0)
		if c.Timed {
			f.times(c.In, c.Out)
		}
		f.rows(c.Origin.Rows)
		f.rows(c.Rows)
	}
}

func (f *fingerprint) sum() (sum [sha256.Size]byte) {
	f.hash.Write(f.pending)
	f.hash.Sum(sum[:0])
	return sum
}

// Sum is a fingerprint of the changes, whether or not their files can be read.
func (m *Mend) Sum() string {
	if known := m.sum.Load(); known != nil {
		return *known
	}
	var text string
	switch {
	case m.Edits == nil:
		text = releasedSum(m.Changes)
	case m.Edits.Released != "":
		text = m.Edits.Released
	default:
		sum := m.Edits.fingerprint().sum()
		text = hex.EncodeToString(sum[:])
	}
	m.sum.Store(&text)
	return text
}

func (e *CueEdits) fingerprint() *fingerprint {
	f := newFingerprint()
	f.changes(e.Imported)
	f.changes(e.Changes)
	f.changes(e.Lapsed)
	f.numbers(
		int64(len(e.Moves)),

		int64(e.Look.Size),
		int64(e.Look.Colour),
		int64(e.Look.UsualSize),
		int64(e.Look.UsualColour),
	)
	for _, value := range [...]string{e.Look.Font.Name(), e.Look.Effect.String(), e.Look.Bottom.String(), e.Look.Fade.String()} {
		f.text(value)
	}
	for _, move := range e.Moves {
		f.numbers(int64(move.ReelStart), int64(len(move.Retimings)))
		for _, r := range move.Retimings {
			f.numbers(int64(r.From), int64(r.To))
			f.times(r.Speed, r.Shift)
		}
	}
	return f
}

// WordsSum is a fingerprint of the words of a track of an item, whatever their times and reels. It is empty where some cannot be read.
func (s Sources) WordsSum(item *Item, track Track) string {
	var labels []string
	for _, reel := range item.Reels {
		for _, res := range reel.Resources {
			if res.Off || res.Track().Folded() != track.Folded() {
				continue
			}
			text := s.Text(res)
			if text == nil {
				return ""
			}
			for i := range text.Cues {
				labels = append(labels, text.Cues[i].Label())
			}
		}
	}
	slices.Sort(labels)
	f := newFingerprint()
	for _, label := range slices.Compact(labels) {
		if label != "" {
			f.text(label)
		}
	}
	sum := f.sum()
	return hex.EncodeToString(sum[:8])
}

// TextDigest is the digest of the text as it would be written: the file's own, unless it is mended.
func (s *Source) TextDigest() Digest {
	if s.Mending == nil || s.Mending.released {
		return s.Digest
	}
	return s.Mending.Digest()
}

// Digest is that of all that would be written of the mended text.
func (m *Mending) Digest() Digest {
	m.digested.Do(func() {
		s := m.made
		f, text := newFingerprint(), s.Text
		f.text(string(s.Digest.SHA256[:])) // for all that is written as it came
		f.text(string(text.Standard))
		f.text(text.Language)
		f.numbers(text.Timebase.Num, text.Timebase.Den)
		for _, ref := range s.Refs {
			if a := s.Attachments[ref]; a != nil {
				f.text(string(a.Digest.SHA256[:]))
			}
		}
		for i := range text.Cues {
			cue := &text.Cues[i]
			f.numbers(int64(cue.In), int64(cue.Out), int64(cue.FadeUp), int64(cue.FadeDown))
			f.rows(cue.Rows)
		}
		m.digest = Digest{Size: max(1, s.Digest.Size), SHA256: f.sum()}
	})
	return m.digest
}
