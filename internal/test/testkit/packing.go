package testkit

import (
	"bytes"
	cryptorand "crypto/rand"
	"crypto/rsa"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"image"
	"image/png"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
)

var (
	mappedAsset = regexp.MustCompile(`<Id>([^<]*)</Id><ChunkList><Chunk><Path>([^<]*)<`)
	packedAsset = regexp.MustCompile(`<Id>([^<]*)</Id><Hash>([^<]*)</Hash><Size>\d+<`)
)

// Repack brings the hashes of a sample package up to date, after a test has changed its files.
func Repack(dir string) {
	paths := map[string]string{}
	for _, m := range mappedAsset.FindAllStringSubmatch(Read(Must(filepath.Glob(filepath.Join(dir, "ASSETMAP*")))[0]), -1) {
		paths[m[1]] = filepath.Join(dir, m[2])
	}
	pkl := Read(filepath.Join(dir, "pkl.xml"))
	for _, m := range packedAsset.FindAllStringSubmatch(pkl, -1) { // the CPL comes last
		if data, err := os.ReadFile(paths[m[1]]); err == nil {
			hash := sample.Hash(string(data))
			pkl = strings.Replace(pkl, m[0], fmt.Sprintf("<Id>%s</Id><Hash>%s</Hash><Size>%d<", m[1], hash, len(data)), 1)
			Write(dir, "cpl.xml", strings.ReplaceAll(Read(filepath.Join(dir, "cpl.xml")), m[2], hash))
		}
	}
	Write(dir, "pkl.xml", pkl)
}

// Recipient is a private key that is made once for each run of the tests.
var Recipient = sync.OnceValue(func() *rsa.PrivateKey { return Must(rsa.GenerateKey(cryptorand.Reader, 2048)) })

// KDMFor gives a KDM of an encrypted package for Recipient, valid from some hours from now for two hours.
func KDMFor(p sample.Package, hours time.Duration) string {
	from := time.Now().Add(hours * time.Hour)
	return Must(p.KDM(&Recipient().PublicKey, from, from.Add(2*time.Hour)))
}

// Ring opens KDMs with Recipient's key.
func Ring(now func() time.Time, kdms ...string) *keys.Ring {
	var all []*keys.KDM
	for _, text := range kdms {
		kdm := Must(keys.Parse(io.NewSectionReader(strings.NewReader(text), 0, int64(len(text)))))
		kdm.Path, all = "kdm.xml", append(all, kdm)
	}
	return keys.NewRing(Recipient(), all, now)
}

// PNG gives a white image.
func PNG(width, height int) string {
	var out strings.Builder
	OK(png.Encode(&out, &image.Gray{Pix: bytes.Repeat([]byte{0xFF}, width*height), Stride: width, Rect: image.Rect(0, 0, width, height)}))
	return out.String()
}

// Eventually waits for a condition, however slow the computer is, within reason.
func Eventually(t testing.TB, what string, met func() bool) {
	t.Helper()
	for deadline := time.Now().Add(60 * time.Second); !met(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting for " + what)
		}
	}
}

// Clock is a time that a test moves.
type Clock struct{ ahead atomic.Int64 }

var clockStart = time.Now()

// Now gives the time.
func (c *Clock) Now() time.Time { return clockStart.Add(time.Duration(c.ahead.Load())) }

// Advance moves it on.
func (c *Clock) Advance(by time.Duration) { c.ahead.Add(int64(by)) }

// Leaks lists the files below a folder that hold a key of an encrypted package, in any usual form, or one of some words.
func Leaks(dir string, p sample.Package, secrets ...string) (found []string) {
	private := strings.Split(sample.PEM(Recipient()), "\n")
	secrets = append(secrets, private[len(private)/2])
	for _, kind := range []string{"MDIK", "MDAK", "MDSK"} {
		key := p.Key(kind).Secret
		secrets = append(secrets, string(key[:]), hex.EncodeToString(key[:]), base64.RawStdEncoding.EncodeToString(key[:15]))
	}
	OK(filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() &&
			slices.ContainsFunc(secrets, func(s string) bool { return strings.Contains(Read(path), s) }) {
			found = append(found, path)
		}
		return err
	}))
	return found
}

// ValidXML asks xmllint whether a CPL, PKL, asset map or timed text is valid by the schemas in ../shared.
func ValidXML(t testing.TB, path string) (valid bool, output string) {
	Need(t, "xmllint")
	text, schema := Read(path), "text/DCSubtitle.xsd"
	for _, known := range [][2]string{
		{"428-7/2007", "text/DCDMSubtitle-2007.xsd"}, {"428-7/2010", "text/DCDMSubtitle-2010.xsd"}, {"428-7/2014", "text/DCDMSubtitle-2014.xsd"},
		{"429-7/2006/CPL", "package/cpl-with-captions.xsd"}, {"429-8/2007/PKL", "package/SMPTE-429-8-2006-PKL.xsd"},
		{"429-9/2007/AM", "package/SMPTE-429-9-2007-AM.xsd"}, {"CPL-20040511", "package/PROTO-ASDCP-CC_CPL_20070926.xsd"},
		{"PKL-20040311", "package/PROTO-ASDCP-PKL-20040311.xsd"}, {"AM-20040311", "package/PROTO-ASDCP-AM-20040311.xsd"},
	} {
		if strings.Contains(text, known[0]) {
			schema = known[1]
		}
	}
	cmd := exec.Command("xmllint", "--nonet", "--noout", "--schema", Shared(t, "schema/"+schema), path)
	cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+Shared(t, "schema/package/catalog.xml"))
	out, err := cmd.CombinedOutput()
	return err == nil, string(out)
}
