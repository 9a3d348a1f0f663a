package keys

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/des"
	"crypto/pbkdf2"
	"crypto/rsa"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/pem"
	"errors"
	"fmt"
	"hash"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"software.sslmate.com/src/go-pkcs12"

	"rpleditor/internal/base/disk"
)

// The faults of a key file.
var (
	ErrNotKey          = errors.New("it is not a private key; it must be an RSA key in PEM, DER or PKCS #12 form")
	ErrNeedsPassphrase = errors.New("the private key needs a passphrase")
	ErrWrongPassphrase = errors.New("the passphrase does not open the private key")
)

// OpenPrivate reads an RSA key from a PEM, DER or PKCS #12 file. passphrase is nil until one has been asked for.
func OpenPrivate(path string, passphrase []byte) (*rsa.PrivateKey, error) {
	const largest = 1 << 20
	data, err := disk.Read(path, largest)
	if errors.Is(err, disk.ErrTooLarge) {
		err = ErrNotKey
	}
	var key *rsa.PrivateKey
	if err == nil {
		key, err = parsePrivate(data, passphrase)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return key, nil
}

func parsePrivate(data, passphrase []byte) (*rsa.PrivateKey, error) {
	const sequence = 0x30 // with which all DER starts
	if len(data) > 0 && data[0] == sequence && !bytes.Contains(data, []byte("-----BEGIN")) {
		return parseBinary(data, passphrase)
	}
	// PowerShell saves as UTF-16. Editors indent a pasted key, and put a byte-order mark before it.
	data, _, _ = transform.Bytes(unicode.BOMOverride(transform.Nop), data) // what cannot be decoded is no key
	data = regexp.MustCompile(`\r\n?`).ReplaceAll(data, []byte("\n"))
	data = regexp.MustCompile(`(?m)^[ \t\x{FEFF}]+`).ReplaceAll(data, nil)
	problem := ErrNotKey
	for block, rest := pem.Decode(data); block != nil; block, rest = pem.Decode(rest) {
		if block.Type == "CERTIFICATE" {
			problem = fmt.Errorf("%w, and this is only the certificate", ErrNotKey)
		}
		if !strings.HasSuffix(block.Type, "PRIVATE KEY") {
			continue
		}
		if block.Type != "ENCRYPTED PRIVATE KEY" && block.Headers["Proc-Type"] == "" {
			return parseDER(block.Bytes)
		}
		if passphrase == nil {
			return nil, ErrNeedsPassphrase
		}
		der, err := unlock(block, passphrase)
		if err != nil {
			return nil, err
		}
		key, err := parseDER(der)
		if err != nil {
			return nil, ErrWrongPassphrase
		}
		return key, nil
	}
	return nil, problem
}

// parseBinary reads DER, encrypted or not, or a PKCS #12 file.
func parseBinary(data, passphrase []byte) (*rsa.PrivateKey, error) {
	if key, err := parseDER(data); err == nil {
		return key, nil
	}
	if _, err := x509.ParseCertificate(data); err == nil {
		return nil, fmt.Errorf("%w, and this is only the certificate", ErrNotKey)
	}
	var sealed struct {
		Scheme pkix.AlgorithmIdentifier
		Data   []byte
	}
	if _, err := asn1.Unmarshal(data, &sealed); err == nil {
		return parsePrivate(pem.EncodeToMemory(&pem.Block{Type: "ENCRYPTED PRIVATE KEY", Bytes: data}), passphrase)
	}
	parsed, _, _, err := pkcs12.DecodeChain(data, string(passphrase))
	switch key, isRSA := parsed.(*rsa.PrivateKey); {
	case isRSA:
		return key, nil
	case errors.Is(err, pkcs12.ErrIncorrectPassword) && passphrase == nil:
		return nil, ErrNeedsPassphrase
	case errors.Is(err, pkcs12.ErrIncorrectPassword):
		return nil, ErrWrongPassphrase
	case err != nil && strings.Contains(err.Error(), "certificate missing"):
		return loneKey(data, passphrase)
	}
	return nil, ErrNotKey
}

func parseDER(der []byte) (*rsa.PrivateKey, error) {
	if key, err := x509.ParsePKCS1PrivateKey(der); err == nil {
		return key, nil
	}
	parsed, _ := x509.ParsePKCS8PrivateKey(der)
	if key, ok := parsed.(*rsa.PrivateKey); ok {
		return key, nil
	}
	return nil, ErrNotKey
}

func unlock(block *pem.Block, passphrase []byte) ([]byte, error) {
	if block.Type == "ENCRYPTED PRIVATE KEY" {
		return unlockPKCS8(block.Bytes, passphrase)
	}
	der, err := x509.DecryptPEMBlock(block, passphrase) //nolint:staticcheck // Mastering tools still write this form.
	if err != nil {
		return nil, ErrWrongPassphrase
	}
	return der, nil
}

var errScheme = errors.New("the private key is encrypted in a way that this program cannot read; " +
	"convert it with: openssl pkcs8 -topk8 -v2 aes-256-cbc")

const mostIterations = 10_000_000

// pbes2Ciphers are the CBC ciphers that OpenSSL writes, by their object identifiers.
var pbes2Ciphers = map[string]struct {
	keyBytes int
	newBlock func(key []byte) (cipher.Block, error)
}{
	"2.16.840.1.101.3.4.1.2":  {16, aes.NewCipher},
	"2.16.840.1.101.3.4.1.22": {24, aes.NewCipher},
	"2.16.840.1.101.3.4.1.42": {32, aes.NewCipher},
	"1.2.840.113549.3.7":      {24, des.NewTripleDESCipher}, // the default of "openssl req"
}

// unlockPBES2 reads a key whose cipher's key comes from PBKDF2 (RFC 8018 §6.2).
func unlockPBES2(der, passphrase []byte) ([]byte, error) {
	var info struct {
		Scheme struct {
			ID     asn1.ObjectIdentifier
			Params struct {
				Derive struct {
					ID     asn1.ObjectIdentifier
					Params struct {
						Salt       []byte
						Iterations int
						Length     int                      `asn1:"optional"`
						PRF        pkix.AlgorithmIdentifier `asn1:"optional"`
					}
				}
				Cipher struct {
					ID asn1.ObjectIdentifier
					IV []byte
				}
			}
		}
		Data []byte
	}
	if _, err := asn1.Unmarshal(der, &info); err != nil {
		return nil, errScheme
	}
	derive, mode := info.Scheme.Params.Derive, info.Scheme.Params.Cipher
	scheme, known := pbes2Ciphers[mode.ID.String()]
	prf := map[string]func() hash.Hash{
		"": sha1.New, "1.2.840.113549.2.7": sha1.New, "1.2.840.113549.2.9": sha256.New, "1.2.840.113549.2.11": sha512.New,
	}[derive.Params.PRF.Algorithm.String()]
	const pbkdf2ID = "1.2.840.113549.1.5.12"
	if !known || prf == nil || derive.ID.String() != pbkdf2ID || derive.Params.Iterations > mostIterations {
		return nil, errScheme
	}
	secret, err := pbkdf2.Key(prf, string(passphrase), derive.Params.Salt, derive.Params.Iterations, scheme.keyBytes)
	if err != nil {
		return nil, errScheme
	}
	block, err := scheme.newBlock(secret)
	if err != nil {
		return nil, errScheme
	}
	return decryptCBC(block, mode.IV, info.Data)
}
