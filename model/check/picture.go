package check

import (
	"bytes"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
)

// The codes of the rules below.
const (
	ExcessiveBitRate  Code = "excessive-bit-rate"
	InvalidCodestream Code = "invalid-codestream"
)

var bitRateRules = newGroup("picture file",
	define(Rule{
		Code: ExcessiveBitRate, Family: Packages, Severity: Warning, Source: "ST 429-2",
		title: "Bit rate too high", passed: "No frame is over the limit of the bit rate",
		When: "By the index, a frame is over 250 Mbit/s; over 500 from 60 fps, or from 48 in 3D or 4K.",
	}),
)

var codestreamRules = newGroup("picture file",
	define(Rule{
		Code: InvalidCodestream, Family: Packages, Severity: Warning, Source: "ISO/IEC 15444-1 Annex A",
		title: "JPEG 2000 outside the cinema profile", passed: "The first frame of each picture file is in its cinema profile",
		When: "The main header of a file's first frame is outside its cinema profile. Guard bits are a note, in the profile rdd52 only.",
	}),
)

// The container of 2K. That of 4K is twice as wide and as high.
const containerWidth, containerHeight = 2048, 1080

func is4K(m *inventory.Essence) bool { return m.Width > containerWidth || m.Height > containerHeight }

func ratio(width, height int) float64 { return float64(width) / float64(height) }

// pictureFaults says what a file has that no cinema picture does (ST 428-1 §3).
func pictureFaults(m *inventory.Essence) (faults clauses) {
	width, height := containerWidth, containerHeight
	if is4K(m) {
		width, height = 2*width, 2*height
	}
	faults.addIf(m.Width > width || m.Height > height, "%d × %d pixels, which is more than 4K", m.Width, m.Height)
	faults.addIf(m.Width < width && m.Height < height, "%d × %d pixels, which fills neither the width nor the height of 2K or 4K",
		m.Width, m.Height)
	if m.Codestream != nil {
		for _, component := range m.Codestream.Components {
			faults.addIf(component.Bits != 12, "%d bits, not 12", component.Bits)
		}
	}
	return faults
}

// mostMegabits is the limit of the DCI, which is doubled for high frame rates.
func mostMegabits(m *inventory.Essence, rate model.Rate) float64 {
	if fps := rate.Nominal(); fps >= 60 || (fps >= 48 && (m.Eyes == 2 || is4K(m))) {
		return 500
	}
	return 250
}

func (c *composition) bitRate(at model.Node, a model.Asset, e *inventory.Entry) {
	if e.Essence.Indexed < 0 {
		c.skip(e.Name, "the picture has no index that can be read", bitRateRules)
		return
	}
	c.ran(bitRateRules)
	rate := a.Rate.Or(model.DefaultRate)
	if peak, most := e.Essence.MegabitsAt(rate), mostMegabits(e.Essence, rate); peak > most {
		n := c.about(ExcessiveBitRate, at, e.Name, "Frame %s of %s takes %.1f Mbit/s; the limit is %.0f.", words.Number(e.Essence.Heaviest),
			named{e.Name, "the picture"}, peak, most)
		if into := e.Essence.Heaviest - a.EntryPoint.Or(0); at.Reel != nil && into >= 0 && into < at.Length {
			n.Position, n.Length = model.Valid(at.Start.Plus(into)), 1
		}
	}
}

func (c *composition) codestream(at model.Node, e *inventory.Entry) {
	m, header := e.Essence, e.Essence.Codestream
	switch {
	case m.Damage != "":
		c.inFile(InvalidKey, at, e.Name, "The first frame cannot be decrypted: %s", m.Damage)
		c.skip(e.Name, "the first frame cannot be decrypted", codestreamRules)
	case m.KeyID.IsValid() && (header == nil || header.Copied):
		c.notAsked("no key opened the encrypted picture, so its JPEG 2000 was judged by the MXF header alone", codestreamRules)
	case header == nil:
		c.skip(e.Name, "the first frame of the picture cannot be found", codestreamRules)
	default:
		c.ran(codestreamRules)
	}
	if header == nil {
		return
	}
	if header.Problem != "" {
		c.inFile(InvalidCodestream, at, e.Name, "The first frame cannot be decoded: %s", header.Problem)
		return
	}
	profile := profile2K
	if header.Width > containerWidth || header.Height > containerHeight {
		profile = profile4K
	}
	faults := slices.Concat(profile.sizeFaults(m), profile.codingFaults(header.Coding, c.cpl.Standard), profile.orderFaults(header))
	if faults != nil {
		c.inFile(InvalidCodestream, at, e.Name, "The first frame is outside the %s cinema profile, with %s", profile.name, faults)
	}
	if c.Profile == RDD52 && header.GuardBits >= 0 && header.GuardBits != profile.guardBits {
		n := c.inFile(InvalidCodestream, at, e.Name, "The first frame has %s, and %s takes %d", words.Count(header.GuardBits, "guard bit"),
			profile.name, profile.guardBits)
		n.lower()
		n.title, n.clause = "Other guard bits than the profile's", "RDD 52 §10.2.1"
	}
}

// cinemaProfile is what differs between the two of ISO/IEC 15444-1.
type cinemaProfile struct {
	name                                                     string
	capabilities, levels, tileParts, guardBits, progressions int
}

var (
	profile2K = cinemaProfile{name: "2K", capabilities: 3, levels: 5, tileParts: 3, guardBits: 1}
	profile4K = cinemaProfile{name: "4K", capabilities: 4, levels: 6, tileParts: 6, guardBits: 2, progressions: 1}
)

const orderCPRL = 4

func (p cinemaProfile) sizeFaults(m *inventory.Essence) (faults clauses) {
	h := m.Codestream
	faults.addIf(h.Capabilities != p.capabilities, "Rsiz %d, not %d", h.Capabilities, p.capabilities)
	faults.addIf(h.Width != m.Width || h.Height != m.Height, "%d × %d pixels where the MXF header has %d × %d",
		h.Width, h.Height, m.Width, m.Height)
	faults.addIf(h.TileWidth < h.Width || h.TileHeight < h.Height, "tiles of %d × %d, not one tile", h.TileWidth, h.TileHeight)
	faults.addIf(h.Offset, "an origin that is not 0")
	faults.addIf(len(h.Components) != 3, "%s, not 3", words.Count(len(h.Components), "component"))
	faults.addIf(slices.ContainsFunc(h.Components, func(c inventory.Component) bool { return c.Subsampled }), "subsampled colour")
	faults.addIf(h.GuardBits < 0 && !h.Copied, "no QCD marker")
	faults.addIf(h.Coding == nil && !h.Copied, "no COD marker")
	return faults
}

// codingFaults allows Interop fewer levels of the wavelet, which ST 429-2 §10.2.2 does not.
func (p cinemaProfile) codingFaults(c *inventory.Coding, standard model.Standard) (faults clauses) {
	if c == nil {
		return nil
	}
	const block, lowestPrecinct, otherPrecinct = 32, 0x77, 0x88 // 128 and 256 square
	faults.addIf(c.BlockWidth != block || c.BlockHeight != block, "code blocks of %d × %d, not 32 × 32", c.BlockWidth, c.BlockHeight)
	faults.addIf(c.BlockStyle != 0, "a code-block style that is not 0")
	faults.addIf(c.Levels > p.levels || (c.Levels < p.levels && standard == model.SMPTE), "%s, not %d",
		words.Count(c.Levels, "wavelet level"), p.levels)
	faults.addIf(c.Reversible, "the 5/3 wavelet, not 9/7")
	faults.addIf(!c.ColourTransform, "no colour transform")
	faults.addIf(c.Layers != 1, "%d quality layers, not 1", c.Layers)
	faults.addIf(c.Order != orderCPRL, "another progression order than CPRL")
	precincts := append([]byte{lowestPrecinct}, bytes.Repeat([]byte{otherPrecinct}, c.Levels)...)
	faults.addIf(!bytes.Equal(c.Precincts, precincts), "other precincts than 128 and 256 square")
	return faults
}

func (p cinemaProfile) orderFaults(h *inventory.Codestream) (faults clauses) {
	if h.Copied {
		return nil
	}
	if len(h.Progressions) != p.progressions {
		faults.addIf(true, "%s, not %d", words.Count(len(h.Progressions), "POC marker"), p.progressions)
	} else if p.progressions > 0 && h.Coding != nil {
		top := byte(h.Coding.Levels) // the resolution that only 4K has
		want := []byte{0, 0, 0, 1, top, 3, orderCPRL, top, 0, 0, 1, top + 1, 3, orderCPRL}
		faults.addIf(!bytes.Equal(h.Progressions[0], want), "a POC marker that does not put 2K first")
	}
	faults.addIf(!h.HasTLM, "no TLM marker")
	faults.addIf(h.TileParts != 0 && h.TileParts != p.tileParts, "%s, not %d", words.Count(h.TileParts, "tile part"), p.tileParts)
	return faults
}
