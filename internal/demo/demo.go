// Package demo writes the demo show: two trailers and a three-reel feature, once
// clean and once with planted faults. Beside it lies an encrypted short, with a key and a KDM.
package demo

import (
	cryptorand "crypto/rand"
	"crypto/rsa"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"rpleditor/assets"
	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/version"
	"rpleditor/internal/caption"
	"rpleditor/internal/caption/srt"
	"rpleditor/internal/demo/sample"
	"rpleditor/model"
	"rpleditor/rplio"
)

// The files that Write makes, beside the package folders.
const (
	Clean  = "demo.rplshow"
	Faulty = "faulty.rplshow" // with its CPLs attached

	Encrypted = "encrypted" // a package
	KDM       = "kdm.xml"
	Key       = "demo.key"

	vendor    = "vendor.de.srt"
	cleanRPL  = "demo.xml"
	faultyRPL = "faulty.xml"
)

// Write writes the demo into dir.
func Write(dir string) error {
	var library rplio.Library
	var docs []*rplio.Document
	var cpls []*model.CPL
	packages, err := readScript()
	if err != nil {
		return err
	}
	for i, name := range []string{"trailer1", "trailer2", "feature"} {
		if err := packages[i].Write(filepath.Join(dir, name)); err != nil {
			return err
		}
		doc, err := library.Open(filepath.Join(dir, name))
		if err != nil {
			return err
		}
		docs, cpls = append(docs, doc), append(cpls, doc.Show.Items[0].CPL)
	}
	joined, err := library.Join(docs...)
	if err != nil {
		return err
	}
	clean, err := model.Batch("", model.InsertItems("", 2, model.NewGap(10*24)), model.ChangeSettings("", func(s *model.Settings) {
		s.PlayoutID = model.Valid(model.PlayoutID(20850))
	})).Apply(joined.Show)
	if err != nil {
		return err
	}
	faulty, err := model.Batch("", plantFaults(clean, dir), model.Flatten(faultyRPL), model.Attach(cpls...)).Apply(clean)
	if err != nil {
		return err
	}
	for _, out := range []struct {
		name string
		save func(string, *model.Show) error
		show *model.Show
	}{{Clean, rplio.SaveShow, clean}, {cleanRPL, rplio.SaveRPL, clean}, {Faulty, rplio.SaveShow, faulty}, {faultyRPL, rplio.SaveRPL, faulty}} {
		if err := out.save(filepath.Join(dir, out.name), out.show); err != nil {
			return err
		}
	}
	return errors.Join(writeVendors(dir, packages[2]), writeEncrypted(dir, packages[2].Reels[0]))
}

// writeVendors writes the feature's German cues as a vendor sends them: timed to a video at 25 fps that starts at hour one.
func writeVendors(dir string, film sample.Package) error {
	var cues []caption.Cue
	var start model.Units
	at := func(n model.Units) model.Exact { return model.Fraction(int64(start+n)+3600*25, 25) }
	for _, reel := range film.Reels {
		for _, c := range reel.Tracks[len(reel.Tracks)-1].Cues {
			var b caption.Builder
			for line := range strings.SplitSeq(c.Text, "\n") {
				line, b.Italic = strings.CutPrefix(line, "*")
				b.Write(line)
				b.Break()
			}
			cues = append(cues, caption.Cue{In: at(c.In), Out: at(c.Out), Lines: b.Lines()})
		}
		start += reel.Length
	}
	return disk.Replace(filepath.Join(dir, vendor), func(w io.Writer) error { return srt.Write(w, cues) })
}

// plantFaults makes six faults that real RPLs have. Each can be mended in the window.
func plantFaults(show *model.Show, dir string) model.Edit {
	const german, english, french = 0, 1, 2
	reels := show.Items[len(show.Items)-1].Reels
	change := func(reel *model.Reel, track int, change func(*model.Resource)) model.Edit {
		if reel.Resources[0].Track().Type != model.MainSubtitle {
			track--
		}
		return model.ChangeResources("", []model.Key{reel.Resources[track].Key}, change)
	}
	base, _ := filepath.Abs(dir)
	return model.Batch("",
		change(show.Items[1].Reels[0], english, func(r *model.Resource) { r.Language = model.Valid(model.Language("English")) }),
		change(show.Items[0].Reels[0], french, func(r *model.Resource) { r.Language = model.Valid(model.Language("fr-FR")) }),
		change(reels[0], english, func(r *model.Resource) { r.Intrinsic = model.Valid(model.Units(0)) }),
		model.Remove(reels[1].Resources[french].Key),
		change(reels[1], german, func(r *model.Resource) { r.Files = []model.File{{URL: "subtitles/" + r.Files[0].Name(), Base: base}} }),
		model.MoveReel(reels[2].Key, reels[2].Offset.Or(0)+12, false),
	)
}

func readScript() ([]sample.Package, error) {
	var reels []sample.Reel
	for line := range strings.Lines(assets.DemoScript) {
		var from, to float64
		if line[0] == '#' {
			continue
		}
		if _, err := fmt.Sscanf(line, "= %f", &to); err == nil {
			reels = append(reels, sample.Reel{Length: model.Units(to * 24), Tracks: []sample.Track{
				{
					Type:     model.ClosedCaption,
					Language: "en",
				},
				{Type: model.ClosedCaption, Language: "fr"},
				{Type: model.MainSubtitle, Language: "de"},
			}})
			continue
		}
		if _, err := fmt.Sscanf(line, "%f %f", &from, &to); err != nil {
			return nil, fmt.Errorf("the demo script has the line %q: %w", line, err)
		}
		for i, text := range strings.Split(line, "|")[1:] {
			track := &reels[len(reels)-1].Tracks[i]
			if strings.TrimSpace(text) != "" {
				text = strings.ReplaceAll(strings.TrimSpace(text), " / ", "\n")
				track.Cues = append(track.Cues, sample.Cue{In: model.Units(from * 24), Out: model.Units(to * 24), Text: text})
			}
		}
	}
	frames := assets.DemoFrames()
	for i := range reels {
		reels[i].Tracks = slices.DeleteFunc(reels[i].Tracks, func(t sample.Track) bool { return t.Cues == nil })
		reels[i].Picture = &sample.Essence{Frames: frames, Width: 1998, Height: 1080}
		reels[i].Sound = sample.Murmur(model.DefaultRate, reels[i].Tracks[0].Cues)
	}
	for _, ends := range [][2]int{{0, 0}, {1, 1}, {2, 4}} {
		first, last := &reels[ends[0]], &reels[ends[1]]
		first.Markers = []model.Marker{{Label: "FFOC", Offset: 1}}
		if first != last {
			last.Markers = []model.Marker{{Label: "FFEC", Offset: 86 * 24}, {Label: "FFMC", Offset: 90 * 24}}
		}
		last.Markers = append(last.Markers, model.Marker{Label: "LFOC", Offset: last.Length - 1})
	}
	return []sample.Package{
		{Title: "The Ninth Orchard (trailer)", Kind: "trailer", Metadata: true, Reels: reels[:1]},
		{Title: "Request Stop (trailer)", Kind: "trailer", Metadata: true, Reels: reels[1:2]},
		{Title: "Ten to Nine", Metadata: true, Reels: reels[2:]},
	}, nil
}

// writeEncrypted makes a short of the start of a reel. Its keys are new, protect nothing, and last a year.
func writeEncrypted(dir string, reel sample.Reel) error {
	reel.Length, reel.Markers, reel.Tracks = 40*24, nil, slices.Clone(reel.Tracks)
	for i := range reel.Tracks {
		reel.Tracks[i].Cues = slices.DeleteFunc(slices.Clone(reel.Tracks[i].Cues), func(c sample.Cue) bool { return c.Out > reel.Length })
	}
	short := sample.Package{Title: "Ten to Nine (encrypted clip)", Kind: "short", Secret: cryptorand.Text(), Reels: []sample.Reel{reel}}
	key, err := rsa.GenerateKey(cryptorand.Reader, 2048)
	if err != nil {
		return err
	}
	kdm, err := short.KDM(&key.PublicKey, time.Now().AddDate(0, 0, -1), time.Now().AddDate(1, 0, 0))
	if err != nil {
		return err
	}
	return errors.Join(short.Write(filepath.Join(dir, Encrypted)),
		sample.WriteFiles(dir, map[string]string{KDM: kdm, Key: sample.PEM(key)}))
}

// Ensure writes the demo unless dir holds a recent one of this release.
func Ensure(dir string) error {
	const stamp, fresh = "written-by", 30 * 24 * time.Hour
	path := filepath.Join(dir, stamp)
	by, _ := os.ReadFile(path)
	if string(by) == version.Number && time.Since(time.Unix(0, disk.StampOf(path).Modified)) < fresh {
		return nil
	}
	if err := Write(dir); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(version.Number), 0o666)
}
