package check

import (
	"path/filepath"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/dcml"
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

// The codes of the rules below.
const (
	ForbiddenTrack       Code = "forbidden-track"
	NonzeroEntryPoint    Code = "nonzero-entry-point"
	MismatchedDuration   Code = "mismatched-duration"
	MissingHash          Code = "missing-hash"
	MixedEncryption      Code = "mixed-encryption"
	EarlyFirstCue        Code = "early-first-cue"
	LargeFile            Code = "large-file"
	NonzeroStartTime     Code = "nonzero-start-time"
	ForbiddenStandard    Code = "forbidden-standard"
	UnsupportedCharacter Code = "unsupported-character"
)

var profileRules = newGroup("resource",
	define(Rule{
		Code: ForbiddenTrack, Family: Delivery, Severity: Warning, Source: "RDD 52 §8.3.1, shall",
		title: "Track type not allowed", passed: "Only allowed track types are used",
		When: "The track is a MainCaption or a ClosedSubtitle.",
	}),
	define(Rule{
		Code: NonzeroEntryPoint, Family: Delivery, Severity: Warning, Source: "RDD 52 §8.3.2, shall",
		title: "Entry point not zero", passed: "Every entry point is zero",
		When: "EntryPoint is absent or not zero.",
	}),
)

var profileCPLRules = newGroup("resource",
	define(Rule{
		Code: MismatchedDuration, Family: Delivery, Severity: Warning, Source: "RDD 52 §8.2, shall",
		title: "Text not as long as its reel", passed: "All text lasts as long as its reel",
		When: "Text does not last as long as its reel.",
	}),
	define(Rule{
		Code: MissingHash, Family: Delivery, Severity: Warning, Source: "RDD 52 §8.4, shall",
		title: "No hash in the CPL", passed: "The CPL has a hash for each track file",
		When: "The CPL has no Hash for a track file. Outside the profile, a note for an encrypted one.",
	}),
	define(Rule{
		Code: MixedEncryption, Family: Delivery, Severity: Warning, Source: "RDD 52 §10.1, shall",
		title: "Track left unencrypted", passed: "Every track file is encrypted if any is",
		When: "One track file is not encrypted, and another is.",
	}),
	EarlyFirstCue,
)

var profileTextRules = newGroup("text file",
	LongLine,
	TooManyLines,
	ShortCue,
	ShortGap,
	define(Rule{
		Code: EarlyFirstCue, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.4, should",
		title: "First cue too early", passed: "No first cue comes too early",
		When: "A cue comes before 4 s in a composition's first reel.",
	}),
	define(Rule{
		Code: LargeFile, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.1",
		title: "File too large", passed: "No file is too large",
		When: "Caption XML is over 256 kB, a font over 10 MB, or a track's reel over 115 MB. In every profile: an Interop font " +
			"is over 640 kB, or an MXF has over 4,095 fonts and images.",
	}),
	define(Rule{
		Code: NonzeroStartTime, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.3, shall",
		title: "Start time not zero", passed: "Every start time is zero",
		When: "StartTime is absent or not zero.",
	}),
	define(Rule{
		Code: ForbiddenStandard, Family: Delivery, Severity: Warning, Source: "RDD 52 §6.1, shall",
		title: "Interop not allowed", passed: "Everything is SMPTE",
		When: "The package or the text is Interop.",
	}),
	define(Rule{
		Code: UnsupportedCharacter, Family: Delivery, Severity: Warning, Source: "ISDCF Doc 9, should",
		title: "Characters that devices may lack", passed: "Captions keep to the characters that devices have",
		When: "A closed caption has characters outside ISO 8859-1 and ♪.",
	}),
)

// The clauses, where a rule has more than one.
const (
	captionClause  = "RDD 52 §7.2.6, shall"
	subtitleClause = "RDD 52 §7.2.7, should"
)

func (c *checker) rdd52Resource(at model.Node, kind model.ResourceType) {
	c.ran(profileRules)
	res := at.Resource
	if kind == model.MainCaption || kind == model.ClosedSubtitle {
		c.add(ForbiddenTrack, at, "The track is a %s; the profile allows only MainSubtitle and ClosedCaption.", kind)
	}
	if res.EntryPoint.IsAbsent() {
		c.add(NonzeroEntryPoint, at, "EntryPoint is absent; it must be present and zero.")
	} else if res.Entry() != 0 {
		c.add(NonzeroEntryPoint, at, "EntryPoint is %s; it must be zero.", words.Number(res.Entry()))
	}
	if length, known := at.Reel.Length.Get(); known && res.Length() != length {
		c.add(MismatchedDuration, at, "It lasts %s, and its reel %s.", words.Count(res.Length(), "edit unit"), words.Number(length))
	}
	cpl := at.Item.CPL
	file := c.cplFile(cpl)
	switch {
	case cpl == nil:
		c.without(CPLOption, profileCPLRules)
		return
	case file == nil:
		c.skip(filepath.Base(cpl.Path), "the CPL was not read from disk", profileCPLRules)
		return
	}
	c.ran(profileCPLRules)
	if cpl.Standard != model.SMPTE || c.asset(at) == nil || res.Mend != nil {
		return
	}
	id := res.ID.Or(dcml.UUID{})
	if _, hashed := file.Hashes[id]; !hashed {
		c.add(MissingHash, at, "The CPL has no Hash for this asset.")
	}
	if len(file.KeyIDs) > 0 && file.KeyIDs[id] == "" {
		c.add(MixedEncryption, at, "The text is not encrypted, and other track files of the composition are.")
	}
}

func (c *checker) rdd52Packages() {
	for _, item := range c.Show.Items {
		if item.CPL != nil && item.CPL.Standard == model.Interop {
			c.add(ForbiddenStandard, itemNode(item), "%s is an Interop package; the profile needs SMPTE.", named{item.Name(), "this"})
		}
	}
}

func (l *cueList) rdd52() {
	l.ran(profileTextRules)
	l.rdd52File()
	// Without its CPL, only a reel that opens the show is known to be a first reel.
	first := l.at.Number == 1 && (l.at.Item.Kind == model.Composition || l.at.Start == l.at.Item.Start) && !l.TextOnly
	var unsupported oddCharacters
	for i := range l.text.Cues {
		if !l.shows(i) {
			continue
		}
		if l.kind.IsClosedCaption() {
			l.characters(i, &unsupported)
		}
		if in, rate := max(l.In[i], l.entry)-l.entry, l.at.Rate; first && in < rate.Convert(firstCueSeconds, model.Rate{Num: 1, Den: 1}) {
			l.report(
				EarlyFirstCue,
				i,
				"The first cue comes %s into the composition; it should not come before %d s",
				rate.Describe(in),
				firstCueSeconds,
			)
		}
		first = false
	}
	l.reportOdd(UnsupportedCharacter, &unsupported, "Caption devices may lack %s, outside ISO 8859-1 and ♪")
}

func (l *cueList) rdd52File() {
	text := l.text
	switch {
	case text.Standard != model.SMPTE && l.at.Item.CPL == nil:
		l.say(ForbiddenStandard, "%s is Interop text; the profile needs SMPTE.", l.theFile())
	case text.Standard != model.SMPTE:
	case !text.HasStartTime:
		l.say(NonzeroStartTime, "%s has no StartTime; it must be present and zero.", l.theFile())
	case text.Origin != 0:
		l.say(NonzeroStartTime, "The StartTime of %s is %s; it must be zero.", l.theFile(), text.Timebase.Timecode(text.Origin))
	}
	if text.Language == "" {
		l.say(MissingLanguage, "%s has no Language element.", l.theFile()).cite("RDD 52 §7.2.2, shall")
	}
	if text.Standard == model.SMPTE && text.Language != "" && !model.Language(text.Language).IsTag() {
		l.say(UnknownLanguage, "The Language of %s is %s, which is no language tag.", l.theFile(), words.Quote(text.Language)).
			cite("RDD 52 §6.2.1, shall")
	}
	over := func(what string, file named, size, limit int64, force string) {
		if size > limit {
			l.say(LargeFile, what+" is %s; the limit is %s.", file, words.Bytes(size), words.Bytes(limit)).cite("RDD 52 §7.2.1, " + force)
		}
	}
	if l.kind.IsClosedCaption() {
		over("The XML of %s", l.theFile(), text.Size, captionBytes, "should")
	}
	for _, font := range text.Fonts {
		blob, _ := l.blob(font.Ref)
		over("The font %s", named{font.Ref, "file"}, blob.Size, fontBytes, "shall")
	}
	total := text.Size
	for _, ref := range l.src.Refs {
		blob, _ := l.blob(ref)
		total += blob.Size
	}
	over("%s with its fonts and images", l.theFile(), total, reelBytes, "shall")
}

func (l *cueList) characters(i int, odd *oddCharacters) {
	for _, row := range l.text.Cues[i].Rows {
		for _, run := range row.Runs {
			for _, r := range norm.NFC.String(run.Text) {
				if r > 0xFF && r != '♪' && !typeface.Invisible(r) {
					odd.add(i, r)
				}
			}
		}
	}
}

// visibleLength counts what takes room in a row: no direction marks, and no accents on their own.
func visibleLength(row *model.Row) (n int) {
	for _, run := range row.Runs {
		n += visible(run.Text)
	}
	return n
}

// visible counts what takes room: no direction marks, and no accents on their own.
func visible(text string) (n int) {
	for _, r := range norm.NFC.String(text) {
		if (r >= ' ' && r < 0x7F) || (!typeface.Invisible(r) && (r < 0x300 || !unicode.Is(unicode.Mn, r))) {
			n++
		}
	}
	return n
}
