package check

import (
	"cmp"
	"slices"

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
}

type checker struct {
	Options
	*model.Layout
	written  []model.Placed
	findings []Finding
}

// Run applies every rule. Findings come gravest first, then in the order of the timeline.
func Run(show *model.Show, opts Options) []Finding {
	c := newChecker(show, opts)
	c.opening()
	if !c.TextOnly {
		c.document()
		c.timing()
		c.tracks()
		c.languages()
		c.against()
	}
	for p, res := range c.Resources() {
		at := model.Node{Placed: p, Resource: res}
		c.files(at)
		text := c.Sources.Text(res)
		if text != nil {
			c.cues(at, text)
		}
		if c.Profile == RDD52 && res.Type.Or("").IsText() {
			c.rdd52(at, text)
		}
	}
	slices.SortStableFunc(c.findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Severity(), b.Severity()), cmp.Compare(a.Position.Or(0), b.Position.Or(0)))
	})
	return c.findings
}

// Blockers gives the errors that stop a show from being written as an RPL.
func Blockers(show *model.Show) []Finding {
	c := newChecker(show, Options{})
	c.document()
	return c.findings
}

func newChecker(show *model.Show, opts Options) *checker {
	layout := show.Layout()
	return &checker{Options: opts, Layout: layout, written: layout.Written()}
}

func (c *checker) opening() {
	if len(c.Opening) == 0 {
		return
	}
	c.findings = slices.Clone(c.Opening)
	byKey := map[model.Key][]int{}
	for i, f := range c.findings {
		byKey[f.Key] = append(byKey[f.Key], i)
	}
	for node := range c.Nodes() {
		for _, i := range byKey[node.Key()] {
			c.findings[i].place(node)
		}
	}
}

// FixAll gives one edit that applies the fixes of the findings that want accepts,
// and of those that the fixes bring to light, with the findings that it mends.
func FixAll(show *model.Show, opts Options, want func(Finding) bool) (model.Edit, []Finding) {
	const rounds = 6 // one resource may need its type, timing, length and language mended in turn
	var edits []model.Edit
	var mended []Finding
	for range rounds {
		// One fix for each thing in a round, since a second may rest on values that the first changes.
		touched := map[model.Key]bool{}
		from := len(edits)
		for _, f := range Run(show, opts) {
			if f.Fix != nil && want(f) && (f.Node.Resource == nil || !touched[f.Key]) {
				touched[f.Key] = true
				edits, mended = append(edits, *f.Fix), append(mended, f)
			}
		}
		next, err := model.Batch("", edits[from:]...).Apply(show)
		if err != nil || len(edits) == from {
			edits, mended = edits[:from], mended[:from]
			break
		}
		show = next
	}
	return model.Batch("Fix findings", edits...), mended
}
