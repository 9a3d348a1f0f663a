package trackreader

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func TestTheHeadersCopyIsTheFramesOwn(t *testing.T) {
	paths, _ := filepath.Glob("../../../../shared/corpus/libdcp/*/[vj]*.mxf")
	if paths == nil {
		t.Skip("../shared is absent")
	}
	for _, path := range paths {
		f, err := Open(path)
		if err != nil {
			t.Fatal(err)
		}
		own, err := f.Codestream(nil)
		f.Close()
		if err != nil || own.Coding == nil || own.Width != f.Width {
			t.Fatalf("%s: %+v, %v", path, own, err)
		}
		own.Capabilities = f.copied.Capabilities // which asdcplib sets by the size
		own.Copied, own.Progressions, own.HasTLM, own.TileParts = true, nil, false, 0
		if !reflect.DeepEqual(own, f.copied) {
			t.Errorf("%s: the frame has %+v, and the header %+v", path, own, f.copied)
		}
	}
}

func FuzzMainHeader(f *testing.F) {
	if frame, err := os.ReadFile("../../../../shared/corpus/libdcp/loose/help.j2c"); err == nil {
		f.Add(frame[:min(len(frame), 300)])
	}
	f.Add([]byte{0xFF, 0x4F, 0xFF, 0x51, 0, 2, 0xFF, 0x52, 0, 2, 0xFF, 0x5C, 0, 2, 0xFF, 0x90, 0, 2})
	f.Fuzz(func(t *testing.T, data []byte) {
		if c := mainHeader(data); c.Problem == "" && data[1] != 0x4F {
			t.Error("a frame without SOC has a header")
		}
	})
}
