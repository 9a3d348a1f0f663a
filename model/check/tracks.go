package check

import (
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// The codes of the rules below.
const (
	DuplicateTrack   Code = "duplicate-track"
	UnknownType      Code = "unknown-type"
	MissingLanguage  Code = "missing-language"
	UnknownLanguage  Code = "unknown-language"
	SimilarLanguages Code = "similar-languages"
	MissingTrack     Code = "missing-track"
)

var trackRules = newGroup("show",
	define(Rule{
		Code: DuplicateTrack, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.3",
		title: "Track twice in a reel", passed: "No reel has a track twice",
		When: "A reel has two resources of one type and language.",
	}),
	define(Rule{
		Code:     UnknownType,
		Family:   Timing,
		Severity: Warning,
		Source:   "ST 430-11 §6.3.3.2",
		title:    "Mistyped resource type",
		passed:   "No resource type is mistyped",
		When:     "A ResourceType is empty, has spaces round it, or nearly is a known one, such as closedCaption. Its file is checked all the same.",
		Fix:      "Use the known type",
	}),
	define(Rule{
		Code: MissingLanguage, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.3.3",
		title: "No language", passed: "Every closed track has a language",
		When: "A closed caption or closed subtitle has no Language. In the profile rdd52, also a text file without one.",
		Fix:  "Take the file's language",
	}),
	define(Rule{
		Code: UnknownLanguage, Family: Timing, Severity: Warning, Source: "RFC 5646 §2.2",
		title: "Unknown language", passed: "Every language is a known tag",
		When: "A Language fits the schema but is no language tag, such as English.",
		Fix:  "Use the tag that the name means",
	}),
	define(Rule{
		Code: SimilarLanguages, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.3.3",
		title: "One language, two tags", passed: "Each language has one tag",
		When: "A show has tags such as en and en-US, which a device may give separate channels.",
		Fix:  "Use the commoner tag, unless a reel has both or there are three",
	}),
)

var missingTrackRules = newGroup("composition",
	define(Rule{
		Code: MissingTrack, Family: Timing, Severity: Warning, Source: "RDD 52 §8.3.1",
		title: "Track absent from some reels", passed: "Every track is on all reels of its composition",
		When: "A track is on only some reels of a composition.",
	}),
)

func (c *checker) tracks() {
	if len(c.written) > 0 {
		c.ran(trackRules)
	}
	inReel := map[model.Track]bool{}
	for _, p := range c.written {
		clear(inReel)
		for _, res := range p.Reel.Resources {
			if res.Off {
				continue
			}
			track := res.Track().Folded()
			if inReel[track] {
				c.add(DuplicateTrack, model.Node{Placed: p, Resource: res},
					"The reel already has a resource of this type and language; a device can show only one.")
			}
			inReel[track] = true
			c.unknownType(model.Node{Placed: p, Resource: res})
		}
	}
	reels := c.Reels
	for _, item := range c.Show.Items {
		if item.Kind == model.Composition {
			c.ran(missingTrackRules)
			c.missingTracks(reels[:len(item.Reels)])
		} else if len(item.Reels) > 0 {
			c.without(CPLOption, missingTrackRules)
		}
		reels = reels[len(item.Reels):]
	}
}

// missingTracks looks at one composition. A reel of no length cannot lack anything.
func (c *checker) missingTracks(reels []model.Placed) {
	reels = slices.DeleteFunc(slices.Clone(reels), func(p model.Placed) bool { return p.Length == 0 })
	for _, track := range (&model.Layout{Reels: reels}).Tracks() {
		var first model.Placed
		var lacking []string
		has := func(r *model.Resource) bool { return !r.Off && r.Track().Folded() == track.Folded() }
		for _, p := range reels {
			if !slices.ContainsFunc(p.Reel.Resources, has) {
				lacking = append(lacking, strconv.Itoa(p.Number))
				if len(lacking) == 1 {
					first = p
				}
			}
		}
		if lacking != nil {
			noun := "reel"
			if len(lacking) > 1 {
				noun = "reels"
			}
			c.add(MissingTrack, reelNode(first), "%s is on %d of the %d reels of %s; it is not on %s %s.",
				track, len(reels)-len(lacking), len(reels), first.Item.Name(), noun, words.List(lacking))
		}
	}
}

func setLanguage(res *model.Resource, tag model.Language) model.Edit {
	return changeResource("Set Language to "+string(tag), res, func(r *model.Resource) { r.Language = model.Valid(tag) })
}

// usage is the resources that have one tag.
type usage struct {
	tag   model.Language
	first model.Node
	keys  []model.Key
}

func (c *checker) languages() {
	isTag, used := map[model.Language]bool{}, map[model.Language]*usage{}
	byPrimary := map[string][]*usage{}
	var order []*usage
	for p, res := range c.Resources() {
		at := model.Node{Placed: p, Resource: res}
		tag, ok := res.Language.Get()
		if !ok {
			c.missingLanguage(at)
			continue
		}
		good, seen := isTag[tag]
		if !seen {
			good = tag.IsTag()
			isTag[tag] = good
		}
		if !good {
			c.unknownLanguage(at, tag)
			continue
		}
		folded := res.Track().Folded().Language
		u := used[folded]
		if u == nil {
			u = &usage{tag: tag, first: at}
			used[folded], order = u, append(order, u)
			byPrimary[primary(tag)] = append(byPrimary[primary(tag)], u)
		}
		u.keys = append(u.keys, res.Key)
	}
	for _, u := range order {
		c.similarLanguages(u, byPrimary[primary(u.tag)])
	}
}

func primary(tag model.Language) string {
	first, _, _ := strings.Cut(strings.ToLower(string(tag)), "-")
	return first
}

func (c *checker) missingLanguage(at model.Node) {
	if res := at.Resource; res.Language.IsAbsent() && res.Type.Or("").Meant().IsClosed() {
		n := c.add(MissingLanguage, at, "It has no Language, so a device cannot offer it by language.")
		if text := c.Sources.Text(res); text != nil {
			if tag, ok := model.LanguageOf(text.Language); ok {
				n.fix(setLanguage(res, tag))
			}
		}
	}
}

func (c *checker) unknownLanguage(at model.Node, written model.Language) {
	if tag, ok := model.LanguageOf(string(written)); ok {
		c.add(UnknownLanguage, at, "Language is %q, which is no language tag; it should be %q.", written, tag).
			fix(setLanguage(at.Resource, tag))
		return
	}
	c.add(UnknownLanguage, at, `Language is %s, which is no language tag such as "en" or "pt-BR".`, words.Quote(string(written)))
}

// similarLanguages reports u if it is the rarer of two related tags.
func (c *checker) similarLanguages(u *usage, family []*usage) {
	for _, o := range family {
		rarer := len(u.keys) < len(o.keys) || (len(u.keys) == len(o.keys) && len(u.tag) > len(o.tag))
		if !rarer || !u.tag.Related(o.tag) {
			continue
		}
		n := c.add(SimilarLanguages, u.first, "The show has %q on %s and %q on %s; a device may give them separate channels.",
			u.tag, words.Count(len(u.keys), "resource"), o.tag, words.Number(len(o.keys)))
		if len(family) == 2 && !c.shareReel(u.tag, o.tag) {
			n.fix(model.ChangeResources("Change "+string(u.tag)+" to "+string(o.tag), u.keys, func(r *model.Resource) {
				r.Language = model.Valid(o.tag)
			}))
		}
		return
	}
}

// shareReel reports whether some reel has both tags on one type, which is meant and cannot be unified.
func (c *checker) shareReel(a, b model.Language) bool {
	for p, res := range c.Resources() {
		twin := model.Track{Type: res.Track().Type, Language: b}.Folded()
		if strings.EqualFold(res.Language.String(), string(a)) &&
			slices.ContainsFunc(p.Reel.Resources, func(r *model.Resource) bool { return !r.Off && r.Track().Folded() == twin }) {
			return true
		}
	}
	return false
}

func (c *checker) unknownType(at model.Node) {
	written := at.Resource.Type.Or("")
	if at.Resource.Type.IsValid() && written == "" {
		c.add(
			UnknownType,
			at,
			"ResourceType is empty, so no device knows what the resource is; it should be the name of the CPL's element, "+
				"such as ClosedCaption.",
		)
	} else if meant := written.Meant(); meant != written {
		c.add(UnknownType, at, "ResourceType is %s, which a device will not know; it should be %q.", words.Quote(string(written)), meant).
			fix(changeResource("Set ResourceType to "+string(meant), at.Resource, func(r *model.Resource) { r.Type = model.Valid(meant) }))
	}
}
