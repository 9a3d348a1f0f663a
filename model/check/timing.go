package check

import (
	"cmp"
	"math"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// The codes of the rules below.
const (
	InvalidPlayRange  Code = "invalid-play-range"
	EmptyResource     Code = "empty-resource"
	OverlappingReels  Code = "overlapping-reels"
	UnorderedReels    Code = "unordered-reels"
	MixedEditRates    Code = "mixed-edit-rates"
	ConvertedEditRate Code = "converted-edit-rate"
)

var timingRules = newGroup("show",
	define(Rule{
		Code: InvalidPlayRange, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.3.5",
		title: "Plays past its end", passed: "Nothing plays past its own end",
		When: "EntryPoint + Duration exceeds IntrinsicDuration, of a resource or of a CPL's picture or sound.",
		Fix:  "Raise IntrinsicDuration",
	}),
	define(Rule{
		Code: EmptyResource, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.3.5",
		title: "Resource never plays", passed: "Every resource plays for some time",
		When: "A resource plays for no edit unit.",
	}),
	define(Rule{
		Code: OverlappingReels, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.2.1",
		title: "Runs into the next reel", passed: "No resource runs into the next reel",
		When: "A resource runs past the start of the next reel, or past the end of its own.",
	}),
	define(Rule{
		Code: UnorderedReels, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.2.1",
		title: "Reels out of order", passed: "The reels are listed in order",
		When: "Offsets go backwards. Some devices play in document order.",
		Fix:  "Sort the reels",
	}),
	define(Rule{
		Code: MixedEditRates, Family: Timing, Severity: Info, Source: "ST 430-10 §7.2.6.2",
		title: "Mixed frame rates", passed: "The show has one frame rate",
		When: "The show has more than one edit rate.",
	}),
	define(Rule{
		Code: ConvertedEditRate, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.2.3",
		title: "Asset at another rate", passed: "Every asset has the rate of its reel",
		When: "A CPL asset has another rate than its reel, so its timing was converted.",
	}),
)

func (c *checker) timing() {
	if len(c.written) > 0 {
		c.ran(timingRules)
	}
	placed := slices.DeleteFunc(slices.Clone(c.written), func(p model.Placed) bool { return !p.Reel.Offset.IsValid() })
	for i := 1; i < len(placed); i++ {
		if p, before := placed[i], placed[i-1]; p.Start < before.Start {
			c.add(UnorderedReels, reelNode(p), "TimelineOffset %s comes after %s; offsets should not go backwards.",
				words.Number(p.Start), words.Number(before.Start)).fix(model.SortReels())
		}
	}
	slices.SortStableFunc(placed, func(a, b model.Placed) int { return cmp.Compare(a.Start, b.Start) })
	for i, p := range placed {
		c.overlaps(p, placed[i+1:])
	}
	for p, res := range c.Resources() {
		c.playRange(model.Node{Placed: p, Resource: res})
	}
	c.rates()
}

func (c *checker) overlaps(p model.Placed, later []model.Placed) {
	for _, res := range p.Reel.Resources {
		at, length := model.Node{Placed: p, Resource: res}, res.Length()
		var over model.Units
		var edge string
		switch _, fits := p.Start.Add(length); {
		case res.Off:
			continue
		case len(later) > 0 && length > later[0].Start.Since(p.Start):
			over, edge = length-later[0].Start.Since(p.Start), "the start of the next reel, at "+words.Number(later[0].Start)
		case length > p.Length:
			over, edge = length-p.Length, "the end of its reel, at "+words.Number(p.End())
		case !fits:
			over, edge = length-model.MaxPosition.Since(p.Start), "the end of the 64-bit timeline"
		default:
			continue
		}
		n := c.add(OverlappingReels, at, "It runs %s past %s.", p.Rate.Describe(over), edge)
		n.Position, n.Length = model.Valid(p.Start.Plus(length-over)), over
	}
}

func (c *checker) playRange(at model.Node) {
	res := at.Resource
	if from, ok := res.AssetRate.Get(); ok {
		c.add(ConvertedEditRate, at,
			"The CPL gives this asset %s in a reel of %s; its timing was converted to the reel's units.", from.FPS(),
			at.Rate.FPS())
	}
	intrinsic, known := res.Intrinsic.Get()
	if !known || res.EntryPoint.IsInvalid() || res.Duration.IsInvalid() {
		return
	}
	// Two counts that are not negative cannot overflow an unsigned sum.
	if end := uint64(res.Entry()) + uint64(res.Length()); end > uint64(intrinsic) {
		n := c.add(InvalidPlayRange, at, "EntryPoint + Duration is %s, but IntrinsicDuration is %s.", words.Number(end),
			words.Number(intrinsic))
		if res.Duration.IsValid() && end <= math.MaxInt64 {
			n.fix(changeResource("Raise IntrinsicDuration to "+words.Number(end), res, func(r *model.Resource) {
				r.Intrinsic = model.Valid(model.Units(end))
			}))
		}
	}
	if res.Length() == 0 {
		c.add(EmptyResource, at, "It plays for 0 edit units, so it never shows.")
	}
}

func (c *checker) rates() {
	var rates []model.Rate
	var names []string
	assumed := ""
	for _, p := range c.Reels {
		if rate, ok := p.Reel.Rate.Get(); ok && len(rates) < 8 && !slices.ContainsFunc(rates, rate.Equal) {
			rates, names = append(rates, rate), append(names, rate.FPS())
		}
		if p.Item.Kind == model.Loose {
			assumed = "; where no reel is listed, timecode assumes the next reel's rate"
		}
	}
	if len(rates) > 1 {
		c.add(MixedEditRates, model.Node{}, "The show mixes %s, and each reel counts its own edit units%s.", words.List(names), assumed)
	}
}

func hasLength(r *model.Resource) bool {
	return r.Duration.IsValid() || (r.Duration.IsAbsent() && r.Intrinsic.IsValid())
}
