package filing

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/internal/demo"
	"rpleditor/internal/document"
	"rpleditor/internal/qc/foldercheck"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

// purpose is what files are opened for.
type purpose uint8

const (
	Opening purpose = iota
	Adding
	Inserting // before the selection
	Replacing // it
	Attaching
	Dropping // whichever of those suits the files
)

// Place is where in the show files are to go.
type Place struct {
	Before model.Key // an item; zero for the end
	Reel   model.Key // for timed text
	Track  model.Track
}

// Opener brings files into the document.
type Opener struct {
	panel.Env
	Files    *panel.FileChooser
	Prefs    panel.Preferences
	Nav      panel.Navigator
	DataDir  string
	Remember func(path string)
	WhenSafe func(then func())
	TakeKeys func(kdms []string, key string)
	// Import is given a vendor's caption file, and where it was dropped.
	Import func(path string, item *model.Item, track model.Track)
}

// Asks gives an action that asks for a file or folder, and opens it.
func (o *Opener) Asks(kind panel.PickKind, title string, why purpose) func() {
	return func() {
		at := Place{Reel: o.TargetReel().Key()}
		if why == Inserting || why == Replacing {
			at.Before = o.Doc.Selection().Item()
		}
		o.Files.Pick(kind, title, "", func(path string) { o.OpenPaths([]string{path}, why, at) })
	}
}

// OpenPaths is the one way in for arguments, dialogs and drops. It asks which CPLs are wanted of a folder that has several.
func (o *Opener) OpenPaths(paths []string, why purpose, at Place) {
	o.Announce("Opening " + filepath.Base(paths[0]) + "…")
	o.Files.Visit(paths[0])
	sameShow := o.Doc.WhileOpen()
	o.Kit.Runner.Spawn(func() func() {
		found := foldercheck.Expand(o.Doc.Library, paths)
		if slices.EqualFunc(found, paths, func(f foldercheck.Input, path string) bool { return f.Path == path }) {
			return func() { o.read(paths, why, at, sameShow) }
		}
		facts := foldercheck.Each(context.Background(), o.Doc.Library, found, foldercheck.Describe, func(int, int) {})
		var named []int
		for i, f := range facts {
			if slices.Contains(paths, f.Path) {
				named = append(named, i)
			}
		}
		return func() {
			o.Announce("")
			o.Kit.AfterDialogs(func() {
				panel.ChooseCPLs(o.Kit, facts, named, func(paths []string) { o.read(paths, why, at, sameShow) })
			})
		}
	})
}

func (o *Opener) read(paths []string, why purpose, at Place, sameShow context.Context) {
	urls, library := o.Prefs.LastURLs(), o.Prefs.String(panel.PrefLibrary)
	o.Kit.Runner.Spawn(func() func() {
		files := document.ReadFiles(o.Doc.Library, paths)
		files.Documents = slices.DeleteFunc(files.Documents, func(doc *rplio.Document) bool {
			refused := why == Attaching && doc.Kind != rplio.KindCPL && doc.Kind != rplio.KindPlaylist
			if refused {
				files.Problems = append(files.Problems,
					fmt.Errorf("%s: this is no CPL; only a CPL, a DCP folder or a show playlist can be attached", doc.Path))
			}
			return refused
		})
		lacking := findAwaited(o.Doc.Library, files.Documents, library)
		var joined *document.Opened
		var err error
		if len(files.Documents) > 0 {
			joined, err = files.Join(o.Doc.Library, urls)
		}
		take := func() {
			anew := why == Opening || !o.Doc.IsOpen() || (why == Dropping && files.Whole())
			switch {
			case len(files.Documents) == 0:
			case anew && err != nil:
				o.Kit.Fail("The files do not make one show", err)
			case anew:
				o.replace(joined, files.Documents)
			case sameShow.Err() == nil:
				o.addDocuments(files.Documents, why, at)
			}
			o.finish(files, at)
		}
		return func() {
			o.Announce("")
			// Nothing changes under a dialog, and unsaved work is asked about only now, when nothing slow is left.
			o.Kit.AfterDialogs(func() {
				again := func() { o.read(paths, why, at, sameShow) }
				switch {
				case lacking == nil:
					take()
				case why == Attaching:
					o.askForLibrary(lacking, again)
				default:
					o.askForLibrary(lacking, again, controls.Choice{Label: "Go on without them", Run: take})
				}
			})
		}
	})
}

func (o *Opener) finish(files document.Files, at Place) {
	for _, path := range files.Captions {
		o.Kit.AfterDialogs(func() {
			reel, _ := o.Doc.Layout().Find(at.Reel)
			o.Import(path, reel.Item, at.Track)
		})
	}
	if files.KDMs != nil || files.Key != "" {
		o.TakeKeys(files.KDMs, files.Key)
	}
	if files.Problems != nil {
		o.Kit.Fail(words.Count(len(files.Problems), "file")+" did not open", errors.Join(files.Problems...))
	}
}

func (o *Opener) replace(opened *document.Opened, docs []*rplio.Document) {
	o.WhenSafe(func() {
		if len(docs) == 1 {
			o.Remember(docs[0].Path)
		}
		o.Doc.Replace(opened)
	})
}

func (o *Opener) addDocuments(docs []*rplio.Document, why purpose, at Place) {
	var parts, attached, texts []*rplio.Document
	var cpls []*model.CPL
	for _, doc := range docs {
		switch {
		case doc.Kind == rplio.KindText:
			texts = append(texts, doc)
		case why == Attaching && doc.Kind == rplio.KindPlaylist:
			o.Edit(model.AttachPlaylist(doc.Show))
		case why == Attaching || (why == Dropping && doc.Kind == rplio.KindCPL && o.hasLooseReelOf(doc.Show.Items[0].CPL)):
			attached, cpls = append(attached, doc), append(cpls, doc.Show.Items[0].CPL)
		default:
			parts = append(parts, doc)
		}
	}
	if attached != nil && o.Edit(model.Attach(cpls...)) {
		o.Announce("Attached " + words.Count(len(cpls), "CPL") + ". No RPL value was changed.")
	}
	if parts != nil {
		o.addItems(parts, why == Replacing, at)
	}
	if texts != nil {
		o.addTexts(texts, at)
	}
}

func (o *Opener) hasLooseReelOf(cpl *model.CPL) bool {
	return slices.ContainsFunc(o.Doc.Layout().Reels,
		func(p model.Placed) bool { return p.Item.Kind == model.Loose && cpl.Reel(p.Reel.ID) != nil })
}

func (o *Opener) addItems(docs []*rplio.Document, replace bool, at Place) {
	var items []*model.Item
	var edits []model.Edit
	for _, doc := range docs {
		items, edits = append(items, doc.Items()...), append(edits, rplio.AdoptSettings(doc.Show))
	}
	first := model.InsertItems("Add "+words.Count(len(items), "composition"), o.Doc.IndexOf(at.Before), items...)
	if replace {
		first = model.ReplaceItem(at.Before, items...)
	}
	o.Doc.Insert(model.Batch(first.Name, append(edits, first)...), docs, func(edit model.Edit, err error) {
		if o.Edited(edit, err) && len(items) > 0 {
			o.SelectKeys(items[0].Key)
			o.Nav.Fit()
		}
	})
}

func (o *Opener) addTexts(texts []*rplio.Document, at Place) {
	at.Reel = cmp.Or(at.Reel, o.TargetReel().Key())
	reel, ok := o.Doc.Layout().Find(at.Reel)
	if !ok {
		o.Kit.Tell("There is no reel for this text", "Drop a timed-text file on a reel, or select one first. Show > Add reel makes one.")
		return
	}
	o.Doc.Prepare(func(*model.Show) model.Edit {
		var resources []*model.Resource
		for _, text := range texts {
			res := o.Doc.Library.Resource(text, reel.Rate)
			if at.Track.Type.IsText() {
				res.Type = model.Valid(at.Track.Type) // the lane that it was dropped on
			}
			resources = append(resources, res)
		}
		return model.AddResources("Add "+words.Count(len(texts), "resource"), at.Reel, resources...)
	}, func(edit model.Edit, err error) {
		if o.Edited(edit, err) {
			panel.GoToNewResource(o.Doc, o.Nav, at.Reel)
		}
	})
}

func (o *Opener) NewShow() {
	o.WhenSafe(func() {
		show := &model.Show{}
		show.URLs = o.Prefs.LastURLs()(show)
		o.Doc.Replace(&document.Opened{Origin: document.Origin{Name: "Untitled"}, Show: show})
	})
}

// DemoShow is one of the demo's documents.
type DemoShow struct{ file, name string }

var (
	CleanDemo     = DemoShow{demo.Clean, "Demo show"}
	FaultyDemo    = DemoShow{demo.Faulty, "Demo with faults"}
	EncryptedDemo = DemoShow{demo.Encrypted, "Encrypted demo"}
)

// OpenDemo opens a copy that has no file, so that saving never changes the demo.
func (o *Opener) OpenDemo(which DemoShow) {
	dir := filepath.Join(o.DataDir, "demo")
	var doc *rplio.Document
	o.Kit.Busy("Writing the demo", func(context.Context) (err error) {
		if err := demo.Ensure(dir); err != nil {
			return err
		}
		doc, err = o.Doc.Library.Open(filepath.Join(dir, which.file))
		return err
	}, func() {
		o.Kit.AfterDialogs(func() { o.WhenSafe(func() { o.showDemo(which, doc, dir) }) })
	})
}

func (o *Opener) showDemo(which DemoShow, doc *rplio.Document, dir string) {
	opened := &document.Opened{Origin: document.Origin{Name: which.name}, Show: doc.Show}
	if which == EncryptedDemo {
		opened.Kind = rplio.KindCPL
	}
	o.Doc.Replace(opened)
	o.Playhead.GoTo(doc.Show.Items[len(doc.Show.Items)-1].Start + 11*24) // on the feature's first words
	if which != EncryptedDemo {
		return
	}
	useKeys := func() { o.TakeKeys([]string{filepath.Join(dir, demo.KDM)}, filepath.Join(dir, demo.Key)) }
	o.Kit.ShowModal(
		"This composition is encrypted",
		controls.Paragraph("Its picture, sound and captions need a KDM, and the private key that "+
			"the KDM was issued to. Drop both on the window, as you would real ones. The demo's are "+demo.KDM+" and "+demo.Key+" in "+dir+"."),
		controls.Choice{Label: "Leave it locked", Cancel: true},
		controls.Choice{Label: "Use the demo's KDM", Primary: true, Run: useKeys},
	)
}
