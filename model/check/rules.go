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
	Packages Family = "The package"
	Content  Family = "Inside a text file"
	Against  Family = "Against the CPLs"
	Cues     Family = "Cues"
	House    Family = "House rules"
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

var rules = []Rule{
	{
		Code: MissingReel, Family: Blocking, Severity: Error, Source: "ST 430-11 §7",
		When: "No reel has a resource, so there is no RPL to write. It is a note for a DCP that is checked by itself.",
	},
	{
		Code: MissingResourceFile, Family: Blocking, Severity: Error, Source: "ST 430-11 §6.3.4",
		When: "A resource has no file.",
	},
	{
		Code: MissingCPL, Family: Blocking, Severity: Error, Source: "ST 430-8",
		When: "A CPL that a server's playlist names was not found. Once its length is known this is a note, and the verdict incomplete.",
	},
	{Code: MissingAttribute, Family: Blocking, Severity: Error, Source: "ST 430-11 §7",
		When: "A required attribute is absent.",
	},
	{
		Code: InvalidUUID, Family: Blocking, Severity: Error, Source: "ST 433 §5.1",
		When: "An identifier is not a UUID.",
	},
	{
		Code: InvalidEditRate, Family: Blocking, Severity: Error, Source: "ST 433 §5.3",
		When: "An EditRate is not two positive whole numbers.",
	},
	{
		Code: InvalidNumber, Family: Blocking, Severity: Error, Source: "ST 430-11 §7",
		When: "A number is negative, not whole, or too large for its type.",
	},
	{
		Code: InvalidLanguage, Family: Blocking, Severity: Error, Source: "ST 430-11 §6.3.3.3",
		When: "A Language does not have the form of a tag.",
		Fix:  "Use the tag that the name means",
	},
	{
		Code: InvalidURL, Family: Blocking, Severity: Error, Source: "ST 430-11 §6.3.4",
		When: "A ResourceFile is not a URL.",
	},
	{
		Code: InvalidType, Family: Blocking, Severity: Error, Source: "XML 1.0 §2.2",
		When: "A ResourceType holds a character that XML cannot.",
	},

	{
		Code: InvalidNamespace, Family: Opening, Severity: Error, Source: "ST 430-11 §6.1",
		When: "The namespace is absent or misspelt.",
	},
	{
		Code: MissingResource, Family: Opening, Severity: Error, Source: "ST 430-11 §7",
		When: "A ReelResources element is empty. Saving leaves it out.",
	},
	{
		Code: InvalidSpelling, Family: Opening, Severity: Error, Source: "ST 430-11 §7",
		When: "A value is against the schema but plain in meaning, such as 24/1 or en_US.",
	},
	{
		Code: UnexpectedContent, Family: Opening, Severity: Error, Source: "ST 430-11 §7",
		When: "The file has an element, attribute or text that the schema does not allow.",
	},
	{
		Code: DroppedContent, Family: Opening, Severity: Info, Source: "XML 1.0 §2.5",
		When: "The file has comments or other markup that is allowed, and that saving leaves out.",
	},

	{
		Code: InvalidPlayRange, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.3.5",
		When: "EntryPoint + Duration exceeds IntrinsicDuration, of a resource or of a CPL's picture or sound.",
		Fix:  "Raise IntrinsicDuration",
	},
	{
		Code: EmptyResource, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.3.5",
		When: "A resource plays for no edit unit.",
	},
	{
		Code: OverlappingReels, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.2.1",
		When: "A resource runs past the start of the next reel, or past the end of its own.",
	},
	{
		Code: UnorderedReels, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.2.1",
		When: "Offsets go backwards. Some devices play in document order.",
		Fix:  "Sort the reels",
	},
	{
		Code: DuplicateTrack, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.3",
		When: "A reel has two resources of one type and language.",
	},
	{
		Code: MissingTrack, Family: Timing, Severity: Warning, Source: "RDD 52 §8.3.1",
		When: "A track is on only some reels of a composition.",
	},
	{
		Code: MissingLanguage, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.3.3",
		When: "A closed caption or closed subtitle has no Language. In the profile rdd52, also a text file without one.",
		Fix:  "Take the file's language",
	},
	{
		Code: UnknownLanguage, Family: Timing, Severity: Warning, Source: "RFC 5646 §2.2",
		When: "A Language fits the schema but is no language tag, such as English.",
		Fix:  "Use the tag that the name means",
	},
	{
		Code: SimilarLanguages, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.3.3",
		When: "A show has tags such as en and en-US, which a device may give separate channels.",
		Fix:  "Use the commoner tag, unless a reel has both or there are three",
	},
	{
		Code: UnknownType, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.3.2",
		When: "A ResourceType nearly is a known one, such as closedCaption. Its file is checked all the same.",
		Fix:  "Use the known type",
	},
	{
		Code:     UnfetchableURL,
		Family:   Timing,
		Severity: Warning,
		Source:   "RFC 3986 §2",
		When:     "A device would ask for another file, or none: the URL has a backslash, a raw space, or a #, ? or % that is part of the name.",
		Fix:      "Encode it",
	},
	{
		Code: MixedEditRates, Family: Timing, Severity: Info, Source: "ST 430-10 §7.2.6.2",
		When: "The show has more than one edit rate.",
	},
	{
		Code: ConvertedEditRate, Family: Timing, Severity: Warning, Source: "ST 430-11 §6.3.2.3",
		When: "A CPL asset has another rate than its reel, so its timing was converted.",
	},

	{
		Code: MissingFile, Family: Files, Severity: Error, Source: "ST 430-11 §6.3.4",
		When: "A local or mapped file is absent, or no asset map gives a usable path for an asset.",
		Fix:  "Take the same name in another letter case, or relink from a folder",
	},
	{
		Code:     UnreadableFile,
		Family:   Files,
		Severity: Error,
		Source:   "ST 430-11 §6.3.4",
		When:     "A file is not the timed text that its type promises; or an asset map, a CPL of the show or the RPL under review does not parse.",
	},
	{
		Code: MissingAncillaryFile, Family: Files, Severity: Error, Source: "ST 430-11 §6.3.4.1",
		When: "A font or image that the text names is absent, or lies outside its package.",
	},
	{
		Code: UncheckedFile, Family: Files, Severity: Info, Source: "ST 430-11 §6.3.4",
		When: "A file is encrypted, or remote with no mapping. It has not passed.",
	},
	{
		Code: WrappedFile, Family: Files, Severity: Warning, Source: "ST 429-5",
		When: "The URL names an MXF, and caption devices fetch XML. Export a bundle. Not for a DCP that is checked by itself.",
	},
	{
		Code: MismatchedFile, Family: Files, Severity: Warning, Source: "ST 430-11 §6.3.3",
		When: "The file's Id, language or edit rate is not the resource's.",
	},
	{
		Code:     MismatchedHash,
		Family:   Files,
		Severity: Error,
		Source:   "ST 429-8 §6.3, §6.4",
		When:     "A file's hash or size is not the packing list's, the CPL's or the asset map's. Picture and sound are hashed only when asked.",
	},
	{
		Code: UnlistedFile, Family: Files, Severity: Error, Source: "ST 429-8 §6",
		When: "A file of the package is not in the asset map, or not in the packing list, so no server ingests it.",
	},
	{
		Code: MismatchedWrapping, Family: Files, Severity: Warning, Source: "RDD 52 §10.4.2, §10.4.3",
		When: "The duration, rate, namespace or ResourceID in an MXF's header disagrees with the CPL or with the XML inside.",
	},
	{
		Code: DuplicateID, Family: Files, Severity: Warning, Source: "RDD 52 §10.4.1",
		When: "An MXF's asset Id is also its ResourceID.",
	},
	{
		Code: MismatchedStandard, Family: Files, Severity: Error, Source: "ST 429-2 §8.4",
		When: "An Interop file is in a SMPTE package, or the reverse.",
	},
	{
		Code: LateDeclaration, Family: Files, Severity: Warning, Source: "XML 1.0 §2.8",
		When: "Text for a device has white space before its XML declaration, which a strict parser refuses.",
	},
	{
		Code: ChangedCPL, Family: Files, Severity: Warning, Source: "ST 429-7 §6.1",
		When: "The CPL on disk is no longer the one that the show holds.",
		Fix:  "Take it, keeping the edits that still apply",
	},
	{
		Code: ChangedRPL, Family: Files, Severity: Warning, Source: "ST 430-11 §5.2",
		When: "The RPL under review is no longer the one that the show holds, or is out of reach.",
		Fix:  "Offered: take it, or review the show without it",
	},
	{
		Code: ChangedText, Family: Files, Severity: Warning, Source: "advisory",
		When: "A text file has changed since its cues were mended in the show.",
		Fix:  "Offered: keep the changes that still apply",
	},
	{
		Code: OmittedEvent, Family: Files, Severity: Info, Source: "ST 430-8",
		When: "A server's playlist has an intermission, another playlist or a repeat that the show does not follow.",
	},
	{
		Code: MendedTrack, Family: Files, Severity: Info, Source: "advisory",
		When: "A track has cues that were imported or changed in the show, so the verdict is not of the files on disk.",
	},
	{
		Code:     MissingKey,
		Family:   Files,
		Severity: Info,
		Source:   "ST 430-1",
		When:     "A KDM was given, but is for another CPL or certificate, or lacks a track's key or gives it another type; or text needs its private key.",
	},
	{
		Code: ExpiredKey, Family: Files, Severity: Info, Source: "ST 430-1",
		When: "Today is outside the KDM's validity window.",
	},
	{
		Code:     InvalidKey,
		Family:   Files,
		Severity: Error,
		Source:   "ST 429-6",
		When:     "A triplet's check value, integrity code, context, track file or sequence number is wrong, or it lacks a declared integrity code.",
	},
	{
		Code: MissingEssence, Family: Packages, Severity: Warning, Source: "ST 429-9",
		When: "A file that the package lists is not on disk. The verdict is at best incomplete.",
	},
	{
		Code: UnreadableEssence, Family: Packages, Severity: Error, Source: "ST 429-3",
		When: "A picture, sound or Atmos file is no MXF of its kind, or ends before its index says.",
	},
	{
		Code: MismatchedEssence, Family: Packages, Severity: Error, Source: "ST 429-7",
		When: "Its Id, rate, duration or number of eyes is not the CPL's.",
	},
	{
		Code: MismatchedKey, Family: Packages, Severity: Error, Source: "ST 429-7",
		When: "A track file's KeyId is not the CPL's, or only one of them has one.",
	},
	{
		Code: MismatchedReels, Family: Packages, Severity: Warning, Source: "ST 429-2",
		When: "Reels differ in picture size, rate, eyes, channels or sample rate.",
	},
	{
		Code: UnequalLengths, Family: Packages, Severity: Warning, Source: "ST 429-2 §9.4",
		When: "A reel's sound and picture differ in length.",
	},
	{
		Code: ShortReel, Family: Packages, Severity: Warning, Source: "ST 429-2",
		When: "A reel lasts under a second. It is a note where that is the whole composition.",
	},
	{
		Code: UnusualEditRate, Family: Packages, Severity: Warning, Source: "ST 429-2",
		When: "A CPL's rate is not a whole number, as 24000/1001.",
	},
	{
		Code: ExcessiveBitRate, Family: Packages, Severity: Warning, Source: "ST 429-2",
		When: "By the index, a frame is over 250 Mbit/s, or over 500 above 30 fps.",
	},
	{
		Code: InvalidPackage, Family: Packages, Severity: Error, Source: "ST 429-7, ST 429-8, ST 429-9",
		When: "A CPL, PKL or asset map is against its schema, lists an Id twice, or has a path with a backslash or out of its folder.",
	},
	{
		Code: MissingAssetMap, Family: Packages, Severity: Error, Source: "ST 429-9",
		When: "A package has no asset map, or one with a name that no server looks for. Its files are then found by their Ids.",
	},
	{
		Code:     StrayFile,
		Family:   Packages,
		Severity: Info,
		Source:   "ST 429-9",
		When:     "The folder has a file that its asset map does not list. A show file, an RPL and the litter of an operating system do not count.",
	},
	{
		Code:     InvalidSignature,
		Family:   Packages,
		Severity: Error,
		Source:   "ST 429-7, ST 429-8, ST 430-2",
		When:     "A signature does not verify, or a certificate was not issued by the next. One that has expired is a note. Trust is not judged.",
	},
	{
		Code: MismatchedTitle, Family: Packages, Severity: Warning, Source: "ISDCF naming convention",
		When: "The title promises subtitles, a language, captions, HI, VI, a sound format, 3D, 4K or a standard that the tracks lack.",
	},
	{
		Code: InvalidText, Family: Content, Severity: Error, Source: "ST 428-7",
		When: "The text is against its schema, so that words are lost or misplaced. A harmless slip is a note.",
	},
	{
		Code: InvalidCharacter, Family: Content, Severity: Warning, Source: "ST 428-7",
		When: "A line holds a control character. A line feed or a tab is a note.",
	},
	{
		Code: EmptyText, Family: Content, Severity: Warning, Source: "Interop 1.1",
		When: "An Interop Text has no words, which has stopped projectors.",
	},
	{
		Code: MissingFont, Family: Content, Severity: Error, Source: "ST 429-2 §8.4.1",
		When: "On-screen words have a Font that names no LoadFont, or are SMPTE text without LoadFont.",
	},
	{
		Code: ExtraFont, Family: Content, Severity: Warning, Source: "ST 429-2 §8.4.1",
		When: "On-screen text has more than one LoadFont.",
	},
	{
		Code: InvalidFont, Family: Content, Severity: Error, Source: "ST 428-7 §5.11",
		When: "A font does not parse.",
	},
	{
		Code: InvalidImage, Family: Content, Severity: Error, Source: "ST 429-2 §8.4.3",
		When: "An image does not decode as a PNG.",
	},
	{
		Code: MissingGlyph, Family: Content, Severity: Error, Source: "ST 428-7 §5.11",
		When: "The font lacks characters that are on screen.",
	},
	{
		Code: InvalidPosition, Family: Content, Severity: Warning, Source: "ST 428-7",
		When: "On-screen words or an image leave the picture, by the font's own measures.",
	},
	{
		Code: OverlappingLines, Family: Content, Severity: Warning, Source: "ST 428-7",
		When: "The ink of two on-screen lines meets.",
	},
	{
		Code: TooManyCues, Family: Content, Severity: Warning, Source: "ST 429-2 §8.4.4",
		When: "Over 2 cues are on screen at once, or one has over 6 Text or 3 Image elements.",
	},
	{
		Code: InvalidCaptionLayout, Family: Content, Severity: Warning, Source: "ST 428-10 §7",
		When: "A closed caption mixes Valign, lists its lines out of order, or has an Image.",
	},

	{
		Code: UnknownReel, Family: Against, Severity: Error, Source: "ST 430-11 §6.3.2.2",
		When: "No CPL has the reel.",
	},
	{
		Code: MismatchedOffset, Family: Against, Severity: Error, Source: "ST 430-11 §6.3.2.1",
		When: "A reel starts earlier or later than its place in its composition.",
		Fix:  "Take the offset from the CPL",
	},
	{
		Code: MismatchedEditRate, Family: Against, Severity: Error, Source: "ST 430-11 §6.3.2.3",
		When: "A reel's EditRate is not the CPL's.",
		Fix:  "Take the CPL's",
	},
	{
		Code: MismatchedTiming, Family: Against, Severity: Error, Source: "ST 430-11 §6.3.3.4–6",
		When: "EntryPoint, Duration or IntrinsicDuration is not the CPL's.",
		Fix:  "Take the CPL's",
	},
	{
		Code: MismatchedLanguage, Family: Against, Severity: Error, Source: "ST 430-11 §6.3.3.3",
		When: "A Language is not the CPL's.",
		Fix:  "Take the CPL's",
	},
	{
		Code: MismatchedType, Family: Against, Severity: Error, Source: "ST 430-11 §6.3.3.2",
		When: "A ResourceType is not the name of the CPL's element.",
		Fix:  "Take the CPL's",
	},
	{
		Code: OmittedResource, Family: Against, Severity: Error, Source: "ST 430-11 §5.2",
		When: "An asset of the CPL is not in the RPL. An on-screen track is a note where the RPL holds closed tracks only.",
		Fix:  "Add it, or switch it on",
	},
	{
		Code: ExtraResource, Family: Against, Severity: Warning, Source: "ST 430-11 §5.2",
		When: "A resource is not in the CPL's reel.",
	},

	{
		Code: InvalidCueTime, Family: Cues, Severity: Error, Source: "ST 428-7",
		When: "A cue ends at or before its start, or a field of its time is out of range.",
	},
	{
		Code: ClippedCue, Family: Cues, Severity: Warning, Source: "ST 430-11 §6.3.3.5",
		When: "The resource's end cuts or hides a cue, or the cue is before the file's StartTime.",
	},
	{
		Code: EmptyTrack, Family: Cues, Severity: Error, Source: "ST 430-11 §6.3.3.4",
		When: "The file has cues with words, and none of them shows. It is a note where other reels play other parts of the file.",
	},
	{
		Code: HiddenCue, Family: Cues, Severity: Info, Source: "ST 430-11 §6.3.3.4",
		When: "The EntryPoint hides some cues.",
	},
	{
		Code: OverlappingCues, Family: Cues, Severity: Warning, Source: "ST 428-7",
		When: "Two closed captions or closed subtitles of a track show at once.",
	},
	{
		Code: DuplicateCue, Family: Cues, Severity: Warning, Source: "ST 428-7",
		When: "The same times and words come twice.",
	},
	{
		Code: UnorderedCues, Family: Cues, Severity: Warning, Source: "ST 428-7",
		When: "A cue starts before the one above it.",
	},
	{
		Code: MismatchedTimeBase, Family: Cues, Severity: Warning, Source: "ST 428-7",
		When: "TimeCodeRate is not the rounded EditRate, or many Interop times look like frames and not ticks.",
	},
	{
		Code: OutOfSync, Family: Cues, Severity: Warning, Source: "advisory",
		When: "When asked for: a track is early, late or drifting against the speech.",
	},
	{
		Code: FastCue, Family: House, Severity: Warning, Source: "house rules",
		When: "A cue has more characters a second than the rules allow.",
		Fix:  "Lengthens it, where there is room",
	},
	{
		Code: LongCue, Family: House, Severity: Warning, Source: "house rules",
		When: "A cue lasts longer than the rules allow.",
		Fix:  "Ends it sooner",
	},
	{
		Code: NearCut, Family: House, Severity: Warning, Source: "house rules",
		When: "With cuts: a cue starts just after a cut, or ends near one and not just before it.",
		Fix:  "Moves that end to the cut, where there is room",
	},
	{
		Code: SilentCue, Family: House, Severity: Warning, Source: "house rules",
		When: "With sync: every channel is silent for the whole of a spoken cue.",
	},
	{
		Code: MissingCue, Family: House, Severity: Warning, Source: "house rules",
		When: "Most other tracks have a run of spoken cues where this one has none. Not for a track that is sparse throughout.",
	},
	{
		Code: MissingStartTime, Family: Cues, Severity: Warning, Source: "ST 428-7",
		When: "SMPTE text has no StartTime, so its origin is assumed.",
	},

	{
		Code: LongLine, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.6, §7.2.7",
		When: "A closed caption line has over 32 characters, or a subtitle line over 52 (79 at most).",
	},
	{
		Code: TooManyLines, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.6, §7.2.7",
		When: "A cue has over 3 lines.",
	},
	{
		Code: ShortCue, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.5, should",
		When: "A cue lasts under 15 frames.",
	},
	{
		Code: ShortGap, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.5, should",
		When: "Two cues are under 2 frames apart.",
	},
	{
		Code: EarlyFirstCue, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.4, should",
		When: "A cue comes before 4 s in a composition's first reel.",
	},
	{
		Code:     LargeFile,
		Family:   Delivery,
		Severity: Warning,
		Source:   "RDD 52 §7.2.1",
		When:     "Caption XML is over 256 kB, a font over 10 MB, or a track's reel over 115 MB. In every profile: an Interop font is over 640 kB.",
	},
	{
		Code: NonzeroStartTime, Family: Delivery, Severity: Warning, Source: "RDD 52 §7.2.3, shall",
		When: "StartTime is absent or not zero.",
	},
	{
		Code: NonzeroEntryPoint, Family: Delivery, Severity: Warning, Source: "RDD 52 §8.3.2, shall",
		When: "EntryPoint is absent or not zero.",
	},
	{
		Code: MismatchedDuration, Family: Delivery, Severity: Warning, Source: "RDD 52 §8.2, shall",
		When: "Text does not last as long as its reel.",
	},
	{
		Code: ForbiddenTrack, Family: Delivery, Severity: Warning, Source: "RDD 52 §8.3.1, shall",
		When: "The track is a MainCaption or a ClosedSubtitle.",
	},
	{
		Code: ForbiddenStandard, Family: Delivery, Severity: Warning, Source: "RDD 52 §6.1, shall",
		When: "The package or the text is Interop.",
	},
	{
		Code: MissingHash, Family: Delivery, Severity: Warning, Source: "RDD 52 §8.4, shall",
		When: "The CPL has no Hash for a text file.",
	},
	{
		Code: MixedEncryption, Family: Delivery, Severity: Warning, Source: "RDD 52 §10.1, shall",
		When: "Text is not encrypted, and another track file is.",
	},
	{
		Code: UnsupportedCharacter, Family: Delivery, Severity: Warning, Source: "ISDCF Doc 9, should",
		When: "A closed caption has characters outside ISO 8859-1 and ♪.",
	},
	{
		Code: MissingSignature, Family: Delivery, Severity: Info, Source: "RDD 52",
		When: "Something is encrypted, and the CPL or a packing list is not signed.",
	},
	{
		Code: MissingMarker, Family: Delivery, Severity: Info, Source: "RDD 52",
		When: "A SMPTE CPL lacks FFOC or LFOC, or a feature's FFEC or FFMC.",
	},
	{
		Code: MissingMetadata, Family: Delivery, Severity: Info, Source: "RDD 52",
		When: "A SMPTE CPL has no CompositionMetadataAsset.",
	},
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
