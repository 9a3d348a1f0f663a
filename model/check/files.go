package check

import (
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

func (c *checker) files(at model.Node) {
	res := at.Resource
	main, source := c.Sources.Main(res)
	for _, f := range res.Files {
		src := c.Sources[f]
		switch {
		case f.Origin == model.Placeholder && (src == nil || src.State == model.Missing):
			c.add(MissingFile, at, "No asset map in the show gives a file for this asset within its package; %s stands in for it.", f.URL)
		case src == nil || f.URL == "":
		case src.State == model.Missing:
			c.missingFile(at, f, src)
		case src.State == model.Remote:
			c.add(UncheckedFile, at, "%s was not checked: %s.", f.URL, src.Problem)
		case src.State == model.Encrypted:
			c.add(UncheckedFile, at, "%s is encrypted, so its cues cannot be read or checked.", f.Name())
		}
	}
	switch {
	case source == nil || main.URL == "":
	case source.State == model.Foreign && res.Type.Or("").IsText() && !c.anyUnread(res):
		c.add(UnreadableFile, at, "%s cannot be read as timed text: %s.", main.Name(), source.Problem)
	case source.State == model.Found || source.State == model.Encrypted:
		if !c.TextOnly {
			c.identity(at, main, source)
		}
		c.ancillary(at, main, source)
	}
}

// anyUnread reports a resource whose text may be in a file that was not read.
func (c *checker) anyUnread(res *model.Resource) bool {
	return slices.ContainsFunc(res.Files, func(f model.File) bool {
		src := c.Sources[f]
		return f.ID.IsAbsent() && (src == nil || src.State == model.Remote)
	})
}

func (c *checker) missingFile(at model.Node, f model.File, src *model.Source) {
	if src.NearMatch == "" {
		c.add(MissingFile, at, "%s was not found%s.", f.URL, src.Problem)
		return
	}
	n := c.add(MissingFile, at, "%s was not found; %s differs only in letter case.", f.URL, src.NearMatch)
	if near, err := filepath.Rel(f.Base, src.NearMatch); err == nil && !strings.Contains(f.URL, ":") && !strings.HasPrefix(f.URL, "/") {
		n.fix(changeResource("Relink to "+filepath.Base(near), at.Resource, func(r *model.Resource) {
			if i := slices.Index(r.Files, f); i >= 0 {
				r.Files[i].URL = (&url.URL{Path: filepath.ToSlash(near)}).String()
			}
		}))
	}
}

func (c *checker) identity(at model.Node, f model.File, src *model.Source) {
	res, name := at.Resource, f.Name()
	id, rate := src.AssetID, model.Value[model.Rate]{}
	matches := id == res.ID
	if w := src.Wrapper; w != nil {
		c.add(WrappedFile, at, "%s is an MXF, and caption devices fetch XML; export a bundle to unwrap it.", name)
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
			matches = matches || (src.Wrapper == nil && (f.ID == text.ID || inCPL(at)))
		}
		if tag, ok := model.LanguageOf(text.Language); ok && res.Language.IsValid() && !sameLanguage(res.Language.Or(""), tag) {
			c.add(MismatchedFile, at, "Language is %q, but %s says %s.", res.Language, name, words.Quote(text.Language))
		}
	}
	if !matches && id.IsValid() && res.ID.IsValid() {
		c.add(MismatchedFile, at, "Id is %s, but that of %s is %s.", res.ID, name, id)
	}
	if own, ok := rate.Get(); ok && at.Reel.Rate.IsValid() && !own.Equal(at.Rate) {
		c.add(MismatchedFile, at, "The reel runs at %s, but %s at %s.", at.Rate.FPS(), name, own.FPS())
	}
}

func inCPL(at model.Node) bool {
	want, _ := at.Expected()
	return want != nil && slices.ContainsFunc(want.Resources, func(r *model.Resource) bool { return r.ID == at.Resource.ID })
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

func (c *checker) ancillary(at model.Node, f model.File, src *model.Source) {
	var absent []string
	for _, ref := range src.Refs {
		if _, ok := c.Sources.Ancillary(at.Resource, ref); ok {
			continue
		}
		// A listed file that is remote or missing has its own finding.
		if listed, ok := at.Resource.Listed(ref); ok && (c.Sources[listed] == nil || c.Sources[listed].State != model.Foreign) {
			continue
		}
		if why := src.Refused[ref]; why != "" {
			c.add(MissingAncillaryFile, at, "%s names %s, which %s.", f.Name(), words.Quote(ref), why)
		} else {
			absent = append(absent, words.Quote(ref))
		}
	}
	if absent != nil {
		c.add(MissingAncillaryFile, at, "%s names %s, which cannot be found.", f.Name(), words.List(absent))
	}
}
