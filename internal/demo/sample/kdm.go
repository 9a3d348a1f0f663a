package sample

import (
	cryptorand "crypto/rand"
	"crypto/rsa"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"html"
	"slices"
	"strings"
	"time"

	"rpleditor/internal/dcp/keys"
	"rpleditor/model/dcml"
)

// KDM gives a KDM with the keys of an encrypted package, for a recipient of whom only the key is known. It is not signed.
func (p Package) KDM(recipient *rsa.PublicKey, from, until time.Time) (string, error) {
	p.Signer = nil
	return p.kdm(recipient, "<X509SubjectName>dnQualifier="+keys.Thumbprint(recipient)+",CN=demo</X509SubjectName>", from, until)
}

// SignedKDM gives a KDM (ST 430-1) of a package that has a Signer, for the holder of a certificate.
func (p Package) SignedKDM(recipient *Signer, from, until time.Time) (string, error) {
	cert := recipient.Chain[0]
	name := fmt.Sprintf("<X509IssuerSerial>%s</X509IssuerSerial><X509SubjectName>%s</X509SubjectName>",
		issuerAndSerial(cert), nameOf(cert.RawSubject))
	kdm, err := p.kdm(&recipient.Key.PublicKey, name, from, until)
	if err != nil {
		return "", err
	}
	return p.Signer.signMessage(kdm), nil
}

// kdmForm's one device is the digest of nothing, which stands for any.
const kdmForm = declaration + `<DCinemaSecurityMessage xmlns="http://www.smpte-ra.org/schemas/430-3/2006/ETM" ` + signatureSpace +
	` xmlns:enc="http://www.w3.org/2001/04/xmlenc#">
  <AuthenticatedPublic Id="ID_AuthenticatedPublic">
    <MessageId>%s</MessageId>
    <MessageType>http://www.smpte-ra.org/430-1/2006/KDM#kdm-key-type</MessageType>
    <IssueDate>%s</IssueDate>
    <Signer>%s</Signer>
    <RequiredExtensions><KDMRequiredExtensions xmlns="http://www.smpte-ra.org/schemas/430-1/2006/KDM">
      <Recipient>%s</Recipient>
      <CompositionPlaylistId>%s</CompositionPlaylistId>
      <ContentTitleText>%s</ContentTitleText>
      <ContentKeysNotValidBefore>%s</ContentKeysNotValidBefore>
      <ContentKeysNotValidAfter>%s</ContentKeysNotValidAfter>
      <AuthorizedDeviceInfo>
        <DeviceListIdentifier>%s</DeviceListIdentifier>
        <DeviceList><CertificateThumbprint>2jmj7l5rSw0yVb/vlWAYkK/YBwk=</CertificateThumbprint></DeviceList>
      </AuthorizedDeviceInfo>
      <KeyIdList>
%s      </KeyIdList>
    </KDMRequiredExtensions></RequiredExtensions>
    <NonCriticalExtensions/>
  </AuthenticatedPublic>
  <AuthenticatedPrivate Id="ID_AuthenticatedPrivate">
%s  </AuthenticatedPrivate>
</DCinemaSecurityMessage>
`

const sealedKeyForm = `    <enc:EncryptedKey>
      <enc:EncryptionMethod Algorithm="http://www.w3.org/2001/04/xmlenc#rsa-oaep-mgf1p">
        <ds:DigestMethod Algorithm="http://www.w3.org/2000/09/xmldsig#sha1"/>
      </enc:EncryptionMethod>
      <enc:CipherData><enc:CipherValue>%s</enc:CipherValue></enc:CipherData>
    </enc:EncryptedKey>
`

func (p Package) kdm(recipient *rsa.PublicKey, name string, from, until time.Time) (string, error) {
	var list, sealed strings.Builder
	var thumbprint [sha1.Size]byte
	cpl, issued, signer := ID(p.Title), from, ""
	if p.Signer != nil {
		const tagAndLength = 4 // which ST 430-2 §5.4 leaves out
		thumbprint = sha1.Sum(p.Signer.Chain[0].RawTBSCertificate[tagAndLength:])
		issued, signer = p.Signer.Time, issuerAndSerial(p.Signer.Chain[0])
	}
	for _, kind := range []string{"MDIK", "MDAK", "MDSK"} {
		key := p.Key(kind)
		block := slices.Concat([]byte(keys.StructureID), thumbprint[:], cpl[:], []byte(kind), key.ID[:],
			[]byte(from.Format(dateForm)+until.Format(dateForm)), key.Secret[:])
		value, err := rsa.EncryptOAEP(sha1.New(), cryptorand.Reader, recipient, block, nil)
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&list, "        <TypedKeyId><KeyType>%s</KeyType><KeyId>%s</KeyId></TypedKeyId>\n", kind, key.ID)
		fmt.Fprintf(&sealed, sealedKeyForm, base64Of(value))
	}
	return fmt.Sprintf(kdmForm, dcml.NewUUID(), issued.Format(dateForm), signer, name, cpl, html.EscapeString(p.Title),
		from.Format(dateForm), until.Format(dateForm), dcml.NewUUID(), &list, &sealed), nil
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
