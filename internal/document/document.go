// Package document is the open show, with its history, files, findings and
// selection, and its saving, autosave and recovery. It has no Fyne.
//
// A Document belongs to one goroutine, on which it touches no file. It tells its
// listeners what has changed. Background work is tied to a context that ends with the
// state that it is for, and its result is then dropped.
package document

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"time"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/disk"
	"rpleditor/internal/qc/signoff"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// Change is a set of things that have changed.
type Change uint16

// The changes.
const (
	Replaced    Change = 1 << iota // another show is open, or none; every other change comes with it
	Edited                         // Layout
	FilesRead                      // Sources
	Checked                        // Result
	Selected                       // Selection
	Saved                          // the name, the path, or whether there is unsaved work
	MediaFound                     // Programme
	Progressed                     // Progress, and with it the waveform
	KeysChanged                    // Keys

	everything = ^Change(0)
)

// Document holds one show at a time.
type Document struct {
	// Library is safe on any goroutine.
	Library *rplio.Library
	// OnProblem is told of a failure in work that the user did not ask for. It must be set.
	OnProblem func(error)

	run       background.Runner
	now       func() time.Time
	listeners []listener

	work      *work // nil with nothing open
	layout    *model.Layout
	selection Selection
	// opened lasts until another show is opened, and unchanged until the next edit.
	opened, unchanged background.Scope
	// Reviewing is set while the user reviews, so that what they watch is work to be saved.
	Reviewing bool
	analysis
	programmeState
	keyState
	saves    background.Queue
	recovery recovery
}

type listener struct {
	wants  Change
	notify func()
}

// work is one open show, and how it stands to its file.
type work struct {
	*model.History
	Origin
	saved   model.Revision
	viewing signoff.Viewing
	// viewed counts the changes to viewing, options and hashes that are work, and viewedSaved those that a file has.
	viewed, viewedSaved int
	// resaved leads from an RPL that was under review to the one that it has since been saved as.
	resaved        map[model.Subject]model.Subject
	secretsAllowed bool
}

func (w *work) watchedMore() { w.viewed++ }

// reviewed gives the show with what is under review now. Undo does not take back a saving.
func (d *Document) reviewed() *model.Show {
	show := d.Show()
	if later, moved := d.work.resaved[show.Subject]; moved {
		show = new(*show)
		show.Subject = later
	}
	return show
}

// Origin is where a show came from, and so where Save writes.
type Origin struct {
	Name   string
	Path   string // empty until there is such a file
	Kind   rplio.Kind
	Stamp  disk.Stamp   // of Path, when it was last read or written
	Digest model.Digest `json:"-"` // likewise, where that is known
	// Inputs are the other files that it was made of, which no output may replace.
	Inputs []string
}

// Opened is a show that is ready to become the document.
type Opened struct {
	Origin
	Show    *model.Show
	Unsaved bool // it is in no file as it is
}

const neverSaved model.Revision = -1

// Config is what a Document needs of the system.
type Config struct {
	Runner   background.Runner
	Now      func() time.Time
	DataDir  string // holds the autosaves
	CacheDir string // and this the waveforms; empty for none
}

// New makes a Document with nothing open.
func New(c Config) *Document {
	d := &Document{Library: &rplio.Library{}, run: c.Runner, now: c.Now, layout: new(model.Show).Layout()}
	d.recovery.dir, d.shelf.CacheDir = filepath.Join(c.DataDir, "autosave"), c.CacheDir
	d.usual.Profile, d.progress = check.RPL, map[verdict.Task]Progress{}
	d.resetAnalysis()
	return d
}

// Listen calls notify after each change of one of some kinds.
func (d *Document) Listen(wants Change, notify func()) {
	d.listeners = append(d.listeners, listener{wants, notify})
}

func (d *Document) notify(c Change) {
	for _, l := range d.listeners {
		if l.wants&c != 0 {
			l.notify()
		}
	}
}

// IsOpen reports whether there is a show.
func (d *Document) IsOpen() bool { return d.work != nil }

// Layout gives the show, laid out. With nothing open it is empty.
func (d *Document) Layout() *model.Layout { return d.layout }

// Show gives the show.
func (d *Document) Show() *model.Show { return d.layout.Show }

// Origin says where the show came from. It is zero with nothing open.
func (d *Document) Origin() Origin {
	if d.work == nil {
		return Origin{}
	}
	return d.work.Origin
}

// Dirty reports work that is in no file.
func (d *Document) Dirty() bool {
	return d.work != nil && (d.work.Revision() != d.work.saved || d.work.viewed != d.work.viewedSaved)
}

// OnlyWatched reports that all the work which is in no file is what has been watched or hashed, or the options.
func (d *Document) OnlyWatched() bool { return d.Dirty() && d.work.Revision() == d.work.saved }

// WhileOpen gives a context that ends when another show is opened, for work that outlasts the call.
func (d *Document) WhileOpen() context.Context { return d.opened.Context() }

// Replace opens a show in place of the present one, or with nil closes that. The caller has asked about unsaved work.
func (d *Document) Replace(o *Opened) {
	d.work, d.selection = nil, Selection{}
	d.opened.Renew(context.Background())
	d.shelf.Close()
	if o != nil {
		d.work = &work{
			History: model.NewHistory(o.Show), Origin: o.Origin,
			viewing: signoff.ViewingIn(o.Show), resaved: map[model.Subject]model.Subject{},
		}
		if o.Unsaved {
			d.work.saved = neverSaved
		}
	}
	d.resetAnalysis()
	d.resetMedia()
	d.changed(everything)
	d.Autosave()
}

var errNothingOpen = errors.New("no show is open")

// Do makes an edit.
func (d *Document) Do(edit model.Edit) error {
	w := d.work
	if w == nil {
		return errNothingOpen
	}
	before := w.Revision()
	if err := w.Do(edit); err != nil || w.Revision() == before {
		return err
	}

	d.changed(Edited | Selected | Saved)
	return nil
}

// Undo takes back the last edit, if there is one.
func (d *Document) Undo() { d.travel((*model.History).Undo) }

// Redo applies the last undone edit, if there is one.
func (d *Document) Redo() { d.travel((*model.History).Redo) }

func (d *Document) travel(step func(*model.History)) {
	if d.work == nil {
		return
	}
	before := d.work.Revision()
	step(d.work.History)
	if d.work.Revision() != before {
		d.changed(Edited | Selected | Saved)
	}
}

// UndoName names what Undo takes back, or gives nothing.
func (d *Document) UndoName() string {
	if d.work == nil {
		return ""
	}
	return d.work.UndoName()
}

// RedoName names what Redo applies, or gives nothing.
func (d *Document) RedoName() string {
	if d.work == nil {
		return ""
	}
	return d.work.RedoName()
}

func (d *Document) changed(c Change) {
	d.unchanged.Renew(d.opened.Context())
	cue, hadCue := d.Cue()
	d.layout = new(model.Show).Layout()
	if d.work != nil {
		d.layout = d.work.Show().Layout()
	}
	d.selection.resolve(d.layout)
	if hadCue {
		d.followCue(cue)
	}
	d.check()
	d.findMedia()
	d.notify(c)
}

// Prepare makes an edit that has to read files first, and then calls done, unless another show has been opened meanwhile.
func (d *Document) Prepare(prepare func(*model.Show) model.Edit, done func(model.Edit, error)) {
	show := d.Show()
	d.run.Spawn(background.While(d.WhileOpen(), func() func() {
		edit := prepare(show)
		return func() { done(edit, d.Do(edit)) }
	}))
}

// Insert makes an edit that adds opened files to the show, and lets each VF find its OV.
func (d *Document) Insert(edit model.Edit, docs []*rplio.Document, done func(model.Edit, error)) {
	if d.work == nil {
		return
	}
	for _, doc := range docs {
		d.work.Inputs = append(slices.Clip(d.work.Inputs), doc.Path)
	}
	d.Prepare(func(show *model.Show) model.Edit {
		if next, err := edit.Apply(show); err == nil {
			return model.Batch(edit.Name, edit, d.Library.Link(next))
		}
		return edit
	}, done)
}

// Watch notes that [from, to) has played at normal speed.
func (d *Document) Watch(from, to model.Position) {
	w := d.work
	if w != nil && w.viewing.Add(d.layout, d.verdict.Options, from, to) {
		d.learned()
	}
}

// Watched gives what has played.
func (d *Document) Watched() signoff.Watched {
	if d.work == nil {
		return nil
	}
	return d.work.viewing.Watched
}

// Tick is to be called each second.
func (d *Document) Tick() {
	d.Autosave()
	d.watchKeys()
	d.watchFiles()
}
