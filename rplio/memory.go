package rplio

import (
	"fmt"

	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
)

// ParseRPL reads an RPL that is not in a file, such as one that a server sent. Its relative URLs lead nowhere.
func ParseRPL(data []byte, name string) (*Document, error) {
	x, err := xmlin.Open(sectionOf(data))
	if err != nil {
		return nil, err
	}
	if x.Root.Name.Local != "ResourcePresentationList" {
		return nil, fmt.Errorf("it is XML with the root element <%s>, and no RPL", x.Root.Name.Local)
	}
	doc := &Document{Kind: KindRPL, Digest: digestOf(data)}
	doc.Show, doc.Findings, err = readRPL(x, "", name)
	if err != nil {
		return nil, err
	}
	return doc, nil
}

// ParseSource reads plain timed text, a font or an image that is not in a file.
func (l *Library) ParseSource(data []byte) *model.Source {
	src := &model.Source{Size: int64(len(data)), Digest: digestOf(data)}
	src.XML = model.Blob{Size: src.Size, Memory: &data}
	if err := l.parsePlain(src, data); err != nil {
		src.State, src.Problem = model.Foreign, err.Error()
	}
	return src
}
