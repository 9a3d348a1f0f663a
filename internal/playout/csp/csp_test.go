package csp

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"strconv"
	"testing"

	kit "rpleditor/internal/test/testkit"
)

func TestEveryVectorDecodesAndEncodesByteForByte(t *testing.T) {
	var file struct {
		Vectors []struct {
			Name, Type, Hex string
			Fields          struct {
				ID, Seconds            uint32
				Time, Start, Stop      int64
				Description, URL, Text string
				Mode                   uint8
				Position               uint64
				Status                 Status
				StatusText             string   `json:"status_text"`
				PlayoutID              uint32   `json:"playout_id"`
				Numerator              uint64   `json:"rate_numerator"`
				Denominator            uint64   `json:"rate_denominator"`
				Event                  uint32   `json:"event_id"`
				Events                 []uint32 `json:"event_ids"`
				Request                string   `json:"request_hex"`
				Extensions             []struct{ Key uint32 }
			}
		}
	}
	kit.OK(json.Unmarshal([]byte(kit.Read(kit.Shared(t, "fixtures/csp-vectors.json"))), &file))
	kit.Equal(t, "vectors", len(file.Vectors), 20)
	for _, v := range file.Vectors {
		got, _, err := read(kit.Must(hex.DecodeString(v.Hex)))
		kit.OK(err)
		f := v.Fields
		want := Message{
			Type: Type(kit.Must(strconv.ParseUint(v.Type, 16, 16))), ID: f.ID, Time: f.Time + f.Start,
			Until: f.Stop, Text: f.Description + f.URL + f.Text, Seconds: f.Seconds, PlayoutID: f.PlayoutID,
			Mode: f.Mode, Position: f.Position, Numerator: f.Numerator, Denominator: f.Denominator,
			Event: f.Event, Events: f.Events, Request: kit.Must(hex.DecodeString(f.Request)),
			Status: f.Status, StatusText: f.StatusText,
		}
		for i, e := range f.Extensions {
			want.Extensions = append(want.Extensions, Extension{e.Key, got.Extensions[i].Value})
		}
		kit.Equal(t, v.Name, fmt.Sprintf("%+v", got), fmt.Sprintf("%+v", want))
		kit.Equal(t, v.Name, hex.EncodeToString(want.Bytes()), v.Hex)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(Message{Type: UpdateTimeline, Extensions: []Extension{{1, []byte("a")}}}.Bytes())
	f.Add(Message{Type: GetLogEventList.Reply(), Events: []uint32{1}}.Bytes())
	f.Fuzz(func(t *testing.T, data []byte) {
		if m, _, err := read(data); err == nil {
			again, _, _ := read(m.Bytes())
			kit.Equal(t, "the message, written and read", fmt.Sprint(again), fmt.Sprint(m))
		}
	})
}

func read(data []byte) (Message, []byte, error) { return Read(bytes.NewReader(data)) }
