package check

import (
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// form is what an attribute's type allows, and the code for a value that it does not.
type form struct {
	code Code
	want string
}

var (
	uuidForm     = form{InvalidUUID, "urn:uuid: and 8-4-4-4-12 hexadecimal digits"}
	rateForm     = form{InvalidEditRate, `two positive whole numbers, such as "24 1" or "24000 1001"`}
	offsetForm   = form{InvalidNumber, "a whole number from 0 to 18446744073709551615"}
	countForm    = form{InvalidNumber, "a whole number from 0 to 9223372036854775807"}
	playoutForm  = form{InvalidNumber, "a whole number from 0 to 4294967295"}
	languageForm = form{InvalidLanguage, `a tag such as "en" or "pt-BR"`}
	typeForm     = form{InvalidType, "text without control characters"}
)

func optional[T model.Attribute](c *checker, at *model.Node, name string, v model.Value[T], f form) bool {
	if v.IsInvalid() {
		c.add(f.code, *at, "%s is %s; it must be %s.", name, words.Quote(v.String()), f.want)
	}
	return !v.IsInvalid()
}

func required[T model.Attribute](c *checker, at *model.Node, name string, v model.Value[T], f form) {
	if optional(c, at, name, v, f) && v.IsAbsent() {
		c.add(MissingAttribute, *at, "%s is required, and is absent.", name)
	}
}

// document checks what would be written against the schema of ST 430-11 §7.
func (c *checker) document() {
	c.ran(documentRules)
	optional(c, &model.Node{}, "PlayoutID", c.Show.PlayoutID, playoutForm)
	c.unknownLengths()
	if len(c.written) == 0 && c.Package {
		c.add(MissingReel, model.Node{}, "The composition has no captions or subtitles, so there is no text to check.").lower()
	} else if len(c.written) == 0 && !slices.ContainsFunc(c.findings, func(f Finding) bool { return f.Code == MissingCPL }) {
		c.add(MissingReel, model.Node{}, "No reel has a caption, subtitle or other resource, and an RPL needs at least one.")
	}
	for _, p := range c.written {
		at := reelNode(p)
		required(c, &at, "ReelID", p.Reel.ID, uuidForm)
		required(c, &at, "EditRate", p.Reel.Rate, rateForm)
		required(c, &at, "TimelineOffset", p.Reel.Offset, offsetForm)
		for _, at.Resource = range p.Reel.Resources {
			if !at.Resource.Off {
				c.resourceValues(&at)
			}
		}
	}
}

func (c *checker) resourceValues(at *model.Node) {
	res := at.Resource
	required(c, at, "Id", res.ID, uuidForm)
	required(c, at, "ResourceType", res.Type, typeForm)
	if !optional(c, at, "Language", res.Language, languageForm) {
		if tag, ok := model.LanguageOf(res.Language.String()); ok {
			note{&c.findings[len(c.findings)-1]}.fix(setLanguage(res, tag))
		}
	}
	optional(c, at, "EntryPoint", res.EntryPoint, countForm)
	optional(c, at, "Duration", res.Duration, countForm)
	required(c, at, "IntrinsicDuration", res.Intrinsic, countForm)
	if len(res.Files) == 0 && (res.Mend == nil || res.Mend.Own == nil) {
		c.add(MissingResourceFile, *at, "The resource has no file; it needs at least one.")
	}
	for _, f := range res.Files {
		switch {
		case f.URL == "":
			c.add(MissingResourceFile, *at, "A ResourceFile is empty; it needs a URL.")
		case !model.ValidURL(f.URL):
			c.add(InvalidURL, *at, "%s is not a URL; in a name, write %% as %%25, # as %%23, : as %%3A and [ ] as %%5B %%5D.",
				words.Quote(f.URL))
		}
		optional(c, at, "ResourceID", f.ID, uuidForm)
	}
}

// The codes of the rules below.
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
	UnfetchableURL      Code = "unfetchable-url"
)

var documentRules = newGroup("show",
	define(Rule{
		Code: MissingReel, Family: Blocking, Severity: Error, Source: "ST 430-11 §7",
		title: "No text track", passed: "There is at least one resource",
		When: "No reel has a resource, so there is no RPL to write. It is a note for a DCP that is checked by itself.",
	}),
	define(Rule{
		Code: MissingResourceFile, Family: Blocking, Severity: Error, Source: "ST 430-11 §6.3.4",
		title: "Resource without a file", passed: "Every resource has a file",
		When: "A resource has no file.",
	}),
	define(Rule{
		Code: MissingAttribute, Family: Blocking, Severity: Error, Source: "ST 430-11 §7",
		title: "Required value absent", passed: "Every required value is present",
		When: "A required attribute is absent.",
	}),
	define(Rule{
		Code: InvalidUUID, Family: Blocking, Severity: Error, Source: "ST 433 §5.1",
		title: "Identifier is no UUID", passed: "Every identifier is a UUID",
		When: "An identifier is not a UUID.",
	}),
	define(Rule{
		Code: InvalidEditRate, Family: Blocking, Severity: Error, Source: "ST 433 §5.3",
		title: "Invalid edit rate", passed: "Every edit rate is valid",
		When: "An EditRate is not two positive whole numbers.",
	}),
	define(Rule{
		Code: InvalidNumber, Family: Blocking, Severity: Error, Source: "ST 430-11 §7",
		title: "Invalid number", passed: "Every count is a whole number in range",
		When: "A number is negative, not whole, or too large for its type.",
	}),
	define(Rule{
		Code: InvalidLanguage, Family: Blocking, Severity: Error, Source: "ST 430-11 §6.3.3.3",
		title: "Invalid language", passed: "Every language has the form of a tag",
		When: "A Language does not have the form of a tag.",
		Fix:  "Use the tag that the name means",
	}),
	define(Rule{
		Code: InvalidURL, Family: Blocking, Severity: Error, Source: "ST 430-11 §6.3.4",
		title: "Invalid URL", passed: "Every file has a valid URL",
		When: "A ResourceFile is not a URL.",
	}),
	define(Rule{
		Code: InvalidType, Family: Blocking, Severity: Error, Source: "XML 1.0 §2.2",
		title: "Invalid resource type", passed: "Every resource type can be written as XML",
		When: "A ResourceType holds a character that XML cannot.",
	}),
)

var urlRules = newGroup("show",
	define(Rule{
		Code:     UnfetchableURL,
		Family:   Timing,
		Severity: Warning,
		Source:   "RFC 3986 §2",
		title:    "A device cannot fetch the URL",
		passed:   "Every URL is one that a device can ask for",
		When: "A device would ask for another file, or none: the URL is a URN, or has a backslash, a raw space, or a #, ? or % that is part of " +
			"the name.",
		Fix: "Encode it",
	}),
)

// urls looks for those that lead a device to another file than they lead this program to.
func (c *checker) urls() {
	c.ran(urlRules)
	for p, res := range c.Resources() {
		for _, f := range res.Files {
			if strings.HasPrefix(strings.ToLower(f.URL), "urn:") {
				c.add(UnfetchableURL, model.Node{Placed: p, Resource: res}, "The ResourceFile is a URN, which names no place that a device "+
					"can fetch from; it must be a URL, with any UUID as its ResourceID: %s.", words.Quote(f.URL)).
					cite("ST 430-11 §6.3.4")
				continue
			}
			if f.Origin != model.Typed || !strings.ContainsAny(f.URL, `\ #?%`) || !model.ValidURL(f.URL) {
				continue
			}
			encoded := strings.NewReplacer(`\`, "/", " ", "%20").Replace(f.URL)
			if src := c.Sources[f]; src != nil && src.Fetchable != "" {
				encoded = src.Fetchable
			}
			if encoded == f.URL {
				continue
			}
			n := c.add(UnfetchableURL, model.Node{Placed: p, Resource: res},
				"A device would ask for another file than %s, or for none; as a URL it is %s.", words.Quote(f.URL), words.Quote(encoded))
			n.fix(changeURL("Encode the URL", res, f, encoded))
		}
	}
}
