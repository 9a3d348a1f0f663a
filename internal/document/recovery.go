package document

import (
	cryptorand "crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/disk"
	"rpleditor/model"
	"rpleditor/rplio"
)

// recovery keeps unsaved work in a slot on disk, from which the next start can take it if this one is killed.
type recovery struct {
	dir     string
	queue   background.Queue
	kept    keptState // what the slot holds, or is about to
	failing bool

	adopted []*slot // whose work was recovered; they go once it is safe in ours

	mu      sync.Mutex // guards the rest, which the queue's jobs use
	slot    *slot
	stopped bool
}

type keptState struct {
	work     *work // nil for an empty slot
	revision model.Revision
	viewed   int
	stamp    disk.Stamp
}

// slot is a show file, a note on where the work belongs, and a lock. The system
// frees the lock when its process dies, which tells a lost slot from one in use.
type slot struct {
	stem string
	lock *flock.Flock
}

// claimSlot gives an error where the file system cannot lock at all. It cannot be told then whether the slot is in use.
func claimSlot(stem string) (s *slot, free bool, err error) {
	s = &slot{stem, flock.New(stem + ".lock")}
	free, err = s.lock.TryLock()
	return s, free, err
}

func (s *slot) show() string { return s.stem + rplio.ShowExtension }
func (s *slot) note() string { return s.stem + ".json" }

func (s *slot) remove() {
	_ = os.Remove(s.show())
	_ = os.Remove(s.note())
	_ = s.lock.Unlock()
	_ = os.Remove(s.lock.Path())
}

// snapshot gives the work that makes the slot match the document. Its caller holds the lock.
func (d *Document) snapshot() func() error {
	r := &d.recovery
	if !d.Dirty() {
		return func() error {
			if r.slot != nil {
				r.slot.remove()
			}
			r.slot = nil
			return nil
		}
	}
	show, origin, watched := d.withReview(d.reviewed()), d.work.Origin, d.work.viewing.Clone()
	return func() error {
		if err := os.MkdirAll(r.dir, 0o700); err != nil {
			return err
		}
		if r.slot == nil {
			r.slot, _, _ = claimSlot(filepath.Join(r.dir, cryptorand.Text())) // unlocked work is better than none
		}
		if err := disk.Replace(r.slot.note(), func(w io.Writer) error { return json.NewEncoder(w).Encode(origin) }); err != nil {
			return err
		}
		return rplio.SaveShow(r.slot.show(), watched.Into(show))
	}
}

// Autosave brings the slot up to date, if it is behind or the last try failed.
func (d *Document) Autosave() {
	r, wanted := &d.recovery, keptState{}
	if d.Dirty() {
		wanted = keptState{work: d.work, revision: d.work.Revision(), viewed: d.work.viewed, stamp: d.work.Stamp}
	}
	if wanted == r.kept && !r.failing {
		return
	}
	r.kept = wanted
	write, adopted := d.snapshot(), r.adopted
	r.queue.Replace(d.run, func() func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.stopped {
			return nil
		}
		err := write()
		for _, old := range adopted {
			if err == nil {
				old.remove()
			}
		}
		return func() {
			if err == nil {
				r.adopted = slices.DeleteFunc(slices.Clone(r.adopted), func(s *slot) bool { return slices.Contains(adopted, s) })
			} else {
				d.OnProblem(fmt.Errorf("autosave failed, and will be tried again: %w", err))
			}
			r.failing = err != nil
		}
	})
}

// Close writes or removes the slot for the last time. It alone touches files on the owner's goroutine.
func (d *Document) Close() {
	d.opened.End()
	defer d.shelf.Close()
	r := &d.recovery
	r.mu.Lock()
	defer r.mu.Unlock()
	r.stopped = true
	_ = d.snapshot()() // there is no window left to tell
	if r.slot != nil {
		_ = r.slot.lock.Unlock()
	}
}

// Lost is work that another run of the program left.
type Lost struct {
	Name  string
	Time  time.Time
	InUse bool // it may still be open in another window, since locks do not work here

	slot   *slot
	opened Opened
}

// FindLost calls found with the first autosave whose program is gone, if there is one.
func (d *Document) FindLost(found func(*Lost)) {
	r := &d.recovery

	d.run.Spawn(func() func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		for _, name := range disk.Names(r.dir) {
			stem, isShow := strings.CutSuffix(filepath.Join(r.dir, name), rplio.ShowExtension)
			if !isShow || (r.slot != nil && r.slot.stem == stem) {
				continue
			}
			if lost := readLost(stem); lost != nil {
				return func() { found(lost) }
			}
		}
		return nil
	})
}

func readLost(stem string) *Lost {
	s, free, lockErr := claimSlot(stem)
	if !free && lockErr == nil {
		return nil
	}
	doc, err := new(rplio.Library).Open(s.show())
	if err != nil {
		_ = s.lock.Unlock() // perhaps a later release wrote it, and can read it
		return nil
	}
	opened := Opened{Origin: Origin{Name: "Untitled"}, Show: doc.Show, Unsaved: true}
	if data, err := os.ReadFile(s.note()); err == nil {
		_ = json.Unmarshal(data, &opened.Origin) // the show is worth having without it
	}
	return &Lost{Name: opened.Name, Time: time.Unix(0, disk.StampOf(s.show()).Modified), InUse: lockErr != nil, slot: s, opened: opened}
}

// Recover opens lost work in place of the present show.
func (d *Document) Recover(lost *Lost) {
	d.recovery.adopted = append(slices.Clip(d.recovery.adopted), lost.slot)
	d.Replace(&lost.opened)
}

// Discard deletes lost work, and then calls done.
func (d *Document) Discard(lost *Lost, done func()) {
	d.run.Spawn(func() func() {
		lost.slot.remove()
		return done
	})
}

// Leave keeps lost work for a later start.
func (d *Document) Leave(lost *Lost) {
	d.run.Spawn(func() func() {
		_ = lost.slot.lock.Unlock()
		return nil
	})
}
