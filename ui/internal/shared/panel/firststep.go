package panel

import (
	"rpleditor/internal/document"
	"rpleditor/model"
	"rpleditor/rplio"
)

// FirstStep says what to do with a show that is being started from nothing, of which a verdict would say only that.
// It gives nothing for any other show, and so for an empty RPL, which is at fault.
func FirstStep(doc *document.Document) string {
	show := doc.Show()
	if !doc.IsOpen() || doc.Origin().Kind == rplio.KindRPL || show.Subject.Kind == model.OfRPL {
		return ""
	}
	for node := range doc.Layout().Nodes() {
		if node.Resource != nil || node.Item.CPL != nil || node.Item.IsAwaited() {
			return ""
		}
	}
	if len(doc.Layout().Reels) == 0 {
		return "This show is empty. Press Add DCPs, or drop DCP folders on the window."
	}
	return "This show has no text yet. Drop a timed-text file on a reel, or choose Show > Add empty resource."
}
