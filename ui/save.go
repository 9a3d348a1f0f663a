package ui

import (
	"errors"
	"path/filepath"
	"strings"

	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// saver is the dialogs of saving, exporting and recovering.
type saver struct {
	env
	files    *fileChooser
	prefs    preferences
	nav      navigator
	remember func(path string)
	devices  func() []string // sentences for the report
	// toldOfStructure holds for the show of which the user knows that an RPL cannot hold all.
	toldOfStructure func() bool
}

// whenSafe runs then once the open show is saved, or the user has given up its changes.
func (s *saver) whenSafe(then func()) {
	s.kit.BeforeAction()
	s.doc.AfterSaves(func() {
		if !s.doc.Dirty() {
			then()
			return
		}
		s.kit.ShowModal(
			"Save the changes to "+s.doc.Origin().Name+"?",
			controls.Paragraph("They will be lost otherwise."),
			controls.Choice{
				Label: "Don't save", Run: then,
			},
			controls.Cancel,
			controls.Choice{Label: "Save", Primary: true, Run: func() { s.save(then) }},
		)
	})
}

// save writes the show to its file, or asks for one. then may be nil.
func (s *saver) save(then func()) {
	switch origin := s.doc.Origin(); {
	case origin.Kind != rplio.KindShow && s.doc.Show().HasReview(): // which an RPL cannot hold
		s.saveShowAs(then)
	case origin.Path == "":
		s.saveRPLAs(then)
	case origin.Kind == rplio.KindShow || s.writable(then):
		s.write(origin.Path, origin.Kind, then)
	}
}

// writable reports whether the show is a valid RPL. If not, it lists why and offers the show file.
func (s *saver) writable(then func()) bool {
	blockers := check.Blockers(s.doc.Show())
	if len(blockers) == 0 {
		return true
	}
	var lines []string
	for _, f := range blockers {
		lines = append(lines, strings.TrimPrefix(f.Node.Label()+": ", ": ")+f.Message)
	}
	s.kit.ShowModal("This show is not a valid RPL yet",
		controls.Paragraph(controls.Bullets(lines)+"\n\nA show file keeps the work as it is, errors and all."),
		controls.Choice{Label: "Go to the first error", Run: func() { s.nav.visit(&blockers[0]) }}, controls.Cancel,
		controls.Choice{Label: "Save show file…", Primary: true, Run: func() { s.saveShowAs(then) }})
	return false
}

func (s *saver) saveRPLAs(then func()) {
	if !s.writable(then) {
		return
	}
	s.chooseURLs("Save RPL", "Choose file…", func() {
		s.files.pickOutput("Save RPL", ".xml", func(path string) {
			if rplio.IsShowName(path) {
				s.write(path, rplio.KindShow, then)
			} else {
				s.write(path, rplio.KindRPL, then)
			}
		})
	})
}

func (s *saver) saveShowAs(then func()) {
	s.files.pickOutput("Save show file", rplio.ShowExtension, func(path string) { s.write(path, rplio.KindShow, then) })
}

func (s *saver) write(path string, kind rplio.Kind, then func()) {
	sameShow := s.doc.Ticket()
	s.announce("Saving " + filepath.Base(path) + "…")
	s.doc.Save(path, kind, func(whole bool, err error) {
		s.announce("")
		changed, isChanged := errors.AsType[*document.ChangedOnDiskError](err)
		switch {
		case isChanged && sameShow():
			s.askToOverwrite(changed, path, kind, then)
		case err != nil:
			s.kit.Fail("The show was not saved", errors.Join(err, errors.New("the show is still open, and any older file is as it was")))
		case sameShow():
			s.remember(path)
			s.announce("Saved " + path)
			s.wrote(kind, whole, then)
		}
	})
}

func (s *saver) askToOverwrite(changed *document.ChangedOnDiskError, path string, kind rplio.Kind, then func()) {
	elsewhere := s.saveRPLAs
	if kind == rplio.KindShow {
		elsewhere = s.saveShowAs
	}
	overwrite := func() {
		changed.Overwrite()
		s.write(path, kind, then)
	}
	s.kit.ShowModal(filepath.Base(path)+" has changed on disk",
		controls.Paragraph("Another program or person has written to it since it was opened. Overwriting it loses their changes."),
		controls.Choice{Label: "Overwrite", Run: overwrite}, controls.Cancel,
		controls.Choice{Label: "Save elsewhere…", Primary: true, Run: func() { elsewhere(then) }})
}

func (s *saver) wrote(kind rplio.Kind, whole bool, then func()) {
	proceed := func() {
		if then != nil {
			s.whenSafe(then) // the show may have been edited during the save
		}
	}
	if !whole || kind == rplio.KindShow || (s.toldOfStructure != nil && s.toldOfStructure()) || !s.doc.Show().HasStructure() {
		proceed()
		return
	}
	s.toldOfStructure = s.doc.Ticket()
	s.kit.ShowModal("The RPL is saved", controls.Paragraph("An RPL holds only the reels that have resources. It does not hold titles, "+
		"compositions without captions, gaps or tracks that are switched off. To go on with those later, save a show file too."),
		controls.Choice{Label: "Not now", Cancel: true, Run: proceed},
		controls.Choice{Label: "Save show file…", Primary: true, Run: func() { s.saveShowAs(then) }})
}

// offerRecovery asks about work that a run of the program left when it was killed.
func (s *saver) offerRecovery() {
	s.doc.FindLost(func(lost *document.Lost) {
		text := appName + " stopped before this work was saved. The autosave is from " + lost.Time.Format("2 January 2006, 15:04") + "."
		if lost.InUse {
			text += " It may also still be open in another window, which cannot be told on this disk."
		}
		s.kit.AfterDialogs(func() {
			s.kit.ShowModal("Recover "+lost.Name+"?", controls.Paragraph(text),
				controls.Choice{Label: "Discard", Run: func() { s.doc.Discard(lost, s.offerRecovery) }},
				controls.Choice{Label: "Later", Cancel: true, Run: func() { s.doc.Leave(lost) }},
				controls.Choice{Label: "Recover", Primary: true, Run: func() { s.whenSafe(func() { s.doc.Recover(lost) }) }})
		})
	})
}
