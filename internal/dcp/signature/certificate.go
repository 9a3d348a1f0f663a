package signature

import (
	"bytes"
	"crypto/rsa"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/keys"
)

// certificates applies the rules of ST 430-2 §6.2. Those with one fault are named together.
func (o *objections) certificates() {
	var order []string
	having := map[string][]string{}
	for i, cert := range o.path {
		faults := slices.Concat(o.formFaults(cert), useFaults(cert, i))
		if i+1 < len(o.path) {
			faults = append(faults, issuerFaults(cert, o.path[i+1])...)
		}
		for _, fault := range faults {
			if having[fault] == nil {
				order = append(order, fault)
			}
			having[fault] = append(having[fault], cert.Subject.CommonName)
		}
	}
	for _, fault := range order {
		if all := having[fault]; len(all) > 1 && len(all) == len(o.path) {
			o.add("every certificate %s", fault)
		} else if len(all) > 1 {
			o.add("each of the certificates %s %s", words.List(all), fault)
		} else {
			o.add("the certificate %s %s", all[0], fault)
		}
	}
}

// faultList holds predicates, such as "has no KeyUsage".
type faultList []string

func (l *faultList) addIf(is bool, fault string) {
	if is {
		*l = append(*l, fault)
	}
}

func (o *objections) formFaults(cert *x509.Certificate) (faults faultList) {
	key, isRSA := cert.PublicKey.(*rsa.PublicKey)
	method := cert.SignatureAlgorithm
	faults.addIf(cert.Version != 3, "is not of X.509 version 3")
	faults.addIf(!isPrintable(cert.RawSubject) || !isPrintable(cert.RawIssuer), "has a name that is no PrintableString")
	faults.addIf(!isRSA || key.N.BitLen() != 2048 || key.E != 65537, "has another key than RSA of 2048 bits with the exponent 65537")
	faults.addIf(method != x509.SHA256WithRSA && (o.smpte || method != x509.SHA1WithRSA), "is signed with "+method.String())
	faults.addIf(isRSA && qualifierOf(cert.Subject) != keys.Thumbprint(key), "lacks its key's thumbprint as its dnQualifier")
	faults.addIf(len(cert.Subject.Organization) == 0, "names no organization")
	faults.addIf(!hasExtension(cert, authorityKeyID), "has no AuthorityKeyIdentifier")
	faults.addIf(len(cert.UnhandledCriticalExtensions) > 0, "has an unknown critical extension")
	return faults
}

// useFaults is given how many certificates lie below this one.
func useFaults(cert *x509.Certificate, below int) (faults faultList) {
	const leafUse = x509.KeyUsageDigitalSignature | x509.KeyUsageKeyEncipherment
	signsCertificates := cert.KeyUsage&x509.KeyUsageCertSign != 0
	switch {
	case !cert.BasicConstraintsValid:
		faults.addIf(true, "has no BasicConstraints")
	case below == 0:
		faults.addIf(cert.IsCA, "is an authority's, and signs a document")
	case !cert.IsCA:
		faults.addIf(true, "is no authority's, and issues another")
	default:
		faults.addIf(cert.MaxPathLen < below-1, "has no path length, or one too short for its chain")
	}
	if below == 0 {
		faults.addIf(cert.KeyUsage&leafUse != leafUse || signsCertificates, "has another KeyUsage than signing and key encipherment")
	} else {
		faults.addIf(!signsCertificates, "has no KeyUsage for signing certificates")
	}
	return faults
}

func issuerFaults(cert, issuer *x509.Certificate) (faults faultList) {
	faults.addIf(!bytes.Equal(cert.RawIssuer, issuer.RawSubject), "names another issuer than the one that signed it")
	faults.addIf(!slices.Equal(cert.Subject.Organization, issuer.Subject.Organization), "is of another organization than its issuer")
	faults.addIf(cert.NotBefore.Before(issuer.NotBefore) || cert.NotAfter.After(issuer.NotAfter), "has dates outside its issuer's")
	return faults
}

var (
	authorityKeyID = asn1.ObjectIdentifier{2, 5, 29, 35}
	dnQualifier    = asn1.ObjectIdentifier{2, 5, 4, 46}
)

func hasExtension(cert *x509.Certificate, id asn1.ObjectIdentifier) bool {
	return slices.ContainsFunc(cert.Extensions, func(e pkix.Extension) bool { return e.Id.Equal(id) })
}

func qualifierOf(name pkix.Name) string {
	for _, part := range name.Names {
		if value, isText := part.Value.(string); isText && part.Type.Equal(dnQualifier) {
			return value
		}
	}
	return ""
}

// namePartSET is one part of a name with its tags kept. Package asn1 goes by the end of the type's name.
type namePartSET []struct {
	Type  asn1.ObjectIdentifier
	Value asn1.RawValue
}

func isPrintable(der []byte) bool {
	var name []namePartSET
	_, err := asn1.Unmarshal(der, &name)
	for _, set := range name {
		for _, part := range set {
			if part.Value.Tag != asn1.TagPrintableString {
				return false
			}
		}
	}
	return err == nil
}
