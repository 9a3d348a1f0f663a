package check_test

import (
	"context"
	"strings"

	"rpleditor/internal/demo/sample"
	"rpleditor/internal/qc/houserules"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
)

func ruled(toml string) breakage {
	return func(b *bench) { b.rules = Must(houserules.Parse(toml, "own")) }
}

func cutsAt(at ...model.Position) breakage { return func(b *bench) { b.cuts = &check.Cuts{At: at} } }

func heardAt(level float64) breakage {
	return func(b *bench) {
		b.heard = &check.Heard{Judged: 1, Peak: func(from, _ model.Position) (float64, bool) {
			if from == 240 {
				return level, true
			}
			return 1, true
		}}
	}
}

// english gives the English track of the first reel other cues.
func english(cues ...sample.Cue) breakage {
	return remake(func(p *sample.Package) { p.Reels[0].Tracks[0].Cues = cues })
}

func said(in, out model.Units, text string) sample.Cue {
	return sample.Cue{In: in, Out: out, Text: text}
}

func nudged(b *bench) {
	b.edit = func(show *model.Show) model.Edit {
		ref := model.CueRef{Resource: show.Items[0].Reels[0].Resources[0].Key, Number: 1}
		return b.library.Load(context.Background(), show, nil).MoveCue("", ref, 3, 3)
	}
}

func changedSince(b *bench) {
	nudged(b)
	nudge := b.edit
	b.edit = func(show *model.Show) model.Edit {
		edit := nudge(show)
		Replace(b.text, "Two", "Three and")
		Repack(b.dir)
		return edit
	}
}

func awaiting(length model.Units) breakage {
	return func(b *bench) {
		gap := model.NewGap(length)
		gap.Awaited = sample.ID("absent")
		b.edit = func(show *model.Show) model.Edit { return model.InsertItems("", len(show.Items), gap) }
	}
}

func withIntermission(b *bench) {
	b.edit = func(*model.Show) model.Edit {
		return model.ChangeSettings("", func(s *model.Settings) { s.LeftOut = []string{"An intermission."} })
	}
}

func lacksThree(p *sample.Package) {
	cues := []sample.Cue{
		said(100, 140, "One"),
		said(150, 190, "Two"),
		said(200, 240, "Three"),
		said(260, 300, "Four"),
		said(320, 360, "Five"),
	}
	p.Reels[0].Tracks[0].Cues = cues
	p.Reels[0].Tracks = append(p.Reels[0].Tracks, sample.Track{Type: model.ClosedCaption, Language: "fr", Cues: cues[:2]})
}

var twenty = strings.Repeat("x", 20)

var houseCases = []fault{
	{both(english(said(120, 144, twenty)), ruled("")), "", "", false},
	{both(english(said(120, 144, twenty+"x")), ruled("")), "fast-cue", "21 characters a second; the most is 20", true},
	{both(english(said(120, 144, twenty+"x")), ruled("[language.en]\nfast-cue = false")), "", "", false},
	{both(english(said(120, 140, "Hi")), ruled("")), "", "", false},
	{both(english(said(120, 139, "Hi")), ruled("")), "short-cue", "19 frames; the least is 20", true},
	{both(english(said(120, 288, "Hi")), ruled("")), "", "", false},
	{both(english(said(120, 289, "Hi")), ruled("")), "long-cue", "the most is", true},
	{both(english(said(120, 168, "Hi"), said(169, 220, "Ho")), ruled("")), "short-gap", "1 frame", true},
	{both(english(said(120, 260, twenty+" "+twenty)), ruled("[type.ClosedCaption]\nlong-line = 32")), "long-line", "41 characters", true},
	{both(ruled(""), cutsAt(227, 240, 302)), "", "", false},
	{both(ruled(""), cutsAt(228)), "near-cut", "starts 12 frames after a cut", true},
	{both(ruled(""), cutsAt(303)), "near-cut", "ends 3 frames before a cut", true},
	{both(ruled(""), cutsAt(299)), "near-cut", "ends 1 frame after a cut", true},
	{both(ruled(""), heardAt(0.0011)), "", "", false},
	{both(ruled(""), heardAt(0.0009)), "silent-cue", "-60 dBFS", false},
	{both(remake(lacksThree), ruled("")), "missing-cue", "3 spoken cues", false},
	{nudged, "mended-track", "1 changed cue", false},
	{changedSince, "changed-text mended-track", "All the changes still apply", false},
	{awaiting(0), "missing-cpl", "its length is not known", false},
	{withIntermission, "omitted-event", "An intermission", false},
}
