package verdict

import (
	"encoding/hex"
	"maps"
	"reflect"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
)

// Kept gives the evidence that a show brings with it: the hashes that its review has read.
func Kept(show *model.Show) Evidence { return Evidence{kept: show.Hashes} }

// Hashes gives those that the show is to keep, by path. The caller must not change them.
func (e Evidence) Hashes() map[string]model.FileHash { return e.kept }

// WithHashes adds the hashes of another reading, such as one that was cancelled. The next Look holds them against their files.
func (e Evidence) WithHashes(read map[string]model.FileHash) Evidence {
	kept, hashes := map[string]model.FileHash{}, maps.Clone(e.hashes)
	maps.Copy(kept, e.kept)
	for path, hash := range read {
		if !reflect.DeepEqual(kept[path], hash) {
			kept[path] = hash
			delete(hashes, path)
		}
	}
	e.kept, e.hashes = kept, hashes
	return e
}

// SameHashes reports whether a show would keep the same of two readings.
func (e Evidence) SameHashes(o Evidence) bool {
	return maps.EqualFunc(e.kept, o.kept, func(a, b model.FileHash) bool { return reflect.DeepEqual(a, b) })
}

// Record gives a show with the options of its review, and the hashes that have been read.
func (e Evidence) Record(show *model.Show, o Options) *model.Show {
	recorded := *show
	recorded.Options, recorded.Hashes = o.ForShow(), e.kept
	return &recorded
}

// keepHashes takes over the earlier hashes of files that e has not read itself. One goes only when its file is there
// and differs, so a drive that is away for a while costs nothing.
func (e *Evidence) keepHashes(before Evidence) {
	read := e.hashes
	e.hashes, e.kept = inventory.Hashes{}, map[string]model.FileHash{}
	maps.Copy(e.kept, before.kept)
	for _, entry := range e.disk.Inventory.Checked() {
		if !entry.Present() {
			continue
		}
		hashed, known := read.Of(entry)
		if !known {
			hashed, known = before.hashOf(entry)
		}
		if known {
			e.hashes[entry.Path] = hashed
		}
		if hashed.Hash == "" {
			delete(e.kept, entry.Path)
		} else {
			e.kept[entry.Path] = fileHash(entry, hashed)
		}
	}
}

// hashOf gives what is known of a file that still has the size, time and header that it had.
func (e Evidence) hashOf(entry *inventory.Entry) (inventory.Hashed, bool) {
	kept, isKept := e.kept[entry.Path]
	stamp := disk.Stamp{Size: kept.Size, Modified: kept.Modified}
	if isKept && (stamp != entry.Stamp || kept.Header != headerOf(entry)) {
		return inventory.Hashed{}, false
	}
	// That of this run may say more, such as why the file could not be read.
	if hashed, known := e.hashes.Of(entry); known {
		return hashed, true
	}
	return inventory.Hashed{Stamp: stamp, Hash: inventory.Hash(kept.SHA1), Levels: levelsOf(kept)}, isKept
}

func levelsOf(kept model.FileHash) *inventory.Levels {
	if kept.Sounding == nil {
		return nil
	}
	levels := &inventory.Levels{Sounding: make([][]inventory.Span, len(kept.Sounding))}
	for channel, spans := range kept.Sounding {
		for _, span := range spans {
			levels.Sounding[channel] = append(levels.Sounding[channel], inventory.Span(span))
		}
	}
	return levels
}

// fileHash leaves out what was heard with a key, which stays in memory.
func fileHash(entry *inventory.Entry, hashed inventory.Hashed) model.FileHash {
	kept := model.FileHash{SHA1: hashed.Hash.String(), Size: entry.Stamp.Size, Modified: entry.Stamp.Modified, Header: headerOf(entry)}
	levels := hashed.Levels
	if levels == nil || levels.Decrypted || levels.Problem != "" {
		return kept
	}
	for _, channel := range levels.Sounding {
		var spans []model.Span
		for _, span := range channel {
			spans = append(spans, model.Span(span))
		}
		kept.Sounding = append(kept.Sounding, spans)
	}
	return kept
}

func headerOf(entry *inventory.Entry) string {
	if entry.Essence == nil {
		return ""
	}
	return hex.EncodeToString(entry.Essence.Sum[:])
}
