package check

import (
	"encoding/hex"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/model"
	"rpleditor/model/diff"
)

// Reading is what the reader finds in a CPL, or in the RPL under review, as that is on disk now.
type Reading struct {
	Path     string
	Findings []Finding
	// The rest is of an RPL.
	Show    *model.Show
	Digest  model.Digest
	Stamp   disk.Stamp
	Problem string // why there is no Show
	Spoilt  bool   // the file is there and is no RPL, as against being out of reach
}

// The codes of the rules below.
const (
	InvalidNamespace  Code = "invalid-namespace"
	MissingResource   Code = "missing-resource"
	InvalidSpelling   Code = "invalid-spelling"
	UnexpectedContent Code = "unexpected-content"
	DroppedContent    Code = "dropped-content"
	ChangedRPL        Code = "changed-rpl"
)

var openingRules = newGroup("file",
	define(Rule{
		Code: InvalidNamespace, Family: Opening, Severity: Error, Source: "ST 430-11 §6.1",
		title: "Wrong namespace", passed: "The RPL has the right namespace",
		When: "The namespace is absent or misspelt.",
	}),
	define(Rule{
		Code: MissingResource, Family: Opening, Severity: Error, Source: "ST 430-11 §7",
		title: "Empty reel", passed: "No reel of the RPL is empty",
		When: "A ReelResources element is empty. Saving leaves it out.",
	}),
	define(Rule{
		Code: InvalidSpelling, Family: Opening, Severity: Error, Source: "ST 430-11 §7",
		title: "Value spelt wrongly", passed: "Every value is spelt as the schema says",
		When: "A value is against the schema but plain in meaning, such as 24/1 or en_US.",
	}),
	define(Rule{
		Code: UnexpectedContent, Family: Opening, Severity: Error, Source: "ST 430-11 §7",
		title: "Content outside the schema", passed: "The RPL holds only what its schema allows",
		When: "The file has an element, attribute or text that the schema does not allow.",
	}),
	define(Rule{
		Code: DroppedContent, Family: Opening, Severity: Info, Source: "XML 1.0 §2.5",
		title: "Saving drops some markup", passed: "Saving would drop nothing",
		When: "The file has comments or other markup that is allowed, and that saving leaves out.",
	}),
)

var subjectRules = newGroup("file",
	define(Rule{
		Code: ChangedRPL, Family: Files, Severity: Warning, Source: "ST 430-11 §5.2",
		title: "RPL changed on disk", passed: "The RPL on disk is the one that the show holds",
		When: "The RPL under review is no longer the one that the show holds, or is out of reach.",
		Fix:  "Offered: take it, or review the show without it",
	}),
)

// RPL gives the reading of the RPL under review, or nil.
func (o *Options) RPL(show *model.Show) *Reading {
	i := slices.IndexFunc(o.Readings, func(r *Reading) bool { return r.Path == show.Subject.Path })
	if i < 0 || show.Subject.Kind != model.OfRPL {
		return nil
	}
	return o.Readings[i]
}

// opening takes the readers' findings from the files as they are now, and from Opening only those that no file can give.
func (c *checker) opening() {
	rpl := c.RPL(c.Show)
	if c.Readings == nil || (c.Show.Subject.Kind != model.OfPackage && rpl == nil) {
		c.adopt(slices.DeleteFunc(slices.Clone(c.Opening), c.isReread))
		if c.ReadAsRPL {
			c.ran(openingRules)
		}
	}
	// Lines count in the file that the show was opened from.
	direct := len(c.Reels) > 0 && c.Reels[0].Reel.Line > 0
	for _, r := range c.Readings {
		if r == rpl {
			c.subject(r, direct)
			continue
		}
		for _, f := range r.Findings {
			f.File, f.FileLine = filepath.Base(r.Path), f.Line
			if !direct || rpl != nil {
				f.Line = 0
			}
			c.findings = append(c.findings, f)
		}
	}
}

func (c *checker) isReread(f Finding) bool {
	return f.Key == 0 && slices.ContainsFunc(c.Readings, func(r *Reading) bool {
		return slices.ContainsFunc(r.Findings, func(o Finding) bool { return o.Code == f.Code && o.Message == f.Message })
	})
}

func (c *checker) subject(r *Reading, direct bool) {
	name := filepath.Base(r.Path)
	alone := model.SetSubject("Review the show without that RPL", model.Subject{})
	switch {
	case r.Spoilt:
		c.add(UnreadableFile, model.Node{}, "The RPL under review, %s, can no longer be read: %s.", name, r.Problem).File = name
		c.skip(name, "the RPL cannot be read", openingRules, subjectRules)
		return
	case r.Show == nil:
		n := c.add(ChangedRPL, model.Node{}, "The RPL under review, %s, is out of reach: %s.", name, r.Problem)
		n.choice(alone)
		c.skip(name, "the RPL is out of reach", openingRules, subjectRules)
		return
	}
	c.ran(openingRules)
	c.ran(subjectRules)
	findings := r.Findings
	if hex.EncodeToString(r.Digest.SHA256[:]) != c.Show.Subject.SHA256 {
		sameName := func(a, b model.File) bool { return a.Name() == b.Name() }
		changes := slices.DeleteFunc(diff.Compare(c.Show, r.Show, sameName), func(c diff.Change) bool { return c.OfCues })
		if len(changes) > 0 {
			c.add(ChangedRPL, model.Node{}, "%s has changed since the show took it, in %s. The first: %s", named{name, "the RPL"},
				words.Count(len(changes), "place"), words.Sentence(changes[0].Message)).choice(model.TakeRPL(r.Show))
			c.skip(name, "the show holds an earlier version of the RPL", documentRules, timingRules)
			findings = slices.Concat(findings, Blockers(r.Show))
		}
	}
	findings = c.rekeyed(findings, r.Show)
	for i := range findings {
		if !direct {
			findings[i].File, findings[i].FileLine, findings[i].Line = name, findings[i].Line, 0
		}
	}
	c.adopt(findings)
}

// rekeyed ties findings of another reading of the RPL to the reels and resources that have the same Ids here.
func (c *checker) rekeyed(findings []Finding, from *model.Show) []Finding {
	if len(findings) == 0 {
		return nil
	}
	type identity struct {
		reel, resource string
		repeat         int
	}
	each := func(layout *model.Layout, visit func(identity, model.Key)) {
		seen := map[identity]int{}
		for node := range layout.Nodes() {
			if node.Reel == nil {
				continue
			}
			id := identity{reel: node.Reel.ID.String()}
			if node.Resource != nil {
				id.resource = "of " + node.Resource.ID.String()
			}
			seen[id]++
			id.repeat = seen[id]
			visit(id, node.Key())
		}
	}
	here, keys := map[identity]model.Key{}, map[model.Key]model.Key{}
	each(c.Layout, func(id identity, key model.Key) { here[id] = key })
	each(from.Layout(), func(id identity, key model.Key) { keys[key] = here[id] })
	findings = slices.Clone(findings)
	for i := range findings {
		f := &findings[i]
		f.Key, f.Node, f.Position, f.Fix = keys[f.Key], model.Node{}, model.Value[model.Position]{}, nil
	}
	return findings
}
