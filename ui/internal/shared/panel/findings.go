package panel

import (
	"slices"
	"strings"

	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/document"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/model/check"
)

// DescribeFinding gives all of a finding, with the times that its maker knows.
func DescribeFinding(layout *model.Layout, f *check.Finding) string {
	text := f.Message
	if times := review.TimesOf(layout, f); f.Node.Reel != nil && times.Show != "" {
		text += "\n" + isdcf.LabelOf(f.Node.Item.Name()).
			String() +
			", " + f.Node.Name() + " · " + strings.TrimSuffix(
			"show "+times.Show+", "+times.Local(),
			", ",
		)
	}
	if f.Accepted != "" {
		text += "\nAccepted: " + f.Accepted
	}
	return text + "\n" + string(f.Code) + " · " + f.Source()
}

// Fix applies a finding's fix, or its offer.
func (e Env) Fix(f *check.Finding) {
	fix := func() {
		if edit := f.Remedy(); e.Edited(*edit, e.Doc.Fix(f)) {
			e.Announce(edit.Name + ": done.")
		}
	}
	if f.Offer != nil && f.Cue > 0 && f.Code != check.OutOfSync {
		e.MayReword(fix, f.Node.Resource)
	} else {
		fix()
	}
}

// MayReword asks, once for a show, before words of an encrypted track are changed. Some of the resources may be nil.
func (e Env) MayReword(then func(), resources ...*model.Resource) {
	secret := slices.ContainsFunc(resources, func(res *model.Resource) bool {
		if res == nil {
			return false
		}
		_, src := e.Doc.Sources().Main(res)
		return src != nil && src.Decrypted
	})
	if !secret || e.Doc.MayHoldSecrets() {
		then()
		return
	}
	e.Kit.ShowModal("This track is encrypted", controls.Paragraph("All the words of a cue that you change are kept in the show file and "+
		"its autosave, in the clear. Changes of time keep no words."),
		controls.Choice{Label: "Change the words", Run: func() {
			e.Doc.AllowSecrets()
			then()
		}}, controls.Cancel)
}

// FileIn gives the first of a resource's files that is in a state.
func FileIn(sources model.Sources, state model.FileState, res *model.Resource) int {
	return slices.IndexFunc(res.Files, func(f model.File) bool { return sources[f] != nil && sources[f].State == state })
}

// GoToNewResource selects a reel's last resource.
func GoToNewResource(doc *document.Document, nav Navigator, reel model.Key) {
	if node, ok := doc.Layout().Find(reel); ok && len(node.Reel.Resources) > 0 {
		nav.GoTo(node.Reel.Resources[len(node.Reel.Resources)-1].Key, Nowhere)
	}
}

// SameTrack gives a test for one track, in any letter case.
func SameTrack(a model.Track) func(model.Track) bool {
	return func(b model.Track) bool { return a.Folded() == b.Folded() }
}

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

// ConfirmClear asks before decrypted text leaves the program, and says what will be in the clear.
// With nothing decrypted it asks nothing. Enter never agrees.
func (e Env) ConfirmClear(what, verb string, without controls.Choice, then func(keys.Secrecy)) {
	names := decryptedTracks(e.Doc)
	if names == nil {
		then(keys.KeepSecret)
		return
	}
	e.Kit.ShowModal("These captions are encrypted", controls.Paragraph(what+"\n\n"+controls.Bullets(names)),
		controls.Choice{Label: verb, Run: func() { then(keys.Decrypt) }}, without)
}
