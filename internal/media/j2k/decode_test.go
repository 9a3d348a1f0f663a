package j2k

import (
	"bytes"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"rpleditor/assets"
	"rpleditor/internal/base/disk"
	. "rpleditor/internal/test/testkit"
)

// judge holds a decoding to opj_decompress, within 1 in each sample.
func judge(t *testing.T, path string, reduce int) {
	t.Helper()
	raw := filepath.Join(t.TempDir(), "out.rawl")
	if out, err := exec.Command("opj_decompress", "-i", path, "-o", raw, "-r", strconv.Itoa(reduce)).CombinedOutput(); err != nil {
		t.Fatal(string(out))
	}
	want := []byte(Read(raw))
	img := Must(new(Decoder).Decode([]byte(Read(path)), Options{Reduce: reduce, Parallel: true}))
	size, pixels := (img.Bits+7)/8, img.Width*img.Height
	Equal(t, "bytes", size*len(img.Pix), len(want))
	for i, got := range img.Pix {
		at := size * (i%3*pixels + i/3)
		sample := int(want[at])
		if size == 2 {
			sample |= int(want[at+1]) << 8
		}
		if diff := int(got) - sample; diff < -1 || diff > 1 {
			t.Fatalf("%s at 1/%d: pixel %d,%d has %d, want %d", path, 1<<reduce, i/3%img.Width, i/3/img.Width, got, sample)
		}
	}
}

// side gives a width or height of a cinema frame, or a quarter of it in a short run, since OpenJPEG is slow to encode.
func side(pixels int) int {
	if testing.Short() {
		return pixels / 4
	}
	return pixels
}

func TestFramesMatchOpenJPEG(t *testing.T) {
	Need(t, "opj_compress", "opj_decompress")
	for name, c := range map[string]struct {
		width, height int
		flags         string
	}{
		"2K":           {side(1998), side(1080), "-cinema2K 24"},
		"4K":           {side(4096), side(1716), "-cinema4K"},
		"odd sizes":    {333, 77, "-I -r 4 -n 5 -b 64,64 -p RPCL -SOP -EPH"},
		"no transform": {130, 67, "-I -mct 0 -b 16,32 -n 3 -p PCRL -c [64,64],[32,32]"},
	} {
		t.Run(name, func(t *testing.T) {
			path := Must(Codestream(t.TempDir(), c.width, c.height, 1, c.flags))
			for reduce := range 3 {
				judge(t, path, reduce)
			}
		})
	}
}

func TestTheStartOfAFrameGivesItsLowestResolution(t *testing.T) {
	Need(t, "opj_compress")
	for flags, size := range map[string][2]int{"-cinema2K 24": {1998, 1080}, "-cinema4K": {4096, 1716}} {
		data := []byte(Read(Must(Codestream(t.TempDir(), side(size[0]), side(size[1]), 1, flags))))
		got := Must(new(Decoder).Lowest(data[:8<<10]))
		want := Must(new(Decoder).Decode(data, Options{Reduce: Must(parse(data)).comps[0].levels}))
		Equal(t, "size", [2]int{got.Width, got.Height}, [2]int{want.Width, want.Height})
		for i, v := range got.Samples {
			luma := 0.299*float64(want.Pix[3*i]) + 0.587*float64(want.Pix[3*i+1]) + 0.114*float64(want.Pix[3*i+2])
			if math.Abs(float64(v)-luma/4096) > 2.0/255 {
				t.Fatalf("%s: sample %d is %.3f, want %.3f", flags, i, v, luma/4096)
			}
		}
	}
}

func TestPacketsThatNoProgressionCoversAreDamage(t *testing.T) {
	Need(t, "opj_compress")
	data := []byte(Read(Must(Codestream(t.TempDir(), 64, 64, 1, "-I -n 3"))))
	tile := bytes.Index(data, []byte("\xFF\x90"))
	covering := func(resolutions byte) error {
		poc := []byte{0xFF, 0x5F, 0, 9, 0, 0, 0, 1, resolutions, 3, 0}
		_, err := new(Decoder).Decode(slices.Concat(data[:tile], poc, data[tile:]), Options{})
		return err
	}
	OK(covering(3))
	Fails(t, covering(2), "leaves some packets out")
}

func TestThePlainPathGivesTheSameSamples(t *testing.T) {
	Need(t, "opj_compress", "opj_decompress")
	path := Must(Codestream(t.TempDir(), 401, 203, 2, "-I -r 3 -b 32,32"))
	p, r, c, l, i := propagate, refine, cleanUp, lift, interleave
	t.Cleanup(func() { propagate, refine, cleanUp, lift, interleave = p, r, c, l, i })
	propagate, refine, cleanUp = (*blockDecoder).propagatePlain, (*blockDecoder).refinePlain, (*blockDecoder).cleanUpPlain
	lift, interleave = liftPlain, interleavePlain
	judge(t, path, 0)
}

func TestTheCorpusMatchesOpenJPEG(t *testing.T) {
	Slow(t, "it has OpenJPEG decode a frame of each public package")
	Need(t, "opj_decompress")
	count := 0
	disk.Walk(Shared(t, "corpus"), func(path string, isDir bool) {
		data, _ := disk.Read(path, 64<<20)
		start := bytes.Index(data, []byte("\xFF\x4F\xFF\x51\x00\x2F"))
		if isDir || start < 0 {
			return
		}
		end := start + bytes.Index(data[start:], []byte("\xFF\xD9")) + 2
		judge(t, Write(t.TempDir(), filepath.Base(path)+".j2c", string(data[start:end])), count%2)
		count++
	})
	Equal(t, "frames were found", count > 3, true)
}

func TestOtherCodingsAreNamed(t *testing.T) {
	Need(t, "opj_compress")
	for flags, says := range map[string]string{"-n 3": "reversible", "-I -n 3 -t 32,32": "tiles", "-I -n 3 -r 20,10": "layers"} {
		_, err := new(Decoder).Decode([]byte(Read(Must(Codestream(t.TempDir(), 64, 64, 1, flags)))), Options{})
		Fails(t, err, says)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(assets.DemoFrames()[0])
	if path, err := Codestream(f.TempDir(), 70, 40, 1, "-I -r 8 -n 3 -b 32,32"); err == nil {
		f.Add([]byte(Read(path)))
	}
	var d Decoder
	f.Fuzz(func(t *testing.T, data []byte) {
		img, err := d.Decode(data, Options{Reduce: 1 + len(data)%3})
		if err == nil && len(img.Pix) != 3*img.Width*img.Height {
			t.Errorf("%d samples for %d by %d", len(img.Pix), img.Width, img.Height)
		}
	})
}

func BenchmarkDecode(b *testing.B) {
	Need(b, "opj_compress")
	data := []byte(Read(Must(Codestream(b.TempDir(), 1998, 1080, 1, "-cinema2K 24"))))
	for _, opts := range []Options{{}, {Reduce: 1}, {Reduce: 2}, {Reduce: 2, Coarse: 4}} {
		b.Run(fmt.Sprintf("reduce%d-coarse%d", opts.Reduce, opts.Coarse), func(b *testing.B) {
			var d Decoder
			for b.Loop() {
				Must(d.Decode(data, opts))
			}
		})
	}
}
