package check

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// The codes of the rules below.
const (
	MissingSignature Code = "missing-signature"
	MissingMarker    Code = "missing-marker"
	MissingMetadata  Code = "missing-metadata"
	InvalidMetadata  Code = "invalid-metadata"
)

var profilePackageRules = newGroup("CPL",
	define(Rule{
		Code: MissingSignature, Family: Delivery, Severity: Info, Source: "RDD 52 §8.7, shall",
		title: "Encrypted and not signed", passed: "What is encrypted is signed",
		When: "In every profile: something is encrypted, and the CPL or its packing list is not signed.",
	}),
	define(Rule{
		Code: MissingMarker, Family: Delivery, Severity: Info, Source: "RDD 52 §8.5, should",
		title: "Marker absent", passed: "The CPL has its markers",
		When: "A SMPTE CPL lacks FFOC or LFOC, or a feature's FFEC or FFMC.",
	}),
	define(Rule{
		Code: MissingMetadata, Family: Delivery, Severity: Info, Source: "RDD 52 §8.6, shall",
		title: "No composition metadata", passed: "The CPL has its metadata",
		When: "A SMPTE CPL has no CompositionMetadataAsset.",
	}),
	define(Rule{
		Code: InvalidMetadata, Family: Delivery, Severity: Warning, Source: "RDD 52",
		title: "CPL outside the profile", passed: "The CPL's metadata and formats are the profile's",
		When: "An AnnotationText is not the title; FFOC is not 1, or LFOC not the last frame; the metadata lacks its version or " +
			"its profile; a ContentKind, language or territory is unknown; or a picture size or rate, or the sound, is not the profile's.",
	}),
	MissingHash,
	MixedEncryption,
)

// protection is what a KDM rests on: it names the CPL's signer, and the CPL's hashes vouch for the files (ST 429-2 §9.11).
func (c *composition) protection() {
	if len(c.cpl.File.KeyIDs) == 0 {
		return
	}
	var unsigned []string
	for _, doc := range append([]*inventory.Document{&c.file.Document}, c.ownLists()...) {
		if doc.Signature == nil && doc.Problem == "" {
			unsigned = append(unsigned, filepath.Base(doc.Path))
		}
	}
	if unsigned != nil {
		c.about(MissingSignature, c.at, unsigned[0], "The composition is encrypted, and there is no signature in %s.", words.List(unsigned))
	}
	if c.Profile != RDD52 && c.cpl.Standard == model.SMPTE {
		unhashed := slices.DeleteFunc(c.trackFiles(), func(a model.Asset) bool { return c.isHashed(a) || !c.isEncrypted(a) })
		if len(unhashed) > 0 {
			n := c.onAssets(MissingHash, unhashed, "The CPL has no Hash for the encrypted %s.")
			n.lowered, n.clause = true, "ST 429-2 §9.11"
		}
	}
}

// ownLists gives the packing lists that have the CPL.
func (c *composition) ownLists() []*inventory.Document {
	if c.file.Home == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(c.file.Home.Lists), func(list *inventory.Document) bool {
		return !slices.Contains(list.Assets, c.cpl.ID)
	})
}

func (c *composition) isHashed(a model.Asset) bool {
	_, hashed := c.cpl.File.Hashes[a.ID.Or(dcml.UUID{})]
	return hashed
}

// onAssets makes one finding of some assets, such as "MainPicture and MainSound of reels 1 and 2".
func (c *composition) onAssets(code Code, assets []model.Asset, format string) note {
	var elements, reels clauses
	for _, a := range assets {
		elements.addIf(true, "%s", a.Element)
		reels.addIf(true, "%s", strconv.Itoa(a.Reel+1))
	}
	of := " of reel "
	if len(reels) > 1 {
		of = " of reels "
	}
	return c.about(code, c.reelAt(assets[0].Reel), filepath.Base(c.cpl.Path), format, words.List(elements)+of+words.List(reels))
}

// rdd52 leaves an Interop CPL alone, which has a finding as a whole.
func (c *composition) rdd52() {
	c.ran(profilePackageRules)
	if c.cpl.Standard != model.SMPTE {
		return
	}
	// The text has these two findings on its resources.
	essence := slices.DeleteFunc(c.trackFiles(), func(a model.Asset) bool { return inventory.KindOf(a.Element) == "" })
	if unhashed := slices.DeleteFunc(slices.Clone(essence), c.isHashed); len(unhashed) > 0 {
		c.onAssets(MissingHash, unhashed, "The CPL has no Hash for the %s.")
	}
	if plain := slices.DeleteFunc(essence, c.isEncrypted); len(plain) > 0 && len(c.cpl.File.KeyIDs) > 0 {
		c.onAssets(MixedEncryption, plain, "Some track files are encrypted, and not the %s.")
	}
	c.rdd52Markers()
	c.rdd52Formats()
	if c.file.Playlist != nil {
		c.rdd52Heading(c.file.Playlist)
		c.rdd52Metadata(c.file.Playlist.Metadata)
	}
}

// outside reports each fault against a clause.
func (c *composition) outside(at model.Node, clause string, faults clauses) {
	for _, fault := range faults {
		c.about(InvalidMetadata, at, filepath.Base(c.cpl.Path), "%s.", fault).cite("RDD 52 " + clause)
	}
}

func (c *composition) rdd52Markers() {
	wanted := []string{"FFOC", "LFOC"}
	if strings.EqualFold(c.cpl.File.Kind, "feature") {
		wanted = append(wanted, "FFEC", "FFMC")
	}
	for i, reel := range c.cpl.Reels {
		var faults clauses
		for _, m := range reel.Markers {
			wanted = slices.DeleteFunc(wanted, func(label string) bool { return label == m.Label })
			faults.addIf(m.Label == "FFOC" && (i > 0 || m.Offset != 1), "FFOC is at %s of reel %d; it should be at 1 of reel 1",
				words.Number(m.Offset), i+1)
			last := len(c.cpl.Reels) - 1
			end := c.cpl.Reels[last].Extent() - 1
			faults.addIf(
				m.Label == "LFOC" && (i < last || m.Offset != end),
				"LFOC is at %s of reel %d; it should be at %s of reel %d, the last frame",
				words.Number(m.Offset),
				i+1,
				words.Number(end),
				last+1,
			)
		}
		if faults != nil {
			c.outside(c.reelAt(i), "§8.5, should", faults)
		}
	}
	if len(wanted) == 0 {
		return
	}
	n := c.add(MissingMarker, c.at, "The CPL has no marker for %s.", words.List(wanted))
	if slices.Contains(wanted, "FFEC") || slices.Contains(wanted, "FFMC") {
		n.cite("RDD 52 §8.5, shall")
	}
}

func (c *composition) rdd52Formats() {
	var picture, sound, assignment clauses
	for _, a := range c.cpl.File.Assets {
		m := c.header(a)
		switch {
		case m == nil:
		case m.Kind == inventory.Picture:
			scale, rates := 1, []model.Rate{{Num: 24, Den: 1}, {Num: 25, Den: 1}, {Num: 48, Den: 1}}
			if is4K(m) {
				scale, rates = 2, rates[:1]
			}
			flat, scope := m.Width == 1998*scale && m.Height == 1080*scale, m.Width == 2048*scale && m.Height == 858*scale
			picture.addIf(!flat && !scope, "The picture is %d × %d; the profile has flat and scope only", m.Width, m.Height)
			rate := a.Rate.Or(model.DefaultRate)
			picture.addIf(
				!slices.ContainsFunc(rates, rate.Equal),
				"The picture runs at %s; the profile has 24, and for 2K also 25 and 48",
				rate.FPS(),
			)
			picture.addIf(is4K(m) && m.Eyes == 2, "The picture is 3D in 4K; the profile has 3D in 2K only")
		case m.Kind == inventory.Sound:
			sound.addIf(m.SampleRate != 48_000, "The sound has %s Hz; the profile has 48 kHz only", words.Number(m.SampleRate))
			const wildTrack = 4
			assignment.addIf(m.Assignment != 0 && m.Assignment != wildTrack,
				"The sound has the channel configuration %d; the profile has the wild track format, 4", m.Assignment)
		}
	}
	c.outside(c.at, "§7.1, shall", picture)
	c.outside(c.at, "§7.3, shall", sound)
	c.outside(c.at, "§10.3.1, shall", assignment)
}

// standardKinds are those of ST 429-7 §6.8. Any other needs a scope.
var standardKinds = []string{"feature", "trailer", "test", "teaser", "rating", "advertisement", "short", "transitional", "psa", "policy"}

func (c *composition) rdd52Heading(p *inventory.Playlist) {
	var faults, languages clauses
	annotated := func(what string, doc *inventory.Document) {
		faults.addIf(doc.Annotation == "", "The %s has no AnnotationText, or an empty one; it must be the title", what)
		faults.addIf(doc.Annotation != "" && doc.Annotation != p.Title, "The AnnotationText of the %s is not the title, but %s", what,
			words.Quote(doc.Annotation))
	}
	annotated("CPL", &c.file.Document)
	for _, list := range c.ownLists() {
		if !slices.ContainsFunc(
			c.file.Home.Entries,
			func(e *inventory.Entry) bool { return c.isOtherCPL(e) && slices.Contains(list.Assets, e.ID) },
		) {
			annotated("packing list", list)
		}
	}
	c.outside(c.at, "§8.1, shall", faults)
	kind := c.cpl.File.Kind
	standardScope := p.KindScope == "" || p.KindScope == "http://www.smpte-ra.org/schemas/429-7/2006/CPL#standard-content"
	if standardScope && !slices.Contains(standardKinds, strings.ToLower(kind)) {
		c.about(InvalidMetadata, c.at, filepath.Base(c.cpl.Path), "ContentKind is %s, which is not a standard one, and has no scope of its own.",
			words.Quote(kind)).
			cite("ST 429-7 §6.8, shall")
	}
	var tags []string
	for _, reel := range p.Reels {
		tags = append(tags, reel.SoundLanguage)
	}
	if m := p.Metadata; m != nil {
		tags = append(tags, m.SubtitleLanguages...)
		languages.addIf(!isTerritory(m), "ReleaseTerritory is %s, which is no region of RFC 5646", words.Quote(m.Territory))
	}
	for _, tag := range tags {
		languages.addIf(
			tag != "" && !model.Language(tag).IsTag(),
			"The CPL has the language %s, which is no tag of RFC 5646",
			words.Quote(tag),
		)
	}
	c.outside(c.at, "§6.2.1, shall", languages)
}

// isTerritory is true also of one that is absent, or of a scope that is not known here.
func isTerritory(m *inventory.Metadata) bool {
	if m.Territory == "" ||
		(m.TerritoryScope != "" && !strings.Contains(m.TerritoryScope, "429-16/2014/CPL-Metadata#scope/release-territory")) {
		return true
	}
	region, err := language.ParseRegion(m.Territory)
	// ISO 3166 only reserves UK, which the parser takes for GB.
	return err == nil && strings.EqualFold(region.String(), m.Territory) && region.String() != "UK"
}

func (c *composition) rdd52Metadata(m *inventory.Metadata) {
	if m == nil {
		c.add(MissingMetadata, c.at, "The CPL has no CompositionMetadataAsset.")
		return
	}
	var faults clauses
	faults.addIf(m.Reel > 0, "The CompositionMetadataAsset is in reel %d; it must be in the first", m.Reel+1)
	faults.addIf(!m.HasVersion, "The metadata has no VersionNumber")
	c.outside(c.at, "§8.6, shall", faults)
	if !slices.ContainsFunc(m.Extensions, namesProfile) {
		c.outside(c.at, "§8.6.3, shall", clauses{"The metadata has no ExtensionMetadata that names RDD 52 as its DCP Constraints Profile"})
	}
}

func namesProfile(x inventory.Extension) bool {
	profile := x.Properties["DCP Constraints Profile"]
	return x.Scope == "http://isdcf.com/ns/cplmd/app" && x.Name == "Application" &&
		(profile == "SMPTE-RDD-52:2020-Bv2.1" || profile == "SMPTE-RDD-52:2020-Bv2.0")
}
