package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image/png"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/render"
	"rpleditor/internal/media"
	"rpleditor/internal/media/speech"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
)

// programme opens an input for its picture or sound.
func (a *app) programme(path string) (*media.Programme, error) {
	doc, err := a.openShow(path)
	if err != nil {
		return nil, err
	}
	if a.tellOfDamage(doc.Show) && len(doc.Show.CPLs()) == 1 {
		return nil, exit(exitFails)
	}
	return a.shelf.Programme(&a.library, doc.Show.Layout(), a.library.Playlists(doc.Show)), nil
}

func (a *app) frame() *cobra.Command {
	var at, out string
	var noText bool
	cmd := &cobra.Command{
		Use:     "frame INPUT",
		Short:   "Write one frame of the picture, with its on-screen text, as a PNG",
		Example: "  rpl frame demo/feature --at 00:00:11:00 -o frame.png",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			p, err := a.programme(paths[0])
			if err != nil {
				return err
			}
			position, err := p.Layout.Clock.EnterPosition(at, 0)
			if err != nil {
				return fmt.Errorf("--at is %q: %w", at, err)
			}
			sources := a.load(p.Layout.Show)
			if err := a.guard(p.Layout.Show, sources, out, ""); err != nil {
				return err
			}
			if noText {
				sources = nil
			} else {
				a.reportUndrawn(p.Layout, sources, position)
			}
			img, err := render.Still(p, sources, position, 0)
			if img == nil {
				return a.fails(fmt.Errorf("%s: no picture at %s: %w", paths[0], p.Layout.Clock.Timecode(position), err))
			}
			if err != nil {
				a.messages.line("rpl: %v", err)
			}
			return a.emit(out, func(w io.Writer) error { return png.Encode(w, img) })
		},
	}
	cmd.Flags().StringVar(&at, "at", "", "the frame, in edit `units` or as a timecode")
	cmd.Flags().StringVarP(&out, "output", "o", "-", "write to `OUT.png`; - is standard output")
	cmd.Flags().BoolVar(&noText, "no-text", false, "leave the on-screen text out")
	_ = cmd.MarkFlagRequired("at")
	return cmd
}

func (a *app) reportUndrawn(layout *model.Layout, sources model.Sources, at model.Position) {
	for p, res := range layout.Resources() {
		f, src := sources.Main(res)
		switch {
		case at < p.Start || at >= p.End() || !render.OnScreen(res.Track()):
		case src == nil || src.Text == nil:
			a.messages.line("rpl: %s is not drawn: %s", f.Name(), src.Status())
		case src.Decrypted:
			a.messages.line("rpl: %s is not drawn, because it is encrypted", f.Name())
		}
	}
}

type soundJSON struct {
	Reels []soundReelJSON `json:"reels"`
}

type soundReelJSON struct {
	Reel       string      `json:"reel"`
	Channels   int         `json:"channels"`
	SampleRate int         `json:"sampleRate"`
	Peaks      []*float64  `json:"peaks"`
	Names      []string    `json:"names"`
	Missing    model.Units `json:"missingFrames,omitempty"`
}

func (a *app) sound() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "sound INPUT",
		Short:   "Give the peak level of each sound channel, reel by reel",
		Example: "  rpl sound demo/feature\n  rpl sound demo/demo.rplshow --json",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			p, err := a.programme(paths[0])
			if err != nil {
				return err
			}
			all, lines, code := a.peaks(p)
			switch {
			case all.Reels == nil:
				return a.fails(fmt.Errorf("%s: no sound could be read", paths[0]))
			case asJSON:
				return cmp.Or(printJSON(a.out, all), error(exit(code)))
			}
			a.out.table(func(t *printer) {
				t.line("REEL\tFORMAT\tPEAKS IN dBFS")
				for _, cells := range lines {
					t.line("%s\t%s\t%s", cells[0], cells[1], cells[2])
				}
			})
			return exit(code)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func (a *app) peaks(p *media.Programme) (all soundJSON, lines [][3]string, code int) {
	for i := range p.Reels {
		reel := &p.Reels[i]
		name := reel.Placed.Item.Name() + ", " + reel.Placed.Name()
		f, peaks, err := p.Peaks(context.Background(), reel)
		if err != nil {
			a.messages.line("rpl: the sound of %s: %v", name, err)
			if !errors.Is(err, media.ErrNone) && !errors.Is(err, media.ErrAbsent) {
				code = exitFails
			}
			if _, short := errors.AsType[*media.ShortError](err); !short {
				continue
			}
		}
		entry := soundReelJSON{
			Reel: reel.Placed.Reel.ID.String(), Channels: f.Channels, SampleRate: f.SampleRate,
			Peaks: make([]*float64, f.Channels),
		}
		format, line := fmt.Sprintf("%d bits, %s Hz", f.Bits, words.Number(f.SampleRate)), ""
		entry.Names = f.ChannelNames()
		if short, ok := errors.AsType[*media.ShortError](err); ok {
			format += ", only " + words.Number(short.Have) + " of " + words.Count(short.Want, "frame")
			entry.Missing = short.Want - short.Have
		}
		for c, channel := range media.Channels(f) {
			level := "silent"
			if peaks[c] > 0 {
				entry.Peaks[c] = new(math.Round(20*math.Log10(peaks[c])*1000) / 1000)
				level = strconv.FormatFloat(*entry.Peaks[c], 'f', 1, 64)
			}
			line += channel.Name + " " + level + "  "
		}
		all.Reels, lines = append(all.Reels, entry), append(lines, [3]string{name, format, strings.TrimSpace(line)})
	}
	return all, lines, code
}

type syncJSON struct {
	Tracks []trackSyncJSON `json:"tracks"`
}

type trackSyncJSON struct {
	CPL      string         `json:"cpl"`
	Type     string         `json:"type"`
	Language string         `json:"language"`
	Verdict  speech.Verdict `json:"verdict"`
	Offset   model.Units    `json:"offset"`
	Speed    float64        `json:"speed"`
	Reason   string         `json:"reason,omitempty"`
	Parts    []partJSON     `json:"parts,omitempty"`
}

type partJSON struct {
	Start  model.Units `json:"start"`
	End    model.Units `json:"end"`
	Offset model.Units `json:"offset"`
}

func (a *app) sync() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "sync INPUT",
		Short:   "Hold each text track against the speech in the sound; it only advises",
		Example: "  rpl sync demo/feature",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			doc, err := a.openShow(paths[0])
			if err != nil {
				return err
			}
			a.tellOfDamage(doc.Show)
			tracks := a.judged(doc.Show, verdict.Options{Sync: true}).Syncs
			code, told := exitDone, map[string]bool{}
			for _, t := range tracks {
				if t.Unheard != nil && !told[t.Unheard.Error()] {
					code, told[t.Unheard.Error()] = exitFails, true
					a.messages.line("rpl: %v", t.Unheard)
				}
			}
			if asJSON {
				return cmp.Or(printJSON(a.out, tracksJSON(tracks)), error(exit(code)))
			}
			if tracks == nil {
				a.messages.line("rpl: %s has no text track", paths[0])
			}
			clock := doc.Show.Layout().Clock
			for _, t := range tracks {
				a.out.line("%s · %s: %s", t.Item.Name(), t.Track, t.Describe())
				for _, f := range t.Faults {
					a.out.line("  %s: %s", clock.Timecode(f.Example.Start), f.Message)
				}
			}
			return exit(code)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func tracksJSON(tracks []media.TrackSync) syncJSON {
	all := syncJSON{make([]trackSyncJSON, len(tracks))}
	for i, t := range tracks {
		all.Tracks[i] = trackSyncJSON{
			Type: string(t.Track.Type), Language: string(t.Track.Language), Verdict: t.Verdict, Offset: t.Units(),
			Speed: t.Speed, Reason: t.Why,
		}
		for _, part := range t.Parts {
			all.Tracks[i].Parts = append(all.Tracks[i].Parts, partJSON{Start: part.From, End: part.To, Offset: part.Offset})
		}
		if t.Item.CPL != nil {
			all.Tracks[i].CPL = t.Item.CPL.ID.String()
		}
	}
	return all
}
