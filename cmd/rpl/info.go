package main

import (
	"cmp"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/dcp/keys"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
)

type infoJSON struct {
	Path      string           `json:"path"`
	Kind      rplio.Kind       `json:"kind"`
	PlayoutID *model.PlayoutID `json:"playoutID,omitempty"`
	Length    model.Position   `json:"length"`
	Items     []itemJSON       `json:"items"`
	Reels     []reelJSON       `json:"reels"`
}

// encryptedIn names the kinds of asset that a CPL gives a KeyId.
func encryptedIn(cpl *model.CPL) (kinds []string) {
	if cpl == nil || cpl.File == nil {
		return nil
	}
	for _, a := range cpl.File.Assets {
		kind := cmp.Or(string(inventory.KindOf(a.Element)), string(inventory.Text))
		if cpl.File.KeyIDs[a.ID.Or(dcml.UUID{})] != "" && !slices.Contains(kinds, kind) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

type itemJSON struct {
	Title     string         `json:"title"`
	CPL       string         `json:"cpl,omitempty"`
	Start     model.Position `json:"start"`
	End       model.Position `json:"end"`
	Encrypted []string       `json:"encrypted,omitempty"`
}

type reelJSON struct {
	ReelID    string          `json:"reelID"`
	EditRate  string          `json:"editRate"`
	Offset    *model.Position `json:"timelineOffset,omitempty"`
	Resources []resourceJSON  `json:"resources"`
}

type resourceJSON struct {
	Type       string       `json:"type"`
	ID         string       `json:"id"`
	Language   string       `json:"language,omitempty"`
	EntryPoint model.Units  `json:"entryPoint"`
	Duration   model.Units  `json:"duration"`
	Intrinsic  *model.Units `json:"intrinsicDuration,omitempty"`
	Files      []string     `json:"files"`
}

func (a *app) info() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "info FILE",
		Short:   "List a show's compositions, reels and resources, or what a KDM is for",
		Example: "  rpl info demo/feature\n  rpl info demo/demo.xml --json",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			doc, err := a.openShow(paths[0])
			if errors.Is(err, rplio.ErrKDM) {
				kdm, err := keys.Open(paths[0])
				if err != nil {
					return err
				}
				return a.kdmInfo(kdm, asJSON)
			}
			if err != nil {

				return err
			}
			layout, playlists := doc.Show.Layout(), a.library.Playlists(doc.Show)
			a.tellOfDamage(doc.Show)
			if asJSON {
				return printJSON(a.out, describe(paths[0], doc.Kind, layout, playlists))
			}
			a.out.line("%s: %s · %s · PlayoutID %s", paths[0], doc.Kind, layout.Summary(), cmp.Or(doc.Show.PlayoutID.String(), "none"))
			if layout.Clock.Mixed() {
				a.out.line("The show mixes edit rates. Where no reel is listed, timecode assumes the next reel's rate.")
			}
			a.out.table(func(t *printer) { outline(t, layout, playlists) })
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func outline(t *printer, layout *model.Layout, playlists model.Playlists) {
	t.line("\n\tTIMECODE\tOFFSET\tLENGTH\tDETAILS")
	for node := range layout.Nodes() {
		start, end := node.Range()
		name, details := node.Item.Name(), ""
		switch res := node.Resource; {
		case res != nil:
			name, details = "    "+res.Track().String(), "entry point "+words.Number(res.Entry())
			for _, f := range res.Files {
				details += ", " + f.URL
			}
			if res.Off {
				details = "switched off, " + details
			}
		case node.Reel != nil:
			name, details = "  "+node.Name(), node.Rate.FPS()+", "+node.Reel.ID.String()
			for _, m := range node.Reel.Markers {
				details += ", " + m.Label + " at " + words.Number(m.Offset)
			}
		case node.Item.CPL != nil:
			details = string(node.Item.CPL.Standard) + ", " + node.Item.CPL.ID.String()
			if kinds := encryptedIn(playlists.Current(node.Item.CPL)); kinds != nil {
				details += ", encrypted " + words.List(kinds)
			}
		}
		t.line("%s\t%s\t%d\t%d\t%s", name, layout.Clock.Timecode(start), start, end-start, details)
	}
}

func describe(path string, kind rplio.Kind, layout *model.Layout, playlists model.Playlists) infoJSON {
	info := infoJSON{path, kind, number(layout.Show.PlayoutID), layout.End, []itemJSON{}, []reelJSON{}}
	for _, item := range layout.Show.Items {
		entry := itemJSON{Title: item.Name(), Start: item.Start, End: item.End}
		if item.CPL != nil {
			entry.CPL, entry.Encrypted = item.CPL.ID.String(), encryptedIn(playlists.Current(item.CPL))
		}
		info.Items = append(info.Items, entry)
	}
	for _, p := range layout.Written() {
		reel := reelJSON{ReelID: p.Reel.ID.String(), EditRate: p.Reel.Rate.String(), Offset: number(p.Reel.Offset)}
		for _, r := range p.Reel.Resources {
			res := resourceJSON{r.Type.String(), r.ID.String(), r.Language.String(), r.Entry(), r.Length(), number(r.Intrinsic), []string{}}
			for _, f := range r.Files {
				res.Files = append(res.Files, f.URL)
			}
			if !r.Off {
				reel.Resources = append(reel.Resources, res)
			}
		}
		info.Reels = append(info.Reels, reel)
	}
	return info
}
