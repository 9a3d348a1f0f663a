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
	Hash       string
	Size       model.Value[model.Units]
	NoHash     bool   // the element is absent, as Interop allows
	Type, Name string // its MIME type and OriginalFileName
	// Line is where it is listed, and Again where it is listed a second time, or zero.
	Line, Again int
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
	asset := func(start xmlin.Element) {
		fields := xmlin.Fields{}
		r.Children(func(e xmlin.Element) { r.Keep(fields, e.Name.Local, e) })
		id, _ := model.ParseUUID(fields["Id"].Text)
		packed := Packed{Hash: strings.Join(strings.Fields(fields["Hash"].Text), "")}
		if size, given := fields["Size"]; given {
			packed.Size, _ = model.ParseUnits(size.Text)
		}
		_, hashed := fields["Hash"]
		packed.NoHash, packed.Type, packed.Name, packed.Line = !hashed, fields["Type"].Text, fields["OriginalFileName"].Text, start.Line
		if key, ok := id.Get(); ok {
			if first, twice := into[key]; twice {
				packed.Line, packed.Again = first.Line, start.Line
			}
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
