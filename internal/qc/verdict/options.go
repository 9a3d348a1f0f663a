package verdict

import (
	"cmp"
	"strings"

	"rpleditor/internal/qc/houserules"
	"rpleditor/model"
	"rpleditor/model/check"
)

// Options are what the user has asked for.
type Options struct {
	Profile            check.Profile
	NoFiles, NoEssence bool
	Hash, Sync, Cuts   bool
	Rules              *houserules.Rules // in place of the show's own
	QuoteDecrypted     bool
	// LoneText marks a show that stands in for one text file, and TypeGiven that the user has said what that is meant as.
	LoneText, TypeGiven bool
}

// ForShow gives those that a show file records.
func (o Options) ForShow() model.ReviewOptions {
	return model.ReviewOptions{
		Profile:  string(cmp.Or(o.Profile, check.RPL)),
		Hash:     o.Hash,
		Sync:     o.Sync,
		Cuts:     o.Cuts,
		TextOnly: o.NoEssence,
	}
}

// OptionsOf gives the options of a show's review, and whether it has any.
func OptionsOf(show *model.Show) (o Options, recorded bool) {
	kept := show.Options
	if kept == (model.ReviewOptions{}) && show.SignOff != nil {
		// Before version 4 of the show file, only the sign-off tells how the show was checked.
		kept.Profile, kept.Hash = string(check.RPL), len(show.SignOff.Hashes) > 0
		if strings.Contains(show.SignOff.Verdict, "; profile "+string(check.RDD52)) {
			kept.Profile = string(check.RDD52)
		}
	}
	o = Options{
		Profile: cmp.Or(check.Profile(kept.Profile), check.RPL), NoEssence: kept.TextOnly,
		Hash: kept.Hash, Sync: kept.Sync, Cuts: kept.Cuts,
	}
	return o, kept != model.ReviewOptions{}
}

// Long reports whether the options ask for picture or sound to be read.
func (o Options) Long() bool { return o.Hash || o.Sync || o.Cuts }

// ReadsMore reports whether the options ask for a part of picture or sound that earlier ones did not.
func (o Options) ReadsMore(earlier Options) bool {
	hashesEssence := func(o Options) bool { return o.Hash && !o.NoEssence }
	return (o.Hash && !earlier.Hash) || (hashesEssence(o) && !hashesEssence(earlier)) || (o.Sync && !earlier.Sync) ||
		(o.Cuts && !earlier.Cuts)
}
