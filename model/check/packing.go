package check

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// The codes of the rules below.
const (
	MismatchedHash Code = "mismatched-hash"
	UnlistedFile   Code = "unlisted-file"
	InvalidFont    Code = "invalid-font"
	InvalidImage   Code = "invalid-image"
	ChangedCPL     Code = "changed-cpl"
)

var hashRules = newGroup("file",
	define(Rule{
		Code: MismatchedHash, Family: Files, Severity: Error, Source: "ST 429-8 §6.3, §6.4",
		title: "File changed after packing", passed: "Every file matches its size and hash",
		When: "A file's hash or size is not the packing list's, the CPL's or the asset map's. Picture and sound are hashed only " +
			"when asked.",
	}),
	define(Rule{
		Code: UnlistedFile, Family: Files, Severity: Error, Source: "ST 429-8 §6",
		title: "File not in the package's lists", passed: "The package lists every file in its asset map and packing list",
		When: "A file of the package is not in the asset map, or not in the packing list, so no server ingests it.",
	}),
)

var attachmentRules = newGroup("text file",
	define(Rule{
		Code: InvalidFont, Family: Content, Severity: Error, Source: "ST 428-7 §5.11",
		title: "Font cannot be read", passed: "Every font can be read",
		When: "A font does not parse.",
	}),
	define(Rule{
		Code: InvalidImage, Family: Content, Severity: Error, Source: "ST 429-2 §8.4.3",
		title: "Image cannot be read", passed: "Every image is a readable PNG",
		When: "An image does not decode as a PNG.",
	}),
	LargeFile,
)

var playlistRules = newGroup("CPL",
	define(Rule{
		Code: ChangedCPL, Family: Files, Severity: Warning, Source: "ST 429-7 §6.1",
		title: "CPL changed on disk", passed: "Each CPL on disk is the one that the show holds",
		When: "The CPL on disk is no longer the one that the show holds.",
		Fix:  "Take it, keeping the edits that still apply",
	}),
	InvalidPlayRange,
)

const interopFontBytes = 640 << 10

// hashFault says how a file differs from its packing list, or gives nothing.
func hashFault(d model.Digest, p model.Packing) string {
	size, sized := p.Size.Get()
	switch {
	case p.Hash == "":
		return "has an empty hash in the packing list"
	case p.LineEnds:
		return "does not have the hash in the packing list, because its line ends were changed after packing"
	case p.Hash != d.Base64():
		return fmt.Sprintf("has the hash %s, and the packing list has %s; it was changed or damaged after packing", d.Base64(), p.Hash)
	case p.Size.IsInvalid() || (sized && int64(size) != d.Size):
		return fmt.Sprintf("has %s, and the packing list says %s", words.Count(d.Size, "byte"), p.Size)
	}
	return ""
}

// packed checks one file of a package, and gives what is wrong with it, if anything.
func (c *checker) packed(name string, d model.Digest, p model.Packing) (Code, string) {
	switch {
	case !p.InMap && p.InPackage && p.NoPKL == "":
		c.ran(hashRules)
		return UnlistedFile, "is not in the asset map, so no server ingests it"
	case !p.InPKL && p.NoPKL != "":
		c.skip(name, p.NoPKL, hashRules)
		return "", ""
	case !p.InPKL:
		c.ran(hashRules)
		return UnlistedFile, "is not in the packing list, so no server ingests it"
	case !d.Known():
		c.skip(name, "the file could not be read to its end", hashRules)
		return "", ""
	}
	c.ran(hashRules)
	return MismatchedHash, hashFault(d, p)
}

// packing checks a text file that a package lists. One that an RPL alone names has no hash to be held to.
func (t *textFile) packing() {
	src := t.src
	if !src.Packing.InMap {
		if src.Packing.InPackage && src.Packing.NoPKL != "" && t.file.Origin == model.Located {
			t.skip(t.name(), src.Packing.NoPKL, hashRules)
		}
		return
	}
	code, fault := t.packed(t.name(), src.Digest, src.Packing)
	if file := t.cplFile(t.at.Item.CPL); fault == "" && file != nil {
		if hash, given := file.Hashes[src.Packing.ID]; given && hash != src.Digest.Base64() {
			code, fault = MismatchedHash, fmt.Sprintf("has the hash %s, and the CPL has %s", src.Digest.Base64(),
				cmp.Or(hash, "an empty one"))
		}
	}
	if fault != "" {
		t.say(code, "%s %s.", t.theFile(), fault)
	}
}

// attachments checks the fonts and images that were found. Those with one fault are named together.
func (t *textFile) attachments() {
	type cause struct {
		code  Code
		fault string
	}
	var order []cause
	names := map[cause][]string{}
	note := func(code Code, ref, fault string) {
		c := cause{code, fault}
		if names[c] == nil {
			order = append(order, c)
		}
		names[c] = append(names[c], words.Quote(ref))
	}
	text, unread := t.src.Text, ""
	for _, ref := range t.src.Refs {
		a := t.Sources.Attachment(t.at.Resource, t.src, ref)
		isFont := slices.ContainsFunc(text.Fonts, func(f model.Font) bool { return f.Ref == ref })
		switch {
		case a == nil:
			unread = "a font or image was not found"
			continue
		case a.Unread != "":
			unread = "a font or image could not be read: " + a.Unread
		case isFont && a.Font == nil:
			note(InvalidFont, ref, "cannot be used as a font: "+cmp.Or(a.Problem, "it is an image"))
		case !isFont && strings.HasPrefix(a.Problem, "it is not") || !isFont && a.Font != nil:
			note(InvalidImage, ref, "is not a PNG image")
		case !isFont && a.Problem != "":
			note(InvalidImage, ref, "cannot be used as an image: "+a.Problem)
		}
		if blob, _ := t.blob(ref); isFont && text.Standard == model.Interop && blob.Size > interopFontBytes {
			t.say(LargeFile, "The font %s is %s; Interop projectors load at most 640 kB.", named{words.Quote(ref), "file"},
				words.Bytes(blob.Size)).
				cite("Interop 1.1 §2.7")
		}
		if t.src.Packing.InMap && a.Packing.InPackage && a.Digest.Known() {
			code, fault := t.packed(path.Base(ref), a.Digest, a.Packing)
			if fault != "" {
				note(code, ref, fault)
			}
		}
	}
	for _, c := range order {
		if all := names[c]; len(all) == 1 {
			t.say(c.code, "%s, which %s names, %s.", named{all[0], "a font or image"}, named{t.name(), "the text"}, c.fault)
		} else {
			t.say(c.code, "Each of %s, which %s names, %s.", someFiles(all), named{t.name(), "the text"}, c.fault)
		}
	}
	if unread != "" {
		t.skip(t.name(), unread, attachmentRules)
	} else {
		t.ran(attachmentRules)
	}
}

// cplFile gives what is known of a CPL's file, or nil where that is offline.
func (c *checker) cplFile(cpl *model.CPL) *model.CPLFile {
	if cpl == nil || c.Playlists[cpl.Path].Problem != "" {
		return nil
	}
	return c.Playlists.Current(cpl).File
}

// playlists holds each CPL of the show against the one on disk, and that against its package.
func (c *checker) playlists() {
	homes := map[*model.CPL]model.Node{}
	for _, item := range slices.Backward(c.Show.Items) {
		homes[item.CPL] = itemNode(item)
	}
	for _, held := range c.Show.CPLs() {
		at, name, file := homes[held], filepath.Base(held.Path), c.cplFile(held)
		if onDisk := c.Playlists[held.Path]; onDisk.Spoilt {
			c.add(UnreadableFile, at, "The CPL %s can no longer be read: %s.", named{name, "file"}, onDisk.Problem).File = name
		}
		if file == nil {
			cause := "the CPL was not read from disk"
			if problem := c.Playlists[held.Path].Problem; problem != "" {
				cause = "the CPL cannot be read, so the show was held against its own copy: " + problem
			}
			c.skip(name, cause, playlistRules, hashRules)
			if c.Inventory != nil {
				c.skip(name, cause, packageRules, essenceRules, reelRules)
			}
			continue
		}
		c.ran(playlistRules)
		current := c.Playlists.Current(held)
		if differences := held.Differences(current); differences != nil {
			n := c.add(ChangedCPL, at, "%s has changed since the show took it: %s.", named{name, "the CPL"}, words.List(differences))
			if lost := c.Show.LostByRevising(held, current); lost != nil {
				n.Message += " Taking it drops " + words.List(lost) + "."
				n.choice(model.Revise(held, current))
			} else {
				n.fix(model.Revise(held, current))
			}
			c.skip(name, "the show is laid out by an earlier version of the CPL", againstRules)
		}
		c.packedCPL(at, name, file)
	}
	for _, p := range c.Reels {
		if want, _ := c.Playlists.Expected(p); want != nil {
			c.mediaRange(p, "picture", want.Picture)
			c.mediaRange(p, "sound", want.Sound)
		}
	}
}

func (c *checker) packedCPL(at model.Node, name string, file *model.CPLFile) {
	switch p := file.Packing; {
	case c.Sources == nil:
	case !p.InPackage:
		c.skip(name, "the CPL has no asset map beside it, so it has no packing list", hashRules)
	case !p.InPKL && (p.NoPKL != "" || !p.InMap):
		c.skip(name, cmp.Or(p.NoPKL, "the packing list does not have the CPL"), hashRules)
	default:
		if code, fault := c.packed(name, file.Digest, p); fault != "" {
			c.add(code, at, "The CPL %s %s.", named{name, "file"}, fault).File = name
		}
	}
}

func (c *checker) mediaRange(p model.Placed, what string, m *model.Media) {
	if m == nil || !m.Intrinsic.IsValid() {
		return
	}
	if end := m.EntryPoint.Or(0).Plus(m.Duration.Or(0)); end > m.Intrinsic.Or(0) {
		c.add(InvalidPlayRange, reelNode(p), "In the CPL, the %s's EntryPoint + Duration is %s, but its IntrinsicDuration is %s.",
			what, words.Number(end), words.Number(m.Intrinsic.Or(0))).cite("ST 429-7 §8.1")
	}
}
