package rplio

import (
	"time"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/inventory"
	"rpleditor/internal/schema"
	"rpleditor/internal/signature"
	"rpleditor/internal/track"
	"rpleditor/model"
)

type parsedDocument struct {
	stamp disk.Stamp
	*inventory.Document
}

// document holds a CPL, packing list or asset map against its schema, and verifies its signature.
func (l *Library) document(path string) *inventory.Document {
	stamp := disk.StampOf(path)
	fresh := func(p parsedDocument) bool { return p.stamp == stamp && p.Digest.Known() }
	return cached(&l.mu, &l.documents, path, fresh, func() parsedDocument { return parsedDocument{stamp, readDocument(path)} }).Document
}

func readDocument(path string) *inventory.Document {
	doc := &inventory.Document{Path: path}
	data, err := disk.Read(path, limit.XMLBytes)
	var outcome schema.Outcome
	if err == nil {
		doc.Digest = digestOf(data)
		outcome, err = schema.Check(sectionOf(data))
	}
	if err != nil {
		doc.Problem = err.Error()
		return doc
	}
	doc.Standard = outcome.Standard
	for _, f := range outcome.Faults {
		doc.Faults = append(doc.Faults, inventory.Fault{Line: f.Line, Message: f.Message, Slip: f.Slip})
	}
	if outcome.Signed {
		o := signature.Verify(data)
		doc.Signature = &inventory.Signature{Signer: o.Signer, Fault: o.Fault, Unjudged: o.Unjudged}
		if o.Expires.Before(time.Now()) {
			doc.Signature.Expired = o.Expires
		}
	}
	return doc
}

type parsedEssence struct {
	stamp disk.Stamp
	*inventory.Essence
}

func (l *Library) essence(path string, stamp disk.Stamp) *inventory.Essence {
	fresh := func(p parsedEssence) bool { return p.stamp == stamp && p.Unread == "" }
	return cached(&l.mu, &l.essences, path, fresh, func() parsedEssence { return parsedEssence{stamp, readEssence(path)} }).Essence
}

func readEssence(path string) *inventory.Essence {
	s, err := track.Inspect(path)
	switch {
	case passing(err):
		return &inventory.Essence{Unread: err.Error()}
	case err != nil:
		return &inventory.Essence{Problem: err.Error()}
	}
	kinds := [...]inventory.Kind{
		track.Other:   inventory.Data,
		track.Picture: inventory.Picture,
		track.Sound:   inventory.Sound,
		track.Text:    inventory.Text,
	}
	e := &inventory.Essence{
		Problem:       s.Cut,
		Sum:           s.Sum,
		ID:            s.ID,
		Kind:          kinds[s.Kind],
		Standard:      s.Standard,
		Rate:          s.Rate,
		Duration:      s.Declared,
		Indexed:       s.Indexed,
		Width:         s.Width,
		Height:        s.Height,
		Eyes:          s.Eyes(),
		MPEG:          s.MPEG,
		PQ:            s.PQ,
		Heaviest:      s.Heaviest,
		HeaviestBytes: s.HeaviestBytes,
		SampleRate:    s.SampleRate,
		Bits:          s.Bits,
		Labelled:      s.Labels != nil,
	}
	if s.Kind == track.Sound {
		e.Channels = s.ChannelNames()
	}
	if s.Encrypted {
		e.KeyID = model.Valid(s.KeyID)
	}
	return e
}
