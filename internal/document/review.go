package document

import (
	"errors"
	"slices"
	"strings"

	"rpleditor/internal/qc/signoff"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// The options and the hashes of a review lie beside the history, as what was watched does: Undo leaves them alone.

// Asked gives the options of the verdict.
func (d *Document) Asked() verdict.Options { return d.asked }

// Usual gives the options that the user last chose, which hold for each show that brings none.
func (d *Document) Usual() verdict.Options { return d.usual }

// Profile gives the rules in use.
func (d *Document) Profile() check.Profile { return d.asked.Profile }

// SetProfile checks the show by other rules.
func (d *Document) SetProfile(p check.Profile) {
	d.Ask(func(o *verdict.Options) { o.Profile = p }, nil)
}

// Ask changes the options of the verdict. Where they want long work, they change once that is done,
// and stay as they were if the user cancels. done, unless it is nil, is then given the new verdict.
func (d *Document) Ask(change func(*verdict.Options), done func(*verdict.Verdict)) {
	asked := d.asked
	change(&asked)
	if d.work == nil || (!asked.ReadsMore(d.asked) && done == nil) {
		d.changeOptions(change)
		return
	}
	d.read(readingPlan{asked: asked, long: true, then: func(v *verdict.Verdict) {
		d.changeOptions(change)
		if done != nil {
			d.run.Spawn(func() func() { return func() { done(v) } })
		}
	}})
}

func (d *Document) changeOptions(change func(*verdict.Options)) {
	before := d.asked
	change(&d.asked)
	if d.asked.Profile != before.Profile {
		d.usual.Profile = d.asked.Profile
	}
	if d.asked.NoEssence != before.NoEssence {
		d.usual.NoEssence = d.asked.NoEssence
	}
	// One who only tries an option on a package is not asked to keep that.
	if d.work != nil && d.asked != before && d.keepsReview() {
		d.reviewChanged()
	}
	d.check()
}

func (d *Document) keepsReview() bool { return d.work.Kind == rplio.KindShow || d.Show().HasReview() }

// learned follows what takes time to do again, such as watching or hashing. One who is building an RPL is not asked to keep that.
func (d *Document) learned() {
	if d.Reviewing || d.keepsReview() {
		d.reviewChanged()
	}
}

func (d *Document) reviewChanged() {
	wasDirty := d.Dirty()
	d.work.watchedMore()
	if !wasDirty {
		d.notify(Saved)
	}
}

// Carried is what a folder check hands on with one of its compositions.
type Carried struct {
	CPL     string // its path
	Options verdict.Options
	Hashes  map[string]model.FileHash
}

// Carry has the next show take over a folder check's options and hashes, if it is that composition.
func (d *Document) Carry(c Carried) { d.carried = c }

// takeReview starts from the options and the hashes that the show brings.
func (d *Document) takeReview() {
	carried := d.carried
	d.asked, d.evidence, d.carried, d.resuming = d.usual, verdict.Evidence{}, Carried{}, false
	if d.work == nil {
		return
	}
	show := *d.work.Show()
	if slices.Equal(d.work.Inputs, []string{carried.CPL}) {
		show.Options, show.Hashes = carried.Options.ForShow(), carried.Hashes
	}
	if options, recorded := verdict.OptionsOf(&show); recorded {
		d.asked = options
	}
	d.evidence, d.resuming = verdict.Kept(&show), d.asked.Long()
}

// withReview gives a show as a show file is to hold it.
func (d *Document) withReview(show *model.Show) *model.Show { return d.evidence.Record(show, d.asked) }

// The reasons for which nothing is signed.
var (
	// ErrMoved is given where what would be signed is not what the reviewer was shown.
	ErrMoved    = errors.New("the show or its files have changed since the verdict was given")
	ErrNoName   = errors.New("type your name")
	ErrNoReason = errors.New("type the reason for the rejection")
)

// Signing is what a reviewer enters.
type Signing struct {
	Name     string
	Decision model.Decision
	Reason   string
}

// Check says what is missing.
func (s Signing) Check() error {
	switch {
	case strings.TrimSpace(s.Name) == "":
		return ErrNoName
	case s.Decision == model.Rejected && strings.TrimSpace(s.Reason) == "":
		return ErrNoReason
	}
	return nil
}

// Sign reads everything again, and records a reviewer's decision if that gives the very verdict that they were shown.
// done is not called if the user cancels the reading.
func (d *Document) Sign(shown *verdict.Verdict, s Signing, done func(*verdict.Verdict, error)) {
	if err := s.Check(); err != nil {
		done(shown, err)
		return
	}
	unchanged := d.unchanged.Context()
	d.read(readingPlan{asked: d.asked, long: true, afresh: true, then: func(v *verdict.Verdict) {
		if unchanged.Err() != nil || v.State() != shown.State() {
			done(v, ErrMoved)
			return
		}
		signOff := signoff.Sign(v.Layout, v.Options, v.Result, strings.TrimSpace(s.Name), s.Decision, d.now())
		signOff.Reason = strings.TrimSpace(s.Reason)
		done(v, d.Do(model.Sign(signOff)))
	}})
}
