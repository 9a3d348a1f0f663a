package keys_test

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha1"
	"encoding/base64"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
)

var (
	opens, closes = "2026-01-01T00:00:00+00:00", "2026-02-01T00:00:00+00:00"
	keyID, cplID  = sample.ID("key"), sample.ID("cpl")
)

func midJanuary() time.Time { return time.Date(2026, 1, 15, 0, 0, 0, 0, time.UTC) }

// keyBlock is that of ST 430-1 §6.1.2. Interop has no type in it.
func keyBlock(kind string) string {
	return keys.StructureID + strings.Repeat(
		"t",
		20,
	) + string(
		cplID[:],
	) + kind + string(
		keyID[:],
	) + opens + closes + strings.Repeat(
		"k",
		16,
	)
}

// kdmOf encrypts some blocks for Recipient.
func kdmOf(recipient string, blocks ...string) string {
	text := fmt.Sprintf("<X509SubjectName>%s</X509SubjectName><CompositionPlaylistId>%s</CompositionPlaylistId>", recipient, cplID)
	for _, block := range blocks {
		sealed := Must(rsa.EncryptOAEP(sha1.New(), rand.Reader, &Recipient().PublicKey, []byte(block), nil))
		text += "<CipherValue>" + base64.StdEncoding.EncodeToString(sealed) + "</CipherValue>"
	}
	return "<DCinemaSecurityMessage>" + text + "</DCinemaSecurityMessage>"
}

func TestAKeyIsGivenForATrackOfItsTypeAndAnInteropKeyForAny(t *testing.T) {
	for _, c := range []struct {
		held   string
		wanted keys.Type
		given  bool
	}{{"MDSK", keys.TextType, true}, {"MDSK", keys.SoundType, false}, {"MDEK", keys.AnyType, true}, {"", keys.SoundType, true}} {
		key, _ := Ring(midJanuary, kdmOf("", keyBlock(c.held))).Key(c.wanted, keyID, cplID)
		Equal(t, fmt.Sprint(c), key != nil, c.given)
	}
}

func TestAKDMWhoseKeysDoNotAllDecryptIsDamagedOrAnothersKDM(t *testing.T) {
	good, ours := keyBlock("MDSK"), "dnQualifier="+keys.Thumbprint(&Recipient().PublicKey)
	for kdm, want := range map[string]string{
		kdmOf(ours, good):                                     "valid now",
		kdmOf("", good, "junk"):                               "is damaged",
		kdmOf(ours, good+"x"):                                 "is damaged",
		kdmOf(ours, "x"+good[1:]):                             "is damaged",
		kdmOf(ours, strings.Replace(good, "-02-", "-13-", 1)): "is damaged",
		kdmOf("", "junk"):                                     "was issued to another certificate",
	} {
		ring := Ring(midJanuary, kdm)
		Contains(t, ring.Status(&ring.Entries[0]), want)
	}
}

func TestALockSaysHowManyKDMsWereTried(t *testing.T) {
	kdm := kdmOf("", keyBlock("MDSK"))
	for count, want := range []string{"no KDM was given", " is for another CPL, ", "each of the 2 KDMs is for another CPL"} {
		Contains(t, Ring(midJanuary, slices.Repeat([]string{kdm}, count)...).Fits(keys.TextType, sample.ID("other key")).Reason, want)
	}
}

func TestAKDMOpensItsOwnKeysWithinItsWindow(t *testing.T) {
	now := midJanuary()
	ring := Ring(func() time.Time { return now }, kdmOf("", keyBlock("MDSK")))
	entry := &ring.Entries[0]
	Same(t, "opens", []bool{entry.Opens(keyID), entry.Opens(cplID)}, true, false)
	Same(t, "marks of every KDM", ring.ValidKeys(), true, true)
	Same(t, "marks for another CPL", ring.ValidKeys(keyID))
	now = now.AddDate(0, 1, 0)
	Equal(t, "opens, a month later", entry.Opens(keyID), false)
	Same(t, "marks, a month later", ring.ValidKeys(cplID), false, false)
}

func TestAFolderWithoutAKDMIsToldFromOneWithADamagedKDM(t *testing.T) {
	dir := t.TempDir()
	_, err := keys.Find(dir)
	Fails(t, err, "the folder holds no KDM")
	Write(dir, "kdm.xml", "<DCinemaSecurityMessage/>")
	_, err = keys.Find(dir)
	Fails(t, err, "kdm.xml", "holds no encrypted key")
}
