package check

import (
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// The timed-text limits of SMPTE RDD 52.
const (
	captionLine       = 32
	subtitleLine      = 52
	subtitleLineLimit = 79
	mostLines         = 3
	shortestCue       = 15
	shortestGap       = 2
	firstCueSeconds   = 4
	captionBytes      = 256 << 10
	fontBytes         = 10 << 20
	reelBytes         = 115 << 20
)

// rdd52 checks one text resource. text is nil where its file was not read.
func (c *checker) rdd52(at model.Node, text *model.Text) {
	if !c.TextOnly {
		c.rdd52Resource(at)
	}
	if text == nil {
		return
	}
	file, src := c.Sources.Main(at.Resource)
	switch {
	case text.Standard != model.SMPTE:
	case !text.HasStartTime:
		c.add(NonzeroStartTime, at, "%s has no StartTime; it should be present and zero.", file.Name())
	case text.Origin != 0:
		c.add(NonzeroStartTime, at, "The StartTime of %s is %s; it should be zero.", file.Name(), text.Timebase.Timecode(text.Origin))
	}
	c.sizes(at, file, src)
	c.cueList(at, text).rdd52()
}

func (c *checker) rdd52Resource(at model.Node) {
	res := at.Resource
	if kind := res.Type.Or(""); kind == model.MainCaption || kind == model.ClosedSubtitle {
		c.add(ForbiddenTrack, at, "The track is a %s; the profile allows only MainSubtitle and ClosedCaption.", kind)
	}
	if res.EntryPoint.IsAbsent() {
		c.add(NonzeroEntryPoint, at, "EntryPoint is absent; it should be present and zero.")
	} else if res.Entry() != 0 {
		c.add(NonzeroEntryPoint, at, "EntryPoint is %s; it should be zero.", words.Number(res.Entry()))
	}
	if length, known := at.Reel.Length.Get(); known && res.Length() != length {
		c.add(MismatchedDuration, at, "It lasts %s, and its reel %s.", words.Count(res.Length(), "edit unit"), words.Number(length))
	}
}

func (c *checker) sizes(at model.Node, file model.File, src *model.Source) {
	over := func(what string, size, limit int64) {
		if size > limit {
			c.add(LargeFile, at, "%s is %s; the limit is %s.", what, words.Bytes(size), words.Bytes(limit))
		}
	}
	if at.Resource.Type.Or("").IsClosedCaption() {
		over("The XML of "+file.Name(), src.Text.Size, captionBytes)
	}
	for _, font := range src.Text.Fonts {
		blob, _ := c.Sources.Ancillary(at.Resource, font.Ref)
		over("The font "+font.Ref, blob.Size, fontBytes)
	}
	total := src.Text.Size
	for _, ref := range src.Refs {
		blob, _ := c.Sources.Ancillary(at.Resource, ref)
		total += blob.Size
	}
	over(file.Name()+" with its fonts and images", total, reelBytes)
}

func (l cueList) rdd52() {
	rate, previous := l.at.Rate, -1
	for i := range l.text.Cues {
		if !l.shows(i) {
			continue
		}
		l.lines(i)
		if length := l.Out[i].Plus(-l.In[i]); length < shortestCue {
			l.report(ShortCue, i, "A cue lasts %s; the least is %d", words.Count(length, "frame"), shortestCue)
		}
		if previous < 0 {
			// Without its CPL, only a reel that opens the show is known to be a first reel.
			first := l.at.Number == 1 && (l.at.Item.Kind == model.Composition || l.at.Start == l.at.Item.Start) && !l.TextOnly
			if in := max(l.In[i], l.entry) - l.entry; first && in < rate.Convert(firstCueSeconds, model.Rate{Num: 1, Den: 1}) {
				l.report(EarlyFirstCue, i, "The first cue comes %s into the composition; it should not come before %d s", rate.Describe(in), firstCueSeconds)
			}
		} else if gap := l.In[i].Plus(-l.Out[previous]); gap >= 0 && gap < shortestGap {
			l.report(ShortGap, i, "A cue starts %s after the one before; the least is %d", words.Count(gap, "frame"), shortestGap)
		}
		if previous < 0 || l.Out[i] > l.Out[previous] {
			previous = i
		}
	}
}

func (l cueList) lines(i int) {
	lines := l.text.Cues[i].Lines()
	if len(lines) > mostLines {
		l.report(TooManyLines, i, "A cue has %d lines; the limit is %d", len(lines), mostLines)
	}
	longest := 0
	for _, line := range lines {
		longest = max(longest, utf8.RuneCountInString(norm.NFC.String(line)))
	}
	switch caption := l.at.Resource.Type.Or("").IsClosedCaption(); {
	case caption && longest > captionLine:
		l.report(LongLine, i, "A line has %d characters; the limit is %d", longest, captionLine)
	case longest > subtitleLineLimit:
		l.report(LongLine, i, "A line has %d characters; the limit is %d", longest, subtitleLineLimit)
	case longest > subtitleLine:
		l.report(LongLine, i, "A line has %d characters; %d are advised, and %d allowed", longest, subtitleLine, subtitleLineLimit)
	}
}
