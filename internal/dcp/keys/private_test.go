package keys_test

import (
	"crypto/x509/pkix"
	"encoding/asn1"
	"testing"

	"rpleditor/internal/dcp/keys"
	. "rpleditor/internal/test/testkit"
)

func TestAKeyThatIsEncryptedInAnUnknownWaySaysHowToConvertIt(t *testing.T) {
	type oid = asn1.ObjectIdentifier
	type sealing struct {
		derive, prf, cipher oid
		iterations          int
		iv, data            []byte
	}
	algorithm := func(id oid, params any) pkix.AlgorithmIdentifier {
		return pkix.AlgorithmIdentifier{Algorithm: id, Parameters: asn1.RawValue{FullBytes: Must(asn1.Marshal(params))}}
	}
	const convert = "convert it with: openssl"
	for _, c := range []struct {
		change func(*sealing)
		want   string
	}{
		{func(*sealing) {}, "the passphrase does not open"},
		{func(s *sealing) { s.derive = oid{1, 2, 3} }, convert},
		{func(s *sealing) { s.prf = oid{1, 2, 3} }, convert},
		{func(s *sealing) { s.cipher = oid{1, 2, 3} }, convert},
		{func(s *sealing) { s.iv = s.iv[:8] }, convert},
		{func(s *sealing) { s.data = nil }, convert},
		{func(s *sealing) { s.data = s.data[:31] }, convert},
	} {
		// PBKDF2 with HMAC-SHA-256, and AES-256 (RFC 8018 Appendices A and B).
		s := sealing{
			derive: oid{1, 2, 840, 113549, 1, 5, 12}, prf: oid{1, 2, 840, 113549, 2, 9}, cipher: oid{2, 16, 840, 1, 101, 3, 4, 1, 42},
			iterations: 1, iv: make([]byte, 16), data: make([]byte, 32),
		}
		c.change(&s)
		derive := algorithm(s.derive, []any{[]byte("saltsalt"), s.iterations, pkix.AlgorithmIdentifier{Algorithm: s.prf}})
		scheme := algorithm(oid{1, 2, 840, 113549, 1, 5, 13}, []any{derive, algorithm(s.cipher, s.iv)})
		_, err := keys.OpenPrivate(Write(t.TempDir(), "key.der", string(Must(asn1.Marshal([]any{scheme, s.data})))), []byte("words"))
		Fails(t, err, c.want)
	}
}
