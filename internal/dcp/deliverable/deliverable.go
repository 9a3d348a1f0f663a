// Package deliverable lists the files that leave the program together, as a bundle, an export or a version file,
// and writes all of them or none.
package deliverable

import "rpleditor/model"

// Plan is a show whose resources name plain XML, fonts and images, with where each of those comes from.
type Plan struct {
	Show  *model.Show
	Files []File
	// Signature changes when anything that a device would get does.
	Signature string
	Decrypted bool // some of the files are encrypted in their package
}

// File is one file of a Plan.
type File struct {
	Name string // from the RPL's folder, with forward slashes
	From model.Blob
}

// InMemory gives some bytes as a Blob.
func InMemory(data []byte) model.Blob { return model.Blob{Size: int64(len(data)), Memory: &data} }
