package keys_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
)

func TestAPKCS12FileNeedsNoCertificate(t *testing.T) {
	Need(t, "openssl")
	dir := t.TempDir()
	source, path := Write(dir, "key.pem", sample.PEM(Recipient())), filepath.Join(dir, "key.p12")
	for _, form := range []string{"", "-keypbe PBE-SHA1-3DES -macalg sha1", "-keypbe NONE"} {
		for _, passphrase := range []string{"", "phare", strings.Repeat("long ", 9)} {
			args := append(strings.Fields("pkcs12 -export -nocerts "+form), "-inkey", source, "-out", path, "-passout", "pass:"+passphrase)
			OK(exec.Command("openssl", args...).Run())
			var given []byte
			if passphrase != "" {
				_, err := keys.OpenPrivate(path, nil)
				Fails(t, err, "needs a passphrase")
				_, err = keys.OpenPrivate(path, []byte("other"))
				Fails(t, err, "does not open")
				given = []byte(passphrase)
			}
			key, err := keys.OpenPrivate(path, given)
			if err != nil || !key.Equal(Recipient()) {
				t.Errorf("%q with the passphrase %q: %v", form, passphrase, err)
			}
		}
	}
}
