package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"rpleditor/model"
	"rpleditor/model/diff"
	"rpleditor/rplio"
)

type diffJSON struct {
	Changes []changeJSON    `json:"changes"`
	Cues    []cueChangeJSON `json:"cues,omitzero"`
}

type changeJSON struct {
	Kind     diff.Kind       `json:"kind"`
	Message  string          `json:"message"`
	Reel     string          `json:"reel,omitempty"`
	Resource string          `json:"resource,omitempty"`
	From     *model.Position `json:"from,omitempty"`
	To       *model.Position `json:"to,omitempty"`
}

func (a *app) diff() *cobra.Command {
	var asJSON, withCues, decrypt bool
	cmd := &cobra.Command{
		Use:     "diff A B",
		Short:   "Compare two shows by meaning; exit 1 if they differ",
		Example: "  rpl diff demo/demo.xml demo/faulty.xml\n  rpl diff demo/demo.xml demo/demo.rplshow --cues --json",
		Args:    cobra.ExactArgs(2),
		RunE: func(_ *cobra.Command, paths []string) error {
			var shows [2]*model.Show
			for i, path := range paths {
				open := a.openShow
				if withCues {
					open = a.open
				}
				doc, err := open(path)
				if err != nil {
					return err
				}
				shows[i] = doc.Show
			}
			var versions [2]diff.Version
			for i, show := range shows {
				versions[i].Layout = show.Layout()
				if withCues || (shows[0].Mended() && shows[1].Mended()) {
					versions[i].Sources = a.load(show)
				}
			}
			changes := diff.Versions(versions[0], versions[1], rplio.SameFile(shows[0], shows[1]))
			all, code := changesJSON(changes), exit(min(len(changes), exitFails))
			var tracks []diff.TrackDiff
			if withCues {
				var whole bool
				tracks, whole = a.compareCues(paths, versions)
				if !decrypt {
					a.hideSecretWords(tracks)
				}
				all.Cues = cueChangesJSON(tracks)
				if !whole || len(all.Cues) > 0 {
					code = exitFails
				}
			}
			if asJSON {
				return cmp.Or(printJSON(a.out, all), error(code))
			}
			for _, c := range changes {
				if !c.OfCues || len(all.Cues) == 0 { // the cues below say more
					a.out.line("%s: %s", c.Kind, c.Message)
				}
			}
			printCueChanges(a.out, shows[1].Layout().Clock, tracks)
			return code
		},
	}
	cmd.Flags().BoolVar(&withCues, "cues", false, "also list the cues that were added, removed, retimed and reworded")
	cmd.Flags().BoolVar(&decrypt, "decrypt", false, "with --cues, quote the words of encrypted text")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func changesJSON(changes []diff.Change) diffJSON {
	result := diffJSON{Changes: make([]changeJSON, len(changes))}
	for i, c := range changes {
		entry := &result.Changes[i]
		entry.Kind, entry.Message = c.Kind, c.Message
		side := func(node model.Node) *model.Position {
			if node.Reel == nil {
				return nil
			}
			entry.Reel = node.Reel.ID.String()
			if node.Resource != nil {
				entry.Resource = node.Resource.ID.String()
			}
			return number(node.Reel.Offset)
		}
		entry.From = side(c.A)
		entry.To = side(c.B)
	}
	return result
}
