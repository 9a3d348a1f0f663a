package filing

import (
	"path/filepath"
	"strings"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

func (s *Saver) ExportBundle() {
	if !s.writable(nil) {
		return
	}
	const what = "The bundle will hold the words, fonts and images of these tracks in the clear. Anyone who has the folder can read them."
	s.ConfirmClear(what, "Export in the clear", controls.Cancel, func(secrecy keys.Secrecy) {
		s.Files.Pick(panel.PickOutputFolder, "Choose a folder for the bundle", "", func(dir string) {
			s.Files.ConfirmReplace(filepath.Join(dir, rplio.BundleName), func(path string) {
				s.Kit.Busy("Exporting the bundle", s.Doc.ExportBundle(path, secrecy), func() {
					use := "Put the folder " + dir + " on any web server, and point the caption device at " + rplio.BundleName + "."
					s.Kit.Tell("The bundle is ready", strings.TrimSpace(use+"\n\n"+s.leftOut()))
				})
			})
		})
	})
}

func (s *Saver) ExportReport() {
	s.exportFindings("QC report", ".html", func(path string, secrecy keys.Secrecy) document.Export {
		return s.Doc.ExportReport(path, secrecy, s.Devices())
	})
}

func (s *Saver) ExportCSV() { s.exportFindings("list of findings and notes", ".csv", s.Doc.ExportCSV) }

func (s *Saver) exportFindings(what, extension string, export func(string, keys.Secrecy) document.Export) {
	write := func(secrecy keys.Secrecy) {
		s.Files.PickOutput("Save the "+what, extension, func(path string) {
			s.Kit.Busy("Writing the "+what, export(path, secrecy), func() { s.Announce("Saved the " + what + " as " + path) })
		})
	}
	without := controls.Choice{Label: "Leave the words out", Primary: true, Cancel: true, Run: func() { write(keys.KeepSecret) }}
	s.ConfirmClear("Findings can quote words and characters of these tracks. Those would be in the clear in the "+what+".",
		"Quote them", without, write)
}
