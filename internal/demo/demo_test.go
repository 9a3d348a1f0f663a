package demo_test

import (
	"encoding/base64"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/demo"
	. "rpleditor/internal/test/testkit"
)

func TestTheDemoIsADeliveryThatOtherProgramsAccept(t *testing.T) {
	Slow(t, "it writes the whole demo for other programs to read")
	dir := t.TempDir()
	old := Write(dir, "feature/reel1-caption-en.xml", "of an earlier demo")
	OK(demo.Ensure(dir))
	Equal(t, "the earlier file is gone", disk.Absent(old), true)
	var size int64
	disk.Walk(dir, func(path string, _ bool) { size += Must(os.Stat(path)).Size() })
	Equal(t, "at most 150 MB", size <= 150e6, true)

	t.Run("schemas", func(t *testing.T) {
		documents := append(Must(filepath.Glob(dir+"/*/*.xml")), Must(filepath.Glob(dir+"/captions/*/*.xml"))...)
		Equal(t, "documents", len(documents), 4*4+12+1)
		Contains(t, Read(dir+"/trailer1/reel1-caption-en.xml"), "[bees humming]")
		for _, path := range documents {
			valid, output := ValidXML(t, path)
			Equal(t, output, valid, true)
		}
	})
	t.Run("signatures", func(t *testing.T) {
		Need(t, "xmlsec1")
		for _, name := range []string{"encrypted/cpl.xml", "encrypted/pkl.xml", demo.KDM} {
			chain := regexp.MustCompile(`X509Certificate>([^<]+)<`).FindAllStringSubmatch(Read(filepath.Join(dir, name)), -1)
			root := Write(t.TempDir(), "root.der", string(Must(base64.StdEncoding.DecodeString(chain[len(chain)-1][1]))))
			out, err := exec.Command("xmlsec1", "--verify", "--trusted-der", root, "--id-attr:Id", "AuthenticatedPublic",
				"--id-attr:Id", "AuthenticatedPrivate", filepath.Join(dir, name)).CombinedOutput()
			Equal(t, name+": "+string(out), err, nil)
		}
	})
	t.Run("essence", func(t *testing.T) {
		Need(t, "ffprobe")
		probe := func(name, entries string) string {
			out, _ := exec.Command("ffprobe", "-v", "error", "-count_packets", "-show_entries", "stream="+entries, "-of", "csv=p=0",
				filepath.Join(dir, "trailer2", name)).CombinedOutput()
			return strings.TrimSpace(string(out))
		}
		Equal(t, "picture", probe("reel1-picture.mxf", "codec_name,width,height,nb_read_packets"), "jpeg2000,1998,1080,600")
		Contains(t, probe("reel1-sound.mxf", "codec_name,sample_rate,channels"), "pcm_s24le,48000,2")
	})
}
