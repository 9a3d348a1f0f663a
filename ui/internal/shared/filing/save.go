package filing

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"rpleditor/internal/base/version"
	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

// Saver is the dialogs of saving, exporting and recovering.
type Saver struct {
	panel.Env
	Files    *panel.FileChooser
	Prefs    panel.Preferences
	Nav      panel.Navigator
	Remember func(path string)
	Devices  func() []string // sentences for the report
	// toldOfStructure lasts as long as the show of which the user knows that an RPL cannot hold all.
	toldOfStructure context.Context
}

// WhenSafe runs then once the open show is saved, or the user has given up its changes.
func (s *Saver) WhenSafe(then func()) {
	s.Kit.BeforeAction()
	s.Doc.AfterSaves(func() {
		if !s.Doc.Dirty() {
			then()
			return
		}
		what := "the changes to "
		if s.Doc.OnlyWatched() {
			what = "your review of "
		}
		s.Kit.ShowModal(
			"Save "+what+s.Doc.Origin().Name+"?",
			controls.Paragraph("That will be lost otherwise."),
			controls.Choice{
				Label: "Don't save", Run: then,
			},
			controls.Cancel,
			controls.Choice{Label: "Save", Primary: true, Run: func() { s.Save(then) }},
		)
	})
}

// Save writes the show to its file, or asks for one. then may be nil.
func (s *Saver) Save(then func()) {
	switch origin := s.Doc.Origin(); {
	case origin.Kind != rplio.KindShow && (s.Doc.Show().NeedsShowFile() || s.Doc.OnlyWatched()): // which an RPL cannot hold
		s.SaveShowAs(then)
	case origin.Path == "":
		s.SaveRPLAs(then)
	case origin.Kind == rplio.KindShow || s.writable(then):
		s.write(origin.Path, origin.Kind, then)
	}
}

// writable reports whether the show is a valid RPL. If not, it lists why and offers the show file.
func (s *Saver) writable(then func()) bool {
	blockers := check.Blockers(s.Doc.Show())
	if len(blockers) == 0 {
		return true
	}
	var lines []string
	for _, f := range blockers {
		lines = append(lines, strings.TrimPrefix(f.Node.Label()+": ", ": ")+f.Message)
	}
	s.Kit.ShowModal("This show is not a valid RPL yet",
		controls.Paragraph(controls.Bullets(lines)+"\n\nA show file keeps the work as it is, errors and all."),
		controls.Choice{Label: "Go to the first error", Run: func() { s.Nav.Visit(&blockers[0]) }}, controls.Cancel,
		controls.Choice{Label: "Save show file…", Primary: true, Run: func() { s.SaveShowAs(then) }})
	return false
}

func (s *Saver) SaveRPLAs(then func()) {
	if !s.writable(then) {
		return
	}
	s.ChooseURLs("Save RPL", "Choose file…", func() {
		s.Files.PickOutput("Save RPL", ".xml", func(path string) {
			if rplio.IsShowName(path) {
				s.write(path, rplio.KindShow, then)
			} else {
				s.write(path, rplio.KindRPL, then)
			}
		})
	})
}

func (s *Saver) SaveShowAs(then func()) {
	s.Files.PickOutput("Save show file", rplio.ShowExtension, func(path string) { s.write(path, rplio.KindShow, then) })
}

func (s *Saver) write(path string, kind rplio.Kind, then func()) {
	if kind == rplio.KindShow || !s.Doc.Show().Mended() {
		s.writeWith(path, kind, keys.KeepSecret, then)
		return
	}
	s.ConfirmClear(
		"Those of these tracks that you have mended are written beside the RPL, in the clear.",
		"Save in the clear",
		controls.Cancel,
		func(secrecy keys.Secrecy) { s.writeWith(path, kind, secrecy, then) },
	)
}

func (s *Saver) writeWith(path string, kind rplio.Kind, secrecy keys.Secrecy, then func()) {
	open := s.Doc.WhileOpen()
	s.Announce("Saving " + filepath.Base(path) + "…")
	s.Doc.SaveWith(path, kind, secrecy, func(whole bool, err error) {
		s.Announce("")
		changed, isChanged := errors.AsType[*document.ChangedOnDiskError](err)
		switch {
		case isChanged && open.Err() == nil:
			s.askToOverwrite(changed, path, kind, then)
		case err != nil:
			s.Kit.Fail("The show was not saved", errors.Join(err, errors.New("the show is still open, and any older file is as it was")))
		case open.Err() == nil:
			s.Remember(path)
			s.Announce("Saved " + path)
			s.wrote(kind, whole, then)
		}
	})
}

func (s *Saver) askToOverwrite(changed *document.ChangedOnDiskError, path string, kind rplio.Kind, then func()) {
	elsewhere := s.SaveRPLAs
	if kind == rplio.KindShow {
		elsewhere = s.SaveShowAs
	}
	overwrite := func() {
		changed.Overwrite()
		s.write(path, kind, then)
	}
	s.Kit.ShowModal(filepath.Base(path)+" has changed on disk",
		controls.Paragraph("Another program or person has written to it since it was opened. Overwriting it loses their changes."),
		controls.Choice{Label: "Overwrite", Run: overwrite}, controls.Cancel,
		controls.Choice{Label: "Save elsewhere…", Primary: true, Run: func() { elsewhere(then) }})
}

func (s *Saver) wrote(kind rplio.Kind, whole bool, then func()) {
	proceed := func() {
		if then != nil {
			s.WhenSafe(then) // the show may have been edited during the save
		}
	}
	if leftOut := s.leftOut(); kind == rplio.KindRPL && leftOut != "" {
		s.Kit.ShowModal("The RPL is saved, without some cues", controls.Paragraph(leftOut+"\n\nA show file keeps them."),
			controls.Choice{Label: "OK", Primary: true, Cancel: true, Run: proceed})
		return
	}
	if !whole || kind == rplio.KindShow || (s.toldOfStructure != nil && s.toldOfStructure.Err() == nil) || !s.Doc.Show().HasStructure() {
		proceed()
		return
	}
	s.toldOfStructure = s.Doc.WhileOpen()
	wrapped := ""
	for _, src := range s.Doc.Sources() {
		if src.Wrapper != nil && (src.Text != nil || src.State == model.Encrypted) {
			wrapped = "It names MXF files, and caption devices fetch XML: Export bundle unwraps them.\n\n"
		}
	}
	s.Kit.ShowModal(
		"The RPL is saved",
		controls.Paragraph(wrapped+"An RPL holds only the reels that have resources. It does not hold titles, "+
			"compositions without captions, gaps or tracks that are switched off. To go on with those later, save a show file too."),
		controls.Choice{Label: "Not now", Cancel: true, Run: proceed},
		controls.Choice{Label: "Save show file…", Primary: true, Run: func() { s.SaveShowAs(then) }},
	)
}

// leftOut says what the files that are written for mended tracks do not have, a sentence to a line.
func (s *Saver) leftOut() string {
	return strings.Join(exporter.LeftOut(s.Doc.Layout(), s.Doc.Sources(), exporter.OfMends), "\n")
}

// OfferRecovery asks about work that a run of the program left when it was killed.
func (s *Saver) OfferRecovery() {
	s.Doc.FindLost(func(lost *document.Lost) {
		text := version.AppName + " stopped before this work was saved. The autosave is from " + lost.Time.Format(
			"2 January 2006, 15:04",
		) + "."
		if lost.InUse {
			text += " It may also still be open in another window, which cannot be told on this disk."
		}
		s.Kit.AfterDialogs(func() {
			s.Kit.ShowModal("Recover "+lost.Name+"?", controls.Paragraph(text),
				controls.Choice{Label: "Discard", Run: func() { s.Doc.Discard(lost, s.OfferRecovery) }},
				controls.Choice{Label: "Later", Cancel: true, Run: func() { s.Doc.Leave(lost) }},
				controls.Choice{Label: "Recover", Primary: true, Run: func() { s.WhenSafe(func() { s.Doc.Recover(lost) }) }})
		})
	})
}
