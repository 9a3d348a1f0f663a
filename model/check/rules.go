package check

import "slices"

// Family groups the rules by what they look at.
type Family string

// The families, in the order of the manual.
const (
	Blocking Family = "The document: errors that block saving as an RPL"
	Opening  Family = "The document: found on opening, and mended by saving"
	Timing   Family = "Timing and tracks"
	Files    Family = "Files"
	Against  Family = "Against the CPLs"
	Cues     Family = "Cues"
	Delivery Family = "Profile rdd52"
)

// Rule describes a code.
type Rule struct {
	Code     Code
	Family   Family
	Severity Severity
	Source   string // the clause that it rests on
	When     string
	Fix      string // what the one-click fix does, if there is one
}

// The codes. Rules describes each.
const (
	MissingReel         Code = "missing-reel"
	MissingResourceFile Code = "missing-resource-file"
	MissingAttribute    Code = "missing-attribute"
	InvalidUUID         Code = "invalid-uuid"
	InvalidEditRate     Code = "invalid-edit-rate"
	InvalidNumber       Code = "invalid-number"
	InvalidLanguage     Code = "invalid-language"
	InvalidURL          Code = "invalid-url"
	InvalidType         Code = "invalid-type"

	InvalidNamespace  Code = "invalid-namespace"
	MissingResource   Code = "missing-resource"
	InvalidSpelling   Code = "invalid-spelling"
	UnexpectedContent Code = "unexpected-content"
	DroppedContent    Code = "dropped-content"

	InvalidPlayRange  Code = "invalid-play-range"
	EmptyResource     Code = "empty-resource"
	OverlappingReels  Code = "overlapping-reels"
	UnorderedReels    Code = "unordered-reels"
	DuplicateTrack    Code = "duplicate-track"
	MissingTrack      Code = "missing-track"
	MissingLanguage   Code = "missing-language"
	UnknownLanguage   Code = "unknown-language"
	SimilarLanguages  Code = "similar-languages"
	MixedEditRates    Code = "mixed-edit-rates"
	ConvertedEditRate Code = "converted-edit-rate"

	MissingFile          Code = "missing-file"
	UnreadableFile       Code = "unreadable-file"
	MissingAncillaryFile Code = "missing-ancillary-file"
	UncheckedFile        Code = "unchecked-file"
	WrappedFile          Code = "wrapped-file"
	MismatchedFile       Code = "mismatched-file"

	UnknownReel        Code = "unknown-reel"
	MismatchedOffset   Code = "mismatched-offset"
	MismatchedEditRate Code = "mismatched-edit-rate"
	MismatchedTiming   Code = "mismatched-timing"
	MismatchedLanguage Code = "mismatched-language"
	MismatchedType     Code = "mismatched-type"
	OmittedResource    Code = "omitted-resource"
	ExtraResource      Code = "extra-resource"

	InvalidCueTime   Code = "invalid-cue-time"
	ClippedCue       Code = "clipped-cue"
	OverlappingCues  Code = "overlapping-cues"
	MissingStartTime Code = "missing-start-time"

	LongLine           Code = "long-line"
	TooManyLines       Code = "too-many-lines"
	ShortCue           Code = "short-cue"
	ShortGap           Code = "short-gap"
	EarlyFirstCue      Code = "early-first-cue"
	LargeFile          Code = "large-file"
	NonzeroStartTime   Code = "nonzero-start-time"
	NonzeroEntryPoint  Code = "nonzero-entry-point"
	MismatchedDuration Code = "mismatched-duration"
	ForbiddenTrack     Code = "forbidden-track"
)

var rules = []Rule{
	{MissingReel, Blocking, Error, "ST 430-11 §7", "No reel has a resource, so there is no RPL to write.", ""},
	{MissingResourceFile, Blocking, Error, "ST 430-11 §6.3.4", "A resource has no file.", ""},
	{MissingAttribute, Blocking, Error, "ST 430-11 §7", "A required attribute is absent.", ""},
	{InvalidUUID, Blocking, Error, "ST 433 §5.1", "An identifier is not a UUID.", ""},
	{InvalidEditRate, Blocking, Error, "ST 433 §5.3", "An EditRate is not two positive whole numbers.", ""},
	{InvalidNumber, Blocking, Error, "ST 430-11 §7", "A number is negative, not whole, or too large for its type.", ""},
	{InvalidLanguage, Blocking, Error, "ST 430-11 §6.3.3.3", "A Language does not have the form of a tag.", "Use the tag that the name means"},
	{InvalidURL, Blocking, Error, "ST 430-11 §6.3.4", "A ResourceFile is not a URL.", ""},
	{InvalidType, Blocking, Error, "XML 1.0 §2.2", "A ResourceType holds a character that XML cannot.", ""},

	{InvalidNamespace, Opening, Error, "ST 430-11 §6.1", "The namespace is absent or misspelt.", ""},
	{MissingResource, Opening, Error, "ST 430-11 §7", "A ReelResources element is empty. Saving leaves it out.", ""},
	{InvalidSpelling, Opening, Error, "ST 430-11 §7", "A value is against the schema but plain in meaning, such as 24/1 or en_US.", ""},
	{UnexpectedContent, Opening, Error, "ST 430-11 §7", "The file has an element, attribute or text that the schema does not allow.", ""},
	{DroppedContent, Opening, Info, "XML 1.0 §2.5", "The file has comments or other markup that is allowed, and that saving leaves out.", ""},

	{InvalidPlayRange, Timing, Warning, "ST 430-11 §6.3.3.5", "EntryPoint + Duration exceeds IntrinsicDuration.", "Raise IntrinsicDuration"},
	{EmptyResource, Timing, Warning, "ST 430-11 §6.3.3.5", "A resource plays for no edit unit.", ""},
	{OverlappingReels, Timing, Warning, "ST 430-11 §6.3.2.1", "A resource runs past the start of the next reel, or past the end of its own.", ""},
	{UnorderedReels, Timing, Warning, "ST 430-11 §6.3.2.1", "Offsets go backwards. Some devices play in document order.", "Sort the reels"},
	{DuplicateTrack, Timing, Warning, "ST 430-11 §6.3.3", "A reel has two resources of one type and language.", ""},
	{MissingTrack, Timing, Warning, "RDD 52 §8.3.1", "A track is on only some reels of a composition.", ""},
	{MissingLanguage, Timing, Warning, "ST 430-11 §6.3.3.3", "A closed caption or closed subtitle has no Language.", "Take the file's language"},
	{UnknownLanguage, Timing, Warning, "RFC 5646 §2.2", "A Language fits the schema but is no language tag, such as English.", "Use the tag that the name means"},
	{SimilarLanguages, Timing, Warning, "ST 430-11 §6.3.3.3", "A show has tags such as en and en-US, which a device may give separate channels.", "Use the commoner tag, unless a reel has both or there are three"},
	{MixedEditRates, Timing, Info, "ST 430-10 §7.2.6.2", "The show has more than one edit rate.", ""},
	{ConvertedEditRate, Timing, Warning, "ST 430-11 §6.3.2.3", "A CPL asset has another rate than its reel, so its timing was converted.", ""},

	{MissingFile, Files, Error, "ST 430-11 §6.3.4", "A local or mapped file is absent, or no asset map gives a usable path for an asset.", "Take the same name in another letter case, or relink from a folder"},
	{UnreadableFile, Files, Error, "ST 430-11 §6.3.4", "A file is not the timed text that its type promises.", ""},
	{MissingAncillaryFile, Files, Error, "ST 430-11 §6.3.4.1", "A font or image that the text names is absent, or lies outside its package.", ""},
	{UncheckedFile, Files, Info, "ST 430-11 §6.3.4", "A file is encrypted, or remote with no mapping. It has not passed.", ""},
	{WrappedFile, Files, Warning, "ST 429-5", "The URL names an MXF, and caption devices fetch XML. Export a bundle.", ""},
	{MismatchedFile, Files, Warning, "ST 430-11 §6.3.3", "The file's Id, language or edit rate is not the resource's.", ""},

	{UnknownReel, Against, Error, "ST 430-11 §6.3.2.2", "No CPL has the reel.", ""},
	{MismatchedOffset, Against, Error, "ST 430-11 §6.3.2.1", "A reel starts earlier or later than its place in its composition.", "Take the offset from the CPL"},
	{MismatchedEditRate, Against, Error, "ST 430-11 §6.3.2.3", "A reel's EditRate is not the CPL's.", "Take the CPL's"},
	{MismatchedTiming, Against, Error, "ST 430-11 §6.3.3.4–6", "EntryPoint, Duration or IntrinsicDuration is not the CPL's.", "Take the CPL's"},
	{MismatchedLanguage, Against, Error, "ST 430-11 §6.3.3.3", "A Language is not the CPL's.", "Take the CPL's"},
	{MismatchedType, Against, Error, "ST 430-11 §6.3.3.2", "A ResourceType is not the name of the CPL's element.", "Take the CPL's"},
	{OmittedResource, Against, Error, "ST 430-11 §5.2", "An asset of the CPL is not in the RPL.", "Add it, or switch it on"},
	{ExtraResource, Against, Warning, "ST 430-11 §5.2", "A resource is not in the CPL's reel.", ""},

	{InvalidCueTime, Cues, Error, "ST 428-7", "A cue ends at or before its start, or a field of its time is out of range.", ""},
	{ClippedCue, Cues, Warning, "ST 430-11 §6.3.3.5", "The resource's end cuts or hides a cue, or the cue is before the file's StartTime.", ""},
	{OverlappingCues, Cues, Warning, "ST 428-7", "Two closed captions of a track show at once.", ""},
	{MissingStartTime, Cues, Warning, "ST 428-7", "SMPTE text has no StartTime, so its origin is assumed.", ""},

	{LongLine, Delivery, Warning, "RDD 52 §7.2.6, §7.2.7", "A closed caption line has over 32 characters, or a subtitle line over 52 (79 at most).", ""},
	{TooManyLines, Delivery, Warning, "RDD 52 §7.2.6, §7.2.7", "A cue has over 3 lines.", ""},
	{ShortCue, Delivery, Warning, "RDD 52 §7.2.5", "A cue lasts under 15 frames.", ""},
	{ShortGap, Delivery, Warning, "RDD 52 §7.2.5", "Two cues are under 2 frames apart.", ""},
	{EarlyFirstCue, Delivery, Warning, "RDD 52 §7.2.4", "A cue comes before 4 s in a composition's first reel.", ""},
	{LargeFile, Delivery, Warning, "RDD 52 §7.2.1", "Caption XML is over 256 kB, a font over 10 MB, or a track's reel over 115 MB.", ""},
	{NonzeroStartTime, Delivery, Warning, "RDD 52 §7.2.3", "StartTime is absent or not zero.", ""},
	{NonzeroEntryPoint, Delivery, Warning, "RDD 52 §8.3.2", "EntryPoint is absent or not zero.", ""},
	{MismatchedDuration, Delivery, Warning, "RDD 52 §8.2", "Text does not last as long as its reel.", ""},
	{ForbiddenTrack, Delivery, Warning, "RDD 52 §8.3.1", "The track is a MainCaption or a ClosedSubtitle.", ""},
}

var rulesByCode = func() map[Code]*Rule {
	byCode := map[Code]*Rule{}
	for i := range rules {
		byCode[rules[i].Code] = &rules[i]
	}
	return byCode
}()

// Rules lists every rule, by family.
func Rules() []Rule { return slices.Clone(rules) }

// Rule describes the code.
func (c Code) Rule() Rule {
	if rule := rulesByCode[c]; rule != nil {
		return *rule
	}
	return Rule{Code: c}
}
