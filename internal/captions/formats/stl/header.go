package stl

import (
	"fmt"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/model"
)

// header is the GSI block.
type header []byte

func (h header) field(at, length int) string { return strings.Trim(string(h[at:at+length]), " \x00") }

// number gives zero for a field that holds none.
func (h header) number(at, length int) int {
	n, _ := strconv.ParseUint(h.field(at, length), 10, 31)
	return int(n)
}

func (h header) diskFormat() string { return h.field(3, 8) }
func (h header) framesASecond() int { return h.number(6, 2) }
func (h header) isTeletext() bool   { return h[11] == '1' || h[11] == '2' }
func (h header) codeTable() string  { return strings.ToUpper(h.field(12, 2)) }
func (h header) blocks() int        { return h.number(238, 5) }
func (h header) rows() int          { return h.number(253, 2) }

// programme gives the start of programme as a block has its times.
func (h header) programme() (t []byte, ok bool) {
	for at := 256; at < 264; at += 2 {
		t = append(t, byte(h.number(at, 2)))
	}
	return t, strings.Trim(h.field(256, 8), "0123456789 ") == ""
}

func (r *reader) readHeader(h header, encoding string) error {
	if err := r.readRate(h); err != nil {
		return err
	}
	if err := r.chooseTable(h.codeTable(), encoding); err != nil {
		return err
	}
	start, isDigits := h.programme()
	programme, valid := r.timeOf(start)
	if isDigits && valid {
		r.Programme = programme
	} else {
		r.Note("Its start of programme, %s, is no timecode, and was passed over", words.Quote(h.field(256, 8)))
	}
	return nil
}

// readRate reads the disk format code. The EBU has 25 and 30, and editors write any rate, with its fraction cut off.
func (r *reader) readRate(h header) error {
	const slowest = 12
	fps := int64(h.framesASecond())
	switch {
	case fps < slowest:
		return fmt.Errorf("its header has the disk format code %s, which names no rate as STL25.01 does", words.Quote(h.diskFormat()))
	case fps == 23 || fps == 47:
		r.Rate, r.Counting = model.Rate{Num: (fps + 1) * 1000, Den: 1001}, captions.ByFrames
	case fps == 29 || fps == 30 || fps == 59:
		r.Rate, r.Counting = model.Rate{Num: (fps + 1) / 30 * 30_000, Den: 1001}, captions.DropNTSC
		r.Note("Its %s was read as drop-frame timecode at %s", h.diskFormat(), r.Rate.FPS())
		return nil
	default:
		r.Rate = model.Rate{Num: fps, Den: 1}
	}
	if fps != 24 && fps != 25 {
		r.Note("Its %s was read as timecode at %s", h.diskFormat(), r.Rate.FPS())
	}
	return nil
}

const teletextRows = 23

// page gives the number of rows that the picture has, or zero where the file places nothing.
// The header states that for open subtitles, but is often wrong, so the rows that are used have a say.
func (r *reader) page(h header, subtitles []subtitle) int {
	const editorsPage, teletextFoot = 15, 18
	stated := h.rows()
	page := stated
	switch {
	case r.teletext || stated < 2:
		page = teletextRows
	case stated == 2: // the lines of one subtitle, and no page
		page = editorsPage
	}
	var lowest, low, beyond, atFoot int
	for _, s := range subtitles {
		lowest = max(lowest, s.row())
		if s.row() > page {
			beyond++
		} else if s.row() >= page/2 {
			low++
		}
		if s.row() >= teletextFoot {
			atFoot++
		}
	}
	switch {
	case r.teletext && lowest == 0 && len(subtitles) > 0:
		r.Note("Its subtitles name no row of teletext, and were put at the bottom")
		return 0
	case beyond > low && lowest > teletextRows+2:
		page = lowest
	case beyond > low, page >= 2*teletextRows && lowest <= teletextRows && 2*atFoot > len(subtitles) && len(subtitles) > 1:
		page = teletextRows
	}
	if page != stated && !r.teletext && stated > 0 {
		r.Note("Its header gives the picture %s, which does not fit the rows that it uses; they were counted against %d",
			words.Count(stated, "row"), page)
	}
	return page
}
