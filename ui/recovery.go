package ui

import (
	"crypto/rand"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"rpleditor/internal/base/disk"
	"rpleditor/model"
	"rpleditor/rplio"
)

// recovery keeps unsaved work in a slot on disk, from which the next start can
// take it if this one is killed.
type recovery struct {
	*editor
	worker   worker
	kept     *document // what the slot holds; nil if it is empty
	revision model.Revision

	mu      sync.Mutex // guards the rest, which the worker uses
	slot    *slot
	stopped bool
}

// slot is a show file, a note on where the work belongs, and a lock. The system
// frees the lock when its process dies, which tells a lost slot from one in use.
type slot struct {
	stem string
	lock *flock.Flock
}

// slotNote is stored as JSON, so its fields keep their names.
type slotNote struct {
	Name, Path string
	Kind       rplio.Kind
	Stamp      disk.Stamp
}

func claimSlot(stem string) (*slot, bool) {
	s := &slot{stem, flock.New(stem + ".lock")}
	locked, err := s.lock.TryLock()
	return s, locked && err == nil
}

func (s *slot) show() string { return s.stem + rplio.ShowExtension }
func (s *slot) note() string { return s.stem + ".json" }

func (s *slot) remove() {
	_ = os.Remove(s.show())
	_ = os.Remove(s.note())
	_ = s.lock.Unlock()
	_ = os.Remove(s.lock.Path())
}

func (r *recovery) dir() string { return filepath.Join(r.dataDir, "autosave") }

// snapshot gives the work that makes the slot match the window.
func (r *recovery) snapshot() func() error {
	if !r.doc.dirty() {
		return func() error {
			if r.slot != nil {
				r.slot.remove()
			}
			r.slot = nil
			return nil
		}
	}
	show, note := r.doc.Show(), slotNote{r.doc.name, r.doc.path, r.doc.kind, r.doc.stamp}
	return func() error {
		if err := os.MkdirAll(r.dir(), 0o700); err != nil {
			return err
		}
		if r.slot == nil {
			r.slot, _ = claimSlot(filepath.Join(r.dir(), rand.Text()))
		}
		if err := disk.Replace(r.slot.note(), func(w io.Writer) error { return json.NewEncoder(w).Encode(note) }); err != nil {
			return err
		}
		return rplio.SaveShow(r.slot.show(), show)
	}
}

// autosave brings the slot up to date, if it is behind.
func (r *recovery) autosave() {
	var doc *document
	var revision model.Revision
	if r.doc.dirty() {
		doc, revision = r.doc, r.doc.Revision()
	}
	if doc == r.kept && revision == r.revision {
		return
	}
	r.kept, r.revision = doc, revision
	write := r.snapshot()
	r.queue(&r.worker, func() func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.stopped {
			return func() {}
		}
		err := write()
		return func() {
			if err != nil {
				r.say("Autosave failed: " + err.Error())
			}
		}
	})
}

// stop writes or removes the slot for the last time.
func (r *recovery) stop() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.stopped = true
	_ = r.snapshot()() // there is no window left to tell
	if r.slot != nil {
		_ = r.slot.lock.Unlock()
	}
}

// offer looks for work that a dead process left, and asks about the first that it finds.
func (r *recovery) offer() {
	r.spawn(func() func() {
		for _, name := range disk.Names(r.dir()) {
			stem, isShow := strings.CutSuffix(filepath.Join(r.dir(), name), rplio.ShowExtension)
			if !isShow {
				continue
			}
			if lost, free := claimSlot(stem); free {
				note := slotNote{Name: "Untitled"}
				if data, err := os.ReadFile(lost.note()); err == nil {
					_ = json.Unmarshal(data, &note) // the show is worth having without it
				}
				doc, err := r.library.Open(lost.show())
				if err != nil {
					_ = lost.lock.Unlock() // perhaps a later release wrote it, and can read it
					continue
				}
				when := time.Unix(0, disk.StampOf(lost.show()).Modified)
				return func() { r.ask(lost, note, doc.Show, when) }
			}
		}
		return func() {}
	})
}

func (r *recovery) ask(lost *slot, note slotNote, show *model.Show, when time.Time) {
	recoverIt := func() {
		r.setDocument(&document{History: model.NewHistory(show), name: note.Name, path: note.Path, kind: note.Kind, stamp: note.Stamp, saved: neverSaved})
		// The old slot goes only once the work is safe in ours.
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.snapshot()() == nil {
			lost.remove()
		}
	}
	r.showModal("Recover "+note.Name+"?", paragraph(appName+" stopped before this work was saved. The autosave is from "+when.Format("2 January 2006, 15:04")+"."),
		choice{label: "Discard", run: func() { lost.remove(); r.offer() }},
		choice{label: "Later", cancel: true, run: func() { _ = lost.lock.Unlock() }},
		choice{label: "Recover", primary: true, run: func() { r.whenSafe(recoverIt) }})
}
