package check

import (
	"fmt"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// The codes of the rules below.
const (
	UnknownReel        Code = "unknown-reel"
	MismatchedOffset   Code = "mismatched-offset"
	MismatchedEditRate Code = "mismatched-edit-rate"
	MismatchedTiming   Code = "mismatched-timing"
	MismatchedLanguage Code = "mismatched-language"
	MismatchedType     Code = "mismatched-type"
	OmittedResource    Code = "omitted-resource"
	ExtraResource      Code = "extra-resource"
)

var againstRules = newGroup("composition",
	define(Rule{
		Code: UnknownReel, Family: Against, Severity: Error, Source: "ST 430-11 §6.3.2.2",
		title: "Reel in no CPL", passed: "Every reel is in a CPL",
		When: "No CPL has the reel.",
	}),
	define(Rule{
		Code: MismatchedOffset, Family: Against, Severity: Error, Source: "ST 430-11 §6.3.2.1",
		title: "Reel early or late", passed: "Every reel starts where its CPL puts it",
		When: "A reel starts earlier or later than its place in its composition.",
		Fix:  "Take the offset from the CPL",
	}),
	define(Rule{
		Code: MismatchedEditRate, Family: Against, Severity: Error, Source: "ST 430-11 §6.3.2.3",
		title: "Rate differs from the CPL", passed: "Every rate is the CPL's",
		When: "A reel's EditRate is not the CPL's.",
		Fix:  "Take the CPL's",
	}),
	define(Rule{
		Code: MismatchedTiming, Family: Against, Severity: Error, Source: "ST 430-11 §6.3.3.4–6",
		title: "Timing differs from the CPL", passed: "All timing is the CPL's",
		When: "EntryPoint, Duration or IntrinsicDuration is not the CPL's.",
		Fix:  "Take the CPL's",
	}),
	define(Rule{
		Code: MismatchedLanguage, Family: Against, Severity: Error, Source: "ST 430-11 §6.3.3.3",
		title: "Language differs from the CPL", passed: "Every language is the CPL's",
		When: "A Language is not the CPL's.",
		Fix:  "Take the CPL's",
	}),
	define(Rule{
		Code: MismatchedType, Family: Against, Severity: Error, Source: "ST 430-11 §6.3.3.2",
		title: "Type differs from the CPL", passed: "Every type is the CPL's",
		When: "A ResourceType is not the name of the CPL's element.",
		Fix:  "Take the CPL's",
	}),
	define(Rule{
		Code: OmittedResource, Family: Against, Severity: Error, Source: "ST 430-11 §5.2",
		title: "Track of the CPL left out", passed: "No track of a CPL is left out",
		When: "An asset of the CPL is not in the RPL. An on-screen track is a note where the RPL holds closed tracks only.",
		Fix:  "Add it, or switch it on",
	}),
	define(Rule{
		Code: ExtraResource, Family: Against, Severity: Warning, Source: "ST 430-11 §5.2",
		title: "Track not in the CPL", passed: "Every resource is in its CPL",
		When: "A resource is not in the CPL's reel.",
	}),
)

// omitted adds the finding for an asset that the RPL lacks. The projector draws
// the open tracks, so an RPL of closed tracks alone is normal.
func (c *checker) omitted(asset *model.Resource, at model.Node, format string, args ...any) note {
	n := c.add(OmittedResource, at, format, args...)
	if kind := asset.Type.Or(""); kind.IsText() && !kind.IsClosed() && c.closedOnly() {
		n.lower()
	}
	return n
}

func (c *checker) closedOnly() bool {
	for _, res := range c.Resources() {
		if kind := res.Type.Or("").Meant(); kind.IsText() && !kind.IsClosed() {
			return false
		}
	}
	return len(c.written) > 0
}

// markEdited tells a difference that was made here from a fault in an RPL that came from elsewhere.
func (c *checker) markEdited(p model.Placed, findings []Finding) {
	cpl := p.Item.CPL
	if len(findings) == 0 || slices.Contains(c.Show.Attached, cpl) {
		return
	}
	revised := cpl.Differences(c.Playlists.Current(cpl)) != nil
	for i := range findings {
		f := &findings[i]
		if revised { // taking the CPL as a whole mends these, and would take a fix of one for the user's own edit
			f.Fix = nil
			continue
		}
		f.Edited = true
		f.Message += " This was edited in the show; the package is unchanged, and the projector follows its CPL."
	}
}

// against asks whether the RPL matches what will be projected. Each reel is
// judged within its composition, since a show may have gaps between them.
func (c *checker) against() {
	reels, played := c.Reels, map[*model.CPL]bool{}
	for _, item := range c.Show.Items {
		played[item.CPL] = true
		matched := map[*model.Reel]bool{}
		for _, p := range reels[:len(item.Reels)] {
			want, start := c.Playlists.Expected(p)
			switch {
			case want != nil:
				matched[want] = true
				from := len(c.findings)
				c.reelAgainst(p, want, start)
				c.markEdited(p, c.findings[from:])
			case p.Reel.Written() && p.Reel.ID.IsValid() && (item.CPL != nil || len(c.Show.Attached) > 0):
				c.add(UnknownReel, reelNode(p), "No CPL has a reel %s at this place.", p.Reel.ID)
			}
		}
		reels = reels[len(item.Reels):]
		if item.CPL != nil {
			c.ran(againstRules)
			c.omittedReels(itemNode(item), c.Playlists.Current(item.CPL), func(r *model.Reel) bool { return matched[r] })
		} else if len(item.Reels) > 0 && len(c.Show.Attached) == 0 {
			c.without(CPLOption, againstRules)
		}
	}
	for _, cpl := range c.Show.Attached {
		if !played[cpl] {
			// An OV whose VF plays has lost nothing.
			c.omittedReels(model.Node{}, c.Playlists.Current(cpl), func(want *model.Reel) bool {
				return slices.ContainsFunc(c.Reels, func(p model.Placed) bool { return p.Reel.ID == want.ID })
			})
		}
	}
}

func (c *checker) omittedReels(at model.Node, cpl *model.CPL, present func(*model.Reel) bool) {
	for i, want := range cpl.Reels {
		for _, res := range want.Resources {
			if !res.Off && !present(want) {
				c.omitted(res, at, "Reel %d of %s has %s (%s), and the show does not have that reel.", i+1, cpl.Title, res.Track(), res.ID)
			}
		}
	}
}

func (c *checker) reelAgainst(p model.Placed, want *model.Reel, start model.Position) {
	at, key := reelNode(p), p.Reel.Key
	if p.Reel.Written() && p.Reel.Offset.IsValid() && p.Start != start {
		by, way := p.Start.Since(start), "late"
		if by < 0 {
			way = "early"
		}
		c.add(MismatchedOffset, at, "The reel is %s %s: TimelineOffset is %s, and the CPL puts it at %s.",
			want.Rate.Or(p.Rate).Describe(by), way, words.Number(p.Start), words.Number(start)).
			fix(model.Batch("Take the offset from the CPL", model.MoveReel(key, start, false)))
	}
	if rate, ok := want.Rate.Get(); ok && p.Reel.Rate.IsValid() && !rate.Equal(p.Rate) {
		c.add(MismatchedEditRate, at, "EditRate is %q; the CPL has %q.", p.Rate, rate).
			fix(model.ChangeReel("Take the edit rate from the CPL", key, func(r *model.Reel) { r.Rate = want.Rate }))
	}
	assets := slices.Clone(want.Resources)
	for _, at.Resource = range p.Reel.Resources {
		res := at.Resource
		i := slices.IndexFunc(assets, func(a *model.Resource) bool { return a.ID.Equal(res.ID) })
		switch {
		case i < 0 && !res.Off && (res.Mend == nil || res.Mend.Own == nil):
			c.add(ExtraResource, at, "The CPL's reel has no asset %s for this resource.", res.ID)
		case i >= 0 && !res.Off:
			c.resourceAgainst(at, assets[i])
		case i >= 0 && !assets[i].Off && len(c.Show.Attached) > 0:
			// While a show is being built, a track that is switched off is a choice and no fault.
			c.omitted(assets[i], at, "The CPL has this asset, and it is switched off.").
				fix(changeResource("Switch resource on", res, func(r *model.Resource) { r.Off = false }))
		}
		if i >= 0 {
			assets = slices.Delete(assets, i, i+1)
		}
	}
	for _, asset := range assets {
		if asset.Off {
			continue
		}
		n := c.omitted(asset, reelNode(p), "The CPL's reel has %s (%s), and the RPL does not.", asset.Track(), asset.ID)
		// Where another resource has the track, which of the two is right is a choice.
		if !slices.ContainsFunc(p.Reel.Resources, func(r *model.Resource) bool { return r.Track().Folded() == asset.Track().Folded() }) {
			added := *asset
			added.Line = 0
			n.fix(model.AddResources("Add "+asset.Track().String()+" from the CPL", key, &added))
		}
	}
}

func (c *checker) resourceAgainst(at model.Node, want *model.Resource) {
	res := at.Resource
	if res.Type.IsValid() && res.Type != want.Type {
		c.add(MismatchedType, at, "ResourceType is %s; the CPL has %q.", words.Quote(res.Type.String()), want.Type).
			fix(changeResource("Take the type from the CPL", res, func(r *model.Resource) { r.Type = want.Type }))
	}
	if tag, ok := want.Language.Get(); ok && !res.Language.IsInvalid() && !sameLanguage(res.Language.Or(""), tag) {
		have := "absent"
		if res.Language.IsValid() {
			have = words.Quote(res.Language.String())
		}
		c.add(MismatchedLanguage, at, "Language is %s; the CPL has %q.", have, tag).fix(setLanguage(res, tag))
	}
	c.timingAgainst(at, want)
}

// timingAgainst excuses only what a mend has done itself: a lengthening, or new text, which plays for its whole reel.
func (c *checker) timingAgainst(at model.Node, want *model.Resource) {
	res := at.Resource.Unmended()
	if mend := at.Resource.Mend; mend != nil && mend.Own != nil {
		want = model.NewResource(want.Type.Or(""), at.Length)
	}
	var differences []string
	compare := func(name string, usable bool, have, want model.Units) {
		if usable && have != want {
			differences = append(differences, fmt.Sprintf("%s is %s where the CPL has %s", name, words.Number(have), words.Number(want)))
		}
	}

	compare("EntryPoint", !res.EntryPoint.IsInvalid() && !want.EntryPoint.IsInvalid(), res.Entry(), want.Entry())
	compare("Duration", hasLength(res) && hasLength(want), res.Length(), want.Length())
	// Raising a CPL's IntrinsicDuration that is too short mends it, and is no mismatch.
	mended := max(want.Intrinsic.Or(0), want.Entry().Plus(want.Length()))
	bothKnown := res.Intrinsic.IsValid() && want.Intrinsic.IsValid()
	compare("IntrinsicDuration", bothKnown && res.Intrinsic.Or(0) != mended, res.Intrinsic.Or(0), want.Intrinsic.Or(0))
	if differences != nil {
		c.add(MismatchedTiming, at, "%s.", words.List(differences)).
			fix(changeResource("Take the timing from the CPL", res, func(r *model.Resource) {
				r.EntryPoint, r.Duration, r.Intrinsic = want.EntryPoint, want.Duration, want.Intrinsic
			}))
	}
}
