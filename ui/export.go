package ui

import (
	"path/filepath"
	"slices"

	"rpleditor/internal/deliver"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/rplio"
)

// decryptedTracks names the tracks that are read with a key.
func decryptedTracks(doc *document.Document) (names []string) {
	for p, res := range doc.Layout().Resources() {
		name := p.Item.Name() + " · " + res.Track().String()
		if _, src := doc.Sources().Main(res); src != nil && src.Decrypted && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// confirmClear asks before decrypted text leaves the program, and says what will be in the clear.
// With nothing decrypted it asks nothing. Enter never agrees.
func (e env) confirmClear(what, verb string, without controls.Choice, then func(deliver.Secrecy)) {
	names := decryptedTracks(e.doc)
	if names == nil {
		then(deliver.KeepSecret)
		return
	}
	e.kit.ShowModal("These captions are encrypted", controls.Paragraph(what+"\n\n"+controls.Bullets(names)),
		controls.Choice{Label: verb, Run: func() { then(deliver.Decrypt) }}, without)
}

func (s *saver) exportBundle() {
	if !s.writable(nil) {
		return
	}
	const what = "The bundle will hold the words, fonts and images of these tracks in the clear. Anyone who has the folder can read them."
	s.confirmClear(what, "Export in the clear", controls.Cancel, func(secrecy deliver.Secrecy) {
		s.files.pick(pickFolder, "Choose a folder for the bundle", "", func(dir string) {
			s.files.confirmReplace(filepath.Join(dir, rplio.BundleName), func(path string) {
				s.kit.Busy("Exporting the bundle", s.doc.ExportBundle(path, secrecy), func() {
					s.kit.Tell("The bundle is ready",
						"Put the folder "+dir+" on any web server, and point the caption device at "+rplio.BundleName+".")
				})
			})
		})
	})
}

func (s *saver) exportReport() {
	s.exportFindings("QC report", ".html", func(path string, secrecy deliver.Secrecy) document.Export {
		return s.doc.ExportReport(path, secrecy, s.devices())
	})
}

func (s *saver) exportCSV() { s.exportFindings("list of findings and notes", ".csv", s.doc.ExportCSV) }

func (s *saver) exportFindings(what, extension string, export func(string, deliver.Secrecy) document.Export) {
	write := func(secrecy deliver.Secrecy) {
		s.files.pickOutput("Save the "+what, extension, func(path string) {
			s.kit.Busy("Writing the "+what, export(path, secrecy), func() { s.announce("Saved the " + what + " as " + path) })
		})
	}
	without := controls.Choice{Label: "Leave the words out", Primary: true, Cancel: true, Run: func() { write(deliver.KeepSecret) }}
	s.confirmClear("Findings can quote words and characters of these tracks. Those would be in the clear in the "+what+".",
		"Quote them", without, write)
}
