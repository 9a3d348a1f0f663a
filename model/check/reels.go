package check

import (
	"fmt"
	"slices"
	"strconv"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// The codes of the rules below.
const (
	UnequalLengths  Code = "unequal-lengths"
	ShortReel       Code = "short-reel"
	UnusualEditRate Code = "unusual-edit-rate"
)

var reelRules = newGroup("CPL",
	define(Rule{
		Code: UnequalLengths, Family: Packages, Severity: Warning, Source: "ST 429-2 §9.4",
		title: "Sound and picture differ in length", passed: "Sound and picture are equally long",
		When: "A reel's sound or Atmos and its picture differ in length.",
	}),
	define(Rule{
		Code: ShortReel, Family: Packages, Severity: Warning, Source: "ST 429-2",
		title: "Reel under a second", passed: "Every reel lasts a second or more",
		When: "A reel lasts under a second. It is a note where that is the whole composition.",
	}),
	define(Rule{
		Code: UnusualEditRate, Family: Packages, Severity: Warning, Source: "ST 429-2",
		title: "Unusual frame rate", passed: "Every rate is one that servers play",
		When: "A CPL's rate is not 24, 25, 30, 48, 50, 60, 96, 100 or 120, as 24000/1001.",
	}),
)

var usualRates = []model.Units{24, 25, 30, 48, 50, 60, 96, 100, 120}

func (c *composition) reels() {
	c.ran(reelRules)
	var seen []model.Rate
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
		switch {
		case slices.ContainsFunc(seen, rate.Equal):
			continue
		case rate.Num%rate.Den != 0:
			c.add(UnusualEditRate, c.reelAt(i), "The CPL runs at %s, which is no whole number; many servers do not play it.", rate.FPS())
		case !slices.Contains(usualRates, rate.Nominal()):
			c.add(UnusualEditRate, c.reelAt(i), "The CPL runs at %s, which many servers do not play.", rate.FPS())
		}
		seen = append(seen, rate)
	}
	c.lengths()
}

func (c *composition) lengths() {
	for _, a := range c.cpl.File.Assets {
		what, reel := map[string]string{"MainSound": "sound", "AuxData": "Atmos or other auxiliary data"}[a.Element], c.cpl.Reels[a.Reel]
		rate, timed := reel.Rate.Get()
		if what == "" || !timed || reel.Picture == nil {
			continue
		}
		if length := rate.Convert(a.Length(), a.Rate.Or(rate)); length != reel.Picture.Length() {
			c.add(UnequalLengths, c.reelAt(a.Reel), "The reel's %s lasts %s, and its picture %s.", what, words.Count(length, "edit unit"),
				words.Number(reel.Picture.Length()))
		}
	}
}

// firstValue is a property in the first reel that has it.
type firstValue struct {
	reel     int
	value    string
	reported bool
}

// agreement reports, for each property, the first reel that differs from the first.
func (c *composition) agreement() {
	firsts := map[string]*firstValue{}
	compare := func(what string, reel int, value string) {
		switch f := firsts[what]; {
		case f == nil:
			firsts[what] = &firstValue{reel: reel, value: value}
		case f.value != value && f.reel != reel && !f.reported:
			f.reported = true
			c.add(MismatchedReels, c.reelAt(reel), "The %s of reel %d is %s, and that of reel %d is %s.",
				what, reel+1, value, f.reel+1, f.value)
		}
	}
	differ := func(what string) bool { return firsts[what] != nil && firsts[what].reported }
	for i, reel := range c.cpl.Reels {
		if rate, ok := reel.Rate.Get(); ok {
			compare("rate", i, rate.FPS())
		}
	}
	for reel, m := range c.headers(inventory.Picture) {
		compare("picture size", reel, fmt.Sprintf("%d × %d", m.Width, m.Height))
	}
	for reel, m := range c.headers(inventory.Sound) {
		compare("number of channels", reel, strconv.Itoa(len(m.Channels)))
		compare("sample rate", reel, words.Number(m.SampleRate)+" Hz")
		if !differ("number of channels") {
			compare("order of channels", reel, fmt.Sprint(m.Channels))
		}
	}
	for _, a := range c.cpl.File.Assets {
		kind := inventory.KindOf(a.Element)
		if kind == inventory.Picture {
			compare("number of eyes", a.Reel, strconv.Itoa(eyesOf(a)))
		}
		if a.Height > 0 && !differ("picture size") {
			compare("ScreenAspectRatio", a.Reel, fmt.Sprintf("%.2f", ratio(a.Width, a.Height)))
		}
		if kind != "" {
			compare(string(kind), a.Reel, map[bool]string{true: "encrypted", false: "not encrypted"}[c.isEncrypted(a)])
		}
	}
	c.onEveryReel(inventory.Picture)
	c.onEveryReel(inventory.Sound)
}

// onEveryReel reports the first reel that lacks picture or sound which another has.
func (c *composition) onEveryReel(kind inventory.Kind) {
	has := make([]bool, len(c.cpl.Reels))
	for _, a := range c.cpl.File.Assets {
		has[a.Reel] = has[a.Reel] || inventory.KindOf(a.Element) == kind
	}
	with, without := slices.Index(has, true), slices.Index(has, false)
	if with >= 0 && without >= 0 {
		c.add(MismatchedReels, c.reelAt(without), "Reel %d has no %s, and reel %d has.", without+1, kind, with+1)
	}
}

func eyesOf(a model.Asset) int {
	if a.Element == "MainStereoscopicPicture" {
		return 2
	}
	return 1
}

func (c *composition) isEncrypted(a model.Asset) bool {
	return c.cpl.File.KeyIDs[a.ID.Or(dcml.UUID{})] != ""
}
