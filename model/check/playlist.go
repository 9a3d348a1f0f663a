package check

import (
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// The codes of the rules below.
const (
	MissingCPL   Code = "missing-cpl"
	OmittedEvent Code = "omitted-event"
)

var serverRules = newGroup("show",
	define(Rule{
		Code: MissingCPL, Family: Blocking, Severity: Error, Source: "ST 430-8",
		title: "A CPL of the playlist was not found", passed: "No composition is awaited",
		When: "A CPL that a server's playlist names was not found. Once its length is known this is a note, and the verdict incomplete.",
	}),
	define(Rule{
		Code: OmittedEvent, Family: Files, Severity: Info, Source: "ST 430-8",
		title: "Part of the playlist left out", passed: "Nothing of a playlist was left out",
		When: "A server's playlist has an intermission, another playlist or a repeat that the show does not follow.",
	}),
)

// unknownLengths finds the awaited compositions after which nothing has a known place.
func (c *checker) unknownLengths() {
	for _, item := range c.Show.Items {
		if item.IsAwaited() && item.End == item.Start {
			c.add(MissingCPL, itemNode(item), "The playlist's CPL %s was not found, so its length is not known. "+
				"Name the folder that holds it as a library.", item.Awaited)
		}
	}
}

func (c *checker) playlist() {
	c.ran(serverRules)
	for _, sentence := range c.Show.LeftOut {
		c.add(OmittedEvent, model.Node{}, "%s", sentence)
	}
	for _, item := range c.Show.Items {
		if item.IsAwaited() && item.End > item.Start {
			c.add(MissingCPL, itemNode(item), "The playlist's CPL %s was not found. Its time is kept, without any captions.", item.Awaited).
				lower()
			c.skip(item.Name(), "a CPL of the playlist was not found", serverRules)
		}
	}
	if c.Show.Playlist != nil {
		c.runningOrder()
	}
}

// runningOrder holds each composition against its place in a server's playlist.
func (c *checker) runningOrder() {
	due, played := slices.Clone(c.Show.Playlist), map[dcml.UUID]*model.CPL{}
	take := func(is func(model.Playing) bool) (p model.Playing, found bool) {
		if i := slices.IndexFunc(due, is); i >= 0 {
			p = due[i]
			due = slices.Delete(due, i, i+1)
			return p, true
		}
		return p, false
	}
	var astray []*model.Item
	for _, item := range c.Show.Items {
		if item.CPL == nil || !slices.ContainsFunc(item.Reels, (*model.Reel).Written) {
			continue
		}
		played[item.CPL.ID] = item.CPL
		if _, inPlace := take(func(p model.Playing) bool { return p == model.Playing{CPL: item.CPL.ID, Start: item.Start} }); !inPlace {
			astray = append(astray, item)
		}
	}
	for _, item := range astray {
		if want, found := take(func(p model.Playing) bool { return p.CPL == item.CPL.ID }); found {
			by, way := item.Start.Since(want.Start), "late"
			if by < 0 {
				way = "early"
			}
			c.add(MismatchedOffset, itemNode(item), "%s is %s %s: it starts at %s, and the playlist starts it at %s.",
				named{item.Name(), "the composition"},
				c.Clock.At(item.Start).Rate.Describe(by), way, words.Number(item.Start), words.Number(want.Start))
		} else {
			c.add(
				UnknownReel,
				itemNode(item),
				"%s starts at %s, and the playlist does not play it there.",
				named{item.Name(), "the composition"},
				words.Number(item.Start),
			)
		}
	}
	for _, want := range due {
		if cpl := played[want.CPL]; cpl != nil { // one that never plays is named reel by reel
			c.add(
				OmittedResource,
				model.Node{},
				"The playlist also plays %s at %s, and the RPL does not.",
				cpl.Title,
				words.Number(want.Start),
			)
		}
	}
}
