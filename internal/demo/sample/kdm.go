package sample

import (
	cryptorand "crypto/rand"
	"crypto/rsa"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"html"
	"slices"
	"strings"
	"time"

	"rpleditor/internal/keys"
)

// KDM gives an unsigned KDM with the keys of an encrypted package, for a recipient and a window.
func (p Package) KDM(recipient *rsa.PublicKey, from, until time.Time) (string, error) {
	const form = "2006-01-02T15:04:05-07:00"
	var list, sealed strings.Builder
	cpl := ID(p.Title)
	for _, kind := range []string{"MDIK", "MDAK", "MDSK"} {
		key := p.Key(kind)
		block := slices.Concat([]byte(keys.StructureID), make([]byte, 20), cpl[:], []byte(kind), key.ID[:],
			[]byte(from.Format(form)+until.Format(form)), key.Secret[:])
		value, err := rsa.EncryptOAEP(sha1.New(), cryptorand.Reader, recipient, block, nil)
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&list, "      <TypedKeyId><KeyType>%s</KeyType><KeyId>%s</KeyId></TypedKeyId>\n", kind, key.ID)
		fmt.Fprintf(&sealed, "    <EncryptedKey xmlns=\"http://www.w3.org/2001/04/xmlenc#\">"+
			"<CipherData><CipherValue>%s</CipherValue></CipherData></EncryptedKey>\n", base64.StdEncoding.EncodeToString(value))
	}
	return fmt.Sprintf(declaration+`<DCinemaSecurityMessage xmlns="http://www.smpte-ra.org/schemas/430-3/2006/ETM">
  <AuthenticatedPublic><RequiredExtensions><KDMRequiredExtensions xmlns="http://www.smpte-ra.org/schemas/430-1/2006/KDM">
    <Recipient><X509SubjectName>dnQualifier=%s,CN=demo</X509SubjectName></Recipient>
    <CompositionPlaylistId>%s</CompositionPlaylistId>
    <ContentTitleText>%s</ContentTitleText>
    <ContentKeysNotValidBefore>%s</ContentKeysNotValidBefore>
    <ContentKeysNotValidAfter>%s</ContentKeysNotValidAfter>
    <KeyIdList>
%s    </KeyIdList>
  </KDMRequiredExtensions></RequiredExtensions></AuthenticatedPublic>
  <AuthenticatedPrivate>
%s  </AuthenticatedPrivate>
</DCinemaSecurityMessage>
`, keys.Thumbprint(recipient), cpl, html.EscapeString(p.Title), from.Format(form), until.Format(form), &list, &sealed), nil
}

// Key gives the key of a type, such as MDSK, or nil for a clear package.
func (p Package) Key(kind string) *ContentKey {
	if p.Secret == "" {
		return nil
	}
	sum := sha256.Sum256([]byte(p.Secret + kind))
	return &ContentKey{ID: ID(p.Title + kind), Type: kind, Secret: [16]byte(sum[:])}
}

// PEM gives a private key as a file holds it.
func PEM(key *rsa.PrivateKey) string {
	return string(pem.EncodeToMemory(&pem.Block{Type: "RSA PRIVATE KEY", Bytes: x509.MarshalPKCS1PrivateKey(key)}))
}
