package trackwriter_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/mxf/klv"
	"rpleditor/internal/mxf/labels"
	"rpleditor/internal/mxf/trackwriter"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio/ul"
)

// structure lists a file's packets, with each set's items by their labels, and holds every offset and length against the file.
func structure(t *testing.T, data []byte) (lines []string) {
	be, primer := binary.BigEndian, map[uint16]string{}
	var partitions []klv.Packet
	ids, refs := map[string]bool{}, []string(nil)
	for at := int64(0); at < int64(len(data)); {
		p := Must(klv.At(bytes.NewReader(data), at))
		value, line := data[p.Offset:p.End()], fmt.Sprintf("%x", p.Key)
		switch key := ul.Label(p.Key); {
		case key.Is(ul.Primer):
			for entry := range slices.Chunk(value[8:], 18) {
				primer[be.Uint16(entry)] = fmt.Sprintf("%x", entry[2:])
			}
		case key.Is(labels.RandomIndex):
			Equal(t, "the length of the random index pack", int64(be.Uint32(value[len(value)-4:])), p.End()-p.At)
			for i, partition := range partitions {
				Equal(
					t,
					"its entry",
					fmt.Sprintf("%x", value[12*i:12*i+12]),
					fmt.Sprintf("%x%016x", data[partition.Offset+60:][:4], partition.At),
				)
			}
		case key.Under(ul.Partition, 13):
			Equal(t, "ThisPartition", int64(be.Uint64(value[8:])), p.At)
			if n := len(partitions); n > 0 {
				Equal(t, "PreviousPartition", int64(be.Uint64(value[16:])), partitions[n-1].At)
				counted := be.Uint64(data[partitions[0].Offset+32:])
				Equal(t, "HeaderByteCount", n > 1 || partitions[0].End()+int64(counted) == p.At, true)
			}
			if key.Is(labels.FooterPartition) {
				index := Must(klv.At(bytes.NewReader(data), p.End()))
				Same(
					t,
					"the footer's place, twice, and its index",
					[]uint64{be.Uint64(data[partitions[0].Offset+24:]), be.Uint64(value[24:]), be.Uint64(value[40:])},
					uint64(p.At),
					uint64(p.At),
					uint64(index.End()-index.At),
				)
			}
			partitions, line = append(partitions, p), line+fmt.Sprintf(" %x %x", value[:8], value[48:64])
			if !key.Is(ul.GenericPartition) { // in which asdcplib names another pattern than the file's
				line += fmt.Sprintf(" %x", value[64:])
			}
		case p.Key[5] == 0x53:
			OK(klv.EachItem(value, func(tag uint16, item []byte) {
				line += " " + primer[tag]
				switch {
				case tag == 0x3C0A:
					ids[string(item)] = true
				case slices.Contains([]uint16{0x3B08, 0x3B03, 0x4803, 0x4701}, tag):
					refs = append(refs, string(item))
				case slices.Contains([]uint16{0x3B06, 0x1901, 0x1902, 0x4403, 0x1001, 0xFFFF}, tag) && len(item)%16 == 8:
					for ref := range slices.Chunk(item[8:], 16) {
						refs = append(refs, string(ref))
					}
				case key.Is(labels.IndexSegment) || slices.Contains([]uint16{0x3B09, 0x3B0A, 0x0201, 0x3004, 0x3006, 0x3F06, 0x3F07, 0x4801, 0x4804, 0x1102}, tag):
					line += fmt.Sprintf("=%x", item)
				}
			}))
		}
		lines, at = append(lines, line), p.End()
	}
	Equal(t, "references that lead nowhere", len(slices.DeleteFunc(refs, func(ref string) bool { return ids[ref] })), 0)
	return lines
}

func made(essence trackwriter.Essence) *trackwriter.File {
	return &trackwriter.File{ID: sample.ID("file"), Rate: model.DefaultRate, Units: 24, Made: time.Now(), Essence: essence}
}

func someText(resources ...trackwriter.Resource) trackwriter.Text {
	return trackwriter.Text{ID: sample.ID("text"), Namespace: "urn:x", XML: []byte("<a/>"), Resources: resources}
}

func public(t *testing.T, name string) []string {
	return structure(t, []byte(Read(Shared(t, "corpus/"+name))))
}

// isSet gives a test for the lines of some sets, by the byte of the key that tells them apart.
func isSet(bytes ...string) func(string) bool {
	return func(line string) bool {
		return line[:28] == "060e2b34025301010d0101010101" && slices.Contains(bytes, line[28:30])
	}
}

const trackSet, clipSet, segmentSet = "3b", "11", "41"

// The public text files are older than the clip, which the next test holds against sound.
func TestTextHasTheStructureThatAsdcplibWrites(t *testing.T) {
	for name, resources := range map[string][]trackwriter.Resource{
		"subtitle_namespace_test/sub_315de731-1173-484c-9a35-bdacf5a9d99d.mxf": {{ID: sample.FontID, Type: trackwriter.Font, Data: []byte("font")}},
		"loose/2014.mxf": nil,
	} {
		theirs := slices.DeleteFunc(public(t, "libdcp/"+name), isSet(trackSet, segmentSet))
		ours := slices.DeleteFunc(structure(t, made(someText(resources...)).Bytes()), isSet(trackSet, clipSet))
		Equal(t, name, cmp.Diff(theirs, ours), "")
	}
}

func TestFFprobeFindsTheStreamOfText(t *testing.T) {
	Need(t, "ffprobe")
	path := Write(t.TempDir(), "text.mxf", string(made(someText()).Bytes()))
	out, _ := exec.Command("ffprobe", "-v", "error", "-show_entries", "stream=duration_ts", "-of", "csv=p=0", path).CombinedOutput()
	Equal(t, "the length of each stream", strings.TrimSpace(string(out)), "24")
}

func TestSoundHasTheStructureThatAsdcplibWrites(t *testing.T) {
	sound := trackwriter.Sound{
		Unit:       func(int) []byte { return make([]byte, 36_000) },
		Channels:   6,
		Bits:       24,
		SampleRate: 48000,
		Language:   "en",
	}
	others := func(line string) bool { return !isSet(trackSet, clipSet, "48", "6b", "6c")(line) }
	theirs := slices.DeleteFunc(public(t, "libdcp/dcp_test1/audio.mxf"), others)
	Equal(t, "differences", cmp.Diff(theirs, slices.DeleteFunc(structure(t, made(sound).Bytes()), others)), "")
	Equal(t, "sets", len(theirs), 14)
}

func TestAPictureIsDescribedAsAsdcplibDescribesIt(t *testing.T) {
	theirs := []byte(Read(Shared(t, "corpus/libdcp/subtitle_namespace_test/j2c_42b34dcd-caa5-4c7b-aa0f-66a590947ba1.mxf")))
	first := Must(klv.At(bytes.NewReader(theirs), int64(bytes.Index(theirs, labels.PictureElement[:]))))
	ours := made(trackwriter.Picture{Frames: [][]byte{theirs[first.Offset:first.End()]}, Width: 1998, Height: 1080}).Bytes()
	values := func(file []byte) (all []string) {
		key := labels.Label("02530101 0d010101 01015a00")
		p := Must(klv.At(bytes.NewReader(file), int64(bytes.Index(file, key[:]))))
		OK(klv.EachItem(file[p.Offset:p.End()], func(_ uint16, item []byte) { all = append(all, fmt.Sprintf("%x", item)) }))
		return all[1:] // after the set's own UUID
	}
	Same(t, "the codestream's sub-descriptor", values(ours), values(theirs)...)
	others := func(line string) bool { return !isSet("5a", trackSet, clipSet)(line) }
	Same(t, "labels", slices.DeleteFunc(structure(t, ours), others), slices.DeleteFunc(structure(t, theirs), others)...)
}

func TestEncryptionIsDeclaredAsAsdcplibDeclaresIt(t *testing.T) {
	file := made(someText())
	file.Key = keys.NewKey([16]byte{1})
	others := func(line string) bool {
		return !isSet("2f", "3a")(line) && !strings.HasPrefix(line, "060e2b34025301010d010401")
	}
	theirs := slices.DeleteFunc(public(t, "clairmeta/ECL30/18295d71-4d12-4ef7-90a5-76633e309e31.mxf"), others)
	Same(t, "sets", slices.DeleteFunc(structure(t, file.Bytes()), others), theirs...)
	Equal(t, "how many", len(theirs), 4)
}
