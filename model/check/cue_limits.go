package check

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/qc/houserules"
	"rpleditor/model"
)

// limit is the strictest figure of the profile and the house rules, with whose it is. Zero is none.
type limit struct {
	value  model.Units
	clause string
}

func (l *limit) atLeast(value model.Units, clause string) {
	if value > l.value {
		*l = limit{value, clause}
	}
}

func (l *limit) atMost(value model.Units, clause string) {
	if value > 0 && (l.value == 0 || value < l.value) {
		*l = limit{value, clause}
	}
}

// cueLimits is the rules on how long a file's cues last and how much they hold.
type cueLimits struct {
	*cueList
	figures                            houserules.Figures
	shortest, longest, gap, line, rows limit
	order                              []int // the cues that show
	// before and after are the parts of cues on the neighbouring reels; nil until a cue touches an end.
	before, after map[string]model.Units
}

// The codes of the rules below.
const (
	FastCue      Code = "fast-cue"
	LongCue      Code = "long-cue"
	ShortCue     Code = "short-cue"
	ShortGap     Code = "short-gap"
	LongLine     Code = "long-line"
	TooManyLines Code = "too-many-lines"
)

var houseRules = newGroup("text file",
	define(Rule{
		Code: FastCue, Family: House, Severity: Warning, Source: "house rules",
		title: "A cue is too fast to read", passed: "Cues can be read in their time",
		When: "A cue has more characters a second than the rules allow.",
		Fix:  "Lengthens it, where there is room",
	}),
	define(Rule{
		Code: LongCue, Family: House, Severity: Warning, Source: "house rules",
		title: "A cue is too long", passed: "No cue is too long",
		When: "A cue lasts longer than the rules allow.",
		Fix:  "Ends it sooner",
	}),
)

var houseShareRules = newGroup("text file",
	define(Rule{
		Code: ShortCue, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.5, should",
		title: "Cue too short", passed: "No cue is too short",
		When: "A cue lasts under 15 frames.",
	}),
	define(Rule{
		Code: ShortGap, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.5, should",
		title: "Cues too close", passed: "No cues are too close",
		When: "Two cues are under 2 frames apart.",
	}),
	define(Rule{
		Code: LongLine, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.6, §7.2.7",
		title: "Line too long", passed: "No line is too long",
		When: "A closed caption line has over 32 characters, or a subtitle line over 52 (79 at most).",
	}),
	define(Rule{
		Code: TooManyLines, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.6, §7.2.7",
		title: "Too many lines", passed: "No cue has too many lines",
		When: "A cue has over 3 lines, or subtitles that show together do.",
	}),
)

func (c *checker) houseClause() string { return "house rules: " + c.Rules.Name }

// ceil gives the least whole number that is not under x, and floor the greatest that is not over it.
func ceil(x model.Exact) model.Units {
	if n := x.Round(); n.Exact().Compare(x) >= 0 {
		return n
	}
	return x.Round() + 1
}

func floor(x model.Exact) model.Units { return -ceil(model.Exact{}.Minus(x)) }

func (l *cueList) newCueLimits() *cueLimits {
	p := &cueLimits{cueList: l}
	if l.Profile == RDD52 {
		const timing = "RDD 52 §7.2.5, should"
		p.shortest, p.gap = limit{shortestCue, timing}, limit{shortestGap, timing}
		p.line, p.rows = limit{subtitleLine, subtitleClause}, limit{mostLines, subtitleClause}
		if l.kind.IsClosedCaption() {
			p.line, p.rows = limit{captionLine, captionClause}, limit{mostLines, captionClause}
		}
	}
	if l.Rules != nil {
		f, clause, rate := l.Rules.For(l.at.Resource.Track()), l.houseClause(), l.at.Rate.Exact()
		p.figures = f
		p.shortest.atLeast(ceil(f[houserules.ShortCue].Times(rate)), clause)
		p.longest.atMost(floor(f[houserules.LongCue].Times(rate)), clause)
		p.gap.atLeast(f[houserules.ShortGap].Round(), clause)
		p.line.atMost(f[houserules.LongLine].Round(), clause)
		p.rows.atMost(f[houserules.TooManyLines].Round(), clause)
	}
	return p
}

func (l *cueList) limits() {
	if l.Profile != RDD52 && l.Rules == nil {
		return
	}
	p := l.newCueLimits()
	for i := range l.text.Cues {
		if l.shows(i) {
			p.order = append(p.order, i)
		}
	}
	previous := -1
	for n, i := range p.order {
		p.lines(i)
		if previous >= 0 {
			p.linesTogether(previous, i)
		}
		p.length(n)
		if previous >= 0 {
			p.spacing(previous, n)
		}
		if previous < 0 || l.Out[i] > l.Out[previous] {
			previous = i
		}
	}
	if l.Rules != nil {
		l.ran(houseRules)
		l.ran(houseShareRules)
		p.cuts()
		p.silence()
	}
}

// lasts gives how long a cue is on screen, with its other part where a reel's end has split it.
func (p *cueLimits) lasts(i int) model.Units {
	length := p.Out[i].Plus(-p.In[i])
	if p.Rules == nil || (p.In[i] > p.entry && p.Out[i] < p.exit) {
		return length
	}
	if p.before == nil {
		start, end := p.at.Range()
		p.before = p.partsAt(start.Plus(-1), func(other model.Showing) bool { return start > 0 && other.End == start })
		p.after = p.partsAt(end, func(other model.Showing) bool { return other.Start == end })
	}
	label := p.text.Cues[i].Label()
	if p.In[i] <= p.entry {
		length += p.before[label]
	}
	if p.Out[i] >= p.exit {
		length += p.after[label]
	}
	return length
}

// partsAt gives how long the track's cues last that show at a place and touch the resource, by their words.
func (p *cueLimits) partsAt(at model.Position, touches func(model.Showing) bool) map[string]model.Units {
	lengths := map[string]model.Units{}
	for _, other := range p.Showings(p.Sources, at, at.Plus(1)) {
		if touches(other) && other.Reel.Item == p.at.Item && other.Resource.Track() == p.at.Resource.Track() {
			label := other.Cue.Label()
			lengths[label] = max(lengths[label], other.End.Since(other.Start))
		}
	}
	return lengths
}

// reading gives a cue's characters, and the edit units that it takes to read them.
func (p *cueLimits) reading(i int) (characters int, needs model.Units) {
	speed, limited := p.figures[houserules.FastCue]
	if !limited {
		return 0, 0
	}
	characters = Characters(&p.text.Cues[i])
	return characters, ceil(model.Units(characters).Exact().Times(p.at.Rate.Exact()).Over(speed))
}

// Characters counts what there is to read in a cue: all that takes room, spaces too.
func Characters(cue *model.Cue) (n int) {
	for r := range cue.Rows {
		n += visibleLength(&cue.Rows[r])
	}
	return n
}

// room gives the latest end of the nth cue that shows.
func (p *cueLimits) room(n int) model.Units {
	if n+1 < len(p.order) {
		return min(p.exit, p.In[p.order[n+1]]-max(p.gap.value, shortestGap))
	}
	return p.exit
}

func (p *cueLimits) length(n int) {
	i := p.order[n]
	length := p.lasts(i)
	characters, needs := p.reading(i)
	own := p.Out[i].Plus(-p.In[i])
	switch {
	case p.Profile == RDD52 && own < shortestCue: // which the profile asks of each file by itself
		length = own
		fallthrough
	case length < p.shortest.value:
		note := p.report(ShortCue, i, "A cue lasts %s; the least is %d", words.Count(length, "frame"), p.shortest.value)
		note.cite(p.shortest.clause)
		p.lengthen(note, n, p.shortest.value-length)
	case p.longest.value > 0 && length > p.longest.value:
		note := p.report(LongCue, i, "A cue lasts %s; the most is %s", p.at.Rate.Describe(length), p.at.Rate.Describe(p.longest.value))
		note.cite(p.longest.clause)
		if needs <= p.longest.value {
			p.shorten(note, i, length-p.longest.value)
		}
	}
	if length = p.lasts(i); length < needs {
		speed := model.Units(10 * characters).Exact().Times(p.at.Rate.Exact()).Over(max(1, length).Exact())
		note := p.report(FastCue, i, "A cue has %s characters a second; the most is %s", tenths(ceil(speed)),
			tenths(p.figures[houserules.FastCue].Times(model.Fraction(10, 1)).Round()))
		note.cite(p.houseClause())
		if p.longest.value == 0 || needs <= p.longest.value {
			p.lengthen(note, n, needs-length)
		}
	}
}

// shorten takes some edit units off the end of a cue, wherever a reel's end has left that.
func (p *cueLimits) shorten(note note, i int, by model.Units) {
	const name = "End the cue sooner"
	if p.Out[i] < p.exit || p.after[p.text.Cues[i].Label()] == 0 {
		if by < p.Out[i].Plus(-p.In[i]) {
			p.move(note, name, i, 0, -by)
		}
		return
	}
	// The rest is a part of this cue, or else a cue of the next reel's file, whose own finding has the mend.
	if whole, _ := p.Sources.CueOf(p.at, p.text.Cues[i].Number); whole.End > p.at.Start.Plus(p.Out[i]-p.entry) {
		p.mend(note, p.Sources.MoveCue(name, p.ref(i), 0, -by), i)
	}
}

func tenths(n model.Units) string { return strconv.FormatFloat(float64(n)/10, 'f', -1, 64) }

func (p *cueLimits) lengthen(note note, n int, by model.Units) {
	i := p.order[n]
	end := p.Out[i] + by
	if cut, near := p.endsNearCut(end); near && cut >= end {
		end = max(end, cut-p.figures[houserules.BeforeCut].Round())
	} else if near && cut+p.reach()+1 <= p.room(n) {
		end = cut + p.reach() + 1
	}
	if end <= p.room(n) {
		p.move(note, "Lengthen the cue", i, 0, end-p.Out[i])
	}
}

func (p *cueLimits) spacing(previous, n int) {
	i := p.order[n]
	gap := p.In[i].Plus(-p.Out[previous])
	if gap < 0 || gap >= p.gap.value {
		return
	}
	note := p.report(ShortGap, i, "A cue starts %s after the one before; the least is %d", words.Count(gap, "frame"), p.gap.value)
	note.cite(p.gap.clause)
	switch by, least := p.gap.value-gap, max(1, p.shortest.value); {
	case p.Out[previous]-by-p.In[previous] >= least:
		p.move(note, "End the cue before it sooner", previous, 0, -by)
	case p.Out[i]-p.In[i]-by >= least:
		p.move(note, "Start the cue later", i, by, 0)
	}
}

// lines counts Text elements that stand side by side as one line.
func (p *cueLimits) lines(i int) {
	count, length, longest, plain := 0, 0, 0, true
	var last *model.Row
	rows := p.text.Cues[i].Rows
	for r := range rows {
		row := &rows[r]
		n := visibleLength(row)
		if n == 0 {
			continue
		}
		beside := last != nil && row.Top() == last.Top() && (row.HAlign != last.HAlign || row.HPos != last.HPos)
		if !beside || row.Direction >= model.TopToBottom {
			count, length = count+1, 0
		}
		plain = plain && !beside && (last == nil || row.Top()-last.Top() < 20_000)
		length += n
		longest, last = max(longest, length), row
	}
	width, most := int(p.line.value), int(p.rows.value)
	offer := func(n note, l limit) {
		if n.cite(l.clause); plain {
			p.rebreak(n, i, cmp.Or(width, math.MaxInt32), cmp.Or(most, mostLines))
		}
	}
	if most > 0 && count > most {
		offer(p.report(TooManyLines, i, "A cue has %d lines; the limit is %d", count, most), p.rows)
	}
	switch {
	case width == 0 || longest <= width:
	case p.line.clause != subtitleClause:
		offer(p.report(LongLine, i, "A line has %d characters; the limit is %d", longest, width), p.line)
	case longest > subtitleLineLimit:
		offer(p.report(LongLine, i, "A line has %d characters; the limit is %d", longest, subtitleLineLimit), p.line)
	default:
		offer(p.report(LongLine, i, "A line has %d characters; %d are advised, and %d allowed", longest, width, subtitleLineLimit), p.line)
	}
}

// linesTogether holds two cues that share the screen to the profile's lines. More than two have their own finding.
func (p *cueLimits) linesTogether(a, b int) {
	together := p.In[b] < p.Out[a] && p.In[a] < p.Out[b]
	if p.Profile != RDD52 || p.kind.IsClosed() || !together {
		return
	}
	eachFits := p.heights(a) <= mostLines && p.heights(b) <= mostLines
	if count := p.heights(a, b); eachFits && count > mostLines {
		p.report(TooManyLines, b, "Two cues show %d lines at once; the limit is %d", count, mostLines).cite(subtitleClause)
	}
}

// heights counts the places from top to bottom at which some cues have words.
func (p *cueLimits) heights(cues ...int) int {
	tops := map[int]bool{}
	for _, i := range cues {
		rows := p.text.Cues[i].Rows
		for r := range rows {
			if visibleLength(&rows[r]) > 0 {
				tops[int(rows[r].Top())] = true
			}
		}
	}
	return len(tops)
}

func (p *cueLimits) rebreak(n note, i, width, most int) {
	if lines, fits := wrap(p.text.Cues[i].Lines(), width, most); fits {
		p.reword(n, "Break the lines again", i, func(string) string { return strings.Join(lines, "\n") })
	}
}
