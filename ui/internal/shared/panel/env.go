package panel

import (
	"strings"

	"fyne.io/fyne/v2"

	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// Env is what every panel and every group of commands is given. None of it leads to the window, or to another panel.
type Env struct {
	Doc      *document.Document
	Kit      *controls.Kit
	Playhead *playhead
	// Announce puts a message in the status bar until the next edit.
	Announce func(message string)
}

// Edit makes an edit, and reports whether it was possible.
func (e Env) Edit(edit model.Edit) bool { return e.Edited(edit, e.Doc.Do(edit)) }

// Edited says why an edit was not possible, if it was not.
func (e Env) Edited(edit model.Edit, err error) bool {
	if err != nil {
		e.Announce(edit.Name + ": " + err.Error() + ".")
	}
	return err == nil
}

// SelectKeys first takes in what is being typed, since that is meant for what was selected.
func (e Env) SelectKeys(keys ...model.Key) {
	e.Kit.BeforeAction()
	e.Doc.Select(keys...)
}

// SelectCue is SelectKeys for a cue.
func (e Env) SelectCue(ref model.CueRef) {
	e.Kit.BeforeAction()
	e.Doc.SelectCue(ref)
}

// SelectCueByClick is SelectByClick for a cue.
func (e Env) SelectCueByClick(ref model.CueRef, held fyne.KeyModifier) {
	e.Kit.BeforeAction()
	switch {
	case held&(fyne.KeyModifierControl|fyne.KeyModifierSuper) != 0:
		e.Doc.SelectCueAlso(ref)
	case held&fyne.KeyModifierShift != 0:
		e.Doc.SelectCuesTo(ref)
	default:
		e.Doc.SelectCue(ref)
	}
}

// SeenAt gives the first position at which a cue's words are seen in full: past its fade, and on its reel.
func (e Env) SeenAt(cue model.Showing) model.Position {
	var fade model.Units
	if text := e.Doc.Sources().Text(cue.Resource); text != nil && !cue.Resource.Track().Type.IsClosedCaption() { // a device does not fade
		fade = cue.Reel.Rate.Convert(cue.Cue.FadeUp, text.Timebase)
	}
	at := min(cue.Start.Plus(fade), cue.End.Plus(-1))
	if cue.End > cue.Reel.Start {
		at = max(at, cue.Reel.Start)
	}
	return at
}

// SelectByClick adds or takes away with Ctrl, and selects a range with Shift.
func (e Env) SelectByClick(node model.Node, held fyne.KeyModifier) {
	e.Kit.BeforeAction()
	switch {
	case node.Key() == 0 && held != 0:
	case held&(fyne.KeyModifierControl|fyne.KeyModifierSuper) != 0:
		e.Doc.SelectAlso(node.Key())
	case held&fyne.KeyModifierShift != 0:
		e.Doc.SelectTo(node)
	default:
		e.Doc.Select(node.Key())
	}
}

// TargetReel gives the reel that new resources go to: the selected one, or the one under the playhead.
func (e Env) TargetReel() model.Node {
	if node := e.Doc.Selection().Last(); node.Reel != nil {
		return model.Node{Placed: node.Placed}
	}
	p, _ := e.Doc.Layout().ReelAt(e.Playhead.At())
	return model.Node{Placed: p}
}

// Navigator brings things into view.
type Navigator interface {
	// GoTo selects a thing, and puts the playhead at a position if that is valid.
	GoTo(key model.Key, at model.Value[model.Position])
	GoToCue(ref model.CueRef, at model.Position)
	Reveal(model.Node)
	Visit(*check.Finding)
	Fit()
}

// Trial is a track of the show as it would be after an edit that has not been made.
type Trial struct {
	Layout  *model.Layout
	Sources model.Sources
	Track   model.Track
}

// Picture is the preview's picture, while a dialog has it.
type Picture struct {
	Object   fyne.CanvasObject
	Try      func(*Trial)
	GiveBack func()
}

var Nowhere model.Value[model.Position]

// Matches reports whether text has what was typed in a search, in any letter case.
func Matches(text, search string) bool {
	return strings.Contains(strings.ToLower(text), strings.ToLower(strings.TrimSpace(search)))
}

var SeverityIcons = [...]func(*theme.Palette) fyne.Resource{theme.ErrorIcon, theme.WarningIcon, theme.InfoIcon}

var SeverityInks = [...]controls.Ink{controls.Alarm, controls.Caution, controls.Accent}

func Small(text string, width float32) controls.Cell {
	return controls.Cell{Text: text, Width: width, Face: theme.Small, Ink: controls.Quiet}
}

func TimeCell(text string) controls.Cell {
	return controls.Cell{Text: text, Width: 92, Face: theme.Mono, Ink: controls.Quiet}
}

// TitleCell shows a composition's title by its parts, and cuts the film's name before what tells its versions apart.
func TitleCell(label isdcf.Label, width float32) controls.Cell {
	cell := controls.Cell{Text: label.Film, Width: width}
	if label.Film != label.Title {
		cell.Tails, cell.Whole = label.Versions(), label.Title
	}
	return cell
}
