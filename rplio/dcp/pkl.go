package dcp

import (
	"fmt"
	"io"
	"strings"

	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// Packed is what a packing list says of one asset (ST 429-8 §6).
type Packed struct {
	Hash string
	Size model.Value[model.Units]
}

// ReadPKL reads a packing list's assets into a table.
func ReadPKL(src *io.SectionReader, into map[dcml.UUID]Packed) error {
	r, err := xmlin.Open(src)
	if err != nil {
		return err
	}
	if r.Root.Name.Local != "PackingList" {
		return fmt.Errorf("its root element is <%s>, not <PackingList>", r.Root.Name.Local)
	}
	asset := func(xmlin.Element) {
		fields := xmlin.Fields{}
		r.Children(func(e xmlin.Element) { r.Keep(fields, e.Name.Local, e) })
		id, _ := model.ParseUUID(fields["Id"].Text)
		packed := Packed{Hash: strings.Join(strings.Fields(fields["Hash"].Text), "")}
		if size, given := fields["Size"]; given {
			packed.Size, _ = model.ParseUnits(size.Text)
		}
		if key, ok := id.Get(); ok {
			into[key] = packed
		}
	}
	r.Children(func(e xmlin.Element) {
		if e.Name.Local == "AssetList" {
			r.Children(asset)
		}
	})
	return r.Close()
}
