package check

import (
	"cmp"
	"path"
	"slices"
	"strconv"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// SilentTrack is the code of the rule below.
const SilentTrack Code = "silent-track"

var levelRules = newGroup("sound file",
	define(Rule{
		Code: SilentTrack, Family: Packages, Severity: Warning, Source: "ISDCF Doc 4",
		title: "HI or VI-N is silent", passed: "HI and VI-N have sound where they are promised",
		When: "With hashes: HI or VI-N is promised by the title or the metadata, and stays under −80 dBFS throughout or in a reel.",
	}),
)

// soundFaults says what a file has that no cinema sound does (ST 428-2 §3, ST 429-2 Annex A).
func soundFaults(m *inventory.Essence) (faults clauses) {
	const mostChannels = 16
	count := len(m.Channels)
	least := map[int]int{1: 6, 2: 7, 3: 8, 5: 8}[m.Assignment]
	faults.addIf(m.Bits != 24, "%d bits, not 24", m.Bits)
	faults.addIf(m.SampleRate != 48_000 && m.SampleRate != 96_000, "a sample rate of %s Hz, not 48 or 96 kHz", words.Number(m.SampleRate))
	faults.addIf(count%2 != 0 || count == 0, "%s, and servers need an even number", words.Count(count, "channel"))
	faults.addIf(count > mostChannels, "%d channels, and the most is %d", count, mostChannels)
	faults.addIf(count < least, "%s, and its channel configuration %d needs %d", words.Count(count, "channel"), m.Assignment, least)
	faults.addIf(
		m.BlockAlign != 0 && m.BlockAlign != count*((m.Bits+7)/8),
		"a BlockAlign of %d, which is not its channels' bytes",
		m.BlockAlign,
	)
	return faults
}

// dataFaults holds immersive sound to ST 429-18 §12.
func dataFaults(m *inventory.Essence) (faults clauses) {
	const mostChannels, mostObjects = 64, 118
	faults.addIf(m.MostChannels > mostChannels, "up to %d channels, and the limit is %d", m.MostChannels, mostChannels)
	faults.addIf(m.MostObjects > mostObjects, "up to %d objects, and the limit is %d", m.MostObjects, mostObjects)
	return faults
}

// silentTracks listens for the tracks of viewers who are hard of hearing, or blind. Silent padding that nothing promises is no fault.
func (c *composition) silentTracks() {
	if c.file.Playlist == nil {
		return
	}
	for _, channel := range []string{inventory.HI, inventory.VIN} {
		if by := c.file.Playlist.Promises(channel); by != "" {
			c.silentTrack(channel, by)
		}
	}
}

func (c *composition) silentTrack(channel, promiser string) {
	var silent []string
	var first model.Asset
	reels := 0
	for _, a := range c.cpl.File.Assets {
		if a.Element != "MainSound" || a.Length() == 0 {
			continue
		}
		reels++
		if c.isSilent(a, channel) {
			if silent == nil {
				first = a
			}
			silent = append(silent, strconv.Itoa(a.Reel+1))
		}
	}
	where := "in reels " + words.List(silent)
	switch len(silent) {
	case 0:
		return
	case reels:
		where = "throughout"
	case 1:
		where = "in reel " + silent[0]
	}
	purpose := map[string]string{inventory.HI: "the track for the hard of hearing", inventory.VIN: "the audio description"}[channel]
	c.about(SilentTrack, c.reelAt(first.Reel), c.file.Files[first.ID.Or(dcml.UUID{})].Name,
		"%s, %s, stays under −80 dBFS %s, and %s promises it.", channel, purpose, where, promiser)
}

// isSilent is false also where that cannot be told, and then records why.
func (c *composition) isSilent(a model.Asset, name string) bool {
	e := c.file.Files[a.ID.Or(dcml.UUID{})]
	if c.Hashes == nil {
		c.without(HashOption, levelRules)
		return false
	}
	if e == nil && c.file.Home != nil && c.file.Home.Map != nil {
		c.without(OVOption, levelRules)
		return false
	}
	if e == nil || e.Essence == nil || e.Essence.Kind != inventory.Sound {
		c.skip("", "HI and VI-N were not checked, since some sound cannot be read", levelRules)
		return false
	}
	channel := slices.Index(e.Essence.Channels, name)
	hashed, known := c.Hashes.Of(e)
	levels := hashed.Levels
	switch {
	case channel < 0: // which the rules on the title and the metadata report
	case !e.InPKL || hashed.Problem != "":
		c.skip(e.Name, "HI and VI-N were not checked, since the sound was not read to its end", levelRules)
	case known && levels == nil && e.Essence.KeyID.IsValid():
		why := cmp.Or(c.file.Locks[e.ID].Reason, "no KDM with its private key was given")
		c.skip(e.Name, "HI and VI-N were not checked, since the sound is encrypted and "+why, levelRules)
	case !known || levels == nil:
		c.awaits(HashOption, e.Name, levelRules)
	case levels.Problem != "":
		c.skip(e.Name, "HI and VI-N were not checked: "+levels.Problem, levelRules)
		if levels.BadKey &&
			!slices.ContainsFunc(c.findings, func(f Finding) bool { return f.Code == InvalidKey && f.File == path.Base(e.Name) }) {
			c.about(InvalidKey, c.reelAt(a.Reel), e.Name, "The sound cannot be decrypted: %s.", levels.Problem)
		}
	default:
		c.ran(levelRules)
		entry := a.EntryPoint.Or(0)
		return !levels.Sounds(channel, entry, entry.Plus(a.Length()))
	}
	return false
}
