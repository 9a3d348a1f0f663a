package check

import (
	"bytes"
	"encoding/hex"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/model"
)

// MismatchedMetadata is the code of the rule below.
const MismatchedMetadata Code = "mismatched-metadata"

var metadataRules = newGroup("CPL",
	define(Rule{
		Code:     MismatchedMetadata,
		Family:   Packages,
		Severity: Warning,
		Source:   "ST 429-7, ST 429-16",
		title:    "CPL misdescribes its files",
		passed:   "The CPL describes its picture, sound and subtitles rightly",
		When: "The CPL's FrameRate, ScreenAspectRatio, MainSoundConfiguration, sample rate, DataType, picture areas or subtitle languages " +
			"are not those of its files; or a marker lies past its reel.",
	}),
)

// description holds what a CPL says of its files against them. It reports each fault once, at the first reel that has it.
type description struct {
	*composition
	*inventory.Playlist
	said clauses
}

func (c *composition) metadata() {
	if c.file.Playlist == nil || len(c.file.Playlist.Reels) != len(c.cpl.Reels) {
		c.skip(filepath.Base(c.cpl.Path), "the CPL changed while it was being read", metadataRules)
		return
	}
	c.ran(metadataRules)
	d := &description{composition: c, Playlist: c.file.Playlist}
	for _, a := range c.cpl.File.Assets {
		switch inventory.KindOf(a.Element) {
		case inventory.Picture:
			d.frameRate(a)
			d.picture(a, c.header(a))
		case inventory.Sound:
			d.sound(a.Reel, c.header(a))
		case inventory.Data:
			d.dataType(a, c.header(a))
		}
	}
	d.markers()
	if d.Metadata != nil {
		d.reportIf(d.Metadata.SoundConfiguration != "" && d.Metadata.Channels() == nil, d.Metadata.Reel,
			"MainSoundConfiguration is %s, and must be a format and its channels, as 51/L,R,C,LFE,Ls,Rs",
			words.Quote(d.Metadata.SoundConfiguration))
		d.activeArea()
		d.subtitleLanguages()
	}
}

func (d *description) reportIf(is bool, reel int, format string, args ...any) {
	count := len(d.said)
	d.said.addIf(is, format, args...)
	if len(d.said) > count {
		d.about(MismatchedMetadata, d.reelAt(reel), filepath.Base(d.cpl.Path), "%s.", d.said[count])
	}
}

// frameRate counts both eyes (ST 429-10 §5.2).
func (d *description) frameRate(a model.Asset) {
	written, given := d.file.Playlist.Reels[a.Reel].FrameRate.Get()
	rate, timed := a.Rate.Get()
	if given && timed {
		want := model.Rate{Num: rate.Num * int64(eyesOf(a)), Den: rate.Den}
		d.reportIf(!written.Equal(want), a.Reel, "FrameRate is %s, and a %s at an EditRate of %s has %s", written.FPS(), a.Element,
			rate.FPS(), want.FPS())
	}
}

func (d *description) picture(a model.Asset, m *inventory.Essence) {
	if m == nil || m.Height <= 0 {
		return
	}
	const slack = 0.05 // Interop has 1.85 for the full container's 1.90, and 2.35 is written for 2.39
	near := func(width, height int) bool {
		return height > 0 && math.Abs(ratio(width, height)-ratio(a.Width, a.Height)) <= slack
	}
	meta := d.Metadata
	if a.Height > 0 && !near(m.Width, m.Height) && (meta == nil || !near(meta.Active.Width, meta.Active.Height)) {
		d.reportIf(true, a.Reel, "ScreenAspectRatio is %.2f, and the picture of %d × %d has %.2f", ratio(a.Width, a.Height),
			m.Width, m.Height, ratio(m.Width, m.Height))
	}
	if meta == nil || meta.Stored.Height == 0 {
		return
	}
	stored, active := meta.Stored, meta.Active
	d.reportIf(stored != inventory.Area{Width: m.Width, Height: m.Height}, a.Reel,
		"MainPictureStoredArea is %d × %d, and the picture is %d × %d", stored.Width, stored.Height, m.Width, m.Height)
	d.reportIf(active != stored && (active.Width > m.Width || active.Height > m.Height), a.Reel, largerArea,
		active.Width, active.Height, m.Width, m.Height)
}

const largerArea = "MainPictureActiveArea is %d × %d, which is larger than the picture's %d × %d"

func (d *description) activeArea() {
	reel, stored, active := d.Metadata.Reel, d.Metadata.Stored, d.Metadata.Active
	d.reportIf(stored.Height > 0 && (active.Width > stored.Width || active.Height > stored.Height), reel, largerArea,
		active.Width, active.Height, stored.Width, stored.Height)
	d.reportIf(active.Width%2 != 0 || active.Height%2 != 0, reel, "MainPictureActiveArea is %d × %d, and both must be even",
		active.Width, active.Height)
}

func (d *description) sound(reel int, m *inventory.Essence) {
	if m == nil || d.Metadata == nil {
		return
	}
	if rate, given := d.Metadata.SampleRate.Get(); given {
		d.reportIf(!rate.Equal(model.Rate{Num: int64(m.SampleRate), Den: 1}), reel, "MainSoundSampleRate is %s Hz, and the sound has %s",
			words.Number(rate.Nominal()), words.Number(m.SampleRate))
	}
	named := d.Metadata.Channels()
	if named != nil && len(named) != len(m.Channels) {
		d.reportIf(true, reel, "MainSoundConfiguration lists %s, and the sound has %d", words.Count(len(named), "channel"), len(m.Channels))
		return
	}
	for i, name := range named {
		listed, own := inventory.ChannelKey(name), inventory.ChannelKey(m.Channels[i])
		// Without labels, a file says only where the first six and the two for accessibility are.
		fixed := m.Labelled || (i < 6 && len(named) >= 6) || listed == inventory.HI || listed == inventory.VIN
		unnamed := m.Labelled && strings.Trim(own, "0123456789") == ""
		if name != "-" && fixed && !unnamed && listed != own {
			d.reportIf(
				true,
				reel,
				"MainSoundConfiguration has %s as channel %d, which in the sound is %s",
				words.Quote(name),
				i+1,
				m.Channels[i],
			)
			return
		}
	}
}

// dataType is how a server tells Atmos from other data (ST 429-18 §11). A label's byte 8, its version, may differ.
func (d *description) dataType(a model.Asset, m *inventory.Essence) {
	for _, res := range d.cpl.Reels[a.Reel].Resources {
		if res.ID != a.ID {
			continue
		}
		d.reportIf(res.DataType == "", a.Reel, "An AuxData has no DataType, so a server does not know what it is")
		label, err := hex.DecodeString(strings.ReplaceAll(strings.TrimPrefix(res.DataType, "urn:smpte:ul:"), ".", ""))
		if m != nil && m.DataCoding != [16]byte{} && res.DataType != "" {
			same := err == nil && len(label) == len(m.DataCoding) && bytes.Equal(label[8:], m.DataCoding[8:])
			d.reportIf(!same, a.Reel, "DataType is %s, and the file is coded as %x", words.Quote(res.DataType), m.DataCoding)
		}
	}
}

// markers may stand at the very end, since some tools count frames from 1.
func (d *description) markers() {
	for i, reel := range d.cpl.Reels {
		for _, m := range reel.Markers {
			d.reportIf(m.Offset > reel.Extent(), i, "The marker %s is at edit unit %s of reel %d, which lasts %s", words.Quote(m.Label),
				words.Number(m.Offset), i+1, words.Number(reel.Extent()))
		}
	}
}

func (d *description) subtitleLanguages() {
	listed, tracks := d.Metadata.SubtitleLanguages, d.textTracks()
	if len(listed) == 0 {
		return
	}
	list := words.Quote(strings.Join(listed, " "))
	title, conventional := isdcf.Parse(d.cpl.Title)
	d.reportIf(!tracks.open && (!conventional || !title.HasBurntInSubtitles()), d.Metadata.Reel,
		"MainSubtitleLanguageList is %s, and the CPL has no subtitles", list)
	for _, tag := range tracks.subtitles {
		isListed := slices.ContainsFunc(listed, func(l string) bool { return isdcf.Akin(model.Language(l), tag) })
		d.reportIf(!isListed, d.Metadata.Reel, "MainSubtitleLanguageList is %s, and the subtitles are in %s", list, tag)
	}
}
