package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/internal/batch"
	"rpleditor/internal/demo"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/rplio"
)

// purpose is what files are opened for.
type purpose uint8

const (
	opening purpose = iota
	adding
	inserting // before the selection
	replacing // it
	attaching
	dropping // whichever of those suits the files
)

// place is where in the show files are to go.
type place struct {
	before model.Key // an item; zero for the end
	reel   model.Key // for timed text
	track  model.Track
}

// opener brings files into the document.
type opener struct {
	env
	files    *fileChooser
	prefs    preferences
	nav      navigator
	dataDir  string
	remember func(path string)
	whenSafe func(then func())
	takeKeys func(kdms []string, key string)
}

// asks gives an action that asks for a file or folder, and opens it.
func (o *opener) asks(kind pickKind, title string, why purpose) func() {
	return func() {
		at := place{reel: o.targetReel().Key()}
		if why == inserting || why == replacing {
			at.before = o.doc.Selection().Item()
		}
		o.files.pick(kind, title, "", func(path string) { o.openPaths([]string{path}, why, at) })
	}
}

// openPaths is the one way in for arguments, dialogs and drops. It asks which CPLs are wanted of a folder that has several.
func (o *opener) openPaths(paths []string, why purpose, at place) {
	o.announce("Opening " + filepath.Base(paths[0]) + "…")
	sameShow := o.doc.Ticket()
	o.kit.Runner.Spawn(func() func() {
		found := batch.Expand(o.doc.Library, paths)
		if len(found) == len(paths) {
			return func() { o.read(paths, why, at, sameShow) }
		}
		facts := batch.Each(context.Background(), o.doc.Library, found, batch.Describe, func(int, int) {})
		var named []int
		for i, f := range facts {
			if slices.Contains(paths, f.Path) {
				named = append(named, i)
			}
		}
		return func() {
			o.announce("")
			o.kit.AfterDialogs(func() { chooseCPLs(o.kit, facts, named, func(paths []string) { o.read(paths, why, at, sameShow) }) })
		}
	})
}

func (o *opener) read(paths []string, why purpose, at place, sameShow func() bool) {
	urls := o.prefs.lastURLs()
	o.kit.Runner.Spawn(func() func() {
		files := document.ReadFiles(o.doc.Library, paths)
		files.Documents = slices.DeleteFunc(files.Documents, func(doc *rplio.Document) bool {
			refused := why == attaching && doc.Kind != rplio.KindCPL
			if refused {
				files.Problems = append(files.Problems,
					fmt.Errorf("%s: this is no CPL; only a CPL or a DCP folder can be attached", doc.Path))
			}
			return refused
		})
		var joined *document.Opened
		var err error
		if len(files.Documents) > 0 {
			joined, err = files.Join(o.doc.Library, urls)
		}
		return func() {
			o.announce("")
			// Nothing changes under a dialog, and unsaved work is asked about only now, when nothing slow is left.
			o.kit.AfterDialogs(func() {
				anew := why == opening || !o.doc.IsOpen() || (why == dropping && files.Whole())
				switch {
				case len(files.Documents) == 0:
				case anew && err != nil:
					o.kit.Fail("The files do not make one show", err)
				case anew:
					o.replace(joined, files.Documents)
				case sameShow():
					o.addDocuments(files.Documents, why, at)
				}
				o.finish(files)
			})
		}
	})
}

func (o *opener) finish(files document.Files) {
	if files.KDMs != nil || files.Key != "" {
		o.takeKeys(files.KDMs, files.Key)
	}
	if files.Problems != nil {
		o.kit.Fail(words.Count(len(files.Problems), "file")+" did not open", errors.Join(files.Problems...))
	}
}

func (o *opener) replace(opened *document.Opened, docs []*rplio.Document) {
	o.whenSafe(func() {
		if len(docs) == 1 {
			o.remember(docs[0].Path)
		}
		o.doc.Replace(opened)
	})
}

func (o *opener) addDocuments(docs []*rplio.Document, why purpose, at place) {
	var parts, attached, texts []*rplio.Document
	var cpls []*model.CPL
	for _, doc := range docs {
		switch {
		case doc.Kind == rplio.KindText:
			texts = append(texts, doc)
		case why == attaching || (why == dropping && doc.Kind == rplio.KindCPL && o.hasLooseReelOf(doc.Show.Items[0].CPL)):
			attached, cpls = append(attached, doc), append(cpls, doc.Show.Items[0].CPL)
		default:
			parts = append(parts, doc)
		}
	}
	if attached != nil && o.edit(model.Attach(cpls...)) {
		o.announce("Attached " + words.Count(len(cpls), "CPL") + ". No RPL value was changed.")
	}
	if parts != nil {
		o.addItems(parts, why == replacing, at)
	}
	if texts != nil {
		o.addTexts(texts, at)
	}
}

func (o *opener) hasLooseReelOf(cpl *model.CPL) bool {
	return slices.ContainsFunc(o.doc.Layout().Reels,
		func(p model.Placed) bool { return p.Item.Kind == model.Loose && cpl.Reel(p.Reel.ID) != nil })
}

func (o *opener) addItems(docs []*rplio.Document, replace bool, at place) {
	var items []*model.Item
	var edits []model.Edit
	for _, doc := range docs {
		items, edits = append(items, doc.Items()...), append(edits, rplio.AdoptSettings(doc.Show))
	}
	first := model.InsertItems("Add "+words.Count(len(items), "composition"), o.doc.IndexOf(at.before), items...)
	if replace {
		first = model.ReplaceItem(at.before, items...)
	}
	o.doc.Insert(model.Batch(first.Name, append(edits, first)...), docs, func(edit model.Edit, err error) {
		if o.edited(edit, err) && len(items) > 0 {
			o.selectKeys(items[0].Key)
			o.nav.fit()
		}
	})
}

func (o *opener) addTexts(texts []*rplio.Document, at place) {
	at.reel = cmp.Or(at.reel, o.targetReel().Key())
	reel, ok := o.doc.Layout().Find(at.reel)
	if !ok {
		o.kit.Tell("There is no reel for this text", "Drop a timed-text file on a reel, or select one first. Show > Add reel makes one.")
		return
	}
	o.doc.Prepare(func(*model.Show) model.Edit {
		var resources []*model.Resource
		for _, text := range texts {
			res := o.doc.Library.Resource(text, reel.Rate)
			if at.track.Type.IsText() {
				res.Type = model.Valid(at.track.Type) // the lane that it was dropped on
			}
			resources = append(resources, res)
		}
		return model.AddResources("Add "+words.Count(len(texts), "resource"), at.reel, resources...)
	}, func(edit model.Edit, err error) {
		if o.edited(edit, err) {
			goToNewResource(o.doc, o.nav, at.reel)
		}
	})
}

func goToNewResource(doc *document.Document, nav navigator, reel model.Key) {
	if node, ok := doc.Layout().Find(reel); ok && len(node.Reel.Resources) > 0 {
		nav.goTo(node.Reel.Resources[len(node.Reel.Resources)-1].Key, nowhere)
	}
}

func (o *opener) newShow() {
	o.whenSafe(func() {
		show := &model.Show{}
		show.URLs = o.prefs.lastURLs()(show)
		o.doc.Replace(&document.Opened{Origin: document.Origin{Name: "Untitled"}, Show: show})
	})
}

// demoShow is one of the demo's documents.
type demoShow struct{ file, name string }

var (
	cleanDemo     = demoShow{demo.Clean, "Demo show"}
	faultyDemo    = demoShow{demo.Faulty, "Demo with faults"}
	encryptedDemo = demoShow{demo.Encrypted, "Encrypted demo"}
)

// openDemo opens a copy that has no file, so that saving never changes the demo.
func (o *opener) openDemo(which demoShow) {
	dir := filepath.Join(o.dataDir, "demo")
	var doc *rplio.Document
	o.kit.Busy("Writing the demo", func(context.Context) (err error) {
		if err := demo.Ensure(dir); err != nil {
			return err
		}
		doc, err = o.doc.Library.Open(filepath.Join(dir, which.file))
		return err
	}, func() {
		o.kit.AfterDialogs(func() { o.whenSafe(func() { o.showDemo(which, doc, dir) }) })
	})
}

func (o *opener) showDemo(which demoShow, doc *rplio.Document, dir string) {
	opened := &document.Opened{Origin: document.Origin{Name: which.name}, Show: doc.Show}
	if which == encryptedDemo {
		opened.Kind = rplio.KindCPL
	}
	o.doc.Replace(opened)
	o.playhead.seek(doc.Show.Items[len(doc.Show.Items)-1].Start + 11*24) // on the feature's first words
	if which != encryptedDemo {
		return
	}
	useKeys := func() { o.takeKeys([]string{filepath.Join(dir, demo.KDM)}, filepath.Join(dir, demo.Key)) }
	o.kit.ShowModal(
		"This composition is encrypted",
		controls.Paragraph("Its picture, sound and captions need a KDM, and the private key that "+
			"the KDM was issued to. Drop both on the window, as you would real ones. The demo's are "+demo.KDM+" and "+demo.Key+" in "+dir+"."),
		controls.Choice{Label: "Leave it locked", Cancel: true},
		controls.Choice{Label: "Use the demo's keys", Primary: true, Run: useKeys},
	)
}
