package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/media/speech"
	"rpleditor/internal/qc/houserules"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// mending is the flags of mend.
type mending struct {
	judging
	track, speed, cpl, out string
	shift                  int64
	toSpeech, fix, drop    bool
	open                   bool
	look                   texttrack.LookFlags
}

func (a *app) mend() *cobra.Command {
	var m mending
	cmd := &cobra.Command{
		Use:   "mend INPUT",
		Short: "Shift, stretch, fix or restyle a show's cues, or make open captions; the changes go into a show file",
		Example: "  rpl mend demo/feature --track ClosedCaption:en --shift -12 -o work.rplshow\n" +
			"  rpl mend demo/feature --track ClosedCaption:en --open --colour FFFF00 -o open.rplshow\n" +
			"  rpl mend demo/faulty.rplshow --fix --rules subtitling -o fixed.rplshow",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			return a.refusing(m.run(a, paths[0], cmd.Flags().Changed("shift") || m.speed != ""))
		},
	}
	f := cmd.Flags()
	f.StringVar(&m.track, "track", "", "mend only this track, as `TYPE:TAG`")
	f.Int64Var(&m.shift, "shift", 0, "move the cues by these edit `UNITS`; later if positive")
	f.StringVar(&m.speed, "speed", "", "multiply each time from the composition's start by `N/D`, before the shift")
	f.BoolVar(&m.toSpeech, "to-speech", false, "move the cues to the speech, by what the sync check finds")
	f.BoolVar(&m.fix, "fix", false, "apply the fixes that need no choice, and list them")
	f.BoolVar(&m.drop, "drop-lapsed", false, "take the files as they now are, and drop the changes that no longer apply to them")
	f.BoolVar(&m.open, "open", false, "make open captions of the closed track: its cues on the screen, with any subtitles")
	f.StringVar(&m.look.Font, "font", "", "draw the words in the font in `FILE`")
	lookFlags(cmd, &m.look)
	m.given = f.Changed
	m.ruleFlags(cmd)
	cplFlag(cmd, &m.cpl)
	showFlag(cmd, &m.out)
	cmd.MarkFlagsOneRequired(
		"shift",
		"speed",
		"to-speech",
		"fix",
		"drop-lapsed",
		"open",
		"font",
		"size",
		"colour",
		"effect",
		"bottom",
		"fade",
	)
	return cmd
}

func (m *mending) run(a *app, input string, retime bool) error {
	speed, err := texttrack.ParseSpeed(m.speed)
	if err != nil {
		return fmt.Errorf("--speed: %w", err)
	} else if m.shift > texttrack.FurthestShift || m.shift < -texttrack.FurthestShift {
		return errors.New("--shift is longer than any show")
	}
	_, err = m.look.Over(model.Look{})
	if err := cmp.Or(err, needShowName(m.out), m.prepare(a)); err != nil {
		return err
	}
	restyle := m.look != texttrack.LookFlags{}
	a.library.Protect(m.look.Font)
	doc, err := a.openShow(input)
	if err != nil {
		return err
	}
	m.settleProfile(doc)
	items, err := texttrack.Items(doc.Show, m.cpl)
	if retime || m.open {
		items, err = texttrack.Playings(doc.Show, m.cpl)
	}
	if err != nil {
		return err
	}
	if (m.track != "" || retime || restyle || m.toSpeech) &&
		!slices.ContainsFunc(items, func(it *model.Item) bool { return len(texttrack.Named(it, m.track)) > 0 }) {
		return texttrack.Choices("--track must name one of", items...)
	}
	chosen := func(item *model.Item, track model.Track) bool {
		return slices.ContainsFunc(items, func(it *model.Item) bool { return it.Key == item.Key }) &&
			slices.ContainsFunc(texttrack.Named(item, m.track), func(t model.Track) bool { return t.Folded() == track.Folded() })
	}
	var edits []model.Edit
	if m.Rules != nil {
		edits = append(edits, model.ChangeSettings("", func(s *model.Settings) { s.Rules = m.Rules.String() }))
	}
	sources := a.load(doc.Show)
	for p, res := range doc.Show.Layout().Resources() {
		if _, src := sources.Main(res); m.drop && src != nil && src.Mending != nil && chosen(p.Item, res.Track()) {
			edits = append(edits, sources.AcceptChangedText(res.Key))
		}
	}
	for _, item := range items {
		for _, track := range texttrack.Named(item, m.track) {
			if retime {
				edits = append(edits, sources.Retime("", item.Key, track, model.WholeTrack(speed, model.Units(m.shift).Exact())))
			}
		}
	}
	err = applyTo(doc, edits...)
	if err == nil && m.toSpeech {
		err = a.toSpeech(doc, chosen)
	}
	if err == nil && m.fix {
		err = a.fix(doc, a.judged(doc.Show, m.Options).Options, func(f check.Finding) bool {
			return (m.track == "" && m.cpl == "") || (f.Node.Resource != nil && chosen(f.Node.Item, f.Node.Resource.Track()))
		})
	}
	if err == nil && m.open {
		err = a.openCaptions(doc, items, m.track, m.look)
	} else if err == nil && restyle {
		err = a.setLook(doc, items, m.track, m.look)
	}
	if err != nil {
		return err
	}
	a.tellOfMends(doc.Show, func(n model.Node) bool { return m.track == "" || chosen(n.Item, n.Resource.Track()) })
	return a.saveShow(doc, m.out)
}

// settleProfile records a profile that was given, and otherwise takes the show's own.
func (m *mending) settleProfile(doc *rplio.Document) {
	kept, _ := verdict.OptionsOf(doc.Show)
	if !m.given("profile") {
		m.Profile = kept.Profile
		return
	}
	kept.Profile = m.Profile
	show := *doc.Show
	show.Options = kept.ForShow()
	doc.Show = &show
}

func applyTo(doc *rplio.Document, edits ...model.Edit) error {
	show, err := model.Batch("", edits...).Apply(doc.Show)
	if err != nil {
		return texttrack.RefusedError(err.Error())
	}
	doc.Show = show
	return nil
}

func (a *app) toSpeech(doc *rplio.Document, chosen func(*model.Item, model.Track) bool) error {
	v := a.judged(doc.Show, verdict.Options{Sync: true})
	var edits []model.Edit
	for _, t := range v.Syncs {
		if !chosen(t.Item, t.Track) {
			continue
		}
		a.messages.line("%s · %s: %s", t.Item.Name(), t.Track, t.Describe())
		if t.Verdict == speech.CannotTell {
			return texttrack.RefusedError(
				"nothing was changed, because the sync check cannot tell how " + t.Track.String() + " stands to the speech",
			)
		}
		if t.ToSpeech != nil {
			edits = append(edits, *t.ToSpeech)
		}
	}
	return applyTo(doc, edits...)
}

// tellOfMends counts the changed cues, and names what could not be read or does not show of the wanted resources.
func (a *app) tellOfMends(show *model.Show, wanted func(model.Node) bool) {
	sources, layout := a.load(show), show.Layout()
	a.messages.line("The show has %s.", words.Count(len(layout.MendedCues(sources)), "changed cue"))
	a.tellOfLeftOut(exporter.LeftOut(layout, sources, wanted))
	opts := check.Options{Sources: sources, Playlists: a.library.Playlists(show)}
	a.messages.findings("", show, slices.DeleteFunc(check.Run(show, opts), func(f check.Finding) bool {
		return f.Code != check.ClippedCue && f.Code != check.EmptyTrack && f.Code != check.ChangedText && f.Code != check.ChangedCPL
	}), false)
}

func (a *app) rules() *cobra.Command {
	return &cobra.Command{
		Use:     "rules",
		Short:   "Print the built-in house rules, as a file to change for --rules",
		Example: "  rpl rules",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			_, err := io.WriteString(a.out, houserules.BuiltIn)
			return err
		},
	}
}
