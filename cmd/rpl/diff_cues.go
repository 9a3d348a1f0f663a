package main

import (
	"rpleditor/model"
	"rpleditor/model/diff"
)

type cueChangeJSON struct {
	Kind     diff.CueKind `json:"kind"`
	Type     string       `json:"type"`
	Language string       `json:"language"`
	From     *cueJSON     `json:"from,omitempty"`
	To       *cueJSON     `json:"to,omitempty"`
}

// compareCues reports whether the cues of every track could be read.
func (a *app) compareCues(paths []string, versions [2]diff.Version) (tracks []diff.TrackDiff, whole bool) {
	whole = true
	for i := range versions {
		for _, node := range versions[i].Unread() {
			f, src := versions[i].Sources.Main(node.Resource)
			a.messages.line("rpl: %s: %s is not compared: %s: %s", paths[i], node.Resource.Track(), f.Name(), src.Status())
			whole = false
		}
	}
	return diff.Cues(versions[0], versions[1]), whole
}

// hideSecretWords leaves the changes of encrypted tracks their times alone.
func (a *app) hideSecretWords(tracks []diff.TrackDiff) {
	hidden := &model.Cue{Rows: []model.Row{{Runs: []model.Run{{Text: "[encrypted]", Style: &model.PlainStyle}}}}}
	for _, t := range tracks {
		if !t.Secret || len(t.Changes) == 0 {
			continue
		}
		a.messages.line("rpl: %s is encrypted, so its words are quoted only with --decrypt", t.Track)
		for _, c := range t.Changes {
			for _, side := range []*diff.Cue{c.From, c.To} {
				if side != nil {
					side.Cue = hidden
				}
			}
		}
	}
}

func cueChangesJSON(tracks []diff.TrackDiff) []cueChangeJSON {
	side := func(cue *diff.Cue) *cueJSON {
		if cue == nil {
			return nil
		}
		return &cuesJSON([]model.Showing{cue.Showing})[0]
	}
	all := []cueChangeJSON{}
	for _, t := range tracks {
		for _, c := range t.Changes {
			all = append(
				all,
				cueChangeJSON{
					Kind:     c.Kind,
					Type:     string(t.Track.Type),
					Language: string(t.Track.Language),
					From:     side(c.From),
					To:       side(c.To),
				},
			)
		}
	}
	return all
}

func printCueChanges(p *printer, clock model.Clock, tracks []diff.TrackDiff) {
	for _, t := range tracks {
		if t.Moved != 0 {
			p.line("%s: %s: %s", diff.CueRetimed, t.Track, t.DescribeMove())
		}
		for _, c := range t.Changes {
			if !t.Explained(c) {
				p.line("%s: %s, %s: %s", c.Kind, t.Track, clock.Timecode(c.Cue().Start), c.Describe())
			}
		}
	}
}
