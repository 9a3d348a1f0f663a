package check

import (
	"cmp"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// The codes of the rules below.
const (
	MissingFile          Code = "missing-file"
	UncheckedFile        Code = "unchecked-file"
	UnreadableFile       Code = "unreadable-file"
	MismatchedFile       Code = "mismatched-file"
	MissingAncillaryFile Code = "missing-ancillary-file"
	WrappedFile          Code = "wrapped-file"
	LateDeclaration      Code = "late-declaration"
	MissingKey           Code = "missing-key"
	ExpiredKey           Code = "expired-key"
	InvalidKey           Code = "invalid-key"
)

var presenceRules = newGroup("file",
	define(Rule{
		Code: MissingFile, Family: Files, Severity: Error, Source: "ST 430-11 §6.3.4",
		title: "File not found", passed: "Every caption and subtitle file is there",
		When: "A local or mapped file is absent, or no asset map gives a usable path for an asset.",
		Fix:  "Take the same name in another letter case, or relink from a folder",
	}),
	define(Rule{
		Code: UncheckedFile, Family: Files, Severity: Info, Source: "ST 430-11 §6.3.4",
		title: "File not checked", passed: "No file was out of reach",
		When: "A file is encrypted, or remote with no mapping. It has not passed.",
	}),
)

var readingRules = newGroup("text file",
	define(Rule{
		Code: UnreadableFile, Family: Files, Severity: Error, Source: "ST 430-11 §6.3.4",
		title: "File cannot be read", passed: "Every text file can be read",
		When: "A file is not the timed text that its type promises; or an asset map, a CPL of the show or the RPL under review does " +
			"not parse.",
	}),
	define(Rule{
		Code: MismatchedFile, Family: Files, Severity: Warning, Source: "ST 430-11 §6.3.3",
		title: "File is not the one described", passed: "Each file has the Id, language and rate of its resource",
		When: "The file's Id, language or edit rate is not the resource's.",
	}),
	define(Rule{
		Code: MissingAncillaryFile, Family: Files, Severity: Error, Source: "ST 430-11 §6.3.4.1",
		title: "Font or image not found", passed: "Every font and image is there",
		When: "A font or image that the text names is absent, or lies outside its package.",
	}),
)

var deviceRules = newGroup("text file",
	define(Rule{
		Code: WrappedFile, Family: Files, Severity: Warning, Source: "ST 429-5",
		title: "MXF where a device needs XML", passed: "Devices are given plain XML",
		When: "The URL names an MXF, and caption devices fetch XML. Export a bundle. Not for a DCP that is checked by itself.",
	}),
)

var declarationRules = newGroup("text file",
	define(Rule{
		Code: LateDeclaration, Family: Files, Severity: Warning, Source: "XML 1.0 §2.8",
		title: "Space before the XML declaration", passed: "Each text file starts as XML must",
		When: "Text for a device has white space before its XML declaration, which a strict parser refuses.",
	}),
)

var keyRules = newGroup("encrypted file",
	define(Rule{
		Code: MissingKey, Family: Files, Severity: Info, Source: "ST 430-1",
		title: "KDM does not fit", passed: "A KDM fits every encrypted track",
		When: "A KDM was given, but is for another CPL or certificate, or lacks a track's key or gives it another type; or text " +
			"needs its private key.",
	}),
	define(Rule{
		Code: ExpiredKey, Family: Files, Severity: Info, Source: "ST 430-1",
		title: "KDM not valid today", passed: "Every KDM in use is valid today",
		When: "Today is outside the KDM's validity window.",
	}),
	define(Rule{
		Code: InvalidKey, Family: Files, Severity: Error, Source: "ST 429-6",
		title: "Encrypted data damaged", passed: "All encrypted text decrypts intact",
		When: "A triplet's check value, integrity code, context, track file or sequence number is wrong, or it lacks a declared " +
			"integrity code.",
	}),
)

// textFile is one text file of a resource.
type textFile struct {
	*checker
	at     model.Node
	file   model.File
	src    *model.Source
	kind   model.ResourceType // as it was meant
	isMain bool               // a resource has the Id of its main file only, and mends that
}

func (t *textFile) name() string { return t.file.Name() }

func (t *textFile) theFile() named { return theFile(t.name()) }

// say adds a finding on the file as a whole.
func (t *textFile) say(code Code, format string, args ...any) note {
	n := t.add(code, t.at, format, args...)
	n.File, n.source = t.name(), t.src
	return n
}

// resource checks every file of a resource.
func (c *checker) resource(at model.Node) {
	res, kind := at.Resource, at.Resource.Type.Or("").Meant()
	if kind.IsText() && c.Profile == RDD52 && !c.TextOnly {
		c.rdd52Resource(at, kind)
	}
	if c.Sources == nil {
		c.filesNotRead(at, kind)
		return
	}
	main, source := c.Sources.Main(res)
	hasText := source != nil && (source.Text != nil || source.State == model.Encrypted)
	if res.Mend != nil && res.Mend.Own != nil {
		(&textFile{checker: c, at: at, file: main, src: source, kind: kind, isMain: true}).cues()
	}
	for i, f := range res.Files {
		if f.URL == "" || slices.Contains(res.Files[:i], f) {
			continue
		}
		t := textFile{checker: c, at: at, file: f, src: c.Sources[f], kind: kind, isMain: f == main}
		if t.isMain {
			t.src = source
		}
		// Beside a text, a file with a ResourceID is a font or an image.
		promised := kind.IsText() && (f.ID.IsAbsent() || (f == main && !c.anyUnread(res)))
		t.presence()
		switch {
		case t.src != nil && (t.src.Text != nil || t.src.State == model.Encrypted):
			t.check()
		case !promised || (hasText && t.isAttachment(source)):
		case t.src != nil && t.src.State == model.Foreign:
			t.say(UnreadableFile, "%s cannot be read as timed text: %s.", t.theFile(), t.src.Problem)
			t.unread("the file is not timed text that can be read")
		default:
			c.skip(f.Name(), t.whyUnread(), readingRules)
			t.unread(t.whyUnread())
		}
	}
}

func (c *checker) filesNotRead(at model.Node, kind model.ResourceType) {
	const cause = "the files were not read"
	c.skip("", cause, presenceRules)
	if kind.IsText() {
		c.skip("", cause, readingRules)
		(&textFile{checker: c, at: at, kind: kind}).unread(cause)
	}
}

// isAttachment reports a listed file that is, or is named like, a font or image of a text.
func (t *textFile) isAttachment(text *model.Source) bool {
	if t.src != nil && t.src.Attachment != nil && t.src.Attachment.Problem == "" {
		return true
	}
	return slices.Contains([]string{".ttf", ".otf", ".png"}, strings.ToLower(path.Ext(t.name()))) ||
		slices.ContainsFunc(text.Refs, func(ref string) bool { return path.Base(ref) == t.name() })
}

func (t *textFile) whyUnread() string {
	switch {
	case t.src == nil:
		return "the file has not been read"
	case t.src.State == model.Remote:
		return "the file is remote, and has no mapping to a local folder"
	}
	return "the file was not found"
}

// unread records that no rule can look inside the file.
func (t *textFile) unread(cause string) {
	name := t.name()
	t.skip(name, cause, cueRules, clipRules, textRules, attachmentRules)
	if t.kind.IsClosed() {
		t.skip(name, cause, closedRules)
	} else {
		t.skip(name, cause, screenRules, glyphRules, layoutRules)
	}
	if t.src == nil || !t.src.Digest.Known() {
		t.skip(name, cause, hashRules)
	}
	if t.at.Item.CPL != nil {
		t.skip(name, cause, standardRules)
	}
	known := t.src != nil && t.src.State == model.Encrypted // to be an MXF, whose header was read
	if t.Package && t.kind.IsClosed() {
		t.skip(name, cause, loadFontRules)
	}
	if t.Package && !known {
		t.skip(name, cause, unwrappedRules)
	}
	if !t.TextOnly && !t.Package {
		t.skip(name, cause, declarationRules)
		if !known {
			t.skip(name, cause, deviceRules)
		}
	}
	if !known && (t.file.Origin == model.Placeholder || !strings.EqualFold(path.Ext(name), ".xml")) {
		t.skip(name, cause, wrappingRules, keyIDRules)
	}
	if t.Profile == RDD52 {
		t.skip(name, cause, profileTextRules)
	}
	if t.Rules != nil {
		t.skip(name, cause, houseRules, houseShareRules)
	}
}

func (t *textFile) presence() {
	f, src := t.file, t.src
	switch {
	case f.Origin == model.Placeholder && (src == nil || src.State == model.Missing) && t.unmapped():
		t.say(MissingFile, "The CPL has no asset map that can be read, and no file beside it was found with this asset's Id; "+
			"%s stands in for it.", f.URL)
	case f.Origin == model.Placeholder && (src == nil || src.State == model.Missing):
		t.say(MissingFile, "No asset map in the show gives a file for this asset within its package; %s stands in for it. "+
			"If this is a version file (VF), its OV is needed: add it, or name the folder that holds it as a library.", f.URL)
	case src == nil:
		t.skip(f.Name(), t.whyUnread(), presenceRules)
		return
	case src.State == model.Remote:
		t.say(UncheckedFile, "%s was not checked: %s.", theFile(f.URL), src.Problem)
		t.skip(f.Name(), t.whyUnread(), presenceRules)
		return
	case src.State == model.Missing || src.NearMatch != "":
		t.missingFile()
	}
	t.ran(presenceRules)
}

// unmapped reports a resource whose CPL has no asset map, so that nothing says whether it is a VF.
func (t *textFile) unmapped() bool {
	if t.Inventory == nil || t.at.Item.CPL == nil || t.Inventory.CPLs[t.at.Item.CPL.Path] == nil {
		return false
	}
	home := t.Inventory.CPLs[t.at.Item.CPL.Path].Home
	return home == nil || home.Map == nil || home.Map.Problem != ""
}

// check runs the rules of a file that is timed text.
func (t *textFile) check() {
	src := t.src
	if !t.TextOnly {
		t.identity(t.isMain)
	}
	t.packing()
	t.keyID()
	t.packaged()
	if !t.TextOnly && !t.Package && src.Mending == nil {
		t.forDevices()
	}
	if src.State == model.Encrypted {
		t.locked()
		t.wrapping()
		return
	}
	t.wrapping()
	if src.Decrypted {
		t.ran(keyRules)
	}
	t.standard()
	t.cues()
}

// cues runs the rules on what a text holds.
func (t *textFile) cues() {
	t.ran(readingRules)
	t.mending()
	t.ancillary()
	t.attachments()
	cues := t.cueList()
	cues.times()
	cues.content()
	switch {
	case t.kind.IsClosed():
		cues.closed()
	case t.kind.IsText():
		cues.onScreen()
	default:
		t.skip(t.name(), "the ResourceType does not say whether the text is on screen", closedRules, screenRules, glyphRules, layoutRules)
	}
	if t.Profile == RDD52 {
		cues.rdd52()
	}
	cues.limits()
}

func (t *textFile) forDevices() {
	t.ran(deviceRules)
	if t.src.Wrapper != nil {
		t.say(WrappedFile, "%s is an MXF, and caption devices fetch XML; export a bundle to unwrap it.", t.theFile())
	}
	if t.src.Text == nil {
		return
	}
	t.ran(declarationRules)
	if t.src.Text.LateDeclaration {
		t.say(LateDeclaration, "%s has white space before <?xml, which a strict parser in a device refuses.", t.theFile())
	}
}

func (t *textFile) locked() {
	lock := t.src.Lock
	reason := cmp.Or(lock.Reason, "no KDM was given")
	switch lock.Cause {
	case model.Damaged:
		t.say(InvalidKey, "%s cannot be decrypted: %s.", t.theFile(), reason)
	case model.WrongKDM:
		t.say(MissingKey, "%s was not decrypted: %s.", t.theFile(), reason)
	case model.KDMOutdated:
		t.say(ExpiredKey, "%s was not decrypted: %s.", t.theFile(), reason)
	default:
		t.say(UncheckedFile, "%s is encrypted, and no KDM was given, so its cues cannot be read or checked.", t.theFile())
	}
	cause := "the text is encrypted, and " + reason
	t.skip(t.name(), cause, readingRules, keyRules)
	t.unread(cause)
}

func (t *textFile) missingFile() {
	f, src := t.file, t.src
	if src.NearMatch == "" {
		t.say(MissingFile, "%s was not found%s%s.", theFile(f.URL), src.Problem, t.strayWith(t.at.Resource.ID.Or(dcml.UUID{})))
		return
	}
	format := "%s was not found; %s differs only in letter case."
	if src.State != model.Missing {
		format = "A server would not find %s; %s has its accents in another form of Unicode."
	}
	n := t.say(MissingFile, format, theFile(f.URL), named{src.NearMatch, "another"})
	near, err := filepath.Rel(f.Base, src.NearMatch)
	if err == nil && !strings.Contains(f.URL, ":") && !strings.HasPrefix(f.URL, "/") {
		n.fix(changeURL("Relink to "+filepath.Base(near), t.at.Resource, f, (&url.URL{Path: filepath.ToSlash(near)}).String()))
	}
}

func changeURL(name string, res *model.Resource, f model.File, to string) model.Edit {
	return changeResource(name, res, func(r *model.Resource) {
		if i := slices.Index(r.Files, f); i >= 0 {
			r.Files[i].URL = to
		}
	})
}

func (t *textFile) ancillary() {
	var absent []string
	for _, ref := range t.src.Refs {
		if _, found := t.blob(ref); found {
			continue
		}
		// A listed file that is remote or missing has its own finding.
		listed, isListed := t.at.Resource.Listed(ref)
		if isListed && (t.Sources[listed] == nil || t.Sources[listed].State != model.Foreign) {
			continue
		}
		if why := t.src.Refused[ref]; why != "" {
			t.say(MissingAncillaryFile, "%s names %s, which %s.", t.theFile(), words.Quote(ref), why)
		} else {
			absent = append(absent, words.Quote(ref))
		}
	}
	if absent != nil {
		t.say(MissingAncillaryFile, "%s names %s, which cannot be found.", t.theFile(), words.List(absent))
	}
}

func (t *textFile) blob(ref string) (model.Blob, bool) {
	if blob, found := t.src.Ancillary[ref]; found {
		return blob, true
	}
	return t.Sources.Ancillary(t.at.Resource, ref)
}

// anyUnread reports a resource whose text may be in a file that was not read.
func (c *checker) anyUnread(res *model.Resource) bool {
	return slices.ContainsFunc(res.Files, func(f model.File) bool {
		src := c.Sources[f]
		return f.ID.IsAbsent() && (src == nil || src.State == model.Remote)
	})
}
