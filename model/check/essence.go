package check

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"rpleditor/internal/base/words"
	"rpleditor/internal/inventory"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// The codes of the rules below.
const (
	UnreadableEssence Code = "unreadable-essence"
	MismatchedEssence Code = "mismatched-essence"
	MismatchedReels   Code = "mismatched-reels"
	ExcessiveBitRate  Code = "excessive-bit-rate"
	UnequalLengths    Code = "unequal-lengths"
	ShortReel         Code = "short-reel"
	UnusualEditRate   Code = "unusual-edit-rate"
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
		Code: MismatchedReels, Family: Packages, Severity: Warning, Source: "ST 429-2",
		title: "Reels differ in format", passed: "All reels have one format",
		When: "Reels differ in picture size, rate, eyes, channels or sample rate.",
	}),
)

var bitRateRules = newGroup("picture file",
	define(Rule{
		Code: ExcessiveBitRate, Family: Packages, Severity: Warning, Source: "ST 429-2",
		title: "Bit rate too high", passed: "No frame is over the limit of the bit rate",
		When: "By the index, a frame is over 250 Mbit/s, or over 500 above 30 fps.",
	}),
)

var reelRules = newGroup("CPL",
	define(Rule{
		Code: UnequalLengths, Family: Packages, Severity: Warning, Source: "ST 429-2 §9.4",
		title: "Sound and picture differ in length", passed: "Sound and picture are equally long",
		When: "A reel's sound and picture differ in length.",
	}),
	define(Rule{
		Code: ShortReel, Family: Packages, Severity: Warning, Source: "ST 429-2",
		title: "Reel under a second", passed: "Every reel lasts a second or more",
		When: "A reel lasts under a second. It is a note where that is the whole composition.",
	}),
	define(Rule{
		Code: UnusualEditRate, Family: Packages, Severity: Warning, Source: "ST 429-2",
		title: "Fractional frame rate", passed: "Every rate is a whole number",
		When: "A CPL's rate is not a whole number, as 24000/1001.",
	}),
)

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
	c.title()
	if c.Profile == RDD52 {
		c.rdd52()
	}
	if c.NoEssence {
		c.without(EssenceOption, essenceRules, bitRateRules, deliveryRules)
		return
	}
	c.keys()
	var elsewhere []*inventory.Entry
	for _, a := range c.cpl.File.Assets {
		switch e := c.file.Files[a.ID.Or(dcml.UUID{})]; {
		case inventory.KindOf(a.Element) == "":
		case e == nil && c.file.Home != nil && c.file.Home.Map != nil:
			c.without(OVOption, essenceRules, bitRateRules)
		case e == nil:
			c.skip("", "no file was found for some picture or sound", essenceRules, bitRateRules)
		case e.Essence != nil:
			c.asset(a, e)
		case c.file.Home == nil || !slices.Contains(c.file.Home.Entries, e):
			if !slices.Contains(elsewhere, e) && c.seen[e.Path] == unseen {
				elsewhere = append(elsewhere, e)
			}
		case !e.InMap || e.Path == "":
			c.skip(e.Name, "the asset map gives no path to a file", essenceRules)
		}
	}
	for _, e := range elsewhere {
		c.seen[e.Path] = hashed
	}
	c.absent(c.at, elsewhere)
	c.agreement()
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

func (c *composition) reels() {
	c.ran(reelRules)
	var odd []model.Rate
	for i, reel := range c.cpl.Reels {
		rate, timed := reel.Rate.Get()
		if !timed {
			continue
		}
		if length := reel.Extent(); length < rate.Nominal() {
			n := c.add(ShortReel, c.reelAt(i), "The reel lasts %s; the least is one second.", rate.Describe(length))
			if len(c.cpl.Reels) == 1 && length > 0 { // a test clip, with no change of reel to miss
				n.lower()
			}
		}
		if reel.Picture != nil && reel.Sound != nil {
			if sound := rate.Convert(reel.Sound.Length(), reel.Sound.Rate.Or(rate)); sound != reel.Picture.Length() {
				c.add(UnequalLengths, c.reelAt(i), "The reel's sound lasts %s, and its picture %s.", words.Count(sound, "edit unit"),
					words.Number(reel.Picture.Length()))
			}
		}
		if rate.Num%rate.Den != 0 && !slices.ContainsFunc(odd, rate.Equal) {
			odd = append(odd, rate)
			c.add(UnusualEditRate, c.reelAt(i), "The CPL runs at %s, which is no whole number; many servers do not play it.", rate.FPS())
		}
	}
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
		c.about(code, at, e.Name, "%s "+format+".", append([]any{e.Name}, args...)...)
	}
	first := c.seen[e.Path] == unseen
	c.seen[e.Path] = judged
	whole := !first || c.entry(at, e)
	if hash, given := c.cpl.File.Hashes[e.ID]; given && whole && e.Hash.IsValid() && hash != e.Hash.String() {
		say(MismatchedHash, "has the hash %s in the packing list, and the CPL has %s", e.Hash, cmp.Or(hash, "an empty one"))
	}
	switch {
	case m.Unread != "":
		c.skip(e.Name, "the file cannot be read: "+m.Unread, essenceRules)
		return
	case m.Problem != "" && first:
		say(UnreadableEssence, "cannot be played: %s", m.Problem)
	case m.Problem == "" && m.Kind != kind:
		say(UnreadableEssence, "holds %s, and the CPL plays it as %s", m.Kind, kind)
	case m.Indexed >= 0 && m.Indexed < m.Duration && first:
		say(UnreadableEssence, "has only %s of the %s frames that its header declares", words.Number(m.Indexed), words.Number(m.Duration))
	}
	if m.Problem != "" || m.Kind != kind {
		c.skip(e.Name, "the file cannot be played", essenceRules)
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
	if kind == inventory.Picture && !m.MPEG && first {
		c.bitRate(at, a, e)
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

func (c *composition) bitRate(at model.Node, a model.Asset, e *inventory.Entry) {
	if e.Essence.Indexed < 0 {
		c.skip(e.Name, "the picture has no index that can be read", bitRateRules)
		return
	}
	c.ran(bitRateRules)
	rate, most := a.Rate.Or(model.DefaultRate), 250.0
	if rate.Nominal() > 30 {
		most = 500
	}
	if peak := e.Essence.MegabitsAt(rate); peak > most {
		n := c.about(ExcessiveBitRate, at, e.Name, "Frame %s of %s takes %.1f Mbit/s; the limit is %.0f.", words.Number(e.Essence.Heaviest),
			e.Name, peak, most)
		if into := e.Essence.Heaviest - a.EntryPoint.Or(0); at.Reel != nil && into >= 0 && into < at.Length {
			n.Position, n.Length = model.Valid(at.Start.Plus(into)), 1
		}
	}
}

// headers gives what could be read of the CPL's files of one kind, by the index of their reels.
func (c *composition) headers(kind inventory.Kind) iter.Seq2[int, *inventory.Essence] {
	return func(yield func(int, *inventory.Essence) bool) {
		for _, a := range c.cpl.File.Assets {
			e := c.file.Files[a.ID.Or(dcml.UUID{})]
			if !c.NoEssence && inventory.KindOf(a.Element) == kind && e != nil && e.Essence != nil && e.Essence.Kind == kind &&
				!yield(a.Reel, e.Essence) {
				return
			}
		}
	}
}

// agreement reports, for each property, the first reel that differs from the first.
func (c *composition) agreement() {
	type first struct {
		reel     int
		value    string
		reported bool
	}
	firsts := map[string]*first{}
	compare := func(what string, reel int, value string) {
		switch f := firsts[what]; {
		case f == nil:
			firsts[what] = &first{reel: reel, value: value}
		case f.value != value && !f.reported:
			f.reported = true
			c.add(
				MismatchedReels,
				c.reelAt(reel),
				"The %s of reel %d is %s, and that of reel %d is %s.",
				what,
				reel+1,
				value,
				f.reel+1,
				f.value,
			)
		}
	}
	for i, reel := range c.cpl.Reels {
		if rate, ok := reel.Rate.Get(); ok {
			compare("rate", i, rate.FPS())
		}
	}
	for reel, m := range c.headers(inventory.Picture) {
		compare("picture size", reel, fmt.Sprintf("%d × %d", m.Width, m.Height))
		compare("number of eyes", reel, strconv.Itoa(m.Eyes))
	}
	for reel, m := range c.headers(inventory.Sound) {
		compare("number of channels", reel, strconv.Itoa(len(m.Channels)))
		compare("sample rate", reel, words.Number(m.SampleRate)+" Hz")
	}
}
