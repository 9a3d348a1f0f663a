package check

import (
	"math"

	"rpleditor/internal/qc/houserules"
	"rpleditor/model"
)

// SilentCue is the code of the rule below.
const SilentCue Code = "silent-cue"

var silenceRules = newGroup("text file",
	define(Rule{
		Code: SilentCue, Family: House, Severity: Warning, Source: "house rules",
		title: "A spoken cue has no sound", passed: "Spoken cues have sound",
		When: "With sync: every channel is silent for the whole of a spoken cue.",
	}),
)

func (p *cueLimits) silence() {
	level, wanted := p.figures[houserules.SilentCue]
	switch {
	case !wanted:
		p.notAsked("the house rules switch silent-cue off", silenceRules)
		return
	case p.Heard == nil || p.Heard.Peak == nil:
		p.without(SyncOption, silenceRules)
		return
	}
	least, known := math.Pow(10, float64(level.Times(model.Fraction(100, 1)).Round())/2000), true
	for _, i := range p.order {
		peak, heard := p.Heard.Peak(p.at.Start.Plus(max(p.In[i], p.entry)-p.entry), p.at.Start.Plus(min(p.Out[i], p.exit)-p.entry))
		if known = known && heard; heard && peak < least && houserules.Spoken(&p.text.Cues[i]) {
			p.report(SilentCue, i, "Every channel is under %s dBFS for the whole of a spoken cue", level).cite(p.houseClause())
		}
	}
	if known {
		p.ran(silenceRules)
	} else {
		p.skip(p.name(), "the sound could not be heard", silenceRules)
	}
}
