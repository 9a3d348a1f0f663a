package main

import (
	"slices"

	"github.com/spf13/cobra"

	"rpleditor/internal/captions/opencaptions"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/model"
	"rpleditor/rplio"
)

// lookFlags adds the flags of a look, but for --font.
func lookFlags(cmd *cobra.Command, look *texttrack.LookFlags) {
	f := cmd.Flags()
	f.StringVar(&look.Size, "size", "", "draw the words at this size in `POINTS`")
	f.StringVar(&look.Colour, "colour", "", "draw them in `RRGGBB`; a cue's own colour stays")
	f.StringVar(&look.Effect, "effect", "", "set them off by an `EFFECT`: border, shadow or none")
	f.StringVar(&look.Bottom, "bottom", "", "put the lowest line this `PERCENT` of the picture's height above its foot")
	f.StringVar(&look.Fade, "fade", "", "fade each cue up and down over these edit `UNITS`")
	choices(cmd, "effect", texttrack.Effects...)
}

// current gives the items as the document now has them.
func current(doc *rplio.Document, items []*model.Item) []*model.Item {
	return slices.DeleteFunc(slices.Clone(doc.Show.Items), func(now *model.Item) bool {
		return !slices.ContainsFunc(items, func(it *model.Item) bool { return it.Key == now.Key })
	})
}

// setLook changes the look of the tracks that a name picks. Where it picks any on the screen, the closed ones are left alone.
func (a *app) setLook(doc *rplio.Document, items []*model.Item, name string, look texttrack.LookFlags) error {
	isClosed := func(t model.Track) bool { return t.Type.Meant().IsClosed() }
	onScreen := slices.ContainsFunc(
		items,
		func(item *model.Item) bool { return len(slices.DeleteFunc(texttrack.Named(item, name), isClosed)) > 0 },
	)
	var edits []model.Edit
	sources := a.load(doc.Show)
	for _, item := range current(doc, items) {
		for _, track := range texttrack.Named(item, name) {
			if onScreen && isClosed(track) {
				continue
			}
			edit, err := look.Edit(sources, item, track)
			if err != nil {
				return err
			}
			edits = append(edits, edit)
		}
	}
	return applyTo(doc, edits...)
}

// openCaptions makes open captions of the one closed track that a name picks.
func (a *app) openCaptions(doc *rplio.Document, items []*model.Item, name string, look texttrack.LookFlags) error {
	sources := a.load(doc.Show)
	for n, item := range current(doc, items) {
		tracks := texttrack.Named(item, name)
		if len(tracks) > 1 {
			tracks = slices.DeleteFunc(tracks, func(t model.Track) bool { return !slices.Contains(opencaptions.ClosedTracks(item), t) })
		}
		if len(tracks) != 1 {
			return texttrack.Choices("--open needs --track to name one closed track, of", item)
		}
		opening, err := opencaptions.Make(item, tracks[0], sources, look)
		if err == nil {
			err = applyTo(doc, opening.Edit)
		}
		if err != nil {
			return err
		}
		for _, note := range opening.Notes {
			if n == 0 {
				a.messages.line("%s", note)
			}
		}
	}
	return nil
}
