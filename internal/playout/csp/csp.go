// Package csp encodes and decodes the messages of the Auxiliary Content Synchronization Protocol (SMPTE ST 430-10 §7).
package csp

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strconv"

	"rpleditor/internal/mxf/klv"
)

// Type is bytes 12 and 13 of a message's key. A reply's is its request's plus one.
type Type uint16

// The requests, and the reply to one that is not understood.
const (
	BadRequest      Type = 0x0101
	Announce        Type = 0x0200
	GetNewLease     Type = 0x0202
	GetStatus       Type = 0x0204
	SetRPLLocation  Type = 0x0206
	SetOutputMode   Type = 0x0208
	UpdateTimeline  Type = 0x020A
	TerminateLease  Type = 0x020C
	GetLogEventList Type = 0x0210
	GetLogEvent     Type = 0x0212
)

// IsReply is true of what a device sends.
func (t Type) IsReply() bool { return t&1 == 1 }

// Reply gives the type that answers a request.
func (t Type) Reply() Type { return t | 1 }

func (t Type) String() string {
	name := map[Type]string{
		Announce: "Announce", GetNewLease: "Get New Lease", GetStatus: "Get Status", SetRPLLocation: "Set RPL Location",
		SetOutputMode: "Set Output Mode", UpdateTimeline: "Update Timeline", TerminateLease: "Terminate Lease",
		GetLogEventList: "Get Log Event List", GetLogEvent: "Get Log Event", BadRequest &^ 1: "Bad Request",
	}[t&^1]
	return cmp.Or(name, fmt.Sprintf("message %04X", uint16(t)))
}

// Status is a device's answer (§6.4.1).
type Status uint8

// The statuses.
const (
	Success Status = iota
	Failed
	Invalid
	Busy
	LeaseTimeout
	PlayoutMismatch
	GeneralError
	RecoverableError
	RPLError
	ResourceError
	Processing
)

func (s Status) String() string {
	names := [...]string{
		"all is well", "the request failed", "the request was not understood", "busy", "its lease has lapsed",
		"it has not loaded this playout", "a general error", "an error that it can recover from",
		"it refuses the RPL", "it cannot use a caption file", "still loading",
	}
	if int(s) < len(names) {
		return names[s]
	}
	return "unknown status " + strconv.Itoa(int(s))
}

// Extension is an optional value of Update Timeline.
type Extension struct {
	Key   uint32
	Value []byte
}

// Message is a request or a reply. Its Type says which fields it has.
type Message struct {
	Type Type
	ID   uint32

	Time        int64  // Announce; the start of a log's window
	Until       int64  // its end
	Text        string // a description, a URL, or a log event
	Seconds     uint32
	PlayoutID   uint32
	Mode        uint8
	Position    uint64
	Numerator   uint64
	Denominator uint64
	Extensions  []Extension
	Event       uint32
	Events      []uint32
	Request     []byte // that a Bad Request refuses

	Status     Status
	StatusText string
}

const keyPrefix = "\x06\x0E\x2B\x34\x02\x05\x01\x01\x02\x07\x02"

// MostBytes bounds a message.
const MostBytes = 64 << 10

// The faults of a message. After ErrFraming nothing more can be read from a connection.
var (
	ErrFraming = errors.New("what came is not a message of ST 430-10")
	ErrUnknown = errors.New("unknown request")
	ErrFields  = errors.New("the message's fields do not fit its length")
)

// fields walks a message in wire order, so that one description serves both directions.
func (m *Message) fields(c *codec) error {
	if m.Type != BadRequest {
		number(c, &m.ID)
	}
	switch m.Type {
	case BadRequest:
		c.sized(&m.Request)
	case Announce:
		number(c, &m.Time)
		c.rest(&m.Text)
	case Announce.Reply():
		number(c, &m.Time)
		c.text(&m.Text)
	case GetNewLease:
		number(c, &m.Seconds)
	case SetRPLLocation:
		number(c, &m.PlayoutID)
		c.rest(&m.Text)
	case SetOutputMode:
		number(c, &m.Mode)
	case UpdateTimeline:
		number(c, &m.PlayoutID)
		number(c, &m.Position)
		number(c, &m.Numerator)
		number(c, &m.Denominator)
		count(c, &m.Extensions)
		for i := range m.Extensions {
			number(c, &m.Extensions[i].Key)
			c.sized(&m.Extensions[i].Value)
		}
	case GetLogEventList:
		number(c, &m.Time)
		number(c, &m.Until)
	case GetLogEventList.Reply():
		count(c, &m.Events)
		itemLength := uint32(0x83000004)
		number(c, &itemLength)
		for i := range m.Events {
			number(c, &m.Events[i])
		}
	case GetLogEvent:
		number(c, &m.Event)
	case GetLogEvent.Reply():
		c.text(&m.Text)
	case GetStatus, TerminateLease, GetNewLease.Reply(), GetStatus.Reply(), SetRPLLocation.Reply(),
		SetOutputMode.Reply(), UpdateTimeline.Reply(), TerminateLease.Reply():
	default:
		return ErrUnknown
	}
	if m.Type.IsReply() {
		number(c, &m.Status)
		c.text(&m.StatusText)
	}
	return nil
}

// Bytes encodes the message.
func (m Message) Bytes() []byte {
	var c codec
	_ = m.fields(&c) // an unknown type has its id alone
	return klv.AppendSized(append([]byte(keyPrefix), byte(m.Type>>8), byte(m.Type), 0, 0, 0), c.data)
}

// Read reads one message, and gives its bytes too. It takes any form of BER length.
func Read(r io.Reader) (m Message, raw []byte, err error) {
	more := func(n int) error {
		raw = append(raw, make([]byte, n)...)
		_, err := io.ReadFull(r, raw[len(raw)-n:])
		return err
	}
	if err := more(17); err != nil {
		return m, nil, err
	}
	if string(raw[:4]) != keyPrefix[:4] || raw[16] > 0x88 {
		return m, raw, ErrFraming
	}
	if err := more(max(0, int(raw[16])-0x80)); err != nil {
		return m, nil, err
	}
	size, width, err := klv.Length(raw[16:])
	if err != nil || size > MostBytes {
		return m, raw, ErrFraming
	}
	if err := more(int(size)); err != nil {
		return m, nil, err
	}
	if string(raw[:7]) != keyPrefix[:7] || string(raw[8:11]) != keyPrefix[8:] { // byte 8 is a version
		return m, raw, ErrUnknown
	}
	m.Type = Type(binary.BigEndian.Uint16(raw[11:]))
	c := codec{data: raw[16+width:], reading: true}
	err = m.fields(&c)
	if err == nil && c.short {
		err = ErrFields
	}
	return m, raw, err
}

// codec writes fields to data, or takes them from it.
type codec struct {
	data           []byte
	reading, short bool
}

func number[T ~uint8 | ~uint32 | ~uint64 | ~int64](c *codec, v *T) {
	if !c.reading {
		c.data, _ = binary.Append(c.data, binary.BigEndian, v) // its size is fixed
		return
	}
	n, err := binary.Decode(c.data, binary.BigEndian, v)
	c.data, c.short = c.data[n:], c.short || err != nil
}

func count[T uint32 | Extension](c *codec, list *[]T) {
	n := uint32(len(*list))
	number(c, &n)
	switch {
	case !c.reading || n == 0:
	case int64(n) > int64(len(c.data)/4):
		c.short = true
	default:
		*list = make([]T, n)
	}
}

func (c *codec) sized(v *[]byte) {
	if !c.reading {
		c.data = klv.AppendSized(c.data, *v)
		return
	}
	size, width, err := klv.Length(c.data)
	if err != nil || size > int64(len(c.data)-width) {
		c.short = true
		return
	}
	*v, c.data = c.data[width:width+int(size)], c.data[width+int(size):]
}

func (c *codec) text(v *string) {
	b := []byte(*v)
	c.sized(&b)
	*v = string(b)
}

func (c *codec) rest(v *string) {
	if c.reading {
		*v, c.data = string(c.data), nil
	} else {
		c.data = append(c.data, *v...)
	}
}
