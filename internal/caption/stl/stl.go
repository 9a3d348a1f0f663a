// Package stl reads EBU subtitle files (EBU Tech 3264).
package stl

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"rpleditor/internal/caption"
	"rpleditor/model"
)

const (
	headerSize = 1024
	blockSize  = 128
	lastBlock  = 0xFF // of a subtitle; the numbers from userData on hold no text
	userData   = 0xF0
)

// Is reports whether some bytes start as an EBU file does.
func Is(data []byte) bool { return len(data) > 11 && string(data[3:6]) == "STL" && data[8] == '.' }

// Read reads a file.
func Read(data []byte) (*caption.File, error) {
	if len(data) < headerSize {
		return nil, fmt.Errorf("it ends within its header of %d bytes; it may have been cut short", headerSize)
	}
	f := &caption.File{Format: "EBU STL", Unit: caption.InBlocks}
	switch code := string(data[3:11]); code {
	case "STL24.01", "STL25.01", "STL50.01":
		fps, _ := strconv.ParseInt(code[3:5], 10, 64)
		f.Rate = model.Rate{Num: fps, Den: 1}
	case "STL23.01":
		f.Rate, f.Counting = model.Rate{Num: 24000, Den: 1001}, caption.ByFrames
	case "STL30.01":
		f.Rate, f.Counting = model.Rate{Num: 30000, Den: 1001}, caption.DropNTSC
		f.Note("Its 30 frames a second were read as drop-frame timecode at 29.97")
	default:
		return nil, fmt.Errorf("byte 3: the disk format code is %q; STL24.01, STL25.01 and STL30.01 are known", code)
	}
	table, known := tables[string(data[12:14])]
	if !known {
		return nil, fmt.Errorf("byte 12: the character code table is %q; 00 to 04 are known", data[12:14])
	}
	var start [4]byte
	for i := range start {
		n, _ := strconv.Atoi(strings.TrimSpace(string(data[256+2*i:][:2])))
		start[i] = byte(n)
	}
	f.Programme, _ = timeOf(f, start[:])
	r := reader{File: f, table: table, teletext: data[11] == '1' || data[11] == '2', rows: 23}
	if rows, err := strconv.Atoi(strings.TrimSpace(string(data[253:255]))); err == nil && !r.teletext && rows > 23 {
		r.rows = rows
	}
	if err := r.blocks(data[headerSize:]); err != nil {
		return nil, err
	}
	return f, f.Flatten()
}

type reader struct {
	*caption.File
	table    table
	teletext bool
	rows     int
}

func (r *reader) fail(block int, cause string) {
	r.Fail(block, "%s", cause)
}

func (r *reader) blocks(data []byte) error {
	var text []byte
	top, n := false, 1
	for ; len(data) >= blockSize; data, n = data[blockSize:], n+1 {
		extension, cumulative, comment := data[3], data[4], data[15] == 1
		if comment || (extension >= userData && extension != lastBlock) {
			continue
		}
		if text = append(text, bytes.Trim(data[16:blockSize], "\x8f")...); extension != lastBlock {
			continue
		}
		if cumulative <= 1 { // the rest of a set stands with its first
			top = int(data[13]) < r.rows/2
		}
		in, okIn := timeOf(r.File, data[5:9])
		out, okOut := timeOf(r.File, data[9:13])
		switch lines := r.lines(text, top); {
		case lines == nil:
		case !okIn || !okOut:
			r.fail(
				n,
				fmt.Sprintf("the times %d and %d are not hours, minutes, seconds and frames at %s", data[5:9], data[9:13], r.Rate.FPS()),
			)
		case out.Compare(in) <= 0:
			r.fail(n, "the cue ends at or before its start")
		default:
			if err := r.Add(caption.Cue{In: in, Out: out, Lines: lines, Place: n}); err != nil {
				return err
			}
		}
		text = nil
	}
	if text != nil || len(bytes.Trim(data, "\x00\x1a\r\n ")) > 0 {
		r.fail(n, "the file ends within a cue; it may have been cut short")
	}
	return nil
}

func timeOf(f *caption.File, t []byte) (model.Exact, bool) {
	return f.Timecode(int64(t[0]), int64(t[1]), int64(t[2]), model.Units(t[3]).Exact(), f.Rate),
		t[1] < 60 && t[2] < 60 && model.Units(t[3]) < f.Rate.Nominal()
}
