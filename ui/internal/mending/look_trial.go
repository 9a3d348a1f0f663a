package mending

import (
	"context"
	"maps"
	"slices"

	"rpleditor/internal/captions/opencaptions"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/model"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

// tried is an edit, with what it leads to.
type tried struct {
	panel.Trial
	edit  model.Edit
	notes []string
	usual texttrack.LookFlags // as the first cue at the foot of the picture has it
}

// lookRequest is all that working out a trial needs, away from the UI goroutine.
type lookRequest struct {
	target
	opens    bool
	flags    texttrack.LookFlags
	keptFont model.File
	show     *model.Show
	sources  model.Sources
	library  *rplio.Library
}

func (r lookRequest) try(ctx context.Context) (*tried, error) {
	t, err := r.edit()
	if err != nil {
		return nil, err
	}
	show, err := t.edit.Apply(r.show)
	if err != nil {
		return nil, err
	}
	t.Layout = show.Layout()
	t.Sources = r.withNewFiles(ctx, t.Layout)
	t.usual = usualLook(t.Trial, r.item.Key)
	return t, nil
}

func usualLook(trial panel.Trial, item model.Key) texttrack.LookFlags {
	const foot = 100_000
	for p, res := range trial.Layout.Resources() {
		if p.Item.Key != item || !panel.SameTrack(trial.Track)(res.Track()) || trial.Sources.Text(res) == nil {
			continue
		}
		text := trial.Sources.Text(res)
		for i := range text.Cues {
			cue := &text.Cues[i]
			if cue.Blank() || atTop(cue) || len(cue.Rows[len(cue.Rows)-1].Runs) == 0 {
				continue
			}
			lowest := cue.Rows[len(cue.Rows)-1]
			return texttrack.FlagsOf(model.Look{
				Size: lowest.Runs[0].Size, Colour: lowest.Runs[0].Colour, Bottom: model.Valid(model.Percent(max(0, foot-lowest.Top()))),
				Fade: model.Valid(p.Rate.Convert(cue.FadeUp, text.Timebase)),
			})
		}
	}
	return texttrack.LookFlags{}
}

func (r lookRequest) edit() (*tried, error) {
	if r.opens {
		opening, err := opencaptions.Make(r.item, r.track, r.sources, r.flags)
		if err != nil {
			return nil, err
		}
		return &tried{Trial: panel.Trial{Track: opening.Track}, edit: opening.Edit, notes: opening.Notes}, nil
	}
	note := "An empty field leaves each cue as it came. A cue keeps its own colour, its italics and its place at the top."
	if isClosed(r.track) {
		r.flags = texttrack.LookFlags{Font: r.flags.Font}
		note = "Each viewer's device draws a closed track, so it takes a font and no other look. " +
			"Captions > Make open captions puts it on the screen."
	}
	look, err := r.flags.Over(model.Look{Font: r.keptFont})
	return &tried{Trial: panel.Trial{Track: r.track}, edit: r.sources.SetLook(r.item.Key, r.track, look), notes: []string{note}}, err
}

// withNewFiles reads the font that the edit brings in, without reading the show's other files again.
func (r lookRequest) withNewFiles(ctx context.Context, layout *model.Layout) model.Sources {
	holder := model.NewResource(model.MainSubtitle, 1)
	for p, res := range layout.Resources() {
		for _, f := range res.Needs() {
			if p.Item.Key == r.item.Key && r.sources[f] == nil && !slices.Contains(holder.Files, f) {
				holder.Files = append(holder.Files, f)
			}
		}
	}
	if len(holder.Files) == 0 {
		return r.sources
	}
	reel := model.NewReel(model.DefaultRate, 1)
	reel.Resources = []*model.Resource{holder}
	sources := r.library.Apart().Load(ctx, &model.Show{Items: []*model.Item{model.NewLoose("", []*model.Reel{reel})}}, nil)
	maps.Copy(sources, r.sources)
	return sources
}
