package csp

import (
	"fmt"
	"io"
	"testing"

	kit "rpleditor/internal/test/testkit"
)

func TestEachFaultOfAMessageIsToldApart(t *testing.T) {
	const prefix = "\x06\x0E\x2B\x34\x02\x05\x01\x01\x02\x07\x02"
	const status, statusReply, list = "\x02\x04\x00\x00\x00", "\x02\x05\x00\x00\x00", "\x02\x11\x00\x00\x00"
	for text, want := range map[string]error{
		prefix + status + "\x04abcd":                                 nil,
		prefix + status + "\x88\x00\x00\x00\x00\x00\x00\x00\x04abcd": nil,
		prefix[:7] + "\x09" + prefix[8:] + status + "\x04abcd":       nil, // another version
		"HTTP" + prefix[4:] + status + "\x04abcd":                    ErrFraming,
		prefix + status + "\x89":                                     ErrFraming,
		prefix + status + "\x80":                                     ErrFraming,
		prefix + status + "\x83\x01\x00\x01":                         ErrFraming,
		prefix + status + "\x04abc":                                  io.ErrUnexpectedEOF,
		prefix[:6] + "\x09" + prefix[7:] + status + "\x04abcd":       ErrUnknown,
		prefix[:10] + "\x09" + status + "\x04abcd":                   ErrUnknown,
		prefix + status + "\x03abc":                                  ErrFields,
		prefix + statusReply + "\x05abcd\x00":                        ErrFields,
		prefix + statusReply + "\x07abcd\x00\x02a":                   ErrFields,
		prefix + list + "\x08abcd\x7F\xFF\xFF\xFF":                   ErrFields,
	} {
		_, _, err := read([]byte(text))
		kit.Equal(t, fmt.Sprintf("%q", text), err, want)
	}
}

func TestTypesAndStatusesHaveNames(t *testing.T) {
	kit.Equal(t, "names", fmt.Sprint(GetStatus.Reply(), "; ", Type(0x0300), "; ", Processing, "; ", Processing+1),
		"Get Status; message 0300; still loading; unknown status 11")
}
