package check

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// MismatchedTitle is the code of the rule below.
const MismatchedTitle Code = "mismatched-title"

var titleRules = newGroup("CPL",
	define(Rule{
		Code: MismatchedTitle, Family: Packages, Severity: Warning, Source: "ISDCF naming convention",
		title: "Title and tracks disagree", passed: "The tracks are what the title says",
		When: "The title promises subtitles, a language, captions, HI, VI, a sound format, 3D, 4K or a standard that the tracks lack. " +
			"Or it denies a track that is there, or gives another aspect, rate or type of package.",
	}),
)

// title holds a title in the ISDCF's convention to what it says. What cannot be told is no fault.
func (c *composition) title() {
	t, conventional := isdcf.Parse(c.cpl.Title)
	if !conventional {
		return
	}
	c.ran(titleRules)
	tracks := c.textTracks()
	for _, promise := range slices.Concat(tracks.lacking(t), c.lacking(t)) {
		c.about(MismatchedTitle, c.at, filepath.Base(c.cpl.Path), "The title promises %s.", promise)
	}
	var wrong clauses
	wrong.addIf(t.DeniesSubtitles() && tracks.open, "that there are no subtitles (XX), and the CPL has a track for the screen")
	saysCaptions := t.Has("CCAP") || t.Has("OCAP") // the convention has room for one of the two
	wrong.addIf(!saysCaptions && tracks.captions, "nothing of closed captions (CCAP), and the CPL has them")
	for _, claim := range slices.Concat(wrong, c.wrongOfPicture(t), c.wrongOfPackage(t)) {
		c.about(MismatchedTitle, c.at, filepath.Base(c.cpl.Path), "The title says %s.", claim)
	}
}

func (c *composition) has(element string) bool {
	return slices.ContainsFunc(c.cpl.File.Assets, func(a model.Asset) bool { return a.Element == element })
}

func (c *composition) lacking(t isdcf.Title) (broken clauses) {
	broken.addIf(t.Has("3D") && c.has("MainPicture"), "3D, and the picture is not stereoscopic")
	broken.addIf((t.Has("ATMOS") || t.Has("IAB")) && !c.has("AuxData"), "immersive sound, and there is no AuxData")
	broken.addIf(t.Has("SMPTE") && c.cpl.Standard != model.SMPTE, "SMPTE, and the CPL is Interop")
	broken.addIf(t.Has("IOP") && c.cpl.Standard != model.Interop, "Interop, and the CPL is SMPTE")
	broken.addIf((t.Has("HI") || t.Has("VI")) && !c.has("MainSound"), "HI or VI, and the CPL has no sound")
	for _, m := range c.headers(inventory.Picture) {
		broken.addIf(t.Has("4K") && !is4K(m), "4K, and the picture is %d pixels wide", m.Width)
	}
	formats := map[string]struct {
		name  string
		least int
	}{"20": {"stereo", 2}, "51": {"5.1", 6}, "61": {"6.1", 7}, "71": {"7.1", 8}}
	format := formats[t.Sound()]
	for _, m := range c.headers(inventory.Sound) {
		broken.addIf(len(m.Channels) < format.least, "%s, and the sound has %s", format.name, words.Count(len(m.Channels), "channel"))
		broken.addIf(t.Has("HI") && !slices.Contains(m.Channels, inventory.HI), "HI, and the sound has no such channel")
		broken.addIf(t.Has("VI") && !slices.Contains(m.Channels, inventory.VIN), "VI, and the sound has no such channel")
	}
	return broken
}

var containerNames = map[string]string{"F": "flat (F)", "S": "scope (S)", "C": "full container (C)"}

// containerOf gives the one that a ratio is nearest to, of 1.85, 1.90 and 2.39.
func containerOf(width, height int) string {
	switch r := ratio(width, height); {
	case r < 1.875:
		return "F"
	case r < 2.1:
		return "C"
	}
	return "S"
}

func (c *composition) wrongOfPicture(t isdcf.Title) (wrong clauses) {
	container, hasInner := t.Aspect()
	wrong.addIf(c.has("MainStereoscopicPicture") && !strings.Contains(c.cpl.Title, "3D"), "nothing of 3D, and the picture is stereoscopic")
	for _, a := range c.cpl.File.Assets {
		if inventory.KindOf(a.Element) != inventory.Picture {
			continue
		}
		if rate, timed := a.Rate.Get(); timed && t.FrameRate() != 0 {
			wrong.addIf(rate.Nominal() != model.Units(t.FrameRate()), "%d fps, and the CPL runs at %s", t.FrameRate(), rate.FPS())
		}
		switch m := c.header(a); {
		case m != nil && m.Height > 0:
			// A picture that is stored without its padding has the inner ratio.
			unpadded := hasInner && m.Width%containerWidth != 0 && m.Height%containerHeight != 0
			wrong.addIf(containerOf(m.Width, m.Height) != container && !unpadded, "%s, and the picture is %d × %d",
				containerNames[container], m.Width, m.Height)
			wrong.addIf(t.Has("2K") && is4K(m), "2K, and the picture is %d × %d", m.Width, m.Height)
		case a.Height > 0 && !hasInner && container != "C": // a CPL may give the ratio within the container
			wrong.addIf((containerOf(a.Width, a.Height) == "S") != (container == "S"), "%s, and the ScreenAspectRatio is %.2f",
				containerNames[container], ratio(a.Width, a.Height))
		}
	}
	return wrong
}

// wrongOfPackage allows a VF that is packed together with its OV.
func (c *composition) wrongOfPackage(t isdcf.Title) (wrong clauses) {
	home := c.file.Home
	if home == nil || home.Map == nil || home.Map.Problem != "" {
		return nil
	}
	lists := func(p *inventory.Package, id dcml.UUID) bool {
		return slices.ContainsFunc(p.Entries, func(e *inventory.Entry) bool { return e.ID == id })
	}
	whole := true
	for _, a := range c.trackFiles() {
		id := a.ID.Or(dcml.UUID{})
		if lists(home, id) {
			continue
		}
		whole = false
		found := slices.ContainsFunc(c.Inventory.Packages, func(p *inventory.Package) bool { return lists(p, id) })
		wrong.addIf(t.PackageType() == "OV" && found, "OV, and some of the CPL's files are in another package")
	}
	wrong.addIf(t.PackageType() == "VF" && whole && !slices.ContainsFunc(home.Entries, c.isOtherCPL),
		"VF, and the package has every file that the CPL plays")
	return wrong
}

// trackFiles lists the CPL's assets that have a file.
func (c *composition) trackFiles() []model.Asset {
	return slices.DeleteFunc(slices.Clone(c.cpl.File.Assets), func(a model.Asset) bool {
		return inventory.KindOf(a.Element) == "" && !model.ResourceType(a.Element).Meant().IsText()
	})
}

// isOtherCPL goes by the packing list's Type. SMPTE has one for all XML, which but for CPLs is only unwrapped text.
func (c *composition) isOtherCPL(e *inventory.Entry) bool {
	isCPL := strings.HasSuffix(e.Type, "=CPL") || e.Type == "text/xml"
	return isCPL && e.ID != c.cpl.ID && e.Path != c.cpl.Path &&
		!slices.ContainsFunc(c.cpl.File.Assets, func(a model.Asset) bool { return a.ID == model.Valid(e.ID) })
}

// textTracks is what text a CPL has.
type textTracks struct {
	open, closed, captions bool             // for the screen; for a device; closed captions
	languages, subtitles   []model.Language // of all, and of the MainSubtitles
	unknown                bool             // some track's language is
}

func (c *composition) textTracks() (t textTracks) {
	for _, reel := range c.cpl.Reels {
		for _, res := range reel.Resources {
			kind := res.Type.Or("").Meant()
			if !kind.IsText() {
				continue
			}
			t.open, t.closed, t.captions = t.open || !kind.IsClosed(), t.closed || kind.IsClosed(), t.captions || kind.IsClosedCaption()
			written := res.Language.String()
			if text := c.Sources.Text(res); written == "" && text != nil {
				written = text.Language
			}
			tag, named := model.LanguageOf(written)
			t.unknown = t.unknown || !named
			if !slices.Contains(t.languages, tag) {
				t.languages = append(t.languages, tag)
			}
			if named && kind == model.MainSubtitle && !slices.Contains(t.subtitles, tag) {
				t.subtitles = append(t.subtitles, tag)
			}
		}
	}
	return t
}

func (t textTracks) lacking(title isdcf.Title) (broken clauses) {
	promised := title.Subtitles()
	switch {
	case title.Has("CCAP") && !t.closed:
		return clauses{"closed captions (CCAP), and the CPL has none"}
	case title.Has("OCAP") && !t.open:
		return clauses{"open captions (OCAP), and the CPL has no track for the screen"}
	case promised != nil && !t.open && !title.Has("CCAP"):
		return clauses{
			"subtitles (" + strings.Join(promised, "-") + "), and the CPL has no track for the screen; burnt-in ones take lower case",
		}
	}
	for _, code := range promised {
		tag, named := isdcf.LanguageOf(code)
		present := slices.ContainsFunc(t.languages, func(l model.Language) bool { return isdcf.Akin(l, tag) })
		broken.addIf(named && !t.unknown && !present, "text in %s (%s), and the tracks are in %s", cmp.Or(tag.Name(), code), code,
			strings.Trim(fmt.Sprint(t.languages), "[]"))
	}
	return broken
}
