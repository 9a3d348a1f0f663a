package ui

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/words"
	"rpleditor/internal/demo"
	"rpleditor/model"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
	"rpleditor/rplio/dcp"
)

// purpose is what files are taken for.
type purpose uint8

const (
	opening purpose = iota
	adding
	replacing
	attaching
	dropping // whichever of those suits the files
)

// place is where in the show files are to go.
type place struct {
	before model.Key // an item; zero for the end
	reel   model.Key // for timed text
	track  model.Track
}

// pickAndTake asks for a file or folder, and takes it.
func (e *editor) pickAndTake(kind pickKind, title string, why purpose, at place) {
	e.pick(kind, title, "", func(path string) { e.take([]string{path}, why, at) })
}

func (e *editor) dropped(at fyne.Position, uris []fyne.URI) {
	if len(e.modals) > 0 {
		return
	}
	e.commitField()
	var paths []string
	for _, uri := range uris {
		paths = append(paths, filepath.FromSlash(uri.Path()))
	}
	target := place{reel: e.targetReel().Key()}
	if p, track, ok := e.timeline.Under(at.Subtract(e.app.Driver().AbsolutePositionForObject(e.timeline))); ok && e.doc != nil {
		if reel, ok := e.layout.ReelAt(p); ok {
			target.reel, target.track = reel.Reel.Key, track
		}
		if i := slices.IndexFunc(e.show().Items, func(it *model.Item) bool { return p < it.Start+(it.End-it.Start)/2 }); i >= 0 {
			target.before = e.show().Items[i].Key
		}
	}
	e.take(paths, dropping, target)
}

// take is the one way in for arguments, dialogs and drops. It asks which CPLs
// are wanted of a folder that has several.
func (e *editor) take(paths []string, why purpose, at place) {
	e.say("Opening " + filepath.Base(paths[0]) + "…")
	e.spawn(func() func() {
		var found []dcp.Listing
		var given []int // those that were named themselves
		for _, path := range paths {
			if disk.IsDir(path) {
				if cpls := dcp.FindCPLs(path); len(cpls) > 1 {
					found = append(found, cpls...)
					continue
				}
			}
			given, found = append(given, len(found)), append(found, dcp.Listing{Path: path, Title: filepath.Base(path)})
		}
		return func() {
			if len(given) == len(found) {
				e.read(paths, why, at)
				return
			}
			e.say("")
			e.chooseCPLs(found, given, func(paths []string) { e.read(paths, why, at) })
		}
	})
}

func (e *editor) read(paths []string, why purpose, at place) {
	current := e.doc
	e.spawn(func() func() {
		var docs []*rplio.Document
		var problems []error
		stamp := disk.StampOf(paths[0]) // before the reading, so that a change during it is noticed
		for _, path := range paths {
			doc, err := e.library.Open(path)
			if err == nil && why == attaching && doc.Kind != rplio.KindCPL {
				err = fmt.Errorf("%s: this is no CPL; only a CPL or a DCP folder can be attached", path)
			}
			if err != nil {
				problems = append(problems, err)
			} else {
				docs = append(docs, doc)
			}
		}
		return func() {
			e.say("")
			if len(docs) > 0 && (why == opening || e.doc == current) {
				e.use(docs, why, at, stamp)
			}
			if problems != nil {
				e.fail(words.Count(len(problems), "file")+" did not open", errors.Join(problems...))
			}
		}
	})
}

func (e *editor) use(docs []*rplio.Document, why purpose, at place, stamp disk.Stamp) {
	whole := len(docs) == 1 && (docs[0].Kind == rplio.KindRPL || docs[0].Kind == rplio.KindShow)
	if why == opening || e.doc == nil || (why == dropping && whole) {
		e.whenSafe(func() { e.openDocuments(docs, stamp) })
		return
	}
	var items []*model.Item
	var cpls []*model.CPL
	var texts []*rplio.Document
	var edits []model.Edit
	for _, doc := range docs {
		switch {
		case doc.Kind == rplio.KindText:
			texts = append(texts, doc)
		case why == attaching || (why == dropping && doc.Kind == rplio.KindCPL && e.hasLooseReelOf(doc.Show.Items[0].CPL)):
			cpls = append(cpls, doc.Show.Items[0].CPL)
		default:
			items, edits = append(items, doc.Items()...), append(edits, rplio.AdoptSettings(doc.Show))
			e.doc.opening = slices.Concat(e.doc.opening, doc.Findings)
		}
	}
	if cpls != nil && e.do(model.Attach(cpls...)) {
		e.say("Attached " + words.Count(len(cpls), "CPL") + ". No RPL value was changed.")
	}
	if items != nil {
		e.addItems(items, why == replacing, at, edits)
	}
	if texts != nil {
		e.addTexts(texts, at)
	}
}

func (e *editor) hasLooseReelOf(cpl *model.CPL) bool {
	return slices.ContainsFunc(e.layout.Reels, func(p model.Placed) bool { return p.Item.Kind == model.Loose && cpl.Reel(p.Reel.ID) != nil })
}

// indexOf gives an item's place in the running order, or the end.
func (e *editor) indexOf(key model.Key) int {
	if i := slices.IndexFunc(e.show().Items, func(it *model.Item) bool { return it.Key == key }); i >= 0 {
		return i
	}
	return len(e.show().Items)
}

func (e *editor) addItems(items []*model.Item, replace bool, at place, more []model.Edit) {
	name := "Add " + words.Count(len(items), "composition")
	first := model.InsertItems(name, e.indexOf(at.before), items...)
	if replace {
		first = model.ReplaceItem(at.before, items...)
	}
	edit := model.Batch(first.Name, append(more, first)...)
	e.doWithFiles(func(show *model.Show) model.Edit {
		if next, err := edit.Apply(show); err == nil {
			return model.Batch(edit.Name, edit, e.library.Link(next))
		}
		return edit
	}, func() {
		e.selectKeys(items[0].Key)
		e.timeline.Fit()
	})
}

// doWithFiles makes an edit that has to read files first.
func (e *editor) doWithFiles(prepare func(*model.Show) model.Edit, then func()) {
	doc, show := e.doc, e.show()
	e.spawn(func() func() {
		edit := prepare(show)
		return func() {
			if e.doc == doc && e.do(edit) {
				then()
			}
		}
	})
}

func (e *editor) addTexts(texts []*rplio.Document, at place) {
	if at.reel == 0 {
		at.reel = e.targetReel().Key()
	}
	reel, ok := e.layout.Find(at.reel)
	if !ok {
		e.tell("There is no reel for this text", "Drop a timed-text file on a reel, or select one first. Show → Add reel makes one.")
		return
	}
	e.doWithFiles(func(*model.Show) model.Edit {
		var resources []*model.Resource
		for _, text := range texts {
			res := e.library.Resource(text, reel.Rate)
			if at.track.Type.IsText() {
				res.Type = model.Valid(at.track.Type) // the lane that it was dropped on
			}
			resources = append(resources, res)
		}
		return model.AddResources("Add "+words.Count(len(texts), "resource"), at.reel, resources...)
	}, func() { e.selectNewResource(at.reel) })
}

func (e *editor) openDocuments(docs []*rplio.Document, stamp disk.Stamp) {
	e.spawn(func() func() {
		joined, err := e.library.Join(docs...)
		return func() {
			if err != nil {
				e.fail("The files do not make one show", err)
				return
			}
			doc := &document{name: filepath.Base(joined.Path), opening: joined.Findings}
			show := joined.Show
			if len(docs) == 1 && (joined.Kind == rplio.KindRPL || joined.Kind == rplio.KindShow) {
				doc.path, doc.kind, doc.stamp = joined.Path, joined.Kind, stamp
			} else {
				if show = e.started(show); len(show.Items) > 0 {
					doc.name = show.Items[len(show.Items)-1].Name()
				}
			}
			if doc.History = model.NewHistory(show); len(docs) == 1 {
				e.remember(joined.Path)
			} else {
				doc.saved = neverSaved
			}
			e.setDocument(doc)
		}
	})
}

// started gives a new show the last URL settings, and ReelIDs where it was made of bare timed text.
func (e *editor) started(show *model.Show) *model.Show {
	edits := []model.Edit{model.ChangeSettings("", func(s *model.Settings) { s.URLs = e.lastURLs(show) })}
	for _, p := range show.Layout().Reels {
		if p.Reel.ID.IsAbsent() && p.Reel.Line == 0 {
			edits = append(edits, model.ChangeReel("", p.Reel.Key, func(r *model.Reel) { r.ID = model.Valid(dcml.NewUUID()) }))
		}
	}
	if next, err := model.Batch("", edits...).Apply(show); err == nil {
		return next
	}
	return show
}

func (e *editor) newShow() {
	e.whenSafe(func() {
		e.setDocument(&document{History: model.NewHistory(e.started(&model.Show{})), name: "Untitled"})
	})
}

// openDemo opens a copy that has no file, so that saving never changes the demo.
func (e *editor) openDemo(faulty bool) {
	dir, file, name := filepath.Join(e.dataDir, "demo"), demo.Clean, "Demo show"
	if faulty {
		file, name = demo.Faulty, "Demo with faults"
	}
	e.whenSafe(func() {
		e.spawn(func() func() {
			var doc *rplio.Document
			err := demo.Write(dir)
			if err == nil {
				doc, err = e.library.Open(filepath.Join(dir, file))
			}
			return func() {
				if err != nil {
					e.fail("The demo did not open", err)
					return
				}
				e.setDocument(&document{History: model.NewHistory(doc.Show), name: name})
				e.seek(doc.Show.Items[len(doc.Show.Items)-1].Start + 11*24) // on the feature's first words
			}
		})
	})
}
