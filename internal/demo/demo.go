// Package demo writes the demo show: two trailers and a three-reel feature as whole SMPTE packages, joined
// once cleanly and once with planted faults. Beside it lies an encrypted short, with a key and a KDM.
package demo

import (
	"context"
	cryptorand "crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/version"
	"rpleditor/internal/captions"
	"rpleditor/internal/captions/formats/srt"
	"rpleditor/internal/dcp/deliverable"
	"rpleditor/internal/dcp/keys"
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

	captionsFolder = "captions"
	vendor         = "vendor.de.srt"
	cleanRPL       = "demo.xml"
	faultyRPL      = "faulty.xml"
)

// folders are those of the clear packages, in the order of the show.
var folders = []string{"trailer1", "trailer2", "feature"}

// Write writes the demo into dir.
func Write(dir string) error {
	packages, err := readScript()
	if err != nil {
		return err
	}
	feature := packages[len(packages)-1]
	errs := make([]error, len(packages)+1)
	var writing sync.WaitGroup
	for i, p := range packages {
		writing.Go(func() { errs[i] = p.Write(filepath.Join(dir, folders[i])) })
	}
	errs[len(packages)] = writeEncrypted(dir, feature.Reels[0])
	writing.Wait()
	if err := errors.Join(errs...); err != nil {
		return err
	}
	return errors.Join(writeShows(dir), writeVendors(dir, feature))
}

// unwrap writes a show's text as the XML that caption devices fetch, and gives the show that names those files.
func unwrap(library *rplio.Library, show *model.Show, dir string) (*model.Show, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	plan, err := library.Deliverable(context.Background(), filepath.Join(dir, cleanRPL), show, keys.KeepSecret)
	if err != nil {
		return nil, err
	}
	return plan.Show, deliverable.WriteFolder(context.Background(), dir, plan.Files, nil)
}

// writeShows joins the packages, and saves that show and one with faults, each also as an RPL.
func writeShows(dir string) error {
	var library rplio.Library
	var docs []*rplio.Document
	var cpls []*model.CPL
	for _, name := range folders {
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
	clean, err := model.Batch("", model.InsertItems("", 2, model.NewGap(10*fps)), model.ChangeSettings("", func(s *model.Settings) {
		s.PlayoutID = model.Valid(model.PlayoutID(20850))
	})).Apply(joined.Show)
	if err != nil {
		return err
	}
	clean, err = unwrap(&library, clean, filepath.Join(dir, captionsFolder))
	if err != nil {
		return err
	}
	faulty, err := model.Batch("", plantFaults(clean, dir), model.Attach(cpls...)).Apply(clean)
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
	return nil
}

// writeVendors writes the feature's German cues as a vendor sends them: timed to a video at 25 fps that starts at hour one.
func writeVendors(dir string, film sample.Package) error {
	var cues []captions.Cue
	var start model.Units
	at := func(n model.Units) model.Exact { return model.Fraction(int64(start+n)+3600*25, 25) }
	for _, reel := range film.Reels {
		for _, c := range reel.Tracks[len(reel.Tracks)-1].Cues {
			var b captions.Builder
			for line := range strings.SplitSeq(c.Text, "\n") {
				line, b.Italic = strings.CutPrefix(line, "*")
				b.Write(line)
				b.Break()
			}
			cues = append(cues, captions.Cue{In: at(c.In), Out: at(c.Out), Lines: b.Lines()})
		}
		start += reel.Length
	}
	return disk.Replace(filepath.Join(dir, vendor), func(w io.Writer) error { return srt.Write(w, cues) })
}

// plantFaults makes a plain RPL of a show, with six faults that real ones have. Each can be mended in the window.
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
		change(reels[1], german, func(r *model.Resource) {
			r.Files = slices.Clone(r.Files)
			r.Files[0].URL, r.Files[0].Base = "subtitles/"+r.Files[0].Name(), base
		}),
		model.MoveReel(reels[2].Key, reels[2].Offset.Or(0)+12, false),
		model.Flatten(faultyRPL),
		change(reels[1], french, func(r *model.Resource) { r.Off = true }),
	)
}

// writeEncrypted makes a signed short of the start of a reel. Its keys are new, protect nothing, and last a year.
func writeEncrypted(dir string, reel sample.Reel) error {
	now := time.Now().Truncate(time.Second)
	signer, err := sample.NewSigner("CS", now)
	if err != nil {
		return err
	}
	recipient, err := sample.NewSigner("SM", now)
	if err != nil {
		return err
	}
	reel.Length, reel.Tracks = 19*fps, slices.Clone(reel.Tracks)
	for i := range reel.Tracks {
		reel.Tracks[i].Cues = slices.DeleteFunc(slices.Clone(reel.Tracks[i].Cues), func(c sample.Cue) bool { return c.Out > reel.Length })
	}
	short := delivery("Ten to Nine (encrypted clip)", "TenToNine_SHR-1_F_EN-DE-CCAP_DE", "short", reel)
	short.Secret, short.Signer = cryptorand.Text(), signer
	kdm, err := short.SignedKDM(recipient, now.Add(-12*time.Hour), now.AddDate(1, 0, 0))
	if err != nil {
		return err
	}
	return errors.Join(short.Write(filepath.Join(dir, Encrypted)),
		sample.WriteFiles(dir, map[string]string{KDM: kdm, Key: sample.PEM(recipient.Key)}))
}

// edition changes with what the demo holds, so that an older one is written again.
const edition = version.Number + " 2"

// Ensure writes the demo unless dir holds a recent one of this release. It first clears the old one's own folders.
func Ensure(dir string) error {
	const stamp, fresh = "written-by", 30 * 24 * time.Hour
	path := filepath.Join(dir, stamp)
	by, _ := os.ReadFile(path)
	if string(by) == edition && time.Since(time.Unix(0, disk.StampOf(path).Modified)) < fresh {
		return nil
	}
	for _, name := range append([]string{stamp, Encrypted, captionsFolder}, folders...) {
		if err := os.RemoveAll(filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	if err := Write(dir); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(edition), 0o666)
}
