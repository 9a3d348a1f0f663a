package ui

import (
	"cmp"
	"errors"
	"path/filepath"
	"regexp"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// whenSafe runs then once the open show is saved, or the user has given up its changes.
func (e *editor) whenSafe(then func()) {
	if e.commitField(); !e.doc.dirty() {
		then()
		return
	}
	e.showModal("Save the changes to "+e.doc.name+"?", paragraph("They will be lost otherwise."),
		choice{label: "Don't save", run: then}, cancelChoice, choice{label: "Save", primary: true, run: func() { e.save(then) }})
}

// save writes the show to its file, or asks for one. then may be nil.
func (e *editor) save(then func()) {
	switch doc := e.doc; {
	case doc.path == "":
		e.saveRPLAs(then)
	case doc.kind == rplio.KindShow || e.writable(then):
		e.write(doc.path, doc.kind, then)
	}
}

// writable reports whether the show is a valid RPL. If not, it lists why and offers the show file.
func (e *editor) writable(then func()) bool {
	blockers := check.Blockers(e.show())
	if len(blockers) == 0 {
		return true
	}
	var lines []string
	for _, f := range blockers {
		lines = append(lines, strings.TrimPrefix(f.Node.Label()+": ", ": ")+f.Message)
	}
	e.showModal("This show is not a valid RPL yet",
		paragraph(bullets(lines)+"\n\nA show file keeps the work as it is, errors and all."),
		choice{label: "Go to the first error", run: func() { e.tabs.findings.visit(blockers[0]) }}, cancelChoice,
		choice{label: "Save show file…", primary: true, run: func() { e.saveShowAs(then) }})
	return false
}

func (e *editor) saveRPLAs(then func()) {
	if e.writable(then) {
		e.chooseURLs("Save RPL", "Choose file…", func() {
			e.pickOutput("Save RPL", ".xml", func(path string) {
				if rplio.IsShowName(path) {
					e.write(path, rplio.KindShow, then)
				} else {
					e.write(path, rplio.KindRPL, then)
				}
			})
		})
	}
}

func (e *editor) saveShowAs(then func()) {
	e.pickOutput("Save show file", rplio.ShowExtension, func(path string) { e.write(path, rplio.KindShow, then) })
}

var notInNames = regexp.MustCompile(`[\x00-\x1f<>:"/\\|?*]+`)

// pickOutput asks where to write. It adds the extension that Windows leaves
// out, and keeps the show's own CPLs and captions from being replaced.
func (e *editor) pickOutput(title, extension string, then func(path string)) {
	name := []rune(strings.Trim(notInNames.ReplaceAllString(e.doc.name, "_"), ". "))
	stem := strings.TrimSuffix(strings.TrimSuffix(string(name[:min(len(name), 60)]), ".xml"), rplio.ShowExtension)
	e.pick(pickSave, title, cmp.Or(stem, "show")+extension, func(path string) {
		if filepath.Ext(path) != "" {
			e.unlessNeeded(path, then)
		} else if path += extension; disk.StampOf(path) == (disk.Stamp{}) {
			then(path)
		} else {
			e.showModal("Replace "+filepath.Base(path)+"?", paragraph("A file of that name is already there."),
				choice{label: "Replace", run: func() { e.unlessNeeded(path, then) }}, cancelChoice)
		}
	})
}

func (e *editor) unlessNeeded(path string, then func(path string)) {
	if rplio.Needs(e.show(), e.sources, path) {
		e.tell("Choose another name", path+" is a part of this show, and would be lost.")
	} else {
		then(path)
	}
}

var errChangedOnDisk = errors.New("changed on disk")

func (e *editor) write(path string, kind rplio.Kind, then func()) {
	doc, show, revision := e.doc, e.show(), e.doc.Revision()
	own, expected := path == doc.path, doc.stamp
	e.say("Saving " + filepath.Base(path) + "…")
	e.queue(&e.saver, func() func() {
		var err error
		switch now := disk.StampOf(path); {
		case own && now != expected && now != e.lastWritten && now != (disk.Stamp{}):
			err = errChangedOnDisk
		case kind == rplio.KindShow:
			err = rplio.SaveShow(path, show)
		default:
			err = rplio.SaveRPL(path, show)
		}
		stamp := disk.StampOf(path)
		if err == nil {
			e.lastWritten = stamp
		}
		return func() {
			e.say("")
			switch {
			case errors.Is(err, errChangedOnDisk):
				e.askToOverwrite(doc, stamp, then)
			case err != nil:
				e.fail("The show was not saved", errors.Join(err, errors.New("the show is still open, and any older file is as it was")))
			case e.doc == doc:
				e.wrote(path, kind, stamp, revision, then)
			}
		}
	})
}

func (e *editor) askToOverwrite(doc *document, onDisk disk.Stamp, then func()) {
	if e.doc != doc {
		return
	}
	elsewhere := e.saveRPLAs
	if doc.kind == rplio.KindShow {
		elsewhere = e.saveShowAs
	}
	e.showModal(doc.name+" has changed on disk", paragraph("Another program or person has written to it since it was opened. Overwriting it loses their changes."),
		choice{label: "Overwrite", run: func() { doc.stamp = onDisk; e.write(doc.path, doc.kind, then) }}, cancelChoice,
		choice{label: "Save elsewhere…", primary: true, run: func() { elsewhere(then) }})
}

func (e *editor) wrote(path string, kind rplio.Kind, stamp disk.Stamp, revision model.Revision, then func()) {
	doc := e.doc
	// The RPL of a show file is an export: Save goes on writing the show file.
	exported := doc.kind == rplio.KindShow && kind == rplio.KindRPL && path != doc.path
	if !exported {
		doc.path, doc.kind, doc.name, doc.stamp, doc.saved, doc.opening = path, kind, filepath.Base(path), stamp, revision, nil
	}
	e.remember(path)
	e.recovery.autosave()
	e.analyse(e.show().Mappings)
	e.refreshChrome()
	e.say("Saved " + path)
	proceed := func() {
		if then != nil {
			e.whenSafe(then) // the show may have been edited during the save
		}
	}
	if exported || kind == rplio.KindShow || doc.toldOfStructure || !e.show().HasStructure() {
		proceed()
		return
	}
	doc.toldOfStructure = true
	e.showModal("The RPL is saved", paragraph("An RPL holds only the reels that have resources. It does not hold titles, compositions without captions, "+
		"gaps or tracks that are switched off. To go on with those later, save a show file too."),
		choice{label: "Not now", cancel: true, run: proceed}, choice{label: "Save show file…", primary: true, run: func() { e.saveShowAs(then) }})
}
