package rplio

import (
	"time"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/dcp/schema"
	"rpleditor/internal/dcp/signature"
	"rpleditor/internal/mxf/trackreader"
	"rpleditor/internal/mxf/triplet"
	"rpleditor/model"
)

type parsedDocument struct {
	stamp disk.Stamp
	*inventory.Document
}

// document holds a CPL, packing list, asset map or VOLINDEX against its schema, and verifies its signature.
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
		doc.Faults = append(doc.Faults, inventory.Fault{Line: f.Line, Message: f.Message, Slip: f.Slip, Refused: f.Refused})
	}
	readHeading(data, doc)
	if outcome.Signed {
		o := signature.Verify(data)
		doc.Signature = &inventory.Signature{
			Signer:     o.Signer,
			Fault:      o.Fault,
			Unjudged:   o.Unjudged,
			Objections: o.Objections,
			Past2038:   o.Past2038,
		}
		if o.Expires.Before(time.Now()) {
			doc.Signature.Expired = o.Expires
		}
	}
	return doc
}

type parsedEssence struct {
	stamp disk.Stamp
	key   *keys.Key
	*inventory.Essence
}

func (l *Library) essence(path string, stamp disk.Stamp) *inventory.Essence {
	fresh := func(p parsedEssence) bool { return p.stamp == stamp && p.Unread == "" }
	return cached(
		&l.mu,
		&l.essences,
		path,
		fresh,
		func() parsedEssence { return parsedEssence{stamp: stamp, Essence: readEssence(path)} },
	).Essence
}

// unlocked gives what is known of an encrypted picture once its first frame has been decrypted.
func (l *Library) unlocked(e *inventory.Entry, key *keys.Key) *inventory.Essence {
	fresh := func(p parsedEssence) bool { return p.stamp == e.Stamp && p.key == key }
	return cached(&l.mu, &l.essences, e.Path+"\x00unlocked", fresh, func() parsedEssence {
		f, err := trackreader.Open(e.Path)
		if err != nil {
			return parsedEssence{Essence: e.Essence}
		}
		defer f.Close()
		opened := *e.Essence
		switch codestream, err := f.Codestream(key); {
		case err == nil:
			opened.Codestream = codestream
		case triplet.IsDamage(err):
			opened.Damage = err.Error()
		}
		return parsedEssence{stamp: e.Stamp, key: key, Essence: &opened}
	}).Essence
}

func readEssence(path string) *inventory.Essence {
	s, err := trackreader.Inspect(path)
	switch {
	case passing(err):
		return &inventory.Essence{Unread: err.Error()}
	case err != nil:
		return &inventory.Essence{Problem: err.Error()}
	}
	kinds := [...]inventory.Kind{
		trackreader.Other:   inventory.Data,
		trackreader.Picture: inventory.Picture,
		trackreader.Sound:   inventory.Sound,
		trackreader.Text:    inventory.Text,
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
		Codestream:    s.Codestream,
		Assignment:    s.Assignment,
		BlockAlign:    s.BlockAlign,
		MostChannels:  s.MostChannels,
		MostObjects:   s.MostObjects,
		DataCoding:    s.DataCoding,
		Labelled:      s.Labels != nil,
	}
	if s.Kind == trackreader.Sound {
		e.Channels = s.ChannelNames()
	}
	if s.Encrypted {
		e.KeyID = model.Valid(s.KeyID)
	}
	return e
}
