package keys

import (
	"bytes"
	"crypto/cipher"
	"crypto/des"
	"crypto/rsa"
	"crypto/sha1"
	"crypto/x509/pkix"
	"encoding/asn1"
	"slices"

	"golang.org/x/text/encoding/unicode"
)

// contentInfo is a part of a PKCS #12 file (RFC 7292 §4). One that is encrypted as a whole holds certificates only.
type contentInfo struct {
	Type    asn1.ObjectIdentifier
	Content asn1.RawValue `asn1:"explicit,optional,tag:0"`
}

// unwrap reads what a part holds in the clear.
func (c contentInfo) unwrap(into any) bool {
	var der []byte
	if _, err := asn1.Unmarshal(c.Content.Bytes, &der); err != nil {
		return false
	}
	_, err := asn1.Unmarshal(der, into)
	return err == nil
}

// loneKey reads a PKCS #12 file without a certificate, which the library refuses once it has verified the passphrase.
func loneKey(data, passphrase []byte) (*rsa.PrivateKey, error) {
	const keyBag, shroudedKeyBag = "1.2.840.113549.1.12.10.1.1", "1.2.840.113549.1.12.10.1.2"
	var file struct {
		Version int
		Safe    contentInfo
	}
	var parts []contentInfo
	if _, err := asn1.Unmarshal(data, &file); err != nil || !file.Safe.unwrap(&parts) {
		return nil, ErrNotKey
	}
	for _, part := range parts {
		var bags []contentInfo // a bag starts as a part does
		part.unwrap(&bags)
		for _, bag := range bags {
			switch bag.Type.String() {
			case keyBag:
				return parseDER(bag.Content.Bytes)
			case shroudedKeyBag:
				der, err := unlockPKCS8(bag.Content.Bytes, passphrase)
				if err != nil {
					return nil, err
				}
				return parseDER(der)
			}
		}
	}
	return nil, ErrNotKey
}

// unlockPKCS8 takes PBES2, and the triple DES of RFC 7292 Appendix C, which Windows and OpenSSL 1 write.
func unlockPKCS8(der, passphrase []byte) ([]byte, error) {
	const tripleDES = "1.2.840.113549.1.12.1.3"
	var info struct {
		Scheme pkix.AlgorithmIdentifier
		Data   []byte
	}
	if _, err := asn1.Unmarshal(der, &info); err != nil || info.Scheme.Algorithm.String() != tripleDES {
		return unlockPBES2(der, passphrase)
	}
	var params struct {
		Salt       []byte
		Iterations int
	}
	_, err := asn1.Unmarshal(info.Scheme.Parameters.FullBytes, &params)
	if err != nil || len(params.Salt) == 0 || params.Iterations > mostIterations {
		return nil, errScheme
	}
	wide, err := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().Bytes(append(slices.Clone(passphrase), 0))
	if err != nil {
		return nil, ErrWrongPassphrase
	}
	const forKey, forIV, keyBytes = 1, 2, 24
	block, err := des.NewTripleDESCipher(deriveKey(forKey, wide, params.Salt, params.Iterations, keyBytes))
	if err != nil {
		return nil, errScheme
	}
	return decryptCBC(block, deriveKey(forIV, wide, params.Salt, params.Iterations, des.BlockSize), info.Data)
}

// deriveKey is the function of RFC 7292 Appendix B.2, with SHA-1.
func deriveKey(purpose byte, passphrase, salt []byte, iterations, size int) (out []byte) {
	const v = sha1.BlockSize
	filled := func(b []byte) []byte { return bytes.Repeat(b, v)[:(len(b)+v-1)/v*v] }
	input := slices.Concat(filled(salt), filled(passphrase))
	for len(out) < size {
		sum := sha1.Sum(slices.Concat(filled([]byte{purpose}), input))
		for range iterations - 1 {
			sum = sha1.Sum(sum[:])
		}
		out = append(out, sum[:]...)
		addend := filled(sum[:])
		for block := range slices.Chunk(input, v) {
			carry := 1
			for i := v - 1; i >= 0; i-- {
				carry += int(block[i]) + int(addend[i])
				block[i] = byte(carry)
				carry >>= 8
			}
		}
	}
	return out[:size]
}

// decryptCBC works in place, and takes the padding off.
func decryptCBC(block cipher.Block, iv, data []byte) ([]byte, error) {
	if len(iv) != block.BlockSize() || len(data) == 0 || len(data)%block.BlockSize() != 0 {
		return nil, errScheme
	}
	cipher.NewCBCDecrypter(block, iv).CryptBlocks(data, data)
	return data[:max(0, len(data)-int(data[len(data)-1]))], nil
}
