// Package stl reads EBU subtitle files (EBU Tech 3264).
package stl

import (
	"bytes"
	"fmt"
	"slices"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/model"
)

const (
	headerSize = 1024
	blockSize  = 128
)

// The extension block numbers that are no count.
const (
	firstReserved = 0xF0
	userData      = 0xFE
	lastBlock     = 0xFF // of a subtitle
)

// The cumulative statuses, besides zero for a subtitle that is in no set.
const (
	firstOfSet = 1
	lastOfSet  = 3
)

// block is a TTI block.
type block []byte

func (b block) number() int         { return int(b[1]) | int(b[2])<<8 }
func (b block) extension() byte     { return b[3] }
func (b block) cumulative() byte    { return b[4] }
func (b block) times() []byte       { return b[5:13] }
func (b block) row() int            { return int(b[13]) }
func (b block) justification() byte { return b[14] }
func (b block) isComment() bool     { return b[15] == 1 }
func (b block) text() []byte        { return b[16:] }

// continues reports a block that is more of the subtitle of another.
func (b block) continues(before block) bool {
	counts := b.number() == before.number() && b.extension() > before.extension()
	return counts || bytes.Equal(b.times(), before.times())
}

// subtitle is the blocks of one.
type subtitle struct {
	block // the first
	words []byte
	place captions.Range
}

// Is reports whether some bytes start as an EBU file does.
func Is(data []byte) bool {
	return len(data) > 11 && string(data[3:6]) == "STL" && isDigit(data[6]) && isDigit(data[7])
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

type reader struct {
	*captions.File
	table    table
	teletext bool
	set      []captions.Cue // of the cumulative set that is open: a cue for each line, with its row as Down
}

// Read reads a file. encoding, if it is set, takes the place of the code table that the header names.
func Read(data []byte, encoding string) (*captions.File, error) {
	if len(data) < headerSize {
		return nil, fmt.Errorf("it ends within its header of %d bytes; it may have been cut short", headerSize)
	}
	h := header(data[:headerSize])
	r := reader{File: &captions.File{Format: "EBU STL", Unit: captions.InBlocks}, teletext: h.isTeletext()}
	if err := r.readHeader(h, encoding); err != nil {
		return nil, err
	}
	subtitles := r.subtitles(data[headerSize:])
	if len(subtitles) > limit.CaptionCues {
		return nil, captions.TooMany(limit.CaptionCues, "cues")
	}
	if blocks := (len(data) - headerSize) / blockSize; h.blocks() > blocks {
		r.Warn(blocks, "the file ends here, and its header counts %s; it may have been cut short", words.Count(h.blocks(), "block"))
	}
	page := r.page(h, subtitles)
	for _, s := range subtitles {
		if err := r.take(s, page); err != nil {
			return nil, err
		}
	}
	if err := r.endSet(); err != nil {
		return nil, err
	}
	return r.File, r.Flatten()
}

// subtitles gathers the blocks that have text, and says what the others are.
func (r *reader) subtitles(data []byte) (all []subtitle) {
	var open block // the last of a subtitle that has not ended
	n := 1
	for ; len(data) >= blockSize; data, n = data[blockSize:], n+1 {
		b := block(data[:blockSize])
		switch {
		case len(bytes.Trim(b, "\x00")) == 0: // padding
			continue
		case b.extension() == userData:
			r.NoteAt(n, "Blocks of an editor's own data were passed over")
			continue
		case b.isComment():
			r.NoteAt(n, "Blocks that are marked as comments were left out, such as %s", words.Quote(r.plain(b.text())))
			continue
		case b.extension() >= firstReserved && b.extension() != lastBlock:
			r.Fail(n, "its extension block number, %d, is reserved", b.extension())
			continue
		case open != nil && b.continues(open):
			last := &all[len(all)-1]
			last.words, last.place.To = append(last.words, b.text()...), n
		default:
			if open != nil {
				r.NoteAt(all[len(all)-1].place.To, "A subtitle that lacks its last block ends where the next starts")
			}
			all = append(all, subtitle{block: b, words: slices.Clip(b.text()), place: captions.Range{From: n, To: n}})
		}
		open = b
		if b.extension() == lastBlock {
			open = nil
		}
	}
	if len(bytes.Trim(data, "\x00\x1a\r\n ")) > 0 {
		r.Fail(n, "the file ends within it, and may have been cut short")
	} else if open != nil {
		r.Warn(all[len(all)-1].place.To, "the file ends before the last block of this subtitle; it may have been cut short")
	}
	return all
}

func (r *reader) timeOf(t []byte) (model.Exact, bool) {
	// A whole second's frames are what rounding gives.
	valid := t[0] < 100 && t[1] < 60 && t[2] < 60 && model.Units(t[3]) <= r.Rate.Nominal()
	return r.Timecode(int64(t[0]), int64(t[1]), int64(t[2]), model.Units(t[3]).Exact(), r.Rate), valid
}

func timecode(t []byte) string { return fmt.Sprintf("%02d:%02d:%02d:%02d", t[0], t[1], t[2], t[3]) }

// take adds a subtitle. page is the number of rows in the picture, or zero where rows mean nothing.
func (r *reader) take(s subtitle, page int) error {
	inSet := s.cumulative() >= firstOfSet && s.cumulative() <= lastOfSet
	if !inSet || s.cumulative() == firstOfSet {
		if err := r.endSet(); err != nil {
			return err
		}
	}
	from, to := s.times()[:4], s.times()[4:]
	in, okIn := r.timeOf(from)
	out, okOut := r.timeOf(to)
	t := r.readText(s)
	switch {
	case len(t.Lines()) == 0:
		return nil
	case !okIn || !okOut:
		r.FailOver(s.place, "the times %s and %s are no timecodes at %s", timecode(from), timecode(to), r.Rate.FPS())
		return nil
	case model.Units(max(from[3], to[3])) == r.Rate.Nominal():
		r.NoteAt(s.place.From, "A time with as many frames as a second has was read as the next second")
	}
	const left, right = 1, 3
	if s.justification() == left || s.justification() == right {
		t.Drop(captions.Across)
	}
	row := t.rows[0].first
	if page > 0 {
		t.Place(100 * float64(row) / float64(page))
	}
	t.Top, t.Down = row < page/2, float64(row)
	cue := captions.Cue{In: in, Out: out, Place: s.place.From, Last: s.place.To}
	if !inSet || out.Compare(in) <= 0 || len(t.Lines()) > limit.CueLines {
		return r.Take(cue, &t.Builder)
	}
	r.SayLosses(cue.Place, &t.Builder)
	return r.addToSet(cue, t)
}

// addToSet adds the lines of a subtitle to a cumulative set, where each ends what stood on its rows.
func (r *reader) addToSet(cue captions.Cue, t *text) error {
	if len(r.set) > 0 { // the rest of a set stands with its first
		t.Top = r.set[0].Top()
	}
	if len(r.set) > 10*limit.CueLines {
		if err := r.endSet(); err != nil {
			return err
		}
	}
	for i, line := range t.Lines() {
		for n := range r.set {
			before := &r.set[n]
			covered := int(before.Down) >= t.rows[i].first && int(before.Down) <= t.rows[i].last
			if covered && before.Place != cue.Place && before.In.Compare(cue.In) <= 0 && cue.In.Compare(before.Out) < 0 {
				before.Out = cue.In
			}
		}
		cue.Lines, cue.Down = []captions.Line{line}, float64(t.rows[i].first)
		r.set = append(r.set, cue)
	}
	return nil
}

func (r *reader) endSet() error {
	for _, cue := range r.set {
		if cue.In == cue.Out {
			r.Fail(cue.Place, "%s is replaced on its row as soon as it starts", words.Quote(cue.Text()))
		} else if err := r.Add(cue); err != nil {
			return err
		}
	}
	r.set = r.set[:0]
	return nil
}
