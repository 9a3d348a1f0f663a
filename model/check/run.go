package check

import (
	"cmp"
	"slices"

	"rpleditor/internal/captions/typeset"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/qc/houserules"
	"rpleditor/model"
)

// Profile chooses a set of rules.
type Profile string

const (
	// RPL is the default: every rule but those of a delivery profile.
	RPL Profile = "rpl"
	// RDD52 adds the timed-text limits of SMPTE RDD 52.
	RDD52 Profile = "rdd52"
)

// Options says what a check has besides the show.
type Options struct {
	// Opening are the findings of the reader, which the show no longer shows.
	Opening []Finding
	// Sources are the show's files. Without them, files and cues are not checked.
	Sources model.Sources
	Profile Profile
	// TextOnly marks a show that only stands in for one timed-text file.
	TextOnly bool
	// TypeGiven is set where the user has said what that file is meant as.
	TypeGiven bool
	// ReadAsRPL is set where Opening comes from reading an RPL, whose markup has thus been checked.
	ReadAsRPL bool
	// Package marks a DCP that is checked by itself, and not as an RPL to deliver.
	Package bool
	// Playlists are the show's CPLs as they are on disk. Without them, only a CPL that was just opened counts as read.
	Playlists model.Playlists
	// QuoteDecrypted lets messages quote text that was encrypted.
	QuoteDecrypted bool
	// Heard is the outcome of a check against the speech, if one was asked for.
	Heard *Heard
	// Readings are the show's CPLs and the RPL under review, read again. They take the place of Opening.
	Readings []*Reading
	// Inventory is what was found of the packages. Without it, only their text is checked.
	Inventory *inventory.Inventory
	// Hashes is nil unless the packages' files were to be read to their ends.
	Hashes inventory.Hashes
	// NoEssence leaves picture and sound out, for a copy that has none.
	NoEssence bool
	// Rules are house rules, in place of the show's own. Cuts is nil unless the picture was scanned.
	Rules *houserules.Rules
	Cuts  *Cuts
	// WantsSync and WantsCuts make the verdict incomplete where Heard or Cuts is nil.
	WantsSync, WantsCuts bool
}

type checker struct {
	Options
	*model.Layout
	written  []model.Placed
	findings []Finding
	ledger
	setter typeset.Setter
}

// Run applies every rule. Findings come gravest first, then in the order of the timeline.
func Run(show *model.Show, opts Options) []Finding { return Judge(show, opts).Findings }

// Judge is Run, with the verdict and the record of what was not looked at. Accepted findings come last.
func Judge(show *model.Show, opts Options) *Result {
	c := newChecker(show, opts)
	c.opening()
	if !c.TextOnly {
		c.document()
		c.urls()
		c.timing()
		c.tracks()
		c.languages()
		c.playlists()
		c.against()
		c.playlist()
		c.packages()
		c.sync()
		c.mendedTracks()
	}
	c.coverage()
	for p, res := range c.Resources() {
		c.resource(model.Node{Placed: p, Resource: res})
	}
	if c.Profile == RDD52 {
		c.rdd52Packages()
	} else {
		c.without(ProfileOption, profileRules, profileCPLRules, profileTextRules, profilePackageRules)
	}
	c.accept()
	result := c.result(c.findings)
	result.Mended, result.Rules = show.Mended(), c.Rules
	return result
}

// accept marks what a reviewer has let stand, and puts the findings in order.
func (c *checker) accept() {
	reasons := map[string]string{}
	for _, a := range c.Show.Accepted {
		reasons[a.Finding] = a.Reason
	}
	type rank struct {
		class, index int
		at           model.Position
	}
	ranks := make([]rank, len(c.findings))
	for i := range c.findings {
		f := &c.findings[i]
		ranks[i] = rank{class: int(f.Severity()), index: i, at: f.Position.Or(0)}
		if len(reasons) > 0 && f.Acceptable() {
			f.Accepted = reasons[f.Fingerprint()]
		}
		if f.Accepted != "" {
			ranks[i].class += len(Tally{})
		}
	}
	slices.SortFunc(ranks, func(a, b rank) int { return cmp.Or(a.class-b.class, cmp.Compare(a.at, b.at), a.index-b.index) })
	sorted := slices.Clone(c.findings)
	for i, r := range ranks {
		sorted[i] = c.findings[r.index]
	}
	c.findings = sorted
}

// Blockers gives the errors that stop a show from being written as an RPL.
func Blockers(show *model.Show) []Finding {
	c := newChecker(show, Options{})
	c.document()
	return c.findings
}

func newChecker(show *model.Show, opts Options) *checker {
	layout := show.Layout()
	opts.Package = opts.Package || (show.Subject.Kind == model.OfPackage && len(show.Items) == 1 && opts.Readings != nil)
	if opts.Rules == nil && show.Rules != "" {
		opts.Rules, _ = houserules.Parse(show.Rules, "") // whatever sets them has read them
	}
	return &checker{Options: opts, Layout: layout, written: layout.Written(), ledger: newLedger()}
}

// adopt places findings that were made elsewhere. One whose reel or resource is gone is dropped.
func (c *checker) adopt(findings []Finding) {
	if len(findings) == 0 {
		return
	}
	nodes := map[model.Key]model.Node{}
	for _, f := range findings {
		nodes[f.Key] = model.Node{}
	}
	for node := range c.Nodes() {
		if _, wanted := nodes[node.Key()]; wanted {
			nodes[node.Key()] = node
		}
	}
	for _, f := range findings {
		node, at := nodes[f.Key], f.Position
		if f.Key != 0 && node.Item == nil {
			continue
		}
		if f.Key != 0 {
			f.place(node)
		}
		if at.IsValid() {
			f.Position = at
		}
		c.findings = append(c.findings, f)
	}
}
