package check

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// The codes of the rules below.
const (
	UnreadableEssence Code = "unreadable-essence"
	MismatchedEssence Code = "mismatched-essence"
	InvalidEssence    Code = "invalid-essence"
	MismatchedReels   Code = "mismatched-reels"
)

var essenceRules = newGroup("track file",
	define(Rule{
		Code: UnreadableEssence, Family: Packages, Severity: Error, Source: "ST 429-3",
		title: "Picture or sound cannot be played", passed: "Each picture and sound file is an MXF with its whole index",
		When: "A picture, sound or Atmos file is no MXF of its kind, or ends before its index says.",
	}),
	define(Rule{
		Code: MismatchedEssence, Family: Packages, Severity: Error, Source: "ST 429-7",
		title: "Picture or sound is not the CPL's", passed: "Picture and sound have the CPL's Id, rate and duration",
		When: "Its Id, rate, duration or number of eyes is not the CPL's.",
	}),
	define(Rule{
		Code: InvalidEssence, Family: Packages, Severity: Warning, Source: "ST 429-2",
		title: "Not a cinema format", passed: "Picture and sound are of cinema formats",
		When: "The picture fills neither the width nor the height of 2K or 4K, or is not of 12 bits. Sound is not of 24 bits " +
			"at 48 or 96 kHz, in an even number of channels up to 16. Atmos has too many channels or objects.",
	}),
	define(Rule{
		Code: MismatchedReels, Family: Packages, Severity: Warning, Source: "ST 429-2",
		title: "Reels differ in format", passed: "All reels have one format",
		When: "Reels differ in picture size or aspect, rate, eyes, channels or sample rate; or only some have picture or sound, " +
			"or are encrypted.",
	}),
	MismatchedMetadata, InvalidMetadata, // which rest on the files too
)

// describingRules run on a CPL alone, and have not passed unless the headers of its picture and sound were read too.
var describingRules = newGroup("track file", MismatchedTitle, MismatchedKey)

var kdmRules = newGroup("encrypted file", MissingKey, ExpiredKey)

// composition is one CPL as it is on disk, with its picture and sound.
type composition struct {
	*checker
	at   model.Node
	cpl  *model.CPL
	file *inventory.CPL
	seen map[string]sight
}

func (c *composition) check() {
	c.reels()
	c.agreement()
	c.title()
	c.metadata()
	c.protection()
	if c.Profile == RDD52 {
		c.rdd52()
	}
	if c.NoEssence {
		c.without(EssenceOption, essenceRules, bitRateRules, codestreamRules, deliveryRules, describingRules)
		return
	}
	c.keys()
	var elsewhere []*inventory.Entry
	for _, a := range c.cpl.File.Assets {
		switch e := c.file.Files[a.ID.Or(dcml.UUID{})]; {
		case inventory.KindOf(a.Element) == "":
		case e == nil && c.file.Home != nil && c.file.Home.Map != nil:
			c.without(OVOption, essenceRules, bitRateRules, codestreamRules, describingRules)
		case e == nil:
			c.skip("", "no file was found for some picture or sound", essenceRules, bitRateRules, codestreamRules, describingRules)
		case e.Essence != nil:
			c.asset(a, e)
		case c.file.Home == nil || !slices.Contains(c.file.Home.Entries, e):
			if !slices.Contains(elsewhere, e) && c.seen[e.Path] == unseen {
				elsewhere = append(elsewhere, e)
			}
		case !e.InMap || e.Path == "":
			c.skip(e.Name, "the asset map gives no path to a file", essenceRules, describingRules)
		}
	}
	for _, e := range elsewhere {
		c.seen[e.Path] = hashed
	}
	c.absent(c.at, "OV", elsewhere)
	c.silentTracks()
}

// reelAt gives the show's reel that plays one of the CPL's, or else the composition.
func (c *composition) reelAt(index int) model.Node {
	for _, p := range c.Reels {
		if p.Item == c.at.Item && p.Reel.ID.Equal(c.cpl.Reels[index].ID) {
			return reelNode(p)
		}
	}
	return c.at
}

// keys makes one line of the assets that the KDMs fail for one reason.
func (c *composition) keys() {
	var locks []model.Lock
	kinds := map[model.Lock][]string{}
	for _, a := range c.cpl.File.Assets {
		lock, encrypted := c.file.Locks[a.ID.Or(dcml.UUID{})]
		kind := string(inventory.KindOf(a.Element))
		switch {
		case !encrypted:
		case lock.Reason == "":
			c.ran(kdmRules)
		case !slices.Contains(kinds[lock], kind):
			if kinds[lock] == nil {
				locks = append(locks, lock)
			}
			kinds[lock] = append(kinds[lock], kind)
		}
	}
	for _, lock := range locks {
		code := MissingKey
		if lock.Cause == model.KDMOutdated {
			code = ExpiredKey
		}
		c.add(code, c.at, "No KDM opens the %s: %s.", words.List(kinds[lock]), lock.Reason)
		c.skip(words.List(kinds[lock]), lock.Reason, kdmRules)
	}
}

func (c *composition) asset(a model.Asset, e *inventory.Entry) {
	at, m, kind := c.reelAt(a.Reel), e.Essence, inventory.KindOf(a.Element)
	say := func(code Code, format string, args ...any) {
		c.about(code, at, e.Name, "%s %s.", named{e.Name, "the " + string(kind) + " file"}, fmt.Sprintf(format, args...))
	}
	first := c.seen[e.Path] == unseen
	c.seen[e.Path] = judged
	whole := !first || c.entry(at, e)
	if hash, given := c.cpl.File.Hashes[e.ID]; given && whole && e.Hash.IsValid() && hash != e.Hash.String() {
		say(MismatchedHash, "has the hash %s in the packing list, and the CPL has %s", e.Hash, cmp.Or(hash, "an empty one"))
	}
	switch {
	case m.Unread != "":
		c.skip(e.Name, "the file cannot be read: "+m.Unread, essenceRules, codestreamRules, describingRules)
		return
	case m.Problem != "" && first:
		say(UnreadableEssence, "cannot be played: %s", m.Problem)
	case m.Problem == "" && m.Kind != kind:
		say(UnreadableEssence, "holds %s, and the CPL plays it as %s", m.Kind, kind)
	case m.Indexed >= 0 && m.Indexed < m.Duration && first:
		say(UnreadableEssence, "has only %s of the %s frames that its header declares", words.Number(m.Indexed), words.Number(m.Duration))
	}
	if m.Problem != "" || m.Kind != kind {
		c.skip(e.Name, "the file cannot be played", essenceRules, codestreamRules, describingRules)
		return
	}
	c.ran(essenceRules)
	if differences := differencesOf(a, m); differences != nil {
		say(MismatchedEssence, "has %s", words.List(differences))
	}
	c.ran(keyIDRules)
	if fault := keyFault(m.KeyID, c.cpl.File.KeyIDs[e.ID]); fault != "" {
		say(MismatchedKey, "%s", fault)
	}
	if m.Standard != "" && m.Standard != c.cpl.Standard && first {
		say(MismatchedStandard, "is wrapped for %s, and the package is %s", m.Standard, c.cpl.Standard)
	}
	if first {
		c.format(at, e)
	}
	if kind == inventory.Picture && !m.MPEG && first {
		c.bitRate(at, a, e)
		c.codestream(at, e)
	}
}

func differencesOf(a model.Asset, m *inventory.Essence) (all []string) {
	differs := func(format string, args ...any) { all = append(all, fmt.Sprintf(format, args...)) }
	if m.ID != a.ID.Or(m.ID) {
		differs("the Id %s where the CPL has %s", m.ID, a.ID)
	}
	// A stereoscopic file may give the rate of its frames, which is twice that of its edit units.
	if rate, ok := a.Rate.Get(); ok && m.Rate.Num > 0 && m.Rate.Den > 0 && !rate.Equal(m.Rate) &&
		!rate.Equal(model.Rate{Num: m.Rate.Num, Den: m.Rate.Den * int64(m.Eyes)}) {
		differs("%s where the CPL has %s", m.Rate.FPS(), rate.FPS())
	}
	length, end := cmp.Or(m.Duration, max(0, m.Indexed)), a.EntryPoint.Or(0).Plus(a.Length())
	if intrinsic := a.Intrinsic.Or(0); intrinsic > 0 && length != intrinsic {
		differs("%s where the CPL's IntrinsicDuration is %s", words.Count(length, "frame"), words.Number(intrinsic))
	} else if intrinsic == 0 && length < end {
		differs("%s where the CPL plays %s", words.Count(length, "frame"), words.Number(end))
	}
	if stereo := a.Element == "MainStereoscopicPicture"; stereo != (m.Eyes == 2) {
		differs("%s where the CPL has a %s", words.Count(m.Eyes, "eye"), a.Element)
	}
	return all
}

// header gives what could be read of an asset's file, or nil.
func (c *composition) header(a model.Asset) *inventory.Essence {
	e := c.file.Files[a.ID.Or(dcml.UUID{})]
	if c.NoEssence || e == nil || e.Essence == nil || e.Essence.Kind != inventory.KindOf(a.Element) {
		return nil
	}
	return e.Essence
}

// headers gives what could be read of the CPL's files of one kind, by the index of their reels.
func (c *composition) headers(kind inventory.Kind) iter.Seq2[int, *inventory.Essence] {
	return func(yield func(int, *inventory.Essence) bool) {
		for _, a := range c.cpl.File.Assets {
			if m := c.header(a); m != nil && m.Kind == kind && !yield(a.Reel, m) {
				return
			}
		}
	}
}

// format holds a file against what cinema servers decode.
func (c *composition) format(at model.Node, e *inventory.Entry) {
	faults := dataFaults(e.Essence)
	switch e.Essence.Kind {
	case inventory.Picture:
		faults = pictureFaults(e.Essence)
	case inventory.Sound:
		faults = soundFaults(e.Essence)
	}
	if faults != nil {
		c.inFile(InvalidEssence, at, e.Name, "The %s has %s", e.Essence.Kind, faults)
	}
}
