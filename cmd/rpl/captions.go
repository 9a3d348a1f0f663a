package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/importer"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/dcp/keys"
	"rpleditor/model"
	"rpleditor/rplio"
)

// refusing turns work that cannot be done on an input which was read into exit 1.
func (a *app) refusing(err error) error {
	if _, refused := errors.AsType[texttrack.RefusedError](err); refused {
		return a.fails(err)
	}
	return err
}

func cplFlag(cmd *cobra.Command, id *string) {
	cmd.Flags().StringVar(id, "cpl", "", "the `ID` of the composition, where the show has several")
}

func showFlag(cmd *cobra.Command, path *string) {
	cmd.Flags().StringVarP(path, "output", "o", "", "write the show to `OUT.rplshow`")
	_ = cmd.MarkFlagRequired("output")
}

// saveShow writes an edited show. It may replace the show file that it was read from, and no other input.
func (a *app) saveShow(doc *rplio.Document, out string) error {
	own := ""
	if doc.Kind == rplio.KindShow {
		own = doc.Path
	}
	if err := a.guard(doc.Show, a.load(doc.Show), out, own); err != nil {
		return err
	}
	return unlessChanged(doc, out, func() error { return rplio.SaveShow(out, doc.Show) })
}

func needShowName(out string) error {
	if !rplio.IsShowName(out) {
		return fmt.Errorf(
			"-o is %q; it must end in %s, since the changes live in a show file. 'rpl convert' then makes an RPL of that",
			out,
			rplio.ShowExtension,
		)
	}
	return nil
}

// importing is the flags of import.
type importing struct {
	importer.Request
	look                                           texttrack.LookFlags
	kind, language, rate, reel, encoding, cpl, out string
}

func (a *app) importCaptions() *cobra.Command {
	var f importing
	cmd := &cobra.Command{
		Use:     "import INPUT FILE",
		Short:   "Add a vendor's captions to a show: SRT, WebVTT, TTML, EBU STL, ASS, or cinema XML",
		Example: "  rpl import demo/feature demo/vendor.de.srt --type ClosedCaption --language de --rate 25 -o work.rplshow",
		Args:    cobra.ExactArgs(2),
		RunE:    func(_ *cobra.Command, paths []string) error { return a.refusing(f.run(a, paths[0], paths[1])) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.kind, "type", "", "the track's `TYPE`, such as ClosedCaption or MainSubtitle")
	flags.StringVar(&f.language, "language", "", "the track's language `TAG`")
	flags.StringVar(&f.rate, "rate", "", "the file was timed to a video of the same frames at `FPS`")
	flags.StringVar(&f.Start, "start", "", "the file's `TIMECODE` at the composition's first frame")
	flags.StringVar(&f.reel, "reel", "", "the file is for reel `N` alone, or with 'all' for the whole film, whatever it says")
	flags.StringVar(&f.Font, "font", "", "the font `FILE` that the track is to load")
	flags.StringVar(&f.encoding, "encoding", "", "the `NAME` of the file's encoding, where the guess is wrong")
	flags.BoolVar(&f.Replace, "replace", false, "take the place of the track of that type and language")
	lookFlags(cmd, &f.look)
	cplFlag(cmd, &f.cpl)
	showFlag(cmd, &f.out)
	_, _ = cmd.MarkFlagRequired("type"), cmd.MarkFlagRequired("language")
	choices(cmd, "type", string(model.ClosedCaption), string(model.MainSubtitle))
	return cmd
}

func (f *importing) parseReel() error {
	n, err := strconv.Atoi(f.reel)
	switch {
	case f.reel == "":
	case f.reel == "all":
		f.Reel = importer.WholeFilm
	case err != nil || n < 1:
		return fmt.Errorf("--reel is %q; it must be the number of a reel, from 1, or all", f.reel)
	default:
		f.Reel = n
	}
	return nil
}

// paceCollector suits the garbage collector to an import, which keeps most of what it makes: it runs seldom for a file
// of a usual size, and often enough near the limits to stay within 1 GB. It gives the function that puts that back.
func paceCollector() (restore func()) {
	const growth, most = 400, 750 << 20
	percent, limit := debug.SetGCPercent(growth), debug.SetMemoryLimit(-1)
	debug.SetMemoryLimit(min(limit, most))
	return func() {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}
}

func (f *importing) run(a *app, input, file string) (err error) {
	defer paceCollector()()
	f.Track, err = texttrack.ParseTrack(f.kind, f.language)
	if err == nil && f.rate != "" {
		f.Rate, err = captions.ParseRate(f.rate)
	}
	if err := cmp.Or(err, f.parseReel(), needShowName(f.out)); err != nil {
		return err
	}
	doc, err := a.openShow(input)
	if err != nil {
		return err
	}
	items, err := texttrack.Playings(doc.Show, f.cpl)
	if err != nil {
		return err
	}
	vendor, err := importer.Reading{Language: f.Track.Language, Encoding: f.encoding, Rate: f.Rate}.Read(&a.library, file)
	if err != nil {
		return err
	}
	sayFaults := func(faults captions.Remarks) {
		for _, fault := range faults {
			a.messages.line("rpl: %s, %s", file, fault.String())
		}
	}
	sayFaults(vendor.Faults)
	var plan *importer.Plan
	sources := a.load(doc.Show)
	for _, f.Item = range items {
		plan, err = vendor.Plan(&a.library, sources, f.Request)
		if err != nil {
			return err
		}
		doc.Show, err = plan.Edit.Apply(doc.Show)
		if err != nil {
			return a.fails(err)
		}
	}
	if f.look.NamesMoreThanFont() {
		if err := a.setLook(doc, items, string(plan.Track.Type)+":"+string(plan.Track.Language), f.look); err != nil {
			return err
		}
	}
	if err := a.saveShow(doc, f.out); err != nil {
		return err
	}
	sayFaults(plan.Faults)
	a.messages.line("Imported %s of %s as %s.", words.Count(len(plan.Cues), "cue"), vendor.Format, plan.Track)
	for _, sentence := range plan.Assumed {
		a.messages.line("  %s", sentence)
	}
	return nil
}

func (a *app) export() *cobra.Command {
	var track, format, cpl, out string
	var decrypt bool
	var playing int
	cmd := &cobra.Command{
		Use:   "export INPUT",
		Short: "Write one text track as SRT, WebVTT or IMSC, or by reel as SMPTE or Interop XML",
		Example: "  rpl export demo/feature --track ClosedCaption:en --format srt -o english.srt\n" +
			"  rpl export demo/feature --track ClosedCaption:en --format smpte -o reels",
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			if !slices.Contains(exporter.Formats, exporter.Format(format)) {
				return fmt.Errorf("--format is %q; it must be srt, vtt, imsc, smpte or interop", format)
			} else if exporter.Format(format).ByReel() && out == "-" {
				return fmt.Errorf("--format %s writes a folder, which -o must name", format)
			}
			doc, err := a.open(paths[0])
			if err != nil {
				return err
			}
			items, err := texttrack.Playings(doc.Show, cpl)
			if err != nil {
				return err
			}
			item, err := texttrack.Playing(items, playing, func(n model.Node) bool {
				return slices.Contains(texttrack.Named(n.Item, track), n.Resource.Track())
			})
			if err != nil {
				return err
			}
			tracks := texttrack.Named(item, track)
			if len(tracks) != 1 {
				return a.refusing(texttrack.Choices("--track must name one of", item))
			}
			e := exporter.Export{Item: item, Track: tracks[0], Sources: a.load(doc.Show), Secrecy: keys.Secrecy(decrypt)}
			return a.refusing(a.writeTrack(doc.Show, e, exporter.Format(format), out))
		},
	}
	cmd.Flags().StringVar(&track, "track", "", "the track, as `TYPE:TAG`, where there are several")
	cmd.Flags().StringVar(&format, "format", "", "the `FORMAT`: srt, vtt, imsc, smpte or interop")
	cmd.Flags().StringVarP(&out, "output", "o", "-", "write to `OUT`: a file, a new folder, or - for standard output")
	cmd.Flags().BoolVar(&decrypt, "decrypt", false, "write encrypted text in the clear")
	cplFlag(cmd, &cpl)
	playingFlag(cmd, &playing)
	_ = cmd.MarkFlagRequired("format")
	choices(cmd, "format", "srt", "vtt", "imsc", "smpte", "interop")
	return cmd
}

func (a *app) writeTrack(show *model.Show, e exporter.Export, format exporter.Format, out string) error {
	if format.ByReel() {
		ctx, stop := interruptible()
		defer stop()
		a.tellOfLeftOut(e.LeftOut())
		return e.WriteFolder(ctx, out, format)
	}
	var text bytes.Buffer
	leftOut, err := e.WriteFile(&text, format)
	if err := cmp.Or(err, a.guard(show, e.Sources, out, "")); err != nil {
		return err
	}
	a.tellOfLeftOut(leftOut)
	return a.emit(out, func(w io.Writer) error {
		_, err := text.WriteTo(w)
		return err
	})
}
