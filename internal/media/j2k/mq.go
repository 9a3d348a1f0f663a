package j2k

import (
	"math"
	"math/bits"
)

// probabilities is T.800 Table C.2: Qe, the next state after the likely and the
// unlikely symbol, and whether the latter swaps the two.
var probabilities = [47][4]uint16{
	{0x5601, 1, 1, 1}, {0x3401, 2, 6, 0}, {0x1801, 3, 9, 0}, {0x0AC1, 4, 12, 0}, {0x0521, 5, 29, 0}, {0x0221, 38, 33, 0},
	{0x5601, 7, 6, 1}, {0x5401, 8, 14, 0}, {0x4801, 9, 14, 0}, {0x3801, 10, 14, 0}, {0x3001, 11, 17, 0}, {0x2401, 12, 18, 0},
	{0x1C01, 13, 20, 0}, {0x1601, 29, 21, 0}, {0x5601, 15, 14, 1}, {0x5401, 16, 14, 0}, {0x5101, 17, 15, 0}, {0x4801, 18, 16, 0},
	{0x3801, 19, 17, 0}, {0x3401, 20, 18, 0}, {0x3001, 21, 19, 0}, {0x2801, 22, 19, 0}, {0x2401, 23, 20, 0}, {0x2201, 24, 21, 0},
	{0x1C01, 25, 22, 0}, {0x1801, 26, 23, 0}, {0x1601, 27, 24, 0}, {0x1401, 28, 25, 0}, {0x1201, 29, 26, 0}, {0x1101, 30, 27, 0},
	{0x0AC1, 31, 28, 0}, {0x09C1, 32, 29, 0}, {0x08A1, 33, 30, 0}, {0x0521, 34, 31, 0}, {0x0441, 35, 32, 0}, {0x02A1, 36, 33, 0},
	{0x0221, 37, 34, 0}, {0x0141, 38, 35, 0}, {0x0111, 39, 36, 0}, {0x0085, 40, 37, 0}, {0x0049, 41, 38, 0}, {0x0025, 42, 39, 0},
	{0x0015, 43, 40, 0}, {0x0009, 44, 41, 0}, {0x0005, 45, 42, 0}, {0x0001, 45, 43, 0}, {0x5601, 46, 46, 0},
}

// state packs a context into one word: Qe in the top 16 bits, and in the low
// byte twice the sum of its likely symbol and twice its row in the table.
func state(row, likely uint16) uint64 {
	return uint64(probabilities[row][0])<<48 | uint64(row<<2|likely<<1)
}

// successors holds, at a state's low byte, its successor after the likely symbol, and then that after the unlikely.
var successors = func() (all [256]uint64) {
	for row, p := range probabilities {
		for likely := range uint16(2) {
			at := uint16(row)<<2 | likely<<1
			all[at], all[at+1] = state(p[1], likely), state(p[2], likely^p[3])
		}
	}
	return all
}()

// The contexts (T.800 Annex D). The nine for significance come first.
const (
	contextSign    = 9
	contextRefine  = 14
	contextRun     = 17
	contextUniform = 18
)

// mq is the arithmetic decoder of T.800 Annex C. Its registers fill the top of
// 64 bits, so that code is fetched 32 bits at a time and one shift renormalises.
type mq struct {
	interval, code uint64
	spare          int64 // bits of code below its top 16
	next, last     int64 // indexes into words
	words          []uint32
	contexts       [32]uint64
}

// start takes the stuffed bits out of a block's data, and resets the contexts.
func (q *mq) start(data []byte) {
	words := q.words[:0]
	var pending uint64
	count := 1 // the first bit of the code register is zero
	for i, previous := 0, byte(0); i < len(data) && (previous != 0xFF || data[i] <= 0x8F); i++ {
		for previous != 0xFF && i+4 < len(data) { // four bytes at a time, while none is FF
			four := be.Uint32(data[i:])
			if (^four-0x01010101)&four&0x80808080 != 0 {
				break
			}
			pending = pending<<32 | uint64(four)
			words, pending, i = append(words, uint32(pending>>count)), pending&(1<<count-1), i+4
		}
		if previous != 0xFF {
			pending, count = pending<<8|uint64(data[i]), count+8
		} else {
			pending, count = pending<<7+uint64(data[i]), count+7
			for at, carry := len(words)-1, pending>>count != 0; carry && at >= 0; at-- {
				words[at]++
				carry = words[at] == 0
			}
			pending &= 1<<count - 1
		}
		if count >= 32 {
			count -= 32
			words, pending = append(words, uint32(pending>>count)), pending&(1<<count-1)
		}
		previous = data[i]
	}
	// Ones follow the data for ever.
	words = append(words, uint32(pending<<(32-count))|math.MaxUint32>>count, math.MaxUint32, math.MaxUint32)
	q.words = words
	q.interval, q.code, q.spare = 1<<63, uint64(q.words[0])<<32|uint64(q.words[1]), 48
	q.next, q.last = 2, int64(len(q.words)-1)
	for i := range contextRun {
		q.contexts[i] = state(0, 0)
	}
	q.contexts[0], q.contexts[contextRun], q.contexts[contextUniform] = state(4, 0), state(3, 0), state(46, 0)
}

func (q *mq) decode(context uint8) uint64 {
	s := q.contexts[context&31]
	qe := s &^ 0xFF
	interval := q.interval - qe
	code, lower := bits.Sub64(q.code, qe, 0)
	_, exchanged := bits.Sub64(interval, qe, 0)
	if lower != 0 {
		interval, code = qe, q.code
	}
	unlikely := lower ^ exchanged
	shift := bits.LeadingZeros64(interval) & 15
	successor := successors[uint8(s+unlikely)]
	if shift == 0 {
		successor = s
	}
	q.contexts[context&31] = successor
	q.interval, q.code, q.spare = interval<<shift, code<<shift, q.spare-int64(shift)
	if q.spare < 16 {
		q.code |= uint64(q.words[q.next]) << (16 - q.spare)
		q.spare, q.next = q.spare+32, min(q.next+1, q.last)
	}
	return (s>>1 ^ unlikely) & 1
}
