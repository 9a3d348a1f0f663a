package check

import "rpleditor/model"

// Heard is what listening to a show gave.
type Heard struct {
	Findings []Finding // each with its Key and Position
	Judged   int       // tracks
	Unsure   []Unsure
	// Peak gives the greatest level of any channel in [from, to), from 0 to 1, if all of that was heard. It may be nil.
	Peak func(from, to model.Position) (level float64, heard bool)
}

// Unsure is a track of which listening could not tell.
type Unsure struct{ Track, Why string }

// OutOfSync is the code of the rule below.
const OutOfSync Code = "out-of-sync"

var syncRules = newGroup("track",
	define(Rule{
		Code: OutOfSync, Family: Cues, Severity: Warning, Source: "advisory",
		title: "Out of sync with the speech", passed: "The cues follow the speech",
		When: "When asked for: a track is early, late or drifting against the speech.",
	}),
)

func (c *checker) sync() {
	if c.Heard == nil {
		c.without(SyncOption, syncRules)
		return
	}
	c.adopt(c.Heard.Findings)
	for range c.Heard.Judged {
		c.ran(syncRules)
	}
	for _, unsure := range c.Heard.Unsure {
		c.skip(unsure.Track, "sync could not be measured: "+unsure.Why, syncRules)
	}
}
