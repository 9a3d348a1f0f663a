package check

import (
	"fmt"
	"math"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// The codes of the rules below.
const (
	InvalidFade        Code = "invalid-fade"
	InvalidCueTime     Code = "invalid-cue-time"
	MissingStartTime   Code = "missing-start-time"
	MismatchedTimeBase Code = "mismatched-time-base"
	DuplicateCue       Code = "duplicate-cue"
	UnorderedCues      Code = "unordered-cues"
	ClippedCue         Code = "clipped-cue"
	EmptyTrack         Code = "empty-track"
	HiddenCue          Code = "hidden-cue"
)

var cueRules = newGroup("text file",
	define(Rule{
		Code: InvalidCueTime, Family: Cues, Severity: Error, Source: "ST 428-7",
		title: "Invalid cue time", passed: "Every cue has valid times",
		When: "A cue ends at or before its start, or a field of its time is out of range.",
	}),
	define(Rule{
		Code: InvalidFade, Family: Cues, Severity: Warning, Source: "ST 428-7",
		title: "Fades longer than the cue", passed: "Every cue outlasts its fades",
		When: "A cue's two fades are longer than the cue.",
	}),
	define(Rule{
		Code: MissingStartTime, Family: Cues, Severity: Warning, Source: "ST 428-7",
		title: "No start time", passed: "Every SMPTE text has a start time",
		When: "SMPTE text has no StartTime, so its origin is assumed.",
	}),
	define(Rule{
		Code: MismatchedTimeBase, Family: Cues, Severity: Warning, Source: "ST 428-7",
		title: "Times count the wrong unit", passed: "Cue times count the right unit",
		When: "TimeCodeRate is not the rounded EditRate, or many Interop times look like frames and not ticks.",
	}),
	define(Rule{
		Code: DuplicateCue, Family: Cues, Severity: Warning, Source: "ST 428-7",
		title: "Cue repeated", passed: "No cue is repeated",
		When: "The same times and words come twice.",
	}),
	define(Rule{
		Code: UnorderedCues, Family: Cues, Severity: Warning, Source: "ST 428-7",
		title: "Cues out of order", passed: "The cues are in order",
		When: "A cue starts before the one above it.",
	}),
)

var clipRules = newGroup("text file",
	define(Rule{
		Code: ClippedCue, Family: Cues, Severity: Warning, Source: "ST 430-11 §6.3.3.5",
		title: "Cue cut off", passed: "No cue is cut off",
		When: "The resource's end cuts or hides a cue, or the cue is before the file's StartTime.",
	}),
	define(Rule{
		Code: EmptyTrack, Family: Cues, Severity: Error, Source: "ST 430-11 §6.3.3.4",
		title: "No cue shows", passed: "Every track shows its cues",
		When: "The file has cues with words, and none of them shows. It is a note where other reels play other parts of the file.",
	}),
	define(Rule{
		Code: HiddenCue, Family: Cues, Severity: Info, Source: "ST 430-11 §6.3.3.4",
		title: "Cues before the entry point", passed: "No entry point hides a cue",
		When: "The EntryPoint hides some cues.",
	}),
)

// cueList is a file's cues at its reel's rate.
type cueList struct {
	*textFile
	*model.Timing
	text        *model.Text
	entry, exit model.Units // the part of the file that plays
	repeats     map[int]bool
}

func (t *textFile) cueList() *cueList {
	res := t.at.Resource
	l := &cueList{textFile: t, Timing: t.src.Text.At(t.at.Rate), text: t.src.Text, entry: res.Entry(), exit: math.MaxInt64}
	if l.bounded() {
		l.exit = l.entry.Plus(res.Length())
	}
	return l
}

// bounded reports whether the resource says where it ends.
func (l *cueList) bounded() bool {
	return hasLength(l.at.Resource)
}

// report adds a finding at cue i, and names the cue's place in its own file.
func (l *cueList) report(code Code, i int, format string, args ...any) note {
	return l.reportLine(code, i, l.text.Cues[i].Line, fmt.Sprintf(format, args...), "")
}

// reportLine adds a finding at a line, within cue i unless that is negative.
// quote is some of the file's own words, which are left out where they are secret.
func (l *cueList) reportLine(code Code, i, line int, message, quote string) note {
	place := fmt.Sprintf(" (%s, line %d).", l.name(), line)
	if line == 0 {
		place = fmt.Sprintf(" (%s, %s).", l.name(), l.counted(i))
	}
	n := l.say(code, "%s%s", message, place)
	if quote != "" && (!l.src.Decrypted || l.QuoteDecrypted) {
		n.unquoted, n.Message = n.Message, message+": "+quote+place
	}
	n.FileLine = line
	if l.TextOnly {
		n.Line = line
	}
	if i >= 0 {
		in, out := min(max(l.In[i], l.entry), l.exit), min(l.Out[i], l.exit)
		n.Cue, n.Position, n.Length = l.text.Cues[i].Number, model.Valid(l.at.Start.Plus(in-l.entry)), max(1, max(out, in)-in)
	}
	return n
}

// other names a cue in a finding on another.
func (l *cueList) other(i int) string {
	if line := l.text.Cues[i].Line; line > 0 {
		return fmt.Sprint("the one on line ", line)
	}
	return l.counted(i)
}

// counted names a cue by its place. An imported file is shared out among the reels, so there the place is not the file's.
func (l *cueList) counted(i int) string {
	if mend := l.at.Resource.Mend; mend != nil && mend.Own != nil {
		return fmt.Sprintf("cue %d of this reel", i+1)
	}
	return fmt.Sprint("cue ", i+1)
}

// usable reports a cue that has something to show, and a time to show it in that can be believed.
func (l *cueList) usable(i int) bool {
	cue := &l.text.Cues[i]
	return cue.Out > cue.In && cue.Fault == "" && !cue.Blank()
}

// shows reports a usable cue that is in the part that plays, and does not repeat another.
func (l *cueList) shows(i int) bool {
	return l.Out[i] > l.entry && l.In[i] < l.exit && l.usable(i) && !l.repeats[i]
}

func (l *cueList) times() {
	l.ran(cueRules)
	l.timeBase()
	inFile := make([]int, len(l.text.Cues))
	for i := range l.text.Cues {
		cue := &l.text.Cues[i]
		switch {
		case cue.Fault != "":
			l.report(InvalidCueTime, i, "%s", cue.Fault)
		case cue.Out <= cue.In:
			l.report(InvalidCueTime, i, "A cue starts at %s and ends at %s; TimeIn and TimeOut may be swapped or mistyped",
				l.at.Rate.Timecode(l.In[i]), l.at.Rate.Timecode(l.Out[i]))
		default:
			l.fades(i)
			l.duplicate(i)
		}
		inFile[i] = i
	}
	if l.src.Mending == nil { // a mended file is written in order
		slices.SortStableFunc(inFile, func(a, b int) int { return l.text.Cues[a].Number - l.text.Cues[b].Number })
		l.order(inFile)
	}
	if l.bounded() {
		l.clipping()
	} else {
		l.skip(l.name(), "the resource does not say how long it plays", clipRules)
	}
}

// fades leaves alone a cue that the show has moved to a reel's end, whose fades are cut to fit when it is written.
func (l *cueList) fades(i int) {
	cue := &l.text.Cues[i]
	both, split := cue.FadeUp+cue.FadeDown, cue.Change != nil && (l.In[i] <= l.entry || l.Out[i] >= l.exit)
	if both > cue.Out-cue.In && !split && !cue.Blank() {
		seconds := func(n model.Units) float64 {
			return float64(n) * float64(l.text.Timebase.Den) / float64(l.text.Timebase.Num)
		}
		l.report(InvalidFade, i, "A cue's two fades take %.3g s, and the cue lasts %.3g s, so it never shows in full", seconds(both),
			seconds(cue.Out-cue.In))
	}
}

func (l *cueList) timeBase() {
	const enough = 24 // times, of which the chance that all end low is nil
	text := l.text
	if text.Standard == model.SMPTE && !text.HasStartTime && l.src.Mending == nil {
		l.say(MissingStartTime, "%s has no StartTime; %s was assumed.", l.theFile(), text.Timebase.Timecode(text.Origin))
	}
	if text.TimeCodeRate != 0 && text.TimeCodeRate != text.Timebase.Nominal() {
		l.say(MismatchedTimeBase, "%s has the TimeCodeRate %d, and its EditRate of %s needs %d.",
			l.theFile(), text.TimeCodeRate, text.Timebase.FPS(), text.Timebase.Nominal())
	}
	if text.Ticked >= enough && model.Units(text.LastFields) < min(max(l.at.Rate.Nominal(), 30), 60) {
		l.say(
			MismatchedTimeBase,
			"No time in %s has a last field above %d, so those look like frames; Interop counts 250 ticks to the second, "+
				"and the cues will be up to a second early.",
			l.theFile(),
			text.LastFields,
		)
	}
}

func (l *cueList) duplicate(i int) {
	const lookBack = 16
	cue := &l.text.Cues[i]
	for j := i - 1; j >= max(0, i-lookBack) && l.text.Cues[j].In == cue.In; j-- {
		if other := &l.text.Cues[j]; other.Out == cue.Out && !cue.Blank() && other.Label() == cue.Label() {
			l.mend(
				l.report(DuplicateCue, i, "A cue has the same times and words as %s", l.other(j)),
				l.Sources.DeleteCue("Delete the duplicate", l.ref(i)),
				i,
			)
			if l.repeats == nil {
				l.repeats = map[int]bool{}
			}
			l.repeats[i] = true
			return
		}
	}
}

func (l *cueList) order(inFile []int) {
	above := -1
	for _, i := range inFile {
		if !l.usable(i) || l.repeats[i] {
			continue
		}
		if above >= 0 && l.text.Cues[i].In < l.text.Cues[above].In {
			l.report(UnorderedCues, i, "A cue starts at %s, before the one above it, at %s; some devices then drop it",
				l.at.Rate.Timecode(l.In[i]), l.at.Rate.Timecode(l.In[above]))
		}
		above = i
	}
}

func (l *cueList) clipping() {
	l.ran(clipRules)
	var early, entered, late []int
	first, mayShow := -1, false
	for i := range l.text.Cues {
		if !l.usable(i) {
			mayShow = mayShow || !l.text.Cues[i].Blank() // it has a finding of its own
			continue
		}
		if first < 0 {
			first = i
		}
		mayShow = mayShow || l.shows(i)
		switch {
		case l.In[i] < 0:
			early = append(early, i)
		case l.In[i] >= l.exit:
			late = append(late, i)
		case l.Out[i] <= l.entry:
			entered = append(entered, i)
		case l.Out[i] > l.exit:
			n := l.report(ClippedCue, i, "The resource ends %s before this cue does", l.at.Rate.Describe(l.Out[i]-l.exit))
			l.move(n, "End the cue with its resource", i, 0, l.exit-l.Out[i])
			n.Mend, n.Offer = nil, n.Mend
		}
	}
	l.hidden(early, late)
	switch {
	case first >= 0 && !mayShow && l.exit > l.entry:
		l.empty(first)
	case entered != nil:
		l.report(HiddenCue, entered[0], "The EntryPoint, %s, hides %s before it", words.Number(l.entry), words.Count(len(entered), "cue"))
	}
}

func (l *cueList) hour() model.Units { return min(l.at.Rate.Nominal(), 1<<40) * 3600 }

func (l *cueList) hidden(early, late []int) {
	rate := l.at.Rate
	if early != nil && l.text.Cues[early[0]].Change != nil {
		l.report(
			ClippedCue,
			early[0],
			"%s would start before the composition does; what lies before it is kept in the show, and cannot be written",
			words.Count(len(early), "cue"),
		)
	} else if early != nil {
		l.report(ClippedCue, early[0], "The file's StartTime, %s, cuts or hides %s before it",
			l.text.Timebase.Timecode(l.text.Origin), words.Count(len(early), "cue"))
	}
	if late == nil {
		return
	}
	first, hint := late[0], ""
	sooner := l.In[first] - l.hour()
	if sooner >= 0 && sooner < l.exit && (first == 0 || l.In[first-1] >= l.exit || !l.usable(first-1)) {
		hint = "; they look an hour late"
	}
	n := l.report(ClippedCue, first, "The resource ends at %s of its file, which hides %s from %s on%s",
		rate.Timecode(l.exit), words.Count(len(late), "cue"), rate.Timecode(l.In[first]), hint)
	// They are surely that only if none of the file's cues shows in the place that they would take.
	if hint != "" && slices.Max(l.Out)-l.hour() <= l.exit && (first == 0 || l.Reach[first-1] <= sooner) && l.exit <= l.hour() &&
		!l.fileShared() {
		l.slide(n, "Move the cues an hour earlier", late, -l.hour())
	}
}

// empty suggests the likeliest offset at which all the cues fit: whole hours, the reel's place, no EntryPoint, or the least.
func (l *cueList) empty(first int) {
	from, to := l.In[first], slices.Max(l.Out)
	hours := (from - l.entry) / l.hour() * l.hour()
	if from < 0 {
		hours -= l.hour()
	}
	by := from - l.entry
	for _, likely := range []model.Units{hours, l.at.Start.Since(l.at.Item.Start), -l.entry} {
		if from-likely >= l.entry && to-likely <= l.exit {
			by = likely
			break
		}
	}
	way := "earlier"
	if by < 0 {
		way = "later"
	}
	n := l.report(EmptyTrack, first,
		"None of the file's cues shows: they run from %s to %s, and the resource plays %s to %s. They would show if they came %s %s",
		l.at.Rate.Timecode(from), l.at.Rate.Timecode(to), l.at.Rate.Timecode(l.entry), l.at.Rate.Timecode(l.exit),
		l.at.Rate.Describe(by), way)
	if l.fileShared() { // one of the reels may have no words
		n.lower()
		return
	}
	var cues []int
	for i := range l.text.Cues {
		if l.usable(i) {
			cues = append(cues, i)
		}
	}
	if l.slide(n, "Move the cues "+l.at.Rate.Timecode(max(by, -by))+" "+way, cues, -by); by != hours || to-by > l.exit {
		n.Mend, n.Offer = nil, n.Mend
	}
}

// fileShared reports a file that serves several reels.
func (l *cueList) fileShared() bool {
	for _, res := range l.Resources() {
		if res.Entry() != l.entry && slices.Contains(res.Files, l.file) {
			return true
		}
	}
	return false
}
