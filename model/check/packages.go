package check

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// The codes of the rules below.
const (
	InvalidPackage  Code = "invalid-package"
	MissingAssetMap Code = "missing-asset-map"
	StrayFile       Code = "stray-file"
	InvalidPath     Code = "invalid-path"
	MissingEssence  Code = "missing-essence"
)

var packageRules = newGroup("package",
	define(Rule{
		Code: InvalidPackage, Family: Packages, Severity: Error, Source: "ST 429-7, ST 429-8, ST 429-9",
		title: "Package document against its schema", passed: "The CPL, packing list and asset map fit their schemas",
		When: "A CPL, PKL or asset map is against its schema, lists an Id twice, or has a path with a backslash or out of its folder. " +
			"A second volume, a VOLINDEX that is absent or invalid, and a file that is listed under another Id or Type, are warnings.",
	}),
	define(Rule{
		Code: InvalidPath, Family: Packages, Severity: Warning, Source: "ST 429-9 §7.1, Annex A",
		title: "Path unfit for a server", passed: "Every path is one that a server takes",
		When: "A path in the asset map has other characters than A-Z a-z 0-9 . _ - /, over 100 of them, or over 10 parts.",
	}),
	define(Rule{
		Code: MissingAssetMap, Family: Packages, Severity: Error, Source: "ST 429-9",
		title: "No asset map", passed: "Each package has an asset map",
		When: "A package has no asset map, or one with a name that no server looks for. Its files are then found by their Ids.",
	}),
	define(Rule{
		Code: StrayFile, Family: Packages, Severity: Info, Source: "ST 429-9",
		title: "File that no list has", passed: "The package's folder holds nothing else",
		When: "The folder has a file that its asset map does not list. A show file, an RPL and the litter of an operating system do " +
			"not count.",
	}),
)

var deliveryRules = newGroup("file",
	define(Rule{
		Code: MissingEssence, Family: Packages, Severity: Warning, Source: "ST 429-9",
		title: "Listed file not on disk", passed: "Every file that the package lists is there",
		When: "A file that the package lists is not on disk. The verdict is at best incomplete.",
	}),
)

// packages checks each CPL of the show as it is on disk, and the whole of the package that it lies in.
func (c *checker) packages() {
	if c.Inventory == nil {
		if c.Sources == nil && c.Show.CPLs() != nil {
			c.skip("", "the files were not read", packageRules, essenceRules)
		}
		return
	}
	homes := map[string]model.Node{}
	for _, item := range slices.Backward(c.Show.Items) {
		if item.CPL != nil {
			homes[item.CPL.Path] = itemNode(item)
		}
	}
	done, seen := map[*inventory.Package]bool{nil: true}, c.seenFiles()
	for _, held := range c.Show.CPLs() {
		file, at := c.Inventory.CPLs[held.Path], homes[held.Path]
		if file == nil || seen[held.Path] == judged {
			continue
		}
		seen[held.Path] = judged
		c.ran(packageRules)
		c.packageDocument(at, &file.Document)
		(&composition{checker: c, at: at, cpl: c.Playlists.Current(held), file: file, seen: seen}).check()
	}
	for _, held := range c.Show.CPLs() {
		if file := c.Inventory.CPLs[held.Path]; file != nil && !done[file.Home] {
			done[file.Home] = true
			c.pack(homes[held.Path], file.Home, seen)
		}
	}
}

// sight is how far a file has been looked at by other rules.
type sight uint8

const (
	unseen sight = iota
	hashed       // read whole, and held against its packing list
	judged
)

func (c *checker) seenFiles() map[string]sight {
	seen := map[string]sight{}
	for _, res := range c.Resources() {
		for _, f := range res.Files {
			if src := c.Sources[f]; src != nil && (src.Digest.Known() || src.State == model.Missing) {
				seen[src.Path] = hashed
				for _, blob := range src.Ancillary {
					seen[blob.Path] = hashed
				}
			}
		}
	}
	delete(seen, "")
	return seen
}

// about adds a finding on a file of a package.
func (c *checker) about(code Code, at model.Node, name, format string, args ...any) note {
	n := c.add(code, at, format, args...)
	n.File, n.Line = path.Base(name), 0
	return n
}

// inFile is about, for a message that is followed by the file's name. That may be long, and the point comes first.
func (c *checker) inFile(code Code, at model.Node, name, format string, args ...any) note {
	return c.about(code, at, name, "%s (%s).", fmt.Sprintf(format, args...), name)
}

func (c *checker) packageDocument(at model.Node, doc *inventory.Document) {
	name := filepath.Base(doc.Path)
	isVolumeIndex := strings.HasPrefix(strings.ToUpper(name), "VOLINDEX")
	for _, fault := range doc.Faults {
		// A spelling that the reader has mended has its own finding.
		if slices.ContainsFunc(c.findings, func(f Finding) bool {
			return f.Code == InvalidSpelling && f.File == name && f.FileLine == fault.Line &&
				firstWord(f.Message) == firstWord(fault.Message)
		}) {
			continue
		}
		n := c.about(InvalidPackage, at, name, "%s (%s, line %d).", fault.Message, name, fault.Line)
		n.FileLine = fault.Line
		switch {
		case fault.Refused && c.Profile == RDD52:
			n.softened = true
		case fault.Slip:
			n.lower()
		}
		if fault.Risk || isVolumeIndex {
			n.softened, n.title = true, riskTitle
		}
	}
	c.signature(at, doc)
}

func firstWord(text string) string {
	word, _, _ := strings.Cut(text, " ")
	return word
}

func (c *checker) pack(at model.Node, p *inventory.Package, seen map[string]sight) {
	switch {
	case p.Misnamed != "":
		c.about(MissingAssetMap, at, p.Misnamed, "The asset map is named %s, and a server looks for ASSETMAP or ASSETMAP.xml.", p.Misnamed)
	case p.Map == nil:
		c.add(MissingAssetMap, at, "The package has no asset map, so no server ingests it; its files were found by the Ids inside them.")
	}
	if p.Map != nil {
		c.packageDocument(at, p.Map)
	}
	if p.Map != nil && p.Map.Problem != "" { // which the CPL's reader has reported
		c.skip(filepath.Base(p.Map.Path), "the asset map cannot be read", packageRules, deliveryRules, essenceRules)
	}
	for _, list := range p.Lists {
		seen[list.Path] = judged
		c.packageDocument(at, list)
		if name := filepath.Base(list.Path); list.Problem != "" && list.Digest.Known() {
			c.about(InvalidPackage, at, name, "The packing list %s cannot be read: %s.", named{name, "file"}, list.Problem)
		}
		if p.Map != nil && list.Standard != "" && p.Map.Standard != "" && list.Standard != p.Map.Standard {
			c.about(
				MismatchedStandard,
				at,
				filepath.Base(list.Path),
				"The packing list is %s, and the asset map is %s.",
				list.Standard,
				p.Map.Standard,
			)
		}
	}
	c.layout(at, p)
	c.entries(at, p, seen)
	if p.Strays != nil {
		var names []string
		for _, stray := range p.Strays {
			names = append(names, stray.Name)
		}
		c.about(StrayFile, at, names[0], "The folder has %s, which the asset map does not list, and which no server ingests.",
			someFiles(names))
	}
}

// entries checks every file that a package lists, as far as no other rule has.
func (c *checker) entries(at model.Node, p *inventory.Package, seen map[string]sight) {
	var absent []*inventory.Entry
	for _, e := range p.Entries {
		length, given := e.Length.Get()
		switch {
		case e.IsEssence && c.NoEssence:
		case p.Map == nil && !e.InPKL:
		case (!e.InMap || !e.Present()) && c.isAncillary(e):
		case !e.InMap && p.Map != nil:
			c.about(UnlistedFile, at, e.Name, "%s is in the packing list and not in the asset map, so no server finds it%s.",
				theFile(e.Name), c.strayWith(e.ID))
		case !e.Present() && seen[e.Path] != hashed && (e.Path != "" || p.Map == nil):
			absent = append(absent, e)
		case !e.Present():
		case seen[e.Path] == unseen:
			c.entry(at, e)
		case given && int64(length) != e.Stamp.Size && (!e.Size.IsValid() || int64(e.Size.Or(0)) == e.Stamp.Size):
			n := c.about(MismatchedHash, at, e.Name, "%s has %s, and the asset map says %s.", theFile(e.Name),
				words.Count(e.Stamp.Size, "byte"), words.Number(length))
			if cpl := c.Inventory.CPLs[e.Path]; cpl != nil && e.Hash.String() == cpl.Digest.Base64() {
				n.lower() // a CPL that was edited and packed again; a server reads it whole, to tell what the package holds
			}
		}
	}
	c.ran(deliveryRules)
	c.absent(at, "package", absent)
}

// isAncillary reports a font or image that a text names, and whose absence is that text's finding.
func (c *checker) isAncillary(e *inventory.Entry) bool {
	for _, src := range c.Sources {
		if slices.ContainsFunc(src.Refs, func(ref string) bool { return ref == e.ID.String() || path.Base(ref) == path.Base(e.Name) }) {
			return true
		}
	}
	return false
}

// absent makes one line of all the files that a package, or the OV that it plays from, lacks.
func (c *checker) absent(at model.Node, lister string, entries []*inventory.Entry) {
	if entries == nil {
		return
	}
	var names []string
	hints := ""
	for _, e := range entries {
		names = append(names, e.Name)
		if stray := c.strayWith(e.ID); stray != "" {
			hints += strings.Replace(stray, "its Id", "the Id of "+e.Name, 1)
		}
		c.skip(e.Name, "the "+lister+" lists files that are not on disk", essenceRules, hashRules, describingRules)
	}
	verb := "are"
	if len(names) == 1 {
		verb = "is"
	}
	c.about(MissingEssence, at, names[0], "The %s lists %s, which %s not on disk%s.", lister, someFiles(names), verb, hints)
}

// strayWith gives a clause that names a stray file which has an Id, or nothing.
func (c *checker) strayWith(id dcml.UUID) string {
	if c.Inventory == nil || id == (dcml.UUID{}) {
		return ""
	}
	for _, p := range c.Inventory.Packages {
		if i := slices.IndexFunc(p.Strays, func(s inventory.Stray) bool { return s.ID == id }); i >= 0 {
			return "; " + p.Strays[i].Name + " has its Id"
		}
	}
	return ""
}

// entry holds a file that is there against the size and, if that was asked for, the hash in its package's lists.
// It reports whether all is well.
func (c *checker) entry(at model.Node, e *inventory.Entry) bool {
	size, want := e.Stamp.Size, e.Hash.Or("")
	got, read := c.Hashes.Of(e)
	code, fault := MismatchedHash, ""
	switch {
	case e.NoPKL:
		c.skip(e.Name, "the package has no packing list that can be read", hashRules)
		return true
	case !e.InPKL && !e.InMap:
		return true
	case !e.InPKL:
		code, fault = UnlistedFile, "is not in the packing list, so no server ingests it"
	case e.Size.IsValid() && int64(e.Size.Or(0)) != size:
		fault = "has " + words.Count(size, "byte") + ", and the packing list says " + words.Number(e.Size.Or(0))
	case e.Length.IsValid() && int64(e.Length.Or(0)) != size:
		fault = "has " + words.Count(size, "byte") + ", and the asset map says " + words.Number(e.Length.Or(0))
	case e.Hash.IsValid() && want == "":
		fault = "has an empty hash in the packing list"
	case c.Hashes == nil:
		c.without(HashOption, hashRules)
		return true
	case !read:
		c.awaits(HashOption, e.Name, hashRules)
		return true
	case got.Problem != "":
		c.skip(e.Name, got.Problem, hashRules)
		return true
	case e.Hash.IsValid() && got.Hash != want:
		fault = fmt.Sprintf("has the hash %s, and the packing list has %s; it was changed or damaged after packing", got.Hash, want)
	}
	c.ran(hashRules)
	if fault != "" {
		c.about(code, at, e.Name, "%s %s.", theFile(e.Name), fault)
	}
	return fault == ""
}
