package vf

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/beevik/etree"

	"rpleditor/internal/base/parallel"
	"rpleditor/internal/base/version"
	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/deliverable"
	"rpleditor/internal/dcp/schema"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
)

const creator = version.AppName + " " + version.Number

// writing is one go at writing a Plan.
type writing struct {
	*Plan
	id     dcml.UUID // of the new CPL
	now    time.Time
	prefix string // of the CPL's own namespace
}

func (w *writing) issued() string { return w.now.UTC().Format("2006-01-02T15:04:05+00:00") }

// CheckTitle refuses a title that is empty, that XML cannot hold, or by which a cinema could not tell the two versions apart.
func (p *Plan) CheckTitle() error {
	title := strings.TrimSpace(p.Title)
	valid, _ := model.ParseType(title)
	switch {
	case title == "" || !valid.IsValid():
		return fmt.Errorf("the title is %s; it needs some words, and no control characters", words.Quote(title))
	case strings.EqualFold(title, p.cpl.Title):
		return fmt.Errorf("the title is the source's, and a cinema must tell the two apart; give one such as %s", p.proposedTitle())
	}
	return nil
}

// Outcome is the verdict on a version file that has been written.
type Outcome struct {
	*check.Result
	Show   *model.Show // in which its findings lie
	unseen bool
}

// Sentence gives the verdict, and says whether the OV was there to be checked with it.
func (o *Outcome) Sentence() string {
	if o.unseen {
		return "Its OV was not seen, or not all of it, so the two were not checked together. Its own verdict is " + o.Summary() + "."
	}
	return "With its OV, the verdict is " + o.Summary() + "."
}

// Write writes the package into a folder that is new or empty, whole or not at all.
func (p *Plan) Write(ctx context.Context, dir string) (result *Outcome, err error) {
	p.Title = strings.TrimSpace(p.Title)
	if err := p.CheckTitle(); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(p.Errors, func(f check.Finding) bool { return f.Code == check.ChangedText }) {
		return nil, refuse("nothing was written, because some changes no longer apply to their files; make them again, or drop them")
	}
	if p.Errors != nil {
		return nil, refuse("nothing was written, because the text has %s", words.Count(len(p.Errors), "error"))
	}
	w := &writing{Plan: p, id: dcml.NewUUID(), now: time.Now()}
	texts, err := w.texts(ctx)
	if err != nil {
		return nil, err
	}
	cpl, err := w.playlist(ctx, texts)
	if err != nil {
		return nil, err
	}
	files := []packed{{id: w.id, name: "cpl_" + w.id.Bare() + ".xml", kind: w.xmlType("CPL"), data: cpl}}
	for _, t := range slices.Concat(texts...) {
		for _, f := range t.files {
			if !slices.ContainsFunc(files, func(other packed) bool { return other.id == f.id }) {
				files = append(files, f)
			}
		}
	}
	err = deliverable.WriteFolder(ctx, dir, w.withLists(files), func(stage string) (err error) {
		result, err = w.validate(ctx, filepath.Join(stage, files[0].name))
		return err
	})
	return result, err
}

// texts gives each track on each reel.
func (w *writing) texts(ctx context.Context) ([][]text, error) {
	tracks := w.carried()
	texts, errs := make([][]text, len(w.reels)), make([]error, len(w.reels))
	parallel.Each(ctx, len(w.reels), func(reel int) {
		for _, track := range tracks {
			if w.reels[reel].Length == 0 {
				continue
			}
			t, err := w.text(reel, track)
			if texts[reel] = append(texts[reel], t); err != nil {
				errs[reel] = refuse("%s · %s cannot be packaged: %v", w.reels[reel].Name(), track.Track, err)
			}
		}
	})
	return texts, cmp.Or(ctx.Err(), cmp.Or(errs...))
}

func (w *writing) xmlType(kind string) string {
	if w.cpl.Standard == model.Interop {
		return "text/xml;asdcpKind=" + kind
	}
	return "text/xml"
}

// fields adds children from pairs of a name and a text.
func fields(parent *etree.Element, pairs ...string) *etree.Element {
	for pair := range slices.Chunk(pairs, 2) {
		parent.CreateElement(pair[0]).SetText(pair[1])
	}
	return parent
}

// withLists adds the packing list (ST 429-8), the asset map and the volume index (ST 429-9).
func (w *writing) withLists(files []packed) (all []deliverable.File) {
	pklSpace, mapSpace, suffix := schema.SMPTEPKL, schema.SMPTEMap, ".xml"
	head := []string{"Creator", creator, "VolumeCount", "1", "IssueDate", w.issued(), "Issuer", version.AppName}
	volumeSpace := mapSpace
	if w.cpl.Standard == model.Interop {
		volumeSpace = "http://www.digicine.com/PROTO-ASDCP-VL-20040311#"
		pklSpace, mapSpace, suffix, head = schema.InteropPKL, schema.InteropMap, "", slices.Concat(head[2:], head[:2])
	}
	document := func(name, space string) *etree.Element {
		root := etree.NewElement(name)
		root.CreateAttr("xmlns", space)
		return root
	}
	id := dcml.NewUUID()
	pkl := fields(document("PackingList", pklSpace), "Id", id.String(), "AnnotationText", w.Title, "IssueDate", w.issued(),
		"Issuer", version.AppName, "Creator", creator)
	list := pkl.CreateElement("AssetList")
	for _, f := range files {
		fields(list.CreateElement("Asset"), "Id", f.id.String(), "Hash", f.hash(), "Size", strconv.Itoa(len(f.data)), "Type", f.kind,
			"OriginalFileName", f.name)
	}
	assetMap := fields(fields(document("AssetMap", mapSpace), "Id", dcml.NewUUID().String(), "AnnotationText", w.Title), head...)
	list = assetMap.CreateElement("AssetList")
	for _, f := range append(files, packed{id: id, name: "pkl_" + id.Bare() + ".xml", data: serialise(pkl)}) {
		asset := fields(list.CreateElement("Asset"), "Id", f.id.String())
		if f.id == id {
			fields(asset, "PackingList", "true")
		}
		fields(asset.CreateElement("ChunkList").CreateElement("Chunk"), "Path", f.name, "VolumeIndex", "1", "Offset", "0",
			"Length", strconv.Itoa(len(f.data)))
		all = append(all, deliverable.File{Name: f.name, From: deliverable.InMemory(f.data)})
	}
	return append(
		all,
		deliverable.File{
			Name: "VOLINDEX" + suffix,
			From: deliverable.InMemory(serialise(fields(document("VolumeIndex", volumeSpace), "Index", "1"))),
		},
		deliverable.File{
			Name: "ASSETMAP" + suffix,
			From: deliverable.InMemory(serialise(assetMap)),
		}, // last, since it makes the folder a package
	)
}

// validate judges the new package with those that it plays from. An error of a kind that the source has too is not its own.
func (w *writing) validate(ctx context.Context, cpl string) (*Outcome, error) {
	library := w.library.Apart()
	library.AddFolders(slices.Concat(w.Needs, w.show.Packages, []string{filepath.Dir(w.cpl.Path)})...)
	doc, err := library.Open(cpl)
	if err != nil {
		return nil, refuse("nothing was written, because the new CPL cannot be read: %v", err)
	}
	result := verdict.Reader{Library: library}.Of(ctx, doc.Show, verdict.Options{}).Result
	for _, f := range result.Findings {
		inherited := slices.ContainsFunc(w.source.Findings, func(old check.Finding) bool { return old.Code == f.Code })
		if f.Severity() == check.Error && !inherited {
			return nil, refuse("nothing was written, because the package would fail its check: %s [%s]", f.Message, f.Code)
		}
	}
	return &Outcome{Result: result, Show: doc.Show, unseen: w.Unseen}, ctx.Err()
}
