package keys

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha1"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/pem"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"time"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
)

// The files that WriteIdentity makes.
const (
	KeyFile   = "private-key.pem"
	LeafFile  = "certificate.pem"
	ChainFile = "chain.pem" // the leaf, the intermediate and the root
)

// DefaultOrganization stands in the certificates of a user who names none.
const DefaultOrganization = "RPL Editor"

// ST 430-2 has every name be a PrintableString.
var printable = regexp.MustCompile(`^[A-Za-z0-9 '()+,./:=?-]{1,64}$`)

// CheckOrganization refuses a name that a certificate cannot hold.
func CheckOrganization(name string) error {
	if !printable.MatchString(name) {
		return fmt.Errorf("the organization is %s; a cinema certificate allows up to 64 unaccented letters, digits, spaces and '()+,./:=?-",
			words.Quote(name))
	}
	return nil
}

// WriteIdentity makes a private key, and the chain of certificates (ST 430-2) that a KDM can be issued to.
// It replaces no file. The keys of the root and the intermediate are thrown away.
func WriteIdentity(dir, organization string, now time.Time) error {
	if err := CheckOrganization(organization); err != nil {
		return err
	}
	for _, name := range []string{KeyFile, LeafFile, ChainFile} {
		if path := filepath.Join(dir, name); !disk.Absent(path) {
			return fmt.Errorf("%s exists, and KDMs may have been issued to it; choose another folder", path)
		}
	}
	key, chain, err := NewChain(organization, "SM", now)
	if err != nil {
		return err
	}
	var all []byte
	for _, cert := range chain {
		all = append(all, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: cert.Raw})...)
	}
	return createAll(dir, []newFile{
		{KeyFile, 0o600, pem.EncodeToMemory(&pem.Block{Type: "RSA PRIVATE KEY", Bytes: x509.MarshalPKCS1PrivateKey(key)})},
		{LeafFile, 0o666, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: chain[0].Raw})},
		{ChainFile, 0o666, all},
	})
}

type newFile struct {
	name string
	mode os.FileMode
	data []byte
}

func createAll(dir string, files []newFile) (err error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var made []string
	for _, file := range files {
		var f *os.File
		f, err = os.OpenFile(filepath.Join(dir, file.name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, file.mode)
		if err != nil {
			break
		}
		made = append(made, f.Name())
		_, err = f.Write(file.data)
		err = errors.Join(err, f.Sync(), f.Close())
		if err != nil {
			break
		}
	}
	for _, path := range made {
		if err != nil {
			_ = os.Remove(path)
		}
	}
	return err
}

// NewChain makes a key with its certificate for a role, then that of an intermediate and of a root. They last ten years.
func NewChain(organization, role string, now time.Time) (key *rsa.PrivateKey, chain []*x509.Certificate, err error) {
	for depth, name := range []string{".root", ".intermediate", role + ".rpl-editor"} {
		issuerKey := key
		key, err = rsa.GenerateKey(rand.Reader, 2048)
		if err != nil {
			return nil, nil, err
		}
		cert, err := template(organization, name, &key.PublicKey)
		if err != nil {
			return nil, nil, err
		}
		// Each lies within its issuer's time.
		cert.NotBefore, cert.NotAfter = now.AddDate(0, 0, depth-3), now.AddDate(10, 0, 2-depth)
		cert.AuthorityKeyId = cert.SubjectKeyId
		if depth < 2 {
			cert.IsCA, cert.MaxPathLen, cert.KeyUsage = true, 3-depth, x509.KeyUsageCertSign
		}
		issuer := cert
		if depth == 0 {
			issuerKey = key
		} else {
			issuer = chain[0]
		}
		der, err := x509.CreateCertificate(rand.Reader, cert, issuer, &key.PublicKey, issuerKey)
		if err == nil {
			cert, err = x509.ParseCertificate(der)
		}
		if err != nil {
			return nil, nil, err
		}
		chain = append([]*x509.Certificate{cert}, chain...)
	}
	return key, chain, nil
}

func template(organization, name string, public *rsa.PublicKey) (*x509.Certificate, error) {
	part := func(kind int, value string) pkix.RelativeDistinguishedNameSET {
		return pkix.RelativeDistinguishedNameSET{{Type: asn1.ObjectIdentifier{2, 5, 4, kind}, Value: value}}
	}
	const o, ou, cn, dnQualifier = 10, 11, 3, 46
	subject, err := asn1.Marshal(pkix.RDNSequence{
		part(o, organization), part(ou, organization), part(cn, name), part(dnQualifier, Thumbprint(public)),
	})
	if err != nil {
		return nil, err
	}
	serial, err := rand.Int(rand.Reader, big.NewInt(1<<62))
	if err != nil {
		return nil, err
	}
	id := sha1.Sum(x509.MarshalPKCS1PublicKey(public))
	return &x509.Certificate{
		SerialNumber: serial.Add(serial, big.NewInt(1)), RawSubject: subject, SubjectKeyId: id[:], BasicConstraintsValid: true,
		SignatureAlgorithm: x509.SHA256WithRSA, KeyUsage: x509.KeyUsageDigitalSignature | x509.KeyUsageKeyEncipherment,
	}, nil
}
