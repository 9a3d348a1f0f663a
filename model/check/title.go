package check

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/inventory"
	"rpleditor/internal/isdcf"
	"rpleditor/model"
)

// The codes of the rules below.
const (
	MismatchedTitle  Code = "mismatched-title"
	MissingSignature Code = "missing-signature"
	MissingMarker    Code = "missing-marker"
	MissingMetadata  Code = "missing-metadata"
)

var titleRules = newGroup("CPL",
	define(Rule{
		Code: MismatchedTitle, Family: Packages, Severity: Warning, Source: "ISDCF naming convention",
		title: "Title promises more", passed: "The tracks have what the title promises",
		When: "The title promises subtitles, a language, captions, HI, VI, a sound format, 3D, 4K or a standard that the tracks lack.",
	}),
)

var profilePackageRules = newGroup("CPL",
	define(Rule{
		Code: MissingSignature, Family: Delivery, Severity: Info, Source: "RDD 52",
		title: "Encrypted and not signed", passed: "What is encrypted is signed",
		When: "Something is encrypted, and the CPL or a packing list is not signed.",
	}),
	define(Rule{
		Code: MissingMarker, Family: Delivery, Severity: Info, Source: "RDD 52",
		title: "Marker absent", passed: "The CPL has its markers",
		When: "A SMPTE CPL lacks FFOC or LFOC, or a feature's FFEC or FFMC.",
	}),
	define(Rule{
		Code: MissingMetadata, Family: Delivery, Severity: Info, Source: "RDD 52",
		title: "No composition metadata", passed: "The CPL has its metadata",
		When: "A SMPTE CPL has no CompositionMetadataAsset.",
	}),
)

// title holds a title in the ISDCF's convention to what it promises. What cannot be told is no fault.
func (c *composition) title() {
	t, conventional := isdcf.Parse(c.cpl.Title)
	if !conventional {
		return
	}
	c.ran(titleRules)
	broken := c.textPromises(t)
	lacks := func(is bool, format string, args ...any) {
		if text := fmt.Sprintf(format, args...); is && !slices.Contains(broken, text) {
			broken = append(broken, text)
		}
	}
	lacks(t.Has("3D") && c.has("MainPicture"), "3D, and the picture is not stereoscopic")
	lacks((t.Has("ATMOS") || t.Has("IAB")) && !c.has("AuxData"), "immersive sound, and there is no AuxData")
	lacks(t.Has("SMPTE") && c.cpl.Standard != model.SMPTE, "SMPTE, and the CPL is Interop")
	lacks(t.Has("IOP") && c.cpl.Standard != model.Interop, "Interop, and the CPL is SMPTE")
	for _, m := range c.headers(inventory.Picture) {
		lacks(t.Has("4K") && m.Width <= 2048, "4K, and the picture is %d pixels wide", m.Width)
	}
	for _, m := range c.headers(inventory.Sound) {
		count := len(m.Channels)
		for _, format := range []struct {
			field, name string
			least       int
		}{{"20", "stereo", 2}, {"51", "5.1", 6}, {"61", "6.1", 7}, {"71", "7.1", 8}} {
			lacks(t.Sound() == format.field && count < format.least, "%s, and the sound has %s", format.name, words.Count(count, "channel"))
		}
		lacks(t.Has("HI") && !slices.Contains(m.Channels, "HI"), "HI, and the sound has no such channel")
		lacks(t.Has("VI") && !slices.Contains(m.Channels, "VI-N"), "VI, and the sound has no such channel")
	}
	for _, promise := range broken {
		c.about(MismatchedTitle, c.at, filepath.Base(c.cpl.Path), "The title promises %s.", promise)
	}
}

func (c *composition) has(element string) bool {
	return slices.ContainsFunc(c.cpl.File.Assets, func(a model.Asset) bool { return a.Element == element })
}

func (c *composition) textPromises(t isdcf.Title) (broken []string) {
	var open, closed, unknown bool
	var languages []model.Language
	for _, reel := range c.cpl.Reels {
		for _, res := range reel.Resources {
			kind := res.Type.Or("").Meant()
			if !kind.IsText() {
				continue
			}
			open, closed = open || !kind.IsClosed(), closed || kind.IsClosed()
			written := res.Language.String()
			if text := c.Sources.Text(res); written == "" && text != nil {
				written = text.Language
			}
			tag, named := model.LanguageOf(written)
			unknown = unknown || !named
			if !slices.Contains(languages, tag) {
				languages = append(languages, tag)
			}
		}
	}
	promised := t.Subtitles()
	switch {
	case t.Has("CCAP") && !closed:
		return []string{"closed captions (CCAP), and the CPL has none"}
	case t.Has("OCAP") && !open:
		return []string{"open captions (OCAP), and the CPL has no track for the screen"}
	case promised != nil && !open && !t.Has("CCAP"):
		return []string{
			"subtitles (" + strings.Join(promised, "-") + "), and the CPL has no track for the screen; burnt-in ones take lower case",
		}
	}
	for _, code := range promised {
		tag, named := model.LanguageOf(code)
		if named && !unknown && !slices.ContainsFunc(languages, func(l model.Language) bool { return isdcf.Akin(l, tag) }) {
			broken = append(broken, fmt.Sprintf("text in %s (%s), and the tracks are in %s", cmp.Or(tag.Name(), code), code,
				strings.Trim(fmt.Sprint(languages), "[]")))
		}
	}
	return broken
}

func (c *composition) rdd52() {
	c.ran(profilePackageRules)
	var unsigned []string
	documents := []*inventory.Document{&c.file.Document}
	if c.file.Home != nil {
		documents = append(documents, c.file.Home.Lists...)
	}
	for _, doc := range documents {
		if doc.Signature == nil && doc.Problem == "" && len(c.cpl.File.KeyIDs) > 0 {
			unsigned = append(unsigned, filepath.Base(doc.Path))
		}
	}
	if unsigned != nil {
		c.about(MissingSignature, c.at, unsigned[0], "The composition is encrypted, and there is no signature in %s.", words.List(unsigned))
	}
	if c.cpl.Standard != model.SMPTE {
		return
	}
	wanted := []string{"FFOC", "LFOC"}
	if strings.EqualFold(c.cpl.File.Kind, "feature") {
		wanted = append(wanted, "FFEC", "FFMC")
	}
	for _, reel := range c.cpl.Reels {
		for _, m := range reel.Markers {
			wanted = slices.DeleteFunc(wanted, func(label string) bool { return label == m.Label })
		}
	}
	if len(wanted) > 0 {
		c.add(MissingMarker, c.at, "The CPL has no marker for %s.", words.List(wanted))
	}
	if !c.has("CompositionMetadataAsset") {
		c.add(MissingMetadata, c.at, "The CPL has no CompositionMetadataAsset.")
	}
}
