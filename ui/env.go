package ui

import (
	"strings"

	"fyne.io/fyne/v2"

	"rpleditor/internal/document"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/model/check"
)

// env is what every panel and every group of commands is given. None of it leads to the window, or to another panel.
type env struct {
	doc      *document.Document
	kit      *controls.Kit
	playhead *playhead
	// announce puts a message in the status bar until the next edit.
	announce func(message string)
}

// edit makes an edit, and reports whether it was possible.
func (e env) edit(edit model.Edit) bool { return e.edited(edit, e.doc.Do(edit)) }

// edited says why an edit was not possible, if it was not.
func (e env) edited(edit model.Edit, err error) bool {
	if err != nil {
		e.announce(edit.Name + ": " + err.Error() + ".")
	}
	return err == nil
}

// selectKeys first takes in what is being typed, since that is meant for what was selected.
func (e env) selectKeys(keys ...model.Key) {
	e.kit.BeforeAction()
	e.doc.Select(keys...)
}

// selectByClick adds or takes away with Ctrl, and selects a range with Shift.
func (e env) selectByClick(node model.Node, held fyne.KeyModifier) {
	e.kit.BeforeAction()
	switch {
	case node.Key() == 0 && held != 0:
	case held&(fyne.KeyModifierControl|fyne.KeyModifierSuper) != 0:
		e.doc.SelectAlso(node.Key())
	case held&fyne.KeyModifierShift != 0:
		e.doc.SelectTo(node)
	default:
		e.doc.Select(node.Key())
	}
}

// targetReel gives the reel that new resources go to: the selected one, or the one under the playhead.
func (e env) targetReel() model.Node {
	if node := e.doc.Selection().Last(); node.Reel != nil {
		return model.Node{Placed: node.Placed}
	}
	p, _ := e.doc.Layout().ReelAt(e.playhead.at())
	return model.Node{Placed: p}
}

// navigator brings things into view.
type navigator interface {
	// goTo selects a thing, and puts the playhead at a position if that is valid.
	goTo(key model.Key, at model.Value[model.Position])
	reveal(model.Node)
	visit(*check.Finding)
	fit()
}

var nowhere model.Value[model.Position]

// matches reports whether text has what was typed in a search, in any letter case.
func matches(text, search string) bool {
	return strings.Contains(strings.ToLower(text), strings.ToLower(strings.TrimSpace(search)))
}

var severityIcons = [...]func(*theme.Palette) fyne.Resource{theme.ErrorIcon, theme.WarningIcon, theme.InfoIcon}

func small(text string, width float32) controls.Cell {
	return controls.Cell{Text: text, Width: width, Face: theme.Small, Ink: controls.Quiet}
}

func timeCell(text string) controls.Cell {
	return controls.Cell{Text: text, Width: 92, Face: theme.Mono, Ink: controls.Quiet}
}
