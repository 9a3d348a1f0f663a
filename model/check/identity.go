package check

import (
	"cmp"
	"fmt"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// The codes of the rules below.
const (
	MismatchedWrapping Code = "mismatched-wrapping"
	DuplicateID        Code = "duplicate-id"
	MismatchedStandard Code = "mismatched-standard"
	MismatchedKey      Code = "mismatched-key"
)

var wrappingRules = newGroup("MXF file",
	define(Rule{
		Code: MismatchedWrapping, Family: Files, Severity: Warning, Source: "RDD 52 §10.4.2, §10.4.3",
		title: "MXF header disagrees", passed: "Each MXF header agrees with its CPL and its text",
		When: "The duration, rate, namespace or ResourceID in an MXF's header disagrees with the CPL or with the XML inside.",
	}),
	define(Rule{
		Code: DuplicateID, Family: Files, Severity: Warning, Source: "RDD 52 §10.4.1",
		title: "One Id for two things", passed: "Each MXF has separate Ids for itself and its text",
		When: "An MXF's asset Id is also its ResourceID.",
	}),
)

var standardRules = newGroup("text file",
	define(Rule{
		Code: MismatchedStandard, Family: Files, Severity: Error, Source: "ST 429-2 §8.4",
		title: "Interop and SMPTE mixed", passed: "Each file is of its package's standard",
		When: "An Interop file is in a SMPTE package, or the reverse.",
	}),
)

var keyIDRules = newGroup("track file",
	define(Rule{
		Code: MismatchedKey, Family: Packages, Severity: Error, Source: "ST 429-7",
		title: "KeyId differs from the CPL", passed: "Every KeyId is the CPL's",
		When: "A track file's KeyId is not the CPL's, or only one of them has one.",
	}),
)

// asset gives the CPL's asset that a resource plays, or nil.
func (c *checker) asset(at model.Node) *model.Resource {
	want, _ := c.Playlists.Expected(at.Placed)
	if want == nil {
		return nil
	}
	if i := slices.IndexFunc(want.Resources, func(r *model.Resource) bool { return r.ID == at.Resource.ID }); i >= 0 {
		return want.Resources[i]
	}
	return nil
}

func (t *textFile) identity(isMain bool) {
	res, src := t.at.Resource, t.src
	id, rate := src.AssetID, model.Value[model.Rate]{}
	matches := id == res.ID || !isMain
	if w := src.Wrapper; w != nil {
		rate, matches = w.Rate, matches || w.ResourceID == res.ID
	}
	if text := src.Text; text != nil {
		matches = matches || text.ID == res.ID
		if src.Wrapper == nil {
			id = text.ID
		}
		if text.Standard == model.SMPTE {
			rate = model.Valid(text.Timebase)
			// Unwrapped SMPTE text has lost the Id by which the CPL knows it. The
			// file's ResourceID, or the CPL itself, vouches for it instead.
			matches = matches || (src.Wrapper == nil && (t.file.ID == text.ID || t.asset(t.at) != nil))
		}
		tag, named := model.LanguageOf(text.Language)
		if named && res.Language.IsValid() && !sameLanguage(res.Language.Or(""), tag) {
			t.say(MismatchedFile, "Language is %q, but %s says %s.", res.Language, t.theFile(), words.Quote(text.Language))
		}
	}
	if !matches && id.IsValid() && res.ID.IsValid() {
		t.say(MismatchedFile, "Id is %s, but that of %s is %s.", res.ID, t.theFile(), id)
	}
	if own, ok := rate.Get(); ok && t.at.Reel.Rate.IsValid() && !own.Equal(t.at.Rate) {
		t.say(MismatchedFile, "The reel runs at %s, but %s at %s.", t.at.Rate.FPS(), t.theFile(), own.FPS())
	}
}

// wrapping holds an MXF's header against the CPL, and against the XML where that can be read.
func (t *textFile) wrapping() {
	w, text := t.src.Wrapper, t.src.Text
	if w == nil {
		return
	}
	var differences []string
	differs := func(format string, args ...any) { differences = append(differences, fmt.Sprintf(format, args...)) }
	rate, hasRate := w.Rate.Get()
	if asset := t.asset(t.at); asset != nil {
		assetRate := asset.AssetRate.Or(t.at.Rate)
		// An IntrinsicDuration of 0 has its own finding.
		if intrinsic := asset.Intrinsic.Or(0); intrinsic > 0 && t.at.Rate.Convert(w.Duration, assetRate) != intrinsic {
			differs("a duration of %s where the CPL's IntrinsicDuration is %s", words.Number(w.Duration), words.Number(intrinsic))
		}
		if hasRate && !rate.Equal(assetRate) {
			differs("%s where the CPL has %s", rate.FPS(), assetRate.FPS())
			hasRate = false
		}
	}
	if text != nil && text.Standard == model.SMPTE {
		if hasRate && !rate.Equal(text.Timebase) {
			differs("%s where its XML has %s", rate.FPS(), text.Timebase.FPS())
		}
		if w.Namespace != "" && w.Namespace != text.Namespace {
			differs("the namespace %s where its XML has %s", words.Quote(w.Namespace), words.Quote(text.Namespace))
		}
	}
	if text != nil && w.ResourceID.IsValid() && text.ID.IsValid() && w.ResourceID != text.ID {
		differs("the ResourceID %s where its XML has the Id %s", w.ResourceID, text.ID)
	}
	if differences != nil {
		t.say(MismatchedWrapping, "The header of %s gives %s.", t.theFile(), words.List(differences))
	}
	if t.src.AssetID.IsValid() && t.src.AssetID == w.ResourceID {
		t.say(DuplicateID, "%s has %s as both its asset Id and its ResourceID; they must differ.", t.theFile(), w.ResourceID)
	}
	if text == nil {
		t.skip(t.name(), "the text is encrypted, and "+cmp.Or(t.src.Lock.Reason, "no KDM was given"), wrappingRules)
	} else {
		t.ran(wrappingRules)
	}
}

func (t *textFile) standard() {
	cpl := t.Playlists.Current(t.at.Item.CPL)
	if cpl == nil {
		return
	}
	t.ran(standardRules)
	if own := t.src.Text.Standard; own != cpl.Standard && t.asset(t.at) != nil {
		t.say(MismatchedStandard, "%s is %s text, and the package is %s.", t.theFile(), own, cpl.Standard)
	}
}

// sameLanguage allows for names in place of tags, and for a tag that is more exact than the other.
func sameLanguage(a, b model.Language) bool {
	if a.Related(b) {
		return true
	}
	tagA, okA := model.LanguageOf(string(a))
	tagB, okB := model.LanguageOf(string(b))
	return okA && okB && tagA.Related(tagB)
}

// keyID holds the KeyId of a text file against the CPL's.
func (t *textFile) keyID() {
	file := t.cplFile(t.at.Item.CPL)
	if file == nil || t.asset(t.at) == nil || (t.src.Wrapper == nil && !t.src.Packing.InMap) { // a bundle is unwrapped on purpose
		return
	}
	var own model.Value[dcml.UUID]
	if t.src.Wrapper != nil {
		own = t.src.Wrapper.KeyID
	}
	t.ran(keyIDRules)
	if fault := keyFault(own, file.KeyIDs[t.at.Resource.ID.Or(dcml.UUID{})]); fault != "" {
		t.say(MismatchedKey, "%s %s.", t.theFile(), fault)
	}
}

// keyFault says how a file's KeyId differs from the CPL's, or gives nothing.
func keyFault(own model.Value[dcml.UUID], inCPL string) string {
	switch want, _ := model.ParseUUID(inCPL); {
	case own.IsValid() && inCPL == "":
		return "is encrypted, and the CPL gives it no KeyId, so a server asks for no key"
	case !own.IsValid() && inCPL != "":
		return "is not encrypted, and the CPL gives it the KeyId " + inCPL
	case own.IsValid() && own != want:
		return "has the KeyId " + own.String() + ", and the CPL has " + inCPL
	}
	return ""
}
