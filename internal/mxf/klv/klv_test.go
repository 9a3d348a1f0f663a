package klv_test

import (
	"bytes"
	"fmt"
	"testing"

	"rpleditor/internal/mxf/klv"
	. "rpleditor/internal/test/testkit"
)

func TestALengthIsReadInEveryFormOfBER(t *testing.T) {
	for text, want := range map[string]struct {
		length int64
		width  int
		err    error
	}{
		"\x7F":                                 {127, 1, nil},
		"\x81\x80":                             {128, 2, nil},
		"\x83\x01\x02\x03more":                 {0x010203, 4, nil},
		"\x88\x7F\xFF\xFF\xFF\xFF\xFF\xFF\xFF": {1<<63 - 1, 9, nil},
		"\x88\x80\x00\x00\x00\x00\x00\x00\x00": {err: klv.ErrLength},
		"\x80":                                 {err: klv.ErrLength}, // the indefinite form
		"\x89123456789":                        {err: klv.ErrLength},
		"\x82\x01":                             {err: klv.ErrShort},
		"":                                     {err: klv.ErrShort},
	} {
		length, width, err := klv.Length([]byte(text))
		Same[any](t, fmt.Sprintf("% x", text), []any{length, width, err}, want.length, want.width, want.err)
	}
}

func TestAPacketThatIsMadeIsFoundAtItsPlace(t *testing.T) {
	key := [16]byte{6, 14, 43, 52}
	file := bytes.NewReader(append([]byte("12345"), klv.Make(key, []byte("ab"), []byte("c"))...))
	p := Must(klv.At(file, 5))
	Equal(t, "packet", p, klv.Packet{Key: key, At: 5, Offset: 25, Size: 3})
	Equal(t, "end", p.End(), file.Size())
	_, err := klv.At(file, 20)
	Equal(t, "in the last eight bytes", err, klv.ErrShort)
}

func TestASetIsWalkedAsFarAsItsItemsAreWhole(t *testing.T) {
	for rest, whole := range map[string]bool{"": true, "\x00\x03\x00": false, "\x00\x03\x00\x02a": false} {
		var items []string
		err := klv.EachItem([]byte("\x00\x01\x00\x02ab\x00\x02\x00\x00"+rest), func(tag uint16, value []byte) {
			items = append(items, fmt.Sprintf("%d=%s", tag, value))
		})
		Same(t, "items", items, "1=ab", "2=")
		Equal(t, fmt.Sprintf("whole with %q", rest), err == nil, whole)
	}
}

func TestTextIsUTF16WithoutItsTerminator(t *testing.T) {
	Equal(t, "text", klv.Text([]byte("\x00a\x00\xE9\xD8\x34\xDD\x1E\x00\x00")), "aé𝄞")
}
